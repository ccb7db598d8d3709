// Boost Graph: a compressed_sparse_row_graph with 32-bit indices, and Dijkstra's algorithm on
// Boost's 4-ary heap with `greater` and `min` for comparing and combining.
//
// The form with a colour map is assembled from the parts that dijkstra_shortest_paths itself uses,
// because that call would allocate the heap's index anew for every search.
#include "peer.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/version.hpp>

#include <algorithm>
#include <functional>

namespace race {
namespace {

using Csr = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double,
                                               boost::no_property, uint32_t, uint32_t>;
using Index = boost::property_map<Csr, boost::vertex_index_t>::type;
template <class Value> using VertexMap = boost::iterator_property_map<Value *, Index>;
using Wider = std::greater<double>;

template <class Value> VertexMap<Value> map_of(std::vector<Value> &values) {
    return {values.data()};
}

struct Narrowest {
    double operator()(double width, double capacity) const { return std::min(width, capacity); }
};

class BoostSolver final : public Solver {
public:
    BoostSolver(const Csr &graph, bool paths, BoostForm form)
        : graph_(graph), paths_(paths), coloured_(form == BoostForm::colour_map),
          widths_(num_vertices(graph)), parents_(paths ? widths_.size() : 0),
          heap_index_(coloured_ ? widths_.size() : 0), colours_(heap_index_.size(), Index()),
          heap_(map_of(widths_), map_of(heap_index_)) {}

    void solve(uint32_t source) override {
        std::fill(widths_.begin(), widths_.end(), -unlimited);
        widths_[source] = unlimited;
        // The parent of a vertex out of reach is never read, so parents need no reset.
        if (paths_)
            search(source, map_of(parents_));
        else
            search(source, boost::dummy_property_map());
    }

    std::vector<double> widths() const override { return widths_; }

private:
    using Colours = boost::two_bit_color_map<Index>;
    using Heap =
        boost::d_ary_heap_indirect<uint32_t, 4, VertexMap<uint32_t>, VertexMap<double>, Wider>;

    template <class Parents> void search(uint32_t source, Parents parents) {
        auto capacities = get(boost::edge_bundle, graph_);
        using Visitor = boost::dijkstra_visitor<>;
        if (!coloured_) {
            boost::dijkstra_shortest_paths_no_color_map_no_init(
                graph_, source, parents, map_of(widths_), capacities, Index(), Wider(), Narrowest(),
                -unlimited, unlimited, Visitor());
            return;
        }
        constexpr size_t per_byte = Colours::elements_per_char;
        std::fill_n(colours_.data.get(), (colours_.n + per_byte - 1) / per_byte, 0);
        boost::detail::dijkstra_bfs_visitor<Visitor, Heap, decltype(capacities), Parents,
                                            VertexMap<double>, Narrowest, Wider>
            visitor(Visitor(), heap_, capacities, parents, map_of(widths_), Narrowest(), Wider(),
                    unlimited);
        boost::breadth_first_visit(graph_, source, heap_, visitor, colours_);
    }

    const Csr &graph_;
    const bool paths_, coloured_;
    std::vector<double> widths_;
    std::vector<uint32_t> parents_, heap_index_;
    Colours colours_;
    Heap heap_;
};

class BoostGraph final : public PeerGraph {
public:
    template <class Order, class Ends>
    BoostGraph(Order order, Ends begin, const std::vector<double> &capacities, uint32_t vertices,
               BoostForm form)
        : graph_(order, begin, begin + capacities.size(), capacities.begin(), vertices),
          form_(form) {}

    std::unique_ptr<Solver> solver(bool paths) const override {
        return std::make_unique<BoostSolver>(graph_, paths, form_);
    }

    void set_capacity(uint32_t slot, double capacity) override {
        graph_[Csr::edge_descriptor(0, slot)] = capacity; // the tail is not looked at
    }

private:
    Csr graph_;
    BoostForm form_;
};

// Presents two arrays as the sequence of pairs that Boost reads, without copying them.
auto ends_of(const std::vector<uint32_t> &tails, const std::vector<uint32_t> &heads) {
    struct Ends {
        const uint32_t *tails, *heads;
        std::pair<uint32_t, uint32_t> operator()(size_t edge) const {
            return {tails[edge], heads[edge]};
        }
    };
    return boost::make_transform_iterator(boost::counting_iterator<size_t>(0),
                                          Ends{tails.data(), heads.data()});
}

} // namespace

std::unique_ptr<PeerGraph> boost_graph(const Adjacency &sorted, BoostForm form) {
    std::vector<uint32_t> tails;
    tails.reserve(sorted.heads.size());
    for (uint32_t tail = 0; tail < sorted.vertex_count(); ++tail)
        tails.insert(tails.end(), sorted.degree(tail), tail);
    return std::make_unique<BoostGraph>(boost::edges_are_sorted, ends_of(tails, sorted.heads),
                                        sorted.capacities, sorted.vertex_count(), form);
}

std::unique_ptr<PeerGraph> boost_graph_from_unsorted(const EdgeList &edges) {
    return std::make_unique<BoostGraph>(boost::edges_are_unsorted_multi_pass,
                                        ends_of(edges.tails, edges.heads), edges.capacities,
                                        edges.vertex_count, BoostForm::colour_map);
}

const char *boost_version() {
    return BOOST_LIB_VERSION;
}

} // namespace race
