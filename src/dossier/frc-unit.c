#include "frc-unit.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_SPELLING = 40
};

/* The powers of force and of length. */
typedef struct {
    int force;
    int length;
} Dimension;

typedef struct {
    const char *name;
    Dimension dimension;
    double size; /* in newtons and metres */
} Unit;

/* NIST Special Publication 811, Appendix B */
#define POUND_FORCE 4.4482216152605
#define KILOGRAM_FORCE 9.80665
#define INCH 0.0254
#define FOOT 0.3048

/* clang-format off */
#define RATIO {0, 0}
#define FORCE {1, 0}
#define MOMENT {1, 1}
#define STRESS {1, -2}
#define LENGTH {0, 1}
#define FORCE_PER_LENGTH {1, -1}
/* clang-format on */

/* Those that are offered. Any other product or quotient of a force and a length is read too. */
static const Unit UNITS[] = {
    {"N", FORCE, 1},
    {"daN", FORCE, 10},
    {"kN", FORCE, 1e3},
    {"MN", FORCE, 1e6},
    {"lbf", FORCE, POUND_FORCE},
    {"kip", FORCE, 1e3 * POUND_FORCE},
    {"kips", FORCE, 1e3 * POUND_FORCE},
    {"kgf", FORCE, KILOGRAM_FORCE},
    {"tf", FORCE, 1e3 * KILOGRAM_FORCE},
    {"Nmm", MOMENT, 1e-3},
    {"Nm", MOMENT, 1},
    {"kNmm", MOMENT, 1},
    {"kNcm", MOMENT, 10},
    {"kNm", MOMENT, 1e3},
    {"MNm", MOMENT, 1e6},
    {"kip-in", MOMENT, 1e3 * POUND_FORCE *INCH},
    {"kip-ft", MOMENT, 1e3 * POUND_FORCE *FOOT},
    {"Pa", STRESS, 1},
    {"N/m2", STRESS, 1},
    {"kPa", STRESS, 1e3},
    {"kN/m2", STRESS, 1e3},
    {"MPa", STRESS, 1e6},
    {"N/mm2", STRESS, 1e6},
    {"MN/m2", STRESS, 1e6},
    {"kN/cm2", STRESS, 1e7},
    {"GPa", STRESS, 1e9},
    {"kN/mm2", STRESS, 1e9},
    {"psi", STRESS, POUND_FORCE / INCH / INCH},
    {"ksi", STRESS, 1e3 * POUND_FORCE / INCH / INCH},
    {"kgf/cm2", STRESS, 1e4 * KILOGRAM_FORCE},
    {"mm", LENGTH, 1e-3},
    {"cm", LENGTH, 1e-2},
    {"m", LENGTH, 1},
    {"in", LENGTH, INCH},
    {"ft", LENGTH, FOOT},
    {"N/m", FORCE_PER_LENGTH, 1},
    {"N/mm", FORCE_PER_LENGTH, 1e3},
    {"kN/m", FORCE_PER_LENGTH, 1e3},
    {"mm2", {0, 2}, 1e-6},
    {"cm2", {0, 2}, 1e-4},
    {"m2", {0, 2}, 1},
    {"mm3", {0, 3}, 1e-9},
    {"cm3", {0, 3}, 1e-6},
    {"m3", {0, 3}, 1},
    {"mm4", {0, 4}, 1e-12},
    {"cm4", {0, 4}, 1e-8},
    {"m4", {0, 4}, 1},
    {"%", RATIO, 1e-2},
    {"‰", RATIO, 1e-3},
};

/* Read, but not offered. */
static const Unit SYNONYMS[] = {
    {"lb", FORCE, POUND_FORCE},
    {"lbs", FORCE, POUND_FORCE},
    {"kp", FORCE, KILOGRAM_FORCE},
    {"Mp", FORCE, 1e3 * KILOGRAM_FORCE},
    {"k-in", MOMENT, 1e3 * POUND_FORCE *INCH},
    {"k-ft", MOMENT, 1e3 * POUND_FORCE *FOOT},
    {"kg/cm2", STRESS, 1e4 * KILOGRAM_FORCE},
    {"kg/mm2", STRESS, 1e6 * KILOGRAM_FORCE},
    {"psf", STRESS, POUND_FORCE / FOOT / FOOT},
    {"ksf", STRESS, 1e3 * POUND_FORCE / FOOT / FOOT},
    {"μm", LENGTH, 1e-6},
    {"inch", LENGTH, INCH},
    {"inches", LENGTH, INCH},
    {"pct", RATIO, 1e-2},
    {"percent", RATIO, 1e-2},
};

/* Nothing is converted from these. A ton may be one of three. */
static const char *const UNCONVERTED[] = {"°",    "°C",    "deg",   "rad",    "t", "kg",
                                          "ton",  "tons",  "tonne", "tonnes", "s", "bar",
                                          "days", "kNm/m", "kg/m3", "kg/m³",  NULL};

static const Unit *get_unit(guint index)
{
    if (index < G_N_ELEMENTS(UNITS))
        return &UNITS[index];
    index -= G_N_ELEMENTS(UNITS);
    return index < G_N_ELEMENTS(SYNONYMS) ? &SYNONYMS[index] : NULL;
}

static gboolean has_dimension(const Unit *unit, Dimension dimension)
{
    return unit->dimension.force == dimension.force && unit->dimension.length == dimension.length;
}

static char *dup_plain_spelling(const char *unit)
{
    static const char *const replacements[][2] = {
        {" ", ""},  {"·", ""},  {"⋅", ""},    {"∙", ""},      {"×", ""},    {"*", ""},  {".", ""},
        {"^", ""},  {"-", ""},  {"–", ""},    {"кгс", "kgf"}, {"тс", "tf"}, {"к", "k"}, {"Н", "N"},
        {"М", "M"}, {"Г", "G"}, {"Па", "Pa"}, {"м", "m"},     {"с", "c"},
    };
    /* This also turns ² into 2. */
    g_autofree char *normal = g_utf8_normalize(unit, -1, G_NORMALIZE_NFKC);
    GString *plain = g_string_new(normal);
    for (guint i = 0; i < G_N_ELEMENTS(replacements); i++)
        g_string_replace(plain, replacements[i][0], replacements[i][1], 0);
    return g_string_free(plain, FALSE);
}

/* What follows the unit's name in the text, or NULL if the text does not start with it. */
static const char *skip_name(const char *text, const Unit *unit, gboolean minds_case)
{
    for (const char *at = unit->name; *at; at++) {
        if (*at == '-')
            continue;
        if (minds_case ? *text != *at : g_ascii_tolower(*text) != g_ascii_tolower(*at))
            return NULL;
        text++;
    }
    return text;
}

/* A length, perhaps with a power: "in", "ft2". */
static gboolean read_length(const char *text, gboolean minds_case, Unit *found)
{
    for (guint i = 0; get_unit(i); i++) {
        const Unit *unit = get_unit(i);
        const char *rest =
            has_dimension(unit, (Dimension)LENGTH) ? skip_name(text, unit, minds_case) : NULL;
        if (!rest || (*rest && (!strchr("234", *rest) || rest[1])))
            continue;
        const int power = *rest ? *rest - '0' : 1;
        *found = (Unit){NULL, {0, power}, pow(unit->size, power)};
        return TRUE;
    }
    return FALSE;
}

/* Such as "tf·m", "lb/in2" and "ft-kips". Only American units put the length first. */
static gboolean read_with_force(const char *text, const Unit *force, gboolean minds_case,
                                Unit *found)
{
    const gboolean is_american =
        g_str_has_prefix(force->name, "lb") || g_str_has_prefix(force->name, "kip");
    const gboolean is_inch = g_ascii_strncasecmp(text, "in", 2) == 0;
    if (is_american && (is_inch || g_ascii_strncasecmp(text, "ft", 2) == 0) &&
        g_strcmp0(skip_name(text + 2, force, minds_case), "") == 0) {
        *found = (Unit){NULL, MOMENT, force->size * (is_inch ? INCH : FOOT)};
        return TRUE;
    }
    const char *rest = skip_name(text, force, minds_case);
    Unit length;
    if (!rest || !read_length(rest + (*rest == '/'), minds_case, &length))
        return FALSE;
    if (*rest == '/')
        *found = (Unit){NULL, {1, -length.dimension.length}, force->size / length.size};
    else
        *found = (Unit){NULL, MOMENT, force->size * length.size};
    return *rest == '/' || length.dimension.length == 1;
}

static gboolean read_unit(const char *text, gboolean minds_case, Unit *found)
{
    for (guint i = 0; get_unit(i); i++) {
        if (g_strcmp0(skip_name(text, get_unit(i), minds_case), "") == 0) {
            *found = *get_unit(i);
            return TRUE;
        }
    }
    for (guint i = 0; get_unit(i); i++) {
        if (has_dimension(get_unit(i), (Dimension)FORCE) &&
            read_with_force(text, get_unit(i), minds_case, found))
            return TRUE;
    }
    return read_length(text, minds_case, found);
}

/* Case tells milli from mega, a nanometre from a newton metre, and a letter from a unit. */
static gboolean depends_on_case(const char *text)
{
    if (g_ascii_strncasecmp(text, "mn", 2) == 0)
        return !g_str_has_prefix(text, "MN");
    if (g_ascii_strncasecmp(text, "mp", 2) == 0)
        return g_ascii_strcasecmp(text, "MPa") != 0 || g_str_equal(text, "mPa");
    return g_str_equal(text, "nm") || strlen(text) < 2 ||
           (*text == 'M' && g_ascii_isdigit(text[1]));
}

static gboolean find_unit(const char *name, Unit *found)
{
    /* In "in kips", the first word may be no inch. */
    if (strlen(name) > LONGEST_SPELLING || g_ascii_strncasecmp(name, "in ", 3) == 0)
        return FALSE;
    g_autofree char *plain = dup_plain_spelling(name);
    return read_unit(plain, TRUE, found) ||
           (!depends_on_case(plain) && read_unit(plain, FALSE, found));
}

static gboolean is_fraction(const char *unit)
{
    return g_str_equal(unit, FRC_UNIT_FRACTION) || g_str_equal(unit, "–") || g_str_equal(unit, "−");
}

gboolean frc_unit_is_known(const char *unit)
{
    Unit found;
    return find_unit(unit, &found);
}

gboolean frc_unit_is_recognised(const char *unit)
{
    return frc_unit_is_known(unit) || g_strv_contains(UNCONVERTED, unit) || is_fraction(unit);
}

gboolean frc_unit_has_force(const char *unit)
{
    Unit found;
    return find_unit(unit, &found) && found.dimension.force == 1;
}

GStrv frc_unit_list_alike(const char *unit)
{
    Unit known;
    const gboolean is_known = find_unit(unit, &known);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_strv_builder_add(names, unit);
    for (guint i = 0; is_known && i < G_N_ELEMENTS(UNITS); i++) {
        double factor;
        if (frc_unit_match(UNITS[i].name, unit, &factor) == FRC_UNITS_CONVERTIBLE)
            g_strv_builder_add(names, UNITS[i].name);
    }
    return g_strv_builder_end(names);
}

FrcUnitMatch frc_unit_match(const char *from, const char *to, double *factor)
{
    *factor = 1;
    if (!from || !to || g_str_equal(from, to))
        return FRC_UNITS_SAME;

    Unit source = {NULL, RATIO, 1};
    Unit target = source;
    if (!(is_fraction(from) || find_unit(from, &source)) ||
        !(is_fraction(to) || find_unit(to, &target)))
        return FRC_UNITS_UNKNOWN;
    /* A dash may also say that the unit was not written down. */
    if (!has_dimension(&source, target.dimension))
        return is_fraction(from) || is_fraction(to) ? FRC_UNITS_UNKNOWN : FRC_UNITS_INCOMPATIBLE;
    /* Two spellings of one unit may differ by the rounding of their sizes. */
    if (fabs(source.size / target.size - 1) < 1e-14)
        return FRC_UNITS_SAME;
    *factor = source.size / target.size;
    return FRC_UNITS_CONVERTIBLE;
}
