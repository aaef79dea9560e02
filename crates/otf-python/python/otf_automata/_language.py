"""The class `Language`."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterator
from types import EllipsisType
from typing import TYPE_CHECKING, Any

import otf_automata as otf

from . import _conversions, _native
from ._arguments import Alphabet, Word, natural
from ._base import GLANCE, Base
from ._dictionaries import given
from ._errors import AlphabetError, LimitError, warn
from ._limits import DEFAULT, Limits
from ._native import Binary, Unary
from ._streams import Items, first_few

if TYPE_CHECKING:
    from typing_extensions import Unpack


def operand(language: Language) -> _native.Automaton:
    if isinstance(language, Language):
        return language._inner
    advice = "; make one with otf.regex or otf.words" if isinstance(language, (str, list, set)) else ""
    raise TypeError(f"expected a Language, not {type(language).__name__}{advice}")


class Language(Base):
    """A regular language, which never changes. Make one with `regex`, `words`, `read`, `NFA` or `DFA`.

    It is held as an NFA, and its minimal DFA is computed when a question needs that. Two are equal,
    and have one hash, if they have the same words. A word is a `str` if all letters are characters,
    and otherwise a tuple.
    """

    __slots__ = ()

    def __init__(self) -> None:
        raise TypeError("make a Language with otf.regex, otf.words, otf.read, otf.NFA or otf.DFA")

    # Words

    def __contains__(self, word: Word) -> bool:
        answer = _native.accepts_at_once(self._inner, word)
        return _native.accepts(self._inner, word, DEFAULT) if answer is None else answer

    def accepts(self, word: Word, **limits: Unpack[Limits]) -> bool:
        """`word in self`."""
        return _native.accepts(self._inner, word, limits)

    def __iter__(self) -> Iterator[Any]:
        return self.words()

    def words(self, *, length: int | None = None, **limits: Unpack[Limits]) -> Iterator[Any]:
        """All words, or those of one length: shortest first, and then in the alphabet's order. It needs no DFA."""
        return Items(_native.words(self._inner, None if length is None else natural("length", length), limits), limits)

    def shortest(self, **limits: Unpack[Limits]) -> Any:
        """The first of `words()`, or `None`."""
        return next(self.words(**limits), None)

    def sample(self, length: int, *, seed: int | None = None, **limits: Unpack[Limits]) -> Any:
        """One of the words of this length, each with the same chance. It raises `ValueError` if there is none."""
        return next(self.samples(length, seed=seed, **limits))

    def samples(self, length: int, *, seed: int | None = None, **limits: Unpack[Limits]) -> Iterator[Any]:
        """Independent samples without end. All but the first are far cheaper than a call of `sample`."""
        seed = int.from_bytes(os.urandom(8), "little") if seed is None else operator.index(seed) % 2**64
        return Items(_native.samples(self._inner, natural("length", length), seed, limits), limits)

    def count(self, length: int, **limits: Unpack[Limits]) -> int:
        """The exact number of words of this length."""
        return _native.count(self._inner, natural("length", length), limits) or 0

    def cardinality(self, **limits: Unpack[Limits]) -> int | float:
        """The exact number of words, or `math.inf`."""
        count = _native.count(self._inner, None, limits)
        return math.inf if count is None else count

    def is_empty(self, **limits: Unpack[Limits]) -> bool:
        """`not self`."""
        return _native.is_empty(self._inner, limits)

    def __bool__(self) -> bool:
        return not _native.is_empty(self._inner, DEFAULT)

    def is_finite(self, **limits: Unpack[Limits]) -> bool:
        """Whether it has finitely many words. It needs no DFA."""
        return _native.is_finite(self._inner, limits)

    # Comparisons

    def counterexample(self, other: Language, **limits: Unpack[Limits]) -> Any:
        """A word that only one of the two has, or `None`. It is a shortest one, unless that takes large DFAs.

        The empty word is false in an `if`, so test the result with `is None`.
        """
        return _native.counterexample(self._inner, operand(other), limits)

    def issubset(self, other: Language, **limits: Unpack[Limits]) -> bool:
        """`self <= other`. If not, `(self - other).shortest()` shows why."""
        return _native.includes(operand(other), self._inner, limits)

    def issuperset(self, other: Language, **limits: Unpack[Limits]) -> bool:
        """`self >= other`."""
        return _native.includes(self._inner, operand(other), limits)

    def isdisjoint(self, other: Language, **limits: Unpack[Limits]) -> bool:
        """Whether no word is in both. It stops at the first that is."""
        return _native.is_disjoint(self._inner, operand(other), limits)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self is other or _native.are_equal(self._inner, other._inner, DEFAULT)

    __hash__ = Base.__hash__

    def __le__(self, other: Language) -> bool:
        return _native.includes(other._inner, self._inner, DEFAULT) if isinstance(other, Language) else NotImplemented

    def __ge__(self, other: Language) -> bool:
        return _native.includes(self._inner, other._inner, DEFAULT) if isinstance(other, Language) else NotImplemented

    def __lt__(self, other: Language) -> bool:
        return (self.issubset(other) and not self.issuperset(other)) if isinstance(other, Language) else NotImplemented

    def __gt__(self, other: Language) -> bool:
        return (self.issuperset(other) and not self.issubset(other)) if isinstance(other, Language) else NotImplemented

    # Operations. A result has the letters of both operands.

    def _with(self, operation: Binary, other: Language, limits: Limits) -> Language:
        return Language._of(_native.combine(operation, self._inner, operand(other), limits))

    def _with_all(self, operation: Binary, others: tuple[Language, ...], limits: Limits) -> Language:
        """In halves, so that each operand is copied only a few times."""
        if len(others) < 2:
            return self._with(operation, others[0], limits) if others else self
        half = len(others) // 2
        later = Language._of(operand(others[half]))._with_all(operation, others[half + 1 :], limits)
        return self._with_all(operation, others[:half], limits)._with(operation, later, limits)

    def _operator(self, operation: Binary, other: Language) -> Language:
        if not isinstance(other, Language):
            return NotImplemented
        return Language._of(_native.combine(operation, self._inner, other._inner, DEFAULT))

    def union(self, *others: Language, **limits: Unpack[Limits]) -> Language:
        """`self | other | ...`."""
        return self._with_all(Binary.Union, others, limits)

    def intersection(self, *others: Language, **limits: Unpack[Limits]) -> Language:
        """`self & other & ...`."""
        result = self
        for other in others:
            result = result._with(Binary.Intersection, other, limits)
        return result

    def concatenate(self, *others: Language, **limits: Unpack[Limits]) -> Language:
        """`self + other + ...`."""
        return self._with_all(Binary.Concatenation, others, limits)

    def difference(self, other: Language, **limits: Unpack[Limits]) -> Language:
        """`self - other`."""
        return self._with(Binary.Difference, other, limits)

    def symmetric_difference(self, other: Language, **limits: Unpack[Limits]) -> Language:
        """`self ^ other`."""
        return self._with(Binary.SymmetricDifference, other, limits)

    def complement(self, **limits: Unpack[Limits]) -> Language:
        """`~self`: the other words over its alphabet."""
        return Language._of(_native.transform(Unary.Complement, self._inner, limits))

    def __or__(self, other: Language) -> Language:
        return self._operator(Binary.Union, other)

    def __and__(self, other: Language) -> Language:
        return self._operator(Binary.Intersection, other)

    def __add__(self, other: Language) -> Language:
        return self._operator(Binary.Concatenation, other)

    def __sub__(self, other: Language) -> Language:
        return self._operator(Binary.Difference, other)

    def __xor__(self, other: Language) -> Language:
        return self._operator(Binary.SymmetricDifference, other)

    def __invert__(self) -> Language:
        return Language._of(_native.transform(Unary.Complement, self._inner, DEFAULT))

    def star(self, **limits: Unpack[Limits]) -> Language:
        """Any number of its words in a row."""
        return Language._of(_native.transform(Unary.Star, self._inner, limits))

    def repeat(self, least: int, most: int | None | EllipsisType = ..., **limits: Unpack[Limits]) -> Language:
        """`repeat(3)` is three of its words in a row, `repeat(2, 5)` two to five, and `repeat(2, None)` two or more."""
        least = natural("least", least)
        most = least if most is ... else None if most is None else natural("most", most)
        if most is not None and most < least:
            raise ValueError(f"most is {most}, which is less than least, {least}")
        return Language._of(_native.repeat(self._inner, least, most, limits))

    def reverse(self, **limits: Unpack[Limits]) -> Language:
        """Its words read backwards."""
        return Language._of(_native.transform(Unary.Reverse, self._inner, limits))

    def prefixes(self, **limits: Unpack[Limits]) -> Language:
        """The beginnings of its words, of any length."""
        return Language._of(_native.transform(Unary.Prefixes, self._inner, limits))

    def left_quotient(self, beginnings: Language, **limits: Unpack[Limits]) -> Language:
        """What is left of its words when one of `beginnings` is taken off."""
        return self._with(Binary.LeftQuotient, beginnings, limits)

    def right_quotient(self, endings: Language, **limits: Unpack[Limits]) -> Language:
        """What is left of its words when one of `endings` is taken off."""
        return self._with(Binary.RightQuotient, endings, limits)

    def with_alphabet(self, alphabet: Alphabet, **limits: Unpack[Limits]) -> Language:
        """Its words that have only these letters, which are then its alphabet: `"ab"`, `"[a-z]"`, or a list."""
        inner, doubt, _ = _native.with_alphabet(self._inner, given(alphabet), limits)
        warn([doubt])
        return Language._of(inner)

    # Other forms

    def minimal(self, *, complete: bool = False, algorithm: str | None = None, **limits: Unpack[Limits]) -> otf.DFA:
        """The minimal DFA, numbered breadth-first from 0. It has a dead state only if it is to be `complete`.

        By default several algorithms race; `algorithm` names one, such as `"sc"` or `"brz"`.
        """
        return otf.DFA._of(_native.minimal(self._inner, bool(complete), algorithm, False, limits))

    def reduce(self, **limits: Unpack[Limits]) -> otf.NFA:
        """A small NFA, found without determinizing."""
        return otf.NFA._of(_native.transform(Unary.Reduce, self._inner, limits))

    def to_nfa(self) -> otf.NFA:
        """The NFA in which it is held."""
        return otf.NFA._of(self._inner)

    def to_regex(self, *, max_length: int = 1 << 20, **limits: Unpack[Limits]) -> str:
        """A short pattern for `re.fullmatch`. It raises `WriteError` if that would take over `max_length` bytes."""
        return _native.to_regex(self._inner, natural("max_length", max_length), limits)

    def to_svg(self, **limits: Unpack[Limits]) -> str:
        """A picture of the minimal DFA, for up to 200 states."""
        return self.minimal(**limits).to_svg(**limits)

    def table(self, **limits: Unpack[Limits]) -> otf.Table:
        """The minimal DFA as a dense table over bytes. Characters are read in UTF-8, and integers are bytes."""
        return otf.Table._of(_native.Table.of(self._inner, limits))

    def _shown(self) -> otf.NFA | otf.DFA:
        """The automaton that stands for it in other packages."""
        return self.minimal()

    def to_automata_lib(self) -> Any:
        """An `NFA` of automata-lib for an `NFA`, and otherwise a `DFA`."""
        return _conversions.to_automata_lib(self._shown())

    def to_interegular(self, **limits: Unpack[Limits]) -> Any:
        """The minimal DFA as an `FSM` of interegular."""
        return _conversions.to_interegular(self.minimal(**limits))

    def to_networkx(self) -> Any:
        """A `MultiDiGraph`, whose edges have a `label`, and whose nodes have `initial` and `accepting`."""
        return _conversions.to_networkx(self._shown())

    def __repr__(self) -> str:
        try:
            return f"<Language {first_few(self.words(**GLANCE))}>"
        except (LimitError, AlphabetError):
            return f"<Language of {self.to_nfa()!r}>"
