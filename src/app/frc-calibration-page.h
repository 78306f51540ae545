/* The steps of the calibration in a sidebar, and the chosen one beside it. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_CALIBRATION_PAGE (frc_calibration_page_get_type())
G_DECLARE_FINAL_TYPE(FrcCalibrationPage, frc_calibration_page, FRC, CALIBRATION_PAGE, GtkBox)

void frc_calibration_page_bind(FrcCalibrationPage *self, FrcDocument *document);
void frc_calibration_page_show_step(FrcCalibrationPage *self, guint index);
void frc_calibration_page_show_option(FrcCalibrationPage *self, FrcOptionId option);
guint frc_calibration_page_get_step(const FrcCalibrationPage *self);
