/* What depends on the operating system: paths, replacing a file, locks and signals. posix/ holds
 * the one implementation. A cause is a value of errno, and 0 for success. */
#pragma once

#include <glib.h>

/* Of one name within a folder. */
#define FRC_MAX_NAME_BYTES 255

/* An absolute path to the same file, without "." and "..". GLib and GFile drop ".." as text, which
 * names another file after a linked folder. Links that no ".." leaves keep their names. */
char *frc_system_dup_absolute_path(const char *path);
/* Where a file of this name is or would be made, behind any links. NULL with a cause. */
char *frc_system_dup_link_target(const char *path, int *cause);
/* Equal for every name of one file, also of one that is yet to be made. */
char *frc_system_dup_identity(const char *path);
gboolean frc_system_is_standard_input(const char *path);

typedef enum {
    /* Links are followed, and a file that exists keeps its owner, group and permissions. */
    FRC_ACCESS_KEPT,
    FRC_ACCESS_PRIVATE,
} FrcAccess;

typedef enum {
    FRC_WRITE_DONE,
    FRC_WRITE_NOT_A_FILE,
    FRC_WRITE_READ_ONLY,
    FRC_WRITE_FAILED, /* the old file is whole */
    FRC_WRITE_TORN,   /* the old file is not, but the new contents lie beside it */
} FrcWriteStatus;

typedef struct {
    FrcWriteStatus status;
    int cause;
    char *copy_path; /* of those new contents; the caller frees it */
} FrcWriteOutcome;

/* The contents go to a temporary file, whose name starts with the file's own, or with the first
 * 64 bytes of it, and a point. docs/saving.md says what follows. */
FrcWriteOutcome frc_system_write_file(const char *path, GBytes *contents, FrcAccess access);

/* Holds against all other processes and threads, until it is freed or its process ends. */
typedef struct FrcLock FrcLock;

/* Makes the file if need be. NULL with a cause, which is EWOULDBLOCK if another holds it. */
FrcLock *frc_lock_new(const char *path, int *cause);
void frc_lock_free(FrcLock *self);
gboolean frc_lock_is_held(const char *path);

/* After either of these, Ctrl+C, a logout or a request to end lets every write remove its temporary
 * file before the process ends. The second needs a main loop, and calls `last_work` from it. */
void frc_system_handle_end_requests(void);
void frc_system_handle_end_requests_after(void (*last_work)(void));
