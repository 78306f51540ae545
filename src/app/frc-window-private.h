#pragma once

#include "frc-autosave.h"
#include "frc-calibration-page.h"
#include "frc-help-window.h"
#include "frc-job.h"
#include "frc-lecture-window.h"
#include "frc-model-page.h"
#include "frc-notice.h"
#include "frc-pages.h"
#include "frc-result-bar.h"
#include "frc-review-page.h"
#include "frc-start-page.h"
#include "frc-studies-page.h"
#include "frc-tests-page.h"
#include "frc-toast.h"
#include "frc-window.h"

typedef struct FrcOpening FrcOpening;
typedef void (*FrcWindowFunc)(FrcWindow *self);

struct _FrcWindow {
    AdwApplicationWindow parent_instance;
    GtkStack *screens;
    GtkStack *titles;
    GtkWidget *open_button;
    GtkWidget *save_button;
    GtkWidget *report_button;
    GtkWidget *history_buttons;
    GtkLabel *name;
    GMenu *recent_menu;
    GtkWidget *opening_bar;
    GtkLabel *opening_label;
    FrcNotice *draft_notice;
    FrcToast *toast;
    FrcStartPage *start_page;
    AdwViewStack *pages;
    FrcTestsPage *tests_page;
    FrcModelPage *model_page;
    FrcCalibrationPage *calibration_page;
    FrcStudiesPage *studies_page;
    FrcReviewPage *review_page;
    FrcResultBar *result_bar;

    FrcDocument *document;
    FrcAutosave *autosave;
    char *chosen_draft; /* the id that a question is about */
    GStrv recent;       /* the paths on show */
    char *suggested_name;
    char *path_to_open;
    FrcOpening *opening;        /* while a file is read */
    char *path_in_conflict;     /* while the user is asked whether to overwrite it */
    char *checksum_to_replace;  /* of the only version that the save may overwrite */
    char *path_to_save;         /* while a save waits for the results */
    FrcWindowFunc after_saving; /* what the question about unsaved work has held up */
    gboolean checks_claims;     /* of a dossier that has been opened and not yet edited */
    FrcLectureWindow *lecture;  /* NULL unless it is open, like the next */
    FrcHelpWindow *help;
    FrcJob *report_job;
    char *report_path; /* of the last report that was saved */
};

/* frc-window.c */
void frc_window_show_start(FrcWindow *self);
void frc_window_show_page(FrcWindow *self, FrcPage page);
/* Opens the document at its tests. */
void frc_window_show_document(FrcWindow *self);
/* The same, but a dossier that has studies alone shows them. */
void frc_window_show_subject(FrcWindow *self);
gboolean frc_window_has_document(const FrcWindow *self);
gboolean frc_window_is_on_page(const FrcWindow *self, FrcPage page);
/* Rich text. */
void frc_window_toast(FrcWindow *self, const char *message);
char *frc_window_dup_name(const FrcWindow *self);

/* frc-window-actions.c */
void frc_window_add_actions(FrcWindow *self);
void frc_window_update_actions(FrcWindow *self);

/* frc-window-companions.c */
void frc_window_present_steps(FrcWindow *self);
void frc_window_present_experiment(FrcWindow *self, GVariant *index);
/* On the page at hand. */
void frc_window_show_help(FrcWindow *self);
void frc_window_show_help_on(FrcWindow *self, GVariant *topic);
void frc_window_close_companions(FrcWindow *self);

/* frc-window-drop.c */
void frc_window_accept_drops(FrcWindow *self);

/* frc-window-open.c */
void frc_window_choose_file(FrcWindow *self);
/* Ends in frc_window_take_draft() or frc_window_refuse_draft(). */
void frc_window_read_draft(FrcWindow *self, FrcDraftFile *draft);
void frc_window_cancel_opening(FrcWindow *self);

/* frc-window-report.c */
void frc_window_save_report(FrcWindow *self);
void frc_window_print_report(FrcWindow *self);
void frc_window_cancel_report(FrcWindow *self);
void frc_window_open_report(FrcWindow *self);

/* frc-window-drafts.c */
void frc_window_keep_drafts(FrcWindow *self);
/* On the start page. */
void frc_window_show_drafts(FrcWindow *self);
/* Asks, if the file that has just been opened has one. */
void frc_window_offer_draft_of_file(FrcWindow *self);
void frc_window_take_draft(FrcWindow *self, FrcDraftFile *draft, const FrcWork *work);
void frc_window_refuse_draft(FrcWindow *self, const FrcDraftFile *draft, const GError *error);

/* frc-window-files.c */
void frc_window_save(FrcWindow *self);
void frc_window_save_as(FrcWindow *self);
/* Call at each change of the document. */
void frc_window_continue_saving(FrcWindow *self);
/* Calls `next` at once, or when the user has saved or given up the unsaved work. */
void frc_window_guard_work(FrcWindow *self, FrcWindowFunc next);
void frc_window_show_recent(FrcWindow *self);
