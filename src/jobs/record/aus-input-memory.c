#include "aus-input-memory.h"

#include "aus-recording.h"

#define LAST "Last"

static char *
dup_path (void)
{
  return g_build_filename (g_get_user_config_dir (), "auscult", "inputs.ini", NULL);
}

/* A missing or damaged file remembers nothing. */
static GKeyFile *
load (void)
{
  g_autofree char *path = dup_path ();
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL);
  return file;
}

static gboolean
save (GKeyFile *file, GError **error)
{
  g_autofree char *path = dup_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  gsize size;
  g_autofree char *text = g_key_file_to_data (file, &size, NULL);

  g_mkdir_with_parents (folder, 0700);
  /* Not waiting for the disk: the window calls this, and a lost choice is soon made again. */
  return g_file_set_contents_full (path, text, size, G_FILE_SET_CONTENTS_NONE, 0600, error);
}

/* An id may hold brackets, which a group's name may not. */
static char *
dup_group (const char *input_id)
{
  g_autofree char *escaped = g_uri_escape_string (input_id, " :,", TRUE);

  return g_strconcat ("Input ", escaped, NULL);
}

static char *
dup_text (GKeyFile *file, const char *group, const char *key)
{
  g_autofree char *text = g_key_file_get_string (file, group, key, NULL);

  return text != NULL && *text != '\0' ? g_steal_pointer (&text) : NULL;
}

AusInputProfile *
aus_input_profile_load (const char *input_id)
{
  g_autoptr (GKeyFile) file = load ();
  g_autofree char *group = dup_group (input_id);
  AusInputProfile *profile = g_new (AusInputProfile, 1);
  int channel = g_key_file_get_integer (file, group, "channel", NULL);

  profile->stethoscope = dup_text (file, group, "stethoscope");
  profile->filter_mode = dup_text (file, group, "filter-mode");
  profile->channel = CLAMP (channel, 1, AUS_MAX_CHANNELS);
  return profile;
}

void
aus_input_profile_free (AusInputProfile *profile)
{
  g_free (profile->stethoscope);
  g_free (profile->filter_mode);
  g_free (profile);
}

gboolean
aus_input_profile_save (const char *input_id, const AusInputProfile *profile, GError **error)
{
  g_autoptr (GKeyFile) file = load ();
  g_autofree char *group = dup_group (input_id);

  g_key_file_set_string (file, LAST, "input", input_id);
  g_key_file_set_string (file, group, "stethoscope",
                         profile->stethoscope != NULL ? profile->stethoscope : "");
  g_key_file_set_string (file, group, "filter-mode",
                         profile->filter_mode != NULL ? profile->filter_mode : "");
  g_key_file_set_integer (file, group, "channel", profile->channel);
  return save (file, error);
}

char *
aus_input_memory_dup_input (void)
{
  g_autoptr (GKeyFile) file = load ();

  return dup_text (file, LAST, "input");
}

char *
aus_input_memory_dup_protocol (void)
{
  g_autoptr (GKeyFile) file = load ();

  return dup_text (file, LAST, "protocol");
}

gboolean
aus_input_memory_set_protocol (const char *key, GError **error)
{
  g_autoptr (GKeyFile) file = load ();

  g_key_file_set_string (file, LAST, "protocol", key);
  return save (file, error);
}

gboolean
aus_input_memory_get_hands_free (void)
{
  g_autoptr (GKeyFile) file = load ();

  return g_key_file_get_boolean (file, LAST, "hands-free", NULL);
}

gboolean
aus_input_memory_set_hands_free (gboolean on, GError **error)
{
  g_autoptr (GKeyFile) file = load ();

  g_key_file_set_boolean (file, LAST, "hands-free", on);
  return save (file, error);
}
