#include "frc-posix.h"

#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

enum {
    PERMISSION_BITS = 0777
};

#ifdef __linux__
static const char ACCESS_LIST[] = "system.posix_acl_access";

static gboolean copy_attribute(const char *path, const char *name, int descriptor)
{
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    const ssize_t size = getxattr(path, name, value, XATTR_SIZE_MAX);
    return size >= 0 && fsetxattr(descriptor, name, value, (size_t)size, 0) == 0;
}

/* The access lists are the attributes under "system.". Those under "security.", but for the label,
 * vouch for the old contents. */
static gboolean copy_attributes(const char *path, int descriptor)
{
    /* The new file may have inherited a list from its folder, where the old one has none. */
    fremovexattr(descriptor, ACCESS_LIST);
    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    const ssize_t size = listxattr(path, names, XATTR_LIST_MAX);
    gboolean has_access_lists = TRUE;
    for (ssize_t at = 0; at < size; at += (ssize_t)strlen(names + at) + 1) {
        const char *name = names + at;
        if (g_str_has_prefix(name, "system."))
            has_access_lists &= copy_attribute(path, name, descriptor);
        else if (g_str_has_prefix(name, "user.") || g_str_equal(name, "security.selinux"))
            copy_attribute(path, name, descriptor);
    }
    return has_access_lists;
}
#else
static gboolean copy_attributes(G_GNUC_UNUSED const char *path, G_GNUC_UNUSED int descriptor)
{
    return TRUE;
}
#endif

/* Only what differs is set, because a file system without owners refuses even to keep them. */
gboolean frc_posix_copy_access(const char *path, const struct stat *old, int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return FALSE;
    const gboolean has_owners = status.st_uid == old->st_uid && status.st_gid == old->st_gid;
    if (!has_owners && fchown(descriptor, old->st_uid, old->st_gid) != 0)
        return FALSE;
    if (!copy_attributes(path, descriptor) || fstat(descriptor, &status) != 0)
        return FALSE;
    const mode_t mode = old->st_mode & PERMISSION_BITS;
    return (status.st_mode & PERMISSION_BITS) == mode || fchmod(descriptor, mode) == 0;
}
