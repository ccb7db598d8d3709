/* glibc takes this program's thread-local data out of every thread's stack. Whatever is left must
 * still be a whole stack for each of the library's threads. */
#include "common/host.h"
#include "common/scene.h"

/* Volatile, so that it stays. */
static _Thread_local volatile char data[KIB * 1024];

static void with_a_thread(struct plan plan) {
    struct scene scene = scene_open(plan);
    host.least_stack = 0;
    OK(plan.call->run(&scene));
    CHECK(host.least_stack > 900 * 1024);
    scene_settle(&scene, SSBP_OK, 0);
    scene_close(&scene);
}

int main(void) {
    each_threaded_plan(with_a_thread);
    return data[0];
}
