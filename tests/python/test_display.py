import json
from pathlib import Path
from xml.etree import ElementTree

import capscale
from capscale.display import number, percent

EXAMPLES = Path(__file__).parents[2] / "examples"


def tree(shown):
    return ElementTree.fromstring(shown._repr_html_().replace("<details open>", "<details>"))


def rows(shown):
    return {row[0].text: "".join(row[1].itertext()) for row in tree(shown).iter("tr")}


def test_a_problem_and_its_result():
    problem = capscale.read(EXAMPLES / "two-depots.json")
    assert rows(problem)["Sites"] == "3: North, Mid, South"
    assert rows(problem)["Total demand"] == "28"
    shown = rows(problem.solve())
    assert (shown["Status"], shown["Upper bound"], shown["Gap"]) == ("optimal", "371", "0.00 %")
    assert shown["Open sites"] == "2 of 3: North, South"


def test_an_infeasible_problem_shows_its_reason_and_no_design():
    shown = rows(capscale.read(EXAMPLES / "triangle.json").solve(demand_factor=100))
    assert shown["Status"] == "infeasible"
    assert "cut of capacity 20" in shown["Reason"]
    assert "Open arcs" not in shown


def test_a_custom_rule_is_named():
    problem = capscale.read(EXAMPLES / "triangle.json")
    result = problem.solve(method="weak", next_capacity=lambda arc: arc.capacity)
    assert rows(result)["Method"] == "weak with a custom rule"


def test_names_stay_text(tmp_path):
    name = "<img src=x onerror=alert(1)> & $x$"
    path = tmp_path / "named.json"
    path.write_text((EXAMPLES / "two-depots.json").read_text().replace('"North"', json.dumps(name)))
    problem = capscale.read(path)
    for shown, row in ((problem, "Sites"), (problem.solve(), "Open sites")):
        assert name in rows(shown)[row]
        assert tree(shown).find(".//img") is None
        assert "$x$" not in shown._repr_html_()


def test_figures_are_readable_and_an_open_gap_is_not_zero():
    assert [number(x) for x in (123456789.4, 1234.5, 0.00125)] == [
        "123,456,789",
        "1,234.5",
        "0.00125",
    ]
    assert percent(2e-6) == "< 0.01 %"
