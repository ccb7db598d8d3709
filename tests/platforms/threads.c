/* Counts threads as they start, in whichever way the platform allows. */
#define _GNU_SOURCE
#include "parts.h"

#ifdef _WIN32
#include <windows.h>

static LONG started;

static void NTAPI on_thread_event(void *module, DWORD event, void *reserved) {
    (void)module, (void)reserved;
    if (event == DLL_THREAD_ATTACH)
        InterlockedIncrement(&started);
}

/* The loader calls whatever it finds in this section. */
__attribute__((section(".CRT$XLB"), used)) const PIMAGE_TLS_CALLBACK thread_hook = on_thread_event;

#else
#include <dlfcn.h>
#include <pthread.h>

static long started;

typedef int starter(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

static starter *real_starter(void) {
#ifdef __GLIBC__
    starter *start;
    void *found = dlsym(RTLD_NEXT, "pthread_create");
    memcpy(&start, &found, sizeof start);
    return start;
#else
    /* A static musl has this second name for it. */
    extern starter __pthread_create;
    return __pthread_create;
#endif
}

int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
    const int status = real_starter()(id, attributes, run, argument);
    started += status == 0;
    return status;
}
#endif

long threads_started(void) {
    return started;
}
