"""Dense tables, and lexers."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._arguments import counted, instance, listed
from ._base import PICKLE_VERSION, Unchanging, check_version
from ._conversions import optional
from ._errors import LexError, PatternFault, warn
from ._limits import Limits
from ._patterns import Source

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray
    from typing_extensions import Self, Unpack


class Table(Unchanging):
    """A DFA over bytes, from `Language.table` or `Lexer.table`. Its arrays need numpy, and are read-only.

    A byte leads from a state to `moves[state, classes[byte]]`.
    """

    __slots__ = ("_arrays", "_inner")

    DEAD = 0
    """The state that accepts no text."""
    START = 1
    """The initial state."""

    _inner: _native.Table
    _arrays: dict[str, Any]

    def __init__(self) -> None:
        raise TypeError("make a Table with Language.table")

    @classmethod
    def _of(cls, inner: _native.Table) -> Self:
        made = object.__new__(cls)
        made._inner, made._arrays = inner, {}
        return made

    def _array(self, name: str, kind: str) -> Any:
        if name not in self._arrays:
            self._arrays[name] = optional("numpy").frombuffer(getattr(self._inner, name)(), dtype=kind)
        return self._arrays[name]

    @property
    def moves(self) -> NDArray[numpy.uint32]:
        """A row for each state, and a column for each class of bytes."""
        moves: NDArray[numpy.uint32] = self._array("moves", "uint32")
        return moves.reshape(self._inner.shape())

    @property
    def classes(self) -> NDArray[numpy.uint8]:
        """The column of each of the 256 bytes."""
        classes: NDArray[numpy.uint8] = self._array("classes", "uint8")
        return classes

    @property
    def rules(self) -> NDArray[numpy.int32]:
        """For each state, the number of the lexer's rule that wins there if the text ends, or -1."""
        rules: NDArray[numpy.int32] = self._array("rules", "int32")
        return rules

    @property
    def accepting(self) -> NDArray[numpy.bool_]:
        """For each state, whether it accepts."""
        if "accepting" not in self._arrays:
            self._arrays["accepting"] = self.rules >= 0
            self._arrays["accepting"].flags.writeable = False
        return self._array("accepting", "bool")  # type: ignore[no-any-return]

    def __contains__(self, text: str | bytes) -> bool:
        return self._inner.is_match(text.encode() if isinstance(text, str) else text)

    def to_json(self) -> str:
        """The table as `otf convert --to json` writes it."""
        return self._inner.to_json()

    def to_rust(self) -> str:
        """The source of a Rust module that needs no crate."""
        return self._inner.to_rust()

    def __repr__(self) -> str:
        states, classes = self._inner.shape()
        return f"<Table with {counted(states, 'row')} and {counted(classes, 'column')}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"version": PICKLE_VERSION, "json": self.to_json()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_version(state)
        self._inner, self._arrays = _native.Table.from_json(state["json"]), {}


class Token(NamedTuple):
    """`text` is the part from `start` up to `end`."""

    rule: str
    text: str
    start: int
    end: int


class Lexer(Unchanging):
    """Splits texts into the longest matches of its rules. Of two that match as much, the earlier wins.

    >>> lexer = Lexer({"number": r"\\d+", "name": r"\\w+", "blank": " +"}, skip=["blank"])
    >>> [token.rule for token in lexer.tokens("7 x7")]
    ['number', 'name']

    A rule that can never win, or that matches the empty text, raises `PatternError`.
    """

    __slots__ = ("_rules", "_table")

    def __init__(
        self,
        rules: Mapping[str, str | re.Pattern[str]],
        *,
        skip: str | Iterable[str] = (),
        flags: int = 0,
        syntax: str = "python",
        **limits: Unpack[Limits],
    ) -> None:
        names = self._rules = tuple(instance("rules", rules, Mapping))
        skipped = listed(skip, str)
        if unknown := [name for name in skipped if name not in rules]:
            raise ValueError(f"skip names {unknown[0]!r}, which is no rule")
        sources = [Source.of(pattern, flags, syntax) for pattern in rules.values()]
        try:
            patterns = [source.whole for source in sources]
            table, notes = _native.Table.lexer(patterns, list(map(names.index, skipped)), syntax == "python", limits)
        except PatternFault as fault:
            rule, position, cause = fault.args
            raise sources[rule].error(position, f"rule {names[rule]!r}: {cause}") from None
        warn(sources[rule].note(position, f"rule {names[rule]!r}: {text}") for rule, position, text in notes)
        self._table = Table._of(table)

    @property
    def rules(self) -> tuple[str, ...]:
        """The names of the rules, in order."""
        return self._rules

    @property
    def table(self) -> Table:
        """Its DFA."""
        return self._table

    def tokens(self, text: str, **limits: Unpack[Limits]) -> Iterator[Token]:
        """The tokens that are not skipped. Where none begins, it raises `LexError`."""
        found, unmatched = self._table._inner.tokens(instance("text", text, str), limits)
        return self._tokens(text, iter(array("Q", found)), unmatched)

    def _tokens(self, text: str, numbers: Iterator[int], unmatched: int | None) -> Iterator[Token]:
        for rule, start, end in zip(numbers, numbers, numbers, strict=True):
            yield Token(self._rules[rule], text[start:end], start, end)
        if unmatched is not None:
            line, column = text.count("\n", 0, unmatched) + 1, unmatched - text.rfind("\n", 0, unmatched)
            error = LexError(f"line {line}, column {column}: no token begins at {text[unmatched : unmatched + 10]!r}")
            error.position, error.line, error.column = unmatched, line, column
            raise error

    def __repr__(self) -> str:
        return f"<Lexer with {counted(len(self._rules), 'rule')}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"version": PICKLE_VERSION, "rules": self._rules, "table": self._table}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_version(state)
        self._rules, self._table = state["rules"], state["table"]
