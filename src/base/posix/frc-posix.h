/* What the files of this folder share. */
#pragma once

#include "frc-system.h"

#include <sys/stat.h>

/* frc-posix-signals.c */
/* Between these two, a request to end waits. The second does not return if one has come, unless
 * another thread is still between them. */
void frc_posix_defer_ending(void);
void frc_posix_allow_ending(void);
gboolean frc_posix_is_asked_to_end(void);

/* frc-posix-access.c */
/* Gives the open file the owner, group, permissions and attributes of the one at `path`, whose
 * status is `old`. FALSE if anyone's access to the two still differs. */
gboolean frc_posix_copy_access(const char *path, const struct stat *old, int descriptor);
