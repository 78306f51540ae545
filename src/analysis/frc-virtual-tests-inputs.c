/* What the specimens of virtual tests are drawn from. */
#include "frc-virtual-tests.h"

#include "frc-variable-sheet.h"

enum {
    MAX_SLENDERNESSES = 12
};
static const double LEAST_SLENDERNESS = 0.2;
static const double GREATEST_SLENDERNESS = 3;
static const char HUEMER[] = "Huemer, TU Graz";
static const char ANNEX_E[] = NC_("built-in prose", "EN 1993-1-1:2022, Annex E");

const FrcSpecimenInput frc_specimen_inputs[FRC_N_SPECIMEN_VALUES] = {
    [FRC_STEEL_H] = {"h", "mm"},        [FRC_STEEL_B] = {"b", "mm"},
    [FRC_STEEL_T_W] = {"t_w", "mm"},    [FRC_STEEL_T_F] = {"t_f", "mm"},
    [FRC_STEEL_R] = {"r", "mm"},        [FRC_STEEL_F_Y] = {"f_y", "MPa"},
    [FRC_STEEL_E] = {"E", "MPa"},       [FRC_SPECIMEN_RESIDUAL_STRESS] = {"sigma_r", "MPa"},
    [FRC_SPECIMEN_BOW] = {"bow", NULL}, [FRC_SPECIMEN_ECCENTRICITY] = {"e", "mm"},
};

/* With a nominal value and a CoV, `centre` is the bias. Else it is the mean. */
typedef struct {
    double nominal;
    double centre;
    double sd;
    double cov;
    const char *source;
} Preset;

static const Preset PRESETS[FRC_N_SPECIMEN_VALUES] = {
    [FRC_STEEL_H] = {160, 1, NAN, 0.009, HUEMER},
    [FRC_STEEL_B] = {82, 1, NAN, 0.009, HUEMER},
    [FRC_STEEL_T_W] = {5, 1.025, NAN, 0.03902439, HUEMER},
    [FRC_STEEL_T_F] = {7.4, 0.975, NAN, 0.030769231, HUEMER},
    [FRC_STEEL_R] = {9, NAN, NAN, NAN, HUEMER},
    [FRC_STEEL_E] = {210000, 215000, 8400, NAN, HUEMER},
    [FRC_SPECIMEN_RESIDUAL_STRESS] = {NAN, 47, 11.75, NAN, HUEMER},
    [FRC_SPECIMEN_BOW] = {NAN, 0.00085, 0.0002, NAN, HUEMER},
};

static const Preset GRADES[] = {
    [FRC_GRADE_S235] = {235, 300, 20, NAN, HUEMER},
    [FRC_GRADE_S275] = {275, 1.25, NAN, 0.055, ANNEX_E},
    [FRC_GRADE_S355] = {355, 1.2, NAN, 0.05, ANNEX_E},
};

static FrcVariable *add_variable(FrcDossier *part, guint value, Preset preset)
{
    FrcVariable *variable = frc_dossier_add_variable(part);
    variable->name = g_strdup(frc_specimen_inputs[value].name);
    variable->unit = g_strdup(frc_specimen_inputs[value].unit);
    variable->group = g_strdup(value <= FRC_STEEL_R ? "section" : NULL);
    variable->source = g_strdup(preset.source);
    variable->family = isnan(preset.centre) ? FRC_FAMILY_CONSTANT : FRC_FAMILY_NORMAL;
    variable->nominal = preset.nominal;
    *(isnan(preset.cov) ? &variable->mean : &variable->bias) = preset.centre;
    variable->sd = preset.sd;
    variable->cov = preset.cov;
    return variable;
}

static gboolean has_variable(const FrcDossier *part, guint value)
{
    return frc_dossier_find_variable(part, frc_specimen_inputs[value].name) >= 0;
}

static void add_missing(FrcDossier *part, guint first)
{
    for (guint value = first; value < FRC_N_SPECIMEN_VALUES; value++) {
        if (PRESETS[value].source && !has_variable(part, value))
            add_variable(part, value, PRESETS[value]);
    }
}

void frc_specimens_add_defaults(FrcDossier *part)
{
    add_missing(part, 0);
}

static double find_nominal(const FrcVirtualStudy *self, guint value, FrcSheet *sheet)
{
    const int index = frc_dossier_find_variable(self->inputs, frc_specimen_inputs[value].name);
    const FrcBasicVariable variable = frc_basic_variable_resolve(self->inputs, index, sheet);
    double factor;
    const gboolean is_usable =
        variable.is_valid && frc_basic_variable_convert(
                                 &variable, index, frc_specimen_inputs[value].unit, &factor, sheet);
    return is_usable ? factor * variable.nominal : NAN;
}

static Preset choose_eccentricity(const FrcSteel *section)
{
    const gboolean is_ipe = section->h > 1.5 * section->b && section->b < 250;
    if (section->b <= 110)
        return (Preset){NAN, 0.6, 0.45, NAN, HUEMER};
    return (Preset){NAN, is_ipe ? 0.85 : 0.8, 0.6, NAN, HUEMER};
}

static gboolean check_names(const FrcDossier *part, FrcSheet *sheet)
{
    for (guint i = 0; i < part->variables->len; i++) {
        const char *name = frc_dossier_get_variable(part, i)->name;
        guint value = 0;
        while (value < FRC_N_SPECIMEN_VALUES &&
               g_strcmp0(name, frc_specimen_inputs[value].name) != 0)
            value++;
        if (name && value == FRC_N_SPECIMEN_VALUES)
            frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_VARIABLE_NAME, i),
                             _("“%s” is no property of a specimen. Name it %s, or remove it."),
                             frc_sheet_quote(sheet, name),
                             frc_sheet_quote(sheet, "h, b, t_w, t_f, r, f_y, E, sigma_r, bow, e"));
    }
    return sheet->problems->len == 0;
}

static gboolean read_steel(FrcVirtualStudy *self)
{
    const gboolean is_own = self->options->steel == FRC_GRADE_OWN;
    if (is_own != has_variable(self->inputs, FRC_STEEL_F_Y)) {
        frc_sheet_ask(self->sheet, frc_place_of_option(FRC_OPTION_STEEL, 0), "%s",
                      is_own ? _("Virtual tests: your own steel needs a variable $f_y$ of the "
                                 "specimens. Add it, or choose a grade.")
                             : _("Virtual tests: there is both a grade and a variable $f_y$. "
                                 "Choose your own steel (own), or remove the variable."));
        return FALSE;
    }
    if (!is_own)
        add_variable(self->inputs, FRC_STEEL_F_Y, GRADES[self->options->steel]);
    return TRUE;
}

/* What is missing has no place of its own, so it is asked for at the study. */
static gboolean read_section(FrcVirtualStudy *self, FrcSheet *sheet)
{
    double nominals[FRC_N_STEEL_VALUES];
    for (guint value = 0; value < FRC_N_STEEL_VALUES; value++) {
        if (!has_variable(self->inputs, value)) {
            frc_sheet_ask(self->sheet, frc_place_of_option(FRC_OPTION_STEEL, 0),
                          _("Virtual tests: the specimens need a variable “%s”. Add it."),
                          frc_sheet_quote(self->sheet, frc_specimen_inputs[value].name));
            return FALSE;
        }
        nominals[value] = find_nominal(self, value, sheet);
    }
    if (sheet->problems->len == 0 && !frc_steel_init(&self->nominal, nominals))
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_NOMINAL, 0),
                         _("The nominal values make no I-section of steel. Check that they are "
                           "positive, and that plates and fillets fit within $h$ and $b$."));
    return sheet->problems->len == 0;
}

static gboolean read_variables(FrcVirtualStudy *self, FrcSheet *sheet)
{
    self->inputs = frc_dossier_copy(frc_dossier_get_part(self->dossier, FRC_PART_SPECIMENS));
    add_missing(self->inputs, FRC_STEEL_E);
    if (!check_names(self->inputs, sheet) || !read_steel(self) || !read_section(self, sheet))
        return FALSE;
    if (!has_variable(self->inputs, FRC_SPECIMEN_ECCENTRICITY))
        add_variable(self->inputs, FRC_SPECIMEN_ECCENTRICITY, choose_eccentricity(&self->nominal))
            ->family = FRC_FAMILY_LOGNORMAL;
    if (!frc_model_read(&self->model, self->inputs, FALSE, sheet))
        return FALSE;
    for (guint i = 0; i < self->model.n_variables; i++) {
        FrcBasicVariable *variable = &self->model.variables[i];
        variable->symbol = frc_basic_variable_write_symbol(variable->source->name, TRUE, sheet);
    }
    frc_variables_sketch(self->model.variables, self->model.n_variables, sheet);
    for (guint value = 0; value < FRC_N_SPECIMEN_VALUES; value++) {
        const guint index =
            frc_dossier_find_variable(self->inputs, frc_specimen_inputs[value].name);
        self->variables[value] = index;
        frc_basic_variable_convert(&self->model.variables[index], index,
                                   frc_specimen_inputs[value].unit, &self->factors[value], sheet);
    }
    return TRUE;
}

static gboolean read_slendernesses(FrcVirtualStudy *self)
{
    const FrcPlace place = frc_place_of_option(FRC_OPTION_SLENDERNESSES, 0);
    g_autofree char *culprit = NULL;
    self->slendernesses = frc_number_parse_list(self->options->slendernesses, LEAST_SLENDERNESS,
                                                GREATEST_SLENDERNESS, &culprit);
    const guint count = self->slendernesses->len;
    if (culprit)
        frc_sheet_refuse(self->sheet, place,
                         _("Virtual tests: “%s” is no slenderness from %s to %s. Write such "
                           "numbers, with blanks between."),
                         frc_sheet_quote(self->sheet, culprit), FRC_GIVEN(LEAST_SLENDERNESS),
                         FRC_GIVEN(GREATEST_SLENDERNESS));
    else if (count == 0 || count > MAX_SLENDERNESSES)
        frc_sheet_refuse(self->sheet, place,
                         _("Virtual tests: there are %u slendernesses. Give from 1 to %d."), count,
                         MAX_SLENDERNESSES);
    else
        return TRUE;
    return FALSE;
}

gboolean frc_virtual_study_read(FrcVirtualStudy *self)
{
    gboolean is_read = read_slendernesses(self);
    is_read &= read_variables(self, frc_sheet_add_part(self->sheet, FRC_PART_SPECIMENS));
    if (!frc_sheet_accept_part(self->sheet, FRC_PART_SPECIMENS) || !is_read)
        return FALSE;
    const FrcBucklingCurves curves = frc_steel_choose_curves(&self->nominal);
    self->axis = self->options->axis == FRC_BUCKLING_WEAK ? FRC_AXIS_WEAK : FRC_AXIS_STRONG;
    self->imperfection = self->axis == FRC_AXIS_WEAK ? curves.z : curves.y;
    self->n_tests = self->slendernesses->len * (guint)self->options->count;
    return TRUE;
}
