#pragma once

#include "frc-experiment-view.h"
#include "frc-lecture-window.h"
#include "frc-result-bar.h"
#include "frc-slide-view.h"

struct _FrcLectureWindow {
    AdwWindow parent_instance;
    GtkDropDown *chooser;
    GtkLabel *clause;
    GtkLabel *progress;
    FrcSlideView *slide_view;
    FrcExperimentView *experiment_view;
    FrcResultBar *result_bar;
    GtkWidget *curtain;

    FrcDocument *document;
    gboolean is_at_experiment;
    guint index; /* among the steps and studies, or among the experiments */
    guint revealed;
    gboolean is_updating;
    gboolean is_tabbing; /* the arrows then belong to the control that has the focus */
    GtkCssProvider *type_size;
    guint resizing;
};

/* frc-lecture-window.c */
/* By one line or one count of draws, and on to the next slide when there is none left. */
void frc_lecture_window_advance(FrcLectureWindow *self, gboolean is_forward);
void frc_lecture_window_turn(FrcLectureWindow *self, gboolean is_forward);
void frc_lecture_window_reveal(FrcLectureWindow *self, guint count);

/* frc-lecture-window-keys.c */
void frc_lecture_window_add_keys(FrcLectureWindow *self);
