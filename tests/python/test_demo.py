"""Demos are judged by the page itself, in Chromium."""

import base64
import json
import os
import random
import shutil
import subprocess
import zlib
from pathlib import Path

import pytest

import capscale
from capscale import demo

ROOT = Path(__file__).parents[2]
PAGE = Path(os.environ.get("CAPSCALE_PAGE", ROOT / "dist/capscale.html"))
TITLE = "</script><script>alert(1)</script> \\1 $' <!-- 三"
DONE = "[data-testid=status][data-state=done]"
PRICED = "[data-testid=design-cost][data-value]:not([data-value=''])"
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
WIDE = {
    "direction": "shared",
    "modules": 2,
    "existing": 0.3,
    "required": 1,
    "forbidden": 1,
    "sites": 3,
}
RULES = {
    "sites": 3,
    "site_sizes": 2,
    "required_sites": 1,
    "limits": True,
    "single_paths": 1,
    "failures": 1,
}


def node(*arguments, stdin=None):
    if not shutil.which("node") or not (ROOT / "node_modules/@playwright/test").is_dir():
        pytest.skip("needs Node.js and the packages of `npm ci`")
    done = subprocess.run(
        ["node", *arguments], cwd=ROOT, input=stdin, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture
def page():
    if not PAGE.is_file():
        pytest.skip("needs dist/capscale.html, which `./dev build` writes")
    if not any(map(shutil.which, BROWSERS)):
        pytest.skip("needs Chromium")
    return PAGE


def both_demos(result, page, folder, until):
    """What the page shows for the file, and for the link."""
    saved = folder / "demo.html"
    result.save_demo(saved, title=TITLE, page_file=page)
    addresses = [saved.as_uri(), result.demo_link(page.resolve().as_uri())]
    visits = [{"address": address, "until": until} for address in addresses]
    shown = node("tests/python/open-demos.js", json.dumps(visits))
    assert [each["errors"] for each in shown] == [[], []]
    return shown


def tight():
    return capscale.generate(nodes=8, arcs=30, commodities=10, capacity="tight")


def content_of(link):
    data = link.rpartition(".")[2]
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(data + "==")))


@pytest.mark.parametrize(
    "run",
    [
        lambda: tight().solve(method="weak", iterations=12, threshold=0.1),
        lambda: tight().bound("knapsack", iterations=15),
        lambda: capscale.read(ROOT / "examples/two-depots.json").solve(close=["North"]),
    ],
    ids=["scaling", "bound", "changed rules"],
)
def test_the_page_repeats_the_run(run, page, tmp_path):
    result = run()
    saved, linked = both_demos(result, page, tmp_path, DONE)
    assert TITLE in saved["text"]
    for shown in (saved, linked):
        assert "reported" not in shown["text"].lower()
        assert float(shown["figures"]["lower-bound"]) == pytest.approx(result.lower_bound)
        if result.upper_bound is not None:
            assert float(shown["figures"]["upper-bound"]) == pytest.approx(result.upper_bound)


def test_a_custom_rule_sends_its_design_and_no_run(page, tmp_path):
    settings = {"method": "weak", "iterations": 30}
    result = tight().solve(
        **settings, next_capacity=lambda arc: arc.capacity / 50 if arc.openness else arc.capacity
    )
    assert result.upper_bound != tight().solve(**settings).upper_bound
    with pytest.warns(UserWarning, match="cannot repeat a run with a custom rule"):
        demos = both_demos(result, page, tmp_path, PRICED)
    for shown in demos:
        assert float(shown["figures"]["design-cost"]) == pytest.approx(result.upper_bound)
        assert "Design found" not in shown["text"]


def test_nor_can_the_page_repeat_a_run_from_a_given_design():
    first = tight().solve(method="strong", iterations=10)
    for result in (tight().solve(start=first, iterations=2), tight().evaluate(first)):
        with pytest.warns(UserWarning, match="given design"):
            content = content_of(result.demo_link("https://example.org/"))
        assert "moment" not in content
        assert content["focus"]["board"]["design"].count("1") == len(result.to_dict()["open_arcs"])


def test_the_page_reads_from_a_link_the_very_instance():
    files = [*sorted(ROOT.glob("examples/*.json")), ROOT / "examples/depots/france.csv"]
    problems = [capscale.read(file) for file in files]
    for options in (WIDE, RULES, {"sources": 2, "penalty": True, "sink_penalties": True}):
        problems.append(capscale.generate(nodes=8, arcs=24, commodities=5, **options))
    unlimited = capscale.read(ROOT / "examples/two-depots.json").to_dict()
    unlimited["arcs"][0]["existing_capacity"] = unlimited["nodes"][1]["capacity"] = None
    instances = [*(problem.to_dict() for problem in problems), unlimited]
    script = """
        import { readFileSync } from "node:fs";
        import { readLink } from "./web/src/storage/link.js";
        const links = JSON.parse(readFileSync(0, "utf8")).map((each) => readLink(each, {}));
        console.log(JSON.stringify((await Promise.all(links)).map((link) => link.source.instance)));
    """
    rest = {"solver": "0.1.0", "focus": {"language": "en"}, "settings": {"method": "auto"}}
    fragments = [
        demo._fragment({**rest, "instance": demo.to_columns(each)}, each["version"])
        for each in instances
    ]
    assert node("--input-type=module", "-e", script, stdin=json.dumps(fragments)) == instances


def test_a_link_keeps_the_query_and_drops_a_password():
    link = tight().solve(iterations=2).demo_link("https://me:secret@example.org/a/?embed#old")
    assert link.startswith("https://example.org/a/?embed#demo=1.")


def test_a_link_that_is_long_warns_and_one_that_would_not_open_is_refused():
    result = capscale.read(ROOT / "examples/depots/france.csv").solve(iterations=1)
    with pytest.warns(UserWarning, match="will cut it"):
        result.demo_link("https://example.org/")
    for filler in (random.Random(1).randbytes(400_000).hex(), " " * 9_000_000):
        with pytest.raises(ValueError, match="too large for a link"):
            demo._fragment({"notices": [filler]}, 1)


def test_bad_arguments_are_named(tmp_path, monkeypatch):
    result = tight().solve(iterations=2)
    path, other = tmp_path / "demo.html", tmp_path / "index.html"
    other.write_text("<!doctype html>")
    monkeypatch.setattr(demo, "PAGE_FILE", tmp_path / "absent.html")
    with pytest.raises(FileNotFoundError, match="built without the page. Pass page_file="):
        result.save_demo(path)
    with pytest.raises(ValueError, match="index.html is not capscale.html"):
        result.save_demo(path, page_file=other)
    with pytest.raises(ValueError, match="at most 200 characters"):
        result.save_demo(path, title="x" * 201)
    with pytest.raises(ValueError, match="not the full address"):
        result.demo_link("example.org/capscale")
    assert not path.exists()
