"""Proofs that a DFA has the language of an NFA, which a small checker of its own confirms."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _native
from ._arguments import Path, counted, instance
from ._errors import CertificateError
from ._language import Language, operand
from ._limits import Limits

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, repr=False)
class Certificate:
    """The text of a certificate. It names the NFA's states by number, and so belongs to that one automaton."""

    text: str

    def __post_init__(self) -> None:
        instance("text", self.text, str)

    @classmethod
    def read(cls, path: Path, **limits: Unpack[Limits]) -> Certificate:
        """Reads a file, such as `otf certify` writes."""
        return cls(_native.read_text(os.fsdecode(path), limits))

    def write(self, path: Path, **limits: Unpack[Limits]) -> None:
        """Writes a file, which is compressed if its name ends in `.gz`."""
        _native.write_bytes(os.fsdecode(path), self.text.encode(), limits)

    def __repr__(self) -> str:
        return f"<Certificate of {counted(len(self.text.splitlines()), 'line')}>"


def certify(nfa: Language, dfa: Language, **limits: Unpack[Limits]) -> Certificate:
    """Finds a certificate. If the languages differ, it raises `CertificateError` with a `counterexample`."""
    finding = _native.certify(operand(nfa), operand(dfa), limits)
    if isinstance(finding, bytes):
        return Certificate(finding.decode())
    error = CertificateError(f"the languages differ: only one has {finding!r}")
    error.counterexample = finding
    raise error


def verify(
    nfa: Language, dfa: Language, certificate: Certificate, *, minimal: bool = False, **limits: Unpack[Limits]
) -> bool:
    """Checks that `dfa` is deterministic, has the language of `nfa`, and if asked for is `minimal`, but for a dead state.

    It returns `True` or raises `CertificateError`, so that a failure cannot go unseen.
    """
    text = instance("certificate", certificate, Certificate).text
    if not _native.verify(operand(nfa), operand(dfa), text.encode(), limits) and minimal:
        raise CertificateError("the languages are equal, but the DFA is not minimal")
    return True
