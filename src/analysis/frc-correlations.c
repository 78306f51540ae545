#include "frc-correlations.h"

#include "frc-nataf.h"
#include "frc-number.h"
#include "frc-simd.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    FrcCorrelations *correlations;
    const FrcDossier *dossier;
    const FrcBasicVariable *variables;
    FrcSheet *sheet;
    guint *places; /* of each variable among the members */
} Context;

static const FrcPair *get_pair(const Context *context, guint index)
{
    return &g_array_index(context->correlations->pairs, FrcPair, index);
}

static gboolean refuse(const Context *context, guint index, const char *reason)
{
    FrcSheet *sheet = context->sheet;
    const FrcCorrelation *input =
        &g_array_index(context->dossier->correlations, FrcCorrelation, index);
    frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_RHO, index),
                     _("Correlation of “%s” and “%s”: %s"), frc_sheet_quote(sheet, input->a),
                     frc_sheet_quote(sheet, input->b), reason);
    return FALSE;
}

static gboolean check_is_complete(const Context *context, guint index)
{
    const FrcRecord *record =
        frc_dossier_get_record(context->dossier, FRC_ELEMENT_CORRELATION, index);
    for (FrcOptionId id = FRC_OPTION_CORRELATION_A; id <= FRC_OPTION_RHO; id++) {
        if (frc_record_is_default(record, id)) {
            frc_sheet_ask(context->sheet, frc_place_of_option(id, index),
                          _("Correlation %u needs two variables and $ρ$. Fill it in, or remove "
                            "it."),
                          index + 1);
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean find_member(const Context *context, guint index, const char *name, guint *member)
{
    FrcSheet *sheet = context->sheet;
    const int found = frc_dossier_find_variable(context->dossier, name);
    if (found < 0)
        return refuse(context, index,
                      frc_sheet_printf(sheet, _("there is no variable “%s”. Choose another."),
                                       frc_sheet_quote(sheet, name)));
    *member = found;
    if (!context->variables[found].is_valid)
        return FALSE;
    if (context->variables[found].distribution.sd > 0)
        return TRUE;
    return refuse(context, index,
                  frc_sheet_printf(sheet,
                                   _("“%s” is a constant. Give it a scatter, or remove the "
                                     "correlation."),
                                   frc_sheet_quote(sheet, name)));
}

static gboolean add_pair(const Context *context, guint index, GHashTable *seen)
{
    const FrcCorrelation *input =
        &g_array_index(context->dossier->correlations, FrcCorrelation, index);
    FrcPair pair = {.rho = input->rho};
    if (!check_is_complete(context, index) || !find_member(context, index, input->a, &pair.a) ||
        !find_member(context, index, input->b, &pair.b))
        return FALSE;
    if (pair.a == pair.b)
        return refuse(context, index,
                      _("a variable cannot be correlated with itself. Choose two variables."));
    const guint key = MIN(pair.a, pair.b) * context->dossier->variables->len + MAX(pair.a, pair.b);
    if (!g_hash_table_add(seen, GUINT_TO_POINTER(key)))
        return refuse(context, index, _("this pair is given twice. Remove one of the two."));
    g_array_append_val(context->correlations->pairs, pair);
    return TRUE;
}

static void list_members(const Context *context)
{
    FrcCorrelations *self = context->correlations;
    g_autofree gboolean *is_member = g_new0(gboolean, context->dossier->variables->len);
    for (guint i = 0; i < self->pairs->len; i++) {
        is_member[get_pair(context, i)->a] = TRUE;
        is_member[get_pair(context, i)->b] = TRUE;
    }
    for (guint i = 0; i < context->dossier->variables->len; i++) {
        context->places[i] = self->members->len;
        if (is_member[i])
            g_array_append_val(self->members, i);
    }
}

/* The pair that does most to give some combination of the variables a negative variance. */
static guint find_culprit(const Context *context, const double *matrix, const double *rhos)
{
    /* Of pairs that are equally to blame, the last is the one that has just been typed. */
    static const double tie = 1e-9;
    g_autofree double *weights =
        frc_correlation_matrix_dup_weakest(matrix, context->correlations->members->len);
    guint culprit = 0;
    double least = INFINITY;
    for (guint i = 0; i < context->correlations->pairs->len; i++) {
        const FrcPair *pair = get_pair(context, i);
        const double part =
            rhos[i] * weights[context->places[pair->a]] * weights[context->places[pair->b]];
        if (part < least + tie) {
            least = part;
            culprit = i;
        }
    }
    return culprit;
}

/* With one ρ for each pair. */
static gboolean factor_matrix(const Context *context, const double *rhos, const char *reason)
{
    FrcCorrelations *self = context->correlations;
    const gsize n = self->members->len;
    g_autofree double *matrix = g_new0(double, n *n);
    for (gsize i = 0; i < n; i++)
        matrix[i * n + i] = 1;
    for (guint i = 0; i < self->pairs->len; i++) {
        const gsize a = context->places[get_pair(context, i)->a];
        const gsize b = context->places[get_pair(context, i)->b];
        matrix[a * n + b] = rhos[i];
        matrix[b * n + a] = rhos[i];
    }
    return frc_correlation_matrix_factor(matrix, n, self->factor) ||
           refuse(context, find_culprit(context, matrix, rhos), reason);
}

/* With a hyphen for a minus, so that a search of the file finds it. */
static const char *as_typed(const Context *context, double rho)
{
    return frc_sheet_take(context->sheet, frc_number_dup_for_typing(frc_number_exact(rho).text));
}

static gboolean find_normal_rhos(const Context *context, double *rhos)
{
    const GArray *members = context->correlations->members;
    g_autofree FrcHermiteSeries *series = g_new(FrcHermiteSeries, members->len);
    for (guint i = 0; i < members->len; i++)
        series[i] = frc_hermite_series_of(
            &context->variables[g_array_index(members, guint, i)].distribution);

    for (guint i = 0; i < context->correlations->pairs->len; i++) {
        const FrcPair *pair = get_pair(context, i);
        const FrcHermiteSeries *a = &series[context->places[pair->a]];
        const FrcHermiteSeries *b = &series[context->places[pair->b]];
        rhos[i] = frc_nataf_find_normal_rho(a, b, pair->rho);
        if (!isnan(rhos[i]))
            continue;
        /* Rounded inwards, so that the limits themselves can be typed. */
        const double least = trunc(1e4 * frc_nataf_get_rho(a, b, -1) - 1e-6) / 1e4;
        const double greatest = trunc(1e4 * frc_nataf_get_rho(a, b, 1) + 1e-6) / 1e4;
        return refuse(context, i,
                      frc_sheet_printf(context->sheet,
                                       _("these two distributions cannot have $ρ$ = %s. Choose one "
                                         "from %s to %s."),
                                       as_typed(context, pair->rho), as_typed(context, least),
                                       as_typed(context, greatest)));
    }
    return TRUE;
}

static gboolean prepare(const Context *context)
{
    FrcCorrelations *self = context->correlations;
    list_members(context);
    self->factor = g_new0(double, (gsize)self->members->len * self->members->len);
    g_autofree double *rhos = g_new0(double, self->pairs->len);
    for (guint i = 0; i < self->pairs->len; i++)
        rhos[i] = get_pair(context, i)->rho;

    return factor_matrix(context, rhos,
                         _("it contradicts the other correlations, so no variables can have this "
                           "matrix. Weaken it, or give the missing pairs, which count as 0.")) &&
           find_normal_rhos(context, rhos) &&
           factor_matrix(context, rhos,
                         _("with these distributions it contradicts the other correlations, so the "
                           "matrix cannot be simulated. Weaken it, or give the missing pairs, "
                           "which count as 0."));
}

gboolean frc_correlations_init(FrcCorrelations *self, const FrcDossier *dossier,
                               const FrcBasicVariable *variables, FrcSheet *sheet)
{
    *self = (FrcCorrelations){.pairs = g_array_new(FALSE, FALSE, sizeof(FrcPair)),
                              .members = g_array_new(FALSE, FALSE, sizeof(guint))};
    g_autofree guint *places = g_new0(guint, dossier->variables->len);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    const Context context = {self, dossier, variables, sheet, places};
    gboolean is_valid = TRUE;
    for (guint i = 0; i < dossier->correlations->len; i++)
        is_valid &= add_pair(&context, i, seen);
    return is_valid && (self->pairs->len == 0 || prepare(&context));
}

void frc_correlations_clear(FrcCorrelations *self)
{
    g_clear_pointer(&self->pairs, g_array_unref);
    g_clear_pointer(&self->members, g_array_unref);
    g_clear_pointer(&self->factor, g_free);
}

FRC_KERNEL_INLINE void impose_body(const FrcCorrelations *self, double *const *normals, gsize count)
{
    const gsize n = self->members->len;
    /* The last first, because each needs the independent values of those before it. */
    for (gsize row = n; row-- > 0;) {
        const double *weights = &self->factor[row * n];
        double *target = normals[g_array_index(self->members, guint, row)];
        for (gsize i = 0; i < count; i++)
            target[i] *= weights[row];
        for (gsize column = 0; column < row; column++) {
            const double *source = normals[g_array_index(self->members, guint, column)];
            const double weight = weights[column];
            if (weight == 0)
                continue;
            for (gsize i = 0; i < count; i++)
                target[i] += weight * source[i];
        }
    }
}

FRC_KERNEL(impose, impose_body, (const FrcCorrelations *self, double *const *normals, gsize count),
           (self, normals, count))

void frc_correlations_impose(const FrcCorrelations *self, double *const *normals, guint count)
{
    impose(self, normals, count);
}
