#include "frc-wording.h"

#include "frc-text.h"

FrcSheetCell frc_text_cell(const char *text)
{
    return (FrcSheetCell){.text = text};
}

FrcSheetCell frc_digits_cell(FrcSheet *sheet, double value, const char *digits)
{
    return (FrcSheetCell){
        .text = frc_sheet_printf(sheet, "%s", digits), .is_number = TRUE, .value = value};
}

FrcSheetCell frc_number_cell(FrcSheet *sheet, double value)
{
    return frc_digits_cell(sheet, value, FRC_NUM(value));
}

FrcSheetCell frc_count_cell(FrcSheet *sheet, guint count)
{
    return (FrcSheetCell){
        .text = frc_sheet_printf(sheet, "%u", count), .is_number = TRUE, .value = count};
}

FrcSheetCell frc_percent_cell(FrcSheet *sheet, double share)
{
    return frc_digits_cell(sheet, 100 * share, FRC_PERCENT(share));
}

FrcSheetCell frc_name_cell(FrcSheet *sheet, const char *title, const char *name)
{
    const char *full_text = name ? frc_sheet_take(sheet, frc_text_escape(name)) : title;
    return (FrcSheetCell){.text = title, .full_text = full_text};
}

static const char *write_interpolation(FrcSheet *sheet, const FrcFractileFactor *k)
{
    const char *last_term =
        isinf(k->n_above) ? "" : frc_sheet_printf(sheet, " − 1/%s", FRC_COUNT(k->n_above));
    return frc_sheet_printf(sheet, "%s − %s·\\frac{1/%s − 1/%s}{1/%s%s}", FRC_BRIEF(k->k_below),
                            FRC_BRIEF(k->k_below - k->k_above), FRC_COUNT(k->n_below),
                            FRC_COUNT(k->n), FRC_COUNT(k->n_below), last_term);
}

FrcLine frc_write_factor(FrcSheet *sheet, const FrcFractileFactor *k, FrcCovKnowledge knowledge,
                         const char *table)
{
    const gboolean is_known = knowledge == FRC_COV_KNOWN;
    FrcLine line = {.value = k->value,
                    .clause = k->is_exact ? frc_sheet_printf(sheet, _("after %s"), table) : table};
    if (isinf(k->n)) {
        line.label = _("Fractile factor for many tests");
    } else if (k->is_exact) {
        line.label = is_known ? _("Fractile factor for $V$ known")
                              : _("Fractile factor from Student’s distribution");
        line.formula =
            is_known ? "z·\\sqrt{1 + 1/n}"
                     : frc_sheet_printf(sheet, "t(Φ(%s); n − 1)·\\sqrt{1 + 1/n}", FRC_BRIEF(k->z));
        line.numbers = frc_sheet_printf(sheet, "%s·\\sqrt{1 + 1/%s}",
                                        FRC_NUM(k->value / sqrt(1 + 1 / k->n)), FRC_COUNT(k->n));
    } else if (k->n_above == k->n_below) {
        line.label =
            frc_sheet_printf(sheet,
                             is_known ? _("Fractile factor for $V$ known, read at $n$ = %s")
                                      : _("Fractile factor for $V$ unknown, read at $n$ = %s"),
                             FRC_COUNT(k->n_below));
    } else {
        line.label = is_known ? _("Fractile factor for $V$ known, interpolated in $1/n$")
                              : _("Fractile factor for $V$ unknown, interpolated in $1/n$");
        line.numbers = write_interpolation(sheet, k);
    }
    return line;
}

void frc_add_test_histogram(FrcSheet *sheet, FrcFigure *figure, const double *sorted, guint n)
{
    const guint n_bins = (guint)CLAMP(ceil(1.4 * sqrt(n)), 3, 40);
    const double width = (sorted[n - 1] - sorted[0]) / (n_bins - 1);
    const char *legend = frc_sheet_printf(sheet, "%s (%u)", _("tests"), n);
    FrcLayer *layer = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_HISTOGRAM, .bin_width = width, .legend = legend});
    guint next = 0;
    for (guint bin = 0; bin < n_bins; bin++) {
        const double middle = sorted[0] + bin * width;
        guint count = 0;
        for (; next < n && sorted[next] < middle + width / 2; next++)
            count++;
        const char *tip = frc_sheet_printf(
            sheet, ngettext("%u test from %s to %s", "%u tests from %s to %s", count), count,
            FRC_NUM(middle - width / 2), FRC_NUM(middle + width / 2));
        frc_layer_add_point(layer, (FrcPoint){middle, count / (n * width), FRC_NO_ROW, tip});
    }
}
