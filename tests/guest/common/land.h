/* A random grid of any type, every call that takes one, and the right answers by flooding. */
#ifndef LAND_H
#define LAND_H

#include "check.h"

#define CELL_TYPES 8
/* Every combination of the SSBP_GRID flags is less than this. */
#define GRID_KINDS 8

enum land_call { FILL, FILL_OUTLETS, RECONSTRUCT, GRID_ROUTE, FILL_BY_TILES, LAND_CALLS };

/* Its arrays have a spare item after each row, but for `mask`. */
struct land {
    int32_t type;
    uint32_t flags;
    /* One layer means two dimensions. */
    size_t layers, rows, columns, count;
    /* Each cell's height and initial value, with the best lowest. */
    uint8_t *heights, *starts;
    uint8_t *mask;
    unsigned char *cells, *initial, *answer;
    /* Two sources, which are also the outlets, and two targets. */
    uint64_t ends[4];
    ssbp_grid *grid;
    double width;
    /* What the flood gives for the call last checked. */
    enum land_call flooded;
    uint8_t *levels;
};

struct land land_random(int32_t type, uint32_t flags, size_t layers, size_t rows, size_t columns);
void land_free(struct land *land);

/* FILL_BY_TILES needs one layer. Allocates nothing but through the library. */
ssbp_status land_run(struct land *land, enum land_call call, const ssbp_options *options);
/* Checks the answer of a run that succeeded. */
void land_check(struct land *land, enum land_call call);
bool land_is_unanswered(const struct land *land);

#endif
