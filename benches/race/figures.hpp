// Measuring and combining figures. One that was not measured is NaN, as is all that follows
// from it, so a report needs no cases for the parts of a run that were left out.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

namespace race {

using Figures = std::vector<double>;

constexpr double not_measured = std::numeric_limits<double>::quiet_NaN();

template <class Work> double seconds_for(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline double mean(const Figures &figures) {
    if (figures.empty())
        return not_measured;
    return std::accumulate(figures.begin(), figures.end(), 0.0) / figures.size();
}

inline double median(Figures figures) {
    std::sort(figures.begin(), figures.end());
    return figures.empty() ? not_measured : figures[figures.size() / 2];
}

inline double geometric_mean(Figures figures) {
    for (double &figure : figures)
        figure = std::log(figure);
    return std::exp(mean(figures));
}

} // namespace race
