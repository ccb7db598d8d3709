// The parts of the report. Each runs what the settings ask of it, prints its tables, and adds its
// rows to the targets.
#pragma once

#include "../report/targets.hpp"
#include "../settings.hpp"

namespace race::sections {

void single_source(const Settings &settings, Targets &targets);
void small_graphs(const Settings &settings, Targets &targets);
void other_shapes(const Settings &settings, Targets &targets);
void thin(const Settings &settings, Targets &targets);
void real_networks(const Settings &settings, Targets &targets);
void pairs(const Settings &settings, Targets &targets);
void prepared(const Settings &settings, Targets &targets);
void changing_networks(const Settings &settings, Targets &targets);
void changing_families(const Settings &settings, Targets &targets);
void demands(const Settings &settings, Targets &targets);
void routing(const Settings &settings, Targets &targets);
void growth(const Settings &settings, Targets &targets);
void upkeep(const Settings &settings, Targets &targets);
void cliffs(const Settings &settings, Targets &targets);
void all_pairs(const Settings &settings, Targets &targets);
void building(const Settings &settings, Targets &targets);
void memory(const Settings &settings, Targets &targets);
void huge(const Settings &settings, Targets &targets);

} // namespace race::sections
