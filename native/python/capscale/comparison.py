"""A study that has been run."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core, frames

if TYPE_CHECKING:
    from pandas import DataFrame

    from .problem import Problem
    from .result import Result


class Comparison:
    """The variants of a study, each compared with the first. It can be pickled."""

    def __init__(self, problem: Problem, core: _core.Comparison) -> None:
        self.problem = problem
        self._core = core

    @cached_property
    def results(self) -> dict[str, Result]:
        """Each variant's result by its name, in the study's order."""
        return {each["name"]: self.problem._variant(each) for each in self.to_dict()["variants"]}

    @cached_property
    def table(self) -> DataFrame:
        """One row for each variant, indexed by name. `error` says why one failed."""
        data = self.to_dict()
        rows = [{**own, **compared} for own, compared in zip(data["variants"], data["comparison"])]
        figures = ("upper_bound", "lower_bound", "gap", "difference", "relative_difference")
        columns: dict[str, list[Any]] = {
            "state": [row["state"] for row in rows],
            **{key: frames.figures([row[key] for row in rows]) for key in figures},
            "ranking": [row["ranking"] for row in rows],
            "error": [row.get("error", {}).get("message") for row in rows],
        }
        return frames.frame_of(columns, [row["name"] for row in rows])

    def failures(self, name: str) -> DataFrame:
        """The failure table of a variant that asked for one, as `Problem.failures` gives it."""
        table = self[name].to_dict().get("failure_table")
        if table is None:
            raise _core.InputError(
                f'the variant {name!r} has no failure table, which needs a design and "failures"'
            )
        return frames.failure_frame(table, self.problem.labels)

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self.to_json()))

    def to_json(self) -> str:
        """As `capscale compare --json` prints it."""
        return self._core.json()

    def report_html(self) -> str:
        """The report, as one HTML document."""
        return self._core.report_html()

    def write(self, folder: str | os.PathLike[str]) -> list[str]:
        """Writes the report, the workbook and each plan, and gives notices of what it left out."""
        return self._core.write(os.fsdecode(folder))

    def __getitem__(self, name: str) -> Result:
        return self.results[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __repr__(self) -> str:
        rows = (
            f"{each['name']!r}: {each['state']}"
            + ("" if each["upper_bound"] is None else f" {each['upper_bound']}")
            for each in self.to_dict()["variants"]
        )
        return f"Comparison({', '.join(rows)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Comparison, (self.problem, self._core)
