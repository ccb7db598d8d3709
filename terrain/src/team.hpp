// The ranks, and messages between them. Only the main thread may call these, bar the first four.
// team_mpi.cpp and team_alone.cpp are the two builds.
#pragma once

#include "bytes.hpp"

#include <chrono>
#include <optional>
#include <string>

namespace team {

int rank();
int size();
inline bool leads() {
    return rank() == 0;
}
extern const char *const transport;

void start();
void finish();

/// Ends every rank, from one that cannot reach the others in good order.
[[noreturn]] void abort(int status);

enum class Tag { data, done, failed, stop };

struct Message {
    Tag tag;
    Bytes bytes;
};

/// MPI's own waits spin, on a core that a working thread needs. So the main thread naps for this
/// long between looks. The more ranks wait for the leader, the less it may dawdle.
inline std::chrono::microseconds nap() {
    return std::chrono::microseconds(8000 / size());
}

/// Waits until the message is taken, unless it is empty. It may be of any size.
void send(int to, Tag tag, const Bytes &bytes = {});
std::optional<Message> poll();
Bytes receive(int from);

/// Every rank calls this, and leaves with the bytes of rank `from`.
void broadcast(int from, Bytes &bytes);

/// Every rank calls this, and learns the least value.
int least(int value);

} // namespace team
