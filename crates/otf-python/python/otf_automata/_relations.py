"""What the prover defines: relations between numbers, and automatic sequences."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _native
from ._arguments import counted
from ._automata import DFA
from ._base import GLANCE, PICKLE_VERSION, Unchanging, check_version
from ._errors import Error
from ._limits import DEFAULT, Limits
from ._outputs import OutputDFA
from ._streams import Items, first_few

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


def check_picklable(inner: _native.Relation | _native.Word) -> None:
    if not inner.is_built_in(DEFAULT):
        raise TypeError("only its prover knows its numeration system, so it cannot be pickled; its automaton can")


class Relation(Unchanging):
    """The values of its variables that make a formula true. It is a test, a list of numbers, and a picture.

    >>> square = Prover().define("square", "n>0 & Ei At t<n => T[i+t]=T[i+n+t]")
    >>> square(6), square(n=5), list(itertools.islice(square.values(), 6))
    (True, False, [1, 2, 3, 4, 6, 8])
    """

    __slots__ = ("_inner",)

    _inner: _native.Relation

    def __init__(self) -> None:
        raise TypeError("make a Relation with Prover.define or Prover.evaluate")

    @classmethod
    def _of(cls, inner: _native.Relation) -> Self:
        made = object.__new__(cls)
        made._inner = inner
        return made

    @property
    def variables(self) -> tuple[str, ...]:
        """In alphabetical order, as in Walnut. Those of a predicate that has only positions are `_0`, `_1` and so on."""
        return tuple(f"_{int(name[1:])}" if name.startswith("%") else name for name in self._inner.variables())

    @property
    def systems(self) -> tuple[str, ...]:
        """The numeration system of each variable, such as `"msd_2"`."""
        return tuple(self._inner.tracks())

    @property
    def automaton(self) -> DFA:
        """Its minimal DFA, which reads a digit of each variable at a time."""
        return DFA._of(self._inner.automaton(DEFAULT))

    def __call__(self, /, *values: SupportsIndex, **named: SupportsIndex) -> bool:
        """Whether it holds of these numbers, which come in the order of `variables` or by name."""
        variables = self.variables
        if len(values) > len(variables) or named.keys() != set(variables[len(values) :]):
            raise TypeError(f"the relation takes one value for each of its variables: {', '.join(variables) or 'none'}")
        ordered = [*values, *(named[name] for name in variables[len(values) :])]
        return self._inner.holds(list(map(operator.index, ordered)), DEFAULT)

    def __contains__(self, value: int | tuple[int, ...]) -> bool:
        return self(*value) if isinstance(value, tuple) else self(value)

    def values(self, **limits: Unpack[Limits]) -> Iterator[Any]:
        """Each solution once, those with shorter numerals first: numbers for one variable, and otherwise tuples."""
        return Items(self._inner.solutions(limits), limits)

    def __iter__(self) -> Iterator[Any]:
        return self.values()

    def is_empty(self, **limits: Unpack[Limits]) -> bool:
        """Whether it has no solution."""
        return next(self.values(**limits), None) is None

    def is_finite(self, **limits: Unpack[Limits]) -> bool:
        """Whether it has finitely many solutions."""
        return self._inner.is_finite(limits)

    def __bool__(self) -> bool:
        truth = self._inner.truth()
        if truth is None:
            raise TypeError(f"it is neither true nor false, since it leaves {', '.join(self.variables)} free")
        return truth

    def __eq__(self, other: object) -> bool:
        """Whether the two have the same systems and solutions, and the same variables if both have names for them."""
        if isinstance(other, bool) and not self.variables:
            return bool(self) == other
        if not isinstance(other, Relation):
            return NotImplemented
        names = [own.variables for own in (self, other) if not any(name.startswith("_") for name in own.variables)]
        return len(set(names)) < 2 and self._inner.is_same_as(other._inner, DEFAULT)

    def __hash__(self) -> int:
        return hash((self.systems, *itertools.islice(self.values(), 4)) if self.variables else bool(self))

    def to_svg(self, **limits: Unpack[Limits]) -> str:
        """A picture of its automaton, for up to 200 states."""
        return self.automaton.to_svg(**limits)

    def _repr_svg_(self) -> str | None:
        is_shown = self.variables and self._inner.state_count() <= _native.MOST_DRAWN_STATES
        return self.automaton._repr_svg_() if is_shown else None

    def __repr__(self) -> str:
        if not self.variables:
            return f"<Relation without variables: {bool(self)}>"
        try:
            shown = f": {first_few(self.values(**GLANCE), 8)}"
        except (Error, ValueError):
            shown = ""
        states = counted(self._inner.state_count(), "state")
        return f"<Relation of {', '.join(self.variables)} in {' '.join(self.systems)} with {states}{shown}>"

    def __getstate__(self) -> dict[str, Any]:
        check_picklable(self._inner)
        return {"version": PICKLE_VERSION, "automaton": self.automaton, "variables": self._inner.variables()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_version(state)
        self._inner = _native.Relation.restore(state["automaton"]._inner, state["variables"], DEFAULT)


class AutomaticSequence(Unchanging):
    """What Walnut calls a word, such as `T` in `T[i]`. Index it with a number, a slice, or a tuple for several tracks.

    >>> Prover().sequence("T")[:8]
    [0, 1, 1, 0, 1, 0, 0, 1]
    """

    __slots__ = ("_inner",)

    _inner: _native.Word

    def __init__(self) -> None:
        raise TypeError("make an AutomaticSequence with Prover.sequence")

    @classmethod
    def _of(cls, inner: _native.Word) -> Self:
        made = object.__new__(cls)
        made._inner = inner
        return made

    @property
    def systems(self) -> tuple[str, ...]:
        """The numeration system of each index."""
        return tuple(self._inner.tracks())

    @property
    def automaton(self) -> OutputDFA:
        """Its DFA with outputs."""
        return OutputDFA._of(self._inner.automaton(DEFAULT))

    @overload
    def __getitem__(self, index: int | tuple[int, ...]) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | tuple[int, ...] | slice) -> int | list[int]:
        if isinstance(index, slice):
            if index.stop is None:
                raise ValueError("the sequence is infinite, so a slice needs an end")
            return [self[at] for at in range(index.start or 0, index.stop, 1 if index.step is None else index.step)]
        indices = list(map(operator.index, index if isinstance(index, tuple) else [index]))
        letter = self._inner.letter_at(indices, DEFAULT)
        if letter is None:
            raise IndexError(f"the sequence has no letter at {index}")
        return letter

    def __iter__(self) -> Iterator[int]:
        return (self[index] for index in itertools.count())

    def __eq__(self, other: object) -> bool:
        """Whether the two have the same systems, and the same letter at all indices."""
        if not isinstance(other, AutomaticSequence):
            return NotImplemented
        return self._inner.is_same_as(other._inner, DEFAULT)

    def __hash__(self) -> int:
        return hash(self.systems)

    __contains__ = None
    """A search for a letter that never comes would never end."""

    def to_svg(self, **limits: Unpack[Limits]) -> str:
        """A picture of its automaton, for up to 200 states."""
        return self.automaton.to_svg(**limits)

    def _repr_svg_(self) -> str | None:
        return self.automaton._repr_svg_() if self._inner.state_count() <= _native.MOST_DRAWN_STATES else None

    def __repr__(self) -> str:
        try:
            shown = f": {', '.join(map(str, self[:12]))}, ..."
        except (ValueError, IndexError):
            shown = ""
        states = counted(self._inner.state_count(), "state")
        return f"<AutomaticSequence in {' '.join(self.systems)} with {states}{shown}>"

    def __getstate__(self) -> dict[str, Any]:
        check_picklable(self._inner)
        return {"version": PICKLE_VERSION, "automaton": self.automaton}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_version(state)
        self._inner = _native.Word.restore(state["automaton"]._inner, DEFAULT)
