"""Runs the examples of quasistatic shear and of growth, and saves their pictures.

Start it in the project's root. The runs go to runs/limits, so a second start only draws.
"""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import rheocell
from plot_inside import save


def run(name: str) -> rheocell.Run:
    return rheocell.run(f"examples/{name}.yaml", f"runs/limits/{name}", progress=False)


def slow_flows() -> None:
    flows = run("quasistatic")
    left, right = plt.subplots(1, 2, figsize=(9, 3.4), layout="constrained")[1]
    for rate, rows in flows.ensemble.groupby("protocol.0.rate"):
        label = f"rate {rate!s}" if rate else "quasistatic"
        # R is a mean over the interval before its sample.
        shape = rows.Q_mean.rolling(2).mean()
        left.plot(shape, rows.R_mean / rows.rate, ".", label=label)
        right.plot(rows.gamma, rows.sigma_mean)
    left.set(xlabel="cell shape Q", ylabel="R / rate")
    right.set(xlabel="strain γ", ylabel="stress σ")
    left.legend()
    print(
        flows.steady()[["rate", "sigma_mean", "sigma_sem", "steady"]],
        flows.flow_curves(),
    )
    save(Path(__file__).with_name("quasistatic-flows.png"))


def rigidity() -> None:
    left, right = plt.subplots(1, 2, figsize=(9, 3.2), layout="constrained")[1]
    for p0, rows in run("shear-rigidity").ensemble.groupby("model.p0"):
        left.errorbar(
            rows.gamma, rows.modulus_mean, rows.modulus_sem, label=f"p0 = {p0}"
        )
        right.errorbar(rows.gamma, rows.sigma_mean, rows.sigma_sem)
    left.set(xlabel="strain γ", ylabel="relaxed modulus")
    right.set(xlabel="strain γ", ylabel="stress σ")
    left.legend()
    save(Path(__file__).with_name("quasistatic-rigidity.png"))


def colony() -> None:
    grown = run("colony")
    left, middle, right = plt.subplots(1, 3, figsize=(11, 3.4), layout="constrained")[1]
    grown.tissue().plot(left)
    means = grown.ensemble
    middle.errorbar(means.t, means.cells_mean, means.cells_sem, fmt=".")
    middle.semilogy(means.t, 20 * np.exp(0.05 * (means.t - 1)))
    middle.set(xlabel="time t", ylabel="cells")
    tissues = [grown.tissue(replicate=k) for k in range(6)]
    inner = [
        n
        for one in tissues
        for n, cell in zip(one.neighbours, one.cells)
        if n == len(cell)
    ]
    sides, counts = np.unique(inner, return_counts=True)
    right.bar(sides, counts / counts.sum())
    right.set(xlabel="sides", ylabel="share of the inner cells")
    print(
        dict(zip(sides, (counts / counts.sum()).round(3))),
        means.cells_mean.iloc[-1],
        means.cells_sem.iloc[-1],
    )
    save(Path(__file__).with_name("colony.png"))


if __name__ == "__main__":
    slow_flows()
    rigidity()
    colony()
