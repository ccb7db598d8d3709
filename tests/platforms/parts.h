/* The parts of the program that runs on each platform. The oracle is that of tests/guest. */
#ifndef PARTS_H
#define PARTS_H

#include "../guest/common/scene.h"

/* Every combination of the SSBP_GRAPH flags is less than this. */
#define GRAPH_KINDS 8

static const int32_t KERNELS[] = {SSBP_KERNEL_BEST, SSBP_KERNEL_PORTABLE, SSBP_KERNEL_AVX2,
                                  SSBP_KERNEL_AVX512};

void check_every_call(void);
void check_large_graphs(void);
void check_grids(void);
void check_edits(void);
void check_extreme_values(void);
void check_overflows(void);
void check_panic_guard(void);

/* How many threads this process has started. */
long threads_started(void);

#endif
