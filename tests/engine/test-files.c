/* Reading and saving whole files. */
#include "support.h"

#include "frc-error.h"
#include "frc-file.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

static gboolean save(const char *path, const char *text, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    return frc_file_write(path, contents, error);
}

static void assert_holds(const char *path, const char *text)
{
    g_autoptr(GBytes) contents = frc_file_read(path, 1, NULL);
    g_assert_nonnull(contents);
    g_assert_cmpmem(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents), text,
                    strlen(text));
}

static void test_saving_replaces_in_one_step(void)
{
    g_autofree char *path = dup_scratch_path("beams.fractile");
    g_autofree char *second_name = dup_scratch_path("reader-of-the-old-file");
    g_assert_true(save(path, "old", NULL));
    g_assert_no_errno(g_chmod(path, 0600));
    g_assert_no_errno(link(path, second_name));

    g_assert_true(save(path, "new", NULL));
    assert_holds(path, "new");
    assert_holds(second_name, "old");
    GStatBuf status;
    g_assert_no_errno(g_stat(path, &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0600);
}

static void test_saving_follows_a_link(void)
{
    g_autofree char *target = dup_scratch_path("target");
    g_autofree char *shortcut = dup_scratch_path("shortcut");
    g_assert_true(save(target, "old", NULL));
    g_assert_no_errno(symlink("target", shortcut));
    g_assert_true(save(shortcut, "new", NULL));
    assert_holds(target, "new");
    g_assert_true(g_file_test(shortcut, G_FILE_TEST_IS_SYMLINK));
}

static void test_unusable_paths(void)
{
    static const char *const names[] = {"no-such-folder/beams.fractile", "."};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = dup_scratch_path(names[i]);
        g_autoptr(GError) of_saving = NULL;
        g_assert_false(save(path, "new", &of_saving));
        assert_contains(of_saving->message, "cannot be saved");
        g_autoptr(GError) of_reading = NULL;
        g_assert_null(frc_file_read(path, 1, &of_reading));
        assert_contains(of_reading->message, "cannot be read");
    }
}

static void test_size_limit(void)
{
    g_autofree char *path = dup_scratch_path("large.csv");
    g_autofree char *too_much = g_strnfill((1 << 20) + 1, '1');
    g_assert_true(save(path, too_much + 1, NULL));
    assert_holds(path, too_much + 1);

    g_assert_true(save(path, too_much, NULL));
    g_autoptr(GError) by_name = NULL;
    g_assert_null(frc_file_read(path, 1, &by_name));
    g_assert_error(by_name, FRC_ERROR, FRC_ERROR_LIMIT);
    assert_contains(by_name->message, "1 MB");

    FILE *stream = g_fopen(path, "rb");
    g_autoptr(GError) as_stream = NULL;
    g_assert_null(frc_file_read_stream(stream, 1, &as_stream));
    g_assert_error(as_stream, FRC_ERROR, FRC_ERROR_LIMIT);
    fclose(stream);
}

static gboolean looks_like_xml(const char *data, gsize size)
{
    g_autoptr(GBytes) contents = g_bytes_new(data, size);
    return frc_file_looks_like_xml(contents);
}

static void test_recognising_xml(void)
{
    g_assert_true(looks_like_xml("\ufeff\n<d", 6));
    g_assert_true(looks_like_xml("\xfe\xff\0<", 4));
    g_assert_false(looks_like_xml("d<", 2));
    g_assert_false(looks_like_xml("", 0));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/files/replace-in-one-step", test_saving_replaces_in_one_step);
    g_test_add_func("/files/follow-a-link", test_saving_follows_a_link);
    g_test_add_func("/files/unusable-paths", test_unusable_paths);
    g_test_add_func("/files/size-limit", test_size_limit);
    g_test_add_func("/files/recognise-xml", test_recognising_xml);
    return g_test_run();
}
