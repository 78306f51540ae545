#pragma once

#include "frc-grid.h"
#include "frc-import.h"
#include "frc-notice.h"
#include "frc-plot-card.h"
#include "frc-tests-page.h"

/* Text on its way into the tests. It waits here while the user answers a question. */
typedef struct {
    char *text;
    char *file_name; /* NULL for the clipboard */
    gboolean is_new;
    FrcDecimalSign sign;
    FrcImport import;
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
void frc_intake_clear(FrcIntake *self);
void frc_tests_page_choose_table(FrcTestsPage *self);
