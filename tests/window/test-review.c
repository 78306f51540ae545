/* A reviewer's work in the window, and the author's claims that must survive it. */
#include "driver.h"

#include "frc-claims-card.h"

#include <string.h>

static char *open_with_results(const char *results)
{
    char *path = dup_scratch_path("submission.fractile");
    g_autofree char *text =
        g_strdup_printf("<dossier format='1'><simulation samples='20000'/><calibration n='20' "
                        "b='1.1' v-delta='0.08'/>%s</dossier>",
                        results);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    frc_window_open(get_window(), path);
    assert_shows("γM = 1.162");
    return path;
}

#define STORED(gamma_m)                                                                            \
    "<results version='0.1.0' sampler='1'><value key='calibration.annex_d.gamma_m'>" gamma_m       \
    "</value></results>"

static gboolean file_holds(const char *path, const char *part)
{
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) && strstr(text, part);
}

static void type_claim(const char *text)
{
    GtkWidget *card = find_widget(GTK_WIDGET(get_window()), FRC_TYPE_CLAIMS_CARD);
    click_at(find_widget(card, GTK_TYPE_ENTRY), 10, 10);
    type(text);
}

/* The figures are those of the published evaluation, which leaves out Gent-BF5. */
static void test_submission_on_paper(void)
{
    paste_bond_tests();
    click("Review");
    assert_shows("There is nothing to verify|most influential test is Gent-BF5");
    type_claim("many\n");
    assert_shows("That is not a number");
    press("ctrl+a");
    type("38\n1,402\n");
    assert_shows("2 of 2 claims do not hold|Mean correction b|row 31 (Gent-BF5)|unsafe side");
    click("Show Step 2");
    assert_shows("Each test pairs");

    press("alt+5 ctrl+z");
    assert_shows("The claim does not hold");
}

static void test_wrong_results_are_kept(void)
{
    g_autofree char *path = open_with_results(STORED("1.118"));
    assert_shows("The results in this dossier do not hold.");
    press("ctrl+s");
    assert_shows("Replace the Author’s Results?");
    click("Keep Them");
    wait_for(file_holds(path, "sampling=\"lhs\""));
    g_assert_true(file_holds(path, ">1.118<"));

    press("alt+5");
    assert_shows("The claim does not hold|100 tests or more|The match is weak");
    click("Replace with Recomputed");
    assert_shows("claims hold");
    press("ctrl+s");
    wait_for(!file_holds(path, ">1.118<"));
}

static void test_own_results_follow_a_save(void)
{
    g_autofree char *path = open_with_results(STORED("1.162"));
    press("alt+5");
    assert_shows("The claim holds");
    frc_document_enter(get_document(), frc_field_of(FRC_OPTION_BETA, 0), "4.3");
    assert_shows("The claim does not hold|held before your edits|Choices that depart");
    press("ctrl+s");
    assert_shows("claims hold");
    g_assert_false(file_holds(path, ">1.162<"));
    g_assert_false(frc_document_is_modified(get_document()));
}

static void test_unknown_key(void)
{
    g_autofree char *path =
        open_with_results("<results><value key='&lt;b&gt;$x$'>1</value></results>");
    press("alt+5");
    assert_shows("A claim cannot be checked|“<b>$x$”|no such key");
    press("ctrl+p");
    assert_shows("The Report Was Not Printed|“<b>$x$”");
    press("Escape");
}

static void test_report(void)
{
    g_autofree char *path = open_with_results("");
    g_autofree char *report = dup_scratch_path("submission.pdf");
    click("Report");
    choose_file(report);
    assert_shows("Report saved");
    g_assert_true(file_holds(report, "%PDF"));

    frc_document_enter(get_document(), frc_field_of(FRC_OPTION_BETA, 0), "four");
    press("ctrl+r");
    assert_shows("There Is No Result to Report Yet|“four”");
    press("Escape");
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/review/paper", test_submission_on_paper);
    driver_add_test("/review/wrong-results", test_wrong_results_are_kept);
    driver_add_test("/review/own-results", test_own_results_follow_a_save);
    driver_add_test("/review/unknown-key", test_unknown_key);
    driver_add_test("/review/report", test_report);
    return g_test_run();
}
