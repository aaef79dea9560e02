"""Regular languages, minimal DFAs, and proofs about automatic sequences.

>>> import otf_automata as otf
>>> L = otf.regex("(a|b)*abb", alphabet="ab")
>>> "aabb" in L, L.minimal().state_count, L.count(length=10)
(True, 4, 128)
>>> otf.Prover().prove("An 3*n!=51")
Verdict(False, counterexample={'n': 17})
"""

from . import _notebook
from ._automata import DFA, NFA
from ._certificates import Certificate, certify, verify
from ._conversions import from_automata_lib
from ._errors import (
    AlphabetError,
    AutomatonError,
    CertificateError,
    Error,
    LexError,
    LimitError,
    Note,
    PatternError,
    ProverError,
    ReadError,
    WriteError,
)
from ._language import Language
from ._limits import Limits, limits
from ._native import VERSION, Chars
from ._notebook import load_ipython_extension as load_ipython_extension
from ._outputs import OutputDFA, OutputNFA
from ._patterns import regex, words
from ._prover import Prover, Report, Result, Verdict
from ._reading import parse, read
from ._relations import AutomaticSequence, Relation
from ._tables import Lexer, Table, Token

__version__ = VERSION

__all__ = [
    "DFA",
    "NFA",
    "AlphabetError",
    "AutomaticSequence",
    "AutomatonError",
    "Certificate",
    "CertificateError",
    "Chars",
    "Error",
    "Language",
    "LexError",
    "Lexer",
    "LimitError",
    "Limits",
    "Note",
    "OutputDFA",
    "OutputNFA",
    "PatternError",
    "Prover",
    "ProverError",
    "ReadError",
    "Relation",
    "Report",
    "Result",
    "Table",
    "Token",
    "Verdict",
    "WriteError",
    "certify",
    "from_automata_lib",
    "limits",
    "parse",
    "read",
    "regex",
    "verify",
    "words",
]

# Pickles and tracebacks then have the public names, and the modules stay free to change.
for _name in __all__:
    if _name != "Chars":
        globals()[_name].__module__ = __name__

_notebook.offer_magic()
