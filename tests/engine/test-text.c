/* Rich text, and numbers as text. */
#include "support.h"

#include "frc-number.h"
#include "frc-text.h"

static void assert_converts(char *(*convert)(const char *), const char *text, const char *expected)
{
    g_autofree char *converted = convert(text);
    g_assert_cmpstr(converted, ==, expected);
}

static void test_formulas_as_plain_text(void)
{
    assert_converts(frc_text_to_plain, "Below $r_d$ lie \\$5", "Below r_d lie $5");
    assert_converts(frc_text_formula_to_plain, "γ_M^* = \\frac{r_{nom}}{r_d}", "γ_M* = r_nom/r_d");
    assert_converts(frc_text_formula_to_plain, "\\frac{a + b}{c·d}", "(a + b)/(c·d)");
    assert_converts(frc_text_formula_to_plain, "\\sqrt{1 + V^2}", "√(1 + V²)");
    assert_converts(frc_text_formula_to_plain, "e^{a − b}\\text{ \\}x}", "e^(a − b) }x");
}

static void test_users_text_stays_text(void)
{
    static const char *const texts[] = {HOSTILE_TEXT, "\\", "a\\", "$",   "}", "{",      "f_y",
                                        "σ_y,k",      "x_", "x^2", "x_}", "_", "\\text{"};
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *escaped = frc_text_escape(texts[i]);
        g_autofree char *name = frc_text_dup_name(texts[i]);
        g_autofree char *sentence = g_strdup_printf("%s $r_d$ %s $r_k$", escaped, name);
        g_autofree char *expected = g_strdup_printf("%s r_d %s r_k", texts[i], texts[i]);
        assert_converts(frc_text_to_plain, sentence, expected);
    }
}

static void test_broken_notation_keeps_its_words(void)
{
    static const char *const slips[] = {"$word",   "$\\frac{word}$", "$\\sqrt{word$",
                                        "$word_$", "$word^{$",       "$\\text{word$",
                                        "word\\",  "$word\\$",       "$word\\bar$"};
    for (guint i = 0; i < G_N_ELEMENTS(slips); i++) {
        g_autofree char *plain = frc_text_to_plain(slips[i]);
        assert_contains(plain, "word");
    }
}

static void test_excerpt_cuts_between_characters(void)
{
    g_autofree char *text = dup_repeated("ü$", 500);
    g_autofree char *excerpt = frc_text_dup_excerpt(text);
    g_autofree char *plain = frc_text_to_plain(excerpt);
    g_assert_true(g_utf8_validate(plain, -1, NULL));
    g_assert_cmpint(g_utf8_strlen(plain, -1), <, 100);
    g_assert_true(g_str_has_suffix(plain, "$…"));
}

static void test_cleaning(void)
{
    assert_converts(frc_text_dup_clean, "\ufeff\u00a0 a b\t\r\n", "a b");
    assert_converts(frc_text_dup_clean, "a\r\nb\tc", "a\nb\tc");
    assert_converts(frc_text_dup_clean, "a\033[2J\x7f\xff", "a\ufffd[2J\ufffd\ufffd");
    assert_converts(frc_text_dup_clean, "", "");
}

static void test_similar_words(void)
{
    static const char *const words[] = {"factors", "tail", "n", NULL};
    g_assert_cmpstr(frc_text_find_similar("factros", words), ==, "factors");
    g_assert_cmpstr(frc_text_find_similar("TAIL", words), ==, "tail");
    g_assert_null(frc_text_find_similar("colour", words));
}

static void test_parsing_numbers(void)
{
    static const char *const refused[] = {"",    ".",     "-",     "1e",  "e5",  "1,5",  "1 ",
                                          "0x1", "1e999", "1.2.3", "nan", "inf", "12 kN"};
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(frc_number_parse(refused[i], NULL));
    double value;
    g_assert_true(frc_number_parse("+.5E+1", &value));
    g_assert_cmpfloat(value, ==, 5);
    assert_converts(frc_number_dup_from_typed, " −1,25 ", "-1.25");
    assert_converts(frc_number_dup_from_typed, "1.234,5", NULL);
}

static void test_exact_numbers_read_back(void)
{
    g_assert_cmpstr(frc_number_exact(0.1).text, ==, "0.1");
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    for (guint i = 0; i < 1000; i++) {
        const double value =
            ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -1000, 1000));
        double read_back;
        g_assert_true(frc_number_parse(frc_number_exact(value).text, &read_back));
        g_assert_cmpfloat(read_back, ==, value);
    }
}

static void test_numbers_for_people(void)
{
    g_assert_cmpstr(FRC_NUM(1.05), ==, "1.050");
    g_assert_cmpstr(FRC_NUM(9.9996), ==, "10.00");
    g_assert_cmpstr(FRC_NUM(-0.0123449), ==, "−0.01234");
    g_assert_cmpstr(FRC_NUM(261331), ==, "261\u202f300");
    g_assert_cmpstr(FRC_NUM(1.5e300), ==, "1.500·10³⁰⁰");
    g_assert_cmpstr(FRC_NUM(NAN), ==, "–");
    g_assert_cmpstr(FRC_BRIEF(3.04), ==, "3.04");
    g_assert_cmpstr(FRC_BRIEF(100), ==, "100");
    g_assert_cmpstr(FRC_BRIEF(1e-20), ==, "1·10⁻²⁰");
    g_assert_cmpstr(FRC_PERCENT(-0.0001), ==, "0.0");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/text/formulas", test_formulas_as_plain_text);
    g_test_add_func("/text/users-text-stays-text", test_users_text_stays_text);
    g_test_add_func("/text/broken-notation", test_broken_notation_keeps_its_words);
    g_test_add_func("/text/excerpt", test_excerpt_cuts_between_characters);
    g_test_add_func("/text/cleaning", test_cleaning);
    g_test_add_func("/text/similar-words", test_similar_words);
    g_test_add_func("/numbers/parsing", test_parsing_numbers);
    g_test_add_func("/numbers/exact", test_exact_numbers_read_back);
    g_test_add_func("/numbers/for-people", test_numbers_for_people);
    return g_test_run();
}
