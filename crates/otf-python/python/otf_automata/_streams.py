"""Iterators over what the native module makes a few at a time."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import Any

from . import _native
from ._limits import Limits

LARGEST_BATCH = 1024


class Items(Iterator[Any]):
    """The limits hold for each step, and not for all together."""

    def __init__(self, stream: _native.Stream, limits: Limits) -> None:
        self._stream, self._limits = stream, limits
        self._batch: deque[Any] = deque()
        self._size = 1
        self._is_within_a_step = False

    def __next__(self) -> Any:
        if not self._batch:
            # A generator would seem to be at its end instead.
            if self._is_within_a_step:
                raise RuntimeError(
                    "this iterator was stopped within a step, or another thread is in one; make a new one"
                )
            self._is_within_a_step = True
            self._batch.extend(self._stream.take(self._size, self._limits))
            self._is_within_a_step, self._size = False, min(2 * self._size, LARGEST_BATCH)
            if not self._batch:
                raise StopIteration
        return self._batch.popleft()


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
