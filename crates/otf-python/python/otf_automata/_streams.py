"""Iterators over what the native module makes a few at a time."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import _native
from ._limits import Limits

LARGEST_BATCH = 1024


def items(stream: _native.Stream, limits: Limits) -> Iterator[Any]:
    """The limits hold for each step, and not for all together."""
    size = 1
    while batch := stream.take(size, limits):
        yield from batch
        size = min(2 * size, LARGEST_BATCH)


def first_few(values: Iterator[Any], most: int = 6) -> str:
    """Some values for a `repr`, with dots if there are more."""
    shown: list[str] = []
    for value in values:
        text = repr(value)
        if len(shown) == most or len(text) > 60 or sum(map(len, shown)) > 60:
            shown.append("...")
            break
        shown.append(text)
    return "{" + ", ".join(shown) + "}"
