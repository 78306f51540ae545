#include "frc-roles.h"

#include <string.h>

/* Headings are compared in lower case and without punctuation. A heading is one of these words,
 * alone or with a quantity on either side, as in F_exp or "predicted load". */
static const char *const MEASURED_WORDS[] = {"exp",      "test",     "experiment", "experimental",
                                             "measured", "meas",     "observed",   "obs",
                                             "versuch",  "gemessen", "messung",    NULL};
static const char *const PREDICTED_WORDS[] = {
    "calc",        "cal",    "calculated", "pred",     "predicted", "prediction", "theo",   "theor",
    "theoretical", "theory", "model",      "rechnung", "rech",      "berechnet",  "modell", NULL};
static const char *const QUANTITIES[] = {
    "f",         "v",      "p",        "n",           "m",
    "r",         "q",      "t",        "fu",          "vu",
    "pu",        "nu",     "mu",       "ru",          "qu",
    "tu",        "fmax",   "pmax",     "vr",          "nr",
    "mr",        "σ",      "τ",        "sigma",       "tau",
    "load",      "force",  "strength", "resistance",  "capacity",
    "value",     "last",   "wert",     "kraft",       "traglast",
    "bruchlast", "moment", "shear",    "stress",      "vmax",
    "nmax",      "mmax",   "fr",       "failureload", "ultimateload",
    NULL};
/* Alone, these head a column of names or numbers of tests as often as one of resistances. */
static const char *const DOUBTFUL_WORDS[] = {"test",  "versuch", "experiment",
                                             "model", "modell",  NULL};
static const char *const GROUP_WORDS[] = {"group", "gruppe", NULL};

static char *dup_bare_heading(const char *name)
{
    g_autofree char *normal = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    GString *bare = g_string_new(NULL);
    for (const char *at = normal; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        /* The slash stays, so that a ratio is never taken for a resistance. */
        if (g_unichar_isalnum(character) || character == '/')
            g_string_append_unichar(bare, g_unichar_tolower(character));
    }
    return g_string_free(bare, FALSE);
}

static gboolean is_built_on(const char *bare, const char *const *words)
{
    for (guint i = 0; words[i]; i++) {
        const size_t length = strlen(words[i]);
        if (g_str_has_prefix(bare, words[i]) &&
            (bare[length] == '\0' || g_strv_contains(QUANTITIES, bare + length)))
            return TRUE;
        if (g_str_has_suffix(bare, words[i])) {
            g_autofree char *quantity = g_strndup(bare, strlen(bare) - length);
            if (g_strv_contains(QUANTITIES, quantity))
                return TRUE;
        }
    }
    return FALSE;
}

FrcRole frc_role_of_heading(const char *name)
{
    g_autofree char *bare = dup_bare_heading(name);
    if (g_str_equal(bare, "re") || is_built_on(bare, MEASURED_WORDS))
        return FRC_ROLE_MEASURED;
    if (g_str_equal(bare, "rt") || is_built_on(bare, PREDICTED_WORDS))
        return FRC_ROLE_PREDICTED;
    return g_strv_contains(GROUP_WORDS, bare) ? FRC_ROLE_GROUP : FRC_ROLE_NONE;
}

gboolean frc_heading_may_name_tests(const char *name)
{
    g_autofree char *bare = dup_bare_heading(name);
    return g_strv_contains(DOUBTFUL_WORDS, bare);
}

static gboolean has_bare_heading(const FrcTable *table, const char *wanted)
{
    for (guint column = 0; column < table->columns->len; column++) {
        g_autofree char *bare = dup_bare_heading(frc_table_get_column(table, column)->name);
        if (g_str_equal(bare, wanted))
            return TRUE;
    }
    return FALSE;
}

typedef enum {
    FIT_NONE,
    FIT_RIVAL, /* the main model only if nothing else can be */
    FIT_DOUBTFUL,
    FIT_CLEAR,
} Fit;

static Fit judge_column(const FrcTable *table, guint column, FrcRole role)
{
    const char *name = frc_table_get_column(table, column)->name;
    if (frc_role_of_heading(name) != role)
        return FIT_NONE;
    /* The standard's own symbols need no evidence: a bad cell must not hide them. */
    if (g_str_equal(name, "r_e") || g_str_equal(name, "r_t"))
        return FIT_CLEAR;

    g_autofree char *bare = dup_bare_heading(name);
    const gboolean may_be_yield_strength =
        g_str_equal(bare, "re") && !has_bare_heading(table, "rt");
    if (may_be_yield_strength || !frc_table_column_is_numeric(table, column) ||
        frc_table_column_is_running_number(table, column))
        return FIT_NONE;
    return frc_heading_may_name_tests(name) ? FIT_DOUBTFUL : FIT_CLEAR;
}

static gboolean names_column(const FrcTable *table, const char *reference, guint column)
{
    int found;
    return reference && frc_table_find_columns(table, reference, &found) == 1 &&
           found == (int)column;
}

static gboolean is_rival(const FrcDossier *dossier, guint column)
{
    for (guint i = 0; i < dossier->rivals->len; i++) {
        if (names_column(dossier->tests, g_array_index(dossier->rivals, FrcRival, i).column,
                         column))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_of_text_variable(const FrcDossier *dossier, guint column)
{
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        const char *reference = variable->column ? variable->column : variable->name;
        if (variable->text && names_column(dossier->tests, reference, column))
            return TRUE;
    }
    return FALSE;
}

static void recognise(FrcRoles *self, const FrcDossier *dossier, FrcRole role)
{
    const FrcTable *table = dossier->tests;
    Fit best = FIT_NONE;
    int found = FRC_NO_COLUMN;
    for (guint column = 0; column < table->columns->len; column++) {
        const gboolean is_taken = frc_roles_get_role(self, column) != FRC_ROLE_NONE;
        Fit fit = is_taken ? FIT_NONE : judge_column(table, column, role);
        if (fit != FIT_NONE && is_rival(dossier, column))
            fit = FIT_RIVAL;
        if (fit == FIT_NONE || fit < best)
            continue;
        self->candidates[role] = fit == best ? self->candidates[role] + 1 : 1;
        best = fit;
        found = (int)column;
    }
    self->columns[role] = self->candidates[role] == 1 ? found : FRC_NO_COLUMN;
}

static void find_label(FrcRoles *self, const FrcDossier *dossier)
{
    const FrcTable *table = dossier->tests;
    for (guint column = 0; column < table->columns->len; column++) {
        if (frc_roles_get_role(self, column) != FRC_ROLE_NONE)
            continue;
        const char *name = frc_table_get_column(table, column)->name;
        const gboolean can_name = !frc_table_column_is_numeric(table, column) ||
                                  (column == 0 && frc_heading_may_name_tests(name));
        if (can_name && !is_of_text_variable(dossier, column)) {
            self->columns[FRC_ROLE_LABEL] = (int)column;
            return;
        }
    }
}

FrcOptionId frc_role_get_option(FrcRole role)
{
    static const FrcOptionId options[FRC_ROLE_LABEL] = {
        [FRC_ROLE_MEASURED] = FRC_OPTION_R_E,
        [FRC_ROLE_PREDICTED] = FRC_OPTION_R_T,
        [FRC_ROLE_RATIO] = FRC_OPTION_RATIO,
        [FRC_ROLE_GROUP] = FRC_OPTION_GROUP,
    };
    g_assert(role < FRC_ROLE_LABEL);
    return options[role];
}

FrcRoles frc_roles_find(const FrcDossier *dossier)
{
    const FrcCalibrationOptions *options = &dossier->calibration;
    FrcRoles self = {0};
    self.columns[FRC_ROLE_LABEL] = FRC_NO_COLUMN;
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++) {
        g_autofree char *reference = frc_record_dup(&options->record, frc_role_get_option(role));
        if (reference)
            self.candidates[role] =
                frc_table_find_columns(dossier->tests, reference, &self.columns[role]);
        if (self.candidates[role] != 1)
            self.columns[role] = FRC_NO_COLUMN;
    }
    if (!options->ratio && !options->r_e)
        recognise(&self, dossier, FRC_ROLE_MEASURED);
    if (!options->ratio && !options->r_t)
        recognise(&self, dossier, FRC_ROLE_PREDICTED);
    find_label(&self, dossier);
    return self;
}

FrcRole frc_roles_get_role(const FrcRoles *self, guint column)
{
    FrcRole role = 0;
    while (role < FRC_ROLE_NONE && self->columns[role] != (int)column)
        role++;
    return role;
}

static void set_role_column(FrcDossier *dossier, FrcRole role, int column)
{
    g_autofree char *reference =
        column == FRC_NO_COLUMN ? NULL : frc_table_dup_reference(dossier->tests, column);
    frc_record_set(&dossier->calibration.record, frc_role_get_option(role), reference, NULL);
}

void frc_roles_pin(FrcDossier *dossier)
{
    const FrcRoles roles = frc_roles_find(dossier);
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++) {
        if (roles.columns[role] != FRC_NO_COLUMN)
            set_role_column(dossier, role, roles.columns[role]);
    }
}

void frc_roles_assign(FrcDossier *dossier, guint column, FrcRole role)
{
    frc_roles_pin(dossier);
    const FrcRoles roles = frc_roles_find(dossier);
    const FrcRole old_role = frc_roles_get_role(&roles, column);
    if (old_role < FRC_ROLE_LABEL) {
        /* Calling r_t "measured" means that the two were the wrong way round. */
        const gboolean swaps = old_role < FRC_ROLE_RATIO && role < FRC_ROLE_RATIO;
        set_role_column(dossier, old_role, swaps ? roles.columns[role] : FRC_NO_COLUMN);
    }
    if (role == FRC_ROLE_RATIO) {
        set_role_column(dossier, FRC_ROLE_MEASURED, FRC_NO_COLUMN);
        set_role_column(dossier, FRC_ROLE_PREDICTED, FRC_NO_COLUMN);
    } else if (role < FRC_ROLE_RATIO) {
        set_role_column(dossier, FRC_ROLE_RATIO, FRC_NO_COLUMN);
    }
    if (role < FRC_ROLE_LABEL)
        set_role_column(dossier, role, (int)column);
}

guint frc_table_count_computed(const FrcTable *tests)
{
    int column;
    if (frc_table_find_columns(tests, FRC_ORIGIN_HEADING, &column) == 0)
        return 0;
    guint count = 0;
    for (guint row = 0; row < tests->rows->len; row++)
        count += g_strcmp0(frc_table_get_cell(tests, row, column), FRC_ORIGIN_COMPUTED) == 0;
    return count;
}
