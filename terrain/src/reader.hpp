// Reading the patches of a run, with each block of the input decoded once.
//
// GDAL's cache usually sees to that. But a strip crosses every patch in its row, and a row of
// patches may be too much to cache. Then the run is first read in the input's own order, and dealt
// to its patches through a scratch file.
#pragma once

#include "file.hpp"
#include "plan.hpp"

#include <functional>
#include <memory>

class Reader {
public:
    Reader(const Input &input, const Plan &plan, const std::string &scratch_folder,
           std::function<bool()> stopped);

    /// Calls `visit` on each patch of the run. It may change the cells.
    void read(int64_t run, const std::function<void(int64_t patch, Cells &)> &visit);

private:
    struct Piece {
        Window window;
        uint64_t offset;
    };
    using Pieces = std::map<int64_t, std::vector<Piece>>;

    Pieces deal(int64_t run);
    void gather(int64_t patch, const std::vector<Piece> &pieces);

    const Input &input_;
    const Plan &plan_;
    std::function<bool()> stopped_;
    std::unique_ptr<File> spool_;
    Cells cells_, piece_;
};
