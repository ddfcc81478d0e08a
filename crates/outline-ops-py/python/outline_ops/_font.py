"""The fonts around the masters of a glyph. Rust asks them for what an edit needs."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any

from . import _export, _glyphs_app, _master
from ._errors import InvalidOptionError


class Font:
    """For each master, a layer that holds its base glyphs, or None."""

    __slots__ = ("_glyphs", "_is_edited", "_layers", "_users", "facts")

    def __init__(
        self, glyphs: list[Any], layers: list[Any], is_edited: Callable[[str], bool] | None = None
    ) -> None:
        self._glyphs, self._layers, self._is_edited = glyphs, layers, is_edited
        self._users: dict[str, list[str]] | None = None
        self.facts: dict[str, Any] = {}
        """What holds for all masters, as Rust's `FontInfo`."""

    def _font(self, master: int) -> Any:
        font = self._layers[master]
        if not hasattr(font, "info"):
            font = getattr(font, "font", None)
        return getattr(self._glyphs[master], "font", None) if font is None else font

    def info(self, master: int, attribute: str) -> Any:
        """A value from a master's font info, or None."""
        return getattr(getattr(self._font(master), "info", None), attribute, None)

    def filters(self, master: int) -> Any:
        """The filters that a master's font asks its compiler to run, or None."""
        lib = getattr(self._font(master), "lib", None)
        return lib.get(_export.FILTERS_KEY) if lib else None

    def heights(self, master: int) -> dict[str, float | None]:
        return heights_of(getattr(self._font(master), "info", None))

    def is_sparse(self, master: int) -> bool:
        """Whether a master is an intermediate layer, or holds less than half of the glyphs."""
        glyph, layers = self._glyphs[master], [self._layers[0], self._layers[master]]
        if _glyphs_app.is_a(glyph, "GSLayer"):
            return bool(glyph.layerId != glyph.associatedMasterId)
        return all(hasattr(one, "__len__") for one in layers) and 2 * len(layers[1]) < len(
            layers[0]
        )

    def masters(self, name: str) -> list[Any]:
        """The glyph of this name in each layer, or None."""
        return [
            _master.read(layer[name], self.filters(master))
            if _holds_glyphs(layer) and name in layer
            else None
            for master, layer in enumerate(self._layers)
        ]

    def users(self, name: str) -> list[str]:
        """The glyphs that include this one directly."""
        if self._users is None:
            self._users = {}
            for layer in {id(one): one for one in self._layers if _holds_glyphs(one)}.values():
                for user in layer.keys():
                    for base in _master.bases(layer[user]):
                        self._users.setdefault(base, []).append(user)
        return self._users.get(name, [])

    def is_edited(self, name: str) -> bool | None:
        return self._is_edited(name) if self._is_edited else None


def heights_of(info: Any) -> dict[str, float | None]:
    """What a font's info says of Rust's `Heights`."""
    names = {"x_height": "xHeight", "cap_height": "capHeight", "italic_angle": "italicAngle"}
    names |= {"ascender": "ascender", "descender": "descender"}
    return {field: getattr(info, name, None) for field, name in names.items()}


def layers_of(glyphs: list[Any], given: Any) -> list[Any]:
    """For each master, its entry in the keyword `font`, or else its own layer, or None."""
    if given is None:
        return [own_layer(glyph) for glyph in glyphs]
    fonts = given if isinstance(given, list | tuple) else [given] * len(glyphs)
    if len(fonts) != len(glyphs):
        raise InvalidOptionError("font must be one font, or one for each master")
    return [_layer(glyph, font) for glyph, font in zip(glyphs, fonts, strict=True)]


def own_layer(glyph: Any) -> Any:
    if _master.is_ufolib2(glyph):
        return None
    if _glyphs_app.is_a(glyph, "GSLayer"):
        return _glyphs_app.MasterView.of(glyph)
    layer = getattr(glyph, "layer", None)
    return getattr(glyph, "font", None) if layer is None else layer


def _layer(glyph: Any, font: Any) -> Any:
    if font is None or _glyphs_app.is_a(font, "GSFont"):
        return own_layer(glyph)
    if isinstance(font, str | bytes | os.PathLike):
        raise InvalidOptionError(
            f"font must be an open font or layer, not the path {os.fsdecode(font)!r};"
            " open it first, or edit the file with outline_ops.fonts"
        )
    # A TTFont holds tables by name, not glyphs.
    if hasattr(font, "getGlyphSet") or not (_holds_glyphs(font) or hasattr(font, "info")):
        raise InvalidOptionError(
            f"font must be a font or layer that holds glyphs by name, not a {type(font).__name__}"
        )
    return font


def _holds_glyphs(layer: Any) -> bool:
    return hasattr(layer, "__contains__") and hasattr(layer, "__getitem__")
