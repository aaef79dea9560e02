"""Automata whose states have outputs, such as Moore machines and Walnut's word automata."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _conversions, _native
from ._arguments import Alphabet, Word, instance, is_several
from ._base import Base
from ._dictionaries import Draft
from ._errors import AutomatonError
from ._language import Language
from ._limits import DEFAULT, Limits
from ._parts import Parts
from ._states import Deterministic, Nondeterministic, WithStates

if TYPE_CHECKING:
    from typing_extensions import Unpack


def ordered(outputs: Iterable[int | str]) -> list[int | str]:
    return sorted(outputs, key=lambda output: (isinstance(output, str), output))


class WithOutputs(WithStates):
    """Two are equal if they give every word the same outputs."""

    __slots__ = ()

    def _build(self, draft: Draft, outputs: Mapping[Any, Any], alphabet: Alphabet | None, tracks: str | None) -> None:
        draft.parts.outputs = []
        for name, value in instance("outputs", outputs, Mapping).items():
            several = value if is_several(value) else [value]
            draft.parts.outputs += [(draft.find("outputs", name), output) for output in several]
        self._inner, self._labels = draft.finish(alphabet, tracks)

    def _output_sets(self) -> dict[int, set[int | str]]:
        sets: dict[int, set[int | str]] = {}
        for state, output in _native.roles(self._inner, DEFAULT)["outputs"]:
            sets.setdefault(state, set()).add(output)
        return sets

    @property
    def outputs(self) -> dict[Any, frozenset[int | str]]:
        """The outputs of each state that has any."""
        label = self._label()
        return {label(state): frozenset(outputs) for state, outputs in self._output_sets().items()}

    def outputs_of(self, word: Word, **limits: Unpack[Limits]) -> frozenset[int | str]:
        """The outputs of all states in which the word can end."""
        return frozenset(_native.outputs_after(self._inner, word, limits))

    def language(self, *outputs: int | str) -> Language:
        """The words that have one of these outputs, or by default any."""
        if any(map(is_several, outputs)):
            raise TypeError("each output is an argument of its own, as in language(1, 2)")
        parts = Parts.of(self._inner)
        parts.accepting = [state for state, output in parts.outputs or [] if not outputs or output in outputs]
        parts.outputs = None
        return Language._of(parts.build(is_dfa=False))

    def minimal(
        self, *, keep: str = "all", complete: bool = False, algorithm: str | None = None, **limits: Unpack[Limits]
    ) -> OutputDFA:
        """The minimal DFA that gives each word `"all"` its outputs, or only the `"least"`, as a lexer does."""
        if keep not in ("all", "least"):
            raise ValueError(f"keep must be 'all' or 'least', not {keep!r}")
        return OutputDFA._of(_native.minimal(self._inner, bool(complete), algorithm, keep == "least", limits))

    def reduce(self, **limits: Unpack[Limits]) -> OutputNFA:
        """A small NFA, found without determinizing."""
        return OutputNFA._of(_native.transform(_native.Unary.Reduce, self._inner, limits))

    def counterexample(self, other: WithOutputs, **limits: Unpack[Limits]) -> Any:
        """A word to which the two give different outputs, or `None`."""
        if not isinstance(other, WithOutputs):
            raise TypeError(f"expected an OutputNFA or an OutputDFA, not {type(other).__name__}")
        return _native.counterexample(self._inner, other._inner, limits)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WithOutputs):
            return NotImplemented
        return self is other or _native.are_equal(self._inner, other._inner, DEFAULT)

    __hash__ = Base.__hash__

    def to_networkx(self) -> Any:
        """A `MultiDiGraph`, whose edges have a `label`, and whose nodes have `initial` and `outputs`."""
        graph, outputs = _conversions.to_networkx(self), self.outputs
        for state, attributes in graph.nodes.items():
            attributes["outputs"] = outputs.get(state, frozenset())
        return graph

    def _names(self) -> list[str]:
        """The native module shows the outputs only if all are numbers."""
        names, sets = super()._names(), self._output_sets()
        if any(isinstance(output, str) for outputs in sets.values() for output in outputs):
            for state, outputs in sets.items():
                names[state] += "/" + ",".join(map(str, ordered(outputs)))
        return names


class OutputNFA(Nondeterministic, WithOutputs):
    """Like `NFA`, but `outputs` gives states one output or several. An output is an `int` or a `str`."""

    __slots__ = ()

    def __init__(
        self,
        transitions: Mapping[Any, Mapping[Any, Any]],
        initial: Any,
        outputs: Mapping[Any, Any],
        *,
        alphabet: Alphabet | None = None,
        tracks: str | None = None,
    ) -> None:
        self._build(Draft(transitions, initial, is_dfa=False), outputs, alphabet, tracks)


class OutputDFA(Deterministic, WithOutputs):
    """Like `DFA`, but `outputs` gives states one output or several. Call it with a word to get that word's.

    >>> parity = OutputDFA({0: {"1": 1}, 1: {"1": 0}}, initial=0, outputs={0: "even", 1: "odd"})
    >>> parity("111")
    'odd'
    """

    __slots__ = ()

    def __init__(
        self,
        transitions: Mapping[Any, Mapping[Any, Any]],
        initial: Hashable,
        outputs: Mapping[Any, Any],
        *,
        alphabet: Alphabet | None = None,
        tracks: str | None = None,
    ) -> None:
        self._build(Draft(transitions, initial, is_dfa=True), outputs, alphabet, tracks)

    def __call__(self, word: Word, **limits: Unpack[Limits]) -> int | str | None:
        """The one output of the word, or `None` if it has none."""
        outputs = self.outputs_of(word, **limits)
        if len(outputs) > 1:
            raise AutomatonError(f"the word has the outputs {ordered(outputs)}; use outputs_of, or keep='least'")
        return next(iter(outputs), None)
