"""Simulations, and their directories."""

import html
import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from . import _exports, _program, _tables
from ._arguments import Experiment, File, Files, Overrides, absolute, default_directory, model_options, options, source
from ._errors import InputError, ProgramNotFound, RheocellError, warn
from ._saved import SavedTissue
from ._tissues import Tissue

_UNWRITTEN = "rheocell.resume() finishes the run, and writes its files again"


class Run:
    """A run's directory. A table that is a property is read when it is first used; `load` the run again to see later
    results. Each method reads the run as it is now."""

    def __init__(self, path: File) -> None:
        self.path = absolute(path)

    @cached_property
    def ensemble(self) -> pd.DataFrame:
        """Means and standard errors at each sample, or for `moduli` at each frequency."""
        spectrum = self.path / "moduli.csv"
        return _tables.read(spectrum if spectrum.exists() else self.path / "ensemble.csv", _UNWRITTEN)

    @cached_property
    def replicates(self) -> pd.DataFrame:
        """Every sample of every replicate."""
        return _tables.read(self.path / "replicates.csv", _UNWRITTEN)

    @cached_property
    def avalanches(self) -> pd.DataFrame:
        """Each quasistatic step with a T1: its strain, its drops of stress and energy, and its T1s."""
        return _tables.read(self.path / "avalanches.csv", "it takes a phase of type quasistatic")

    @cached_property
    def comparison(self) -> pd.DataFrame:
        """Each sweep point's rms gap to the Q or the stress in a table phase's file."""
        return _tables.read(self.path / "comparison.csv", "it takes a table with a Q column, or with a stressScale")

    @property
    def report(self) -> Path:
        """The page with plots and a film."""
        return self.path / "report.html"

    def status(self) -> dict[str, Any]:
        """What `rheocell status --json` says now."""
        return dict(json.loads(_program.call("status", ["--json"], [self.path], progress=False)))

    def findings(self) -> pd.DataFrame:
        """The run's warnings: each one's code and message, and any key and sweep point that it is about."""
        table = pd.DataFrame(self.status()["findings"], columns=["code", "message", "key", "point"])
        return table.astype({"point": "Int64"})

    def steady(self) -> pd.DataFrame:
        """One row per sweep point: time averages over the last 40% of the last phase, with errors over replicates.

        The column `steady` is 1 only where they are shown to be steady. A warning says what the others need.
        """
        status = self.status()
        _warn_of(status["unsettled"])
        return _steady(status)

    def flow_curves(self) -> pd.DataFrame:
        """A Herschel-Bulkley fit to the steady points of each sweep over the last phase's constant rate."""
        status = self.status()
        _warn_of(status["unsettled"] + status["flow_curve_notes"])
        return self._table(status["flow_curves"], "flow curve; sweep the rate of a last phase of type constant")

    def harmonics(self) -> pd.DataFrame:
        """The storage and loss moduli and the third harmonic's share, over the whole cycles after the first."""
        status = self.status()
        _warn_of(status["harmonic_notes"])
        return self._table(status["harmonics"], "harmonics; end its protocol with a phase of type oscillatory")

    def _table(self, rows: list[dict[str, Any]], lack: str) -> pd.DataFrame:
        if not rows:
            raise InputError(f"{self.path} has no {lack}")
        return pd.DataFrame([_with_nans(row) for row in rows])

    def tissue(self, point: int = 0, replicate: int = 0, sample: int = -1) -> Tissue:
        """The tissue at a sample's number. A negative number counts back through those that were saved."""
        prefix = f"p{point:.9g}-r{replicate:.9g}-s"  # a row of a DataFrame holds them as floats
        files = {int(file.stem.removeprefix(prefix)): file for file in self.path.glob(f"tissues/{prefix}*.json")}
        saved = sorted(files)
        number = saved[sample] if -len(saved) <= sample < 0 else sample
        if number not in files:
            raise InputError(
                f"{self.path} has no tissue of point {point}, replicate {replicate} at sample {sample}; "
                + (f"it has samples {saved}, and output.tissues saves more" if saved else "all count from 0")
            )
        if sample < 0 and self.path.joinpath(f"tissues/{prefix[:-1]}failed.json").exists():
            warn(f"Replicate {replicate} of point {point} failed, so this is its tissue at sample {number}.")
        earlier = saved[max(saved.index(number) - 1, 0)]
        place = SavedTissue(self.path, int(point), int(replicate), int(number), earlier)
        return replace(Tissue.read(files[number]), _saved=place)

    def cells(self, point: int | None = None, replicate: int | None = None) -> pd.DataFrame:
        """Each cell of each saved tissue: its place, track, velocity, shape, stress and the forces' states."""
        return _exports.table(self.path, "cells", point, replicate)

    def edges(self, point: int | None = None, replicate: int | None = None) -> pd.DataFrame:
        """Each edge of each saved tissue: its cells, place, length, angle, tension and the forces' states."""
        return _exports.table(self.path, "edges", point, replicate)

    def events(self, point: int | None = None, replicate: int | None = None) -> pd.DataFrame:
        """The time, place and cells of each T1, division and death. The run needs `output.events`."""
        return _exports.table(self.path, "events", point, replicate)

    def fields(self, nx: int, ny: int, point: int | None = None, replicate: int | None = None) -> pd.DataFrame:
        """Velocity, Q and stress of the saved tissues in nx by ny bins, with errors over the replicates."""
        return _exports.table(self.path, "fields", point, replicate, f"{_exports.whole(nx)},{_exports.whole(ny)}")

    def gif(
        self,
        out: File,
        point: int = 0,
        replicate: int = 0,
        *,
        color: str | None = None,
        edge_color: str | None = None,
        events: bool = False,
        limits: tuple[float, float] | None = None,
        edge_limits: tuple[float, float] | None = None,
        size: tuple[int, int] | None = None,
        seconds: float | None = None,
    ) -> Path:
        """Writes a replicate's film to a file, and returns its path.

        `color` and `edge_color` name columns of `cells` and `edges`, and the limits are the ends of their scales.
        `size` is the width and height in pixels.
        """
        pairs = {"range": limits, "edge_range": edge_limits, "size": size}
        given = options(colour=color, edge_colour=edge_color, seconds=seconds) + (["--events"] if events else [])
        given += options(**{name: ",".join(map(str, pair)) for name, pair in pairs.items() if pair is not None})
        return _exports.gif(self.path, absolute(out), _exports.selection(point, replicate) + given)

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"rheocell.load({str(self.path)!r})"

    def _repr_html_(self) -> str:
        title = f"<b>{html.escape(str(self.path))}</b>"
        try:
            status = self.status()
        except RheocellError as error:
            return f"<p>{title}: {html.escape(str(error))}</p>"
        table = _steady(status)
        main = ("Q_", "R_mean", "R_sem", "sigma_", "G_")
        shown = [name for name in table if str(name).startswith(main) or not str(name).endswith(("_mean", "_sem"))]
        means = [name for name in map(str, shown) if name.endswith("_mean") or name == "rate"]
        table = _tables.rounded(table, {name: table[name.removesuffix("_mean") + "_sem"] for name in means})
        return (
            f"<p>{title}: {status['state']}, with {status['finished']} of {status['total']} replicates done and"
            f" {status['failed']} failed. Averages over the last 40% of the last phase:</p>"
            + table[shown].to_html(index=False, max_rows=40, float_format="{:.4g}".format)
            + "".join(f"<p>Warning: {html.escape(finding)}</p>" for finding in _findings(status))
        )


def _findings(status: dict[str, Any]) -> list[str]:
    return [f"{finding['message']} [{finding['code']}]" for finding in status["findings"]]


def _warn_of(notes: list[str], most: int = 5) -> None:
    for note in notes[:most]:
        warn(note)
    if len(notes) > most:
        warn(f"There are {len(notes) - most} more warnings like these; see the table's columns, or the run's report.")


def _with_nans(row: dict[str, Any]) -> dict[str, Any]:
    return {name: float("nan") if value is None else value for name, value in row.items()}


def _steady(status: dict[str, Any]) -> pd.DataFrame:
    rows = [
        {"point": point["point"]} | {key: point[key] for key in status["swept"]} | _with_nans(point["steady"])
        for point in status["points"]
    ]
    return pd.DataFrame(rows)


def load(path: File) -> Run:
    """Opens a run, and warns of its findings, and if it is unfinished. Without the program, its tables still open."""
    opened = Run(path)
    if opened.path.joinpath("calibration.json").exists():
        raise InputError(f"{opened.path} holds a calibration; open it with rheocell.Calibration")
    if not opened.path.joinpath("run.json").exists():
        raise InputError(f"{opened.path} holds no run; name the directory that a run was written to")
    with suppress(ProgramNotFound):
        status = opened.status()
        if status["state"] != "finished":
            warn(f"{opened.path} is {status['state']}, at {status['fraction']:.0%}, so its tables are incomplete.")
        for finding in _findings(status):
            warn(f"{opened.path}: {finding}")
    return opened


def run(
    experiment: Experiment,
    out: File | None = None,
    *,
    overrides: Overrides = None,
    plugins: Files = (),
    threads: int | None = None,
    max_time: str | None = None,
    progress: bool = True,
) -> Run:
    """Runs an experiment: a dict, whose paths start from the working directory, or a file.

    An interrupt stops the run safely, as does `max_time` (such as "90m"), which raises `Stopped`. The same call then
    goes on. `overrides` maps dotted keys to values, and `plugins` names .java files or jars of forces.
    """
    given = model_options(overrides, plugins) + options(threads=threads, max_time=max_time)
    return _start("run", experiment, out, given, progress)


def moduli(
    experiment: Experiment,
    out: File | None = None,
    *,
    omega: float | Iterable[float] | None = None,
    overrides: Overrides = None,
    plugins: Files = (),
    threads: int | None = None,
    max_time: str | None = None,
    progress: bool = True,
) -> Run:
    """As `run`, but computes the storage and loss moduli at the frequencies `omega`. It needs no protocol."""
    frequencies = omega if isinstance(omega, Iterable) or omega is None else [omega]
    listed = None if frequencies is None else ",".join(repr(float(value)) for value in frequencies)
    given = model_options(overrides, plugins) + options(omega=listed, threads=threads, max_time=max_time)
    return _start("moduli", experiment, out, given, progress)


def resume(
    path: File,
    *,
    replicates: int | None = None,
    plugins: Files = (),
    threads: int | None = None,
    max_time: str | None = None,
    progress: bool = True,
) -> Run:
    """Finishes a run, or grows it to so many replicates per sweep point."""
    given = model_options(None, plugins) + options(replicates=replicates, threads=threads, max_time=max_time)
    _program.call("resume", given, [absolute(path)], progress=progress)
    return Run(path)


def _start(command: str, experiment: Experiment, out: File | None, given: list[str], progress: bool) -> Run:
    argument, text = source(experiment)
    started = Run(default_directory(argument, text, "" if command == "run" else f"-{command}") if out is None else out)
    _program.call(command, given + options(out=started.path), [argument], stdin=text, progress=progress)
    return started
