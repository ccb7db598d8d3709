// Makes every grid call of ssbp.hpp, for every type of cell.

#include "check.hpp"

#include <cmath>
#include <limits>

using Ids = std::vector<uint64_t>;
using Bytes = std::vector<uint8_t>;

static_assert(move_only<Grid<float>>);
static_assert(!std::is_convertible_v<std::vector<double> &, View<const float>>);

template <class Cell> struct GridChecks {
    using Cells = std::vector<Cell>;

    // Two pits. The right one spills over the left, or by a corner to the 3.
    const Cells land{9, 9, 9, 9, 3, //
                     5, 1, 7, 2, 9, //
                     9, 9, 9, 9, 9};
    Grid<Cell> grid{{3, 5}, GridFlags::minimax};
    Cells answer = Cells(15);

    Cells middle() const { return Cells(&answer[5], &answer[10]); }

    void fills() {
        grid.fill(land, no_mask, answer);
        assert((middle() == Cells{5, 5, 7, 7, 9}));
        grid.fill_outlets(land, no_mask, Ids{8}, answer, Options().set_threads(2));
        assert((middle() == Cells{7, 7, 7, 2, 9}));
        grid = Grid<Cell>({3, 5}, GridFlags::minimax | GridFlags::all_neighbours);
        answer = land;
        grid.fill(answer, no_mask, answer);
        assert((middle() == Cells{5, 5, 7, 3, 9}));
    }

    // Read with the wrong sign or as the wrong kind of number, these would be in another order.
    void extremes() {
        const Cell low = std::numeric_limits<Cell>::lowest(),
                   high = std::numeric_limits<Cell>::max();
        grid = Grid<Cell>(Ids{1, 3});
        assert(grid.route(Cells{high, low, high}, no_mask, Ids{0}, Ids{2}) == double(low));
        assert(grid.route(Cells{low, high, high}, no_mask, Ids{1}, Ids{2}) == double(high));
    }

    void no_data() {
        Bytes mask(15);
        mask[7] = 1;
        grid.fill(land, mask, answer);
        assert((middle() == Cells{5, 1, 7, 2, 9}));
        grid = Grid<Cell>({3, 5}, GridFlags::minimax | GridFlags::no_data_wall);
        grid.set_no_data(7);
        grid.fill(land, no_mask, answer);
        assert((middle() == Cells{5, 5, 7, 9, 9}));
    }

    void reconstruction() {
        Cells initial(15, 9);
        initial[8] = 4;
        grid.reconstruct(land, no_mask, initial, answer);
        assert((middle() == Cells{7, 7, 7, 4, 9}));
        initial.pop_back();
        refusal(SSBP_ERROR_SHORT_BUFFER, [&] { grid.reconstruct(land, no_mask, initial, answer); });
    }

    void routes() {
        assert(grid.route(land, no_mask, Ids{0, 5}, Ids{8}) == 7);
        assert(same(grid.route_cells(), {5, 6, 7, 8}));
        assert(grid.route(land, no_mask, Ids{5}, {}) == INFINITY && grid.route_cells().empty());
    }

    // The left three columns, in an array that ends at their last cell.
    void strides() {
        grid = Grid<Cell>({3, 3}, GridFlags::minimax);
        grid.set_strides(Arrays::cells | Arrays::initial, 5);
        answer.resize(9);
        grid.fill({land.data(), 13}, Bytes(9), answer);
        assert((answer == Cells{9, 9, 9, 5, 5, 7, 9, 9, 9}));
        refusal(SSBP_ERROR_SHORT_BUFFER, [&] { grid.fill({land.data(), 12}, no_mask, answer); });
        refusal(SSBP_ERROR_SHORT_BUFFER, [&] { grid.fill(land, Bytes(), answer); });
        grid.set_strides(Arrays::answer, 4);
        refusal(SSBP_ERROR_SHORT_BUFFER, [&] { grid.fill(land, no_mask, answer); });
    }

    void layers() {
        grid = Grid<Cell>({3, 3, 3}, GridFlags::minimax);
        for (const uint64_t layer : {uint64_t{0}, uint64_t{20}}) {
            grid.set_strides(Arrays::cells | Arrays::answer, 4, layer);
            const size_t step = layer ? layer : 12;
            Cells cube(2 * step + 11, 9);
            cube[step + 5] = 1;
            cube[2 * step + 5] = 6;
            grid.fill(cube, no_mask, cube);
            assert(cube[step + 5] == 6);
            cube.pop_back();
            refusal(SSBP_ERROR_SHORT_BUFFER, [&] { grid.fill(cube, no_mask, cube); });
        }
        Grid<Cell>({2, 0, 4}).fill({}, no_mask, {});
    }

    // Two tiles, which share the middle column.
    void tiles() {
        grid = Grid<Cell>({3, 3}, GridFlags::minimax);
        grid.set_strides(Arrays::cells | Arrays::answer, 5);
        std::vector<Bytes> summaries;
        for (const size_t first : {0u, 2u}) {
            grid.reduce_tile({&land[first], 13}, no_mask, first ? Sides::left : Sides::right);
            summaries.emplace_back(grid.summary().begin(), grid.summary().end());
        }
        refusal(SSBP_ERROR_INVALID_ARGUMENT, [&] { grid.join_tiles(summaries, 2, 2); });
        grid.join_tiles(summaries, 1, 2);
        for (const size_t first : {0u, 2u})
            grid.finish_tile({&land[first], 13}, no_mask, summaries[first / 2],
                             {&answer[first], 13});
        assert((middle() == Cells{5, 5, 7, 7, 9}));
    }

    void errors() {
        const auto stray = [&] { grid.fill_outlets(land, no_mask, Ids{99}, answer); };
        assert(refusal(SSBP_ERROR_OUT_OF_RANGE, stray).find("99") != std::string::npos);
        refusal(SSBP_ERROR_INVALID_ARGUMENT, [] { Grid<Cell>({5}); });
        refusal(SSBP_ERROR_INVALID_ARGUMENT,
                [&] { grid.fill(land, no_mask, answer, Options().set_floor(1)); });
        const auto moved = std::move(grid);
        refusal(SSBP_ERROR_NULL_POINTER, [&] { grid.fill(land, no_mask, answer); });
    }

    static void run() {
        for (auto check : {&GridChecks::fills, &GridChecks::extremes, &GridChecks::no_data,
                           &GridChecks::reconstruction, &GridChecks::routes, &GridChecks::strides,
                           &GridChecks::layers, &GridChecks::tiles, &GridChecks::errors}) {
            GridChecks fresh;
            (fresh.*check)();
        }
    }
};

template <class... Cell> static void run_each() {
    (GridChecks<Cell>::run(), ...);
}

void check_grids() {
    run_each<uint8_t, int8_t, uint16_t, int16_t, uint32_t, int32_t, float, double>();
}
