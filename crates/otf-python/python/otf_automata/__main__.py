"""The `otf` command."""

import os
import signal
import sys
from typing import NoReturn

from otf_automata import _native


def main() -> NoReturn:
    """Runs the command as its own binary would, and ends the process."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # By its path, since `-m` would let the current folder shadow modules.
    launcher = [sys.executable, os.path.abspath(__file__)]
    os._exit(_native.command(["otf", *sys.argv[1:]], launcher))


if __name__ == "__main__":
    main()
