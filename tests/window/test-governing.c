/* The result bar names the group or the point of a sweep that the common factor does not cover. */
#include "driver.h"

#include "frc-result-bar.h"

/* Invented. */
#define ROW(mode, r_e) "<row><c>" mode "</c><c>" r_e "</c></row>"
#define STEEL ROW("steel", "62") ROW("steel", "64") ROW("steel", "61") ROW("steel", "65")
#define BOND ROW("bond", "36") ROW("bond", "41") ROW("bond", "38") ROW("bond", "39")
static const char ANCHORS[] =
    "<dossier format='1'><tests><column name='mode'/><column name='r_e'/>" STEEL BOND "</tests>"
    "<model><variable name='mode' text='steel'/>"
    "<variable name='f' distribution='lognormal' nominal='500' bias='1.1' cov='0.04'/>"
    "<variable name='tau' distribution='lognormal' nominal='10' bias='1.2' cov='0.15'/>"
    "<formula>R = if(mode == \"steel\", 0.11*f, 3*tau)</formula></model>"
    "<simulation samples='20000'/><calibration group='mode'/></dossier>";

static GtkWidget *find_in_bar(const char *text)
{
    return find_label(find_widget(GTK_WIDGET(get_window()), FRC_TYPE_RESULT_BAR), text);
}

static void test_group(void)
{
    g_autofree char *path = dup_scratch_path("anchors.fractile");
    g_assert_true(g_file_set_contents(path, ANCHORS, -1, NULL));
    frc_window_open(get_window(), path);
    assert_shows("Group bond governs");
    g_assert_nonnull(find_in_bar("Group bond governs"));
    wait_for_results();
    click("Group bond governs");
    assert_shows("This rule does not cover group bond|The member for which each group is "
                 "evaluated|mode = “bond”");
}

static void test_sweep(void)
{
    open_example("ipe160-buckling");
    assert_shows("γM* = 1.050|λnom = 2 governs|γM*\u00a0=\u00a01.147");
    wait_for_results();
    int width;
    gtk_widget_measure(find_widget(GTK_WIDGET(get_window()), FRC_TYPE_RESULT_BAR),
                       GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    /* The bar must fit a projector. */
    g_assert_cmpint(width, <=, 1024);
    click("λnom = 2 governs");
    assert_shows("By Annex D, λnom = 2 governs");
}

static void test_nothing_to_name(void)
{
    open_example("steel-ties");
    wait_for_results();
    g_assert_nonnull(find_in_bar("Annex D"));
    g_assert_false(shows("governs"));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/governing/group", test_group);
    driver_add_test("/governing/sweep", test_sweep);
    driver_add_test("/governing/nothing-to-name", test_nothing_to_name);
    return g_test_run();
}
