"""The types of arguments, and checks that say what is wrong with one."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias, TypeGuard, TypeVar

from ._native import Chars

Letter: TypeAlias = str | int | Chars | tuple[int, ...]
Word: TypeAlias = str | Sequence[Any]
Alphabet: TypeAlias = str | Chars | Iterable[Letter]
Path: TypeAlias = str | os.PathLike[str]

T = TypeVar("T")


def natural(name: str, value: int) -> int:
    """A count that the native module can take."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an int, not {type(value).__name__}") from None
    if not 0 <= number <= sys.maxsize:
        raise ValueError(f"{name} must be between 0 and {sys.maxsize}")
    return number


def instance(name: str, value: T, kind: type) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be of type {kind.__name__}, not {type(value).__name__}")
    return value


def mapping(name: str, value: Mapping[Any, T]) -> Mapping[Any, T]:
    return value if type(value) is dict else instance(name, value, Mapping)


def is_several(value: object) -> TypeGuard[Iterable[Any]]:
    """A text is one value. So is a language, which may be endless."""
    # Asking an abstract class takes ten times as long, so the usual types come first.
    return not isinstance(value, (str, int, bytes)) and isinstance(value, (set, list, Collection, Iterator))


def listed(value: object, kind: type[T]) -> list[T]:
    """A keyword that takes one value, or several."""
    if value is None:
        return []
    values: Iterable[Any] = value if is_several(value) else [value]
    return [instance("each value", item, kind) for item in values]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
