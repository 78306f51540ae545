#include "frc-frame-model.h"

#include "frc-unit.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    const char *name;
    const char *unit; /* that the solver works in; NULL for a ratio */
    const char *meaning;
} Input;

static const Input INPUTS[FRC_PORTAL_FIRST_STEEL + FRC_N_STEEL_VALUES] = {
    [FRC_PORTAL_SPAN] = {"L", "mm", N_("the span")},
    [FRC_PORTAL_EAVES] = {"H_e", "mm", N_("the height of the eaves")},
    [FRC_PORTAL_RIDGE] = {"H_r", "mm", N_("the height of the ridge")},
    [FRC_PORTAL_COLUMN_WEIGHT] = {"g_c", "kN/m", N_("the permanent load on a column")},
    [FRC_PORTAL_RAFTER_WEIGHT] = {"g_r", "kN/m", N_("the permanent load on a rafter")},
    [FRC_PORTAL_SNOW] = {"s", "kN/m", N_("the snow on plan")},
    [FRC_PORTAL_LEFT_WIND] = {"w_1", "kN/m", N_("the wind on the left column")},
    [FRC_PORTAL_RIGHT_WIND] = {"w_4", "kN/m", N_("the wind on the right column")},
    [FRC_PORTAL_LEFT_SWAY] = {"phi_1", NULL, N_("the lean of the left column")},
    [FRC_PORTAL_RIGHT_SWAY] = {"phi_4", NULL, N_("the lean of the right column")},
    [FRC_PORTAL_RIDGE_DROP] = {"phi_r", NULL, N_("the ridge’s drop over half the span")},
    [FRC_PORTAL_FIRST_STEEL + FRC_STEEL_H] = {"h", "mm", N_("a section’s depth")},
    [FRC_PORTAL_FIRST_STEEL + FRC_STEEL_B] = {"b", "mm", N_("a section’s width")},
    [FRC_PORTAL_FIRST_STEEL + FRC_STEEL_T_W] = {"t_w", "mm", N_("a web’s thickness")},
    [FRC_PORTAL_FIRST_STEEL + FRC_STEEL_T_F] = {"t_f", "mm", N_("a flange’s thickness")},
    [FRC_PORTAL_FIRST_STEEL + FRC_STEEL_R] = {"r", "mm", N_("a fillet’s radius")},
    [FRC_PORTAL_FIRST_STEEL + FRC_STEEL_F_Y] = {"f_y", "MPa", N_("a yield strength")},
    [FRC_PORTAL_FIRST_STEEL + FRC_STEEL_E] = {"E", "MPa", N_("an elastic modulus")},
};

static const char *const REASONS[] = {
    [FRC_PORTAL_NO_SHAPE] =
        N_("span and heights make no frame, whose ridge is at least as high as its eaves"),
    [FRC_PORTAL_NO_SECTION] = N_("a member’s values make no I-section of steel"),
    [FRC_PORTAL_MECHANISM] = N_("the frame has four hinges with its feet, and is a mechanism"),
    [FRC_PORTAL_FAILS_UNLOADED] = N_("the frame fails under its permanent load alone"),
    [FRC_PORTAL_BUCKLES] = N_("the whole frame buckles before any check reaches 1"),
    [FRC_PORTAL_NEVER_FAILS] = N_("no factor on snow and wind makes the frame fail"),
    [FRC_PORTAL_NOT_CONVERGED] = N_("the frame’s analysis does not converge"),
};

static FrcPortalLayout read_layout(const FrcPortalFrame *frame)
{
    const guint of_column = (guint)frame->column_restraints;
    const guint of_rafter = (guint)frame->rafter_restraints;
    return (FrcPortalLayout){.has_fixed_feet = frame->feet == FRC_FEET_FIXED,
                             .has_eaves_hinges = frame->hinges == FRC_HINGES_EAVES,
                             .has_ridge_hinge = frame->hinges == FRC_HINGES_RIDGE,
                             .elements = (guint)frame->elements,
                             .restraints = {of_column, of_rafter, of_rafter, of_column}};
}

static gboolean bind(FrcFrameModel *self, FrcPortalValue value, const FrcDossier *dossier,
                     const FrcBasicVariable *variables, FrcSheet *sheet)
{
    const gboolean is_steel = value >= FRC_PORTAL_FIRST_STEEL;
    const guint of_steel = value - FRC_PORTAL_FIRST_STEEL;
    const Input *input =
        &INPUTS[is_steel ? FRC_PORTAL_FIRST_STEEL + of_steel % FRC_N_STEEL_VALUES : value];
    g_autofree char *name =
        frc_member_dup_variable_name(input->name, is_steel ? of_steel / FRC_N_STEEL_VALUES + 1 : 0);
    const int index = frc_dossier_find_variable(dossier, name);
    if (index < 0) {
        frc_sheet_ask(sheet, frc_place_of_option(FRC_OPTION_FEET, 0),
                      _("The frame needs a variable “%s” for %s. Add it, or take the frame from "
                        "the library again."),
                      frc_sheet_quote(sheet, name), _(input->meaning));
        return FALSE;
    }
    self->variables[value] = index;
    return frc_basic_variable_convert(&variables[index], index, input->unit, &self->factors[value],
                                      sheet);
}

FrcFrameModel *frc_frame_model_new(const FrcDossier *dossier, const FrcBasicVariable *variables,
                                   FrcSheet *sheet)
{
    if (dossier->formula || dossier->model.solve) {
        frc_sheet_refuse(sheet, (FrcPlace){.kind = FRC_PLACE_FORMULA},
                         _("The model has both a frame and a formula. Remove one of them."));
        return NULL;
    }
    g_autofree FrcFrameModel *self = g_new0(FrcFrameModel, 1);
    self->layout = read_layout(frc_dossier_get_frame(dossier));
    gboolean is_bound = TRUE;
    for (FrcPortalValue value = 0; value < FRC_N_PORTAL_VALUES; value++)
        is_bound &= bind(self, value, dossier, variables, sheet);
    return is_bound ? g_steal_pointer(&self) : NULL;
}

gboolean frc_frame_model_uses(const FrcFrameModel *self, guint variable)
{
    for (FrcPortalValue value = 0; value < FRC_N_PORTAL_VALUES; value++) {
        if (self->variables[value] == variable)
            return TRUE;
    }
    return FALSE;
}

static void gather(const FrcFrameModel *self, const double *by_variable, double *values)
{
    for (FrcPortalValue value = 0; value < FRC_N_PORTAL_VALUES; value++)
        values[value] = self->factors[value] * by_variable[self->variables[value]];
}

static FrcPortalLayout choose_curves(const FrcFrameModel *self, const double *nominals)
{
    FrcPortalLayout layout = self->layout;
    double values[FRC_N_PORTAL_VALUES];
    gather(self, nominals, values);
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++) {
        FrcSteel steel;
        frc_steel_init(&steel, &values[FRC_PORTAL_FIRST_STEEL + member * FRC_N_STEEL_VALUES]);
        layout.curves[member] = frc_steel_choose_curves(&steel);
    }
    return layout;
}

static FrcPortalStatus solve(FrcPortal *portal, const FrcPortalLayout *layout, const double *values)
{
    const FrcPortalStatus status = frc_portal_init(portal, layout, values);
    return status == FRC_PORTAL_SOUND ? frc_portal_find_resistance(portal) : status;
}

FrcPortalStatus frc_frame_model_solve(const FrcFrameModel *self, FrcFormulaPoint point,
                                      FrcPortal *portal)
{
    const FrcPortalLayout layout = choose_curves(self, point.nominals);
    double values[FRC_N_PORTAL_VALUES];
    gather(self, point.values, values);
    return solve(portal, &layout, values);
}

FrcEvaluation frc_frame_model_evaluate(const FrcFrameModel *self, FrcFormulaPoint point)
{
    g_autofree FrcPortal *portal = g_new(FrcPortal, 1);
    const FrcPortalStatus status = frc_frame_model_solve(self, point, portal);
    if (status == FRC_PORTAL_SOUND)
        return (FrcEvaluation){.value = portal->load_factor};
    return (FrcEvaluation){FRC_EVALUATION_UNDEFINED, NAN, .reason = _(REASONS[status])};
}

void frc_frame_model_run_block(const FrcFrameModel *self, FrcFormulaPoint point,
                               const double *const *samples, guint count, double *results)
{
    g_autofree FrcPortal *portal = g_new(FrcPortal, 1);
    const FrcPortalLayout layout = choose_curves(self, point.nominals);
    double values[FRC_N_PORTAL_VALUES];
    gather(self, point.values, values);
    for (guint i = 0; i < count; i++) {
        for (FrcPortalValue value = 0; value < FRC_N_PORTAL_VALUES; value++) {
            const double *column = samples[self->variables[value]];
            if (column)
                values[value] = self->factors[value] * column[i];
        }
        results[i] = solve(portal, &layout, values) == FRC_PORTAL_SOUND ? portal->load_factor : NAN;
    }
}

enum {
    N_IMPERFECTIONS = FRC_PORTAL_RIDGE_DROP - FRC_PORTAL_LEFT_SWAY + 1
};

static void set_signs(const FrcFrameModel *self, guint negatives, double *nominals)
{
    for (guint i = 0; i < N_IMPERFECTIONS; i++) {
        double *nominal = &nominals[self->variables[FRC_PORTAL_LEFT_SWAY + i]];
        *nominal = copysign(*nominal, negatives & 1U << i ? -1 : 1);
    }
}

void frc_frame_model_choose_signs(const FrcFrameModel *self, double *nominals)
{
    /* Of mirror images the first governs, and not the one that rounding lowers. */
    static const double tie = 1 - 1e-9;
    guint worst = 0;
    double least = INFINITY;
    for (guint negatives = 0; negatives < 1U << N_IMPERFECTIONS; negatives++) {
        set_signs(self, negatives, nominals);
        const double found =
            frc_frame_model_evaluate(self, (FrcFormulaPoint){nominals, nominals}).value;
        const double resistance = isnan(found) ? 0 : found;
        if (resistance < tie * least) {
            least = resistance;
            worst = negatives;
        }
    }
    set_signs(self, worst, nominals);
}
