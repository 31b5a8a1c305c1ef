"""Runs `tearoff serve`, and acts on a page as a user does. TEAROFF_BIN is the path of the binary."""

import json
import os
import socket
import subprocess
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, ConsoleMessage, FloatRect, Locator, Page, Request

PATIENCE_SECONDS = 60

SEND_TRANSFER = """([kind, bytes, fileName]) => {
    const transfer = new DataTransfer();
    const data = new Uint8Array(bytes);
    if (fileName === null) {
        transfer.setData("text/plain", new TextDecoder().decode(data));
    } else {
        transfer.items.add(new File([data], fileName));
    }
    const event = kind === "paste"
        ? new ClipboardEvent(kind, { clipboardData: transfer, bubbles: true })
        : new DragEvent(kind, { dataTransfer: transfer, bubbles: true });
    document.body.dispatchEvent(event);
}"""


class Server:
    def __init__(self, printer_line: str, page_line: str) -> None:
        self.port = int(printer_line.rsplit(":", 1)[1])
        self.url = page_line.split()[1]

    def api(self, path: str, body: bytes | None = None) -> bytes:
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(f"{self.url}api/{path}", body, PATIENCE_SECONDS) as response:
            return bytes(response.read())

    def set(self, **sensors: bool) -> None:
        self.api("sensors", json.dumps(sensors).encode())

    def connect(self) -> socket.socket:
        return socket.create_connection(("127.0.0.1", self.port), PATIENCE_SECONDS)

    def print(self, job: bytes) -> None:
        with self.connect() as till:
            till.sendall(job)


@contextmanager
def serve(*flags: str) -> Iterator[Server]:
    command = [os.environ["TEAROFF_BIN"], "serve", "--listen", "0", "--http", "0", "--idle", "3600", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            yield Server(process.stdout.readline(), process.stdout.readline())
        finally:
            process.terminate()
    assert process.returncode == 0


@contextmanager
def open_page(browser: Browser, url: str) -> Iterator[Page]:
    """The page must throw nothing, break no rule of its policy, and load nothing from elsewhere."""
    faults: list[str] = []

    def check_message(message: ConsoleMessage) -> None:
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def check_request(request: Request) -> None:
        if not request.url.startswith((url, "blob:")):
            faults.append(request.url)

    page = browser.new_page(viewport={"width": 1400, "height": 800})
    page.set_default_timeout(PATIENCE_SECONDS * 1000)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", check_message)
    page.on("request", check_request)
    page.goto(url)
    yield page
    page.close()
    assert faults == []


def paste(page: Page, text: str) -> None:
    page.evaluate(SEND_TRANSFER, ["paste", list(text.encode()), None])


def drop(page: Page, contents: bytes, file_name: str | None = None) -> None:
    """Drops a file, or text if there is no file name."""
    page.evaluate(SEND_TRANSFER, ["drop", list(contents), file_name])


def download(page: Page, label: str) -> bytes:
    with page.expect_download() as started:
        page.get_by_role("link", name=label, exact=True).click()
    return Path(started.value.path()).read_bytes()


def box_of(locator: Locator) -> FloatRect:
    box = locator.bounding_box()
    assert box is not None
    return box
