"""The short summaries that a notebook shows for a problem or a result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import Problem, Result

MOST_NAMES = 8
MOST_NOTICES = 20


def number(value: float | None) -> str:
    """A cost or a bound, with about seven significant digits and no exponent if it is large."""
    if value is None:
        return "none"
    return f"{value:,.0f}" if abs(value) >= 1e6 else f"{value:,.7g}"


def percent(gap: float) -> str:
    """A gap that is still open never reads as zero."""
    return "< 0.01 %" if 1e-9 < gap < 1e-4 else f"{100 * max(gap, 0):.2f} %"


def is_site(node: Mapping[str, Any]) -> bool:
    return "fixed_cost" in node or "status" in node or bool(node.get("modules"))


def has_custom_rule(run: Mapping[str, Any]) -> bool:
    return bool(run["settings"].get("custom_rule"))


def method_name(run: Mapping[str, Any]) -> str:
    name = f"{run['method']} relaxation" if run.get("relaxation") else str(run["method"])
    return f"{name} with a custom rule" if has_custom_rule(run) else name


def problem_html(problem: Problem) -> str:
    instance = problem.to_dict()
    nodes, arcs = instance["nodes"], instance["arcs"]
    rows = [("Nodes", _counted([node["name"] for node in nodes]))]
    sites = [node["name"] for node in nodes if is_site(node)]
    if sites:
        rows.append(("Sites", _counted(sites)))
    rows += [("Arcs", f"{len(arcs):,}"), ("Commodities", f"{len(instance['commodities']):,}")]
    demand = sum(
        sum(sink["amount"] for sink in each["sinks"]) if "sinks" in each else each["demand"]
        for each in instance["commodities"]
    )
    rows.append(("Total demand", _with_unit(demand, instance, "quantity")))
    if instance.get("limits"):
        rows.append(("Limits", f"{len(instance['limits']):,}"))
    failures = instance.get("failures")
    if failures:
        count = len(arcs if failures == "each-arc" else failures)
        rows.append(("Failures to survive", f"{count:,}"))
    return _table("Problem", rows)


def result_html(result: Result) -> str:
    run, instance = result.to_dict(), result.problem.to_dict()
    if "settings" not in run:  # A variant of a study that never began.
        return _table("Result", [("Status", f"{run['status']} (not run)")], result.notices)
    rows = [("Status", run["status"] + (" (stopped early)" if run["interrupted"] else ""))]
    if run.get("infeasibility"):
        rows.append(("Reason", run["infeasibility"]["message"]))
    for label, field in (("Upper bound", "upper_bound"), ("Lower bound", "lower_bound")):
        if run[field] is not None:
            rows.append((label, _with_unit(run[field], instance, "money")))
    if run["gap"] is not None:
        rows.append(("Gap", percent(run["gap"])))
    if run["upper_bound"] is not None:
        rows += _design_rows(run, instance)
    rows.append(("Method", method_name(run)))
    if run["iterations"]:
        rows.append(("Iterations", f"{run['iterations'][-1]['iteration']:,}"))
    rows.append(("Seconds", f"{run['seconds']:,.2f}"))
    return _table("Result", rows, run["notices"])


def _design_rows(run: Mapping[str, Any], instance: Mapping[str, Any]) -> list[tuple[str, str]]:
    nodes = instance["nodes"]
    rows = [("Open arcs", f"{len(run['open_arcs']):,} of {len(instance['arcs']):,}")]
    sites = sum(map(is_site, nodes))
    if sites:
        names = [nodes[node - 1]["name"] for node in run.get("open_nodes", [])]
        rows.append(("Open sites", _counted(names, f" of {sites:,}")))
    unserved = sum(each["amount"] for each in run.get("unserved", []))
    if unserved > 0:
        rows.append(("Unserved demand", _with_unit(unserved, instance, "quantity")))
    return rows


def _with_unit(value: float, instance: Mapping[str, Any], kind: str) -> str:
    unit = instance.get("units", {}).get(kind)
    return f"{number(value)} ({unit})" if unit else number(value)


def _counted(names: Sequence[str], total: str = "") -> str:
    listed = ", ".join(names[:MOST_NAMES]) + (", …" if len(names) > MOST_NAMES else "")
    return f"{len(names):,}{total}" + (f": {listed}" if names else "")


def _text(words: str) -> str:
    # A notebook typesets whatever stands between two dollar signs of one element.
    return escape(words).replace("$", "<span>$</span>")


def _table(title: str, rows: Sequence[tuple[str, str]], notices: Sequence[str] = ()) -> str:
    left = 'style="text-align:left"'
    body = "".join(
        f'<tr><th scope="row" {left}>{label}</th><td {left}>{_text(value)}</td></tr>'
        for label, value in rows
    )
    html = f"<strong>{title}</strong><table>{body}</table>"
    if notices:
        items = "".join(f"<li>{_text(notice)}</li>" for notice in notices[:MOST_NOTICES])
        if len(notices) > MOST_NOTICES:
            items += "<li>The rest are in <code>notices</code>.</li>"
        html += (
            f"<details open><summary>Notices: {len(notices)}</summary><ul>{items}</ul></details>"
        )
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'
