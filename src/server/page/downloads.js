// The links that save the job on show, as it is drawn there.

/** @import { Download, Drawing, JobId } from "./backend.js" */

import { byId, element } from "./common.js";

const FORMATS = [
  { label: "PNG", extension: "png", needsPaper: true },
  { label: "PDF", extension: "pdf", needsPaper: true },
  { label: "SVG", extension: "svg", needsPaper: true },
  { label: "Bytes", extension: "bin", needsPaper: false },
  { label: "Text", extension: "txt", needsPaper: false },
  { label: "JSON", extension: "json", needsPaper: false },
];
/** As in the names of the files that `--out` saves. */
const NUMBER_DIGITS = 6;
/** A file that was made for a download is freed after this long. */
const DOWNLOAD_MS = 60000;

/**
 * @param {JobId} id
 * @param {Drawing} drawing
 */
export function showDownloads(id, { downloads, sheets }) {
  const links = [];
  for (const { label, extension, needsPaper } of FORMATS) {
    const download = downloads[extension];
    if (download !== undefined && (sheets.length > 0 || !needsPaper)) {
      const name = `job-${String(id).padStart(NUMBER_DIGITS, "0")}.${extension}`;
      links.push(downloadLink(label, name, download));
    }
  }
  byId("downloads").replaceChildren(...links);
}

/**
 * @param {string} label
 * @param {string} fileName
 * @param {Download} download
 */
function downloadLink(label, fileName, download) {
  const link = element("a", "button", label);
  link.download = fileName;
  if (typeof download === "string") {
    link.href = download;
    return link;
  }
  link.href = "#";
  link.onclick = () => {
    const url = URL.createObjectURL(download());
    link.href = url;
    setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_MS);
  };
  return link;
}
