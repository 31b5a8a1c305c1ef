import subprocess
import sys

import pytest

SALE = r"""
import os

def test_sale(receipt_snapshot):
    receipt_snapshot(os.environ["JOB"].encode(), masks=[r"\d\d:\d\d"], printer="generic-58")
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    for name in ("CI", "GITHUB_ACTIONS", "TEAROFF_UPDATE"):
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
