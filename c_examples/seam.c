/* Joins two overlapping images along the seam that shows least, and draws that seam in red.
 *
 *     seam LEFT.pgm RIGHT.pgm OVERLAP > MOSAIC.ppm
 *
 * The images are plain (P2) PGM files of one height, and share OVERLAP columns. The eye finds a
 * seam by its worst pixel, so the best seam is a minimax route over the differences between them.
 */
#include "text.h"

struct image {
    uint32_t columns, rows, white;
    uint16_t *pixels;
};

static struct image read_image(const char *path) {
    struct text text = read_text(path);
    if (strcmp(read_word(any_line(&text), "the format"), "P2") != 0)
        fail_at(&text, "a plain PGM file starts with P2");
    struct image image;
    image.columns = (uint32_t)read_integer(any_line(&text), "the column count", 1, UINT16_MAX);
    image.rows = (uint32_t)read_integer(any_line(&text), "the row count", 1, UINT16_MAX);
    image.white = (uint32_t)read_integer(any_line(&text), "the value of white", 1, UINT16_MAX);
    image.pixels = resize(NULL, image.columns * image.rows, sizeof *image.pixels);
    for (uint32_t at = 0; at < image.columns * image.rows; at++)
        image.pixels[at] = (uint16_t)read_integer(any_line(&text), "the pixel", 0, image.white);
    if (has_word(&text) || next_line(&text))
        fail_at(&text, "there are more pixels than columns times rows");
    free(text.bytes);
    return image;
}

static int pixel(const struct image *image, uint32_t row, uint32_t column) {
    return image->pixels[row * image->columns + column];
}

/* What is known of a shared pixel: it is on the seam; the seam joins it to the pixel above. */
enum { ON_SEAM = 1, STEP_ABOVE = 2 };

/* Of the seams from the top row to the bottom whose worst pixel is least, marks a shortest. */
static void find_seam(const struct image *left, const struct image *right, uint32_t overlap,
                      uint8_t *marks) {
    const uint32_t shared = overlap * left->rows, shift = left->columns - overlap;
    uint16_t *differences = resize(NULL, shared, sizeof *differences);
    for (uint32_t at = 0; at < shared; at++)
        differences[at] = (uint16_t)abs(pixel(left, at / overlap, shift + at % overlap) -
                                        pixel(right, at / overlap, at % overlap));
    uint64_t *top = resize(NULL, 2 * overlap, sizeof *top), *bottom = top + overlap;
    for (uint32_t column = 0; column < overlap; column++)
        top[column] = column, bottom[column] = shared - overlap + column;

    ssbp_grid *grid;
    double worst;
    size_t length;
    const uint64_t shape[] = {left->rows, overlap};
    check(ssbp_grid_new(SSBP_CELL_U16, shape, 2, SSBP_GRID_MINIMAX, &grid));
    check_grid(grid, ssbp_grid_route(grid, differences, NULL, top, overlap, bottom, overlap, NULL,
                                     &worst));
    const uint64_t *seam = ssbp_grid_route_cells(grid, &length);
    marks[seam[0]] = ON_SEAM | STEP_ABOVE;
    for (size_t at = 1; at < length; at++) {
        marks[seam[at]] = ON_SEAM;
        if (seam[at] / overlap != seam[at - 1] / overlap)
            marks[seam[at] > seam[at - 1] ? seam[at] : seam[at - 1]] |= STEP_ABOVE;
    }
    fprintf(stderr, "the seam has %zu pixels, which differ by %.0f at worst\n", length, worst);
    ssbp_grid_free(grid);
    free(top);
    free(differences);
}

static void write_mosaic(const struct image *left, const struct image *right, uint32_t overlap,
                         const uint8_t *marks) {
    const uint32_t shift = left->columns - overlap, columns = shift + right->columns;
    printf("P3\n%" PRIu32 " %" PRIu32 "\n%" PRIu32 "\n", columns, left->rows, left->white);
    for (uint32_t row = 0; row < left->rows; row++) {
        /* The seam may turn upward, so the sides change at each of its vertical steps. */
        for (uint32_t column = 0, is_right = 0; column < columns; column++) {
            const int is_shared = column >= shift && column < left->columns;
            const int mark = is_shared ? marks[row * overlap + column - shift] : 0;
            const int grey =
                is_right ? pixel(right, row, column - shift) : pixel(left, row, column);
            printf("%d %d %d\n", mark ? (int)left->white : grey, mark ? 0 : grey, mark ? 0 : grey);
            is_right ^= (mark & STEP_ABOVE) != 0;
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 4)
        fail("usage: seam LEFT.pgm RIGHT.pgm OVERLAP > MOSAIC.ppm");
    const struct image left = read_image(argv[1]), right = read_image(argv[2]);
    if (left.rows != right.rows || left.white != right.white)
        fail("the images must have the same row count and the same value of white");
    const uint32_t most = left.columns < right.columns ? left.columns : right.columns;
    char *end;
    const unsigned long overlap = strtoul(argv[3], &end, 10);
    if (*end || overlap < 1 || overlap > most)
        fail("the overlap is \"%s\", not a whole number from 1 to %" PRIu32, argv[3], most);

    const size_t shared = overlap * left.rows;
    uint8_t *marks = memset(resize(NULL, shared, 1), 0, shared);
    find_seam(&left, &right, (uint32_t)overlap, marks);
    write_mosaic(&left, &right, (uint32_t)overlap, marks);

    free(marks);
    free(right.pixels);
    free(left.pixels);
    return finish();
}
