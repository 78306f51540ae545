/* Web pages and spreadsheets in plain XML, which many programs export under a workbook's name. */
#pragma once

#include <glib.h>

/* Refuses such a file, and says how to make a workbook of it. Any other file passes. */
gboolean frc_markup_table_check(GBytes *contents, GError **error);
