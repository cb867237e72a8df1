#define G_SETTINGS_ENABLE_BACKEND

#include "aus-settings.h"
#include "aus-text.h"

#include <gio/gsettingsbackend.h>

/* Beside the program first, so that it runs from its build folder and from any prefix. */
static GSettingsSchema *
find_schema (void)
{
  const char *places[] = { "data/schemas", "auscult-schemas" };
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  GSettingsSchema *schema = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (places) && schema == NULL; i++) {
    g_autofree char *folder = aus_data_dir (places[i]);
    g_autoptr (GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory (folder, NULL, TRUE, NULL);

    if (source != NULL)
      schema = g_settings_schema_source_lookup (source, AUS_APP_ID, FALSE);
  }
  if (schema == NULL && system != NULL)
    schema = g_settings_schema_source_lookup (system, AUS_APP_ID, TRUE);
  if (schema == NULL)
    g_error ("The settings schema %s is not installed", AUS_APP_ID);
  return schema;
}

GSettings *
aus_settings_get (void)
{
  static GSettings *settings;

  /* A key file needs no session bus, which remote and minimal desktops lack. */
  if (settings == NULL) {
    g_autoptr (GSettingsSchema) schema = find_schema ();
    g_autofree char *path =
        g_build_filename (g_get_user_config_dir (), "auscult", "settings.ini", NULL);
    g_autoptr (GSettingsBackend) backend =
        g_keyfile_settings_backend_new (path, g_settings_schema_get_path (schema), "Auscult");

    settings = g_settings_new_full (schema, backend, NULL);
  }
  return settings;
}

void
aus_settings_bind_player (gpointer player)
{
  aus_settings_bind ("listen-filter", player, "filter");
  aus_settings_bind ("listen-normalize", player, "normalize");
  aus_settings_bind ("listen-octave", player, "octave");
}

void
aus_settings_bind (const char *key, gpointer object, const char *property)
{
  g_settings_bind (aus_settings_get (), key, object, property, G_SETTINGS_BIND_DEFAULT);
}
