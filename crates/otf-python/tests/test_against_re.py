import re

import otf_automata as otf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import patterns, texts

LETTERS = "abAé1\n{"
TEXTS = texts(LETTERS, 3)
flags = st.sampled_from([0, re.IGNORECASE, re.DOTALL, re.MULTILINE, re.ASCII, re.VERBOSE | re.ASCII | re.IGNORECASE])


def matched(pattern, flags=0):
    return {text for text in TEXTS if re.fullmatch(pattern, text, flags)}


def members(language):
    return {text for text in TEXTS if text in language}


@given(patterns, flags, st.booleans())
def test_a_pattern_has_the_texts_that_re_matches(pattern, flags, search):
    match = re.search if search else re.fullmatch
    expected = [bool(match(pattern, text, flags)) for text in TEXTS]
    language = otf.regex(pattern, flags, search=search)
    nfa, dfa, table = language.to_nfa(), language.minimal(), language.table()
    assert [text in language for text in TEXTS] == expected
    assert [bool(nfa.trace(text)[-1] & nfa.accepting) for text in TEXTS] == expected
    assert [dfa.accepts(list(text)) for text in TEXTS] == expected
    assert [text in table for text in TEXTS] == expected
    assert otf.regex(re.compile(pattern, flags), search=search) == language


@given(patterns, patterns)
def test_operators_are_those_of_sets(first, second):
    (a, b), (left, right) = map(otf.regex, (first, second)), map(matched, (first, second))
    assert members(a | b) == left | right
    assert members(a & b) == left & right
    assert members(a - b) == left - right
    assert members(a ^ b) == left ^ right
    assert members(~a) == set(TEXTS) - left
    assert members(a + b) == {u + v for u in left for v in right if len(u + v) <= 3}
    assert members(a.reverse()) == {text[::-1] for text in left}


@given(patterns, patterns)
def test_a_counterexample_tells_two_patterns_apart(first, second):
    a, b = otf.regex(first), otf.regex(second)
    word, differing = a.counterexample(b), matched(first) ^ matched(second)
    assert (word is None) == (a == b) == (a <= b <= a) == (not a ^ b)
    if word is None:
        assert not differing and hash(a) == hash(b)
    else:
        assert bool(re.fullmatch(first, word)) != bool(re.fullmatch(second, word))
        assert all(len(word) <= len(other) for other in differing)


@pytest.mark.filterwarnings("ignore:the alphabet lacks")
@given(patterns)
def test_counting_listing_and_sampling(pattern):
    language = otf.regex(pattern, alphabet=LETTERS)
    for length in range(4):
        expected = sorted(text for text in matched(pattern) if len(text) == length)
        assert language.count(length=length) == len(expected)
        assert list(language.words(length=length)) == expected
        if expected:
            assert language.sample(length, seed=length) in expected


@given(patterns)
def test_a_pattern_comes_back(pattern):
    back = otf.regex(pattern).to_regex()
    assert matched(back) == matched(pattern)
    assert otf.regex(back) == otf.regex(pattern)


@given(patterns)
def test_the_arrays_of_a_table_and_interegular_agree(pattern):
    language = otf.regex(pattern, re.ASCII)
    table, fsm = language.table(), language.to_interegular()

    def by_arrays(text):
        state = table.START
        for byte in text.encode():
            state = table.moves[state, table.classes[byte]]
        return table.accepting[state]

    assert set(filter(by_arrays, TEXTS)) == set(filter(fsm.accepts, TEXTS)) == matched(pattern, re.ASCII)


@given(st.text("ab é12", max_size=12))
def test_a_lexer_takes_the_longest_match_of_the_first_rule(text):
    rules = {"ab": "ab", "word": "[abé]+", "number": r"\d\d?", "blank": " "}
    expected, start = [], 0
    while start < len(text):
        ends = range(len(text), start, -1)
        rule, end = next((rule, end) for end in ends for rule in rules if re.fullmatch(rules[rule], text[start:end]))
        expected += [(rule, text[start:end], start, end)] * (rule != "blank")
        start = end
    assert list(otf.Lexer(rules, skip=["blank"]).tokens(text)) == expected
