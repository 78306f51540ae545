/* The window under a German locale. */
#include "driver.h"

#include "frc-aside.h"
#include "frc-locale.h"

#include <locale.h>

static void assert_fits_small_screen(void)
{
    int least;
    let_draw();
    gtk_widget_measure(GTK_WIDGET(get_window()), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL,
                       NULL);
    g_assert_cmpint(least, <=, 1024);
}

static void test_main_job(void)
{
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    copy_to_clipboard("r_e\tr_t\n10,5\t10\n22\t20\n29,4\t30\n43,2\t40\n51\t50\n");
    press("ctrl+v");
    /* b = 5705/5500, by hand. */
    assert_shows("Versuche|Anhang D|Korrektur b|1,037|β = 3,8");
    press("alt+3");
    click("Bemessungswert");
    /* Table D2 at five tests. */
    assert_shows("Fraktilenfaktor|7,850");

    g_autofree char *path = dup_scratch_path("Versuche.fractile");
    g_autofree char *saved = NULL;
    press("ctrl+s");
    choose_file(path);
    wait_for(g_file_get_contents(path, &saved, NULL, NULL));
    g_assert_nonnull(strstr(saved, "key=\"calibration.series.b\">1.037"));
    g_assert_nonnull(strstr(saved, ">10.5<"));
}

static void test_pages_fit(void)
{
    open_example("ipe160-buckling");
    static const char *const pages[][2] = {
        {"alt+1", "Kennwerte"},       {"alt+2", "Basisvariablen"},  {"alt+3", "Streuung"},
        {"alt+4", "Parameterstudie"}, {"alt+5", "Angaben stimmen"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
        press(pages[i][0]);
        assert_shows(pages[i][1]);
        assert_fits_small_screen();
    }
    press("alt+3");
    for (guint step = 1; step < 9; step++) {
        press("alt+Right");
        assert_fits_small_screen();
    }
    assert_shows("Teilsicherheitsbeiwert|1,050");
}

static void test_detail_is_whole_or_absent(void)
{
    GtkWidget *label = gtk_label_new("k = 4,065");
    g_autoptr(GtkWidget) aside =
        g_object_ref_sink(g_object_new(FRC_TYPE_ASIDE, "child", label, NULL));
    int least;
    int whole;
    gtk_widget_measure(aside, GTK_ORIENTATION_HORIZONTAL, -1, &least, &whole, NULL, NULL);
    g_assert_cmpint(least, ==, 0);
    gtk_widget_allocate(aside, whole - 1, 40, -1, NULL);
    g_assert_false(gtk_widget_get_child_visible(label));
    gtk_widget_allocate(aside, whole, 40, -1, NULL);
    g_assert_true(gtk_widget_get_child_visible(label));
}

static void test_lecture_and_help(void)
{
    press("F5");
    assert_shows("Gezogene Serien: 1.|1,156|0,10");
    press("F1");
    assert_shows("Die Schieberegler");
}

/* Most machines have no German locale, so it is compiled into the test's home. */
static void use_german_locale(void)
{
    g_autofree char *folder = g_build_filename(g_get_home_dir(), "de_DE.UTF-8", NULL);
    const char *command[] = {"localedef", "-i", "de_DE", "-f", "UTF-8", folder, NULL};
    int status;
    g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_true(g_spawn_check_wait_status(status, NULL));
    g_setenv("LOCPATH", g_get_home_dir(), TRUE);
    g_setenv("LC_ALL", "de_DE.UTF-8", TRUE);
    frc_locale_init();
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    /* After GTK's set-up for tests, which chooses a locale of its own. */
    use_german_locale();
    driver_add_test("/german/main-job", test_main_job);
    driver_add_test("/german/pages-fit", test_pages_fit);
    driver_add_test("/german/whole-details", test_detail_is_whole_or_absent);
    driver_add_test("/german/lecture-and-help", test_lecture_and_help);
    return g_test_run();
}
