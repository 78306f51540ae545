#include "frc-examples.h"

#include "frc-config.h"
#include "frc-data-resources.h"
#include "frc-dossier-xml.h"

#include <glib/gi18n.h>

static const FrcExample EXAMPLES[] = {
    {"bond-tests", N_("Debonding of strengthened beams"),
     N_("39 published tests in two groups: a few large specimens lift $b$, and Annex D lands on "
        "the unsafe side.")},
    {"steel-ties", N_("Steel ties in tension"),
     N_("Eight invented tests: nominal values turn $γ_M$ into $γ_M^*$, and a small sample has its "
        "price.")},
    {"facade-connection", N_("Bonded facade, from a publication"),
     N_("Only $n$, $b$ and $V_δ$ are stated: check a printed result without its tests.")},
    {"ipe160-buckling", N_("Buckling of an IPE 160"),
     N_("A design rule as a formula: a sweep shows how $γ_M^*$ changes with slenderness, and where "
        "it is largest.")},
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
