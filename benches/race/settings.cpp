#include "settings.hpp"

#include "other_families.hpp"
#include "thin_families.hpp"

#include <getopt.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace race {
namespace {

using Names = std::set<std::string>;

struct Section {
    const char *name, *summary;
    bool by_default = true;
};

constexpr Section all_sections[] = {
    {"widths", "one source on the six families, with yardsticks"},
    {"paths", "the same, with paths"},
    {"dlwx", "the same, by the paper's algorithm"},
    {"threads", "the same, on two threads"},
    {"kernels", "the same, by each kernel"},
    {"small", "the six families at 2^14 vertices"},
    {"tiny", "the six families at 64 vertices"},
    {"others", "the families unlike the six"},
    {"thin", "solves and routes on thin, deep graphs, large and at 2^12 vertices"},
    {"networks", "the real networks in --networks"},
    {"pairs", "routes from one vertex to another"},
    {"prepared", "one source on prepared graphs"},
    {"undirected", "the same, made undirected"},
    {"changing", "edits and solves in turn, on the real networks"},
    {"changing-large", "the same, on the six families"},
    {"demands", "cheapest routes above a floor, and edits, on the real networks"},
    {"routing", "exclusions, disjoint pairs and the ten cheapest routes, on the real networks"},
    {"growth", "those questions at ten times k, the hop limit and the graph"},
    {"upkeep", "adding an edge to a prepared graph, and changing every capacity"},
    {"cliffs", "calls that must not be much slower than a close twin"},
    {"all-pairs", "the matrix call"},
    {"build", "add, build and first solve"},
    {"build-threads", "add and build, on two threads"},
    {"memory", "memory, built and at peak"},
    {"huge", "random8 at eight times the size (needs some 14 GB; not run by default)", false},
};

void print_help() {
    std::cout << R"(Races libssbp against Boost Graph, LEMON and igraph, and prints Markdown.
A wrong answer fails the run; a target that falls short does not.

  --sections A,B   what to run (default: all but huge)
  --families A,B   only these families
  --scale S        large graphs have 2^S vertices, 6 to 24 (default 21)
  --sources N      sources a graph, or pairs after the first (default: each section's own)
  --seed N         for graphs and sources (default 1)
  --peers A,B      only these of boost, lemon and igraph
  --no-peers       time only ssbp, and check it against its own DIJKSTRA engine
  --no-check       as --no-peers, without that engine
  --networks DIR   a folder of real networks, listed in its expected.tsv (default: $NETWORKS)
  --chart FILE     draw the widths section as an SVG

Sections:
)";
    for (const Section &section : all_sections) {
        std::string name = section.name;
        name.resize(17, ' ');
        std::cout << "  " << name << section.summary << '\n';
    }
}

Names family_names() {
    Names names;
    for (const auto &group : {six_families(), other_families(), thin_families()})
        for (const Family &family : group)
            names.insert(family.name);
    return names;
}

Names parse_names(const std::string &kind, const std::string &list, const Names &known) {
    Names names;
    std::istringstream stream(list + ',');
    for (std::string name; std::getline(stream, name, ',');) {
        if (!known.count(name)) {
            std::string message = "no " + kind + " is called '" + name + "'; choose from";
            for (const std::string &choice : known)
                message += ' ' + choice;
            throw std::invalid_argument(message);
        }
        names.insert(name);
    }
    return names;
}

uint64_t parse_number(const std::string &flag, const std::string &text, uint64_t least,
                      uint64_t greatest) {
    uint64_t number = 0;
    const char *end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    if (error != std::errc() || stop != end || number < least || number > greatest)
        throw std::invalid_argument("--" + flag + " takes a number from " + std::to_string(least) +
                                    " to " + std::to_string(greatest) + ", not '" + text + "'");
    return number;
}

} // namespace

std::vector<Family> Settings::chosen(std::vector<Family> all) const {
    const auto unwanted = [&](const Family &family) {
        return !families.empty() && !families.count(family.name);
    };
    all.erase(std::remove_if(all.begin(), all.end(), unwanted), all.end());
    return all;
}

std::optional<Settings> parse_settings(int count, char **arguments) {
    Settings settings;
    if (const char *folder = std::getenv("NETWORKS"))
        settings.networks = folder;
    Names section_names;
    for (const Section &section : all_sections) {
        section_names.insert(section.name);
        if (section.by_default)
            settings.sections.insert(section.name);
    }
    for (int index = 1; index < count; ++index)
        settings.arguments += (index > 1 ? " " : "") + std::string(arguments[index]);

    std::vector<option> flags;
    for (const char *name :
         {"sections", "families", "scale", "sources", "seed", "peers", "networks", "chart"})
        flags.push_back({name, required_argument, nullptr, 0});
    for (const char *name : {"no-peers", "no-check", "help"})
        flags.push_back({name, no_argument, nullptr, 0});
    flags.push_back({});

    for (int index, code; (code = getopt_long(count, arguments, "", flags.data(), &index)) != -1;) {
        if (code != 0)
            throw std::invalid_argument("--help lists the flags");
        const std::string flag = flags[index].name, value = optarg ? optarg : "";
        if (flag == "help") {
            print_help();
            return std::nullopt;
        } else if (flag == "sections") {
            settings.sections = parse_names("section", value, section_names);
        } else if (flag == "families") {
            settings.families = parse_names("family", value, family_names());
        } else if (flag == "scale") {
            settings.scale = parse_number(flag, value, 6, 24);
        } else if (flag == "sources") {
            settings.sources = parse_number(flag, value, 1, 100000);
        } else if (flag == "seed") {
            settings.seed = parse_number(flag, value, 0, UINT64_MAX);
        } else if (flag == "peers") {
            settings.peers = parse_names("peer", value, Settings().peers);
        } else if (flag == "networks") {
            settings.networks = value;
        } else if (flag == "chart") {
            settings.chart = value;
        } else {
            settings.peers.clear();
            settings.reference &= flag != "no-check";
        }
    }
    if (optind < count)
        throw std::invalid_argument("unexpected argument '" + std::string(arguments[optind]) + "'");
    if (!settings.chart.empty() && !settings.runs("widths"))
        throw std::invalid_argument("--chart needs the section 'widths'");
    if (settings.runs("huge") && settings.scale > standard_scale)
        throw std::invalid_argument("the section 'huge' needs a --scale of at most 21");
    return settings;
}

} // namespace race
