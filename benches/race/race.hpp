// The race itself. In each turn every contender solves from the same source, one after another,
// so that a slow spell of the machine falls on all alike. Then their answers are compared.
// One turn before the others is a warm-up, and is not counted.
#pragma once

#include "course.hpp"
#include "figures.hpp"

#include <functional>
#include <map>

namespace race {

struct Contender {
    std::string name;
    std::function<std::unique_ptr<Solver>(Course &)> solver_for;
    // Runs only the first so many turns.
    size_t turns = SIZE_MAX;
    // Where only the faster of two is reported, the other's name. To save time, a contender
    // retires if its warm-up is long and clearly slower than its rival's.
    std::string rival = {};
};

using Field = std::vector<Contender>;

// Seconds a solve, turn by turn, for each contender that did not retire.
class Times {
public:
    void add(const std::string &name, double seconds) { turns_[name].push_back(seconds); }
    void forget(const std::string &name) { turns_.erase(name); }
    double mean(const std::string &name) const;
    double first(const std::string &name) const;
    double total(const std::string &name) const;

private:
    std::map<std::string, Figures> turns_;
};

// Whether one try is enough to tell that a contender is the slower of two.
bool clearly_loses(double seconds, double rival_seconds);

// A turn takes one source of every course, under one reading of the clock. Small graphs come many
// at a time, so that the branch predictor cannot learn a run by heart.
Times run_race(const std::vector<Course *> &courses, const Field &field);

} // namespace race
