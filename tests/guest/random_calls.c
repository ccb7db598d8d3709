/* A seeded random sequence of valid and invalid calls, checked against a model of the handles.
 *
 * Usage: random_calls SEED STEPS. Every array is a heap block of its exact size, and everything is
 * freed at the end, so that valgrind sees any stray access or leak. */
#include "random_calls/model.h"

/* Of the graph in hand. */
static enum pricing pricing;

static int by_id(const void *one, const void *other) {
    const uint32_t first = *(const uint32_t *)one, second = *(const uint32_t *)other;
    return (first > second) - (first < second);
}

/* Sorts the batch's tails. The rows sometimes pass the vertices, or stop short of an edge. */
static ssbp_status add_as_rows(struct network *batch) {
    const size_t count = batch->edge_count;
    qsort(batch->tails, count, sizeof *batch->tails, by_id);
    const uint32_t rows =
        one_in(4) ? below(model.vertex_count + 2) : model.vertex_count + one_in(20);
    fault_if(rows > model.vertex_count, SSBP_ERROR_OUT_OF_RANGE);
    fault_if(count > 0 && batch->tails[count - 1] >= rows, SSBP_ERROR_INVALID_ARGUMENT);
    uint32_t *offsets = allocate(rows + 1, sizeof *offsets);
    const ssbp_status status = network_add_rows(batch, graph, 0, count, offsets, rows);
    free(offsets);
    return status;
}

static void add_some_edges(size_t count) {
    const size_t first = model.edge_count;
    if (first + count > MOST_EDGES)
        return;
    struct network batch = network_new(model.flags, model.vertex_count, count);
    for (size_t at = 0; at < count; at++) {
        batch.tails[at] = any_id(model.vertex_count, 30 * count);
        model.heads[first + at] = batch.heads[at] = any_id(model.vertex_count, 30 * count);
        batch.capacities[at] = any_value(model.ranks[first + at] = any_rank(), 30 * count);
    }
#define EDGE(typed) (graph, *batch.tails, *batch.heads, typed(batch.capacities[0]))
    if (succeeded(one_in(3)    ? add_as_rows(&batch)
                  : count == 1 ? TWIN(ssbp_graph_add_edge, EDGE)
                               : network_add(&batch, graph, 0, count))) {
        memcpy(model.tails + first, batch.tails, count * sizeof *batch.tails);
        model.edge_count += count;
        is_built &= count == 0;
    }
    CHECK(ssbp_graph_edge_count(graph) == model.edge_count);
    network_free(&batch);
}

static void add_edges(void) {
    add_some_edges(below(4));
}

/* Mostly tiny, and sometimes large enough for the default engine's full method. */
static void replace_graph(void) {
    ssbp_graph_free(graph);
    network_free(&model);
    model = network_new(below(8), one_in(6) ? 600 + below(200) : below(20), MOST_EDGES);
    model.edge_count = 0;
    is_built = is_prepared = false;
    pricing = below(PRICINGS);
    question_free(&asked);
    asked = question_new(&model, MOST_VERTICES, MOST_EDGES);
    asked.policy = below(3);
    excludes_strays = false;
    constrain_options(&asked, options);
    OK(ssbp_options_clear_floor(options));
    OK(ssbp_graph_new(model.vertex_count, model.flags, &graph));
    add_some_edges(model.vertex_count * (1 + below(4)));
}

static void replace_answers(void) {
    ssbp_result_free(result);
    ssbp_route_free(route);
    OK(ssbp_result_new(&result));
    OK(ssbp_route_new(&route));
}

static void add_vertices(void) {
    const uint32_t count = model.vertex_count > 0 && one_in(4) ? UINT32_MAX : below(3);
    fault_if(count == UINT32_MAX, SSBP_ERROR_TOO_LARGE);
    if (succeeded(ssbp_graph_add_vertices(graph, count))) {
        model.vertex_count += count;
        is_built &= count == 0;
    }
    CHECK(ssbp_graph_vertex_count(graph) == model.vertex_count);
}

static void build(void) {
    is_built |=
        succeeded(one_in(2) ? ssbp_graph_build(graph) : ssbp_graph_build_with(graph, options));
}

static void prepare(void) {
    fault_if(!is_built, SSBP_ERROR_NOT_BUILT);
    is_prepared |= succeeded(ssbp_graph_prepare(graph, options));
}

static void set_capacity(void) {
    const uint32_t edge = any_id(model.edge_count, 10);
    const rank capacity = any_rank();
    const value given = any_value(capacity, 10);
#define CAPACITY(typed) (graph, edge, typed(given))
    if (succeeded(TWIN(ssbp_graph_set_capacity, CAPACITY)))
        model.ranks[edge] = capacity;
}

static void set_capacities(void) {
    const size_t count = below(one_in(4) ? 60 : 4);
    uint64_t *edges = allocate(count, sizeof *edges);
    rank *capacities = allocate(count, sizeof *capacities);
    value *given = allocate(count, sizeof *given);
    for (size_t at = 0; at < count; at++) {
        edges[at] = any_id(model.edge_count, 10 * count);
        given[at] = any_value(capacities[at] = any_rank(), 10 * count);
    }
#define CAPACITIES(typed) (graph, edges, &typed(given[0]), count)
    const bool is_set = succeeded(TWIN(ssbp_graph_set_capacities, CAPACITIES));
    for (size_t at = 0; is_set && at < count; at++)
        model.ranks[edges[at]] = capacities[at];
    free(edges);
    free(capacities);
    free(given);
}

static void set_cost(void) {
    const uint32_t edge = any_id(model.edge_count, 10);
    const double cost = priced(pricing, (double)below(10) - 1);
    fault_if(cost < 0, SSBP_ERROR_INVALID_ARGUMENT);
    if (succeeded(one_in(2) ? ssbp_graph_set_cost(graph, edge, cost)
                            : ssbp_graph_set_costs(graph, edge, &cost, 1)))
        asked.costs[edge] = cost;
}

static void read_edge(void) {
    const uint32_t edge = any_id(model.edge_count, 10);
    uint32_t tail, head;
    value capacity;
    double cost;
#define READ(typed) (graph, edge, &tail, &head, &typed(capacity), &cost)
    if (succeeded(TWIN(ssbp_graph_edge, READ))) {
        CHECK(tail == model.tails[edge] && head == model.heads[edge] && cost == asked.costs[edge]);
        CHECK(capacity.integer == value_of(model.flags, model.ranks[edge]).integer);
    }
}

static int32_t report(void *context, double done) {
    CHECK(context == &model && done >= 0 && done <= 1);
    return cancels;
}

/* Gives a setter one of its `count` values, or one just outside them. */
static void choose(ssbp_status (*set)(ssbp_options *, int32_t), int32_t count, int32_t *held) {
    const int32_t choice = (int32_t)below(count + 2) - 1;
    fault_if(choice < 0 || choice >= count, SSBP_ERROR_INVALID_ARGUMENT);
    if (succeeded(set(options, choice)) && held)
        *held = choice;
}

static void set_options(void) {
    choose(ssbp_options_set_algorithm, COUNT(ENGINES), NULL);
    choose(ssbp_options_set_paths, 2, NULL);
    choose(ssbp_options_set_kernel, 4, NULL);
    choose(ssbp_options_set_policy, 3, &asked.policy);
    choose(ssbp_options_set_direction, 2, &direction);
    OK(ssbp_options_set_threads(options, one_in(8) ? UINT32_MAX : below(3)));
    OK(ssbp_options_set_thresholds(options, one_in(8) ? UINT32_MAX : below(5)));
    OK(ssbp_options_set_seed(options, seed));
    cancels = one_in(10);
    OK(ssbp_options_set_progress(options, cancels || one_in(2) ? report : NULL, &model));
    asked.floor = one_in(3) ? any_rank() : UNREACHABLE;
    OK(asked.floor == UNREACHABLE ? ssbp_options_clear_floor(options)
                                  : set_floor(options, model.flags, asked.floor));
}

static rank *initial_at(const uint32_t *sources, size_t count) {
    rank *widths = allocate(model.vertex_count, sizeof *widths);
    for (size_t at = 0; at < count; at++)
        widths[sources[at]] = UNLIMITED;
    return widths;
}

static void copy_widths(void) {
    const size_t count = model.vertex_count, room = count - (count > 0 && one_in(4));
    value *buffer = allocate(room, sizeof *buffer);
    fault_if(room < count, SSBP_ERROR_SHORT_BUFFER);
#define COPY(typed) (result, &typed(buffer[0]), room)
    succeeded(TWIN(ssbp_result_copy_widths, COPY));
    free(buffer);
}

static void read_route(const rank *widths) {
    const uint32_t vertex = any_id(model.vertex_count, 10);
    fault_if(!ssbp_result_parents(result, NULL), SSBP_ERROR_NOT_SOLVED);
    if (!succeeded(ssbp_result_route(result, vertex, route))) {
        check_route_is_empty(route);
        return;
    }
    size_t count;
    const uint32_t *vertices = ssbp_route_vertices(route, &count);
    const uint32_t far_end = count == 0 ? 0 : vertices[direction ? count - 1 : 0];
    CHECK(widths[vertex] == (direction ? check_route(&model, route, vertex, far_end)
                                       : check_route(&model, route, far_end, vertex)));
}

static void solve_sources(void) {
    const size_t count = one_in(2) ? 1 : below(4);
    uint32_t *sources = any_vertices(count);
    if (answered_without_limits(count == 1
                                    ? ssbp_solve(graph, *sources, options, result)
                                    : ssbp_solve_sources(graph, sources, count, options, result))) {
        rank *widths = initial_at(sources, count);
        check_solved(&asked, direction, widths, result);
        question_relax(&asked, direction, widths);
        copy_widths();
        read_route(widths);
        free(widths);
    } else {
        check_result_is_empty(result);
    }
    free(sources);
}

static void solve_initial(void) {
    const size_t count = model.vertex_count + one_in(10);
    fault_if(count != model.vertex_count, SSBP_ERROR_INVALID_ARGUMENT);
    rank *widths = allocate(count, sizeof *widths);
    value *initial = allocate(count, sizeof *initial);
    for (size_t at = 0; at < count; at++)
        initial[at] = any_value(widths[at] = one_in(4) ? any_rank() : UNREACHABLE, 10 * count);
#define INITIAL(typed) (graph, &typed(initial[0]), count, options, result)
    if (answered_without_limits(TWIN(ssbp_solve_initial, INITIAL))) {
        check_solved(&asked, direction, widths, result);
    } else {
        check_result_is_empty(result);
    }
    free(widths);
    free(initial);
}

static void solve_matrix(void) {
    const size_t rows = below(one_in(8) ? 40 : 4), columns = model.vertex_count;
    const size_t room = rows * columns - (rows * columns > 0 && one_in(10));
    fault_if(room < rows * columns, SSBP_ERROR_SHORT_BUFFER);
    uint32_t *sources = any_vertices(rows);
    value *matrix = allocate(room, sizeof *matrix);
#define MATRIX(typed)                                                                              \
    (graph, sources, rows, NULL, columns, options, result, &typed(matrix[0]), room)
    const bool is_filled = answered_without_limits(TWIN(ssbp_solve_matrix, MATRIX));
    for (size_t row = 0; is_filled && row < rows; row++) {
        rank *widths = initial_at(&sources[row], 1);
        question_relax(&asked, SSBP_DIRECTION_FROM_SOURCE, widths);
        for (size_t at = 0; at < columns; at++)
            CHECK(matrix[row * columns + at].integer == value_of(model.flags, widths[at]).integer);
        free(widths);
    }
    check_result_is_empty(result);
    free(sources);
    free(matrix);
}

int main(int count, char **arguments) {
    static void (*const actions[])(void) = {
        add_edges,      add_vertices,  build,         build,      build,         prepare,
        prepare,        set_capacity,  set_cost,      read_edge,  set_options,   set_options,
        solve_sources,  solve_sources, solve_pair,    solve_pair, solve_initial, solve_matrix,
        set_capacities, solve_several, solve_several, solve_cut,  solve_reason};
    static void (*const constraining[])(void) = {set_groups, set_transit,    read_access,
                                                 adjust,     set_exclusions, set_limits};
    CHECK(count == 3);
    seed = strtoull(arguments[1], NULL, 10);
    const long steps = atol(arguments[2]);
    OK(ssbp_options_new(&options));
    for (long step = 0; step < steps; step++) {
        NAME_CASE("seed %s, step %ld", arguments[1], step);
        if (step % 60 == 0)
            replace_graph();
        if (step % 470 == 0)
            replace_answers();
        /* Every other graph is free of constraints, which would turn its fast paths off. */
        if (step / 60 % 2 && one_in(3))
            constraining[below(COUNT(constraining))]();
        actions[below(COUNT(actions))]();
        CHECK(ssbp_graph_is_prepared(graph) == is_prepared);
    }
    CHECK(answers > steps / 10 && refusals > steps / 10);
    ssbp_graph_free(graph);
    ssbp_options_free(options);
    ssbp_result_free(result);
    ssbp_route_free(route);
    question_free(&asked);
    network_free(&model);
}
