"""DataFrames in and out. The optima are those of the worked examples in docs/problem.md."""

import math
import re

import pandas as pd
import pytest

from capscale import Arc, InputError, Problem

ORDER = {("Works", "Shop"): 8}


def lanes(**columns):
    rows = [
        ("Works", "North", 1, 10, 0),
        ("North", "Shop", 1, 10, 0),
        ("Works", "South", 1, 6, 0),
        ("South", "Shop", 1, 6, 0),
        ("Works", "Shop", 6, 4, 5),
    ]
    headings = ["from", "to", "unit_cost", "capacity", "fixed_cost"]
    return pd.DataFrame(rows, columns=headings, index=[10, 20, 30, 40, 50]).assign(**columns)


def depots(**columns):
    names = ["Works", "North", "South", "Shop"]
    return pd.DataFrame({"fixed_cost": [None, 50, 10, None], **columns}, index=names)


def network(**given):
    return Problem.from_frames(**{"arcs": lanes(), "demands": ORDER, "nodes": depots(), **given})


@pytest.mark.parametrize(
    "demands",
    [
        ORDER,
        pd.Series(ORDER),
        [("Works", "Shop", 8)],
        [{"origin": "Works", "destination": "Shop", "demand": 8}],
        pd.DataFrame({"origin": ["Works"], "destination": ["Shop"], "demand": [8]}),
        pd.Series(ORDER).rename_axis(["origin", "destination"]).to_frame("demand"),
        {"tea": {"sources": {"Works": math.inf}, "sinks": {"Shop": 8}}},
    ],
)
def test_every_form_of_demands(demands):
    assert network(demands=demands).solve().upper_bound == 39


SIZES = {"modules": [None, [(2, 8), (10, 50)], None, None], "max_modules": [None, 1, None, None]}


@pytest.mark.parametrize(
    ("given", "optimum"),
    [
        ({"nodes": depots(status=[None, "required", None, None])}, 66),
        ({"nodes": depots(fixed_cost=[None, 0, 10, None], **SIZES)}, 34),
        ({"nodes": depots(single_source=[False, False, False, True])}, 66),
        ({"demands": {("Works", "Shop"): {"demand": 8, "single_path": True}}}, 66),
        ({"limits": [{"nodes": ["North", "South"], "min_open": 2}]}, 76),
        ({"failures": [{"arcs": [30, 40]}, {"nodes": ["North"]}]}, 81),
        (
            {
                "arcs": lanes(
                    by_commodity=[None] * 4 + [[{"commodity": ("Works", "Shop"), "limit": 0}]]
                )
            },
            66,
        ),
    ],
)
def test_the_rules(given, optimum):
    assert network(**given).solve().upper_bound == optimum


def test_the_wider_problem():
    arcs = (
        lanes()
        .head(3)
        .assign(
            **{"from": ["Yard", "Mill", "Yard"], "to": ["Port", "Yard", "Town"]},
            unit_cost=[1, 2, 2],
            capacity=[10, math.inf, 0],
            fixed_cost=[20, 4, 0],
            direction=["shared", "one-way", "one-way"],
            existing_capacity=[5, 0, 0],
            status=[None, "required", None],
            modules=[None, None, [(4, 9), (16, 35)]],
        )
    )
    demands = [{"sources": {"Port": math.inf, "Mill": 3}, "sinks": {"Town": 9}, "penalty": 20}]
    nodes = {"Port": {}, "Mill": {}, "Yard": {"fixed_cost": 50, "capacity": 20}, "Town": {}}
    result = Problem.from_frames(arcs, demands, nodes).solve()
    assert (result.upper_bound, result.open_arcs, result.open_nodes) == (119, [20, 30], ["Yard"])
    assert result.plan["design"]["capacity"].tolist() == [5, math.inf, 8]
    assert result.plan["design"]["existing_capacity"].tolist() == [5, 0, 0]


def test_results_have_the_users_labels():
    problem = network()
    result = problem.solve()
    assert result.plan["design"]["load"].to_dict() == {10: 0, 20: 0, 30: 6, 40: 6, 50: 2}
    assert set(result.plan["routes"]["arcs"]) == {"30 > 40", "50"}
    assert set(result.plan["flows"]["commodity"]) == {("Works", "Shop")}
    assert result.to_networkx().edges["Works", "Shop"]["arc"] == 50
    failures = problem.failures(result)
    assert failures["arc"].tolist() == [30, 40, 50, None]
    assert failures["unserved"].tolist() == [4, 4, 2, 4]


def test_changes_and_designs_take_labels():
    problem = network()
    for name in ("South", Arc(50), ("Works", "Shop"), "Works->Shop", ["South", Arc(50)]):
        assert problem.solve(close=name).upper_bound == 66
    assert problem.evaluate(["North", Arc(10), Arc(20)]).upper_bound == 66
    with pytest.raises(InputError, match="close: there is no node or arc 50"):
        problem.solve(close=50)
    with pytest.raises(InputError, match="another network"):
        network(arcs=lanes().iloc[::-1]).evaluate(problem.solve())


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"arcs": lanes(capacity=[1, 1, math.nan, 1, 1])}, "arcs, row 30: capacity is NaN"),
        ({"arcs": lanes(capacity=pd.array([1, None, 1, 1, 1]))}, "row 20: capacity is NaN"),
        ({"nodes": depots(capacity=[1, None, 1, 1])}, "row 'North': capacity is NaN"),
        ({"nodes": depots(**{**SIZES, "max_modules": None})}, "row 'North': max_modules is NaN"),
        ({"limits": [{"max_cost": math.nan}]}, "limits, item 0: max_cost is NaN"),
        ({"arcs": lanes(unit_cost=[1, "2", 1, 1, 1])}, "row 20: unit_cost: expected a number"),
        ({"arcs": lanes(unit_cost=True)}, "row 10: unit_cost: expected a number"),
        ({"arcs": lanes(fixed_cost=[0, 0, 0, -1, 0])}, "row 40: fixed_cost: -1 is negative"),
        ({"arcs": lanes(fixed_cost=math.inf)}, "row 10: fixed_cost: expected a finite"),
        ({"arcs": lanes(fixed_cost=[0, 0, 0, 0, 1e99])}, "arcs, row 50: the fixed cost"),
        ({"arcs": lanes(status=[None, "on", None, None, None])}, 'arcs, row 20: "status" must'),
        ({"arcs": lanes().drop(columns="capacity")}, "the column 'capacity' is missing"),
        ({"arcs": lanes(to=[1, "1", 2, 2, 2]), "nodes": None}, "row 20: the nodes 1 and '1'"),
        ({"arcs": lanes(to=[1, 1, None, 2, 2]), "nodes": None}, "row 30: to is NaN"),
        ({"demands": [("Works", "Shopp", 8)]}, "no node 'Shopp'. Did you mean 'Shop'?"),
        ({"demands": {("Works", "Shop"): math.nan}}, "('Works', 'Shop'): demand is NaN"),
        ({"arcs": lanes(existing_capcity=3)}, "looks like 'existing_capacity'"),
        ({"arcs": lanes(min_flow=[0, 0, 0, 0, 3])}, "'min_flow' asks for minimum flows"),
        ({"arcs": lanes(two_way=True)}, "'two_way' makes links two-way"),
        ({"arcs": lanes(penalty=3)}, "'penalty' belongs in another table"),
        ({"limits": [{"max_opn": 1}]}, "Did you mean 'max_open'?"),
        ({"failures": [{"arcs": [1]}]}, "there is no arc 1"),
    ],
)
def test_bad_input_names_the_row_and_the_cause(given, message):
    with pytest.raises(InputError, match=re.escape(message)):
        network(**given)


@pytest.mark.parametrize("heading", ["name", "node", "id"])
def test_numbered_nodes_are_not_taken_for_row_positions(heading):
    arcs = [(0, 1, 1, 9, 2), (1, 2, 1, 9, 2)]
    nodes = pd.DataFrame({heading: [3, 2, 1, 0], "fixed_cost": [None, None, 7, None]})
    problem = Problem.from_frames(arcs, {(0, 2): 1}, nodes)
    result = problem.solve()
    assert (result.upper_bound, result.open_nodes) == (13, [1])
    with pytest.raises(InputError, match="1 is both a node and an arc"):
        problem.evaluate(result.open_arcs)
    plain = Problem.from_frames(arcs, {(0, 2): 1})
    assert plain.evaluate(plain.solve().open_arcs).upper_bound == 6


def test_harmless_columns_get_a_notice():
    result = network(arcs=lanes(colour="red", min_flow=1), ignore=["min_flow"]).solve()
    assert result.upper_bound == 39
    assert result.notices == ["arcs: ignored the column 'colour'"]
