from os import PathLike
from typing import final

from .pytest_plugin import _SnapshotSettings

__all__ = ["VERSION", "Rendered", "check_snapshot", "run_command_line"]

VERSION: str

@final
class Rendered:
    def __new__(cls, dump: bytes, form: str, options: list[tuple[str, str]]) -> Rendered: ...
    def text(self) -> str: ...
    def json(self) -> str: ...
    def png(self, sheet: int | None, scale: int, paper: bool) -> bytes: ...
    def save(self, path: str | PathLike[str]) -> None: ...

def check_snapshot(
    job: bytes,
    settings: _SnapshotSettings,
    options: list[tuple[str, str]],
    strict: bool | None,
    update: bool,
) -> str | None: ...
def run_command_line(arguments: list[str]) -> int: ...
