import copy
import pickle
from pathlib import Path

import otf_automata as otf
import pytest
from samples import BITS, endless

STORED = Path(__file__).with_name("version-1.pickle")


def things():
    """`STORED` is a pickle of these, and must never be written again. New kinds go at the end."""
    prover = otf.Prover()
    nfa = otf.NFA({"p": {"a": {"p", ("q", 1)}, "": "r"}, "r": {"b": "r"}}, "p", "r", alphabet="abc")
    return [
        otf.regex("[a-z]+é"),
        nfa,
        nfa.determinize(),
        otf.words([[0, 1]]).minimal(),
        otf.words([["[a-z]"]]).to_nfa(),
        otf.parse(BITS),
        otf.parse(BITS).minimal(),
        otf.parse("0\t1\ta\tb\n1\n", pairs=True),
        otf.parse("msd_own\n0 1\n2 -> 0\n", digits="msd_own=0,1,2"),
        otf.OutputNFA({0: {"a": {0, 1}}}, 0, {1: ["x", 3]}),
        otf.OutputDFA({0: {(0, 1): 1}}, 0, {1: -1}, tracks="msd_2 lsd_3"),
        otf.Chars(r"[^\n]"),
        prover.evaluate("?msd_fib y<x"),
        prover.evaluate("Ax x=x"),
        prover.prove("An n<3"),
        prover.sequence("T"),
        otf.regex("ab*").table(),
        otf.Lexer({"a": r"a+\b", "blank": " "}, skip="blank"),
        otf.Certificate("otf-certificate 1\nend\n"),
    ]


def description(thing):
    names = ["alphabet", "tracks", "labels", "transitions", "initial", "accepting", "outputs", "variables", "example"]
    if isinstance(thing, otf.Table):
        return thing.to_json()
    if isinstance(thing, otf.Lexer):
        return list(thing.tokens("aa a"))
    if isinstance(thing, otf.AutomaticSequence):
        return thing[:9]
    return type(thing), thing, hash(thing), {name: getattr(thing, name, None) for name in names}


@pytest.mark.parametrize("protocol", range(2, pickle.HIGHEST_PROTOCOL + 1))
def test_everything_goes_round(protocol):
    for thing in things():
        for twin in pickle.loads(pickle.dumps(thing, protocol)), copy.copy(thing), copy.deepcopy(thing):
            assert description(twin) == description(thing)


def test_pickles_of_version_1_still_open():
    stored = pickle.loads(STORED.read_bytes())
    assert len(stored) == 19
    for old, new in zip(stored, things(), strict=False):
        assert description(old) == description(new)


def test_a_language_is_pickled_without_its_dfa():
    assert "a" * 61 in pickle.loads(pickle.dumps(endless()))


def test_a_later_version_is_refused():
    state = otf.regex("a").__getstate__() | {"version": 2}
    with pytest.raises(ValueError, match="version 2"):
        object.__new__(otf.Language).__setstate__(state)


def test_errors_keep_their_attributes():
    with pytest.raises(otf.LimitError) as caught:
        endless().minimal(max_states=1000)
    twin = pickle.loads(pickle.dumps(caught.value))
    assert (str(twin), twin.limit, twin.lower_bound) == (str(caught.value), "max_states", caught.value.lower_bound)


def test_what_only_a_prover_knows_is_refused():
    prover = otf.Prover()
    prover.run("ost own [0 2] [1];")
    relation = prover.evaluate("?msd_own n<3")
    for thing in prover, relation:
        with pytest.raises(TypeError):
            pickle.dumps(thing)
    assert pickle.loads(pickle.dumps(relation.automaton)) == relation.automaton


def test_a_folders_copy_of_a_built_in_system_is_built_in():
    adder = otf.Prover().evaluate("?msd_fib x+y=z").automaton.to_text("walnut").replace("msd_fib", "{0,1}")
    numerals = otf.Prover().evaluate("?msd_fib x=x").automaton.to_text("walnut").replace("msd_fib", "{0,1}")
    Path("Custom Bases").mkdir()
    Path("Custom Bases/msd_fib_addition.txt").write_text(adder)
    Path("Custom Bases/msd_fib.txt").write_text(numerals)
    assert list(pickle.loads(pickle.dumps(otf.Prover(".").evaluate("?msd_fib n<4")))) == [0, 1, 2, 3]
