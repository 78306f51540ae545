#include "frc-recent.h"

enum {
    MAX_LISTED = 5
};
static const char MIME_TYPE[] = "application/x-fractile+xml";

void frc_recent_add(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    const GtkRecentData data = {
        .mime_type = (char *)MIME_TYPE, .app_name = "Fractile", .app_exec = "fractile %f"};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int compare_age(GtkRecentInfo *first, GtkRecentInfo *second)
{
    return g_date_time_compare(gtk_recent_info_get_modified(second),
                               gtk_recent_info_get_modified(first));
}

GStrv frc_recent_list(void)
{
    GList *items = gtk_recent_manager_get_items(gtk_recent_manager_get_default());
    items = g_list_sort(items, (GCompareFunc)compare_age);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    guint count = 0;
    for (const GList *item = items; item && count < MAX_LISTED; item = item->next) {
        GtkRecentInfo *info = item->data;
        if (g_strcmp0(gtk_recent_info_get_mime_type(info), MIME_TYPE) != 0 ||
            !gtk_recent_info_exists(info))
            continue;
        g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(info), NULL, NULL);
        g_strv_builder_add(paths, path);
        count++;
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
    return g_strv_builder_end(paths);
}
