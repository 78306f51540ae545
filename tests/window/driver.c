#include "driver.h"

#include "frc-application.h"
#include "frc-draft-file.h"
#include "frc-lecture-window.h"
#include "frc-root.h"
#include "frc-window-private.h"

#include <gdk/x11/gdkx.h>

/* Only a test that fails waits this long. */
enum {
    PATIENCE_SECONDS = 120,
    NAP_MICROSECONDS = 2000
};

static FrcApplication *application;
static FrcWindow *window;

void driver_init(int *argc, char ***argv)
{
    gtk_test_init(argc, argv, NULL);
    frc_numeric_init();
    application = frc_application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    /* On a fast machine, two clicks at one place would otherwise count as a double click. */
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-font-name",
                 "Cantarell 11", "gtk-double-click-time", 0, NULL);
}

FrcWindow *get_window(void)
{
    return window;
}

FrcDocument *get_document(void)
{
    return frc_window_get_document(window);
}

GtkWindow *get_front(void)
{
    GListModel *toplevels = gtk_window_get_toplevels();
    GtkWindow *front = GTK_WINDOW(window);
    for (guint i = 0; i < g_list_model_get_n_items(toplevels); i++) {
        g_autoptr(GtkWindow) toplevel = g_list_model_get_item(toplevels, i);
        const gboolean is_above =
            gtk_window_get_transient_for(toplevel) || FRC_IS_LECTURE_WINDOW(toplevel);
        if (is_above && gtk_widget_get_visible(GTK_WIDGET(toplevel)))
            front = toplevel;
    }
    return front;
}

gint64 make_deadline(void)
{
    return g_get_monotonic_time() + PATIENCE_SECONDS * G_TIME_SPAN_SECOND;
}

void iterate_until(gint64 deadline, const char *complaint)
{
    if (g_get_monotonic_time() > deadline) {
        g_autofree char *screen = dup_screen_text();
        g_error("%s never came true. The screen shows:\n%s", complaint, screen);
    }
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(NAP_MICROSECONDS);
}

static void handle_events(void)
{
    gdk_display_sync(gdk_display_get_default());
    while (g_main_context_iteration(NULL, FALSE))
        ;
}

static gboolean note_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer has_come)
{
    *(gboolean *)has_come = TRUE;
    return G_SOURCE_REMOVE;
}

void let_draw(void)
{
    handle_events();
    g_autoptr(GtkWindow) front = get_front() ? g_object_ref(get_front()) : NULL;
    if (!front)
        return;
    gboolean has_come = FALSE;
    const guint tick = gtk_widget_add_tick_callback(GTK_WIDGET(front), note_frame, &has_come, NULL);
    wait_for(has_come || front != get_front() || !gtk_widget_get_visible(GTK_WIDGET(front)));
    gtk_widget_remove_tick_callback(GTK_WIDGET(front), tick);
    handle_events();
}

static gboolean is_at_rest(void)
{
    if (!window)
        return TRUE;
    const FrcCalculatorState state =
        frc_calculator_get_state(frc_document_get_calculator(get_document()));
    return state == FRC_CALCULATOR_SIMULATING ? frc_job_is_gate_closed()
                                              : state != FRC_CALCULATOR_BEHIND;
}

void wait_for_rest(void)
{
    do {
        wait_for(is_at_rest());
        let_draw();
    } while (!is_at_rest());
}

void wait_for_results(void)
{
    wait_for(!frc_calculator_is_busy(frc_document_get_calculator(get_document())));
    let_draw();
}

static void run(const char *const *command, const char *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process =
        g_subprocess_newv(command,
                          G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE |
                              G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                          &error);
    g_assert_no_error(error);
    g_subprocess_communicate_utf8(process, input, NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(g_subprocess_get_successful(process));
}

void xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strconcat("xdotool ", words, NULL);
    g_auto(GStrv) command = g_strsplit(line, " ", -1);
    run((const char *const *)command, "");
    let_draw();
}

static gulong get_xid(GtkNative *native)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

void focus_front(void)
{
    let_draw();
    wait_for(gdk_surface_get_mapped(gtk_native_get_surface(GTK_NATIVE(get_front()))));
    if (!gtk_window_is_active(get_front()))
        xdotool("windowfocus %lu", get_xid(GTK_NATIVE(get_front())));
}

void press(const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    for (guint i = 0; names[i]; i++) {
        focus_front();
        xdotool("key --delay 0 %s", names[i]);
    }
}

void hold_key(const char *key, guint count)
{
    focus_front();
    xdotool("key --delay 0 --repeat %u %s", count, key);
}

void type(const char *text)
{
    focus_front();
    g_autofree char *with_enter = g_strdelimit(g_strdup(text), "\n", '\r');
    run((const char *const[]){"xdotool", "type", "--delay", "1", "--", with_enter, NULL}, "");
    let_draw();
}

static void prepare_pointing(void)
{
    if (window)
        frc_toast_expire(window->toast);
    focus_front();
}

static void move_pointer(GtkWidget *widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double left;
    double top;
    gtk_native_get_surface_transform(native, &left, &top);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    xdotool("mousemove --window %lu %d %d", get_xid(native), (int)(left + x), (int)(top + y));
}

void point_at(GtkWidget *widget, double x, double y)
{
    prepare_pointing();
    move_pointer(widget, x, y);
}

void click_at(GtkWidget *widget, double x, double y)
{
    point_at(widget, x, y);
    xdotool("click --delay 0 1");
}

void hold_button(gboolean is_down)
{
    xdotool("%s 1", is_down ? "mousedown" : "mouseup");
}

void turn_wheel(void)
{
    xdotool("click --delay 0 5");
}

void drag(GtkWidget *widget, graphene_point_t from, graphene_point_t to)
{
    point_at(widget, from.x, from.y);
    hold_button(TRUE);
    point_at(widget, (from.x + to.x) / 2, (from.y + to.y) / 2);
    point_at(widget, to.x, to.y);
    hold_button(FALSE);
}

/* As a user would with the wheel. */
static void scroll_to(GtkWidget *widget)
{
    GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    graphene_rect_t bounds;
    if (!viewport || gtk_widget_get_native(viewport) != gtk_widget_get_native(widget) ||
        !gtk_widget_compute_bounds(widget, gtk_viewport_get_child(GTK_VIEWPORT(viewport)), &bounds))
        return;
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                              bounds.origin.y - bounds.size.height,
                              bounds.origin.y + 3 * bounds.size.height);
    let_draw();
}

/* A window that has just appeared may still move, or lay itself out anew. */
static gboolean reach(GtkWidget *widget)
{
    prepare_pointing();
    /* Only a motion makes GTK look again at what lies under the pointer. */
    for (int shift = 1; shift >= 0 && gtk_widget_get_mapped(widget); shift--)
        move_pointer(widget, gtk_widget_get_width(widget) / 2.0 + shift,
                     gtk_widget_get_height(widget) / 2.0);
    return (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_PRELIGHT) != 0;
}

static void click_middle(GtkWidget *widget)
{
    scroll_to(widget);
    wait_for(reach(widget));
    xdotool("click --delay 0 1");
}

static GtkWidget *find_label_at_rest(const char *text)
{
    if (!find_label(GTK_WIDGET(get_front()), text))
        return NULL;
    wait_for_rest();
    return find_label(GTK_WIDGET(get_front()), text);
}

/* Any time that the window has to itself may replace the label, or move it. */
static gboolean reach_label(const char *text)
{
    GtkWidget *found = find_label_at_rest(text);
    g_autoptr(GtkWidget) label = found ? g_object_ref(found) : NULL;
    if (!label)
        return FALSE;
    scroll_to(label);
    return reach(label) && is_at_rest();
}

void click(const char *text)
{
    for (const gint64 deadline = make_deadline(); !reach_label(text);)
        iterate_until(deadline, text);
    xdotool("click --delay 0 1");
}

void enter_option(FrcOptionId option, guint index, const char *text)
{
    gtk_widget_grab_focus(find_control(option, index));
    press("ctrl+a BackSpace");
    g_autofree char *line = g_strconcat(text, "\n", NULL);
    type(line);
}

void choose_option(FrcOptionId option, const char *choice)
{
    wait_for_rest();
    click_middle(find_control(option, 0));
    click(choice);
}

void choose_in_field(const char *caption, const char *choice)
{
    g_autofree char *guessed = g_strconcat(caption, " (guessed)", NULL);
    GtkWidget *label = find_label(GTK_WIDGET(get_front()), caption);
    if (!label)
        label = find_label(GTK_WIDGET(get_front()), guessed);
    g_assert_nonnull(label);
    GtkWidget *drop_down = gtk_widget_get_next_sibling(label);
    click_middle(drop_down);
    wait_for(find_widget(drop_down, GTK_TYPE_LIST_VIEW));
    GtkWidget *list = find_widget(drop_down, GTK_TYPE_LIST_VIEW);
    wait_for(find_label(list, choice));
    click_middle(find_label(list, choice));
}

void accept_chooser(void)
{
    g_autoptr(GtkWindow) chooser = g_object_ref(get_front());
    /* The chooser judges the name in the background before it lets Enter through. */
    GtkWidget *accept =
        gtk_dialog_get_widget_for_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    wait_for(gtk_widget_is_sensitive(accept));
    press("Return");
    wait_for(get_front() != chooser);
}

void choose_file(const char *path)
{
    wait_for(GTK_IS_FILE_CHOOSER(get_front()));
    press("ctrl+l ctrl+a");
    type(path);
    accept_chooser();
}

static gboolean is_in_folder_of(const char *path)
{
    g_autoptr(GFile) folder = gtk_file_chooser_get_current_folder(GTK_FILE_CHOOSER(get_front()));
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return folder && g_file_has_parent(file, folder);
}

void wait_for_suggestion(const char *path)
{
    wait_for(GTK_IS_FILE_CHOOSER(get_front()) && is_in_folder_of(path));
    g_autofree char *name = gtk_file_chooser_get_current_name(GTK_FILE_CHOOSER(get_front()));
    g_autofree char *expected = g_path_get_basename(path);
    g_assert_cmpstr(name, ==, expected);
}

void choose_file_without_suffix(const char *path)
{
    g_autofree char *typed = g_strndup(path, strrchr(path, '.') - path);
    const gboolean exists = g_file_test(path, G_FILE_TEST_EXISTS);
    choose_file(typed);
    wait_for_suggestion(path);
    g_assert_cmpint(g_file_test(path, G_FILE_TEST_EXISTS), ==, exists);
    accept_chooser();
}

static void note_change(gboolean *has_changed)
{
    *has_changed = TRUE;
}

void copy_to_clipboard(const char *text)
{
    GdkClipboard *clipboard = gdk_display_get_clipboard(gdk_display_get_default());
    gboolean has_changed = FALSE;
    const gulong handler =
        g_signal_connect_swapped(clipboard, "changed", G_CALLBACK(note_change), &has_changed);
    run((const char *const[]){"xclip", "-selection", "clipboard", NULL}, text);
    wait_for(has_changed && gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard),
                                                              G_TYPE_STRING));
    g_signal_handler_disconnect(clipboard, handler);
}

char *read_clipboard(void)
{
    GdkClipboard *clipboard = gdk_display_get_clipboard(gdk_display_get_default());
    g_auto(GValue) value = G_VALUE_INIT;
    g_value_init(&value, G_TYPE_STRING);
    g_assert_true(
        gdk_content_provider_get_value(gdk_clipboard_get_content(clipboard), &value, NULL));
    return g_value_dup_string(&value);
}

char *dup_source_path(const char *path)
{
    return g_build_filename(TEST_SOURCE_ROOT, path, NULL);
}

void paste_bond_tests(void)
{
    g_autofree char *csv = NULL;
    g_assert_true(
        g_file_get_contents(TEST_SOURCE_ROOT "/data/examples/bond-tests.csv", &csv, NULL, NULL));
    g_autoptr(GString) cells = g_string_new(g_strdelimit(csv, ",", '\t'));
    g_string_replace(cells, "\n", "\r\n", 0);
    copy_to_clipboard(cells->str);
    press("ctrl+v");
    assert_shows("39 of 39 tests count.");
}

void open_example(const char *name)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.open-example", "s", name);
    wait_for_results();
}

char *dup_scratch_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

void open_window(void)
{
    g_set_weak_pointer(&window, frc_window_new(GTK_APPLICATION(application)));
    /* A message waits to be read, and goes when the pointer next moves. */
    frc_toast_set_duration(window->toast, 0);
    gtk_window_set_default_size(GTK_WINDOW(window), 1280, 800);
    gtk_window_present(GTK_WINDOW(window));
    focus_front();
}

/* Fails if anything keeps the window alive. */
void close_window(void)
{
    if (window)
        gtk_window_destroy(GTK_WINDOW(window));
    wait_for(!window);
}

typedef struct {
    GTestFunc run;
} Test;

/* The next test's start page would offer them. */
static void discard_drafts(void)
{
    g_autoptr(GPtrArray) orphans = frc_drafts_list_orphans();
    for (guint i = 0; i < orphans->len; i++) {
        const FrcOrphan *orphan = orphans->pdata[i];
        g_autoptr(FrcDraftFile) draft = frc_draft_file_claim(orphan->id, NULL);
        frc_draft_file_remove(draft);
    }
}

static void run_in_window(gconstpointer data)
{
    const Test *test = data;
    open_window();
    test->run();
    frc_job_set_gate_closed(FALSE);
    close_window();
    discard_drafts();
}

void driver_add_test(const char *path, GTestFunc test)
{
    Test *data = g_new(Test, 1);
    data->run = test;
    g_test_add_data_func_full(path, data, run_in_window, g_free);
}
