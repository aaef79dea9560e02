"""usage: python_peers.py OTF

Lets pyfoma, pyformlang, automata-lib, FAdo and AALpy draw random automata, which otf must read with
no flags as the same language. Those that can read their own export must read otf's result too.
"""

import contextlib
import io
import itertools
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import aalpy
import automata.fa.nfa
import FAdo.common
import FAdo.fa
import pyfoma
import pyformlang.finite_automaton

OTF = str(Path(sys.argv[1]).resolve())
ALPHABETS = [["a", "b", "c"], ["0", "1"], ["ab", "é", "+", "(", ")"], [",", "x", ";"]]
EPSILON = ""
STATES = 5


def otf(*arguments):
    run = subprocess.run([OTF, *arguments], capture_output=True, text=True)
    assert run.returncode == 0, f"otf {' '.join(arguments)}\n{run.stdout}{run.stderr}"
    return run.stdout


def random_automaton(seed, is_deterministic):
    """Its letters, moves and accepting states. It starts in state 0."""
    chance = random.Random(seed)
    letters = ALPHABETS[seed % len(ALPHABETS)]
    moves = {(q, a, chance.randrange(STATES)) for q in range(STATES) for a in letters}
    if not is_deterministic:
        moves = set(chance.sample(sorted(moves), len(moves) * 2 // 3))
        for letter in letters + [EPSILON, EPSILON]:
            moves.add((chance.randrange(STATES), letter, chance.randrange(STATES)))
        moves |= {(0, letters[0], 1), (0, letters[1], 1)}
    return letters, sorted(moves), [1] + chance.sample(range(STATES), 1)


def as_mata(moves, accepting):
    lines = ["@NFA", "%Initial 0", "%Final " + " ".join(map(str, accepting))]
    lines += [f'{q} "{a}" {r}' if a != EPSILON else f"{q} () {r}" for q, a, r in moves]
    return "\n".join(lines) + "\n"


def draw_pyfoma(letters, moves, accepting):
    fst = pyfoma.FST(alphabet=set(letters))
    states = [fst.initialstate] + [pyfoma.State() for _ in range(1, STATES)]
    fst.states, fst.finalstates = set(states), {states[q] for q in accepting}
    for state in fst.finalstates:
        state.finalweight = 0.0
    for q, a, r in moves:
        states[q].add_transition(states[r], (a,), 0.0)
    fst.save_att("pyfoma.att")
    otf("equiv", "pyfoma.att", "expected.mata", "--first-symbols", "pyfoma.isyms")
    return fst.view().source


def draw_pyformlang(letters, moves, accepting):
    nfa = pyformlang.finite_automaton.EpsilonNFA()
    nfa.add_transitions([(q, a or "epsilon", r) for q, a, r in moves])
    nfa.add_start_state(0)
    for state in accepting:
        nfa.add_final_state(state)
    nfa.write_as_dot("pyformlang.dot")
    return Path("pyformlang.dot").read_text()


def draw_automata_lib(letters, moves, accepting):
    table = {q: {} for q in range(STATES)}
    for q, a, r in moves:
        table[q].setdefault(a, set()).add(r)
    nfa = automata.fa.nfa.NFA(
        states=set(table),
        input_symbols=set(letters),
        transitions=table,
        initial_state=0,
        final_states=set(accepting),
    )
    return nfa.show_diagram().string()


def draw_fado(letters, moves, accepting):
    nfa = FAdo.fa.NFA()
    for state in range(STATES):
        nfa.addState(state)
    nfa.addInitial(0)
    nfa.setFinal(accepting)
    for q, a, r in moves:
        nfa.addTransition(q, a or FAdo.common.Epsilon, r)
    return nfa.dotFormat()


def draw_aalpy(letters, moves, accepting):
    states = [aalpy.DfaState(f"s{q}", q in accepting) for q in range(STATES)]
    for q, a, r in moves:
        states[q].transitions[a] = states[r]
    dfa = aalpy.Dfa(states[0], states)
    with contextlib.redirect_stdout(io.StringIO()):
        dfa.save("theirs")
    otf("canonize", "theirs.dot", "--complete", "-o", "ours.dot")
    ours = aalpy.load_automaton_from_file("ours.dot", "dfa")
    for word in itertools.product(letters, repeat=4):
        # AALpy reads a label of digits as a number.
        read = [int(a) if a.isdigit() else a for a in word]
        expected = dfa.execute_sequence(dfa.initial_state, word)
        assert ours.execute_sequence(ours.initial_state, read) == expected, word
    return Path("theirs.dot").read_text()


with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
    for draw in draw_pyfoma, draw_pyformlang, draw_automata_lib, draw_fado, draw_aalpy:
        seeds = range(12)
        for seed in seeds:
            letters, moves, accepting = random_automaton(seed, draw is draw_aalpy)
            Path("expected.mata").write_text(as_mata(moves, accepting))
            Path("drawn.dot").write_text(draw(letters, moves, accepting))
            otf("equiv", "drawn.dot", "expected.mata")
        print(f"{draw.__name__}: {len(seeds)} automata agree")
