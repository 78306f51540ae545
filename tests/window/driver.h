/* Drives the real window as a user does: keys and clicks come from xdotool through the X server,
 * and what is asserted is the text of the widgets that can be seen.
 *
 * Expected numbers of Annex D are those that references.py prints, which uses NumPy and SciPy and
 * nothing of ours. */
#pragma once

#include "frc-job.h"
#include "frc-window.h"

/* driver.c */
void driver_init(int *argc, char ***argv);
/* The test gets a window of its own, at the start page. The jobs' gate is opened after it. */
void driver_add_test(const char *path, GTestFunc test);
void open_window(void);
void close_window(void);
/* NULL once it has been closed. */
FrcWindow *get_window(void);
FrcDocument *get_document(void);
/* The dialog that is open, or else the window. */
GtkWindow *get_front(void);

/* Runs the main loop until the condition holds, and fails if it never does. */
#define wait_for(condition)                                                                        \
    for (const gint64 deadline = make_deadline(); !(condition);)                                   \
    iterate_until(deadline, G_STRLOC ": " #condition)
gint64 make_deadline(void);
void iterate_until(gint64 deadline, const char *complaint);
/* Until all events are handled and the front window is drawn. */
void let_draw(void);
/* Until no result is on its way that could still move the widgets. Work at the gate is not. */
void wait_for_rest(void);
void wait_for_results(void);

/* Its words, with blanks between. The window handles none of the input until all has been sent. */
void xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* There is no window manager to do it. */
void focus_front(void);
/* Keys as xdotool names them, with blanks between. */
void press(const char *keys);
/* The key repeats, and no frame is drawn in between. */
void hold_key(const char *key, guint count);
/* A tab and a line break are the keys Tab and Enter. */
void type(const char *text);
void point_at(GtkWidget *widget, double x, double y);
void click_at(GtkWidget *widget, double x, double y);
void hold_button(gboolean is_down);
void turn_wheel(void);
void drag(GtkWidget *widget, graphene_point_t from, graphene_point_t to);
/* The visible label with exactly this text. */
void click(const char *text);
void enter_option(FrcOptionId option, guint index, const char *text);
void choose_option(FrcOptionId option, const char *choice);
/* In the drop-down under this caption, which may be marked as guessed. */
void choose_in_field(const char *caption, const char *choice);
/* Answers the file chooser that is opening. */
void choose_file(const char *path);
/* Types the path without its suffix, and accepts the chooser that then offers it whole. */
void choose_file_without_suffix(const char *path);
/* Until a chooser for saving offers this folder and name. */
void wait_for_suggestion(const char *path);
void accept_chooser(void);

void copy_to_clipboard(const char *text);
char *read_clipboard(void);
/* As a spreadsheet copies them: with tabs and CRLF. */
void paste_bond_tests(void);
void open_example(const char *name);
char *dup_scratch_path(const char *name);
/* The path counts from the top of the source tree. */
char *dup_source_path(const char *path);

/* screen.c */
GPtrArray *list_visible_widgets(GtkWidget *ancestor);
/* The first visible widget of the type, or NULL. */
GtkWidget *find_widget(GtkWidget *ancestor, GType type);
GtkWidget *find_label(GtkWidget *ancestor, const char *text);
GtkWidget *find_control(FrcOptionId option, guint index);
/* The labels and formulas of the front window that are not dimmed, one a line. */
char *dup_screen_text(void);
/* Parts are separated by |, and each may stand anywhere. */
gboolean shows(const char *parts);
#define assert_shows(parts) wait_for(shows(parts))
