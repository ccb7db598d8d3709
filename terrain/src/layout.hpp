// How the raster is cut.
//
//   block   what the output compresses as one
//   patch   what a thread reads and writes at once: whole blocks, so none is compressed twice
//   tile    what the library takes: a patch, or a part of one if tiles are smaller than a block
//   run     neighbouring patches that go to one thread, because they share blocks of the input
//
// Neighbouring tiles share a row or column, and so do patches. The later one owns it.
#pragma once

#include "window.hpp"

constexpr int64_t block_side = 256;

/// The cuts along the rows, or along the columns.
struct Axis {
    int64_t length = 1, patch = block_side, tile = block_side, run = 1;

    static Axis with_tiles(int64_t length, int64_t side) {
        if (side >= length - 1) {
            const int64_t all = divide_up(length, block_side) * block_side;
            return {length, all, all};
        }
        const int64_t patch = std::max(side - side % block_side, block_side);
        return {length, patch, std::min(side, patch)};
    }

    /// How many steps of `step` cover `cells` cells, if each starts on the last one's end.
    static int64_t steps(int64_t cells, int64_t step) {
        return std::max<int64_t>(divide_up(cells - 1, step), 1);
    }

    int64_t patches() const { return steps(length, patch); }
    int64_t runs() const { return divide_up(patches(), run); }
    int64_t first_tile(int64_t index) const { return index * divide_up(patch, tile); }
    int64_t tiles() const {
        const int64_t last = patches() - 1;
        return first_tile(last) + steps(length - last * patch, tile);
    }
};

struct Tile {
    Window window;
    size_t index; ///< in the row-major table of all tiles
};

struct Layout {
    Axis across, down;

    Window whole() const { return {0, 0, across.length, down.length}; }
    int64_t patches() const { return across.patches() * down.patches(); }
    int64_t tiles() const { return across.tiles() * down.tiles(); }
    int64_t runs() const { return across.runs() * down.runs(); }

    /// With the row and column that it shares.
    Window patch(int64_t index) const {
        return covered({index % across.patches(), index / across.patches(), 1, 1});
    }

    /// Without them. These windows hold each cell once.
    Window owned(int64_t index) const {
        Window window = patch(index);
        window.width -= window.x + window.width < across.length;
        window.height -= window.y + window.height < down.length;
        return window;
    }

    Window run(int64_t index) const { return covered(patches_of(index)); }

    template <class Visit> void each_patch(int64_t run, Visit visit) const {
        patches_of(run).cut(1, 1, [&](const Window &at) { visit(at.y * across.patches() + at.x); });
    }

    template <class Visit> void each_tile(int64_t index, Visit visit) const {
        const Window outer = patch(index);
        const int64_t top = down.first_tile(index / across.patches());
        const int64_t left = across.first_tile(index % across.patches());
        for (int64_t row = 0; row < Axis::steps(outer.height, down.tile); row++)
            for (int64_t column = 0; column < Axis::steps(outer.width, across.tile); column++)
                visit(Tile{outer.overlap({outer.x + column * across.tile, outer.y + row * down.tile,
                                          across.tile + 1, down.tile + 1}),
                           size_t((top + row) * across.tiles() + left + column)});
    }

private:
    /// A run, as a window on the table of patches.
    Window patches_of(int64_t run) const {
        const Window table{0, 0, across.patches(), down.patches()};
        return table.overlap({run % across.runs() * across.run, run / across.runs() * down.run,
                              across.run, down.run});
    }

    Window covered(const Window &patches) const {
        return whole().overlap({patches.x * across.patch, patches.y * down.patch,
                                patches.width * across.patch + 1, patches.height * down.patch + 1});
    }
};
