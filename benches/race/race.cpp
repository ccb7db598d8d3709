#include "race.hpp"

#include "verify.hpp"

#include <iostream>
#include <list>

namespace race {
namespace {

// A solve this long is timed well enough at one try to tell a clear loser.
constexpr double long_solve_seconds = 0.2;
constexpr double clearly_slower = 1.15;

struct Lane {
    const Contender &contender;
    std::vector<std::unique_ptr<Solver>> solvers; // one a course

    void solve(const std::vector<Course *> &courses, size_t turn) const {
        for (size_t course = 0; course < courses.size(); ++course)
            solvers[course]->solve(courses[course]->sources[turn]);
    }
};
using Lanes = std::list<Lane>;

void compare_answers(const Lanes &lanes, const std::vector<Course *> &courses, size_t turn) {
    for (size_t course = 0; course < courses.size(); ++course) {
        const std::string where = "on " + courses[course]->name + " from vertex " +
                                  std::to_string(courses[course]->sources[turn]) + ", ";
        std::vector<double> first_answer;
        std::string first_name;
        for (const Lane &lane : lanes) {
            std::vector<double> answer = lane.solvers[course]->widths();
            if (first_answer.empty()) {
                first_answer = std::move(answer);
                first_name = lane.contender.name;
            } else if (!answer.empty()) {
                verify_equal(first_answer, answer,
                             where + first_name + " and " + lane.contender.name);
            }
        }
    }
}

void take_turn(const Lanes &lanes, const std::vector<Course *> &courses, size_t turn,
               Times &times) {
    for (const Lane &lane : lanes)
        times.add(lane.contender.name,
                  seconds_for([&] { lane.solve(courses, turn); }) / courses.size());
    compare_answers(lanes, courses, turn);
}

} // namespace

double Times::mean(const std::string &name) const {
    return turns_.count(name) ? race::mean(turns_.at(name)) : not_measured;
}

double Times::first(const std::string &name) const {
    return turns_.count(name) ? turns_.at(name).front() : not_measured;
}

double Times::total(const std::string &name) const {
    return turns_.count(name) ? mean(name) * turns_.at(name).size() : not_measured;
}

bool clearly_loses(double seconds, double rival_seconds) {
    return seconds > long_solve_seconds && seconds > clearly_slower * rival_seconds;
}

Times run_race(const std::vector<Course *> &courses, const Field &field) {
    const size_t turns = courses.front()->sources.size();
    std::clog << "racing on " << courses.front()->name << ", "
              << courses.front()->edges.vertex_count << " vertices\n";
    Lanes lanes;
    for (const Contender &contender : field) {
        Lane &lane = lanes.emplace_back(Lane{contender, {}});
        for (Course *course : courses)
            lane.solvers.push_back(contender.solver_for(*course));
    }
    Times warm_up, times;
    take_turn(lanes, courses, turns - 1, warm_up);
    lanes.remove_if([&](const Lane &lane) {
        return clearly_loses(warm_up.first(lane.contender.name),
                             warm_up.first(lane.contender.rival));
    });
    for (size_t turn = 0; turn < turns; ++turn) {
        lanes.remove_if([&](const Lane &lane) { return turn >= lane.contender.turns; });
        take_turn(lanes, courses, turn, times);
    }
    return times;
}

} // namespace race
