// A folder of real networks, listed in its expected.tsv.
//
// After a header, each line of that file has eight fields between tabs: the file; options for an
// edge list (`--ends TAIL,HEAD`, `--capacity COLUMN`, `--undirected`); the name of a source; and,
// of the other vertices that it reaches, their number, the number of their distinct widths, and
// the least, the greatest and the sum of those widths.
#pragma once

#include "../edge_list.hpp"

#include <string>

namespace race {

struct Network {
    struct Summary {
        size_t reached, distinct;
        double least, greatest, sum;
    };

    std::string file;
    EdgeList edges;
    uint32_t source;
    uint32_t source_as_end; // differs from the source only for a TNTP zone
    Summary expected;

    // Whether searches on it are large enough to count toward the targets.
    bool is_well_connected() const { return expected.reached > 1000; }

    // Throws WrongAnswer unless these widths from the source have the expected summary.
    void verify(const std::vector<double> &widths) const;
};

struct Catalogue {
    std::vector<Network> networks;
    std::vector<std::string> notes; // on what was skipped
};

// The networks of more than `most_ignored` vertices.
Catalogue read_catalogue(const std::string &folder, uint32_t most_ignored);

} // namespace race
