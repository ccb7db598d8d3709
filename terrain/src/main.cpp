// ssbp-fill: fills the depressions of a terrain raster. docs/terrain.md is its manual.
#include "console.hpp"
#include "fill.hpp"
#include "gdal_calls.hpp"
#include "launcher.hpp"
#include "signals.hpp"
#include "staging.hpp"
#include "steps.hpp"
#include "team.hpp"

#include <ssbp.h>

namespace {

constexpr int error_status = 2;

/// A script under mpirun may give each rank a file of its own. They would fill none of them
/// rightly.
void check_ranks_agree(int count, char **words) {
    Bytes own;
    for (int i = 1; i < count; i++)
        own.insert(own.end(), words[i], words[i] + std::strlen(words[i]) + 1);
    Bytes leaders = own;
    team::broadcast(0, leaders);
    if (leaders != own)
        throw std::runtime_error("its arguments are not rank 0's, but the ranks share one job");
}

/// Returns what the leader prints.
std::string run(int count, char **words) {
    Arguments arguments;
    on_every_rank([&] {
        check_ranks_agree(count, words);
        arguments = parse_arguments(count, words);
        // Each rank would do all of the work.
        if (launched_ranks() > team::size())
            throw std::runtime_error(
                "started as one of " + std::to_string(launched_ranks()) +
                " ranks, but cannot reach the others: it must be built with this launcher's MPI");
    });
    if (arguments.help)
        return usage;
    if (arguments.version)
        return std::string("ssbp-fill ") + ssbp_version() + " (GDAL " +
               GDALVersionInfo("RELEASE_NAME") + ", " + team::transport + ")\n";

    console::mute_notes(!team::leads());
    if (team::leads())
        console::allow_bar(launched_ranks() > 0);
    start_gdal();
    const uint64_t raised = fill(arguments);
    console::clear();
    return std::to_string(raised) + (raised == 1 ? " cell raised\n" : " cells raised\n");
}

} // namespace

int main(int count, char **words) {
    int status = 0;
    try {
        watch_signals();
        team::start();
        const std::string text = run(count, words);
        if (team::leads())
            std::fputs(text.c_str(), stdout);
    } catch (const SharedFailure &failure) {
        yield_to_signal();
        status = error_status;
        if (team::leads()) {
            staging::discard();
            console::say(std::string("error: ") + failure.what());
        }
        // mpirun kills the leader as soon as another rank ends with an error.
        team::least(0);
    } catch (...) {
        yield_to_signal();
        staging::discard();
        console::say("error: " + message_of(std::current_exception()));
        team::abort(error_status);
    }
    std::fflush(stdout);
    team::finish();
    return status;
}
