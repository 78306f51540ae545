/* The grid of tests, or the statistics that stand in for them, beside the diagram. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_TESTS_PAGE (frc_tests_page_get_type())
G_DECLARE_FINAL_TYPE(FrcTestsPage, frc_tests_page, FRC, TESTS_PAGE, GtkBox)

void frc_tests_page_bind(FrcTestsPage *self, FrcDocument *document);
void frc_tests_page_show_place(FrcTestsPage *self, const FrcPlace *place);
void frc_tests_page_show_statement(FrcTestsPage *self);

/* Each emits "received" once the tests are in the document, which may take a question or two.
 * With `is_new` they begin a new dossier. Otherwise they go into the present one. */
void frc_tests_page_paste(FrcTestsPage *self, gboolean is_new);
void frc_tests_page_import(FrcTestsPage *self, const char *path, gboolean is_new);
