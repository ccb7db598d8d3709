// The library's memory, as the growth of the resident set of a child process. Linux only.
#pragma once

#include "edge_list.hpp"

#include <functional>

namespace race {

// In bytes, without the caller's own arrays.
struct Footprint {
    double built;         // the graph after adding and building
    double building_peak; // the most at any moment until then
    double result;        // a result handle after a solve for widths
    double dlwx_result;   // the same by SSBP_ALGORITHM_DLWX, at its peak
    double prepared;      // the graph after preparing
};

Footprint measure_footprint(const EdgeList &edges, uint32_t source);

// The most bytes that `work` adds at any moment.
double measure_peak(const std::function<void()> &work);

} // namespace race
