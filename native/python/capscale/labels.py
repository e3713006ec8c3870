"""The user's own labels, beside the core's names and numbers."""

from __future__ import annotations

import unicodedata
from collections.abc import Container, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ._core import InputError
from .spelling import suggestion


@dataclass(frozen=True)
class Node:
    """Says that a label is a node's, where an arc has the same one."""

    label: Hashable


@dataclass(frozen=True)
class Arc:
    """Says that a label is an arc's, such as a number in the index of a DataFrame."""

    label: Hashable


def _text(label: Hashable) -> str:
    text = str(label)
    usable = text and not any(unicodedata.category(each) in ("Cc", "Cs") for each in text)
    return text if usable else repr(label)


def names_for(labels: Sequence[Hashable]) -> list[str]:
    """A different text for each node. Strings choose first, so that they keep their own."""
    names = [""] * len(labels)
    taken: set[str] = set()
    repeats: dict[str, int] = {}
    for place in sorted(range(len(labels)), key=lambda n: not isinstance(labels[n], str)):
        name = text = _text(labels[place])
        while name in taken:
            repeats[text] = repeats.get(text, 1) + 1
            name = f"{text} ({repeats[text]})"
        taken.add(name)
        names[place] = name
    return names


def _numbers(labels: Sequence[Hashable]) -> dict[Hashable, list[int]]:
    numbers: dict[Hashable, list[int]] = {}
    for number, label in enumerate(labels, 1):
        numbers.setdefault(label, []).append(number)
    return numbers


def _ambiguous(label: object) -> InputError:
    return InputError(
        f"{label!r} is both a node and an arc; "
        f"write capscale.Node({label!r}) or capscale.Arc({label!r})"
    )


def _only(numbers: list[int], kind: str, label: object) -> int:
    if not numbers:
        raise InputError(f"there is no {kind} {label!r}")
    if len(numbers) > 1:
        raise InputError(f"{label!r} is ambiguous, with {len(numbers)} matches; name one {kind}")
    return numbers[0]


@dataclass(frozen=True)
class Labels:
    """What the user calls each node, arc and commodity, in the core's order."""

    nodes: Sequence[Hashable]
    names: Sequence[str]  # The core's, by node.
    arcs: Sequence[Hashable]
    commodities: Sequence[Hashable]
    tails: Sequence[Hashable]  # By arc, like the next two.
    heads: Sequence[Hashable]
    two_way: Sequence[bool]
    origin: str = "file"  # Or "frames", or the name of a NetworkX class.

    @classmethod
    def of_instance(cls, instance: Mapping[str, Any]) -> Labels:
        """Nodes go by their names, and arcs and commodities by their numbers from 1."""
        names = [node["name"] for node in instance["nodes"]]
        arcs = instance["arcs"]
        return cls(
            nodes=names,
            names=names,
            arcs=range(1, len(arcs) + 1),
            commodities=range(1, len(instance["commodities"]) + 1),
            tails=[arc["from"] for arc in arcs],
            heads=[arc["to"] for arc in arcs],
            two_way=["direction" in arc for arc in arcs],
        )

    @cached_property
    def node_named(self) -> dict[str, Hashable]:
        return dict(zip(self.names, self.nodes))

    @cached_property
    def node_numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self.nodes, 1)}

    @cached_property
    def _arc_numbers(self) -> dict[Hashable, list[int]]:
        return _numbers(self.arcs)

    @cached_property
    def _commodity_numbers(self) -> dict[Hashable, list[int]]:
        return _numbers(self.commodities)

    @cached_property
    def _arcs_between(self) -> dict[Hashable, list[int]]:
        between = _numbers(list(zip(self.tails, self.heads)))
        for number, (tail, head, two_way) in enumerate(
            zip(self.tails, self.heads, self.two_way), 1
        ):
            if two_way and tail != head:
                between.setdefault((head, tail), []).append(number)
        return between

    def _arcs_matching(self, label: Any) -> list[int]:
        if label in self._arc_numbers or not isinstance(label, tuple):
            return self._arc_numbers.get(label, [])
        if self.origin == "MultiGraph" and len(label) == 3:
            return self._arc_numbers.get((label[1], label[0], label[2]), [])
        return self._arcs_between.get(label, [])

    def node(self, label: Any) -> int:
        """The number of the node with this label."""
        label = label.label if isinstance(label, Node) else label
        if not is_hashable(label) or label not in self.node_numbers:
            raise InputError(f"there is no node {label!r}{suggestion(label, self.nodes)}")
        return self.node_numbers[label]

    def arc(self, label: Any) -> int:
        """The number of the arc with this label, or with this pair of ends."""
        label = label.label if isinstance(label, Arc) else label
        return _only(self._arcs_matching(label) if is_hashable(label) else [], "arc", label)

    def commodity(self, label: Any) -> int:
        numbers = self._commodity_numbers.get(label, []) if is_hashable(label) else []
        return _only(numbers, "demand", label)

    def part(self, label: Any) -> Node | Arc | None:
        """Tells a node from an arc. A bare number is never an arc: it may be a mistyped node."""
        if isinstance(label, (Node, Arc)):
            return label
        if not is_hashable(label):
            return None
        is_node = label in self.node_numbers
        is_arc = isinstance(label, (str, tuple)) and bool(self._arcs_matching(label))
        if is_node and is_arc:
            raise _ambiguous(label)
        return Node(label) if is_node else Arc(label) if is_arc else None

    def built_part(self, label: Any, sites: Container[Hashable]) -> Node | Arc:
        """In a design only sites and arcs can stand, so there a bare number may be an arc."""
        if isinstance(label, (Node, Arc)):
            return label
        if not is_hashable(label):
            raise self.unknown(label)
        if self._arcs_matching(label):
            if label in sites:
                raise _ambiguous(label)
            return Arc(label)
        if label not in self.node_numbers:
            raise self.unknown(label)
        if label not in sites:
            raise InputError(f"the node {label!r} is not a site, so it cannot be opened")
        return Node(label)

    def unknown(self, label: object) -> InputError:
        return InputError(
            f"there is no node or arc {label!r}; give several in a list, and an arc as "
            f"(from, to) or capscale.Arc(label){suggestion(label, self.nodes)}"
        )

    def core_name(self, label: Any) -> str:
        """What the core's changes call a node or an arc."""
        part = self.part(label)
        if isinstance(part, Arc):
            return f"arc#{self.arc(part)}"
        if isinstance(part, Node):
            name = self.names[self.node(part) - 1]
            # The core checks a bare name against the ids too, and records it as it was typed.
            is_plain = isinstance(label, str) and not name.startswith(("arc#", "arc:", "node:"))
            return name if is_plain else f"node:{name}"
        if isinstance(label, str) and label not in self.node_named:
            return label  # Such as an id, "A->B" or "each-arc".
        raise self.unknown(label)


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True
