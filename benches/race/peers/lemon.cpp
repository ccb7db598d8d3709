// LEMON: a StaticDigraph, and one reused Dijkstra object whose operations are `greater` and
// `min`. Without paths, its predecessor map is a NullMap. The heap is QuadHeap, which
// beats the default BinHeap on large graphs and ties with it on small ones.
#include "peer.hpp"

#include <lemon/adaptors.h>
#include <lemon/config.h>
#include <lemon/dijkstra.h>
#include <lemon/quad_heap.h>
#include <lemon/static_graph.h>
#include <lemon/suurballe.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <type_traits>

namespace race {
namespace {

using Digraph = lemon::StaticDigraph;

// A read map over a plain array. LEMON's own ArcMap is the same with an observer attached.
struct ArcValues {
    using Key = Digraph::Arc;
    using Value = double;
    std::vector<double> values;
    double operator[](Key arc) const { return values[Digraph::index(arc)]; }
};

// The same for the predecessor map.
struct ParentEdges {
    using Key = Digraph::Node;
    using Value = Digraph::Arc;
    std::vector<Value> values;
    void set(Key node, Value arc) { values[Digraph::index(node)] = arc; }
    Value operator[](Key node) const { return values[Digraph::index(node)]; }
};

struct WidestOperations {
    using Value = double;
    static double zero() { return unlimited; }
    static double plus(double width, double capacity) { return std::min(width, capacity); }
    static bool less(double one, double other) { return one > other; }
};

template <bool paths> struct Traits : lemon::DijkstraDefaultTraits<Digraph, ArcValues> {
    using OperationTraits = WidestOperations;
    using Heap = lemon::QuadHeap<double, HeapCrossRef, std::greater<double>>;
    using PredMap =
        std::conditional_t<paths, ParentEdges, lemon::NullMap<Digraph::Node, Digraph::Arc>>;

    static Heap *createHeap(HeapCrossRef &index) { return new Heap(index); }
    static PredMap *createPredMap(const Digraph &graph) {
        auto *parents = new PredMap();
        if constexpr (paths)
            parents->values.resize(graph.nodeNum(), lemon::INVALID);
        return parents;
    }
};

template <bool paths> class LemonSolver final : public Solver {
public:
    LemonSolver(const Digraph &graph, const ArcValues &capacities)
        : graph_(graph), dijkstra_(graph, capacities) {
        dijkstra_.init(); // allocates the maps
    }

    void solve(uint32_t source) override { dijkstra_.run(Digraph::node(source)); }

    // LEMON leaves stale widths at vertices out of reach. Mending that is not timed.
    std::vector<double> widths() const override {
        std::vector<double> widths(graph_.nodeNum(), -unlimited);
        for (Digraph::NodeIt node(graph_); node != lemon::INVALID; ++node)
            if (dijkstra_.reached(node))
                widths[Digraph::index(node)] = dijkstra_.dist(node);
        return widths;
    }

private:
    const Digraph &graph_;
    lemon::Dijkstra<Digraph, ArcValues, Traits<paths>> dijkstra_;
};

void build(Digraph &graph, const Adjacency &sorted) {
    std::vector<std::pair<int, int>> ends;
    ends.reserve(sorted.heads.size());
    for (uint32_t tail = 0; tail < sorted.vertex_count(); ++tail)
        for (uint32_t slot = sorted.first[tail]; slot < sorted.first[tail + 1]; ++slot)
            ends.emplace_back(tail, sorted.heads[slot]);
    graph.build(sorted.vertex_count(), ends.begin(), ends.end());
}

class LemonGraph final : public PeerGraph {
public:
    explicit LemonGraph(const Adjacency &sorted) : capacities_{sorted.capacities} {
        build(graph_, sorted);
    }

    explicit LemonGraph(const EdgeList &edges) : capacities_{std::vector<double>(edges.size())} {
        std::vector<uint32_t> next(size_t{edges.vertex_count} + 1);
        for (uint32_t tail : edges.tails)
            ++next[tail + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        std::vector<std::pair<int, int>> ends(edges.size());
        for (size_t edge = 0; edge < edges.size(); ++edge) {
            const uint32_t slot = next[edges.tails[edge]]++;
            ends[slot] = {edges.tails[edge], edges.heads[edge]};
            capacities_.values[slot] = edges.capacities[edge];
        }
        graph_.build(edges.vertex_count, ends.begin(), ends.end());
    }

    void set_capacity(uint32_t slot, double capacity) override {
        capacities_.values[slot] = capacity;
    }

    std::unique_ptr<Solver> solver(bool paths) const override {
        if (paths)
            return std::make_unique<LemonSolver<true>>(graph_, capacities_);
        return std::make_unique<LemonSolver<false>>(graph_, capacities_);
    }

private:
    Digraph graph_;
    ArcValues capacities_;
};

class LemonWidestRouter final : public Router {
public:
    explicit LemonWidestRouter(const Adjacency &sorted) : capacities_{sorted.capacities} {
        build(graph_, sorted);
    }

    void route(Ends ends) override {
        const Digraph::Node source = Digraph::node(ends.source),
                            target = Digraph::node(ends.target);
        hops_.clear();
        width_ = -unlimited;
        if (!dijkstra_.run(source, target))
            return;
        width_ = dijkstra_.dist(target);
        for (Digraph::Node node = target; node != source; node = graph_.source(hops_.back()))
            hops_.push_back(dijkstra_.predArc(node));
        std::reverse(hops_.begin(), hops_.end());
    }

    double width() const override { return width_; }

private:
    Digraph graph_;
    ArcValues capacities_;
    lemon::Dijkstra<Digraph, ArcValues, Traits<true>> dijkstra_{graph_, capacities_};
    std::vector<Digraph::Arc> hops_;
    double width_ = -unlimited;
};

struct WideEnough {
    using Key = Digraph::Arc;
    using Value = bool;
    ArcValues capacities;
    double floor = 0;
    bool operator[](Key arc) const { return capacities[arc] >= floor; }
};

// The ordinary Dijkstra, on a view that hides the narrow arcs.
class LemonRouter final : public PeerRouter {
public:
    LemonRouter(const Adjacency &sorted, std::vector<double> costs)
        : costs_{std::move(costs)}, wide_enough_{{sorted.capacities}} {
        build(graph_, sorted);
        dijkstra_.init();
    }

    double cost(uint32_t source, uint32_t target, double floor) override {
        wide_enough_.floor = floor;
        const Digraph::Node end = Digraph::node(target);
        return dijkstra_.run(Digraph::node(source), end) ? dijkstra_.dist(end) : unlimited;
    }

    void set_capacity(uint32_t slot, double capacity) override {
        wide_enough_.capacities.values[slot] = capacity;
    }

private:
    using View = lemon::FilterArcs<const Digraph, WideEnough>;

    struct RouteTraits : lemon::DijkstraDefaultTraits<View, ArcValues> {
        using Heap = lemon::QuadHeap<double, HeapCrossRef>;
        using PredMap = ParentEdges;

        static Heap *createHeap(HeapCrossRef &index) { return new Heap(index); }
        static PredMap *createPredMap(const View &graph) {
            return new PredMap{std::vector<Digraph::Arc>(lemon::countNodes(graph), lemon::INVALID)};
        }
    };

    Digraph graph_;
    ArcValues costs_;
    WideEnough wide_enough_;
    View view_{graph_, wide_enough_};
    lemon::Dijkstra<View, ArcValues, RouteTraits> dijkstra_{view_, costs_};
};

class LemonBackups final : public PeerBackups {
public:
    LemonBackups(const Adjacency &sorted, std::vector<double> costs) : costs_{std::move(costs)} {
        build(graph_, sorted);
        suurballe_.init(Digraph::node(0)); // allocates the maps
    }

    size_t solve(Ends ends) override {
        return suurballe_.run(Digraph::node(ends.source), Digraph::node(ends.target), 2);
    }

    double total_cost() const override { return suurballe_.totalLength(); }

private:
    struct BackupTraits : lemon::SuurballeDefaultTraits<Digraph, ArcValues> {
        using Heap = lemon::QuadHeap<double, HeapCrossRef>;
    };

    Digraph graph_;
    ArcValues costs_;
    lemon::Suurballe<Digraph, ArcValues, BackupTraits> suurballe_{graph_, costs_};
};

} // namespace

std::unique_ptr<PeerBackups> lemon_backups(const Adjacency &sorted,
                                           std::vector<double> slot_costs) {
    return std::make_unique<LemonBackups>(sorted, std::move(slot_costs));
}

std::unique_ptr<Router> lemon_widest_router(const Adjacency &sorted) {
    return std::make_unique<LemonWidestRouter>(sorted);
}

std::unique_ptr<PeerRouter> lemon_router(const Adjacency &sorted, std::vector<double> slot_costs) {
    return std::make_unique<LemonRouter>(sorted, std::move(slot_costs));
}

std::unique_ptr<PeerGraph> lemon_graph(const Adjacency &sorted) {
    return std::make_unique<LemonGraph>(sorted);
}

std::unique_ptr<PeerGraph> lemon_graph_from_unsorted(const EdgeList &edges) {
    return std::make_unique<LemonGraph>(edges);
}

const char *lemon_version() {
    return LEMON_VERSION;
}

} // namespace race
