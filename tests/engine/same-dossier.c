#include "same-dossier.h"

static void assert_same_options(const FrcDossier *actual, const FrcDossier *expected)
{
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcElement element = frc_option_get(id)->element;
        const guint count = frc_dossier_count_records(expected, element);
        g_assert_cmpuint(frc_dossier_count_records(actual, element), ==, count);
        for (guint i = 0; i < count; i++) {
            g_autofree char *actual_value = frc_dossier_dup_value(actual, frc_field_of(id, i));
            g_autofree char *expected_value = frc_dossier_dup_value(expected, frc_field_of(id, i));
            g_assert_cmpstr(actual_value, ==, expected_value);
        }
    }
}

static void assert_same_tests(const FrcTable *actual, const FrcTable *expected)
{
    g_assert_cmpuint(actual->columns->len, ==, expected->columns->len);
    g_assert_cmpuint(actual->rows->len, ==, expected->rows->len);
    for (guint column = 0; column < expected->columns->len; column++) {
        const FrcColumn *heading = frc_table_get_column(actual, column);
        g_assert_cmpstr(heading->name, ==, frc_table_get_column(expected, column)->name);
        g_assert_cmpstr(heading->unit, ==, frc_table_get_column(expected, column)->unit);
        for (guint row = 0; row < expected->rows->len; row++)
            g_assert_cmpstr(frc_table_get_cell(actual, row, column), ==,
                            frc_table_get_cell(expected, row, column));
    }
    for (guint row = 0; row < expected->rows->len; row++)
        g_assert_cmpstr(frc_table_get_row(actual, row)->excluded, ==,
                        frc_table_get_row(expected, row)->excluded);
}

static void assert_same_claims(const FrcClaims *actual, const FrcClaims *expected)
{
    g_assert_cmpuint(actual->values->len, ==, expected->values->len);
    /* Without values there is nothing that a version could speak of. */
    if (expected->values->len == 0)
        return;
    g_assert_cmpstr(actual->version, ==, expected->version);
    g_assert_cmpstr(actual->sampler, ==, expected->sampler);
    for (guint i = 0; i < expected->values->len; i++) {
        const FrcClaim *claim = &g_array_index(actual->values, FrcClaim, i);
        g_assert_cmpstr(claim->key, ==, g_array_index(expected->values, FrcClaim, i).key);
        g_assert_cmpstr(claim->value, ==, g_array_index(expected->values, FrcClaim, i).value);
    }
}

void assert_same_dossier(const FrcDossier *actual, const FrcDossier *expected)
{
    g_assert_cmpstr(actual->notes, ==, expected->notes);
    g_assert_cmpstr(actual->formula, ==, expected->formula);
    assert_same_options(actual, expected);
    assert_same_tests(actual->tests, expected->tests);
    assert_same_claims(&actual->claims, &expected->claims);
    for (FrcPart part = FRC_PART_MAIN + 1; part < FRC_N_PARTS && expected->parts[part]; part++)
        assert_same_dossier(actual->parts[part], expected->parts[part]);
}
