#include "frc-posix.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum {
    MAX_TEMPORARY_STEM_BYTES = 64
};

typedef struct {
    const char *target;
    const guint8 *data;
    gsize size;
    const struct stat *old; /* NULL unless there is a file whose access is to be kept */
    mode_t mode;            /* that the temporary file starts with */
} Writing;

static FrcWriteOutcome conclude(int cause)
{
    return (FrcWriteOutcome){cause == 0 ? FRC_WRITE_DONE : FRC_WRITE_FAILED, cause, NULL};
}

static int write_range(const Writing *writing, int descriptor, gsize start, gsize end)
{
    while (start < end) {
        const ssize_t length = pwrite(descriptor, writing->data + start, end - start, (off_t)start);
        if (length < 0 && errno != EINTR)
            return errno;
        start += (gsize)MAX(length, 0);
    }
    return 0;
}

/* EINVAL comes from a file system that has no such thing. */
static int flush(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

/* A network drive may report a failed write only now. An earlier cause counts first. */
static int finish(int descriptor, int cause)
{
    if (cause == 0)
        cause = flush(descriptor);
    return close(descriptor) != 0 && cause == 0 ? errno : cause;
}

/* Makes the new name outlast a power cut. If it cannot, the old file is what remains. */
static void flush_folder_of(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0)
        finish(descriptor, 0);
}

/* The file grows first, so that a full disk is met while the old contents are still whole. */
static FrcWriteOutcome overwrite(const Writing *writing)
{
    const int descriptor = open(writing->target, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return conclude(errno);
    const gsize overlap = MIN((gsize)writing->old->st_size, writing->size);
    int cause = write_range(writing, descriptor, overlap, writing->size);
    if (cause == 0)
        cause = flush(descriptor);
    if (cause != 0 && ftruncate(descriptor, writing->old->st_size) == 0)
        return conclude(finish(descriptor, cause));

    if (cause == 0)
        cause = write_range(writing, descriptor, 0, overlap);
    if (cause == 0 && ftruncate(descriptor, (off_t)writing->size) != 0)
        cause = errno;
    cause = finish(descriptor, cause);
    return (FrcWriteOutcome){cause == 0 ? FRC_WRITE_DONE : FRC_WRITE_TORN, cause, NULL};
}

/* The name is shortened so that the ending fits, but not within a character of UTF-8. */
static char *dup_temporary_template(const char *target)
{
    const char *separator = strrchr(target, '/');
    const char *name = separator ? separator + 1 : target;
    const char *end = name + strlen(name);
    if (end - name > MAX_TEMPORARY_STEM_BYTES)
        g_utf8_validate(name, MAX_TEMPORARY_STEM_BYTES, &end);
    return g_strdup_printf("%.*s.XXXXXX", (int)(end - target), target);
}

static FrcWriteOutcome write_through_temporary(const Writing *writing)
{
    if (frc_posix_is_asked_to_end())
        return conclude(EINTR);
    g_autofree char *temporary = dup_temporary_template(writing->target);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, (int)writing->mode);
    if (descriptor < 0)
        return conclude(errno);
    int cause = write_range(writing, descriptor, 0, writing->size);
    const gboolean can_stand_in =
        !writing->old || frc_posix_copy_access(writing->target, writing->old, descriptor);
    cause = finish(descriptor, cause);
    if (cause == 0 && frc_posix_is_asked_to_end())
        cause = EINTR;

    if (cause == 0 && can_stand_in) {
        if (rename(temporary, writing->target) == 0) {
            flush_folder_of(writing->target);
            return conclude(0);
        }
        cause = errno;
    }
    /* Another user's file would be taken from them if this one took its place. */
    FrcWriteOutcome outcome = cause == 0 && !can_stand_in ? overwrite(writing) : conclude(cause);
    if (outcome.status == FRC_WRITE_TORN)
        outcome.copy_path = g_steal_pointer(&temporary);
    else
        unlink(temporary);
    return outcome;
}

static FrcWriteOutcome write_before_ending(const Writing *writing)
{
    frc_posix_defer_ending();
    const FrcWriteOutcome outcome = write_through_temporary(writing);
    frc_posix_allow_ending();
    return outcome;
}

FrcWriteOutcome frc_system_write_file(const char *path, GBytes *contents, FrcAccess access)
{
    Writing writing = {.target = path, .mode = 0600};
    writing.data = g_bytes_get_data(contents, &writing.size);
    if (access == FRC_ACCESS_PRIVATE)
        return write_before_ending(&writing);

    /* The system judges the path first, as it may forbid following a stranger's link. */
    struct stat old;
    if (stat(path, &old) == 0)
        writing.old = &old;
    else if (errno == ENOENT)
        writing.mode = 0666;
    else
        return conclude(errno);
    if (writing.old && !S_ISREG(old.st_mode))
        return (FrcWriteOutcome){.status = FRC_WRITE_NOT_A_FILE};
    /* A rename would get round a file's write protection, and so would an administrator. */
    if (writing.old && (old.st_mode & 0222) == 0)
        return (FrcWriteOutcome){.status = FRC_WRITE_READ_ONLY};
    if (writing.old && faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0)
        return conclude(errno);

    /* Renaming onto a link would replace the link and leave the file behind it as it was. */
    int cause;
    g_autofree char *target = frc_system_dup_link_target(path, &cause);
    writing.target = target;
    return target ? write_before_ending(&writing) : conclude(cause);
}
