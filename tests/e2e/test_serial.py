"""python-escpos on the serial port of `tearoff serve`."""

import json
from pathlib import Path

from escpos.printer import Serial
from harness import serve


def test_python_escpos_prints_reads_status_and_opens_the_port_again(tmp_path: Path) -> None:
    port = str(tmp_path / "ttyPOS")
    with serve("--serial", port) as server:
        for number in [1, 2]:
            # The library reads a status until its timeout, however soon the answer comes.
            printer = Serial(devfile=port, baudrate=19200, timeout=1)
            assert printer.is_online()
            server.set(paper_out=True)
            printer.textln(f"Café {number}.40")
            printer.cut()
            assert not printer.is_online()
            assert printer.paper_status() == 0
            server.set(paper_out=False)
            assert printer.paper_status() == 2
            printer.close()

            job = json.loads(server.api(f"jobs/next?after={number - 1}"))
            assert job["source"] == port
            assert job["warnings"] == 0
            lines = server.api(f"jobs/{number}.txt").decode().splitlines()
            assert [line for line in lines if line] == [f"Café {number}.40", "[cut full]"]
    assert list(tmp_path.iterdir()) == []
