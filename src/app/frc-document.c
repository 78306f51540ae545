#include "frc-document.h"

#include "frc-built-in-text.h"
#include "frc-history.h"
#include "frc-number.h"
#include "frc-typos.h"
#include "frc-verification.h"

#include <glib/gi18n.h>
#include <string.h>

struct _FrcDocument {
    GObject parent_instance;
    FrcHistory *history;
    FrcDossier *saved; /* NULL if no state of the history is */
    char *path;
    char *checksum;
    guint revision;
    FrcCalculator *calculator;
    GArray *typos; /* FrcTypo */
    GHashTable *standings;
    const char *open_study;
    FrcField gesture;
    gboolean is_in_gesture;
    gboolean is_dragging; /* only while a dragged value is being entered */
};

G_DEFINE_FINAL_TYPE(FrcDocument, frc_document, G_TYPE_OBJECT)

typedef enum {
    SIGNAL_REPLACED,
    SIGNAL_EDITED,
    SIGNAL_CHANGED,
    SIGNAL_SETTLE,
    SIGNAL_TOUCHED,
    SIGNAL_COLLECT,
    N_SIGNALS,
} Signal;

static guint signals[N_SIGNALS];

void frc_document_touch(FrcDocument *self)
{
    self->revision++;
    g_signal_emit(self, signals[SIGNAL_TOUCHED], 0);
}

guint frc_document_get_revision(const FrcDocument *self)
{
    return self->revision;
}

static void emit_changed(FrcDocument *self)
{
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

FrcStanding frc_document_get_standing(const FrcDocument *self)
{
    return frc_standings_get(self->standings, &frc_document_get_dossier(self)->claims);
}

void frc_document_set_standing(FrcDocument *self, FrcStanding standing)
{
    frc_standings_set(self->standings, &frc_document_get_dossier(self)->claims, standing);
}

const char *frc_document_get_open_study(const FrcDocument *self)
{
    return self->open_study;
}

void frc_document_set_open_study(FrcDocument *self, const char *id)
{
    self->open_study = id;
    emit_changed(self);
}

static void on_calculator_changed(FrcDocument *self)
{
    if (frc_document_is_finished(self) &&
        frc_document_get_standing(self) == FRC_STANDING_UNPROVEN &&
        frc_claims_hold(&frc_document_get_dossier(self)->claims,
                        frc_document_get_sheet(self)->results))
        frc_document_set_standing(self, FRC_STANDING_OWN);
    emit_changed(self);
}

static void announce_change(FrcDocument *self)
{
    frc_document_touch(self);
    emit_changed(self);
}

/* The calculator's change of state announces the change. */
static void announce_edit(FrcDocument *self)
{
    frc_typos_drop_orphaned(self->typos, frc_history_get_present(self->history));
    frc_document_touch(self);
    g_signal_emit(self, signals[SIGNAL_EDITED], 0);
    FrcDossier *dossier = frc_history_get_present(self->history);
    if (self->is_dragging)
        frc_calculator_request_provisional(self->calculator, dossier);
    else
        frc_calculator_request(self->calculator, dossier);
}

static void remember_saved(FrcDocument *self, const char *path, const char *checksum)
{
    g_autofree char *old_path = self->path;
    g_autofree char *old_checksum = self->checksum;
    self->path = g_strdup(path);
    self->checksum = g_strdup(checksum);
    frc_dossier_unref(self->saved);
    self->saved = frc_dossier_ref(frc_history_get_present(self->history));
    self->is_in_gesture = FALSE;
}

void frc_document_open(FrcDocument *self, const FrcWork *work)
{
    frc_document_settle(self);
    frc_history_free(self->history);
    self->history = frc_history_new(work->dossier);
    remember_saved(self, work->path, work->checksum);
    g_array_set_size(self->typos, 0);
    g_hash_table_remove_all(self->standings);
    self->open_study = NULL;
    /* Without a file, as in an example, there is no author to keep faith with. */
    if (!work->path)
        frc_document_set_standing(self, FRC_STANDING_OWN);
    frc_calculator_forget(self->calculator);
    g_signal_emit(self, signals[SIGNAL_REPLACED], 0);
    announce_edit(self);
}

void frc_document_replace(FrcDocument *self, FrcDossier *dossier, const char *path)
{
    g_autoptr(FrcWork) work = frc_work_new(dossier, path, NULL);
    frc_document_open(self, work);
}

void frc_document_recover(FrcDocument *self, const FrcWork *work)
{
    frc_document_open(self, work);
    g_clear_pointer(&self->saved, frc_dossier_unref);
    for (guint i = 0; i < work->entries->len; i++) {
        const FrcEntry *entry = &g_array_index(work->entries, FrcEntry, i);
        frc_document_enter(self, entry->field, entry->text);
    }
    announce_change(self);
}

void frc_document_mark_saved(FrcDocument *self, FrcDossier *saved, const char *path,
                             const char *checksum)
{
    const FrcStanding standing = frc_document_get_standing(self);
    frc_history_exchange(self->history, saved);
    frc_document_set_standing(self, standing);
    remember_saved(self, path, checksum);
    announce_change(self);
}

const char *frc_document_get_path(const FrcDocument *self)
{
    return self->path;
}

const char *frc_document_get_checksum(const FrcDocument *self)
{
    return self->checksum;
}

gboolean frc_document_is_modified(const FrcDocument *self)
{
    return frc_history_get_present(self->history) != self->saved || frc_document_has_typo(self);
}

FrcWork *frc_document_dup_unsaved_work(FrcDocument *self)
{
    FrcDossier *present = frc_history_get_present(self->history);
    g_autoptr(FrcWork) work = frc_work_new(present, self->path, self->checksum);
    for (guint i = 0; i < self->typos->len; i++) {
        const FrcTypo *typo = &g_array_index(self->typos, FrcTypo, i);
        const FrcPlace *place = &typo->problem.place;
        frc_work_add_entry(work, frc_place_get_field(place), typo->typed);
    }
    g_signal_emit(self, signals[SIGNAL_COLLECT], 0, work);
    return work->dossier != self->saved || work->entries->len > 0 ? g_steal_pointer(&work) : NULL;
}

const FrcDossier *frc_document_get_dossier(const FrcDocument *self)
{
    return frc_history_get_present(self->history);
}

const FrcDossier *frc_document_get_part(const FrcDocument *self, FrcPart part)
{
    return frc_dossier_get_part(frc_document_get_dossier(self), part);
}

FrcDossier *frc_document_draft(FrcDocument *self)
{
    frc_document_settle(self);
    return frc_dossier_copy(frc_document_get_dossier(self));
}

void frc_document_commit(FrcDocument *self, FrcDossier *draft, const char *label)
{
    self->is_in_gesture = FALSE;
    frc_history_push(self->history, draft, label);
    announce_edit(self);
}

void frc_document_settle(FrcDocument *self)
{
    g_signal_emit(self, signals[SIGNAL_SETTLE], 0);
}

static gboolean differ_in(const FrcDossier *first, const FrcDossier *second, FrcField field)
{
    g_autofree char *first_value = frc_dossier_dup_value(first, field);
    g_autofree char *second_value = frc_dossier_dup_value(second, field);
    return g_strcmp0(first_value, second_value) != 0;
}

static void commit_in_gesture(FrcDocument *self, FrcDossier *draft, FrcField field)
{
    const gboolean continues = self->is_in_gesture && frc_field_equals(self->gesture, field);
    if (continues)
        frc_history_amend(self->history, draft);
    else
        frc_history_push(self->history, draft, frc_option_get_label(field.option));
    self->gesture = field;
    self->is_in_gesture = TRUE;
    announce_edit(self);
}

/* A comma between two digits is a decimal sign. */
static char *dup_list_with_points(const char *typed)
{
    char *list = g_strdup(typed);
    for (char *comma = strchr(list, ','); comma; comma = strchr(comma + 1, ',')) {
        if (comma > list && g_ascii_isdigit(comma[-1]) && g_ascii_isdigit(comma[1]))
            *comma = '.';
    }
    return list;
}

/* NULL unless a number is wanted and was typed. A fraction may be typed as a percentage. */
static char *dup_number(FrcOptionId option, const char *typed)
{
    if (typed && frc_option_is_number_list(option))
        return dup_list_with_points(typed);
    if (!typed || !frc_option_is_numeric(option))
        return NULL;
    g_autofree char *text = g_strstrip(g_strdup(typed));
    const gboolean is_fraction = option == FRC_OPTION_COV || option == FRC_OPTION_FRACTILE ||
                                 option == FRC_OPTION_STATED_V_DELTA;
    if (!is_fraction || !g_str_has_suffix(text, "%"))
        return frc_number_dup_from_typed(text);
    /* Unlike a division, an exponent keeps the digits as they were typed. */
    g_autofree char *scaled = g_strconcat(g_strchomp(g_strdelimit(text, "%", ' ')), "e-2", NULL);
    return frc_number_dup_from_typed(scaled);
}

void frc_document_enter(FrcDocument *self, FrcField field, const char *typed)
{
    g_autofree char *number = dup_number(field.option, typed);
    g_autoptr(FrcDossier) draft = frc_dossier_copy(frc_document_get_dossier(self));
    g_autoptr(GError) error = NULL;
    frc_typos_remove(self->typos, field);
    if (!frc_dossier_set_value(draft, field, number ? number : typed, &error))
        frc_typos_add(self->typos, field, typed, error);

    if (differ_in(draft, frc_document_get_dossier(self), field))
        commit_in_gesture(self, draft, field);
    else
        announce_change(self);
}

void frc_document_drag(FrcDocument *self, FrcField field, const char *text)
{
    self->is_dragging = TRUE;
    frc_document_enter(self, field, text);
    self->is_dragging = FALSE;
}

void frc_document_end_gesture(FrcDocument *self)
{
    self->is_in_gesture = FALSE;
    if (frc_calculator_get_state(self->calculator) == FRC_CALCULATOR_PROVISIONAL)
        frc_calculator_request(self->calculator, frc_history_get_present(self->history));
}

char *frc_document_dup_entered(const FrcDocument *self, FrcField field)
{
    const FrcTypo *typo = frc_typos_find(self->typos, field);
    if (typo)
        return g_strdup(typo->typed);
    g_autofree char *value = frc_dossier_dup_value(frc_document_get_dossier(self), field);
    if (!value)
        return g_strdup("");
    if (field.option == FRC_OPTION_TITLE)
        return g_strdup(frc_translate_title(frc_document_get_dossier(self)));
    if (field.option == FRC_OPTION_VARIABLE_SOURCE)
        return g_strdup(frc_translate_prose(value));
    return frc_option_dup_for_typing(field.option, value);
}

gboolean frc_document_has_typo(const FrcDocument *self)
{
    return self->typos->len > 0;
}

void frc_document_drop_typo(FrcDocument *self, FrcField field)
{
    if (!frc_typos_find(self->typos, field))
        return;
    frc_typos_remove(self->typos, field);
    announce_change(self);
}

void frc_document_drop_typos(FrcDocument *self)
{
    g_array_set_size(self->typos, 0);
    announce_change(self);
}

void frc_document_remove_record(FrcDocument *self, FrcPart part, FrcElement element, guint index,
                                const char *label)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self);
    frc_dossier_remove_record(frc_dossier_edit_part(draft, part), element, index);
    frc_typos_follow_removal(self->typos, frc_document_get_dossier(self), draft, element, index);
    frc_document_commit(self, draft, label);
}

gboolean frc_document_can_undo(const FrcDocument *self)
{
    return frc_document_has_typo(self) || frc_history_can_undo(self->history);
}

gboolean frc_document_can_redo(const FrcDocument *self)
{
    return frc_history_can_redo(self->history);
}

static const char *undo_typo(FrcDocument *self)
{
    const guint last = self->typos->len - 1;
    const FrcOptionId option = g_array_index(self->typos, FrcTypo, last).problem.place.option;
    g_array_remove_index(self->typos, last);
    announce_change(self);
    return frc_option_get_label(option);
}

const char *frc_document_undo(FrcDocument *self)
{
    frc_document_settle(self);
    self->is_in_gesture = FALSE;
    if (frc_document_has_typo(self))
        return undo_typo(self);
    if (!frc_history_can_undo(self->history))
        return NULL;
    const char *label = frc_history_undo(self->history);
    announce_edit(self);
    return label;
}

const char *frc_document_redo(FrcDocument *self)
{
    frc_document_settle(self);
    self->is_in_gesture = FALSE;
    if (!frc_history_can_redo(self->history))
        return NULL;
    g_array_set_size(self->typos, 0);
    const char *label = frc_history_redo(self->history);
    announce_edit(self);
    return label;
}

FrcCalculator *frc_document_get_calculator(const FrcDocument *self)
{
    return self->calculator;
}

FrcSheet *frc_document_get_sheet(const FrcDocument *self)
{
    return frc_calculator_get_sheet(self->calculator);
}

gboolean frc_document_is_current(const FrcDocument *self)
{
    return !frc_document_has_typo(self) &&
           frc_calculator_get_state(self->calculator) != FRC_CALCULATOR_BEHIND;
}

gboolean frc_document_is_finished(const FrcDocument *self)
{
    return !frc_document_has_typo(self) &&
           frc_calculator_get_state(self->calculator) == FRC_CALCULATOR_DONE;
}

gboolean frc_document_shows(const FrcDocument *self, const FrcSheet *sheet)
{
    return frc_document_is_current(self) && sheet == frc_document_get_sheet(self);
}

const FrcProblem *frc_document_get_problem(const FrcDocument *self)
{
    if (frc_document_has_typo(self))
        return &g_array_index(self->typos, FrcTypo, 0).problem;
    return frc_sheet_get_main_problem(frc_document_get_sheet(self));
}

const FrcProblem *frc_document_find_problem(const FrcDocument *self, FrcField field)
{
    const FrcTypo *typo = frc_typos_find(self->typos, field);
    if (typo)
        return &typo->problem;
    const GArray *problems = frc_document_get_sheet(self)->problems;
    for (guint i = 0; i < problems->len; i++) {
        const FrcProblem *problem = &g_array_index(problems, FrcProblem, i);
        if (frc_place_is_at_field(&problem->place, field))
            return problem;
    }
    return NULL;
}

static void frc_document_finalize(GObject *object)
{
    FrcDocument *self = FRC_DOCUMENT(object);
    frc_calculator_forget(self->calculator);
    g_object_unref(self->calculator);
    frc_history_free(self->history);
    frc_dossier_unref(self->saved);
    g_array_unref(self->typos);
    g_hash_table_unref(self->standings);
    g_free(self->path);
    g_free(self->checksum);
    G_OBJECT_CLASS(frc_document_parent_class)->finalize(object);
}

static void frc_document_class_init(FrcDocumentClass *class)
{
    static const char *const names[] = {[SIGNAL_REPLACED] = "replaced",
                                        [SIGNAL_EDITED] = "edited",
                                        [SIGNAL_CHANGED] = "changed",
                                        [SIGNAL_SETTLE] = "settle",
                                        [SIGNAL_TOUCHED] = "touched"};
    G_OBJECT_CLASS(class)->finalize = frc_document_finalize;
    for (Signal signal = 0; signal < SIGNAL_COLLECT; signal++)
        signals[signal] = g_signal_new(names[signal], FRC_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_COLLECT] = g_signal_new("collect", FRC_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void frc_document_init(FrcDocument *self)
{
    self->typos = frc_typos_new();
    self->standings = frc_standings_new();
    self->calculator = g_object_new(FRC_TYPE_CALCULATOR, NULL);
    g_signal_connect_object(self->calculator, "changed", G_CALLBACK(on_calculator_changed), self,
                            G_CONNECT_SWAPPED);
    g_autoptr(FrcDossier) empty = frc_dossier_new();
    frc_document_replace(self, empty, NULL);
}
