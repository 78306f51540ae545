/* Keys and clicks that a seed chooses. */
#pragma once

#include "driver.h"

/* A key, a held key, a click or a drag, at times straight after some typing. */
void send_random_input(GRand *random);
/* Until the next input would find the same widgets in the same places on any machine. */
void wait_for_stillness(void);
/* For the log, which --verbose and a failure show. */
void note_step(const char *kind, const char *detail);
