// The questions of routing software on the real networks: exclusions, backups and the k best.
#include "sections.hpp"

#include "../networks/catalogue.hpp"
#include "../race.hpp"
#include "../report/format.hpp"
#include "../tolls.hpp"
#include "../verify.hpp"

#include <iostream>
#include <set>

namespace race::sections {
namespace {

constexpr size_t rotating_sources = 64, pair_count = 1000, igraph_pairs = 20;
// Each contender answers this many at a time, so that a slow spell falls on all.
constexpr size_t pairs_a_turn = 50;
constexpr size_t excluded_edges = 7, excluded_vertices = 3, best_count = 10;

constexpr std::pair<int32_t, const char *> policies[] = {
    {SSBP_POLICY_CHEAPEST_OF_WIDEST, "widest"},
    {SSBP_POLICY_WIDEST_OF_CHEAPEST, "cheapest"},
    {SSBP_POLICY_ANY_WIDEST, "any widest"},
};

struct Exclusions {
    std::vector<uint64_t> edges;
    std::vector<uint32_t> vertices;
};

// One network, with costs.
class Trials {
public:
    Trials(Course &course, uint64_t seed)
        : course_(course), random_(seed), tolls_(course, 1, random_),
          pairs_(connected_pairs(course, pair_count)),
          graphs_{build_with_costs(course.edges, tolls_.by_edge, false),
                  build_with_costs(course.edges, tolls_.by_edge, true)} {}

    // The times of routes with no exclusions, with "ten", and with ten of which one is "on the
    // route".
    Times exclusions(int32_t policy, bool is_prepared) {
        const ours::Options options = options_for(policy);
        const ours::Route route = ours::new_route();
        Times times;
        const auto turn = [&](const char *name, size_t first,
                              const std::vector<Exclusions> &lists) {
            std::vector<Answer> answers;
            for (const Exclusions &list : lists) {
                const auto [source, target] = pairs_[first + answers.size()];
                times.add(name, seconds_for([&, source = source, target = target] {
                              exclude(*options, list);
                              ours::solve_route(*graphs_[is_prepared], source, target, *options,
                                                *route);
                          }));
                answers.push_back(ours::answer_in(*route));
            }
            for (size_t at = 0; at < lists.size(); at += 5)
                check_excluding(pairs_[first + at], lists[at], policy, answers[at]);
            return answers;
        };
        for (size_t first = 0; first < pair_count; first += pairs_a_turn) {
            std::vector<Exclusions> lists(pairs_a_turn);
            const std::vector<Answer> plain = turn("none", first, lists);
            for (Exclusions &list : lists) {
                while (list.edges.size() < excluded_edges)
                    list.edges.push_back(random_.below(course_.edges.size()));
                while (list.vertices.size() < excluded_vertices)
                    list.vertices.push_back(course_.random_vertex());
            }
            turn("ten", first, lists);
            for (size_t at = 0; at < pairs_a_turn; ++at)
                lists[at].edges[0] = plain[at].edges[random_.below(plain[at].edges.size())];
            turn("on the route", first, lists);
        }
        return times;
    }

    Times backups() {
        const auto lemon = lemon_backups(course_.adjacency(), tolls_.by_slot);
        ours::Routes routes(2);
        Times times;
        for (size_t first = 0; first < pair_count; first += pairs_a_turn) {
            std::vector<double> right;
            for (size_t at = first; at < first + pairs_a_turn; ++at) {
                size_t count = 0;
                times.add("LEMON", seconds_for([&] { count = lemon->solve(pairs_[at]); }));
                right.insert(right.end(), {static_cast<double>(count), lemon->total_cost()});
            }
            for (const bool is_prepared : {true, false}) {
                std::vector<double> own;
                for (size_t at = first; at < first + pairs_a_turn; ++at) {
                    times.add(name(is_prepared), seconds_for([&] {
                                  routes.solve_disjoint(*graphs_[is_prepared], pairs_[at],
                                                        SSBP_DISJOINT_EDGES, *cheapest_);
                              }));
                    const std::vector<Answer> answers = routes.answers();
                    const std::vector<double> costs = checked_costs(pairs_[at], answers);
                    verify_disjoint(answers);
                    own.insert(own.end(), {static_cast<double>(costs.size()),
                                           std::accumulate(costs.begin(), costs.end(), 0.0)});
                }
                verify_equal(own, right,
                             "for disjoint routes on " + course_.name + ", ssbp and LEMON");
            }
        }
        return times;
    }

    Times best_routes() {
        ours::Routes routes(best_count);
        Igraph &igraph = course_.igraph();
        Times times;
        for (size_t at = 0; at < igraph_pairs; ++at) {
            std::vector<double> right;
            times.add("igraph", seconds_for([&] {
                          right = igraph.cheapest_routes(pairs_[at], tolls_.by_slot, best_count);
                      }));
            for (const bool is_prepared : {true, false}) {
                times.add(name(is_prepared), seconds_for([&] {
                              routes.solve_best(*graphs_[is_prepared], pairs_[at], *cheapest_);
                          }));
                verify_equal(checked_costs(pairs_[at], routes.answers()), right,
                             "for the cheapest routes on " + course_.name + ", ssbp and igraph");
            }
        }
        return times;
    }

    static std::string name(bool is_prepared) { return is_prepared ? "prepared" : "unprepared"; }

private:
    static void exclude(ssbp_options &options, const Exclusions &list) {
        ours::require(
            ssbp_options_set_excluded_edges(&options, list.edges.data(), list.edges.size()),
            "excluding edges");
        ours::require(ssbp_options_set_excluded_vertices(&options, list.vertices.data(),
                                                         list.vertices.size()),
                      "excluding vertices");
    }

    std::vector<double> checked_costs(Ends ends, const std::vector<Answer> &answers) const {
        std::vector<double> costs;
        for (const Answer &answer : answers) {
            verify_route(course_.edges, ends.source, ends.target, answer.width, answer.edges);
            costs.push_back(answer.edges.empty() ? unlimited : tolls_.total(answer.edges));
        }
        return costs;
    }

    // Against LEMON, on a graph in which the excluded are down.
    void check_excluding(Ends ends, const Exclusions &list, int32_t policy, const Answer &answer) {
        const EdgeList &edges = course_.edges;
        std::set<uint64_t> down(list.edges.begin(), list.edges.end());
        for (uint32_t vertex : list.vertices)
            for (uint64_t edge = 0; edge < edges.size(); ++edge)
                if (edges.tails[edge] == vertex || edges.heads[edge] == vertex)
                    down.insert(edge);
        const auto set_all = [&](bool is_down) {
            for (uint64_t edge : down)
                for (uint32_t slot : course_.adjacency().slots_of(edge))
                    lemon_->set_capacity(slot, is_down ? -unlimited : edges.capacities[edge]);
        };
        set_all(true);
        const double lowest = std::numeric_limits<double>::lowest();
        const auto cost_above = [&](double floor) {
            return lemon_->cost(ends.source, ends.target, std::max(floor, lowest));
        };
        const double own = checked_costs(ends, {answer})[0],
                     wider = cost_above(std::nextafter(answer.width, unlimited));
        const bool is_best = policy == SSBP_POLICY_WIDEST_OF_CHEAPEST
                                 ? own == cost_above(lowest) && (wider > own || own == unlimited)
                                 : wider == unlimited && (policy == SSBP_POLICY_ANY_WIDEST ||
                                                          own == cost_above(answer.width));
        set_all(false);
        if (!is_best || std::any_of(answer.edges.begin(), answer.edges.end(),
                                    [&](uint64_t edge) { return down.count(edge); }))
            throw WrongAnswer("a route with exclusions on " + course_.name +
                              " is not the best allowed");
    }

    Course &course_;
    Random random_;
    const Tolls tolls_;
    const std::vector<Ends> pairs_;
    const ours::Graph graphs_[2]; // unprepared and prepared
    const ours::Options cheapest_ = options_for(SSBP_POLICY_WIDEST_OF_CHEAPEST);
    const std::unique_ptr<PeerRouter> lemon_ = lemon_router(course_.adjacency(), tolls_.by_slot);
};

// ssbp, prepared and not, against one peer.
class Duel {
public:
    Duel(const std::string &title, const std::string &caption, const std::string &peer)
        : title_(title), peer_(peer),
          table_(title, caption,
                 {"Graph", peer, "Prepared", "Speed-up", "Unprepared", "Speed-up"}) {}

    void add(const std::string &graph, const Times &times) {
        Table::Row row = {graph, duration(times.mean(peer_))};
        for (const bool is_prepared : {true, false}) {
            const double own = times.mean(Trials::name(is_prepared));
            row.insert(row.end(),
                       {duration(own), speedups_[is_prepared].add(graph, times.mean(peer_) / own)});
        }
        table_.add(row);
    }

    void report(Targets &targets, double target) const {
        table_.print();
        for (const bool is_prepared : {true, false}) {
            const std::string work = title_ + ", " + Trials::name(is_prepared);
            targets.summarise(work, peer_, speedups_[is_prepared]);
            targets.each_at_least(work + ", against " + peer_, speedups_[is_prepared], target);
        }
    }

private:
    const std::string title_, peer_;
    Table table_;
    Ratios speedups_[2];
};

} // namespace

void routing(const Settings &settings, Targets &targets) {
    if (!settings.runs("routing") || settings.networks.empty() || !settings.races("lemon"))
        return;
    Table excluding(
        "Routes with ten exclusions",
        "Random costs from 1 to 100, and " + counted(pair_count, "connected pair") +
            ". Each excludes " + counted(excluded_edges, "edge") + " and " +
            whole(excluded_vertices) +
            " vertices at random, "
            "and setting the lists is timed too. A ratio is over the same routes with no "
            "exclusions. "
            "In the last column one of the edges is on the route that would have been taken.",
        {"Graph", "Policy", "None, prepared", "Ten", "Ten, unprepared", "One on the route"});
    Duel backups(
        "Disjoint pairs",
        "The same costs and pairs. Both find two routes that share no edge, of the least total "
        "cost, or one where there are no two. LEMON runs Suurballe's method.",
        "LEMON");
    Duel best("The ten cheapest routes",
              "The same costs, and the first " + counted(igraph_pairs, "pair") + ".", "igraph");
    Ratios slowdowns;
    for (Network &network : read_catalogue(settings.networks, 1000).networks) {
        if (!network.is_well_connected())
            continue;
        std::clog << "constraining routes on " << network.file << '\n';
        Course course(network.file, std::move(network.edges), settings.seed);
        course.choose_sources_reaching(rotating_sources, network.expected.reached / 2);
        Trials trials(course, settings.seed + 1);
        for (const auto &[policy, policy_name] : policies) {
            const Times prepared = trials.exclusions(policy, true),
                        plain = trials.exclusions(policy, false);
            excluding.add({course.name, policy_name, duration(prepared.mean("none")),
                           slowdowns.add(course.name, prepared.mean("ten") / prepared.mean("none")),
                           slowdowns.add(course.name, plain.mean("ten") / plain.mean("none")),
                           ratio(prepared.mean("on the route") / prepared.mean("none"))});
        }
        backups.add(course.name, trials.backups());
        if (settings.races("igraph"))
            best.add(course.name, trials.best_routes());
    }
    excluding.print();
    targets.each_at_most("A route with ten exclusions over one without", slowdowns, 1.5);
    backups.report(targets, 2);
    best.report(targets, 10);
}

} // namespace race::sections
