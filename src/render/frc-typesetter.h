/* Lays out short pieces of text for any Cairo target, and remembers them: the same symbols and
 * ticks come back at every edit. Sizes are in the target's units. For one thread only. */
#pragma once

#include <pango/pangocairo.h>

typedef struct FrcTypesetter FrcTypesetter;

/* `family` is the font of all that is not a formula. */
FrcTypesetter *frc_typesetter_new(const char *family);
/* Knows no pixels, and has fonts of its own, so that it may be handed to another thread. */
FrcTypesetter *frc_typesetter_new_for_paper(const char *family);
void frc_typesetter_free(FrcTypesetter *self);

typedef struct {
    PangoLayout *layout;
    double width;
    double height;
    double baseline; /* below the top */
} FrcLabel;

/* A label is valid until frc_typesetter_trim(). Reference its layout to keep it longer. */
FrcLabel frc_typesetter_set_markup(FrcTypesetter *self, const char *markup, double size);
FrcLabel frc_typesetter_set_text(FrcTypesetter *self, const char *rich, double size);
/* For the caller to change and to free. */
PangoLayout *frc_typesetter_create_layout(const FrcTypesetter *self, const char *markup,
                                          double size);
/* Forgets the labels if there are many. Call before a drawing, never during one. */
void frc_typesetter_trim(FrcTypesetter *self);

/* x and y are the top left corner. */
void frc_label_show(const FrcLabel *self, cairo_t *cr, double x, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcTypesetter, frc_typesetter_free)
