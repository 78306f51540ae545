#include "frc-review.h"

#include <glib/gi18n.h>

FrcReview *frc_review_new(void)
{
    const char *const titles[FRC_N_REVIEW_PARTS] = {
        [FRC_REVIEW_CLAIMS] = _("Claims"),
        [FRC_REVIEW_CHOICES] = _("Choices and exclusions"),
        [FRC_REVIEW_SENSITIVITY] = _("What the factor hangs on"),
        [FRC_REVIEW_ASSUMPTIONS] = _("Assumptions"),
        [FRC_REVIEW_TESTS] = _("Tests"),
    };
    FrcReview *self = g_new0(FrcReview, 1);
    self->checks = g_array_new(FALSE, FALSE, sizeof(FrcCheck));
    self->explanations = g_array_new(FALSE, FALSE, sizeof(FrcExplanation));
    for (FrcReviewPart part = 0; part < FRC_N_REVIEW_PARTS; part++)
        self->parts[part] = frc_step_new((FrcStep){.name = titles[part], .title = titles[part]});
    self->results = frc_result_new();
    return self;
}

void frc_review_free(FrcReview *self)
{
    if (!self)
        return;
    g_array_unref(self->checks);
    g_array_unref(self->explanations);
    for (FrcReviewPart part = 0; part < FRC_N_REVIEW_PARTS; part++)
        frc_step_free(self->parts[part]);
    frc_result_free(self->results);
    g_free(self);
}

char *frc_review_dup_fingerprint(const FrcReview *self, guint groups)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < groups && self->fingerprint[4 * i]; i++)
        g_string_append_printf(text, "%s%.4s", i > 0 ? " " : "", self->fingerprint + 4 * i);
    return g_string_free(text, FALSE);
}
