// igraph's default error handler aborts with a message, so its statuses need no checking here.
#include "igraph.hpp"

#include <igraph.h>

#include <algorithm>

namespace race {
namespace {

class Matrix {
public:
    Matrix(igraph_integer_t rows, igraph_integer_t columns) {
        igraph_matrix_init(&matrix_, rows, columns);
    }
    Matrix(const Matrix &) = delete;
    ~Matrix() { igraph_matrix_destroy(&matrix_); }

    igraph_matrix_t *get() { return &matrix_; }

    std::vector<double> by_rows() const {
        std::vector<double> values;
        values.reserve(igraph_matrix_size(&matrix_));
        for (igraph_integer_t row = 0; row < matrix_.nrow; ++row)
            for (igraph_integer_t column = 0; column < matrix_.ncol; ++column)
                values.push_back(MATRIX(matrix_, row, column));
        return values;
    }

private:
    igraph_matrix_t matrix_;
};

} // namespace

struct Igraph::State {
    igraph_t graph;
    igraph_vector_t capacities;
    igraph_vector_int_t route_edges;
    Matrix all_pairs{0, 0};
};

class Igraph::SingleSource final : public Solver {
public:
    explicit SingleSource(const State &state)
        : state_(state), widths_(1, igraph_vcount(&state.graph)) {}

    void solve(uint32_t source) override {
        igraph_widest_path_widths_dijkstra(&state_.graph, widths_.get(), igraph_vss_1(source),
                                           igraph_vss_all(), &state_.capacities, IGRAPH_OUT);
    }

    std::vector<double> widths() const override { return widths_.by_rows(); }

private:
    const State &state_;
    Matrix widths_;
};

class Igraph::SinglePair final : public Router {
public:
    explicit SinglePair(State &state) : state_(state) {}

    void route(Ends ends) override {
        igraph_get_widest_path(&state_.graph, nullptr, &state_.route_edges, ends.source,
                               ends.target, &state_.capacities, IGRAPH_OUT);
    }

    double width() const override {
        const igraph_integer_t hops = igraph_vector_int_size(&state_.route_edges);
        double width = hops > 0 ? unlimited : -unlimited;
        for (igraph_integer_t hop = 0; hop < hops; ++hop)
            width = std::min(width, VECTOR(state_.capacities)[VECTOR(state_.route_edges)[hop]]);
        return width;
    }

private:
    State &state_;
};

Igraph::Igraph(const Adjacency &sorted) : state_(std::make_unique<State>()) {
    // It warns of each target out of reach.
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    std::vector<igraph_integer_t> ends;
    ends.reserve(2 * sorted.heads.size());
    for (uint32_t tail = 0; tail < sorted.vertex_count(); ++tail)
        for (uint32_t slot = sorted.first[tail]; slot < sorted.first[tail + 1]; ++slot)
            ends.insert(ends.end(), {tail, sorted.heads[slot]});
    igraph_vector_int_t view;
    igraph_create(&state_->graph, igraph_vector_int_view(&view, ends.data(), ends.size()),
                  sorted.vertex_count(), IGRAPH_DIRECTED);
    igraph_vector_init_array(&state_->capacities, sorted.capacities.data(),
                             sorted.capacities.size());
    igraph_vector_int_init(&state_->route_edges, 0);
}

Igraph::~Igraph() {
    igraph_vector_int_destroy(&state_->route_edges);
    igraph_vector_destroy(&state_->capacities);
    igraph_destroy(&state_->graph);
}

std::unique_ptr<Solver> Igraph::solver() const {
    return std::make_unique<SingleSource>(*state_);
}

std::unique_ptr<Router> Igraph::router() {
    return std::make_unique<SinglePair>(*state_);
}

std::vector<double> Igraph::cheapest_routes(Ends ends, const std::vector<double> &slot_costs,
                                            size_t count) {
    igraph_vector_t weights{};
    igraph_vector_view(&weights, slot_costs.data(), slot_costs.size());
    igraph_vector_int_list_t routes;
    igraph_vector_int_list_init(&routes, 0);
    igraph_get_k_shortest_paths(&state_->graph, &weights, nullptr, &routes, count, ends.source,
                                ends.target, IGRAPH_OUT);
    std::vector<double> costs(igraph_vector_int_list_size(&routes));
    for (size_t index = 0; index < costs.size(); ++index) {
        const igraph_vector_int_t *route = igraph_vector_int_list_get_ptr(&routes, index);
        for (igraph_integer_t hop = 0; hop < igraph_vector_int_size(route); ++hop)
            costs[index] += slot_costs[VECTOR(*route)[hop]];
    }
    igraph_vector_int_list_destroy(&routes);
    return costs;
}

void Igraph::solve_all_pairs(AllPairs method) {
    const auto solve = method == AllPairs::dijkstra ? igraph_widest_path_widths_dijkstra
                                                    : igraph_widest_path_widths_floyd_warshall;
    solve(&state_->graph, state_->all_pairs.get(), igraph_vss_all(), igraph_vss_all(),
          &state_->capacities, IGRAPH_OUT);
}

std::vector<double> Igraph::all_widths() const {
    return state_->all_pairs.by_rows();
}

const char *Igraph::version() {
    return IGRAPH_VERSION;
}

} // namespace race
