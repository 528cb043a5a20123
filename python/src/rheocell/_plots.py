"""Pictures of a tissue."""

from typing import TYPE_CHECKING, TypeAlias

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PolyCollection
from matplotlib.patches import Circle
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._exports import EVENT_KINDS

if TYPE_CHECKING:
    from ._tissues import Tissue

Color: TypeAlias = str | ArrayLike

_PLAIN = "0.93"
_UNKNOWN = "0.7"
_WALL = "#6b7480"
_MARKS = dict(zip(EVENT_KINDS, (("T1", "o", "#e6009c"), ("division", "D", "#00a33c"), ("death", "^", "black"))))


def draw(
    tissue: "Tissue", ax: Axes | None, color: Color | None, edge_color: Color | None, events: pd.DataFrame | None
) -> Axes:
    """All that can be refused is worked out first, so that a mistake leaves no half-drawn figure."""
    if color is None and edge_color is None:
        color = "type" if tissue.types.any() else "neighbours"
    cells = PolyCollection(tissue.polygons, facecolors=_PLAIN, edgecolors="0.2", linewidths=0.5)
    cell_values = None if color is None else _cell_values(tissue, color)
    edge_values = None if edge_color is None else _values(tissue.edge_table, edge_color, "edge_color", "edges")
    places = None if events is None else tissue.locate(events)

    ax = ax or plt.subplots()[1]
    ax.add_collection(cells)
    if cell_values is not None:
        _colour(ax, cells, cell_values, color if isinstance(color, str) else "", "viridis")
    if edge_values is not None:
        segments, rows = _segments(tissue)
        edges = LineCollection(list(segments), linewidths=2, capstyle="round")
        ax.add_collection(edges)
        _colour(ax, edges, edge_values[rows], edge_color if isinstance(edge_color, str) else "", "plasma")
    if events is not None and places is not None:
        _mark(ax, places, events["kind"].to_numpy())
    _walls(ax, tissue)
    ax.autoscale_view()
    ax.set_aspect("equal")
    return ax


def _walls(ax: Axes, tissue: "Tissue") -> None:
    corners = np.concatenate(tissue.polygons)
    for wall in tissue.walls:
        if "radius" in wall:
            x, y = tissue._in_box(np.array(wall["at"], dtype=float))
            ax.add_patch(Circle((x, y), wall["radius"], fill=not wall["inside"], color=_WALL, lw=3 * wall["inside"]))
        else:
            across = int(wall["normal"][0] == 0)
            ends = np.array([corners.min(axis=0), corners.max(axis=0)])
            ends[:, across] = wall["at"][across]
            ax.plot(ends[:, 0], ends[:, 1], color=_WALL, lw=3)


def _cell_values(tissue: "Tissue", color: Color) -> NDArray[np.float64]:
    """What the file itself gives needs neither the run nor the program."""
    own = pd.DataFrame({"neighbours": tissue.neighbours, "type": tissue.types, "area": tissue.areas, "id": tissue.ids})
    if not isinstance(color, str) or color in own:
        return _values(own, color, "color", "cells")
    table = tissue.cell_table
    table = table.assign(elongation=np.hypot(table["elongation_xx"], table["elongation_xy"]))
    return _values(table, color, "color", "cells")


def _values(table: pd.DataFrame, color: Color, argument: str, rows: str) -> NDArray[np.float64]:
    remedy = f"give one number for each of the {len(table)} {rows}, or a column's name"
    if isinstance(color, str):
        if color not in table:
            raise InputError(f"{argument}: the {rows} have no column {color!r}; {remedy}: {', '.join(table.columns)}")
        if table[color].isna().all():
            raise InputError(f"{argument}: the column {color!r} is empty for this tissue; choose another")
        color = table[color]
    try:
        values = color.to_numpy(float, na_value=np.nan) if isinstance(color, pd.Series) else np.asarray(color, float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{argument}: {remedy}") from error
    if values.shape != (len(table),):
        raise InputError(f"{argument}: {remedy}")
    return values


def _colour(ax: Axes, shapes: Collection, values: NDArray[np.float64], name: str, sequential: str) -> None:
    shapes.set_array(values)
    ticks = None
    if name in ("neighbours", "type"):
        ticks = range(4, 9) if name == "neighbours" else range(int(values.max()) + 1)
        shapes.set_cmap(plt.get_cmap("coolwarm" if name == "neighbours" else "Spectral", len(ticks)))
        shapes.set_clim(ticks[0] - 0.5, ticks[-1] + 0.5)
    elif name and np.nanmin(values) < 0 < np.nanmax(values):
        shapes.set_cmap(plt.get_cmap("coolwarm").with_extremes(bad=_UNKNOWN))
        shapes.set_clim(-np.nanmax(np.abs(values)), np.nanmax(np.abs(values)))
    elif name:
        shapes.set_cmap(plt.get_cmap(sequential).with_extremes(bad=_UNKNOWN))
    extend = "both" if name == "neighbours" else "neither"
    bar = ax.figure.colorbar(shapes, ax=ax, ticks=ticks, extend=extend, shrink=0.6)
    bar.set_label(name, parse_math=False)


def _segments(tissue: "Tissue") -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """Each edge beside each of its cells, since the two may be drawn a box apart, and the segments' rows in the table."""
    table = tissue.edge_table
    beside = pd.concat([table["cell_a"], table["cell_b"]]).dropna()
    rows = beside.index.to_numpy(np.int64)
    centroids = tissue.centroids[pd.Index(tissue.ids).get_indexer(pd.Index(beside.astype("int64")))]
    middles = centroids + tissue._shortest(table[["x", "y"]].to_numpy()[rows] + tissue.origin - centroids)
    angle, length = table["angle"].to_numpy()[rows], table["length"].to_numpy()[rows]
    halves = np.column_stack([length * np.cos(angle), length * np.sin(angle)]) / 2
    return np.stack([middles - halves, middles + halves], axis=1), rows


def _mark(ax: Axes, places: NDArray[np.float64], kinds: NDArray[np.object_]) -> None:
    marks = []
    for kind, (label, marker, color) in _MARKS.items():
        x, y = places[kinds == kind].T
        if len(x):
            marks.append(ax.scatter(x, y, 30, color, marker=marker, edgecolors="white", lw=0.5, label=label, zorder=3))
    if marks:
        ax.legend(handles=marks, loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderaxespad=0)
