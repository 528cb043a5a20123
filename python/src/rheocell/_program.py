"""Finds and starts the program, and follows its log."""

import contextlib
import json
import logging
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any, NoReturn

import rheocell_program

from ._errors import InputError, ProgramNotFound, RheocellError, Stopped, warn
from ._windows import without_cmd

_FAILURES: dict[int, type[RheocellError]] = {2: InputError, 75: Stopped}
_SOME_REPLICATES_FAILED = 3
_MOST_PLAIN_LINES = 40
_SECONDS_TO_SAVE = 5


def find() -> str:
    """RHEOCELL comes first, then the package's own, and then this environment, which a notebook's PATH may lack."""
    named = os.environ.get("RHEOCELL")
    own = str(rheocell_program.launcher() or Path(sys.prefix, "bin", "rheocell"))
    found = shutil.which(named) if named else shutil.which(own) or shutil.which("rheocell")
    if found is None:
        raise ProgramNotFound(
            (f"RHEOCELL names {named}, which is no program." if named else "The program rheocell is not on the PATH.")
            + " Install the package from a wheel, its git URL or conda, which all bring the program along, or name a"
            " launcher (./rheocell of a checkout, or bin/rheocell of the archive) in the variable RHEOCELL."
        )
    return found


class _Log:
    """Turns the lines of one process into a bar, warnings and errors."""

    def __init__(self, command: str, shown: bool) -> None:
        # Imported late: in a notebook without widgets it warns, which only those who want a bar should see.
        from tqdm.auto import tqdm

        self._command = command
        self._shown = shown
        self._bar: tqdm[NoReturn] | None = None
        self._bars = tqdm
        self._errors: list[str] = []
        self._plain: list[str] = []
        self._last = ""
        self._started = False

    def take(self, line: str) -> None:
        entry = _parse(line)
        message = entry.get("message", "")
        self._started |= entry["level"] != "LAUNCHER"
        if entry.get("event") == "bar":
            self._draw(entry["fraction"], message)
        elif entry["level"] == "WARN":
            warn(message)
        elif entry["level"] == "ERROR":
            self._errors.append(f"{message}\n{entry.get('trace', '')}".strip())
        else:
            if entry["level"] == "LAUNCHER":
                self._plain.append(message)
            else:
                self._last = message
            logging.getLogger("rheocell").info("%s", message)
            if self._shown and "event" not in entry:
                self._bars.write(message)

    def failure(self, code: int, printed: str) -> RheocellError:
        """The program's own words, or else those of Java and the launcher. Java writes some to standard output."""
        kind = _FAILURES.get(code, RheocellError) if self._started else RheocellError
        if self._errors:
            return kind("\n".join(self._errors))
        if kind is Stopped and self._last:
            return kind(self._last)
        ending = f"was ended by signal {-code}" if code < 0 else f"ended with code {code}"
        lines = [*_shortened(self._plain), *_shortened(printed.splitlines())]
        return kind("\n".join([f"The program {ending}.", *lines]))

    def _draw(self, fraction: float, text: str) -> None:
        if self._shown:
            if self._bar is None:
                self._bar = self._bars(total=1, desc=self._command, bar_format="{l_bar}{bar}| {elapsed}{postfix}")
            self._bar.n = fraction
            self._bar.set_postfix_str(text)

    def close(self, done: bool) -> None:
        if self._bar is not None:
            if done:
                self._draw(1, "")
            self._bar.close()


def _parse(line: str) -> dict[str, Any]:
    """The launcher and Java itself write plain text."""
    try:
        entry = json.loads(line)
    except ValueError:
        entry = None
    return entry if isinstance(entry, dict) and "level" in entry else {"level": "LAUNCHER", "message": line.rstrip()}


def _shortened(lines: list[str]) -> list[str]:
    """The reason may come first, as in a stack trace, or last, as in a build's log."""
    half = _MOST_PLAIN_LINES // 2
    return lines if len(lines) <= _MOST_PLAIN_LINES else [*lines[:half], "…", *lines[-half:]]


def _start(arguments: list[str], stdin: IO[bytes], stdout: IO[bytes]) -> subprocess.Popen[str]:
    try:
        return subprocess.Popen(
            arguments, stdin=stdin, stdout=stdout, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        )
    except OSError as error:
        raise RheocellError(
            f"{arguments[0]} cannot be started ({error.strerror}). Install it again, or name another in RHEOCELL."
        ) from error


def _stop(process: subprocess.Popen[str]) -> None:
    """Returns when Java has ended."""
    if sys.platform == "win32":
        _stop_tree(process)
    else:
        process.terminate()
    process.communicate()


def _stop_tree(process: subprocess.Popen[str]) -> None:
    """On Windows, Java may be the child of a wrapper or of Oracle's java.exe, and would outlive that."""
    try:
        # A console's Ctrl-C has reached Java too, which is saving its work. A notebook's interrupt has not.
        if sys.stdin is not None and sys.stdin.isatty():
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.communicate(timeout=_SECONDS_TO_SAVE)
    finally:
        if process.poll() is None:
            taskkill = Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32", "taskkill.exe")
            subprocess.run([str(taskkill), "/PID", str(process.pid), "/T", "/F"], capture_output=True, check=False)


def call(command: str, options: Sequence[str], files: Sequence[object], *, stdin: str = "", progress: bool) -> str:
    """Returns the standard output. An interrupt asks the program to stop, and waits until it has saved its work."""
    arguments = without_cmd([find(), command, "--log-format=json", "--progress", *options, "--", *map(str, files)])
    log = _Log(command, progress)
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as printed:
        given.write(stdin.encode())
        given.seek(0)
        with _start(arguments, given, printed) as process:
            try:
                for line in process.stderr or ():
                    log.take(line)
                process.wait()
            except BaseException:
                _stop(process)
                raise
            finally:
                log.close(process.returncode in (0, _SOME_REPLICATES_FAILED))
        printed.seek(0)
        if process.returncode not in (0, _SOME_REPLICATES_FAILED):
            raise log.failure(process.returncode, printed.read().decode(errors="replace"))
        return printed.read().decode()
