import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SALE = r"""
import os

def test_sale(receipt_snapshot):
    receipt_snapshot(os.environ["JOB"].encode(), masks=[r"\d\d:\d\d"], printer="generic-58")
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    for name in ("CI", "GITHUB_ACTIONS", "TEAROFF_UPDATE", "TEAROFF_UPGRADE"):
        monkeypatch.delenv(name, raising=False)

    def run_module(*arguments, job=""):
        monkeypatch.setenv("JOB", job)
        command = [sys.executable, "-m", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    return run_module


def test_a_snapshot_goes_from_missing_to_updated_to_failing_to_accepted(run, tmp_path):
    (tmp_path / "test_till.py").write_text(SALE)
    assert run("pytest", job="09:41\nTotal 4.20\n").returncode == 1
    assert not (tmp_path / "snapshots/test_till.test_sale.png").exists()
    assert run("pytest", "--tearoff-update", job="09:41\nTotal 4.20\n").returncode == 0
    assert run("pytest", job="17:05\nTotal 4.20\n").returncode == 0

    moved = run("pytest", job="17:05\n Total 4.20\n")
    assert moved.returncode == 1
    assert "'Total 4.20' moved 12 dots right" in moved.stdout
    assert (tmp_path / "snapshots/test_till.test_sale.diff.png").exists()
    assert run("tearoff", "accept").returncode == 0
    assert run("pytest", job="23:59\n Total 4.20\n").returncode == 0


def test_every_check_gets_a_file_of_its_own_inside_the_folder(run, tmp_path):
    (tmp_path / "test_many.py").write_text(
        """
import pytest

@pytest.mark.parametrize("word", ["../a", "..:a"])
def test_word(receipt_snapshot, word):
    receipt_snapshot(word.encode() + b"\\n")

def test_twice(receipt_snapshot):
    receipt_snapshot(b"first\\n")
    receipt_snapshot(b"second\\n")
    receipt_snapshot(b"third\\n", "named")
"""
    )
    assert run("pytest", "--tearoff-update").returncode == 0
    assert run("pytest").returncode == 0
    names = sorted(path.stem for path in tmp_path.glob("snapshots/*.png"))
    assert names[:3] == ["named", "test_many.test_twice", "test_many.test_twice.2"]
    assert len(names) == len(list(tmp_path.rglob("*.png"))) == 5


def test_the_fixture_and_the_command_share_files_and_settings(run, tmp_path):
    (tmp_path / "tearoff.toml").write_text('printer = "generic-58"\n')
    (tmp_path / "sale.bin").write_bytes(b"\x1ba\x02\x1d!\x00Total\n")
    (tmp_path / "test_till.py").write_text(
        "def test_sale(receipt_snapshot):\n"
        '    receipt_snapshot(open("sale.bin", "rb").read(), "sale")\n'
    )
    assert run("tearoff", "test", "--update").returncode == 0
    assert run("pytest").returncode == 0


def test_masked_parts_may_grow_and_the_summary_says_what_the_run_did(run, tmp_path):
    (tmp_path / "test_till.py").write_text(
        r"""
import os

MASKS = [r"Order (?<hide>\d+)", "Ordre"]

def test_sale(receipt_snapshot):
    job = os.environ["JOB"].encode()
    picture = b"\x1dv0\x00\x01\x00" + bytes([len(job), 0]) + job
    receipt_snapshot(picture + job, masks=MASKS, mask_images=[1])

def test_note(receipt_snapshot):
    receipt_snapshot(b"No order here\n", masks=MASKS)
"""
    )
    written = run("pytest", "--tearoff-update", job="Order 99 due\n")
    assert "updated test_till.test_sale\n" in written.stdout
    assert "the mask 'Ordre' matched nothing in this run" in written.stdout
    assert written.stdout.count("matched nothing") == 1
    assert run("pytest", job="Order 100 due\n").returncode == 0
    assert "'due' is now 'paid'" in run("pytest", "--tearoff-update", job="Order 5 paid\n").stdout


def test_a_snapshot_of_format_1_passes_and_can_be_upgraded(run, tmp_path):
    fixture = Path(__file__).parents[2] / "fixtures" / "snapshot-format-1"
    shutil.copytree(fixture, tmp_path, dirs_exist_ok=True)
    (tmp_path / "test_till.py").write_text(
        "def test_all(receipt_snapshot):\n"
        '    receipt_snapshot(open("all.bin", "rb").read(), "all")\n'
    )
    record = tmp_path / "snapshots" / "all.txt"
    assert run("pytest").returncode == 0
    assert b"format 1" in record.read_bytes()
    assert "upgraded all\n" in run("pytest", "--tearoff-upgrade").stdout
    assert b"format 3" in record.read_bytes()
    assert run("pytest").returncode == 0


def test_only_a_run_of_all_the_tests_advises_removing_a_mask(run, tmp_path):
    (tmp_path / "tearoff.toml").write_text(r"masks = ['\d\d:\d\d', 'Ordre']")
    (tmp_path / "slips").mkdir()
    (tmp_path / "slips/test_slip.py").write_text(
        'def test_slip(receipt_snapshot):\n    receipt_snapshot(b"Thanks\\n")\n'
    )
    (tmp_path / "test_till.py").write_text(
        r"""
import os
import pytest

def test_first(receipt_snapshot):
    receipt_snapshot(b"Welcome\n")
    assert os.environ["JOB"] != "fail"

@pytest.mark.filterwarnings("default")
def test_sale(receipt_snapshot):
    if os.environ["JOB"] == "skip":
        pytest.skip()
    receipt_snapshot(b"Paid at 12:30\n")
"""
    )

    def summary(*arguments, job=""):
        output = run("pytest", "--tearoff-update", *arguments, job=job).stdout
        assert " passed" in output, output
        return output

    some_tests = [
        ["slips"],
        ["test_till.py::test_first", "slips"],
        ["-k", "not sale"],
        ["-m", "not filterwarnings"],
    ]
    for arguments in some_tests:
        assert "matched nothing" not in summary(*arguments), arguments
    assert "matched nothing" not in summary(job="skip")
    assert "matched nothing" not in summary("-x", job="fail")
    assert "matched nothing" not in summary("--lf")
    for arguments in [[], ["-x", "."], ["slips", "test_till.py"]]:
        output = summary(*arguments)
        assert output.count("matched nothing") == 1
        assert "the mask 'Ordre' matched nothing in this run; mend it or remove it" in output

    # The mask may be for a dump, which pytest does not check.
    (tmp_path / "order.bin").write_text("Ordre 7\n")
    run("tearoff", "test", "--update")
    assert "matched nothing" not in summary()
