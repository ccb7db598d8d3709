#include "host.h"

#include "check.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

struct host host = {.cores = 2, .all_cores = 2};
_Thread_local sigset_t child_mask;

static atomic_long first_refused = LONG_MAX, last_refused;

/* glibc keeps the memory of a finished thread for the next one, which is no leak of ours. */
static _Thread_local bool is_in_glibc;

void host_refuse(long first, long last) {
    host.requests = host.refusals = 0;
    first_refused = first;
    last_refused = last;
}

void host_relent(void) {
    first_refused = LONG_MAX;
}

static bool refuses_mapping(void) {
    const long turn = host.requests++;
    if (turn < first_refused || turn > last_refused)
        return false;
    host.refusals++;
    errno = ENOMEM;
    return true;
}

static bool refuses(void) {
    return !is_in_glibc && !host.heeds_only_mappings && refuses_mapping();
}

static void *counted(void *block, long sign) {
    if (block && !is_in_glibc) {
        host.live_blocks += sign;
        host.live_bytes += sign * (long)malloc_usable_size(block);
    }
    return block;
}

void *malloc(size_t size) {
    return refuses() ? NULL : counted(__libc_malloc(size), 1);
}

void *calloc(size_t count, size_t size) {
    return refuses() ? NULL : counted(__libc_calloc(count, size), 1);
}

void *realloc(void *block, size_t size) {
    if (refuses())
        return NULL;
    void *moved = __libc_realloc(counted(block, -1), size);
    counted(moved || size == 0 ? moved : block, 1);
    return moved;
}

int posix_memalign(void **out, size_t alignment, size_t size) {
    void *block = refuses() ? NULL : counted(__libc_memalign(alignment, size), 1);
    if (!block)
        return ENOMEM;
    *out = block;
    return 0;
}

void free(void *block) {
    __libc_free(counted(block, -1));
}

/* glibc's own mappings do not come this way, so these are the library's. A free slot is all 0. */
static struct mapping {
    void *start;
    size_t bytes;
} mappings[256];
static pthread_mutex_t mappings_lock = PTHREAD_MUTEX_INITIALIZER;

/* The old one must be there, exactly. */
static void replace_mapping(struct mapping old, struct mapping new) {
    pthread_mutex_lock(&mappings_lock);
    struct mapping *slot = mappings;
    while (slot->start != old.start || slot->bytes != old.bytes)
        CHECK(++slot < mappings + COUNT(mappings));
    *slot = new;
    pthread_mutex_unlock(&mappings_lock);
    host.live_blocks += (new.bytes > 0) - (old.bytes > 0);
    host.live_bytes += (long)new.bytes - (long)old.bytes;
}

void *mmap(void *start, size_t bytes, int access, int flags, int file, off_t offset) {
    start = refuses_mapping() ? MAP_FAILED : mmap64(start, bytes, access, flags, file, offset);
    if (start != MAP_FAILED)
        replace_mapping((struct mapping){0}, (struct mapping){start, bytes});
    return start;
}

void *mremap(void *start, size_t bytes, size_t new_bytes, int flags, ...) {
    if (refuses_mapping())
        return MAP_FAILED;
    void *moved = (void *)syscall(SYS_mremap, start, bytes, new_bytes, flags);
    if (moved != MAP_FAILED)
        replace_mapping((struct mapping){start, bytes}, (struct mapping){moved, new_bytes});
    return moved;
}

int munmap(void *start, size_t bytes) {
    replace_mapping((struct mapping){start, bytes}, (struct mapping){0});
    return (int)syscall(SYS_munmap, start, bytes);
}

int madvise(void *start, size_t bytes, int advice) {
    replace_mapping((struct mapping){start, bytes}, (struct mapping){start, bytes});
    host.advised_mappings++;
    return (int)syscall(SYS_madvise, start, bytes, advice);
}

int sched_getaffinity(pid_t thread, size_t bytes, cpu_set_t *set) {
    CHECK(thread == 0);
    if (host.affinity_error || bytes * CHAR_BIT < (size_t)host.all_cores) {
        errno = host.affinity_error ? host.affinity_error : EINVAL;
        return -1;
    }
    CPU_ZERO_S(bytes, set);
    for (int core = host.all_cores - host.cores; core < host.all_cores; core++)
        CPU_SET_S(core, bytes, set);
    return 0;
}

int open(const char *path, int flags, ...) {
    const char *text = getenv("CPU_MAX");
    host.files_asked++;
    CHECK(flags == (O_RDONLY | O_CLOEXEC));
    if (!text || strcmp(path, "/sys/fs/cgroup/cpu.max") != 0) {
        errno = ENOENT;
        return -1;
    }
    int ends[2];
    CHECK(pipe(ends) == 0 && write(ends[1], text, strlen(text)) >= 0);
    close(ends[1]);
    return host.last_file = ends[0];
}

struct start {
    void *(*run)(void *), *argument;
};

static void *measure_and_run(void *context) {
    const struct start start = *(struct start *)context;
    __libc_free(context);
    pthread_attr_t attributes;
    void *bottom;
    size_t bytes;
    is_in_glibc = true;
    /* This can run out of memory under a limit on the address space. */
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        CHECK(pthread_attr_getstack(&attributes, &bottom, &bytes) == 0);
        pthread_attr_destroy(&attributes);
        const long left = (long)((uintptr_t)&bytes - (uintptr_t)bottom);
        if (host.least_stack == 0 || left < host.least_stack)
            host.least_stack = left;
    }
    is_in_glibc = false;
    return start.run(start.argument);
}

int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
    host.threads_asked++;
    if (host.refuses_threads || refuses())
        return EAGAIN;
    pthread_sigmask(SIG_SETMASK, NULL, &child_mask);
    is_in_glibc = true;
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    struct start *start = __libc_malloc(sizeof *start);
    if (start)
        *start = (struct start){run, argument};
    const int status = start ? create(id, attributes, measure_and_run, start) : EAGAIN;
    if (status != 0)
        __libc_free(start);
    is_in_glibc = false;
    host.threads_running += status == 0;
    return status;
}

int pthread_join(pthread_t id, void **returned) {
    is_in_glibc = true;
    int (*join)(pthread_t, void **);
    *(void **)&join = dlsym(RTLD_NEXT, "pthread_join");
    const int status = join(id, returned);
    is_in_glibc = false;
    host.threads_running -= status == 0;
    return status;
}

void on_small_stack(void *(*work)(void *), void *context) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, 64 << 10) == 0);
    CHECK(pthread_create(&thread, &attributes, work, context) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
}
