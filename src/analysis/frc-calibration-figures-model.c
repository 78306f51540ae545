/* The figures of the basic variables. */
#include "frc-calibration-private.h"

#include "frc-frame-sheet.h"
#include "frc-variable-sheet.h"

enum {
    MAX_PLOTTED_VARIABLES = 12
};

void frc_calibration_sketch_model(const FrcCalibration *self)
{
    const FrcModel *model = &self->model;
    frc_variables_sketch(model->variables, model->n_variables, self->sheet);
    if (model->frame && model->can_evaluate)
        frc_frame_draw(model, self->sheet, self->sheet->drawings);
    if (!model->is_valid)
        return;

    const char *unit = model->is_relative ? NULL : self->unit;
    const FrcScatter *scatter = frc_model_get_scatter(model, self->options->variant);
    const FrcLine figures[] = {
        {.label = _("Scatter $V_{rt}$"),
         .value = self->whole->is_evaluated ? self->whole->annex_d.model.v_rt : scatter->v_rt},
        {.label = _("At the means $g(X_m)$"), .value = model->at_mean, .unit = unit},
        {.label = _("Nominal $r_{nom}$"),
         .value = model->at_nominal,
         .unit = frc_model_has_nominal(model) ? unit : NULL},
    };
    g_array_append_vals(self->sheet->model_figures, figures, G_N_ELEMENTS(figures));
}

FrcFigure *frc_calibration_plot_variables(const FrcCalibration *self)
{
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "variables",
        .title = _("The basic variables"),
        .description =
            _("The density of each basic variable, relative to its nominal value or mean"),
        .x = {.title = has_nominal ? _("Value over nominal value $X/X_{nom}$")
                                   : _("Value over mean $X/X_m$")},
        .y = {.title = _("Density"), .includes_zero = TRUE},
    });
    guint count = 0;
    gboolean omits_some = FALSE;
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBasicVariable *variable = &self->model.variables[i];
        const gboolean has_scale = variable->nominal != 0 && variable->distribution.mean != 0;
        omits_some |= variable->distribution.sd > 0 && !has_scale;
        if (variable->distribution.sd == 0 || !has_scale || ++count > MAX_PLOTTED_VARIABLES)
            continue;
        const FrcLayer area = {.kind = FRC_LAYER_AREA,
                               .ink = FRC_INK_SERIES,
                               .series = i,
                               .dash = i % 3,
                               .legend = TEXT(self, "$%s$", variable->symbol)};
        frc_trace_density(frc_figure_add_layer(figure, area), &variable->distribution,
                          variable->nominal);
    }
    if (count > MAX_PLOTTED_VARIABLES)
        figure->caption =
            TEXT(self, _("The first %d of %u variables."), MAX_PLOTTED_VARIABLES, count);
    else if (omits_some)
        figure->caption =
            _("A variable whose nominal value or mean is 0 has no place on this axis.");
    figure->lacks_variables = self->model.n_variables == 0;
    if (count == 0)
        figure->placeholder =
            omits_some ? g_steal_pointer(&figure->caption) : _("No basic variable scatters yet.");
    else
        frc_figure_add_rule(
            figure,
            (FrcLayer){.dash = FRC_DASH_DASHED, .label = has_nominal ? _("nominal") : _("mean")}, 1,
            1);
    return figure;
}

static void add_share(const FrcCalibration *self, FrcFigure *figure, const char *name, double share)
{
    const double place = frc_axis_add_category(&figure->y, name);
    frc_layer_add_point(figure->layers->pdata[0], (FrcPoint){100 * share, place, FRC_NO_ROW,
                                                             TEXT(self, "%s", FRC_PERCENT(share))});
}

static gboolean is_among_greatest(const GArray *parts, guint index)
{
    const double size = fabs(g_array_index(parts, FrcVariableGroup, index).share);
    guint ahead = 0;
    for (guint i = 0; i < parts->len; i++) {
        const double other = fabs(g_array_index(parts, FrcVariableGroup, i).share);
        ahead += other > size || (other == size && i < index);
    }
    return ahead < MAX_PLOTTED_VARIABLES;
}

/* `parts` holds FrcVariableGroup, which together have the share `of_variables`. */
static void add_variable_shares(const FrcCalibration *self, FrcFigure *figure, const GArray *parts,
                                double of_variables)
{
    double of_others = 0;
    for (guint i = 0; i < parts->len; i++) {
        const FrcVariableGroup *part = &g_array_index(parts, FrcVariableGroup, i);
        const double share = of_variables > 0 ? part->share * of_variables : 0;
        if (is_among_greatest(parts, i))
            add_share(self, figure, part->title, share);
        else
            of_others += share;
        if (share < 0)
            figure->caption =
                _("A negative share comes from a correlation that offsets other scatter.");
    }
    if (parts->len == 0 || parts->len > MAX_PLOTTED_VARIABLES)
        add_share(self, figure, parts->len == 0 ? _("Basic variables") : _("Other variables"),
                  of_others);
}

static FrcFigure *plot_shares(const FrcCalibration *self, const char *variant, const GArray *parts)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "shares",
        .variant = variant,
        .title = _("Where the scatter comes from"),
        .description = _("The share of the model’s error and of each variable in the variance of "
                         "the resistance"),
        .x = {.title = self->is_additive ? _("Share of $σ^2$ [%]") : _("Share of $V_r^2$ [%]"),
              .includes_zero = TRUE},
    });
    const double total = self->is_additive ? annex_d->sd : annex_d->v_r;
    if (total == 0) {
        figure->placeholder = _("Nothing scatters.");
        return figure;
    }

    const FrcSeries *series = &self->whole->series;
    const double of_error =
        pow((self->is_additive ? series->delta_sd : series->v_delta) / total, 2);
    const double of_variables =
        pow((self->is_additive ? annex_d->sd_rt : annex_d->model.v_rt) / total, 2);
    frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_BARS, .ink = FRC_INK_ANNEX_D});
    add_share(self, figure, self->is_additive ? _("Model error $ε$") : _("Model error $δ$"),
              of_error);
    add_variable_shares(self, figure, parts, of_variables);
    if (self->options->combination == FRC_COMBINATION_PRODUCT && !self->is_additive)
        add_share(self, figure, "$V_δ^2·V_{rt}^2$", of_error * of_variables * total * total);
    return figure;
}

void frc_calibration_plot_shares(const FrcCalibration *self, FrcStep *step)
{
    g_autoptr(GArray) groups = frc_calibration_group_shares(self, self->whole->shares);
    g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(FrcVariableGroup));
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcVariableGroup alone = {.title =
                                            TEXT(self, "$%s$", self->model.variables[i].symbol),
                                        .share = self->whole->shares[i]};
        if (self->model.sds[i] > 0)
            g_array_append_val(variables, alone);
    }
    frc_step_add_figure(step,
                        plot_shares(self, groups->len > 0 ? _("By variable") : NULL, variables));
    if (groups->len > 0)
        frc_step_add_figure(step, plot_shares(self, _("By group"), groups));
}
