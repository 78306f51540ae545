/* What a user of the window waits for, on invented tests. It judges nothing. */
#include "invented.h"

#include "frc-application.h"
#include "frc-examples.h"
#include "frc-grid.h"
#include "frc-number.h"
#include "frc-plot-view.h"
#include "frc-root.h"
#include "frc-table-edits.h"
#include "frc-window.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

enum {
    REPETITIONS = 11,
    REST_MS = 100,
    DRAG_MS = 3000,
    DATABASE_TESTS = 190000,
    FRAMES = 61,
};
static const char FIRST_FRAME[] = "--first-frame";

typedef struct {
    FrcWindow *window;
    gboolean was_drawn;
    double longest_stall;
} Bench;

static double milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
}

static void note_drawing(Bench *bench)
{
    bench->was_drawn = TRUE;
}

/* While one turn of the main loop lasts, no key can be handled. */
static void turn(Bench *bench)
{
    const gint64 start = g_get_monotonic_time();
    if (g_main_context_iteration(NULL, FALSE))
        bench->longest_stall = MAX(bench->longest_stall, milliseconds_since(start));
    else
        g_usleep(200);
}

static void wait_for_frame(Bench *bench)
{
    bench->was_drawn = FALSE;
    while (!bench->was_drawn)
        turn(bench);
}

static void rest(Bench *bench)
{
    const FrcCalculator *calculator =
        frc_document_get_calculator(frc_window_get_document(bench->window));
    while (frc_calculator_is_busy(calculator))
        turn(bench);
    for (const gint64 start = g_get_monotonic_time(); milliseconds_since(start) < REST_MS;)
        turn(bench);
}

static void open_window(Bench *bench, FrcApplication *application)
{
    bench->window = frc_window_new(GTK_APPLICATION(application));
    gtk_window_present(GTK_WINDOW(bench->window));
    g_signal_connect_swapped(gtk_widget_get_frame_clock(GTK_WIDGET(bench->window)), "after-paint",
                             G_CALLBACK(note_drawing), bench);
    wait_for_frame(bench);
}

static void measure_start(const char *program)
{
    double milliseconds[REPETITIONS];
    for (guint i = 0; i < REPETITIONS; i++) {
        const gint64 start = g_get_monotonic_time();
        g_autoptr(GSubprocess) child = g_subprocess_new(0, NULL, program, FIRST_FRAME, NULL);
        g_assert(child && g_subprocess_wait_check(child, NULL, NULL));
        milliseconds[i] = milliseconds_since(start);
    }
    printf("From launch to the first frame: %.0f ms (median of %d)\n",
           gsl_stats_median(milliseconds, 1, REPETITIONS), REPETITIONS);
}

static void edit_a_cell(FrcDocument *document, guint repetition)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(document);
    frc_cell_type(draft->tests, (FrcCell){0, 0}, repetition % 2 == 0 ? "105" : "125");
    frc_document_commit(document, draft, "Edit");
}

static void measure_edits(Bench *bench, const char *page)
{
    FrcDocument *document = frc_window_get_document(bench->window);
    const FrcCalculator *calculator = frc_document_get_calculator(document);
    double closed_form[REPETITIONS];
    double simulation[REPETITIONS];
    rest(bench);
    bench->longest_stall = 0;
    for (guint i = 0; i < REPETITIONS; i++) {
        const gint64 start = g_get_monotonic_time();
        edit_a_cell(document, i);
        while (!frc_document_is_current(document))
            turn(bench);
        wait_for_frame(bench);
        closed_form[i] = milliseconds_since(start);
        while (frc_calculator_is_busy(calculator))
            turn(bench);
        wait_for_frame(bench);
        simulation[i] = milliseconds_since(start);
        rest(bench);
    }
    printf("%-8s %8.0f %12.0f %14.0f\n", page, gsl_stats_median(closed_form, 1, REPETITIONS),
           gsl_stats_median(simulation, 1, REPETITIONS), bench->longest_stall);
}

static void measure_pages(Bench *bench)
{
    GtkWidget *window = GTK_WIDGET(bench->window);
    g_autoptr(FrcDossier) dossier = invent_dossier(1000);
    gtk_widget_activate_action(window, "win.type-in", NULL);
    frc_document_replace(frc_window_get_document(bench->window), dossier, NULL);
    printf("From an edit of 1,000 tests to the drawn frame, in ms (medians of %d)\n", REPETITIONS);
    printf("Page      Annex D  1e6 samples  Longest stall\n");
    measure_edits(bench, "Tests");
    gtk_widget_activate_action(window, "win.page", "s", "model");
    measure_edits(bench, "Model");
    for (guint step = 0; step < 9; step++) {
        g_autofree char *name = g_strdup_printf("Step %u", step + 1);
        gtk_widget_activate_action(window, "win.show-step", "u", step);
        measure_edits(bench, name);
    }
}

/* The hand is quicker than the screen, and only frames with a new result count. */
static void measure_drag(Bench *bench, const char *what, FrcField field, double from, double to)
{
    FrcDocument *document = frc_window_get_document(bench->window);
    g_autoptr(FrcSheet) drawn = frc_sheet_ref(frc_document_get_sheet(document));
    guint updates = 0;
    rest(bench);
    for (const gint64 start = g_get_monotonic_time(); milliseconds_since(start) < DRAG_MS;) {
        const double value = from + (to - from) * milliseconds_since(start) / DRAG_MS;
        frc_document_drag(document, field, frc_number_exact(value).text);
        gtk_widget_queue_draw(GTK_WIDGET(bench->window));
        wait_for_frame(bench);
        updates += frc_document_get_sheet(document) != drawn;
        frc_sheet_unref(drawn);
        drawn = frc_sheet_ref(frc_document_get_sheet(document));
    }
    frc_document_end_gesture(document);
    printf("%-28s %3.0f updates a second\n", what, updates * 1000.0 / DRAG_MS);
}

static void measure_drags(Bench *bench)
{
    GtkWidget *window = GTK_WIDGET(bench->window);
    g_autoptr(FrcDossier) dossier = frc_examples_open("ipe160-buckling");
    const FrcField scatter =
        frc_field_of(FRC_OPTION_SD, (guint)frc_dossier_find_variable(dossier, "f_y"));
    frc_document_replace(frc_window_get_document(bench->window), dossier, NULL);
    rest(bench);
    printf("Dragging in the IPE 160 example\n");
    gtk_widget_activate_action(window, "win.show-step", "u", 7);
    measure_drag(bench, "Step 8, scatter of f_y", scatter, 10, 40);
    measure_drag(bench, "Step 8, beta", frc_field_of(FRC_OPTION_BETA, 0), 3, 3.8);
    gtk_widget_activate_action(window, "win.show-step", "u", 8);
    measure_drag(bench, "Step 9, scatter of f_y", scatter, 10, 40);
    gtk_widget_activate_action(window, "win.page", "s", "model");
    measure_drag(bench, "Model page, scatter of f_y", scatter, 10, 40);
}

static GtkWidget *find_shown(GtkWidget *widget, GType type)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *found = G_TYPE_CHECK_INSTANCE_TYPE(widget, type) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_shown(child, type);
    return found;
}

static void jump(GtkWidget *window, guint frame)
{
    frc_grid_move_to(FRC_GRID(find_shown(window, FRC_TYPE_GRID)),
                     (FrcCell){frame * DATABASE_TESTS / FRAMES, 0});
}

static void zoom(GtkWidget *window, guint frame)
{
    frc_plot_view_zoom_by(FRC_PLOT_VIEW(find_shown(window, FRC_TYPE_PLOT_VIEW)),
                          frame % 2 == 0 ? 1.25 : 0.8);
}

static void measure_frames(Bench *bench, const char *what,
                           void (*move)(GtkWidget *window, guint frame))
{
    double milliseconds[FRAMES];
    rest(bench);
    for (guint i = 0; i < FRAMES; i++) {
        const gint64 start = g_get_monotonic_time();
        move(GTK_WIDGET(bench->window), i);
        wait_for_frame(bench);
        milliseconds[i] = milliseconds_since(start);
    }
    printf("%-28s %3.0f ms a frame, at most %.0f\n", what,
           gsl_stats_median(milliseconds, 1, FRAMES), gsl_stats_max(milliseconds, 1, FRAMES));
}

static void measure_database(Bench *bench)
{
    GtkWidget *window = GTK_WIDGET(bench->window);
    g_autoptr(FrcDossier) dossier = invent_dossier(DATABASE_TESTS);
    gtk_widget_activate_action(window, "win.type-in", NULL);
    frc_document_replace(frc_window_get_document(bench->window), dossier, NULL);
    gtk_widget_activate_action(window, "win.page", "s", "tests");
    printf("With %d tests\n", DATABASE_TESTS);
    measure_frames(bench, "Jumping through the table", jump);
    measure_frames(bench, "Zooming the diagram", zoom);
    measure_edits(bench, "Tests");
    gtk_widget_activate_action(window, "win.show-step", "u", 4);
    measure_frames(bench, "Zooming step 5", zoom);
}

int main(int argc, char **argv)
{
    frc_numeric_init();
    g_autoptr(FrcApplication) application = frc_application_new();
    const gboolean only_starts = argc > 1 && g_str_equal(argv[1], FIRST_FRAME);
    const gboolean only_database = argc > 1 && g_str_equal(argv[1], "--database");
    if (!only_starts && !only_database)
        measure_start(argv[0]);
    if (!g_application_register(G_APPLICATION(application), NULL, NULL))
        return EXIT_FAILURE;
    Bench bench = {0};
    open_window(&bench, application);
    if (!only_starts && !only_database) {
        measure_pages(&bench);
        measure_drags(&bench);
    }
    if (!only_starts)
        measure_database(&bench);
    gtk_window_destroy(GTK_WINDOW(bench.window));
    return EXIT_SUCCESS;
}
