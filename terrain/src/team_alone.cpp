// The build without MPI: a team of one, which has nobody to send to.
#include "team.hpp"

#include <cstdlib>
#include <stdexcept>

namespace team {

const char *const transport = "without MPI";

int rank() {
    return 0;
}

int size() {
    return 1;
}

void start() {}

void finish() {}

void abort(int status) {
    std::_Exit(status);
}

void send(int, Tag, const Bytes &) {
    throw std::logic_error("there is no other rank");
}

std::optional<Message> poll() {
    return {};
}

Bytes receive(int) {
    throw std::logic_error("there is no other rank");
}

void broadcast(int, Bytes &) {}

int least(int value) {
    return value;
}

} // namespace team
