"""Languages of patterns and of word lists."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import Alphabet, Word, instance
from ._automata import DFA
from ._dictionaries import given
from ._errors import AlphabetError, PatternError, PatternFault, warn
from ._language import Language
from ._limits import Limits

if TYPE_CHECKING:
    from typing_extensions import Unpack

FLAG_LETTERS = {
    int(re.ASCII): "a",
    int(re.IGNORECASE): "i",
    int(re.MULTILINE): "m",
    int(re.DOTALL): "s",
    int(re.VERBOSE): "x",
}
KNOWN_FLAGS = sum(FLAG_LETTERS) | int(re.UNICODE)

CONTEXT = 60
"""The characters of a pattern that an error shows on either side of its place."""


@dataclass
class Source:
    """A pattern as it was given, and its flags as a group to put before it."""

    text: str
    prefix: str

    @classmethod
    def of(cls, pattern: str | re.Pattern[str], flags: int, syntax: str) -> Source:
        if syntax not in ("python", "rust"):
            raise ValueError(f"syntax must be 'python' or 'rust', not {syntax!r}")
        flags = int(instance("flags", flags, int))
        if isinstance(pattern, re.Pattern):
            flags |= pattern.flags
            pattern = pattern.pattern
        if flags & ~KNOWN_FLAGS:
            raise ValueError("the flags can be re.ASCII, re.IGNORECASE, re.MULTILINE, re.DOTALL and re.VERBOSE")
        letters = "".join(letter for flag, letter in FLAG_LETTERS.items() if flags & flag) if flags else ""
        if syntax == "rust" and "a" in letters:
            raise ValueError("re.ASCII is for Python's syntax; in Rust's, write (?-u:...)")
        return cls(instance("a pattern", pattern, str), f"(?{letters})" if letters else "")

    @property
    def whole(self) -> str:
        return self.prefix + self.text

    def error(self, position: int | None, cause: str) -> PatternError:
        if position is not None:
            position = max(0, position - len(self.prefix))
        error = PatternError(self.described(position, cause))
        error.pattern, error.position = self.text, position
        return error

    def note(self, position: int, text: str) -> str:
        return self.described(position - len(self.prefix), text)

    def described(self, position: int | None, text: str) -> str:
        if position is None:
            return text
        before = self.text[:position].rpartition("\n")[2][-CONTEXT:]
        after = self.text[position:].partition("\n")[0][:CONTEXT]
        line = "".join(character if character.isprintable() else "?" for character in before + after)
        return f"{text}, at position {position}\n  {line}\n  {' ' * len(before)}^"


def over(inner: _native.Automaton, alphabet: Alphabet | None, limits: Limits) -> Language:
    if alphabet is not None:
        inner, doubt, lost = _native.with_alphabet(inner, given(alphabet), limits)
        warn([doubt or lost and f"the alphabet lacks {lost!r}, so words with it are left out"])
    return Language._of(inner)


def regex(
    pattern: str | re.Pattern[str],
    flags: int = 0,
    *,
    alphabet: Alphabet | None = None,
    search: bool = False,
    syntax: str = "python",
    **limits: Unpack[Limits],
) -> Language:
    """The texts that `re.fullmatch` accepts, or with `search=True` those that `re.search` does.

    The alphabet is all characters, unless `alphabet` lists some, as `"ab"` and `"[a-z]"` do. The syntax
    is that of Python 3.11, without backreferences and look-around, or with `syntax="rust"` that of Rust's `regex`.
    """
    source = Source.of(pattern, flags, syntax)
    try:
        inner, notes = _native.pattern(source.whole, syntax == "python", bool(search), limits)
    except PatternFault as fault:
        raise source.error(*fault.args[1:]) from None
    warn(source.note(position, text) for _, position, text in notes)
    return over(inner, alphabet, limits)


def words(words: Iterable[Word], *, alphabet: Alphabet | None = None, **limits: Unpack[Limits]) -> Language:
    """The language of just these words: texts, or sequences of letters.

    The alphabet of texts is all characters, and that of sequences their letters, unless `alphabet` says otherwise.
    """
    if isinstance(words, (str, bytes)):
        raise TypeError("words takes a list of words, and a single one needs brackets too")
    if isinstance(words, Language) and not words.is_finite():
        raise ValueError("the language has infinitely many words")
    listed: list[Any] = list(words)
    if all(issubclass(kind, str) for kind in set(map(type, listed))):
        return over(_native.word_list(listed, limits), alphabet, limits)
    tree: dict[int, dict[Any, int]] = {0: {}}
    ends = []
    for word in listed:
        state = 0
        for letter in instance("a word", word, Collection):
            if letter == "" or isinstance(letter, _native.Chars):
                raise AlphabetError(f"{letter!r} is no letter of a word")
            state = tree[state].setdefault(letter, len(tree))
            tree.setdefault(state, {})
        ends.append(state)
    return over(DFA(tree, 0, ends)._inner, alphabet, limits)
