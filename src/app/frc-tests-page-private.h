#pragma once

#include "frc-grid.h"
#include "frc-notice.h"
#include "frc-plot-card.h"
#include "frc-tests-page.h"

/* Tests on their way in. This waits while the user answers a question. */
typedef struct {
    char *text; /* from the clipboard; NULL for a file */
    gboolean is_new;
    gboolean wants_dialog;
} FrcIntake;

struct _FrcTestsPage {
    GtkBox parent_instance;
    GtkStack *source;
    FrcGrid *grid;
    GtkButton *exclude_button;
    GtkToggleButton *filter_button;
    AdwBin *filters;
    FrcNotice *statement_notice;
    GtkLabel *remark;
    GtkBox *statement;
    FrcPlotCard *diagram;
    GtkBox *key_figures;
    FrcNotice *notice;
    FrcNotice *import_notice;
    GMenuModel *cell_menu;
    GMenuModel *column_menu;

    FrcDocument *document;
    GSimpleActionGroup *actions;
    gboolean wants_statement; /* though nothing is stated yet */
    gboolean sorts_ratio_down;
    FrcIntake intake;
};

/* frc-tests-actions.c */
void frc_tests_page_add_actions(FrcTestsPage *self);
void frc_tests_page_update_actions(FrcTestsPage *self);

/* frc-tests-intake.c */
void frc_tests_page_import_clipboard(FrcTestsPage *self);
void frc_tests_page_match_columns(FrcTestsPage *self);
void frc_tests_page_choose_table(FrcTestsPage *self);
