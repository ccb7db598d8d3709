// What every library in the race offers, whatever its own types.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace race {

struct Ends {
    uint32_t source, target;
};

// A route as ssbp gave it.
struct Answer {
    std::vector<uint64_t> edges;
    double width, cost;
};

// The width of a source. Its negative is that of a vertex out of reach.
constexpr double unlimited = std::numeric_limits<double>::infinity();

// Single-source searches on one graph, with scratch memory kept from one to the next.
class Solver {
public:
    virtual ~Solver() = default;
    // The timed part.
    virtual void solve(uint32_t source) = 0;
    // The last solve's answer, a width for each vertex. Empty for a yardstick, which has none.
    virtual std::vector<double> widths() const = 0;
};

// Searches for one widest route between two different vertices, likewise.
class Router {
public:
    virtual ~Router() = default;
    // The timed part, which includes listing the route's edges.
    virtual void route(Ends ends) = 0;
    // That of the last route.
    virtual double width() const = 0;
};

} // namespace race
