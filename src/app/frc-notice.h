/* A strip that says what is needed, doubtful or wrong, with a button that leads to the remedy. */
#pragma once

#include "frc-ui.h"

typedef enum {
    FRC_NOTICE_HINT,
    FRC_NOTICE_WARNING,
    FRC_NOTICE_ERROR,
} FrcNoticeKind;

#define FRC_TYPE_NOTICE (frc_notice_get_type())
G_DECLARE_FINAL_TYPE(FrcNotice, frc_notice, FRC, NOTICE, GtkBox)

/* Rich text. With NULL the notice hides. */
void frc_notice_show(FrcNotice *self, FrcNoticeKind kind, const char *message);
void frc_notice_show_problem(FrcNotice *self, const FrcProblem *problem);
/* A detailed action name. With NULL there is no button. */
void frc_notice_offer(FrcNotice *self, const char *label, const char *action);

/* Hundreds of groups can raise thousands of warnings. A list shows this many, and then says so. */
#define FRC_MAX_LISTED_WARNINGS 60
char *frc_notice_dup_overflow(guint rest);
/* Fills the box with a notice for each warning of the step, up to `most`. */
void frc_notices_show_warnings(GtkBox *box, const FrcSheet *sheet, guint step, guint most);
