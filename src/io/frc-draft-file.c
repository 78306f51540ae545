/* Beside each draft lies an empty file that its owner keeps locked. The system drops the lock
 * however the owner ends, which a process number could not tell across restarts and sandboxes. */
#include "frc-draft-file.h"

#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-file.h"
#include "frc-system.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

enum {
    SUMMARY_SIZE = 1 << 18
};
static const char LOCK_SUFFIX[] = ".lock";

struct FrcDraftFile {
    char *id;
    char *path;
    GMutex mutex; /* for the disk, and for what follows */
    FrcLock *lock;
    gboolean has_ended;
};

char *frc_drafts_dup_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "fractile", "drafts", NULL);
}

static char *dup_path(const char *id, const char *suffix)
{
    g_autofree char *folder = frc_drafts_dup_folder();
    return g_strconcat(folder, G_DIR_SEPARATOR_S, id, suffix, NULL);
}

static gboolean is_owned(const char *id)
{
    g_autofree char *path = dup_path(id, LOCK_SUFFIX);
    return frc_lock_is_held(path);
}

static void orphan_free(FrcOrphan *orphan)
{
    g_free(orphan->id);
    g_date_time_unref(orphan->time);
    frc_work_summary_clear(&orphan->work);
    g_free(orphan);
}

static gboolean read_summary(const char *path, FrcWorkSummary *summary)
{
    FILE *stream = g_fopen(path, "rb");
    if (!stream)
        return FALSE;
    char *data = g_malloc(SUMMARY_SIZE);
    g_autoptr(GBytes) start = g_bytes_new_take(data, fread(data, 1, SUMMARY_SIZE, stream));
    fclose(stream);
    return frc_work_summary_read(summary, start);
}

static void add_if_orphan(GPtrArray *orphans, const char *id)
{
    g_autofree char *path = dup_path(id, FRC_DOSSIER_SUFFIX);
    GStatBuf status;
    if (is_owned(id) || g_stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    FrcOrphan *orphan = g_new0(FrcOrphan, 1);
    orphan->id = g_strdup(id);
    orphan->time = g_date_time_new_from_unix_local(status.st_mtime);
    orphan->is_damaged = !read_summary(path, &orphan->work);
    g_ptr_array_add(orphans, orphan);
}

static int compare_age(gconstpointer first_place, gconstpointer second_place)
{
    const FrcOrphan *first = *(const FrcOrphan *const *)first_place;
    const FrcOrphan *second = *(const FrcOrphan *const *)second_place;
    const int order = g_date_time_compare(second->time, first->time);
    return order != 0 ? order : strcmp(first->id, second->id);
}

GPtrArray *frc_drafts_list_orphans(void)
{
    GPtrArray *orphans = g_ptr_array_new_with_free_func((GDestroyNotify)orphan_free);
    g_autofree char *folder = frc_drafts_dup_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(name, FRC_DOSSIER_SUFFIX))
            continue;
        g_autofree char *id = g_strndup(name, strlen(name) - strlen(FRC_DOSSIER_SUFFIX));
        add_if_orphan(orphans, id);
    }
    g_ptr_array_sort(orphans, compare_age);
    return orphans;
}

static FrcDraftFile *draft_file_new(const char *id)
{
    FrcDraftFile *self = g_atomic_rc_box_new0(FrcDraftFile);
    self->id = g_strdup(id);
    self->path = dup_path(id, FRC_DOSSIER_SUFFIX);
    g_mutex_init(&self->mutex);
    return self;
}

FrcDraftFile *frc_draft_file_new(void)
{
    g_autofree char *id = g_uuid_string_random();
    return draft_file_new(id);
}

static void unlock(FrcDraftFile *self)
{
    g_clear_pointer(&self->lock, frc_lock_free);
}

/* The lock is taken anew if someone has cleared the folder. */
static gboolean own(FrcDraftFile *self, GError **error)
{
    g_autofree char *folder = frc_drafts_dup_folder();
    g_autofree char *path = dup_path(self->id, LOCK_SUFFIX);
    if (self->lock && g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    unlock(self);
    int cause = g_mkdir_with_parents(folder, 0700) == 0 ? 0 : errno;
    if (cause == 0)
        self->lock = frc_lock_new(path, &cause);
    if (self->lock)
        return TRUE;
    if (cause != EWOULDBLOCK)
        return frc_fail(error, FRC_ERROR_INVALID, "%s", g_strerror(cause));
    return frc_fail(error, FRC_ERROR_INVALID, _("Another window has recovered it. Go on there."));
}

FrcDraftFile *frc_draft_file_claim(const char *id, GError **error)
{
    g_autoptr(FrcDraftFile) self = draft_file_new(id);
    if (!own(self, error))
        return NULL;
    if (g_file_test(self->path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&self);
    frc_draft_file_remove(self);
    frc_fail(error, FRC_ERROR_INVALID, _("Another window has saved or discarded it."));
    return NULL;
}

FrcDraftFile *frc_draft_file_ref(FrcDraftFile *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void draft_file_clear(FrcDraftFile *self)
{
    unlock(self);
    g_mutex_clear(&self->mutex);
    g_free(self->id);
    g_free(self->path);
}

void frc_draft_file_unref(FrcDraftFile *self)
{
    if (self)
        g_atomic_rc_box_release_full(self, (GDestroyNotify)draft_file_clear);
}

const char *frc_draft_file_get_path(const FrcDraftFile *self)
{
    return self->path;
}

FrcWork *frc_draft_file_read(const FrcDraftFile *self, GError **error)
{
    g_autoptr(GBytes) contents = frc_file_read(self->path, FRC_MAX_DOSSIER_MEGABYTES, error);
    return contents ? frc_work_read(contents, error) : NULL;
}

static gboolean store(FrcDraftFile *self, GBytes *contents, GError **error)
{
    return self->has_ended ||
           (own(self, error) && frc_file_write_private(self->path, contents, error));
}

gboolean frc_draft_file_write(FrcDraftFile *self, const FrcWork *work, GError **error)
{
    g_autoptr(GBytes) contents = frc_work_write(work);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->mutex);
    return store(self, contents, error);
}

void frc_draft_file_leave(FrcDraftFile *self, const FrcWork *last_work)
{
    g_autoptr(GBytes) contents = last_work ? frc_work_write(last_work) : NULL;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->mutex);
    if (contents)
        store(self, contents, NULL);
    self->has_ended = TRUE;
    unlock(self);
}

/* A crash in the middle of a write leaves its temporary file. */
static void remove_temporary_files(const FrcDraftFile *self)
{
    g_autofree char *folder = frc_drafts_dup_folder();
    g_autofree char *prefix = g_strconcat(self->id, FRC_DOSSIER_SUFFIX ".", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_prefix(name, prefix))
            g_unlink(path);
    }
}

void frc_draft_file_remove(FrcDraftFile *self)
{
    g_autofree char *lock_path = dup_path(self->id, LOCK_SUFFIX);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->mutex);
    if (self->has_ended)
        return;
    self->has_ended = TRUE;
    g_unlink(self->path);
    remove_temporary_files(self);
    unlock(self);
    g_unlink(lock_path);
}
