"""PDF and SVG output, as poppler and Chromium read it."""

import io
import os
import re
import subprocess

import pytest
import zxingcpp
from PIL import Image, ImageChops

UTF8 = b"\x1c(C\x02\x000\x02"
LINES = ["Café crème 3.40", "Привет, мир", "欢迎光临", "Phở bò", "<script>alert(1)</script> & (co\\)"]
QR = b"\x1ba\x01\x1d(k\x03\x001C\x06\x1d(k\x0b\x001P0order 42\x1d(k\x03\x001Q0\n"
CUT = b"\x1dVA\x00"
JOB = UTF8 + "".join(f"{line}\n" for line in LINES).encode() + QR + CUT + b"\x1b{\x01upside down\n" + CUT
MARGIN_DOTS = 32


def render(folder, job, name, *flags):
    (folder / "job.bin").write_bytes(job)
    subprocess.run([os.environ["TEAROFF_BIN"], folder / "job.bin", "-o", folder / name, *flags], check=True)
    return folder / name


def run(*command):
    return subprocess.run(command, check=True, capture_output=True).stdout


def assert_has_dots_of(picture, png):
    paper = Image.open(png).convert("L")
    assert picture.size == (paper.width + 2 * MARGIN_DOTS, paper.height)
    printable = picture.convert("L").crop((MARGIN_DOTS, 0, MARGIN_DOTS + paper.width, paper.height))
    black_or_white = printable.point(lambda level: 255 * (level > 127))
    assert ImageChops.difference(black_or_white, paper).getbbox() is None


def test_a_pdf_has_a_page_of_true_size_for_each_sheet_with_its_exact_dots(tmp_path):
    pdf = render(tmp_path, JOB, "job.pdf")
    render(tmp_path, JOB, "sheet.png", "--split")
    facts = run("pdfinfo", pdf).decode()
    assert re.search(r"Pages: +2\n", facts)
    width_points = float(re.search(r"Page size: +([\d.]+)", facts)[1])
    assert width_points * 25.4 / 72 == pytest.approx(80, abs=0.1)
    for page in ("1", "2"):
        picture = Image.open(io.BytesIO(run("pdftoppm", "-r", "203", "-f", page, "-l", page, "-png", pdf)))
        assert_has_dots_of(picture, tmp_path / f"sheet-00{page}.png")


def test_the_text_of_a_pdf_comes_out_and_its_code_scans(tmp_path):
    pdf = render(tmp_path, JOB, "job.pdf")
    text = run("pdftotext", pdf, "-").decode()
    assert [line for line in [*LINES, "upside down"] if line not in text] == []
    picture = Image.open(io.BytesIO(run("pdftoppm", "-l", "1", "-png", pdf)))
    assert [code.text for code in zxingcpp.read_barcodes(picture)] == ["order 42"]


def test_a_pdf_keeps_more_characters_than_one_font_has_and_more_rows_than_one_picture(tmp_path):
    lines = ["".join(map(chr, range(0x4E00 + 20 * row, 0x4E14 + 20 * row))) for row in range(30)]
    job = UTF8 + "".join(f"{line}\n" for line in lines).encode() + b"filler\n" * 600
    pdf = render(tmp_path, job, "job.pdf")
    assert run("pdftotext", pdf, "-").decode().split()[:30] == lines
    picture = Image.open(io.BytesIO(run("pdftoppm", "-r", "203", "-gray", pdf)))
    assert_has_dots_of(picture, render(tmp_path, job, "job.png"))


def test_an_svg_has_the_exact_dots_and_its_text_stays_text(tmp_path, browser):
    job = JOB[: JOB.index(CUT)]
    png = render(tmp_path, job, "job.png")
    page = browser.new_page(viewport={"width": 640, "height": Image.open(png).height})
    dialogs = []
    page.on("dialog", dialogs.append)
    page.goto(render(tmp_path, job, "job.svg").as_uri())
    assert page.evaluate("document.documentElement.width.baseVal.valueInSpecifiedUnits") == pytest.approx(80, abs=0.1)
    assert page.evaluate("[...document.querySelectorAll('text')].map(run => run.textContent).join('')") == "".join(
        LINES
    )
    assert page.evaluate("window.find('Привет')")
    assert page.evaluate("document.querySelector('script')") is None and dialogs == []

    page.evaluate("getSelection().removeAllRanges()")
    page.evaluate("['width', 'height'].forEach(name => document.documentElement.removeAttribute(name))")
    picture = Image.open(io.BytesIO(page.screenshot()))
    assert_has_dots_of(picture, png)
    assert [code.text for code in zxingcpp.read_barcodes(picture)] == ["order 42"]
