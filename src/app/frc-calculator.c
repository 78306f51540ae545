#include "frc-calculator.h"

#include "frc-analysis.h"

/* The simulation takes every processor, so the closed form gets a head start to reach the screen.
 */
enum {
    SIMULATION_DELAY_MS = 40,
    /* At the usual target, over 100 of them lie below r_d. */
    PROVISIONAL_SAMPLES = 100000
};

struct _FrcCalculator {
    GObject parent_instance;
    FrcDossier *dossier;
    FrcCalculatorState state;
    FrcSheet *sheet;
    FrcSheet *last_solved;
    FrcSheet *last_simulated;
    FrcSheet *last_complete;
    FrcJob *simulation;
    gboolean is_solving;
    guint delay;
};

G_DEFINE_FINAL_TYPE(FrcCalculator, frc_calculator, G_TYPE_OBJECT)

static guint changed_signal;

typedef struct {
    FrcDossier *dossier;
    gboolean is_provisional;
    FrcDepth depth;
    FrcJob *job;
} Order;

static void order_free(Order *order)
{
    frc_dossier_unref(order->dossier);
    frc_job_unref(order->job);
    g_free(order);
}

static void carry_out(GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
    const Order *order = task_data;
    /* Only the passes that can be stopped. */
    if (order->depth != FRC_DEPTH_CLOSED_FORM && !order->is_provisional)
        frc_job_wait_at_gate(order->job);
    g_autoptr(FrcDossier) dossier =
        order->is_provisional ? frc_dossier_copy(order->dossier) : frc_dossier_ref(order->dossier);
    if (order->is_provisional)
        dossier->simulation.samples = MIN(dossier->simulation.samples, PROVISIONAL_SAMPLES);
    g_task_return_pointer(task, frc_analyse(dossier, order->depth, order->job),
                          (GDestroyNotify)frc_sheet_unref);
}

static void place_order(FrcCalculator *self, FrcDepth depth, FrcJob *job, GAsyncReadyCallback done)
{
    Order *order = g_new(Order, 1);
    *order = (Order){frc_dossier_ref(self->dossier), self->state == FRC_CALCULATOR_PROVISIONAL,
                     depth, frc_job_ref(job)};
    g_autoptr(GTask) task = g_task_new(self, NULL, done, NULL);
    g_task_set_task_data(task, order, (GDestroyNotify)order_free);
    g_task_run_in_thread(task, carry_out);
}

static void keep_sheet(FrcSheet **place, FrcSheet *sheet)
{
    FrcSheet *old = *place;
    *place = frc_sheet_ref(sheet);
    frc_sheet_unref(old);
}

static void enter_state(FrcCalculator *self, FrcCalculatorState state)
{
    self->state = state;
    g_signal_emit(self, changed_signal, 0);
}

static gboolean start_simulation(FrcCalculator *self);

static void publish(FrcCalculator *self, FrcSheet *sheet)
{
    keep_sheet(&self->sheet, sheet);
    if (frc_sheet_has_results(sheet))
        keep_sheet(&self->last_solved, sheet);
    const gboolean is_unfinished = sheet->is_pending || sheet->awaits_studies;
    if (is_unfinished)
        self->delay = g_timeout_add(SIMULATION_DELAY_MS, G_SOURCE_FUNC(start_simulation), self);
    enter_state(self, is_unfinished ? FRC_CALCULATOR_SIMULATING : FRC_CALCULATOR_DONE);
}

static void on_simulated(GObject *source, GAsyncResult *result, gpointer unused)
{
    FrcCalculator *self = FRC_CALCULATOR(source);
    const Order *order = g_task_get_task_data(G_TASK(result));
    g_autoptr(FrcSheet) sheet = g_task_propagate_pointer(G_TASK(result), NULL);
    if (order->job != self->simulation)
        return;
    g_clear_pointer(&self->simulation, frc_job_unref);
    if (sheet->awaits_studies)
        frc_sheet_borrow_simulated(sheet, self->last_complete);
    else
        keep_sheet(&self->last_complete, sheet);
    keep_sheet(&self->last_simulated, sheet);
    publish(self, sheet);
}

static gboolean start_simulation(FrcCalculator *self)
{
    self->delay = 0;
    self->simulation = frc_job_new(0);
    place_order(self, self->sheet->is_pending ? FRC_DEPTH_SIMULATED : FRC_DEPTH_COMPLETE,
                self->simulation, on_simulated);
    return G_SOURCE_REMOVE;
}

static void cancel_simulation(FrcCalculator *self)
{
    g_clear_handle_id(&self->delay, g_source_remove);
    if (self->simulation)
        frc_job_cancel(self->simulation);
    g_clear_pointer(&self->simulation, frc_job_unref);
}

static void start_solving(FrcCalculator *self);

/* Shown even if the drag has moved on, or a quick hand would never see a result. */
static void show_provisional(FrcCalculator *self, FrcSheet *sheet)
{
    if (sheet->is_pending || sheet->awaits_studies)
        frc_sheet_borrow_simulated(sheet,
                                   sheet->is_pending ? self->last_simulated : self->last_complete);
    keep_sheet(&self->sheet, sheet);
    if (frc_sheet_has_results(sheet))
        keep_sheet(&self->last_solved, sheet);
    if (frc_sheet_has_results(sheet) && !sheet->is_pending)
        keep_sheet(&self->last_simulated, sheet);
    enter_state(self, FRC_CALCULATOR_PROVISIONAL);
}

static void on_solved(GObject *source, GAsyncResult *result, gpointer unused)
{
    FrcCalculator *self = FRC_CALCULATOR(source);
    const Order *order = g_task_get_task_data(G_TASK(result));
    g_autoptr(FrcSheet) sheet = g_task_propagate_pointer(G_TASK(result), NULL);
    self->is_solving = FALSE;
    const gboolean is_dragging = self->state == FRC_CALCULATOR_PROVISIONAL;
    const gboolean is_wanted =
        order->dossier == self->dossier && order->is_provisional == is_dragging;
    if (!is_wanted)
        start_solving(self);
    if (order->is_provisional && is_dragging)
        show_provisional(self, sheet);
    if (!is_wanted || is_dragging)
        return;
    if (sheet->is_pending || sheet->awaits_studies)
        frc_sheet_borrow_simulated(sheet, self->last_simulated);
    publish(self, sheet);
}

/* The closed form cannot be cancelled, so edits that come while it runs wait, and the last wins. */
static void start_solving(FrcCalculator *self)
{
    if (self->is_solving || !self->dossier)
        return;
    self->is_solving = TRUE;
    /* One thread, so that the window keeps a processor. */
    g_autoptr(FrcJob) job = frc_job_new(1);
    const gboolean is_dragging = self->state == FRC_CALCULATOR_PROVISIONAL;
    /* Enough frames for a design value would take seconds. */
    const gboolean simulates = is_dragging && !frc_dossier_get_frame(self->dossier);
    place_order(self, simulates ? FRC_DEPTH_SIMULATED : FRC_DEPTH_CLOSED_FORM, job, on_solved);
}

static void request(FrcCalculator *self, FrcDossier *dossier, FrcCalculatorState state)
{
    cancel_simulation(self);
    g_autoptr(FrcDossier) earlier = self->dossier;
    self->dossier = frc_dossier_ref(dossier);
    self->state = state;
    start_solving(self);
    enter_state(self, state);
}

void frc_calculator_request(FrcCalculator *self, FrcDossier *dossier)
{
    request(self, dossier, FRC_CALCULATOR_BEHIND);
}

void frc_calculator_request_provisional(FrcCalculator *self, FrcDossier *dossier)
{
    request(self, dossier, FRC_CALCULATOR_PROVISIONAL);
}

void frc_calculator_forget(FrcCalculator *self)
{
    cancel_simulation(self);
    g_clear_pointer(&self->dossier, frc_dossier_unref);
    g_autoptr(FrcSheet) empty = frc_sheet_new();
    keep_sheet(&self->sheet, empty);
    keep_sheet(&self->last_solved, empty);
    keep_sheet(&self->last_simulated, empty);
    keep_sheet(&self->last_complete, empty);
    self->state = FRC_CALCULATOR_BEHIND;
}

void frc_calculator_stop(FrcCalculator *self)
{
    if (self->state != FRC_CALCULATOR_SIMULATING)
        return;
    cancel_simulation(self);
    enter_state(self, FRC_CALCULATOR_STOPPED);
}

void frc_calculator_resume(FrcCalculator *self)
{
    if (self->state != FRC_CALCULATOR_STOPPED)
        return;
    start_simulation(self);
    enter_state(self, FRC_CALCULATOR_SIMULATING);
}

FrcCalculatorState frc_calculator_get_state(const FrcCalculator *self)
{
    return self->state;
}

gboolean frc_calculator_is_busy(const FrcCalculator *self)
{
    return self->state != FRC_CALCULATOR_STOPPED && self->state != FRC_CALCULATOR_DONE;
}

double frc_calculator_get_progress(const FrcCalculator *self)
{
    return self->simulation ? frc_job_get_progress(self->simulation) : 0;
}

FrcSheet *frc_calculator_get_sheet(const FrcCalculator *self)
{
    return self->sheet;
}

FrcSheet *frc_calculator_get_last_solved(const FrcCalculator *self)
{
    return self->last_solved;
}

static void frc_calculator_finalize(GObject *object)
{
    FrcCalculator *self = FRC_CALCULATOR(object);
    cancel_simulation(self);
    frc_dossier_unref(self->dossier);
    frc_sheet_unref(self->sheet);
    frc_sheet_unref(self->last_solved);
    frc_sheet_unref(self->last_simulated);
    frc_sheet_unref(self->last_complete);
    G_OBJECT_CLASS(frc_calculator_parent_class)->finalize(object);
}

static void frc_calculator_class_init(FrcCalculatorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = frc_calculator_finalize;
    changed_signal = g_signal_new("changed", FRC_TYPE_CALCULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void frc_calculator_init(FrcCalculator *self)
{
    frc_calculator_forget(self);
}
