"""A progress bar of one line, for a terminal or a notebook."""

from __future__ import annotations

import shutil
import sys
import time
from collections.abc import Mapping
from typing import Any

from .display import number, percent

BAR_WIDTH = 16
#: A notebook gets a message for each redraw, and drops output that comes too fast.
SECONDS_BETWEEN_REDRAWS = 0.1


class ProgressBar:
    """Shows the bounds, and how much of the nearer limit is used. A log gets only the last line."""

    def __init__(self, iterations: int | None, time_limit: float | None) -> None:
        self._iterations = iterations
        self._time_limit = time_limit
        # Jupyter's streams are no terminals, but honour "\r". It paints stderr as a warning.
        self._in_notebook = type(sys.stdout).__module__.startswith("ipykernel")
        self._stream = sys.stdout if self._in_notebook else sys.stderr
        self._is_live = self._in_notebook or self._stream.isatty()
        self._row: Mapping[str, Any] = {"iteration": 0, "seconds": 0.0}
        self._is_complete = False
        self._drawn_at = float("-inf")
        self._drawn_width = 0

    def __enter__(self) -> ProgressBar:
        if self._is_live:
            self._draw()
        return self

    def __exit__(self, *exception: object) -> None:
        self._draw(end="\n")

    def update(self, row: Mapping[str, Any]) -> None:
        """Takes one iteration, with the fields that a result gives it."""
        self._row = row
        now = time.monotonic()
        if self._is_live and now - self._drawn_at >= SECONDS_BETWEEN_REDRAWS:
            self._drawn_at = now
            self._draw()

    def finish(self, run: Mapping[str, Any]) -> None:
        """Takes the result's fields, whose bounds can be better than the last iteration's."""
        final = {field: run[field] for field in ("seconds", "lower_bound", "upper_bound")}
        self._row = {**self._row, **final}
        self._is_complete = not run["interrupted"]

    def _share(self) -> float | None:
        if self._is_complete:
            return 1.0
        limits = (("iteration", self._iterations), ("seconds", self._time_limit))
        shares = [min(self._row[field] / limit, 1.0) for field, limit in limits if limit]
        return max(shares, default=None)

    def _parts(self) -> list[str]:
        """In the order of importance, since a narrow terminal loses the last ones."""
        parts = []
        share = self._share()
        if share is not None:
            bar = "#" * int(share * BAR_WIDTH)
            parts.append(f"[{bar:-<{BAR_WIDTH}}] {int(100 * share):3d} %")
        upper, lower = self._row.get("upper_bound"), self._row.get("lower_bound")
        parts += [f"upper {number(upper)}", f"lower {number(lower)}"]
        if upper and lower is not None:
            parts.append(f"gap {percent((upper - lower) / upper)}")
        return [*parts, f"{self._row['seconds']:.1f} s", f"iteration {self._row['iteration']:,}"]

    def _draw(self, end: str = "") -> None:
        parts = self._parts()
        if self._is_live and not self._in_notebook:
            # "\r" cannot go back over a line that has wrapped.
            columns = shutil.get_terminal_size().columns
            while len("  ".join(parts)) >= columns and parts:
                parts.pop()
        line = "  ".join(parts)
        self._stream.write(("\r" if self._is_live else "") + line.ljust(self._drawn_width) + end)
        self._stream.flush()
        self._drawn_width = len(line)
