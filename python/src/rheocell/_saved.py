"""What a run knows of a saved tissue, beyond its file."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _exports, _program, _tables
from ._errors import RheocellError

_UNWRITTEN = "it is written when the run ends or is stopped, and again by rheocell.resume()"


@dataclass(frozen=True)
class SavedTissue:
    """A tissue's place in its run."""

    run: Path
    point: int
    replicate: int
    sample: int
    earlier_sample: int
    """That of the tissue saved before it; the first has its own."""

    def rows(self, name: Literal["cells", "edges"]) -> pd.DataFrame:
        table = _exports.table(self.run, name, self.point, self.replicate)
        return table[table["sample"] == self.sample].reset_index(drop=True)

    def time(self, sample: int) -> float:
        """The means need no program, but lag behind a live run, and a run of moduli has none."""
        means = self.run / "ensemble.csv"
        times = self.own(_tables.read(means, _UNWRITTEN))["t"] if means.exists() else pd.Series(dtype=float)
        if sample < len(times):
            return float(times.iloc[sample])
        cells = _exports.table(self.run, "cells", self.point, self.replicate)
        return float(cells["t"][cells["sample"] == sample].iloc[0])

    def recent_events(self) -> pd.DataFrame:
        events = _exports.table(self.run, "events", self.point, self.replicate)
        return events[events["t"].between(self.time(self.earlier_sample), self.time(self.sample))]

    def own(self, table: pd.DataFrame) -> pd.DataFrame:
        """The rows of this point and replicate, as far as the table tells them apart."""
        for name, number in (("point", self.point), ("replicate", self.replicate)):
            table = table[table[name] == number] if name in table else table
        return table

    def carried(self, rows: pd.DataFrame) -> NDArray[np.float64]:
        """Where the box's flow takes each row's x and y, from the row's time to this tissue's."""
        x, y, t = (rows[name].to_numpy(dtype=float) for name in ("x", "y", "t"))
        samples = self.own(_tables.read(self.run / "replicates.csv", _UNWRITTEN))
        if self.sample >= len(samples):
            raise RheocellError(f"{self.run / 'replicates.csv'} lacks this tissue's strain; {_UNWRITTEN}")

        def since(strain: str) -> NDArray[np.float64]:
            return np.asarray(samples[strain].iloc[self.sample] - np.interp(t, samples["t"], samples[strain]))

        status = json.loads(_program.call("status", ["--json"], [self.run], progress=False))
        xx, xy, yy = (entry * since("gamma") for entry in status["points"][self.point]["flow"])
        # A free width does not follow from gamma.
        if "strain_y" in samples and samples["strain_y"].notna().all():
            yy = since("strain_y")
        return np.column_stack([x * np.exp(xx) + xy * y, y * np.exp(yy)])
