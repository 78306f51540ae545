#include "frc-examples.h"

#include "frc-config.h"
#include "frc-data-resources.h"
#include "frc-dossier-xml.h"

#include <glib/gi18n.h>

static const FrcExample EXAMPLES[] = {
    {.name = "bond-tests",
     .title = N_("Debonding of strengthened beams"),
     .lesson = N_(
         "39 published tests in two groups: a few large specimens lift $b$, and Annex D lands on "
         "the unsafe side.")},
    {.name = "steel-ties",
     .title = N_("Steel ties in tension"),
     .lesson = N_(
         "Eight invented tests: nominal values turn $γ_M$ into $γ_M^*$, and a small sample has its "
         "price.")},
    {.name = "facade-connection",
     .title = N_("Bonded facade, from a publication"),
     .lesson = N_("Only $n$, $b$ and $V_δ$ are stated: check a printed result without its tests.")},
    {.name = "ipe160-buckling",
     .title = N_("Buckling of an IPE 160"),
     .lesson = N_("A design rule as a formula: a sweep shows how $γ_M^*$ changes with slenderness, "
                  "and where "
                  "it is largest.")},
    {.name = "epoxy-series",
     .study = "conversion",
     .title = N_("Epoxy in heat and in thick bondlines"),
     .lesson =
         N_("One property in six published series: conversion factors $η$ multiply to 0.41.")},
    {.name = "steel-coupons",
     .study = "fits",
     .title = N_("Steel coupons"),
     .lesson = N_(
         "38 published yield strengths: four laws are fitted, and a few low values leave only one "
         "standing.")},
    {.name = "concrete-cores",
     .study = "prior",
     .title = N_("Three concrete cores"),
     .lesson = N_("Invented, and too few for a design value until a prior helps them.")},
    {.name = "proof-load",
     .title = N_("Proof load on two of twenty balconies"),
     .lesson = N_("Invented: how many members to test, and at what load.")},
    {.name = "tension-bar",
     .title = N_("The design point of a tension bar"),
     .lesson = N_("A published limit state: drag a scatter, and watch $β$, the design point and "
                  "the partial factors move.")},
    {.name = "factor-check",
     .study = "factor-check",
     .title = N_("Does the factor deliver its $β$?"),
     .lesson = N_("Invented: Annex D never looks at the loads, so $β$ changes with the share of "
                  "variable load.")},
    {.name = "portal-frame",
     .title = N_("A whole portal frame"),
     .lesson = N_("No formula gives its resistance: 84 500 second-order analyses do, and one "
                  "column’s $f_y$ decides.")},
    {.name = "virtual-tests",
     .study = "virtual-tests",
     .title = N_("120 virtual buckling tests"),
     .lesson = N_("Computed, not measured: nonlinear analyses stand in for a laboratory, and lead "
                  "to $γ_M^*$ over slenderness.")},
    {NULL},
};

const FrcExample *frc_examples_list(void)
{
    return EXAMPLES;
}

FrcDossier *frc_examples_open(const char *name)
{
    g_autofree char *path =
        g_strconcat(FRC_RESOURCE_PATH "/examples/", name, FRC_DOSSIER_SUFFIX, NULL);
    g_autoptr(GBytes) contents = g_resource_lookup_data(frc_data_get_resource(), path, 0, NULL);
    return contents ? frc_dossier_read(contents, NULL) : NULL;
}
