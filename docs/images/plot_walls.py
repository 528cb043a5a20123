"""Runs the examples with walls, and saves the pictures of walls.md.

Start it in the project's root. The runs go to runs/walls, so a second start only draws.
"""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import rheocell
from plot_inside import save

BODY_FORCE = 0.09


def run(name: str) -> rheocell.Run:
    return rheocell.run(f"examples/{name}.yaml", f"runs/walls/{name}", progress=False)


def plug_flow() -> None:
    periodic = rheocell.run(
        {
            "geometry": "simple",
            "protocol": [{"type": "constant", "rate": 0.1, "strain": 6}],
        },
        "runs/walls/flow-curve",
        overrides={"sweep.protocol.0.rate": [0.003, 0.01, 0.03, 0.1, 0.2, 0.4]},
        progress=False,
    ).steady()
    channel = run("channel")
    late = channel.fields(1, 20).query("t >= 60").groupby("y").mean(numeric_only=True)
    y = np.linspace(-1, 1, 401) * channel.tissue().walls[1]["at"][1]
    # Force balance gives sigma_xy = -f y, and the velocity's slope is twice the rate.
    rate = np.interp(BODY_FORCE * np.abs(y), periodic.sigma_mean, periodic.rate, left=0)
    predicted = -2 * np.cumsum(np.sign(y) * rate) * (y[1] - y[0])
    print(f"plug: {late.vx_mean.max():.2f}, predicted {predicted.max():.2f}")

    left, middle, right = plt.subplots(1, 3, figsize=(11, 3.4), layout="constrained")[1]
    channel.tissue().plot(left, color="vx")
    middle.plot(late.vx_mean, late.index, "o", label="channel")
    middle.plot(predicted, y, label="from the flow curve")
    middle.set(xlabel="velocity along x", ylabel="y")
    right.plot(late.rate_xy_mean, late.index, "o", label="rate")
    right.plot(late.R_xy_mean, late.index, "x", label="R")
    right.set(xlabel="local rates, xy", ylabel="y")
    middle.legend()
    right.legend()
    save(Path(__file__).with_name("walls-channel.png"))


def drag() -> None:
    obstacle = run("obstacle")
    steady = obstacle.steady()
    left, right = plt.subplots(1, 2, figsize=(9, 3.2), layout="constrained")[1]
    obstacle.tissue(point=4).plot(left, color="sigma_iso")
    right.errorbar(
        steady.velocity_x_mean, steady.drag_x_mean, xerr=steady.velocity_x_sem, fmt="o-"
    )
    right.set(xlabel="mean velocity", ylabel="drag", ylim=0)
    save(Path(__file__).with_name("walls-obstacle.png"))


def grips() -> None:
    stretched = run("grips")
    left, right = plt.subplots(1, 2, figsize=(9, 3.2), layout="constrained")[1]
    stretched.tissue().plot(left, color="elongation_xx")
    for geometry, rows in stretched.ensemble.groupby("geometry"):
        # A periodic box gives the force over the present width.
        nominal = np.exp(rows.strain_y_mean) if geometry == "uniaxial" else 1
        right.errorbar(
            rows.gamma,
            rows.sigma_mean * nominal,
            rows.sigma_sem * nominal,
            errorevery=10,
            label=geometry,
        )
        print(geometry, (rows.sigma_mean * nominal).to_numpy()[[10, 50, -1]].round(3))
    right.set(xlabel="strain γ", ylabel="force over the first width")
    right.legend()
    save(Path(__file__).with_name("walls-grips.png"))


if __name__ == "__main__":
    plug_flow()
    drag()
    grips()
