/* Every symbol that a sheet shows has a meaning, and the right one for its place. */
#include "support.h"

#include "frc-analysis.h"
#include "frc-examples.h"
#include "frc-experiment.h"
#include "frc-glossary.h"
#include "frc-root.h"
#include "frc-symbols.h"
#include "frc-text.h"

static void test_finding(void)
{
    g_auto(GStrv) symbols = frc_symbols_find(
        "Not \\$x\\$, but $\\frac{r_d^2}{\\bar{Δ}} + exp(γ_M^*·r_{d}) \\text{kN}$ and $Φ$");
    const char *const expected[] = {"r_\\text{d}", "\\bar{Δ}", "γ_\\text{M}^*", "Φ", NULL};
    g_assert_cmpstrv(symbols, expected);
}

static char *explain(const char *rich, const FrcContext *context)
{
    g_autofree char *explanation = frc_glossary_explain(rich, context);
    return explanation ? frc_text_to_plain(explanation) : NULL;
}

static void test_meaning_follows_the_place(void)
{
    g_autoptr(FrcDossier) dossier = frc_examples_open("ipe160-buckling");
    g_autoptr(FrcSheet) sheet = calibrate_closed_form(dossier);
    g_autofree char *in_step = explain("$b·δ_i$", &(FrcContext){NULL, dossier, sheet});
    assert_contains_all(in_step, "Mean value correction|Or: A variable of this dossier [mm]|\nδ_i");
    g_autofree char *in_rule = explain("$b·h_w$", &(FrcContext){FRC_SCOPE_FORMULA, dossier, sheet});
    g_assert_cmpstr(in_rule, ==,
                    "b\u2002A variable of this dossier [mm]\n"
                    "h_w\u2002Depth between the flanges, mm");
    g_autofree char *in_study = explain("$N$", &(FrcContext){.scope = "proof-load"});
    g_assert_cmpstr(in_study, ==, "N\u2002Members in all");
    g_assert_null(frc_glossary_explain("$ξ$ and no formula", &(FrcContext){0}));
}

static void require_meanings(const char *rich, const FrcContext *context)
{
    g_auto(GStrv) symbols = frc_symbols_find(rich ? rich : "");
    for (guint i = 0; symbols[i]; i++) {
        g_autofree char *meaning = frc_glossary_dup_meaning(symbols[i], context);
        if (meaning)
            continue;
        g_test_message("%s has no meaning in: %s", symbols[i], rich);
        g_test_fail();
    }
}

static void check_card(const FrcCard *card, const FrcContext *context)
{
    for (guint i = 0; i < card->lines->len; i++) {
        const FrcLine *line = &g_array_index(card->lines, FrcLine, i);
        g_autofree char *equation = frc_line_dup_equation(line);
        g_autofree char *rich = g_strconcat("$", equation, "$", NULL);
        require_meanings(rich, context);
        require_meanings(line->label, context);
        require_meanings(line->note, context);
    }
}

static void check_step(const FrcStep *step, FrcContext context)
{
    context.scope = step->id;
    require_meanings(step->introduction, &context);
    require_meanings(step->conclusion, &context);
    for (guint i = 0; i < step->cards->len; i++)
        check_card(step->cards->pdata[i], &context);
    for (guint i = 0; i < step->figures->len; i++) {
        const FrcFigure *figure = step->figures->pdata[i];
        require_meanings(figure->x.title, &context);
        require_meanings(figure->y.title, &context);
    }
    for (guint i = 0; i < step->tables->len; i++) {
        const FrcSheetTable *table = step->tables->pdata[i];
        for (guint column = 0; column < table->n_columns; column++)
            require_meanings(frc_sheet_table_get_cell(table, column)->text, &context);
    }
}

static void check_dossier(const FrcDossier *dossier)
{
    g_autoptr(FrcSheet) sheet = calibrate_on_threads(dossier, 2);
    for (guint i = 0; i < sheet->steps->len + sheet->studies->len; i++)
        check_step(frc_sheet_get_step(sheet, i), (FrcContext){NULL, dossier, sheet});
}

static void test_no_symbol_is_left_out(void)
{
    for (const FrcExample *example = frc_examples_list(); example->name; example++) {
        g_autoptr(FrcDossier) dossier = frc_examples_open(example->name);
        dossier->simulation.samples = 2000;
        check_dossier(dossier);
    }
    g_autoptr(GPtrArray) varied = make_varied_dossiers();
    for (guint i = 0; i < varied->len; i++)
        check_dossier(varied->pdata[i]);
    for (guint i = 0; i < FRC_N_EXPERIMENTS; i++) {
        const FrcSetting setting = frc_experiment_make_setting(frc_experiment_get(i));
        g_autoptr(FrcSheet) sheet = frc_experiment_run(frc_experiment_get(i), &setting);
        check_step(frc_sheet_get_step(sheet, 0), (FrcContext){0});
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/glossary/finding", test_finding);
    g_test_add_func("/glossary/meaning-follows-the-place", test_meaning_follows_the_place);
    g_test_add_func("/glossary/no-symbol-is-left-out", test_no_symbol_is_left_out);
    return g_test_run();
}
