/* From a paste to a saved dossier, and what must never be lost on the way. */
#include "driver.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

static const char ONE_SMALL_DOSSIER[] =
    "<dossier format='1'><calibration n='20' b='1.1' v-delta='0.08'/>%s</dossier>";

static char *write_scratch_file(const char *name, const char *contents)
{
    char *path = dup_scratch_path(name);
    g_assert_true(g_file_set_contents(path, contents, -1, NULL));
    return path;
}

static char *open_small_dossier(const char *name, const char *more_elements)
{
    g_autofree char *text = g_strdup_printf(ONE_SMALL_DOSSIER, more_elements);
    char *path = write_scratch_file(name, text);
    frc_window_open(get_window(), path);
    assert_shows("γM = 1.162");
    return path;
}

static void assert_file_holds(const char *path, const char *part, gboolean holds)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpint(strstr(text, part) != NULL, ==, holds);
}

static gboolean is_titled(const char *title)
{
    return g_strcmp0(gtk_window_get_title(GTK_WINDOW(get_window())), title) == 0;
}

static void edit_exclude_and_choose(void)
{
    press("Right Right");
    type("150,5\n");
    assert_shows("γM = 1.393|rd = 0.7168 rt|1.441|0.2045");

    press("ctrl+End Up Up Up Up Up Up Up Up ctrl+e");
    assert_shows("Exclude 1 Test?");
    type("gauge <slipped> & $x_1$\n");
    assert_shows("γM = 1.336|rd = 0.7564 rt|Excluded: gauge <slipped> & $x_1$");

    click("Calibration");
    click("Mean correction");
    choose_option(FRC_OPTION_B_METHOD, "Mean ratio");
    assert_shows("b = 1.292|rd = 0.7044 rt");
}

static void test_whole_job(void)
{
    paste_bond_tests();
    assert_shows("γM = 1.394|rd = 0.7221 rt|1.454|0.2050");
    g_assert_true(is_titled("• New dossier – Fractile"));
    edit_exclude_and_choose();

    press("ctrl+z");
    assert_shows("b = 1.388|rd = 0.7564 rt|Least squares");
    press("ctrl+z ctrl+z");
    assert_shows("b = 1.454|γM = 1.394");
    press("ctrl+shift+z ctrl+y");
    assert_shows("b = 1.388|γM = 1.336");

    g_autofree char *path = dup_scratch_path("my <bond>.fractile");
    press("ctrl+s");
    choose_file_without_suffix(path);
    wait_for(is_titled("my <bond>.fractile – Fractile"));
    assert_file_holds(path, "key=\"calibration.annex_d.gamma_m\">1.336", TRUE);
    assert_file_holds(path, "key=\"calibration.monte_carlo.gamma_m\"", TRUE);

    close_window();
    open_window();
    click("my <bond>.fractile");
    assert_shows("γM = 1.336|rd = 0.7564 rt|38 of 39 tests count.");
    click("Calibration");
    click("Tests and model");
    assert_shows("row 31 (Gent-BF5)|gauge <slipped> & $x_1$");
}

static void test_examples(void)
{
    static const char *const examples[][2] = {
        {"Debonding of strengthened beams", "γM = 1.338|rd = 0.7618 rt"},
        {"Steel ties in tension", "γM* = |8 of 8 tests count."},
        {"Bonded facade, from a publication", "Stated statistics|Monte Carlo|γM"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
        click(examples[i][0]);
        assert_shows(examples[i][1]);
        press("ctrl+n");
    }
}

static void test_open_table(void)
{
    g_autofree char *path =
        write_scratch_file("lab.csv", "Lab report\nF_exp;F_calc\n10,5;10\n12;11\n13;11\n14;12,1\n");
    press("ctrl+o");
    choose_file(path);
    assert_shows("4 will count.");
    click("Import");
    assert_shows("γM = 1.608|Line 1 was skipped as a title or note.");
    g_assert_null(frc_document_get_path(get_document()));
}

static void test_bad_files_leave_the_work(void)
{
    static const char *const files[][2] = {
        {"<dossier format='1'>\n<target bta='4'/></dossier>", "bad.fractile|Line 2|bta|beta"},
        {"<dossier format='1'>\n<tests>\n<row><c>1", "Cannot Be Opened|Line 3"},
    };
    open_example("bond-tests");
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = write_scratch_file("bad.fractile", files[i][0]);
        frc_window_open(get_window(), path);
        assert_shows(files[i][1]);
        press("Escape");
        assert_shows("γM = 1.338");
    }
}

static void test_question_before_dropping_work(void)
{
    g_autofree char *path = open_small_dossier("asked.fractile", "");
    /* Still being typed when the window is closed. */
    gtk_widget_grab_focus(find_control(FRC_OPTION_STATED_N, 0));
    type("25");
    press("ctrl+w");
    click("Cancel");
    assert_shows("Stated statistics");

    press("ctrl+n");
    click("Discard");
    assert_shows("Paste Tests");
    assert_file_holds(path, "25", FALSE);

    frc_window_open(get_window(), path);
    assert_shows("γM = 1.162");
    enter_option(FRC_OPTION_STATED_N, 0, "26");
    press("ctrl+w");
    assert_shows("Save Changes?");
    click("Save");
    wait_for(!get_window());
    assert_file_holds(path, "n=\"26\"", TRUE);
}

static guint count_files(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(listing))
        count++;
    return count;
}

static void assert_close_fails(const char *reason)
{
    gtk_window_close(GTK_WINDOW(get_window()));
    assert_shows("Save Changes?");
    click("Save");
    assert_shows("“beams.fractile” Was Not Saved|Save As…");
    g_assert_true(shows(reason));
    g_assert_true(frc_document_is_modified(get_document()));
}

/* A limit on the size of files stands for a full disk, and binds root too. */
static void assert_close_fails_on_a_full_disk(void)
{
    struct rlimit usual;
    gtk_window_close(GTK_WINDOW(get_window()));
    assert_shows("Save Changes?");
    wait_for_results();
    /* The limit holds only for the save, because the test's own output may be a file. */
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){200, usual.rlim_max}));
    g_signal_emit_by_name(
        gtk_widget_get_ancestor(find_label(GTK_WIDGET(get_front()), "Save"), GTK_TYPE_BUTTON),
        "clicked");
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));
    assert_shows("Was Not Saved|File too large");
}

static void test_failed_save_keeps_the_window(void)
{
    g_autofree char *folder = dup_scratch_path("failing");
    g_assert_no_errno(g_mkdir(folder, 0700));
    g_autofree char *path = open_small_dossier("failing/beams.fractile", "");
    enter_option(FRC_OPTION_STATED_N, 0, "26");
    assert_close_fails_on_a_full_disk();
    press("Escape");
    g_assert_no_errno(g_chmod(path, 0444));
    assert_close_fails("read-only");
    press("Escape");
    assert_file_holds(path, "n='20' b='1.1' v-delta='0.08'/></dossier>", TRUE);
    g_assert_cmpuint(count_files(folder), ==, 1);

    g_assert_no_errno(g_unlink(path));
    g_assert_no_errno(g_rmdir(folder));
    assert_close_fails("No such file or directory");
    g_autofree char *rescued = dup_scratch_path("rescued.fractile");
    click("Save As…");
    choose_file(rescued);
    wait_for(is_titled("rescued.fractile – Fractile"));
    assert_file_holds(rescued, "n=\"26\"", TRUE);
}

static void change_behind_the_back(const char *path, const char *text)
{
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void test_changed_file_is_not_overwritten(void)
{
    frc_job_set_gate_closed(TRUE);
    g_autofree char *path = open_small_dossier("shared.fractile", "");
    press("ctrl+s");
    assert_shows("Saving when the simulation ends");
    change_behind_the_back(path, "first");
    click("Stop");
    assert_shows("The File Has Changed|shared.fractile|Save As…");
    click("Cancel");
    assert_file_holds(path, "first", TRUE);

    press("ctrl+s");
    assert_shows("The File Has Changed");
    change_behind_the_back(path, "again");
    click("Overwrite");
    assert_shows("The File Has Changed");
    assert_file_holds(path, "again", TRUE);
    click("Overwrite");
    assert_shows("Saved");
    assert_file_holds(path, "<dossier", TRUE);

    /* Neither our own save nor a newer time is a change. */
    g_autofree char *ours = NULL;
    g_assert_true(g_file_get_contents(path, &ours, NULL, NULL));
    change_behind_the_back(path, ours);
    enter_option(FRC_OPTION_STATED_N, 0, "26");
    press("ctrl+s");
    click("Stop");
    wait_for(is_titled("shared.fractile – Fractile"));
}

/* A pipe is read for as long as the test likes. */
static void test_slow_opening(void)
{
    g_autofree char *path = dup_scratch_path("slow.fractile");
    g_assert_no_errno(mkfifo(path, 0600));
    g_free(open_small_dossier("present.fractile", ""));
    frc_window_open(get_window(), path);
    assert_shows("Opening “slow.fractile”…");
    enter_option(FRC_OPTION_STATED_N, 0, "26");

    FILE *pipe = g_fopen(path, "w");
    fprintf(pipe, ONE_SMALL_DOSSIER, "");
    fclose(pipe);
    assert_shows("Save Changes?|present.fractile");
    click("Discard");
    wait_for(is_titled("slow.fractile – Fractile"));
    g_assert_false(shows("Opening"));
}

static void test_typo_is_not_saved_over(void)
{
    g_autofree char *path = open_small_dossier("typo.fractile", "");
    enter_option(FRC_OPTION_STATED_B, 0, "1.2x");
    press("ctrl+s");
    assert_shows("Correct This Before Saving|“1.2x” is not a number");
    press("Escape");
    assert_file_holds(path, "<results", FALSE);

    press("ctrl+w");
    assert_shows("Save Changes?");
    press("Escape");
}

static void test_typed_claims_are_kept(void)
{
    g_autofree char *path = open_small_dossier(
        "claims.fractile",
        "<results><value key='calibration.annex_d.gamma_m'>1.10</value></results>");
    press("ctrl+s");
    assert_shows("Saved");
    assert_file_holds(path, "<target", TRUE);
    assert_file_holds(path, ">1.10</value>", TRUE);
}

static void test_save_does_not_wait_for_a_stopped_simulation(void)
{
    frc_job_set_gate_closed(TRUE);
    g_autofree char *path = open_small_dossier("long.fractile", "");
    press("ctrl+s");
    click("Stop");
    assert_shows("Saved|Resume");
    assert_file_holds(path, "calibration.annex_d.gamma_m", TRUE);
    assert_file_holds(path, "calibration.monte_carlo.gamma_m", FALSE);
}

static void test_details(void)
{
    open_example("bond-tests");
    gtk_widget_activate_action(GTK_WIDGET(get_window()), "win.details", NULL);
    assert_shows("Organisation");
    enter_option(FRC_OPTION_TITLE, 0, "<b>Bond</b>");
    gtk_widget_grab_focus(find_widget(GTK_WIDGET(get_front()), GTK_TYPE_TEXT_VIEW));
    press("ctrl+a");
    type("Checked");
    press("Escape");
    wait_for(is_titled("• <b>Bond</b> – Fractile"));
    g_assert_cmpstr(frc_document_get_dossier(get_document())->notes, ==, "Checked");
}

static void test_about_and_shortcuts(void)
{
    static const char *const windows[][2] = {{"win.about", "Fractile|" FRC_VERSION},
                                             {"win.show-help-overlay", "Exclude or include"}};
    for (guint i = 0; i < G_N_ELEMENTS(windows); i++) {
        gtk_widget_activate_action(GTK_WIDGET(get_window()), windows[i][0], NULL);
        assert_shows(windows[i][1]);
        press("Escape");
        assert_shows("Paste Tests");
    }
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/files/whole-job", test_whole_job);
    driver_add_test("/files/examples", test_examples);
    driver_add_test("/files/open-table", test_open_table);
    driver_add_test("/files/bad-files-leave-the-work", test_bad_files_leave_the_work);
    driver_add_test("/files/question-before-dropping-work", test_question_before_dropping_work);
    driver_add_test("/files/failed-save-keeps-the-window", test_failed_save_keeps_the_window);
    driver_add_test("/files/changed-file", test_changed_file_is_not_overwritten);
    driver_add_test("/files/slow-opening", test_slow_opening);
    driver_add_test("/files/typo-is-not-saved-over", test_typo_is_not_saved_over);
    driver_add_test("/files/typed-claims-are-kept", test_typed_claims_are_kept);
    driver_add_test("/files/stopped-simulation", test_save_does_not_wait_for_a_stopped_simulation);
    driver_add_test("/files/details", test_details);
    driver_add_test("/files/about-and-shortcuts", test_about_and_shortcuts);
    return g_test_run();
}
