"""Runs each example notebook, and then checks what its text claims."""

import os
from pathlib import Path

import pytest

import capscale

nbclient = pytest.importorskip("nbclient")
nbformat = pytest.importorskip("nbformat")
pytest.importorskip("ipykernel")
FOLDER = Path(__file__).parents[2] / "examples/notebooks"

CLAIMS = {
    "weak-and-strong": """
assert len(table) == 8
assert (table["strong LP"] > table["weak LP"]).all()
difference = table["weak %"] - table["strong %"]
assert difference.min() > -1e-6
assert difference[40, "fixed", "loose"] > 1
assert [key[:2] for key in difference.nlargest(1).index] == [(40, "fixed")]
""",
    "depots": """
assert {best.status, today.status, near.status} == {"optimal"}
assert (len(open_today), len(others)) == (5, 7)
assert saving > 0 and near.upper_bound > best.upper_bound
assert abs(by_count["% above the best"].min()) < 1e-6
""",
}


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_runs_and_its_claims_hold(path, monkeypatch):
    # The kernel starts in another folder, and must import the package that is under test.
    monkeypatch.setenv("PYTHONPATH", str(Path(capscale.__file__).parents[1]), prepend=os.pathsep)
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(path, as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS[path.stem]))
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": str(FOLDER)}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    data = [output.get("data", {}) for output in outputs]
    assert sum("image/png" in each for each in data) == 2
    assert any("Upper bound" in each.get("text/html", "") for each in data)
    assert any("\r[################] 100 %" in output.get("text", "") for output in outputs)
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
