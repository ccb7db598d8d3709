#include "targets.hpp"

#include "format.hpp"

#include <algorithm>
#include <functional>
#include <sstream>

namespace race {
namespace {

// The place of the ratio that comes first by `worse`. One not measured is worst of all.
template <class Worse> size_t worst(const Figures &values, Worse worse) {
    auto found = std::find_if(values.begin(), values.end(), [](double v) { return std::isnan(v); });
    if (found == values.end())
        found = std::min_element(values.begin(), values.end(), worse);
    return found - values.begin();
}

std::string exact_ratio(double value) {
    std::ostringstream text;
    text << value << 'x';
    return text.str();
}

std::string naming(const std::string &work, const Ratios &ratios, size_t place) {
    if (ratios.values.size() == 1)
        return work + ": `" + ratios.names[place] + '`';
    return work + ": worst" +
           (std::isnan(ratios.values[place]) ? "" : " (`" + ratios.names[place] + "`)");
}

} // namespace

std::string Ratios::add(const std::string &name, double value) {
    names.push_back(name);
    values.push_back(value);
    return ratio(value);
}

Ratios Ratios::only(const std::vector<std::string> &wanted) const {
    Ratios part;
    for (size_t place = 0; place < names.size(); ++place)
        if (std::count(wanted.begin(), wanted.end(), names[place]))
            part.add(names[place], values[place]);
    return part;
}

void Targets::mean_at_least(const std::string &work, const Ratios &ratios, double target) {
    if (ratios.values.empty())
        return;
    const double measured = geometric_mean(ratios.values);
    add(work + ": mean of " + whole(ratios.values.size()), measured, "at least ", target,
        measured >= target);
}

void Targets::each_at_least(const std::string &work, const Ratios &ratios, double target) {
    if (ratios.values.empty())
        return;
    const size_t place = worst(ratios.values, std::less<>());
    const double measured = ratios.values[place];
    add(naming(work, ratios, place), measured, "at least ", target, measured >= target);
}

void Targets::each_at_most(const std::string &work, const Ratios &ratios, double target) {
    if (ratios.values.empty())
        return;
    const size_t place = worst(ratios.values, std::greater<>());
    const double measured = ratios.values[place];
    add(naming(work, ratios, place), measured, "at most ", target, measured <= target);
}

void Targets::summarise(const std::string &work, const std::string &against, const Ratios &all) {
    Ratios speedups; // without the graphs on which no peer ran
    for (size_t place = 0; place < all.values.size(); ++place)
        if (!std::isnan(all.values[place]))
            speedups.add(all.names[place], all.values[place]);
    if (speedups.values.empty())
        return;
    const size_t least = worst(speedups.values, std::less<>());
    summary_.add({work, against, whole(speedups.values.size()),
                  ratio(geometric_mean(speedups.values)), ratio(speedups.values[least]),
                  speedups.names[least]});
}

void Targets::print() const {
    table_.print();
    summary_.print();
}

void Targets::add(const std::string &work, double measured, const std::string &bound, double target,
                  bool met) {
    const char *verdict = std::isnan(measured) ? "unavailable" : met ? "met" : "**short**";
    // More digits where a near miss would be rounded to the target.
    const bool looks_met = !met && ratio(measured) == ratio(target);
    table_.add({work, looks_met ? exact_ratio(measured) : ratio(measured),
                bound + exact_ratio(target), verdict});
}

} // namespace race
