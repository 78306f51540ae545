#include "frc-philox.h"

#include "frc-simd.h"

#include <Random123/philox.h>

static void generate_baseline(FrcPhilox self, guint32 first, guint count, guint32 *words)
{
    const philox4x32_key_t key = {{(guint32)self.key, (guint32)(self.key >> 32)}};
    for (gsize i = 0; i < count; i++) {
        const philox4x32_ctr_t counter = {{first + (guint32)i, self.stream, self.purpose, 0}};
        const philox4x32_ctr_t bits = philox4x32(counter, key);
        FRC_UNROLL
        for (gsize word = 0; word < FRC_PHILOX_WORDS; word++)
            words[i * FRC_PHILOX_WORDS + word] = bits.v[word];
    }
}

#if FRC_HAS_SIMD_LEVELS
#include <immintrin.h>

/* Compilers spend most of the loop above on widening and narrowing. Here each word stays in the low
 * half of a 64-bit lane, where the multiplication takes it from; the high half is ignored. */

enum {
    ROUNDS = 10
};

static inline guint32 round_key(FrcPhilox self, guint round, guint half)
{
    return (guint32)(self.key >> 32 * half) + round * (half ? PHILOX_W32_1 : PHILOX_W32_0);
}

/* Turns the four words of the counters in `v` into those of the outputs. */
#define RUN_ROUNDS(self, v, multiply, broadcast, shift_right)                                      \
    FRC_UNROLL                                                                                     \
    for (guint round = 0; round < ROUNDS; round++) {                                               \
        const __auto_type front = multiply((v)[0], broadcast(PHILOX_M4x32_0));                     \
        const __auto_type back = multiply((v)[2], broadcast(PHILOX_M4x32_1));                      \
        (v)[0] = shift_right(back, 32) ^ (v)[1] ^ broadcast(round_key(self, round, 0));            \
        (v)[1] = back;                                                                             \
        (v)[2] = shift_right(front, 32) ^ (v)[3] ^ broadcast(round_key(self, round, 1));           \
        (v)[3] = front;                                                                            \
    }

FRC_TARGET_AVX2 static void generate_avx2(FrcPhilox self, guint32 first, guint count,
                                          guint32 *words)
{
    /* In the order that the final interleaving undoes. */
    const __m256i offsets = _mm256_setr_epi64x(0, 2, 1, 3);
    for (gsize i = 0; i < count; i += 4) {
        __m256i v[] = {offsets + (gint64)(first + i), _mm256_set1_epi64x(self.stream),
                       _mm256_set1_epi64x(self.purpose), _mm256_setzero_si256()};
        RUN_ROUNDS(self, v, _mm256_mul_epu32, _mm256_set1_epi64x, _mm256_srli_epi64)
        const __m256i front = _mm256_blend_epi32(v[0], _mm256_slli_epi64(v[1], 32), 0xaa);
        const __m256i back = _mm256_blend_epi32(v[2], _mm256_slli_epi64(v[3], 32), 0xaa);
        __m256i *out = (__m256i *)(words + i * FRC_PHILOX_WORDS);
        _mm256_storeu_si256(out, _mm256_unpacklo_epi64(front, back));
        _mm256_storeu_si256(out + 1, _mm256_unpackhi_epi64(front, back));
    }
}

FRC_TARGET_AVX512 static void generate_avx512(FrcPhilox self, guint32 first, guint count,
                                              guint32 *words)
{
    const __m512i offsets = _mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7);
    for (gsize i = 0; i < count; i += 8) {
        __m512i v[] = {offsets + (gint64)(first + i), _mm512_set1_epi64(self.stream),
                       _mm512_set1_epi64(self.purpose), _mm512_setzero_si512()};
        RUN_ROUNDS(self, v, _mm512_mul_epu32, _mm512_set1_epi64, _mm512_srli_epi64)
        const __m512i front = _mm512_mask_blend_epi32(0xaaaa, v[0], _mm512_slli_epi64(v[1], 32));
        const __m512i back = _mm512_mask_blend_epi32(0xaaaa, v[2], _mm512_slli_epi64(v[3], 32));
        __m512i *out = (__m512i *)(words + i * FRC_PHILOX_WORDS);
        _mm512_storeu_si512(out, _mm512_unpacklo_epi64(front, back));
        _mm512_storeu_si512(out + 1, _mm512_unpackhi_epi64(front, back));
    }
}
#endif

void frc_philox_generate(FrcPhilox self, guint32 first, guint count, guint32 *words)
{
    const guint padded = FRC_SIMD_ROUND_UP(count, FRC_PHILOX_BATCH);
#if FRC_HAS_SIMD_LEVELS
    const FrcSimdLevel level = frc_simd_get_level();
    if (level == FRC_SIMD_AVX512)
        generate_avx512(self, first, padded, words);
    else if (level == FRC_SIMD_AVX2)
        generate_avx2(self, first, padded, words);
    else
        generate_baseline(self, first, padded, words);
#else
    generate_baseline(self, first, padded, words);
#endif
}
