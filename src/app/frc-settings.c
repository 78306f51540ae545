#include "frc-settings.h"

#include "frc-config.h"

/* Those of the schema in data/. */
static const struct {
    const char *name;
    const char *type;
} KEYS[] = {
    {"window-width", "i"},
    {"window-height", "i"},
    {"window-maximized", "b"},
};

static GSettingsSchema *look_up(GSettingsSchemaSource *source, const char *id)
{
    return source ? g_settings_schema_source_lookup(source, id, TRUE) : NULL;
}

static gboolean has_key(GSettingsSchema *schema, const char *name, const char *type)
{
    if (!g_settings_schema_has_key(schema, name))
        return FALSE;
    g_autoptr(GSettingsSchemaKey) key = g_settings_schema_get_key(schema, name);
    return g_variant_type_equal(g_settings_schema_key_get_value_type(key), G_VARIANT_TYPE(type));
}

static GSettings *settings_new_from(GSettingsSchemaSource *source)
{
    g_autoptr(GSettingsSchema) schema = look_up(source, FRC_APP_ID);
    gboolean fits = schema && g_settings_schema_get_path(schema);
    for (guint i = 0; fits && i < G_N_ELEMENTS(KEYS); i++)
        fits = has_key(schema, KEYS[i].name, KEYS[i].type);
    return fits ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

GSettings *frc_settings_new(void)
{
    GSettings *settings = settings_new_from(g_settings_schema_source_get_default());
    if (settings)
        return settings;
    /* The prefix may be one that the desktop does not search. */
    g_autoptr(GSettingsSchemaSource) installed =
        g_settings_schema_source_new_from_directory(FRC_SCHEMA_DIR, NULL, FALSE, NULL);
    return settings_new_from(installed);
}

gboolean frc_settings_suffice_for_gtk(void)
{
    GSettingsSchemaSource *source = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchema) files = look_up(source, "org.gtk.gtk4.Settings.FileChooser");
    g_autoptr(GSettingsSchema) emoji = look_up(source, "org.gtk.gtk4.Settings.EmojiChooser");
    return files && emoji;
}
