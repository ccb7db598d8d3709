/* Misuse of grids. None may write to the answer. */
#include "refusal.h"

#include <math.h>

#define GRID_SAYS(...) REFUSED_WITH(ssbp_grid_error(grid), __VA_ARGS__)

/* For faults that are found only once memory has been taken. */
#define LATER_SAYS(status, call, part)                                                             \
    do {                                                                                           \
        EXPECT(SSBP_ERROR_##status, ssbp_##call);                                                  \
        check_message(__FILE__, __LINE__, ssbp_grid_error(grid), part);                            \
    } while (0)

static const uint64_t SHAPE[] = {3, 3, 3, 3};
static const int16_t PIT[] = {9, 9, 9, 9, 1, 9, 9, 9, 9};

static void misuse_new(void) {
    ssbp_grid *grid = NULL;
    REFUSED(NULL_POINTER, grid_new(SSBP_CELL_U8, SHAPE, 2, 0, NULL));
    REFUSED(NULL_POINTER, grid_new(SSBP_CELL_U8, NULL, 2, 0, &grid));
    REFUSED(INVALID_ARGUMENT, grid_new(-1, SHAPE, 2, 0, &grid));
    REFUSED(INVALID_ARGUMENT, grid_new(SSBP_CELL_DOUBLE + 1, SHAPE, 2, 0, &grid));
    REFUSED(INVALID_ARGUMENT, grid_new(SSBP_CELL_U8, SHAPE, 2, 8, &grid));
    REFUSED(INVALID_ARGUMENT, grid_new(SSBP_CELL_U8, SHAPE, 1, 0, &grid));
    REFUSED(INVALID_ARGUMENT, grid_new(SSBP_CELL_U8, SHAPE, SIZE_MAX, 0, &grid));
    REFUSED(TOO_LARGE, grid_new(SSBP_CELL_U8, (uint64_t[]){UINT64_MAX, 2}, 2, 0, &grid));
    REFUSED(NULL_POINTER, grid_fill(NULL, PIT, NULL, NULL, &grid));
    CHECK(grid == NULL && ssbp_grid_route_cells(NULL, NULL) == NULL);
    ssbp_grid_free(NULL);
}

static void misuse_tiles(ssbp_grid *grid, int16_t *answer) {
    uint8_t copy[400];
    size_t sizes[2];
    GRID_SAYS(INVALID_ARGUMENT, grid_reduce_tile(grid, PIT, NULL, 16, NULL), "unknown sides 16");
    OK(ssbp_grid_reduce_tile(grid, PIT, NULL, SSBP_SIDE_RIGHT, NULL));
    const uint8_t *summary = ssbp_grid_summary(grid, sizes);
    memcpy(copy, summary, sizes[1] = sizes[0]);
    GRID_SAYS(NULL_POINTER, grid_join_tiles(grid, NULL, sizes, 1, 1, NULL), "summaries is NULL");
    CHECK(ssbp_grid_summary(grid, NULL) == NULL);
    uint8_t *same[] = {copy, copy + 1}, *missing[] = {copy, NULL};
    GRID_SAYS(TOO_LARGE, grid_join_tiles(grid, same, sizes, SIZE_MAX, 2, NULL), "too large");
    LATER_SAYS(INVALID_ARGUMENT, grid_join_tiles(grid, same, sizes, 1, 2, NULL), "overlap");
    LATER_SAYS(NULL_POINTER, grid_join_tiles(grid, missing, sizes, 1, 2, NULL), "summary is NULL");
    LATER_SAYS(INVALID_ARGUMENT, grid_join_tiles(grid, same, sizes, 1, 1, NULL), "no neighbour");
    OK(ssbp_grid_join_tiles(grid, NULL, NULL, 0, 5, NULL));
    ssbp_options *floored;
    OK(ssbp_options_new(&floored));
    OK(ssbp_options_set_floor(floored, 1));
    LATER_SAYS(INVALID_ARGUMENT, grid_join_tiles(grid, same, sizes, 1, 1, floored), "a floor");
    ssbp_options_free(floored);
    GRID_SAYS(INVALID_ARGUMENT, grid_finish_tile(grid, PIT, NULL, copy, sizes[0], NULL, answer),
              "not been joined");
}

void misuse_grids(void) {
    misuse_new();
    ssbp_grid *grid;
    OK(ssbp_grid_new(SSBP_CELL_I16, SHAPE, 2, SSBP_GRID_MINIMAX, &grid));
    int16_t answer[20] = {0};
    const uint64_t outside = 9;
    GRID_SAYS(INVALID_ARGUMENT, grid_set_no_data(grid, 32768), "from -32768 to 32767");
    GRID_SAYS(INVALID_ARGUMENT, grid_set_strides(grid, 16, 3, 0), "unknown arrays 16");
    GRID_SAYS(INVALID_ARGUMENT, grid_set_strides(grid, SSBP_ARRAY_CELLS, 2, 0), "row stride of 2");
    GRID_SAYS(TOO_LARGE, grid_set_strides(grid, SSBP_ARRAY_CELLS, (uint64_t)-3, 0), "too large");
    GRID_SAYS(NULL_POINTER, grid_fill(grid, NULL, NULL, NULL, answer), "cells is NULL");
    GRID_SAYS(NULL_POINTER, grid_fill(grid, PIT, NULL, NULL, NULL), "answer is NULL");
    GRID_SAYS(NULL_POINTER, grid_reconstruct(grid, PIT, NULL, NULL, NULL, answer), "initial is");
    GRID_SAYS(NULL_POINTER, grid_fill_outlets(grid, PIT, NULL, NULL, 1, NULL, answer), "outlets");
    GRID_SAYS(INVALID_ARGUMENT, grid_fill(grid, PIT, NULL, NULL, (char *)answer + 1), "aligned");
    GRID_SAYS(INVALID_ARGUMENT, grid_fill(grid, answer + 8, NULL, NULL, answer),
              "overlaps the cells");
    GRID_SAYS(INVALID_ARGUMENT, grid_fill(grid, PIT, (uint8_t *)answer, NULL, answer), "the mask");
    GRID_SAYS(INVALID_ARGUMENT, grid_reconstruct(grid, PIT, NULL, answer, NULL, answer + 8),
              "overlaps the initial");
    GRID_SAYS(OUT_OF_RANGE, grid_fill_outlets(grid, PIT, NULL, &outside, 1, NULL, answer),
              "outlet 9");
    misuse_tiles(grid, answer);
    CHECK(memcmp(answer, (int16_t[20]){0}, sizeof answer) == 0);

    /* No refused setting has stuck. The ends of a route may be the last route's own cells. */
    OK(ssbp_grid_fill(grid, PIT, NULL, NULL, answer));
    CHECK(answer[4] == 9 && !*ssbp_grid_error(grid));
    OK(ssbp_grid_route(grid, PIT, NULL, SHAPE, 1, (uint64_t[]){5}, 1, NULL, NULL));
    const uint64_t *last = ssbp_grid_route_cells(grid, NULL);
    double width = NAN;
    OK(ssbp_grid_route(grid, PIT, NULL, last + 1, 1, last + 1, 2, NULL, &width));
    CHECK(width == 1 && *ssbp_grid_route_cells(grid, NULL) == 4);
    GRID_SAYS(OUT_OF_RANGE, grid_route(grid, PIT, NULL, SHAPE, 1, &outside, 1, NULL, &width),
              "target 9");
    CHECK(width == 1 && ssbp_grid_route_cells(grid, NULL) == NULL);
    ssbp_grid_free(grid);
}
