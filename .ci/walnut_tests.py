"""Runs Walnut's own integration tests on `otf prove`: walnut_tests.py OTF WALNUT_CHECKOUT.

Each result must have Walnut's bytes, and each error case must fail. The exceptions are those that
docs/prover.md lists, and each of them must really differ.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

TEST_COUNT = 675
STRING = r'"((?:[^"\\]|\\.)*)"'
MATRIX_COMMENT = re.compile(r"^(#|%|\(\*).*$|#fix.*$", re.MULTILINE)


def listed_differences() -> set[int]:
    """The numbers in the last column of the manual's table of differences."""
    manual = (Path(__file__).parents[1] / "docs/prover.md").read_text()
    section = manual.split("## Where it differs from Walnut")[1].split("\n## ")[0]
    numbers: set[int] = set()
    for cell in re.findall(r"\| ([\d, to]+) \|$", section, re.MULTILINE):
        for first, last in re.findall(r"(\d+)(?: to (\d+))?", cell):
            numbers.update(range(int(first), int(last or first) + 1))
    return numbers


def commands(source: str) -> tuple[list[str], list[str]]:
    """Those that set up, and the tests."""
    code = re.sub(r"^\s*//.*$", "", source, flags=re.MULTILINE)
    literals = re.findall(STRING, code[: code.index("L.add(")])
    setup = [own for own in literals if re.match(r"(reg|def|load|macro) .*;$", own)]
    tests = re.findall(r"L\.add\(" + STRING, code)
    return [json.loads(f'"{own}"') for own in setup], [json.loads(f'"{own}"') for own in tests]


def written_files(command: str, number: int, expected: Path) -> dict[str, Path]:
    """For each file that a test writes in the session, that with Walnut's content."""
    named = re.match(r"(?:\[.*?\])?(\w+) \$?(\w+)", command)
    if not named or named[1] in ("export", "describe"):
        return {}
    keyword, name = named.groups()
    if keyword == "ost":
        return {
            f"Custom Bases/msd_{name}_addition.txt": expected / f"automaton{number}.txt",
            f"Custom Bases/msd_{name}.txt": expected / f"automaton_repr{number}.txt",
        }
    return {f"Result/{name}{own.suffix}": own for own in expected.glob(f"automaton{number}.*")}


def content(path: Path) -> str:
    """Without the comments of matrices, which are in our words, or an editor's last line end."""
    text = path.read_text() if path.exists() else "no file"
    return text.rstrip("\n") if path.suffix == ".txt" else "".join(MATRIX_COMMENT.sub("", text).split())


def main(otf: str, checkout: Path) -> int:
    expected = checkout / "src/test/resources/integrationTests"
    setup, tests = commands((checkout / "src/test/java/Main/IntegrationTest.java").read_text())
    if len(tests) != TEST_COUNT:
        sys.exit(f"found {len(tests)} tests, not {TEST_COUNT}")
    differing = set()
    with tempfile.TemporaryDirectory() as scratch:
        home = shutil.copytree(expected / "Global", Path(scratch, "home"))
        session = shutil.copytree(expected / "Session", Path(scratch, "session"))
        prove = [otf, "prove", "--quiet", f"--home-dir={home}", f"--session-dir={session}"]
        subprocess.run(prove, input="\n".join(setup), text=True, capture_output=True, check=True)
        for number, command in enumerate(tests):
            status = subprocess.run(prove, input=command, text=True, capture_output=True, check=False).returncode
            if (expected / f"error{number}.txt").exists():
                agrees = status == 2
            else:
                files = written_files(command, number, expected).items()
                agrees = status == 0 and all(content(session / ours) == content(own) for ours, own in files)
            if not agrees:
                differing.add(number)
    surprises = sorted(differing ^ listed_differences())
    for number in surprises:
        print(number, "differs:" if number in differing else "agrees, but is listed:", tests[number])
    print(f"{len(tests) - len(differing)} of Walnut's {len(tests)} tests agree")
    return 1 if surprises else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
