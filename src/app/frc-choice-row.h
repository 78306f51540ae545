/* A row of a list that offers something: a title, a line about it, and an icon or a button. */
#pragma once

#include "frc-ui.h"

/* The texts wrap. AdwActionRow would do too, but GTK takes 20 ms to lay out each that wraps. */
GtkWidget *frc_choice_row_new(const char *title_markup, const char *subtitle_markup,
                              GtkWidget *suffix);
/* Shortens both texts to one line each, for paths. */
void frc_choice_row_keep_short(GtkWidget *row);
