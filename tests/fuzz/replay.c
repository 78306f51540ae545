/* Feeds every file of a folder to the fuzz target, so that it is built and run without libFuzzer.
 */
#include "fuzz-target.h"

#include <glib.h>

static void replay(gconstpointer path)
{
    g_autofree char *contents = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    g_assert_cmpint(LLVMFuzzerTestOneInput((const uint8_t *)contents, size), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, ==, 2);
    g_autoptr(GDir) corpus = g_dir_open(argv[1], 0, NULL);
    g_assert_nonnull(corpus);
    for (const char *name = g_dir_read_name(corpus); name; name = g_dir_read_name(corpus)) {
        g_autofree char *test_path = g_strconcat("/corpus/", name, NULL);
        g_test_add_data_func_full(test_path, g_build_filename(argv[1], name, NULL), replay, g_free);
    }
    return g_test_run();
}
