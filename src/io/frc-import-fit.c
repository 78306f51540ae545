#include "frc-import-fit.h"

#include "frc-roles.h"
#include "frc-unit.h"

#include <glib/gi18n.h>

static void update_reference(const FrcImport *self, FrcDossier *dossier, FrcField field)
{
    g_autofree char *reference = frc_dossier_dup_value(dossier, field);
    int column;
    if (!reference || frc_table_find_columns(self->table, reference, &column) > 0)
        return;
    const char *heading = g_hash_table_lookup(self->split_headings, reference);
    if (heading)
        frc_dossier_set_value(dossier, field, heading, NULL);
}

void frc_import_update_references(const FrcImport *self, FrcDossier *dossier)
{
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        if (option->type != FRC_TYPE_COLUMN)
            continue;
        for (guint i = 0; i < frc_dossier_count_records(dossier, option->element); i++)
            update_reference(self, dossier, frc_field_of(id, i));
    }
}

static const FrcColumn *get_column(const FrcDossier *dossier, int column)
{
    return column == FRC_NO_COLUMN ? NULL : frc_table_get_column(dossier->tests, column);
}

static const FrcColumn *find_column(const FrcDossier *dossier, const char *reference)
{
    int column = FRC_NO_COLUMN;
    if (reference)
        frc_table_find_columns(dossier->tests, reference, &column);
    return get_column(dossier, column);
}

static void warn_if_converted(FrcImport *self, const FrcColumn *column, const char *unit)
{
    double factor;
    if (column && frc_unit_match(column->unit, unit, &factor) == FRC_UNITS_CONVERTIBLE)
        frc_import_warn(self->warnings, FRC_IMPORT_DETAIL, "converted-units",
                        _("Column “%s” is converted from %s to %s."), column->name, column->unit,
                        unit);
}

static void warn_of_variable(FrcImport *self, const FrcColumn *column, const FrcVariable *variable)
{
    double factor;
    warn_if_converted(self, column, variable->unit);
    if (!column || !column->unit || variable->unit || variable->text || !variable->name ||
        frc_unit_match(column->unit, FRC_UNIT_FRACTION, &factor) != FRC_UNITS_CONVERTIBLE)
        return;
    frc_import_warn(self->warnings, FRC_IMPORT_CAUTION, "percentages",
                    _("Column “%s” is in %s and the variable “%s” has no unit, so 1 %s is used as "
                      "the number 1. If the formula expects a fraction, give the variable the unit "
                      "“-”."),
                    column->name, column->unit, variable->name, column->unit);
}

void frc_import_warn_of_conversions(FrcImport *self, const FrcDossier *dossier)
{
    const FrcRoles roles = frc_roles_find(dossier);
    const FrcColumn *measured = get_column(dossier, roles.columns[FRC_ROLE_MEASURED]);
    const FrcColumn *predicted = get_column(dossier, roles.columns[FRC_ROLE_PREDICTED]);
    const char *unit = predicted ? predicted->unit : dossier->model.unit;
    if (!unit && measured)
        unit = measured->unit;
    warn_if_converted(self, measured, unit);
    for (guint i = 0; i < dossier->rivals->len; i++)
        warn_if_converted(
            self, find_column(dossier, g_array_index(dossier->rivals, FrcRival, i).column), unit);
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        const char *reference = variable->column ? variable->column : variable->name;
        warn_of_variable(self, find_column(dossier, reference), variable);
        warn_of_variable(self, find_column(dossier, variable->nominal_column), variable);
    }
}
