#include "frc-admission.h"

FrcRoleChoices frc_role_choices_copy(const FrcRoleChoices *self)
{
    FrcRoleChoices copy = {0};
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        copy.columns[role] = g_strdup(self->columns[role]);
    for (FrcRole role = 0; role < FRC_ROLE_RATIO; role++)
        copy.units[role] = g_strdup(self->units[role]);
    return copy;
}

void frc_role_choices_clear(FrcRoleChoices *self)
{
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        g_clear_pointer(&self->columns[role], g_free);
    for (FrcRole role = 0; role < FRC_ROLE_RATIO; role++)
        g_clear_pointer(&self->units[role], g_free);
}

static gboolean exclude_each_other(FrcRole one, FrcRole other)
{
    return MAX(one, other) == FRC_ROLE_RATIO && one != other;
}

void frc_role_choices_set(FrcRoleChoices *self, FrcRole role, const char *column)
{
    for (FrcRole other = 0; other < FRC_ROLE_LABEL; other++) {
        const gboolean clashes =
            g_strcmp0(self->columns[other], column) == 0 || exclude_each_other(role, other);
        if (other == role || (*column && clashes))
            g_clear_pointer(&self->columns[other], g_free);
    }
    self->columns[role] = g_strdup(column);
    /* A unit was typed for a column, and must not pass to another. The two may have swapped. */
    for (FrcRole other = 0; role != FRC_ROLE_GROUP && other < FRC_ROLE_RATIO; other++)
        g_clear_pointer(&self->units[other], g_free);
}

void frc_role_choices_announce(const FrcRoleChoices *self, FrcDossier *dossier)
{
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++) {
        const char *column = self->columns[role];
        if (column && *column)
            frc_record_set(&dossier->calibration.record, frc_role_get_option(role), column, NULL);
    }
}

static void group_by_usual_heading(FrcDossier *self)
{
    for (guint column = 0; !self->calibration.group && column < self->tests->columns->len;
         column++) {
        if (frc_role_of_heading(frc_table_get_column(self->tests, column)->name) == FRC_ROLE_GROUP)
            frc_roles_assign(self, column, FRC_ROLE_GROUP);
    }
}

static void apply_column(FrcDossier *self, FrcRole role, const char *reference)
{
    int column;
    if (!*reference)
        frc_record_set(&self->calibration.record, frc_role_get_option(role), NULL, NULL);
    else if (frc_table_find_columns(self->tests, reference, &column) == 1)
        frc_roles_assign(self, column, role);
}

static void apply_unit(FrcDossier *self, FrcRole role, const char *unit)
{
    const int column = frc_roles_find(self).columns[role];
    if (column == FRC_NO_COLUMN)
        return;
    const FrcColumn *present = frc_table_get_column(self->tests, column);
    frc_table_replace_column(self->tests, column,
                             (FrcColumn){g_strdup(present->name), *unit ? g_strdup(unit) : NULL});
    /* The dossier may have named the column by its whole heading. */
    g_autofree char *reference = frc_table_dup_reference(self->tests, column);
    frc_record_set(&self->calibration.record, frc_role_get_option(role), reference, NULL);
}

void frc_dossier_admit_tests(FrcDossier *self, FrcTable *tests, const FrcRoleChoices *choices)
{
    frc_dossier_set_tests(self, tests);
    frc_dossier_forget_lost_columns(self);
    /* Stated statistics would win over the tests that were just asked for. */
    for (FrcOptionId option = FRC_OPTION_STATED_N; option <= FRC_OPTION_STATED_DELTA_SD; option++)
        frc_dossier_set_value(self, frc_field_of(option, 0), NULL, NULL);
    frc_roles_pin(self);
    group_by_usual_heading(self);

    for (FrcRole role = 0; choices && role < FRC_ROLE_LABEL; role++) {
        if (choices->columns[role])
            apply_column(self, role, choices->columns[role]);
    }
    for (FrcRole role = 0; choices && role < FRC_ROLE_RATIO; role++) {
        if (choices->units[role])
            apply_unit(self, role, choices->units[role]);
    }
}
