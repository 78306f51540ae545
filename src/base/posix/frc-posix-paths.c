#include "frc-system.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* As in Linux. */
enum {
    MAX_LINKS_FOLLOWED = 40
};

char *frc_system_dup_absolute_path(const char *path)
{
    g_autofree char *current = g_get_current_dir();
    g_autofree char *whole =
        g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(current, path, NULL);
    const char *last_step_up = g_strrstr(whole, "/../");
    if (!last_step_up)
        return g_canonicalize_filename(whole, NULL);

    const char *rest = last_step_up + strlen("/../");
    g_autofree char *start = g_strndup(whole, rest - whole);
    g_autofree char *folder = realpath(start, NULL);
    /* Whoever uses the path then learns from the system what is wrong with it. */
    if (!folder)
        return g_steal_pointer(&whole);
    g_autofree char *resolved = g_build_filename(folder, rest, NULL);
    return g_canonicalize_filename(resolved, NULL);
}

/* The paths are only joined, and never shortened, so that the system resolves each "..". */
char *frc_system_dup_link_target(const char *path, int *cause)
{
    g_autofree char *target = g_strdup(path);
    for (guint i = 0; i <= MAX_LINKS_FOLLOWED; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            return g_steal_pointer(&target);
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    *cause = ELOOP;
    return NULL;
}

/* NULL if there is no such file. */
static char *dup_number(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, (guint64)status.st_dev,
                           (guint64)status.st_ino);
}

char *frc_system_dup_identity(const char *path)
{
    char *number = dup_number(path);
    if (number)
        return number;
    int cause;
    g_autofree char *target = frc_system_dup_link_target(path, &cause);
    g_autofree char *folder = target ? g_path_get_dirname(target) : NULL;
    g_autofree char *folder_number = folder ? dup_number(folder) : NULL;
    if (!folder_number)
        return frc_system_dup_absolute_path(path);
    g_autofree char *name = g_path_get_basename(target);
    return g_build_filename(folder_number, name, NULL);
}

gboolean frc_system_is_standard_input(const char *path)
{
    struct stat input;
    struct stat named;
    return fstat(STDIN_FILENO, &input) == 0 && stat(path, &named) == 0 &&
           input.st_dev == named.st_dev && input.st_ino == named.st_ino;
}
