/* A plot as data: axes and layers of points, with no pixels and no colours.
 * All text is rich text, and is static or belongs to the sheet. */
#pragma once

#include "frc-option.h"
#include "frc-table.h"

/* What a colour stands for. */
typedef enum {
    FRC_INK_NEUTRAL,
    FRC_INK_ANNEX_D,
    FRC_INK_MONTE_CARLO,
    FRC_INK_CLAIM,
    FRC_INK_SERIES, /* one of several alike, told apart by the layer's `series` */
} FrcInk;

typedef enum {
    FRC_LAYER_POINTS,
    FRC_LAYER_CLOUD,  /* many small dots */
    FRC_LAYER_EMBLEM, /* a large point that stands for a result */
    FRC_LAYER_CURVE,
    FRC_LAYER_ARROW,     /* a curve with a head at its end */
    FRC_LAYER_AREA,      /* a curve, filled down to 0 */
    FRC_LAYER_BAND,      /* its points are the outline of a filled region */
    FRC_LAYER_HISTOGRAM, /* x is the middle of each bin */
    FRC_LAYER_BARS,      /* from x = `base`, at the category y, each labelled with its tip */
    FRC_LAYER_RULE,      /* a vertical line at x; y is its height as a share of the plot's */
    FRC_LAYER_LEVEL,     /* a horizontal line at y */
    FRC_LAYER_NOTES,     /* each point's tip, written there */
    FRC_LAYER_EXTENT,    /* is not drawn: its points only stretch the axes */
} FrcLayerKind;

typedef enum {
    FRC_DASH_SOLID,
    FRC_DASH_DASHED,
    FRC_DASH_DOTTED,
} FrcDash;

typedef struct {
    double x;
    double y;
    int row; /* of the test that it stands for, or FRC_NO_ROW */
    const char *tip;
} FrcPoint;

typedef struct {
    FrcLayerKind kind;
    FrcInk ink;
    guint series;
    FrcDash dash;
    gboolean is_hollow;
    double line_width; /* 0 for the usual one */
    double bin_width;
    double base;
    const char *legend;
    const char *label;    /* beside the rule or level, or at the end of the curve */
    gboolean is_backdrop; /* the axes do not stretch to hold it */
    gboolean is_simulated;
    gboolean is_draggable; /* a rule that sets `option`; at x = ∞ the option is not set */
    FrcOptionId option;
    GArray *points; /* FrcPoint */
} FrcLayer;

typedef struct {
    const char *title;
    gboolean is_logarithmic;
    gboolean includes_zero;
    GPtrArray *categories; /* const char *, at 0, 1, 2 …; NULL for numbers */
} FrcAxis;

typedef struct {
    /* Figures of a step with one id are alternatives, told apart by `variant`. */
    const char *id;
    const char *variant;
    const char *title;
    const char *description;    /* for a reader who cannot see it */
    const char *caption;        /* a remark to print with it, or NULL */
    const char *placeholder;    /* shown instead, while there is nothing to plot */
    gboolean is_always_printed; /* also if it is not the first variant */
    gboolean lacks_variables;   /* which is why it has a placeholder */
    gboolean has_equal_scales;  /* so that a circle is round, and a right angle right */
    gboolean is_pending;        /* its simulated layers are missing or out of date */
    FrcAxis x;
    FrcAxis y;
    GPtrArray *layers; /* FrcLayer, lowest first */
} FrcFigure;

FrcFigure *frc_figure_new(FrcFigure properties);
void frc_figure_free(FrcFigure *self);

FrcLayer *frc_figure_add_layer(FrcFigure *self, FrcLayer properties);
/* Does nothing if x does not exist. */
void frc_figure_add_rule(FrcFigure *self, FrcLayer properties, double x, double height);
/* Shares the simulated layers of an earlier figure. */
void frc_figure_borrow_simulated(FrcFigure *self, const FrcFigure *earlier);

/* Returns the category's place on the axis. */
double frc_axis_add_category(FrcAxis *self, const char *name);

/* Points that do not exist are left out. */
void frc_layer_add(FrcLayer *self, double x, double y);
void frc_layer_add_point(FrcLayer *self, FrcPoint point);
const FrcPoint *frc_layer_get_point(const FrcLayer *self, guint index);
