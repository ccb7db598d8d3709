/* A lock for many readers or one writer. It is fair, its waits are timed, and it survives fork. */
#ifndef LOCK_H
#define LOCK_H

#include <stdbool.h>

typedef enum {
    READ,
    WRITE,
    /* Keeps other threads out, while its own thread goes on to read and write. */
    OWN,
} Access;

typedef struct {
    /* Set in a forked child if another thread was changing what this guards. */
    bool is_torn;
} Lock;

typedef struct Hold Hold;

typedef enum { GRANTED, QUEUED, WOULD_DEADLOCK, TORN, NO_MEMORY } Answer;

/* Call it once. Returns false for lack of memory. */
bool lock_set_up(void);

/* Never waits. After GRANTED or QUEUED, *hold must be released. */
Answer lock_request(Lock *lock, Access access, Hold **hold);

/* Whether a queued hold was granted in that time, which is under a second. */
bool lock_wait(Hold *hold, long nanoseconds);

/* Turns a writer into a reader, with no other writer between. */
void lock_downgrade(Hold *hold);

void lock_release(Hold *hold);

#endif
