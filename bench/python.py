"""Measures the Python package: reading a large DataFrame, memory, and threads.

Run it with a Python that has capscale, pandas and NetworkX. It reads its memory from Linux's /proc.
"""

import gc
import os
import platform
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import capscale

ROOT = Path(__file__).resolve().parents[1]
REPEATS = 5


def median_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def table(header: list[str], rows: list[list[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(line)} |" for line in [header, rule, *rows])


def reading() -> str:
    nodes, count = 10_000, 100_000
    random = np.random.default_rng(1)
    names = np.array([f"N{node}" for node in range(nodes)])
    index = np.arange(count)
    arcs = pd.DataFrame(
        {
            "from": names[index % nodes],
            "to": names[(index + 1 + index // nodes) % nodes],
            "unit_cost": random.uniform(1, 10, count),
            "capacity": random.integers(50, 500, count),
            "fixed_cost": random.uniform(100, 1000, count),
        }
    )
    demands = pd.DataFrame({"origin": names[:100], "destination": names[-100:], "demand": 10})
    readers = {
        "`Problem.from_frames`": lambda: capscale.Problem.from_frames(arcs=arcs, demands=demands),
        "NetworkX's `from_pandas_edgelist`": lambda: nx.from_pandas_edgelist(
            arcs, "from", "to", edge_attr=True, create_using=nx.DiGraph
        ),
    }
    rows = [[name, f"{median_seconds(read):.2f}"] for name, read in readers.items()]
    return table([f"a DataFrame of {count:,} arcs", "seconds"], rows)


def resident_megabytes() -> float:
    gc.collect()
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


def memory() -> str:
    resident = dict.fromkeys([10, 100, 500, 1000], "")
    for solves in range(1, max(resident) + 1):
        capscale.read(ROOT / "examples/parcel-hubs.json").solve(
            method="strong",
            iterations=10,
            next_capacity=lambda arc: arc.capacity * (0.5 + 0.5 * arc.openness),
            on_iteration=lambda row: None,
        )
        if solves in resident:
            resident[solves] = f"{resident_megabytes():.1f}"
    header = ["solves, with both callbacks", *(f"{solves:,}" for solves in resident)]
    return table(header, [["resident memory, MB", *resident.values()]])


def threads() -> str:
    problem = capscale.generate(nodes=20, arcs=230, commodities=100, seed=1)

    def solve_on(count: int) -> None:
        with ThreadPoolExecutor(count) as pool:
            list(pool.map(lambda _: problem.solve(method="strong", iterations=100), range(count)))

    one, two = median_seconds(lambda: solve_on(1)), median_seconds(lambda: solve_on(2))
    return table(
        ["100 iterations of `strong`, 230 arcs, 100 commodities", "seconds"],
        [["one solve", f"{one:.2f}"], ["two solves on two Python threads", f"{two:.2f}"]],
    )


def setting() -> str:
    return (
        f"Each time is the median of {REPEATS} runs, with Python {platform.python_version()}, "
        f"pandas {pd.__version__} and NetworkX {nx.__version__}."
    )


if __name__ == "__main__":
    # Memory comes first, since a leak could hide in what the others have freed.
    print("\n\n".join([memory(), reading(), threads(), setting()]))
