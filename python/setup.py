"""Builds the program, and puts it into the package. The conda package has it already, and is built without the Java source."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[1]
FILES = {
    "bin": ["cli/src/main/dist/bin/rheocell", "cli/src/main/dist/bin/rheocell.cmd"],
    "lib": ["cli/src/main/sh/launch.sh", "cli/target/rheocell.jar"],
}


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        if ROOT.joinpath("pom.xml").exists() and not self.editable_mode:
            build_jar()
            home = Path(self.build_lib, "rheocell_program")
            for folder, files in FILES.items():
                home.joinpath(folder).mkdir(exist_ok=True)
                for file in files:
                    shutil.copy(ROOT / file, home / folder)
            shutil.rmtree(home / "examples", ignore_errors=True)
            shutil.copytree(ROOT / "examples", home / "examples", ignore=shutil.ignore_patterns("target", "runs"))


def build_jar() -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building Rheocell needs Maven (mvn) and a JDK, version 17 or later. A wheel needs only Java.")
    subprocess.run(
        [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-pl", "cli", "-am", "package"], cwd=ROOT, check=True
    )


setup(cmdclass={"build_py": BuildWithProgram})
