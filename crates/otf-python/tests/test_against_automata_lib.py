import itertools
import math
import pickle

import otf_automata as otf
from automata.fa.dfa import DFA
from hypothesis import given
from samples import texts, their_nfas

TEXTS = texts("ab", 5)


def same(ours, theirs):
    """automata-lib alone decides."""
    return DFA.from_nfa(ours.to_nfa().to_automata_lib()) == (
        theirs if isinstance(theirs, DFA) else DFA.from_nfa(theirs)
    )


@given(their_nfas())
def test_conversions_keep_states_and_words(theirs):
    ours = otf.from_automata_lib(theirs)
    back = ours.to_automata_lib()
    assert (back.states, back.initial_state, back.final_states) == (
        theirs.states,
        theirs.initial_state,
        theirs.final_states,
    )
    for text in TEXTS:
        assert (text in ours) == theirs.accepts_input(text) == back.accepts_input(text)
        if text in ours:
            assert ours.trace(text) == list(theirs.read_input_stepwise(text))


@given(their_nfas())
def test_subsets_and_the_minimal_dfa(theirs):
    ours, subsets = otf.from_automata_lib(theirs), DFA.from_nfa(theirs, retain_names=True, minify=False)
    assert set(ours.determinize().labels) - {frozenset()} == set(subsets.states) - {frozenset()}
    assert otf.from_automata_lib(subsets) == ours
    assert ours.determinize(complete=True).to_automata_lib() == subsets
    assert ours.minimal().to_automata_lib() == subsets
    assert ours.minimal(complete=True).state_count == len(DFA.from_nfa(theirs).to_complete().minify().states)
    assert ours.minimal(algorithm="brz").transitions == otf.from_automata_lib(subsets).minimal().transitions


@given(their_nfas(), their_nfas())
def test_operations(first, second):
    a, b = map(otf.from_automata_lib, (first, second))
    left, right = (DFA.from_nfa(own).to_complete() for own in (first, second))
    assert same(a | b, left | right) and same(a & b, left & right)
    assert same(a - b, left - right) and same(a ^ b, left ^ right) and same(~a, ~left)
    assert same(a + b, first + second) and same(a.star(), first.kleene_star()) and same(a.reverse(), first.reverse())
    assert same(a.repeat(1, 2), first | (first + first)) and same(a.reduce(), first)
    assert same(a.concatenate(b, b, a), first + second + second + first)
    assert (a <= b, a < b, a == b, a >= b, a > b) == (
        left <= right,
        left < right,
        left == right,
        left >= right,
        left > right,
    )
    assert a.isdisjoint(b) == left.isdisjoint(right)


@given(their_nfas(), their_nfas())
def test_quotients_and_prefixes_of_finite_languages(first, second):
    left, right = ([text for text in TEXTS if own.accepts_input(text)] for own in (first, second))
    a, b = otf.words(left), otf.words(right)
    assert set(a.left_quotient(b)) == {u[len(v) :] for u in left for v in right if u.startswith(v)}
    assert set(a.right_quotient(b)) == {u[: len(u) - len(v)] for u in left for v in right if u.endswith(v)}
    assert set(a.prefixes()) == {u[:end] for u in left for end in range(len(u) + 1)}


@given(their_nfas())
def test_questions(theirs):
    ours, dfa = otf.from_automata_lib(theirs), DFA.from_nfa(theirs)
    assert (ours.is_empty(), ours.is_finite()) == (dfa.isempty(), dfa.isfinite())
    assert ours.cardinality() == (dfa.cardinality() if dfa.isfinite() else math.inf)
    assert ours.count(70) == dfa.count_words_of_length(70)
    assert list(itertools.islice(ours, 10)) == ([] if dfa.isempty() else list(itertools.islice(dfa, 10)))


@given(their_nfas())
def test_other_forms_have_the_same_states(theirs):
    ours = otf.from_automata_lib(theirs)
    for copy in pickle.loads(pickle.dumps(ours)), otf.NFA(ours.transitions, ours.initial, ours.accepting):
        assert (copy.transitions, copy.initial, copy.accepting) == (ours.transitions, ours.initial, ours.accepting)
    graph = ours.to_networkx()
    moves = {(p, a, q) for p, row in theirs.transitions.items() for a, targets in row.items() for q in targets}
    assert {(p, a, q) for p, q, a in graph.edges(data="label")} == moves
    assert {state for state, accepts in graph.nodes(data="accepting") if accepts} == theirs.final_states
    assert otf.verify(ours, ours.minimal(), otf.certify(ours, ours.minimal()), minimal=True)
