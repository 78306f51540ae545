#include "frc-percentage.h"

#include "frc-number.h"
#include "frc-unit.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static gboolean takes_percentages(const char *unit)
{
    double factor;
    return frc_unit_match(FRC_UNIT_FRACTION, unit, &factor) <= FRC_UNITS_CONVERTIBLE;
}

typedef struct {
    guint written; /* with their sign, as text */
    guint shown;   /* stored as fractions */
    guint plain;
} Counts;

static Counts count_numbers(const GPtrArray *lines, guint place)
{
    Counts counts = {0};
    for (guint row = 0; row < lines->len; row++) {
        const FrcRawCell cell = frc_raw_line_get(lines->pdata[row], place);
        if (cell.origin == FRC_ORIGIN_PERCENTAGE)
            counts.shown++;
        else if (cell.kind == FRC_CELL_NUMBER && frc_decimal_is_percentage(cell.text))
            counts.written++;
        else
            counts.plain += cell.kind == FRC_CELL_NUMBER;
    }
    return counts;
}

FrcPercentagePlan frc_percentage_plan(const FrcImportLayout *layout, guint index,
                                      const FrcNeeds *needs, GArray *warnings)
{
    const FrcColumn *column = &g_array_index(layout->columns, FrcColumn, index);
    const FrcPercentagePlan kept = {FALSE, column->unit};
    /* A series may be called "50%". */
    if (!frc_cells_has_percentages(layout->cells) || !takes_percentages(column->unit) ||
        frc_needs_text_of(needs, column) || frc_role_of_heading(column->name) == FRC_ROLE_GROUP)
        return kept;
    const Counts counts = count_numbers(layout->tests, g_array_index(layout->places, guint, index));
    double factor;
    const gboolean is_in_percent =
        frc_unit_match(FRC_UNIT_FRACTION, column->unit, &factor) == FRC_UNITS_CONVERTIBLE;
    const gboolean is_mixed = counts.plain > 0 && !is_in_percent;
    /* A lone "5%" among resistances or ratios is their scatter, and must not pass for a test. */
    if (counts.written + counts.shown == 0 ||
        (is_mixed && frc_needs_get_role(needs, column) <= FRC_ROLE_RATIO))
        return kept;

    const gboolean is_in_use = frc_needs_numbers_of(needs, column);
    const FrcImportSeverity severity = is_in_use ? FRC_IMPORT_REMARK : FRC_IMPORT_DETAIL;
    if (is_mixed)
        frc_import_warn(warnings, is_in_use ? FRC_IMPORT_CAUTION : severity, "percentages",
                        _("Column “%s” has both percentages and plain numbers. 1 %% is read as "
                          "0.01, and the plain numbers as they stand. If these are percentages "
                          "too, write [%%] in the heading."),
                        column->name);
    else if (is_in_percent)
        frc_import_warn(warnings, severity, "percentages",
                        _("The percentages in column “%s” are read in %s, as its heading says."),
                        column->name, column->unit);
    else
        frc_import_warn(warnings, counts.written > 0 ? severity : FRC_IMPORT_DETAIL, "percentages",
                        _("The percentages in column “%s” are read as fractions, so 1 %% is 0.01."),
                        column->name);
    /* With this unit, a variable in % gets the percentages back. */
    return (FrcPercentagePlan){TRUE, column->unit ? column->unit : FRC_UNIT_FRACTION};
}

void frc_percentage_convert(FrcPlainNumber *number, const char *unit)
{
    double factor;
    frc_unit_match(FRC_UNIT_FRACTION, unit, &factor);
    const long shift = lround(log10(factor)) - number->percent_places;
    number->percent_places = 0;
    if (shift == 0)
        return;
    const int length = (int)strcspn(number->text, "eE");
    const double exponent =
        number->text[length] ? g_ascii_strtod(number->text + length + 1, NULL) : 0;
    g_autofree char *shifted =
        g_strdup_printf("%.*se%.0f", length, number->text, exponent + (double)shift);
    double value;
    g_strlcpy(number->text,
              frc_number_parse(shifted, &value) ? frc_number_exact(value).text : "#NUM!",
              sizeof number->text);
}

void frc_percentage_convert_cells(FrcDossier *dossier, guint column, guint first_row,
                                  guint last_row)
{
    g_auto(FrcNeeds) needs = {0};
    frc_needs_init(&needs, dossier);
    const FrcColumn *heading = frc_table_get_column(dossier->tests, column);
    const FrcVariable *variable = frc_needs_get_variable(&needs, heading);
    /* A column without a unit is read in the unit of its variable. */
    const char *unit = !heading->unit && variable ? variable->unit : heading->unit;
    if (!takes_percentages(unit) || frc_needs_text_of(&needs, heading) ||
        frc_needs_get_role(&needs, heading) <= FRC_ROLE_PREDICTED)
        return;
    for (guint row = first_row; row <= last_row; row++) {
        FrcPlainNumber number;
        if (!frc_decimal_read(frc_table_get_cell(dossier->tests, row, column), FRC_DECIMAL_POINT,
                              &number) ||
            number.percent_places == 0)
            continue;
        frc_percentage_convert(&number, unit);
        frc_table_set_cell(dossier->tests, row, column, number.text);
    }
}
