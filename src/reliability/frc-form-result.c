/* What can be asked of the design points that FORM has found. */
#include "frc-form.h"

#include <math.h>

/* In standard normal space. */
static const double SAME_POINT = 1e-3;

static FrcLimitPoint *get_point(const FrcFormResult *self, guint index)
{
    return self->points->pdata[index];
}

const FrcLimitPoint *frc_form_get_nearest(const FrcFormResult *self)
{
    return self->status == FRC_FORM_FOUND ? self->points->pdata[0] : NULL;
}

double frc_form_get_beta(const FrcFormResult *self)
{
    return self->status == FRC_FORM_FOUND ? frc_form_get_nearest(self)->beta : NAN;
}

int frc_form_find_point(const FrcFormResult *self, const double *u, guint dimension)
{
    for (guint i = 0; i < self->points->len; i++) {
        if (frc_distance(get_point(self, i)->u, u, dimension) < SAME_POINT)
            return (int)i;
    }
    return -1;
}

static gboolean is_as_near_as_the_last(const FrcFormResult *self, guint index)
{
    return fabs(get_point(self, index)->beta - get_point(self, index - 1)->beta) <= FRC_SAME_BETA;
}

gboolean frc_form_has_equally_near_points(const FrcFormResult *self)
{
    for (guint i = 1; i < self->points->len; i++) {
        if (is_as_near_as_the_last(self, i))
            return TRUE;
    }
    return FALSE;
}

/* A point that `other` lacks comes after those that it has. */
static guint find_rank(const FrcFormResult *other, const FrcLimitPoint *point, guint dimension)
{
    const int index = frc_form_find_point(other, point->u, dimension);
    return index < 0 ? G_MAXUINT : (guint)index;
}

void frc_form_order_like(FrcFormResult *self, const FrcFormResult *other, guint dimension)
{
    guint first_equal = 0;
    for (guint i = 1; i < self->points->len; i++) {
        if (!is_as_near_as_the_last(self, i))
            first_equal = i;
        const guint rank = find_rank(other, get_point(self, i), dimension);
        guint place = i;
        while (place > first_equal &&
               find_rank(other, get_point(self, place - 1), dimension) > rank)
            place--;
        g_ptr_array_insert(self->points, (int)place, g_ptr_array_steal_index(self->points, i));
    }
}

/* Frees the vector. */
static double *spread_vector(double *vector, const guint *places, guint dimension,
                             guint greater_dimension)
{
    if (!vector)
        return NULL;
    double *spread = g_new0(double, greater_dimension);
    for (guint d = 0; d < dimension; d++)
        spread[places[d]] = vector[d];
    g_free(vector);
    return spread;
}

void frc_form_embed(FrcFormResult *self, const guint *places, guint dimension,
                    guint greater_dimension)
{
    for (guint i = 0; i < self->points->len; i++) {
        FrcLimitPoint *point = get_point(self, i);
        point->u = spread_vector(point->u, places, dimension, greater_dimension);
        point->alpha = spread_vector(point->alpha, places, dimension, greater_dimension);
        g_clear_pointer(&point->curvatures, g_free);
    }
    for (guint i = 0; i < self->corners->len; i++)
        self->corners->pdata[i] =
            spread_vector(self->corners->pdata[i], places, dimension, greater_dimension);
    self->crossing = spread_vector(self->crossing, places, dimension, greater_dimension);
}
