/* Resistance models, rolled sections and presets of variables: data files that ship with the
 * program, and those that the user has added. docs/library.md describes them. */
#pragma once

#include "frc-dossier.h"

typedef struct {
    char *id; /* its file's name without the suffix */
    gboolean is_users;
    FrcDossier *dossier; /* title, notes (source and range of validity) and model; or NULL */
    char *error;         /* why a user's file cannot be read; or NULL */
} FrcLibraryModel;

/* FrcLibraryModel: the built-in ones in a sensible order, then the user's. Read anew each time. */
GPtrArray *frc_library_list(void);
/* Where the user's models lie. It may not exist yet. */
char *frc_library_dup_user_folder(void);
/* Replaces the variables, correlations, formula or frame, unit, load factor and sweep. */
void frc_library_apply(const FrcLibraryModel *model, FrcDossier *dossier);
/* Takes up what the dossier's virtual tests offer: the tests, and the variables that they were
 * drawn from. Unless the dossier has a formula of its own, it gets the buckling rule for their
 * axis. */
void frc_library_admit_specimens(const FrcDossier *offer, FrcDossier *dossier);
/* Adds the dossier's model to the user's, under a file name that is not taken. */
gboolean frc_library_save(const FrcDossier *dossier, const char *title, GError **error);

typedef struct {
    char *name;
    double h, b, t_w, t_f, r; /* mm */
} FrcSection;

/* FrcSection: the built-in ones, then the user's. */
GArray *frc_sections_list(void);
/* A user's file with a fault adds nothing to that list. This says why. */
gboolean frc_sections_check_users(GError **error);
/* In these three, `member` is that of a frame from 1, or 0 for a model with one section. */
/* Whether the dossier has a variable for each dimension. */
gboolean frc_section_fits(const FrcDossier *dossier, guint member);
/* Whether their nominal values are this section's. */
gboolean frc_section_is_chosen(const FrcSection *self, const FrcDossier *dossier, guint member);
/* Sets the nominal values, and keeps each variable's bias and CoV. */
void frc_section_apply(const FrcSection *self, FrcDossier *dossier, guint member);

/* Presets are the variables of a dossier: `name` is the title, `group` the heading under which it
 * is listed, and `source` where it comes from. Neither call gives NULL; the error says why the
 * user's file could not be read. */
FrcDossier *frc_presets_list_built_in(void);
FrcDossier *frc_presets_list_users(GError **error);
/* Gives the variable the preset's distribution and source. It keeps its name, group and columns,
 * and its nominal value and unit unless the preset has its own. */
void frc_preset_apply(const FrcVariable *preset, FrcVariable *variable);
/* Whether the two units are the same, missing or convertible. The preset's values then arrive in
 * the variable's unit, which the formula relies on. Offer no preset that does not fit. */
gboolean frc_preset_fits(const FrcVariable *preset, const FrcVariable *variable);
/* Replaces a preset of the same title. Neither overwrites a file that cannot be read. */
gboolean frc_presets_save(const FrcVariable *variable, const char *title, GError **error);
gboolean frc_presets_remove(const char *title, GError **error);
