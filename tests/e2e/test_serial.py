"""python-escpos on the serial port of `tearoff serve`. TEAROFF_BIN is the path of the binary."""

import json
import os
import subprocess
import urllib.request
from pathlib import Path

from escpos.printer import Serial

PATIENCE_SECONDS = 60


def api(page_url: str, path: str, body: bytes | None = None) -> bytes:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(f"{page_url}api/{path}", body, PATIENCE_SECONDS) as response:
        return bytes(response.read())


def print_twice(port: Path, page_url: str) -> None:
    for number in [1, 2]:
        # The library reads a status until its timeout, however soon the answer comes.
        printer = Serial(devfile=str(port), baudrate=19200, timeout=1)
        assert printer.is_online()
        api(page_url, "sensors", b'{"paper_out": true}')
        printer.textln(f"Café {number}.40")
        printer.cut()
        assert not printer.is_online()
        assert printer.paper_status() == 0
        api(page_url, "sensors", b'{"paper_out": false}')
        assert printer.paper_status() == 2
        printer.close()

        job = json.loads(api(page_url, f"jobs/next?after={number - 1}"))
        assert job["source"] == str(port)
        assert job["warnings"] == 0
        lines = api(page_url, f"jobs/{number}.txt").decode().splitlines()
        assert [line for line in lines if line] == [f"Café {number}.40", "[cut full]"]


def test_python_escpos_prints_reads_status_and_opens_the_port_again(tmp_path: Path) -> None:
    port = tmp_path / "ttyPOS"
    flags = ["--listen", "0", "--http", "0", "--idle", "3600", "--serial", str(port)]
    command = [os.environ["TEAROFF_BIN"], "serve", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            lines = [server.stdout.readline() for _ in range(3)]
            assert lines[2] == f"serial: {port}\n"
            print_twice(port, lines[1].split()[1])
        finally:
            server.terminate()
    assert server.returncode == 0
    assert list(tmp_path.iterdir()) == []
