"""Printing a job, and what comes of it."""

from __future__ import annotations

import html
import json
from base64 import b64encode
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._native import Rendered
from ._options import Job, Options, StrPath, as_flags, job_bytes

if TYPE_CHECKING:
    from typing_extensions import Unpack


def render(data: Job, *, input: str | None = None, **options: Unpack[Options]) -> Receipt:
    """Prints a job. Whatever is wrong with it is among the receipt's diagnostics.

    `data` is commands or a web till's XML, unless `input` names its form, such as "hex", or is
    "auto" to detect it. A wrong option, or data that is not in that form, raises ValueError.
    """
    return Receipt(Rendered(job_bytes(data), input, as_flags(options)))


@dataclass(frozen=True, kw_only=True)
class Diagnostic:
    """One surprise in a job.

    `severity` is "note", "warning" or "error", and `offset` is the first byte concerned.
    `message` names options as keyword arguments. `cause` and `fixes` are as in the JSON output.
    """

    severity: str
    code: str
    offset: int
    message: str
    cause: str = field(default="", repr=False, compare=False)
    fixes: list[dict[str, Any]] = field(default_factory=list, repr=False, compare=False)
    repeats: int = 0

    def __str__(self) -> str:
        return f"{self.offset:#06x}: {self.severity}[{self.code}]: {self.message}"


def _diagnostic(parts: Iterable[str | dict[str, Any]] = (), **fields: Any) -> Diagnostic:
    """Takes the keys of a diagnostic in the JSON output."""
    message = "".join(part if isinstance(part, str) else _keyword(**part) for part in parts)
    if message:
        fields["message"] = message
    return Diagnostic(**fields)


def _keyword(name: str, value: str | None, verb: bool) -> str:
    """An option that a message names, as a keyword argument."""
    if value is None:
        literal = "..."
    elif name == "logo":
        key, _, path = value.rpartition("=")
        literal = json.dumps({key: path})
    else:
        literal = "True" if value == "true" else json.dumps(value)
    return f"{'give ' if verb else ''}{name}={literal}"


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """The paper between two cuts, measured in dots. `items` are as in the JSON output."""

    width: int
    height: int
    cut: str | None
    items: list[dict[str, Any]] = field(repr=False)
    _source: tuple[Rendered, int] = field(repr=False, compare=False)

    def png(self, *, scale: int = 1, paper: bool = False) -> bytes:
        """This sheet alone as a picture."""
        rendered, index = self._source
        return rendered.png(index, scale, paper)

    def _repr_png_(self) -> bytes:
        return self.png(paper=True)


class Receipt:
    """All that a job produced. A notebook shows it as the paper, with its diagnostics."""

    def __init__(self, rendered: Rendered) -> None:
        self._rendered = rendered

    @cached_property
    def text(self) -> str:
        """The words on the paper, a line for each printed line."""
        return self._rendered.text()

    @cached_property
    def sheets(self) -> list[Sheet]:
        """A sheet for each cut, and one for any ink after the last."""
        sheets = enumerate(self._layout["sheets"])
        return [Sheet(**sheet, _source=(self._rendered, index)) for index, sheet in sheets]

    @cached_property
    def diagnostics(self) -> list[Diagnostic]:
        """Notes and warnings, in the order of their offsets."""
        return [_diagnostic(**diagnostic) for diagnostic in self._layout["diagnostics"]]

    @property
    def events(self) -> list[dict[str, Any]]:
        """Drawer pulses, beeps and replies, as in the JSON output."""
        return list(self._layout["events"])

    def png(self, *, scale: int = 1, paper: bool = False) -> bytes:
        """The whole job as one picture. Raises ValueError if it fed no paper."""
        return self._rendered.png(None, scale, paper)

    def pdf(self) -> bytes:
        """A page for each sheet, with text that can be searched. Raises ValueError if the job fed no paper."""
        return self._rendered.pdf()

    def svg(self) -> str:
        """The whole job, with text that can be searched. Raises ValueError if it fed no paper."""
        return self._rendered.svg()

    def json(self) -> str:
        """Every item with its box and offset, as `tearoff render --format json` writes it."""
        return self._rendered.json()

    def save(self, path: StrPath) -> None:
        """Writes a .png, .pdf, .svg, .txt or .json file, whole or not at all."""
        self._rendered.save(path)

    @cached_property
    def _layout(self) -> Any:
        return json.loads(self.json())

    def __repr__(self) -> str:
        return f"<Receipt sheets={len(self.sheets)} diagnostics={len(self.diagnostics)}>"

    def _repr_png_(self) -> bytes | None:
        return self.png(paper=True) if self.sheets else None

    def _repr_html_(self) -> str:
        parts = []
        if png := self._repr_png_():
            encoded = b64encode(png).decode()
            parts.append(f'<img alt="receipt" src="data:image/png;base64,{encoded}">')
        for diagnostic in self.diagnostics:
            parts.append(f"<p><code>{html.escape(str(diagnostic))}</code></p>")
        return "".join(parts)
