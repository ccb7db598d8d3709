#include "land.h"

#include <math.h>

/* Heights are from 1 to HIGHEST. A cell without data has 0 or WALL. */
#define HIGHEST 12
#define WALL 255
#define NO_DATA 100
#define UNWRITTEN 0xAB

static size_t item_bytes(const struct land *land) {
    static const size_t bytes[CELL_TYPES] = {1, 1, 2, 2, 4, 4, 4, 8};
    return bytes[land->type];
}

static size_t array_bytes(const struct land *land) {
    return (land->count + land->count / land->columns) * item_bytes(land);
}

static size_t offset(const struct land *land, size_t cell) {
    return (cell + cell / land->columns) * item_bytes(land);
}

/* Values cross 0 or the top bit, and differ in more than one byte. */
static double value_of(const struct land *land, int height) {
    static const double steps[CELL_TYPES] = {19, 19, 5000, 5000, 3e8, 3e8, 0.375, 1e-300};
    const bool is_unsigned = land->type < SSBP_CELL_FLOAT && land->type % 2 == 0;
    const int rank = land->flags & SSBP_GRID_MINIMAX ? height : HIGHEST + 1 - height;
    return (rank - (is_unsigned ? 0 : HIGHEST / 2)) * steps[land->type];
}

static void store(const struct land *land, void *place, double value) {
    switch (land->type) {
#define CASE(name, type)                                                                           \
    case SSBP_CELL_##name:                                                                         \
        *(type *)place = (type)value;                                                              \
        break
        CASE(U8, uint8_t);
        CASE(I8, int8_t);
        CASE(U16, uint16_t);
        CASE(I16, int16_t);
        CASE(U32, uint32_t);
        CASE(I32, int32_t);
        CASE(FLOAT, float);
        CASE(DOUBLE, double);
    }
}

static ssbp_status open_grid(const struct land *land, size_t rows, size_t columns,
                             ssbp_grid **out) {
    const uint64_t shape[] = {land->layers, rows, columns};
    const bool is_flat = land->layers == 1;
    const ssbp_status status =
        ssbp_grid_new(land->type, shape + is_flat, 3 - is_flat, land->flags, out);
    if (status == SSBP_OK) {
        const uint32_t spaced = SSBP_ARRAY_CELLS | SSBP_ARRAY_INITIAL | SSBP_ARRAY_ANSWER;
        OK(ssbp_grid_set_strides(*out, spaced, land->columns + 1, 0));
        OK(ssbp_grid_set_strides(*out, SSBP_ARRAY_MASK, land->columns, 0));
        OK(ssbp_grid_set_no_data(*out, NO_DATA));
    }
    return status;
}

struct land land_random(int32_t type, uint32_t flags, size_t layers, size_t rows, size_t columns) {
    const size_t count = layers * rows * columns;
    struct land land = {.type = type,
                        .flags = flags,
                        .layers = layers,
                        .rows = rows,
                        .columns = columns,
                        .count = count,
                        .flooded = LAND_CALLS};
    uint64_t state = count + GRID_KINDS * (uint64_t)type + flags;
    land.heights = allocate(count, 1), land.starts = allocate(count, 1);
    land.mask = allocate(count, 1), land.levels = allocate(count, 1);
    land.cells = allocate(array_bytes(&land), 1), land.initial = allocate(array_bytes(&land), 1);
    land.answer = allocate(array_bytes(&land), 1);
    for (size_t cell = 0; cell < count; cell++) {
        const int height = 1 + (int)random_below(&state, HIGHEST);
        const uint32_t fate = random_below(&state, 200);
        land.starts[cell] = fate % 16 == 5 ? 1 + random_below(&state, HIGHEST) : HIGHEST;
        land.heights[cell] = fate > 2 ? height : flags & SSBP_GRID_NO_DATA_WALL ? WALL : 0;
        land.mask[cell] = fate == 0 ? 128 : 0;
        const double gap = fate == 1 && type >= SSBP_CELL_FLOAT ? NAN : NO_DATA;
        store(&land, land.cells + offset(&land, cell),
              fate == 1 || fate == 2 ? gap : value_of(&land, height));
        store(&land, land.initial + offset(&land, cell), value_of(&land, land.starts[cell]));
    }
    for (size_t end = 0; end < COUNT(land.ends); end++)
        land.ends[end] = random_below(&state, (uint32_t)count);
    OK(open_grid(&land, rows, columns, &land.grid));
    return land;
}

void land_free(struct land *land) {
    void *arrays[] = {land->heights, land->starts,  land->mask,  land->levels,
                      land->cells,   land->initial, land->answer};
    for (size_t at = 0; at < COUNT(arrays); at++)
        free(arrays[at]);
    ssbp_grid_free(land->grid);
}

/* Four tiles, each a window on the whole arrays. */
static ssbp_status fill_by_tiles(struct land *land, const ssbp_options *options) {
    static uint8_t room[4][1 << 14];
    /* At odd addresses, which the library must allow. */
    uint8_t *summaries[] = {room[0] + 1, room[1] + 1, room[2] + 1, room[3] + 1};
    size_t sizes[4], firsts[4];
    ssbp_grid *tiles[4] = {NULL};
    ssbp_status status = SSBP_OK;
    for (int tile = 0; tile < 4 && !status; tile++) {
        const bool is_low = tile / 2, is_right = tile % 2;
        const size_t row = land->rows / 8, column = land->columns / 8;
        firsts[tile] = is_low * row * land->columns + is_right * column;
        status = open_grid(land, is_low ? land->rows - row : row + 1,
                           is_right ? land->columns - column : column + 1, &tiles[tile]);
        const uint32_t sides = (is_low ? SSBP_SIDE_TOP : SSBP_SIDE_BOTTOM) |
                               (is_right ? SSBP_SIDE_LEFT : SSBP_SIDE_RIGHT);
        if (!status)
            status = ssbp_grid_reduce_tile(tiles[tile], land->cells + offset(land, firsts[tile]),
                                           land->mask + firsts[tile], sides, options);
        const uint8_t *summary = ssbp_grid_summary(tiles[tile], &sizes[tile]);
        CHECK(sizes[tile] < sizeof room[0] && (summary == NULL) == (status != SSBP_OK));
        if (summary)
            memcpy(summaries[tile], summary, sizes[tile]);
    }
    if (!status)
        status = ssbp_grid_join_tiles(land->grid, summaries, sizes, 2, 2, options);
    for (int tile = 0; tile < 4; tile++) {
        if (!status) {
            const size_t start = offset(land, firsts[tile]);
            status =
                ssbp_grid_finish_tile(tiles[tile], land->cells + start, land->mask + firsts[tile],
                                      summaries[tile], sizes[tile], options, land->answer + start);
        }
        ssbp_grid_free(tiles[tile]);
    }
    return status;
}

ssbp_status land_run(struct land *land, enum land_call call, const ssbp_options *options) {
    memset(land->answer, UNWRITTEN, array_bytes(land));
    const uint64_t *ends = land->ends;
    switch (call) {
    case FILL:
        return ssbp_grid_fill(land->grid, land->cells, land->mask, options, land->answer);
    case FILL_OUTLETS:
        return ssbp_grid_fill_outlets(land->grid, land->cells, land->mask, ends, 2, options,
                                      land->answer);
    case RECONSTRUCT:
        return ssbp_grid_reconstruct(land->grid, land->cells, land->mask, land->initial, options,
                                     land->answer);
    case GRID_ROUTE:
        return ssbp_grid_route(land->grid, land->cells, land->mask, ends, 2, ends + 2, 2, options,
                               &land->width);
    default:
        return fill_by_tiles(land, options);
    }
}

bool land_is_unanswered(const struct land *land) {
    return land->answer[0] == UNWRITTEN &&
           memcmp(land->answer, land->answer + 1, array_bytes(land) - 1) == 0;
}

/* Returns how many there are. */
static size_t list_neighbours(const struct land *land, size_t cell, size_t neighbours[26]) {
    const size_t layer = cell / land->columns / land->rows, row = cell / land->columns % land->rows;
    size_t count = 0;
    for (size_t way = 0; way < 27; way++) {
        const size_t to[] = {layer + way / 9 - 1, row + way / 3 % 3 - 1,
                             cell % land->columns + way % 3 - 1};
        const int moves = (way / 9 != 1) + (way / 3 % 3 != 1) + (way % 3 != 1);
        const bool is_near = moves == 1 || (moves > 1 && land->flags & SSBP_GRID_ALL_NEIGHBOURS);
        if (is_near && to[0] < land->layers && to[1] < land->rows && to[2] < land->columns)
            neighbours[count++] = (to[0] * land->rows + to[1]) * land->columns + to[2];
    }
    return count;
}

static bool is_border(const struct land *land, size_t cell) {
    const size_t line = cell / land->columns;
    const bool is_lid =
        land->layers > 1 && (line < land->rows || line >= (land->layers - 1) * land->rows);
    return is_lid || (cell + 1) % land->columns <= 1 || (line + 1) % land->rows <= 1;
}

static uint8_t higher(uint8_t one, uint8_t other) {
    return one > other ? one : other;
}

static uint8_t first_level(const struct land *land, enum land_call call, size_t cell) {
    const uint8_t height = land->heights[cell];
    const bool is_end = cell == land->ends[0] || cell == land->ends[1];
    if (call == GRID_ROUTE)
        return is_end ? height : WALL;
    if (call == RECONSTRUCT && height != 0)
        return higher(height, land->starts[cell]);
    return height == 0 || (call == FILL_OUTLETS ? is_end : is_border(land, cell)) ? height : WALL;
}

/* Lets the water rise a step at a time. */
static void flood(struct land *land, enum land_call call) {
    size_t *stack = allocate(land->count, sizeof *stack), neighbours[26];
    for (size_t cell = 0; cell < land->count; cell++)
        land->levels[cell] = first_level(land, call, cell);
    for (uint8_t level = 0; level <= HIGHEST; level++) {
        size_t size = 0;
        for (size_t cell = 0; cell < land->count; cell++)
            if (land->levels[cell] == level)
                stack[size++] = cell;
        while (size > 0)
            for (size_t left = list_neighbours(land, stack[--size], neighbours); left-- > 0;) {
                const size_t next = neighbours[left];
                const uint8_t offer = higher(level, land->heights[next]);
                if (offer < land->levels[next] && (land->levels[next] = offer) == level)
                    stack[size++] = next;
            }
    }
    free(stack);
    land->flooded = call;
}

static void check_grid_route(const struct land *land) {
    const uint8_t *levels = land->levels;
    const uint64_t *ends = land->ends;
    const uint8_t level = levels[ends[2]] < levels[ends[3]] ? levels[ends[2]] : levels[ends[3]];
    const double worst = land->flags & SSBP_GRID_MINIMAX ? INFINITY : -INFINITY;
    CHECK(land->width == (level == WALL ? worst : level == 0 ? -worst : value_of(land, level)));
    size_t count, neighbours[26];
    const uint64_t *cells = ssbp_grid_route_cells(land->grid, &count);
    CHECK((count == 0) == (level == WALL));
    for (size_t at = 0; at < count; at++) {
        bool follows = at == 0 && (cells[0] == ends[0] || cells[0] == ends[1]);
        for (size_t left = at ? list_neighbours(land, cells[at - 1], neighbours) : 0; left-- > 0;)
            follows |= neighbours[left] == cells[at];
        CHECK(follows && land->heights[cells[at]] <= level);
        CHECK(at + 1 < count || cells[at] == ends[2] || cells[at] == ends[3]);
    }
}

void land_check(struct land *land, enum land_call call) {
    if (land->flooded != call)
        flood(land, call);
    if (call == GRID_ROUTE) {
        check_grid_route(land);
        return;
    }
    void *expected = allocate(1, sizeof(double));
    for (size_t cell = 0; cell < land->count; cell++) {
        const size_t at = offset(land, cell), bytes = item_bytes(land);
        memcpy(expected, land->cells + at, bytes);
        if (land->heights[cell] != 0 && land->levels[cell] != WALL)
            store(land, expected, value_of(land, land->levels[cell]));
        CHECK(memcmp(land->answer + at, expected, bytes) == 0);
        CHECK((cell + 1) % land->columns != 0 || land->answer[at + bytes] == UNWRITTEN);
    }
    free(expected);
}
