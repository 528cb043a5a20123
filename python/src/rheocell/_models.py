"""Mean-field models."""

import html
import json
import tempfile
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from . import _program, _tables
from ._arguments import Experiment, File, Files, Overrides, absolute, model_options, options, several, source, to_json


class Model:
    """A file that `fit` wrote."""

    def __init__(self, path: File) -> None:
        self.path = absolute(path)
        self.content: dict[str, Any] = json.loads(self.path.read_bytes())

    @property
    def coefficients(self) -> pd.DataFrame:
        """The value and error of each constant in the model file. Those that depend on the rate are in `functions`."""
        found = {name: entry for name, entry in self.content.items() if isinstance(entry, dict) and "value" in entry}
        return pd.DataFrame(list(found.values()), index=list(found), columns=["value", "error"], dtype=float)

    @property
    def functions(self) -> pd.DataFrame:
        """b and Q0 of the paper's form, with errors, at each rate and activity; empty unless the paper's procedure gave them."""
        return pd.json_normalize(self.content.get("functions", []), sep="_")

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"rheocell.Model({str(self.path)!r})"

    def _repr_html_(self) -> str:
        table = _tables.rounded(self.coefficients, {"value": self.coefficients["error"]})
        return f"<p><b>{html.escape(str(self.path))}</b></p>" + table.to_html(float_format="{:.4g}".format)


def fit(
    runs: Files,
    out: File = "model.json",
    *,
    form: Literal["paper", "memory", "maxwell", "best"] = "paper",
    seed: int | None = None,
    where: Overrides = None,
) -> Model:
    """Fits a mean-field model to finished runs, measured movies, or the files of tables. A page beside the file shows the fit.

    `where` keeps the sweep points that have a value, or one of a list, as in {"model.p0": 3.5}.
    """
    chosen = [f"--where={key}={_listed(value)}" for key, value in (where or {}).items()]
    _program.call("fit", chosen + options(out=absolute(out), form=form, seed=seed), several(runs), progress=False)
    return Model(out)


def _listed(value: object) -> str:
    plain = json.loads(to_json(value))
    return ",".join(map(str, plain if isinstance(plain, list) else [plain]))


def predict(
    model: File, experiment: Experiment, out: File | None = None, *, overrides: Overrides = None, plugins: Files = ()
) -> pd.DataFrame:
    """The model's course for an experiment, a run, a movie or a table, at its rows. `out` keeps it as a CSV file."""
    argument, text = source(experiment)
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "prediction.csv") if out is None else absolute(out)
        given = model_options(overrides, plugins) + options(out=table)
        _program.call("predict", given, [absolute(model), argument], stdin=text, progress=False)
        return _tables.read(table, "predict again")
