"""A design as a NetworkX graph."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from . import extras
from .labels import Labels


def _attributes(given: Mapping[str, Any], use: Mapping[str, Any]) -> dict[str, Any]:
    attributes = {**given, **use}
    for key in ("arc", "node", "name", "from", "to"):
        attributes.pop(key, None)
    for key in ("capacity", "existing_capacity"):
        if attributes.get(key, 0) is None:
            attributes[key] = math.inf
    return attributes


def subgraph(labels: Labels, instance: Mapping[str, Any], overview: Mapping[str, Any]) -> Any:
    """All nodes, and the arcs that are built or carry flow."""
    from_graph = labels.origin.endswith("Graph")
    has_parallels = len(set(zip(labels.tails, labels.heads))) < len(labels.arcs)
    kind = labels.origin if from_graph else "MultiDiGraph" if has_parallels else "DiGraph"
    graph = getattr(extras.require("networkx"), kind)()
    sites = {site["node"]: site for site in overview["sites"]}
    graph.add_nodes_from(
        (label, _attributes(node, sites.get(number, {})))
        for number, (label, node) in enumerate(zip(labels.nodes, instance["nodes"]), 1)
    )
    for link in overview["links"]:
        if not link["built"] and link["load"] == 0:
            continue
        a = link["arc"] - 1
        label: Any = labels.arcs[a]
        ends = (labels.tails[a], labels.heads[a])
        attributes = {**_attributes(instance["arcs"][a], link), "arc": label}
        if graph.is_multigraph():
            key = label[2] if from_graph else label
            # The labels of a DataFrame's index may repeat.
            key = graph.add_edge(*ends, None if graph.has_edge(*ends, key) else key)
            graph.edges[(*ends, key)].update(attributes)
        else:
            graph.add_edges_from([(*ends, attributes)])
    return graph
