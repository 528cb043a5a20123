import os
from pathlib import Path

import matplotlib
import pytest

matplotlib.use("Agg")
os.environ.setdefault("RHEOCELL", str(Path(__file__).parents[2] / "rheocell"))
# Most runs here are too short for the optimising compiler.
os.environ.setdefault("RHEOCELL_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
os.environ["PYTHONPATH"] = str(Path(__file__).parents[1] / "src")


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def optimised(monkeypatch):
    monkeypatch.delenv("RHEOCELL_JAVA_OPTS")
