"""The `receipt_snapshot` fixture, and pytest's `--tearoff-update`."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from ._native import check_snapshot
from ._options import Job, Options, as_flags, job_bytes

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["ReceiptSnapshot", "receipt_snapshot"]

_LONGEST_NAME = 100


@dataclass(frozen=True, kw_only=True)
class _SnapshotSettings:
    """Where a snapshot is kept, and what it hides. The native module reads these attributes."""

    folder: Path
    name: str
    masks: list[str]
    mask_rects: list[tuple[int, int, int, int]]


class ReceiptSnapshot:
    """Compares jobs with the files in the `snapshots` folder beside the test."""

    def __init__(self, folder: Path, test_name: str, updates: bool) -> None:
        self._folder = folder
        self._test_name = test_name
        self._updates = updates
        self._unnamed_count = 0

    def __call__(
        self,
        data: Job,
        name: str | None = None,
        *,
        masks: Iterable[str] = (),
        mask_rects: Iterable[tuple[int, int, int, int]] = (),
        strict: bool | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Fails the test unless `data` prints what the snapshot holds.

        `name` defaults to the test's. `masks` are regular expressions for what changes from run
        to run, and `mask_rects` are boxes of the picture (x, y, width, height) to ignore. With
        `strict`, a warning fails the test too.
        """
        __tracebackhide__ = True
        settings = _SnapshotSettings(
            folder=self._folder,
            name=self._next_name() if name is None else name,
            masks=[masks] if isinstance(masks, str) else list(masks),
            mask_rects=list(mask_rects),
        )
        failure = check_snapshot(
            job_bytes(data), settings, as_flags(options), strict, self._updates
        )
        if failure:
            raise AssertionError(f"{failure}\nOr run pytest with --tearoff-update.")

    def _next_name(self) -> str:
        self._unnamed_count += 1
        if self._unnamed_count == 1:
            return self._test_name
        return f"{self._test_name}.{self._unnamed_count}"


def _file_name(test_id: str) -> str:
    """A name that is safe on any file system, and that two tests never share."""
    plain = test_id.replace("::", ".")
    safe = re.sub(r"[^A-Za-z0-9_.]+", "-", plain).strip("-.")[:_LONGEST_NAME]
    return plain if safe == plain else f"{safe}-{zlib.crc32(test_id.encode()):08x}"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("tearoff").addoption(
        "--tearoff-update",
        action="store_true",
        help="write the receipt snapshots that are missing or differ",
    )


@pytest.fixture
def receipt_snapshot(request: pytest.FixtureRequest) -> ReceiptSnapshot:
    """Call it with a job's bytes to compare the receipt with its snapshot."""
    test_id = f"{request.path.stem}::{request.node.nodeid.partition('::')[2]}"
    updates = bool(request.config.getoption("--tearoff-update"))
    return ReceiptSnapshot(request.path.parent / "snapshots", _file_name(test_id), updates)
