// The folder beside the output, OUTPUT.partial-XXXXXX, where it is written until it is complete.
//
// Any rank may be killed, so any may have to remove the folder, perhaps while the leader is moving
// the output into place. Both begin by renaming the folder, and only one of them can succeed.
#pragma once

#include "destination.hpp"

namespace staging {

/// The leader makes the folder, and the other ranks adopt it.
void create(const Destination &destination);
void adopt(const std::string &folder);
std::string folder();

/// The output's name while it is there. Its companions add their suffixes to that.
std::string unfinished();

/// Moves the output into place, its main file last.
void commit(const Destination &destination);

/// Keeps this rank from committing, and returns false if it already has. Any thread may call it.
bool call_off();

/// Removes the folder, unless it was committed. Any thread may call it.
void discard();

} // namespace staging
