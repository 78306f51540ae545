/* The presentation: the dossier's steps and studies, and after them the experiments. It is a window
 * of its own, so that it can stand on the projector while the dossier stays on the laptop. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_LECTURE_WINDOW (frc_lecture_window_get_type())
G_DECLARE_FINAL_TYPE(FrcLectureWindow, frc_lecture_window, FRC, LECTURE_WINDOW, AdwWindow)

/* `commands` are those of the dossier's window. */
FrcLectureWindow *frc_lecture_window_new(FrcDocument *document, GActionGroup *commands);
/* Studies are numbered on from the steps. With none of either, the first experiment shows. */
void frc_lecture_window_show_step(FrcLectureWindow *self, guint index);
void frc_lecture_window_show_experiment(FrcLectureWindow *self, guint index);
