/* Reads and writes whole files. Errors give the cause and the way out; callers add the name. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

#define FRC_MAX_DOSSIER_MEGABYTES 256
#define FRC_MAX_TABLE_MEGABYTES 64

GBytes *frc_file_read(const char *path, guint max_megabytes, GError **error);
GBytes *frc_file_read_stream(FILE *stream, guint max_megabytes, GError **error);
/* Atomic: a failure leaves the old file whole. */
gboolean frc_file_write(const char *path, GBytes *contents, GError **error);

/* By its first characters, so that a dossier opens whatever it is called. */
gboolean frc_file_looks_like_xml(GBytes *contents);
