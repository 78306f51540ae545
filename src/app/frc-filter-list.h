/* The filters that choose which tests count, to be edited. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FILTER_LIST (frc_filter_list_get_type())
G_DECLARE_FINAL_TYPE(FrcFilterList, frc_filter_list, FRC, FILTER_LIST, GtkBox)

GtkWidget *frc_filter_list_new(FrcDocument *document);
