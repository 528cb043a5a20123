"""Keys fitted to measured data."""

import html
import json
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from . import _program, _tables
from ._arguments import Experiment, File, Files, Overrides, absolute, default_directory, model_options, options, source
from ._errors import InputError, RheocellError

_UNFINISHED = "name the directory that calibrate wrote, or repeat that call to finish it"


class Calibration:
    """A directory that `calibrate` wrote."""

    def __init__(self, path: File) -> None:
        self.path = absolute(path)

    @cached_property
    def values(self) -> pd.DataFrame:
        """Each key's `value`, its 95% interval from `low` to `high`, and whether it is `determined`."""
        return _tables.read(self.path / "calibration.csv", _UNFINISHED).set_index("key")

    @cached_property
    def fit(self) -> pd.DataFrame:
        """The data at each time, beside the fitted model's mean and its 95% band."""
        return _tables.read(self.path / "fit.csv", _UNFINISHED)

    @cached_property
    def draws(self) -> pd.DataFrame:
        """A thousand equally likely sets of values, with which to carry the uncertainty into other quantities."""
        return _tables.read(self.path / "draws.csv", _UNFINISHED)

    @property
    def fits(self) -> bool:
        """Whether any values fit the data."""
        return bool(self._outcome["fits"])

    @property
    def doubts(self) -> list[str]:
        """Which keys are undetermined or trade against each other, or why nothing fits."""
        return list(self._outcome["doubts"])

    @property
    def report(self) -> Path:
        """The page with the data in the fitted band, and the keys in pairs."""
        return self.path / "report.html"

    @cached_property
    def _outcome(self) -> dict[str, Any]:
        file = self.path / "calibration.json"
        outcome = dict(json.loads(file.read_bytes())) if file.exists() else {}
        if "fits" not in outcome:
            raise RheocellError(f"{self.path} holds no finished calibration; {_UNFINISHED}")
        return outcome

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"rheocell.Calibration({str(self.path)!r})"

    def _repr_html_(self) -> str:
        title = f"<b>{html.escape(str(self.path))}</b>"
        try:
            lines = [self._outcome["verdict"], *self.doubts]
        except RheocellError as error:
            return f"<p>{title}: {html.escape(str(error))}</p>"
        width = self.values["high"] - self.values["low"]
        table = _tables.rounded(self.values, dict.fromkeys(("value", "low", "high"), width)).to_html()
        return f"<p>{title}</p>{table}" + "".join(f"<p>{html.escape(line)}</p>" for line in lines)


def calibrate(
    experiment: Experiment,
    vary: Mapping[str, tuple[float, float]],
    out: File | None = None,
    *,
    overrides: Overrides = None,
    plugins: Files = (),
    threads: int | None = None,
    max_time: str | None = None,
    progress: bool = True,
) -> Calibration:
    """Fits up to four keys to the Q or the stress in the file of the experiment's table phase.

    `vary` gives each key's range, as in {"activity.anisotropicTension": (-1, 1)}. The rest is as for `run`.
    """
    try:
        ranges = [f"--vary={key}={float(low)!r}:{float(high)!r}" for key, (low, high) in vary.items()]
    except (AttributeError, TypeError, ValueError):
        raise InputError(f"vary is {vary!r}; give each key two numbers, as in {{'model.p0': (3.2, 3.8)}}") from None
    argument, text = source(experiment)
    started = Calibration(default_directory(argument, text, "-calibration") if out is None else out)
    given = ranges + model_options(overrides, plugins) + options(threads=threads, max_time=max_time, out=started.path)
    _program.call("calibrate", given, [argument], stdin=text, progress=progress)
    return started
