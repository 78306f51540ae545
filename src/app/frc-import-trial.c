#include "frc-import-trial.h"

#include "frc-analysis.h"
#include "frc-column-digest.h"
#include "frc-import-fit.h"
#include "frc-study-edits.h"
#include "frc-text.h"

#include <glib/gi18n.h>

FrcImportRequest frc_import_request_copy(const FrcImportRequest *self)
{
    return (FrcImportRequest){
        .contents = g_bytes_ref(self->contents),
        .present = frc_dossier_ref(self->present),
        .dialect = frc_dialect_copy(&self->dialect),
        .choices = frc_role_choices_copy(&self->choices),
        .appends = self->appends,
    };
}

void frc_import_request_clear(FrcImportRequest *self)
{
    g_clear_pointer(&self->contents, g_bytes_unref);
    g_clear_pointer(&self->present, frc_dossier_unref);
    frc_dialect_clear(&self->dialect);
    frc_role_choices_clear(&self->choices);
}

FrcImportTrial *frc_import_trial_new(const FrcImportRequest *request)
{
    FrcImportTrial *self = g_new0(FrcImportTrial, 1);
    self->request = frc_import_request_copy(request);
    return self;
}

void frc_import_trial_free(FrcImportTrial *self)
{
    if (!self)
        return;
    frc_import_request_clear(&self->request);
    frc_import_clear(&self->import);
    frc_dossier_unref(self->incoming);
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        g_free(self->descriptions[role]);
    g_clear_error(&self->error);
    frc_dossier_unref(self->outcome);
    frc_sheet_unref(self->sheet);
    g_free(self->cautions);
    g_free(self->remarks);
    g_free(self);
}

static gboolean read_table(FrcImportTrial *self)
{
    const FrcImportRequest *request = &self->request;
    g_autoptr(FrcDossier) announced = frc_dossier_copy(request->present);
    frc_role_choices_announce(&request->choices, announced);
    if (!frc_import_read(&self->import, request->contents, &request->dialect, announced,
                         &self->error))
        return FALSE;

    self->incoming = frc_dossier_copy(request->present);
    frc_import_update_references(&self->import, self->incoming);
    frc_dossier_admit_tests(self->incoming, g_steal_pointer(&self->import.table),
                            &request->choices);
    frc_import_warn_of_conversions(&self->import, self->incoming);
    if (!request->appends)
        frc_dossier_study_lone_column(self->incoming);
    self->roles = frc_roles_find(self->incoming);
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++) {
        if (self->roles.columns[role] != FRC_NO_COLUMN)
            self->descriptions[role] =
                frc_column_dup_description(self->incoming->tests, self->roles.columns[role]);
    }
    return TRUE;
}

static void tell_losses(const FrcDossier *before, const FrcDossier *after, GString *cautions)
{
    guint exclusions = 0;
    for (guint row = 0; row < before->tests->rows->len; row++)
        exclusions += frc_table_get_row(before->tests, row)->excluded != NULL;
    if (exclusions > 0)
        g_string_append_printf(cautions,
                               ngettext("%u exclusion goes with the present tests. ",
                                        "%u exclusions go with the present tests. ", exclusions),
                               exclusions);
    const guint filters = before->filters->len - after->filters->len;
    if (filters > 0)
        g_string_append_printf(
            cautions,
            ngettext("%u filter is dropped, as the new table lacks its column. ",
                     "%u filters are dropped, as the new table lacks their columns. ", filters),
            filters);
    if (frc_dossier_has_stated_statistics(before))
        g_string_append(cautions, _("The tests take the place of the stated statistics. "));
}

static FrcDossier *make_outcome(FrcImportTrial *self, GString *cautions)
{
    if (!self->request.appends) {
        tell_losses(self->request.present, self->incoming, cautions);
        return frc_dossier_ref(self->incoming);
    }
    g_autoptr(FrcDossier) joined = frc_dossier_copy(self->request.present);
    if (!frc_dossier_append_tests(joined, self->incoming, cautions, &self->error))
        return NULL;
    return g_steal_pointer(&joined);
}

void frc_import_trial_run(FrcImportTrial *self)
{
    const gboolean is_read = read_table(self);
    self->remarks = frc_import_warnings_join(self->import.warnings, FRC_IMPORT_REMARK);
    if (!is_read)
        return;
    g_autofree char *of_reader =
        frc_import_warnings_join(self->import.warnings, FRC_IMPORT_CAUTION);
    g_autoptr(GString) cautions = g_string_new(NULL);
    if (of_reader)
        g_string_printf(cautions, "%s ", of_reader);
    self->outcome = make_outcome(self, cautions);
    if (!self->outcome)
        return;
    g_autoptr(FrcJob) job = frc_job_new(1);
    self->sheet = frc_analyse(self->outcome, FRC_DEPTH_CLOSED_FORM, job);
    self->cautions = cautions->len > 0 ? g_strdup(g_strchomp(cautions->str)) : NULL;
}

gboolean frc_import_trial_is_plain(const FrcImportTrial *self)
{
    return self->sheet && self->sheet->problems->len == 0 && !self->cautions && !self->remarks;
}

char *frc_import_trial_dup_notes(const FrcImportTrial *self)
{
    g_autofree char *plain = self->cautions ? g_strjoin(" ", self->cautions, self->remarks, NULL)
                                            : g_strdup(self->remarks);
    return plain ? frc_text_escape(plain) : NULL;
}
