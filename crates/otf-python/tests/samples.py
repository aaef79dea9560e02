"""Automata and patterns for the tests."""

import itertools
from pathlib import Path

import otf_automata as otf
from automata.fa.nfa import NFA
from hypothesis import strategies as st

ROOT = Path(__file__).resolve().parents[3]

NAMES = [0, "q", ("p", 1), frozenset({0}), -1.5]
BITS = "@NFA-bits\n%Initial s\n%Final t\ns (a1 & !a2) t\nt a2 t\nt a1 s\n"


def texts(letters, longest):
    return ["".join(word) for length in range(longest + 1) for word in itertools.product(letters, repeat=length)]


def endless():
    """Its minimal DFA has 2^61 states."""
    return otf.regex("[ab]*a[ab]{60}", alphabet="ab")


@st.composite
def their_nfas(draw, letters="ab"):
    states = NAMES[: draw(st.integers(1, len(NAMES)))]
    subsets = st.sets(st.sampled_from(states), max_size=3)
    rows = st.dictionaries(st.sampled_from([*letters, *letters, ""]), subsets, min_size=1)
    transitions = {state: draw(rows) for state in states}
    return NFA(
        states=set(states),
        input_symbols=set(letters),
        transitions=transitions,
        initial_state=states[0],
        final_states=draw(subsets),
    )


ATOMS = ["a", "b", "A", "é", r"\n", ".", "[ab]", "[^a]", r"\w", r"\W", r"\d", r"\s", "{", ""]
ANCHORS = ["^", "$", r"\b", r"\A", r"\Z"]
REPEATS = ["*", "+", "?", "*?", "{2}", "{,2}", "{1,}"]

patterns = st.recursive(
    st.sampled_from(ATOMS + ANCHORS),
    lambda inner: st.one_of(
        st.tuples(inner, inner).map("".join),
        st.tuples(inner, inner).map(lambda pair: f"({pair[0]}|{pair[1]})"),
        st.tuples(inner, st.sampled_from(REPEATS)).map(lambda pair: f"(?:{pair[0]}){pair[1]}"),
    ),
    max_leaves=6,
)
