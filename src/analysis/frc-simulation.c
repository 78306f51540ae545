/* Shares the samples out among threads. They are cut into parts that depend on their number
 * alone, and sums are added in the order of the parts, so any thread count gives the same digits.
 */
#include "frc-simulation.h"

#include "frc-model-sampler.h"
#include "frc-tally.h"

#include <string.h>

enum {
    MAX_PARTS = 256,
    /* Threads that report every block would fight over the counter. */
    BLOCKS_PER_REPORT = 16,
};
/* In standard errors. A second attempt is rare, and gives the same digits as any other. */
static const double FIRST_MARGIN = 5;

typedef struct {
    const FrcDossier *dossier;
    const FrcSimulationOrder *orders;
    guint n_orders;
    FrcJob *job;
    guint32 samples;
    guint n_blocks;
    guint n_parts;
    const FrcModelSampler *sampler;
    GPtrArray *models;    /* FrcModel: those of the orders, each once */
    GHashTable *students; /* FrcQuantileTable, by degrees of freedom */

    GPtrArray *tallies; /* FrcTally, one for each order */
    FrcSums *sums;      /* by part, then by order */
    int next_part;
} Run;

typedef struct {
    Run *run;
    GThread *thread;
    GPtrArray *tallies;
    FrcDraw *draw;
    FrcDeltaDraw *deltas;
} Worker;

static gboolean starts_model(const Run *run, guint order)
{
    return order == 0 || run->orders[order].model != run->orders[order - 1].model;
}

static GPtrArray *tally_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)frc_tally_free);
}

static const FrcQuantileTable *share_student(const Run *run, const FrcSimulationOrder *order)
{
    const FrcDeltaLaw law = frc_delta_law_make(order->delta, order->series);
    if (!frc_delta_law_is_student(&law))
        return NULL;
    const double *key = &law.degrees_of_freedom;
    if (!g_hash_table_contains(run->students, key))
        g_hash_table_insert(run->students, g_memdup2(key, sizeof *key),
                            frc_quantile_table_new_student(*key));
    return g_hash_table_lookup(run->students, key);
}

static void start_tallies(Run *run, double margin)
{
    for (guint i = 0; i < run->n_orders && !frc_job_is_cancelled(run->job); i++) {
        const FrcSimulationOrder *order = &run->orders[i];
        g_ptr_array_add(run->tallies,
                        frc_tally_new(run->dossier, order, share_student(run, order), margin));
    }
}

static FrcSums *get_sums(const Run *run, guint part, guint order)
{
    return &run->sums[(gsize)part * run->n_orders + order];
}

static void work_on_block(Worker *worker, guint block, FrcSums *sums)
{
    const Run *run = worker->run;
    const guint32 first = block * FRC_BLOCK_SIZE;
    const guint count = MIN(FRC_BLOCK_SIZE, run->samples - first);
    frc_draw_fill(worker->draw, first, count);
    frc_delta_draw_fill(worker->deltas, first, count);

    const double *g = NULL;
    guint next_model = 0;
    for (guint order = 0; order < run->n_orders && !frc_job_is_cancelled(run->job); order++) {
        if (starts_model(run, order)) {
            g = frc_draw_evaluate(worker->draw, next_model++);
            if (block % BLOCKS_PER_REPORT == 0)
                frc_job_advance(run->job);
        }
        frc_tally_add(worker->tallies->pdata[order], first, count, g, worker->deltas, &sums[order]);
    }
}

static guint find_first_block(const Run *run, guint part)
{
    return (guint)((guint64)run->n_blocks * part / run->n_parts);
}

static void work_on_part(Worker *worker, guint part)
{
    const Run *run = worker->run;
    /* In their final place, the sums would share a cache line with those of another thread. */
    g_autofree FrcSums *sums = g_new0(FrcSums, run->n_orders);
    const guint end = find_first_block(run, part + 1);
    for (guint block = find_first_block(run, part); block < end && !frc_job_is_cancelled(run->job);
         block++)
        work_on_block(worker, block, sums);
    memcpy(get_sums(run, part, 0), sums, run->n_orders * sizeof *sums);
}

static gpointer work(gpointer data)
{
    Worker *worker = data;
    Run *run = worker->run;
    g_autoptr(FrcDraw) draw =
        frc_draw_new(run->sampler, (const FrcModel *const *)run->models->pdata, run->models->len);
    g_autoptr(FrcDeltaDraw) deltas = frc_delta_draw_new(&run->dossier->simulation);
    worker->draw = draw;
    worker->deltas = deltas;
    for (;;) {
        const guint part = g_atomic_int_add(&run->next_part, 1);
        if (part >= run->n_parts)
            return NULL;
        work_on_part(worker, part);
    }
}

static gpointer work_on_branches(gpointer data)
{
    Worker *worker = data;
    const Run *run = worker->run;
    for (guint order = 0; order < run->n_orders; order++)
        g_ptr_array_add(worker->tallies, frc_tally_new_branch(run->tallies->pdata[order]));
    return work(worker);
}

/* The calling thread works too, on the run's own tallies. Each other one adds a list of branches.
 */
static void run_workers(Run *run, GPtrArray *branches)
{
    const guint n_others = MIN(frc_job_get_threads(run->job), run->n_parts) - 1;
    g_autofree Worker *others = g_new0(Worker, n_others);
    for (guint i = 0; i < n_others; i++) {
        others[i] = (Worker){.run = run, .tallies = tally_array_new()};
        g_ptr_array_add(branches, others[i].tallies);
        others[i].thread = g_thread_new("frc-simulation", work_on_branches, &others[i]);
    }
    work(&(Worker){.run = run, .tallies = run->tallies});
    for (guint i = 0; i < n_others; i++)
        g_thread_join(others[i].thread);
}

static gboolean conclude(const Run *run, const GPtrArray *branches, guint order)
{
    FrcTally *tally = run->tallies->pdata[order];
    for (guint i = 0; i < branches->len; i++) {
        const GPtrArray *of_thread = branches->pdata[i];
        frc_tally_merge(tally, of_thread->pdata[order]);
    }
    FrcSums total = {0};
    for (guint part = 0; part < run->n_parts; part++) {
        total.deviations += get_sums(run, part, order)->deviations;
        total.squares += get_sums(run, part, order)->squares;
    }
    FrcMonteCarlo *result = run->orders[order].result;
    frc_monte_carlo_clear(result);
    return frc_tally_conclude(tally, total, run->job, result);
}

static gboolean attempt(Run *run, double margin)
{
    g_autoptr(GPtrArray) tallies = tally_array_new();
    g_autoptr(GPtrArray) branches =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autofree FrcSums *sums = g_new0(FrcSums, (gsize)run->n_parts * run->n_orders);
    run->tallies = tallies;
    run->sums = sums;
    run->next_part = 0;

    start_tallies(run, margin);
    if (frc_job_is_cancelled(run->job))
        return FALSE;
    run_workers(run, branches);
    for (guint order = 0; order < run->n_orders; order++) {
        if (frc_job_is_cancelled(run->job) || !conclude(run, branches, order))
            return FALSE;
    }
    return TRUE;
}

static guint count_blocks(const FrcDossier *dossier)
{
    return (dossier->simulation.samples + FRC_BLOCK_SIZE - 1) / FRC_BLOCK_SIZE;
}

guint frc_simulation_count_work(const FrcDossier *dossier)
{
    return (count_blocks(dossier) + BLOCKS_PER_REPORT - 1) / BLOCKS_PER_REPORT;
}

gboolean frc_simulate(const FrcDossier *dossier, const FrcModel *model,
                      const FrcSimulationOrder *orders, guint n_orders, FrcJob *job)
{
    g_autoptr(FrcModelSampler) sampler = frc_model_sampler_new(model, &dossier->simulation);
    g_autoptr(GPtrArray) models = g_ptr_array_new();
    g_autoptr(GHashTable) students = g_hash_table_new_full(g_double_hash, g_double_equal, g_free,
                                                           (GDestroyNotify)frc_quantile_table_free);
    Run run = {
        .dossier = dossier,
        .orders = orders,
        .n_orders = n_orders,
        .job = job,
        .samples = (guint32)dossier->simulation.samples,
        .n_blocks = count_blocks(dossier),
        .n_parts = MIN(count_blocks(dossier), MAX_PARTS),
        .sampler = sampler,
        .models = models,
        .students = students,
    };
    for (guint order = 0; order < n_orders; order++) {
        if (starts_model(&run, order))
            g_ptr_array_add(models, (gpointer)orders[order].model);
    }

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
