/* One card of a step: a method's lines, and the options that act on them. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_CARD_VIEW (frc_card_view_get_type())
G_DECLARE_FINAL_TYPE(FrcCardView, frc_card_view, FRC, CARD_VIEW, GtkBox)

/* Hides itself for NULL and for a card that will stay empty. */
void frc_card_view_show(FrcCardView *self, FrcDocument *document, const FrcCard *card,
                        gboolean is_stale);
