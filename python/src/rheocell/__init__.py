"""Tissue rheology from Python. This package starts the Rheocell program and reads its files.

>>> shear = {"protocol": [{"type": "constant", "rate": 0.1, "strain": 2}]}
>>> rheocell.run(shear, out="runs/a").steady()
"""

from ._calibrations import Calibration, calibrate
from ._errors import InputError, ProgramNotFound, RheocellError, RheocellWarning, Stopped
from ._models import Model, fit, predict
from ._movies import Movie, measure
from ._runs import Run, load, moduli, resume, run
from ._tissues import Tissue

__version__ = "0.4.0"
__all__ = [
    "Calibration",
    "InputError",
    "Model",
    "Movie",
    "ProgramNotFound",
    "RheocellError",
    "RheocellWarning",
    "Run",
    "Stopped",
    "Tissue",
    "calibrate",
    "fit",
    "load",
    "measure",
    "moduli",
    "predict",
    "resume",
    "run",
]
