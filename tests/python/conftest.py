import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import capscale

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("MPLBACKEND", "Agg")


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def triangle():
    """Its optimum is 98: the two arcs through B cost 60, and the flows 8 + 15 + 15."""
    return capscale.read(ROOT / "examples/triangle.json")


@pytest.fixture
def command_line():
    """Runs the program, and gives what it prints, parsed if that is JSON."""
    program = ROOT / "dist/bin/capscale"
    if not program.exists():
        pytest.skip("the program has not been built")

    def run(*words):
        done = subprocess.run([program, *map(str, words)], capture_output=True, text=True)
        assert done.stdout, done.stderr
        return json.loads(done.stdout) if "--json" in words else done.stdout

    return run


@pytest.fixture
def child_python():
    """Starts a script in another interpreter, which imports the same package."""
    children = []

    def start(script):
        folder = str(Path(capscale.__file__).resolve().parents[1])
        paths = os.pathsep.join(filter(None, [folder, os.environ.get("PYTHONPATH")]))
        child = subprocess.Popen(
            [sys.executable, "-u", "-c", script],
            stdout=subprocess.PIPE,
            text=True,
            env={**os.environ, "PYTHONPATH": paths},
        )
        children.append(child)
        return child

    yield start
    for child in children:
        child.kill()
        child.wait()
        child.stdout.close()
