/* The kinds of study that a dossier can hold. Each describes itself in its own file, and the
 * window, the command line, the report and the review know it from that and from the sheet alone.
 */
#pragma once

#include "frc-analysis.h"

typedef struct {
    const FrcDossier *dossier;
    FrcSheet *sheet;
    FrcDepth depth;
    FrcJob *job;
} FrcAssignment;

typedef struct {
    const char *id;      /* of the step that it adds to the sheet */
    const char *name;    /* untranslated, like the next */
    const char *purpose; /* a sentence on when to use it */
    FrcElement element;
    /* Its inputs. Those of an element that may repeat are a list. */
    FrcOptionId first_option;
    guint n_options;
    /* NULL if it is enough that the dossier has the element. */
    gboolean (*is_in)(const FrcDossier *dossier);
    /* With the inputs that can be guessed. */
    void (*add)(FrcDossier *dossier);
    /* NULL for one that comes and goes with another. */
    void (*remove)(FrcDossier *dossier);
    /* Adds a step and results to the sheet, or problems. NULL if another analysis runs it. */
    void (*run)(const FrcAssignment *assignment);
} FrcStudyKind;

extern const FrcStudyKind frc_study_sweep;
extern const FrcStudyKind frc_study_property;
extern const FrcStudyKind frc_study_fits;
extern const FrcStudyKind frc_study_conversion;
extern const FrcStudyKind frc_study_prior;
extern const FrcStudyKind frc_study_prior_knowledge;
extern const FrcStudyKind frc_study_proof_load;
extern const FrcStudyKind frc_study_factor_check;
extern const FrcStudyKind frc_study_reliability;
extern const FrcStudyKind frc_study_reference_period;
extern const FrcStudyKind frc_study_virtual_tests;

/* Ends with NULL. */
const FrcStudyKind *const *frc_study_list_kinds(void);
/* Each is NULL if there is none. */
const FrcStudyKind *frc_study_find_kind(const char *id);
const FrcStudyKind *frc_study_find_owner(FrcOptionId option);
const FrcStudyKind *frc_study_find_owner_of_place(const FrcPlace *place);
gboolean frc_study_is_in(const FrcStudyKind *self, const FrcDossier *dossier);

/* Adds the step, with what the kind says of itself where `properties` is silent. */
FrcStep *frc_study_begin(const FrcStudyKind *self, FrcSheet *sheet, FrcStep properties);
/* Asks for an input that is still empty, and returns whether it was. */
gboolean frc_study_lacks(const FrcStudyKind *self, const FrcRecord *record, FrcOptionId option,
                         FrcSheet *sheet);
