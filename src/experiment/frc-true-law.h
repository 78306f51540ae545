/* The law that an experiment's invented data follow. It has the mean 1. */
#pragma once

#include "frc-distribution.h"
#include "frc-option.h"

typedef enum {
    FRC_TRUE_LOGNORMAL,
    FRC_TRUE_WEIBULL,
    FRC_N_TRUE_LAWS,
} FrcTrueLaw;

extern const FrcChoice frc_true_law_choices[FRC_N_TRUE_LAWS];

FrcDistribution frc_true_law_make(FrcTrueLaw law, double cov);
double frc_true_law_get_share_below(const FrcDistribution *law, double x);
/* Of the law times an independent lognormal factor with the mean 1 and this CoV. */
double frc_true_law_get_product_share_below(const FrcDistribution *law, double cov, double x);
/* The value that the standard normal z stands for, for the same product. */
double frc_true_law_get_product_at(const FrcDistribution *law, double cov, double z);
