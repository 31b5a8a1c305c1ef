// The ways to hand the page a dump: opening, dropping or pasting it, as a file or as text.

import { byId, typedById } from "./common.js";

/** @param {(dumps: File[]) => void} onDumps */
export function connectDumpSources(onDumps) {
  const picker = typedById("file", HTMLInputElement);
  picker.onchange = () => {
    onDumps([...(picker.files ?? [])]);
    picker.value = "";
  };

  // A phone has no key for pasting, so it needs a box to paste into.
  const dialog = typedById("paste-dialog", HTMLDialogElement);
  const box = typedById("pasted", HTMLTextAreaElement);
  byId("paste-cancel").onclick = () => dialog.close();
  byId("paste-draw").onclick = () => {
    dialog.close();
    onDumps(textAsDumps(box.value, "pasted text"));
  };

  for (const id of ["open", "welcome-open"]) {
    byId(id).onclick = () => picker.click();
  }
  for (const id of ["paste", "welcome-paste"]) {
    byId(id).onclick = () => {
      dialog.showModal();
      box.select();
    };
  }

  document.onpaste = (event) => {
    if (!isTextField(event.target)) {
      onDumps(dumpsIn(event.clipboardData, "pasted text"));
    }
  };
  connectDropping((dumps) => {
    dialog.close();
    onDumps(dumps);
  });
}

/** @param {(dumps: File[]) => void} onDumps */
function connectDropping(onDumps) {
  // A link or a selection that is dragged within the page is no dump.
  let isOwnDrag = false;
  document.ondragstart = () => {
    isOwnDrag = true;
  };
  document.ondragend = () => {
    isOwnDrag = false;
  };
  document.ondragover = (event) => {
    if (!isOwnDrag) {
      event.preventDefault();
      document.body.classList.add("dropping");
    }
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    if (!isOwnDrag) {
      event.preventDefault();
      onDumps(dumpsIn(event.dataTransfer, "dropped text"));
    }
  };
}

/** @param {EventTarget | null} target */
function isTextField(target) {
  const isNumberField = target instanceof HTMLInputElement && target.type === "number";
  return isNumberField || target instanceof HTMLTextAreaElement;
}

/**
 * @param {DataTransfer | null} transfer
 * @param {string} nameOfText
 */
function dumpsIn(transfer, nameOfText) {
  if (transfer === null) {
    return [];
  }
  if (transfer.files.length > 0) {
    return [...transfer.files];
  }
  return textAsDumps(transfer.getData("text/plain"), nameOfText);
}

/**
 * @param {string} text
 * @param {string} name
 */
function textAsDumps(text, name) {
  return text === "" ? [] : [new File([text], name)];
}
