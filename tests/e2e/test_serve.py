"""`tearoff serve` with a real client library."""

import json

from escpos.printer import Network
from harness import PATIENCE_SECONDS, Server


def test_python_escpos_prints_and_its_status_follows_the_sensors(server: Server) -> None:
    printer = Network("127.0.0.1", server.port, timeout=PATIENCE_SECONDS)

    def status() -> tuple[bool, int]:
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
