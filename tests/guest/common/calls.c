#include "calls.h"

static uint32_t far_vertex(const struct scene *scene) {
    return scene->plan.network->vertex_count / 2;
}

static void check_value(const struct scene *scene, value found, rank right) {
    CHECK(found.integer == value_of(scene->plan.network->flags, right).integer);
}

static ssbp_status add_edge(struct scene *scene) {
    const struct network *network = scene->plan.network;
    const uint64_t edge = ssbp_graph_edge_count(scene->graph);
    const uint32_t tail = network->tails[edge], head = network->heads[edge];
    const value capacity = network->capacities[edge];
    return is_u64(scene) ? ssbp_graph_add_edge_u64(scene->graph, tail, head, capacity.integer)
                         : ssbp_graph_add_edge(scene->graph, tail, head, capacity.real);
}

static ssbp_status add_edges(struct scene *scene) {
    const struct network *network = scene->plan.network;
    return network_add(network, scene->graph, ssbp_graph_edge_count(scene->graph),
                       network->edge_count);
}

/* Adds the next edges, for as long as their tails do not fall. */
static ssbp_status add_rows(struct scene *scene) {
    const struct network *network = scene->plan.network;
    const size_t first = ssbp_graph_edge_count(scene->graph);
    size_t end = first + 1;
    while (end < network->edge_count && network->tails[end] >= network->tails[end - 1])
        end++;
    return network_add_rows(network, scene->graph, first, end, scene->offsets,
                            network->vertex_count);
}

static ssbp_status build(struct scene *scene) {
    return ssbp_graph_build(scene->graph);
}

static ssbp_status build_with(struct scene *scene) {
    return ssbp_graph_build_with(scene->graph, scene->options);
}

ssbp_status prepare(struct scene *scene) {
    return ssbp_graph_prepare(scene->graph, scene->options);
}

static ssbp_status set_capacity(struct scene *scene) {
    const value capacity = scene->plan.network->capacities[0];
    return is_u64(scene) ? ssbp_graph_set_capacity_u64(scene->graph, 0, capacity.integer)
                         : ssbp_graph_set_capacity(scene->graph, 0, capacity.real);
}

static ssbp_status set_capacities(struct scene *scene) {
    const value *capacities = scene->plan.network->capacities;
    const size_t count = scene->plan.network->edge_count;
    return is_u64(scene)
               ? ssbp_graph_set_capacities_u64(scene->graph, NULL, &capacities->integer, count)
               : ssbp_graph_set_capacities(scene->graph, NULL, &capacities->real, count);
}

static ssbp_status set_cost(struct scene *scene) {
    const size_t last = scene->plan.network->edge_count - 1;
    return ssbp_graph_set_cost(scene->graph, last, scene->plan.network->costs[last]);
}

static ssbp_status set_costs(struct scene *scene) {
    const struct network *network = scene->plan.network;
    return ssbp_graph_set_costs(scene->graph, 0, network->costs, network->edge_count);
}

/* Stores the capacity and the cost of the last edge. */
static ssbp_status read_edge(struct scene *scene) {
    const size_t last = scene->plan.network->edge_count - 1;
    value *out = scene->answer;
    return is_u64(scene)
               ? ssbp_graph_edge_u64(scene->graph, last, NULL, NULL, &out[0].integer, &out[1].real)
               : ssbp_graph_edge(scene->graph, last, NULL, NULL, &out[0].real, &out[1].real);
}

ssbp_status solve(struct scene *scene) {
    return ssbp_solve(scene->graph, 0, scene->options, scene->result);
}

static ssbp_status solve_widths(struct scene *scene) {
    OK(ssbp_options_set_paths(scene->options, 0));
    return solve(scene);
}

ssbp_status solve_to_target(struct scene *scene) {
    OK(ssbp_options_set_direction(scene->options, SSBP_DIRECTION_TO_TARGET));
    return solve(scene);
}

ssbp_status solve_sources(struct scene *scene) {
    return ssbp_solve_sources(scene->graph, scene->sources, SOURCES, scene->options, scene->result);
}

static ssbp_status solve_from(struct scene *scene, const value *initial) {
    const size_t count = scene->plan.network->vertex_count;
    return is_u64(scene) ? ssbp_solve_initial_u64(scene->graph, &initial->integer, count,
                                                  scene->options, scene->result)
                         : ssbp_solve_initial(scene->graph, &initial->real, count, scene->options,
                                              scene->result);
}

ssbp_status solve_initial(struct scene *scene) {
    return solve_from(scene, scene->initial);
}

/* Feeds a result its own widths, or starts afresh if a failure has emptied it. */
static ssbp_status solve_own_widths(struct scene *scene) {
    const value *own = is_u64(scene) ? (const value *)ssbp_result_widths_u64(scene->result, NULL)
                                     : (const value *)ssbp_result_widths(scene->result, NULL);
    return own ? solve_from(scene, own) : solve(scene);
}

ssbp_status solve_matrix(struct scene *scene) {
    static const uint32_t targets[COLUMNS] = {0, 1, 2, 3, 4, 5, 6, 7};
    const size_t rows = scene->plan.rows, room = rows * COLUMNS;
    return is_u64(scene)
               ? ssbp_solve_matrix_u64(scene->graph, scene->sources, rows, targets, COLUMNS,
                                       scene->options, scene->result, &scene->answer->integer, room)
               : ssbp_solve_matrix(scene->graph, scene->sources, rows, targets, COLUMNS,
                                   scene->options, scene->result, &scene->answer->real, room);
}

static ssbp_status solve_width(struct scene *scene) {
    return is_u64(scene) ? ssbp_solve_width_u64(scene->graph, 0, far_vertex(scene), scene->options,
                                                scene->route, &scene->answer->integer)
                         : ssbp_solve_width(scene->graph, 0, far_vertex(scene), scene->options,
                                            scene->route, &scene->answer->real);
}

static ssbp_status route_by(struct scene *scene, int32_t policy) {
    OK(ssbp_options_set_policy(scene->options, policy));
    return ssbp_solve_route(scene->graph, 0, far_vertex(scene), scene->options, scene->route);
}

static ssbp_status any_widest(struct scene *scene) {
    return route_by(scene, SSBP_POLICY_ANY_WIDEST);
}

static ssbp_status cheapest_of_widest(struct scene *scene) {
    return route_by(scene, SSBP_POLICY_CHEAPEST_OF_WIDEST);
}

/* With the best width as its floor, this policy too must find a widest route. */
static ssbp_status widest_of_cheapest(struct scene *scene) {
    const struct network *network = scene->plan.network;
    OK(set_floor(scene->options, network->flags, network->from[0][far_vertex(scene)]));
    return route_by(scene, SSBP_POLICY_WIDEST_OF_CHEAPEST);
}

static ssbp_status read_route(struct scene *scene) {
    return ssbp_result_route(scene->result, far_vertex(scene), scene->route);
}

static void check_from(struct scene *scene) {
    check_result(scene->plan.network, scene->result, scene->plan.network->from[0]);
}

static void check_to(struct scene *scene) {
    check_result(scene->plan.network, scene->result, scene->plan.network->to);
}

static void check_graph(struct scene *scene) {
    OK(add_edges(scene));
    OK(build(scene));
    OK(ssbp_solve(scene->graph, 0, NULL, scene->result));
    check_from(scene);
}

static void check_both_ways(struct scene *scene) {
    check_graph(scene);
    OK(solve_to_target(scene));
    check_to(scene);
}

static void check_edge(struct scene *scene) {
    const struct network *network = scene->plan.network;
    check_value(scene, scene->answer[0], network->ranks[network->edge_count - 1]);
    CHECK(scene->answer[1].real == network->costs[network->edge_count - 1]);
}

static void check_cost(struct scene *scene) {
    OK(read_edge(scene));
    check_edge(scene);
}

static void check_best_source(struct scene *scene, bool from_initial) {
    const struct network *network = scene->plan.network;
    rank *best = allocate(network->vertex_count, sizeof *best);
    for (uint32_t source = 0; source < SOURCES; source++) {
        const rank start = from_initial ? INITIAL_RANK(source) : UNLIMITED;
        for (uint32_t vertex = 0; vertex < network->vertex_count; vertex++) {
            const rank path = network->from[source][vertex], width = path < start ? path : start;
            best[vertex] = width > best[vertex] ? width : best[vertex];
        }
    }
    check_result(network, scene->result, best);
    free(best);
}

static void check_sources(struct scene *scene) {
    check_best_source(scene, false);
}

static void check_initial(struct scene *scene) {
    check_best_source(scene, true);
}

static void check_matrix(struct scene *scene) {
    for (size_t cell = 0; cell < scene->plan.rows * COLUMNS; cell++) {
        const rank *row = scene->plan.network->from[scene->sources[cell / COLUMNS]];
        check_value(scene, scene->answer[cell], row[cell % COLUMNS]);
    }
}

static void check_width(struct scene *scene) {
    check_value(scene, *scene->answer, scene->plan.network->from[0][far_vertex(scene)]);
}

static void check_widest(struct scene *scene) {
    const struct network *network = scene->plan.network;
    const uint32_t target = far_vertex(scene);
    CHECK(check_route(network, scene->route, 0, target) == network->from[0][target]);
}

const struct call CALLS[] = {
    CALL(add_edge, HALF_BUILT, GRAPH, check_graph),
    CALL(add_edges, HALF_BUILT, GRAPH, check_graph),
    CALL(add_rows, HALF_BUILT, GRAPH, check_graph),
    CALL(build, ADDED, GRAPH, check_graph),
    CALL(build_with, ADDED, GRAPH | WATCHED | SORTS_ARCS, check_graph),
    {"build_with, one edge", ONE_ADDED, GRAPH | WATCHED, build_with, check_both_ways},
    {"prepare, with costs", COSTED, GRAPH | WATCHED, prepare, check_graph},
    CALL(prepare, BUILT, GRAPH | WATCHED | SOLVES_ALL, check_graph),
    CALL(set_capacity, MISTAKEN, GRAPH, check_both_ways),
    CALL(set_capacities, MISTAKEN, GRAPH, check_both_ways),
    CALL(set_cost, BUILT, GRAPH, check_cost),
    CALL(set_costs, BUILT, GRAPH, check_cost),
    CALL(read_edge, COSTED, 0, check_edge),
    CALL(solve, COSTED, RESULT | SEARCH | SOLVES_ALL, check_from),
    CALL(solve_widths, BUILT, RESULT | SEARCH, check_from),
    CALL(solve_to_target, BUILT, RESULT | SEARCH | SORTS_ARCS, check_to),
    CALL(solve_sources, BUILT, RESULT | SEARCH, check_sources),
    CALL(solve_initial, BUILT, RESULT | SEARCH, check_initial),
    CALL(solve_own_widths, SOLVED, RESULT | SEARCH, check_from),
    CALL(solve_matrix, BUILT, RESULT | SEARCH | FILLS_ROWS, check_matrix),
    CALL(solve_width, BUILT, ROUTE | SEARCH, check_width),
    CALL(any_widest, BUILT, ROUTE | SEARCH, check_widest),
    CALL(cheapest_of_widest, BUILT, ROUTE | SEARCH, check_widest),
    {"cheapest_of_widest, with costs", COSTED, ROUTE | SEARCH, cheapest_of_widest, check_widest},
    CALL(widest_of_cheapest, COSTED, ROUTE | WATCHED, check_widest),
    CALL(read_route, SOLVED, ROUTE, check_widest),
};

const size_t CALL_COUNT = COUNT(CALLS);
