#include "frc-command.h"

#include "frc-admission.h"
#include "frc-analysis.h"
#include "frc-console.h"
#include "frc-dossier-xml.h"
#include "frc-error.h"
#include "frc-export-flag.h"
#include "frc-file.h"
#include "frc-import-fit.h"
#include "frc-json.h"
#include "frc-library.h"
#include "frc-markup-table.h"
#include "frc-output-check.h"
#include "frc-report-pdf.h"
#include "frc-study.h"
#include "frc-terminal.h"
#include "frc-text.h"

#include <glib/gi18n.h>

enum {
    MAX_SHOWN_PROBLEMS = 10
};

static const char *name_input(const char *path)
{
    return g_strcmp0(path, "-") == 0 ? _("standard input") : path;
}

static GBytes *read_input(const char *path, guint max_megabytes, GError **error)
{
    if (g_str_equal(path, "-"))
        return frc_file_read_stream(stdin, max_megabytes, error);
    return frc_file_read(path, max_megabytes, error);
}

static gboolean complain_of(const char *path, const GError *error)
{
    g_assert(error);
    const gboolean needs_sign = g_error_matches(error, FRC_ERROR, FRC_ERROR_DECIMAL_SIGN);
    g_autofree char *message =
        g_strjoin(" ", error->message,
                  needs_sign ? _("Add --decimal point or --decimal comma.") : NULL, NULL);
    frc_console_complain(name_input(path), 0, message);
    return FALSE;
}

static FrcDossier *load_dossier(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = read_input(path, FRC_MAX_DOSSIER_MEGABYTES, error);
    if (!contents)
        return NULL;
    if (g_bytes_get_size(contents) > 0 && !frc_file_looks_like_xml(contents)) {
        frc_fail(error, FRC_ERROR_INVALID,
                 _("This is not a dossier. For a table of tests, use “fractile-cli calibrate”."));
        return NULL;
    }
    return frc_dossier_read(contents, error);
}

static gboolean load_table(const FrcArguments *arguments, FrcDossier *dossier, FrcImport *import,
                           GError **error)
{
    g_autoptr(GBytes) contents = read_input(arguments->table_path, FRC_MAX_TABLE_MEGABYTES, error);
    if (!contents)
        return FALSE;
    if (!frc_markup_table_check(contents, error))
        return FALSE;
    if (frc_file_looks_like_xml(contents))
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("This is XML and not a table. For a dossier, use “fractile-cli run”."));

    if (!frc_import_read(import, contents, &arguments->dialect, dossier, error))
        return FALSE;
    frc_import_update_references(import, dossier);
    frc_dossier_set_tests(dossier, g_steal_pointer(&import->table));
    frc_import_warn_of_conversions(import, dossier);
    return TRUE;
}

static char *advise_on_role(const FrcArguments *arguments, FrcOptionId option)
{
    if (arguments->command == FRC_COMMAND_CALIBRATE)
        return g_strdup_printf(_("Name the column with --%s COLUMN."),
                               frc_arguments_get_flag(option));
    return g_strdup_printf(_("Name the column with %s=\"…\" in <calibration>."),
                           frc_option_get(option)->name);
}

static guint find_line(const FrcDossier *dossier, const FrcPlace *place)
{
    if (place->kind == FRC_PLACE_CELL)
        return frc_table_get_row(dossier->tests, place->row)->line;
    if (place->kind == FRC_PLACE_OPTION)
        return frc_dossier_get_holder(dossier, frc_place_get_field(place))->line;
    const guint formula_line = frc_dossier_get_part(dossier, place->part)->formula_line;
    if (place->kind == FRC_PLACE_FORMULA && formula_line > 0)
        return formula_line + MAX(place->row, 1) - 1;
    return 0;
}

static void complain_of_table(const FrcArguments *arguments, const FrcImport *import, guint line,
                              const char *message)
{
    const char *file = name_input(arguments->table_path);
    if (!import->sheets) {
        frc_console_complain(file, line, message);
        return;
    }
    const char *sheet = import->dialect.sheet;
    g_autofree char *place = line > 0
                                 ? g_strdup_printf(_("%s, sheet “%s”, row %u"), file, sheet, line)
                                 : g_strdup_printf(_("%s, sheet “%s”"), file, sheet);
    frc_console_complain(place, 0, message);
}

static void report_problem(const FrcArguments *arguments, const FrcImport *import,
                           const FrcDossier *dossier, const FrcProblem *problem)
{
    const FrcPlace *place = &problem->place;
    const gboolean is_in_dossier =
        place->kind == FRC_PLACE_OPTION || place->kind == FRC_PLACE_FORMULA;
    const gboolean is_in_table =
        arguments->table_path && (!is_in_dossier || !arguments->dossier_path);
    g_autofree char *plain = frc_text_to_plain(problem->message);
    g_autofree char *advice =
        place->kind == FRC_PLACE_ROLE ? advise_on_role(arguments, place->option) : NULL;
    g_autofree char *message = g_strjoin(" ", plain, advice, NULL);
    if (is_in_table)
        complain_of_table(arguments, import, find_line(dossier, place), message);
    else
        frc_console_complain(name_input(arguments->dossier_path), find_line(dossier, place),
                             message);
}

static void report_problems(const FrcArguments *arguments, const FrcImport *import,
                            const FrcDossier *dossier, const GArray *problems)
{
    /* No warnings are printed now, and these may explain the problems. */
    g_autofree char *cautions = frc_import_warnings_join(import->warnings, FRC_IMPORT_CAUTION);
    if (cautions)
        complain_of_table(arguments, import, 0, cautions);
    for (guint i = 0; i < MIN(problems->len, MAX_SHOWN_PROBLEMS); i++)
        report_problem(arguments, import, dossier, &g_array_index(problems, FrcProblem, i));
    if (problems->len > MAX_SHOWN_PROBLEMS) {
        const guint rest = problems->len - MAX_SHOWN_PROBLEMS;
        g_autofree char *message = g_strdup_printf(
            ngettext("There is %u more problem.", "There are %u more problems.", rest), rest);
        frc_console_complain(NULL, 0, message);
    }
}

static FrcSheet *calculate(const FrcArguments *arguments, const FrcDossier *dossier)
{
    static const FrcDepth depths[] = {[FRC_COMMAND_CALIBRATE] = FRC_DEPTH_COMPLETE,
                                      [FRC_COMMAND_RUN] = FRC_DEPTH_COMPLETE,
                                      [FRC_COMMAND_VERIFY] = FRC_DEPTH_REVIEWED,
                                      [FRC_COMMAND_REPORT] = FRC_DEPTH_REPORTED};
    g_autoptr(FrcJob) job = frc_job_new(arguments->threads);
    FrcProgressMeter *meter = frc_progress_meter_start(job);
    FrcSheet *sheet = frc_analyse(dossier, depths[arguments->command], job);
    frc_progress_meter_stop(meter);
    return sheet;
}

/* The reader cannot know the flag that follows its advice. */
static char *dup_with_flag(const FrcImportWarning *warning)
{
    const gboolean is_hidden = g_str_equal(warning->code, "hidden-rows");
    if (warning->severity != FRC_IMPORT_CAUTION ||
        (!is_hidden && !g_str_equal(warning->code, "struck-rows")))
        return g_strdup(warning->message);
    /* Translators: "… Exclude them if they should not.", and a flag */
    return g_strdup_printf(_("%s To do so, add %s."), warning->message,
                           is_hidden ? "--exclude-hidden" : "--exclude-struck");
}

/* People find the remarks on standard error, but a script reads only the JSON. */
static void add_import_warnings(const FrcArguments *arguments, const FrcImport *import,
                                FrcSheet *sheet)
{
    for (guint i = import->warnings ? import->warnings->len : 0; i-- > 0;) {
        const FrcImportWarning *source = &g_array_index(import->warnings, FrcImportWarning, i);
        if (source->severity != FRC_IMPORT_CAUTION && !arguments->wants_json)
            continue;
        g_autofree char *message = dup_with_flag(source);
        const FrcWarning warning = {.code = source->code,
                                    .message = frc_sheet_take(sheet, frc_text_escape(message))};
        g_array_prepend_val(sheet->warnings, warning);
    }
}

static void pass_on_remarks(const FrcArguments *arguments, const FrcImport *import)
{
    g_autofree char *remarks = frc_import_warnings_join(import->warnings, FRC_IMPORT_REMARK);
    g_autoptr(GString) message = g_string_new(remarks);
    if (import->sheets && g_strv_length(import->sheets) > 1 && !arguments->dialect.sheet)
        g_string_append_printf(message, "%s%s", remarks ? " " : "",
                               _("For another sheet, add --sheet NAME."));
    if (frc_import_warnings_find(import->warnings, "guessed-encoding"))
        g_string_append_printf(message, " %s",
                               _("If the headings come out wrong, name the encoding, as in "
                                 "--encoding CP1250."));
    if (message->len > 0)
        frc_console_complain(name_input(arguments->table_path), 0, message->str);
}

static gboolean save(const char *path, const FrcDossier *dossier, const FrcSheet *sheet)
{
    g_autoptr(GBytes) contents = frc_dossier_write(dossier, sheet);
    g_autoptr(GError) error = NULL;
    return frc_file_write(path, contents, &error) || complain_of(path, error);
}

gboolean frc_command_print(const FrcSheet *sheet, const FrcDossier *dossier, gboolean wants_json)
{
    g_autofree char *text =
        wants_json ? frc_json_from_sheet(sheet) : frc_terminal_from_sheet(sheet, dossier);
    if (frc_console_print(text))
        return TRUE;
    frc_console_complain(
        NULL, 0, _("The results could not be written to standard output. Check the free space."));
    return FALSE;
}

static gboolean check_has_claims(const FrcArguments *arguments, const FrcDossier *dossier)
{
    if (arguments->command != FRC_COMMAND_VERIFY || dossier->claims.values->len > 0)
        return TRUE;
    frc_console_complain(
        name_input(arguments->dossier_path), 0,
        _("The dossier has no results to verify. Type the author’s figures on the Review page of "
          "the window, or store new ones with “fractile-cli run --save”."));
    return FALSE;
}

static gboolean check_keys(const FrcArguments *arguments, const FrcReview *review)
{
    if (!review || review->verdict != FRC_VERDICT_UNKNOWN_KEY)
        return TRUE;
    g_autofree char *message = frc_text_to_plain(review->detail);
    frc_console_complain(name_input(arguments->dossier_path), 0, message);
    return FALSE;
}

static gboolean write_report(const char *path, const FrcDossier *dossier, FrcSheet *sheet)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = frc_report_write_pdf(dossier, sheet, NULL, &error);
    return (contents && frc_file_write(path, contents, &error)) || complain_of(path, error);
}

static gboolean deliver(const FrcArguments *arguments, const FrcDossier *dossier, FrcSheet *sheet)
{
    if (!check_keys(arguments, sheet->review))
        return FALSE;
    if (arguments->command == FRC_COMMAND_REPORT)
        return write_report(arguments->report_path, dossier, sheet);
    if (!frc_export_flag_write(arguments, dossier, sheet))
        return FALSE;
    if (arguments->save_path && !save(arguments->save_path, dossier, sheet))
        return FALSE;
    return frc_command_print(sheet, dossier, arguments->wants_json);
}

static gboolean take_virtual_tests(const FrcArguments *arguments, FrcDossier *dossier)
{
    if (!frc_study_is_in(&frc_study_virtual_tests, dossier)) {
        frc_console_complain(
            name_input(arguments->dossier_path), 0,
            _("--virtual-tests: the dossier has no such study. Add <virtual-tests> to it."));
        return FALSE;
    }
    g_autoptr(FrcDossier) untested = frc_dossier_copy(dossier);
    frc_dossier_admit_tests(untested, frc_table_new(), NULL);
    g_autoptr(FrcSheet) sheet = calculate(arguments, untested);
    const int index = frc_sheet_find_study(sheet, frc_study_virtual_tests.id);
    if (index == FRC_NO_STEP) {
        report_problems(arguments, &(FrcImport){0}, untested, sheet->problems);
        return FALSE;
    }
    frc_library_admit_specimens(
        g_array_index(frc_sheet_get_step(sheet, index)->offers, FrcOffer, 0).records, dossier);
    return TRUE;
}

/* NULL after a complaint. */
static FrcSheet *load_and_calculate(const FrcArguments *arguments, FrcDossier *dossier)
{
    g_autoptr(GError) error = NULL;
    g_auto(FrcImport) import = {0};
    const gboolean is_loaded =
        !arguments->table_path || load_table(arguments, dossier, &import, &error);
    pass_on_remarks(arguments, &import);
    if (!is_loaded) {
        complain_of(arguments->table_path, error);
        return NULL;
    }
    g_autoptr(FrcSheet) sheet = calculate(arguments, dossier);
    add_import_warnings(arguments, &import, sheet);
    if (sheet->problems->len == 0)
        return g_steal_pointer(&sheet);
    report_problems(arguments, &import, dossier, sheet->problems);
    return NULL;
}

FrcExit frc_command_execute(const FrcArguments *arguments)
{
    if (!frc_output_check(arguments))
        return FRC_EXIT_BAD_INPUT;
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcDossier) dossier = arguments->dossier
                                        ? frc_dossier_copy(arguments->dossier)
                                        : load_dossier(arguments->dossier_path, &error);
    if (!dossier)
        complain_of(arguments->dossier_path, error);
    if (!dossier || !check_has_claims(arguments, dossier))
        return FRC_EXIT_BAD_INPUT;

    if (arguments->takes_virtual_tests && !take_virtual_tests(arguments, dossier))
        return FRC_EXIT_BAD_INPUT;
    g_autoptr(FrcSheet) sheet = load_and_calculate(arguments, dossier);
    if (!sheet || !deliver(arguments, dossier, sheet))
        return FRC_EXIT_BAD_INPUT;
    const gboolean differs =
        arguments->command == FRC_COMMAND_VERIFY && sheet->review->verdict == FRC_VERDICT_FAILS;
    return differs ? FRC_EXIT_DIFFERENCE : FRC_EXIT_DONE;
}
