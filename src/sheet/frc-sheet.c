#include "frc-sheet.h"

#include "frc-text.h"

#include <glib/gi18n.h>

FrcSheet *frc_sheet_new(void)
{
    FrcSheet *self = g_atomic_rc_box_new0(FrcSheet);
    self->problems = g_array_new(FALSE, FALSE, sizeof(FrcProblem));
    self->rows = g_array_new(FALSE, FALSE, sizeof(FrcRowOutcome));
    self->sketches = g_ptr_array_new_with_free_func((GDestroyNotify)frc_figure_free);
    self->drawings = g_ptr_array_new_with_free_func((GDestroyNotify)frc_figure_free);
    self->steps = g_ptr_array_new_with_free_func((GDestroyNotify)frc_step_free);
    self->studies = g_ptr_array_new_with_free_func((GDestroyNotify)frc_step_free);
    self->formula = g_array_new(FALSE, FALSE, sizeof(FrcFormulaRow));
    self->warnings = g_array_new(FALSE, FALSE, sizeof(FrcWarning));
    self->test_figures = g_array_new(FALSE, FALSE, sizeof(FrcLine));
    self->model_figures = g_array_new(FALSE, FALSE, sizeof(FrcLine));
    self->results = frc_result_new();
    self->strings = g_string_chunk_new(4096);
    return self;
}

static void sheet_clear(FrcSheet *self)
{
    g_array_unref(self->problems);
    g_array_unref(self->rows);
    frc_figure_free(self->diagram);
    g_ptr_array_unref(self->sketches);
    g_ptr_array_unref(self->drawings);
    g_ptr_array_unref(self->steps);
    g_ptr_array_unref(self->studies);
    g_array_unref(self->formula);
    g_array_unref(self->warnings);
    g_array_unref(self->test_figures);
    g_array_unref(self->model_figures);
    frc_result_free(self->results);
    frc_review_free(self->review);
    g_string_chunk_free(self->strings);
    frc_sheet_unref(self->lender);
    for (FrcPart part = 0; part < FRC_N_PARTS; part++)
        frc_sheet_unref(self->parts[part]);
}

FrcSheet *frc_sheet_ref(FrcSheet *self)
{
    return g_atomic_rc_box_acquire(self);
}

void frc_sheet_unref(FrcSheet *self)
{
    if (self)
        g_atomic_rc_box_release_full(self, (GDestroyNotify)sheet_clear);
}

const char *frc_sheet_take(FrcSheet *self, char *text)
{
    const char *kept = g_string_chunk_insert(self->strings, text);
    g_free(text);
    return kept;
}

const char *frc_sheet_printf(FrcSheet *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return frc_sheet_take(self, text);
}

const char *frc_sheet_quote(FrcSheet *self, const char *text)
{
    return frc_sheet_take(self, frc_text_dup_excerpt(text));
}

G_GNUC_PRINTF(3, 0)
static void add_problem(FrcSheet *self, FrcProblem problem, const char *format, va_list arguments)
{
    problem.message = frc_sheet_take(self, g_strdup_vprintf(format, arguments));
    g_array_append_val(self->problems, problem);
}

void frc_sheet_refuse(FrcSheet *self, FrcPlace place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_problem(self, (FrcProblem){.place = place}, format, arguments);
    va_end(arguments);
}

void frc_sheet_ask(FrcSheet *self, FrcPlace place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_problem(self, (FrcProblem){.place = place, .is_incomplete = TRUE}, format, arguments);
    va_end(arguments);
}

const FrcSheet *frc_sheet_get_part(const FrcSheet *self, FrcPart part)
{
    static FrcSheet *empty;
    if (g_once_init_enter(&empty))
        g_once_init_leave(&empty, frc_sheet_new());
    if (part == FRC_PART_MAIN)
        return self;
    return self->parts[part] ? self->parts[part] : empty;
}

FrcSheet *frc_sheet_add_part(FrcSheet *self, FrcPart part)
{
    self->parts[part] = frc_sheet_new();
    return self->parts[part];
}

gboolean frc_sheet_accept_part(FrcSheet *self, FrcPart part)
{
    const GArray *problems = self->parts[part]->problems;
    const char *study = _(frc_element_get(frc_part_get_element(part))->label);
    for (guint i = 0; i < problems->len; i++) {
        FrcProblem problem = g_array_index(problems, FrcProblem, i);
        problem.place.part = part;
        problem.message = frc_sheet_printf(self, _("%s: %s"), study, problem.message);
        g_array_append_val(self->problems, problem);
    }
    return problems->len == 0;
}

const FrcProblem *frc_sheet_find_formula_problem(const FrcSheet *self, FrcPart part)
{
    for (guint i = 0; i < self->problems->len; i++) {
        const FrcProblem *problem = &g_array_index(self->problems, FrcProblem, i);
        if (problem->place.kind == FRC_PLACE_FORMULA && problem->place.part == part)
            return problem;
    }
    return NULL;
}

const FrcProblem *frc_sheet_get_main_problem(const FrcSheet *self)
{
    /* A formula that fails takes the tests with it. */
    const FrcProblem *in_formula = frc_sheet_find_formula_problem(self, FRC_PART_MAIN);
    if (in_formula)
        return in_formula;
    for (guint i = 0; i < self->problems->len; i++) {
        const FrcProblem *problem = &g_array_index(self->problems, FrcProblem, i);
        if (!problem->is_incomplete)
            return problem;
    }
    return self->problems->len > 0 ? &g_array_index(self->problems, FrcProblem, 0) : NULL;
}

FrcStep *frc_sheet_add_step(FrcSheet *self, FrcStep properties)
{
    /* Studies are numbered on from the steps. */
    for (guint i = 0; i < self->warnings->len; i++) {
        FrcWarning *warning = &g_array_index(self->warnings, FrcWarning, i);
        warning->step += warning->step >= self->steps->len;
    }
    FrcStep *step = frc_step_new(properties);
    g_ptr_array_add(self->steps, step);
    return step;
}

FrcStep *frc_sheet_add_study(FrcSheet *self, FrcStep properties)
{
    FrcStep *study = frc_step_new(properties);
    g_ptr_array_add(self->studies, study);
    return study;
}

void frc_sheet_warn(FrcSheet *self, const char *code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const FrcWarning warning = {code, self->steps->len + self->studies->len - 1,
                                frc_sheet_take(self, g_strdup_vprintf(format, arguments))};
    va_end(arguments);
    g_array_append_val(self->warnings, warning);
}

void frc_sheet_withdraw_studies(FrcSheet *self)
{
    self->awaits_studies = FALSE;
    g_ptr_array_set_size(self->studies, 0);
    g_array_set_size(self->warnings, 0);
    g_ptr_array_set_size(self->results->children, 0);
}

gboolean frc_sheet_has_results(const FrcSheet *self)
{
    return self->steps->len + self->studies->len > 0;
}

int frc_sheet_find_study(const FrcSheet *self, const char *id)
{
    for (guint i = 0; i < self->studies->len; i++) {
        const FrcStep *study = self->studies->pdata[i];
        if (g_strcmp0(study->id, id) == 0)
            return (int)(self->steps->len + i);
    }
    return FRC_NO_STEP;
}

const FrcHeadline *frc_sheet_get_headlines(const FrcSheet *self, const char *study)
{
    if (self->steps->len > 0 || self->studies->len == 0)
        return self->headlines;
    const int index = frc_sheet_find_study(self, study);
    return frc_sheet_get_step(self, index == FRC_NO_STEP ? 0 : index)->headlines;
}

const FrcStep *frc_sheet_get_step(const FrcSheet *self, guint index)
{
    g_assert(index < self->steps->len + self->studies->len);
    return index < self->steps->len ? self->steps->pdata[index]
                                    : self->studies->pdata[index - self->steps->len];
}

guint frc_sheet_count_warnings(const FrcSheet *self, guint step)
{
    guint count = 0;
    for (guint i = 0; i < self->warnings->len; i++)
        count += g_array_index(self->warnings, FrcWarning, i).step == step;
    return count;
}

const FrcWarning *frc_sheet_find_warning(const FrcSheet *self, const char *code)
{
    for (guint i = 0; i < self->warnings->len; i++) {
        const FrcWarning *warning = &g_array_index(self->warnings, FrcWarning, i);
        if (g_str_equal(warning->code, code))
            return warning;
    }
    return NULL;
}

static FrcFigure *find_figure(const GPtrArray *steps, const char *id)
{
    for (guint i = 0; i < steps->len; i++) {
        const FrcStep *step = steps->pdata[i];
        for (guint j = 0; j < step->figures->len; j++) {
            FrcFigure *figure = step->figures->pdata[j];
            if (g_str_equal(figure->id, id))
                return figure;
        }
    }
    return NULL;
}

FrcFigure *frc_sheet_find_figure(const FrcSheet *self, const char *id)
{
    FrcFigure *figure = find_figure(self->steps, id);
    return figure ? figure : find_figure(self->studies, id);
}

GPtrArray *frc_sheet_list_tables(const FrcSheet *self)
{
    GPtrArray *tables = g_ptr_array_new();
    for (guint i = 0; i < self->steps->len + self->studies->len; i++)
        g_ptr_array_extend(tables, frc_sheet_get_step(self, i)->tables, NULL, NULL);
    for (FrcReviewPart part = 0; self->review && part <= FRC_REVIEW_SENSITIVITY; part++)
        g_ptr_array_extend(tables, self->review->parts[part]->tables, NULL, NULL);
    return tables;
}

void frc_sheet_borrow_simulated(FrcSheet *self, FrcSheet *earlier)
{
    g_return_if_fail((self->is_pending || self->awaits_studies) && !self->lender);
    self->lender = frc_sheet_ref(earlier);
    if (self->is_pending)
        self->headlines[FRC_METHOD_MONTE_CARLO] = earlier->headlines[FRC_METHOD_MONTE_CARLO];
    for (guint i = 0; i < MIN(self->steps->len, earlier->steps->len); i++)
        frc_step_borrow_simulated(self->steps->pdata[i], earlier->steps->pdata[i]);
    for (guint i = 0; i < self->studies->len; i++) {
        FrcStep *study = self->studies->pdata[i];
        const int index = frc_sheet_find_study(earlier, study->id);
        const FrcStep *twin = index == FRC_NO_STEP ? NULL : frc_sheet_get_step(earlier, index);
        /* A sweep over another variable has other axes. */
        if (twin && g_str_equal(study->title, twin->title))
            frc_step_borrow_simulated(study, twin);
    }
}
