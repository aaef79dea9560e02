"""Exceptions and warnings. The native module makes them with the functions at the end."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._prover import Report


class Error(Exception):
    """The base of this package's exceptions."""

    remedy: str | None = None
    """What may help. The message has it too."""


class PatternError(Error, ValueError):
    """A pattern is faulty, or says something that no automaton can."""

    pattern: str = ""
    position: int | None = None
    """The index in `pattern` at which the fault is."""


class ReadError(Error, ValueError):
    """A file or a text is no automaton, or could be several."""

    file: str | None = None
    line: int = 1


class WriteError(Error, ValueError):
    """The automaton cannot be put in the form that was asked for."""


class AlphabetError(Error, ValueError):
    """Letters do not go together."""


class AutomatonError(Error, ValueError):
    """The states and moves that were given make no such automaton."""


class CertificateError(Error, ValueError):
    """It is not proven that the automata have one language."""

    counterexample: Any = None
    """A word that only one of them accepts, if `certify` has found one."""


class LexError(Error, ValueError):
    """No token begins at some place of a text."""

    position: int = 0
    line: int = 1
    column: int = 1


class ProverError(Error, ValueError):
    """A formula or a command is faulty. Lines and columns count from 1."""

    file: str = ""
    line: int = 1
    column: int = 1
    report: Report | None = None
    """The results of the script's earlier commands."""


class LimitError(Error):
    """A call has reached a limit."""

    limit: str = ""
    """The keyword that sets the limit, such as `"timeout"`."""
    lower_bound: int | None = None
    """After `minimal`, the least number of states that the result can have, if one is known."""
    report: Report | None = None
    """After `Prover.run`, the results of the script's earlier commands."""


class Note(UserWarning):
    """Something is allowed, but may not be what was meant."""


class PatternFault(Exception):
    """The number of a pattern, a position and a cause. Only the caller knows the text for a `PatternError`."""


def warn(notes: Iterable[str | None]) -> None:
    """Gives notes at the line that has called this package."""
    for note in filter(None, notes):
        frame, level = sys._getframe(), 1
        while frame.f_back is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
            frame, level = frame.f_back, level + 1
        warnings.warn(note, Note, stacklevel=level)


def at_limit(cause: str, limit: str, lower_bound: int | None) -> LimitError:
    remedy = "try another algorithm=" if limit == "algorithm" else f"try a larger {limit}="
    bound = "" if lower_bound is None else f", and the minimal DFA has at least {lower_bound:,} states"
    error = LimitError(f"{cause}{bound}; {remedy}")
    error.limit, error.lower_bound, error.remedy = limit, lower_bound, remedy
    return error


def in_file(cause: str, file: str | None, line: int, remedy: str) -> ReadError:
    error = ReadError(f"line {line}: {cause}" if file is None else f"{file}:{line}: {cause}")
    error.file, error.line, error.remedy = file, line, remedy or None
    return error


def in_script(message: str, file: str, line: int, column: int, remedy: str | None) -> ProverError:
    error = ProverError(message)
    error.file, error.line, error.column, error.remedy = file, line, column, remedy
    return error
