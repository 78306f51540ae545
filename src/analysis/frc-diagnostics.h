/* Whether the tests bear out what Annex D assumes of them (EN 1990:2002, D8.2.2.5). */
#pragma once

#include "frc-statistics.h"
#include "frc-test-set.h"

typedef struct {
    int column; /* FRC_NO_COLUMN for r_t */
    double rho;
    FrcTestOutcome outcome;
} FrcTrend;

typedef struct {
    FrcTestOutcome outlier;
    const FrcTest *suspect;
    FrcTestOutcome normality;
    GArray *trends; /* FrcTrend: with r_t, then with each measured variable */
} FrcDiagnostics;

/* Tests that lack a value in the column are left out of this one check. */
FrcTrend frc_trend_find(const GArray *tests, const FrcDossier *dossier, int column);

/* On ln δ of all these tests, whatever the tail limit; in the additive form, on ε. */
void frc_diagnostics_init(FrcDiagnostics *self, const GArray *tests, const FrcDossier *dossier,
                          const FrcTestColumns *columns);
void frc_diagnostics_clear(FrcDiagnostics *self);
