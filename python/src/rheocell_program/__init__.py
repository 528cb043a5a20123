"""The program that a wheel carries, and the command `rheocell`. It is apart from the package rheocell, which is slow to import."""

import os
import subprocess
import sys
from pathlib import Path

HOME = Path(__file__).parent


def launcher() -> Path | None:
    """The wheel's, or after `pip install -e` the checkout's. With conda there is neither."""
    carried = HOME / "bin" / ("rheocell.cmd" if sys.platform == "win32" else "rheocell")
    return next((file for file in [carried, HOME.parent.parent.parent / "rheocell"] if file.is_file()), None)


def main() -> None:
    found = launcher()
    if found is None:
        sys.exit("rheocell: this package was built without the program; install a wheel, or from the git URL")
    if sys.platform == "win32":
        from rheocell._windows import without_cmd

        sys.exit(subprocess.call(without_cmd([str(found), *sys.argv[1:]])))
    else:
        os.execv(found, [str(found), *sys.argv[1:]])
