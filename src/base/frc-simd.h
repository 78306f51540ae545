/* One loop, compiled for several instruction sets and chosen at run time. The source is the same
 * for all and nothing is fused or reordered, so all give the same digits. */
#pragma once

#include <glib.h>
#include <string.h>

typedef enum {
    FRC_SIMD_BASELINE,
    FRC_SIMD_AVX2,
    FRC_SIMD_AVX512,
    FRC_N_SIMD_LEVELS,
} FrcSimdLevel;

/* The best that the processor has, or less if FRACTILE_SIMD names baseline or avx2. */
FrcSimdLevel frc_simd_get_level(void);
/* For tests. FALSE, and no change, if the processor lacks it. */
gboolean frc_simd_force_level(FrcSimdLevel level);
const char *frc_simd_get_name(FrcSimdLevel level);

/* For the body of a kernel, and for all that it calls. */
#define FRC_KERNEL_INLINE static inline __attribute__((always_inline))
/* Before a short loop of fixed length, so that the loop around it can be vectorised. Clang needs no
 * hint, and would follow this one before inlining has told it the length. */
#ifdef __clang__
#define FRC_UNROLL
#else
#define FRC_UNROLL _Pragma("GCC unroll 32")
#endif

/* A kernel that rounds its work up to whole vectors leaves no slow remainder. */
#define FRC_SIMD_ROUND_UP(count, multiple) (((count) + (multiple)-1) / (multiple) * (multiple))
#define FRC_SIMD_ALIGNED __attribute__((aligned(64)))

FRC_KERNEL_INLINE guint64 frc_bits_of_double(double value)
{
    guint64 bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

FRC_KERNEL_INLINE double frc_double_of_bits(guint64 bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#if defined(__x86_64__) && !defined(_WIN32)
#define FRC_HAS_SIMD_LEVELS 1
#define FRC_TARGET_AVX2 __attribute__((target("avx2")))
#define FRC_TARGET_AVX512 __attribute__((target("avx2,avx512f,avx512dq,avx512vl,avx512bw")))
#else
#define FRC_HAS_SIMD_LEVELS 0
#define FRC_TARGET_AVX2
#define FRC_TARGET_AVX512
#endif

/* Defines the static function `name`, which runs `body` in the best instruction set:
 *
 *   FRC_KERNEL(scale, scale_body, (double *x, guint n), (x, n)) */
#define FRC_KERNEL(name, body, parameters, arguments)                                              \
    FRC_TARGET_AVX2 static void name##_avx2 parameters                                             \
    {                                                                                              \
        body arguments;                                                                            \
    }                                                                                              \
    FRC_TARGET_AVX512 static void name##_avx512 parameters                                         \
    {                                                                                              \
        body arguments;                                                                            \
    }                                                                                              \
    static void name parameters                                                                    \
    {                                                                                              \
        const FrcSimdLevel simd_level = frc_simd_get_level();                                      \
        if (simd_level == FRC_SIMD_AVX512)                                                         \
            name##_avx512 arguments;                                                               \
        else if (simd_level == FRC_SIMD_AVX2)                                                      \
            name##_avx2 arguments;                                                                 \
        else                                                                                       \
            body arguments;                                                                        \
    }
