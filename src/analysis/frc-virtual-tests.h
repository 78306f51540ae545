/* Shared by the companions of frc-virtual-tests.c. */
#pragma once

#include "frc-standard-model.h"
#include "frc-strut.h"
#include "frc-study.h"
#include "frc-wording.h"

/* The values of a specimen: each FrcSteelValue, and then these. */
typedef enum {
    FRC_SPECIMEN_RESIDUAL_STRESS = FRC_N_STEEL_VALUES,
    FRC_SPECIMEN_BOW, /* over the length */
    FRC_SPECIMEN_ECCENTRICITY,
    FRC_N_SPECIMEN_VALUES,
} FrcSpecimenValue;

typedef struct {
    const char *name;
    const char *unit; /* NULL for a ratio */
} FrcSpecimenInput;

extern const FrcSpecimenInput frc_specimen_inputs[FRC_N_SPECIMEN_VALUES];

typedef struct {
    double slenderness; /* nominal */
    double length;
    double values[FRC_N_SPECIMEN_VALUES];
    const char *failure; /* why it has no result, translated; or NULL */
    FrcLoadPath path;
    double prediction; /* by EN 1993-1-1, from its own values */
    double squash_load;
    double own_slenderness;
} FrcVirtualTest;

typedef struct {
    FrcSheet *sheet;
    const FrcDossier *dossier;
    const FrcVirtualTests *options;
    FrcJob *job;
    GArray *slendernesses; /* double */
    FrcDossier *inputs;    /* the study's variables, with presets for those that it leaves out */
    FrcModel model;
    guint variables[FRC_N_SPECIMEN_VALUES];
    double factors[FRC_N_SPECIMEN_VALUES];
    FrcSteel nominal;
    FrcBendingAxis axis;
    double imperfection;   /* α */
    FrcVirtualTest *tests; /* slenderness by slenderness; NULL while they are pending */
    guint n_tests;
    int next_test;
} FrcVirtualStudy;

/* Adds the variables of an IPE 160 and of its imperfections. */
void frc_specimens_add_defaults(FrcDossier *part);
char *frc_specimen_dup_nominal_heading(FrcSteelValue value);
/* FALSE after a problem. */
gboolean frc_virtual_study_read(FrcVirtualStudy *self);
FrcTable *frc_virtual_study_tabulate(const FrcVirtualStudy *self);
void frc_virtual_study_add_step(const FrcVirtualStudy *self);
