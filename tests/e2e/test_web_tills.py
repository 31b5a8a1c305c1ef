"""ePOS-Print and WebPRNT, from a real client library and from pages on other origins."""

import json
import threading
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from harness import PATIENCE_SECONDS, Server, serve
from playwright.sync_api import Browser

# The wheel of epos-print-xml installs its package under this name.
from src.epos.document import EposDocument
from src.epos.elements import Text
from src.epos.printer import Printer

SAMPLES = Path(__file__).parents[2] / "fixtures" / "web"
EPOS = "cgi-bin/epos/service.cgi?devid=local_printer"
PAPER_OUT_BIT = 0x80000
SDK_HEADERS = {
    "Content-Type": "text/xml; charset=utf-8",
    "If-Modified-Since": "Thu, 01 Jan 1970 00:00:00 GMT",
    "SOAPAction": '""',
}
# Each reads the answer as its maker's SDK does. Odoo's request has no headers, and so no preflight.
REQUESTS = [
    (EPOS, "02-py-receipt.xml", SDK_HEADERS, "response"),
    (EPOS, "09-odoo-shaped.xml", {}, "response"),
    ("StarWebPRNT/SendMessage", "star-02-receipt.xml", {"Content-Type": "text/xml; charset=UTF-8"}, "Response"),
]
POST = """async ([url, body, headers, tag]) => {
    const answer = await fetch(url, { method: "POST", body, headers }).catch(() => null);
    if (answer === null) {
        return "blocked";
    }
    const xml = new DOMParser().parseFromString(await answer.text(), "text/xml");
    const response = xml.getElementsByTagName(tag)[0];
    return response.getAttribute("success") ?? response.textContent.match(/<success>(.*?)</)[1];
}"""
COUNT_JOBS = """url => fetch(url).then(answer => answer.json()).then(list => list.jobs.length, () => "blocked")"""


class BlankPage(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b"<!doctype html><title>Till</title>")


@pytest.fixture
def shop_port() -> Iterator[int]:
    with ThreadingHTTPServer(("127.0.0.1", 0), BlankPage) as shop:
        threading.Thread(target=shop.serve_forever, daemon=True).start()
        yield shop.server_port
        shop.shutdown()


def job_count(server: Server) -> int:
    return len(json.loads(server.api("jobs"))["jobs"])


def test_epos_print_xml_prints_and_sees_the_paper_run_out(server: Server, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    printer = Printer(urlsplit(server.url).netloc, request_timeout=PATIENCE_SECONDS, job_timeout=60_000)

    def sale(line: str) -> EposDocument:
        document = EposDocument()
        document.add_body(Text(f"{line}\n"))
        return document

    assert printer.printer_ready()
    assert printer.print(sale("Crème & <rye> 4.20 €")).success
    assert server.api("jobs/1.txt").decode() == "Crème & <rye> 4.20 €\n[cut partial]\n"

    server.set(paper_out=True)
    assert not printer.printer_ready()
    refusal = printer.print(sale("Lost"))
    assert (refusal.success, refusal.code) == (False, "EPTR_REC_EMPTY")
    assert refusal.status & PAPER_OUT_BIT

    server.set(paper_out=False)
    assert printer.print(sale("Again")).success
    assert job_count(server) == 2
    assert server.api("jobs/2.txt").startswith(b"Again\n")


@pytest.mark.parametrize(
    ("host", "prints", "reads_api"),
    [("shop.test", True, True), ("localhost", True, False), ("other.test", False, False)],
)
def test_a_page_on_another_origin_prints_only_when_allowed(
    browser: Browser, shop_port: int, host: str, prints: bool, reads_api: bool
) -> None:
    with serve("--allow-origin", f"http://shop.test:{shop_port}") as server, browser.new_page() as page:
        page.goto(f"http://{host}:{shop_port}/")
        for path, sample, headers, tag in REQUESTS:
            body = (SAMPLES / sample).read_text(encoding="utf-8")
            assert page.evaluate(POST, [server.url + path, body, headers, tag]) == ("true" if prints else "blocked")
        assert job_count(server) == (len(REQUESTS) if prints else 0)
        assert page.evaluate(COUNT_JOBS, f"{server.url}api/jobs") == (len(REQUESTS) if reads_api else "blocked")
