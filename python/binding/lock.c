/*
 * One queue lists the holds on every lock, granted or waiting, in the order asked. It is about as
 * long as there are threads in a call. Knowing each hold's thread lets a callback that comes back
 * to its own graph be served or refused, and lets a forked child forget the threads that it lacks.
 */
#include "lock.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>

struct Hold {
    Lock *lock;
    Access access;
    pthread_t thread;
    bool is_granted;
    Hold *next;
};

/* Held only for a walk along the queue, and never while waiting for the GIL. */
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed;
static Hold *queue;

static bool is_mine(const Hold *hold) {
    return pthread_equal(hold->thread, pthread_self());
}

static bool must_wait(const Hold *hold) {
    bool is_ahead = true;
    for (const Hold *other = queue; other; other = other->next) {
        if (other == hold)
            is_ahead = false;
        else if (other->lock == hold->lock && (is_ahead || other->is_granted) &&
                 (other->access != READ || hold->access != READ))
            return true;
    }
    return false;
}

/* Whether a thread that has `outer` may have `inner` too. */
static bool may_nest(const Hold *outer, Access inner) {
    if (!outer->is_granted)
        return false;
    return outer->access == OWN ? inner != OWN : outer->access == READ && inner == READ;
}

static Answer enqueue(Hold *hold) {
    if (hold->lock->is_torn)
        return TORN;
    Hold **end = &queue;
    for (; *end; end = &(*end)->next) {
        if ((*end)->lock != hold->lock || !is_mine(*end))
            continue;
        if (!may_nest(*end, hold->access))
            return WOULD_DEADLOCK;
        /* It passes the waiting writers, for they wait for this thread. */
        hold->is_granted = true;
    }
    *end = hold;
    hold->is_granted = hold->is_granted || !must_wait(hold);
    return hold->is_granted ? GRANTED : QUEUED;
}

Answer lock_request(Lock *lock, Access access, Hold **out) {
    /* Not on the stack, which is gone if the interpreter ends a daemon thread. */
    Hold *hold = malloc(sizeof *hold);
    if (!hold)
        return NO_MEMORY;
    *hold = (Hold){.lock = lock, .access = access, .thread = pthread_self()};
    pthread_mutex_lock(&mutex);
    Answer answer = enqueue(hold);
    pthread_mutex_unlock(&mutex);
    if (answer == GRANTED || answer == QUEUED)
        *out = hold;
    else
        free(hold);
    return answer;
}

bool lock_wait(Hold *hold, long nanoseconds) {
    const long second = 1000000000;
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += (deadline.tv_nsec + nanoseconds) / second;
    deadline.tv_nsec = (deadline.tv_nsec + nanoseconds) % second;

    pthread_mutex_lock(&mutex);
    while (must_wait(hold) && !pthread_cond_timedwait(&changed, &mutex, &deadline)) {
    }
    bool is_granted = hold->is_granted = !must_wait(hold);
    pthread_mutex_unlock(&mutex);
    return is_granted;
}

void lock_downgrade(Hold *hold) {
    pthread_mutex_lock(&mutex);
    hold->access = READ;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&mutex);
}

void lock_release(Hold *hold) {
    pthread_mutex_lock(&mutex);
    Hold **link = &queue;
    while (*link != hold)
        link = &(*link)->next;
    *link = hold->next;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&mutex);
    free(hold);
}

static void make_condition(void) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&changed, &attributes);
    pthread_condattr_destroy(&attributes);
}

static void before_fork(void) {
    pthread_mutex_lock(&mutex);
}

static void in_parent(void) {
    pthread_mutex_unlock(&mutex);
}

static void in_child(void) {
    for (Hold **link = &queue; *link;) {
        Hold *hold = *link;
        if (is_mine(hold)) {
            link = &hold->next;
            continue;
        }
        hold->lock->is_torn |= hold->is_granted && hold->access != READ;
        *link = hold->next;
    }
    make_condition();
    pthread_mutex_unlock(&mutex);
}

bool lock_set_up(void) {
    make_condition();
    return !pthread_atfork(before_fork, in_parent, in_child);
}
