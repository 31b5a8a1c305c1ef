"""Tells a run of all the tests from a run of some. Only the first can show that no test needs a mask."""

from __future__ import annotations

import os
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path

import pytest

# Under pytest-xdist the process that sums up hears of no deselected tests, so it goes by the options.
_SELECTING_OPTIONS = ("keyword", "markexpr", "deselect", "ignore", "ignore_glob", "lf", "stepwise")
# Such a test may have stopped before one of its checks.
_UNFINISHED_OUTCOMES = ("deselected", "skipped", "xfailed", "failed", "error")
_SKIPPED_FOLDERS = ("target", "node_modules", "__pycache__", "venv", "vendor")


def is_whole_run(
    reporter: pytest.TerminalReporter, exit_status: int, checked_snapshots: set[Path]
) -> bool:
    """Whether every test ran to its end, and no snapshot that shares their settings was left out."""
    config = reporter.config
    if (
        exit_status != pytest.ExitCode.OK
        or any(config.getoption(name, None) for name in _SELECTING_OPTIONS)
        or any(reporter.stats.get(outcome) for outcome in _UNFINISHED_OUTCOMES)
    ):
        return False

    checked = {path.resolve() for path in checked_snapshots}
    roots = {config.rootpath.resolve()} | {
        root for path in checked if (root := _settings_folder(path))
    }
    # A node id names no path, so the file that it is in counts as left out.
    named_paths = [(config.invocation_params.dir / argument).resolve() for argument in config.args]
    for path in (path for root in roots for path in _files_below(root, config)):
        if path not in checked and _is_snapshot(path):
            return False
        if not any(path.is_relative_to(named) for named in named_paths) and _has_snapshot_tests(
            path, config
        ):
            return False
    return True


def _settings_folder(snapshot: Path) -> Path | None:
    return next(
        (folder for folder in snapshot.parents if (folder / "tearoff.toml").is_file()), None
    )


def _files_below(root: Path, config: pytest.Config) -> Iterator[Path]:
    skipped = [*_SKIPPED_FOLDERS, ".*", *config.getini("norecursedirs")]
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = [
            name for name in subfolders if not any(fnmatch(name, pattern) for pattern in skipped)
        ]
        if "pyvenv.cfg" in names:
            subfolders.clear()
        yield from (Path(folder, name) for name in names)


def _is_snapshot(path: Path) -> bool:
    return (
        path.parent.name == "snapshots"
        and path.suffix == ".txt"
        and not path.name.endswith(".new.txt")
    )


def _has_snapshot_tests(path: Path, config: pytest.Config) -> bool:
    """This finds the tests that have no snapshot yet."""
    if not any(fnmatch(path.name, pattern) for pattern in config.getini("python_files")):
        return False
    try:
        return b"receipt_snapshot" in path.read_bytes()
    except OSError:
        return True
