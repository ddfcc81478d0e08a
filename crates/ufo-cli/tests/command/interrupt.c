/* Loaded into the command, this counts the calls that change a folder or a file, and steps in just
 * before call number STEP:
 *
 *   SIGNAL=n     sends the process that signal;
 *   SAVE=path    appends a comment to that file, as an editor would save it;
 *   otherwise    that call fails, as does every later write: the disk is full.
 *
 * It says "stepped in" on standard error, so that a test knows when it has passed the last step. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static atomic_int steps;
static atomic_int is_full;

/* Returns whether the call must fail. */
static int step(void) {
    if (steps++ != atoi(getenv("STEP"))) return 0;
    fputs("stepped in\n", stderr);
    if (getenv("SIGNAL")) {
        raise(atoi(getenv("SIGNAL")));
    } else if (getenv("SAVE")) {
        FILE *file = fopen(getenv("SAVE"), "a");
        fputs("<!-- saved -->\n", file);
        fclose(file);
    } else {
        return is_full = 1;
    }
    return 0;
}

#define WRAP(type, name, parameters, arguments, fails)                    \
    type name parameters {                                                \
        if (fails) return errno = ENOSPC, -1;                             \
        return ((type(*) parameters)dlsym(RTLD_NEXT, #name)) arguments;   \
    }

WRAP(ssize_t, write, (int to, const void *bytes, size_t count), (to, bytes, count),
     to > STDERR_FILENO && (step() || is_full))
WRAP(int, mkdir, (const char *path, mode_t mode), (path, mode), step())
WRAP(int, rename, (const char *from, const char *to), (from, to), step())
WRAP(int, linkat, (int in, const char *from, int out, const char *to, int flags),
     (in, from, out, to, flags), step())
WRAP(int, unlink, (const char *path), (path), step())
WRAP(int, unlinkat, (int in, const char *path, int flags), (in, path, flags), step())
WRAP(int, rmdir, (const char *path), (path), step())
