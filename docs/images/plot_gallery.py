"""Runs the examples that no other page draws, and saves the gallery's pictures and the README's film.

Start it in the project's root. The runs go to runs/gallery, so a second start only draws.
"""

from dataclasses import dataclass
from pathlib import Path

import matplotlib.pyplot as plt
import rheocell
from matplotlib.axes import Axes
from plot_inside import save

LABELS = {
    "t": "time t",
    "gamma": "strain γ",
    "sigma": "stress σ",
    "Q": "cell shape Q",
    "msd": "mean squared displacement",
    "psi6": "hexatic order ψ6",
}


@dataclass(frozen=True)
class Example:
    name: str
    replicates: int | None = None
    plugin: str | None = None

    def run(self) -> rheocell.Run:
        return rheocell.run(
            f"examples/{self.name}.yaml",
            f"runs/gallery/{Path(self.name).name}",
            overrides={"ensemble.replicates": self.replicates}
            if self.replicates
            else None,
            plugins=[f"examples/plugins/{self.plugin}.java"] if self.plugin else [],
            progress=False,
        )


@dataclass(frozen=True)
class Curves:
    """The mean of y against x, with its standard error, for each sweep point."""

    example: Example
    x: str
    y: str
    logarithmic: bool = False

    def draw(self, axes: Axes) -> None:
        table = self.example.run().ensemble
        swept = [key for key in table.columns if "." in key]
        for _, rows in table.groupby("point"):
            shown = rows[rows[self.x] > 0] if self.logarithmic else rows
            mean, error = shown[f"{self.y}_mean"], shown[f"{self.y}_sem"]
            label = ", ".join(f"{rows[key].iloc[0]:g}" for key in swept)
            axes.plot(shown[self.x], mean, label=label, linewidth=1.2)
            if shown[self.x].is_monotonic_increasing:
                axes.fill_between(shown[self.x], mean - error, mean + error, alpha=0.2)
        if swept:
            title = ", ".join(key.rpartition(".")[2] for key in swept)
            axes.legend(title=title, fontsize="small", title_fontsize="small")
        if self.logarithmic:
            axes.set(xscale="log", yscale="log")
        else:
            axes.locator_params(nbins=5)
            axes.ticklabel_format(scilimits=(-2, 4))
        axes.set(xlabel=LABELS[self.x], ylabel=LABELS[self.y])


@dataclass(frozen=True)
class Cells:
    """The last tissue of a sweep point's first replicate."""

    example: Example
    color: str = "elongation"
    point: int = 0

    def draw(self, axes: Axes) -> None:
        self.example.run().tissue(point=self.point).plot(axes, color=self.color)


@dataclass(frozen=True)
class FlowCurve:
    example: Example

    def draw(self, axes: Axes) -> None:
        steady = self.example.run().steady()
        rates = steady["protocol.0.rate"]
        axes.errorbar(rates, steady.sigma_mean, steady.sigma_sem, fmt="o-")
        axes.set(xlabel="shear rate ṽ", ylabel="steady stress σ", ylim=(0, None))


@dataclass(frozen=True)
class Moduli:
    example: Example

    def draw(self, axes: Axes) -> None:
        table = self.example.run().harmonics()
        for column, label in [("G_storage", "G′"), ("G_loss", "G″")]:
            mean, error = table[f"{column}_mean"], table[f"{column}_sem"]
            amplitudes = table["protocol.0.amplitude"]
            axes.errorbar(amplitudes, mean, error, fmt="o-", label=label)
        axes.set(xlabel="amplitude", ylabel="modulus", xscale="log", yscale="log")
        axes.legend()


PICTURES: dict[str, list[Curves | Cells | FlowCurve | Moduli]] = {
    "shear": [
        Curves(Example("constant-shear"), "gamma", "sigma"),
        FlowCurve(Example("flow-curve", 4)),
        Cells(Example("simple-shear", 2)),
    ],
    "histories": [
        Curves(Example("shear-and-relax", 3), "t", "sigma"),
        Curves(Example("reversals", 2), "gamma", "sigma"),
        Curves(Example("measured-strain", 4), "t", "sigma"),
    ],
    "oscillations": [
        Curves(Example("small-oscillation", 2), "gamma", "sigma"),
        Curves(Example("large-oscillation", 4), "gamma", "sigma"),
        Moduli(Example("amplitude-sweep", 2)),
    ],
    "activity": [
        Curves(Example("active-tension", 2), "gamma", "Q"),
        Curves(Example("active-crawling", 2), "gamma", "Q"),
        Curves(Example("propulsion", 1), "t", "msd", logarithmic=True),
    ],
    "disorder": [
        Curves(Example("noise"), "t", "sigma"),
        Cells(Example("cell-types", 1), "type", point=2),
        Curves(Example("polydisperse", 1), "t", "psi6"),
    ],
    "movie": [
        Cells(Example("movie-source")),
        Curves(Example("movie"), "t", "Q"),
    ],
    "plugins": [
        Curves(Example("plugins/line-tension", 2, "LineTension"), "gamma", "sigma"),
        Curves(Example("plugins/pulses", 2, "Pulses"), "t", "sigma"),
        Curves(
            Example("plugins/remodelling-junctions", 2, "RemodellingJunctions"),
            "t",
            "sigma",
        ),
        Curves(Example("plugins/elongation-stress", 2, "ElongationStress"), "t", "msd"),
    ],
}

if __name__ == "__main__":
    for picture, panels in PICTURES.items():
        figure = plt.figure(figsize=(3.7 * len(panels), 3.2), layout="constrained")
        for column, panel in enumerate(panels, 1):
            axes = figure.add_subplot(1, len(panels), column)
            panel.draw(axes)
            axes.set_title(f"{Path(panel.example.name).name}.yaml")
        save(Path(__file__).with_name(f"gallery-{picture}.png"))
    film = Path(__file__).with_name("shear.gif")
    Example("simple-shear", 2).run().gif(film, size=(480, 320), seconds=5)
