"""Decides whether a column that is none of ours can be ignored without changing the problem."""

from __future__ import annotations

import math
import re
from collections.abc import Collection
from typing import Any

from ._core import InputError
from .instance_text import read_dict
from .spelling import nearest
from .tables import Table, is_blank

# From this similarity on, a heading is taken for a misspelling: "penality", but not "quality".
_MISSPELT = 0.8
# The core asks whether a value is set, denied or varying, which a few different ones show.
_SAMPLES = 8
# These change the problem in their own table, so in another they are probably misplaced.
_DECISIVE = ("capacity", "demand", "fixed_cost", "penalty", "single_path", "single_source")
_ARC = {"from": "0", "to": "1", "unit_cost": 1, "capacity": 1, "fixed_cost": 1}
_DEMAND = {"origin": "0", "destination": "1", "demand": 1}


def _samples(values: list[Any]) -> list[Any]:
    samples: dict[Any, None] = {}
    for value in values:
        plain = value.tolist() if hasattr(value, "tolist") else value
        if is_blank(plain):
            continue
        if isinstance(plain, (list, tuple, set, dict)):
            plain = len(plain)
        elif not isinstance(plain, (int, float)):
            plain = str(plain)
        elif abs(plain) == math.inf:
            plain = 1e30
        samples[plain] = None
        if len(samples) == _SAMPLES:
            break
    return list(samples)


def _objection(kind: str, heading: str, values: list[Any]) -> str | None:
    """What the core says to such a key in a small instance. It knows the names of other rules."""
    instance: dict[str, Any] = {
        "version": 3,
        "nodes": [{"name": "0"}, {"name": "1"}],
        "arcs": [_ARC],
        "commodities": [_DEMAND],
    }
    for number, value in enumerate(_samples(values), 2):
        record = {"name": str(number)} if kind == "nodes" else instance[kind][0]
        instance[kind].append({**record, heading: value})
    try:
        read_dict(instance)
    except InputError as error:
        found = re.search(
            r'the key ".*?" (.*?)(?:\. (?:To solve|Do their)|, or give|$)', str(error)
        )
        return found[1] if found else "is not read here"
    return None


def judge_other_columns(kind: str, table: Table, known: Collection[str]) -> list[str]:
    """Gives a notice for each harmless column, and refuses any other."""
    notices = []
    for heading, values in table.columns.items():
        if heading in known:
            continue
        column = f"the {table.column_word} {heading!r}"
        meant = nearest(heading, known, _MISSPELT)
        objection = f"looks like {meant[0]!r}" if meant else _objection(kind, str(heading), values)
        if not objection and heading in _DECISIVE:
            objection = "belongs in another table"
        if objection:
            raise InputError(
                f"{table.name}: {column} {objection}. "
                f"Rename it, or pass ignore=[{heading!r}] to solve without it"
            )
        notices.append(f"{table.name}: ignored {column}")
    return notices
