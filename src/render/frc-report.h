/* A dossier's calculation and review, laid out on A4. */
#pragma once

#include "frc-dossier.h"
#include "frc-paper.h"
#include "frc-sheet.h"

typedef struct {
    const char *title; /* rich text */
    guint page;        /* from 0 */
    double y;
} FrcReportSection;

typedef struct {
    FrcSheet *sheet;
    FrcPaper paper;
    GArray *sections; /* FrcReportSection */
    guint n_figures;
} FrcReport;

/* The sheet must have the depth of a report. The report may be handed to another thread. */
FrcReport *frc_report_new(const FrcDossier *dossier, FrcSheet *sheet);
void frc_report_free(FrcReport *self);

guint frc_report_count_pages(const FrcReport *self);
/* As large as fits into the given size. Pages count from 0. */
void frc_report_draw_page(const FrcReport *self, guint page, cairo_t *cr, double width,
                          double height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcReport, frc_report_free)
