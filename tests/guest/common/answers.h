/* Holds the answers to a question against its oracle. */
#ifndef ANSWERS_H
#define ANSWERS_H

#include "question.h"

/* Checks the widths that follow from the initial ones, and that any parent edges carry them. */
void check_solved(const struct question *question, int32_t direction, const rank *initial,
                  const ssbp_result *result);

/* Checks that the route keeps to every constraint, and returns its width. */
rank check_allowed(const struct question *question, const ssbp_route *route);

/* Checks that the policy prefers no other route, or that there is none. */
void check_best(const struct question *question, const ssbp_route *route);

void check_best_width(const struct question *question, value width);

/* The handles given to a call that finds several routes, and how many it filled. */
struct several {
    ssbp_route **routes;
    size_t count, found;
};

struct several several_new(size_t count);
void several_free(struct several *several);
void check_several_are_empty(const struct several *several);

/* The first is the best. The rest differ, and follow in order. */
void check_ranked(const struct question *question, const struct several *several);

/* These are the trade-offs, with none left out between them. */
void check_tradeoffs(const struct question *question, const struct several *several);

/* They are allowed, and share nothing. */
void check_disjoint(const struct question *question, int32_t kind, const struct several *several);

void check_cut(const struct question *question, const ssbp_route *route);
void check_reason(const struct question *question, int32_t reason, const ssbp_route *nearest);

#endif
