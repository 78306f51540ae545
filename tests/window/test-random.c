/* Random keys and clicks, with animations on. A crash, a warning or a window that stays alive fails
 * the test, and so does a history that cannot be undone or a dossier that cannot be read back.
 *
 * FRACTILE_RANDOM_SEEDS=FIRST-LAST and FRACTILE_RANDOM_STEPS=N choose other runs, and --verbose
 * prints each step. A seed gives the same steps on any machine with the same fonts, because each
 * is chosen when the window is at rest, and simulations run only when a step lets them. */
#include "random-input.h"

#include "frc-dossier-xml.h"
#include "frc-examples.h"

#include <glib/gstdio.h>

enum {
    USUAL_FIRST_SEED = 1,
    USUAL_LAST_SEED = 4,
    USUAL_STEPS = 80,
    /* More would take longer than they are worth here. */
    MAX_SIMULATED_SAMPLES = 1000000
};

static guint n_steps = USUAL_STEPS;

/* These would reach a printer or start another program. */
static void disarm_commands(void)
{
    static const char *const names[] = {"print", "open-report", "about"};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_assert_nonnull(g_action_map_lookup_action(G_ACTION_MAP(get_window()), names[i]));
        g_autoptr(GSimpleAction) idle = g_simple_action_new(names[i], NULL);
        g_action_map_add_action(G_ACTION_MAP(get_window()), G_ACTION(idle));
    }
}

static void start_with_example(GRand *random)
{
    guint count = 0;
    while (frc_examples_list()[count].name)
        count++;
    const char *name = frc_examples_list()[g_rand_int_range(random, 0, (int)count)].name;
    note_step("example", name);
    disarm_commands();
    gtk_widget_activate_action(GTK_WIDGET(get_window()), "win.open-example", "s", name);
}

/* No random key or click goes to a chooser, so that no file but this one is named. */
static void answer_chooser(GRand *random)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(get_front());
    const gboolean saves = gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE;
    if (!saves || g_rand_boolean(random)) {
        note_step("chooser", "cancel");
        gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_CANCEL);
        return;
    }
    g_autofree char *name = g_strdup_printf("%08x.out", g_rand_int(random));
    g_autofree char *path = dup_scratch_path(name);
    note_step("chooser", name);
    choose_file(path);
}

static void let_simulate(void)
{
    const FrcDossier *dossier = frc_document_get_dossier(get_document());
    if (dossier->simulation.samples > MAX_SIMULATED_SAMPLES || frc_dossier_get_frame(dossier))
        return;
    note_step("simulate", "");
    frc_job_set_gate_closed(FALSE);
    wait_for_rest();
    frc_job_set_gate_closed(TRUE);
}

/* The button would appear only after a time. */
static void stop_or_resume(void)
{
    FrcCalculator *calculator = frc_document_get_calculator(get_document());
    note_step("stop or resume", "");
    if (frc_calculator_get_state(calculator) == FRC_CALCULATOR_STOPPED)
        frc_calculator_resume(calculator);
    else
        frc_calculator_stop(calculator);
}

static void take_step(GRand *random)
{
    const int draw = g_rand_int_range(random, 0, 100);
    if (!get_window()) {
        open_window();
        start_with_example(random);
    } else if (GTK_IS_FILE_CHOOSER(get_front())) {
        answer_chooser(random);
    } else if (draw < 3) {
        let_simulate();
    } else if (draw < 6) {
        stop_or_resume();
    } else {
        send_random_input(random);
    }
}

static void assert_can_be_read_back(void)
{
    g_autoptr(GBytes) saved = frc_dossier_write(frc_document_get_dossier(get_document()), NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcDossier) dossier = frc_dossier_read(saved, &error);
    g_assert_no_error(error);
}

static void undo_everything(void)
{
    while (frc_document_can_undo(get_document())) {
        assert_can_be_read_back();
        g_assert_nonnull(frc_document_undo(get_document()));
        let_draw();
    }
}

static void close_dialogs(void)
{
    while (get_window() && get_front() != GTK_WINDOW(get_window())) {
        gtk_window_close(get_front());
        let_draw();
    }
}

static void test_seed(void)
{
    const guint32 seed = (guint32)g_ascii_strtoull(strrchr(g_test_get_path(), '/') + 1, NULL, 10);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    gdk_clipboard_set_text(gdk_display_get_clipboard(gdk_display_get_default()),
                           "r_e\tr_t\n12\t11\n13\t11\n15\t14\n");
    frc_job_set_gate_closed(TRUE);
    start_with_example(random);
    for (guint i = 0; i < n_steps; i++) {
        wait_for_stillness();
        take_step(random);
    }
    wait_for_stillness();
    close_dialogs();
    if (get_window())
        undo_everything();
}

static guint read_number(const char *text)
{
    guint64 number;
    g_autoptr(GError) error = NULL;
    if (!g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT, &number, &error))
        g_error("%s", error->message);
    return (guint)number;
}

int main(int argc, char **argv)
{
    if (g_strcmp0(g_getenv("FRACTILE_TEST_HOME"), g_get_home_dir()) != 0)
        g_error("Run this through tests/window/headless, which gives it a home of its own.");
    /* Where a chooser starts. */
    g_assert_no_errno(g_chdir(g_get_home_dir()));
    driver_init(&argc, &argv);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);

    const char *steps = g_getenv("FRACTILE_RANDOM_STEPS");
    const char *seeds = g_getenv("FRACTILE_RANDOM_SEEDS");
    g_auto(GStrv) ends = g_strsplit(seeds ? seeds : "", "-", 2);
    const guint first = ends[0] ? read_number(ends[0]) : USUAL_FIRST_SEED;
    const guint last = ends[0] ? read_number(ends[1] ? ends[1] : ends[0]) : USUAL_LAST_SEED;
    if (steps)
        n_steps = read_number(steps);
    for (guint seed = first; seed <= last; seed++) {
        g_autofree char *path = g_strdup_printf("/random/%u", seed);
        driver_add_test(path, test_seed);
    }
    return g_test_run();
}
