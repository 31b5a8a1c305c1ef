"""The `receipt_snapshot` fixture, its options, and its part of pytest's summary."""

from __future__ import annotations

import re
import zlib
from collections.abc import Generator, Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from ._native import check_snapshot
from ._options import Job, Options, as_flags, job_bytes
from ._whole_run import is_whole_run

if TYPE_CHECKING:
    from pluggy import Result
    from typing_extensions import Unpack

__all__ = ["ReceiptSnapshot", "receipt_snapshot"]

_LONGEST_NAME = 100


@dataclass(frozen=True, kw_only=True)
class _SnapshotSettings:
    """Where a snapshot is kept, and how to check it. The native module reads these attributes."""

    folder: Path
    name: str
    masks: list[str]
    mask_rects: list[tuple[int, int, int, int]]
    mask_images: list[int]
    strict: bool | None
    update: bool
    upgrade: bool


@dataclass
class _Remarks:
    """What one test's checks have for the summary at the end of the run."""

    messages: list[str] = field(default_factory=list)
    matched_masks: list[str] = field(default_factory=list)
    unmatched_masks: list[str] = field(default_factory=list)
    snapshots: list[str] = field(default_factory=list)
    """The path of each checked snapshot's text file."""


_REMARKS = pytest.StashKey[_Remarks]()
# Remarks travel on the test's report, because under pytest-xdist another process sums them up.
_REPORT_ATTRIBUTE = "tearoff_remarks"


class ReceiptSnapshot:
    """Compares jobs with the files in the `snapshots` folder beside the test."""

    def __init__(
        self, folder: Path, test_name: str, updates: bool, *, upgrades: bool = False
    ) -> None:
        self._folder = folder
        self._test_name = test_name
        self._updates = updates
        self._upgrades = upgrades
        self._unnamed_count = 0
        self._remarks = _Remarks()

    def __call__(
        self,
        data: Job,
        name: str | None = None,
        *,
        masks: Iterable[str] = (),
        mask_rects: Iterable[tuple[int, int, int, int]] = (),
        mask_images: Iterable[int] = (),
        strict: bool | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Fails the test unless `data` prints what the snapshot holds.

        `name` defaults to the test's. `masks` are regular expressions for what changes from run
        to run, `mask_rects` are boxes of the picture (x, y, width, height) to ignore, and
        `mask_images` are pictures to ignore, counted from 1. With `strict`, a warning fails the
        test too.
        """
        __tracebackhide__ = True
        settings = _SnapshotSettings(
            folder=self._folder,
            name=self._next_name() if name is None else name,
            masks=[masks] if isinstance(masks, str) else list(masks),
            mask_rects=list(mask_rects),
            mask_images=[mask_images] if isinstance(mask_images, int) else list(mask_images),
            strict=strict,
            update=self._updates,
            upgrade=self._upgrades,
        )
        outcome = check_snapshot(job_bytes(data), settings, as_flags(options))
        self._remarks.snapshots.append(str(self._folder / f"{settings.name}.txt"))
        self._remarks.matched_masks += outcome.matched_masks
        self._remarks.unmatched_masks += outcome.unmatched_masks
        if outcome.has_failed:
            raise AssertionError(f"{outcome.message}Or run pytest with --tearoff-update.")
        self._remarks.messages += outcome.message.splitlines()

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
    group = parser.getgroup("tearoff")
    group.addoption(
        "--tearoff-update",
        action="store_true",
        help="write the receipt snapshots that are missing or differ",
    )
    group.addoption(
        "--tearoff-upgrade",
        action="store_true",
        help="rewrite the receipt snapshots that pass in the latest format",
    )


@pytest.fixture
def receipt_snapshot(request: pytest.FixtureRequest) -> ReceiptSnapshot:
    """Call it with a job's bytes to compare the receipt with its snapshot."""
    test_id = f"{request.path.stem}::{request.node.nodeid.partition('::')[2]}"
    snapshot = ReceiptSnapshot(
        request.path.parent / "snapshots",
        _file_name(test_id),
        bool(request.config.getoption("--tearoff-update")),
        upgrades=bool(request.config.getoption("--tearoff-upgrade")),
    )
    request.node.stash[_REMARKS] = snapshot._remarks
    return snapshot


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, Result[pytest.TestReport], None]:
    result = yield
    if call.when == "teardown" and _REMARKS in item.stash:
        setattr(result.get_result(), _REPORT_ATTRIBUTE, asdict(item.stash[_REMARKS]))


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter, exitstatus: int) -> None:
    """Says which snapshots were written and, after a run of all the tests, which masks hid nothing."""
    all_remarks = [
        _Remarks(**getattr(report, _REPORT_ATTRIBUTE))
        for reports in terminalreporter.stats.values()
        for report in reports
        if hasattr(report, _REPORT_ATTRIBUTE)
    ]
    lines = [message for remarks in all_remarks for message in remarks.messages]
    matched = {mask for remarks in all_remarks for mask in remarks.matched_masks}
    unmatched = {mask for remarks in all_remarks for mask in remarks.unmatched_masks}
    idle_masks = sorted(unmatched - matched)
    snapshots = {Path(path) for remarks in all_remarks for path in remarks.snapshots}
    if idle_masks and is_whole_run(terminalreporter, exitstatus, snapshots):
        lines += [
            f"note: {mask} matched nothing in this run; mend it or remove it" for mask in idle_masks
        ]
    if lines:
        terminalreporter.section("receipt snapshots")
        for line in lines:
            terminalreporter.line(line)
