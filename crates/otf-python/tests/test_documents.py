"""The examples of the manual, the docstrings and the notebooks."""

import doctest
import itertools

import nbclient
import nbformat
import otf_automata as otf
import pytest
from samples import ROOT

NOTEBOOKS = ROOT / "crates/otf-python/notebooks"


@pytest.mark.parametrize("page", ["docs/python.md", "README.md", "crates/otf-python/README.md"])
def test_pages(page):
    failed, attempted = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_docstrings():
    runner = doctest.DocTestRunner()
    for thing in [otf, *(getattr(otf, name) for name in otf.__all__)]:
        names = {**vars(otf), "itertools": itertools}
        runner.run(doctest.DocTestParser().get_doctest(thing.__doc__ or "", names, repr(thing), None, 0))
    assert runner.tries > 10 and not runner.failures


def run(notebook):
    cells = nbclient.execute(notebook, cwd=".").cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    texts = [output.get("text") or output.get("evalue") or output["data"].get("text/plain", "") for output in outputs]
    return "\n".join(texts), sum("image/svg+xml" in output.get("data", {}) for output in outputs)


@pytest.mark.parametrize("name, expected", [("languages", "<DFA with 65,536 states"), ("proofs", "Verdict(True)")])
def test_notebooks(name, expected):
    text, pictures = run(nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4))
    assert expected in text and pictures >= 3 and "Warning" not in text


def test_the_magic_names_its_prover_and_the_line_of_an_error():
    cells = [
        "import otf_automata\nreport = 'mine'",
        '%%prove p\ndef one "n=1";\neval bad "x=";',
        "print(report, p.prove('$one(1)'), 'prover' in globals())",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.cells[1].metadata.tags = ["raises-exception"]
    text, pictures = run(notebook)
    assert "cell:3:" in text and "mine Verdict(True) False" in text and pictures == 1
