#pragma once

#include "frc-arguments.h"

/* Reads the input, calibrates, and saves and prints. FALSE after it has said what was wrong. */
gboolean frc_command_execute(const FrcArguments *arguments);
