"""The classes `NFA` and `DFA`."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import Alphabet
from ._dictionaries import Draft
from ._language import Language
from ._limits import Limits
from ._states import Deterministic, Nondeterministic

if TYPE_CHECKING:
    from typing_extensions import Unpack


class NFA(Nondeterministic, Language):
    """A language with the states of a nondeterministic automaton.

    >>> N = NFA({"p": {"a": {"p", "q"}, "": {"q"}}}, initial="p", accepting={"q"})

    A state is any hashable value, and wherever several states may stand, one will do. A letter is a
    `str`, a `Chars` or an `int`, and `""` is the empty word. `alphabet` may add letters that no move
    reads. With Walnut's header as `tracks`, letters are digits or tuples of them.
    """

    __slots__ = ()

    def __init__(
        self,
        transitions: Mapping[Any, Mapping[Any, Any]],
        initial: Any,
        accepting: Any,
        *,
        alphabet: Alphabet | None = None,
        tracks: str | None = None,
    ) -> None:
        draft = Draft(transitions, initial, is_dfa=False)
        draft.parts.accepting = draft.several(accepting, "accepting")
        self._inner, self._labels = draft.finish(alphabet, tracks)

    @property
    def accepting(self) -> set[Any]:
        """The accepting states."""
        return self._having("accepting")

    def determinize(self, *, complete: bool = False, **limits: Unpack[Limits]) -> DFA:
        """The subset construction, unminimized. Each state's label is a `frozenset` of this one's states."""
        inner, sets = _native.determinize(self._inner, bool(complete), limits)
        label = self._label()
        return DFA._of(inner, lambda state: frozenset(map(label, sets[state])))

    def to_nfa(self) -> NFA:
        """The automaton itself."""
        return self

    def _shown(self) -> NFA:
        return self


class DFA(Deterministic, Language):
    """A language with the states of a deterministic automaton, in which moves may be missing.

    >>> D = DFA({"even": {"a": "odd"}, "odd": {"a": "even"}}, initial="even", accepting={"odd"})

    The arguments are those of `NFA`, but the initial state and each target are one state.
    """

    __slots__ = ()

    def __init__(
        self,
        transitions: Mapping[Any, Mapping[Any, Any]],
        initial: Hashable,
        accepting: Any,
        *,
        alphabet: Alphabet | None = None,
        tracks: str | None = None,
    ) -> None:
        draft = Draft(transitions, initial, is_dfa=True)
        draft.parts.accepting = draft.several(accepting, "accepting")
        self._inner, self._labels = draft.finish(alphabet, tracks)

    @property
    def accepting(self) -> set[Any]:
        """The accepting states."""
        return self._having("accepting")

    def to_nfa(self) -> NFA:
        """The same states and moves as an `NFA`."""
        return NFA._of(self._inner, self._labels)

    def _shown(self) -> DFA:
        return self
