/* A damaged catalogue of translations gives English and a remark, never a crash. */
#include "frc-catalogue.h"
#include "frc-config.h"

#include <glib/gstdio.h>
#include <libintl.h>
#include <locale.h>
#include <string.h>

/* One message and its translation, as msgfmt writes them. */
typedef struct {
    guint32 magic, revision, n_strings, originals, translations, n_slots, slots_offset;
    guint32 original[2], translation[2]; /* length and offset */
    guint32 slots[3];
    char original_text[8], translated_text[8];
} Catalogue;

#define AT(member) G_STRUCT_OFFSET(Catalogue, member)

static const Catalogue SOUND = {
    .magic = 0x950412de,
    .n_strings = 1,
    .originals = AT(original),
    .translations = AT(translation),
    .n_slots = 3,
    .slots_offset = AT(slots),
    .original = {5, AT(original_text)},
    .translation = {7, AT(translated_text)},
    .slots = {1, 0, 0},
    .original_text = "Tests",
    .translated_text = "Versuch",
};

static guint n_remarks;

static void count_remark(const char *text)
{
    g_assert_nonnull(strstr(text, GETTEXT_PACKAGE ".mo is damaged"));
    n_remarks++;
}

/* In a new folder each time, because the C library remembers what it has loaded. */
static void assert_speaks(const Catalogue *catalogue, gsize size, const char *word, guint remarks)
{
    g_autofree char *folder = g_dir_make_tmp("fractile-test-XXXXXX", NULL);
    g_autofree char *language = g_build_filename(folder, "de", NULL);
    g_autofree char *messages = g_build_filename(language, "LC_MESSAGES", NULL);
    g_autofree char *path = g_build_filename(messages, GETTEXT_PACKAGE ".mo", NULL);
    g_assert_no_errno(g_mkdir_with_parents(messages, 0700));
    if (catalogue)
        g_assert_true(g_file_set_contents(path, (const char *)catalogue, (gssize)size, NULL));

    n_remarks = 0;
    bindtextdomain(GETTEXT_PACKAGE, folder);
    frc_catalogue_shun_if_damaged();
    g_assert_cmpstr(dgettext(GETTEXT_PACKAGE, "Tests"), ==, word);
    g_assert_cmpuint(n_remarks, ==, remarks);

    g_remove(path);
    g_rmdir(messages);
    g_rmdir(language);
    g_rmdir(folder);
}

static void test_sound(void)
{
    assert_speaks(&SOUND, sizeof SOUND, "Versuch", 0);
}

static void test_other_byte_order(void)
{
    Catalogue swapped = SOUND;
    for (guint32 *word = (guint32 *)&swapped; (char *)word < swapped.original_text; word++)
        *word = GUINT32_SWAP_LE_BE(*word);
    assert_speaks(&swapped, sizeof swapped, "Versuch", 0);
}

static void test_missing(void)
{
    assert_speaks(NULL, 0, "Tests", 0);
}

static void test_cut_short(void)
{
    for (gsize size = 0; size < sizeof SOUND; size++)
        assert_speaks(&SOUND, size, "Tests", 1);
}

static void test_overwritten(void)
{
    for (gsize offset = 0; offset < sizeof SOUND; offset += sizeof(guint32)) {
        Catalogue damaged = SOUND;
        memset((char *)&damaged + offset, 0xff, sizeof(guint32));
        assert_speaks(&damaged, sizeof damaged, "Tests", 1);
    }
}

static void test_zeroed_text(void)
{
    Catalogue damaged = SOUND;
    memset(damaged.translated_text, 0, sizeof damaged.translated_text);
    assert_speaks(&damaged, sizeof damaged, "Tests", 1);
}

static void test_no_empty_slot(void)
{
    Catalogue damaged = SOUND;
    for (guint i = 0; i < G_N_ELEMENTS(damaged.slots); i++)
        damaged.slots[i] = 1;
    assert_speaks(&damaged, sizeof damaged, "Tests", 1);
}

int main(int argc, char **argv)
{
    g_setenv("LANGUAGE", "de", TRUE);
    g_test_init(&argc, &argv, NULL);
    /* Nothing is translated in the plain C locale. */
    g_assert_nonnull(setlocale(LC_ALL, "C.UTF-8"));
    g_set_printerr_handler(count_remark);
    g_test_add_func("/catalogue/sound", test_sound);
    g_test_add_func("/catalogue/other-byte-order", test_other_byte_order);
    g_test_add_func("/catalogue/missing", test_missing);
    g_test_add_func("/catalogue/cut-short", test_cut_short);
    g_test_add_func("/catalogue/overwritten", test_overwritten);
    g_test_add_func("/catalogue/zeroed-text", test_zeroed_text);
    g_test_add_func("/catalogue/no-empty-slot", test_no_empty_slot);
    return g_test_run();
}
