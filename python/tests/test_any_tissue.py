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


def test_movies_alone_predict_an_oscillation_about_as_well_as_their_runs():
    run, files = drawn("forth-and-back.yaml")
    movies = [
        rheocell.measure(file, dt=dt, stress=True, progress=False)
        for file, dt in zip(files, (0.2, 0.8, 2.4), strict=True)
    ]
    assert movies[2].tension_law.value["model.p0"] == pytest.approx(3, abs=0.1)
    np.testing.assert_allclose(movies[0].edges.groupby("frame").tension.mean(), 1)
    test = rheocell.run(ROOT / "examples/large-oscillation.yaml", "test", progress=False)

    def errors(sources):
        course = rheocell.predict(rheocell.fit(sources, form="memory"), test)
        return np.array(
            [np.sqrt(((course[name] - test.ensemble[name + "_mean"]) ** 2).mean()) for name in ("Q", "sigma")]
        )

    assert (errors(movies) < 1.5 * errors(run)).all()


def test_no_tension_makes_a_solid_fit_a_noisy_fluid():
    fluid = {"model.p0": 3.9, "noise.tension": 0.3, "activity.anisotropicTension": 0, "tissue.cells": 150}
    images = drawn("movie-source.yaml", fluid)[1][0]
    movie = rheocell.measure(images, dt=1.6, progress=False)
    solid = {"tissue": {"file": images, "frame": 0}, "protocol": [{"type": "table", "file": movie.table}]}
    found = rheocell.calibrate(solid, {"activity.anisotropicTension": (-1.5, 1.5)}, "calibration", progress=False)
    assert set(found.fit.quantity) == {"Q", "shape_index", "t1_per_cell"}
    assert not found.fits
