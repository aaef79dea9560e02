"""usage: benchmark.py [--quick] [GROUP...]

Times the installed package beside automata-lib and interegular, and checks that the answers agree. The
groups are large, schemas, membership, tiny and interrupts. `--quick` checks the answers on small inputs.
"""

import gc
import random
import re
import signal
import statistics
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

import interegular
import otf_automata as otf
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

IS_QUICK = "--quick" in sys.argv
RUNS = 1 if IS_QUICK else 5

Row = tuple[str, float, float | None]
"""What was timed, our seconds, and the peer's."""


def timed(call: Callable[[], Any], least: float) -> tuple[float, Any]:
    gc.collect()
    start = time.perf_counter()
    result, count = call(), 1
    while (elapsed := time.perf_counter() - start) < least:
        result, count = call(), count + 1
    return elapsed / count, result


def compare(
    name: str, ours: Callable[[], Any], theirs: Callable[[], Any], agree: Callable[[Any, Any], bool], least: float = 0.1
) -> Row:
    """The medians of runs in which the two take turns. A run repeats its call for `least` seconds."""
    runs = [(timed(ours, least), timed(theirs, least)) for _ in range(RUNS)]
    if not agree(runs[0][0][1], runs[0][1][1]):
        sys.exit(f"{name}: the answers differ")
    return name, statistics.median(run[0][0] for run in runs), statistics.median(run[1][0] for run in runs)


def same_dfa(ours: otf.DFA, theirs: Any) -> bool:
    return ours == otf.from_automata_lib(theirs) and ours.state_count == len(theirs.to_partial().states)


def made_up_words(count: int) -> list[str]:
    chance, words = random.Random(1), set[str]()
    syllables = [
        onset + vowel + end
        for onset in [*"bcdfghlmnprstvw", "st", "tr"]
        for vowel in "aeiou"
        for end in ["", "n", "r", "st"]
    ]
    while len(words) < count:
        words.add("".join(chance.choices(syllables, k=chance.randint(1, 3))) + chance.choice(["", "s", "ed", "ing"]))
    return sorted(words, key=lambda _: chance.random())


def from_the_end(position: int) -> dict[int, dict[str, set[int]]]:
    later = {state: {"a": {state + 1}, "b": {state + 1}} for state in range(1, position)}
    return {0: {"a": {0, 1}, "b": {0}}, **later, position: {}}


def their_nfa(moves: dict[int, dict[str, set[int]]]) -> Any:
    return NFA(
        states=set(moves), input_symbols={"a", "b"}, transitions=moves, initial_state=0, final_states={max(moves)}
    )


def large() -> Iterator[Row]:
    """From Python's lists and dictionaries to the minimal DFA."""
    words = made_up_words(100 if IS_QUICK else 5000)
    letters = set("".join(words))
    theirs = lambda: DFA.from_finite_language(letters, set(words))
    yield compare(f"{len(words)} words", lambda: otf.words(words).minimal(), theirs, same_dfa)
    position = 6 if IS_QUICK else 16
    moves = from_the_end(position)
    ours = lambda: otf.NFA(moves, 0, position).minimal()
    yield compare(f"letter {position} from the end", ours, lambda: DFA.from_nfa(their_nfa(moves)), same_dfa)


def schema_patterns() -> dict[str, str]:
    """What a generator of constrained text makes of JSON schemas."""
    character = r'([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})'
    string, integer = f'"{character}*"', "-?(0|[1-9][0-9]*)"
    number = rf"{integer}(\.[0-9]+)?([eE][+-]?[0-9]+)?"
    date = '"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])T([01][0-9]|2[0-3])(:[0-5][0-9]){2}Z"'
    uuid = '"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"'

    def record(**fields: str) -> str:
        return r"\{ ?" + " ?, ?".join(f'"{name}" ?: ?{value}' for name, value in fields.items()) + r" ?\}"

    def array(item: str, more: str = "*") -> str:
        return rf"\[ ?({item}( ?, ?{item}){more})? ?\]"

    person = record(name=string, age=integer, active="(true|false)")
    if IS_QUICK:
        return {"person": person}
    item = record(sku=f'"{character}{{1,12}}"', count=integer, price=number)
    return {
        "person": person,
        "event": record(id=uuid, at=date, level='("debug"|"info"|"warning"|"error")', tags=array(string)),
        "profile": record(name=f'"{character}{{1,30}}"', bio=f'"{character}{{0,100}}"', score=number),
        "order": record(id=uuid, customer=person, items=array(item, "{0,4}"), total=number),
    }


def schemas() -> Iterator[Row]:
    """From a pattern to our minimal DFA, and to interegular's unminimized one."""
    for name, pattern in schema_patterns().items():

        def agree(ours: otf.DFA, theirs: Any) -> bool:
            samples = [ours.sample(len(ours.shortest()) + extra, seed=extra) for extra in range(9)]
            texts = [text[:cut] + text[cut + 1 :] for text in samples for cut in range(len(text) + 1)]
            return all((text in ours) == theirs.accepts(text) for text in texts)

        def ours(pattern: str = pattern) -> otf.DFA:
            return otf.regex(pattern).minimal()

        def theirs(pattern: str = pattern) -> Any:
            return interegular.parse_pattern(pattern).to_fsm()

        yield compare(name, ours, theirs, agree)


def membership() -> Iterator[Row]:
    """One test of a word of eight letters, beside `re.fullmatch`. Each run starts with a new language."""
    count = 100 if IS_QUICK else 200_000
    for pattern, word in [("(a|b)*abb", "ababaabb"), (r"\w+@\w+\.\w+", "é1@ab.de")]:
        words = [word] * count

        def ours(pattern: str = pattern, words: list[str] = words) -> list[bool]:
            language = otf.regex(pattern)
            return [word in language for word in words]

        def theirs(pattern: str = pattern, words: list[str] = words) -> list[bool]:
            match = re.compile(pattern).fullmatch
            return [match(word) is not None for word in words]

        _, own, peer = compare(pattern, ours, theirs, list.__eq__)
        yield pattern, own / count, (peer or 0) / count


Operation = Callable[[Any, Any], Any]
SMALL_DFAS = [
    {0: {"a": 1, "b": 0}, 1: {"a": 1, "b": 2}, 2: {"a": 1, "b": 0}},
    {0: {"a": 1, "b": 0}, 1: {"a": 0, "b": 1}},
]
SMALL_NFAS = [from_the_end(2), {0: {"a": {0}, "": {1}}, 1: {"b": {0, 1}}}]


def on_both(operation: Operation) -> tuple[Operation, Operation]:
    return operation, operation


ON_DFAS: dict[str, tuple[Operation, Operation]] = {
    "union": on_both(lambda a, b: a | b),
    "intersection": on_both(lambda a, b: a & b),
    "difference": on_both(lambda a, b: a - b),
    "symmetric difference": on_both(lambda a, b: a ^ b),
    "complement": on_both(lambda a, _: ~a),
    "==": on_both(lambda a, b: a == b),
    "<=": on_both(lambda a, b: a <= b),
    "isdisjoint": on_both(lambda a, b: a.isdisjoint(b)),
    "in": on_both(lambda a, _: "abab" in a),
    "minimal": (lambda a, _: a.minimal(), lambda a, _: a.minify()),
    "is_empty": (lambda a, _: a.is_empty(), lambda a, _: a.isempty()),
    "is_finite": (lambda a, _: a.is_finite(), lambda a, _: a.isfinite()),
    "count": (lambda a, _: a.count(10), lambda a, _: a.count_words_of_length(10)),
    "first word": on_both(lambda a, _: next(iter(a))),
    "sample": (lambda a, _: len(a.sample(10, seed=1)), lambda a, _: len(a.random_word(10, seed=1))),
}
ON_NFAS: dict[str, tuple[Operation, Operation]] = {
    "union": on_both(lambda a, b: a | b),
    "intersection": on_both(lambda a, b: a & b),
    "concatenation": on_both(lambda a, b: a + b),
    "star": (lambda a, _: a.star(), lambda a, _: a.kleene_star()),
    "reverse": on_both(lambda a, _: a.reverse()),
    "left quotient": on_both(lambda a, b: a.left_quotient(b)),
    "==": on_both(lambda a, b: a == b),
    "in": on_both(lambda a, _: "abab" in a),
    "determinize": (lambda a, _: a.determinize(), lambda a, _: DFA.from_nfa(a, minify=False)),
    "minimal": (lambda a, _: a.minimal(), lambda a, _: DFA.from_nfa(a)),
}


def tiny() -> Iterator[Row]:
    """Automata of two and three states. Each call gets new ones, since both packages keep answers."""
    count = 2 if IS_QUICK else 500

    def agree(ours: Any, theirs: Any) -> bool:
        return bool(ours == (otf.from_automata_lib(theirs) if isinstance(theirs, (DFA, NFA)) else theirs))

    def their_dfa(moves: Any) -> Any:
        return DFA(
            states=set(moves), input_symbols={"a", "b"}, transitions=moves, initial_state=0, final_states={max(moves)}
        )

    def row(name: str, operations: tuple[Operation, Operation], makers: list[Callable[[Any], Any]], tables: Any) -> Row:
        def caller(side: int) -> Callable[[], Any]:
            batches = [[tuple(map(makers[side], tables)) for _ in range(count)] for _ in range(RUNS)]
            unused, operation = iter(batches), operations[side]
            return lambda: [operation(a, b) for a, b in next(unused)][-1]

        _, own, peer = compare(name, caller(0), caller(1), agree, least=0)
        return name, own / count, (peer or 0) / count

    kinds: list[tuple[str, dict[str, tuple[Operation, Operation]], list[Callable[[Any], Any]], Any]] = [
        ("DFA", ON_DFAS, [lambda moves: otf.DFA(moves, 0, {max(moves)}), their_dfa], SMALL_DFAS),
        ("NFA", ON_NFAS, [lambda moves: otf.NFA(moves, 0, {max(moves)}), their_nfa], SMALL_NFAS),
    ]
    for kind, operations, makers, tables in kinds:
        ours, theirs = makers
        yield row(f"{kind}: build", (lambda a, _: ours(a), lambda a, _: theirs(a)), [dict, dict], tables)  # noqa: B023
        for name, pair in operations.items():
            yield row(f"{kind}: {name}", pair, makers, tables)


def interrupts() -> Iterator[Row]:
    """The longest time from Ctrl-C to `KeyboardInterrupt`, for signals after 0.1, 1 and 10 seconds."""
    endless = otf.regex("[ab]*a[ab]{60}")
    large = otf.regex(f"[ab]*a[ab]{{{16 if IS_QUICK else 22}}}").minimal()
    formula = "Ex,y,z 1000003*x+999983*y=999979*z+1 & T[1009*x]=T[1013*y] & T[1019*z]=T[x+y]"
    calls: dict[str, Callable[[], object]] = {
        "minimal": endless.minimal,
        "determinize": endless.to_nfa().determinize,
        "count": lambda: otf.regex("[ab]*a[ab]{9}").count(3_000_000),
        "passes over a large DFA": lambda: [(large & large).is_finite() for _ in range(1000)],
        "prove": lambda: otf.Prover().prove(formula),
    }

    def delay(call: Callable[[], object], after: float) -> float:
        start = time.perf_counter()
        threading.Timer(after, signal.raise_signal, [signal.SIGINT]).start()
        try:
            call()
        except KeyboardInterrupt:
            return time.perf_counter() - start - after
        sys.exit("a call has ended by itself")

    signal.signal(signal.SIGINT, signal.default_int_handler)
    for name, call in calls.items():
        yield name, max(delay(call, after) for after in ([0.1] if IS_QUICK else [0.1, 1, 10])), None


def shown(seconds: float) -> str:
    return f"{seconds * 1e6:.2f} µs" if seconds < 1e-3 else f"{seconds * 1e3:.1f} ms"


def main() -> None:
    groups = {group.__name__: group for group in (large, schemas, membership, tiny, interrupts)}
    chosen = [name for name in sys.argv[1:] if name != "--quick"]
    if not set(chosen) <= set(groups):
        sys.exit(__doc__)
    for name in chosen or groups:
        print(f"\n{name}: {groups[name].__doc__}")
        for label, ours, theirs in groups[name]():
            peer = "" if theirs is None else f"{shown(theirs):>14}{theirs / ours:9.1f} times"
            print(f"  {label:28}{shown(ours):>14}{peer}", flush=True)


if __name__ == "__main__":
    main()
