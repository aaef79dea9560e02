"""From nested dictionaries with any names to numbered states."""

from __future__ import annotations

import string
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from typing import Any

from . import _native
from ._arguments import Alphabet, instance, is_several, mapping
from ._errors import AlphabetError, AutomatonError
from ._limits import DEFAULT
from ._parts import Parts


def is_among(value: object, names: Collection[Hashable]) -> bool:
    try:
        return not isinstance(value, set) and value in names
    except TypeError:
        return False


def is_one_name(value: object, names: Collection[Hashable]) -> bool:
    """Whether a value is one state, and not several."""
    if not is_several(value):
        return True
    if not is_among(value, names):
        return False
    if isinstance(value, frozenset) and all(member in names for member in value):
        raise ambiguous(value)
    return True


def ambiguous(value: object) -> AutomatonError:
    return AutomatonError(f"{value!r} could be one state or several; write a set or a list of the states")


def in_order(names: Iterable[Any]) -> list[Any]:
    """A set's own order differs from run to run, and so would the numbers of its states."""
    if not isinstance(names, (set, frozenset)) or len(names) < 2:
        return list(names)
    return sorted(names, key=lambda name: (len(text := repr(name)), text))


class Draft:
    """An automaton whose states are numbered as they come: the keys first, but a DFA's initial state before all."""

    def __init__(self, transitions: Mapping[Any, Mapping[Any, Any]], initial: object, is_dfa: bool) -> None:
        self.transitions = mapping("transitions", transitions)
        self.is_dfa = is_dfa
        names = {self.hashable(initial): None, **transitions} if is_dfa else transitions
        self.numbers = {name: number for number, name in enumerate(names)}
        self.parts = Parts()
        self.new_tuples: list[tuple[Any, ...]] = []
        """Targets that are no keys, and are taken for names."""
        self.add_moves()
        self.parts.initial = [0] if is_dfa else self.several(initial)
        if is_dfa and transitions and initial not in transitions and 0 not in self.parts.moves[2::3]:
            raise self.unknown("initial", initial)

    @staticmethod
    def hashable(name: Any) -> Any:
        try:
            hash(name)
        except TypeError:
            raise AutomatonError(f"{name!r} cannot name a state, since it is not hashable") from None
        return name

    def add(self, name: Any) -> int:
        return self.numbers.setdefault(self.hashable(name), len(self.numbers))

    def add_moves(self) -> None:
        positions: dict[Any, int] = {}
        numbers, moves = self.numbers, list[int]()
        for name, row in self.transitions.items():
            source = numbers[name]
            for letter, value in mapping("the moves of a state", row).items():
                position = None if letter == "" else positions.setdefault(letter, len(positions))
                if self.is_dfa:
                    value = (value,)
                elif type(value) is not set or not value <= numbers.keys():
                    value = self.targets(value)
                for target in value:
                    try:
                        number = numbers[target]
                    except (KeyError, TypeError):
                        number = self.add(target)
                    if position is None:
                        self.parts.epsilon_moves.append((source, number))
                    else:
                        moves += source, position, number
        self.parts.moves.fromlist(moves)
        self.parts.epsilon_moves.sort()
        self.parts.letters = list(positions)
        for name in self.new_tuples:
            if not name or any(member in self.numbers for member in name):
                raise ambiguous(name)

    def targets(self, value: Any) -> list[Any]:
        if is_one_name(value, self.transitions):
            return [value]
        if not isinstance(value, tuple):
            return in_order(value)
        self.new_tuples.append(value)
        return [value]

    def several(self, value: Any, role: str = "initial") -> list[int]:
        """The numbers of one state or several."""
        if type(value) is set and value <= self.numbers.keys():
            return [self.numbers[name] for name in value]
        names = [value] if is_one_name(value, self.numbers) else in_order(value)
        return [self.find(role, name) for name in names]

    def find(self, role: str, name: Any) -> int:
        if is_among(name, self.numbers):
            return self.numbers[name]
        if self.transitions or role != "initial":
            raise self.unknown(role, name)
        return self.add(name)

    @staticmethod
    def unknown(role: str, name: object) -> AutomatonError:
        return AutomatonError(f"{role} names {name!r}, which is in no transition; if it is meant, add {name!r}: {{}}")

    def finish(self, alphabet: Alphabet | None, tracks: str | None) -> tuple[_native.Automaton, tuple[Hashable, ...]]:
        """The automaton, and the names of its states."""
        self.parts.state_count = len(self.numbers)
        if tracks is not None:
            if alphabet is not None:
                raise AlphabetError("tracks= has its own letters, so leave out alphabet=")
            self.parts.tracks = (instance("tracks", tracks, str), [])
        if alphabet is not None:
            self.parts.letters += self.wider(alphabet)
        return self.parts.build(self.is_dfa), tuple(self.numbers)

    def wider(self, alphabet: Alphabet) -> list[Any]:
        """The letters of an alphabet, which must have those of the moves."""
        letters = _native.alphabet(_native.with_alphabet(Parts().build(False), given(alphabet), DEFAULT)[0], DEFAULT)
        classes = [letter for letter in letters if isinstance(letter, _native.Chars)]
        if any(isinstance(letter, int) for letter in self.parts.letters):
            letters = [int(own) if isinstance(own, str) and own in set(string.digits) else own for own in letters]
        elif self.parts.letters:
            letters = [str(own) if isinstance(own, int) else own for own in letters]
        known = set(letters)
        for letter in self.parts.letters:
            for member in letter if isinstance(letter, _native.Chars) and letter not in known else [letter]:
                if member not in known and not any(member in own for own in classes):
                    raise AlphabetError(f"a move reads {member!r}, which the alphabet lacks")
        return letters


def given(alphabet: Alphabet) -> str | list[Any]:
    """The value of `alphabet=` as the native module takes it."""
    if isinstance(alphabet, str):
        return alphabet
    if isinstance(alphabet, _native.Chars):
        return [alphabet]
    return list(alphabet if isinstance(alphabet, Iterator) else instance("alphabet", alphabet, Collection))
