import json
import struct
import subprocess
import sys
from pathlib import Path

import pytest

import tearoff

FIXTURES = Path(__file__).parents[2] / "fixtures"
TWO_SHEETS = b"\x1b@one\n\x1dVA\x00two\nthree\n\x1bp\x00\x19\xfa"


def size(png):
    return struct.unpack(">II", png[16:24])


def test_a_receipt_has_its_text_sheets_and_events():
    receipt = tearoff.render(TWO_SHEETS, printer="generic-58")
    assert receipt.text == "one\n[cut full]\ntwo\nthree\n[drawer pin 2]\n"
    assert [(sheet.width, sheet.height, sheet.cut) for sheet in receipt.sheets] == [
        (384, 30, "full"),
        (384, 60, None),
    ]
    assert [(item["text"], item["y"]) for item in receipt.sheets[1].items] == [
        ("two", 0),
        ("three", 30),
    ]
    assert [(event["kind"], event["on_ms"]) for event in receipt.events] == [("drawer", 50)]
    assert receipt.diagnostics == []
    assert (size(receipt.png()), size(receipt.sheets[1].png(scale=2))) == (
        (384, 30 + 18 + 60),
        (768, 120),
    )


def test_a_fault_in_the_job_is_a_diagnostic_not_an_exception():
    found = tearoff.render(b"\x1b@Thanks").diagnostics[0]
    assert (found.severity, found.code, found.offset) == ("warning", "unprinted-data", 2)
    assert str(found).startswith('0x0002: warning[unprinted-data]: "Thanks" was never printed')


def test_advice_names_keyword_arguments_and_leaves_the_jobs_own_words():
    job = b"\x1b@\x1cp\x01\x00" + b"x" * 49 + b"\ngive --width"
    logo, overflow, waiting = tearoff.render(job).diagnostics
    assert logo.message.endswith('supply it with logo={"1": "picture.png"}')
    assert overflow.message.endswith("shorten it, or check printer=... and width=...")
    assert waiting.cause == '"give --width" was never printed: the job ended first'
    assert waiting.message.startswith(f"{waiting.cause} (flush=True prints it)")
    assert waiting.fixes[1] == {"kind": "send", "bytes": [10], "offset": len(job)}


def test_options_are_the_command_lines(tmp_path):
    assert (
        tearoff.render(bytearray(b"\x80"), flush=True, codepage="cp1252", width=None).text == "€\n"
    )
    assert tearoff.render(b"48 69 0a", input="hex").text == "Hi\n"
    assert tearoff.render(b"a\nb", allow=["unprinted-data"]).diagnostics == []
    tearoff.render(b"logo\n", width=64).save(tmp_path / "logo.png")
    assert (
        tearoff.render(b"\x1cp\x01\x00", logo={1: tmp_path / "logo.png"}).text == "[image 64x30]\n"
    )


def test_mistakes_raise_with_the_choices():
    with pytest.raises(ValueError, match="choose from generic-80"):
        tearoff.render(b"", printer="acme")
    with pytest.raises(TypeError, match="'printr' is not an option"):
        tearoff.render(b"", printr="generic-58")
    with pytest.raises(TypeError, match="a job is bytes, not str"):
        tearoff.render("Hello\n")
    with pytest.raises(ValueError, match="line 1, column"):
        tearoff.render(b"1b 4z", input="hex")


def test_save_picks_the_format_by_the_extension(tmp_path):
    receipt = tearoff.render(TWO_SHEETS)
    receipt.save(tmp_path / "a.txt")
    receipt.save(str(tmp_path / "a.json"))
    assert (tmp_path / "a.txt").read_text() == receipt.text
    assert json.loads((tmp_path / "a.json").read_text())["version"] == 1
    with pytest.raises(ValueError, match="must end in"):
        receipt.save(tmp_path / "a.jpg")
    with pytest.raises(FileNotFoundError, match="a.png"):
        receipt.save(tmp_path / "nowhere" / "a.png")
    with pytest.raises(ValueError, match="no paper"):
        tearoff.render(b"").save(tmp_path / "empty.png")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.json", "a.txt"]


@pytest.mark.parametrize("name", ["receipt", "coupon", "nfce"])
def test_the_library_and_the_command_write_the_same_png(name, tmp_path):
    dump, command = FIXTURES / f"{name}.bin", Path(sys.executable).with_name("tearoff")
    subprocess.run([command, dump, "-o", tmp_path / "command.png"], check=True)
    tearoff.render(dump.read_bytes()).save(tmp_path / "library.png")
    assert (tmp_path / "command.png").read_bytes() == (tmp_path / "library.png").read_bytes()


def test_the_command_passes_its_exit_status_on():
    done = subprocess.run(
        [sys.executable, "-m", "tearoff", "lint", "-"],
        input=b"Hi",
        capture_output=True,
        check=False,
    )
    assert done.returncode == 1
    assert b"unprinted-data" in done.stderr


def test_a_notebook_shows_the_paper_and_job_text_stays_text():
    receipt = tearoff.render(b"Hi\n<script>")
    assert size(receipt._repr_png_()) == (640, 94)
    assert receipt._repr_html_().startswith("<img ")
    assert "&lt;script&gt;" in receipt._repr_html_()
    assert tearoff.render(b"")._repr_png_() is None


def test_the_typeface_is_thermal_unless_another_is_named():
    default = tearoff.render(b"Total 10\n").png()
    assert default == tearoff.render(b"Total 10\n", typeface="thermal").png()
    assert default != tearoff.render(b"Total 10\n", typeface="classic").png()
