"""A run on open UFOs, alone or as the sources of a designspace."""

from __future__ import annotations

import os
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any
from xml.etree import ElementTree

from .. import _export, _glyph_lib, _interrupts, _master, _native
from .._errors import InvalidOptionError, OutlineOpsError
from .._font import heights_of
from ._report import overlap_flags

if TYPE_CHECKING:
    from .._native import _Request, _Source

# Visual TrueType keeps the hints of each glyph in these files of a UFO's data.
_VTT_SOURCES = [f"com.github.fonttools.ttx/T_S_I__{number}.ttx" for number in (1, 3)]
# glyphsLib marks a smart component and its poles with these keys of a glyph's lib.
_AXES_KEY, _POLE_KEY = "com.schriftgestaltung.smartComponentAxes", "PartSelection"


@dataclass(frozen=True)
class _Layer:
    """Two sources that name the same layer of the same font object are equal."""

    font: Any = field(compare=False)
    font_id: int
    name: str | None
    title: str = field(compare=False)
    only: dict[str, Any] | None = field(default=None, compare=False)
    """The glyphs that take part, if not all do."""

    @classmethod
    def of(cls, font: Any, name: str | None, path: str | None = None) -> _Layer:
        title = os.path.basename(
            os.path.normpath(path or font.path or font.info.styleName or "font")
        )
        if name is None or name == font.layers.defaultLayer.name:
            return cls(font, id(font), None, title)
        if name not in font.layers:
            raise InvalidOptionError(f"{title} has no layer {name}")
        return cls(font, id(font), name, f"{title}, layer {name}")

    @property
    def glyphs(self) -> Any:
        if self.only is not None:
            return self.only
        return self.font.layers.defaultLayer if self.name is None else self.font.layers[self.name]


# Layers that interpolate, each with its normalised location, the default first.
_Space = dict[_Layer, list[float]]


def run_on_ufo(font: Any, request: _Request) -> str:
    layer = _Layer.of(font, request[1].get("layer"))
    return _run(os.fspath(font.path or layer.title), [[{layer: []}]], request)


def run_on_designspace(document: Any, request: _Request) -> str:
    if not document.sources:
        raise OutlineOpsError("the designspace has no sources")
    if any(source.font is None for source in document.sources):
        document.loadSourceFonts(_open)
    families: list[list[_Space]] = []
    for space in _spaces(document, request[1].get("layer")):
        # Spaces that share a layer must get the same edit.
        joined = [f for f in families if any(space.keys() & other.keys() for other in f)]
        families = [family for family in families if family not in joined]
        families.append([*(other for family in joined for other in family), space])
    return _run(os.fspath(document.path or "designspace"), families, request)


def _open(path: str) -> Any:
    try:
        from ufoLib2 import Font
    except ImportError:
        raise OutlineOpsError("load the source fonts first, or install ufoLib2") from None
    return Font.open(path)


def _spaces(document: Any, layer: str | None) -> list[_Space]:
    """One for each location of the discrete axes."""
    from fontTools.varLib.models import normalizeValue

    ranges = {
        axis.name: [axis.map_forward(x) for x in (axis.minimum, axis.default, axis.maximum)]
        for axis in document.axes
        if not hasattr(axis, "values")
    }
    spaces: dict[tuple[float, ...], _Space] = {}
    for source in document.sources:
        if layer is not None and source.layerName is not None:
            continue
        design = source.getFullDesignLocation(document)
        design = {name: x[0] if isinstance(x, tuple) else x for name, x in design.items()}
        space = spaces.setdefault(tuple(x for name, x in design.items() if name not in ranges), {})
        location = [normalizeValue(design[name], triple) for name, triple in ranges.items()]
        own = _Layer.of(source.font, layer or source.layerName, source.path or source.filename)
        space.setdefault(own, location)
    return [dict(sorted(one.items(), key=lambda item: any(item[1]))) for one in spaces.values()]


def _run(name: str, families: list[list[_Space]], request: _Request) -> str:
    described, members = [], []
    for spaces in families:
        locations: _Space = {}
        for space in spaces:
            locations |= {layer: at for layer, at in space.items() if layer not in locations}
        for layer, location in list(locations.items()):
            locations |= dict.fromkeys(_poles(layer, locations), location)
        layers = list(locations)
        facts = {
            "name": name,
            "units_per_em": layers[0].font.info.unitsPerEm,
            "fixed_pitch": any(layer.font.info.postscriptIsFixedPitch for layer in layers),
            "spaces": [[(layers.index(layer), at) for layer, at in s.items()] for s in spaces],
        }
        sources = [_source(layer, at, request) for layer, at in locations.items()]
        described.append((facts, sources))
        members.append(layers)
    report, changes, angles = _native.run_on_objects(described, request)
    with _interrupts.deferred():
        for layers, own in zip(members, angles, strict=True):
            for layer, angle in zip(layers, own, strict=False):
                layer.font.info.italicAngle = angle
                layer.font.info.openTypeHheaCaretSlopeRise = None
                layer.font.info.openTypeHheaCaretSlopeRun = None
        for family, source, glyph_name, change, moves, drops_hints in changes:
            glyph = members[family][source].glyphs[glyph_name]
            drawing = described[family][1][source][1][glyph_name]
            if drops_hints:
                _glyph_lib.drop_hints(glyph.lib)
            _master.write(glyph, drawing, change, moves)
        for layers, flags in zip(members, overlap_flags(report), strict=False):
            for glyph in (own.glyphs[n] for own in layers for n in flags if n in own.glyphs):
                _glyph_lib.set_overlap_flag(glyph.lib, flags[glyph.name])
    return report


def flag_overlaps(
    font: Any, layers: list[Any], locations: list[list[float]], exclude: list[str]
) -> str:
    """Flags glyphs in the glyph sets that a compiler holds, of which `font` is the default."""
    space = {
        _Layer(font, id(glyphs), str(index), f"master {index}", glyphs): location
        for index, (glyphs, location) in enumerate(zip(layers, locations, strict=True))
    }
    ordered = dict(sorted(space.items(), key=lambda item: any(item[1])))
    return _run("font", [[ordered]], ({"action": {"flag_overlaps": {}}}, {"exclude": exclude}))


def _source(layer: _Layer, location: list[float], request: _Request) -> _Source:
    font, glyphs = layer.font, layer.glyphs
    hinted = [name for name in glyphs.keys() if _glyph_lib.hint_keys(glyphs[name].lib)]
    facts = {
        "name": layer.title,
        "location": location,
        "heights": heights_of(font.info),
        "flagged": [name for name in glyphs.keys() if glyphs[name].lib.get(_glyph_lib.OVERLAP_KEY)],
        "hinted": hinted + (_hinted_by_vtt(font) if layer.name is None else []),
    }
    operands = request[0].get("with_layer")
    is_sparse = layer.name is not None and "layer" not in request[1]
    if operands is None or operands not in font.layers or is_sparse:
        return facts, _read(font, glyphs), {}
    return facts, _read(font, glyphs), {operands: _read(font, font.layers[operands])}


def _read(font: Any, glyphs: Any) -> dict[str, Any]:
    filters = font.lib.get(_export.FILTERS_KEY)
    return {name: _master.read(glyphs[name], filters) for name in glyphs.keys()}


def _poles(layer: _Layer, sources: Container[_Layer]) -> Iterator[_Layer]:
    """The other poles of smart components, in layers that are no sources.

    Where glyphsLib has not marked them, they are those that interpolate with the master.
    """
    font, main = layer.font, layer.glyphs

    def structure(glyph: Any) -> list[list[str | None]]:
        return [[point.type for point in one.points] for one in _master.read(glyph).contours]

    def is_pole(glyph: Any) -> bool:
        master = main[glyph.name]
        is_marked = bool(glyph.lib.get(_POLE_KEY))
        return is_marked or (
            not master.lib.get(_POLE_KEY) and structure(glyph) == structure(master)
        )

    smart = [name for name in main.keys() if any(map(main[name].lib.get, (_POLE_KEY, _AXES_KEY)))]
    for other in font.layers if smart and layer.name is None else ():
        candidate = _Layer.of(font, other.name)
        if candidate not in sources and not other.name.endswith("background"):
            poles = {name: other[name] for name in smart if name in other and is_pole(other[name])}
            yield from [replace(candidate, only=poles)] if poles else ()


def _hinted_by_vtt(font: Any) -> list[str]:
    files = getattr(font.data, "fileNames", ())
    return [
        program.attrib["name"]
        for file in _VTT_SOURCES
        if file in files
        for program in ElementTree.fromstring(font.data[file]).iter("glyphProgram")
        if re.sub(r"/\*.*?\*/", "", program.text or "", flags=re.S).strip()
    ]
