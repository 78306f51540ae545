/* Every message dialog and file chooser: later versions of GTK replace both kinds.
 * All text is plain. An answer goes to the widget that asked, and only while that exists. */
#pragma once

#include <adwaita.h>

/* Not called if the user cancels. */
typedef void (*FrcAnswerFunc)(GtkWidget *asker, const char *answer);

typedef struct {
    const char *id;
    const char *label;
    AdwResponseAppearance appearance;
} FrcResponse;

typedef struct {
    const char *name;
    const char *const *patterns; /* ends with NULL */
} FrcFileKind;

#define FRC_TABLE_PATTERNS                                                                         \
    "*.csv", "*.CSV", "*.tsv", "*.txt", "*.TXT", "*.dat", "*.xlsx", "*.XLSX", "*.xlsm", "*.xls",   \
        "*.XLS", "*.ods"

void frc_dialog_tell(GtkWidget *asker, const char *heading, const char *body);
/* The responses end with one that has no id. Cancel is added. The answer is an id. */
void frc_dialog_ask(GtkWidget *asker, const char *heading, const char *body,
                    const FrcResponse *responses, FrcAnswerFunc answered);
/* The answer is a line of text that is not blank. */
void frc_dialog_prompt(GtkWidget *asker, const char *heading, const char *body, const char *text,
                       const char *verb, FrcAnswerFunc answered);

/* In the program that the desktop has for it. */
void frc_dialog_launch_file(GtkWidget *asker, const char *path);

/* The answer is a path. */
void frc_dialog_open_file(GtkWidget *asker, const char *title, const FrcFileKind *kind,
                          FrcAnswerFunc answered);
/* The suggestion is a name or a path, and gets the suffix unless it has it. The answer is always a
 * path that a chooser gave: a name typed without any suffix is offered once more, with this one. */
void frc_dialog_save_file(GtkWidget *asker, const char *title, const char *suggestion,
                          const char *suffix, FrcAnswerFunc answered);
