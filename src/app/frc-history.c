#include "frc-history.h"

enum {
    MAX_STEPS = 500
};

typedef struct {
    FrcDossier *dossier;
    const char *label; /* of the edit that led here */
} State;

struct FrcHistory {
    GArray *states;
    guint present;
};

static void state_clear(State *state)
{
    frc_dossier_unref(state->dossier);
}

static State *get_present_state(const FrcHistory *self)
{
    return &g_array_index(self->states, State, self->present);
}

FrcHistory *frc_history_new(FrcDossier *first)
{
    FrcHistory *self = g_new0(FrcHistory, 1);
    self->states = g_array_new(FALSE, FALSE, sizeof(State));
    g_array_set_clear_func(self->states, (GDestroyNotify)state_clear);
    const State state = {frc_dossier_ref(first), NULL};
    g_array_append_val(self->states, state);
    return self;
}

void frc_history_free(FrcHistory *self)
{
    if (!self)
        return;
    g_array_unref(self->states);
    g_free(self);
}

FrcDossier *frc_history_get_present(const FrcHistory *self)
{
    return get_present_state(self)->dossier;
}

void frc_history_push(FrcHistory *self, FrcDossier *dossier, const char *label)
{
    const State state = {frc_dossier_ref(dossier), label};
    g_array_set_size(self->states, self->present + 1);
    g_array_append_val(self->states, state);
    if (self->states->len > MAX_STEPS + 1)
        g_array_remove_index(self->states, 0);
    self->present = self->states->len - 1;
}

void frc_history_amend(FrcHistory *self, FrcDossier *dossier)
{
    g_return_if_fail(frc_history_can_undo(self));
    const char *label = frc_history_undo(self);
    frc_history_push(self, dossier, label);
}

void frc_history_exchange(FrcHistory *self, FrcDossier *dossier)
{
    g_autoptr(FrcDossier) old = get_present_state(self)->dossier;
    get_present_state(self)->dossier = frc_dossier_ref(dossier);
}

gboolean frc_history_can_undo(const FrcHistory *self)
{
    return self->present > 0;
}

gboolean frc_history_can_redo(const FrcHistory *self)
{
    return self->present + 1 < self->states->len;
}

const char *frc_history_undo(FrcHistory *self)
{
    g_return_val_if_fail(frc_history_can_undo(self), NULL);
    const char *label = get_present_state(self)->label;
    self->present--;
    return label;
}

const char *frc_history_redo(FrcHistory *self)
{
    g_return_val_if_fail(frc_history_can_redo(self), NULL);
    self->present++;
    return get_present_state(self)->label;
}
