"""Filter pens: they apply an operation to what is drawn, and draw the result with another pen.

An operation needs the whole outline, so nothing comes out until `flush()`, which the end of a
`with` block calls.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from fontTools.pens.pointPen import AbstractPointPen, PointToSegmentPen, SegmentToPointPen

from ._drawing import Drawing
from ._report import Report

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["FilterPen", "FilterPointPen"]


class _Filter:
    report: Report | None = None
    """The report of the last `flush()`."""

    def __init__(
        self, out: Any, operation: Callable[..., Report], /, *arguments: Any, **options: Any
    ) -> None:
        self._drawing = Drawing()
        self._out = out
        self._operation, self._arguments, self._options = operation, arguments, options

    def _take(self) -> Drawing:
        taken = Drawing(self._drawing.contours, self._drawing.components)
        self._drawing.contours, self._drawing.components = [], []
        return taken

    def flush(self) -> Report:
        """Applies the operation to what was drawn since the last flush, and passes it on."""
        drawing = self._take()
        self.report = report = self._operation(drawing, *self._arguments, **self._options)
        drawing.drawPoints(self._out)
        return report

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is None:
            self.flush()
        else:
            self._take()

    def __del__(self) -> None:
        if (drawing := getattr(self, "_drawing", None)) and drawing != Drawing():
            warnings.warn("a filter pen was drawn with, but never flushed", stacklevel=2)


class FilterPointPen(_Filter, AbstractPointPen):
    """`FilterPointPen(out_pen, operation, *arguments, **options)`, between point pens.

    Names, identifiers and components pass through.
    """

    def beginPath(self, identifier: str | None = None, **extra: Any) -> None:
        self._drawing.beginPath(identifier, **extra)

    def addPoint(self, *arguments: Any, **keywords: Any) -> None:
        self._drawing.addPoint(*arguments, **keywords)

    def endPath(self) -> None:
        self._drawing.endPath()

    def addComponent(self, *arguments: Any, **keywords: Any) -> None:
        self._drawing.addComponent(*arguments, **keywords)


class FilterPen(_Filter, SegmentToPointPen):
    """`FilterPen(out_pen, operation, *arguments, **options)`, between segment pens."""

    def __init__(
        self, out: Any, operation: Callable[..., Report], /, *arguments: Any, **options: Any
    ) -> None:
        _Filter.__init__(self, PointToSegmentPen(out), operation, *arguments, **options)
        SegmentToPointPen.__init__(self, self._drawing, guessSmooth=False)
