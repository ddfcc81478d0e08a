"""ufo2ft filters, for `fontmake --filter` and for the filters key of a UFO's lib.

A filter takes its operation's options, and ufo2ft's `include`, `exclude` and `pre`. For a variable
font, ufo2ft replaces each `...Filter` by its `...IFilter`, which edits the masters together.
"""

from __future__ import annotations

import logging
import sys
from collections.abc import Callable
from typing import Any, ClassVar

from ufo2ft.filters import (
    BaseFilter,
    BaseIFilter,
    DecomposeComponentsFilter,
    DecomposeComponentsIFilter,
)
from ufo2ft.fontInfoData import getAttrWithFallback

from . import (
    add_extrema,
    balance,
    check,
    clean,
    harmonize,
    offset,
    redraw,
    remove_overlap,
    simplify,
    stroke,
)
from ._errors import InvalidOptionError, OutlineOpsError
from ._glyph_lib import OVERLAP_KEY
from ._report import Report
from .fonts._sources import flag_overlaps

logger = logging.getLogger(__name__)

# These may hold a value for each source, of which a glyph takes those that it has a master in.
_AMOUNTS = ("distance", "width", "end_width")


class _Operation(BaseFilter):
    """What the two kinds of filter share."""

    _operation: ClassVar[Callable[..., Report]]
    _args: ClassVar[tuple[str, ...]] = ()
    _decompose: ClassVar[str] = "never"
    # The designer's cubics give fewer points, and leave more to match, than their conversion.
    _pre = True

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        taken = ("include", "exclude", "pre", *self._args)
        self._kwargs = {key: None for key in kwargs if key not in taken}
        super().__init__(*args, **kwargs)
        self._passed = dict(vars(self.options))
        self._decomposes = self._passed.pop("decompose", self._decompose)
        if self._decomposes not in ("never", "overlapping", "always"):
            raise InvalidOptionError("decompose must be 'never', 'overlapping' or 'always'")

    def _to_decompose(self, glyphs: Any, layer: Any) -> set[str]:
        """ufo2ft decomposes these: it can add the masters that only a base glyph has."""

        def is_wanted(glyph: Any) -> bool:
            try:
                if self._decomposes == "always":
                    return True
                return bool(check(glyph, font=layer, only="component-overlap"))
            except OutlineOpsError as error:
                logger.warning("glyph %r keeps its components: %s", glyph.name, error)
                return False

        if self._decomposes == "never":
            return set()
        composites = [glyph for glyph in glyphs if glyph.components and self.include(glyph)]
        return {glyph.name for glyph in composites if is_wanted(glyph)}

    def _flag(self, font: Any, fonts: Any, layers: list[Any], locations: list[list[float]]) -> None:
        """A filter that removes overlaps flags those that it leaves."""
        if type(self)._operation in (remove_overlap, clean):
            left = {name for layer in layers for name in layer if not self.include(layer[name])}
            flag_overlaps(font, layers, locations, sorted(left))
            flagged = {name for one in layers for name in one if one[name].lib.get(OVERLAP_KEY)}
            # ufo2ft reads the key from the fonts, also where its filters work on copies. Masters
            # whose flags differ do not interpolate.
            for own in fonts:
                for name in flagged & set(own.keys()):
                    own[name].lib[OVERLAP_KEY] = True

    def _apply(self, glyphs: list[Any], font: Any, options: dict[str, Any]) -> bool:
        if not any(len(glyph) for glyph in glyphs):
            return False
        units_per_em = getAttrWithFallback(font.info, "unitsPerEm")
        layers = options["font"]

        def is_edited(name: str) -> bool:
            return any(name in layer and self.include(layer[name]) for layer in layers)

        known = {"units_per_em": units_per_em, "_is_edited": is_edited}
        report = type(self)._operation(glyphs, **{**known, **options})
        for note in report.notes:
            logger.warning("glyph %r: %s", glyphs[0].name, note.message)
        return report.changed


class _Filter(_Operation):
    def __call__(self, font: Any, glyphSet: Any = None) -> set[str]:
        layer = {glyph.name: glyph for glyph in font} if glyphSet is None else glyphSet
        names = self._to_decompose(layer.values(), layer)
        if names:
            DecomposeComponentsFilter(include=names)(font, glyphSet)
        names |= set(super().__call__(font, glyphSet))
        self._flag(font, [font], [layer], [[]])
        return names

    def filter(self, glyph: Any) -> bool:
        options = {"font": [self.context.glyphSet], **self._passed}
        return self._apply([glyph], self.context.font, options)


class _IFilter(_Operation, BaseIFilter):
    def __call__(
        self, fonts: Any, glyphSets: Any = None, instantiator: Any = None, **kwargs: Any
    ) -> set[str]:
        layers = glyphSets or [{glyph.name: glyph for glyph in font} for font in fonts]
        # A sparse layer may lack a base glyph, which the instantiator interpolates.
        bases = instantiator.interpolated_layers if instantiator else layers
        names: set[str] = set()
        for layer, complete in zip(layers, bases, strict=True):
            names |= self._to_decompose((layer[n] for n in layer if n not in names), complete)
        if names:
            DecomposeComponentsIFilter(include=names)(fonts, glyphSets, instantiator, **kwargs)
        names |= set(super().__call__(fonts, glyphSets, instantiator, **kwargs))
        locations: list[list[float]] = [[] for _ in layers]
        if instantiator is not None:
            places = map(instantiator.normalize, instantiator.source_locations)
            locations = [[at.get(axis, 0.0) for axis in instantiator.axis_bounds] for at in places]
        self._flag(self.getDefaultFont(), fonts, layers, locations)
        return names

    def filter(self, glyphName: str, glyphs: list[Any]) -> bool:
        layers, instantiator = self.context.glyphSets, self.context.instantiator
        sources = [index for index, layer in enumerate(layers) if glyphName in layer]
        options = {"font": [layers[index] for index in sources], **self._passed}
        if instantiator is not None:
            locations = list(instantiator.source_locations)
            options["locations"] = [instantiator.normalize(locations[i]) for i in sources]
        for key in _AMOUNTS:
            if isinstance(amounts := options.get(key), list | tuple):
                if len(amounts) != len(layers):
                    raise InvalidOptionError(f"{key} must be one number, or one for each source")
                options[key] = [amounts[index] for index in sources]
        return self._apply(glyphs, self.getDefaultFont(), options)


class RemoveOverlapFilter(_Filter):
    """`remove_overlap`. Components that overlap are decomposed, unless `decompose="never"`."""

    _operation, _decompose = remove_overlap, "overlapping"


class RemoveOverlapIFilter(_IFilter):
    """`RemoveOverlapFilter` for the masters of a variable font."""

    _operation, _decompose = remove_overlap, "overlapping"


class CleanFilter(_Filter):
    """`clean`. Components that overlap are decomposed, unless `decompose="never"`."""

    _operation, _decompose = clean, "overlapping"


class CleanIFilter(_IFilter):
    """`CleanFilter` for the masters of a variable font."""

    _operation, _decompose = clean, "overlapping"


class SimplifyFilter(_Filter):
    """`simplify`."""

    _operation = simplify


class SimplifyIFilter(_IFilter):
    """`SimplifyFilter` for the masters of a variable font."""

    _operation = simplify


class RedrawFilter(_Filter):
    """`redraw`."""

    _operation = redraw


class RedrawIFilter(_IFilter):
    """`RedrawFilter` for the masters of a variable font."""

    _operation = redraw


class BalanceFilter(_Filter):
    """`balance`."""

    _operation = balance


class BalanceIFilter(_IFilter):
    """`BalanceFilter` for the masters of a variable font."""

    _operation = balance


class HarmonizeFilter(_Filter):
    """`harmonize`."""

    _operation = harmonize


class HarmonizeIFilter(_IFilter):
    """`HarmonizeFilter` for the masters of a variable font."""

    _operation = harmonize


class AddExtremaFilter(_Filter):
    """`add_extrema`."""

    _operation = add_extrema


class AddExtremaIFilter(_IFilter):
    """`AddExtremaFilter` for the masters of a variable font."""

    _operation = add_extrema


class OffsetFilter(_Filter):
    """`offset`. It needs a `distance`."""

    _operation, _args = offset, ("distance",)


class OffsetIFilter(_IFilter):
    """`OffsetFilter` for the masters of a variable font, with one `distance` or one per source."""

    _operation, _args = offset, ("distance",)


class StrokeFilter(_Filter):
    """`stroke`. It needs a `width`."""

    _operation, _args = stroke, ("width",)


class StrokeIFilter(_IFilter):
    """`StrokeFilter` for the masters of a variable font, with one `width` or one per source."""

    _operation, _args = stroke, ("width",)


# ufo2ft's own spelling, so that an entry in a lib needs only the namespace.
RemoveOverlapsFilter = RemoveOverlapFilter
RemoveOverlapsIFilter = RemoveOverlapIFilter

# For a lib's entry "FooBar", ufo2ft looks for FooBarFilter in the module <namespace>.fooBar.
for _name in (
    "removeOverlap removeOverlaps clean simplify redraw balance harmonize addExtrema offset stroke"
).split():
    sys.modules[f"{__name__}.{_name}"] = sys.modules[__name__]
