/* Runs a program in the test's scratch folder, where the names of files count from too. */
#pragma once

#include <glib.h>

enum {
    EXIT_DIFFERENCE = 1,
    EXIT_BAD_INPUT = 2
};

typedef struct {
    int status;
    char *output;
    char *errors;
} Outcome;

typedef struct {
    const char *program; /* NULL for fractile-cli */
    const char *input;
    const char *numeric_locale; /* one in the scratch folder */
} Setting;

void outcome_clear(Outcome *outcome);
Outcome run_with(const char *arguments, Setting setting);
/* Both assert that it succeeds without a word on standard error. */
char *dup_output_with(const char *arguments, Setting setting);
char *dup_output(const char *arguments);

void put_file(const char *name, const char *text);
/* NULL if there is none. */
char *dup_file(const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)
