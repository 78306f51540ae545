/* The streams at the top level of an OLE compound file, the container of .xls. */
#pragma once

#include <glib.h>

typedef struct FrcOle FrcOle;

/* NULL if the file is cut off or damaged. */
FrcOle *frc_ole_open(GBytes *contents);
void frc_ole_free(FrcOle *self);

gboolean frc_ole_has_stream(const FrcOle *self, const char *name);
/* NULL if the stream is missing, cut off or damaged. */
GBytes *frc_ole_read_stream(const FrcOle *self, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcOle, frc_ole_free)
