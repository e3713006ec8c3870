"""Puts changes, designs and studies, given under the user's labels, into the core's terms."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Hashable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import TYPE_CHECKING, Any, Union

from . import options
from ._core import InputError
from .instance_text import json_text, unicode_text
from .labels import Arc, Labels, is_hashable
from .result import Result
from .tables import is_frame, is_list

if TYPE_CHECKING:
    from .problem import Problem

Design = Union[Result, Mapping[str, Any], Iterable[Hashable], str, bytes, "os.PathLike[str]"]
_DESIGN_LISTS = ("open_arcs", "modules", "open_nodes", "site_modules")


def _check_numbering(result: Result, labels: Labels) -> None:
    """A result goes by numbers, which in another network would silently mean other parts."""
    theirs = result.problem.labels
    if theirs is labels:
        return
    data = result.to_dict()
    for number in data["open_arcs"]:
        ends = (theirs.tails[number - 1], theirs.heads[number - 1])
        if number > len(labels.arcs) or ends != (
            labels.tails[number - 1],
            labels.heads[number - 1],
        ):
            raise InputError(
                f"the design is of another network: its arc {ends!r} has another place here, or "
                "none. Give a list of the arcs and sites to build instead"
            )
    for number in data.get("open_nodes", []):
        if labels.node_numbers.get(theirs.nodes[number - 1]) != number:
            raise InputError(
                f"the design is of another network: its site {theirs.nodes[number - 1]!r} has "
                "another place here, or none. Give a list of the arcs and sites to build instead"
            )


def _listed_design(parts: Iterable[Any], problem: Problem) -> dict[str, Any]:
    labels = problem.labels
    described = zip(labels.nodes, problem.to_dict()["nodes"])
    sites = {label for label, node in described if "fixed_cost" in node}
    arcs, nodes = set(), set()
    for label in parts:
        part = labels.built_part(label, sites)
        if isinstance(part, Arc):
            arcs.add(labels.arc(part))
        else:
            nodes.add(labels.node(part))
    return {"open_arcs": sorted(arcs), **({"open_nodes": sorted(nodes)} if nodes else {})}


def _design_value(design: Any, problem: Problem) -> str | Mapping[str, Any]:
    """A path, or an object with a result's lists."""
    if isinstance(design, (str, os.PathLike)):
        return os.fsdecode(design)
    if isinstance(design, Result):
        if design.upper_bound is None:
            raise InputError(f"this result has no design: its status is {design.status!r}")
        _check_numbering(design, problem.labels)
        return design.to_dict()
    if hasattr(design, "is_multigraph"):
        raise InputError(
            "a graph is no design; give graph.edges, or a list of the edges and sites to build"
        )
    # NetworkX's views of edges are both sets and mappings.
    if isinstance(design, AbstractSet):
        return _listed_design(design, problem)
    if isinstance(design, Mapping):
        if any(map(is_frame, design.values())):
            raise InputError(
                "a plan's DataFrames are no design; give the result, a list of the arcs and sites "
                "to build, or the folder that result.write made"
            )
        return design
    if isinstance(design, bytes):
        try:
            return dict(json.loads(design))
        except (ValueError, TypeError):
            raise InputError("these bytes are no result in JSON; give the file's path") from None
    if is_list(design) and not is_frame(design):
        return _listed_design(design, problem)
    raise InputError(
        "expected a design as a result, a path, a dict or a list of arcs and sites, "
        f"found {type(design).__name__}"
    )


def core_design(design: Design, problem: Problem) -> str | bytes:
    if isinstance(design, bytes):
        return design
    value = _design_value(design, problem)
    return value if isinstance(value, str) else json_text(value).encode()


def _core_names(given: Any, labels: Labels) -> list[str]:
    # A tuple is always one name, since it may be a node or an edge.
    is_one = isinstance(given, tuple) or not is_list(given)
    if is_one or (is_hashable(given) and given in labels.node_numbers):
        return [labels.core_name(given)]
    names = [labels.core_name(label) for label in given]
    return sorted(names) if isinstance(given, (set, frozenset)) else names


def core_changes(changes: Mapping[str, Any], problem: Problem) -> dict[str, Any]:
    """Also takes a study's variant, whose other keys stay as they are."""
    translated: dict[str, Any] = {}
    for key, value in changes.items():
        kind = "design" if key == "design" else options.CHANGES.get(key)
        try:
            if value is None:
                continue
            if kind == "names":
                translated[key] = _core_names(value, problem.labels)
            elif kind == "design":
                design = _design_value(value, problem)
                translated[key] = design if isinstance(design, str) else _building(design)
            elif kind in ("number", "whole") and isinstance(value, (str, bool)):
                raise InputError(f"expected a number, found {value!r}")
            elif isinstance(value, float) and not math.isfinite(value):
                raise InputError(f"expected a finite number, found {value}")
            else:
                translated[key] = value
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
    return translated


def _building(design: Mapping[str, Any]) -> Mapping[str, Any]:
    if design.get("format") != "capscale-result" or design.get("upper_bound") is None:
        return design
    return {key: design[key] for key in _DESIGN_LISTS if key in design}


def core_study(study: Any, problem: Problem) -> tuple[str, str]:
    """The study's JSON, and the folder where its relative paths start."""
    if isinstance(study, (str, os.PathLike, bytes)):
        folder = "" if isinstance(study, bytes) else os.path.dirname(os.fsdecode(study))
        return unicode_text(study, "the study"), folder
    whole: dict[str, Any] = {"format": "capscale-study", "version": 1}
    whole.update(study if isinstance(study, Mapping) else {"variants": study})
    variants: Any = whole.get("variants")
    if is_list(variants):
        whole["variants"] = [
            core_changes(each, problem) if isinstance(each, Mapping) else each for each in variants
        ]
    return json_text(whole), ""
