"""Walls and obstacles, against the real program."""

import numpy as np
import pytest

import rheocell

pytestmark = pytest.mark.filterwarnings("ignore::rheocell.RheocellWarning")

CHANNEL = {
    "geometry": "channel",
    "tissue": {"cells": 64},
    "protocol": [{"type": "constant", "rate": 0.2, "strain": 0.6}],
    "ensemble": {"replicates": 2},
    "output": {"samples": 3},
}


def test_a_channel_is_drawn_measured_and_continued():
    run = rheocell.run(CHANNEL | {"obstacles": [{"radius": 1}]}, "first", progress=False)
    tissue = run.tissue()
    assert (tissue.box, tissue.period) == (None, pytest.approx(8))
    assert [wall.get("radius") for wall in tissue.walls] == [None, None, 1]
    np.testing.assert_allclose(tissue.locate(tissue.cell_table), tissue.centroids, atol=1e-9)
    np.testing.assert_array_equal(tissue.neighbours, tissue.cell_table["neighbours"])
    axes = tissue.plot(color="rate_xy")
    assert (len(axes.lines), len(axes.patches)) == (2, 1)

    profile = run.fields(1, 4).query("t == 3")
    assert profile.vx_mean.is_monotonic_increasing
    # The cells that stick to a wall or the obstacle shear less than the rest, and at the least not at all.
    assert 0.2 < profile.rate_xy_mean.mean() < 0.2 * 64 / (8 * 7 - np.pi * 1.5**2)
    assert "fields-0" in (run.path / "report.html").read_text()

    later = rheocell.run(CHANNEL | {"tissue": {"from": run.path}}, "later", progress=False)
    assert later.ensemble.Q_mean.iloc[0] == pytest.approx(run.ensemble.Q_mean.iloc[-1], abs=1e-12)
    assert later.ensemble.drag_x_mean.notna().all()
