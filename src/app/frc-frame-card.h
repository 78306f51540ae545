/* The portal frame on the Model page: its drawing beside its sections and supports. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FRAME_CARD (frc_frame_card_get_type())
G_DECLARE_FINAL_TYPE(FrcFrameCard, frc_frame_card, FRC, FRAME_CARD, GtkBox)

/* The dossier must have a frame. */
GtkWidget *frc_frame_card_new(FrcDocument *document);
