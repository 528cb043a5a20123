"""What all sequences share: experiment, certificates, database and references."""

import os
import threading
import time
from pathlib import Path

from . import postgres
from .system import Command, Failure, call, end, nap, spawn

CHECKOUT = Path(__file__).resolve().parents[2]
TABLES = ("ensemble.csv", "replicates.csv", "steady.csv", "avalanches.csv")
# A run starts with this many replicates, and grows by as many: a few seconds of work.
# They are few and long, so that one tissue lives through several events.
BATCH = 6
EXPERIMENT = f"""\
tissue: {{cells: 48, boxStrain: -0.75, area: free}}
obstacles: [{{y: 6, radius: 0.5}}]
walls: {{friction: 2}}
protocol:
  - {{type: constant, rate: 0.1, strain: 0.5, samples: 10}}
  - {{type: quasistatic, strain: -0.2, step: 0.01, samples: 4, set: {{activity: {{crawl: 0}}, noise: {{tension: 0}}}}}}
  - {{type: constant, rate: 0.1, strain: 0.3, samples: 6, cut: {{x: 1}}, set: {{activity: {{crawl: 0.4}}, noise: {{tension: 0.2}}}}}}
  - {{type: constant, rate: 0.1, strain: 0.7, samples: 14, ablate: {{radius: 0.8}}, set: {{model: {{woundTension: 2}}}}}}
  - type: rest    # on the substrate alone, in explicit steps
    duration: 20
    samples: 10
    set:
      friction: {{area: 0, perimeter: 0, edge: 0, substrate: 1}}
      model: {{kA: 1, p0: 3.8}}
      turnover: {{growth: 0.01}}
      activity: {{crawl: 0, propulsion: 0.1}}
activity: {{crawl: 0.3}}
noise: {{tension: 0.2}}
ensemble: {{replicates: {BATCH}}}
checkpoint: {{seconds: 0.05}}
"""
JAVA_OPTIONS = "-XX:TieredStopAtLevel=1 -Xmx256m"
REFERENCE_SECONDS = 600


class Fixtures:
    def __init__(self, folder: Path) -> None:
        self.experiment = folder / "experiment.yaml"
        self.certificates = folder / "tls"
        self.database = folder / "postgres"
        self._folder = folder
        self._references: dict[int, Path] = {}
        self._lock = threading.Lock()

        # Killed processes cannot remove their temporary files.
        (folder / "tmp").mkdir()
        options = f"{JAVA_OPTIONS} -Djava.io.tmpdir={folder / 'tmp'}"
        options += " " + os.environ.get("RHEOCELL_JAVA_OPTS", "")
        program = os.environ.get("RHEOCELL") or CHECKOUT / "rheocell"
        self.rheocell: Command = ["env", f"RHEOCELL_JAVA_OPTS={options}", program]

        self.experiment.write_text(EXPERIMENT)
        # The launcher's first start may build, which no event should meet.
        call(*self.rheocell, "--version")
        call(CHECKOUT / "examples/cluster/make-certificates", self.certificates)
        postgres.make_template(self.database)

    def reference(self, replicates: int) -> Path:
        """An undisturbed run that had this size from the start."""
        with self._lock:
            if replicates not in self._references:
                self._references[replicates] = self._compute(replicates)
            return self._references[replicates]

    def _compute(self, replicates: int) -> Path:
        out = self._folder / f"undisturbed-{replicates}"
        log = out.with_suffix(".log")
        options = ["--threads=1", f"--set=ensemble.replicates={replicates}"]
        run = spawn(
            [*self.rheocell, "run", self.experiment, "--out", out, *options], log
        )
        deadline = time.monotonic() + REFERENCE_SECONDS
        try:
            while run.poll() is None and time.monotonic() < deadline:
                nap()
        finally:
            end(run)
        if run.returncode:
            raise Failure(f"the undisturbed run failed: {log.read_text()[-400:]}")
        return out
