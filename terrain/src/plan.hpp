// Fitting the work to the memory: the side of a tile, the length of a run and GDAL's cache.
#pragma once

#include "layout.hpp"
#include "sources.hpp"

/// Plain data, since the leader makes it and sends it to the other ranks.
struct Plan {
    Layout layout;
    Blocks blocks;
    int threads = 1;         ///< that take patches, on each rank
    int library_threads = 1; ///< for each of those
    bool spools = false;     ///< whether runs go through a scratch file, being too much to cache
    double cache_bytes = 0;
    double leader_bytes = 0, other_bytes = 0; ///< the most memory that a rank should take

    /// What a spooling reader takes at once.
    static constexpr int64_t chunk_cells = 1 << 20;
};

/// The rank that takes each run. Each gets about as many cells, though runs at the edges are small.
std::vector<int> deal_runs(const Layout &layout, int ranks);

/// Throws if the memory cannot be enough.
Plan make_plan(const Input &input, const Arguments &arguments, int ranks);
