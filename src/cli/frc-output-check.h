/* Whether the files that a command is to write are named in a way that loses nothing. */
#pragma once

#include "frc-arguments.h"

/* FALSE after a complaint. */
gboolean frc_output_check(const FrcArguments *arguments);
