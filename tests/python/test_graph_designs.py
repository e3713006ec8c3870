"""A design that was made in NetworkX."""

import networkx as nx
import pytest

import capscale


def test_a_view_of_edges_is_a_design_and_a_graph_is_not():
    graph = nx.cycle_graph("abc")
    nx.set_edge_attributes(graph, 1, "unit_cost")
    nx.set_edge_attributes(graph, 9, "capacity")
    nx.set_edge_attributes(graph, 10, "fixed_cost")
    problem = capscale.Problem.from_networkx(graph, {("a", "c"): 3})
    path = nx.path_graph("abc")
    assert problem.evaluate(path.edges).upper_bound == 2 * 10 + 2 * 3
    with pytest.raises(capscale.InputError, match=r"give graph\.edges"):
        problem.evaluate(path)
