"""Fits a law to drawn movies and another to the runs behind them, and lets both predict an oscillation.

python scripts/check_movie_law.py DIRECTORY
"""

import subprocess
import sys
from pathlib import Path

import rheocell

ROOT = Path(__file__).parents[1]
FRAME_INTERVALS = (0.2, 0.8, 2.4)


def simulated(example: str, folder: Path) -> rheocell.Run:
    return rheocell.run(
        ROOT / "examples" / f"{example}.yaml", folder / example, progress=False
    )


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    source = simulated("forth-and-back", folder)
    subprocess.run(
        [ROOT / "rheocell", "export", source, "--format", "tiff"],
        check=True,
        capture_output=True,
    )
    movies = [
        rheocell.measure(
            images, folder / images.stem, dt=dt, stress=True, progress=False
        )
        for images, dt in zip(
            sorted(source.path.glob("export/*.tif")), FRAME_INTERVALS, strict=True
        )
    ]
    test = simulated("large-oscillation", folder)
    laws = {
        "movies": rheocell.fit(movies, form="memory"),
        "runs": rheocell.fit(source, form="memory"),
    }
    for origin, law in laws.items():
        course = rheocell.predict(law, test)
        for name in ("Q", "sigma"):
            miss = ((course[name] - test.ensemble[name + "_mean"]) ** 2).mean() ** 0.5
            print(f"The law from the {origin} misses {name} by {miss:.3f} rms")
