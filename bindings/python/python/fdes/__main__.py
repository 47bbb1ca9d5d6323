"""The `fdes` command."""

import signal
import sys
from pathlib import Path

from . import _native

# Starts a process to mark with. Not `-m`, which would import from a folder of students' files.
_AGAIN = "import sys; sys.path[0] = sys.argv.pop(1); from fdes.__main__ import main; main()"


def main() -> None:
    # Python's own handler would wait for the command to end.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    again = [sys.executable, "-c", _AGAIN, str(Path(__file__).parents[1])]
    sys.exit(_native.command(["fdes", *sys.argv[1:]], again))


if __name__ == "__main__":
    main()
