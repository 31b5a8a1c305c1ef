"""The playground in a real browser. `npm run playground` in js/ builds it."""

import os
import subprocess
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from harness import box_of, download, drop, open_page, paste
from playwright.sync_api import Browser, Page, expect

ROOT = Path(__file__).parents[2]
RECEIPT = ROOT / "fixtures/receipt.bin"
JAPANESE = ROOT / "fixtures/clients/receiptline-japanese-80.bin"


@pytest.fixture(scope="module")
def url() -> Iterator[str]:
    """A host of plain files, with the playground in a folder below its root."""
    assert (ROOT / "js/playground/dist").is_dir(), "run `npm run playground` in js/"
    handler = partial(SimpleHTTPRequestHandler, directory=str(ROOT / "js/playground"))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        Thread(target=host.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{host.server_port}/dist/"
        host.shutdown()


@pytest.fixture
def page(browser: Browser, url: str) -> Iterator[Page]:
    with open_page(browser, url) as page:
        expect(page.get_by_text("See what a receipt printer would print")).to_be_visible()
        yield page


def rendered(dump: Path, *flags: str) -> bytes:
    command = [os.environ["TEAROFF_BIN"], "render", str(dump), "-o", "-", *flags]
    return subprocess.run(command, capture_output=True, check=True).stdout


def test_a_pasted_dump_is_drawn_as_the_command_draws_it_with_no_network(page: Page, url: str) -> None:
    requested: list[str] = []
    page.on("request", lambda request: requested.append(request.url))
    page.context.set_offline(True)
    paste(page, RECEIPT.read_bytes().hex(" "))
    expect(page.locator(".job b")).to_have_text("THE PAPER CUP")
    expect(page.locator(".sheet img").first).to_have_js_property("naturalWidth", 576)
    expect(page.locator("#commands")).to_contain_text("initialise the printer")
    assert download(page, "Bytes") == RECEIPT.read_bytes()
    for label in ["PNG", "PDF", "SVG"]:
        assert download(page, label) == rendered(RECEIPT, "--format", label.lower())

    page.get_by_label("Printer").select_option("generic-58")
    expect(page.locator(".sheet img").first).to_have_js_property("naturalWidth", 384)
    expect(page.locator("#diagnostics")).to_contain_text("check Printer and Width")
    assert download(page, "PNG") == rendered(RECEIPT, "--printer", "generic-58")
    # The browser asks for the icon again whenever the address changes.
    assert [address for address in requested if not address.startswith(("blob:", f"{url}icon.svg"))] == []


def test_the_cjk_fonts_are_fetched_only_for_a_job_that_needs_them(page: Page, url: str) -> None:
    fetched = "performance.getEntriesByType('resource').map((entry) => entry.name)"
    assert f"{url}24x24.atlas" not in page.evaluate(fetched)
    drop(page, JAPANESE.read_bytes(), file_name="japanese.bin")
    expect(page.locator("#job-name")).to_contain_text("japanese.bin")
    assert download(page, "PNG") == rendered(JAPANESE)
    assert f"{url}24x24.atlas" in page.evaluate(fetched)


def test_jobs_and_choices_outlast_a_reload_and_clear_can_be_undone(page: Page) -> None:
    page.get_by_role("button", name="More").click()
    page.get_by_label("Code page").select_option("cp1252")
    paste(page, r"\x1b@\x80 one\n")
    expect(page.locator(".job b")).to_have_text("€ one")
    paste(page, r"\x1b@two\n")
    expect(page.locator(".job b")).to_have_text(["two", "€ one"])
    page.get_by_role("link", name="#1").click()
    page.reload()
    expect(page.locator("#commands")).to_contain_text('"€ one"')

    page.get_by_role("button", name="Clear").click()
    page.reload()
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".job b")).to_have_text(["two", "€ one"])


def test_a_command_points_at_its_own_text_and_not_at_text_that_never_printed(page: Page) -> None:
    drop(page, b"\x1b@ab\x1bE\x00cd\nnext\nlost", file_name="sale.bin")
    page.get_by_role("option", name='"cd"').hover()
    assert box_of(page.locator(".box"))["y"] == pytest.approx(box_of(page.locator(".area"))["y"], abs=1)
    page.get_by_role("option", name='"lost"').hover()
    expect(page.locator(".box")).to_have_count(0)


def test_a_refused_dump_is_explained_and_the_next_is_drawn(page: Page) -> None:
    drop(page, b"%PDF-1.7\n", file_name="sale.pdf")
    expect(page.get_by_role("alert")).to_contain_text("sale.pdf: ")
    expect(page.get_by_role("alert")).to_contain_text("--input is Input form")
    paste(page, "1b 40 48 69 0a")
    expect(page.locator(".job b")).to_have_text("Hi")
