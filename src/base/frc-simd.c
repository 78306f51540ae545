#include "frc-simd.h"

enum {
    UNDECIDED = -1
};

static int chosen_level = UNDECIDED;

const char *frc_simd_get_name(FrcSimdLevel level)
{
    static const char *const names[FRC_N_SIMD_LEVELS] = {
        [FRC_SIMD_BASELINE] = "baseline", [FRC_SIMD_AVX2] = "avx2", [FRC_SIMD_AVX512] = "avx512"};
    return names[level];
}

static FrcSimdLevel find_best_level(void)
{
#if FRC_HAS_SIMD_LEVELS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
        return FRC_SIMD_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return FRC_SIMD_AVX2;
#endif
    return FRC_SIMD_BASELINE;
}

static FrcSimdLevel choose_level(void)
{
    const FrcSimdLevel best = find_best_level();
    for (FrcSimdLevel level = 0; level < best; level++) {
        if (g_strcmp0(g_getenv("FRACTILE_SIMD"), frc_simd_get_name(level)) == 0)
            return level;
    }
    return best;
}

FrcSimdLevel frc_simd_get_level(void)
{
    if (g_atomic_int_get(&chosen_level) == UNDECIDED)
        g_atomic_int_set(&chosen_level, choose_level());
    return g_atomic_int_get(&chosen_level);
}

gboolean frc_simd_force_level(FrcSimdLevel level)
{
    if (level > find_best_level())
        return FALSE;
    g_atomic_int_set(&chosen_level, level);
    return TRUE;
}
