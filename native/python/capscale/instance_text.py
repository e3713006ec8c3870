"""Hands records to the core as JSON with one on each line, so that its errors can name the row."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _core
from ._core import InputError

_SOURCE = "the instance"
_PLACE = re.compile(rf"{_SOURCE}, line (\d+)(?:, column \d+)?: (.*)")


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays.
        return value.tolist()
    raise InputError(f"expected a number, a string, a list or a dict, found {value!r}")


json_text = json.JSONEncoder(default=_plain).encode


def unicode_text(file: str | bytes | os.PathLike[str], what: str) -> str:
    """The text of a JSON file, from its path or its bytes."""
    content = file if isinstance(file, bytes) else Path(file).read_bytes()
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        raise InputError(f"{what} is not Unicode text: {error}") from None


def read_records(
    heading: Mapping[str, Any],
    lists: Mapping[str, Sequence[str]],
    place: Callable[[str, int], str],
) -> _core.Problem:
    """`lists` has each record's JSON, and `place` names one by its list and its position."""
    members = [f"{json_text(key)}:{json_text(value)}" for key, value in heading.items()]
    first_lines = {}
    line = 1
    for key, records in lists.items():
        first_lines[key] = line + 1
        line += max(len(records), 1) + 1
        members.append(f"{json_text(key)}:[\n" + ",\n".join(records) + "\n]")
    try:
        return _core.read([(_SOURCE, ("{" + ",".join(members) + "}").encode())])
    except InputError as error:
        found = _PLACE.match(str(error))
        if not found:
            raise
        for key, first in first_lines.items():
            if 0 <= (row := int(found[1]) - first) < len(lists[key]):
                raise InputError(f"{place(key, row)}: {found[2]}") from None
        raise InputError(found[2]) from None


def read_dict(instance: Mapping[str, Any]) -> _core.Problem:
    if not isinstance(instance, Mapping):
        raise InputError(f"expected an instance as a dict, found {type(instance).__name__}")
    heading = dict(instance)
    lists: dict[str, list[str]] = {}
    for key in ("nodes", "arcs", "commodities", "limits", "failures"):
        if not isinstance(heading.get(key), (list, tuple)):
            continue
        lists[key] = []
        for row, record in enumerate(heading.pop(key)):
            try:
                lists[key].append(json_text(record))
            except InputError as error:
                raise InputError(f"{key}[{row}]: {error}") from None
    return read_records(heading, lists, lambda key, row: f"{key}[{row}]")
