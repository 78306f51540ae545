/* Searches the known misreadings for those that reproduce every claim. */
#include "frc-review-private.h"

#include "frc-misreadings.h"
#include "frc-verification.h"

enum {
    MAX_EXPLANATIONS = 12,
    /* Samples that the search may draw, where simulated values are claimed. */
    SAMPLE_BUDGET = 60000000,
    /* So many claimed digits for each misreading are easily matched by chance. */
    FEW_DIGITS = 4,
};

/* The claims on one scope. */
typedef struct {
    FrcScope *scope;
    const FrcResult *results; /* the scope's own, under which their keys lie */
    GPtrArray *closed_form;   /* FrcCheck */
    GPtrArray *simulated;     /* FrcCheck */
    gboolean has_failure;
} Claims;

typedef struct {
    FrcSlip slips[2];
    guint n_slips;
    FrcReading reading;
} Theory;

typedef struct {
    const FrcCalibration *calibration;
    FrcReview *review;
    FrcScope *whole;
    GArray *claims; /* Claims, with a failing one first */
    GArray *omissions;
    GArray *matches; /* Theory */
    double samples_left;
    gboolean is_cut_short;
    gboolean fails_in_factor_check;
} Search;

static void claims_clear(Claims *claims)
{
    frc_scope_free(claims->scope);
    g_ptr_array_unref(claims->closed_form);
    g_ptr_array_unref(claims->simulated);
}

static FrcScope *open_scope(const Search *search, const FrcResult *item)
{
    const FrcCalibration *self = search->calibration;
    guint index = 0;
    if (!item || !g_ptr_array_find(item->parent->children, item, &index))
        return frc_scope_new(self, self->whole, search->whole);
    if (g_str_equal(item->parent->member, "sweep"))
        return frc_scope_new(self, &self->sweep.points[index].subset, search->whole);
    if (g_str_equal(item->parent->member, "rivals"))
        return frc_scope_new(self, self->rivals->pdata[index], search->whole);
    FrcScope *group = frc_scope_new(self, self->subsets->pdata[index + 1], search->whole);
    group->is_group = TRUE;
    return group;
}

static Claims *find_claims(Search *search, const FrcResult *item)
{
    const FrcResult *results =
        item ? item : frc_result_resolve(search->calibration->sheet->results, "calibration");
    for (guint i = 0; i < search->claims->len; i++) {
        if (g_array_index(search->claims, Claims, i).results == results)
            return &g_array_index(search->claims, Claims, i);
    }
    const Claims claims = {
        .scope = open_scope(search, item), results, g_ptr_array_new(), g_ptr_array_new()};
    g_array_append_val(search->claims, claims);
    return &g_array_index(search->claims, Claims, search->claims->len - 1);
}

static gboolean lies_under(const FrcResult *result, const char *member)
{
    while (result && g_strcmp0(result->member, member) != 0)
        result = result->parent;
    return result != NULL;
}

static int compare_failures(gconstpointer first, gconstpointer second)
{
    const Claims *a = first;
    const Claims *b = second;
    return b->has_failure - a->has_failure;
}

static gboolean is_of_first_release(const FrcClaims *claims)
{
    return claims->sampler && g_strcmp0(claims->version, "0.1.0") == 0;
}

/* FALSE if a claim fails that no reading of Annex D can change. */
static gboolean sort_claims(Search *search)
{
    for (guint i = 0; i < search->review->checks->len; i++) {
        FrcCheck *check = &g_array_index(search->review->checks, FrcCheck, i);
        const FrcResult *result = check->result;
        const gboolean is_simulated =
            lies_under(result, "monte_carlo") || lies_under(result, "difference");
        if (!result->label || !lies_under(result, "calibration") ||
            !(is_simulated || lies_under(result, "series") || lies_under(result, "annex_d"))) {
            if (!check->matches && !lies_under(result, "factor_check"))
                return FALSE;
            search->fails_in_factor_check |= !check->matches;
            continue;
        }
        Claims *claims = find_claims(search, frc_result_get_scope(result));
        g_ptr_array_add(is_simulated ? claims->simulated : claims->closed_form, check);
        claims->has_failure |= !check->matches;
    }
    g_array_sort(search->claims, compare_failures);
    return search->claims->len > 0 && g_array_index(search->claims, Claims, 0).has_failure;
}

static gboolean are_accepted(const Claims *claims, const GPtrArray *checks, const FrcSubset *subset)
{
    g_autoptr(FrcResult) results = frc_result_new();
    frc_calibration_add_subset_results(claims->scope->calibration, results, subset);
    for (guint i = 0; i < checks->len; i++) {
        const FrcCheck *check = checks->pdata[i];
        if (!frc_check_accepts(check,
                               frc_result_find_twin(check->result, claims->results, results)))
            return FALSE;
    }
    return TRUE;
}

static gboolean reproduces_closed_form(const Claims *claims, const FrcReading *reading)
{
    if (claims->closed_form->len == 0)
        return TRUE;
    const FrcSubset subset = frc_scope_read(claims->scope, reading);
    return are_accepted(claims, claims->closed_form, &subset);
}

/* The samples depend on the member and the tests' statistics, and on nothing else that can be
 * misread. */
static gboolean has_same_samples(const FrcSubset *misread, const FrcSubset *right)
{
    return misread->model == right->model && misread->series.n == right->series.n &&
           misread->series.b == right->series.b &&
           misread->series.delta_sd == right->series.delta_sd;
}

static void reuse_simulation(FrcSubset *misread, const FrcSubset *right)
{
    const FrcAnnexD *wrong = &misread->annex_d;
    const double of_many_tests = wrong->r_d_of_many_tests / right->annex_d.r_d_of_many_tests;
    misread->monte_carlo = right->monte_carlo;
    misread->monte_carlo.difference.model /= of_many_tests;
    misread->monte_carlo.difference.sample_size *= of_many_tests * right->annex_d.r_d / wrong->r_d;
    misread->is_simulated = right->is_simulated;
}

static void simulate(Search *search, FrcSubset *misread)
{
    const FrcCalibration *self = search->calibration;
    const FrcDeltaLaw law = frc_delta_law_make(self->options->delta, &misread->series);
    search->is_cut_short |= search->samples_left <= 0;
    if (search->samples_left <= 0 || !frc_delta_law_exists(&law))
        return;
    /* Solving for a load factor takes many times as long as a formula. */
    const double cost =
        (double)self->dossier->simulation.samples * (self->dossier->model.solve ? 20 : 1);
    search->samples_left -= cost / search->claims->len;
    const FrcSimulationOrder order = {misread->model,       &misread->series,
                                      &misread->annex_d,    &misread->monte_carlo,
                                      self->options->delta, FALSE};
    const FrcModel *sampled = misread->model->is_swept ? &self->model : misread->model;
    misread->is_simulated = frc_simulate(self->dossier, sampled, &order, 1, self->job);
}

static gboolean reproduces_simulation(Search *search, const Claims *claims,
                                      const FrcReading *reading)
{
    if (claims->simulated->len == 0)
        return TRUE;
    FrcSubset misread = frc_scope_read(claims->scope, reading);
    if (!misread.is_evaluated)
        return FALSE;
    if (has_same_samples(&misread, claims->scope->subset))
        reuse_simulation(&misread, claims->scope->subset);
    else
        simulate(search, &misread);
    return are_accepted(claims, claims->simulated, &misread);
}

/* Several ways to make one misreading count once. */
static gboolean is_known(const Search *search, const Theory *theory)
{
    for (guint i = 0; i < search->matches->len; i++) {
        const Theory *known = &g_array_index(search->matches, Theory, i);
        gboolean is_same = known->reading.omitted_row == theory->reading.omitted_row;
        for (guint j = 0; j < theory->n_slips; j++)
            is_same &= g_str_equal(frc_slip_get_code(known->slips[j]),
                                   frc_slip_get_code(theory->slips[j]));
        if (is_same)
            return TRUE;
    }
    return FALSE;
}

static void try_theory(Search *search, Theory theory, int omitted_row)
{
    theory.reading = frc_reading_of(search->calibration);
    theory.reading.omitted_row = omitted_row;
    for (guint i = 0; i < theory.n_slips; i++)
        frc_slip_apply(theory.slips[i], &theory.reading);
    if (is_known(search, &theory) || frc_job_is_cancelled(search->calibration->job))
        return;
    for (guint i = 0; i < search->claims->len; i++) {
        if (!reproduces_closed_form(&g_array_index(search->claims, Claims, i), &theory.reading))
            return;
    }
    for (guint i = 0; i < search->claims->len; i++) {
        if (!reproduces_simulation(search, &g_array_index(search->claims, Claims, i),
                                   &theory.reading))
            return;
    }
    g_array_append_val(search->matches, theory);
}

static void try_singles(Search *search)
{
    for (FrcSlip slip = 0; slip < FRC_SLIP_OMITTED_TEST; slip++)
        try_theory(search, (Theory){.slips = {slip}, 1}, FRC_NO_ROW);
    for (guint i = 0; i < search->omissions->len; i++)
        try_theory(search, (Theory){.slips = {FRC_SLIP_OMITTED_TEST}, 1},
                   g_array_index(search->omissions, int, i));
}

static gboolean have_equal_outcome(const FrcAnnexD *a, const FrcAnnexD *b)
{
    return a->r_k == b->r_k && a->k_dn.value == b->k_dn.value &&
           (a->gamma_m_star == b->gamma_m_star || isnan(a->gamma_m_star));
}

/* Many slips change nothing in a given dossier, or the same as the one before. */
static GArray *list_distinct_slips(const Search *search, FrcScope *scope)
{
    FrcReading plain = frc_reading_of(search->calibration);
    plain.omitted_row = g_array_index(search->omissions, int, 0);
    g_autoptr(GArray) seen = g_array_new(FALSE, FALSE, sizeof(FrcAnnexD));
    const FrcSubset right = frc_scope_read(scope, &plain);
    g_array_append_val(seen, right.annex_d);

    GArray *slips = g_array_new(FALSE, FALSE, sizeof(FrcSlip));
    for (FrcSlip slip = 0; slip < FRC_SLIP_OMITTED_TEST; slip++) {
        FrcReading reading = plain;
        frc_slip_apply(slip, &reading);
        const FrcSubset misread = frc_scope_read(scope, &reading);
        gboolean is_new = misread.is_evaluated;
        for (guint i = 0; is_new && i < seen->len; i++)
            is_new = !have_equal_outcome(&g_array_index(seen, FrcAnnexD, i), &misread.annex_d);
        /* With few tests, what a table gives depends on whether the omitted one was counted. */
        if (is_new || scope->sorted->len <= FRC_MANY_TESTS) {
            g_array_append_val(slips, slip);
            g_array_append_val(seen, misread.annex_d);
        }
    }
    return slips;
}

static void try_pairs(Search *search)
{
    for (FrcSlip first = 0; first < FRC_SLIP_OMITTED_TEST; first++) {
        for (FrcSlip second = first + 1; second < FRC_SLIP_OMITTED_TEST; second++) {
            if (!g_str_equal(frc_slip_get_code(first), frc_slip_get_code(second)))
                try_theory(search, (Theory){.slips = {first, second}, 2}, FRC_NO_ROW);
        }
    }
    if (search->omissions->len == 0)
        return;
    g_autoptr(GArray) slips =
        list_distinct_slips(search, g_array_index(search->claims, Claims, 0).scope);
    for (guint i = 0; i < search->omissions->len; i++) {
        for (guint j = 0; j < slips->len; j++)
            try_theory(
                search,
                (Theory){.slips = {FRC_SLIP_OMITTED_TEST, g_array_index(slips, FrcSlip, j)}, 2},
                g_array_index(search->omissions, int, i));
    }
}

/* What a designer would get: r_nom/γ_M*, or else r_d. */
static double get_design_value(const FrcAnnexD *annex_d)
{
    return isnan(annex_d->gamma_m_star) ? annex_d->r_d
                                        : annex_d->model.at_nominal / annex_d->gamma_m_star;
}

static const char *judge_side(const FrcScope *scope, const FrcSubset *misread, FrcSide *side)
{
    const FrcAnnexD *right = &scope->subset->annex_d;
    const double by_design_value = get_design_value(&misread->annex_d) / get_design_value(right);
    const gboolean has_design_value = by_design_value > 0;
    const double change =
        (has_design_value ? by_design_value : misread->annex_d.r_k / right->r_k) - 1;
    const char *symbol = has_design_value ? "r_d" : "r_k";
    if (!misread->is_evaluated || !scope->subset->is_evaluated || !(fabs(change) > 1e-12))
        return _("This does not change the design value.");
    *side = change > 0 ? FRC_SIDE_UNSAFE : FRC_SIDE_SAFE;
    return TEXT(scope->calibration,
                change > 0 ? _("This lies on the unsafe side: it raises $%s$ by %s\u00a0%%.")
                           : _("This lies on the safe side: it lowers $%s$ by %s\u00a0%%."),
                symbol, frc_number_brief(100 * fabs(change), fabs(change) < 1 ? 2 : 4).text);
}

static gboolean is_weak(const FrcReview *review, const Theory *theory)
{
    guint digits = 0;
    for (guint i = 0; i < review->checks->len; i++) {
        const FrcCheck *check = frc_review_get_check(review, i);
        digits += check->allows_for_sampling ? MIN(check->digits, FEW_DIGITS - 1) : check->digits;
    }
    return digits <= FEW_DIGITS * theory->n_slips;
}

static const char *word_reproduction(const Search *search, const char *how)
{
    const FrcCalibration *self = search->calibration;
    const guint n_claims = search->review->checks->len;
    if (search->fails_in_factor_check)
        return TEXT(self,
                    _("The claims on the calibration are reproduced %s. The factor check depends "
                      "on them, and was not worked out in that way."),
                    how);
    /* Translators: %s is a clause such as "with exact fractile factors" */
    const char *one = TEXT(self, _("The claim is reproduced %s."), how);
    if (n_claims == 1)
        return one;
    return n_claims == 2 ? TEXT(self, _("Both claims are reproduced %s."), how)
                         : TEXT(self, _("All claims are reproduced %s."), how);
}

static FrcExplanation word_theory(const Search *search, const Theory *theory)
{
    const FrcCalibration *self = search->calibration;
    FrcScope *scope = g_array_index(search->claims, Claims, 0).scope;
    const FrcSubset misread = frc_scope_read(scope, &theory->reading);
    FrcExplanation explanation = {.steps = {FRC_NO_STEP, FRC_NO_STEP},
                                  .is_weak = is_weak(search->review, theory)};
    const char *how = NULL;
    for (guint i = 0; i < theory->n_slips; i++) {
        const char *clause = frc_slip_describe(theory->slips[i], scope, &theory->reading, &misread);
        /* Translators: two clauses such as "with exact fractile factors" */
        how = how ? TEXT(self, _("%s; and %s"), how, clause) : clause;
        explanation.codes[i] = frc_slip_get_code(theory->slips[i]);
        explanation.steps[i] =
            (int)frc_slip_get_step(theory->slips[i], !isnan(misread.annex_d.r_d));
    }
    const char *side = judge_side(scope, &misread, &explanation.side);
    const char *doubt = _("The match is weak: so few digits can agree by chance.");
    explanation.message =
        frc_sheet_take(self->sheet, g_strjoin(" ", word_reproduction(search, how), side,
                                              explanation.is_weak ? doubt : NULL, NULL));
    return explanation;
}

static FrcExplanation word_failure(const Search *search)
{
    const FrcCalibration *self = search->calibration;
    const gboolean is_partial =
        search->is_cut_short || search->omissions->len < self->tests.used->len;
    const char *finding =
        self->dossier->claims.sampler
            ? _("No known misreading reproduces the claims. Fractile stored them, so the inputs or "
                "the values have probably been changed since.")
            : _("No known misreading reproduces the claims. Ask the author for the intermediate "
                "values, and compare the tests and variables with theirs.");
    const char *limit =
        _("For want of time, only the most influential tests were tried as left out.");
    return (FrcExplanation){
        .codes = {"unexplained"},
        .steps = {FRC_NO_STEP, FRC_NO_STEP},
        .message =
            frc_sheet_take(self->sheet, g_strjoin(" ", finding, is_partial ? limit : NULL, NULL)),
        .side = frc_review_find_side(search->review),
    };
}

static void report(const Search *search)
{
    GArray *explanations = search->review->explanations;
    const guint count = search->matches->len;
    for (guint i = 0; i < MIN(count, MAX_EXPLANATIONS); i++) {
        FrcExplanation explanation =
            word_theory(search, &g_array_index(search->matches, Theory, i));
        if (i + 1 == MAX_EXPLANATIONS && count > MAX_EXPLANATIONS)
            explanation.message =
                TEXT(search->calibration,
                     _("%s In all, %u misreadings fit, so the claims say little about the cause."),
                     explanation.message, count);
        g_array_append_val(explanations, explanation);
    }
    if (count == 0) {
        const FrcExplanation failure = word_failure(search);
        g_array_append_val(explanations, failure);
    }
}

static gboolean fails_only_with_modes(const FrcSheet *sheet)
{
    for (guint i = 0; i < sheet->review->checks->len; i++) {
        const FrcCheck *check = frc_review_get_check(sheet->review, i);
        if (!check->matches && !lies_under(check->result, "reliability"))
            return FALSE;
    }
    return frc_result_resolve(sheet->results, "reliability.modes[0]") != NULL;
}

void frc_review_leave_unexplained(FrcSheet *sheet, const FrcClaims *claims)
{
    FrcExplanation explanation = {
        .codes = {"unexplained"},
        .steps = {FRC_NO_STEP, FRC_NO_STEP},
        .message = _("The known misreadings are those of a calibration, and none bears on these "
                     "claims. Compare the author’s working with ours, line by line."),
        .side = frc_review_find_side(sheet->review),
    };
    if (is_of_first_release(claims) && fails_only_with_modes(sheet)) {
        explanation.codes[0] = frc_slip_get_code(FRC_SLIP_EARLIER_RELEASE);
        explanation.is_weak = TRUE;
        explanation.message =
            _("Fractile 0.1.0 stored these claims. That version could miss a failure mode of a "
              "limit state with min or max, which has since been corrected. Its values were not "
              "worked out again, so this cause is only likely.");
    }
    g_array_append_val(sheet->review->explanations, explanation);
}

void frc_calibration_explain(FrcScope *whole)
{
    g_autoptr(GArray) claims = g_array_new(FALSE, FALSE, sizeof(Claims));
    g_array_set_clear_func(claims, (GDestroyNotify)claims_clear);
    g_autoptr(GArray) omissions = frc_scope_list_omissions(whole);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(Theory));
    Search search = {.calibration = whole->calibration,
                     whole->calibration->sheet->review,
                     whole,
                     claims,
                     omissions,
                     matches,
                     SAMPLE_BUDGET};
    const FrcClaims *stored = &whole->calibration->dossier->claims;
    const gboolean is_explicable = sort_claims(&search);
    if (is_explicable && is_of_first_release(stored))
        try_theory(&search, (Theory){.slips = {FRC_SLIP_EARLIER_RELEASE}, 1}, FRC_NO_ROW);
    if (!is_explicable || (search.fails_in_factor_check && matches->len == 0)) {
        frc_review_leave_unexplained(whole->calibration->sheet, stored);
        return;
    }
    if (matches->len == 0)
        try_singles(&search);
    if (matches->len == 0 && search.review->checks->len >= 2)
        try_pairs(&search);
    report(&search);
}
