"""The package against the header, its page and its promises as a whole."""

import doctest
import inspect
import re
from importlib import metadata
from pathlib import Path

import matplotlib
import pytest

import ssbp
from ssbp import _cells, _errors, _options, _questions, _raster

TOP = Path(__file__).parents[2]
HEADER = re.sub(r"/\*.*?\*/", "", (TOP / "include/ssbp.h").read_text(), flags=re.DOTALL)

LEFT_OUT = {
    "ssbp_graph_add_edge": "a batch of one does the same",
    "ssbp_graph_add_edge_u64": "a batch of one does the same",
    "ssbp_graph_set_groups": "a batch of one does the same",
    "ssbp_graph_set_transit": "a batch of one does the same",
    "ssbp_graph_build": "ssbp_graph_build_with does the same",
    "ssbp_options_clear_floor": "each call has new options",
    "ssbp_result_widths": "arrays are copied, not lent",
    "ssbp_result_widths_u64": "arrays are copied, not lent",
    "ssbp_result_parents": "arrays are copied, not lent",
    "ssbp_result_parent_edges": "arrays are copied, not lent",
    "ssbp_route_copy_vertices": "lists are made from what is lent",
    "ssbp_route_copy_edges": "lists are made from what is lent",
    "ssbp_route_copy_cut": "lists are made from what is lent",
    "ssbp_grid_reduce_tile": "an array is whole, so it needs no tiles",
    "ssbp_grid_summary": "an array is whole, so it needs no tiles",
    "ssbp_grid_join_tiles": "an array is whole, so it needs no tiles",
    "ssbp_grid_finish_tile": "an array is whole, so it needs no tiles",
}


def constants(prefix):
    found = re.findall(rf"#define SSBP_{prefix.upper()}_(\w+) (\d+)", HEADER)
    return {int(value): name.lower() for name, value in found}


def test_each_function_is_used_or_knowingly_left_out():
    declared = set(re.findall(r"\b(ssbp_\w+)\(", HEADER))
    code = "".join(path.read_text() for path in (TOP / "python/binding").glob("*.c"))
    code = re.sub(r"/\*.*?\*/", "", code, flags=re.DOTALL)
    used = set(re.findall(r"\bssbp_\w+", code))
    used |= {f"{name}_u64" for name in re.findall(r"TWIN\([^,]+,\s*(\w+)", code)}
    assert declared - used == set(LEFT_OUT)


def test_each_constant_has_its_name():
    for option, names in _options.CHOICES.items():
        assert constants(option) == dict(enumerate(names))
    assert constants("reason") == {at: name or "none" for at, name in enumerate(_questions.REASONS)}
    assert list(constants("graph").values()) == ["undirected", "minimax", "u64"]
    assert constants("grid") == {
        getattr(_raster, name.upper()): name
        for name in ("minimax", "all_neighbours", "no_data_wall")
    }
    names = [f"{dtype.kind}{8 * dtype.itemsize}" for dtype in _cells.TYPES]
    assert constants("cell") == dict(enumerate([*names[:-2], "float", "double"]))
    unmapped = {n for status, n in constants("error").items() if status not in _errors._BY_STATUS}
    assert unmapped == {
        *("null_pointer", "not_built", "short_buffer", "wrong_type", "not_solved"),
        *("cancelled", "internal"),
    }


def test_the_version_is_the_library_s():
    assert f'#define SSBP_VERSION "{ssbp.__version__}"' in HEADER
    assert metadata.version("ssbp") == ssbp.__version__


def test_all_that_is_public_is_documented():
    page = (TOP / "docs/python.md").read_text()
    for name in set(ssbp.__all__) - {"__version__"}:
        assert getattr(ssbp, name).__doc__
    for kind in ssbp.Graph, ssbp.Tree:
        for name, member in inspect.getmembers(kind):
            if not name.startswith("_"):
                assert member.__doc__, name
                assert re.search(rf"[`.]{name}\b", page), name
    assert set(ssbp.Options.__annotations__) == set(_options._FIELDS)
    for name in _options._FIELDS:
        assert f"{name}:" in ssbp.Options.__doc__
        assert f"`{name}`" in page
    assert (Path(ssbp.__file__).parent / "py.typed").exists()


def test_the_examples_of_the_page(tmp_path, monkeypatch):
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    page = str(TOP / "docs/python.md")
    failed, tried = doctest.testfile(page, module_relative=False, encoding="utf-8")
    assert tried and not failed
    # The route is blue, and its bottleneck red.
    picture = matplotlib.pyplot.imread("python-route.png")[..., :3]
    for colour in "tab:blue", "tab:red":
        assert (abs(picture - matplotlib.colors.to_rgb(colour)).max(axis=2) < 0.01).sum() > 100


def test_optional_packages_are_not_imported(run_python):
    printed = run_python("""
        import pickle, sys, ssbp
        pickle.loads(pickle.dumps(ssbp.Graph(["a"], ["b"], [1]))).widths("a")
        print({"scipy", "networkx", "pandas", "typing_extensions"} & set(sys.modules))
    """)
    assert printed == "set()"


@pytest.mark.parametrize("call", ["graph.widths(0)", "graph.matrix(range(1000))"])
def test_lack_of_memory_is_an_exception(run_python, call):
    printed = run_python(f"""
        import resource, ssbp
        graph = ssbp.Graph([0], [1], 5, vertices=2 * 10**7)
        graph.build()
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        limits = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (size + 2**24, limits[1]))
        try:
            {call}
        except MemoryError:
            resource.setrlimit(resource.RLIMIT_AS, limits)
            print(graph.width(0, 1))
    """)
    assert printed == "5.0"


def test_calls_leak_nothing(run_python):
    printed = run_python("""
        import contextlib, copy, gc, sys, networkx as nx, numpy as np, ssbp
        network = nx.Graph([("a", "b", {"capacity": 1000}), ("b", "c", {"capacity": 0.5})])

        def blocks_after(count):
            for _ in range(count):
                graph = copy.copy(ssbp.Graph.from_networkx(network))
                graph.tree("a").route("c"), graph.matrix(), graph.edge(("a", "b"))
                for ask in graph.reason, graph.cut, graph.tradeoffs, graph.width:
                    ask("a", "c", floor=0.25, excluded_vertices=[], progress=lambda x: [x])
                cells = np.ma.array(np.ones((3, 3)), mask=np.eye(3))
                ssbp.fill(cells, outlets=(0, 0)), ssbp.reconstruct(cells, cells)
                ssbp.grid_route(cells, (0, 0), (2, 2))
                with contextlib.suppress(ValueError):
                    graph.add_edge("a", "c", float("nan"))
            gc.collect()
            return sys.getallocatedblocks()

        before = blocks_after(1000)
        print(blocks_after(1000) - before)
    """)
    assert int(printed) < 500
