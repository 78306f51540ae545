/* A message that floats at the foot of the window. A new message takes the place of the old one.
 *
 * AdwToastOverlay cannot be used: libadwaita 1.2 frees a toast that is dismissed while it still
 * slides in, by the program or by a click, and crashes when that animation ends. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_TOAST (frc_toast_get_type())
G_DECLARE_FINAL_TYPE(FrcToast, frc_toast, FRC, TOAST, AdwBin)

/* Rich text, which goes by itself. */
void frc_toast_show(FrcToast *self, const char *message);
/* This one stays until it is answered or hidden. The action is a detailed name. */
void frc_toast_offer(FrcToast *self, const char *message, const char *button, const char *action);
gboolean frc_toast_is_offering(const FrcToast *self, const char *action);
void frc_toast_hide(FrcToast *self);

/* For the messages to come. With 0 they stay until frc_toast_expire() is called. */
void frc_toast_set_duration(FrcToast *self, guint milliseconds);
/* Hides a message that would go by itself. */
void frc_toast_expire(FrcToast *self);
