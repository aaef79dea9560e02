"""Every public call gets odd values for each of its parameters. A panic is no `Exception`, and so fails the test."""

import inspect
import itertools
import math
from collections.abc import Iterator
from pathlib import Path

import otf_automata as otf
import pytest
from automata.fa.nfa import NFA
from samples import BITS
from test_pickles import things

pytestmark = pytest.mark.filterwarnings("ignore::otf_automata.Note")

ODD = [
    None,
    -1,
    0,
    2**32,
    2**63 - 1,
    10**30,
    math.nan,
    "",
    "\0",
    "\ud800",
    "a",
    "[",
    "msd_2",
    b"\xff",
    [],
    [[]],
    [None],
]
ODD += [[2**70], [(0, 1)], {"a": None}, {0: {None: 0}}, object(), otf.Chars("[ab]"), otf.words([]), otf.parse(BITS)]
ODD += [otf.DFA({0: {(0, 1): 0}}, 0, 0, tracks="msd_2 msd_2"), otf.parse("true")]

USUAL = {"transitions": {0: {"a": 0}}, "outputs": {0: 1}, "initial": 0, "accepting": 0, "length": 2, "least": 1}
USUAL |= {"rules": {"a": "a"}, "words": ["a"], "formula": "n=1", "format": "ba", "path": "file.ba", "script": "help;"}
USUAL |= {"word": [], "index": 0} | dict.fromkeys(["nfa", "dfa"], otf.regex("a").minimal())
USUAL |= {"certificate": otf.certify(USUAL["nfa"], USUAL["dfa"])}

BA = "p\na,p->q\nq\n"
# The calls for which a parameter means something else.
USUAL_FOR = {
    "Chars": {"text": "[ab]"},
    "from_automata_lib": {"automaton": NFA.from_regex("a")},
    "parse": {"text": BA},
    "predicate": {"name": "known"},
    "prove": {"formula": "En n=1"},
    "sequence": {"name": "T"},
}

# The only usual calls that may fail, by the cause. Most do so only for some kinds of letters.
REFUSALS = {
    "make a": ["AutomaticSequence", "Language", "Relation", "Table"],
    "classes of assignments to bits": ["cardinality", "count", "sample", "samples", "shortest", "words"],
    "no word of length 2": ["sample", "samples"],
    "cannot meet plain letters": ["with_alphabet"],
    "reads characters": ["table", "to_interegular", "to_regex"],
    "all characters or all bytes": ["table"],
    "is no character": ["to_regex"],
    "only outputs that are integers": ["to_text", "write"],
    "one value for each of its variables: x, y": ["__call__"],
}

KEYWORDS = {"limits": otf.Limits.__annotations__, "options": otf._reading.ReadOptions.__annotations__}
EXPECTED = (otf.Error, TypeError, ValueError, OverflowError, OSError, LookupError)


def finish(function, *arguments, **keywords):
    result = function(*arguments, **keywords)
    repr(list(itertools.islice(result, 3)) if isinstance(result, Iterator) else result)


def attempt(function, *arguments, **keywords):
    try:
        with otf.limits(max_memory="20M", timeout=0.3):
            finish(function, *arguments, **keywords)
    except EXPECTED as error:
        assert str(error)


def fitting(thing):
    """The usual arguments that depend on whose method is called."""
    values = dict.fromkeys(["other", "beginnings", "endings"], thing)
    if isinstance(thing, otf.OutputNFA | otf.OutputDFA):
        values |= {"format": "dot", "path": "file.dot"}
    if isinstance(thing, otf.Relation):
        values |= {"value": (0,) * len(thing.variables)}
    return values


def try_all(function, thing=None):
    parameters = inspect.signature(function).parameters.values()
    named = [own for own in parameters if own.kind in (own.POSITIONAL_OR_KEYWORD, own.KEYWORD_ONLY)]
    values = USUAL | fitting(thing) | USUAL_FOR.get(function.__name__, {})
    usual = {own.name: values.get(own.name, "a") for own in named if own.default is own.empty}
    # If it failed, the odd values beside the usual ones might never be looked at.
    try:
        finish(function, **usual)
    except EXPECTED as error:
        if not any(cause in str(error) and function.__name__ in calls for cause, calls in REFUSALS.items()):
            raise
    names = [own.name for own in named] + [name for own in parameters for name in KEYWORDS.get(own.name, [])]
    for value in ODD:
        for name in names:
            attempt(function, **usual | {name: value})
        attempt(function, value)


PLAIN_DATA = ["Note", "Limits", "Report", "Result", "Verdict", "Token"]


@pytest.mark.parametrize("name", [name for name in otf.__all__ if "Error" not in name and name not in PLAIN_DATA])
def test_functions_and_constructors(name):
    Path(USUAL["path"]).write_text(BA)
    try_all(getattr(otf, name))


def prover():
    made = otf.Prover()
    made.define("known", "n=1")
    return made


@pytest.mark.parametrize(
    "thing", [*things(), prover(), otf.parse("true"), otf.NFA({}, [], [])], ids=lambda own: type(own).__name__
)
def test_methods(thing):
    for name in dir(thing):
        if not name.startswith("_") or name in ("__call__", "__contains__", "__getitem__", "__eq__", "_repr_svg_"):
            attempt(getattr, thing, name)
            if inspect.isfunction(getattr(type(thing), name, None)):
                try_all(getattr(thing, name), thing)


@pytest.mark.parametrize(
    "call, kind, message",
    [
        (lambda own: own.minimal(timout=1), TypeError, "timout"),
        (lambda own: own.minimal(timeout=-1), ValueError, "timeout"),
        (lambda own: own.minimal(max_memory="lots"), ValueError, "max_memory"),
        (lambda own: own.minimal(threads=0), ValueError, "threads"),
        (lambda own: own.minimal(algorithm="quick"), ValueError, "brz"),
        (lambda own: own.count(-1), ValueError, "length"),
        (lambda own: own.words(length=1.5), TypeError, "length"),
        (lambda own: own.repeat(3, 2), ValueError, "most"),
        (lambda own: own.counterexample("a"), TypeError, "otf.regex"),
        (lambda own: own | "a", TypeError, "unsupported"),
        (lambda own: 5 in own, TypeError, "no word"),
        (lambda own: {"a"} in own, TypeError, "no word"),
        (lambda own: otf.NFA({0: {None: 0}}, 0, 0), TypeError, "None is no letter"),
        (lambda own: otf.parse(own.to_text("ba"), outputs=True), otf.ReadError, "no outputs"),
        (lambda own: otf.words("abc"), TypeError, "list"),
        (lambda own: otf.regex(b"a"), TypeError, "str"),
    ],
)
def test_messages(call, kind, message):
    with pytest.raises(kind, match=message):
        call(otf.regex("a"))
