"""The types of the keywords of a run over whole fonts."""

import os
from collections.abc import Iterable, Mapping
from typing import Literal, TypeAlias, TypedDict

from .. import _options

Path: TypeAlias = str | os.PathLike[str]
Amount: TypeAlias = float | Mapping[str, float]
"""One number, or one for each master by a part of its name."""


class Common(TypedDict, total=False):
    """The options that all commands share. The command's manual explains each."""

    output: Path | None
    in_place: bool
    round: Literal["auto", "none"] | float | None
    decompose: _options.Decompose | None
    drop_hints: bool
    glyphs: str | Iterable[str] | None
    exclude: str | Iterable[str] | None
    layer: str | None
    smooth_angle: float | None
    drift: float | None
    independent: bool
    add_masters: bool
    json: Path | None
    proof: Path | None
    jobs: int | None


class _Ignoring(Common, total=False):
    ignore: dict[str, list[_options.Kind]] | None
    """The kinds to skip, by the names of the glyphs, which may have wildcards."""


class Check(_options.CheckOwn, _Ignoring): ...


class Clean(_options.CleanOwn, _Ignoring): ...


class RemoveOverlap(_options.RemoveOverlapOwn, Common): ...


class Combine(_options.CombineOwn, Common): ...


class DeletePoint(_options.DeletePointsOwn, Common): ...


class Simplify(_options.SimplifyOwn, Common): ...


class Redraw(_options.RedrawOwn, Common): ...


class Balance(_options.BalanceOwn, Common): ...


class Harmonize(_options.HarmonizeOwn, Common): ...


class AddExtrema(_options.AddExtremaOwn, Common): ...


class Offset(_options.OffsetOwn, Common): ...


class _Adding(Common, total=False):
    as_master: str | None
    """Adds the result as a master at `AXIS=VALUE`, and leaves its source."""


class Embolden(_options.EmboldenOwn, _Adding): ...


class Scale(_options.ScaleOwn, _Adding): ...


class Slant(_options.SlantOwn, _Adding): ...


class Stroke(_options.StrokeOwn, Common): ...
