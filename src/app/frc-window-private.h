#pragma once

#include "frc-calibration-page.h"
#include "frc-model-page.h"
#include "frc-pages.h"
#include "frc-result-bar.h"
#include "frc-start-page.h"
#include "frc-studies-page.h"
#include "frc-tests-page.h"
#include "frc-window.h"

typedef void (*FrcWindowFunc)(FrcWindow *self);

struct _FrcWindow {
    AdwApplicationWindow parent_instance;
    GtkStack *screens;
    GtkStack *titles;
    GtkWidget *save_button;
    GtkWidget *history_buttons;
    GtkLabel *name;
    GMenu *recent_menu;
    AdwToastOverlay *toasts;
    FrcStartPage *start_page;
    AdwViewStack *pages;
    FrcTestsPage *tests_page;
    FrcModelPage *model_page;
    FrcCalibrationPage *calibration_page;
    FrcStudiesPage *studies_page;
    FrcResultBar *result_bar;

    FrcDocument *document;
    AdwToast *toast;
    GStrv recent; /* the paths on show */
    char *suggested_name;
    char *path_to_open;
    char *path_to_save;         /* while a save waits for the results */
    FrcWindowFunc after_saving; /* what the question about unsaved work has held up */
};

/* frc-window.c */
void frc_window_show_start(FrcWindow *self);
void frc_window_show_page(FrcWindow *self, FrcPage page);
/* Opens the document at its tests. */
void frc_window_show_document(FrcWindow *self);
gboolean frc_window_has_document(const FrcWindow *self);
/* Rich text. */
void frc_window_toast(FrcWindow *self, const char *message);
char *frc_window_dup_name(const FrcWindow *self);

/* frc-window-actions.c */
void frc_window_add_actions(FrcWindow *self);
void frc_window_update_actions(FrcWindow *self);

/* frc-window-files.c */
void frc_window_choose_file(FrcWindow *self);
void frc_window_save(FrcWindow *self);
void frc_window_save_as(FrcWindow *self);
/* Call at each change of the document. */
void frc_window_continue_saving(FrcWindow *self);
/* Calls `next` at once, or when the user has saved or given up the unsaved work. */
void frc_window_guard_work(FrcWindow *self, FrcWindowFunc next);
void frc_window_show_recent(FrcWindow *self);
