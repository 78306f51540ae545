/* The styles of an .ods file that hide a sheet, strike through text, or raise or lower it. */
#pragma once

#include "frc-fonts.h"
#include "frc-xml-stream.h"

typedef struct FrcOdsStyles FrcOdsStyles;

FrcOdsStyles *frc_ods_styles_new(void);
void frc_ods_styles_free(FrcOdsStyles *self);

/* For each element inside a list of styles. */
void frc_ods_styles_start(FrcOdsStyles *self, FrcXmlStream *stream, const char *name);
/* `name` may be NULL in both. */
gboolean frc_ods_styles_hides_sheet(const FrcOdsStyles *self, const char *name);
FrcFont frc_ods_styles_get_font(const FrcOdsStyles *self, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcOdsStyles, frc_ods_styles_free)
