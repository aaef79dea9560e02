"""To and from other packages. Each is imported when it is first needed."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

import otf_automata as otf

from ._errors import AlphabetError
from ._native import Chars
from ._parts import Parts

if TYPE_CHECKING:
    from ._states import WithStates

MOST_LISTED = 10_000
"""automata-lib has no classes, and gets a move for each character of one that is no larger."""

CHARACTER_COUNT = 0x110000 - 0x800
"""Surrogates are no characters."""


def optional(module: str, distribution: str | None = None) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        name = distribution or module
        raise ImportError(f"this needs {name}; run `pip install {name}`", name=error.name) from error


def from_automata_lib(automaton: Any) -> otf.NFA | otf.DFA:
    """An `NFA` or a `DFA` of automata-lib as one of ours, with the same names and letters."""
    dfa, nfa = (optional(f"automata.fa.{kind}", "automata-lib") for kind in ("dfa", "nfa"))
    if not isinstance(automaton, (dfa.DFA, nfa.NFA)):
        raise TypeError(f"expected an NFA or a DFA of automata-lib, not {type(automaton).__name__}")
    rows: dict[Any, Any] = {state: {} for state in automaton.states} | dict(automaton.transitions)
    accepting, alphabet = list(automaton.final_states), [own for own in automaton.input_symbols if own != ""]
    if isinstance(automaton, dfa.DFA):
        return otf.DFA(rows, automaton.initial_state, accepting, alphabet=alphabet)
    # Its sets of targets are frozen, and so could pass for names.
    lists = {state: {letter: list(targets) for letter, targets in row.items()} for state, row in rows.items()}
    return otf.NFA(lists, [automaton.initial_state], accepting, alphabet=alphabet)


def symbols(letter: Any) -> list[str]:
    if not isinstance(letter, Chars):
        return [str(letter)]
    if len(letter) > MOST_LISTED:
        raise AlphabetError(
            f"automata-lib needs a move for each character, and a class here has {len(letter):,};"
            " choose fewer with alphabet= or with_alphabet()"
        )
    return list(letter)


def to_automata_lib(automaton: otf.NFA | otf.DFA) -> Any:
    parts, labels, is_dfa = Parts.of(automaton._inner), automaton.labels, isinstance(automaton, otf.DFA)
    rows: dict[Any, dict[str, Any]] = {label: {} for label in labels}
    for source, letter, target in parts.all_moves():
        for symbol in symbols(letter):
            if is_dfa:
                rows[labels[source]][symbol] = labels[target]
            else:
                rows[labels[source]].setdefault(symbol, set()).add(labels[target])
    # A large class that no move reads is left out, such as "all other characters".
    letters = [own for own in automaton.alphabet if not isinstance(own, Chars) or len(own) <= MOST_LISTED]
    initial: Any = [labels[state] for state in parts.initial]
    if len(initial) == 1:
        initial = initial[0]
    else:
        start = next(number for number in range(len(rows) + 1) if number not in rows)
        rows[start], initial = {"": set(initial)}, start
    arguments = {
        "states": set(rows),
        "input_symbols": {symbol for letter in letters for symbol in symbols(letter)},
        "transitions": rows,
        "initial_state": initial,
        "final_states": set(automaton.accepting),
    }
    if not is_dfa:
        return optional("automata.fa.nfa", "automata-lib").NFA(**arguments)
    is_partial = any(len(row) < len(arguments["input_symbols"]) for row in rows.values())
    return optional("automata.fa.dfa", "automata-lib").DFA(**arguments, allow_partial=is_partial)


def to_interegular(dfa: otf.DFA) -> Any:
    fsm, parts = optional("interegular.fsm", "interegular"), Parts.of(dfa._inner)
    if parts.tracks is not None or any(not isinstance(own, Chars) and len(str(own)) != 1 for own in parts.letters):
        raise AlphabetError("interegular reads characters, and these letters are none")
    classes = [own if isinstance(own, Chars) else str(own) for own in parts.letters]
    # It lists all characters but those of one class. That is the largest, if need be the one outside the alphabet.
    sizes = [len(own) for own in classes]
    rest = sizes.index(max(sizes)) if sum(sizes) == CHARACTER_COUNT else len(classes)
    keys = {character: key for key, own in enumerate(classes) if key != rest for character in own}
    keys[fsm.anything_else] = rest
    rows: dict[int, dict[int, int]] = {state: {} for state in range(parts.state_count)}
    numbers = iter(parts.moves)
    for source, key, target in zip(numbers, numbers, numbers, strict=True):
        rows[source][key] = target
    return fsm.FSM(alphabet=fsm.Alphabet(keys), states=set(rows), initial=0, finals=set(parts.accepting), map=rows)


def to_networkx(automaton: WithStates) -> Any:
    graph, parts, labels = optional("networkx").MultiDiGraph(), Parts.of(automaton._inner), automaton.labels
    initial, accepting = set(parts.initial), set(parts.accepting)
    for state, label in enumerate(labels):
        graph.add_node(label, initial=state in initial, accepting=state in accepting)
    for source, letter, target in parts.all_moves():
        graph.add_edge(labels[source], labels[target], label=letter)
    return graph
