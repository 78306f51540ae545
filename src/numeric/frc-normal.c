/* The inverse is Wichura 1988, "Algorithm AS 241: The percentage points of the normal
 * distribution", Applied Statistics 37, 477–484. All values take its central branch. The 15 % that
 * lie in the tails are packed together first, so that their costly branch fills whole vectors. */
#include "frc-normal.h"

#include "frc-vector-math.h"

#include <math.h>

enum {
    CHUNK = 1024,
    DOUBLES_PER_VECTOR = 8,
    FLAGS_PER_WORD = 64,
};

typedef struct {
    double numerator[8];
    double denominator[8];
} Rational;

static const Rational CENTRE = {
    {3.3871328727963666080e+0, 1.3314166789178437745e+2, 1.9715909503065514427e+3,
     1.3731693765509461125e+4, 4.5921953931549871457e+4, 6.7265770927008700853e+4,
     3.3430575583588128105e+4, 2.5090809287301226727e+3},
    {1.0, 4.2313330701600911252e+1, 6.8718700749205790830e+2, 5.3941960214247511077e+3,
     2.1213794301586595867e+4, 3.9307895800092710610e+4, 2.8729085735721942674e+4,
     5.2264952788528545610e+3},
};

static const Rational TAIL = {
    {1.42343711074968357734e+0, 4.63033784615654529590e+0, 5.76949722146069140550e+0,
     3.64784832476320460504e+0, 1.27045825245236838258e+0, 2.41780725177450611770e-1,
     2.27238449892691845833e-2, 7.74545014278341407640e-4},
    {1.0, 2.05319162663775882187e+0, 1.67638483018380384940e+0, 6.89767334985100004550e-1,
     1.48103976427480074590e-1, 1.51986665636164571966e-2, 5.47593808499534494600e-4,
     1.05075007164441684324e-9},
};

static const Rational FAR_TAIL = {
    {6.65790464350110377720e+0, 5.46378491116411436990e+0, 1.78482653991729133580e+0,
     2.96560571828504891230e-1, 2.65321895265761230930e-2, 1.24266094738807843860e-3,
     2.71155556874348757815e-5, 2.01033439929228813265e-7},
    {1.0, 5.99832206555887937690e-1, 1.36929880922735805310e-1, 1.48753612908506148525e-2,
     7.86869131145613259100e-4, 1.84631831751005468180e-5, 1.42151175831644588870e-7,
     2.04426310338993978564e-15},
};

/* The centre ends at this |p − ½|. The tails are functions of the depth √(−ln p). */
static const double CENTRE_REACH = 0.425;
static const double CENTRE_REACH_SQUARED = 0.180625;
static const double TAIL_DEPTH = 1.6;
static const double FAR_TAIL_DEPTH = 5;

typedef struct {
    FRC_SIMD_ALIGNED double probabilities[CHUNK];
    FRC_SIMD_ALIGNED double logarithms[CHUNK];
    FRC_SIMD_ALIGNED double z[CHUNK];
    guint16 places[CHUNK];
} Tails;

FRC_KERNEL_INLINE double evaluate(const Rational *rational, double x)
{
    return FRC_POLYNOMIAL(rational->numerator, x) / FRC_POLYNOMIAL(rational->denominator, x);
}

/* The product moves the lowest bit of each of eight bytes into the top byte. */
FRC_KERNEL_INLINE guint64 pack_flags(const guint8 *flags)
{
    guint64 word = 0;
    FRC_UNROLL
    for (guint first = 0; first < FLAGS_PER_WORD; first += 8) {
        guint64 bytes;
        memcpy(&bytes, flags + first, sizeof bytes);
        word |= GUINT64_FROM_LE(bytes) * 0x0102040810204080 >> 56 << first;
    }
    return word;
}

FRC_KERNEL_INLINE guint collect_tails(const double *values, guint count, Tails *tails)
{
    FRC_SIMD_ALIGNED guint8 is_in_tail[CHUNK + FLAGS_PER_WORD];
    for (guint i = 0; i < count; i++)
        is_in_tail[i] = fabs(values[i] - 0.5) > CENTRE_REACH;
    memset(is_in_tail + count, 0, FLAGS_PER_WORD);

    guint found = 0;
    for (guint first = 0; first < count; first += FLAGS_PER_WORD) {
        for (guint64 word = pack_flags(is_in_tail + first); word; word &= word - 1) {
            const guint place = first + __builtin_ctzll(word);
            tails->places[found] = place;
            tails->probabilities[found++] = values[place];
        }
    }
    return found;
}

FRC_KERNEL_INLINE void invert_tails(Tails *tails, guint count)
{
    const guint padded = FRC_SIMD_ROUND_UP(count, DOUBLES_PER_VECTOR);
    for (guint i = count; i < padded; i++)
        tails->probabilities[i] = 0.5;
    for (guint i = 0; i < padded; i++)
        tails->logarithms[i] = MIN(tails->probabilities[i], 1 - tails->probabilities[i]);
    frc_vector_log(tails->logarithms, padded, tails->logarithms);
    for (guint i = 0; i < padded; i++) {
        const double distance = evaluate(&TAIL, sqrt(-tails->logarithms[i]) - TAIL_DEPTH);
        tails->z[i] = copysign(distance, tails->probabilities[i] - 0.5);
    }
}

static double invert_far_tail(double logarithm, double side)
{
    return copysign(evaluate(&FAR_TAIL, sqrt(-logarithm) - FAR_TAIL_DEPTH), side);
}

FRC_KERNEL_INLINE void invert_body(double *values, guint count)
{
    Tails tails;
    const guint n_tails = collect_tails(values, count, &tails);
    invert_tails(&tails, n_tails);
    for (guint i = 0; i < count; i++) {
        const double offset = values[i] - 0.5;
        values[i] = offset * evaluate(&CENTRE, CENTRE_REACH_SQUARED - offset * offset);
    }
    for (guint i = 0; i < n_tails; i++) {
        const gboolean is_far = tails.logarithms[i] < -FAR_TAIL_DEPTH * FAR_TAIL_DEPTH;
        values[tails.places[i]] =
            G_UNLIKELY(is_far) ? invert_far_tail(tails.logarithms[i], tails.z[i]) : tails.z[i];
    }
}

FRC_KERNEL(invert_chunk, invert_body, (double *values, guint count), (values, count))

void frc_normal_invert(double *values, guint count)
{
    for (gsize done = 0; done < count; done += CHUNK)
        invert_chunk(values + done, MIN(CHUNK, count - done));
}

/* (z + 5)·exp(z²/2)·(1 − Φ(z)) is nearly a polynomial in (z − 5)/(z + 5), as in Shepherd and
 * Laframboise 1981. This one interpolates it at the Chebyshev points for 0 ≤ z ≤ 39. */
static const double SCALED_TAIL[] = {
    0.7691930497500629,     -0.6653825028900531,    0.495305615969997,      -0.313533156671641,
    0.16502036616937343,    -0.06911863869712301,   0.020795066820094334,   -0.002993376883613333,
    -0.0007978696113208544, 0.0005448998108227089,  -5.937440617755696e-05, -4.976565041874776e-05,
    1.6676129498416067e-05, 3.9871651229775396e-06, -2.757029083229564e-06, -3.440325800941884e-07,
    4.151939755132271e-07,  4.535955686304061e-08,  -5.12176335203692e-08,  -7.389204600141191e-09,
    2.3520824056657967e-09,
};
static const double SCALED_TAIL_PIVOT = 5;

FRC_KERNEL_INLINE void tail_body(const double *restrict z, guint count, double *restrict tails)
{
    for (guint i = 0; i < count; i++)
        tails[i] = -z[i] * z[i] / 2;
    frc_vector_exp(tails, count, tails);
    for (guint i = 0; i < count; i++) {
        const double inverse = 1 / (fabs(z[i]) + SCALED_TAIL_PIVOT);
        tails[i] *= inverse * FRC_POLYNOMIAL(SCALED_TAIL, 1 - 2 * SCALED_TAIL_PIVOT * inverse);
    }
}

FRC_KERNEL(tail_kernel, tail_body, (const double *z, guint count, double *tails), (z, count, tails))

void frc_normal_tail(const double *z, guint count, double *tails)
{
    tail_kernel(z, count, tails);
}
