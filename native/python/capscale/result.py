"""How a run ended: its bounds, its design and its iterations."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from . import frames
from ._core import InputError
from .subgraph import subgraph

if TYPE_CHECKING:
    from pandas import DataFrame

    from .problem import Problem


class Result:
    """A result of `solve`, `bound` or `evaluate`, or a variant of a study. It can be pickled."""

    def __init__(self, problem: Problem, json_text: str, started: bool = False) -> None:
        data = json.loads(json_text)
        self._json = json_text
        #: The problem that was solved, with the changes made.
        self.problem = problem
        #: Whether the run was given a design to start from, which its settings do not show.
        self.started = started
        #: "unknown" means that no design was found, and none was ruled out.
        self.status: Literal["optimal", "feasible", "infeasible", "unknown"] = data["status"]
        #: The cost of the design, which has been verified.
        self.upper_bound: float | None = _figure(data["upper_bound"])
        #: No design costs less. This is proven.
        self.lower_bound: float | None = _figure(data["lower_bound"])
        #: (upper - lower) / upper.
        self.gap: float | None = _figure(data["gap"])
        # A variant of a study that never began has none of the other fields.
        self.method: str = data.get("method", "")
        self.seconds: float = data.get("seconds", 0.0)
        #: Whether the clock or a signal ended the run, so that another run may differ.
        self.interrupted: bool = data.get("interrupted", False)
        self.settings: dict[str, Any] = data.get("settings", {})
        self.changes: dict[str, Any] = data.get("changes", {})
        #: What was ignored or assumed.
        self.notices: list[str] = data.get("notices", [])
        #: Why the problem is infeasible, if it is.
        self.infeasibility: str | None = (data.get("infeasibility") or {}).get("message")
        self._open_arcs: list[int] = data.get("open_arcs", [])
        self._open_nodes: list[int] = data.get("open_nodes", [])

    @property
    def open_arcs(self) -> list[Hashable]:
        """The labels of the arcs that are built."""
        return [self.problem.labels.arcs[number - 1] for number in self._open_arcs]

    @property
    def open_nodes(self) -> list[Hashable]:
        """The labels of the sites that are opened."""
        return [self.problem.labels.nodes[number - 1] for number in self._open_nodes]

    @cached_property
    def iterations(self) -> DataFrame:
        """One row for each iteration, with the JSON's columns."""
        return frames.iteration_frame(self.to_dict().get("iterations", []))

    @cached_property
    def plan(self) -> dict[str, DataFrame]:
        """The plan's tables by name, such as "design", "flows" and "costs"."""
        self._require_design()
        tables = self.problem._core.plan(self._json)
        return frames.plan_frames(tables, self.problem.labels, self.problem.to_dict())

    def overview(self) -> dict[str, Any]:
        """The costs by kind and the use of links and sites, which count from 1."""
        self._require_design()
        return dict(json.loads(self.problem._core.overview_json(self._json) or "{}"))

    def to_networkx(self) -> Any:
        """All nodes, and the arcs that are built or carry flow, in the kind of graph given."""
        return subgraph(self.problem.labels, self.problem.to_dict(), self.overview())

    def to_dict(self) -> dict[str, Any]:
        """The result's JSON, in which nodes, arcs and commodities count from 1."""
        return dict(json.loads(self._json))

    def to_json(self) -> str:
        """As `capscale solve --json` prints it."""
        return self._json

    def write(self, folder: str | os.PathLike[str]) -> list[str]:
        """Writes the plan as `--out` does, and gives notices of what it left out."""
        self._require_design()
        return self.problem._core.write_plan(self._json, os.fsdecode(folder))

    def plot_bounds(self, ax: Any = None) -> Any:
        """Plots the bounds by iteration with Matplotlib."""
        from . import plots

        return plots.plot_bounds(self, ax)

    def plot_design(self, ax: Any = None) -> Any:
        """Draws the network and its design with Matplotlib."""
        from . import plots

        return plots.plot_design(self, ax)

    def demo_link(self, page: str) -> str:
        """A link that opens this run in the capscale page at the address `page`."""
        from . import demo

        return demo.demo_link(self, page)

    def save_demo(
        self,
        path: str | os.PathLike[str],
        title: str | None = None,
        page_file: str | os.PathLike[str] | None = None,
    ) -> Path:
        """Writes one HTML file that opens this run offline."""
        from . import demo

        return demo.save_demo(self, path, title, page_file)

    def _require_design(self) -> None:
        if self.upper_bound is None:
            why = self.infeasibility or f"its status is {self.status!r}"
            raise InputError(f"this result has no design: {why}")

    def _repr_html_(self) -> str:
        from . import display

        return display.result_html(self)

    def __repr__(self) -> str:
        return (
            f"Result(status={self.status!r}, upper_bound={self.upper_bound}, "
            f"lower_bound={self.lower_bound}, gap={self.gap})"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # Without the DataFrames, so that the receiver needs no pandas.
        return Result, (self.problem, self._json, self.started)


def _figure(value: float | None) -> float | None:
    return None if value is None else float(value)
