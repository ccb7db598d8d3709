"""Threads, signals, callbacks and fork. Events order these tests, and no time is judged."""

import contextlib
import copy
import os
import random
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import ssbp


class Stop(Exception):
    pass


def stop(*_):
    raise Stop


def random_graph(count=5000):
    rng = np.random.default_rng(0)
    return ssbp.Graph(*rng.integers(count, size=(2, 8 * count)), rng.random(8 * count))


@pytest.fixture
def graph():
    graph = random_graph()
    graph.build()
    return graph


@contextlib.contextmanager
def alarm(handler, seconds, interval=0):
    old = signal.signal(signal.SIGALRM, handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds, interval)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, old)


@contextlib.contextmanager
def paused(call):
    """Keeps another thread inside call(progress=...)."""
    is_inside, may_leave = threading.Event(), threading.Event()
    with ThreadPoolExecutor() as pool:
        future = pool.submit(call, progress=lambda _: (is_inside.set(), may_leave.wait()))
        is_inside.wait()
        try:
            yield pool
        finally:
            may_leave.set()
        future.result()


def test_progress_rises_and_its_result_is_ignored():
    graph, shares = random_graph(), []
    found = graph.matrix(range(200), algorithm="dijkstra", progress=lambda x: not shares.append(x))
    assert shares and shares == sorted(shares) and 0 <= shares[0] <= shares[-1] <= 1
    assert np.array_equal(found, graph.matrix(range(200)))


@pytest.mark.parametrize(
    "call",
    [
        lambda graph: graph.build(progress=stop),
        lambda graph: graph.prepare(progress=stop),
        lambda graph: graph.widths(0, progress=stop),
        lambda graph: graph.matrix(progress=stop, threads=2),
        lambda graph: graph.routes(0, 1, 100, progress=stop),
    ],
)
def test_progress_cancels_by_raising(call, graph):
    unbuilt = random_graph()
    with pytest.raises(Stop):
        call(unbuilt)
    assert not unbuilt.is_prepared
    assert np.array_equal(unbuilt.widths(0), graph.widths(0))


@pytest.mark.parametrize(
    ("handler", "error"), [(signal.default_int_handler, KeyboardInterrupt), (stop, Stop)]
)
def test_a_signal_from_a_python_thread_cancels_a_long_question(graph, handler, error):
    def handle(*arguments):
        # This shows that the question is under way, so the timer ran meanwhile.
        with pytest.raises(RuntimeError, match="in use by the call"):
            graph.set_capacity(0, 7)
        handler(*arguments)

    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGALRM))
    with pytest.raises(error), alarm(handle, 0):
        timer.start()
        graph.matrix(algorithm="dlwx")
    timer.join()
    graph.set_capacity(0, 7)
    assert graph.edge(0).capacity == 7


def test_readers_share_and_a_writer_waits(graph):
    width = graph.width(0, 1)
    with paused(lambda progress: graph.widths(0, progress=progress)) as pool:
        assert graph.width(0, 1) == width
        with pytest.raises(Stop), alarm(stop, 0.05):
            graph.set_capacities(graph.edges, 9)
        assert graph.width(0, 1) == width
        edit = pool.submit(graph.set_capacities, graph.edges, 9)
        assert not edit.done()
    assert graph.width(0, 1) == 9


def test_a_callback_may_ask_but_not_edit(graph):
    expected, answers = graph.widths(0), []

    def ask(_):
        # Even with a writer waiting.
        writer.start()
        writer.join(0.05)
        answers.append(graph.widths(1))
        for edit in lambda: graph.set_capacity(0, 1), graph.prepare:
            with pytest.raises(RuntimeError, match="in use by the call"):
                edit()

    writer = threading.Thread(target=graph.set_cost, args=(0, 2))
    assert np.array_equal(graph.widths(0, progress=lambda x: answers or ask(x)), expected)
    writer.join()
    assert np.array_equal(answers[0], graph.widths(1))
    with pytest.raises(RuntimeError, match="in use by the call"):
        graph.prepare(progress=lambda _: graph.width(0, 1))


def test_interruptions_leave_no_lock_and_no_stray_name():
    graph, is_armed = ssbp.Graph(vertices=["root"]), False

    def interrupt(*_):
        nonlocal is_armed
        if is_armed:
            is_armed = False
            raise Stop

    with alarm(interrupt, 1e-4, 1e-4):
        for label in range(5000):
            with contextlib.suppress(Stop):
                is_armed = True
                graph.add_vertices([label])
                graph.add_edge("root", label, label)
                graph.width("root", label)
                is_armed = False
    with ThreadPoolExecutor() as pool:
        pool.submit(graph.add_vertices, ["last"]).result()
    assert graph.vertices[-1] == "last"
    assert all(width == label for label, width in graph.widths("root").items() if label != "root")


def test_many_threads_see_only_whole_edits():
    graph = ssbp.Graph([f"v{i}" for i in range(300)], [f"v{i + 1}" for i in range(300)], 1)

    def work(seed):
        rng = random.Random(seed)
        for step in range(150):
            match rng.randrange(8):
                case 0:
                    graph.set_capacities(range(300), rng.random())
                case 1:
                    graph.add_edge("v300", *graph.add_vertices([(seed, step)]), 5)
                case 2:
                    graph.prepare()
                case 3:
                    assert len(set(copy.copy(graph).matrix(["v0"])[0, 1:301])) == 1
                case 4:
                    assert len(graph.tree("v0").route("v300").edges) == 300
                case _:
                    assert len(set(graph.widths("v0").values())) == 2

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(work, range(6)))
    assert len(set(graph.vertices)) == graph.vertex_count == graph.edge_count + 1


def test_arrays_that_change_during_a_call():
    count, is_over = 200_000, threading.Event()
    ids, values = np.zeros(count, np.uint32), np.ones(count)

    def scribble():
        while not is_over.is_set():
            ids[-9:], values[-9:] = 2**32 - 2, np.nan
            ids[-9:], values[-9:] = 1, 1
            os.sched_yield()

    with ThreadPoolExecutor() as pool:
        pool.submit(scribble)
        try:
            for _ in range(60):
                with contextlib.suppress(IndexError, ValueError):
                    graph = ssbp.Graph(ids, ids, values, vertices=2)
                    graph.set_capacities(ids, values)
                    assert graph.widths(sources=ids)[0] == np.inf
        finally:
            is_over.set()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("is_writing", [False, True])
def test_fork_while_another_thread_is_inside(graph, is_writing):
    with paused(graph.prepare if is_writing else lambda progress: graph.tree(0, progress=progress)):
        child = os.fork()
        if not child:
            try:
                graph.set_capacities(graph.edges, 7)
                os._exit(int(graph.width(0, 1)))
            except RuntimeError as error:
                os._exit(3 if "forked" in str(error) else 1)
            finally:
                os._exit(1)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == (3 if is_writing else 7)


def test_exit_while_daemon_threads_work(run_python):
    printed = run_python("""
        import threading, time, numpy as np, ssbp
        graph = ssbp.Graph(*np.random.default_rng(0).integers(5000, size=(3, 40000)))
        graph.build()

        def work(progress):
            while True:
                graph.matrix(range(100), algorithm="dlwx", progress=progress)

        class Lingering:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)

        for progress in None, abs, lambda _: time.sleep(0.01):
            threading.Thread(target=work, args=(progress,), daemon=True).start()
        time.lingering = Lingering()
        time.sleep(0.1)
        print("done")
    """)
    assert printed == "done"


GRID_CALLS = [
    ssbp.fill,
    lambda cells, **options: ssbp.fill(cells, outlets=(0, 0), **options),
    lambda cells, **options: ssbp.reconstruct(
        np.broadcast_to(np.float32(0), cells.shape), cells, **options
    ),
    lambda cells, **options: ssbp.grid_route(cells, (0, 0), (-1, -1), **options).cells,
]


def noise(side):
    return np.random.default_rng(0).random((side, side), np.float32)


@pytest.mark.parametrize("call", GRID_CALLS)
def test_grid_calls_run_side_by_side_and_can_be_cancelled(call):
    cells = noise(600)
    with pytest.raises(Stop):
        call(cells, progress=stop, threads=2)
    expected = call(noise(600))
    with paused(lambda progress: call(cells, progress=progress)) as pool:
        for answer in pool.map(lambda threads: call(cells, threads=threads), [1, 2, 1, 0]):
            assert np.array_equal(answer, expected)


@pytest.mark.parametrize("call", GRID_CALLS)
def test_ctrl_c_from_a_python_thread_cancels_a_grid_call(call):
    cells, has_begun, shares = noise(6000), threading.Event(), []

    def interrupt():
        has_begun.wait()
        # It gets past this only if the GIL is let go after the first report.
        time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGALRM)

    with ThreadPoolExecutor() as pool, alarm(signal.default_int_handler, 0):
        pool.submit(interrupt)
        with pytest.raises(KeyboardInterrupt):
            call(cells, progress=lambda done: (shares.append(done), has_begun.set()))
    assert shares[-1] < 0.5


@pytest.mark.parametrize("call", GRID_CALLS)
def test_a_grid_that_changes_during_a_call(call):
    cells, is_over = noise(700), threading.Event()
    states = [cells.copy(), cells.T.copy(), np.where(cells < 0.3, np.nan, cells), 0 * cells]

    def scribble():
        while not is_over.is_set():
            cells[...] = random.choice(states)

    with ThreadPoolExecutor() as pool:
        pool.submit(scribble)
        try:
            for threads in [1, 2] * 10:
                with contextlib.suppress(ValueError, RuntimeError):
                    call(cells, threads=threads)
        finally:
            is_over.set()
    assert np.array_equal(call(states[0]), call(noise(700)))
