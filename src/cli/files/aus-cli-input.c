#include "aus-cli-input.h"

#include "aus-clinical-table.h"
#include "aus-table-file.h"

static char *
dup_roles (gboolean clinical)
{
  GString *keys = g_string_new (NULL);

  for (guint i = 0; i < AUS_N_LABEL_ROLES; i++)
    g_string_append_printf (keys, "%s%s", i > 0 ? ", " : "", aus_label_role_get_key (i));
  for (guint i = AUS_ROLE_FIELD; clinical && i < AUS_N_COLUMN_ROLES; i++)
    g_string_append_printf (keys, ", %s", aus_column_role_get_key (i));
  return g_string_free (keys, FALSE);
}

gboolean
aus_cli_check_columns (GStrv answers, gboolean clinical)
{
  AusColumnRole role;
  AusLabelRole label_role;

  for (char **given = answers; given != NULL && *given != NULL; given++) {
    const char *equals = strrchr (*given, '=');
    g_autofree char *keys = dup_roles (clinical);

    if (!aus_label_role_from_answer (*given, &label_role) &&
        !(clinical && equals != NULL && aus_column_role_from_key (equals + 1, &role))) {
      aus_cli_usage_error (_ ("--column takes HEADING=ROLE, where the role is one of: %s"), keys);
      return FALSE;
    }
  }
  return TRUE;
}

void
aus_cli_warn_of (const GPtrArray *notes)
{
  for (guint i = 0; i < notes->len; i++)
    aus_cli_warn ("%s", (char *) notes->pdata[i]);
}

void
aus_cli_explain_columns (void)
{
  g_autofree char *keys = dup_roles (FALSE);

  aus_cli_warn (
      _ ("Say what the columns hold with --column HEADING=ROLE, or NUMBER=ROLE. The roles are: %s"),
      keys);
}

AusLabels *
aus_cli_read_labels (const char *path, GStrv answers, const char *audio_path, GError **error)
{
  g_auto (AusLabelReading) reading = { (const char *const *) answers, audio_path };
  AusLabels *labels = aus_label_file_read (path, &reading, error);

  if (labels != NULL)
    aus_cli_warn_of (reading.notes);
  return labels;
}

AusTable *
aus_cli_read_table (const char *path, GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  AusTable *table = aus_table_read (path, notes, error);

  aus_cli_warn_of (notes);
  return table;
}

int
aus_cli_fail_labels (const GError *error)
{
  aus_cli_fail (error);
  if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_COLUMNS))
    aus_cli_explain_columns ();
  return AUS_EXIT_FAILED;
}

AusAudio *
aus_cli_decode_channel (const char *path, AusDecodeFlags flags, guint *channel, GError **error)
{
  g_autoptr (AusAudio) audio = aus_decode_file (path, flags, aus_cli_get_progress (), error);
  g_autofree char *name = g_filename_display_name (path);

  if (audio == NULL)
    return NULL;
  if (*channel > audio->n_channels) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT, _ ("%s has no channel %u"), name,
                 *channel);
    return NULL;
  }
  if (*channel == 0)
    for (*channel = 1; aus_audio_is_left_out (audio, *channel);)
      ++*channel;
  for (guint i = 0; i < audio->warnings->len; i++)
    aus_cli_warn ("%s: %s", name, (const char *) audio->warnings->pdata[i]);
  return g_steal_pointer (&audio);
}
