"""An instance as a link stores it, with one array for each field (web/src/storage/columns.js)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

#: Columns that an instance may lack, with the list and the field that each stands for.
OPTIONAL = {
    "x": ("nodes", "x"),
    "y": ("nodes", "y"),
    "node_id": ("nodes", "id"),
    "node_fixed_cost": ("nodes", "fixed_cost"),
    "node_capacity": ("nodes", "capacity"),
    "node_status": ("nodes", "status"),
    "node_modules": ("nodes", "modules"),
    "node_max_modules": ("nodes", "max_modules"),
    "single_source": ("nodes", "single_source"),
    "open_today": ("nodes", "open_today"),
    "arc_id": ("arcs", "id"),
    "direction": ("arcs", "direction"),
    "existing_capacity": ("arcs", "existing_capacity"),
    "status": ("arcs", "status"),
    "modules": ("arcs", "modules"),
    "max_modules": ("arcs", "max_modules"),
    "distance": ("arcs", "distance"),
    "node_cost": ("arcs", "node_cost"),
    "commodity_id": ("commodities", "id"),
    "penalty": ("commodities", "penalty"),
    "single_path": ("commodities", "single_path"),
}


def to_columns(instance: Mapping[str, Any]) -> dict[str, Any]:
    arcs, commodities = instance["arcs"], instance["commodities"]
    index = {node["name"]: place for place, node in enumerate(instance["nodes"])}
    table: dict[str, Any] = {"nodes": list(index)}
    for field in ("from", "to"):
        table[field] = [index[arc[field]] for arc in arcs]
    for field in ("unit_cost", "capacity", "fixed_cost"):
        table[field] = [arc[field] for arc in arcs]
    if any(arc.get("by_commodity") for arc in arcs):
        table["by_commodity"] = [
            [
                [own["commodity"], own.get("unit_cost"), own.get("limit")]
                for own in arc.get("by_commodity", [])
            ]
            for arc in arcs
        ]

    for field in ("origin", "destination"):
        table[field] = [index.get(commodity.get(field)) for commodity in commodities]
    table["demand"] = [commodity.get("demand") for commodity in commodities]
    if None in table["demand"]:
        for field in ("sources", "sinks"):
            table[field] = [
                [_terminal(end, index) for end in commodity[field]] if field in commodity else None
                for commodity in commodities
            ]

    for column, (items, field) in OPTIONAL.items():
        cells = [_cell(item, column, field) for item in instance[items]]
        if any(cell is not None for cell in cells):
            table[column] = cells
    for field in ("coordinates", "units", "limits", "failures"):
        if instance.get(field):
            table[field] = instance[field]
    return table


def _terminal(end: Mapping[str, Any], index: Mapping[str, int]) -> list[Any]:
    return [index[end["node"]], end["amount"], *([end["penalty"]] if "penalty" in end else [])]


def _cell(item: Mapping[str, Any], column: str, field: str) -> Any:
    """In a column, null is an absent field. Where that means 0, "no limit" is written "inf"."""
    is_zero_if_absent = column == "existing_capacity" or (
        column == "node_capacity" and item.get("modules")
    )
    if is_zero_if_absent and field in item and item[field] is None:
        return "inf"
    return item.get(field)
