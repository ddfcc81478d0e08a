"""The help of each option, which comes from its definition in Rust."""

from __future__ import annotations

import inspect
import textwrap
from collections.abc import Callable, Container
from typing import TypeVar

from . import _native

Function = TypeVar("Function", bound=Callable[..., object])

# A function's own text explains these, or takes them in another form.
_NOT_KEYWORDS = ("op", "operands", "path", "points", "widths", "components")
# What pydoc leaves of a terminal's 80 columns.
_COLUMNS = 76


def listed(*groups: str, without: Container[str] = ()) -> str:
    """The options of these operations or shared groups, each with its help."""
    return "".join(
        f"\n{name}\n"
        + textwrap.fill(text, _COLUMNS, initial_indent="    ", subsequent_indent="    ")
        for group in groups
        for name, text in _native.OPTIONS[group]
        if name not in _NOT_KEYWORDS and name not in without
    )


def with_options(operation: str, without: Container[str] = ()) -> Callable[[Function], Function]:
    """Adds an operation's options to a function's docstring."""

    def add(function: Function) -> Function:
        options = listed(operation, without=without)
        function.__doc__ = f"{inspect.cleandoc(function.__doc__ or '')}\n{options}"
        return function

    return add
