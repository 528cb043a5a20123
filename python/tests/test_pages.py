"""The code of the manual's pages on stretches, edges and patterns, against the real program."""

import runpy
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]


def draw(page):
    Path("examples").symlink_to(ROOT / "examples")
    names = runpy.run_path(str(ROOT / "docs/images/plot_inside.py"))["draw"](Path(), page)
    assert {file.name for file in Path().glob("*.png")} == {file.name for file in ROOT.glob(f"docs/images/{page}-*")}
    return names


@pytest.mark.filterwarnings("error::rheocell.RheocellWarning")
class TestExamplesRunWithoutWarnings:
    def test_a_held_stretch_relaxes_to_a_plateau(self):
        mean = draw("stretching")["mean"]
        assert np.exp(mean.strain_x_mean.iloc[-1]) == pytest.approx(1.3, abs=1e-4)
        assert mean.sigma_mean.max() == pytest.approx(0.94, abs=0.1)
        assert mean.sigma_mean.iloc[-1] == pytest.approx(0.55, abs=0.06)

    def test_a_wound_closes_and_a_cut_recoils_in_proportion_to_its_tension(self):
        names = draw("edges")
        holes = names["wound"].ensemble.groupby("model.woundTension").hole_area_mean
        assert holes.last()[0] > 0.8 * holes.first()[0] > 0
        assert holes.last()[1.5] == 0
        recoil = names["recoil"]
        assert len(recoil) == 36
        np.testing.assert_allclose(recoil.speed / recoil.tension, 0.75, atol=0.1)

    def test_an_active_stripe_pushes_outwards_once_it_is_switched_on(self):
        speeds = (
            draw("patterns")["fields"].pivot(index="x", columns="t", values="vx_mean").rename(columns="{:g}".format)
        )
        assert speeds["1"].abs().max() < 1e-6
        assert (speeds["1.4"] * speeds.index > 0).all()
        assert speeds["3"].abs().max() < 0.2 * speeds["1.4"].abs().max()
