import collections
import itertools
import re
import xml.etree.ElementTree as xml

import otf_automata as otf
import pytest
from samples import BITS, endless


def loop(*letters, **keywords):
    return otf.DFA({0: dict.fromkeys(letters, 0)}, 0, 0, **keywords)


def test_equal_languages_are_one_key_whatever_their_form():
    forms = [
        otf.regex("[01]*"),
        otf.regex("(0|1)*", alphabet="012").minimal(complete=True),
        loop("0", "1", alphabet=["0", "1", "unused"]),
        loop(0, 1),
        loop(otf.Chars("[01]")),
        loop(0, 1, tracks="msd_3"),
    ]
    assert all(a == b and hash(a) == hash(b) for a, b in itertools.product(forms, repeat=2))
    assert len({*forms, otf.regex("[01]+"), loop("[0-1]"), loop((0, 1), tracks="msd_2 msd_2"), otf.parse(BITS)}) == 5


def test_a_name_that_looks_like_a_class_is_a_name():
    name, characters = loop("[a-z]"), otf.regex("[a-z]*")
    assert name != characters and "q" not in name and ["[a-z]"] in name and ["[a-z]"] not in characters
    with pytest.raises(otf.AlphabetError, match="alphabet="):
        name | characters


def test_a_complement_is_over_the_alphabet():
    assert not ~otf.regex("(?s).*")
    assert list(~otf.regex("a?|aaa+", alphabet="a")) == ["aa"]
    assert (~otf.regex("a*", alphabet="[a-c]")).count(1) == 2
    assert (~otf.words([""])).count(1) == 0x110000 - 0x800
    assert (~loop("a", alphabet="ab")).shortest() == "b"


def test_words_have_the_type_of_their_letters():
    assert list(otf.words([[2, 10], [1]])) == [(1,), (2, 10)]
    assert list(otf.words([["if", "x"]]) + otf.regex("y", alphabet="y")) == [("if", "x", "y")]
    assert list(otf.words([]).with_alphabet([]) | otf.words([[1]])) == [(1,)]
    assert b"a" in otf.words([b"a"]) and "a" not in otf.words([b"a"])
    pairs = loop((0, 1), tracks="msd_2 msd_2")
    assert list(pairs.words(length=2)) == [((0, 1), (0, 1))]
    assert [(0, 1)] in pairs and [(1, 0)] not in pairs and [(7, 7)] not in pairs
    assert loop(-1, tracks="{-1,1}").sample(2) == (-1, -1)


def test_letters_that_cannot_meet():
    pairs = loop((0, 1), tracks="msd_2 msd_2")
    for a, b in (pairs, loop("0")), (loop(0, tracks="msd_2"), loop(0, tracks="lsd_2")), (otf.parse(BITS), loop("a")):
        assert a != b
        with pytest.raises(otf.AlphabetError):
            a.counterexample(b)
    with pytest.raises(otf.AlphabetError):
        "01" in pairs  # noqa: B015
    with pytest.raises(TypeError, match="decode"):
        b"\x05" in otf.regex("5")  # noqa: B015


def test_automata_over_bits():
    nfa = otf.parse(BITS)
    assert ["a1&!a2", "!a1&a2"] in nfa and ["a1&a2"] not in nfa
    other = otf.parse("@NFA-bits\n%Initial s\n%Final t\ns (a1 & !a2 & (a3 | !a3)) t\n")
    assert other < nfa and hash(nfa | other) == hash(nfa)
    assert len(nfa.counterexample(other)) == 2
    with pytest.raises(otf.AlphabetError):
        nfa.count(1)


def test_samples_are_uniform_and_seeded():
    language = otf.regex("a[a-c]|bb")
    counts = collections.Counter(itertools.islice(language.samples(2, seed=1), 4000))
    assert set(counts) == set(language) and all(900 < count < 1100 for count in counts.values())
    assert endless().prefixes().sample(40, seed=-7) == endless().prefixes().sample(40, seed=-7)
    assert len({otf.regex("[ab]*").sample(60) for _ in range(3)}) == 3
    with pytest.raises(ValueError, match="no word of length 3"):
        language.sample(3)


def test_many_questions_need_no_dfa():
    language = endless()
    assert all("a" * length in language for length in range(61, 300))
    assert language.shortest() == "a" * 61 and not language.is_finite() and not language.isdisjoint(language)
    assert repr(language).startswith("<Language") and language._repr_svg_() is None


def test_a_long_text_is_read_like_a_short_one():
    dfa = otf.regex("(ab)*").minimal()
    assert "ab" * 20_000 in dfa and "ab" * 20_000 + "a" not in dfa


def test_repeats_and_many_operands():
    a = otf.words(["a"])
    assert list(a.repeat(2)) == ["aa"] and a.repeat(2, None) == otf.regex("aa+")
    parts = [otf.words([letter]) for letter in "bcdefg"]
    assert list(a.concatenate(*parts)) == ["abcdefg"] and list(a.union(*parts)) == list("abcdefg")
    assert list(a.star().intersection(a.repeat(1, 3), a.repeat(3, 5))) == ["aaa"]


@pytest.mark.parametrize(
    "transitions, initial, accepting, words",
    [
        ({"p": {"a": "qq"}}, "p", "qq", ["a"]),
        ({"p": {"a": ["q"]}, "q": {"b": frozenset({"r", "s"})}}, ("p", "q"), ("r",), ["b", "ab"]),
        ({(0, 0): {"a": (0, 1)}}, (0, 0), [(0, 1)], ["a"]),
        ({frozenset({1}): {"a": frozenset({1, 2})}, frozenset({1, 2}): {}}, frozenset({1}), [frozenset({1, 2})], ["a"]),
        ({None: {"": range(2)}}, None, 1, [""]),
        ({}, "only", "only", [""]),
        ({"p": {}}, [], ["p"], []),
    ],
)
def test_one_state_or_several(transitions, initial, accepting, words):
    assert list(otf.NFA(transitions, initial, accepting)) == words


@pytest.mark.parametrize(
    "build, message",
    [
        (lambda: otf.NFA({"p": {"a": "q"}}, "p", {"Q"}), "accepting names 'Q'"),
        (lambda: otf.NFA({"p": {"a": "q"}}, "P", {"q"}), "initial names 'P'"),
        (lambda: otf.DFA({"p": {"a": "q"}}, "P", {"q"}), "initial names 'P'"),
        (lambda: otf.NFA({"p": {"a": ("p", "q")}}, "p", ()), "one state or several"),
        (lambda: otf.DFA({"p": {"a": {"p"}}}, "p", ()), "not hashable"),
        (lambda: otf.NFA({0: {}, frozenset({0}): {}}, frozenset({0}), ()), "one state or several"),
        (lambda: otf.NFA({0: {"a": (1,), "b": 1}}, 0, 1), "one state or several"),
        (lambda: otf.DFA({"p": {"": "p"}}, "p", ()), "empty word"),
        (lambda: otf.DFA({0: {"b": 0, otf.Chars("[a-c]"): 1}}, 0, ()), 'two moves on "b"'),
        (lambda: loop("a", 1), "all letters are integers"),
        (lambda: loop("a", "c", alphabet="ab"), "'c', which the alphabet lacks"),
        (lambda: loop((0, 1)), "tracks="),
        (lambda: loop(2, tracks="msd_2"), "no letter"),
    ],
)
def test_faulty_dictionaries(build, message):
    with pytest.raises(otf.Error, match=message):
        build()


def test_a_dfa_shows_its_way():
    dfa = otf.DFA({"odd": {"a": "even"}, "even": {"a": "odd"}}, "even", "odd")
    assert dfa.labels == ("even", "odd") and (dfa.initial, dfa.accepting) == ("even", {"odd"})
    assert dfa.trace("aaba") == ["even", "odd", "even", None, None]


def test_errors_in_patterns_have_their_place_in_the_users_text():
    with pytest.raises(otf.PatternError) as caught:
        otf.regex("é(?=x)", re.IGNORECASE | re.DOTALL)
    assert (caught.value.pattern, caught.value.position) == ("é(?=x)", 1)
    assert str(caught.value).endswith("\n  é(?=x)\n   ^")
    with pytest.raises(otf.PatternError, match="rule 'keyword'.*never win"):
        otf.Lexer({"name": "[a-z]+", "keyword": "if"})
    tokens = otf.Lexer({"word": "é+", "break": "\n"}).tokens("é\néé?")
    with pytest.raises(otf.LexError) as caught:
        list(tokens)
    assert (caught.value.position, caught.value.line, caught.value.column) == (4, 2, 3)


def test_notes_point_at_the_caller():
    assert "if" in otf.regex(r"\bif\b", alphabet="if ", search=True)
    for make, text in [
        (lambda: otf.regex("a|cc", alphabet="ab"), "lacks 'c'"),
        (lambda: loop(1, tracks="{1,0}").to_text("ba"), "tracks="),
        (lambda: loop("[a-z]").write("name.mata"), "literal=True"),
        (lambda: otf.regex("a", alphabet="a-z"), "brackets"),
        (lambda: otf.regex("[[:alpha:]]", syntax="rust"), "position"),
    ]:
        with pytest.warns(otf.Note, match=text) as notes:
            make()
        assert notes[0].filename == __file__


def test_pictures_keep_names_as_text():
    nfa = otf.NFA({"<b>&": {"": "q", "a": "q"}}, "<b>&", "q")
    for automaton, expected in (nfa, "<b>&"), (nfa.determinize(), "{q, <b>&}"), (otf.regex("[a-z]"), "a-z"):
        assert expected in list(xml.fromstring(automaton._repr_svg_()).itertext())
    large = otf.regex("a{300}").minimal()
    assert large._repr_svg_() is None and "301 states" in repr(large)
    with pytest.raises(otf.WriteError):
        large.to_svg()


def test_outputs():
    nfa = otf.OutputNFA({0: {"a": {1, 2}, "": 3}, 3: {"b": 1}}, 0, {1: "x", 2: [7, "y"]})
    assert (nfa.outputs_of("a"), nfa.outputs_of("b"), nfa.outputs_of("")) == ({"x", "y", 7}, {"x"}, set())
    dfa, least = nfa.minimal(), nfa.minimal(keep="least")
    assert dfa == nfa == nfa.reduce() == nfa.minimal(complete=True) != least and hash(dfa) == hash(nfa)
    assert (least("a"), least("b"), least("c"), nfa.counterexample(least)) == (7, "x", None, "a")
    assert (list(nfa.language()), list(nfa.language("y"))) == (["a", "b"], ["a"])
    assert "2/7,y" in nfa.to_svg() and nfa.to_networkx().nodes[1]["outputs"] == {"x"}
    with pytest.raises(otf.AutomatonError, match="outputs_of"):
        dfa("a")
    with pytest.raises(otf.WriteError, match="integers"):
        dfa.to_text("dot")


def test_certificates_that_prove_nothing():
    language, other = otf.regex("[ab]*a[ab]{11}"), otf.regex("[ab]*a[ab]{2}")
    for nfa in language, other:
        certificate = otf.certify(nfa, nfa.minimal())
        assert otf.verify(nfa, nfa.minimal(), certificate)
        with pytest.raises(otf.CertificateError):
            otf.verify(nfa, (nfa | otf.words(["b"])).minimal(), certificate)
    with pytest.raises(otf.CertificateError) as caught:
        otf.certify(language, other.minimal())
    assert (caught.value.counterexample in language) != (caught.value.counterexample in other)
    doubled = otf.DFA({0: {"a": 1}, 1: {"a": 0}}, 0, [0, 1])
    with pytest.raises(otf.CertificateError, match="not minimal"):
        otf.verify(doubled, doubled, otf.certify(doubled, doubled), minimal=True)


def test_conversions_of_classes():
    assert otf.regex("[a-c]x").to_automata_lib().input_symbols == set("abcx")
    with pytest.raises(otf.AlphabetError, match="with_alphabet"):
        otf.regex(".").to_automata_lib()
    several = otf.NFA({0: {"a": 2}, 1: {"b": 2}}, {0, 1}, 2).to_automata_lib()
    assert [several.accepts_input(text) for text in ("a", "b", "")] == [True, True, False]
    import interegular

    theirs = interegular.parse_pattern("[^a]b*").to_fsm()
    assert otf.regex("[^a]b*").to_interegular().equivalent(theirs)
    assert (otf.regex("b+", alphabet="b").to_interegular() - theirs).empty()


def test_order_between_all_classes():
    forms = [lambda own: own, otf.Language.minimal, otf.Language.reduce]
    for first, second in itertools.product(forms, repeat=2):
        small, large = first(otf.regex("a+")), second(otf.regex("a*"))
        assert small <= large and small < large and large >= small and large > small
        assert not (large <= small or large < small or small >= large or small > large)


def test_too_many_letters_are_no_reason_to_differ():
    digits = "{" + ",".join(map(str, range(3000))) + "}"
    first, second = loop((0, 1), tracks=digits + " {0,1}"), loop((0, 1), tracks="{0,1} " + digits)
    with pytest.raises(otf.AlphabetError):
        first == second  # noqa: B015


def test_a_track_keeps_its_system_beside_plain_digits():
    numbers = loop(0, 1, tracks="msd_2")
    assert (numbers & otf.regex("1.*")).tracks == (otf.words([]) | numbers).tracks == "msd_2"
    assert (numbers | otf.regex(".")).tracks is None and "x" in numbers | otf.regex(".")


def test_digits_are_letters_as_integers_and_as_texts():
    assert loop(0, alphabet="01").alphabet == (0, 1) and loop("0", alphabet=[0, 1]).alphabet == ("0", "1")
    assert list(otf.words([(0, 1)]).with_alphabet("[0-9]")) == ["01"]
    assert b"\1\2" in otf.words([b"\1\2"]).table() and "12" not in otf.words([b"\1\2"]).table()


def test_an_iterator_that_was_stopped_does_not_seem_to_end():
    samples = otf.regex("[ab]*").samples(5000)
    with otf.limits(timeout=0), pytest.raises(otf.LimitError):
        list(itertools.islice(samples, 10_000))
    with pytest.raises(RuntimeError):
        next(samples)
