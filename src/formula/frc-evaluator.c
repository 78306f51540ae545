#include "frc-evaluator.h"

#include "frc-formula-private.h"
#include "frc-plan.h"
#include "frc-solver.h"

#include <math.h>
#include <string.h>

struct FrcEvaluator {
    const FrcFormula *formula;
    double *numbers;      /* one for each value of the program */
    GArray *fixed_values; /* guint: what the result needs, apart from the next */
    GArray *load_values;  /* guint: what changes with the load factor */
    FrcPlan *plan;        /* for the inputs that the last block sampled */
    gboolean *is_sampled; /* by input */
    FrcSearch *searches;  /* one for each lane, if the formula solves */

    guint swept;
    double *uniforms;         /* by point: the plan's uniform numbers, or the result if it is one */
    gboolean has_shared_work; /* the registers hold what all points of this block share */
};

static void sort_values(FrcEvaluator *self)
{
    const FrcProgram *program = &self->formula->program;
    for (guint i = 0; i < program->n_values; i++) {
        const FrcValue *value = &program->values[i];
        if (value->is_needed)
            g_array_append_val(value->is_loaded ? self->load_values : self->fixed_values, i);
    }
}

FrcEvaluator *frc_evaluator_new(const FrcFormula *formula)
{
    g_return_val_if_fail(formula->faults->len == 0, NULL);
    FrcEvaluator *self = g_new0(FrcEvaluator, 1);
    self->formula = formula;
    self->numbers = g_new0(double, formula->program.n_values);
    self->fixed_values = g_array_new(FALSE, FALSE, sizeof(guint));
    self->load_values = g_array_new(FALSE, FALSE, sizeof(guint));
    self->is_sampled = g_new0(gboolean, formula->n_inputs);
    self->searches = g_new(FrcSearch, formula->solves ? FRC_MAX_BLOCK_WIDTH : 0);
    self->swept = FRC_NO_INPUT;
    sort_values(self);
    return self;
}

void frc_evaluator_free(FrcEvaluator *self)
{
    if (!self)
        return;
    g_free(self->numbers);
    g_array_unref(self->fixed_values);
    g_array_unref(self->load_values);
    frc_plan_free(self->plan);
    g_free(self->is_sampled);
    g_free(self->searches);
    g_free(self->uniforms);
    g_free(self);
}

static double compute(const FrcEvaluator *self, guint index, FrcFormulaPoint point,
                      double load_factor)
{
    const FrcValue *value = &self->formula->program.values[index];
    switch (value->operation) {
    case FRC_OP_CONSTANT:
        return value->constant;
    case FRC_OP_INPUT:
        return point.values[value->input];
    case FRC_OP_NOMINAL:
        return point.nominals ? point.nominals[value->input] : NAN;
    case FRC_OP_LOAD_FACTOR:
        return load_factor;
    default:
        return frc_operation_apply(value->operation, self->numbers[value->operands[0]],
                                   self->numbers[value->operands[1]],
                                   self->numbers[value->operands[2]]);
    }
}

static void compute_list(FrcEvaluator *self, const GArray *list, FrcFormulaPoint point,
                         double load_factor)
{
    for (guint i = 0; i < list->len; i++) {
        const guint index = g_array_index(list, guint, i);
        self->numbers[index] = compute(self, index, point, load_factor);
    }
}

static void compute_all(FrcEvaluator *self, FrcFormulaPoint point, double load_factor)
{
    for (guint i = 0; i < self->formula->program.n_values; i++)
        self->numbers[i] = compute(self, i, point, load_factor);
}

static const FrcStatement *get_statement(const FrcEvaluator *self, guint index)
{
    return g_ptr_array_index(self->formula->statements, index);
}

/* The operand that keeps a node from being finite, or NULL if the node itself does. */
static const FrcNode *find_cause(const FrcEvaluator *self, const FrcNode *node, FrcView view)
{
    if (node->kind == FRC_NODE_NAME && node->meaning.kind == FRC_NAME_STATEMENT)
        return get_statement(self, node->meaning.index)->expression;
    if (frc_node_calls(node, FRC_OP_IF)) {
        const double test = self->numbers[frc_node_get(node, 0)->values[view]];
        if (!isnan(test))
            return frc_node_get(node, test != 0 ? 1 : 2);
    }
    const FrcNode *infinite = NULL;
    for (guint i = 0; i < frc_node_count(node); i++) {
        const FrcNode *child = frc_node_get(node, i);
        if (isnan(self->numbers[child->values[view]]))
            return child;
        if (!infinite && isinf(self->numbers[child->values[view]]))
            infinite = child;
    }
    return infinite;
}

/* It follows the tree, because lines share the values of the program. */
static FrcEvaluation trace_undefined(FrcEvaluator *self, FrcFormulaPoint point, double load_factor)
{
    compute_all(self, point, load_factor);
    FrcEvaluation evaluation = {FRC_EVALUATION_UNDEFINED, .value = NAN, .line = 0};
    FrcView view = FRC_VIEW_ACTUAL;
    const FrcNode *node = get_statement(self, self->formula->statements->len - 1)->expression;
    for (; node; node = find_cause(self, node, view)) {
        evaluation.line = node->span.line;
        if (frc_node_calls(node, FRC_OP_NOMINAL))
            view = FRC_VIEW_NOMINAL;
    }
    return evaluation;
}

static double get_root(const FrcSearch *search)
{
    return search->status == FRC_EVALUATION_DEFINED ? search->load_factor : NAN;
}

static double get_output(const FrcEvaluator *self, FrcOutput output)
{
    return self->numbers[self->formula->program.outputs[output]];
}

static FrcEvaluation solve(FrcEvaluator *self, FrcFormulaPoint point)
{
    FrcSearch search = {0};
    FrcReading reading;
    do {
        compute_list(self, self->load_values, point, search.load_factor);
        reading.utilisation = get_output(self, FRC_OUTPUT_RESULT);
        reading.poles = get_output(self, FRC_OUTPUT_POLES);
        reading.branches = get_output(self, FRC_OUTPUT_BRANCHES);
    } while (frc_search_advance(&search, &reading));
    if (search.status == FRC_EVALUATION_UNDEFINED)
        return trace_undefined(self, point, search.load_factor);
    return (FrcEvaluation){search.status, .value = get_root(&search)};
}

FrcEvaluation frc_evaluator_run(FrcEvaluator *self, FrcFormulaPoint point)
{
    compute_list(self, self->fixed_values, point, NAN);
    if (self->formula->solves)
        return solve(self, point);
    const double result = get_output(self, FRC_OUTPUT_RESULT);
    if (!isfinite(result))
        return trace_undefined(self, point, NAN);
    return (FrcEvaluation){FRC_EVALUATION_DEFINED, .value = result};
}

void frc_evaluator_run_lines(FrcEvaluator *self, FrcFormulaPoint point, double load_factor,
                             double *line_values)
{
    compute_all(self, point, load_factor);
    for (guint i = 0; i < self->formula->statements->len; i++) {
        const FrcStatement *statement = get_statement(self, i);
        const double number = self->numbers[statement->expression->values[FRC_VIEW_ACTUAL]];
        line_values[i] = statement->type == FRC_FORMULA_TEXT ? NAN : number;
    }
}

static void update_plan(FrcEvaluator *self, const double *const *samples, guint swept)
{
    gboolean is_current = self->plan != NULL && swept == self->swept;
    self->swept = swept;
    for (guint i = 0; i < self->formula->n_inputs; i++) {
        const gboolean is_sampled = samples[i] != NULL;
        is_current = is_current && is_sampled == self->is_sampled[i];
        self->is_sampled[i] = is_sampled;
    }
    if (is_current)
        return;
    frc_plan_free(self->plan);
    self->plan = frc_plan_new(&self->formula->program, samples, swept);
}

static void fill(double *numbers, guint count, double number)
{
    for (guint i = 0; i < count; i++)
        numbers[i] = number;
}

static double finite_or_nan(double number)
{
    return isfinite(number) ? number : NAN;
}

static void feed_uniform_values(FrcEvaluator *self, FrcFormulaPoint point)
{
    compute_list(self, self->plan->uniform_values, point, NAN);
    for (guint i = 0; i < self->plan->uniform_feeds->len; i++) {
        const FrcFeed *feed = &g_array_index(self->plan->uniform_feeds, FrcFeed, i);
        fill(feed->numbers, FRC_LANES, self->numbers[feed->source]);
    }
}

static void feed_samples(const FrcPlan *plan, const double *const *samples, gsize first,
                         guint count)
{
    for (guint i = 0; i < plan->sample_feeds->len; i++) {
        const FrcFeed *feed = &g_array_index(plan->sample_feeds, FrcFeed, i);
        memcpy(feed->numbers, samples[feed->source] + first, count * sizeof(double));
    }
}

static void run_kernels(const GArray *kernels, guint count)
{
    frc_kernels_run((const FrcKernel *)kernels->data, kernels->len, count);
}

static void move_lane(const FrcPlan *plan, guint from, guint to)
{
    for (guint i = 0; i < plan->carried->len; i++) {
        double *numbers = g_ptr_array_index(plan->carried, i);
        numbers[to] = numbers[from];
    }
}

/* A search that ends gives its lane to the last one, so that a slow search holds up no other. */
static void solve_block(FrcEvaluator *self, guint count, double *results)
{
    const FrcPlan *plan = self->plan;
    guint sample_in_lane[FRC_MAX_BLOCK_WIDTH];
    for (guint i = 0; i < count; i++) {
        sample_in_lane[i] = i;
        self->searches[i] = (FrcSearch){0};
    }
    for (guint active = count; active > 0;) {
        for (guint lane = 0; lane < active; lane++)
            plan->load_factors[lane] = self->searches[sample_in_lane[lane]].load_factor;
        run_kernels(plan->load_kernels, active);
        for (guint lane = active; lane-- > 0;) {
            FrcSearch *search = &self->searches[sample_in_lane[lane]];
            const FrcReading reading = {plan->outputs[FRC_OUTPUT_RESULT][lane],
                                        plan->outputs[FRC_OUTPUT_POLES][lane],
                                        plan->outputs[FRC_OUTPUT_BRANCHES][lane]};
            if (frc_search_advance(search, &reading))
                continue;
            results[sample_in_lane[lane]] = get_root(search);
            active--;
            sample_in_lane[lane] = sample_in_lane[active];
            move_lane(plan, active, lane);
        }
    }
}

static gboolean has_samples(const FrcPlan *plan)
{
    return plan->sample_feeds->len > 0 || plan->swept_samples;
}

/* Up to the plan's width of samples, with the uniform values in place. */
static const double *run_stretch(FrcEvaluator *self, const double *const *samples, gsize first,
                                 guint count, double *room)
{
    const FrcPlan *plan = self->plan;
    if (!self->has_shared_work) {
        feed_samples(plan, samples, first, count);
        run_kernels(plan->sample_kernels, count);
    }
    if (plan->swept_samples)
        memcpy(plan->swept_samples, samples[self->swept] + first, count * sizeof(double));
    run_kernels(plan->point_kernels, count);
    if (!self->formula->solves)
        return plan->outputs[FRC_OUTPUT_RESULT];
    solve_block(self, count, room);
    return room;
}

static void run_stretches(FrcEvaluator *self, const double *const *samples, guint count,
                          double *results)
{
    self->has_shared_work = FALSE;
    for (gsize first = 0; first < count; first += self->plan->width) {
        const guint width = MIN(self->plan->width, count - first);
        const double *numbers = run_stretch(self, samples, first, width, results + first);
        for (gsize i = 0; i < width; i++)
            results[first + i] = finite_or_nan(numbers[i]);
    }
}

void frc_evaluator_run_block(FrcEvaluator *self, FrcFormulaPoint point,
                             const double *const *samples, guint count, double *results)
{
    update_plan(self, samples, FRC_NO_INPUT);
    if (!has_samples(self->plan)) {
        fill(results, count, frc_evaluator_run(self, point).value);
        return;
    }
    feed_uniform_values(self, point);
    run_stretches(self, samples, count, results);
}

void frc_evaluator_set_points(FrcEvaluator *self, const FrcFormulaPoint *points, guint n_points,
                              guint swept, const double *const *samples)
{
    update_plan(self, samples, swept);
    self->has_shared_work = FALSE;
    const gsize size = self->plan->n_uniform_numbers;
    self->uniforms = g_renew(double, self->uniforms, MAX(size, 1) * n_points);
    for (guint i = 0; i < n_points; i++) {
        if (has_samples(self->plan)) {
            feed_uniform_values(self, points[i]);
            memcpy(self->uniforms + i * size, self->plan->memory, size * sizeof(double));
        } else {
            self->uniforms[i] = frc_evaluator_run(self, points[i]).value;
        }
    }
}

void frc_evaluator_start_block(FrcEvaluator *self)
{
    self->has_shared_work = FALSE;
}

const double *frc_evaluator_run_at(FrcEvaluator *self, guint point, const double *const *samples,
                                   guint count, double *room)
{
    const FrcPlan *plan = self->plan;
    if (!has_samples(plan)) {
        fill(room, count, self->uniforms[point]);
        return room;
    }
    memcpy(plan->memory, self->uniforms + point * plan->n_uniform_numbers,
           plan->n_uniform_numbers * sizeof(double));
    if (count > plan->width) {
        run_stretches(self, samples, count, room);
        return room;
    }
    const double *results = run_stretch(self, samples, 0, count, room);
    /* The searches move their lanes about. */
    self->has_shared_work = !self->formula->solves;
    return results;
}
