#include "frc-library-private.h"

#include "frc-decode.h"
#include "frc-delimited.h"
#include "frc-error.h"
#include "frc-file.h"
#include "frc-number.h"
#include "frc-unit.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const char SECTIONS_UNIT[] = "mm";

/* Each is the name of a variable, and of a column in the file. */
static const struct {
    const char *name;
    gsize offset;
} DIMENSIONS[] = {
    {"h", offsetof(FrcSection, h)},     {"b", offsetof(FrcSection, b)},
    {"t_w", offsetof(FrcSection, t_w)}, {"t_f", offsetof(FrcSection, t_f)},
    {"r", offsetof(FrcSection, r)},
};

enum {
    N_DIMENSIONS = G_N_ELEMENTS(DIMENSIONS),
    /* In mm. No rolled section lies outside, but one that is given in metres does. */
    MIN_DEPTH = 20,
    MAX_DEPTH = 5000,
};

/* What the file's heading says. */
typedef struct {
    guint n_columns;
    guint name_column;
    guint columns[N_DIMENSIONS];
    double to_millimetres[N_DIMENSIONS];
} Layout;

static void section_clear(FrcSection *self)
{
    g_free(self->name);
}

static GArray *section_array_new(void)
{
    GArray *sections = g_array_new(FALSE, FALSE, sizeof(FrcSection));
    g_array_set_clear_func(sections, (GDestroyNotify)section_clear);
    return sections;
}

static gboolean find_column(const FrcRawLine *heading, const char *name, guint *index,
                            GError **error)
{
    guint count = 0;
    for (guint i = 0; i < heading->width; i++) {
        g_auto(FrcColumn) column = frc_column_from_heading(frc_raw_line_get(heading, i).text);
        if (g_ascii_strcasecmp(column.name, name) == 0) {
            *index = i;
            count++;
        }
    }
    return count == 1 ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("the heading must have exactly one column “%s”. Start the file with the "
                      "line “name,h,b,t_w,t_f,r”."),
                    name);
}

static gboolean find_unit_factor(const char *heading, double *to_millimetres, GError **error)
{
    g_auto(FrcColumn) column = frc_column_from_heading(heading);
    const FrcUnitMatch match = frc_unit_match(column.unit, SECTIONS_UNIT, to_millimetres);
    return match == FRC_UNITS_SAME || match == FRC_UNITS_CONVERTIBLE ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("“%s” has no known unit of length. Give the dimensions in mm."), heading);
}

static gboolean read_layout(const FrcRawLine *heading, Layout *layout, GError **error)
{
    layout->n_columns = heading->width;
    if (!find_column(heading, "name", &layout->name_column, error))
        return FALSE;
    for (guint i = 0; i < N_DIMENSIONS; i++) {
        if (!find_column(heading, DIMENSIONS[i].name, &layout->columns[i], error) ||
            !find_unit_factor(frc_raw_line_get(heading, layout->columns[i]).text,
                              &layout->to_millimetres[i], error))
            return FALSE;
    }
    return TRUE;
}

/* An unquoted decimal comma between commas would shift every dimension after it. */
static gboolean check_width(const FrcRawLine *line, const Layout *layout, GError **error)
{
    return line->width <= layout->n_columns ||
           frc_fail(error, FRC_ERROR_INVALID,
                    _("there are more cells than headings. Write a decimal point, and put a name "
                      "with a comma in quotation marks."));
}

static gboolean read_dimensions(const FrcRawLine *line, const Layout *layout, FrcSection *section,
                                GError **error)
{
    for (guint i = 0; i < N_DIMENSIONS; i++) {
        const char *cell = frc_raw_line_get(line, layout->columns[i]).text;
        g_autofree char *number = g_strdelimit(g_strdup(cell), ",", '.');
        double value;
        if (!frc_number_parse(number, &value))
            return frc_fail(error, FRC_ERROR_INVALID,
                            _("%s is “%s”, which is not a number. Write digits, as in 7.4."),
                            DIMENSIONS[i].name, cell);
        G_STRUCT_MEMBER(double, section, DIMENSIONS[i].offset) =
            frc_library_scale(value, layout->to_millimetres[i]);
    }
    return TRUE;
}

static gboolean check_shape(const FrcSection *self, GError **error)
{
    if (self->h < MIN_DEPTH || self->h > MAX_DEPTH || self->b > MAX_DEPTH)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("no rolled section measures %s by %s mm. Give the dimensions in mm, "
                          "without a thousands separator."),
                        FRC_GIVEN(self->h), FRC_GIVEN(self->b));
    if (self->t_w <= 0 || self->t_f <= 0 || self->r < 0 || 2 * (self->t_f + self->r) >= self->h ||
        self->t_w + 2 * self->r >= self->b)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("these dimensions make no I-section. Check that they are positive, and "
                          "that plates and fillets fit within h and b."));
    return TRUE;
}

static gboolean read_section(const FrcRawLine *line, const Layout *layout, GArray *sections,
                             GError **error)
{
    FrcSection section = {NULL};
    const char *name = frc_raw_line_get(line, layout->name_column).text;
    if (!*name)
        return frc_fail(error, FRC_ERROR_INVALID, _("the section has no name. Give it one."));
    if (!check_width(line, layout, error) || !read_dimensions(line, layout, &section, error) ||
        !check_shape(&section, error))
        return FALSE;
    section.name = g_strdup(name);
    g_array_append_val(sections, section);
    return TRUE;
}

/* Appends all of the file's sections, or none. */
static gboolean read_sections(GBytes *contents, GArray *sections, GError **error)
{
    g_autofree char *text = frc_decode_text(contents, NULL, error);
    g_autoptr(FrcCells) cells = frc_cells_new();
    if (!text || !frc_delimited_split(text, frc_delimited_find_separator(text), cells, error))
        return FALSE;

    const guint n_before = sections->len;
    Layout layout = {0};
    for (guint i = 0; i < frc_cells_count_lines(cells); i++) {
        const FrcRawLine *line = frc_cells_get_line(cells, i);
        const gboolean is_read = layout.n_columns == 0
                                     ? read_layout(line, &layout, error)
                                     : read_section(line, &layout, sections, error);
        if (!is_read) {
            g_prefix_error(error, _("Line %u: "), line->number);
            g_array_set_size(sections, n_before);
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean read_users_sections(GArray *sections, GError **error)
{
    g_autofree char *path = frc_library_dup_user_path("sections.csv");
    if (frc_library_is_absent(path))
        return TRUE;
    g_autoptr(GBytes) contents = frc_file_read(path, FRC_MAX_TABLE_MEGABYTES, error);
    if (contents && read_sections(contents, sections, error))
        return TRUE;
    frc_library_name_file(error, path);
    return FALSE;
}

GArray *frc_sections_list(void)
{
    GArray *sections = section_array_new();
    g_autoptr(GBytes) built_in = frc_library_get_built_in("models/sections.csv");
    read_sections(built_in, sections, NULL);
    read_users_sections(sections, NULL);
    return sections;
}

gboolean frc_sections_check_users(GError **error)
{
    g_autoptr(GArray) sections = section_array_new();
    return read_users_sections(sections, error);
}

/* NULL unless the dossier has a number of this name, in a unit that millimetres convert to. */
static FrcVariable *find_dimension(const FrcDossier *dossier, guint member, guint dimension,
                                   double *factor)
{
    g_autofree char *name = frc_member_dup_variable_name(DIMENSIONS[dimension].name, member);
    const int index = frc_dossier_find_variable(dossier, name);
    if (index < 0)
        return NULL;
    FrcVariable *variable = &g_array_index(dossier->variables, FrcVariable, index);
    const FrcUnitMatch match = frc_unit_match(SECTIONS_UNIT, variable->unit, factor);
    const gboolean is_length = match == FRC_UNITS_SAME || match == FRC_UNITS_CONVERTIBLE;
    return is_length && !variable->text ? variable : NULL;
}

static double get_dimension(const FrcSection *self, guint dimension, double factor)
{
    return frc_library_scale(G_STRUCT_MEMBER(const double, self, DIMENSIONS[dimension].offset),
                             factor);
}

gboolean frc_section_fits(const FrcDossier *dossier, guint member)
{
    for (guint i = 0; i < N_DIMENSIONS; i++) {
        double factor;
        if (!find_dimension(dossier, member, i, &factor))
            return FALSE;
    }
    return TRUE;
}

gboolean frc_section_is_chosen(const FrcSection *self, const FrcDossier *dossier, guint member)
{
    for (guint i = 0; i < N_DIMENSIONS; i++) {
        double factor;
        const FrcVariable *variable = find_dimension(dossier, member, i, &factor);
        if (!variable || variable->nominal != get_dimension(self, i, factor))
            return FALSE;
    }
    return TRUE;
}

void frc_section_apply(const FrcSection *self, FrcDossier *dossier, guint member)
{
    for (guint i = 0; i < N_DIMENSIONS; i++) {
        double factor;
        FrcVariable *variable = find_dimension(dossier, member, i, &factor);
        if (!variable)
            continue;
        const double nominal = get_dimension(self, i, factor);
        const double growth = nominal / frc_library_get_nominal(variable);
        /* A mean, an sd or a limit would otherwise stay that of the old section. */
        if (isfinite(growth) && growth > 0)
            frc_library_scale_distribution(variable, growth);
        else
            variable->mean = NAN;
        variable->nominal = nominal;
    }
}
