#include "frc-scale.h"

#include <math.h>

enum {
    MAX_TICKS = 60
};
/* A logarithmic axis has linear ticks up to the first span in decades, and 1, 2, 5 up to the
 * second. */
static const double LEAST_DECADES = 1;
static const double MANY_DECADES = 2.5;

static double straighten(const FrcScale *self, double value)
{
    return self->is_logarithmic ? log10(MAX(value, G_MINDOUBLE)) : value;
}

static double get_value_at_share(const FrcScale *self, double share)
{
    const double min = straighten(self, self->min);
    const double straight = min + share * (straighten(self, self->max) - min);
    return self->is_logarithmic ? pow(10, straight) : straight;
}

double frc_scale_to_position(const FrcScale *self, double value)
{
    const double min = straighten(self, self->min);
    const double share = (straighten(self, value) - min) / (straighten(self, self->max) - min);
    return self->start + share * (self->end - self->start);
}

double frc_scale_to_value(const FrcScale *self, double position)
{
    return get_value_at_share(self, (position - self->start) / (self->end - self->start));
}

void frc_scale_widen(FrcScale *self, double below, double above)
{
    const double min = get_value_at_share(self, -below);
    const double max = get_value_at_share(self, 1 + above);
    self->min = min;
    self->max = max;
}

static double round_step_up(double step)
{
    static const double multiples[] = {1, 2, 5};
    const double decade = pow(10, floor(log10(step)));
    for (guint i = 0; i < G_N_ELEMENTS(multiples); i++) {
        if (multiples[i] * decade >= step)
            return multiples[i] * decade;
    }
    return 10 * decade;
}

static void add_linear_ticks(const FrcScale *self, double room, GArray *ticks)
{
    const double step = round_step_up((self->max - self->min) / room);
    const int decimals = (int)MAX(0, -floor(log10(step) + 1e-9));
    const double first = ceil(self->min / step - 1e-9);
    for (guint i = 0; i < MAX_TICKS && (first + i) * step <= self->max + 1e-9 * step; i++) {
        const double value = (first + i) * step;
        const FrcTick tick = {value, decimals > 5 || step > 1e9
                                         ? frc_number_brief(value, 6)
                                         : frc_number_fixed(value, decimals)};
        g_array_append_val(ticks, tick);
    }
}

static void add_decade_ticks(const FrcScale *self, double room, GArray *ticks)
{
    const int stride = (int)ceil(log10(self->max / self->min) / room);
    for (int exponent = (int)ceil(log10(self->min)); pow(10, exponent) <= self->max;
         exponent += stride) {
        FrcTick tick = {.value = pow(10, exponent)};
        if (abs(exponent) <= 2)
            tick.label = frc_number_brief(tick.value, 1);
        else
            g_snprintf(tick.label.text, sizeof tick.label.text, "$10^{%s}$", FRC_COUNT(exponent));
        g_array_append_val(ticks, tick);
    }
}

static void add_one_two_five_ticks(const FrcScale *self, GArray *ticks)
{
    double value = round_step_up(self->min);
    while (value <= self->max && ticks->len < MAX_TICKS) {
        const FrcTick tick = {value, frc_number_brief(value, 1)};
        g_array_append_val(ticks, tick);
        value = round_step_up(1.5 * value);
    }
}

GArray *frc_scale_make_ticks(const FrcScale *self, double spacing)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(FrcTick));
    const double room = MAX(3, fabs(self->end - self->start) / spacing);
    if (!isnormal(self->max - self->min))
        return ticks;
    const double decades =
        self->is_logarithmic && isnormal(self->min) ? log10(self->max / self->min) : 0;
    if (decades >= MANY_DECADES)
        add_decade_ticks(self, room, ticks);
    else if (decades >= LEAST_DECADES)
        add_one_two_five_ticks(self, ticks);
    else
        add_linear_ticks(self, room, ticks);
    return ticks;
}
