"""Plots of a result's bounds and of its design, in the page's colours."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from .display import is_site, method_name, number, percent
from .extras import require
from .layout import layout

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from . import Result

Point = tuple[float, float]

# As in web/src/ui/styles/tokens.css.
UPPER = "#b44a06"
LOWER = "#0b62a8"
RELAXATION = "#8a5a9e"
ACCENT = "#0b6e69"
INK = "#1f2629"
INK_SOFT = "#586266"
RULE = "#dddad2"

SERIES: dict[str, dict[str, Any]] = {
    "upper_bound": {"label": "Upper bound", "color": UPPER, "linestyle": "-"},
    "lower_bound": {"label": "Lower bound", "color": LOWER, "linestyle": "--"},
    "relaxation": {"label": "Relaxation (not a bound)", "color": RELAXATION, "linestyle": ":"},
}

#: In the order in which their names get room.
NODE_STYLES: dict[str, dict[str, Any]] = {
    "Open site": {"marker": "s", "s": 90, "facecolor": INK, "edgecolor": "white"},
    "Source": {"marker": "^", "s": 100, "facecolor": INK, "edgecolor": "white"},
    "Closed site": {"marker": "s", "s": 40, "facecolor": "white", "edgecolor": INK_SOFT},
    "Node": {"marker": "o", "s": 50, "facecolor": INK_SOFT, "edgecolor": "white"},
}

#: Beyond these, a plot leaves out the closed arcs, the arrowheads, and the lesser nodes' names.
MOST_ARCS_WITH_CLOSED = 250
MOST_ARROWS = 80
MOST_NAMES = 60
#: Matplotlib's own font has no Japanese, so it falls back on any of these that is installed.
FALLBACK_FONTS = ("Noto Sans CJK JP", "IPAexGothic", "IPAGothic", "Hiragino Sans", "Yu Gothic")


class _Side(NamedTuple):
    """Where a name may stand: a direction from its node, and its alignment there."""

    bearing: float
    horizontal: str
    vertical: str


SIDES = (
    _Side(math.pi / 2, "center", "bottom"),
    _Side(-math.pi / 2, "center", "top"),
    _Side(0, "left", "center"),
    _Side(math.pi, "right", "center"),
    _Side(math.pi / 4, "left", "bottom"),
    _Side(3 * math.pi / 4, "right", "bottom"),
    _Side(-math.pi / 4, "left", "top"),
    _Side(-3 * math.pi / 4, "right", "top"),
)


class _Name(NamedTuple):
    text: str
    point: Point
    kind: str
    #: The directions of the node's open arcs.
    bearings: Sequence[float]

    def crowding(self, side: _Side) -> float:
        """Up to 1 where an arc leaves straight toward that side. All sides well clear tie."""
        return max([0.5, *(math.cos(bearing - side.bearing) for bearing in self.bearings)])


def plot_bounds(result: Result, ax: Axes | None = None) -> Axes:
    """Draws both bounds and the relaxation's value against the iteration."""
    run = result.to_dict()
    rows = run.get("iterations")
    if not rows:
        raise ValueError("This result has no iterations to plot.")
    # With several threads, the final bounds can be better than the last iteration's.
    rows = [*rows[:-1], {**rows[-1], **{end: run[end] for end in ("upper_bound", "lower_bound")}}]
    ax = _axes(ax, (7, 4))
    for field, style in SERIES.items():
        points = [(row["iteration"], row[field]) for row in rows if row[field] is not None]
        if field == "lower_bound" and run[field]:
            # The trivial bound of 0 would squeeze all else into the top of the plot.
            points = [(iteration, bound) for iteration, bound in points if bound > 0]
        if points:
            ax.plot(
                *zip(*points),
                drawstyle="default" if field == "relaxation" else "steps-post",
                marker="o" if len(points) == 1 else "",
                linewidth=1.8,
                **style,
            )
    ax.set(xlabel="Iteration", ylabel="Cost")
    ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    ax.yaxis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    ax.grid(axis="y", color=RULE, linewidth=0.6)
    ax.spines[["top", "right"]].set_visible(False)
    gap = "" if run["gap"] is None else f", gap {percent(run['gap'])}"
    ax.set_title(f"{method_name(run)}: {run['status']}{gap}", loc="left")
    if ax.lines:
        _legend(ax, -0.14)
    return ax


def plot_design(result: Result, ax: Axes | None = None) -> Axes:
    """Draws the best design, with widths by flow. Names that would overlap are left out."""
    run, instance = result.to_dict(), result.problem.to_dict()
    if run["upper_bound"] is None:
        raise ValueError(f"This result has no design to plot: its status is {run['status']}.")
    nodes, arcs = instance["nodes"], instance["arcs"]
    index = {node["name"]: place for place, node in enumerate(nodes)}
    ends = [(index[arc["from"]], index[arc["to"]]) for arc in arcs]
    loads = {arc - 1: 0.0 for arc in run["open_arcs"]}
    for flow in run["flows"]:
        loads[flow["arc"] - 1] = loads.get(flow["arc"] - 1, 0.0) + flow["amount"]
    closed = []
    if len(arcs) <= MOST_ARCS_WITH_CLOSED:
        closed = [pair for arc, pair in enumerate(ends) if arc not in loads]

    is_large = len(nodes) > MOST_NAMES
    ax = _axes(ax, (8, 8) if is_large else (7, 5.5))
    aspect = 1.0
    if all("x" in node for node in nodes):
        points = [(node["x"], node["y"]) for node in nodes]
        if points and instance.get("coordinates") == "geographic":
            latitude = sum(y for _, y in points) / len(points)
            aspect = 1 / max(math.cos(math.radians(latitude)), 0.1)
    else:
        points = layout(len(nodes), closed + [ends[arc] for arc in loads])

    if closed:
        _draw_lines(ax, points, closed, colors=RULE, linewidths=0.7, label="Closed arc", zorder=1)
    _draw_open_arcs(ax, points, ends, loads, arcs)
    kinds = _node_kinds(run, instance)
    for kind, style in NODE_STYLES.items():
        chosen = [point for point, own in zip(points, kinds) if own == kind]
        if chosen:
            size = {"s": 16} if is_large and kind == "Node" else {}
            label = "_nodes" if kind == "Node" else kind
            ax.scatter(*zip(*chosen), label=label, zorder=3 if size else 4, **{**style, **size})
    ax.set_aspect(aspect, adjustable="datalim")
    ax.margins(0.1)
    ax.set_axis_off()
    ax.set_title(f"Cost {number(run['upper_bound'])} ({run['status']})", loc="left")
    _legend(ax, 0)

    traffic: dict[int, float] = defaultdict(float)
    bearings: dict[int, list[float]] = defaultdict(list)
    for arc, load in loads.items():
        for node, other in (ends[arc], ends[arc][::-1]):
            traffic[node] += load
            (x, y), (other_x, other_y) = points[node], points[other]
            bearings[node].append(math.atan2(aspect * (other_y - y), other_x - x))
    ranks = list(NODE_STYLES)
    order = sorted(range(len(nodes)), key=lambda node: (ranks.index(kinds[node]), -traffic[node]))
    _draw_names(ax, [_Name(nodes[n]["name"], points[n], kinds[n], bearings[n]) for n in order])
    return ax


def _axes(ax: Axes | None, size: Point) -> Axes:
    if ax is not None:
        return ax
    require("matplotlib")
    from matplotlib import pyplot

    return pyplot.figure(figsize=size, constrained_layout=True).add_subplot()


def _legend(ax: Axes, top: float) -> None:
    """Below the axes, where it covers nothing."""
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, top), ncol=5, frameon=False, fontsize=9)


def _node_kinds(run: Mapping[str, Any], instance: Mapping[str, Any]) -> list[str]:
    opened = set(run.get("open_nodes", []))
    sources = {end["node"] for each in instance["commodities"] for end in each.get("sources", [])}

    def kind(place: int, node: Mapping[str, Any]) -> str:
        if is_site(node):
            return "Open site" if place in opened else "Closed site"
        return "Source" if node["name"] in sources else "Node"

    return [kind(place, node) for place, node in enumerate(instance["nodes"], 1)]


def _draw_lines(
    ax: Axes, points: Sequence[Point], ends: Sequence[tuple[int, int]], **style: Any
) -> None:
    from matplotlib.collections import LineCollection

    segments = [(points[tail], points[head]) for tail, head in ends]
    ax.add_collection(LineCollection(segments, **style))


def _draw_open_arcs(
    ax: Axes,
    points: Sequence[Point],
    ends: Sequence[tuple[int, int]],
    loads: Mapping[int, float],
    arcs: Sequence[Mapping[str, Any]],
) -> None:
    from matplotlib.patches import FancyArrowPatch

    heaviest = max(loads.values(), default=0) or 1
    widths = {arc: 0.6 + 3.4 * load / heaviest for arc, load in loads.items()}
    ax.plot([], [], color=ACCENT, linewidth=2, label="Open arc, by flow")
    if len(loads) > MOST_ARROWS:
        pairs = [ends[arc] for arc in loads]
        _draw_lines(ax, points, pairs, colors=ACCENT, linewidths=list(widths.values()), alpha=0.7)
        return
    # Arcs between the same two nodes bend away from each other.
    between = Counter(frozenset(ends[arc]) for arc in loads)
    drawn: Counter[frozenset[int]] = Counter()
    for arc, width in widths.items():
        tail, head = ends[arc]
        pair = frozenset((tail, head))
        bend = 0.2 * (drawn[pair] - (between[pair] - 1) / 2) * (1 if tail < head else -1)
        drawn[pair] += 1
        arrow = FancyArrowPatch(
            points[tail],
            points[head],
            arrowstyle="-|>" if arcs[arc].get("direction", "one-way") == "one-way" else "-",
            connectionstyle=f"arc3,rad={bend}",
            mutation_scale=9 + width,
            shrinkA=4,
            shrinkB=5,
            linewidth=width,
            joinstyle="miter",
            color=ACCENT,
            zorder=2,
        )
        ax.add_patch(arrow)


def _draw_names(ax: Axes, names: Sequence[_Name]) -> None:
    """Gives each name, in order, the freest side of its node where it covers no name or site."""
    from matplotlib import font_manager, patheffects, rcParams
    from matplotlib.transforms import Bbox

    installed = {font.name for font in font_manager.fontManager.ttflist}
    family = [*rcParams["font.family"], *(font for font in FALLBACK_FONTS if font in installed)]
    # Overlap is judged on screen, so the axes must have their final size first.
    canvas: Any = ax.figure.canvas
    canvas.figure.draw_without_rendering()
    radius = 4 * ax.figure.dpi / 72
    is_large = len(names) > MOST_NAMES
    marked = [name.point for name in names if name.kind != "Node" or not is_large]
    taken = [
        Bbox.from_bounds(x - radius, y - radius, 2 * radius, 2 * radius)
        for x, y in map(ax.transData.transform, marked)
    ]
    for name in names[:MOST_NAMES]:
        is_dot = is_large and name.kind == "Node"
        is_minor = is_dot or name.kind == "Closed site"
        distance = 3.5 if is_dot else 7
        for side in sorted(SIDES, key=name.crowding):
            text = ax.annotate(
                name.text,
                name.point,
                xytext=(distance * math.cos(side.bearing), distance * math.sin(side.bearing)),
                textcoords="offset points",
                ha=side.horizontal,
                va=side.vertical,
                family=family,
                size=7.5 if is_minor else 9,
                weight="bold" if name.kind in ("Open site", "Source") else "normal",
                color=INK_SOFT if is_minor else INK,
                path_effects=[patheffects.withStroke(linewidth=2.5, foreground="white")],
                parse_math=False,
                usetex=False,
                in_layout=False,
                zorder=5,
            )
            box = text.get_window_extent()
            fits = ax.figure.bbox.x0 <= box.x0 and box.x1 <= ax.figure.bbox.x1
            if fits and not any(box.overlaps(other) for other in taken):
                taken.append(box.padded(2))
                break
            text.remove()
