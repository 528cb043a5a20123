"""Setuptools, at work in the directory of the Python package."""

import os
from pathlib import Path

from setuptools.build_meta import *

os.chdir(Path(__file__).parents[1] / "python")
