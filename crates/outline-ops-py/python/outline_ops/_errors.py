"""Why an operation gave no result."""


class OutlineOpsError(Exception):
    """An operation failed, and its glyphs are as they were."""

    glyph: str | None = None
    """The name of the glyph, if it has one."""
    master: int | None = None
    """The index of the master at fault, or None if the error names none."""

    def __str__(self) -> str:
        cause = super().__str__()
        return cause if self.glyph is None else f"glyph {self.glyph!r}: {cause}"


class InvalidOptionError(OutlineOpsError, ValueError, TypeError):
    """An option is unknown, of the wrong type or out of range."""


class InvalidOutlineError(OutlineOpsError, ValueError):
    """The points form no outline, or a component cannot be placed."""


class UnsolvedError(OutlineOpsError):
    """No result passed the operation's own checks, or the outline is beyond a stated limit."""
