#include "footprint.hpp"

#include "ours.hpp"

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <system_error>

namespace race {
namespace {

double status_bytes(const std::string &key) {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);)
        if (line.compare(0, key.size(), key) == 0)
            return 1024 * std::stod(line.substr(key.size()));
    throw std::runtime_error("/proc/self/status has no " + key);
}

// Without the pages of code, and without free memory that malloc holds, which a later allocation
// could otherwise reuse unseen.
double resident() {
    malloc_trim(0);
    return status_bytes("RssAnon:");
}

double peak_resident() {
    return status_bytes("VmHWM:") - status_bytes("RssFile:") - status_bytes("RssShmem:");
}

void reset_peak() {
    if (!(std::ofstream("/proc/self/clear_refs") << "5" << std::flush))
        throw std::runtime_error("cannot reset the peak through /proc/self/clear_refs");
}

Footprint measure_here(const EdgeList &edges, uint32_t source) {
    Footprint footprint{};
    const double before = resident();
    reset_peak();
    const ours::Graph graph = ours::build(edges);
    footprint.building_peak = peak_resident() - before;
    footprint.built = resident() - before;
    {
        const auto solver = ours::solver(*graph, edges, {});
        solver->solve(source);
        footprint.result = resident() - before - footprint.built;
    }
    ours::prepare(*graph);
    footprint.prepared = resident() - before;
    // Last, when the graph has every table, so that all the growth is the handle's.
    reset_peak();
    ours::solver(*graph, edges, {ours::dlwx})->solve(source);
    footprint.dlwx_result = peak_resident() - before - footprint.prepared;
    return footprint;
}

template <class Measure> [[noreturn]] void run_child(Measure measure, int to_parent) {
    try {
        const auto figures = measure();
        _exit(write(to_parent, &figures, sizeof figures) == sizeof figures ? 0 : 1);
    } catch (const std::exception &error) {
        std::cerr << "race: " << error.what() << '\n';
        _exit(1);
    }
}

template <class Measure> auto in_a_child(Measure measure) {
    int ends[2];
    if (pipe(ends) != 0)
        throw std::system_error(errno, std::generic_category(), "pipe");
    const pid_t child = fork();
    if (child < 0)
        throw std::system_error(errno, std::generic_category(), "fork");
    if (child == 0)
        run_child(measure, ends[1]);
    close(ends[1]);
    decltype(measure()) figures{};
    const ssize_t received = read(ends[0], &figures, sizeof figures);
    close(ends[0]);
    waitpid(child, nullptr, 0);
    if (received != sizeof figures)
        throw std::runtime_error("the process that measures memory failed");
    return figures;
}

} // namespace

Footprint measure_footprint(const EdgeList &edges, uint32_t source) {
    return in_a_child([&] { return measure_here(edges, source); });
}

double measure_peak(const std::function<void()> &work) {
    return in_a_child([&] {
        const double before = resident();
        reset_peak();
        work();
        return peak_resident() - before;
    });
}

} // namespace race
