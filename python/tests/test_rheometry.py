import numpy as np
import pandas as pd
import pytest

import rheocell

SMALL = {"tissue": {"cells": 36}, "ensemble": {"replicates": 3}}


def stored(run, name):
    return pd.read_csv(run.path / name, float_precision="round_trip")


def test_a_flow_curve_leaves_out_the_point_that_is_not_steady():
    points = [(0.2, 4), (0.3, 4), (0.5, 4), (0.05, 0.2)]
    run = rheocell.run(
        {
            "tissue": {"cells": 100},
            "ensemble": {"replicates": 8},
            "geometry": "pure-unbounded",
            "protocol": [{"type": "constant", "rate": 0.1, "strain": 2}],
            "output": {"samples": 30},
            "sweep": [{"protocol.0.rate": rate, "protocol.0.strain": strain} for rate, strain in points],
        },
        "flow",
        progress=False,
    )
    with pytest.warns(rheocell.RheocellWarning, match="Point 3 .* not steady.* a strain of about 2"):
        steady = run.steady()
    assert steady.steady.tolist() == [1, 1, 1, 0]
    pd.testing.assert_frame_equal(steady, stored(run, "steady.csv"), check_dtype=False, check_exact=True)
    with pytest.warns(rheocell.RheocellWarning):
        curves = run.flow_curves()
    assert curves.points.tolist() == [3]
    pd.testing.assert_frame_equal(curves, stored(run, "flow-curves.csv"), check_dtype=False, check_exact=True)


def test_harmonics_are_numpys_fourier_coefficients():
    phase = {"type": "oscillatory", "amplitude": 0.2, "omega": 0.5, "cycles": 3, "samples": 96}
    run = rheocell.run(SMALL | {"protocol": [phase]}, "oscillation", progress=False)
    stress = run.replicates.sigma.to_numpy().reshape(3, 97)
    cycles = np.column_stack([(stress[:, 32] + stress[:, 96]) / 2, stress[:, 33:96]])
    spectrum = np.fft.rfft(cycles) / 32
    found = run.harmonics()
    assert found.G_storage_mean[0] == pytest.approx(-spectrum[:, 2].imag.mean() / 0.4)
    assert found.G_loss_mean[0] == pytest.approx(spectrum[:, 2].real.mean() / 0.4)
    assert found.I3_I1_mean[0] == pytest.approx(abs(spectrum[:, 6] / spectrum[:, 2]).mean())
    pd.testing.assert_frame_equal(found, stored(run, "harmonics.csv"), check_dtype=False, check_exact=True)
    assert "Steady σ" not in run.report.read_text()


def test_the_unit_of_a_rheometers_stress_is_calibrated():
    shear = {"type": "constant", "rate": 0.1, "strain": 0.2, "samples": 4}
    source = rheocell.run(SMALL | {"protocol": [shear]}, "source", progress=False).replicates.query("replicate == 0")
    pd.DataFrame({"t": source.t, "gamma": source.gamma, "stress": 50 * source.sigma}).to_csv("data.csv", index=False)
    experiment = SMALL | {"protocol": [{"type": "table", "file": "data.csv"}]}
    found = rheocell.calibrate(experiment, {"protocol.0.stressScale": (0.005, 0.1)}, "found", progress=False)
    scale = found.values.loc["protocol.0.stressScale"]
    assert found.fits and found.doubts == [] and scale.determined
    assert scale.low < 0.02 < scale.high
    assert found.fit.measured.between(found.fit.low, found.fit.high).all()
    assert found.draws["protocol.0.stressScale"].median() == pytest.approx(scale.value, rel=0.01)
    assert "The model fits" in found._repr_html_()
    with pytest.raises(rheocell.InputError, match="two numbers"):
        rheocell.calibrate(experiment, {"model.p0": 3.5})


def test_a_notebook_shows_a_value_as_far_as_its_error(tmp_path):
    file = tmp_path / "model.json"
    file.write_text('{"G0": {"value": 0.82713456, "error": 3e-8}, "G2": {"value": 0.712345, "error": null}}')
    page = rheocell.Model(file)._repr_html_()
    assert ">0.82713456<" in page and ">0.7123<" in page
