"""A program written against release 0.1.0 of the Python package, which uses all of its API.

Never edit this file. If a change makes it fail, that change breaks users' programs. It shares no
code with other tests, and does not depend on the shapes of letters, the wording of messages, or
the absence of later keys and diagnostics.
"""

import json
import os
import struct
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import pytest

import tearoff

SALE = b"\x1b@Tea 2.40\n\x1dVA\x00\x1bp\x00\x19\xfa"
STORE_LOGO = b"\x1cq\x01\x01\x00\x01\x00" + b"\xff" * 8
FONT = Path(__file__).parents[2] / "tests" / "release_api" / "rectangles.ttf"


def png_size(png):
    assert png.startswith(b"\x89PNG")
    return struct.unpack(">II", png[16:24])


def run_module(folder, *arguments, job=""):
    unset = ("CI", "GITHUB_ACTIONS", "TEAROFF_UPDATE")
    environment = {name: value for name, value in os.environ.items() if name not in unset}
    command = [sys.executable, "-m", *arguments]
    done = subprocess.run(command, cwd=folder, env=environment | {"JOB": job}, check=False)
    return done.returncode


def test_the_module():
    assert {"Diagnostic", "Options", "Receipt", "Sheet", "render"} <= set(tearoff.__all__)
    assert isinstance(tearoff.__version__, str)
    assert (Path(tearoff.__file__).parent / "py.typed").is_file()


def test_a_receipt(tmp_path):
    receipt = tearoff.render(SALE)
    assert isinstance(receipt, tearoff.Receipt)
    assert receipt.text == "Tea 2.40\n[cut full]\n[drawer pin 2]\n"
    drawer = {"kind": "drawer", "offset": 15, "pin": 2, "on_ms": 50, "off_ms": 500}
    assert receipt.events[0].items() >= drawer.items()
    assert json.loads(receipt.json())["printer"] == "generic-80"
    assert png_size(receipt.png()) == (576, 30)
    assert png_size(receipt.png(scale=2, paper=True)) == (2 * (576 + 64), 2 * (30 + 64))
    assert png_size(receipt._repr_png_())
    assert "<img" in receipt._repr_html_()

    receipt.save(tmp_path / "a.png")
    receipt.save(str(tmp_path / "a.txt"))
    receipt.save(path=tmp_path / "a.json")
    assert (tmp_path / "a.png").read_bytes() == receipt.png()
    assert (tmp_path / "a.txt").read_text() == receipt.text
    assert (tmp_path / "a.json").read_text() == receipt.json()


def test_a_sheet():
    first, second = tearoff.render(SALE + b"one\ntwo\n").sheets
    assert isinstance(first, tearoff.Sheet)
    assert (first.width, first.height, first.cut, second.cut) == (576, 30, "full", None)
    text = {"kind": "text", "x": 0, "y": 0, "width": 96, "height": 24, "offset": 2}
    assert first.items[0].items() >= (text | {"text": "Tea 2.40", "font": "A"}).items()
    assert png_size(second.png()) == (576, 60)
    assert png_size(second.png(scale=2, paper=True)) == (2 * (576 + 64), 2 * (60 + 64))
    assert png_size(second._repr_png_())
    assert first == tearoff.render(SALE).sheets[0]


def test_a_diagnostic():
    diagnostics = tearoff.render(b"\x1b@Thanks").diagnostics
    (found,) = (each for each in diagnostics if each.code == "unprinted-data")
    assert (found.severity, found.offset, found.repeats) == ("warning", 2, 0)
    assert found.message in str(found)
    same = tearoff.Diagnostic(
        severity="warning", code="unprinted-data", offset=2, message=found.message
    )
    assert found in {same}


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_the_data_and_its_form(kind):
    assert tearoff.render(data=kind(b"48 69 0a\n")).text == "48 69 0a\n"
    assert tearoff.render(kind(b"48 69 0a"), input="hex").text == "Hi\n"
    assert tearoff.render(kind(b"1b 40 48 69 0a"), input="auto").text == "Hi\n"


def test_every_option(tmp_path):
    tearoff.render(b"logo\n", width=64).save(tmp_path / "logo.png")
    (tmp_path / "store.bin").write_bytes(STORE_LOGO)
    arguments = ("store.bin", "--nv", "shop.nv", "--format", "text")
    assert run_module(tmp_path, "tearoff", *arguments) == 0
    options = tearoff.Options(
        printer="generic-58",
        width=200,
        language="escpos",
        codepage="cp1252",
        multibyte="auto",
        nv=tmp_path / "shop.nv",
        logo={2: tmp_path / "logo.png"},
        fallback_font=FONT,
        flush=True,
        cutter_gap=False,
        allow=["line-overflow"],
        max_paper=1000,
        max_sheets=1000,
        max_payload=1000,
        max_items=1000,
        max_diagnostics=1000,
        max_work=100_000_000,
    )
    receipt = tearoff.render(b"\x1cp\x01\x00\x1cp\x02\x00\x80", **options)
    assert receipt.text == "[image 8x8]\n[image 64x30]\n€\n"
    assert receipt.sheets[0].width == 200
    assert tearoff.render(SALE, **dict.fromkeys(options)).sheets[0].width == 576

    (tmp_path / "mine.toml").write_text("width_dots = 100")
    logo = {"1": str(tmp_path / "logo.png")}
    receipt = tearoff.render(b"\x1cp\x01\x00", printer=tmp_path / "mine.toml", logo=logo)
    assert png_size(receipt.png()) == (100, 30)


def test_the_exceptions(tmp_path):
    with pytest.raises(ValueError):
        tearoff.render(b"", printer="no such printer")
    with pytest.raises(ValueError):
        tearoff.render(b"1b 4z", input="hex")
    with pytest.raises(ValueError):
        tearoff.render(b"").png()
    with pytest.raises(TypeError):
        tearoff.render(b"", no_such_option=1)
    with pytest.raises(TypeError):
        tearoff.render("text")
    with pytest.raises(FileNotFoundError):
        tearoff.render(SALE).save(tmp_path / "nowhere" / "a.png")


def test_the_command(tmp_path):
    assert entry_points(group="console_scripts", name="tearoff")
    (tmp_path / "warning.bin").write_bytes(b"unprinted")
    assert run_module(tmp_path, "tearoff", "lint", "warning.bin") == 1


TILL = r"""
import os
from tearoff.pytest_plugin import ReceiptSnapshot

def test_sale(receipt_snapshot):
    assert isinstance(receipt_snapshot, ReceiptSnapshot)
    receipt_snapshot(b"first\n")
    receipt_snapshot(b"second\n")
    receipt_snapshot(b"third\n", "third")
    receipt_snapshot(
        data=os.environ["JOB"].encode(),
        name="masked",
        masks=[r"\d\d:\d\d"],
        mask_rects=[(0, 30, 384, 30)],
        strict=True,
        printer="generic-58",
    )
"""


def test_the_fixture(tmp_path):
    (tmp_path / "test_till.py").write_text(TILL)
    assert run_module(tmp_path, "pytest", "--tearoff-update", job="09:41\none\nTotal\n") == 0
    for name in ("test_till.test_sale", "test_till.test_sale.2", "third", "masked"):
        assert (tmp_path / "snapshots" / f"{name}.png").is_file()
    assert run_module(tmp_path, "pytest", job="17:05\ntwo\nTotal\n") == 0
    assert run_module(tmp_path, "pytest", job="17:05\ntwo\n Total\n") == 1
    assert run_module(tmp_path, "pytest", job="17:05\ntwo\nTotal\nunprinted") == 1
