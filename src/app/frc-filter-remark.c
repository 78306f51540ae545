#include "frc-filter-remark.h"

#include "frc-column-digest.h"
#include "frc-text.h"

struct _FrcFilterRemark {
    AdwBin parent_instance;
    GtkLabel *label;
    FrcDocument *document;
    guint filter;
    /* What the text was made from. A large column is not searched again for each key typed. */
    FrcTable *tests;
    int column;
};

G_DEFINE_FINAL_TYPE(FrcFilterRemark, frc_filter_remark, ADW_TYPE_BIN)

/* Copies of a table share the rows that have not changed. */
static gboolean have_same_rows(const FrcTable *one, const FrcTable *other)
{
    if (!one || one->rows->len != other->rows->len)
        return FALSE;
    for (guint row = 0; row < one->rows->len; row++) {
        if (frc_table_get_row(one, row) != frc_table_get_row(other, row))
            return FALSE;
    }
    return TRUE;
}

static void update(FrcFilterRemark *self)
{
    const FrcDossier *dossier = frc_document_get_dossier(self->document);
    const char *reference = self->filter < dossier->filters->len
                                ? g_array_index(dossier->filters, FrcFilter, self->filter).column
                                : NULL;
    int column = FRC_NO_COLUMN;
    if (reference)
        frc_table_find_columns(dossier->tests, reference, &column);
    if (column == self->column && have_same_rows(self->tests, dossier->tests))
        return;
    frc_table_free(self->tests);
    self->tests = frc_table_copy(dossier->tests);
    self->column = column;

    g_autofree char *values =
        column == FRC_NO_COLUMN ? NULL : frc_column_dup_description(dossier->tests, column);
    g_autofree char *plain = values ? g_strdup_printf(_("In the table: %s"), values) : NULL;
    g_autofree char *rich = plain ? frc_text_escape(plain) : NULL;
    frc_ui_set_text(self->label, rich);
}

GtkWidget *frc_filter_remark_new(FrcDocument *document, guint filter)
{
    FrcFilterRemark *self = g_object_new(FRC_TYPE_FILTER_REMARK, NULL);
    self->document = document;
    self->filter = filter;
    frc_ui_follow(GTK_WIDGET(self), document, G_CALLBACK(update));
    return GTK_WIDGET(self);
}

static void frc_filter_remark_finalize(GObject *object)
{
    frc_table_free(FRC_FILTER_REMARK(object)->tests);
    G_OBJECT_CLASS(frc_filter_remark_parent_class)->finalize(object);
}

static void frc_filter_remark_class_init(FrcFilterRemarkClass *class)
{
    G_OBJECT_CLASS(class)->finalize = frc_filter_remark_finalize;
}

static void frc_filter_remark_init(FrcFilterRemark *self)
{
    self->label = frc_ui_label_new("remark");
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->label));
}
