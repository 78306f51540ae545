/* A list of the dossier to be edited, one row a record: filters, correlations and the like. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_RECORD_LIST (frc_record_list_get_type())
G_DECLARE_FINAL_TYPE(FrcRecordList, frc_record_list, FRC, RECORD_LIST, GtkBox)

GtkWidget *frc_record_list_new(FrcDocument *document, FrcPart part, FrcElement element);
