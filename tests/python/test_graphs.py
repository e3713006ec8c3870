import random

import networkx as nx
import pytest

from capscale import Arc, InputError, Node, Problem

LINK = {"unit_cost": 1, "capacity": 10, "fixed_cost": 5}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_any_hashable_node_comes_back(kind):
    nodes = [1, "1", (0, 1), frozenset({2}), "", "a\0", 2.5, "1 (2)"]
    graph = kind()
    nx.add_path(graph, nodes, **LINK)
    graph.add_edge(nodes[0], nodes[-1], **{**LINK, "fixed_cost": 100})
    problem = Problem.from_networkx(graph, {(nodes[0], nodes[-1]): 2})
    result = problem.solve()
    assert result.upper_bound == 7 * (5 + 2)
    chosen = result.to_networkx()
    assert type(chosen) is kind
    assert list(chosen) == nodes
    assert set(chosen.edges) == set(result.open_arcs)
    assert nx.shortest_path(chosen, nodes[0], nodes[-1]) == nodes
    assert set(result.plan["flows"]["from"]) == set(nodes[:-1])
    for node in nodes[1:-1]:
        assert problem.solve(close=node).upper_bound == 102
    assert problem.solve(close=1).status == "infeasible"


@pytest.mark.parametrize("seed", range(5))
def test_without_fixed_costs_it_is_a_minimum_cost_flow(seed):
    draw = random.Random(seed).randint
    graph = nx.complete_graph(7, nx.DiGraph)
    for _, _, data in graph.edges(data=True):
        data.update(unit_cost=draw(1, 20), capacity=draw(3, 9), fixed_cost=0)
    result = Problem.from_networkx(graph, [(0, 6, 15)]).solve()
    nx.set_node_attributes(graph, {0: -15, 6: 15}, "demand")
    assert result.upper_bound == pytest.approx(nx.min_cost_flow_cost(graph, weight="unit_cost"))


def test_undirected_edges_share_their_capacity_unless_told():
    graph, demands = nx.Graph([("a", "b", LINK)]), {("a", "b"): 6, ("b", "a"): 6}
    assert Problem.from_networkx(graph, demands).solve().status == "infeasible"
    assert Problem.from_networkx(graph, demands, two_way="each-way").solve().upper_bound == 17


def test_multigraph_keys_survive():
    graph = nx.MultiGraph([("a", "b", "rail", LINK), ("a", "b", "road", {**LINK, "unit_cost": 3})])
    problem = Problem.from_networkx(graph, {("b", "a"): 2})
    assert problem.solve().open_arcs == [("a", "b", "rail")]
    chosen = problem.solve(close=("b", "a", "rail")).to_networkx()
    assert list(chosen.edges(keys=True, data="load")) == [("a", "b", "road", 2)]
    with pytest.raises(InputError, match="ambiguous"):
        problem.solve(close=("a", "b"))


def test_a_node_that_reads_like_an_edge():
    graph = nx.DiGraph([(0, 1, LINK), (0, (0, 1), LINK), ((0, 1), 1, LINK)])
    problem = Problem.from_networkx(graph, {(0, 1): 1})
    assert problem.solve(close=Node((0, 1))).upper_bound == 6
    assert problem.solve(close=Arc((0, 1))).upper_bound == 12
    with pytest.raises(InputError, match="both a node and an arc"):
        problem.solve(close=(0, 1))
    with pytest.raises(InputError, match="no node or arc '0'"):
        problem.solve(close="0")


def test_a_missing_capacity_is_not_taken_for_no_limit():
    graph = nx.DiGraph([(0, 1, LINK), (1, 2, {"unit_cost": 1, "fixed_cost": 1})])
    with pytest.raises(InputError, match=r"edge \(1, 2\): capacity is missing"):
        Problem.from_networkx(graph, {(0, 2): 1})
