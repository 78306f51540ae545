/* Shares the samples out among threads. They are cut into parts that depend on their number
 * alone, and sums are added in the order of the parts, so any thread count gives the same digits.
 */
#include "frc-simulation.h"

#include "frc-model-sampler.h"
#include "frc-tally.h"

#include <math.h>

enum {
    DELTA_STREAM = 0,
    MAX_PARTS = 256,
    SAMPLES_PER_PILOT_SAMPLE = 64,
    MIN_PILOT_SAMPLES = 8192,
    MAX_PILOT_SAMPLES = 1 << 20,
};
static const double FIRST_MARGIN = 8;

typedef struct {
    const FrcDossier *dossier;
    const FrcSimulationOrder *orders;
    guint n_orders;
    FrcJob *job;
    guint32 samples;
    guint n_blocks;
    guint n_parts;
    const FrcModelSampler *sampler;
    FrcStream delta_stream;

    GPtrArray *tallies; /* FrcTally, one for each order */
    FrcSums *sums;      /* by part, then by order */
    int next_part;
} Run;

typedef struct {
    Run *run;
    GThread *thread;
    GPtrArray *tallies;
    FrcDraw *draw;
} Worker;

static gboolean starts_model(const Run *run, guint order)
{
    return order == 0 || run->orders[order].model != run->orders[order - 1].model;
}

static GPtrArray *tally_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)frc_tally_free);
}

static void draw_pilot(const Run *run, const FrcModel *model, guint count, double *g)
{
    g_autoptr(FrcDraw) draw = frc_draw_new(run->sampler);
    for (guint first = 0; first < count && !frc_job_is_cancelled(run->job);
         first += FRC_BLOCK_SIZE) {
        frc_draw_fill(draw, first, MIN(FRC_BLOCK_SIZE, count - first));
        frc_draw_evaluate(draw, model, g + first);
    }
}

static void start_tallies(Run *run, double margin)
{
    const guint wanted =
        CLAMP(run->samples / SAMPLES_PER_PILOT_SAMPLE, MIN_PILOT_SAMPLES, MAX_PILOT_SAMPLES);
    const guint count = MIN(wanted, run->samples);
    g_autofree double *g = g_new(double, count);
    g_autofree double *z = g_new(double, count);
    frc_stream_draw_normal(&run->delta_stream, 0, count, z);

    const FrcSampleBlock pilot = {.count = count, .g = g, .z = z};
    for (guint i = 0; i < run->n_orders; i++) {
        if (starts_model(run, i))
            draw_pilot(run, run->orders[i].model, count, g);
        if (frc_job_is_cancelled(run->job))
            return;
        g_ptr_array_add(run->tallies, frc_tally_new(run->dossier, &run->orders[i], &pilot, margin));
    }
}

static FrcSums *get_sums(const Run *run, guint part, guint order)
{
    return &run->sums[(gsize)part * run->n_orders + order];
}

static void work_on_block(Worker *worker, guint part, guint32 first)
{
    const Run *run = worker->run;
    double g[FRC_BLOCK_SIZE];
    double z[FRC_BLOCK_SIZE];
    FrcSampleBlock block = {first, MIN(FRC_BLOCK_SIZE, run->samples - first), 0, g, z};
    frc_draw_fill(worker->draw, first, block.count);
    frc_stream_draw_normal(&run->delta_stream, first, block.count, z);
    for (guint order = 0; order < run->n_orders && !frc_job_is_cancelled(run->job); order++) {
        if (starts_model(run, order)) {
            block.undefined = frc_draw_evaluate(worker->draw, run->orders[order].model, g);
            frc_job_advance(run->job);
        }
        frc_tally_add(worker->tallies->pdata[order], &block, get_sums(run, part, order));
    }
}

static void work_on_part(Worker *worker, guint part)
{
    const Run *run = worker->run;
    for (guint index = part; index < run->n_blocks && !frc_job_is_cancelled(run->job);
         index += run->n_parts)
        work_on_block(worker, part, index * FRC_BLOCK_SIZE);
}

static gpointer work(gpointer data)
{
    Worker *worker = data;
    Run *run = worker->run;
    g_autoptr(FrcDraw) draw = frc_draw_new(run->sampler);
    worker->draw = draw;
    worker->tallies = tally_array_new();
    for (guint order = 0; order < run->n_orders; order++)
        g_ptr_array_add(worker->tallies, frc_tally_new_branch(run->tallies->pdata[order]));

    for (;;) {
        const guint part = g_atomic_int_add(&run->next_part, 1);
        if (part >= run->n_parts)
            return NULL;
        work_on_part(worker, part);
    }
}

static void run_workers(Run *run)
{
    const guint n_workers = MIN(frc_job_get_threads(run->job), run->n_parts);
    g_autofree Worker *workers = g_new0(Worker, n_workers);
    for (guint i = 0; i < n_workers; i++) {
        workers[i].run = run;
        workers[i].thread = g_thread_new("frc-simulation", work, &workers[i]);
    }
    for (guint i = 0; i < n_workers; i++)
        g_thread_join(workers[i].thread);

    for (guint i = 0; i < n_workers; i++) {
        for (guint order = 0; order < run->n_orders; order++)
            frc_tally_merge(run->tallies->pdata[order], workers[i].tallies->pdata[order]);
        g_ptr_array_unref(workers[i].tallies);
    }
}

static gboolean conclude(const Run *run)
{
    for (guint order = 0; order < run->n_orders; order++) {
        FrcSums total = {0};
        for (guint part = 0; part < run->n_parts; part++) {
            total.deviations += get_sums(run, part, order)->deviations;
            total.squares += get_sums(run, part, order)->squares;
        }
        FrcMonteCarlo *result = run->orders[order].result;
        frc_monte_carlo_clear(result);
        if (!frc_tally_conclude(run->tallies->pdata[order], total, result))
            return FALSE;
    }
    return TRUE;
}

static gboolean attempt(Run *run, double margin)
{
    g_autoptr(GPtrArray) tallies = tally_array_new();
    g_autofree FrcSums *sums = g_new0(FrcSums, (gsize)run->n_parts * run->n_orders);
    run->tallies = tallies;
    run->sums = sums;
    run->next_part = 0;

    start_tallies(run, margin);
    if (frc_job_is_cancelled(run->job))
        return FALSE;
    run_workers(run);
    return !frc_job_is_cancelled(run->job) && conclude(run);
}

guint frc_simulation_count_work(const FrcDossier *dossier)
{
    return (dossier->simulation.samples + FRC_BLOCK_SIZE - 1) / FRC_BLOCK_SIZE;
}

gboolean frc_simulate(const FrcDossier *dossier, const FrcModel *model,
                      const FrcSimulationOrder *orders, guint n_orders, FrcJob *job)
{
    const FrcSimulationOptions *options = &dossier->simulation;
    g_autoptr(FrcModelSampler) sampler = frc_model_sampler_new(model, options);
    Run run = {
        .dossier = dossier,

        .orders = orders,
        .n_orders = n_orders,
        .job = job,
        .samples = (guint32)options->samples,
        .sampler = sampler,
        .delta_stream =
            frc_stream_make(options->sampling, options->seed, DELTA_STREAM, options->samples),
    };
    run.n_blocks = frc_simulation_count_work(dossier);
    run.n_parts = MIN(run.n_blocks, MAX_PARTS);

    /* A wide enough margin keeps every sample, so this ends. */
    double margin = FIRST_MARGIN;
    while (!attempt(&run, margin)) {
        if (frc_job_is_cancelled(job))
            return FALSE;
        margin *= 4;
    }
    return TRUE;
}

void frc_monte_carlo_clear(FrcMonteCarlo *self)
{
    g_clear_pointer(&self->cloud, g_array_unref);
    g_clear_pointer(&self->tail, g_array_unref);
}
