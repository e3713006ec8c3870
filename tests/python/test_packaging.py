"""The package as pip installs it, away from the checkout, against the command line."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from email.parser import HeaderParser
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "dist/bin/capscale"
RUNS = [("first", "strong"), ("parcel-hubs", "slope-lagrangian"), ("supply-chain", "auto")]

SOLVE = """
import sys
sys.path.insert(0, "installed")
import capscale
print(capscale.read("network.json").solve(method=sys.argv[1], iterations=12, seed=7).to_json())
"""


def run(*command, **options):
    end = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert end.returncode == 0, end.stdout + end.stderr
    return end.stdout


def built(pattern, part):
    found = list(ROOT.glob(pattern))
    if not found:
        pytest.skip(f"./dev build {part} has not been run")
    return found[0]


def install(requirement, folder):
    offline = ["--no-index", "--no-build-isolation", "--no-cache-dir"]
    pip = [sys.executable, "-m", "pip", "install", *offline]
    run(*pip, "--target", "installed", requirement, cwd=folder)


def without_seconds(text):
    return json.loads(text, object_hook=lambda fields: {**fields, "seconds": None})


def assert_agrees_with_program(folder):
    for example, method in RUNS:
        shutil.copy(ROOT / f"examples/{example}.json", folder / "network.json")
        # -I and -S hide every other package, and so the extras too.
        ours = run(sys.executable, "-I", "-S", "-c", SOLVE, method, cwd=folder)
        flags = ["--method", method, "--iterations", "12", "--seed", "7", "--json"]
        expected = without_seconds(run(PROGRAM, "solve", "network.json", *flags, cwd=folder))
        assert expected["open_arcs"]
        assert without_seconds(ours) == expected


@pytest.fixture
def wheel():
    return built("dist/python/capscale-*.whl", "python")


@pytest.fixture
def program():
    return built("dist/bin/capscale", "native")


@pytest.fixture
def git_url(tmp_path):
    """A repository of the working tree's files, committed or not."""
    repository = tmp_path / "repository"
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, repository / name)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    # No signing or hook of the developer's should run.
    plain = {"PATH": os.environ["PATH"], "GIT_CONFIG_GLOBAL": os.devnull}
    for command in (["init"], ["add", "--all"], ["commit", "--message=Copy"]):
        run(*git, *command, cwd=repository, env=plain)
    return f"git+{repository.as_uri()}"


def test_the_wheel_gives_the_command_lines_results(wheel, program, tmp_path):
    install(wheel, tmp_path)
    assert_agrees_with_program(tmp_path)


def test_an_install_from_git_gives_the_command_lines_results(program, git_url, tmp_path):
    install(git_url, tmp_path)
    assert_agrees_with_program(tmp_path)
    # The page would have needed Emscripten and Node.
    assert not (tmp_path / "installed/capscale/capscale.html").exists()


def test_the_wheel_holds_types_licences_and_the_page(wheel):
    with zipfile.ZipFile(wheel) as archive:
        files = {Path(name).name: archive.read(name) for name in archive.namelist()}
    assert {"py.typed", "_core.pyi"} <= files.keys()
    assert b"GNU GENERAL PUBLIC LICENSE" in files["LICENSE"]
    assert b"pybind11" in files["THIRD_PARTY_NOTICES.txt"]
    assert files["capscale.html"].lower().startswith(b"<!doctype html>")


def test_the_wheel_has_the_programs_version_and_only_optional_requirements(wheel, program):
    with zipfile.ZipFile(wheel) as archive:
        (name,) = (name for name in archive.namelist() if name.endswith("/METADATA"))
        metadata = HeaderParser().parsestr(archive.read(name).decode())
    assert metadata["Version"] in run(program, "--version").split()
    assert {"pandas", "networkx", "matplotlib"} <= set(metadata.get_all("Provides-Extra"))
    assert all("extra ==" in requirement for requirement in metadata.get_all("Requires-Dist"))
