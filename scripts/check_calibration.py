"""Draws movies from simulations with known tensions, and counts how often `calibrate` finds them.

python scripts/check_calibration.py DIRECTORY
"""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import rheocell

KEY = "activity.anisotropicTension"
LAUNCHER = Path(__file__).parents[1] / "rheocell"


def calibrated(folder: Path, tension: float, seed: int) -> dict[str, float]:
    source = rheocell.run(
        LAUNCHER.parent / "examples" / "movie-source.yaml",
        folder / "source",
        overrides={KEY: tension, "ensemble.seed": seed},
        progress=False,
    )
    subprocess.run(
        [LAUNCHER, "export", source, "--format", "tiff"],
        check=True,
        capture_output=True,
    )
    images = source.path / "export" / "p0-r0.tif"
    movie = rheocell.measure(images, folder / "measured", dt=1.6, progress=False)
    experiment = {
        "tissue": {"file": images, "frame": 0},
        "protocol": [{"type": "table", "file": movie.table}],
        "ensemble": {"seed": seed},
    }
    found = rheocell.calibrate(
        experiment, {KEY: (-1.5, 1.5)}, folder / "calibration", progress=False
    )
    return {"tension": tension, "fits": found.fits} | {
        name: found.values[name][KEY] for name in ("value", "low", "high")
    }


if __name__ == "__main__":
    tensions = np.linspace(-0.8, 0.8, 20).round(3).tolist()
    rows = pd.DataFrame(
        calibrated(Path(sys.argv[1], str(k)), value, 900 + k)
        for k, value in enumerate(tensions)
    )
    rows["width"] = rows.high - rows.low
    print(rows.round(3).to_string())
    covered = rows.fits & rows.tension.between(rows.low, rows.high)
    print(
        f"{covered.sum()} of {len(rows)} intervals hold the true value; their median width is {rows.width.median():.2f}"
    )
