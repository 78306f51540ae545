/* Says what the column of a filter holds, so that the user knows what to type. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FILTER_REMARK (frc_filter_remark_get_type())
G_DECLARE_FINAL_TYPE(FrcFilterRemark, frc_filter_remark, FRC, FILTER_REMARK, AdwBin)

GtkWidget *frc_filter_remark_new(FrcDocument *document, guint filter);
