#include "frc-variable-edits.h"

#include "frc-basic-variable.h"
#include "frc-formula.h"
#include "frc-root.h"
#include "frc-text.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static const double CHARACTERISTIC_FRACTILE = 0.05;

FrcOptionId frc_variable_get_centre(const FrcVariable *self, FrcOptionId otherwise)
{
    if (!isnan(self->mean))
        return FRC_OPTION_MEAN;
    if (!isnan(self->bias))
        return FRC_OPTION_BIAS;
    return isnan(self->fractile) ? otherwise : FRC_OPTION_FRACTILE;
}

FrcOptionId frc_variable_get_scatter(const FrcVariable *self, FrcOptionId otherwise)
{
    if (!isnan(self->sd))
        return FRC_OPTION_SD;
    return isnan(self->cov) ? otherwise : FRC_OPTION_COV;
}

static gboolean is_bounded(FrcFamily family)
{
    return family == FRC_FAMILY_UNIFORM || family == FRC_FAMILY_TRIANGULAR;
}

gboolean frc_variable_shows_limits(const FrcVariable *self)
{
    return is_bounded(self->family) &&
           frc_variable_get_centre(self, FRC_N_OPTIONS) == FRC_N_OPTIONS &&
           frc_variable_get_scatter(self, FRC_N_OPTIONS) == FRC_N_OPTIONS;
}

int frc_variable_find_column(const FrcVariable *self, const FrcTable *tests)
{
    const char *reference = self->column ? self->column : self->name;
    int column = FRC_NO_COLUMN;
    if (reference)
        frc_table_find_columns(tests, reference, &column);
    return column;
}

gboolean frc_column_holds_variable(const FrcDossier *dossier, guint column)
{
    for (guint i = 0; i < dossier->variables->len; i++) {
        if (frc_variable_find_column(frc_dossier_get_variable(dossier, i), dossier->tests) ==
            (int)column)
            return TRUE;
    }
    return FALSE;
}

char *frc_variable_dup_title(const FrcDossier *dossier, guint index)
{
    const char *name = frc_dossier_get_variable(dossier, index)->name;
    if (!name || !frc_dossier_has_rule(dossier))
        return frc_text_dup_name(name ? name : "");
    g_autofree char *symbol = frc_formula_dup_symbol(name);
    return g_strconcat("$", symbol, "$", NULL);
}

/* Six digits can be read in an entry, and change no result that is shown. */
static double tidy(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (!isfinite(value))
        return NAN;
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.6g", value), NULL);
}

static double tidy_positive(double value)
{
    return value > 0 ? tidy(value) : NAN;
}

/* NaN for what the variable does not say yet. */
static FrcDistribution find_moments(const FrcDossier *dossier, guint index)
{
    g_autoptr(FrcSheet) scratch = frc_sheet_new();
    const FrcBasicVariable resolved = frc_basic_variable_resolve(dossier, index, scratch);
    const FrcVariable *input = resolved.source;
    if (resolved.is_valid)
        return resolved.distribution;
    return (FrcDistribution){
        .mean = isnan(input->mean) ? input->bias * input->nominal : input->mean, .sd = input->sd};
}

static FrcVariable *edit_variable(FrcDossier *dossier, guint index)
{
    return &g_array_index(dossier->variables, FrcVariable, index);
}

/* A bias or a fractile implies the nominal value 1, which must outlast it. */
static void clear_centre(FrcVariable *self)
{
    if (isnan(self->nominal) && !(isnan(self->bias) && isnan(self->fractile)))
        self->nominal = 1;
    self->mean = NAN;
    self->bias = NAN;
    self->fractile = NAN;
}

static void clear_scatter(FrcVariable *self)
{
    self->sd = NAN;
    self->cov = NAN;
}

typedef struct {
    FrcDistribution distribution;
    double value;
} FractileSearch;

static double miss_value(double z, void *data)
{
    const FractileSearch *search = data;
    return frc_distribution_at(&search->distribution, z) - search->value;
}

/* Where the nominal value has no fractile yet, the usual one is put in for the user to see. */
static double find_fractile(const FrcDistribution *distribution, double nominal)
{
    if (distribution->family == FRC_FAMILY_CONSTANT)
        return CHARACTERISTIC_FRACTILE;
    FractileSearch search = {*distribution, nominal};
    gsl_function miss = {miss_value, &search};
    const double fractile = tidy(gsl_cdf_ugaussian_P(frc_root_of_rising(&miss, 0, 0.5)));
    return fractile > 0 && fractile < 1 ? fractile : CHARACTERISTIC_FRACTILE;
}

void frc_variable_restate(FrcDossier *dossier, guint index, FrcOptionId option)
{
    const FrcDistribution moments = find_moments(dossier, index);
    FrcVariable *self = edit_variable(dossier, index);
    if (option == FRC_OPTION_SD || option == FRC_OPTION_COV)
        clear_scatter(self);
    else
        clear_centre(self);
    /* A mean cannot be a bias or a fractile of nothing. */
    if (isnan(self->nominal) && (option == FRC_OPTION_BIAS || option == FRC_OPTION_FRACTILE))
        self->nominal = tidy(moments.mean);

    if (option == FRC_OPTION_FRACTILE)
        self->fractile = find_fractile(&moments, self->nominal);
    else if (option == FRC_OPTION_MEAN)
        self->mean = tidy(moments.mean);
    else if (option == FRC_OPTION_BIAS)
        self->bias = tidy_positive(moments.mean / self->nominal);
    else if (option == FRC_OPTION_SD)
        self->sd = tidy_positive(moments.sd);
    else if (option == FRC_OPTION_COV)
        self->cov = tidy_positive(moments.sd / moments.mean);
}

/* The symmetric member of the family with these moments. */
static void state_by_limits(FrcVariable *self, const FrcDistribution *moments)
{
    const gboolean is_uniform = self->family == FRC_FAMILY_UNIFORM;
    const double reach = moments->sd > 0 ? moments->sd * sqrt(is_uniform ? 3 : 6) : NAN;
    clear_centre(self);
    clear_scatter(self);
    self->lower = tidy(moments->mean - reach);
    self->mode = is_uniform || isnan(reach) ? NAN : tidy(moments->mean);
    self->upper = tidy(moments->mean + reach);
}

void frc_variable_change_family(FrcDossier *dossier, guint index, FrcFamily family)
{
    const FrcDistribution moments = find_moments(dossier, index);
    FrcVariable *self = edit_variable(dossier, index);
    const gboolean had_limits = frc_variable_shows_limits(self);
    self->family = family;
    g_clear_pointer(&self->text, g_free);
    g_clear_pointer(&self->source, g_free);
    if (is_bounded(family)) {
        state_by_limits(self, &moments);
        return;
    }

    self->lower = NAN;
    self->mode = NAN;
    self->upper = NAN;
    if (had_limits || (family == FRC_FAMILY_CONSTANT && !isnan(self->fractile))) {
        clear_centre(self);
        self->mean = tidy(moments.mean);
        self->cov = tidy_positive(moments.sd / moments.mean);
    }
    if (family == FRC_FAMILY_CONSTANT)
        clear_scatter(self);
}

void frc_variable_make_text(FrcDossier *dossier, guint index)
{
    FrcVariable *self = edit_variable(dossier, index);
    for (FrcOptionId id = FRC_OPTION_NOMINAL; id <= FRC_OPTION_VARIABLE_SOURCE; id++)
        frc_record_set(&self->record, id, NULL, NULL);
    const FrcTable *tests = dossier->tests;
    const int column = frc_variable_find_column(self, tests);
    const char *first =
        column != FRC_NO_COLUMN && tests->rows->len > 0 ? frc_table_get_cell(tests, 0, column) : "";
    self->text = g_strdup(*first ? first : FRC_TEXT_TO_FILL_IN);
}

FrcVariable *frc_variable_append(FrcDossier *dossier)
{
    FrcVariable *variable = frc_dossier_add_variable(dossier);
    variable->family = FRC_FAMILY_LOGNORMAL;
    for (guint number = dossier->variables->len; !variable->name; number++) {
        g_autofree char *name = g_strdup_printf("X_%u", number);
        if (frc_dossier_find_variable(dossier, name) < 0)
            variable->name = g_steal_pointer(&name);
    }
    return variable;
}

void frc_variable_define(FrcDossier *dossier, const char *name)
{
    FrcVariable *variable = frc_variable_append(dossier);
    frc_record_set(&variable->record, FRC_OPTION_VARIABLE_NAME, name, NULL);
    const int column = frc_variable_find_column(variable, dossier->tests);
    if (column == FRC_NO_COLUMN)
        return;
    if (frc_table_column_is_numeric(dossier->tests, column))
        variable->unit = g_strdup(frc_table_get_column(dossier->tests, column)->unit);
    else
        frc_variable_make_text(dossier, dossier->variables->len - 1);
}
