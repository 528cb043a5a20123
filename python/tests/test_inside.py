"""Cells, edges, events and fields, against the real program."""

import csv
import json
import runpy
import shutil
import stat
import subprocess
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from PIL import Image

import rheocell
from rheocell import _program

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "cli/src/test/resources/formats"
GEOMETRIES = ["simple", "pure-unbounded"]
# Both boxes are remapped on the way.
LIVING = {
    "tissue": {"cells": 40, "boxStrain": 0},
    "turnover": {"rate": 0.01},
    "forces": {"pulses": {"strength": 0.5}},
    "protocol": [{"type": "constant", "rate": 0.1, "strain": 1.5}],
    "ensemble": {"replicates": 2},
    "output": {"samples": 30, "tissues": 14, "events": True},
    "sweep": {"geometry": GEOMETRIES},
}
SMALL = {
    "tissue": {"cells": 30},
    "protocol": [{"type": "rest", "duration": 1}],
    "ensemble": {"replicates": 1},
    "output": {"samples": 2},
}


@pytest.fixture(scope="module")
def living(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs") / "é & a"
    return rheocell.run(LIVING, out=folder, plugins=ROOT / "examples/plugins/Pulses.java", progress=False)


@pytest.fixture(scope="module", params=range(len(GEOMETRIES)), ids=GEOMETRIES)
def tissue(living, request):
    return living.tissue(point=request.param, replicate=1)


@pytest.fixture(autouse=True)
def closing_figures():
    yield
    plt.close("all")


def distances(tissue, these, those):
    """From each of these to each of those, through the periodic boundaries."""
    offsets = these[:, None] - those[None]
    return np.linalg.norm(offsets - np.rint(offsets @ np.linalg.inv(tissue.box)) @ tissue.box, axis=-1)


def test_tables_are_the_exports_to_the_last_bit_and_have_fixed_types(living):
    subprocess.run([_program.find(), "export", living.path, "--format=csv", "--grid=2,3", "--out=all"], check=True)
    tables = {"cells": living.cells(), "edges": living.edges(), "events": living.events()}
    for name, table in (tables | {"fields": living.fields(2, np.int64(3))}).items():
        with open(f"all/{name}.csv") as file:
            rows = list(csv.DictReader(file))
        assert list(table) == list(rows[0])
        for column in set(table) - {"kind"}:
            written = [float(row[column] or "nan") for row in rows]
            np.testing.assert_array_equal(table[column].to_numpy(float, na_value=np.nan), written)
    types = tables["cells"].dtypes[["sample", "id", "mother", "t", "a0", "pulses.myosin"]]
    assert types.astype(str).tolist() == ["int64", "int64", "Int64", "float64", "float64", "float64"]
    counts = living.replicates.groupby(["point", "replicate"])[["t1_count", "divisions", "deaths"]].last().sum()
    assert tables["events"].kind.value_counts(sort=False).tolist() == counts.tolist()
    assert counts.min() > 0


def test_a_read_only_run_gives_a_replicate_and_is_left_as_it_was(living):
    shutil.copytree(living.path, "kept")
    files = [Path("kept"), *Path("kept").rglob("*")]
    for file in files:
        file.chmod(stat.S_IRUSR | stat.S_IXUSR)
    try:
        row = living.replicates.select_dtypes("number").iloc[-1]
        cells = rheocell.Run("kept").cells(row.point, row.replicate)
        assert set(Path("kept").rglob("*")) == set(files[1:])
    finally:
        for file in files:
            file.chmod(stat.S_IRWXU)
    assert set(zip(cells.point, cells.replicate)) == {(1, 1)}
    with pytest.raises(rheocell.InputError, match="count from 0"):
        living.edges(replicate=2)


def test_tables_follow_a_run_that_grows_or_is_replaced():
    run = rheocell.run(SMALL, out="a", progress=False)
    assert set(run.cells().replicate) == {0}
    rheocell.resume("a", replicates=2, progress=False)
    assert set(run.cells().replicate) == {0, 1}
    with pytest.raises(rheocell.InputError, match="output.events"):
        run.events()

    earlier = run.tissue()
    shutil.rmtree("a")
    rheocell.run(SMALL, out="a", overrides={"ensemble.seed": 2, "output.events": True}, progress=False)
    none = run.events()
    assert none.empty
    assert none.dtypes[["t", "kind", "cell_a", "cell_d"]].astype(str).tolist() == [
        "float64",
        "category",
        "int64",
        "Int64",
    ]
    with pytest.raises(rheocell.RheocellError, match="other cells"):
        earlier.plot(color="sigma_iso")


def test_a_tissue_agrees_with_its_tables(tissue):
    cells, edges = tissue.cell_table, tissue.edge_table
    assert set(cells.t) == {tissue.t} == {15}
    np.testing.assert_allclose(tissue.areas, cells.area, rtol=1e-11)
    assert distances(tissue, tissue.locate(cells), tissue.centroids).diagonal().max() < 1e-11
    pairs = [(a, b) for a, others in zip(tissue.ids, tissue.neighbour_ids) for b in others if a < b]
    assert sorted(pairs) == sorted(zip(edges.cell_a, edges.cell_b))
    assert tissue.neighbours.tolist() == cells.neighbours.tolist()


def test_colours_lie_on_their_own_cells_and_edges(tissue):
    cells, edges = tissue.plot(color="pulses.myosin", edge_color="length").collections
    np.testing.assert_array_equal(cells.get_array(), tissue.cell_table["pulses.myosin"])
    segments = np.array(edges.get_segments())
    np.testing.assert_allclose(edges.get_array(), np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1), atol=1e-11)
    # Every side of every polygon is covered where it is drawn, and not one box away.
    middles = np.concatenate([(polygon + np.roll(polygon, 1, axis=0)) / 2 for polygon in tissue.polygons])
    assert np.linalg.norm(middles[:, None] - segments.mean(axis=1), axis=-1).min(axis=1).max() < 1e-11
    for color in ("mother", "elongation", tissue.cell_table.mother):
        assert tissue.plot(color=color, edge_color=tissue.edge_table.tension).collections[0].get_array().count() > 0


@pytest.mark.parametrize(
    ("wrong", "message"),
    [({"color": "tension"}, "pulses.myosin"), ({"color": ["a"]}, "one number"), ({"edge_color": [1]}, "edges")],
)
def test_a_wrong_colour_is_refused_before_anything_is_drawn(tissue, wrong, message):
    with pytest.raises(rheocell.InputError, match=message):
        tissue.plot(**wrong)
    assert not plt.get_fignums()


@pytest.mark.parametrize("geometry", ["pure", *GEOMETRIES])
def test_where_cells_follow_the_flow_it_carries_them_exactly(geometry):
    shear = {"geometry": geometry, "protocol": [{"type": "constant", "rate": 0.1, "strain": 0.4}]}
    run = rheocell.run(
        SMALL | shear, overrides={"tissue.initial": "honeycomb", "tissue.boxStrain": 0, "friction.substrate": 1e9}
    )
    last = run.tissue()
    assert distances(last, last.locate(run.tissue(sample=0).cell_table), last.centroids).diagonal().max() < 1e-6


def test_events_are_marked_at_their_cells(living, tissue):
    events = living.events()
    own = events[(events.point == tissue.cell_table.point[0]) & (events.replicate == 1)]
    marks = tissue.plot(events=events).collections[1:]
    assert [len(kind.get_offsets()) for kind in marks] == own.kind.value_counts(sort=False).tolist()

    recent = own[(own.t > 14) & (own.kind == "t1")]
    places = np.array(tissue.plot(events=True).collections[1].get_offsets())
    assert len(places) == len(recent) > 0
    to_cells = pd.DataFrame(distances(tissue, places, tissue.centroids), columns=tissue.ids)
    assert np.median([to_cells[cell][k] for k, cell in enumerate(recent.cell_c) if cell in to_cells]) < 0.8


def test_a_film_goes_to_the_file_that_is_named(living):
    looks = {"color": "pulses.myosin", "edge_color": "tension", "limits": (-1, 2), "edge_limits": (0, 3)}
    file = living.gif("talk/my film.gif", point=1, events=True, size=(400, 300), seconds=2, **looks)
    assert list(Path("talk").absolute().iterdir()) == [file]
    with Image.open(file) as film:
        assert film.size == (400, 300)
        assert film.n_frames >= 16
    with pytest.raises(rheocell.InputError, match="sigma_iso"):
        living.gif(file, color="sigma")
    assert list(Path("talk").absolute().iterdir()) == [file]


def test_the_code_of_the_docs_page_runs_and_draws_its_pictures():
    page = runpy.run_path(str(ROOT / "docs/images/plot_inside.py"))
    Path("examples").symlink_to(ROOT / "examples")
    page["draw"](Path())
    assert {file.name for file in Path().glob("*.png")} == {file.name for file in ROOT.glob("docs/images/inside-*")}


@pytest.mark.filterwarnings("ignore:The run is not finished")
def test_released_runs_give_what_their_tissues_hold():
    for name in ("run-2-living", "run-2-moduli"):
        shutil.copytree(FIXTURES / name, name)
        tissue = rheocell.Run(name).tissue(sample=0)
        assert tissue.t == 0
        assert distances(tissue, tissue.locate(tissue.cell_table), tissue.centroids).diagonal().max() < 1e-11
        with pytest.raises(rheocell.InputError, match="'track_x' is empty"):
            tissue.plot(color="track_x")


def read(content):
    Path("tissue.json").write_text(json.dumps({"format": "rheocell-tissue/3"} | content))
    return rheocell.Tissue.read("tissue.json")


def test_an_explant_with_a_hole_is_read_and_drawn():
    vertices = [[x - 5, y] for y in range(4) for x in range(4)]
    corners = [4 * y + x for y in range(3) for x in range(3) if (x, y) != (1, 1)]
    ring = read(
        {"vertices": vertices, "cells": [{"vertices": [v, v + 1, v + 5, v + 4], "id": 10 + v} for v in corners]}
    )
    assert ring.box is None
    assert np.isnan(ring.t)
    assert ring.areas.tolist() == [1] * 8
    np.testing.assert_allclose(ring.centroids, np.array(vertices)[corners] + 0.5)
    assert ring.neighbour_ids[1].tolist() == [12, 10]
    assert ring.neighbours.tolist() == [2] * 8
    assert len(ring.plot(color="area").collections[0].get_paths()) == 8
    with pytest.raises(rheocell.InputError, match="from its run"):
        ring.plot(color="sigma_iso")
    with pytest.raises(rheocell.InputError, match="no tissue"):
        read({"format": "rheocell-tissue/2", "vertices": vertices, "cells": []})


def test_a_hole_in_a_box_takes_one_neighbour_from_each_cell_around_it(living):
    whole = living.tissue()
    content = json.loads((living.path / "tissues/p0-r0-s30.json").read_text())
    holed = read(content | {"format": "rheocell-tissue/3", "cells": content["cells"][1:]})
    expected = [[other for other in others if other != whole.ids[0]] for others in whole.neighbour_ids[1:]]
    assert [others.tolist() for others in holed.neighbour_ids] == expected


def test_t1s_at_an_obstacle_name_a_cell_first_and_avalanches_add_up(tmp_path):
    experiment = {
        "geometry": "simple",
        "tissue": {"cells": 50},
        "obstacles": [{"radius": 1}],
        "walls": {"friction": 1},
        "protocol": [{"type": "quasistatic", "strain": 0.8, "step": 0.02}],
        "output": {"samples": 2, "events": True},
    }
    run = rheocell.run(SMALL | experiment, out=tmp_path / "run", progress=False)
    events = run.events()
    assert events.cell_b.isna().any()
    assert len(events) == run.replicates.t1_count.iloc[-1]
    assert len(events) <= run.avalanches.t1_count.sum()
