"""Compares `otf canonize --syntax python` with `re`: python_patterns.py OTF [LIST ...].

The patterns are those that the standard library compiles when it is imported, seeded random ones, and those of
each LIST, which has one JSON string a line. Both sides must accept the same patterns, but for what otf calls
unsupported, and then give the same answers to `fullmatch` and `search`.
"""

import contextlib
import gc
import importlib
import json
import pkgutil
import random
import re
import signal
import subprocess
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

# The only way to the syntax tree, from which texts are drawn.
PARSER: Any = importlib.import_module("re._parser")

RANDOM_PATTERNS = 400
TEXTS_DRAWN = 12
# `re` takes exponential time on some texts, which are then left out.
SECONDS_FOR_A_TEXT = 0.2
# Importing these prints, opens a window or a browser, or takes long.
NOT_IMPORTED = {"__main__", "antigravity", "idlelib", "test", "tests", "this", "tkinter", "turtle", "turtledemo"}
UNSUPPORTED = {"ASSERT", "ASSERT_NOT", "ATOMIC_GROUP", "GROUPREF", "GROUPREF_EXISTS", "POSSESSIVE_REPEAT"}

CHARACTERS = "aabAB_09 \n\n\r\t-{}éÉ²٣\u0301\x1c\x85—iIİıſsSkK\u212aßẞµÿŉ\U00010400\U00010428\U0001e030"
ATOMS = [
    "a", "a", "b", "A", "k", "s", "i", "ß", "İ", "ſ", "é", "𐐀", "𐐨", ".", "-", "]", "}", "{", "{}", "{a}", "{1,",
    r"\n", r"\x41", r"\u212a", r"\U00010400", r"\ud800", r"\0", r"\101", r"\-", r"\é", r"\d", r"\D", r"\s", r"\S",
    r"\w", r"\W", "[ab]", "[^a]", "[]a]", "[a-]", r"[^\W\d]", r"[\b]", "[a-z]", "[^A-Z]", "[--a]", "[a&&b]", "[[a]",
    "[𐐀a]", "[𐐀]", "[𐐀-𐐁]", "[ʼ-𐀀]", r"[\0-\ud900]", r"[\s\S]", "(?#c)",
]  # fmt: skip
ANCHORS = ["^", "$", "$", r"\A", r"\Z", r"\b", r"\B"]
OPENINGS = [
    "(", "(", "(?:", "(?:", "(?P<n>", "(?i:", "(?-i:", "(?a:", "(?u:", "(?s:", "(?m:", "(?x:", "(?ai:", "(?s-mx:",
]  # fmt: skip
REPEATS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0}", "{,2}", "{1,}", "{,}", "{1,2}?"]
GLOBAL_FLAGS = ["", "", "", "(?i)", "(?i)", "(?m)", "(?s)", "(?x)", "(?a)", "(?u)", "(?ai)", "(?x) (?m)"]
DAMAGE = [*"()[]{}|*+?\\^-,#:<>=!P018LNaixu \n", "(?", "(?=", "(?i)", "{2,1}", r"\1", r"\400"]


class Case(NamedTuple):
    pattern: str
    is_ascii: bool = False


class Refused(NamedTuple):
    message: str


class AtLimit:
    """The automaton is too large."""


# For a case, whether to search, and texts: which of them match.
Matcher = Callable[[Case, bool, list[str]], list[bool] | Refused | AtLimit]


def command_matcher(otf: str) -> Matcher:
    def answers(case: Case, searches: bool, texts: list[str]) -> list[bool] | Refused | AtLimit:
        command = [otf, "canonize", "--syntax", "python", f"--pattern={case.pattern}", "--to", "json", "-q"]
        command += ["--max-states", "100k"] + ["--search"] * searches + ["--ascii"] * case.is_ascii
        run = subprocess.run(command, capture_output=True, check=False)
        if run.returncode in (2, 3):
            return Refused(run.stderr.decode()) if run.returncode == 2 else AtLimit()
        run.check_returncode()
        table = json.loads(run.stdout)

        def matches(text: str) -> bool:
            state = 1
            for byte in text.encode():
                state = table["moves"][state][table["classes"][byte]]
            return bool(table["patterns"][state])

        return [matches(text) for text in texts]

    return answers


def case_of(compiled: re.Pattern[str]) -> Case:
    flags = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE}
    letters = "".join(letter for letter, flag in flags.items() if compiled.flags & flag)
    return Case((f"(?{letters})" if letters else "") + compiled.pattern, bool(compiled.flags & re.ASCII))


def import_all(name: str) -> None:
    if name.rpartition(".")[2] not in NOT_IMPORTED:
        # Some modules are for other systems, and each says so in its own way.
        with contextlib.suppress(Exception):
            for inner in pkgutil.iter_modules(getattr(importlib.import_module(name), "__path__", [])):
                import_all(f"{name}.{inner.name}")


def standard_cases() -> list[Case]:
    for name in sorted(sys.stdlib_module_names):
        import_all(name)
    compiled = [own for own in gc.get_objects() if type(own) is re.Pattern and isinstance(own.pattern, str)]
    return sorted({case_of(own) for own in compiled})


def random_pattern(chance: random.Random, depth: int) -> str:
    def part() -> str:
        kind = chance.random()
        if kind < 0.2:
            return chance.choice([*ANCHORS, " ", "#c\n"])
        is_group = depth > 0 and kind < 0.5
        body = f"{chance.choice(OPENINGS)}{random_pattern(chance, depth - 1)})" if is_group else chance.choice(ATOMS)
        return body + (chance.choice(REPEATS) if chance.random() < 0.3 else "")

    branches = range(chance.choice([1, 1, 2, 3]))
    return "|".join("".join(part() for _ in range(chance.choice([0, 1, 1, 1, 2, 3]))) for _ in branches)


def mutated(chance: random.Random, text: str, pieces: Iterable[str]) -> str:
    at = chance.randint(0, len(text))
    return text[:at] + chance.choice(["", chance.choice([*pieces])]) + text[at + chance.randint(0, 1) :]


def random_cases(seed: int, count: int) -> Iterator[Case]:
    chance = random.Random(seed)
    for _ in range(count):
        pattern = chance.choice(GLOBAL_FLAGS) + random_pattern(chance, chance.randint(0, 2))
        for _ in range(chance.choice([0, 0, 1, 2])):
            pattern = mutated(chance, pattern, DAMAGE)
        yield Case(pattern, chance.random() < 0.15)


def drawn(chance: random.Random, nodes: Iterable[tuple[Any, Any]]) -> str:
    """A text that is likely to match. Anchors are ignored."""
    text = ""
    for operation, value in nodes:
        match operation.name:
            case "LITERAL":
                text += chr(value)
            case "RANGE":
                text += chr(chance.choice([*value, chance.randint(*value)]))
            case "CATEGORY" if "NOT" not in value.name:
                text += chance.choice({"DIGIT": "09٣", "SPACE": " \n\x1c", "WORD": "aZ_é²"}[value.name.split("_")[1]])
            case "IN" if value[0][0].name != "NEGATE":
                text += drawn(chance, [chance.choice(value)])
            case "IN" | "CATEGORY" | "ANY" | "NOT_LITERAL":
                text += chance.choice(CHARACTERS)
            case "BRANCH":
                text += drawn(chance, chance.choice(value[1]))
            case "SUBPATTERN":
                text += drawn(chance, value[3])
            case "MAX_REPEAT" | "MIN_REPEAT":
                least, most, body = value
                count = min(least + chance.choice([0, 0, 1, 2]), most, 500)
                text += "".join(drawn(chance, body) for _ in range(count))
    return text


def texts_for(case: Case, tree: Any) -> list[str]:
    chance, texts = random.Random(case.pattern), {"", "\n"}
    for _ in range(TEXTS_DRAWN):
        text = drawn(chance, tree)
        texts |= {text, text + "\n", text.swapcase(), chance.choice(CHARACTERS) + text + chance.choice(CHARACTERS)}
        texts |= {mutated(chance, text, CHARACTERS), mutated(chance, text, text + "\n")}
    return sorted(text for text in texts if not has_surrogate(text))


def has_surrogate(text: str) -> bool:
    return any("\ud800" <= own <= "\udfff" for own in text)


def fit_for_arguments(case: Case) -> Case:
    """With escapes for NUL and surrogates, which a command line cannot hold."""

    def spelled(token: re.Match[str]) -> str:
        last = token[0][-1]
        return f"\\u{ord(last):04x}" if last == "\0" or has_surrogate(last) else token[0]

    return Case(re.sub(r"(?s)\\?.", spelled, case.pattern), case.is_ascii)


def is_unsupported(tree: Any) -> bool:
    if isinstance(tree, PARSER.SubPattern | list | tuple):
        return any(is_unsupported(part) for part in tree)
    return getattr(tree, "name", None) in UNSUPPORTED


def time_out(*_: object) -> None:
    raise TimeoutError


def expected(method: Callable[[str], object], text: str) -> bool | None:
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_FOR_A_TEXT)
        answer = method(text) is not None
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except TimeoutError:
        return None
    return answer


def differences(case: Case, matcher: Matcher, counts: Counter[str]) -> Iterator[str]:
    flags = re.ASCII if case.is_ascii else re.NOFLAG
    try:
        compiled, tree = re.compile(case.pattern, flags), PARSER.parse(case.pattern, flags)
    except (re.error, ValueError, OverflowError) as error:
        counts["malformed"] += 1
        if not isinstance(matcher(case, False, []), Refused):
            yield f"accepted, but `re` says: {error}"
        return
    texts = texts_for(case, tree)
    for searches, method in [(False, compiled.fullmatch), (True, compiled.search)]:
        answers = matcher(case, searches, texts)
        if isinstance(answers, Refused):
            counts["unsupported"] += 1
            excuses = ["names of characters", "the flag t", "written out, the repeats"]
            if not is_unsupported(tree) and not any(excuse in answers.message for excuse in excuses):
                yield f"refused: {answers.message}"
            return
        counts["accepted"] += not searches
        if isinstance(answers, AtLimit):
            counts["runs at a limit"] += 1
            continue
        for text, answer in zip(texts, answers, strict=True):
            wanted = expected(method, text)
            counts[{True: "matching texts", False: "other texts", None: "texts too slow for re"}[wanted]] += 1
            if wanted not in (None, answer):
                yield f"{method.__name__} gives {wanted} for {text!a}"


def agree(name: str, cases: Iterable[Case], matcher: Matcher) -> bool:
    signal.signal(signal.SIGVTALRM, time_out)
    counts = Counter({"patterns": 0, "differences": 0})
    for case in cases:
        counts["patterns"] += 1
        for difference in differences(fit_for_arguments(case), matcher, counts):
            counts["differences"] += 1
            print(f"{case!a}: {difference}")
    print(f"{name}:", ", ".join(f"{count} {kind}" for kind, count in counts.items()))
    return counts["differences"] == 0 and counts["matching texts"] > 0


def main(otf: str, files: list[Path]) -> int:
    warnings.simplefilter("ignore")
    lists = {"standard library": standard_cases(), "random": list(random_cases(0, RANDOM_PATTERNS))}
    for file in files:
        lists[str(file)] = [Case(json.loads(line)) for line in file.read_bytes().splitlines() if line]
    verdicts = [agree(name, cases, command_matcher(otf)) for name, cases in lists.items()]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    if sys.version_info[:2] != (3, 11):
        sys.exit("the reference is Python 3.11: other versions have other tables of Unicode, and other oddities")
    sys.exit(main(sys.argv[1], [Path(own) for own in sys.argv[2:]]))
