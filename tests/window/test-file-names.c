/* The window writes to the file that the user named, and to no other. */
#include "driver.h"

#include <glib/gstdio.h>
#include <unistd.h>

static const char DOSSIER[] =
    "<dossier format='1'><calibration n='20' b='1.1' v-delta='0.08'/></dossier>";

static char *write_file(const char *name, const char *contents)
{
    char *path = dup_scratch_path(name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    g_assert_true(
        g_file_set_contents_full(path, contents, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return path;
}

static void open_dossier(const char *name)
{
    g_autofree char *path = write_file(name, DOSSIER);
    frc_window_open(get_window(), path);
    assert_shows("γM = 1.162");
}

static gboolean file_holds(const char *path, const char *part)
{
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) && strstr(text, part);
}

static void test_suffix_does_not_overwrite(void)
{
    open_dossier("mine.fractile");
    g_autofree char *taken = write_file("taken.fractile", "theirs");
    press("ctrl+shift+s");
    choose_file_without_suffix(taken);
    assert_shows("taken.fractile” already exists");
    g_assert_true(file_holds(taken, "theirs"));
    click("Replace");
    wait_for(file_holds(taken, "<dossier"));
}

static void test_suffix_can_be_declined(void)
{
    open_dossier("mine.fractile");
    g_autofree char *bare = dup_scratch_path("bare");
    g_autofree char *offered = dup_scratch_path("bare.pdf");
    press("ctrl+r");
    choose_file(bare);
    wait_for_suggestion(offered);
    choose_file(bare);
    wait_for(file_holds(bare, "%PDF"));
    g_assert_false(g_file_test(offered, G_FILE_TEST_EXISTS));
}

static void test_folder_of_the_portal_is_not_offered(void)
{
    open_dossier("run/doc/1a2b3c/beams.fractile");
    g_autofree char *current = g_get_current_dir();
    g_autofree char *elsewhere = g_build_filename(current, "beams.pdf", NULL);
    press("ctrl+r");
    wait_for_suggestion(elsewhere);
    press("Escape");
}

static void test_name_cannot_reverse_our_text(void)
{
    g_autoptr(GString) name = g_string_prepend_unichar(g_string_new("beams.fractile"), 0x202e);
    open_dossier(name->str);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(get_window())), ==,
                    "beams.fractile – Fractile");
    g_autofree char *damaged = write_file(g_string_prepend(name, "old ")->str, "<dossier");
    frc_window_open(get_window(), damaged);
    assert_shows("“old beams.fractile” Cannot Be Opened");
    click("Close");
}

static void test_longest_name(void)
{
    g_autofree char *stem = g_strnfill(255, 'a');
    g_autofree char *name = g_strdup_printf("%.246s.fractile", stem);
    g_autofree char *path = dup_scratch_path(name);
    open_dossier(stem);
    press("ctrl+shift+s");
    wait_for_suggestion(path);
    accept_chooser();
    wait_for(file_holds(path, "<results"));
}

static void test_step_up_from_a_linked_folder(void)
{
    g_autofree char *meant = write_file("team/beams.fractile", DOSSIER);
    g_autofree char *unrelated = write_file("beams.fractile", DOSSIER);
    g_free(write_file("team/inner/notes", ""));
    g_autofree char *linked = dup_scratch_path("linked");
    g_assert_no_errno(symlink("team/inner", linked));
    g_autofree char *path = dup_scratch_path("linked/../beams.fractile");
    frc_window_open(get_window(), path);
    assert_shows("γM = 1.162");
    press("ctrl+s");
    assert_shows("Saved");
    g_assert_true(file_holds(meant, "<results"));
    g_assert_true(file_holds(unrelated, DOSSIER));
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    driver_add_test("/file-names/suffix-does-not-overwrite", test_suffix_does_not_overwrite);
    driver_add_test("/file-names/suffix-can-be-declined", test_suffix_can_be_declined);
    driver_add_test("/file-names/folder-of-the-portal", test_folder_of_the_portal_is_not_offered);
    driver_add_test("/file-names/longest-name", test_longest_name);
    driver_add_test("/file-names/linked-folder", test_step_up_from_a_linked_folder);
    driver_add_test("/file-names/direction", test_name_cannot_reverse_our_text);
    return g_test_run();
}
