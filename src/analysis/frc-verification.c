#include "frc-verification.h"

#include "frc-number.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const double RELATIVE_TOLERANCE = 1e-9;
static const double STANDARD_ERRORS = 4;

enum {
    /* A stored value has 17, which nobody wants to read. */
    MAX_SHOWN_DIGITS = 7,
    FEWEST_SHOWN_DIGITS = 4,
    MAX_DIGITS = 15,
};

static void read_precision(FrcCheck *check, const char *written)
{
    const gsize length = strcspn(written, "eE");
    const char *point = memchr(written, '.', length);
    const double decimals = point ? (double)(written + length - point - 1) : 0;
    const double exponent = written[length] ? g_ascii_strtod(written + length + 1, NULL) : 0;
    check->rounding = pow(10, exponent - decimals) / 2;
    for (gsize i = strspn(written, "+-0."); i < length; i++)
        check->digits += g_ascii_isdigit(written[i]) != 0;
}

gboolean frc_check_accepts(const FrcCheck *self, const FrcResult *result)
{
    const double computed = frc_result_get_number(result);
    if (isnan(computed))
        return FALSE;
    /* 1.0625 may be written as 1.062 or as 1.063, whichever way the difference is rounded. */
    const double rounding = self->rounding + 4 * DBL_EPSILON * fabs(computed);
    const double sampling =
        result->search_error +
        (self->allows_for_sampling ? STANDARD_ERRORS * result->standard_error : 0);
    const double tolerance = fmax(fmax(rounding, RELATIVE_TOLERANCE * fabs(computed)), sampling);
    return fabs(self->claimed - computed) <= tolerance;
}

static gboolean can_be_claimed(const FrcResult *result)
{
    return result && (result->kind == FRC_RESULT_NULL || !isnan(frc_result_get_number(result)));
}

static FrcSide find_side(const FrcCheck *check)
{
    const double computed = frc_result_get_number(check->result);
    if (check->matches || isnan(computed) || check->result->risk == FRC_RISK_NEITHER)
        return FRC_SIDE_NEITHER;
    const gboolean is_high = check->claimed > computed;
    return is_high == (check->result->risk == FRC_RISK_TOO_HIGH) ? FRC_SIDE_UNSAFE : FRC_SIDE_SAFE;
}

static FrcCheck check_claim(const FrcClaims *claims, guint index, const FrcResult *results)
{
    const FrcClaim *claim = &g_array_index(claims->values, FrcClaim, index);
    const FrcResult *result = frc_result_resolve(results, claim->key);
    FrcCheck check = {.claim = index, .claimed = g_ascii_strtod(claim->value, NULL)};
    read_precision(&check, claim->value);
    if (!can_be_claimed(result))
        return check;
    const gboolean has_our_samples =
        g_strcmp0(claims->sampler, G_STRINGIFY(FRC_SAMPLER_VERSION)) == 0;
    check.result = result;
    check.allows_for_sampling = !has_our_samples && result->standard_error > 0;
    check.matches = frc_check_accepts(&check, result);
    check.side = find_side(&check);
    return check;
}

gboolean frc_claims_hold(const FrcClaims *claims, const FrcResult *results)
{
    for (guint i = 0; i < claims->values->len; i++) {
        if (!check_claim(claims, i, results).matches)
            return FALSE;
    }
    return TRUE;
}

/* Enough to show where two values part. */
static int count_telling_digits(const FrcCheck *check)
{
    int digits = CLAMP((int)check->digits, FEWEST_SHOWN_DIGITS, MAX_SHOWN_DIGITS);
    while (!check->matches && digits < MAX_DIGITS &&
           g_str_equal(frc_number_significant(check->claimed, digits).text,
                       frc_number_significant(frc_result_get_number(check->result), digits).text))
        digits++;
    return digits;
}

static const char *word_outcome(FrcSheet *sheet, const FrcCheck *check)
{
    const double computed = frc_result_get_number(check->result);
    if (!check->result)
        return _("✗ no such key");
    if (isnan(computed))
        return _("✗ does not exist");
    if (check->matches)
        return check->allows_for_sampling ? _("✓ holds within sampling error") : _("✓ holds");
    const gboolean is_high = check->claimed > computed;
    const double percent = 100 * fabs(check->claimed / computed - 1);
    if (!(percent >= 0.01 && percent < 1000))
        return is_high ? _("✗ too high") : _("✗ too low");
    return frc_sheet_printf(sheet, is_high ? _("✗ %s\u00a0%% too high") : _("✗ %s\u00a0%% too low"),
                            frc_number_brief(percent, percent < 100 ? 2 : 3).text);
}

static void word_check(FrcSheet *sheet, FrcCheck *check, const FrcClaim *claim)
{
    const int digits = count_telling_digits(check);
    const double computed = frc_result_get_number(check->result);
    const gboolean is_count = check->result && check->result->kind == FRC_RESULT_COUNT;
    g_autofree char *as_written = frc_number_dup_for_typing(claim->value);
    check->quantity = check->result && check->result->label
                          ? frc_sheet_take(sheet, frc_result_dup_name(check->result, TRUE))
                          : frc_sheet_quote(sheet, claim->key);
    check->claimed_text = frc_sheet_quote(
        sheet, (int)check->digits <= digits ? as_written
                                            : frc_number_significant(check->claimed, digits).text);
    check->computed_text = frc_sheet_quote(
        sheet, is_count ? FRC_COUNT(computed) : frc_number_significant(computed, digits).text);
    check->outcome = word_outcome(sheet, check);
}

typedef enum {
    RANK_UNKNOWN,
    RANK_FAILING_HEADLINE,
    RANK_FAILING,
    RANK_HEADLINE,
    RANK_OTHER,
} Rank;

static Rank rank_check(const FrcCheck *check)
{
    if (!check->result)
        return RANK_UNKNOWN;
    const gboolean is_headline = check->result->is_headline && !frc_result_get_scope(check->result);
    if (check->matches)
        return is_headline ? RANK_HEADLINE : RANK_OTHER;
    return is_headline ? RANK_FAILING_HEADLINE : RANK_FAILING;
}

static int compare_ranks(gconstpointer first, gconstpointer second)
{
    return (int)rank_check(first) - (int)rank_check(second);
}

/* A few typed claims keep the order in which they stand on the paper. */
static void order_checks(FrcReview *review, gboolean are_typed)
{
    static const guint few = 20;
    review->n_telling = review->checks->len;
    if (are_typed && review->checks->len <= few)
        return;
    g_array_sort(review->checks, compare_ranks);
    while (!are_typed && review->n_telling > 1 &&
           rank_check(frc_review_get_check(review, review->n_telling - 1)) == RANK_OTHER)
        review->n_telling--;
}

FrcSide frc_review_find_side(const FrcReview *review)
{
    /* A factor speaks for the many values that lead up to it, which may err either way. */
    FrcSide of_factors = FRC_SIDE_NEITHER;
    FrcSide of_all = FRC_SIDE_NEITHER;
    for (guint i = 0; i < review->checks->len; i++) {
        const FrcCheck *check = frc_review_get_check(review, i);
        of_all = MAX(of_all, check->side);
        if (rank_check(check) == RANK_FAILING_HEADLINE)
            of_factors = MAX(of_factors, check->side);
    }
    return of_factors == FRC_SIDE_NEITHER ? of_all : of_factors;
}

static const FrcCheck *find_unknown(const FrcReview *review)
{
    for (guint i = 0; i < review->checks->len; i++) {
        if (!frc_review_get_check(review, i)->result)
            return frc_review_get_check(review, i);
    }
    return NULL;
}

static const char *word_unknown_key(FrcSheet *sheet, const char *key)
{
    g_autoptr(GArray) values = frc_result_flatten(sheet->results);
    g_autofree const char **keys = g_new0(const char *, values->len + 1);
    for (guint i = 0; i < values->len; i++)
        keys[i] = g_array_index(values, FrcKeyedValue, i).key;
    const char *similar = frc_text_find_similar(key, keys);
    const char *quoted = frc_sheet_take(sheet, frc_text_dup_shortened(key, FRC_LONG_EXCERPT));
    if (similar)
        return frc_sheet_printf(
            sheet, _("No result has the key “%s”. Did you mean “%s”?"), quoted,
            frc_sheet_take(sheet, frc_text_dup_shortened(similar, FRC_LONG_EXCERPT)));
    return frc_sheet_printf(sheet, _("No result has the key “%s”. Correct or remove that claim."),
                            quoted);
}

static const char *word_headline(FrcSheet *sheet, guint failing, guint total)
{
    if (total == 1)
        return failing == 0 ? _("The claim holds") : _("The claim does not hold");
    if (failing == 0)
        return total == 2 ? _("Both claims hold")
                          : frc_sheet_printf(sheet, _("All %u claims hold"), total);
    return frc_sheet_printf(
        sheet, ngettext("%u of %u claims does not hold", "%u of %u claims do not hold", failing),
        failing, total);
}

static const char *word_side(const FrcReview *review)
{
    switch (frc_review_find_side(review)) {
    case FRC_SIDE_UNSAFE:
        return _("What is claimed lies on the unsafe side.");
    case FRC_SIDE_SAFE:
        return _("What is claimed lies on the safe side.");
    case FRC_SIDE_NEITHER:
        break;
    }
    return _("What is claimed does not follow from the dossier’s inputs.");
}

static void give_verdict(FrcSheet *sheet, const FrcClaims *claims)
{
    FrcReview *review = sheet->review;
    guint failing = 0;
    for (guint i = 0; i < review->checks->len; i++)
        failing += !frc_review_get_check(review, i)->matches;
    const FrcCheck *unknown = find_unknown(review);
    if (review->checks->len == 0) {
        review->verdict = FRC_VERDICT_NO_CLAIMS;
        review->headline = _("There is nothing to verify");
        review->detail = _("The dossier holds no results that its author claims.");
    } else if (unknown) {
        review->verdict = FRC_VERDICT_UNKNOWN_KEY;
        review->headline = _("A claim cannot be checked");
        review->detail =
            word_unknown_key(sheet, g_array_index(claims->values, FrcClaim, unknown->claim).key);
    } else {
        review->verdict = failing == 0 ? FRC_VERDICT_HOLDS : FRC_VERDICT_FAILS;
        review->headline = word_headline(sheet, failing, review->checks->len);
        review->detail = failing > 0 ? word_side(review)
                                     : _("What is claimed follows from the dossier’s inputs. "
                                         "Whether those are right is for you to judge.");
    }
}

static void add_table(FrcSheet *sheet)
{
    FrcReview *review = sheet->review;
    FrcStep *part = review->parts[FRC_REVIEW_CLAIMS];
    const char *const header[] = {_("Quantity"), _("Outcome"), _("Claimed"), _("Recomputed"), NULL};
    FrcSheetTable *table =
        frc_step_add_table(part, "claims", _("Claimed and recomputed"), 2, header);
    for (guint i = 0; i < review->n_telling; i++) {
        const FrcCheck *check = frc_review_get_check(review, i);
        const FrcSheetCell cells[] = {
            {.text = check->quantity},
            {.text = check->outcome},
            {.text = check->claimed_text, .is_number = TRUE, .value = check->claimed},
            {.text = check->computed_text,
             .is_number = TRUE,
             .value = frc_result_get_number(check->result)},
        };
        frc_sheet_table_add_row(table, cells);
    }
    const guint rest = review->checks->len - review->n_telling;
    if (rest > 0)
        part->summary = frc_sheet_printf(
            sheet, ngettext("%u more claim holds.", "%u more claims hold.", rest), rest);
}

static const char *word_rule(const FrcReview *review)
{
    for (guint i = 0; i < review->checks->len; i++) {
        if (frc_review_get_check(review, i)->allows_for_sampling)
            return _("A value holds within half a unit of its last written digit. The simulated "
                     "ones come from other samples, so they hold within four standard errors.");
    }
    return _("A value holds within half a unit of its last written digit.");
}

void frc_verify(FrcSheet *sheet, const FrcClaims *claims)
{
    FrcReview *review = sheet->review;
    for (guint i = 0; i < claims->values->len; i++) {
        FrcCheck check = check_claim(claims, i, sheet->results);
        word_check(sheet, &check, &g_array_index(claims->values, FrcClaim, i));
        g_array_append_val(review->checks, check);
    }
    order_checks(review, !claims->sampler);
    give_verdict(sheet, claims);
    if (review->checks->len == 0)
        return;
    review->parts[FRC_REVIEW_CLAIMS]->introduction = word_rule(review);
    add_table(sheet);
}

static const char *name_side(FrcSide side)
{
    static const char *const names[] = {[FRC_SIDE_SAFE] = "safe", [FRC_SIDE_UNSAFE] = "unsafe"};
    return names[side];
}

static void add_value(FrcResult *list, const FrcCheck *check, const FrcClaim *claim)
{
    FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
    frc_result_add_text(item, "key", claim->key);
    frc_result_add_number(item, "claimed", check->claimed);
    frc_result_add_number(item, "computed", frc_result_get_number(check->result));
    frc_result_add_truth(item, "matches", check->matches);
    frc_result_add_text(item, "rule",
                        check->allows_for_sampling ? "four-standard-errors" : "last-digit");
    frc_result_add_number(item, "standard_error",
                          check->allows_for_sampling ? check->result->standard_error : NAN);
    frc_result_add_text(item, "side", name_side(check->side));
}

/* A pair is listed under each of its codes. */
static void add_explanation(FrcResult *list, const FrcExplanation *explanation)
{
    g_autofree char *message = frc_text_to_plain(explanation->message);
    for (guint i = 0; i < 2 && explanation->codes[i]; i++) {
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "code", explanation->codes[i]);
        frc_result_add_text(item, "message", message);
        frc_result_add_text(item, "together_with", explanation->codes[1 - i]);
        frc_result_add_text(item, "side", name_side(explanation->side));
        frc_result_add_truth(item, "weak", explanation->is_weak);
        if (explanation->steps[i] == FRC_NO_STEP)
            frc_result_add(item, "step", FRC_RESULT_NULL);
        else
            frc_result_add_count(item, "step", explanation->steps[i] + 1);
    }
}

void frc_verify_add_results(const FrcSheet *sheet, const FrcClaims *claims)
{
    const FrcReview *review = sheet->review;
    FrcResult *verify = frc_result_add(review->results, "verify", FRC_RESULT_OBJECT);
    frc_result_add_truth(verify, "matches", review->verdict == FRC_VERDICT_HOLDS);
    frc_result_add_text(verify, "fingerprint", review->fingerprint);

    g_autofree const FrcCheck **in_order = g_new0(const FrcCheck *, review->checks->len);
    for (guint i = 0; i < review->checks->len; i++)
        in_order[frc_review_get_check(review, i)->claim] = frc_review_get_check(review, i);
    FrcResult *list = frc_result_add(verify, "values", FRC_RESULT_LIST);
    for (guint i = 0; i < review->checks->len; i++)
        add_value(list, in_order[i], &g_array_index(claims->values, FrcClaim, i));

    list = frc_result_add(verify, "explanations", FRC_RESULT_LIST);
    for (guint i = 0; i < review->explanations->len; i++)
        add_explanation(list, &g_array_index(review->explanations, FrcExplanation, i));
}
