/* A figure as a file of its own: titled, dark on white, whatever the window looks like. */
#pragma once

#include "frc-plot.h"

typedef enum {
    FRC_PICTURE_SVG,
    FRC_PICTURE_PDF,
    FRC_PICTURE_PNG,
    FRC_N_PICTURE_FORMATS,
} FrcPictureFormat;

/* Such as "svg". */
const char *frc_picture_format_get_suffix(FrcPictureFormat format);

/* `zoom` may be NULL. */
GBytes *frc_plot_export(const FrcFigure *figure, FrcTypesetter *typesetter,
                        const FrcPlotFrame *zoom, FrcPictureFormat format);
