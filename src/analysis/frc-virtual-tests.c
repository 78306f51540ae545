/* Buckling tests by nonlinear analysis of columns that are drawn at random, after Huemer. */
#include "frc-virtual-tests.h"

#include "frc-roles.h"

/* A specimen is analysed just as the table shows it. */
static double round_for_table(double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.6g", value), NULL);
}

/* Each slenderness has its own stream, so that a greater count only adds specimens. */
static void draw_specimen(const FrcVirtualStudy *self, const FrcStandardModel *space, guint index)
{
    enum {
        NUMBERS = FRC_N_SPECIMEN_VALUES + 1,
        STREAM_LENGTH = 1 << 20
    };
    const guint series = index / (guint)self->options->count;
    const FrcStream stream =
        frc_stream_make(FRC_SAMPLING_RANDOM, self->options->seed, series, STREAM_LENGTH);
    double normals[NUMBERS];
    frc_stream_draw_normal(&stream, index % (guint)self->options->count * NUMBERS, NUMBERS,
                           normals);
    double u[FRC_N_SPECIMEN_VALUES];
    for (guint value = 0; value < FRC_N_SPECIMEN_VALUES; value++) {
        const int coordinate = space->coordinates[self->variables[value]];
        if (coordinate != FRC_NO_COORDINATE)
            u[coordinate] = normals[value];
    }
    g_autofree double *drawn = frc_standard_model_dup_values(space, u);
    FrcVirtualTest *test = &self->tests[index];
    for (guint value = 0; value < FRC_N_SPECIMEN_VALUES; value++)
        test->values[value] = round_for_table(self->factors[value] * drawn[self->variables[value]]);
    if (self->options->side == FRC_ECCENTRICITY_RANDOM && normals[NUMBERS - 1] < 0)
        test->values[FRC_SPECIMEN_ECCENTRICITY] *= -1;
    test->slenderness = g_array_index(self->slendernesses, double, series);
    test->length = test->slenderness * frc_steel_find_unit_length(&self->nominal, self->axis);
}

static void analyse(const FrcVirtualStudy *self, FrcVirtualTest *test)
{
    FrcStrut strut = {.axis = self->axis,
                      .length = test->length,
                      .bow = test->values[FRC_SPECIMEN_BOW] * test->length,
                      .eccentricity = test->values[FRC_SPECIMEN_ECCENTRICITY],
                      .residual_stress = test->values[FRC_SPECIMEN_RESIDUAL_STRESS],
                      .segments = FRC_STRUT_SEGMENTS,
                      .strips = FRC_STRUT_STRIPS};
    if (!frc_steel_init(&strut.steel, test->values) ||
        fabs(strut.residual_stress) >= strut.steel.f_y) {
        test->failure = _("Its values make no I-section of steel");
        return;
    }
    test->squash_load = strut.steel.area * strut.steel.f_y;
    test->own_slenderness = test->length / frc_steel_find_unit_length(&strut.steel, self->axis);
    test->prediction =
        frc_steel_reduce(test->own_slenderness, self->imperfection) * test->squash_load;
    test->path = frc_strut_follow(&strut);
    if (test->path.status == FRC_STRUT_NO_PEAK)
        test->failure = _("The load has no peak up to a strain of 0.05");
    else if (test->path.status == FRC_STRUT_NOT_CONVERGED)
        test->failure = _("The analysis does not converge");
}

static gpointer work(gpointer data)
{
    FrcVirtualStudy *self = data;
    for (;;) {
        const guint index = g_atomic_int_add(&self->next_test, 1);
        if (index >= self->n_tests || frc_job_is_cancelled(self->job))
            return NULL;
        analyse(self, &self->tests[index]);
        frc_job_advance(self->job);
    }
}

static void carry_out(FrcVirtualStudy *self)
{
    g_autoptr(FrcStandardModel) space = frc_standard_model_new(&self->model);
    self->tests = g_new0(FrcVirtualTest, self->n_tests);
    for (guint i = 0; i < self->n_tests; i++)
        draw_specimen(self, space, i);
    frc_job_begin(self->job, self->n_tests);
    frc_job_run_on_threads(self->job, self->n_tests, work, self);
}

static void set_number(FrcTable *table, guint row, guint column, double value)
{
    frc_table_set_cell(table, row, column, frc_number_exact(value).text);
}

static void append_column(FrcTable *table, const char *name, const char *unit)
{
    frc_table_insert_column(table, table->columns->len,
                            (FrcColumn){g_strdup(name), g_strdup(unit)});
}

char *frc_specimen_dup_nominal_heading(FrcSteelValue value)
{
    const char *name = frc_specimen_inputs[value].name;
    return g_strconcat(name, strchr(name, '_') ? ",nom" : "_nom", NULL);
}

/* Without them a test's own values would count as its nominal ones, and change its length. */
static void append_nominal_columns(const FrcVirtualStudy *self, FrcTable *table)
{
    for (FrcSteelValue value = 0; value < FRC_N_STEEL_VALUES; value++) {
        g_autofree char *name = frc_specimen_dup_nominal_heading(value);
        const double nominal = self->factors[value] * self->model.nominals[self->variables[value]];
        append_column(table, name, frc_specimen_inputs[value].unit);
        for (guint row = 0; row < table->rows->len; row++)
            set_number(table, row, table->columns->len - 1, nominal);
    }
}

FrcTable *frc_virtual_study_tabulate(const FrcVirtualStudy *self)
{
    enum {
        LABEL,
        ORIGIN,
        RESULT,
        SLENDERNESS,
        LENGTH,
        FIRST_VALUE
    };
    FrcTable *table = frc_table_new();
    append_column(table, "test", NULL);
    append_column(table, FRC_ORIGIN_HEADING, NULL);
    append_column(table, "r_e", "kN");
    append_column(table, "lambda_nom", NULL);
    append_column(table, "L", "mm");
    for (guint value = 0; value < FRC_N_SPECIMEN_VALUES; value++)
        append_column(table, frc_specimen_inputs[value].name, frc_specimen_inputs[value].unit);
    for (guint row = 0; row < self->n_tests; row++) {
        const FrcVirtualTest *test = &self->tests[row];
        g_autofree char *label = g_strdup_printf("V%u", row + 1);
        frc_table_append_row(table, 0);
        frc_table_set_cell(table, row, LABEL, label);
        frc_table_set_cell(table, row, ORIGIN, FRC_ORIGIN_COMPUTED);
        set_number(table, row, SLENDERNESS, test->slenderness);
        set_number(table, row, LENGTH, round_for_table(test->length));
        for (guint value = 0; value < FRC_N_SPECIMEN_VALUES; value++)
            set_number(table, row, FIRST_VALUE + value, test->values[value]);
        if (test->failure)
            frc_table_set_excluded(table, row, test->failure);
        else
            set_number(table, row, RESULT, round_for_table(test->path.peak.load / 1000));
    }
    append_nominal_columns(self, table);
    return table;
}

static void study_clear(FrcVirtualStudy *self)
{
    for (guint i = 0; self->tests && i < self->n_tests; i++)
        frc_load_path_clear(&self->tests[i].path);
    g_free(self->tests);
    frc_model_clear(&self->model);
    frc_dossier_unref(self->inputs);
    g_clear_pointer(&self->slendernesses, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcVirtualStudy, study_clear)

static void run(const FrcAssignment *assignment)
{
    g_auto(FrcVirtualStudy) self = {
        .sheet = assignment->sheet,
        .dossier = assignment->dossier,
        .options = (const FrcVirtualTests *)frc_dossier_find_record(assignment->dossier,
                                                                    FRC_ELEMENT_VIRTUAL_TESTS),
        .job = assignment->job,
    };
    if (!frc_virtual_study_read(&self) || self.sheet->problems->len > 0)
        return;
    if (assignment->depth >= FRC_DEPTH_COMPLETE)
        carry_out(&self);
    else
        self.sheet->awaits_studies = TRUE;
    if (!frc_job_is_cancelled(self.job))
        frc_virtual_study_add_step(&self);
}

static void add_to(FrcDossier *dossier)
{
    frc_dossier_add_record(dossier, FRC_ELEMENT_VIRTUAL_TESTS);
    if (frc_dossier_count_all_variables(dossier) + FRC_N_SPECIMEN_VALUES <= FRC_MAX_VARIABLES)
        frc_specimens_add_defaults(frc_dossier_edit_part(dossier, FRC_PART_SPECIMENS));
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_VIRTUAL_TESTS, 0);
}

const FrcStudyKind frc_study_virtual_tests = {
    .id = "virtual-tests",
    .name = N_("Virtual tests"),
    .purpose = N_("Use it where there are no buckling tests: steel columns are drawn at random, "
                  "and analysed to collapse."),
    .element = FRC_ELEMENT_VIRTUAL_TESTS,
    .first_option = FRC_OPTION_STEEL,
    .n_options = FRC_OPTION_SPECIMEN_SEED - FRC_OPTION_STEEL + 1,
    .add = add_to,
    .remove = remove_from,
    .run = run,
};
