/* The library's own threads are no concern of the host's. */
#include "common/host.h"
#include "common/scene.h"

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

/* Makes the call, checks its answer, and returns whether it asked for a thread. */
static bool asks_for_thread(struct plan plan) {
    const long threads = host.threads_asked;
    struct scene scene = scene_open(plan);
    OK(plan.call->run(&scene));
    CHECK(host.threads_running == 0);
    scene_settle(&scene, SSBP_OK, 0);
    scene_close(&scene);
    return host.threads_asked > threads;
}

static void only_when_asked(struct plan plan) {
    plan.threads = 1;
    CHECK(!asks_for_thread(plan));
    plan.threads = 0;
    CHECK(asks_for_thread(plan));
}

static void without_threads(struct plan plan) {
    host.refuses_threads = true;
    CHECK(asks_for_thread(plan));
    host.refuses_threads = false;
}

/* The host's signals stay off the threads, but a fault there must still reach its handlers. */
static void with_signals(struct plan plan) {
    sigset_t mask;
    sigemptyset(&mask);
    sigaddset(&mask, SIGUSR1);
    CHECK(pthread_sigmask(SIG_SETMASK, &mask, NULL) == 0);
    CHECK(asks_for_thread(plan));
    CHECK(sigismember(&child_mask, SIGTERM) && sigismember(&child_mask, SIGALRM));
    CHECK(!sigismember(&child_mask, SIGSEGV) && !sigismember(&child_mask, SIGBUS));
    CHECK(pthread_sigmask(SIG_SETMASK, NULL, &mask) == 0);
    CHECK(sigismember(&mask, SIGUSR1) && !sigismember(&mask, SIGTERM));
}

/* A host that takes its signals by sigwait blocks them all, and may have any of them pending. */
static void with_a_fault_pending(struct plan plan) {
    sigset_t all;
    sigfillset(&all);
    CHECK(pthread_sigmask(SIG_SETMASK, &all, NULL) == 0 && kill(getpid(), SIGTRAP) == 0);
    CHECK(asks_for_thread(plan));
    CHECK(sigpending(&all) == 0 && sigismember(&all, SIGTRAP));
}

static void across_fork(struct plan plan) {
    struct scene scene = scene_open(plan), untouched = scene_open(plan);
    const long threads = host.threads_asked;
    OK(plan.call->run(&scene));
    CHECK(host.threads_asked > threads);
    const pid_t child = fork();
    CHECK(child >= 0);
    /* Both processes go on with handles that have used threads, and with some that now will. */
    alarm(120);
    const long before = host.threads_asked;
    OK(plan.call->run(&untouched));
    CHECK(host.threads_asked > before);
    scene_settle(&untouched, SSBP_OK, 0);
    OK(plan.call->run(&scene));
    scene_settle(&scene, SSBP_OK, 0);
    scene_close(&scene);
    scene_close(&untouched);
    if (child == 0)
        _exit(EXIT_SUCCESS);
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    alarm(0);
}

static int32_t cancellation_point(void *context, double done) {
    (void)context, (void)done;
    pthread_testcancel();
    return 0;
}

static void *run_while_cancelled(void *context) {
    struct scene *scene = context;
    CHECK(pthread_cancel(pthread_self()) == 0);
    OK(scene->plan.call->run(scene));
    pthread_testcancel();
    return NULL;
}

/* pthread_cancel waits for the end of the call, though both joining and a callback invite it. */
static void under_pthread_cancel(struct plan plan) {
    for (plan.threads = 1; plan.threads <= 2; plan.threads++) {
        struct scene scene = scene_open(plan);
        if (plan.threads == 1)
            OK(ssbp_options_set_progress(scene.options, cancellation_point, NULL));
        pthread_t thread;
        void *returned;
        CHECK(pthread_create(&thread, NULL, run_while_cancelled, &scene) == 0);
        CHECK(pthread_join(thread, &returned) == 0 && returned == PTHREAD_CANCELED);
        scene_settle(&scene, SSBP_OK, 0);
        scene_close(&scene);
    }
}

int main(int count, char **arguments) {
    static const struct {
        const char *name;
        void (*visit)(struct plan);
    } tests[] = {{"asked", only_when_asked}, {"refused", without_threads},
                 {"signals", with_signals},  {"pending", with_a_fault_pending},
                 {"fork", across_fork},      {"pthread-cancel", under_pthread_cancel}};
    for (size_t test = 0; count == 2 && test < COUNT(tests); test++) {
        if (strcmp(arguments[1], tests[test].name) == 0) {
            each_threaded_plan(tests[test].visit);
            return EXIT_SUCCESS;
        }
    }
    return EXIT_FAILURE;
}
