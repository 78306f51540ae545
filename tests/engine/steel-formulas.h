/* Two rules of EN 1993-1-1 for I-sections, for the tests and the benchmark of the evaluator. */
#pragma once

#include "frc-formula.h"

enum {
    STEEL_RANDOM_INPUTS = 6, /* the first ones */
    STEEL_INPUTS = 9
};

/* The last two inputs place the load: slenderness and imperfection factor, or two angles. */
static const FrcFormulaInput steel_inputs[STEEL_INPUTS] = {
    {"b", FALSE}, {"h", FALSE}, {"tf", FALSE}, {"tw", FALSE}, {"fy", FALSE},
    {"E", FALSE}, {"r", FALSE}, {"p", FALSE},  {"q", FALSE},
};
static const double ipe_160[STEEL_INPUTS] = {82, 160, 7.4, 5, 235, 210000, 9, 1, 0.34};
static const double hea_300[STEEL_INPUTS] = {300, 290, 14, 8.5, 235, 210000, 27, 0.6, 0.7};

/* Flexural buckling about the weak axis, 6.3.1.2. */
#define BUCKLING_FORMULA                                                                           \
    "A = 2*tf*b + (h - 2*tf)*tw + (4 - pi)*r^2\n"                                                  \
    "Iz = (2*tf*b^3 + (h - 2*tf)*tw^3)/12 + 0.03*r^4 + 0.2146*r^2*(tw + 0.4468*r)^2\n"             \
    "L = p*nominal(pi*sqrt(E*Iz/(A*fy)))\n"                                                        \
    "lambda = L/pi*sqrt(A*fy/(E*Iz))\n"                                                            \
    "Phi = 0.5*(1 + q*(lambda - 0.2) + lambda^2)\n"                                                \
    "chi = min(1, 1/(Phi + sqrt(Phi^2 - lambda^2)))\n"                                             \
    "Nb = chi*A*fy\n"

/* Axial force and biaxial bending, 6.2.9.1, to be solved for Lambda. */
#define INTERACTION_FORMULA(loads)                                                                 \
    "A = 2*tf*b + (h - 2*tf)*tw + (4 - pi)*r^2\n"                                                  \
    "Wy = tw*h^2/4 + (b - tw)*(h - tf)*tf + (4 - pi)/2*r^2*(h - 2*tf) + (3*pi - 10)/3*r^3\n"       \
    "Wz = b^2*tf/2 + (h - 2*tf)/4*tw^2 + (10/3 - pi)*r^3 + (2 - pi/2)*tw*r^2\n" loads              \
    "n = N/(A*fy)\n"                                                                               \
    "a = min(0.5, (A - 2*b*tf)/A)\n"                                                               \
    "MNy = Wy*fy*min(1, (1 - n)/(1 - 0.5*a))\n"                                                    \
    "MNz = Wz*fy*if(n <= a, 1, 1 - ((n - a)/(1 - a))^2)\n"                                         \
    "utilisation = if(n >= 1, 1 + n, (My/MNy)^2 + (Mz/MNz)^max(1, 5*n))\n"
#define ALL_FORCES_RISE                                                                            \
    "N = Lambda*sin(q)*nominal(A*fy)\n"                                                            \
    "My = Lambda*cos(q)*cos(p)*nominal(Wy*fy)\n"                                                   \
    "Mz = Lambda*cos(q)*sin(p)*nominal(Wz*fy)\n"
#define MOMENTS_RISE                                                                               \
    "N = 0.6*nominal(A*fy)\n"                                                                      \
    "My = Lambda*cos(p)*nominal(Wy*fy)\n"                                                          \
    "Mz = Lambda*sin(p)*nominal(Wz*fy)\n"
