/* Standard output and standard error, always in UTF-8. */
#pragma once

#include "frc-job.h"

/* FALSE if the text could not be written, as on a full disk. */
gboolean frc_console_print(const char *text);
/* `file` may be NULL, and `line` 0. */
void frc_console_complain(const char *file, guint line, const char *message);

/* Shows a job's progress once it has run for a while, and only on a terminal. */
typedef struct FrcProgressMeter FrcProgressMeter;

FrcProgressMeter *frc_progress_meter_start(FrcJob *job);
void frc_progress_meter_stop(FrcProgressMeter *self);
