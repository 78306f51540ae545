#include "frc-batches.h"

enum {
    PROGRESS_UNITS = 1000,
    /* A round is at most so many times what has been run, as early CoVs are uncertain. */
    MAX_GROWTH = 4,
};
/* The history has a point whenever the samples have grown by this factor. */
static const double HISTORY_SPACING = 1.06;

typedef struct {
    const FrcEstimator *estimator;
    const FrcEstimateOrder *order;
    FrcEstimate *estimate;
    GArray *batches; /* FrcBatchSums */
    int next;
    guint expected; /* batches in all, as far as can be told */
    int reported;   /* units of progress */
    GPtrArray *gauges;
    int next_gauge;
    FrcBatchSums total;
} Run;

static void report_progress(Run *run, guint batch)
{
    const int due = (int)((double)PROGRESS_UNITS * batch / run->expected);
    while (g_atomic_int_get(&run->reported) < due) {
        g_atomic_int_inc(&run->reported);
        frc_job_advance(run->order->job);
    }
}

static gpointer work(gpointer data)
{
    Run *run = data;
    FrcGauge *gauge = run->gauges->pdata[g_atomic_int_add(&run->next_gauge, 1)];
    for (;;) {
        const guint batch = g_atomic_int_add(&run->next, 1);
        if (batch >= run->batches->len || frc_job_is_cancelled(run->order->job))
            return NULL;
        FrcDice dice = frc_dice_make(run->order->seed, FRC_PHASE_ESTIMATING, batch);
        const guint64 before = gauge->evaluations;
        FrcBatchSums sums = run->estimator->run(run->estimator, gauge, &dice,
                                                batch == 0 ? run->estimate->cloud : NULL);
        sums.evaluations = gauge->evaluations - before;
        g_array_index(run->batches, FrcBatchSums, batch) = sums;
        report_progress(run, batch + 1);
    }
}

/* NaN until there is a failure. */
static double find_cov(const FrcBatchSums *sums)
{
    const double spread = fmax(0, sums->squares / sums->sum / sums->sum * sums->count - 1);
    return sums->sum > 0 && sums->count > 1 ? sqrt(spread / (sums->count - 1)) : NAN;
}

static FrcInterim sum_up(const Run *run)
{
    const FrcBatchSums *total = &run->total;
    return (FrcInterim){(double)total->evaluations,
                        fmin(1, run->estimator->unit * total->sum / total->count), find_cov(total)};
}

static void add_to_total(Run *run, guint batch)
{
    const FrcBatchSums *sums = &g_array_index(run->batches, FrcBatchSums, batch);
    run->total.count += sums->count;
    run->total.sum += sums->sum;
    run->total.squares += sums->squares;
    run->total.undefined_sum += sums->undefined_sum;
    run->total.undefined += sums->undefined;
    run->total.evaluations += sums->evaluations;

    GArray *history = run->estimate->history;
    const FrcInterim interim = sum_up(run);
    if (history->len == 0 || batch + 1 == run->batches->len ||
        interim.samples >=
            HISTORY_SPACING * g_array_index(history, FrcInterim, history->len - 1).samples)
        g_array_append_val(history, interim);
}

static void run_round(Run *run, guint end)
{
    const guint first = run->batches->len;
    const guint n_threads = MIN(frc_job_get_threads(run->order->job), end - first);
    g_array_set_size(run->batches, end);
    while (run->gauges->len < n_threads)
        g_ptr_array_add(run->gauges, frc_gauge_new(run->order->state));
    run->next = (int)first;
    run->next_gauge = 0;
    frc_job_run_on_threads(run->order->job, n_threads, work, run);
    for (guint batch = first; batch < end; batch++)
        add_to_total(run, batch);
}

/* Returns where the next round ends, which is where the last one did if that was enough. */
static guint plan_round(Run *run, guint most)
{
    static const double reserve = 1.03;
    const guint done = run->batches->len;
    const double excess = find_cov(&run->total) / run->order->cov;
    if (excess <= 1)
        return done;
    run->expected = (guint)fmin(most, ceil(done * excess * excess * reserve));
    return MIN(run->expected, done * MAX_GROWTH);
}

void frc_run_batches(const FrcEstimator *estimator, const FrcEstimateOrder *order,
                     FrcEstimate *estimate)
{
    g_autoptr(GArray) batches = g_array_new(FALSE, TRUE, sizeof(FrcBatchSums));
    g_autoptr(GPtrArray) gauges = g_ptr_array_new_with_free_func((GDestroyNotify)frc_gauge_free);
    const guint most = (guint)fmax(2, order->max_evaluations / estimator->evaluations_per_batch);
    guint end = MIN(estimator->least_batches, most);
    Run run = {estimator, order, estimate, batches, .expected = most, .gauges = gauges};
    frc_job_begin(order->job, PROGRESS_UNITS);
    while (end > batches->len && !frc_job_is_cancelled(order->job)) {
        run_round(&run, end);
        end = plan_round(&run, most);
    }

    const FrcInterim last = sum_up(&run);
    const gboolean has_failed = run.total.sum > 0;
    estimate->samples = run.total.evaluations;
    estimate->pf = has_failed ? last.pf : NAN;
    estimate->cov = last.cov;
    estimate->undefined = run.total.undefined;
    estimate->undefined_share = has_failed ? run.total.undefined_sum / run.total.sum : 0;
}
