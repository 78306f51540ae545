#include "frc-help-topics.h"

#include <glib/gi18n.h>

static const FrcHelpSection START[] = {
    {N_("What Fractile does"),
     N_("It compares tests with a design rule, and finds the partial factor $γ_M$ that makes the "
        "rule safe enough. It follows EN 1990:2002, Annex D, and runs a Monte Carlo simulation "
        "beside it.")},
    {N_("To derive a factor"),
     N_("Copy two columns from a spreadsheet, the measured $r_e$ and the predicted $r_t$, and "
        "press Ctrl+V. Add the basic variables on the Model page, go through the nine steps on the "
        "Calibration page, and save.")},
    {N_("To check someone else’s"),
     N_("Open the dossier and go to the Review page. For a submission on paper, paste its tests "
        "and type its figures there.")},
    {N_("To teach"),
     N_("Open an example and press F5, or open one of the experiments for a class.")},
    {N_("There is no Calculate button"),
     N_("Every edit is recalculated at once, and Ctrl+Z takes it back. A dimmed value is out of "
        "date. Where input cannot be used, the bar at the bottom gives the reason instead of a "
        "factor, and F8 goes there.")},
    {NULL},
};

static const FrcHelpSection TESTS[] = {
    {N_("One row for each test"),
     N_("$r_e$ is what the test gave. $r_t$ is what the rule predicts from that specimen’s "
        "measured properties, without any partial factor. Click a heading, or press Alt+Down, to "
        "give its column a role, to sort or to filter.")},
    {N_("Getting tests in"),
     N_("Paste them, type them into the row marked +, or import a CSV file or a workbook. Either "
        "decimal sign is read. Where a table can be read in two ways, Fractile asks.")},
    {N_("Leaving a test out"),
     N_("Ctrl+E excludes the selected tests and asks for a reason. They stay in the table and in "
        "the diagram, and a reviewer sees what they would change. Exclude a test for a fault in "
        "the test, never for its result.")},
    {N_("The diagram"),
     N_("Points above the diagonal are stronger than predicted. The slope of the best line is $b$, "
        "and the scatter around it gives $V_δ$. If the points bend away from that line, divide "
        "them into groups or mend the rule.")},
    {N_("By keyboard"), N_("The arrows, Tab and Enter move as in a spreadsheet. Typing replaces a "
                           "cell, and F2 amends it. Ctrl+Tab leaves the table.")},
    {NULL},
};

static const FrcHelpSection MODEL[] = {
    {N_("Why variables matter"),
     N_("The predictions use measured properties, so the tests show the error of the rule alone. "
        "In a building the properties scatter too. Without basic variables $V_{rt}$ is 0, and the "
        "factor is too small.")},
    {N_("A variable"), N_("Give it a distribution, a mean or a bias, and a scatter. The book in "
                          "its row holds published values. With nominal values the factor becomes "
                          "$γ_M^*$, which applies to the resistance that a designer calculates.")},
    {N_("The rule as a formula"),
     N_("Without a formula, the resistance is the product of the variables. A formula has one "
        "“name = expression” on each line, and its last line is the resistance. Ctrl+Space lists "
        "the names and functions, and # starts a comment.")},
    {N_("Predictions from the formula"),
     N_("A variable takes each specimen’s value from the column of the same name. If no column "
        "holds $r_t$, the formula computes it.")},
    {N_("The library"), N_("It has ready models, each with its source and range of validity. "
                           "Fractile does not check that range for you.")},
    {NULL},
};

static const FrcHelpSection CALIBRATION[] = {
    {N_("Steps 1 to 5: the model’s error"),
     N_("The tests are set against their predictions. That gives the mean value correction $b$ and "
        "the scatter $V_δ$, and shows whether one population with a lognormal error fits them "
        "all.")},
    {N_("Steps 6 to 9: the factor"),
     N_("The basic variables add $V_{rt}$. From both scatters follow the characteristic value "
        "$r_k$, the design value $r_d$ and the factor. With few tests, $k_n$ and $k_{d,n}$ grow to "
        "allow for what is not known.")},
    {N_("Two methods"),
     N_("Annex D takes the resistance as lognormal and the rule as linear. Monte Carlo draws each "
        "variable from its own distribution and counts. Step 9 tells why they differ.")},
    {N_("Choices and warnings"),
     N_("Each choice stands in the step that it affects. The target $β$ and the warnings open from "
        "the bar at the bottom. Read every warning before you use a factor.")},
    {N_("Plots"), N_("Drag a rectangle to zoom, and double-click to see all again. Point at an "
                     "axis, a formula or any symbol to have it explained.")},
    {NULL},
};

static const FrcHelpSection STUDIES[] = {
    {N_("What a study is"),
     N_("A further analysis that is saved, reported and verified with the dossier. The list says "
        "when to use each, and a dossier holds each kind once.")},
    {N_("Without a design rule"),
     N_("For ten coupons or three cores, paste the single column. A single property, its fits, "
        "conversion factors and a prior need no calibration, and neither does a proof load.")},
    {N_("After a calibration"),
     N_("A sweep shows the factor over the rule’s range. The factor check adds the loads, and "
        "finds the $β$ that the factor really delivers.")},
    {N_("Any limit state"), N_("A reliability study finds the design point, $β$ and $P_f$ of a "
                               "formula that is negative where the structure fails.")},
    {NULL},
};

static const FrcHelpSection REVIEW[] = {
    {N_("The verdict"),
     N_("Everything is computed anew from the dossier’s inputs, and compared with what its author "
        "stored. A typed figure holds if it agrees to its last digit.")},
    {N_("When a claim fails"),
     N_("Fractile tries the known misreadings of Annex D, names each that reproduces all the "
        "claims, and says whether it is on the unsafe side.")},
    {N_("What the factor hangs on"),
     N_("Right arithmetic does not make a right factor. Read the exclusions, the choices that "
        "depart from the defaults, and how far the factor moves under each.")},
    {N_("The report"),
     N_("Ctrl+R saves the calculation and its review as a PDF file. The fingerprint on each page "
        "changes with any input that bears on the results.")},
    {NULL},
};

static const FrcHelpSection LECTURE[] = {
    {N_("The presentation"),
     N_("F5 shows the step at hand on the whole screen. Right, Page Down or a clicker reveals its "
        "lines one by one, then its further plots, then the next step. Left and Page Up go back, "
        "and Escape ends it.")},
    {N_("Getting around"),
     N_("End reveals a whole step, Shift with an arrow skips to the next, and 1 to 9 go to that "
        "step. B blanks the screen. F11 makes it a window that you can move to the projector.")},
    {N_("The sliders"),
     N_("They change the dossier, and Ctrl+Z takes that back. To move one by keyboard, reach it "
        "with Tab. Page Down gives the arrows back to the presentation.")},
    {N_("Experiments for a class"),
     N_("They follow the last step, and open from the start page too. Their data are invented from "
        "a law that you set, and they never touch the dossier. The clicker draws more and more "
        "series or samples.")},
    {NULL},
};

const FrcHelpTopic *frc_help_list_topics(void)
{
    static const FrcHelpTopic topics[] = {
        {"start", N_("Getting started"), START},
        {"tests", N_("Tests"), TESTS},
        {"model", N_("Model"), MODEL},
        {"calibration", N_("Calibration"), CALIBRATION},
        {"studies", N_("Studies"), STUDIES},
        {"review", N_("Review"), REVIEW},
        {"lecture", N_("Presenting"), LECTURE},
        {"symbols", N_("Symbols"), NULL},
        {NULL},
    };
    return topics;
}
