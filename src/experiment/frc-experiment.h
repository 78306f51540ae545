/* Experiments for a class, on invented data from a law that the lecturer sets. Each is a function
 * from its setting to a sheet with one study, and has nothing to do with any dossier. */
#pragma once

#include "frc-sheet.h"

#define FRC_MAX_KNOBS 5

/* Something that the lecturer sets. Labels are untranslated rich text. */
typedef struct {
    const char *flag;
    const char *label;
    double usual;
    double min;
    double max;
    int decimals; /* of a slider's values; with 0 it takes whole numbers only */
    gboolean is_logarithmic;
    const FrcChoice *choices; /* NULL for a number; else the value is an index up to `max` */
} FrcKnob;

typedef struct {
    double knobs[FRC_MAX_KNOBS];
    guint64 seed;
    guint draws; /* made so far; more of them leave the earlier ones as they were */
} FrcSetting;

typedef struct {
    const char *id;
    const char *name; /* untranslated, like the next two */
    const char *purpose;
    const char *draw_label; /* NULL if nothing is drawn */
    const FrcKnob *knobs;
    guint n_knobs;
    guint (*count_draws)(const FrcSetting *setting);
    void (*run)(const FrcSetting *setting, FrcSheet *sheet, FrcStep *step);
} FrcExperiment;

extern const FrcExperiment frc_experiment_series;
extern const FrcExperiment frc_experiment_sampling;
extern const FrcExperiment frc_experiment_split;

#define FRC_N_EXPERIMENTS 3
const FrcExperiment *frc_experiment_get(guint index);
/* Or NULL. */
const FrcExperiment *frc_experiment_find(const char *id);

/* With the usual values, and one draw made. */
FrcSetting frc_experiment_make_setting(const FrcExperiment *self);
/* After so many it is over. 0 if nothing is drawn. */
guint frc_experiment_count_draws(const FrcExperiment *self, const FrcSetting *setting);
FrcSheet *frc_experiment_run(const FrcExperiment *self, const FrcSetting *setting);

/* The error says what is wrong with the text, and the caller adds where it stands. */
gboolean frc_knob_parse(const FrcKnob *self, const char *text, double *value, GError **error);
