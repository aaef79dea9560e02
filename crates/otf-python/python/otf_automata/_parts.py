"""An automaton as plain lists, in which states are numbers. `parts.rs` is the other half."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._limits import DEFAULT


@dataclass
class Parts:
    """Pickles hold these fields by name, so later releases must go on reading them."""

    state_count: int = 0
    letters: list[Any] = field(default_factory=list)
    moves: array[int] = field(default_factory=lambda: array("I"))
    """Three numbers for each: source, position in `letters`, and target."""
    initial: list[int] = field(default_factory=list)
    accepting: list[int] = field(default_factory=list)
    epsilon_moves: list[tuple[int, int]] = field(default_factory=list)
    outputs: list[tuple[int, int | str]] | None = None
    tracks: tuple[str, list[str]] | None = None
    """Walnut's header, and the digits of the systems that it names."""
    has_pairs: bool = False
    mata_text: bytes | None = None
    """Stands for the letters and moves of an automaton over bits."""

    @classmethod
    def of(cls, automaton: _native.Automaton) -> Parts:
        letters, moves = _native.moves(automaton, DEFAULT)
        roles, tracks = _native.roles(automaton, DEFAULT), _native.track_header(automaton)
        return cls(automaton.state_count, letters, array("I", moves), tracks=tracks, **roles)

    def build(self, is_dfa: bool) -> _native.Automaton:
        if self.mata_text is not None:
            return _native.restore_mata(self, self.mata_text, is_dfa, DEFAULT)
        try:
            return _native.build(self, self.moves.tobytes(), is_dfa, DEFAULT)
        except TypeError as error:
            # The error about a letter or an output comes inside one about the field that holds it.
            raise error.__cause__ or error from None

    def all_moves(self) -> Iterator[tuple[int, Any, int]]:
        """Source, letter and target. The letter of an epsilon move is the empty text."""
        numbers = iter(self.moves)
        for source, letter, target in zip(numbers, numbers, numbers, strict=True):
            yield source, self.letters[letter], target
        for source, target in self.epsilon_moves:
            yield source, "", target
