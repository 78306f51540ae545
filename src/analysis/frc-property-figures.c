/* The figures of a single property, and the layers that its studies share. */
#include "frc-property-private.h"

enum {
    CURVE_POINTS = 200,
    MAX_PLOTTED_GROUPS = 24,
};

void frc_property_add_histogram(const FrcPropertyStudy *self, FrcFigure *figure)
{
    const GArray *values = self->main->values;
    const guint n = values->len;
    if (n < 2 || self->main->moments.sd == 0)
        return;
    g_autofree double *sorted = g_new(double, n);
    for (guint i = 0; i < n; i++)
        sorted[i] = frc_value_at(values, i)->value;
    frc_add_test_histogram(self->sheet, figure, sorted, n);
}

void frc_property_add_density(FrcFigure *figure, const FrcFit *law, FrcLayer style)
{
    static const double tail = 0.001;
    if (!(law->scale > 0))
        return;
    const double low = frc_fit_at_ordinate(law, frc_fit_get_ordinate(law, tail));
    const double high = frc_fit_at_ordinate(law, frc_fit_get_ordinate(law, 1 - tail));
    style.kind = FRC_LAYER_CURVE;
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double x = low + (high - low) * i / CURVE_POINTS;
        frc_layer_add(layer, x, frc_fit_density(law, x));
    }
}

static void add_rules(FrcFigure *figure, const FrcFractiles *fractiles)
{
    frc_figure_add_rule(
        figure, (FrcLayer){.ink = FRC_INK_ANNEX_D, .dash = FRC_DASH_DASHED, .label = "$x_k$"},
        fractiles->x_k, 0.6);
    frc_figure_add_rule(
        figure, (FrcLayer){.ink = FRC_INK_ANNEX_D, .dash = FRC_DASH_DOTTED, .label = "$x_d$"},
        fractiles->x_d, 0.45);
}

void frc_property_add_fractile_rules(const FrcPropertyStudy *self, FrcFigure *figure)
{
    add_rules(figure, frc_property_get_fractiles(self, self->main));
}

FrcFigure *frc_property_plot_density(const FrcPropertyStudy *self)
{
    const FrcSample *sample = self->main;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "property",
        .title = frc_property_entitle(self, self->prior ? _("The law without the prior")
                                                        : _("The assumed law")),
        .description = _("A histogram of the values, with the assumed law and its characteristic "
                         "and design value"),
        .x = {.title = self->values.title},
        .y = {.title = _("Density"), .includes_zero = TRUE},
    });
    if (!(sample->scatter > 0))
        figure->placeholder = _("The values do not scatter.");
    const FrcFit lognormal = {.family = FRC_FAMILY_LOGNORMAL,
                              .location = sample->log_moments.mean,
                              .scale = sample->scatter};
    const FrcFit normal = {.family = FRC_FAMILY_NORMAL,
                           .location = sample->moments.mean,
                           .scale = sample->scatter * sample->moments.mean};
    const double cov = self->is_lognormal ? frc_cov_of_log_sd(sample->scatter) : sample->scatter;
    frc_property_add_histogram(self, figure);
    frc_property_add_density(
        figure, self->is_lognormal ? &lognormal : &normal,
        (FrcLayer){.ink = FRC_INK_ANNEX_D,
                   .legend =
                       TEXT(self, "%s, $V$ = %s", self->is_lognormal ? _("lognormal") : _("normal"),
                            FRC_BRIEF(cov))});
    add_rules(figure, &sample->own);
    return figure;
}

/* Groups stand on the vertical axis, where their names have room. */
FrcFigure *frc_property_plot_groups(const FrcPropertyStudy *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "property-groups",
        .title = _("The groups"),
        .description = _("The values of each group, with its design value"),
        .x = {.title = self->values.title},
    });
    if (self->samples->len > MAX_PLOTTED_GROUPS + 1) {
        figure->placeholder = _("There are too many groups to plot. The table has them all.");
        return figure;
    }
    FrcLayer *tests =
        frc_figure_add_layer(figure, (FrcLayer){.ink = FRC_INK_SERIES, .legend = _("tests")});
    FrcLayer *designs = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_EMBLEM, .ink = FRC_INK_ANNEX_D, .legend = "$x_d$"});
    for (guint i = 1; i < self->samples->len; i++) {
        const FrcSample *group = frc_property_get_sample(self, i);
        const double place = frc_axis_add_category(&figure->y, group->title);
        for (guint j = 0; j < group->n; j++) {
            const FrcValue *value = frc_value_at(group->values, j);
            frc_layer_add_point(tests, (FrcPoint){value->value, place, (int)value->row,
                                                  frc_values_describe(&self->values, value)});
        }
        const double x_d = frc_property_get_fractiles(self, group)->x_d;
        frc_layer_add_point(designs,
                            (FrcPoint){x_d, place, FRC_NO_ROW,
                                       TEXT(self, "%s\n$x_d$ = %s", group->title, FRC_NUM(x_d))});
    }
    if (self->main->name)
        frc_figure_add_rule(
            figure,
            (FrcLayer){.ink = FRC_INK_ANNEX_D, .dash = FRC_DASH_DOTTED, .legend = _("reference")},
            frc_property_get_fractiles(self, self->main)->x_d, 1);
    return figure;
}

FrcFigure *frc_property_plot_diagram(const FrcPropertyStudy *self)
{
    if (self->is_stated)
        return frc_property_plot_density(self);
    if (self->samples->len > 1 && self->samples->len <= MAX_PLOTTED_GROUPS + 1)
        return frc_property_plot_groups(self);
    const FrcFractiles *fractiles = frc_property_get_fractiles(self, self->main);
    FrcFigure *figure = frc_values_plot(&self->values);
    if (self->main->name)
        figure->caption = TEXT(self, _("The lines are those of group %s."), self->main->title);
    frc_values_add_level(figure, "$m_x$", FRC_DASH_SOLID, self->main->moments.mean);
    frc_values_add_level(figure, "$x_k$", FRC_DASH_DASHED, fractiles->x_k);
    frc_values_add_level(figure, "$x_d$", FRC_DASH_DOTTED, fractiles->x_d);
    return figure;
}
