/* The options of the virtual tests and of the portal frame. */
#include "frc-option-table.h"

static const FrcChoice GRADES[] = {
    [FRC_GRADE_S235] = {"S235", N_("S235"), N_("The mean is 300 MPa, after Huemer.")},
    [FRC_GRADE_S275] = {"S275", N_("S275"), N_("The bias is 1.25, after EN 1993-1-1:2022.")},
    [FRC_GRADE_S355] = {"S355", N_("S355"), N_("The bias is 1.20, after EN 1993-1-1:2022.")},
    [FRC_GRADE_OWN] = {"own", N_("Your own"), N_("Give the specimens a variable $f_y$.")},
};

static const FrcChoice AXES[] = {
    [FRC_BUCKLING_WEAK] = {"z", N_("Weak axis $z$"), NULL},
    [FRC_BUCKLING_STRONG] = {"y", N_("Strong axis $y$"), NULL},
};

static const FrcChoice SIDES[] = {
    [FRC_ECCENTRICITY_ADVERSE] = {"adverse", N_("Adverse"), N_("It always adds to the bow.")},
    [FRC_ECCENTRICITY_RANDOM] = {"random", N_("Either side"),
                                 N_("It offsets the bow in half of the tests.")},
};

static const FrcChoice FEET[] = {
    [FRC_FEET_PINNED] = {"pinned", N_("Pinned"), NULL},
    [FRC_FEET_FIXED] = {"fixed", N_("Fixed"), NULL},
};

static const FrcChoice HINGES[] = {
    [FRC_HINGES_NONE] = {"none", N_("None"), NULL},
    [FRC_HINGES_RIDGE] = {"ridge", N_("At the ridge"), NULL},
    [FRC_HINGES_EAVES] = {"eaves", N_("At both eaves"), N_("This needs fixed feet.")},
};

#define TESTS(...) FIELD(FRC_ELEMENT_VIRTUAL_TESTS, FrcVirtualTests, __VA_ARGS__)
#define FRAME(...) FIELD(FRC_ELEMENT_PORTAL_FRAME, FrcPortalFrame, __VA_ARGS__)
#define RESTRAINTS .range = {.min = 0, .max = 7}

const FrcOption frc_steel_options[FRC_N_OPTIONS] = {
    [FRC_OPTION_STEEL] = {TESTS(CHOICE, "steel", steel), .fallback = "S235", CHOICES(GRADES),
                          .label = N_("Steel")},
    [FRC_OPTION_BUCKLING_AXIS] = {TESTS(CHOICE, "axis", axis), .fallback = "z", CHOICES(AXES),
                                  .label = N_("Buckling about")},
    [FRC_OPTION_SLENDERNESSES] =
        {
            TESTS(TEXT, "slendernesses", slendernesses),
            .fallback = "0.5 1 1.5",
            .label = N_("Slendernesses"),
            .help = N_("Nominal values of $\\bar{λ}$, with blanks between."),
        },
    [FRC_OPTION_SPECIMEN_COUNT] =
        {
            TESTS(INTEGER, "count", count),
            .fallback = "40",
            .range = {.min = 1, .max = 500},
            .label = N_("Tests at each"),
        },
    [FRC_OPTION_ECCENTRICITY] = {TESTS(CHOICE, "eccentricity", side), .fallback = "adverse",
                                 CHOICES(SIDES), .label = N_("Eccentricity")},
    [FRC_OPTION_SPECIMEN_SEED] =
        {
            TESTS(INTEGER, "seed", seed),
            .fallback = "1",
            .range = {.min = 0, .max = 0x1p53, .excludes_max = TRUE},
            .label = N_("Seed"),
        },

    [FRC_OPTION_FEET] = {FRAME(CHOICE, "feet", feet), .fallback = "pinned", CHOICES(FEET),
                         .label = N_("Feet")},
    [FRC_OPTION_HINGES] = {FRAME(CHOICE, "hinges", hinges), .fallback = "none", CHOICES(HINGES),
                           .label = N_("Hinges")},
    [FRC_OPTION_COLUMN_RESTRAINTS] = {FRAME(INTEGER, "column-restraints", column_restraints),
                                      .fallback = "0", RESTRAINTS,
                                      .label = N_("Restraints of a column")},
    [FRC_OPTION_RAFTER_RESTRAINTS] =
        {
            FRAME(INTEGER, "rafter-restraints", rafter_restraints),
            .fallback = "0",
            RESTRAINTS,
            .label = N_("Restraints of a rafter"),
            .help = N_("Lateral ones, evenly spaced between the ends, which are always held."),
        },
    [FRC_OPTION_FRAME_ELEMENTS] =
        {
            FRAME(INTEGER, "elements", elements),
            .fallback = "8",
            .range = {.min = 4, .max = 64},
            .label = N_("Elements of a member"),
        },
};
