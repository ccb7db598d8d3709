// Races libssbp against Boost Graph, LEMON and igraph. `--help` lists the flags.
// The report goes to standard output as Markdown, and progress to standard error.
#include "report/heading.hpp"
#include "sections/sections.hpp"

#include <iostream>

int main(int count, char **arguments) {
    using namespace race::sections;
    try {
        const auto settings = race::parse_settings(count, arguments);
        if (!settings)
            return 0;
        race::print_heading(*settings);
        race::Targets targets;
        for (const auto section :
             {single_source, small_graphs, other_shapes, thin, real_networks, pairs, prepared,
              changing_networks, changing_families, demands, routing, growth, upkeep, cliffs,
              all_pairs, building, memory, huge})
            section(*settings, targets);
        targets.print();
        return 0;
    } catch (const std::exception &error) {
        std::cerr << "race: " << error.what() << '\n';
        return 1;
    }
}
