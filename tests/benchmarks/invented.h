#pragma once

#include "frc-dossier.h"

/* 1,000 invented tests and three variables. */
FrcDossier *invent_dossier(guint tests);
