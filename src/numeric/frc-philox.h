/* The counter-based generator Philox4x32-10: Salmon, Moraes, Dror and Shaw 2011. */
#pragma once

#include <glib.h>

#define FRC_PHILOX_WORDS 4
/* The count of counters is rounded up to a multiple of this. */
#define FRC_PHILOX_BATCH 16

/* The key, and the middle words of the counter. Its first word counts and its last is 0. */
typedef struct {
    guint64 key;
    guint32 stream;
    guint32 purpose;
} FrcPhilox;

/* Writes the words of each counter in turn. */
void frc_philox_generate(FrcPhilox self, guint32 first, guint count, guint32 *words);
