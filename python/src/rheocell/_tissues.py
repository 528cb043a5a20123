"""Saved tissues."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._arguments import File, absolute
from ._errors import InputError, RheocellError
from ._saved import SavedTissue

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FORMATS = ("rheocell-tissue/1", "rheocell-tissue/2", "rheocell-tissue/3", "rheocell-tissue/4")


@dataclass(frozen=True, eq=False, repr=False)
class Tissue:
    """Cells in a periodic box, between walls, or an explant. What they leave uncovered is a hole.

    Its positions are those of its file, which count from the box's corner. Those in a run's tables count from `origin`.
    """

    box: NDArray[np.float64] | None
    """The two lattice vectors, as rows. An explant, a channel or a strip has none."""
    vertices: NDArray[np.float64]
    cells: list[NDArray[np.int64]]
    """The numbers of each cell's vertices, anticlockwise."""
    polygons: list[NDArray[np.float64]]
    """Each cell's corners, in one piece, in the periodic image that lies in the box."""
    ids: NDArray[np.int64]
    mothers: NDArray[np.int64]
    """The mother's id, or -1."""
    types: NDArray[np.int64]
    a0: NDArray[np.float64]
    """With `p0`: the cell's own values, or NaN where it follows the model."""
    p0: NDArray[np.float64]
    _saved: SavedTissue | None = None
    period: float | None = None
    """The length after which a channel repeats along x. Its polygons lie about x = 0."""
    walls: tuple[dict[str, Any], ...] = ()
    """As in the file: each has a point `at`, a `normal` or a `radius`, and the `vertices` on it."""

    @classmethod
    def read(cls, file: File) -> "Tissue":
        """Reads a file in a run's `tissues` folder."""
        try:
            saved = json.loads(absolute(file).read_bytes())
        except ValueError:
            raise InputError(f"{file} is cut short or damaged; `rheocell resume` on its run writes it again") from None
        periodic = saved.get("box") is not None
        if saved.get("format") not in _FORMATS or not (
            all("images" in cell for cell in saved["cells"]) if periodic else saved["format"] not in _FORMATS[:2]
        ):
            raise InputError(f"{file} is no tissue that this Rheocell saved; use a newer one, or name a run's tissue")
        vertices = np.array(saved["vertices"], dtype=float)
        cells: list[dict[str, Any]] = saved["cells"]
        polygons = [vertices[cell["vertices"]] for cell in cells]
        box = None
        if periodic:
            sides = np.array(saved["box"], dtype=float)
            box = np.diag(sides) if sides.ndim == 1 else sides
            inverse = np.linalg.inv(box)
            outlines = [corners + np.array(cell["images"]) @ box for corners, cell in zip(polygons, cells)]
            polygons = [outline - np.floor(_centroid(outline) @ inverse) @ box for outline in outlines]
        period = saved.get("period")
        if period is not None:
            outlines = [corners + np.array(cell["images"]) * period for corners, cell in zip(polygons, cells)]
            polygons = [outline - [period * np.rint(_centroid(outline)[0] / period), 0] for outline in outlines]
        return cls(
            period=period,
            walls=tuple(saved.get("walls", ())),
            box=box,
            vertices=vertices,
            cells=[np.array(cell["vertices"]) for cell in cells],
            polygons=polygons,
            ids=np.array([cell.get("id", number) for number, cell in enumerate(cells)]),
            mothers=np.array([cell.get("mother", -1) for cell in cells]),
            types=np.array([cell.get("type", 0) for cell in cells]),
            a0=np.array([cell.get("a0", np.nan) for cell in cells], dtype=float),
            p0=np.array([cell.get("p0", np.nan) for cell in cells], dtype=float),
        )

    @cached_property
    def t(self) -> float:
        """The time, or NaN for a tissue that was read from a file alone."""
        return self._saved.time(self._saved.sample) if self._saved else float("nan")

    @cached_property
    def areas(self) -> NDArray[np.float64]:
        return np.array([_fan(polygon)[0].sum() for polygon in self.polygons])

    @cached_property
    def centroids(self) -> NDArray[np.float64]:
        """Those of the `polygons`, as rows."""
        return np.array([_centroid(polygon) for polygon in self.polygons])

    @cached_property
    def neighbour_ids(self) -> list[NDArray[np.int64]]:
        """The ids of the cells across each cell's sides, anticlockwise. A side on a rim or a hole gives none."""
        sides = self._sides()
        owners = {side: cell for cell, own in zip(self.ids.tolist(), sides) for side in own}
        twins = ([(end, start, -i, -j) for start, end, i, j in own] for own in sides)
        return [np.array([owners[twin] for twin in own if twin in owners], dtype=np.int64) for own in twins]

    @property
    def neighbours(self) -> NDArray[np.int64]:
        return np.array([len(ids) for ids in self.neighbour_ids])

    @cached_property
    def cell_table(self) -> pd.DataFrame:
        """This tissue's rows of `Run.cells`, in the order of its cells."""
        table = self._in_run().rows("cells")
        if not np.array_equal(table["id"], self.ids) or not np.allclose(table["area"], self.areas):
            raise RheocellError(
                f"{self._in_run().run} now holds other cells than this tissue; ask the run for it again"
            )
        return table

    @cached_property
    def edge_table(self) -> pd.DataFrame:
        """This tissue's rows of `Run.edges`."""
        return self._in_run().rows("edges")

    @cached_property
    def origin(self) -> NDArray[np.float64]:
        """The point that the tables count from. It starts in the box's middle, and moves with the flow.

        An explant's stays where its centroid began.
        """
        return self._in_box(self.centroids[0] - self.cell_table[["x", "y"]].to_numpy()[0])

    def locate(self, rows: pd.DataFrame) -> NDArray[np.float64]:
        """Where the `x` and `y` of a table's rows lie among the `polygons`.

        The box's flow carries a row of another time `t` to this tissue's, with the strain taken as linear between samples.
        """
        moved = self._lattice.any() and "t" in rows and (rows["t"] != self.t).any()
        places = self._in_run().carried(rows) if moved else rows[["x", "y"]].to_numpy(dtype=float)
        return self._in_box(places + self.origin)

    def plot(
        self,
        ax: "Axes | None" = None,
        color: str | ArrayLike | None = None,
        *,
        edge_color: str | ArrayLike | None = None,
        events: bool | pd.DataFrame = False,
    ) -> "Axes":
        """Draws the cells, by default by their type if there are several, and else by their neighbours.

        `color` is a column of `cell_table`, "elongation", or a number for each cell. `edge_color` is a column of
        `edge_table`, or a number for each of its rows. `events` marks those since the tissue that was saved before, or
        the given rows of `Run.events` that belong to this replicate.
        """
        # Imported late, since matplotlib is slow to load.
        from ._plots import draw

        if isinstance(events, pd.DataFrame):
            return draw(self, ax, color, edge_color, self._in_run().own(events))
        return draw(self, ax, color, edge_color, self._in_run().recent_events() if events else None)

    def _in_run(self) -> SavedTissue:
        if self._saved is None:
            raise InputError(
                "A tissue's file gives only 'neighbours', 'type', 'area' and 'id'. For the other columns and the events,"
                " take the tissue from its run: rheocell.load(directory).tissue()"
            )
        return self._saved

    def _sides(self) -> list[list[tuple[int, int, int, int]]]:
        """Each side's two vertices, and the periodic image that it reaches; in a small box the vertices are not enough."""
        inverse = np.linalg.pinv(self._lattice)
        sides = []
        for cell, polygon in zip(self.cells, self.polygons):
            images = np.rint((polygon - self.vertices[cell]) @ inverse).astype(int).tolist()
            corners = list(zip(cell.tolist(), images))
            sides.append([(v, w, k - i, m - j) for (v, (i, j)), (w, (k, m)) in zip(corners, corners[1:] + corners[:1])])
        return sides

    @property
    def _lattice(self) -> NDArray[np.float64]:
        return np.diag([self.period or 0.0, 0.0]) if self.box is None else self.box

    def _in_box(self, places: NDArray[np.float64]) -> NDArray[np.float64]:
        return (
            self._shortest(places)
            if self.box is None
            else places - np.floor(places @ np.linalg.inv(self.box)) @ self.box
        )

    def _shortest(self, offsets: NDArray[np.float64]) -> NDArray[np.float64]:
        return offsets - np.rint(offsets @ np.linalg.pinv(self._lattice)) @ self._lattice

    def __repr__(self) -> str:
        return f"<rheocell.Tissue of {len(self.cells)} cells>"


def _centroid(polygon: NDArray[np.float64]) -> NDArray[np.float64]:
    areas, middles = _fan(polygon)
    return np.asarray(areas @ middles / areas.sum())


def _fan(polygon: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The signed areas and the centroids of the triangles that fan out from a polygon's first corner."""
    first, second = polygon[1:-1] - polygon[0], polygon[2:] - polygon[0]
    return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2, polygon[0] + (first + second) / 3
