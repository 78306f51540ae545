/* The parts of a zip archive in memory, unpacked piece by piece and checked against their CRC. */
#pragma once

#include <glib.h>

#define FRC_MAX_UNPACKED_MEGABYTES 512
#define FRC_MAX_ZIP_PARTS 5000
#define FRC_MAX_ZIP_PATH 512

typedef struct FrcZip FrcZip;
typedef struct FrcZipPart FrcZipPart;

FrcZip *frc_zip_open(GBytes *contents, GError **error);
FrcZip *frc_zip_ref(FrcZip *self);
void frc_zip_unref(FrcZip *self);

/* Paths have no slash in front, and their case does not matter. */
gboolean frc_zip_has_part(const FrcZip *self, const char *path);
FrcZipPart *frc_zip_open_part(FrcZip *self, const char *path, GError **error);
/* The number of bytes read: 0 at the end, and -1 if the part is damaged. */
gssize frc_zip_part_read(FrcZipPart *self, guint8 *buffer, gsize size);
void frc_zip_part_free(FrcZipPart *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcZip, frc_zip_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcZipPart, frc_zip_part_free)
