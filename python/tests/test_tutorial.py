import shutil
from pathlib import Path

import nbclient
import nbformat
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.usefixtures("optimised")
def test_the_tutorial_runs_with_bars_plots_and_summaries():
    shutil.copy(EXAMPLES / "movie.tif", ".")
    shutil.copytree(EXAMPLES / "plugins", "plugins")
    notebook = nbformat.read(EXAMPLES / "tutorial.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=".")
    shown = [kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {})]
    assert shown.count("image/png") >= 9
    assert {"text/html", "application/vnd.jupyter.widget-view+json"} <= set(shown)
