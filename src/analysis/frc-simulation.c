/* Shares the samples out among threads. They are cut into parts that depend on their number
 * alone, and sums are added in the order of the parts, so any thread count gives the same digits.
 */
#include "frc-simulation.h"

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
    const FrcModel *model;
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
    guint64 undefined;
} Worker;

/* Returns how many samples had no defined g. They count as no resistance. */
static guint draw_block(const Run *run, guint32 first, guint count, double *g, double *z)
{
    frc_model_sampler_draw(run->sampler, first, count, g);
    frc_stream_draw_normal(&run->delta_stream, first, count, z);
    guint undefined = 0;
    for (guint i = 0; i < count; i++) {
        if (!isfinite(g[i])) {
            g[i] = 0;
            undefined++;
        }
    }
    return undefined;
}

static GPtrArray *tally_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)frc_tally_free);
}

static void start_tallies(Run *run, double margin)
{
    const guint wanted =
        CLAMP(run->samples / SAMPLES_PER_PILOT_SAMPLE, MIN_PILOT_SAMPLES, MAX_PILOT_SAMPLES);
    const guint count = MIN(wanted, run->samples);
    g_autofree double *g = g_new(double, count);
    g_autofree double *z = g_new(double, count);
    for (guint first = 0; first < count && !frc_job_is_cancelled(run->job); first += FRC_BLOCK_SIZE)
        draw_block(run, first, MIN(FRC_BLOCK_SIZE, count - first), g + first, z + first);

    const FrcSampleBlock pilot = {0, count, g, z};
    for (guint i = 0; i < run->n_orders && !frc_job_is_cancelled(run->job); i++)
        g_ptr_array_add(run->tallies, frc_tally_new(run->dossier, &run->orders[i], &pilot, margin));
}

static FrcSums *get_sums(const Run *run, guint part, guint order)
{
    return &run->sums[(gsize)part * run->n_orders + order];
}

static void work_on_part(Worker *worker, guint part)
{
    const Run *run = worker->run;
    double g[FRC_BLOCK_SIZE];
    double z[FRC_BLOCK_SIZE];
    for (guint index = part; index < run->n_blocks && !frc_job_is_cancelled(run->job);
         index += run->n_parts) {
        const guint32 first = index * FRC_BLOCK_SIZE;
        const FrcSampleBlock block = {first, MIN(FRC_BLOCK_SIZE, run->samples - first), g, z};
        worker->undefined += draw_block(run, block.first, block.count, g, z);
        for (guint order = 0; order < run->n_orders; order++)
            frc_tally_add(worker->tallies->pdata[order], &block, get_sums(run, part, order));
        frc_job_advance(run->job);
    }
}

static gpointer work(gpointer data)
{
    Worker *worker = data;
    Run *run = worker->run;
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

/* Returns the number of undefined samples. */
static guint64 run_workers(Run *run)
{
    const guint n_workers = MIN(frc_job_get_threads(run->job), run->n_parts);
    g_autofree Worker *workers = g_new0(Worker, n_workers);
    for (guint i = 0; i < n_workers; i++) {
        workers[i].run = run;
        workers[i].thread = g_thread_new("frc-simulation", work, &workers[i]);
    }
    for (guint i = 0; i < n_workers; i++)
        g_thread_join(workers[i].thread);

    guint64 undefined = 0;
    for (guint i = 0; i < n_workers; i++) {
        for (guint order = 0; order < run->n_orders; order++)
            frc_tally_merge(run->tallies->pdata[order], workers[i].tallies->pdata[order]);
        undefined += workers[i].undefined;
        g_ptr_array_unref(workers[i].tallies);
    }
    return undefined;
}

static gboolean conclude(const Run *run, guint64 undefined)
{
    for (guint order = 0; order < run->n_orders; order++) {
        FrcSums total = {0};
        for (guint part = 0; part < run->n_parts; part++) {
            total.deviations += get_sums(run, part, order)->deviations;
            total.squares += get_sums(run, part, order)->squares;
        }
        FrcMonteCarlo *result = run->orders[order].result;
        frc_monte_carlo_clear(result);
        if (!frc_tally_conclude(run->tallies->pdata[order], total, run->model, result))
            return FALSE;
        result->undefined = undefined;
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

    frc_job_begin(run->job, run->n_blocks);
    start_tallies(run, margin);
    if (frc_job_is_cancelled(run->job))
        return FALSE;
    const guint64 undefined = run_workers(run);
    return !frc_job_is_cancelled(run->job) && conclude(run, undefined);
}

gboolean frc_simulate(const FrcDossier *dossier, const FrcModel *model,
                      const FrcSimulationOrder *orders, guint n_orders, FrcJob *job)
{
    const FrcSimulationOptions *options = &dossier->simulation;
    g_autoptr(FrcModelSampler) sampler = frc_model_sampler_new(model, options);
    Run run = {
        .dossier = dossier,
        .model = model,
        .orders = orders,
        .n_orders = n_orders,
        .job = job,
        .samples = (guint32)options->samples,
        .sampler = sampler,
        .delta_stream =
            frc_stream_make(options->sampling, options->seed, DELTA_STREAM, options->samples),
    };
    run.n_blocks = (run.samples + FRC_BLOCK_SIZE - 1) / FRC_BLOCK_SIZE;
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
