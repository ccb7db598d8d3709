/* Fills the depressions of an elevation grid, so that water can run off from every cell.
 *
 *     fill_terrain outlet|wall GRID.asc > FILLED.asc
 *
 * Water stands at the highest point of its lowest way out: a minimax width. It moves to any of
 * eight neighbours, and leaves at the border. The first argument says what a cell without data is:
 * an outlet, such as the sea, or a wall. What walls shut in is left as it is. Both files are ESRI
 * ASCII grids.
 */
#include <ctype.h>

#include "text.h"

#define MOST_KEYWORDS 6

struct grid {
    uint32_t columns, rows;
    double no_data;
    size_t cells;
    double *heights;
    /* The header, to be written out again. */
    const char *keywords[MOST_KEYWORDS];
    double values[MOST_KEYWORDS];
    int keyword_count;
};

/* Whether the text goes on with a word that starts so, in either case. */
static int comes_next(struct text *text, const char *start) {
    const char *word = any_line(text)->next_word;
    for (; *start && tolower((unsigned char)*word) == *start; word++)
        start++;
    return *start == '\0';
}

static void read_header(struct text *text, struct grid *grid) {
    for (; grid->keyword_count < MOST_KEYWORDS; grid->keyword_count++) {
        uint32_t *size = comes_next(text, "ncols")   ? &grid->columns
                         : comes_next(text, "nrows") ? &grid->rows
                                                     : NULL;
        const int is_no_data = comes_next(text, "nodata");
        if (!size && !is_no_data && !comes_next(text, "xll") && !comes_next(text, "yll") &&
            !comes_next(text, "cellsize"))
            break;
        const char *keyword = read_word(text, "a keyword");
        if (size)
            *size = (uint32_t)read_integer(text, keyword, 1, UINT32_MAX);
        const double value = size ? *size : read_double(text, keyword);
        if (is_no_data)
            grid->no_data = value;
        grid->keywords[grid->keyword_count] = keyword;
        grid->values[grid->keyword_count] = value;
    }
    const uint64_t cells = (uint64_t)grid->columns * grid->rows;
    if (cells == 0)
        fail_at(text, "an ESRI ASCII grid starts with ncols and nrows");
    if (cells > text->size)
        fail("%s: the header asks for too many cells: %" PRIu64, text->path, cells);
    grid->cells = (size_t)cells;
}

static struct grid read_grid(struct text *text) {
    struct grid grid = {.no_data = -9999};
    read_header(text, &grid);
    grid.heights = resize(NULL, grid.cells, sizeof *grid.heights);
    for (size_t cell = 0; cell < grid.cells; cell++)
        grid.heights[cell] = read_double(any_line(text), "the height");
    if (has_word(text) || next_line(text))
        fail_at(text, "there are more heights than ncols times nrows");
    return grid;
}

static void fill(const struct grid *grid, int is_wall, double *filled) {
    const uint64_t shape[] = {grid->rows, grid->columns};
    const uint32_t flags =
        SSBP_GRID_MINIMAX | SSBP_GRID_ALL_NEIGHBOURS | (is_wall ? SSBP_GRID_NO_DATA_WALL : 0);
    ssbp_grid *solver;
    check(ssbp_grid_new(SSBP_CELL_DOUBLE, shape, 2, flags, &solver));
    check_grid(solver, ssbp_grid_set_no_data(solver, grid->no_data));
    check_grid(solver, ssbp_grid_fill(solver, grid->heights, NULL, NULL, filled));
    ssbp_grid_free(solver);
}

static void write_grid(const struct grid *grid, const double *filled) {
    for (int at = 0; at < grid->keyword_count; at++) {
        printf("%s ", grid->keywords[at]);
        print_double(0, grid->values[at]);
        putchar('\n');
    }
    size_t raised = 0;
    for (size_t cell = 0; cell < grid->cells; cell++) {
        raised += filled[cell] > grid->heights[cell];
        print_double(0, filled[cell]);
        putchar((cell + 1) % grid->columns ? ' ' : '\n');
    }
    fprintf(stderr, "cells raised: %zu\n", raised);
}

int main(int argc, char **argv) {
    if (argc != 3 || (strcmp(argv[1], "outlet") != 0 && strcmp(argv[1], "wall") != 0))
        fail("usage: fill_terrain outlet|wall GRID.asc > FILLED.asc");
    struct text text = read_text(argv[2]);
    const struct grid grid = read_grid(&text);

    double *filled = resize(NULL, grid.cells, sizeof *filled);
    fill(&grid, strcmp(argv[1], "wall") == 0, filled);
    write_grid(&grid, filled);

    free(filled);
    free(grid.heights);
    free(text.bytes);
    return finish();
}
