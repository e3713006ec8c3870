"""Pickling, executors, signals and memory."""

import ctypes
import gc
import multiprocessing
import pickle
import signal
import sys
from concurrent.futures import ProcessPoolExecutor

import networkx as nx
import pytest

import capscale


@pytest.fixture
def labelled():
    """A unit of demand costs 2, beside the fixed costs of 10."""
    graph = nx.MultiDiGraph()
    nx.add_path(graph, [1, "1", (2, 3)], unit_cost=1, capacity=9, fixed_cost=5)
    return capscale.Problem.from_networkx(graph, {(1, (2, 3)): 1})


def check_executor(executor, problem):
    runs = [executor.submit(problem.solve, demand_factor=factor) for factor in (1, 2, 3)]
    results = [run.result(120) for run in runs]
    assert [result.upper_bound for result in results] == [12, 14, 16]
    assert results[2].plan["design"]["to"].tolist() == ["1", (2, 3)]
    study = executor.submit(problem.compare, [{"name": "Twice", "demand_factor": 2}]).result(120)
    assert study["Twice"].open_arcs == [(1, "1", 0), ("1", (2, 3), 0)]
    with pytest.raises(capscale.InputError, match="no node or arc 7"):
        executor.submit(problem.solve, close=7).result(120)


def test_a_result_pickles_with_its_changed_problem(labelled):
    result = labelled.solve(demand_factor=2)
    copy = pickle.loads(pickle.dumps(result))
    assert copy.to_dict() == result.to_dict()
    assert copy.problem.verify(copy)
    assert labelled.evaluate(copy).upper_bound == 12


def test_a_process_pool(labelled):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        check_executor(pool, labelled)


def test_a_dask_cluster(labelled, tmp_path):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        # The scheduler serves HTTP even without a dashboard, by default on every interface.
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=str(tmp_path),
    )
    with cluster, distributed.Client(cluster) as client:
        check_executor(client.get_executor(), labelled)


@pytest.mark.parametrize(("choice", "ending"), [("raise", "raised"), ("return", "returned")])
def test_ctrl_c_keeps_the_best_design(child_python, choice, ending):
    child = child_python(f"""
import signal, capscale
signal.signal(signal.SIGINT, signal.default_int_handler)
problem = capscale.generate(30, 400, 100, capacity="tight")
designs = []
def listen(row):
    if row["upper_bound"] is not None and not designs:
        designs.append(row)
        print("found")
try:
    result = problem.solve(time_limit=3600, on_iteration=listen, on_interrupt={choice!r})
    print("returned")
except KeyboardInterrupt as interrupt:
    result = interrupt.result
    print("raised")
print(result.interrupted, result.status, problem.verify(result).valid)
print(capscale.interrupted_result() is result)
""")
    assert child.stdout.readline() == "found\n"
    child.send_signal(signal.SIGINT)
    assert child.communicate(timeout=120)[0].split() == [ending, "True", "feasible", "True", "True"]


def test_the_optional_libraries_are_lazy_and_named(child_python):
    child = child_python("""
import sys
sys.modules.update(pandas=None, networkx=None, matplotlib=None, numpy=None)
import capscale
result = capscale.Problem.from_frames([("a", "b", 1, 9, 5)], {("a", "b"): 2}).solve()
print(result.upper_bound)
for use in (lambda: result.plan, result.to_networkx, result.plot_design):
    try:
        use()
    except ImportError as error:
        print(error.name if f"pip install {error.name}" in str(error) else error)
""")
    assert child.communicate(timeout=120)[0].split() == ["7.0", "pandas", "networkx", "matplotlib"]


class MallocInfo(ctypes.Structure):
    _fields_ = [
        ("before", ctypes.c_size_t * 7),
        ("in_use", ctypes.c_size_t),
        ("after", ctypes.c_size_t * 2),
    ]


def test_a_thousand_solves_leave_memory_flat(triangle):
    mallinfo = getattr(ctypes.CDLL(None), "mallinfo2", None)
    if mallinfo is None:
        pytest.skip("the C library does not count its allocations")
    mallinfo.restype = MallocInfo

    def allocated_after(solves):
        for _ in range(solves):
            triangle.solve(
                "strong",
                iterations=2,
                demand_factor=0.5,
                next_capacity=lambda arc: arc.capacity,
                on_iteration=lambda row: None,
            )
        gc.collect()
        return sys.getallocatedblocks(), mallinfo().in_use

    blocks, size = allocated_after(200)
    later_blocks, later_size = allocated_after(1000)
    # One object lost in each solve would be 1,000 blocks, or at least 32,000 bytes.
    assert later_blocks - blocks < 500
    assert later_size - size < 30_000
