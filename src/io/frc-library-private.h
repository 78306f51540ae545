/* Where the library's files lie, for its models, sections and presets alike. */
#pragma once

#include "frc-library.h"

/* Both paths count from the top of their data folder. */
GBytes *frc_library_get_built_in(const char *path);
char *frc_library_dup_user_path(const char *path);
FrcDossier *frc_library_read_built_in(const char *path);

/* A link that leads nowhere and a folder that may not be entered are damage, not absence. */
gboolean frc_library_is_absent(const char *path);
/* Errors name the file. Writing creates the folder. */
FrcDossier *frc_library_read(const char *path, GError **error);
gboolean frc_library_write(const char *path, const FrcDossier *dossier, GError **error);
void frc_library_name_file(GError **error, const char *path);

double frc_library_scale(double value, double factor);
/* Multiplies each parameter that has the variable's unit, except the nominal value. */
void frc_library_scale_distribution(FrcVariable *variable, double factor);
/* The nominal value or, without one, the mean that stands in for it. NaN if neither is given. */
double frc_library_get_nominal(const FrcVariable *variable);
