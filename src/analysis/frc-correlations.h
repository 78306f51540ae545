/* The correlations of the basic variables, checked and prepared for the simulation. */
#pragma once

#include "frc-basic-variable.h"

typedef struct {
    guint a; /* indices of variables */
    guint b;
    double rho;
} FrcPair;

typedef struct {
    GArray *pairs;   /* FrcPair, in the dossier's order */
    GArray *members; /* guint: the variables in any pair, in their own order */
    double *factor;  /* turns independent normal values of the members into correlated ones */
} FrcCorrelations;

/* FALSE if they cannot be used, and then the sheet has a problem. */
gboolean frc_correlations_init(FrcCorrelations *self, const FrcDossier *dossier,
                               const FrcBasicVariable *variables, FrcSheet *sheet);
void frc_correlations_clear(FrcCorrelations *self);

/* In place. `normals` has `count` standard normal values for each member, by variable. */
void frc_correlations_impose(const FrcCorrelations *self, double *const *normals, guint count);
