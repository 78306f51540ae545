/* Reads and writes whole files. Errors give the cause and the way out; callers add the name. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

#define FRC_MAX_DOSSIER_MEGABYTES 256
#define FRC_MAX_TABLE_MEGABYTES 64

GBytes *frc_file_read(const char *path, guint max_megabytes, GError **error);
GBytes *frc_file_read_stream(FILE *stream, guint max_megabytes, GError **error);
/* A failure leaves the old file whole, or else says where the new contents are. */
gboolean frc_file_write(const char *path, GBytes *contents, GError **error);
/* The same for a file that only the user may read. The error is the system's bare reason. */
gboolean frc_file_write_private(const char *path, GBytes *contents, GError **error);
/* Stem and suffix as one name, with the stem shortened if it must be. All are UTF-8. */
char *frc_file_dup_fitting_name(const char *stem, const char *suffix);

/* Tells the versions of a file apart, which its time and size cannot. */
char *frc_file_dup_checksum_of(GBytes *contents);
/* NULL if there is no ordinary file. That of an unreadable one matches no contents. */
char *frc_file_dup_checksum(const char *path);
/* Also through links, and before the file is made. A path that is NULL matches none. */
gboolean frc_file_is_same(const char *first_path, const char *second_path);

/* By its first characters, so that a dossier opens whatever it is called. */
gboolean frc_file_looks_like_xml(GBytes *contents);
