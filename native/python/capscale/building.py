"""Turns DataFrames, lists and NetworkX graphs into a problem of the core's, with its labels."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from . import _core, extras
from ._core import InputError
from .fields import fields_for, records_of, require_column, strict_records_of
from .instance_text import read_records
from .labels import Labels, is_hashable, names_for
from .other_columns import judge_other_columns
from .tables import ABSENT, Table, is_blank, is_frame, is_list

_ARC_KEYS = ("from", "to", "unit_cost", "capacity", "fixed_cost")
_DEMAND_KEYS = ("origin", "destination", "demand")


class Built(NamedTuple):
    core: _core.Problem
    labels: Labels
    notices: list[str]


def _demand_record(key: Any, value: Any) -> Any:
    record = value if isinstance(value, Mapping) else {"demand": value}
    if "origin" in record or "sinks" in record:
        return record
    if not isinstance(key, tuple) or len(key) != 2:
        raise InputError(f"demands: expected a key (origin, destination), found {key!r}")
    return {"origin": key[0], "destination": key[1], **record}


def _demand_table(demands: Any) -> Table:
    if is_frame(demands) or not hasattr(demands, "items"):
        return Table.of("demands", demands, _DEMAND_KEYS)
    # A mapping, or a Series.
    return Table.of_records(
        "demands", ((key, _demand_record(key, value)) for key, value in demands.items())
    )


def _is_numbered(table: Table) -> bool:
    return all(isinstance(label, int) for label in table.index)


def _node_table(nodes: Any) -> Table:
    if isinstance(nodes, Mapping):
        table = Table.of_records("nodes", nodes.items())
        table.columns["name"] = list(nodes)
    elif is_frame(nodes) or not is_list(nodes):
        table = Table.of("nodes", nodes)
    else:
        records = [node if isinstance(node, Mapping) else {"name": node} for node in nodes]
        table = Table.of("nodes", records)
    # Row positions are no names if a column has them. As in JSON, an id can stand for a name.
    if "name" not in table.columns and "node" in table.columns:
        table.columns["name"] = table.columns.pop("node")
    elif "name" not in table.columns and "id" in table.columns and _is_numbered(table):
        table.columns["name"] = table.columns.pop("id")
    elif is_frame(nodes):
        table.columns.setdefault("name", list(table.index))
    seen = set()
    for row, label in enumerate(table.column("name")):
        _check_label(table, row, "name", label)
        if label in seen:
            raise table.fault(row, f"the node {label!r} is listed twice")
        seen.add(label)
    return table


def _check_label(table: Table, row: int, key: str, label: object) -> None:
    if is_blank(label):
        raise table.fault(row, f"{key} is {'NaN' if isinstance(label, float) else 'missing'}")
    if not is_hashable(label):
        raise table.fault(row, f"{key}: {label!r} is not hashable, so it cannot be a node")


def _ends_of(arcs: Table) -> list[Hashable]:
    """The nodes that the arcs introduce. Two that read alike are most likely one, mistyped."""
    for key in ("from", "to"):
        require_column(arcs, key, dict.fromkeys(_ARC_KEYS))
    ends = [end for pair in zip(arcs.column("from"), arcs.column("to")) for end in pair]
    try:
        labels = list(dict.fromkeys(ends))
    except TypeError:
        labels = ends  # The loop finds the one that is not hashable.
    by_spelling: dict[str, Hashable] = {}
    for label in labels:
        spelling = " ".join(str(label).casefold().split()).removesuffix(".0")
        is_usable = not is_blank(label) and is_hashable(label)
        if is_usable and by_spelling.setdefault(spelling, label) == label:
            continue
        row, end = divmod(next(n for n, each in enumerate(ends) if each is label), 2)
        _check_label(arcs, row, _ARC_KEYS[end], label)
        raise arcs.fault(
            row,
            f"the nodes {by_spelling[spelling]!r} and {label!r} are nearly the same. "
            "Give them one type and spelling, or list both in nodes",
        )
    return labels


def _drop(ignore: Iterable[Hashable], tables: Iterable[Table]) -> None:
    headings: list[Hashable] = [ignore] if isinstance(ignore, str) else list(ignore)
    for table in tables:
        for heading in headings:
            table.columns.pop(heading, None)


def _build(
    tables: dict[str, Table], origin: str, limits: Any, failures: Any, geographic: bool
) -> Built:
    nodes: Sequence[Hashable] = tables["nodes"].column("name")
    arcs = tables["arcs"]
    labels = Labels(
        nodes=nodes,
        names=names_for(nodes),
        arcs=arcs.index,
        commodities=tables["commodities"].index,
        tails=arcs.column("from"),
        heads=arcs.column("to"),
        two_way=[str(way) in ("shared", "each-way") for way in arcs.columns["direction"]]
        if "direction" in arcs.columns
        else [False] * len(arcs.index),
        origin=origin,
    )
    fields = fields_for(labels)
    lists = {kind: records_of(table, fields[kind]) for kind, table in tables.items()}
    notices = [
        notice
        for kind, table in tables.items()
        for notice in judge_other_columns(kind, table, fields[kind])
    ]
    heading: dict[str, Any] = {"format": "capscale-instance", "version": 3}
    if geographic:
        heading["coordinates"] = "geographic"
    for kind, rules in (("limits", limits), ("failures", failures)):
        if isinstance(rules, str):
            heading[kind] = rules
        elif rules is not None:
            tables[kind] = Table.of(kind, rules)
            lists[kind] = strict_records_of(tables[kind], fields[kind])
    core = read_records(heading, lists, lambda kind, row: tables[kind].place(row))
    return Built(core, labels, notices)


def from_frames(
    arcs: Any, demands: Any, nodes: Any, ignore: Iterable[Hashable], **rest: Any
) -> Built:
    arc_table = Table.of("arcs", arcs, _ARC_KEYS)
    if nodes is None:
        ends = _ends_of(arc_table)
        node_table = Table("nodes", ends, {"name": ends})
    else:
        node_table = _node_table(nodes)
    tables = {"nodes": node_table, "arcs": arc_table, "commodities": _demand_table(demands)}
    _drop(ignore, tables.values())
    return _build(tables, "frames", **rest)


def _take_positions(nodes: Table) -> None:
    """NetworkX's generators and layouts keep positions under "pos"."""
    positions = nodes.column("pos")
    is_pair = (hasattr(each, "__len__") and is_list(each) and len(each) == 2 for each in positions)
    if "x" not in nodes.columns and "y" not in nodes.columns and all(is_pair):
        nodes.columns.pop("pos", None)
        nodes.columns["x"] = [x for x, _ in positions]
        nodes.columns["y"] = [y for _, y in positions]


def from_networkx(
    graph: Any, demands: Any, two_way: str | None, ignore: Iterable[Hashable], **rest: Any
) -> Built:
    if not isinstance(graph, extras.require("networkx").Graph):
        raise InputError(f"expected a NetworkX graph, found {type(graph).__name__}")
    if two_way not in (None, "shared", "each-way"):
        raise InputError(f"two_way must be 'shared' or 'each-way', not {two_way!r}")
    multi, directed = graph.is_multigraph(), graph.is_directed()
    edges = list(graph.edges(keys=True, data=True) if multi else graph.edges(data=True))
    arcs = Table.of_records("graph", ((edge[:-1], edge[-1]) for edge in edges))
    nodes = Table.of_records("graph", graph.nodes(data=True))
    arcs.row_word, arcs.column_word = "edge", "edge attribute"
    nodes.row_word, nodes.column_word = "node", "node attribute"
    tables = {"nodes": nodes, "arcs": arcs, "commodities": _demand_table(demands)}
    _drop(ignore, tables.values())
    _take_positions(nodes)
    nodes.columns["name"] = list(graph)
    arcs.columns["from"] = [edge[0] for edge in edges]
    arcs.columns["to"] = [edge[1] for edge in edges]
    usual = two_way or ("one-way" if directed else "shared")
    ways = [usual if way is ABSENT else way for way in arcs.column("direction")]
    if not directed and "one-way" in ways:
        raise arcs.fault(ways.index("one-way"), "an undirected edge cannot be one-way")
    arcs.columns["direction"] = ways
    kind = ("Multi" if multi else "") + ("DiGraph" if directed else "Graph")
    return _build(tables, kind, **rest)
