"""What an operation returns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from . import _native
from ._types import Pair

Origin: TypeAlias = tuple[int, int] | tuple[int, int, float] | None


class Finding(NamedTuple):
    """A fault in an outline."""

    kind: str
    """Its name, as `ufo-cli check` gives it."""
    master: int
    """The index of the master."""
    at: Pair
    message: str

    @property
    def severity(self) -> str:
        """How much it matters: "error", "warning" or "advice"."""
        return _native.SEVERITIES[self.kind]


class Note(NamedTuple):
    """Something that the user should know, and that is no failure."""

    kind: str
    """Such as "left-out", "new-crossing", "beyond-tolerance", "dropped" or "stale-hints"."""
    at: Pair | None
    """The place that it concerns, in the first master."""
    message: str


@dataclass(slots=True)
class Report:
    """What an operation did.

    It is true if a glyph changed or there is a finding that is more than advice, and iterates over
    all findings.
    """

    changed: bool
    distance: float
    """The largest distance of any master from its true shape, rounding included."""
    tier: str
    """How hard the boolean engine had to work: "direct", "widened" or "flattened"."""
    findings: list[Finding]
    """What `check` found, or what `clean` fixed."""
    notes: list[Note]
    _edit: _native.Edit | None = field(default=None, repr=False, compare=False)

    def origins(self, master: int = 0) -> list[list[Origin]] | None:
        """Where each point of each contour came from, or None if the master is unchanged.

        `(contour, point)` is a point of the input, which may have moved. `(contour, segment, t)`
        is a new point at that place on the input. None is a new point with no one source.
        """
        return self._edit.origins(master) if self._edit else None

    def __bool__(self) -> bool:
        return self.changed or any(found.severity != "advice" for found in self.findings)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __len__(self) -> int:
        return len(self.findings)

    def __reduce__(self) -> tuple[type[Report], tuple[object, ...]]:
        # A report comes back from a worker process, without its origins.
        return Report, (self.changed, self.distance, self.tier, self.findings, self.notes)
