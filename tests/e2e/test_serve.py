"""`tearoff serve` with a real client library and a real browser. TEAROFF_BIN is the path of the binary."""

import json
import os
import shutil
import socket
import subprocess
import urllib.request
from pathlib import Path

import pytest
from escpos.printer import Network
from playwright.sync_api import expect, sync_playwright

PATIENCE_SECONDS = 60
CUT = b"\x1dV\x00"
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
expect.set_options(timeout=PATIENCE_SECONDS * 1000)


class Server:
    def __init__(self, process):
        self.port = int(process.stdout.readline().rsplit(":", 1)[1])
        self.url = process.stdout.readline().split()[1]

    def api(self, path, body=None):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(f"{self.url}api/{path}", body, PATIENCE_SECONDS) as response:
            return response.read()

    def set(self, **sensors):
        self.api("sensors", json.dumps(sensors).encode())

    def connect(self):
        return socket.create_connection(("127.0.0.1", self.port), PATIENCE_SECONDS)

    def print(self, job):
        with self.connect() as till:
            till.sendall(job)


@pytest.fixture
def server():
    flags = ["--listen", "127.0.0.1:0", "--http", "127.0.0.1:0", "--idle", "3600"]
    command = [os.environ["TEAROFF_BIN"], "serve", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()
    assert process.returncode == 0


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "put Chromium on PATH"
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS, chromium_sandbox=not is_root)


@pytest.fixture
def page(browser, server):
    """The live page. It must throw nothing, break no rule of its policy, and load nothing from elsewhere."""
    page, faults = browser.new_page(viewport={"width": 1400, "height": 800}), []
    page.set_default_timeout(PATIENCE_SECONDS * 1000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith(server.url) or faults.append(request.url))
    page.goto(server.url)
    expect(page.get_by_role("status")).to_have_text("Online")
    yield page
    page.close()
    assert faults == []


def test_python_escpos_prints_and_its_status_follows_the_sensors(server):
    printer = Network("127.0.0.1", server.port, timeout=PATIENCE_SECONDS)

    def status():
        return printer.is_online(), printer.paper_status()

    assert status() == (True, 2)
    server.set(paper_low=True)
    assert status() == (True, 1)
    server.set(paper_out=True)
    assert status() == (False, 0)
    printer.textln("Café 2.40")
    printer.qr("https://example.com/1", native=True)
    printer.cut()
    assert status() == (False, 0)
    server.set(paper_low=False, paper_out=False)
    assert status() == (True, 2)
    printer.close()
    assert json.loads(server.api("jobs/next"))["warnings"] == 0
    lines = [line for line in server.api("jobs/1.txt").decode().splitlines() if line]
    assert lines == ["Café 2.40", "[qr https://example.com/1]", "[cut full]"]


def test_sheets_appear_as_they_are_cut_and_can_be_downloaded(server, page):
    sheets = [b"\x1b@one\n" + CUT, b"two\n" + CUT]
    with server.connect() as till:
        for number, sheet in enumerate(sheets, 1):
            till.sendall(sheet)
            expect(page.locator(".sheet")).to_have_count(number)
        expect(page.locator("#job-name")).to_contain_text("Printing")
    expect(page.locator("#job-name")).to_contain_text("Job 1")
    expect(page.locator(".sheet img").first).to_have_js_property("naturalWidth", 576)
    for link, contents in [("Bytes", b"".join(sheets)), ("PNG", server.api("jobs/1.png"))]:
        with page.expect_download() as download:
            page.get_by_role("link", name=link).click()
        assert Path(download.value.path()).read_bytes() == contents
    page.get_by_role("button", name="Clear").click()
    expect(page.get_by_text("Waiting for a receipt")).to_be_visible()


def test_a_switch_flipped_from_the_keyboard_sends_status_and_holds_the_job(server, page):
    switch = page.get_by_role("switch", name="Cover open")
    with server.connect() as watcher:
        watcher.sendall(b"\x1da\x0f")
        assert watcher.recv(4, socket.MSG_WAITALL) == b"\x10\0\0\0"
        switch.press("Space")
        assert watcher.recv(4, socket.MSG_WAITALL) == b"\x38\0\0\0"
    server.print(b"\x1b@held\n")
    expect(page.get_by_role("status")).to_have_text("Offline, holding 1 job")
    switch.click()
    expect(page.locator(".job b")).to_have_text("held")
    server.set(drawer_open=True)
    expect(page.get_by_role("switch", name="Drawer open")).to_be_checked()


def test_paper_and_commands_point_at_each_other_in_a_long_job(server, page):
    server.print(b"\x1b@" + b"".join(b"line %d\n" % number for number in range(3000)) + b"last")
    expect(page.locator("#diagnostics")).to_contain_text("unprinted-data")
    assert page.get_by_role("option").count() < 100
    area, chosen = page.locator(".area"), page.get_by_role("option", selected=True)
    scale = area.bounding_box()["width"] / 576
    area.hover(position={"x": 20 * scale, "y": (10 * 30 + 12) * scale})
    expect(chosen).to_contain_text('"line 10"')
    page.get_by_role("option", name='"line 2"').hover()
    assert (page.locator(".box").bounding_box()["y"] - area.bounding_box()["y"]) / scale == pytest.approx(60, abs=1)
    page.mouse.move(0, 0)
    for key in ["End", "ArrowUp", "ArrowUp"]:
        page.get_by_role("listbox").press(key)
    expect(chosen).to_contain_text('"line 2999"')
    expect(page.locator(".box")).to_be_in_viewport()


def test_a_dropped_dump_is_drawn_and_its_text_stays_text(page):
    def drop(name, text):
        files = page.evaluate_handle(
            "([name, text]) => { const t = new DataTransfer(); t.items.add(new File([text], name)); return t; }",
            [name, text],
        )
        page.dispatch_event("body", "drop", {"dataTransfer": files})

    markup = "<img id=made src=x>"
    drop(markup, f"\x1b@{markup}\n{markup}".encode().hex(" "))
    for place in [".job b", "#job-name", "#diagnostics", "#commands"]:
        expect(page.locator(place)).to_contain_text(markup)
    expect(page.locator("#made")).to_have_count(0)
    drop("sale.pdf", "%PDF-1.7\n")
    expect(page.get_by_role("alert")).to_contain_text("PDF")
