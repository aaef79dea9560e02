"""What languages and automata of every kind can do."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, ClassVar

from . import _native
from ._arguments import Path, instance
from ._errors import LimitError, WriteError, warn
from ._limits import DEFAULT, Limits
from ._parts import Parts

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

PICKLE_VERSION = 1

GLANCE: Limits = {"timeout": 1, "max_states": 100_000}
"""For a picture or a `repr`, which nobody has asked to wait for."""


def check_version(state: dict[str, Any]) -> None:
    if state["version"] != PICKLE_VERSION:
        raise ValueError(f"this pickle has version {state['version']}, which needs a later otf-automata")


class Unchanging:
    """A copy is the object itself."""

    __slots__ = ("__weakref__",)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


class Base(Unchanging):
    """Holds a native automaton."""

    __slots__ = ("_hash", "_inner")

    _inner: _native.Automaton
    _hash: int
    _IS_DFA: ClassVar[bool] = False

    @classmethod
    def _of(cls, inner: _native.Automaton) -> Self:
        made = object.__new__(cls)
        made._inner = inner
        return made

    @property
    def alphabet(self) -> tuple[Any, ...]:
        """The letters, over which a complement is taken. A `Chars` stands for all its characters."""
        return tuple(_native.alphabet(self._inner, DEFAULT))

    @property
    def tracks(self) -> str | None:
        """Walnut's header, such as `"msd_2 msd_2"`, if the letters are tuples of digits."""
        header = _native.track_header(self._inner)
        return None if header is None else header[0]

    def __hash__(self) -> int:
        try:
            return self._hash
        except AttributeError:
            self._hash = hash(_native.fingerprint(self._inner, DEFAULT))
            return self._hash

    def to_svg(self, **limits: Unpack[Limits]) -> str:
        """A picture, for up to 200 states."""
        raise NotImplementedError

    def _repr_svg_(self) -> str | None:
        """Without a picture, a notebook shows the `repr`."""
        try:
            return self.to_svg(**GLANCE)
        except (WriteError, LimitError):
            return None

    def _names(self) -> list[str]:
        """Of the states, for pictures."""
        return []

    def write(
        self,
        path: Path,
        format: str | None = None,
        *,
        tracks: str | None = None,
        att_dialect: str | None = None,
        symbols: Path | None = None,
        dot_labels: str | None = None,
        **limits: Unpack[Limits],
    ) -> None:
        """Writes a file, which is replaced whole or not at all, and compressed if its name ends in `.gz`.

        `format` is `ba`, `mata`, `mona`, `walnut`, `att`, `timbuk`, `dot` or `svg`; by default the extension tells.
        `tracks` is the header for Walnut, and `symbols` a second file for OpenFst's symbol table.
        """
        path = os.fsdecode(path)
        if format == "svg" or format is None and path.lower().removesuffix(".gz").endswith(".svg"):
            if (tracks, att_dialect, symbols, dot_labels) != (None,) * 4:
                raise ValueError("a picture takes none of tracks=, att_dialect=, symbols= and dot_labels=")
            _native.write_bytes(path, self.to_svg(**limits).encode(), limits)
            return
        settings = self._settings(format, att_dialect, symbols, dot_labels)
        warn([_native.write(self._with_tracks(tracks, limits), path, settings, limits)])

    def to_text(
        self,
        format: str,
        *,
        tracks: str | None = None,
        att_dialect: str | None = None,
        dot_labels: str | None = None,
        **limits: Unpack[Limits],
    ) -> str:
        """What `write` would put in a file."""
        if instance("format", format, str) == "svg":
            return self.to_svg(**limits)
        settings = self._settings(format, att_dialect, None, dot_labels)
        text, note = _native.to_text(self._with_tracks(tracks, limits), settings, limits)
        warn([note])
        return text

    def _settings(
        self, format: str | None, att_dialect: str | None, symbols: Path | None, dot_labels: str | None
    ) -> dict[str, object]:
        names = self._names() if dot_labels == "ranges" else []
        return {
            "format": format,
            "att_dialect": att_dialect,
            "symbols": symbols,
            "dot_labels": dot_labels,
            "names": names,
        }

    def _with_tracks(self, tracks: str | None, limits: Limits) -> _native.Automaton:
        return self._inner if tracks is None else _native.with_tracks(self._inner, tracks, limits)

    def __getstate__(self) -> dict[str, Any]:
        parts = Parts.of(self._inner)
        parts.mata_text = _native.mata_text(self._inner, DEFAULT)
        if parts.mata_text is not None:
            del parts.letters[:], parts.moves[:]
        return {"version": PICKLE_VERSION, "parts": vars(parts), "attributes": getattr(self, "__dict__", None)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_version(state)
        self._inner = Parts(**state["parts"]).build(self._IS_DFA)
        if state["attributes"]:
            vars(self).update(state["attributes"])
