#include "frc-unit.h"

typedef enum {
    QUANTITY_FORCE,
    QUANTITY_MOMENT,
    QUANTITY_STRESS,
    QUANTITY_LENGTH,
    QUANTITY_FORCE_PER_LENGTH,
    QUANTITY_AREA,
    QUANTITY_SECTION_MODULUS,
    QUANTITY_SECOND_MOMENT,
} Quantity;

typedef struct {
    const char *name;
    Quantity quantity;
    double size; /* in newtons and metres */
} Unit;

/* NIST Special Publication 811 */
#define POUND_FORCE 4.4482216152605
#define INCH 0.0254

static const Unit UNITS[] = {
    {"N", QUANTITY_FORCE, 1},
    {"daN", QUANTITY_FORCE, 10},
    {"kN", QUANTITY_FORCE, 1e3},
    {"MN", QUANTITY_FORCE, 1e6},
    {"lbf", QUANTITY_FORCE, POUND_FORCE},
    {"kip", QUANTITY_FORCE, 1e3 * POUND_FORCE},
    {"kips", QUANTITY_FORCE, 1e3 * POUND_FORCE},
    {"Nmm", QUANTITY_MOMENT, 1e-3},
    {"Nm", QUANTITY_MOMENT, 1},
    {"kNmm", QUANTITY_MOMENT, 1},
    {"kNcm", QUANTITY_MOMENT, 10},
    {"kNm", QUANTITY_MOMENT, 1e3},
    {"MNm", QUANTITY_MOMENT, 1e6},
    {"Pa", QUANTITY_STRESS, 1},
    {"N/m2", QUANTITY_STRESS, 1},
    {"kPa", QUANTITY_STRESS, 1e3},
    {"kN/m2", QUANTITY_STRESS, 1e3},
    {"MPa", QUANTITY_STRESS, 1e6},
    {"N/mm2", QUANTITY_STRESS, 1e6},
    {"MN/m2", QUANTITY_STRESS, 1e6},
    {"kN/cm2", QUANTITY_STRESS, 1e7},
    {"GPa", QUANTITY_STRESS, 1e9},
    {"kN/mm2", QUANTITY_STRESS, 1e9},
    {"psi", QUANTITY_STRESS, POUND_FORCE / INCH / INCH},
    {"ksi", QUANTITY_STRESS, 1e3 * POUND_FORCE / INCH / INCH},
    {"mm", QUANTITY_LENGTH, 1e-3},
    {"cm", QUANTITY_LENGTH, 1e-2},
    {"m", QUANTITY_LENGTH, 1},
    {"in", QUANTITY_LENGTH, INCH},
    {"N/m", QUANTITY_FORCE_PER_LENGTH, 1},
    {"N/mm", QUANTITY_FORCE_PER_LENGTH, 1e3},
    {"kN/m", QUANTITY_FORCE_PER_LENGTH, 1e3},
    {"mm2", QUANTITY_AREA, 1e-6},
    {"cm2", QUANTITY_AREA, 1e-4},
    {"m2", QUANTITY_AREA, 1},
    {"mm3", QUANTITY_SECTION_MODULUS, 1e-9},
    {"cm3", QUANTITY_SECTION_MODULUS, 1e-6},
    {"m3", QUANTITY_SECTION_MODULUS, 1},
    {"mm4", QUANTITY_SECOND_MOMENT, 1e-12},
    {"cm4", QUANTITY_SECOND_MOMENT, 1e-8},
    {"m4", QUANTITY_SECOND_MOMENT, 1},
};

static char *dup_plain_spelling(const char *unit)
{
    static const char *const ornaments[] = {" ", "·", "⋅", "*", ".", "^", "-"};
    GString *plain = g_string_new(unit);
    for (guint i = 0; i < G_N_ELEMENTS(ornaments); i++)
        g_string_replace(plain, ornaments[i], "", 0);
    g_string_replace(plain, "²", "2", 0);
    g_string_replace(plain, "³", "3", 0);
    g_string_replace(plain, "⁴", "4", 0);
    /* These two slips are common and cannot mean anything else. Other case matters: mN, MN. */
    g_string_replace(plain, "KN", "kN", 0);
    g_string_replace(plain, "Mpa", "MPa", 0);
    return g_string_free(plain, FALSE);
}

static const Unit *find_unit(const char *name)
{
    g_autofree char *plain = dup_plain_spelling(name);
    for (guint i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        if (g_str_equal(UNITS[i].name, plain))
            return &UNITS[i];
    }
    return NULL;
}

gboolean frc_unit_is_known(const char *unit)
{
    return find_unit(unit) != NULL;
}

GStrv frc_unit_list_alike(const char *unit)
{
    const Unit *known = find_unit(unit);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_strv_builder_add(names, unit);
    for (guint i = 0; known && i < G_N_ELEMENTS(UNITS); i++) {
        if (UNITS[i].quantity == known->quantity && UNITS[i].size != known->size)
            g_strv_builder_add(names, UNITS[i].name);
    }
    return g_strv_builder_end(names);
}

FrcUnitMatch frc_unit_match(const char *from, const char *to, double *factor)
{
    *factor = 1;
    if (!from || !to || g_str_equal(from, to))
        return FRC_UNITS_SAME;

    const Unit *source = find_unit(from);
    const Unit *target = find_unit(to);
    if (!source || !target)
        return FRC_UNITS_UNKNOWN;
    if (source->quantity != target->quantity)
        return FRC_UNITS_INCOMPATIBLE;
    *factor = source->size / target->size;
    return *factor == 1 ? FRC_UNITS_SAME : FRC_UNITS_CONVERTIBLE;
}
