import itertools
import json
import math
import re
from pathlib import Path

import pytest

import capscale
from capscale.layout import layout

Figure = pytest.importorskip("matplotlib.figure").Figure
ROOT = Path(__file__).parents[2]


@pytest.fixture
def ax():
    return Figure(figsize=(8, 8)).add_subplot()


def test_the_bounds_have_the_pages_colours_and_a_line_style_each(ax):
    problem = capscale.generate(nodes=8, arcs=30, commodities=10, capacity="tight")
    result = problem.solve(method="strong", iterations=20)
    assert result.plot_bounds(ax=ax) is ax
    styles = (ROOT / "web/src/ui/styles/tokens.css").read_text()
    for line, name in zip(ax.lines, ("upper", "lower", "relaxation")):
        assert line.get_color() == re.search(rf"--{name}: (#\w+)", styles)[1]
    assert len({line.get_linestyle() for line in ax.lines}) == 3
    upper, lower, relaxation = (list(line.get_ydata()) for line in ax.lines)
    assert (upper[-1], lower[-1]) == (result.upper_bound, result.lower_bound)
    assert relaxation == [row["relaxation"] for row in result.to_dict()["iterations"]]


@pytest.mark.parametrize("has_positions", [True, False])
def test_a_design_shows_each_open_arc_and_names_as_written(ax, tmp_path, has_positions):
    name = r"$\oops{$"
    text = (ROOT / "examples/two-depots.json").read_text().replace('"Elm"', json.dumps(name))
    path = tmp_path / "named.json"
    path.write_text(text if has_positions else re.sub(r', "x": \d+, "y": \d+', "", text))
    capscale.read(path).solve().plot_design(ax=ax)
    ax.figure.savefig(tmp_path / "design.png")
    places = {text.get_text(): text.xy for text in ax.texts}
    assert set(places) == {"Works", "North", "Mid", "South", name, "Oak", "Yew"}
    assert len(set(places.values())) == 7
    assert (places["North"] == (270, 420)) == has_positions
    assert len(ax.patches) == 5


def test_no_names_overlap_among_150_customers(ax):
    capscale.read(ROOT / "examples/depots/france.csv").solve().plot_design(ax=ax)
    ax.figure.draw_without_rendering()
    names = {text.get_text() for text in ax.texts}
    assert names >= {"Senlis", "Vitré", "Orange", "Montauban", "Roanne", "Marseille"}
    boxes = [text.get_window_extent() for text in ax.texts]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


def test_a_result_without_a_design_says_so(ax):
    result = capscale.read(ROOT / "examples/triangle.json").solve(demand_factor=100)
    with pytest.raises(ValueError, match="no design to plot: its status is infeasible"):
        result.plot_design(ax=ax)


def test_the_layout_straightens_a_path_and_keeps_a_lone_node_apart():
    points = layout(5, [(0, 1), (1, 2), (2, 3), (3, 4)])
    assert math.dist(points[0], points[4]) == pytest.approx(4, abs=0.05)
    points = layout(4, [(0, 1), (1, 2)])
    assert min(math.dist(a, b) for a, b in itertools.combinations(points, 2)) > 0.5
