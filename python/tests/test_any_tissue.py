"""From drawn movies to laws and calibrations, against the real program."""

import subprocess
from pathlib import Path

import numpy as np
import pytest

import rheocell

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.filterwarnings("ignore::rheocell.RheocellWarning")


def drawn(example, overrides=None):
    run = rheocell.run(ROOT / "examples" / example, "source", overrides=overrides, progress=False)
    subprocess.run([ROOT / "rheocell", "export", run, "--format", "tiff"], check=True, capture_output=True)
    return run, sorted(run.path.glob("export/*.tif"))


def test_a_movie_gives_its_tensions_and_a_law_that_follows_it():
    movie = rheocell.measure(ROOT / "examples/movie.tif", dt=1.6, stress=True, progress=False)
    assert movie.tension_law.value["model.p0"] == pytest.approx(3, abs=0.1)
    np.testing.assert_allclose(movie.edges.groupby("frame").tension.mean(), 1)
    course = rheocell.predict(rheocell.fit(movie, form="memory"), movie)
    np.testing.assert_allclose(course.Q, movie.frames.Q, atol=0.05)


@pytest.mark.usefixtures("optimised")
def test_no_tension_makes_a_solid_fit_a_noisy_fluid():
    fluid = {"model.p0": 3.9, "noise.tension": 0.3, "activity.anisotropicTension": 0}
    images = drawn("movie-source.yaml", fluid)[1][0]
    movie = rheocell.measure(images, dt=1.6, progress=False)
    solid = {"tissue": {"file": images, "frame": 0}, "protocol": [{"type": "table", "file": movie.table}]}
    found = rheocell.calibrate(solid, {"activity.anisotropicTension": (-1.5, 1.5)}, "calibration", progress=False)
    assert set(found.fit.quantity) == {"Q", "shape_index", "t1_per_cell"}
    assert not found.fits
