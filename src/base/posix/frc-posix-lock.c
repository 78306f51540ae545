#include "frc-system.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

struct FrcLock {
    int descriptor;
};

/* Unlike a lock by fcntl(), this one also holds between the windows of one process. On a file
 * system without locks it always succeeds, which is better than having no drafts. */
static gboolean try_lock(int descriptor, int kind)
{
    return flock(descriptor, kind | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

FrcLock *frc_lock_new(const char *path, int *cause)
{
    const int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor < 0) {
        *cause = errno;
        return NULL;
    }
    if (!try_lock(descriptor, LOCK_EX)) {
        close(descriptor);
        *cause = EWOULDBLOCK;
        return NULL;
    }
    FrcLock *self = g_new(FrcLock, 1);
    self->descriptor = descriptor;
    return self;
}

void frc_lock_free(FrcLock *self)
{
    if (self)
        close(self->descriptor);
    g_free(self);
}

gboolean frc_lock_is_held(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FALSE;
    const gboolean is_free = try_lock(descriptor, LOCK_SH);
    close(descriptor);
    return !is_free;
}
