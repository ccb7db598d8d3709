/* Checks the library that is shipped for a platform. It prints nothing unless a check fails. */
#include "parts.h"

int main(void) {
    CHECK(strcmp(ssbp_version(), SSBP_VERSION) == 0);
    check_panic_guard();
    check_overflows();
    check_extreme_values();
    check_edits();
    check_every_call();
    check_large_graphs();
    check_grids();
    return 0;
}
