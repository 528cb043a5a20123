"""Starts Java in the place of rheocell.cmd. Windows hands a batch file's arguments to cmd, which reads & or % in them."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from ._errors import ProgramNotFound, RheocellError

_VARIABLES = ("RHEOCELL_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
_LEAST_JAVA = 17


def without_cmd(command: list[str]) -> list[str]:
    """The same command, with Java and the options of rheocell.cmd in the place of a batch file."""
    launcher, *arguments = command
    if not launcher.lower().endswith((".cmd", ".bat")):
        return command
    jar = Path(launcher).resolve().parent.parent / "lib" / "rheocell.jar"
    if jar.is_file():
        return [_java(), *_options(), "-jar", str(jar), *arguments]
    for word in command:
        if re.search(r'[&|<>^%!"()\r\n]', word):
            raise RheocellError(
                f"{launcher} is a batch file, and cmd would misread {word!r}."
                r" Let RHEOCELL name bin\rheocell.cmd in the unpacked archive, whose Java is then started directly."
            )
    return command


def _java() -> str:
    home = os.environ.get("JAVA_HOME", "").strip('"')
    java = (home and shutil.which(str(Path(home, "bin", "java.exe")))) or shutil.which("java.exe")
    if java is None:
        raise ProgramNotFound(f"Java {_LEAST_JAVA} or later is needed; install it, or set JAVA_HOME.")
    said = subprocess.run([java, "-fullversion"], capture_output=True, check=False).stderr.decode(errors="replace")
    version = re.search(r'version "(?:1\.)?(\d+)', said)
    if version and int(version[1]) < _LEAST_JAVA:
        raise ProgramNotFound(
            f"Java {_LEAST_JAVA} or later is needed, and {java} is Java {version[1]}."
            " Install a newer one, and let JAVA_HOME name it."
        )
    return java


def _options() -> list[str]:
    """Ours give way to those of the user or the site."""
    given = "".join(os.environ.get(name, "") for name in _VARIABLES)
    return [
        *([] if given else ["-XX:+UseSerialGC", "-Xms96m"]),
        *([] if re.search("MaxRAM[PF]", given) else ["-XX:MaxRAMPercentage=75"]),
        "-Xlog:disable",
        "-XX:+DisplayVMOutputToStderr",
        "-Dsun.misc.unsafe.memory.access=allow",
        *(word.replace('"', "") for word in re.findall(r'(?:"[^"]*"|\S)+', os.environ.get(_VARIABLES[0], ""))),
    ]
