"""The cell magic `%%prove`."""

from __future__ import annotations

import sys
from typing import Any

from . import _native
from ._conversions import optional
from ._errors import LimitError, ProverError
from ._limits import DEFAULT
from ._prover import Prover, Report, Result
from ._relations import AutomaticSequence, Relation


def offer_magic() -> None:
    """Within IPython, importing the package is enough."""
    shell = sys.modules["IPython"].get_ipython() if hasattr(sys.modules.get("IPython"), "get_ipython") else None
    if shell is not None:
        load_ipython_extension(shell)


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext otf_automata` calls."""

    def prove(line: str, cell: str) -> None:
        """Runs the cell as a script in Walnut's language, and shows each result as it comes.

        `%%prove p` uses the Prover in the variable `p`, and plain `%%prove` that in `prover`. If there
        is no such variable, it gets a new Prover. The results are kept in the variable `report`, unless
        that has some other use.
        """
        name = line.strip() or "prover"
        if not name.isidentifier():
            raise usage_error(f"%%prove takes the name of a variable, not {name!r}")
        if name not in shell.user_ns:
            shell.user_ns[name] = Prover()
        prover = shell.user_ns[name]
        if not isinstance(prover, Prover):
            raise usage_error(f"{name} is no Prover; name another variable, as in %%prove p")
        results: list[Result] = []
        try:
            # The empty line stands for the magic's own, so that lines count as the cell shows them.
            for result in prover._results(_native.commands("cell", "\n" + cell), None, DEFAULT):
                results.append(result)
                show(result)
        except (ProverError, LimitError) as error:
            # The place in the cell says it all.
            raise error.with_traceback(None) from None
        finally:
            if isinstance(shell.user_ns.get("report", Report([])), Report):
                shell.user_ns["report"] = Report(results)

    shell.register_magic_function(prove, magic_kind="cell")


def usage_error(message: str) -> Exception:
    error: Exception = optional("IPython.core.error", "ipython").UsageError(message)
    return error


def show(result: Result) -> None:
    print(result, flush=True)
    picture = result.value._repr_svg_() if isinstance(result.value, (Relation, AutomaticSequence)) else None
    if picture is not None:
        optional("IPython.display", "ipython").display({"image/svg+xml": picture}, raw=True)
