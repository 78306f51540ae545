/* fractile-cli experiment: an experiment for a class, without its plots. */
#pragma once

#include "frc-command.h"

/* `words` starts with the command. */
FrcExit frc_experiment_command_execute(char **words);
