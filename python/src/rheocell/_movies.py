"""Measurements of segmented images."""

import os
import tempfile
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Literal

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _program, _tables
from ._arguments import File, Files, absolute, options, several
from ._errors import InputError

_UNWRITTEN = "name the directory that measure wrote"
_MOST_COLOURS = 4


class Movie:
    """A directory that `measure` wrote."""

    def __init__(self, path: File) -> None:
        self.path = absolute(path)

    @cached_property
    def frames(self) -> pd.DataFrame:
        """Q, the strain, and R with its parts, at each frame."""
        return _tables.read(self.table, _UNWRITTEN)

    @cached_property
    def cells(self) -> pd.DataFrame:
        """Each whole cell of each frame."""
        return _tables.read(self.path / "cells.csv", _UNWRITTEN)

    @cached_property
    def events(self) -> pd.DataFrame:
        """Each T1, division and death, with its place and its cells' tracks."""
        return _tables.read(self.path / "events.csv", "measure the movie again with this version")

    @cached_property
    def fields(self) -> pd.DataFrame:
        """The velocity, Q and the shear rate in each bin of the grid, at each frame."""
        return _tables.read(self.path / "fields.csv", "measure with a grid, as in grid=(8, 8)")

    @cached_property
    def links(self) -> pd.DataFrame:
        """How well each frame matched the one before."""
        return _tables.read(self.path / "links.csv", _UNWRITTEN)

    @cached_property
    def edges(self) -> pd.DataFrame:
        """Each edge of each frame, with its inferred tension."""
        return _tables.read(self.path / "edges.csv", "measure with stress=True")

    @cached_property
    def tension_law(self) -> pd.DataFrame:
        """The value and error of each key that the inferred forces give."""
        remedy = "measure with stress=True, and see its warnings: only images in force balance give a law"
        return _tables.read(self.path / "tension-law.csv", remedy).set_index("key")

    def __fspath__(self) -> str:
        return str(self.path)

    @property
    def table(self) -> Path:
        """The file of `frames`, which a table phase can follow."""
        return self.path / "frames.csv"

    @property
    def report(self) -> Path:
        """The page that shows whether the segmentation was understood."""
        return self.path / "report.html"

    def __repr__(self) -> str:
        return f"rheocell.Movie({str(self.path)!r})"

    def _repr_html_(self) -> str:
        return self.frames.to_html(index=False, max_rows=20, float_format="{:.4g}".format)


def measure(
    images: Files | npt.NDArray[np.generic] | Sequence[npt.NDArray[np.generic]],
    out: File | None = None,
    *,
    dt: float | Literal["file"] | None = None,
    times: File | Iterable[float] | None = None,
    pixel_size: float | Literal["file"] | None = None,
    outside: int | str | None = None,
    holes: bool = True,
    channel: int | None = None,
    tracked: bool | None = None,
    region: Sequence[float] | None = None,
    grid: Sequence[int] | None = None,
    stress: bool = False,
    stress_method: Literal["trend", "ishihara"] | None = None,
    progress: bool = True,
) -> Movie:
    """Measures label images or skeletons: a stack, a folder, a list of files, or an array.

    An array has the axes (y, x) or (time, y, x), with its first row at the top. A region is (x0, y0, x1, y1) in pixels
    from the lower left, and a grid is (nx, ny). `dt` and `pixel_size` are 1 unless given, and `outside` and `tracked`
    are guessed. With `holes=False`, a large region within the tissue is always a cell. A `channel` counts from 0.
    `stress=True` infers the tensions, pressures and stress from the force balance.
    """
    with tempfile.TemporaryDirectory(prefix="rheocell-") as scratch:
        files = _files(images, Path(scratch, "array.npy"))
        movie = Movie(Path("runs", "".join(file.stem for file in files[:1]) + "-measured") if out is None else out)
        given = options(
            out=movie.path,
            dt=dt,
            times=_times(times, Path(scratch, "times.txt")),
            pixel_size=pixel_size,
            outside=outside,
            channel=channel,
            region=_joined(region),
            grid=_joined(grid),
            stress_method=stress_method,
        )
        linking = [] if tracked is None else ["--tracked" if tracked else "--untracked"]
        switches = ([] if holes else ["--no-holes"]) + (["--stress"] if stress else [])
        _program.call("measure", given + linking + switches, files, progress=progress)
    return movie


def _files(images: Files | npt.NDArray[np.generic] | Sequence[npt.NDArray[np.generic]], scratch: Path) -> list[Path]:
    if isinstance(images, str | os.PathLike):
        return several(images)
    items = images if isinstance(images, np.ndarray) else list(images)
    names = [item for item in items if isinstance(item, str | os.PathLike)]
    if len(names) == len(items):
        return several(names)
    np.save(scratch, _frames(items))
    return [scratch]


def _frames(images: object) -> npt.NDArray[np.generic]:
    try:
        frames: npt.NDArray[np.generic] = np.ma.filled(np.asanyarray(images), 0).squeeze()
    except ValueError:
        raise InputError("the frames differ in size; give arrays of one shape") from None
    if frames.ndim not in (2, 3) or frames.shape[-1] <= _MOST_COLOURS or not frames.size:
        raise InputError(
            f"an array of shape {frames.shape} is no image or movie; give labels with the axes (y, x) or (time, y, x), "
            "and without an axis for colours, channels or depth"
        )
    if frames.dtype.kind not in "buif":
        raise InputError(f"an array of {frames.dtype} holds no labels; give whole numbers, or a skeleton of booleans")
    return np.ascontiguousarray(frames, np.float64 if frames.dtype.kind == "f" else None)


def _times(times: File | Iterable[float] | None, scratch: Path) -> Path | None:
    if times is None or isinstance(times, str | os.PathLike):
        return None if times is None else absolute(times)
    scratch.write_text("".join(f"{float(time)!r}\n" for time in times))
    return scratch


def _joined(numbers: Iterable[float] | None) -> str | None:
    return None if numbers is None else ",".join(str(number) for number in numbers)
