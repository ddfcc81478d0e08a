"""From a function's arguments to a run over its kind of font."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any, cast

from .. import _glyphs_app, _native
from .._call import plain
from .._errors import InvalidOptionError
from . import _binary, _glyphs_source, _sources
from ._keywords import Common
from ._report import Report

if TYPE_CHECKING:
    from .._native import _Request

_TASK = ("with_layer", "with_font", "point_names", "places", "baseline", "fail_on", "ignore")
# These number the points or hold the outlines of one glyph.
_OF_ONE_GLYPH = ("points", "widths", "operands", "components")


def run(operation: str, font: Any, keywords: Mapping[str, Any], **required: Any) -> Report:
    for key, value in required.items():
        if value is None:
            raise InvalidOptionError(f"{key} must have a value, not None")
    request = _request(operation, {**keywords, **required})
    return cast(Report, json.loads(_run_on(font, request)))


def _run_on(font: Any, request: _Request) -> str:
    paths = font if isinstance(font, list | tuple) else [font]
    if paths and all(isinstance(path, str | os.PathLike) for path in paths):
        return _native.run_on_paths([os.fspath(path) for path in paths], request)
    if request[1].get("output") or request[1].get("in_place"):
        raise InvalidOptionError(
            "output and in_place are for paths: an open font is edited in place, and you save it"
        )
    if request[1].get("add_masters") and not hasattr(font, "getGlyphOrder"):
        raise InvalidOptionError("add_masters adds to files, and so needs paths")
    font = font.naked() if hasattr(font, "naked") else font
    if _glyphs_app.is_a(font, "GSFont"):
        return _glyphs_source.run(font, request)
    if hasattr(font, "getGlyphOrder"):
        return _binary.run(font, request)
    if hasattr(font, "loadSourceFonts"):
        return _sources.run_on_designspace(font, request)
    if hasattr(font, "layers") and hasattr(font, "info"):
        return _sources.run_on_ufo(font, request)
    raise TypeError(
        "expected a path, a list of paths, a UFO font, a DesignSpaceDocument, a TTFont or a GSFont,"
        f" not {type(font).__name__}"
    )


def _request(operation: str, keywords: Mapping[str, Any]) -> _Request:
    own: dict[str, Any] = {}
    task: dict[str, Any] = {"action": {operation: own}, "by_master": {}}
    common: dict[str, Any] = {}
    options = _native.OPTIONS.get(operation, ())
    known = [name for name, _ in options if name not in _OF_ONE_GLYPH]
    for key, given in keywords.items():
        if key not in (*known, *_TASK, "as_master", *Common.__annotations__):
            raise InvalidOptionError(f"unknown option `{key}`")
        if (value := _value(key, plain(key, given))) is None:
            continue
        if key in _TASK:
            task[key] = value
        elif key not in known:
            common[key] = value
        elif isinstance(value, Mapping):
            task["by_master"][key] = dict(value)
        else:
            own[key] = value
    return task, common


def _value(key: str, value: Any) -> Any:
    """Lists may be written as on the command line, and one item needs no list."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if value is None:
        return None
    if key in ("glyphs", "exclude", "point_names"):
        if isinstance(value, str):
            return [value] if key == "point_names" else value.split(",")
        # To the run, no names would mean all glyphs.
        if not (names := list(value)) and key == "glyphs":
            raise InvalidOptionError("glyphs is empty; None stands for all glyphs")
        return names
    if key == "places":
        places = list(value)
        is_one = places and isinstance(places[0], Real)
        return [dict(zip("xy", place, strict=True)) for place in ([places] if is_one else places)]
    return value
