"""Positions for the nodes of a network that has none."""

from __future__ import annotations

import math
from collections.abc import Sequence

#: The layout takes cubic time, so more nodes than this go on a circle.
MOST_NODES = 600
STEPS = 200


def layout(count: int, links: Sequence[tuple[int, int]]) -> list[tuple[float, float]]:
    """Stress majorisation (Gansner, Koren and North): distances follow the number of hops."""
    if count < 3 or count > MOST_NODES:
        angles = (2 * math.pi * node / count for node in range(count))
        return [(-math.cos(angle), math.sin(angle)) for angle in angles]

    import numpy as np  # Matplotlib brings it.

    hops = np.full((count, count), np.inf)
    for tail, head in links:
        hops[tail, head] = hops[head, tail] = 1
    np.fill_diagonal(hops, 0)
    for via in range(count):
        hops = np.minimum(hops, hops[:, [via]] + hops[[via], :])
    # Parts that are not connected stand apart, but not so far that they leave the plot empty.
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() / 2 + 1

    # Classical scaling gives the start. The noise parts nodes that have the same neighbours.
    squares = hops**2 - (hops**2).mean(axis=0)
    values, vectors = np.linalg.eigh(-0.5 * (squares - squares.mean(axis=1, keepdims=True)))
    points = vectors[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))
    points += np.random.default_rng(1).normal(scale=0.05, size=points.shape)

    weights = 1 / np.maximum(hops, 1) ** 2
    np.fill_diagonal(weights, 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / count)
    for _ in range(STEPS):
        x, y = points[:, [0]], points[:, [1]]
        pull = weights * hops / np.maximum(np.hypot(x - x.T, y - y.T), 1e-9)
        points = inverse @ (pull.sum(axis=1, keepdims=True) * points - pull @ points)
    return [(float(x), float(y)) for x, y in points]
