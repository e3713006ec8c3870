"""The core's tables as DataFrames, under the user's labels."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import extras
from .labels import Labels

if TYPE_CHECKING:
    from pandas import DataFrame

_NODE_COLUMNS = ("from", "to", "origin", "destination", "node", "customer", "depot", "plant")
_COUNT_COLUMNS = ("limit", "failure")
# The core leaves these empty where there is no limit.
_CEILING_COLUMNS = ("capacity", "supply", "max_open", "max_cost")
_TEXT_COLUMNS = ("id", "name", "direction", "modules", "split", "arcs", "nodes", "open_today")
_ITERATION_TYPES = {
    "iteration": "int64",
    "phase": "object",
    "seconds": "float64",
    "relaxation": "float64",
    "lower_bound": "float64",
    "candidate": "float64",
    "upper_bound": "float64",
    "outcome": "object",
    "threshold": "float64",
    "next_threshold": "float64",
}


def frame_of(
    columns: Mapping[str, list[Any]], index: Sequence[Hashable] | None = None
) -> DataFrame:
    pandas = extras.require("pandas")

    def series(cells: list[Any]) -> Any:
        # Left to itself, pandas would turn the label 1 into 1.0 beside a float or a gap.
        is_mixed = len(set(map(type, cells))) != 1
        return pandas.Series(cells, dtype=object if is_mixed else None)

    frame: DataFrame = pandas.DataFrame({name: series(cells) for name, cells in columns.items()})
    if index is not None:
        frame.index = pandas.Index(list(index))
    return frame


def figures(values: Sequence[Any]) -> list[float]:
    return [math.nan if value is None else float(value) for value in values]


def iteration_frame(rows: Sequence[Mapping[str, Any]]) -> DataFrame:
    pandas = extras.require("pandas")
    frame: DataFrame = pandas.DataFrame(rows, columns=None if rows else list(_ITERATION_TYPES))
    return frame.astype({name: kind for name, kind in _ITERATION_TYPES.items() if name in frame})


def _relabelled_arcs(text: str, separator: str, labels: Labels) -> str:
    return separator.join(str(labels.arcs[int(arc) - 1]) for arc in text.split(separator) if arc)


def _plan_cells(column: str, cells: list[Any], labels: Labels) -> list[Any]:
    if column in _NODE_COLUMNS:
        # A cell that lists several nodes stays text.
        return [labels.node_named.get(cell, cell) for cell in cells]
    if column in ("arc", "commodity"):
        own = labels.arcs if column == "arc" else labels.commodities
        return [None if cell == "" else own[int(cell) - 1] for cell in cells]
    if column in _COUNT_COLUMNS:
        return [int(cell) for cell in cells]
    if column in _TEXT_COLUMNS or column.endswith("_id"):
        return cells
    return [
        (math.inf if column in _CEILING_COLUMNS else math.nan) if cell == "" else cell
        for cell in cells
    ]


def plan_frames(
    tables: Sequence[tuple[str, list[str], list[list[Any]]]],
    labels: Labels,
    instance: Mapping[str, Any],
) -> dict[str, DataFrame]:
    arcs = instance["arcs"]
    has_ids = any("id" in arc for arc in arcs)
    frames = {}
    for name, headings, rows in tables:
        columns = {
            heading: _plan_cells(heading, [row[c] for row in rows], labels)
            for c, heading in enumerate(headings)
        }
        if "arcs" in columns and not has_ids:
            separator = " > " if name == "routes" else ", "
            columns["arcs"] = [
                _relabelled_arcs(each, separator, labels) for each in columns["arcs"]
            ]
        if "existing_capacity" in columns:
            # Here an empty cell stands both for none and for no limit.
            existing = [arc.get("existing_capacity", 0) for arc in arcs]
            columns["existing_capacity"] = [math.inf if x is None else float(x) for x in existing]
        # With the index of the user's own table, these two can be joined to it.
        key = {"design": "arc", "demands": "commodity"}.get(name, "")
        frames[name] = frame_of(columns, columns.get(key) if labels.origin == "frames" else None)
    return frames


def failure_frame(table: Mapping[str, Any], labels: Labels) -> DataFrame:
    rows = table["failures"]
    frame = frame_of(
        {
            "arc": [labels.arcs[row["arcs"][0] - 1] if "arcs" in row else None for row in rows],
            "node": [
                labels.node_named[row["nodes"][0]] if "nodes" in row else None for row in rows
            ],
            **{
                key: figures([row[key] for row in rows])
                for key in ("unserved", "cost", "extra_cost")
            },
            "rank": [row["rank"] for row in rows],
        }
    )
    frame.attrs["intact"] = table["intact"]
    return frame
