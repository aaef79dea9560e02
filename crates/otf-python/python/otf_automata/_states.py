"""What automata have, and languages lack: states."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import Word, counted
from ._base import Base
from ._dictionaries import in_order
from ._limits import DEFAULT, Limits
from ._parts import Parts

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

MOST_NAMED_LETTERS = 8


def caption(label: object) -> str:
    """A state's name in a picture."""
    if isinstance(label, frozenset):
        return "{" + ", ".join(map(caption, in_order(label))) + "}"
    if isinstance(label, tuple):
        return "(" + ", ".join(map(caption, label)) + ")"
    return str(label).encode(errors="backslashreplace").decode()


class WithStates(Base):
    """The states of a large automaton get their names only when somebody asks for those."""

    __slots__ = ("_labels",)

    _labels: tuple[Hashable, ...] | Callable[[int], Hashable] | None

    @classmethod
    def _of(
        cls, inner: _native.Automaton, labels: tuple[Hashable, ...] | Callable[[int], Hashable] | None = None
    ) -> Self:
        made = object.__new__(cls)
        made._inner, made._labels = inner, labels
        return made

    @property
    def labels(self) -> tuple[Any, ...]:
        """The names of the states. A DFA's initial state is the first. Those of `minimal()` are 0, 1 and so on."""
        labels = self._labels
        if not isinstance(labels, tuple):
            numbers = range(self.state_count)
            labels = self._labels = tuple(numbers if labels is None else map(labels, numbers))
        return labels

    @property
    def state_count(self) -> int:
        """The number of states."""
        return self._inner.state_count

    @property
    def transition_count(self) -> int:
        """The number of moves. One on a `Chars` counts once."""
        return self._inner.move_count

    def _label(self) -> Callable[[int], Any]:
        labels = self._labels
        return int if labels is None else labels.__getitem__ if isinstance(labels, tuple) else labels

    def _having(self, role: str) -> set[Any]:
        """Not frozen, so that a constructor cannot take it for a name."""
        return set(map(self._label(), _native.roles(self._inner, DEFAULT)[role]))

    def _names(self) -> list[str]:
        return list(map(caption, self.labels))

    def to_svg(self, **limits: Unpack[Limits]) -> str:
        """A picture with the names of the states, for up to 200 of them."""
        names = self._names() if self.state_count <= _native.MOST_DRAWN_STATES else []
        return _native.draw(self._inner, names, limits)

    def __repr__(self) -> str:
        sizes = f"{counted(self.state_count, 'state')} and {counted(self.transition_count, 'transition')}"
        if self.tracks is not None:
            letters = self.tracks or "no tracks"
        elif not 0 < self._inner.letter_count <= MOST_NAMED_LETTERS or len(letters := repr(self.alphabet)[1:-1]) > 60:
            letters = counted(self._inner.letter_count, "letter")
        return f"<{type(self).__name__} with {sizes} over {letters.removesuffix(',')}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "labels": None if self._labels is None else self.labels}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._labels = state["labels"]


class Nondeterministic(WithStates):
    __slots__ = ()

    @property
    def transitions(self) -> dict[Any, dict[Any, set[Any]]]:
        """A new dictionary, as the constructor takes it."""
        labels = self.labels
        rows: list[dict[Any, set[Any]]] = [{} for _ in labels]
        for source, letter, target in Parts.of(self._inner).all_moves():
            rows[source].setdefault(letter, set()).add(labels[target])
        return dict(zip(labels, rows, strict=True))

    @property
    def initial(self) -> set[Any]:
        """The initial states."""
        return self._having("initial")

    def trace(self, word: Word, **limits: Unpack[Limits]) -> list[frozenset[Any]]:
        """The states in which it can be at the start, and after each letter."""
        label = self._label()
        return [frozenset(map(label, states)) for states in _native.trace(self._inner, word, limits)]


class Deterministic(WithStates):
    __slots__ = ()
    _IS_DFA = True

    @property
    def transitions(self) -> dict[Any, dict[Any, Any]]:
        """A new dictionary, as the constructor takes it."""
        labels = self.labels
        rows: list[dict[Any, Any]] = [{} for _ in labels]
        for source, letter, target in Parts.of(self._inner).all_moves():
            rows[source][letter] = labels[target]
        return dict(zip(labels, rows, strict=True))

    @property
    def initial(self) -> Any:
        """The initial state."""
        return self._label()(0)

    def trace(self, word: Word, **limits: Unpack[Limits]) -> list[Any]:
        """Its state at the start, and after each letter. From a missing move on, that is `None`."""
        label = self._label()
        return [label(states[0]) if states else None for states in _native.trace(self._inner, word, limits)]
