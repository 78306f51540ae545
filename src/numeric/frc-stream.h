/* Random numbers that are a pure function of seed, stream and index. Any thread can draw any
 * part of a stream, so the digits cannot depend on how the work is shared out. */
#pragma once

#include <glib.h>

/* Stored with simulated results. Raise it with any change that alters the numbers drawn. */
#define FRC_SAMPLER_VERSION 2

#define FRC_PERMUTATION_ROUNDS 8

typedef enum {
    FRC_SAMPLING_LATIN_HYPERCUBE,
    FRC_SAMPLING_RANDOM,
} FrcSampling;

typedef struct {
    FrcSampling sampling;
    guint64 seed;
    guint32 number;
    guint32 length;
    /* The strata lie in a rectangle whose count of columns is 2^column_bits. */
    guint column_bits;
    guint16 columns;
    guint16 rows;
    guint16 round_keys[FRC_PERMUTATION_ROUNDS][2];
} FrcStream;

/* Streams with different numbers are independent. The length is from 1 to 2³⁰. */
FrcStream frc_stream_make(FrcSampling sampling, guint64 seed, guint32 number, guint32 length);
/* Values strictly between 0 and 1. */
void frc_stream_draw_uniform(const FrcStream *self, guint32 first, guint count, double *values);
void frc_stream_draw_normal(const FrcStream *self, guint32 first, guint count, double *values);
