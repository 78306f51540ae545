/* A model that is a frame, on the sheet. All of it is at the mean values. */
#pragma once

#include "frc-model.h"
#include "frc-wording.h"

/* These two need a model that is valid. */
void frc_frame_add_lines(const FrcModel *model, FrcSheet *sheet, FrcCard *card);
void frc_frame_add_checks(const FrcModel *model, FrcSheet *sheet, FrcStep *step);
/* Appends as many FrcFigure as the frame's analysis allows, all with the id "frame". */
void frc_frame_draw(const FrcModel *model, FrcSheet *sheet, GPtrArray *figures);

/* Such as "Right column, out of the plane". */
const char *frc_frame_name_check(const FrcMemberCheck *check, FrcSheet *sheet);
