"""The prover for Walnut's language."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NoReturn, overload

from . import _native
from ._arguments import Path, instance
from ._errors import LimitError, ProverError, warn
from ._limits import Limits
from ._relations import AutomaticSequence, Relation

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False, repr=False)
class Verdict:
    """The answer to a formula without free variables. It counts as its truth value, in an `if` and in `==`."""

    is_true: bool
    example: dict[str, Any] = field(default_factory=dict)
    """The first values of the outermost variables that decide it, if any do."""

    @property
    def witness(self) -> dict[str, Any] | None:
        """The values that make a formula `E...` true."""
        return self.example if self.is_true and self.example else None

    @property
    def counterexample(self) -> dict[str, Any] | None:
        """The values that make a formula `A...` false."""
        return self.example if not self.is_true and self.example else None

    def __bool__(self) -> bool:
        return self.is_true

    def __eq__(self, other: object) -> bool:
        return self.is_true == bool(other) if isinstance(other, (Verdict, bool)) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.is_true)

    def __repr__(self) -> str:
        kind = "witness" if self.is_true else "counterexample"
        return f"Verdict({self.is_true}, {kind}={self.example})" if self.example else f"Verdict({self.is_true})"


@dataclass(frozen=True)
class Result:
    """What one command of a script has given."""

    command: str
    name: str | None
    line: int
    value: Verdict | Relation | AutomaticSequence | str | None
    log: tuple[str, ...] = ()
    """The steps, for a command that ends in `:` or `::`."""

    def __bool__(self) -> NoReturn:
        raise TypeError("a result is neither true nor false; ask its value")

    def __str__(self) -> str:
        if isinstance(self.value, str):
            return "\n".join([*self.log, self.value])
        answer = "done" if self.value is None else repr(self.value)
        return "\n".join([*self.log, f"{self.name or self.command}: {answer}"])


class Report(Sequence[Result]):
    """The results of a script, in order. `report["name"]` is the value of the last command with that name."""

    def __init__(self, results: Sequence[Result]) -> None:
        self._results = tuple(results)

    @overload
    def __getitem__(self, key: int) -> Result: ...
    @overload
    def __getitem__(self, key: slice) -> Report: ...
    @overload
    def __getitem__(self, key: str) -> Any: ...
    def __getitem__(self, key: int | slice | str) -> Any:
        if isinstance(key, str):
            return {result.name: result.value for result in self._results}[key]
        return Report(self._results[key]) if isinstance(key, slice) else self._results[key]

    def __contains__(self, key: object) -> bool:
        return any(key in (result, result.name) for result in self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __bool__(self) -> NoReturn:
        raise TypeError("a report is neither true nor false; ask for a verdict by its name, as in report['name']")

    def __repr__(self) -> str:
        return "\n".join(map(str, self._results)) or "<Report of no commands>"

    def __reduce__(self) -> tuple[type[Report], tuple[tuple[Result, ...]]]:
        return Report, (self._results,)


def is_text(script: Path) -> bool:
    """Every command ends in `;` or `:`, and hardly any path does."""
    return isinstance(script, str) and (";" in script or "\n" in script or script.rstrip().endswith(":"))


def folder(keyword: str, path: Path | None, must_exist: bool) -> str | None:
    """Absolute, so that a later change of the current folder does not move it."""
    if path is None:
        return None
    if not os.path.isdir(path) and (must_exist or os.path.exists(path)):
        raise NotADirectoryError(errno.ENOTDIR, f"{keyword}= names no folder", os.fsdecode(path))
    return os.path.abspath(os.fsdecode(path))


def value_of(answer: object) -> Any:
    if isinstance(answer, tuple):
        return Verdict(answer[0], dict(answer[1]))
    if isinstance(answer, _native.Relation):
        return Relation._of(answer)
    if isinstance(answer, _native.Word):
        return AutomaticSequence._of(answer)
    return answer if isinstance(answer, str) else None


class Prover:
    """Decides statements in Walnut's language, and keeps what they define. Threads that share one take turns.

    By itself it has the built-in systems and sequences, and writes nothing. With a Walnut folder as
    `home` it reads that folder's definitions, and writes to a new session there, or to the folder
    `session`. `verify` checks each determinization, and `as_written` turns the planner off.
    """

    def __init__(
        self, home: Path | None = None, *, session: Path | None = None, verify: bool = False, as_written: bool = False
    ) -> None:
        self._home = folder("home", home, must_exist=True)
        session = folder("session", session, must_exist=False)
        self._inner = _native.Prover(self._home, session, bool(verify), bool(as_written))

    def prove(self, formula: str, **limits: Unpack[Limits]) -> Verdict:
        """Decides a formula without free variables."""
        (is_true, example), notes = self._inner.prove(instance("formula", formula, str), limits)
        warn(notes)
        return Verdict(is_true, dict(example))

    def evaluate(self, formula: str, **limits: Unpack[Limits]) -> Relation:
        """The relation between the free variables of a formula."""
        relation, notes = self._inner.evaluate(instance("formula", formula, str), limits)
        warn(notes)
        return Relation._of(relation)

    def define(self, name: str, formula: str, **limits: Unpack[Limits]) -> Relation:
        """Like `evaluate`, and later formulas can call the result as `$name`.

        If it fails or is stopped, the name has no definition, so that no proof rests on an earlier one unseen.
        """
        relation, notes = self._inner.define(instance("name", name, str), instance("formula", formula, str), limits)
        warn(notes)
        return Relation._of(relation)

    def predicate(self, name: str, **limits: Unpack[Limits]) -> Relation:
        """The relation that formulas call as `$name`."""
        return Relation._of(self._inner.predicate(name, limits))

    def sequence(self, name: str, **limits: Unpack[Limits]) -> AutomaticSequence:
        """The sequence that formulas index as `name[i]`."""
        return AutomaticSequence._of(self._inner.word(name, limits))

    def run(self, script: Path, **limits: Unpack[Limits]) -> Report:
        """Runs a script: its text, its path, or its name in the folder `Command Files`. Each command has the limits for itself.

        A `str` is the text if it has a semicolon or a line break, or ends in a colon. The first command
        that fails ends the run, and the exception's `report` has the results so far.
        """
        results: list[Result] = []
        try:
            results.extend(self.steps(script, **limits))
        except (ProverError, LimitError) as error:
            error.report = Report(results)
            raise
        return Report(results)

    def steps(self, script: Path, **limits: Unpack[Limits]) -> Iterator[Result]:
        """Like `run`, but each command runs when its result is asked for."""
        if isinstance(script, str) and is_text(script):
            return self._results(_native.commands("script", script), None, limits)
        path = os.fsdecode(self._inner.find_script(os.fsdecode(script)))
        return self._results(_native.commands(path, _native.read_text(path, limits)), path, limits)

    def _results(self, commands: list[_native.Command], path: str | None, limits: Limits) -> Iterator[Result]:
        pending = commands[::-1]
        while pending:
            command = pending.pop()
            (answer, log), notes = self._inner.run(command, path, limits)
            warn(notes)
            if answer is False:
                return
            if isinstance(answer, list):
                pending += reversed(answer)
            else:
                yield Result(command.text, command.name, command.line, value_of(answer), tuple(log))

    def __repr__(self) -> str:
        return "Prover()" if self._home is None else f"Prover({self._home!r})"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Prover cannot be copied or pickled; give it a session= folder, which another can read")
