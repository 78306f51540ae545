/* The portal frame and the virtual tests in the window. */
#include "driver.h"

#include "frc-roles.h"

/* Λ_nom = 1.1069 and Λ at the means = 1.5043 are those of a separate calculation. */
static void test_frame(void)
{
    open_example("portal-frame");
    assert_shows("1.107|1.504");
    choose_option(FRC_OPTION_HINGES, "At both eaves");
    assert_shows("No result|mechanism");
    press("ctrl+z");
    assert_shows("1.107|1.504");
}

static void test_virtual_tests(void)
{
    open_example("proof-load");
    click("Add a Study…");
    click("Virtual tests");
    enter_option(FRC_OPTION_SPECIMEN_COUNT, 0, "4");
    assert_shows("n = 12|computed, not measured");
    wait_for_results();
    click("Fill the Tests Page");
    const FrcDossier *dossier = frc_document_get_dossier(get_document());
    g_assert_cmpuint(frc_table_count_computed(dossier->tests), ==, 12);
    click("Tests");
    assert_shows("12 of the tests are computed, not measured");
}

static void test_bad_slenderness(void)
{
    open_example("virtual-tests");
    enter_option(FRC_OPTION_SLENDERNESSES, 0, "0.5 9");
    assert_shows("No result|“9” is no slenderness from 0.2 to 3");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/structures/frame", test_frame);
    driver_add_test("/structures/virtual-tests", test_virtual_tests);
    driver_add_test("/structures/bad-slenderness", test_bad_slenderness);
    return g_test_run();
}
