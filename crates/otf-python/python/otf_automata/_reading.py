"""Automata from files and texts."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._arguments import Path, instance, listed, natural
from ._automata import NFA
from ._errors import ReadError, warn
from ._limits import Limits
from ._outputs import OutputNFA

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ReadOptions(Limits, total=False):
    """These are the command's flags of the same names. An error says which one a file needs."""

    tracks: str | None
    digits: str | Iterable[str] | None
    accept_output: int | Iterable[int] | None
    epsilon: str | Iterable[str] | None
    literal: bool
    automaton: int | None
    att_dialect: str | None
    symbols: Path | None
    side: str | None
    pairs: bool
    drop_weights: bool
    dot_labels: str | None
    initial: str | Iterable[str] | None
    max_decompressed: int | str | None


def take_settings(format: str | None, outputs: bool, options: Any) -> dict[str, object]:
    """Leaves only the limits among the options."""
    settings: dict[str, object] = {"format": format, "outputs": bool(outputs)}
    for name in "tracks", "automaton", "att_dialect", "symbols", "side", "dot_labels", "max_decompressed":
        settings[name] = options.pop(name, None)
    for name in "literal", "pairs", "drop_weights":
        settings[name] = bool(options.pop(name, False))
    for name in "digits", "epsilon", "initial":
        settings[name] = listed(options.pop(name, None), str)
    for name in "format", "tracks", "att_dialect", "side", "dot_labels":
        if settings[name] is not None:
            instance(name, settings[name], str)
    settings["accept_output"] = listed(options.pop("accept_output", None), int)
    if isinstance(position := settings["automaton"], int) and natural("automaton", position) == 0:
        raise ValueError("automaton counts from 1")
    return settings


def wrapped(reading: tuple[_native.Automaton, _native.Labels, list[str]], outputs: bool) -> NFA | OutputNFA:
    inner, names, notes = reading
    if outputs and not inner.has_outputs:
        raise ReadError("this format has no outputs; leave out outputs=True")
    warn(notes)
    return (OutputNFA if outputs else NFA)._of(inner, names.__getitem__)


@overload
def read(
    path: Path, format: str | None = None, *, outputs: Literal[False] = False, **options: Unpack[ReadOptions]
) -> NFA: ...
@overload
def read(
    path: Path, format: str | None = None, *, outputs: Literal[True], **options: Unpack[ReadOptions]
) -> OutputNFA: ...
@overload
def read(
    path: Path, format: str | None = None, *, outputs: bool, **options: Unpack[ReadOptions]
) -> NFA | OutputNFA: ...
def read(
    path: Path, format: str | None = None, *, outputs: bool = False, **options: Unpack[ReadOptions]
) -> NFA | OutputNFA:
    """Reads a file of BA, Mata, Walnut, AT&T, Timbuk or DOT, which may be compressed. The content tells the format.

    The states keep their names, as texts. With `outputs=True` the result is an `OutputNFA`. The other
    keywords are the limits, and the command's flags for reading, such as `epsilon="eps"`.
    """
    settings = take_settings(format, outputs, options)
    return wrapped(_native.read(os.fsdecode(path), settings, options), outputs)


@overload
def parse(
    text: str | bytes, format: str | None = None, *, outputs: Literal[False] = False, **options: Unpack[ReadOptions]
) -> NFA: ...
@overload
def parse(
    text: str | bytes, format: str | None = None, *, outputs: Literal[True], **options: Unpack[ReadOptions]
) -> OutputNFA: ...
@overload
def parse(
    text: str | bytes, format: str | None = None, *, outputs: bool, **options: Unpack[ReadOptions]
) -> NFA | OutputNFA: ...
def parse(
    text: str | bytes, format: str | None = None, *, outputs: bool = False, **options: Unpack[ReadOptions]
) -> NFA | OutputNFA:
    """Like `read`, for the content of a file."""
    settings = take_settings(format, outputs, options)
    return wrapped(_native.parse(text.encode() if isinstance(text, str) else text, settings, options), outputs)
