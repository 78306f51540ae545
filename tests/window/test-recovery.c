/* Unsaved work outlives a crash, and is offered to one window only. */
#include "driver.h"

#include "frc-draft-file.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

/* GLib runs a path with "subprocess" in it only when asked to. */
static const char EDITOR_PATH[] = "/recovery/subprocess/edit-until-ended";
static const char SIGNAL_VARIABLE[] = "FRACTILE_TEST_SIGNAL";

/* Invented. */
static const char THREE_TESTS[] =
    "<dossier format='1'><tests><column name='r_e'/><column name='r_t'/>"
    "<row><c>12</c><c>10</c></row><row><c>13</c><c>11</c></row><row><c>15</c><c>12</c></row>"
    "</tests><simulation samples='5000'/></dossier>";

static char *write_dossier(const char *name)
{
    char *path = dup_scratch_path(name);
    g_assert_true(g_file_set_contents(path, THREE_TESTS, -1, NULL));
    return path;
}

static char *open_dossier(const char *name)
{
    char *path = write_dossier(name);
    frc_window_open(get_window(), path);
    assert_shows("3 of 3 tests count.");
    return path;
}

static gboolean file_holds(const char *path, const char *part)
{
    g_autofree char *text = NULL;
    return path && g_file_get_contents(path, &text, NULL, NULL) && strstr(text, part);
}

/* NULL if there is none. */
static char *dup_state_file(const char *suffix)
{
    g_autofree char *folder = frc_drafts_dup_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (g_str_has_suffix(name, suffix))
            return g_build_filename(folder, name, NULL);
    }
    return NULL;
}

static gboolean draft_holds(const char *part)
{
    g_autofree char *path = dup_state_file(".fractile");
    return file_holds(path, part);
}

static gboolean is_state_empty(void)
{
    g_autofree char *any = dup_state_file("");
    return any == NULL;
}

static guint count_orphans(void)
{
    g_autoptr(GPtrArray) orphans = frc_drafts_list_orphans();
    return orphans->len;
}

/* The window goes without its question, and another takes its place. */
static void restart(void)
{
    close_window();
    open_window();
}

/* The words that it prints. */
G_GNUC_PRINTF(1, 2)
static GStrv ask_xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strconcat("xdotool ", words, NULL);
    g_autofree char *output = NULL;
    g_autofree char *errors = NULL;
    g_assert_true(g_spawn_command_line_sync(line, &output, &errors, NULL, NULL));
    return g_strsplit(g_strstrip(output), "\n", -1);
}

/* Focuses the newest of the program's windows with such a title, if it has that many. */
static gboolean focus_program(GSubprocess *program, const char *title, guint count)
{
    g_auto(GStrv) windows = ask_xdotool("search --all --onlyvisible --pid %s --name '%s'",
                                        g_subprocess_get_identifier(program), title);
    if (g_strv_length(windows) != count)
        return FALSE;
    g_strfreev(ask_xdotool("windowfocus --sync %s", windows[count - 1]));
    return TRUE;
}

static void press_in_program(const char *keys)
{
    g_strfreev(ask_xdotool("key --delay 20 %s", keys));
}

static GSubprocess *start_program(const char *path)
{
    GSubprocess *program =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv("FRACTILE"), path, NULL);
    g_assert_nonnull(program);
    wait_for(focus_program(program, "^real.fractile", 1));
    return program;
}

static void end_program(GSubprocess *program, int signal_number)
{
    g_subprocess_send_signal(program, signal_number);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(program), ==, signal_number);
}

static void assert_draft_is_private(void)
{
    g_autofree char *draft = dup_state_file(".fractile");
    GStatBuf status;
    g_assert_no_errno(g_stat(draft, &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0600);
}

static void test_killed_in_mid_edit(void)
{
    g_autofree char *inner = dup_scratch_path("team/inner");
    g_autofree char *linked = dup_scratch_path("linked");
    g_assert_no_errno(g_mkdir_with_parents(inner, 0700));
    g_assert_no_errno(symlink(inner, linked));
    g_autofree char *path = write_dossier("team/real.fractile");
    /* As text, this name would be that of a file beside the link. */
    g_autofree char *through_link = dup_scratch_path("linked/../real.fractile");
    g_autoptr(GSubprocess) killed = start_program(through_link);
    press_in_program("1 2 period 5 Return 1 3 period 7 5");
    wait_for(draft_holds("<c>13.75</c>"));
    assert_draft_is_private();
    g_assert_cmpuint(count_orphans(), ==, 0);
    end_program(killed, SIGKILL);
    g_assert_cmpuint(count_orphans(), ==, 1);
    g_assert_true(file_holds(path, THREE_TESTS));

    g_autoptr(GSubprocess) anew = start_program(path);
    wait_for(focus_program(anew, ".*", 2));
    press_in_program("Return");
    wait_for(focus_program(anew, "^.+ real.fractile", 1));
    g_assert_true(draft_holds("<c>13.75</c>"));
    press_in_program("ctrl+s");
    wait_for(is_state_empty());
    g_assert_true(file_holds(path, "<row><c>12.5</c><c>10</c></row>"));
    g_assert_true(file_holds(path, "<row><c>13.75</c><c>11</c></row>"));
    end_program(anew, SIGTERM);
    g_assert_true(is_state_empty());
}

/* Runs in a process of its own. The gate keeps back the draft that would be due in a second. */
static void edit_until_ended(void)
{
    frc_job_set_gate_closed(TRUE);
    g_free(open_dossier("ended.fractile"));
    type("11\n");
    wait_for(frc_document_is_modified(get_document()));
    g_assert_true(is_state_empty());
    raise((int)g_ascii_strtoll(g_getenv(SIGNAL_VARIABLE), NULL, 10));
    wait_for(!get_window());
}

static void edit_and_end_by(int signal_number)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *number = g_strdup_printf("%d", signal_number);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_subprocess_launcher_setenv(launcher, SIGNAL_VARIABLE, number, TRUE);
    /* A shell starts its background jobs with SIGINT ignored. */
    g_autoptr(GSubprocess) editor = g_subprocess_launcher_spawn(
        launcher, NULL, "env", "--default-signal", program, "-p", EDITOR_PATH, NULL);
    g_assert_true(g_subprocess_wait(editor, NULL, NULL));
    g_assert_true(g_subprocess_get_if_signaled(editor));
    g_assert_cmpint(g_subprocess_get_term_sig(editor), ==, signal_number);
}

static void test_signal_writes_a_last_draft(void)
{
    static const int numbers[] = {SIGTERM, SIGHUP, SIGINT};
    for (guint i = 0; i < G_N_ELEMENTS(numbers); i++) {
        close_window();
        edit_and_end_by(numbers[i]);
        open_window();
        assert_shows("Unsaved work|ended.fractile|3 tests");
        click("Recover");
        wait_for(g_strcmp0(gtk_window_get_title(GTK_WINDOW(get_window())),
                           "• ended.fractile – Fractile") == 0);
        g_assert_cmpstr(frc_table_get_cell(frc_document_get_dossier(get_document())->tests, 0, 0),
                        ==, "11");
        press("ctrl+s");
        wait_for(is_state_empty());
    }
}

static gboolean type_on_until_drafted(void)
{
    type("+1");
    return draft_holds("x+1");
}

/* Neither the editor's pause nor any other comes. */
static void test_continuous_typing(void)
{
    open_example("bond-tests");
    click("Model");
    click("Write a Formula");
    press("ctrl+a");
    type("r = x");
    wait_for(type_on_until_drafted());
}

static void test_removal(void)
{
    g_autofree char *path = open_dossier("removal.fractile");
    type("14\n");
    wait_for(draft_holds("<c>14</c>"));
    press("ctrl+z");
    g_assert_true(is_state_empty());

    press("ctrl+y ctrl+n");
    wait_for(draft_holds("<c>14</c>"));
    /* What was to take the place of the work cannot be opened, so the work stays. */
    click("Cancel");
    frc_window_open(get_window(), "absent.fractile");
    click("Discard");
    click("Close");
    g_assert_true(draft_holds("<c>14</c>"));

    press("ctrl+w");
    click("Discard");
    wait_for(!get_window());
    g_assert_true(is_state_empty());
}

static void test_one_owner(void)
{
    open_example("facade-connection");
    enter_option(FRC_OPTION_STATED_B, 0, "1.2x");
    restart();
    g_autoptr(GPtrArray) orphans = frc_drafts_list_orphans();
    const FrcOrphan *orphan = orphans->pdata[0];
    g_autoptr(FrcDraftFile) rival = frc_draft_file_claim(orphan->id, NULL);
    click("Discard…");
    click("Discard");
    assert_shows("Another window has recovered it.");
    press("Escape");
    g_assert_false(shows("Unsaved work"));

    frc_draft_file_leave(rival, NULL);
    restart();
    click("Recover");
    assert_shows("“1.2x” is not a number");
    g_assert_cmpuint(count_orphans(), ==, 0);
    g_assert_null(frc_draft_file_claim(orphan->id, NULL));
}

static void test_file_changed_since_the_draft(void)
{
    g_autofree char *path = open_dossier("<a> & ?>%\xff.fractile");
    type("14\n");
    restart();
    g_assert_true(g_file_set_contents(path, "<dossier format='1'/>", -1, NULL));
    frc_window_open(get_window(), path);
    assert_shows("Recover Unsaved Work?|<a> & ?>%|has been changed since|3 tests");
    click("Recover");
    assert_shows("3 of 3 tests count.");
    press("ctrl+s");
    assert_shows("The File Has Changed");
    g_assert_true(draft_holds("<c>14</c>"));
    click("Overwrite");
    wait_for(is_state_empty());
    g_assert_true(file_holds(path, "<c>14</c>"));
}

static void test_damaged_draft(void)
{
    static const char damaged[] = "<dossier format='1'><tests><column name='a'/><row><c>1";
    g_autofree char *folder = frc_drafts_dup_folder();
    g_autofree char *draft = g_build_filename(folder, "cut.fractile", NULL);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    g_assert_true(g_file_set_contents(draft, damaged, -1, NULL));
    g_autofree char *path = open_dossier("other.fractile");
    frc_window_mention_other_drafts(get_window(), path);
    click("Show");
    assert_shows("Damaged draft");
    click("Recover");
    assert_shows("The Draft Cannot Be Recovered|cut off or damaged|cut.fractile");
    press("Escape");
    g_assert_true(file_holds(draft, damaged));

    click("Discard…");
    click("Discard");
    wait_for(is_state_empty() && !shows("Damaged draft"));
}

static void test_drafts_cannot_be_written(void)
{
    g_autofree char *folder = frc_drafts_dup_folder();
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    g_assert_no_errno(g_rmdir(folder));
    g_assert_true(g_file_set_contents(folder, "in the way", -1, NULL));
    g_autofree char *path = open_dossier("unprotected.fractile");
    type("14\n");
    assert_shows("would not survive a crash|Not a directory");
    click("Dismiss");
    g_assert_false(shows("would not survive"));

    g_assert_no_errno(g_unlink(folder));
    frc_document_touch(get_document());
    wait_for(draft_holds("<c>14</c>"));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/recovery/killed-in-mid-edit", test_killed_in_mid_edit);
    driver_add_test("/recovery/signal", test_signal_writes_a_last_draft);
    driver_add_test(EDITOR_PATH, edit_until_ended);
    driver_add_test("/recovery/continuous-typing", test_continuous_typing);
    driver_add_test("/recovery/removal", test_removal);
    driver_add_test("/recovery/one-owner", test_one_owner);
    driver_add_test("/recovery/file-changed-since", test_file_changed_since_the_draft);
    driver_add_test("/recovery/damaged-draft", test_damaged_draft);
    driver_add_test("/recovery/cannot-be-written", test_drafts_cannot_be_written);
    return g_test_run();
}
