"""Files, also beside the command that the package installs."""

import gzip
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import otf_automata as otf
import pytest
from samples import BITS, ROOT

THUE_MORSE = "msd_2\n0 1\n0 -> 0\n1 -> 1\n1 -1\n0 -> 1\n1 -> 0\n"


def command(*arguments):
    return subprocess.run(
        [Path(sysconfig.get_path("scripts"), "otf"), *arguments], check=False, capture_output=True, text=True
    )


@pytest.mark.parametrize("name", ["a.ba", "a.mata", "a.att", "a.tmb", "a.dot", "a.ba.gz"])
def test_languages_go_round(name):
    for language in otf.regex("[^a]b*|é"), otf.words([["if", "x"]]), otf.NFA({0: {"": 1}, 1: {"a": 0}}, 0, 1):
        language.write(Path(name))
        assert otf.read(name) == language
    assert name.endswith(".gz") == Path(name).read_bytes().startswith(gzip.compress(b"")[:2])


def test_the_command_gives_the_same_bytes():
    Path("t.txt").write_text(THUE_MORSE)
    Path("bits.mata").write_text(BITS)
    example = ROOT / "docs/examples/ends-in-ab.ba"
    assert otf.read(example).minimal().to_text("ba") == command("canonize", example).stdout
    assert otf.read(example).minimal(complete=True).to_text("ba") == command("canonize", example, "--complete").stdout
    assert otf.read("bits.mata").minimal().to_text("mata") == command("canonize", "bits.mata").stdout
    assert otf.read("t.txt", outputs=True).minimal().to_text("walnut") == command("canonize", "t.txt").stdout
    assert otf.regex("[a-z]x").table().to_json() == command("convert", "-e", "[a-z]x", "--to", "json").stdout.strip()


def test_the_command_has_its_exit_statuses():
    assert [command("equiv", "-e", "a", "-e", other).returncode for other in ("a", "b", "(")] == [0, 1, 2]
    assert command("canonize", "-e", ".*a.{60}", "--max-states", "99").returncode == 3
    by_module = subprocess.run(
        [sys.executable, "-m", "otf_automata", "--version"], check=True, capture_output=True, text=True
    )
    assert by_module.stdout == f"otf {otf.__version__}\n"


def test_certificates_are_exchanged_with_the_command():
    otf.regex("[ab]*a[ab]{4}", alphabet="ab").write("nfa.ba")
    otf.read("nfa.ba").minimal().write("dfa.ba")
    nfa, dfa = otf.read("nfa.ba"), otf.read("dfa.ba")
    otf.certify(nfa, dfa).write("ours.gz")
    assert command("verify", "nfa.ba", "dfa.ba", "ours.gz").returncode == 0
    command("certify", "nfa.ba", "dfa.ba", "-o", "theirs.gz")
    assert otf.verify(nfa, dfa, otf.Certificate.read("theirs.gz"))


def test_states_keep_their_names():
    nfa = otf.parse("start\neps,start->p\na,p->end\nend\n", epsilon="eps")
    assert nfa.transitions == {"start": {"": {"p"}}, "p": {"a": {"end"}}, "end": {}}
    assert "start" in nfa.to_text("dot", dot_labels="ranges")
    nfa.write("picture.svg")
    assert Path("picture.svg").read_text() == nfa.to_svg()


def test_errors_name_file_line_and_keyword():
    Path("t.txt").write_text(THUE_MORSE)
    with pytest.raises(otf.ReadError, match=r"t.txt:\d.*outputs=True") as caught:
        otf.read("t.txt")
    assert caught.value.file == "t.txt" and "accept_output=" in caught.value.remedy
    assert otf.read("t.txt", accept_output=-1).shortest() == (1,)
    with pytest.warns(otf.Note, match='epsilon="eps"'):
        otf.parse("p\neps,p->q\nq\n")
    with pytest.raises(FileNotFoundError):
        otf.read("missing.ba")
    with pytest.raises(TypeError, match="epsilons"):
        otf.read("t.txt", epsilons="e")


def test_walnut_needs_a_header_and_loses_no_word():
    with pytest.raises(otf.WriteError, match="needs a header.*tracks="):
        otf.regex("0*1").write("one.txt")
    otf.regex("0*1").write("one.txt", tracks="msd_2")
    assert otf.read("one.txt").tracks == "msd_2" and otf.read("one.txt").to_regex() == "0*1"
    with pytest.raises(otf.AlphabetError, match="no digit"):
        otf.regex("0*[12]").write("one.txt", tracks="msd_2")


def test_a_failed_write_leaves_the_old_file():
    for name in "old.txt", "old.unknown", "old.svg":
        Path(name).write_text("mine")
        with pytest.raises(otf.WriteError):
            otf.regex("a{300}").write(name)
        assert Path(name).read_text() == "mine"
    assert len(list(Path().iterdir())) == 3
    with pytest.raises(FileNotFoundError):
        otf.regex("a").write("no/folder.ba")


def test_symbol_tables():
    language = otf.words([["if", "7"]])
    language.write("a.att", att_dialect="openfst", symbols="a.syms")
    assert otf.read("a.att", att_dialect="openfst", symbols="a.syms") == language
    with pytest.raises(ValueError, match="own file"):
        language.write("a.att", symbols="./a.att")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="it needs named pipes")
def test_a_pipe_without_another_end_meets_the_timeout():
    os.mkfifo("in.ba")
    os.mkfifo("out.ba")
    for call in otf.read, lambda _, **limits: otf.regex("a").write("out.ba", **limits):
        with pytest.raises(otf.LimitError):
            call("in.ba", timeout=0.05)
