import itertools
import os
from pathlib import Path

import otf_automata as otf
import pytest

THUE_MORSE = [(number).bit_count() % 2 for number in range(600)]


def test_verdicts():
    prover = otf.Prover(verify=True)
    wrong, found = prover.prove("An 3*n!=51"), prover.prove(f"Ex,y x=y+{2**70}")
    assert not wrong and wrong == False and (wrong.counterexample, wrong.witness) == ({"n": 17}, None)
    assert found and (found.witness, found.counterexample) == ({"x": 2**70, "y": 0}, None)
    assert prover.prove("Ax x=x").witness is None


def test_a_relation_agrees_with_a_search():
    prover = otf.Prover()
    square = prover.define("square", "n>0 & Ei At t<n => T[i+t]=T[i+n+t]")
    expected = [
        n for n in range(1, 40) if any(THUE_MORSE[i : i + n] == THUE_MORSE[i + n : i + 2 * n] for i in range(400))
    ]
    assert [n for n in range(-3, 40) if square(n)] == expected == list(itertools.takewhile(lambda n: n < 40, square))
    assert square(n=2**100) and 3 << 100 in square and not square.is_finite()
    assert square == prover.predicate("square") != prover.evaluate("n>0")
    assert hash(square) == hash(prover.predicate("square"))
    assert prover.sequence("T")[:600] == THUE_MORSE and "<svg" in square._repr_svg_()


def test_variables_go_by_position_or_by_name():
    less = otf.Prover().evaluate("?msd_fib b<a & a<3")
    assert (less.variables, less.systems) == (("a", "b"), ("msd_fib", "msd_fib"))
    assert set(less) == {(1, 0), (2, 0), (2, 1)} and less(2, b=1) and not less(b=2, a=1)
    for call in (lambda: less(1)), (lambda: less(1, a=2)), (lambda: less(1, 2, 3)), (lambda: bool(less)):
        with pytest.raises(TypeError):
            call()


def test_scripts_load_others_and_end_at_exit():
    os.mkdir("proofs")
    Path("proofs/main.txt").write_text('load lemma.txt;\neval claim "An $even(2*n)":\nexit;\neval never "x";')
    Path("proofs/lemma.txt").write_text('def even "Ek n=2*k";')
    report = otf.Prover().run("proofs/main.txt")
    assert [(result.name, result.line, bool(result.log)) for result in report] == [
        ("even", 1, False),
        ("claim", 2, True),
    ]
    assert report["claim"] and report["even"](4) and os.listdir() == ["proofs"]
    with pytest.raises(TypeError):
        bool(report)


def test_an_error_keeps_the_earlier_results():
    prover = otf.Prover()
    with pytest.raises(otf.ProverError) as caught:
        prover.run('def one "n=1";\neval bad "$on(n)";')
    error = caught.value
    assert (error.line, error.column) == (2, 11) and "define it" in error.remedy
    assert error.report["one"](1) and prover.prove("$one(1)")


def test_a_walnut_folder(monkeypatch):
    os.makedirs("Walnut/Automata Library")
    os.mkdir("Walnut/Command Files")
    otf.regex("0*10*").write("Walnut/Automata Library/power.txt", tracks="msd_2")
    Path("Walnut/Command Files/proof.txt").write_text('def below "$power(n) & n<9";')
    prover = otf.Prover("Walnut", session="session")
    monkeypatch.chdir("Walnut")
    assert list(prover.run("proof.txt")["below"]) == [1, 2, 4, 8]
    assert otf.read("../session/Automata Library/below.txt") == prover.predicate("below").automaton
    assert otf.Prover(session="../session").prove("$below(8)")
    with pytest.raises(otf.ProverError):
        otf.Prover().predicate("power")
    with pytest.raises(NotADirectoryError):
        otf.Prover("missing")


def test_a_limit_leaves_the_prover_usable():
    prover = otf.Prover()
    with pytest.raises(otf.LimitError, match="max_states"):
        prover.prove("An Ei n=1000003*i+1", max_states=100)
    assert prover.prove("En n=1")


def test_relations_and_sequences_are_equal_by_their_meaning():
    prover = otf.Prover()
    report = prover.run('reg a msd_2 "1*0"; reg b msd_2 "0*1*0"; morphism m "0->01 1->10"; promote W m;')
    assert "a" in report and report["a"] == report["b"] == prover.evaluate("$a(n)")
    assert prover.evaluate("i<n") == prover.evaluate("~(n<=i)") != prover.evaluate("n<p")
    assert {prover.evaluate("An n>=0"), True} == {True}
    assert report["W"] == prover.sequence("T") != prover.sequence("RS")
