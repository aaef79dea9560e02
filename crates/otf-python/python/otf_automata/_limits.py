"""Limits on time, memory, states and threads."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, TypedDict

from . import _native

if TYPE_CHECKING:
    from datetime import timedelta

    from typing_extensions import Unpack


class Limits(TypedDict, total=False):
    """The keywords that every call takes which can be long. `None` stands for the default."""

    timeout: float | str | timedelta | None
    """Seconds, or a text such as `"10m"`. The default is no limit."""
    max_memory: float | str | None
    """Bytes, or a text such as `"2G"`. The default is four fifths of what is free."""
    max_states: float | str | None
    """The DFA states that an algorithm may hold at one time."""
    threads: int | None
    """The most threads that work at one time. The default is one for each core."""


ENCLOSING: ContextVar[Limits] = ContextVar("otf_automata.limits")
"""The native module reads this at every call."""

DEFAULT: Limits = {}
"""For operators, which have no keywords."""


@contextmanager
def limits(**limits: Unpack[Limits]) -> Iterator[None]:
    """Within `with limits(...)`, each call has these limits for itself, but for those that it is given.

    That is the way to limit an operator such as `L - M`. It holds for the present thread or task.
    """
    _native.check_limits(limits)
    token = ENCLOSING.set({**ENCLOSING.get(DEFAULT), **limits})
    try:
        yield
    finally:
        ENCLOSING.reset(token)
