"""Against the real program."""

import csv
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageSequence

import rheocell

ROOT = Path(__file__).parents[2]
SWEEP = {
    "tissue": {"cells": np.int64(40), "types": ({"share": 0.25}, {"p0": 3.4})},
    "protocol": [{"type": "constant", "rate": 0.1, "strain": 0.5}],
    "ensemble": {"replicates": 3},
    "output": {"samples": 10},
    "geometry": "simple",
    "sweep": {"protocol.0.rate": np.array([0.05, 0.1])},
}


@pytest.fixture(scope="module")
def sweep(tmp_path_factory):
    return rheocell.run(SWEEP, out=tmp_path_factory.mktemp("runs") / "<b>é & a")


def test_tables_are_exact_to_the_last_bit(sweep):
    with open(sweep.path / "replicates.csv") as file:
        rows = list(csv.DictReader(file))
    for name in ("Q", "R", "sigma", "msd"):
        np.testing.assert_array_equal(sweep.replicates[name], [float(row[name] or "nan") for row in rows])
    assert len(rheocell.load(sweep).ensemble) == 22


def test_steady_values_are_means_over_time_and_then_over_replicates(sweep):
    late = sweep.replicates[sweep.replicates.gamma > 0.29]
    means = late.groupby(["point", "replicate"]).sigma.mean().groupby("point")
    steady = sweep.steady()
    assert steady["protocol.0.rate"].tolist() == [0.05, 0.1]
    assert steady.n.tolist() == [3, 3]
    np.testing.assert_allclose(steady.sigma_mean, means.mean(), rtol=1e-12)
    np.testing.assert_allclose(steady.sigma_sem, means.sem(), rtol=1e-9)


def test_a_summary_keeps_text_as_text(sweep):
    assert "&lt;b&gt;é &amp; a" in sweep._repr_html_()
    assert "6 of 6" in sweep._repr_html_()


def test_a_tissue_fills_its_tilted_box_and_draws_itself(sweep):
    tissue = sweep.tissue(point=1, replicate=2)
    areas = [np.sum(x * np.roll(y, -1) - y * np.roll(x, -1)) / 2 for x, y in (p.T for p in tissue.polygons)]
    assert min(areas) > 0
    assert sum(areas) == pytest.approx(np.linalg.det(tissue.box), rel=1e-12)
    assert np.bincount(tissue.types).tolist() == [10, 30]
    for color in (None, "neighbours", areas):
        assert len(tissue.plot(color=color).collections[0].get_paths()) == 40
    with pytest.raises(rheocell.InputError, match=r"samples \[0, 10\]"):
        sweep.tissue(sample=3)


def test_mistakes_are_exceptions_with_the_programs_words():
    with pytest.raises(ValueError, match="did you mean model.p0"):
        rheocell.run(SWEEP | {"model": {"P0": 3}}, out="a")
    assert not Path("a").exists()


def test_paths_in_a_dict_start_here_and_warnings_point_at_the_caller():
    Path("NA").write_text("t,strain\n0,0\n1,0.01\n")
    experiment = {"protocol": [{"type": "table"}], "sweep": {"protocol.0.file": [Path("NA")]}}
    small = {"tissue.cells": 30, "ensemble.replicates": 1, "output.samples": 2, "forces.lineTension.strength": 0.1}
    with pytest.warns(rheocell.RheocellWarning, match="strainScale") as caught:
        run = rheocell.run(experiment, overrides=small, plugins=ROOT / "examples/plugins/LineTension.java")
    assert caught[0].filename == __file__
    assert run.ensemble["protocol.0.file"].tolist() == ["NA"] * 3


def test_an_interrupt_stops_safely_and_the_same_call_goes_on(capsys):
    long = {"protocol": [{"type": "constant", "rate": 0.1, "strain": 1}], "ensemble": {"replicates": 12}}
    # A shell makes its background jobs ignore SIGINT.
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    script += f"import rheocell; rheocell.run({long}, out='a', threads=1)"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True) as python:
        while not Path("a/tissues/p0-r1-s100.json").exists():
            assert python.poll() is None
            time.sleep(0.02)
        python.send_signal(signal.SIGINT)
        shown = python.communicate()[1]
    assert "KeyboardInterrupt" in shown
    assert re.search(r"run: +\d+%\|", shown)
    with pytest.warns(rheocell.RheocellWarning, match="is stopped"):
        rheocell.load("a")
    resumed = rheocell.run(long, out="a")
    assert "resuming at" in capsys.readouterr().out
    assert resumed.replicates.equals(rheocell.run(long, out="b", progress=False).replicates)


def test_a_time_limit_raises():
    with pytest.raises(rheocell.Stopped, match="resume"):
        rheocell.run(
            {"geometry": "simple", "protocol": [{"type": "constant", "rate": 0.1, "strain": 1e4}]}, max_time="4s"
        )


def test_moduli_fit_and_predict_agree_with_each_other():
    tissues = {"tissue": {"cells": 40}, "ensemble": {"replicates": 3}}
    moduli = rheocell.moduli(tissues, omega=np.array([0.001, 0.01, 0.03]))
    with pytest.warns(rheocell.RheocellWarning):
        model = rheocell.fit(moduli)
    assert model.coefficients.value["G0"] == pytest.approx(moduli.steady().G_storage_mean[0], rel=0.01)
    paper = rheocell.Model(ROOT / "analysis/src/test/resources/formats/model-1.json")
    assert paper.functions.Q0_value[0] == paper.content["functions"][0]["Q0"]["value"]
    assert list(rheocell.moduli(tissues, out="one", omega=0.01).ensemble.omega) == [0.01]
    memory = ROOT / "analysis/src/test/resources/formats/model-2.json"
    course = rheocell.predict(memory, {"protocol": [{"type": "constant", "rate": 0.1, "strain": 0.02}]})
    assert course.Q.iloc[-1] == pytest.approx(0.02, rel=0.1)


def test_the_example_movie_is_measured():
    movie = rheocell.measure(ROOT / "examples/movie.tif", dt=1.6, tracked=False)
    assert movie.frames.gamma.iloc[-1] == pytest.approx(0.8, rel=0.03)
    assert set(movie.links.linked_by) == {"position"}
    assert len(movie.cells) == movie.frames.cells.sum()


@pytest.mark.parametrize("kind", ["u2", ">i8", "f4"])
def test_an_array_is_measured_as_its_file_is(kind):
    file = ROOT / "cli/src/test/resources/movies/uneven-times.tif"
    with Image.open(file) as stack:
        frames = [np.array(page).astype(kind) for page in ImageSequence.Iterator(stack)]
    stored = rheocell.measure(file, times=file.with_suffix(".txt"), grid=(2, 2))
    given = rheocell.measure(frames if kind == "u2" else np.stack(frames), times=[0, 1, 2, 4, 5], grid=(2, 2))
    assert given.frames.equals(stored.frames)
    assert given.fields.equals(stored.fields)
    assert given.events.empty
    with pytest.raises(rheocell.InputError, match="without an axis for colours"):
        rheocell.measure(np.zeros((50, 50, 3)))


def test_a_run_of_the_first_release_opens():
    shutil.copytree(ROOT / "cli/src/test/resources/formats/run-1", "old")
    with pytest.warns(rheocell.RheocellWarning):
        run = rheocell.load("old")
    assert run.steady().point.tolist() == list(range(6))
    assert run.steady().n.tolist()[4:] == [0, 0]
    assert run.tissue(sample=0).ids[-1] == len(run.tissue(sample=0).cells) - 1


def test_without_the_program_it_says_how_to_get_it_and_still_reads(sweep, monkeypatch):
    monkeypatch.delenv("RHEOCELL")
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(sys, "prefix", "nowhere")
    monkeypatch.setattr("rheocell_program.launcher", lambda: None)
    with pytest.raises(rheocell.ProgramNotFound, match="conda"):
        rheocell.run(SWEEP)
    assert len(rheocell.load(sweep.path).replicates) == 66


def test_all_versions_agree():
    version = re.search(r"<version>(.*)</version>", (ROOT / "pom.xml").read_text())[1]
    assert rheocell.__version__ == version


def test_load_warns_of_what_the_run_did():
    experiment = {
        "tissue": {"cells": 30},
        "ensemble": {"replicates": 1},
        "protocol": [{"type": "rest", "duration": 0.1, "ablate": {"radius": 0.001}}],
        "model": {"rimTension": 0.1},
    }
    with pytest.warns(rheocell.RheocellWarning) as live:
        rheocell.run(experiment, "odd")
    with pytest.warns(rheocell.RheocellWarning) as later:
        found = rheocell.load("odd").findings()
    assert {"idle-key", "empty-ablation"} <= set(found["code"])
    texts = [f"{row.message} [{row.code}]" for row in found.itertuples()]
    assert [str(one.message) for one in live] == texts
    assert [str(one.message).split(": ", 1)[1] for one in later] == texts
