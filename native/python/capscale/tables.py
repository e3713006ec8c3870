"""Rows of input, held by column, whether they came as a DataFrame, a graph or a list."""

from __future__ import annotations

import math
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._core import InputError

# In the place of a key that a record does not have.
ABSENT: Any = object()


def is_blank(value: object) -> bool:
    return value is ABSENT or value is None or (isinstance(value, float) and math.isnan(value))


def is_frame(value: object) -> bool:
    # Nobody has a DataFrame unless pandas has been imported.
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))


def _cells(column: Any) -> list[Any]:
    """Every kind of missing value becomes NaN, since in a DataFrame None is no statement either."""
    cells: list[Any] = column.tolist()
    for row in column.isna().to_numpy().nonzero()[0]:
        cells[row] = math.nan
    return cells


@dataclass
class Table:
    name: str
    index: Sequence[Hashable]
    columns: dict[Any, list[Any]]
    row_word: str = "row"
    column_word: str = "column"

    @classmethod
    def of_frame(cls, name: str, frame: Any, keys: Sequence[str]) -> Table:
        """A level of the index stands for a missing column if it is named as one of `keys`."""
        for heading in frame.columns[frame.columns.duplicated()]:
            raise InputError(f"{name}: the column {heading!r} is there twice")
        columns = {heading: _cells(column) for heading, column in frame.items()}
        for level in frame.index.names:
            if level in keys and level not in columns:
                columns[level] = _cells(frame.index.get_level_values(level).to_series())
        return cls(name, frame.index.tolist(), columns)

    @classmethod
    def of_records(
        cls, name: str, records: Iterable[tuple[Hashable, Any]], keys: Sequence[str] = ()
    ) -> Table:
        """Each record comes with its label, and is a mapping or the values of `keys` in order."""
        labelled = list(records)
        table = cls(name, [label for label, _ in labelled], {}, "item", "key")
        for row, (_, given) in enumerate(labelled):
            if isinstance(given, Mapping):
                cells = list(given.items())
            elif keys and isinstance(given, (tuple, list)) and len(given) == len(keys):
                cells = list(zip(keys, given))
            else:
                shape = f" or ({', '.join(keys)})" if keys else ""
                raise table.fault(row, f"expected a dict{shape}, found {given!r}")
            for key, value in cells:
                if key not in table.columns:
                    table.columns[key] = [ABSENT] * len(labelled)
                table.columns[key][row] = value
        return table

    @classmethod
    def of(cls, name: str, rows: Any, keys: Sequence[str] = ()) -> Table:
        if is_frame(rows):
            return cls.of_frame(name, rows, keys)
        if not is_list(rows):
            raise InputError(f"{name}: expected a DataFrame or a list, found {type(rows).__name__}")
        return cls.of_records(name, enumerate(rows), keys)

    def column(self, heading: str) -> list[Any]:
        return self.columns.get(heading) or [ABSENT] * len(self.index)

    def place(self, row: int) -> str:
        label = self.index[row]
        position = f" (at position {row})" if self.index.count(label) > 1 else ""
        return f"{self.name}, {self.row_word} {label!r}{position}"

    def fault(self, row: int, cause: object) -> InputError:
        return InputError(f"{self.place(row)}: {cause}")
