/* A single property (EN 1990:2002, D7), and the studies that build on it. */
#pragma once

#include "frc-fit.h"
#include "frc-study.h"
#include "frc-values.h"
#include "frc-wording.h"

#define FRC_N_FITS 4

/* What does not exist is NaN, here and below. */
typedef struct {
    FrcFractileFactor k_n;
    FrcFractileFactor k_dn;
    double x_k;
    double x_d;
} FrcFractiles;

typedef struct {
    double n;
    double dof;
    double log_mean;
    double log_sd;
    FrcFractiles fractiles;
} FrcPosterior;

/* All values, or those of one group. */
typedef struct {
    const char *name; /* plain; NULL for all */
    const char *title;
    GArray *values; /* FrcValue, ascending; empty if the statistics are stated */
    guint n;
    FrcMoments moments;
    FrcMoments log_moments;
    double own_scatter; /* V, or s_y under the lognormal law */
    double scatter;     /* the same after the floor, or the known one */
    FrcFractiles own;   /* without the prior */
    FrcPosterior posterior;
    FrcFit fits[FRC_N_FITS];
    double eta;
} FrcSample;

typedef struct {
    FrcSheet *sheet;
    const FrcDossier *dossier;
    const FrcProperty *options;
    const FrcPrior *prior; /* or NULL */
    gboolean is_stated;
    gboolean is_lognormal;
    FrcCovKnowledge knowledge;
    FrcValues values;
    GPtrArray *samples; /* FrcSample: all values, and then the groups */
    /* The one that is worked through: the reference group, or else all values. */
    const FrcSample *main;
    FrcResult *results;
} FrcPropertyStudy;

typedef gboolean (*FrcSampleTest)(const FrcPropertyStudy *self, const FrcSample *sample);

/* With the prior, if there is one. */
const FrcFractiles *frc_property_get_fractiles(const FrcPropertyStudy *self,
                                               const FrcSample *sample);
const FrcSample *frc_property_find_group(const FrcPropertyStudy *self, const char *name);
/* Rich text such as "all tests; group A", or NULL if the test picks none. */
const char *frc_property_list_samples(const FrcPropertyStudy *self, FrcSampleTest test);
/* The key of a result of the main sample. */
const char *frc_property_key(const FrcPropertyStudy *self, const char *member);
/* Adds the main sample's name, if there are groups. */
const char *frc_property_entitle(const FrcPropertyStudy *self, const char *title);
void frc_property_set_headlines(const FrcPropertyStudy *self, FrcStep *step);

/* Each check returns FALSE once the sheet has a problem. */
gboolean frc_property_check_prior(const FrcPropertyStudy *self);
FrcPosterior frc_property_update_prior(const FrcPropertyStudy *self, const FrcSample *sample);
/* Also finds each group's η, and makes the reference the main sample. */
gboolean frc_property_check_conversion(FrcPropertyStudy *self);

void frc_property_add_results(FrcPropertyStudy *self);
void frc_property_add_step(const FrcPropertyStudy *self);
void frc_property_add_warnings(const FrcPropertyStudy *self);
void frc_property_add_fits(const FrcPropertyStudy *self);
void frc_property_add_correlations(const FrcPropertyStudy *self, FrcStep *step);
void frc_property_add_conversion(const FrcPropertyStudy *self);
void frc_property_add_prior(const FrcPropertyStudy *self);

void frc_property_add_histogram(const FrcPropertyStudy *self, FrcFigure *figure);
void frc_property_add_density(FrcFigure *figure, const FrcFit *law, FrcLayer style);
void frc_property_add_fractile_rules(const FrcPropertyStudy *self, FrcFigure *figure);
FrcFigure *frc_property_plot_density(const FrcPropertyStudy *self);
FrcFigure *frc_property_plot_groups(const FrcPropertyStudy *self);
FrcFigure *frc_property_plot_diagram(const FrcPropertyStudy *self);

/* The model's variable for a column, or NULL. */
const FrcVariable *frc_property_find_variable(const FrcPropertyStudy *self, guint column);
/* Adds that variable, or a new one, to an offer and gives it the fitted distribution. */
const FrcVariable *frc_property_offer_variable(const FrcPropertyStudy *self, FrcDossier *offer,
                                               guint column, const FrcFit *fit, guint n);

static inline FrcSample *frc_property_get_sample(const FrcPropertyStudy *self, guint index)
{
    return self->samples->pdata[index];
}
