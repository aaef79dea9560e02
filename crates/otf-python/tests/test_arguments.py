"""Every public call gets odd values for each of its parameters. A panic is no `Exception`, and so fails the test."""

import inspect
import itertools
import math
from collections.abc import Iterator

import otf_automata as otf
import pytest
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
USUAL |= dict.fromkeys(["other", "beginnings", "endings", "nfa", "dfa"], otf.regex("a"))
USUAL |= {"certificate": otf.Certificate("")}

KEYWORDS = {"limits": otf.Limits.__annotations__, "options": otf._reading.ReadOptions.__annotations__}
EXPECTED = (otf.Error, TypeError, ValueError, OverflowError, OSError, LookupError)


def attempt(function, *arguments, **keywords):
    try:
        with otf.limits(max_memory="20M", timeout=0.3):
            result = function(*arguments, **keywords)
            repr(list(itertools.islice(result, 3)) if isinstance(result, Iterator) else result)
    except EXPECTED as error:
        assert str(error)


def try_all(function):
    parameters = inspect.signature(function).parameters.values()
    named = [own for own in parameters if own.kind in (own.POSITIONAL_OR_KEYWORD, own.KEYWORD_ONLY)]
    usual = {own.name: USUAL.get(own.name, "a") for own in named if own.default is own.empty}
    attempt(function, **usual)
    names = [own.name for own in named] + [name for own in parameters for name in KEYWORDS.get(own.name, [])]
    for value in ODD:
        for name in names:
            attempt(function, **usual | {name: value})
        attempt(function, value)


PLAIN_DATA = ["Note", "Limits", "Report", "Result", "Verdict", "Token"]


@pytest.mark.parametrize("name", [name for name in otf.__all__ if "Error" not in name and name not in PLAIN_DATA])
def test_functions_and_constructors(name):
    try_all(getattr(otf, name))


@pytest.mark.parametrize(
    "thing", [*things(), otf.Prover(), otf.parse("true"), otf.NFA({}, [], [])], ids=lambda own: type(own).__name__
)
def test_methods(thing):
    for name in dir(thing):
        if not name.startswith("_") or name in ("__call__", "__contains__", "__getitem__", "__eq__", "_repr_svg_"):
            attempt(getattr, thing, name)
            if inspect.isfunction(getattr(type(thing), name, None)):
                try_all(getattr(thing, name))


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
