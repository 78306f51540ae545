/* All that a window would lose in a crash, and its form as a file: a dossier whose second line is a
 * processing instruction with the rest. */
#pragma once

#include "frc-dossier.h"

/* Text in an option's entry that the dossier does not hold: unfinished, or refused. */
typedef struct {
    FrcField field;
    char *text;
} FrcEntry;

typedef struct {
    FrcDossier *dossier;
    GArray *entries; /* FrcEntry */
    char *path;      /* of the dossier's own file, or NULL */
    char *checksum;  /* of the version of that file which the work started from */
} FrcWork;

FrcWork *frc_work_new(FrcDossier *dossier, const char *path, const char *checksum);
/* Gives the work a copy of its dossier, to be changed. */
FrcDossier *frc_work_edit_dossier(FrcWork *self);
void frc_work_add_entry(FrcWork *self, FrcField field, const char *text);
void frc_work_free(FrcWork *self);

GBytes *frc_work_write(const FrcWork *self);
/* If only the second line is damaged, the work is read as one that has no file. */
FrcWork *frc_work_read(GBytes *contents, GError **error);

/* What can be said of the work without reading all of it. */
typedef struct {
    char *path;
    char *checksum;
    char *title;
    guint n_tests;
} FrcWorkSummary;

/* From the start of the file. FALSE if that is damaged. */
gboolean frc_work_summary_read(FrcWorkSummary *self, GBytes *start);
void frc_work_summary_clear(FrcWorkSummary *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcWork, frc_work_free)
