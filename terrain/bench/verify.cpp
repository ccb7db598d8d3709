// verify TERRAIN FILLED: proves a filling right, in memory for a few rows, and prints how many
// cells it raised. It shares nothing with the library. It takes eight neighbours, Float32 and no
// no-data.
//
// A filling is right exactly when:
//   1. the border is unchanged, and each other cell is at its own height or its lowest neighbour's
//      level, whichever is greater; and
//   2. each flat, a connected set of cells at one level, touches the border or a lower cell.
// By 2, water leaves every cell without climbing, so no level is too low. By 1, following any
// cell's best way out, none is too high.
#include <gdal_priv.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>

namespace {

[[noreturn]] void fail(const char *message, int row) {
    std::fprintf(stderr, "row %d: %s\n", row, message);
    std::exit(1);
}

class Rows {
public:
    explicit Rows(const char *name)
        : file_(GDALDataset::Open(name, GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR)) {
        if (!file_)
            fail("cannot open", 0);
        width = file_->GetRasterXSize();
        height = file_->GetRasterYSize();
    }

    int width, height;

    /// Rows must be asked for in order.
    std::vector<float> row(int y) {
        if (y % band == 0) {
            const int count = std::min(band, height - y);
            cells_.resize(size_t(count) * width);
            if (GDALRasterIO(file_->GetRasterBand(1), GF_Read, 0, y, width, count, cells_.data(),
                             width, count, GDT_Float32, 0, 0) != CE_None)
                fail("cannot read", y);
        }
        const float *start = &cells_[size_t(y % band) * width];
        return {start, start + width};
    }

private:
    static constexpr int band = 256;
    GDALDatasetUniquePtr file_;
    std::vector<float> cells_;
};

/// Follows flats down the raster, as sets of the cells that have no way down of their own.
/// Such cells are at one level wherever they touch, since neither is lower than the other.
class Flats {
public:
    explicit Flats(int width) : above_(width, none), here_(width, none) {}

    /// `drains` is whether a neighbour at the same level has a way down.
    void add(int x, bool drains) {
        int set = here_[x - 1];
        if (set == none) {
            set = int(parents_.size());
            parents_.push_back(set);
            drains_.push_back(false);
        }
        here_[x] = set = find(set);
        for (const int other : {above_[x - 1], above_[x], above_[x + 1]})
            if (other != none) {
                drains |= drains_[find(other)];
                parents_[find(other)] = set;
            }
        drains_[set] |= drains;
    }

    /// Returns false if a flat has ended with no way out.
    bool end_row() {
        std::vector<int> renamed(parents_.size(), none);
        std::vector<char> drains;
        for (int &set : here_)
            if (set != none) {
                const int root = find(set);
                if (renamed[root] == none) {
                    renamed[root] = int(drains.size());
                    drains.push_back(drains_[root]);
                }
                set = renamed[root];
            }
        for (int set = 0; set < int(parents_.size()); set++)
            if (parents_[set] == set && renamed[set] == none && !drains_[set])
                return false;
        drains_.swap(drains);
        parents_.resize(drains_.size());
        std::iota(parents_.begin(), parents_.end(), 0);
        above_.swap(here_);
        std::fill(here_.begin(), here_.end(), none);
        return true;
    }

private:
    static constexpr int none = -1;
    std::vector<int> above_, here_, parents_;
    std::vector<char> drains_;

    int find(int set) {
        while (parents_[set] != set)
            set = parents_[set] = parents_[parents_[set]];
        return set;
    }
};

struct Row {
    std::vector<float> levels;
    std::vector<float> exits; ///< a cell's level if it has a way down, and otherwise infinity
};

float least_around(const float *above, const float *here, const float *below, int x) {
    const auto least = [](float a, float b) { return a < b ? a : b; };
    const auto of_three = [&](const float *row) {
        return least(least(row[x - 1], row[x]), row[x + 1]);
    };
    return least(least(of_three(above), of_three(below)), least(here[x - 1], here[x + 1]));
}

/// Checks the first rule, sets the row's exits, and returns how many of its cells were raised.
int check_levels(int y, const std::vector<float> &heights, const Row &above, Row &row,
                 const Row &below) {
    const int width = int(heights.size());
    const float *levels = row.levels.data();
    row.exits = row.levels;
    if (above.levels.empty() || below.levels.empty() || width < 3) {
        if (row.levels != heights)
            fail("the border has changed", y);
        return 0;
    }
    int raised = 0, wrong = levels[0] != heights[0] || levels[width - 1] != heights[width - 1];
    for (int x = 1; x < width - 1; x++) {
        const float least = least_around(above.levels.data(), levels, below.levels.data(), x);
        wrong += levels[x] != std::max(heights[x], least);
        raised += levels[x] > heights[x];
        row.exits[x] = least < levels[x] ? levels[x] : INFINITY;
    }
    if (wrong)
        fail("a level is neither the cell's height nor its lowest neighbour's level", y);
    return raised;
}

} // namespace

int main(int count, char **words) {
    if (count != 3) {
        std::fputs("usage: verify TERRAIN FILLED\n", stderr);
        return 2;
    }
    GDALAllRegister();
    Rows terrain(words[1]), filled(words[2]);
    const int width = terrain.width, height = terrain.height;
    if (filled.width != width || filled.height != height)
        fail("the sizes differ", 0);
    GDALSetCacheMax64(GIntBig(width + 4096) * 256 * 8);

    Flats flats(width);
    long long raised = 0;
    Row second_above, above, row, below{filled.row(0), {}};
    for (int y = 0; y < height; y++) {
        second_above = std::move(above);
        above = std::move(row);
        row = std::move(below);
        below = {y + 1 < height ? filled.row(y + 1) : std::vector<float>(), {}};
        raised += check_levels(y, terrain.row(y), above, row, below);
        // The row above now has exits on both sides.
        for (int x = 1; y >= 2 && x < width - 1; x++)
            if (above.exits[x] == INFINITY)
                flats.add(x, least_around(second_above.exits.data(), above.exits.data(),
                                          row.exits.data(), x) == above.levels[x]);
        if (!flats.end_row())
            fail("a flat has no way out", y - 2);
    }
    if (!flats.end_row())
        fail("a flat has no way out", height - 2);
    std::printf("%lld cells raised\n", raised);
}
