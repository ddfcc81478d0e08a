"""The command's JSON report, as types. The command's manual explains each field."""

import json
from typing import Any, TypedDict


class Totals(TypedDict):
    glyphs: int
    changed: int
    skipped: int
    failed: int
    findings: int
    changed_files: int


class FontReport(TypedDict):
    path: str
    units_per_em: float
    glyph_count: int
    glyphs: list[dict[str, Any]]
    """Those about which there is something to say."""


class _Failures(TypedDict, total=False):
    failures: list[dict[str, Any]]
    """Why whole files were left as they were."""


class Report(_Failures):
    """What a run did."""

    format: int
    rules: int
    version: str
    command: str
    exit_status: int
    """0, or 1 if a check found something or some glyphs were left as they were."""
    written: bool
    """Whether files were written. Editing an object writes none."""
    totals: Totals
    notes: list[str]
    warnings: list[str]
    fonts: list[FontReport]


def overlap_flags(report: str) -> list[dict[str, bool]]:
    """For each font in the text of a report, the overlap flags that changed, by glyph."""
    if '"overlap_flag"' not in report:
        return []
    return [
        {
            glyph["name"]: glyph["overlap_flag"]
            for glyph in font["glyphs"]
            if "overlap_flag" in glyph
        }
        for font in json.loads(report)["fonts"]
    ]
