/* The elements of the format, and what each of them does to the dossier that is being read. */
#pragma once

#include "frc-dossier.h"
#include "frc-xml.h"

typedef struct {
    FrcDossier *dossier; /* has all its columns from the start, as rows may come before them */
    FrcPart part;        /* that variables, correlations and a formula now go to */
    guint n_named_columns;
    guint n_groups; /* of the influence that is open */
    /* The row that is open. */
    guint row_line;
    char *excluded;
    char *cells[FRC_MAX_COLUMNS]; /* NULL where empty */
    guint n_cells;
} FrcDossierDraft;

typedef struct FrcElementRule FrcElementRule;

/* The caller of `open` and `take_text` puts the line before an error. */
struct FrcElementRule {
    const char *name;
    const FrcElementRule *children; /* ends with one that has no name; or NULL */
    gboolean may_repeat;
    gboolean (*open)(FrcDossierDraft *draft, const FrcXmlTag *tag, GError **error);
    /* NULL for an element that holds no text. */
    gboolean (*take_text)(FrcDossierDraft *draft, const char *text, GError **error);
    void (*close)(FrcDossierDraft *draft); /* or NULL */
};

void frc_dossier_draft_clear_row(FrcDossierDraft *self);

const FrcElementRule *frc_element_rule_get_root(void);
/* The way out for a word that is none of the known ones. */
char *frc_element_rule_dup_advice(const char *word, const char *const *known);
