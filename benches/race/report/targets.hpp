// Each measured figure beside its target, and each kind of work in one row, gathered for the
// report's last two tables.
#pragma once

#include "../figures.hpp"
#include "table.hpp"

#include <string>

namespace race {

// Ratios by the name of their family or network.
struct Ratios {
    std::vector<std::string> names;
    Figures values;

    // Returns the ratio as a table shows it.
    std::string add(const std::string &name, double value);
    // Those of the named families.
    Ratios only(const std::vector<std::string> &wanted) const;
};

inline const std::string boost_or_lemon = "Boost or LEMON";

// A call with no ratios adds no row: the run left those families out.
class Targets {
public:
    void mean_at_least(const std::string &work, const Ratios &ratios, double target);
    void each_at_least(const std::string &work, const Ratios &ratios, double target);
    void each_at_most(const std::string &work, const Ratios &ratios, double target);
    // Adds a row of speed-ups to the summary.
    void summarise(const std::string &work, const std::string &against, const Ratios &all);
    void print() const;

private:
    void add(const std::string &work, double measured, const std::string &bound, double target,
             bool met);

    Table table_{"Targets",
                 "A ratio is a speed-up unless its row says otherwise, and the peer is the faster "
                 "of Boost and LEMON on each graph. A mean is geometric.",
                 {"Work", "Measured", "Target", "Verdict"}};
    Table summary_{"Summary",
                   "Speed-ups by kind of work. A mean is geometric. Of two peers, the faster on "
                   "each graph counts.",
                   {"Work", "Against", "Graphs", "Mean", "Least", "Least on"}};
};

} // namespace race
