"""The arguments that every way of printing a job takes."""

from collections.abc import Iterable, Mapping
from os import PathLike, fspath
from typing import Literal, TypedDict

StrPath = str | PathLike[str]
Job = bytes | bytearray | memoryview


class Options(TypedDict, total=False):
    """How the printer is set up. Each is the command line's flag of that name; `None` leaves the default."""

    printer: StrPath | None
    width: int | None
    language: Literal["auto", "escpos", "star"] | None
    codepage: str | None
    multibyte: str | None
    nv: StrPath | None
    logo: Mapping[str, StrPath] | Mapping[int, StrPath] | None
    fallback_font: StrPath | None
    flush: bool | None
    cutter_gap: bool | None
    allow: Iterable[str] | None
    max_paper: int | None
    max_sheets: int | None
    max_payload: int | None
    max_items: int | None
    max_diagnostics: int | None
    max_work: int | None


def named(options: Options) -> list[tuple[str, str]]:
    """The options as the command line would spell them."""
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{min(unknown)!r} is not an option; choose from {', '.join(Options.__annotations__)}")
    return [(key, text) for key, value in options.items() for text in _spellings(value)]


def _spellings(value: object) -> list[str]:
    if value is None:
        return []
    if isinstance(value, str | PathLike):
        return [fspath(value)]
    if isinstance(value, Mapping):
        return [f"{key}={fspath(path)}" for key, path in value.items()]
    if isinstance(value, Iterable):
        return [str(entry) for entry in value]
    return [str(value).lower()]


def job_bytes(job: object) -> bytes:
    if not isinstance(job, Job):
        raise TypeError(f"a job is bytes, not {type(job).__name__}; encode it, or read its file in binary mode")
    return bytes(job)
