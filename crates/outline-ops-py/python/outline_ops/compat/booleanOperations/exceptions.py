"""The exceptions that scripts catch."""

from ..._errors import OutlineOpsError


class BooleanOperationsError(OutlineOpsError):
    """An operation failed, and nothing was drawn."""


class UnsupportedContourError(BooleanOperationsError):
    """Never raised: quadratic contours work too."""


class InvalidContourError(BooleanOperationsError):
    """The points of a contour form no outline."""


class InvalidSubjectContourError(InvalidContourError):
    """That contour is one of the subject's."""


class InvalidClippingContourError(InvalidContourError):
    """That contour is one of the second operand's."""


class OpenContourError(BooleanOperationsError):
    """A contour is open."""


class ExecutionError(BooleanOperationsError):
    """No result passed the engine's checks."""
