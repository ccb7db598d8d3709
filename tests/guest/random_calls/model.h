/* The handles, what they should hold, and the drawing of arguments that are sometimes wrong. */
#ifndef MODEL_H
#define MODEL_H

#include "../common/answers.h"

#define MOST_VERTICES 1000
#define MOST_EDGES 4000

extern uint64_t seed;
extern ssbp_graph *graph;
extern ssbp_options *options;
extern ssbp_result *result;
extern ssbp_route *route;

/* What the handles should hold. */
extern struct network model;
extern struct question asked;
extern bool is_built, is_prepared, cancels;
/* Whether the options exclude an id that no graph here has. */
extern bool excludes_strays;
extern int32_t direction;

extern long answers, refusals;

uint32_t below(uint32_t bound);
bool one_in(uint32_t odds);
bool is_u64(void);

/* Calls the twin that suits the graph. `TYPED` marks the arguments that differ between them. */
#define TYPED_real(argument) argument.real
#define TYPED_integer(argument) argument.integer
#define TWIN(call, arguments)                                                                      \
    (is_u64() ? call##_u64 arguments(TYPED_integer) : call arguments(TYPED_real))

/* Notes a fault of the call in hand, which would justify that status. */
void fault_if(bool condition, ssbp_status status);

/* Checks the status against the faults. The other two add those of any solve, and of one that
 * refuses limits. */
bool succeeded(ssbp_status status);
bool answered(ssbp_status status);
bool answered_without_limits(ssbp_status status);

/* Out of range once in about `odds` times. */
uint32_t any_id(size_t count, uint32_t odds);
uint32_t *any_vertices(size_t count);
rank any_rank(void);

/* NaN once in about `odds` times. */
value any_value(rank of, uint32_t odds);

/* Gives the question a source and a target. */
void choose_ends(void);

/* The actions of the other files here. */
void set_groups(void), set_transit(void), read_access(void), adjust(void);
void set_exclusions(void), set_limits(void);
void solve_pair(void), solve_several(void), solve_cut(void), solve_reason(void);

#endif
