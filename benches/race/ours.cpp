#include "ours.hpp"

#include "verify.hpp"

#include <stdexcept>
#include <string>

namespace race::ours {
namespace {

template <class Handle> std::unique_ptr<Handle, Free> create(ssbp_status (*make)(Handle **)) {
    Handle *handle = nullptr;
    require(make(&handle), "making a handle");
    return std::unique_ptr<Handle, Free>(handle);
}

bool processor_has(int32_t kernel) {
#ifdef __x86_64__
    if (kernel == SSBP_KERNEL_AVX2)
        return __builtin_cpu_supports("avx2");
    if (kernel == SSBP_KERNEL_AVX512)
        return __builtin_cpu_supports("avx512f");
#endif
    return kernel == SSBP_KERNEL_BEST || kernel == SSBP_KERNEL_PORTABLE;
}

class OurSolver final : public Solver {
public:
    OurSolver(const ssbp_graph &graph, const EdgeList &edges, const Mode &mode)
        : graph_(graph), edges_(edges), paths_(mode.paths), options_(new_options(mode)) {}

    // Fetching the buffers is timed too, so that no work can be put off until then.
    void solve(uint32_t source) override {
        source_ = source;
        require(ssbp_solve(&graph_, source, options_.get(), result_.get()), "ssbp_solve");
        widths_ = ssbp_result_widths(result_.get(), &width_count_);
        if (paths_)
            parents_ = ssbp_result_parents(result_.get(), &parent_count_);
    }

    std::vector<double> widths() const override {
        if (width_count_ != edges_.vertex_count)
            throw WrongAnswer("ssbp did not give a width for each vertex");
        std::vector<double> widths(widths_, widths_ + width_count_);
        if (paths_) {
            size_t count = 0;
            const uint64_t *parent_edges = ssbp_result_parent_edges(result_.get(), &count);
            verify_tree(edges_, source_, widths, {parents_, parents_ + parent_count_},
                        {parent_edges, parent_edges + count});
        }
        return widths;
    }

private:
    const ssbp_graph &graph_;
    const EdgeList &edges_;
    const bool paths_;
    const Options options_;
    const Result result_ = new_result();
    uint32_t source_ = 0;
    const double *widths_ = nullptr;
    const uint32_t *parents_ = nullptr;
    size_t width_count_ = 0, parent_count_ = 0;
};

class OurRouter final : public Router {
public:
    OurRouter(const ssbp_graph &graph, const EdgeList &edges, const Mode &mode)
        : graph_(graph), edges_(edges), options_(new_options(mode)) {}

    void route(Ends ends) override {
        ends_ = ends;
        solve_route(graph_, ends.source, ends.target, *options_, *route_);
        hops_ = ssbp_route_edges(route_.get(), &hop_count_);
    }

    double width() const override {
        const double width = ssbp_route_width(route_.get());
        verify_route(edges_, ends_.source, ends_.target, width, {hops_, hops_ + hop_count_});
        return width;
    }

private:
    const ssbp_graph &graph_;
    const EdgeList &edges_;
    const Options options_;
    const Route route_ = new_route();
    Ends ends_{};
    const uint64_t *hops_ = nullptr;
    size_t hop_count_ = 0;
};

} // namespace

void require(ssbp_status status, const char *call) {
    if (status != SSBP_OK)
        throw std::runtime_error(std::string(call) + ": " + ssbp_status_message(status));
}

Graph add(const EdgeList &edges) {
    ssbp_graph *handle = nullptr;
    const uint32_t flags = edges.undirected ? SSBP_GRAPH_UNDIRECTED : 0;
    require(ssbp_graph_new(edges.vertex_count, flags, &handle), "ssbp_graph_new");
    Graph graph(handle);
    require(ssbp_graph_add_edges(handle, edges.tails.data(), edges.heads.data(),
                                 edges.capacities.data(), edges.size()),
            "ssbp_graph_add_edges");
    return graph;
}

Graph build(const EdgeList &edges) {
    Graph graph = add(edges);
    require(ssbp_graph_build(graph.get()), "ssbp_graph_build");
    return graph;
}

Graph build_from_rows(const std::vector<uint32_t> &offsets, const std::vector<uint32_t> &heads,
                      const std::vector<double> &capacities) {
    const size_t rows = offsets.size() - 1;
    ssbp_graph *handle = nullptr;
    require(ssbp_graph_new(rows, 0, &handle), "ssbp_graph_new");
    Graph graph(handle);
    require(ssbp_graph_add_rows(handle, offsets.data(), rows, heads.data(), capacities.data(),
                                heads.size()),
            "ssbp_graph_add_rows");
    require(ssbp_graph_build(handle), "ssbp_graph_build");
    return graph;
}

void build_with(ssbp_graph &graph, const ssbp_options &options) {
    require(ssbp_graph_build_with(&graph, &options), "ssbp_graph_build_with");
}

void prepare(ssbp_graph &graph) {
    require(ssbp_graph_prepare(&graph, nullptr), "ssbp_graph_prepare");
}

void set_capacity(ssbp_graph &graph, uint64_t edge, double capacity) {
    require(ssbp_graph_set_capacity(&graph, edge, capacity), "ssbp_graph_set_capacity");
}

void set_costs(ssbp_graph &graph, const std::vector<double> &costs) {
    require(ssbp_graph_set_costs(&graph, 0, costs.data(), costs.size()), "ssbp_graph_set_costs");
}

void solve_route(const ssbp_graph &graph, uint32_t source, uint32_t target,
                 const ssbp_options &options, ssbp_route &route) {
    require(ssbp_solve_route(&graph, source, target, &options, &route), "ssbp_solve_route");
}

Options new_options(const Mode &mode) {
    Options options = create(ssbp_options_new);
    require(ssbp_options_set_algorithm(options.get(), mode.algorithm), "setting the algorithm");
    require(ssbp_options_set_paths(options.get(), mode.paths), "setting paths");
    require(ssbp_options_set_threads(options.get(), mode.threads), "setting threads");
    require(ssbp_options_set_kernel(options.get(), mode.kernel), "setting the kernel");
    require(ssbp_options_set_policy(options.get(), mode.policy), "setting the policy");
    return options;
}

Result new_result() {
    return create(ssbp_result_new);
}

Route new_route() {
    return create(ssbp_route_new);
}

Routes::Routes(size_t count) {
    while (owners_.size() < count)
        handles_.push_back(owners_.emplace_back(new_route()).get());
}

void Routes::solve_best(const ssbp_graph &graph, Ends ends, const ssbp_options &options) {
    require(ssbp_solve_routes(&graph, ends.source, ends.target, &options, handles_.data(),
                              handles_.size(), &found_),
            "ssbp_solve_routes");
}

void Routes::solve_tradeoffs(const ssbp_graph &graph, Ends ends, const ssbp_options &options) {
    require(ssbp_solve_tradeoffs(&graph, ends.source, ends.target, &options, handles_.data(),
                                 handles_.size(), &found_),
            "ssbp_solve_tradeoffs");
}

void Routes::solve_disjoint(const ssbp_graph &graph, Ends ends, int32_t disjoint,
                            const ssbp_options &options) {
    require(ssbp_solve_disjoint(&graph, ends.source, ends.target, disjoint, &options,
                                handles_.data(), handles_.size(), &found_),
            "ssbp_solve_disjoint");
}

std::vector<Answer> Routes::answers() const {
    std::vector<Answer> answers;
    for (size_t index = 0; index < found_; ++index)
        answers.push_back(answer_in(*handles_[index]));
    return answers;
}

Answer answer_in(const ssbp_route &route) {
    size_t count = 0;
    const uint64_t *edges = ssbp_route_edges(&route, &count);
    return {{edges, edges + count}, ssbp_route_width(&route), ssbp_route_cost(&route)};
}

bool available(const Mode &mode) {
    return processor_has(mode.kernel) &&
           ssbp_options_set_algorithm(create(ssbp_options_new).get(), mode.algorithm) == SSBP_OK;
}

std::unique_ptr<Solver> solver(const ssbp_graph &graph, const EdgeList &edges, const Mode &mode) {
    return std::make_unique<OurSolver>(graph, edges, mode);
}

std::unique_ptr<Router> router(const ssbp_graph &graph, const EdgeList &edges, const Mode &mode) {
    return std::make_unique<OurRouter>(graph, edges, mode);
}

} // namespace race::ours
