#pragma once

#include "frc-grid.h"

#define FRC_GRID_PADDING 9

typedef struct {
    int x; /* from the left edge of the first column */
    int width;
    int natural_width;
    int least_width; /* text may be shortened, but never a number */
    gboolean is_numeric;
} FrcGridColumn;

typedef enum {
    FRC_GRID_CELLS,
    FRC_GRID_HEADER,
    FRC_GRID_GUTTER, /* the row numbers, or the computed ratios */
    FRC_GRID_CORNER,
    FRC_GRID_RATIO_HEADER,
} FrcGridRegion;

typedef enum {
    FRC_GRID_BROWSING,
    FRC_GRID_OVERTYPING, /* begun by typing: the arrow keys leave the cell */
    FRC_GRID_AMENDING,   /* begun by F2 or a double click: they move within the text */
} FrcGridMode;

struct _FrcGrid {
    GtkWidget parent_instance;
    FrcDocument *document;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */

    FrcRoles roles;
    GArray *columns; /* FrcGridColumn */
    int row_height;
    int header_height;
    int gutter_width;
    int computed_width; /* of a computed column, while it is shown */
    int ratio_width;
    int prediction_width; /* 0 unless the model gives r_t */

    FrcCell cursor;
    FrcCell far_corner; /* of the selection */
    int tab_origin;     /* the column that Enter returns to, or FRC_NO_COLUMN */
    gboolean has_moved;
    FrcGridRegion dragged;
    FrcGridMode mode;
    GtkWidget *editor;

    GtkWidget *menu;
    GMenuModel *cell_menu;
    GMenuModel *column_menu;
};

static inline const FrcTable *frc_grid_get_table(const FrcGrid *self)
{
    return frc_document_get_dossier(self->document)->tests;
}

static inline FrcGridColumn *frc_grid_get_column(const FrcGrid *self, guint column)
{
    return &g_array_index(self->columns, FrcGridColumn, column);
}

/* frc-grid.c */
void frc_grid_extend_to(FrcGrid *self, FrcCell far_corner);
/* Selects without scrolling. */
void frc_grid_set_corners(FrcGrid *self, FrcCell cursor, FrcCell far_corner);
/* With NULL the cell's text is amended, and otherwise replaced by this. */
void frc_grid_begin_edit(FrcGrid *self, const char *typed);
void frc_grid_commit_edit(FrcGrid *self);
void frc_grid_cancel_edit(FrcGrid *self);

/* frc-grid-layout.c */
void frc_grid_measure_content(FrcGrid *self);
/* Makes room for the model's predictions, or takes it back. */
void frc_grid_follow_sheet(FrcGrid *self);
void frc_grid_lay_out(FrcGrid *self);
/* For the next frame. */
void frc_grid_queue_layout(FrcGrid *self);
/* The blank row at the end included. */
guint frc_grid_count_rows(const FrcGrid *self);
/* The part that scrolls both ways. */
GdkRectangle frc_grid_get_body(const FrcGrid *self);
FrcGridRegion frc_grid_get_region_at(const FrcGrid *self, double x, double y);
/* The nearest one. */
FrcCell frc_grid_get_cell_at(const FrcGrid *self, double x, double y);
void frc_grid_reveal(FrcGrid *self, FrcCell cell);

/* frc-grid-draw.c */
void frc_grid_draw(FrcGrid *self, GtkSnapshot *snapshot);
char *frc_grid_dup_heading_markup(const FrcGrid *self, guint column);

/* frc-grid-keys.c and frc-grid-pointer.c */
void frc_grid_add_key_controller(FrcGrid *self);
void frc_grid_add_pointer_controllers(FrcGrid *self);
void frc_grid_pop_up_menu(FrcGrid *self, FrcGridRegion region, GdkRectangle target);
