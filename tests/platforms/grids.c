/* Every grid call, on every type, kind and kernel, and on two threads. */
#include "../guest/common/land.h"
#include "parts.h"

static void check_land(struct land land, ssbp_options *options, size_t kernels, bool has_threads) {
    for (enum land_call call = FILL; call < (land.layers == 1 ? LAND_CALLS : FILL_BY_TILES); call++)
        for (size_t kernel = 0; kernel < kernels; kernel++) {
            NAME_CASE("grid call %d, type %d, flags %u", call, land.type, land.flags);
            OK(ssbp_options_set_kernel(options, KERNELS[kernel]));
            const long threads = threads_started();
            OK(land_run(&land, call, options));
            CHECK((threads_started() > threads) == has_threads);
            land_check(&land, call);
        }
    land_free(&land);
}

/* Tiles may be reduced on one platform and joined on another. This is the digest on x86-64. */
static void check_summary_bytes(void) {
    struct land land = land_random(SSBP_CELL_FLOAT, 0, 1, 40, 50);
    OK(ssbp_grid_reduce_tile(land.grid, land.cells, land.mask, SSBP_SIDE_TOP | SSBP_SIDE_LEFT,
                             NULL));
    size_t size;
    const uint8_t *summary = ssbp_grid_summary(land.grid, &size);
    uint32_t digest = 0;
    while (size-- > 0)
        digest = 31 * digest + summary[size];
    NAME_CASE("a summary whose digest is %u", digest);
    CHECK(digest == 4139606136u);
    land_free(&land);
}

static void check_grid_sizes(void) {
    const size_t half = SIZE_MAX / 2;
    double cell = 0;
    ssbp_grid *grid;
    NAME_CASE("a grid of too many cells, and one of too many bytes");
    EXPECT(SSBP_ERROR_TOO_LARGE,
           ssbp_grid_new(SSBP_CELL_U8, (uint64_t[]){half + 2, 2}, 2, 0, &grid));
    OK(ssbp_grid_new(SSBP_CELL_DOUBLE, (uint64_t[]){half / 4 + 2, 1}, 2, 0, &grid));
    EXPECT(SSBP_ERROR_TOO_LARGE, ssbp_grid_fill(grid, &cell, NULL, NULL, &cell));
    ssbp_grid_free(grid);
}

void check_grids(void) {
    ssbp_options *options;
    OK(ssbp_options_new(&options));
    OK(ssbp_options_set_threads(options, 2));
    for (int32_t type = 0; type < CELL_TYPES; type++)
        for (uint32_t flags = 0; flags < GRID_KINDS; flags++) {
            const bool is_solid = (type + flags + flags / 2) % 3 == 0;
            check_land(is_solid ? land_random(type, flags, 4, 5, 66)
                                : land_random(type, flags, 1, 17, 40),
                       options, COUNT(KERNELS), false);
        }
    const uint32_t terrain = SSBP_GRID_MINIMAX | SSBP_GRID_ALL_NEIGHBOURS;
    check_land(land_random(SSBP_CELL_FLOAT, terrain, 1, 300, 600), options, 1, true);
    ssbp_options_free(options);
    check_summary_bytes();
    check_grid_sizes();
}
