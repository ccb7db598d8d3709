// The whole job: reduce every tile, join the summaries on the leader, and finish every tile.
#pragma once

#include "arguments.hpp"

/// Every rank calls this. The leader learns how many cells were raised.
uint64_t fill(const Arguments &arguments);
