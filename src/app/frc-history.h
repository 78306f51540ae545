/* Undo and redo, as a line of dossiers. They share their unchanged rows, so a step is cheap. */
#pragma once

#include "frc-dossier.h"

typedef struct FrcHistory FrcHistory;

FrcHistory *frc_history_new(FrcDossier *first);
void frc_history_free(FrcHistory *self);

FrcDossier *frc_history_get_present(const FrcHistory *self);
/* Both drop what could be redone. `label` is static, and names the edit. */
void frc_history_push(FrcHistory *self, FrcDossier *dossier, const char *label);
void frc_history_amend(FrcHistory *self, FrcDossier *dossier);
/* Puts it in place of the present one, and keeps what can be redone. */
void frc_history_exchange(FrcHistory *self, FrcDossier *dossier);

gboolean frc_history_can_undo(const FrcHistory *self);
gboolean frc_history_can_redo(const FrcHistory *self);
/* Each returns the label of the edit that it took back or repeated. */
const char *frc_history_undo(FrcHistory *self);
const char *frc_history_redo(FrcHistory *self);
