/* The author's choices, from the table of options: those that depart from the defaults, and all. */
#include "frc-review-private.h"

#include "frc-built-in-text.h"
#include "frc-rows.h"
#include "frc-text.h"

static FrcSheetCell quote(FrcSheet *sheet, const char *text)
{
    return (FrcSheetCell){
        .text = frc_sheet_take(sheet, frc_text_dup_shortened(text, FRC_LONG_EXCERPT)),
        .full_text = frc_sheet_take(sheet, frc_text_dup_shortened(text, FRC_LONGEST_QUOTATION))};
}

/* `value` is spelt as in a file, or NULL. */
static FrcSheetCell show_value(FrcSheet *sheet, FrcOptionId id, const char *value)
{
    const FrcOption *option = frc_option_get(id);
    for (guint i = 0; i < option->n_choices; i++) {
        if (g_strcmp0(option->choices[i].name, value) == 0)
            return frc_text_cell(_(option->choices[i].label));
    }
    if (!value)
        return frc_text_cell(_("none"));
    if (option->type == FRC_TYPE_INTEGER)
        return frc_text_cell(frc_sheet_printf(sheet, "%s", FRC_COUNT(g_ascii_strtod(value, NULL))));
    if (option->type == FRC_TYPE_NUMBER)
        return frc_text_cell(frc_sheet_printf(
            sheet, "%s", frc_number_brief(g_ascii_strtod(value, NULL), DBL_DIG).text));
    if (option->type == FRC_TYPE_TEXT)
        return quote(sheet, frc_sheet_take(sheet, frc_option_dup_for_typing(id, value)));
    return frc_text_cell(frc_sheet_take(sheet, frc_text_dup_name(value)));
}

static const FrcRecord *get_record(const FrcDossier *dossier, FrcOptionId id)
{
    return frc_dossier_get_record(dossier, frc_option_get(id)->element, 0);
}

/* Whether the option stands once, in a part of the dossier that is evaluated. */
static gboolean is_in_force(const FrcSheet *sheet, const FrcDossier *dossier, FrcOptionId id)
{
    const FrcElement element = frc_option_get(id)->element;
    if (id == FRC_OPTION_SEED && frc_dossier_find_record(dossier, FRC_ELEMENT_RELIABILITY))
        return TRUE;
    if (element == FRC_ELEMENT_SIMULATION || element == FRC_ELEMENT_CALIBRATION)
        return !sheet->lacks_calibration;
    return !frc_element_get(element)->may_repeat && frc_dossier_find_record(dossier, element);
}

static char *dup_translated(const FrcDossier *dossier, const FrcRecord *record, FrcOptionId id)
{
    g_autofree char *value = frc_record_dup(record, id);
    if (id == FRC_OPTION_TITLE)
        return g_strdup(frc_translate_title(dossier));
    return g_strdup(id == FRC_OPTION_VARIABLE_GROUP ? frc_translate_group(dossier, value) : value);
}

static void add_option_row(FrcSheet *sheet, FrcSheetTable *table, const FrcDossier *dossier,
                           FrcOptionId id)
{
    const FrcOption *option = frc_option_get(id);
    const FrcRecord *record = get_record(dossier, id);
    g_autofree char *value = dup_translated(dossier, record, id);
    const gboolean shows_default = option->fallback && !frc_record_is_default(record, id);
    const char *study = frc_element_get(option->element)->label;
    const char *label =
        study ? frc_sheet_printf(sheet, _("%s: %s"), _(study), _(option->label)) : _(option->label);
    const FrcSheetCell cells[] = {frc_text_cell(label), show_value(sheet, id, value),
                                  shows_default ? show_value(sheet, id, option->fallback)
                                                : frc_text_cell(NULL)};
    frc_sheet_table_add_row(table, cells);
}

/* What names a column, a unit or an author is an input, and no choice of method. */
static gboolean is_choice_of_method(FrcOptionId id)
{
    const FrcOption *option = frc_option_get(id);
    return option->fallback || id == FRC_OPTION_TAIL || id == FRC_OPTION_COV_KNOWN ||
           id == FRC_OPTION_CHECKED_FACTOR || option->element == FRC_ELEMENT_PRIOR;
}

static const char *word_filter(FrcSheet *sheet, const FrcFilter *filter)
{
    GString *text = g_string_new(NULL);
    if (!isnan(filter->min))
        g_string_append_printf(text, "%s ≤ ", FRC_GIVEN(filter->min));
    g_string_append(text, frc_sheet_take(sheet, frc_text_dup_name(filter->column)));
    if (filter->equals)
        g_string_append_printf(text, " = %s", quote(sheet, filter->equals).text);
    if (!isnan(filter->max))
        g_string_append_printf(text, " ≤ %s", FRC_GIVEN(filter->max));
    return frc_sheet_take(sheet, g_string_free(text, FALSE));
}

static void add_filter_rows(FrcSheet *sheet, FrcSheetTable *table, const FrcDossier *dossier)
{
    for (guint i = 0; i < dossier->filters->len; i++) {
        const FrcFilter *filter = &g_array_index(dossier->filters, FrcFilter, i);
        if (!filter->column)
            continue;
        const FrcSheetCell cells[] = {frc_text_cell(_("Only tests with")),
                                      frc_text_cell(word_filter(sheet, filter)),
                                      frc_text_cell(NULL)};
        frc_sheet_table_add_row(table, cells);
    }
}

static FrcSheetTable *begin_options(FrcStep *step, const char *name, const char *title)
{
    const char *const header[] = {_("Option"), _("Chosen"), _("In place of"), NULL};
    FrcSheetTable *table = frc_step_add_table(step, name, title, 3, header);
    table->prints_full_text = TRUE;
    return table;
}

/* Removes a table that has only its header, and says whether it did. */
static gboolean drop_if_empty(FrcStep *step, FrcSheetTable *table)
{
    return table->cells->len == table->n_columns && g_ptr_array_remove(step->tables, table);
}

static gboolean add_departures(FrcSheet *sheet, FrcStep *step, const FrcDossier *dossier)
{
    FrcSheetTable *table =
        begin_options(step, "choices", _("Choices that depart from the defaults"));
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (is_in_force(sheet, dossier, id) && is_choice_of_method(id) &&
            !frc_record_is_default(get_record(dossier, id), id))
            add_option_row(sheet, table, dossier, id);
    }
    add_filter_rows(sheet, table, dossier);
    return !drop_if_empty(step, table);
}

static gboolean add_exclusions(FrcSheet *sheet, FrcStep *step, const FrcDossier *dossier)
{
    const char *const header[] = {_("Test"), _("Reason"),
                                  sheet->lacks_calibration ? NULL : "$r_e/r_t$", NULL};
    FrcSheetTable *table = frc_step_add_table(step, "reasons", _("Excluded tests"), 2, header);
    table->prints_full_text = TRUE;
    const int label_column = frc_roles_find(dossier).columns[FRC_ROLE_LABEL];
    for (guint row = 0; row < sheet->rows->len; row++) {
        const FrcRowOutcome *outcome = &g_array_index(sheet->rows, FrcRowOutcome, row);
        if (outcome->state != FRC_ROW_EXCLUDED)
            continue;
        const char *reason = frc_table_get_row(dossier->tests, row)->excluded;
        const FrcSheetCell cells[] = {
            frc_text_cell(frc_rows_name(dossier->tests, label_column, row, sheet)),
            *reason ? quote(sheet, frc_translate_prose(reason))
                    : frc_text_cell(_("No reason is given.")),
            {.text = frc_sheet_printf(sheet, "%s", FRC_NUM(outcome->ratio)),
             .is_number = TRUE,
             .value = outcome->ratio},
        };
        frc_sheet_table_add_row(table, cells);
    }
    return !drop_if_empty(step, table);
}

void frc_review_add_choices(FrcSheet *sheet, const FrcDossier *dossier)
{
    FrcStep *step = sheet->review->parts[FRC_REVIEW_CHOICES];
    GString *text = g_string_new(NULL);
    const gboolean excludes = add_exclusions(sheet, step, dossier);
    if (!add_departures(sheet, step, dossier))
        g_string_append(text, _("All options are at their defaults. "));
    if (frc_dossier_has_stated_statistics(dossier))
        g_string_append(
            text, _("The statistics of the tests are stated, so they cannot be checked here. "));
    else if (!excludes && sheet->rows->len > 0)
        g_string_append(text, _("No test is excluded. "));
    const guint filtered = frc_sheet_count_rows(sheet, FRC_ROW_FILTERED);
    if (filtered > 0)
        g_string_append_printf(text,
                               ngettext("The filters leave out %u test. ",
                                        "The filters leave out %u tests. ", filtered),
                               filtered);
    const char *summary = frc_sheet_take(sheet, g_strchomp(g_string_free(text, FALSE)));
    step->introduction = *summary ? summary : NULL;
}

static void add_source(FrcSheet *sheet, FrcSheetTable *table, const FrcDossier *holder, guint index,
                       FrcPart part)
{
    const FrcVariable *variable = frc_dossier_get_variable(holder, index);
    GString *given = g_string_new(NULL);
    for (FrcOptionId id = FRC_OPTION_VARIABLE_UNIT; id <= FRC_OPTION_VARIABLE_COLUMN; id++) {
        g_autofree char *value = dup_translated(holder, &variable->record, id);
        if (value && id != FRC_OPTION_VARIABLE_SOURCE)
            g_string_append_printf(given, "%s%s:\u00a0%s", given->len > 0 ? "; " : "",
                                   frc_option_get_label(id), show_value(sheet, id, value).text);
    }
    const char *name = frc_sheet_take(sheet, frc_text_dup_name(variable->name));
    const char *study = frc_element_get(frc_part_get_element(part))->label;
    const FrcSheetCell cells[] = {
        frc_text_cell(study ? frc_sheet_printf(sheet, _("%s: %s"), _(study), name) : name),
        frc_text_cell(frc_sheet_take(sheet, g_string_free(given, FALSE))),
        variable->source ? quote(sheet, frc_translate_prose(variable->source))
                         : frc_text_cell(_("not given")),
    };
    frc_sheet_table_add_row(table, cells);
}

static void add_sources(FrcSheet *sheet, FrcStep *step, const FrcDossier *dossier)
{
    const char *const header[] = {_("Variable"), _("Given as"), _("Source"), NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "sources", _("The variables as they were given"), 3, header);
    table->prints_full_text = TRUE;
    for (FrcPart which = 0; which < FRC_N_PARTS; which++) {
        const FrcDossier *part = frc_dossier_get_part(dossier, which);
        for (guint i = 0; i < part->variables->len; i++)
            add_source(sheet, table, part, i, which);
    }
    drop_if_empty(step, table);
}

static gboolean is_worth_listing(const FrcDossier *dossier, FrcOptionId id)
{
    /* Page one has these, but cuts long ones short. */
    static const gsize short_text = 40;
    g_autofree char *value = frc_record_dup(get_record(dossier, id), id);
    if (frc_option_get(id)->element == FRC_ELEMENT_ABOUT)
        return value && strlen(value) > short_text;
    if (id == FRC_OPTION_TAIL_METHOD)
        return !isnan(dossier->calibration.tail);
    if (id == FRC_OPTION_SUBSET_FACTORS)
        return dossier->calibration.group != NULL;
    return value != NULL;
}

void frc_review_add_assumptions(FrcSheet *sheet, const FrcDossier *dossier)
{
    FrcStep *step = sheet->review->parts[FRC_REVIEW_ASSUMPTIONS];
    step->introduction = frc_sheet_printf(
        sheet, "%s %s",
        sheet->lacks_calibration ? _("Each study names the source of its method.")
                                 : _("The method is that of EN 1990:2002, Annex D."),
        _("Numbers are printed to four digits and carried at full precision, so a line worked out "
          "by hand may differ in its last digit."));
    FrcSheetTable *table = begin_options(step, "assumptions", _("Inputs and options"));
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (is_in_force(sheet, dossier, id) && is_worth_listing(dossier, id))
            add_option_row(sheet, table, dossier, id);
    }
    add_filter_rows(sheet, table, dossier);
    add_sources(sheet, step, dossier);
    if (dossier->notes && *dossier->notes)
        step->summary =
            frc_sheet_printf(sheet, _("The author’s notes: %s"),
                             quote(sheet, frc_translate_prose(dossier->notes)).full_text);
}
