#include "frc-matching.h"

#include "frc-analysis.h"
#include "frc-column-digest.h"
#include "frc-error.h"
#include "frc-likeness.h"
#include "frc-literals.h"
#include "frc-roles.h"
#include "frc-unit.h"

#include <glib/gi18n.h>
#include <math.h>

/* Tests differ from a rule's reference case, but hardly by more than this factor. */
static const double WIDEST_DEPARTURE = 30;

gboolean frc_matching_applies(const FrcDossier *dossier)
{
    const FrcCalibrationOptions *options = &dossier->calibration;
    return dossier->formula && dossier->tests->rows->len > 0 && !options->ratio && !options->r_t &&
           !frc_dossier_has_stated_statistics(dossier) &&
           frc_roles_find(dossier).candidates[FRC_ROLE_PREDICTED] == 0;
}

static void match_clear(FrcMatch *match)
{
    g_clear_pointer(&match->candidates, g_strfreev);
    g_clear_pointer(&match->unit, g_free);
    g_clear_pointer(&match->texts, g_strfreev);
    g_clear_pointer(&match->spellings, g_strfreev);
}

/* `ratio` is the typical cell over the value expected in `unit`. Only a thousandfold is told. */
static char *propose_unit(const char *unit, double ratio)
{
    if (!unit || !(ratio > 0) || fabs(log(ratio)) < log(WIDEST_DEPARTURE))
        return g_strdup(unit);
    g_auto(GStrv) others = frc_unit_list_alike(unit);
    for (guint i = 0; others[i]; i++) {
        double factor;
        frc_unit_match(others[i], unit, &factor);
        const gboolean is_thousandfold = fabs(remainder(log10(factor), 3)) < 1e-9;
        if (is_thousandfold && fabs(log(ratio * factor)) < log(WIDEST_DEPARTURE))
            return g_strdup(others[i]);
    }
    return g_strdup(unit);
}

void frc_matching_set_column(FrcMatching *self, const FrcDossier *dossier, guint variable,
                             int column)
{
    const FrcVariable *source = frc_dossier_get_variable(dossier, variable);
    FrcMatch *match = frc_matching_get(self, variable);
    match_clear(match);
    match->column = column;
    if (column == FRC_NO_COLUMN)
        return;
    if (source->text && source->name) {
        match->texts = frc_literals_list(dossier->formula, source->name);
        match->spellings =
            frc_likeness_dup_spellings((const char *const *)match->texts, dossier->tests, column);
    } else if (!frc_table_get_column(dossier->tests, column)->unit) {
        g_auto(FrcColumnDigest) digest = frc_column_digest_make(dossier->tests, column);
        const double expected = isnan(source->nominal) ? source->mean : source->nominal;
        match->unit = propose_unit(source->unit, digest.median / expected);
    }
}

/* The geometric mean of r_e/r_t under the matching, or NaN. */
static double find_typical_ratio(const FrcMatching *self, const FrcDossier *dossier)
{
    g_autoptr(FrcDossier) trial = frc_dossier_copy(dossier);
    frc_matching_apply(self, trial);
    g_autoptr(FrcJob) job = frc_job_new(1);
    g_autoptr(FrcSheet) sheet = frc_analyse(trial, FRC_DEPTH_CLOSED_FORM, job);
    double sum = 0;
    guint count = 0;
    for (guint row = 0; row < sheet->rows->len; row++) {
        const double ratio = g_array_index(sheet->rows, FrcRowOutcome, row).ratio;
        sum += ratio > 0 ? log(ratio) : 0;
        count += ratio > 0;
    }
    return count > 0 ? exp(sum / count) : NAN;
}

void frc_matching_set_measured(FrcMatching *self, const FrcDossier *dossier, int column)
{
    match_clear(&self->measured);
    self->measured.column = column;
    if (column != FRC_NO_COLUMN && dossier->model.unit &&
        !frc_table_get_column(dossier->tests, column)->unit)
        self->measured.unit = propose_unit(dossier->model.unit, find_typical_ratio(self, dossier));
}

static void propose_column(FrcMatching *self, const FrcDossier *dossier, guint variable,
                           FrcLikelyColumn likely)
{
    const gboolean is_open = likely.rival != FRC_NO_COLUMN;
    frc_matching_set_column(self, dossier, variable, is_open ? FRC_NO_COLUMN : likely.column);
    if (!is_open)
        return;
    char *names[] = {frc_table_get_column(dossier->tests, likely.column)->name,
                     frc_table_get_column(dossier->tests, likely.rival)->name, NULL};
    frc_matching_get(self, variable)->candidates = g_strdupv(names);
}

FrcMatching frc_matching_propose(const FrcDossier *dossier)
{
    FrcMatching self = {.variables = g_array_new(FALSE, TRUE, sizeof(FrcMatch))};
    g_array_set_clear_func(self.variables, (GDestroyNotify)match_clear);
    g_array_set_size(self.variables, dossier->variables->len);
    g_autofree FrcLikelyColumn *columns = frc_likeness_dup_columns(dossier);
    for (guint i = 0; i < dossier->variables->len; i++)
        propose_column(&self, dossier, i, columns[i]);
    frc_matching_set_measured(&self, dossier, frc_roles_find(dossier).columns[FRC_ROLE_MEASURED]);
    return self;
}

void frc_matching_clear(FrcMatching *self)
{
    g_clear_pointer(&self->variables, g_array_unref);
    match_clear(&self->measured);
}

static gboolean check_spellings(const FrcMatch *match, GError **error)
{
    for (guint i = 0; match->texts && match->texts[i]; i++) {
        for (guint j = 0; j < i; j++) {
            if (g_str_equal(match->spellings[i], match->spellings[j]))
                return frc_fail(error, FRC_ERROR_INVALID,
                                _("“%s” cannot stand for both “%s” and “%s”. Choose it for one."),
                                match->spellings[i], match->texts[j], match->texts[i]);
        }
    }
    return TRUE;
}

static gboolean disagree_on_unit(const FrcMatch *one, const FrcMatch *other)
{
    return one->column == other->column && one->unit && other->unit &&
           !g_str_equal(one->unit, other->unit);
}

gboolean frc_matching_check(const FrcMatching *self, const FrcDossier *dossier, GError **error)
{
    for (guint i = 0; i < self->variables->len; i++) {
        const FrcMatch *match = frc_matching_get(self, i);
        if (match->candidates)
            return frc_fail(error, FRC_ERROR_INVALID,
                            _("Both “%s” and “%s” could hold %s. Choose its column, or none."),
                            match->candidates[0], match->candidates[1],
                            frc_dossier_get_variable(dossier, i)->name);
        if (!check_spellings(match, error))
            return FALSE;
        for (guint j = 0; j <= i; j++) {
            const FrcMatch *other = j < i ? frc_matching_get(self, j) : &self->measured;
            if (disagree_on_unit(match, other))
                return frc_fail(error, FRC_ERROR_INVALID,
                                _("Column “%s” cannot be in both %s and %s. Choose one unit, or "
                                  "another column."),
                                frc_table_get_column(dossier->tests, match->column)->name,
                                other->unit, match->unit);
        }
    }
    return TRUE;
}

static void apply_unit(const FrcMatch *match, FrcTable *table)
{
    if (!match->unit)
        return;
    const char *name = frc_table_get_column(table, match->column)->name;
    frc_table_replace_column(table, match->column,
                             (FrcColumn){g_strdup(name), g_strdup(match->unit)});
}

/* The tests stay as the laboratory wrote them, and a comment tells a reviewer what was meant. */
static void respell_formula(const FrcMatch *match, FrcDossier *dossier, FrcVariable *variable)
{
    const char *const *texts = (const char *const *)match->texts;
    const char *const *spellings = (const char *const *)match->spellings;
    if (!texts || g_strv_equal(texts, spellings))
        return;
    g_autofree char *respelt =
        frc_literals_replace(dossier->formula, variable->name, texts, spellings);
    g_autofree char *reference_text = g_strdup(variable->text);
    g_autoptr(GString) source = g_string_new(NULL);
    g_string_printf(source, "# %s:", variable->name);
    for (guint i = 0; texts[i]; i++) {
        g_string_append_printf(source, "%s \"%s\" = %s", i > 0 ? "," : "", spellings[i], texts[i]);
        if (g_str_equal(reference_text, texts[i])) {
            g_free(variable->text);
            variable->text = g_strdup(spellings[i]);
        }
    }
    g_string_append_printf(source, "\n%s", respelt);
    frc_dossier_set_formula(dossier, source->str);
}

static void bind_variable(const FrcMatch *match, FrcDossier *dossier, guint index)
{
    FrcVariable *variable = &g_array_index(dossier->variables, FrcVariable, index);
    if (match->column != frc_likeness_find_bound(dossier, index)) {
        g_free(variable->column);
        variable->column = match->column == FRC_NO_COLUMN
                               ? NULL
                               : frc_table_dup_reference(dossier->tests, match->column);
    }
    respell_formula(match, dossier, variable);
}

void frc_matching_apply(const FrcMatching *self, FrcDossier *dossier)
{
    for (guint i = 0; i < self->variables->len; i++)
        apply_unit(frc_matching_get(self, i), dossier->tests);
    apply_unit(&self->measured, dossier->tests);
    for (guint i = 0; i < self->variables->len; i++)
        bind_variable(frc_matching_get(self, i), dossier, i);
    if (self->measured.column != FRC_NO_COLUMN)
        frc_roles_assign(dossier, self->measured.column, FRC_ROLE_MEASURED);
}
