/* Shared by the companions of frc-reliability.c, which turn its numbers into a sheet. */
#pragma once

#include "frc-failure-wording.h"
#include "frc-mode-system.h"
#include "frc-sorm.h"
#include "frc-standard-model.h"
#include "frc-study.h"
#include "frc-surface.h"

typedef struct {
    FrcSheet *sheet;
    const FrcReliability *options;
    FrcModel resistance;        /* the dossier's, if the limit state uses it */
    FrcSheet *resistance_sheet; /* keeps its text */
    FrcDossier *combined;       /* then the variables of both */
    FrcModel model;
    FrcStandardModel *space;
    FrcModeTree *tree;
    FrcModeSystem *system; /* NULL unless the tree has several modes */
    double at_mean;
    double linear_sd;    /* of g, linearised at the means */
    FrcSurface *surface; /* that FORM has run on; or NULL */
    FrcFormResult *form;
    const FrcLimitPoint *nearest; /* NULL if there is no β */
    FrcSorm sorm;
    FrcEstimate *estimate; /* NULL while it is pending */
} FrcReliabilityStudy;

/* One variable at a design point. What does not exist is NaN. */
typedef struct {
    double alpha;
    double u;
    double x;
    double gamma;
} FrcDesignValue;

/* Reads the limit state around the dossier's model. FALSE after a problem. */
gboolean frc_reliability_read_combined(FrcReliabilityStudy *self, const FrcDossier *dossier,
                                       FrcSheet *part_sheet);

/* One for each variable. `point` may be NULL. */
FrcDesignValue *frc_reliability_dup_design_values(const FrcReliabilityStudy *self,
                                                  const FrcLimitPoint *point);
double frc_reliability_get_cornell(const FrcReliabilityStudy *self);
/* With several modes, the one that has them all on one scale. */
const FrcLimitState *frc_reliability_get_state(const FrcReliabilityStudy *self);

/* The name of the mode that has this design point, as rich text; or NULL. */
const char *frc_reliability_name_mode(const FrcReliabilityStudy *self, const FrcLimitPoint *point);
void frc_reliability_add_mode_table(const FrcReliabilityStudy *self, FrcStep *step);
void frc_reliability_add_mode_results(const FrcReliabilityStudy *self, FrcResult *parent);
void frc_reliability_check_modes(const FrcReliabilityStudy *self);

void frc_reliability_add_step(const FrcReliabilityStudy *self);
void frc_reliability_plot_design_point(const FrcReliabilityStudy *self, FrcStep *step);
void frc_reliability_add_warnings(const FrcReliabilityStudy *self);
void frc_reliability_add_results(const FrcReliabilityStudy *self);
