"""Compares the rows of `steady.csv` with runs at least four times as long, and counts the wrong verdicts.

python scripts/check_steady.py DIRECTORY [SEED]

Runs that are already in the directory are judged anew, and not computed again.
"""

import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import rheocell

LENGTHS = [1, 3]
REFERENCE_LENGTH = 12

# Below this, a difference is what the solver's tolerance leaves.
ROUNDING = 1e-8


@dataclass(frozen=True)
class Family:
    """Experiments that differ in their replicates, and in the length of their last phase."""

    name: str
    protocol: list[dict[str, Any]]
    settings: dict[str, Any] = field(default_factory=dict)

    def run(
        self, directory: Path, seed: int, replicates: int, lengths: list[int]
    ) -> rheocell.Run:
        """A point for each length, which is a multiple of the last phase's."""
        key = "strain" if "strain" in self.protocol[-1] else "duration"
        sweep = [
            {
                f"protocol.{len(self.protocol) - 1}.{key}": length
                * self.protocol[-1][key],
                "output.samples": max(40, 20 * length),
            }
            for length in lengths
        ]
        return rheocell.run(
            {"protocol": self.protocol, "sweep": sweep},
            directory / f"{self.name}-{replicates}",
            overrides={
                "tissue.cells": 64,
                "geometry": "pure-unbounded",
                "output.frames": 0,
            }
            | {"ensemble.seed": seed, "ensemble.replicates": replicates}
            | self.settings,
            threads=1,
            progress=False,
        )


def flow(rate: float, strain: float) -> list[dict[str, Any]]:
    return [{"type": "constant", "rate": rate, "strain": strain}]


def creep(stress: float, duration: float) -> list[dict[str, Any]]:
    return [{"type": "stress", "stress": stress, "duration": duration}]


def rest(duration: float, **changes: dict[str, float]) -> list[dict[str, Any]]:
    return [{"type": "rest", "duration": duration, **changes}]


FLUID = {"model.p0": 3.9}
EXPLANT = {"geometry": "explant", "friction.substrate": 1e-5}
BOX = {"geometry": "pure", "tissue.area": "free"}
STEP = [flow(0.1, 0.4)[0] | {"samples": 4}]
WOUND = {"x": 0, "y": 0, "radius": 1.3}

FAMILIES = [
    Family("flow-solid", flow(0.1, 0.7)),
    Family("flow-solid-slow", flow(0.02, 0.6)),
    Family("flow-solid-fast", flow(0.5, 1)),
    Family("flow-solid-simple", flow(0.1, 0.8), {"geometry": "simple"}),
    Family("flow-fluid", flow(0.1, 1), FLUID),
    Family("flow-fluid-slow", flow(0.01, 0.7), FLUID),
    Family("flow-active", flow(0.1, 0.7), {"activity.anisotropicTension": 1}),
    Family("creep-solid", creep(0.5, 15)),
    Family("creep-solid-near-yield", creep(0.9, 20)),
    Family("creep-solid-flowing", creep(2, 6)),
    Family("creep-fluid", creep(0.8, 10), FLUID),
    Family("relaxation-solid", STEP + rest(8)),
    Family("relaxation-fluid", STEP + rest(25), FLUID),
    Family("explant-solid", rest(15), EXPLANT | {"activity.anisotropicTension": 0.3}),
    Family(
        "explant-extending", rest(4), EXPLANT | {"activity.anisotropicTension": 0.9}
    ),
    Family("explant-fluid", rest(10), EXPLANT | FLUID | {"activity.crawl": 0.1}),
    Family("wound-solid", rest(10, ablate=WOUND), BOX),
    Family(
        "wound-solid-closing", rest(6, ablate=WOUND), BOX | {"model.woundTension": 1.5}
    ),
    Family(
        "wound-fluid", rest(10, ablate=WOUND), BOX | FLUID | {"model.woundTension": 0.3}
    ),
]

COLUMNS = {
    "Q_mean": "Q_sem",
    "sigma_mean": "sigma_sem",
    "rate": "rate_sem",
    "hole_area_mean": "hole_area_sem",
}


def references(run: rheocell.Run) -> pd.DataFrame:
    """Each replicate's averages over the last 40% of the longest point."""
    samples = run.replicates[run.replicates.point == len(LENGTHS)]
    window = (
        samples.groupby("replicate").tail(8 * REFERENCE_LENGTH + 1).groupby("replicate")
    )
    means = window[["Q", "sigma", "hole_area"]].mean().add_suffix("_mean")
    gained = window[["t", "gamma"]].last() - window[["t", "gamma"]].first()
    return means.assign(rate=gained.gamma / gained.t)[list(COLUMNS)]


def compared(family: Family, directory: Path, seed: int) -> Iterator[dict[str, Any]]:
    """A solid at rest keeps a Q and a stress of its own, so a row is compared with the same tissues."""
    few = family.run(directory, seed, 4, LENGTHS)
    many = family.run(directory, seed, 10, [*LENGTHS, REFERENCE_LENGTH])
    for replicates, run in ((4, few), (10, many)):
        tissues = references(many).head(replicates)
        reference = tissues.mean().to_numpy(float)
        for _, row in run.steady().head(len(LENGTHS)).iterrows():
            gap = np.abs(row[list(COLUMNS)].to_numpy(float) - reference) - ROUNDING
            error = np.hypot(
                row[list(COLUMNS.values())].to_numpy(float),
                tissues.sem().to_numpy(float),
            )
            yield {
                "experiment": family.name,
                "length": row.iloc[1],
                "replicates": replicates,
                "steady": bool(row["steady"]),
                "off": bool((gap > 0.1 * np.abs(reference) + 2 * error).any()),
                "close": bool((gap <= 0.03 * np.abs(reference)).all()),
            }


def main(directory: Path, seed: int) -> bool:
    warnings.simplefilter("ignore", rheocell.RheocellWarning)
    rows = pd.DataFrame(
        row
        for k, family in enumerate(FAMILIES)
        for row in compared(family, directory, 100 * seed + k)
    )
    print(rows.to_string())
    wrong = rows.steady & rows.off
    close = rows.steady[rows.close & (rows.replicates == 10)]
    print(
        f"{len(rows)} experiments, of which {rows.off.sum()} are off by more than 10% plus two errors.\n"
        f"{rows.steady.sum()} are marked steady, and {wrong.sum()} of those are off.\n"
        f"{close.sum()} of the {len(close)} that have 10 replicates and are within 3% are marked."
    )
    return not wrong.any() and close.mean() >= 0.8


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1))
