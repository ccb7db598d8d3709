/* Stands between the library and glibc, to count and to refuse memory and threads, and to play a
 * machine of its own choosing. So no test depends on the cores or the quota of the real one. */
#ifndef HOST_H
#define HOST_H

#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>

extern struct host {
    /* Requests for memory or for a thread, since `host_refuse`. */
    atomic_long requests, refusals;
    /* A mapping counts as a block. */
    atomic_long live_blocks, live_bytes;
    /* Advice may be given only on a whole mapping that the library made, or the test fails. */
    atomic_long advised_mappings;
    /* While this is set, nothing but a mapping counts as a request. */
    atomic_bool heeds_only_mappings;
    atomic_long threads_asked, threads_running;
    atomic_bool refuses_threads;
    /* The fewest bytes of stack that a thread has begun with, or 0 if none has begun. */
    atomic_long least_stack;

    /* The last `cores` of the machine's `all_cores` may be used: at first, both of two. */
    int cores, all_cores;
    /* If not 0, sched_getaffinity fails with this. */
    int affinity_error;
    /* The only file is /sys/fs/cgroup/cpu.max, if the variable CPU_MAX gives its text. */
    atomic_long files_asked;
    /* The descriptor last given out for it, or 0. */
    int last_file;
} host;

/* The signals that this thread's latest child inherited as blocked. */
extern _Thread_local sigset_t child_mask;

/* Refuses the requests from `first` to `last`, counted from 0 and from now. */
void host_refuse(long first, long last);
void host_relent(void);

/* Runs `work` on a thread with 64 KiB of stack, and waits for it. */
void on_small_stack(void *(*work)(void *), void *context);

#endif
