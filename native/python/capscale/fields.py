"""The fields of the instance format, and how Python's values are checked and written as JSON."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ._core import InputError
from .instance_text import json_text
from .labels import Labels
from .spelling import suggestion
from .tables import ABSENT, Table, is_blank, is_list

_NO_LIMIT = "write math.inf for no limit"


def _real(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, (numbers.Real, Decimal)):
        raise InputError(f"expected a number, found the {type(value).__name__} {value!r}")
    try:
        return float(value)
    except OverflowError:
        raise InputError("the number is too large") from None


def _signed(value: Any) -> str:
    number = _real(value)
    if not math.isfinite(number):
        raise InputError(f"expected a finite number, found {value}")
    return repr(number + 0.0)  # The sum turns -0.0 into 0.0.


def _amount(value: Any) -> str:
    if _real(value) < 0:
        raise InputError(f"{value} is negative; expected 0 or more")
    return _signed(value)


def _ceiling(value: Any) -> str:
    return "null" if value is None or _real(value) == math.inf else _amount(value)


def _existing(value: Any) -> str:
    """Unlike a limit, it takes no None, which could as well mean that nothing exists."""
    return _ceiling(value)


def _count(value: Any) -> str:
    if _ceiling(value) == "null":
        return "null"
    if value != int(value):
        raise InputError(f"expected a whole number, found {value}")
    return str(int(value))


def _flag(value: Any) -> str:
    if is_list(value) or value not in (True, False):
        raise InputError(f"expected True or False, found {value!r}")
    return "true" if value else "false"


def _text(value: Any) -> str:
    return json_text(str(value))


def _list(write: Callable[[Any], str]) -> Callable[[Any], str]:
    def write_all(values: Any) -> str:
        if not is_list(values):
            raise InputError(f"expected a list, found {values!r}")
        return f"[{','.join(map(write, values))}]"

    return write_all


def _amounts(value: Any) -> str:
    return _list(_amount)(value) if is_list(value) else _amount(value)


@dataclass(frozen=True)
class Field:
    write: Callable[[Any], str]
    required: bool = False
    may_be_blank: bool = False  # Whether NaN stands for a field that is not given.
    unless: str | None = None  # It may be blank in a row that has this other field,
    only_with: str | None = None  # or in a row that lacks this one.
    texts: Mapping[Any, str] | None = None  # What `write` gives for the usual values, for speed.

    def is_excused(self, table: Table, row: int) -> bool:
        def has(other: str) -> bool:
            value = table.columns[other][row] if other in table.columns else ABSENT
            return not is_blank(value) and not (isinstance(value, list) and not value)

        if self.unless is not None:
            return has(self.unless)
        return self.may_be_blank or (self.only_with is not None and not has(self.only_with))


def _are_plain_amounts(values: list[Any]) -> bool:
    """Checks a whole column at once. If it fails, the cells are checked one by one."""
    try:
        return set(map(type, values)) <= {int, float} and min(values) >= 0 and sum(values) < 1e300
    except OverflowError:
        return False


def _members(table: Table, key: str, field: Field) -> list[str]:
    """For each row, a comma, the key and its value, or nothing."""
    values = table.column(key)
    start = f',"{key}":'
    if field.write in (_amount, _ceiling) and _are_plain_amounts(values):
        return [f"{start}{abs(value)}" for value in values]
    if field.texts is not None:
        with suppress(KeyError, TypeError):
            return [start + field.texts[value] for value in values]
    is_limit = field.write in (_ceiling, _count)
    members = []
    for row, value in enumerate(values):
        if not is_blank(value) or (value is None and is_limit):
            try:
                members.append(start + field.write(value))
            except InputError as error:
                raise table.fault(row, f"{key}: {error}") from None
        elif (value is ABSENT and not field.required) or field.is_excused(table, row):
            members.append("")
        else:
            state = "missing" if value is ABSENT else "None" if value is None else "NaN"
            raise table.fault(row, f"{key} is {state}" + (f"; {_NO_LIMIT}" if is_limit else ""))
    return members


def require_column(table: Table, key: str, known: Mapping[str, object]) -> None:
    if key not in table.columns and table.index:
        others = [heading for heading in table.columns if heading not in known]
        place = table.name if table.column_word == "column" else table.place(0)
        raise InputError(
            f"{place}: the {table.column_word} {key!r} is missing"
            + (
                f", and these are not known: {others}; rename the one that holds it"
                if others
                else ""
            )
        )


def records_of(table: Table, fields: Mapping[str, Field]) -> list[str]:
    """Each row as a JSON object. Columns that are not among the fields are left out."""
    for key, field in fields.items():
        if field.required and (field.unless is None or field.unless not in table.columns):
            require_column(table, key, fields)
    if not table.index:
        return []
    columns = [_members(table, key, field) for key, field in fields.items() if key in table.columns]
    return [f"{{{''.join(row)[1:]}}}" for row in zip(*columns)] or ["{}"] * len(table.index)


def strict_records_of(table: Table, fields: Mapping[str, Field]) -> list[str]:
    for key in table.columns:
        if key not in fields:
            raise InputError(
                f"{table.name}: unknown {table.column_word} {key!r}{suggestion(key, fields)}"
            )
    return records_of(table, fields)


def _nested(fields: Mapping[str, Field]) -> Field:
    """A list of records. With two required fields, pairs or a mapping will do too."""
    keys = [key for key, field in fields.items() if field.required]

    def write(value: Any) -> str:
        rows = value.items() if isinstance(value, Mapping) and len(keys) == 2 else value
        return f"[{','.join(strict_records_of(Table.of('the list', rows, keys), fields))}]"

    return Field(write, may_be_blank=True)


def fields_for(labels: Labels) -> dict[str, dict[str, Field]]:
    """By the name of each list in an instance."""
    quoted = dict(zip(labels.nodes, map(json_text, labels.names)))

    def write_node(label: Any) -> str:
        try:
            return quoted[label]
        except (KeyError, TypeError):
            return json_text(labels.names[labels.node(label) - 1])

    node = Field(write_node, required=True, texts=quoted)
    amount = Field(_amount, required=True)
    ceiling = Field(_ceiling, required=True)
    optional_amount = Field(_amount, may_be_blank=True)
    optional_text = Field(_text, may_be_blank=True)
    buying = {
        "status": optional_text,
        "modules": _nested({"capacity": ceiling, "cost": amount}),
        "max_modules": Field(_count, only_with="modules"),
    }
    members = {
        "name": optional_text,
        "arcs": Field(_list(lambda label: str(labels.arc(label))), may_be_blank=True),
        "nodes": Field(_list(write_node), may_be_blank=True),
    }
    exception = {
        "commodity": Field(lambda label: str(labels.commodity(label)), required=True),
        "unit_cost": Field(_amount),
        "limit": Field(_ceiling),
    }
    return {
        "nodes": {
            "name": node,
            "id": optional_text,
            "x": Field(_signed, only_with="y"),
            "y": Field(_signed, only_with="x"),
            "fixed_cost": optional_amount,
            "capacity": Field(_ceiling),
            **buying,
            "single_source": Field(_flag),
            "open_today": Field(_flag, may_be_blank=True),
        },
        "arcs": {
            "from": node,
            "to": node,
            "unit_cost": amount,
            "capacity": ceiling,
            "fixed_cost": amount,
            "id": optional_text,
            "direction": Field(_text),
            "existing_capacity": Field(_existing),
            **buying,
            "distance": optional_amount,
            "node_cost": Field(_amounts, may_be_blank=True),
            "by_commodity": _nested(exception),
        },
        "commodities": {
            "origin": Field(write_node, required=True, unless="sinks"),
            "destination": Field(write_node, required=True, unless="sinks"),
            "demand": Field(_amount, required=True, unless="sinks"),
            "id": optional_text,
            "sources": _nested({"node": node, "amount": ceiling}),
            "sinks": _nested({"node": node, "amount": amount, "penalty": optional_amount}),
            "penalty": optional_amount,
            "single_path": Field(_flag),
        },
        "limits": {
            **members,
            "min_open": Field(_count),
            "max_open": Field(_count),
            "max_cost": Field(_ceiling),
        },
        "failures": members,
    }
