"""The arguments that every way of printing a job takes."""

from collections.abc import Iterable, Mapping
from os import PathLike, fspath
from typing import Literal, TypedDict

StrPath = str | PathLike[str]
Job = bytes | bytearray | memoryview


class Options(TypedDict, total=False):
    """How the printer is set up.

    Each option is the command line's flag of the same name, and `None` leaves its default.
    """

    printer: StrPath | None
    width: int | str | None
    language: Literal["auto", "escpos", "star"] | None
    codepage: str | None
    multibyte: str | None
    nv: StrPath | None
    logo: Mapping[str, StrPath] | Mapping[int, StrPath] | None
    typeface: Literal["thermal", "classic"] | None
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


def as_flags(options: Options) -> list[tuple[str, str]]:
    """The options as pairs of a name and a value, as the command line would spell them."""
    if unknown := options.keys() - Options.__annotations__.keys():
        known = ", ".join(Options.__annotations__)
        raise TypeError(f"{min(unknown)!r} is not an option; choose from {known}")
    return [(key, text) for key, value in options.items() for text in _flag_values(value)]


def _flag_values(value: object) -> list[str]:
    """One string for each time that the flag would be given."""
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
        advice = "encode it, or read its file in binary mode"
        raise TypeError(f"a job is bytes, not {type(job).__name__}; {advice}")
    return bytes(job)
