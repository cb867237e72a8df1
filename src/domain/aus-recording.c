#include "aus-recording.h"

static const char *const status_keys[] = { "to-do", "in-progress", "done", "flagged" };

const char *
aus_status_get_key (AusStatus status)
{
  return status_keys[status];
}

gboolean
aus_status_from_key (const char *key, AusStatus *status)
{
  for (guint i = 0; i < AUS_N_STATUSES; i++) {
    if (g_strcmp0 (status_keys[i], key) == 0) {
      *status = i;
      return TRUE;
    }
  }
  return FALSE;
}

const char *
aus_status_get_name (AusStatus status)
{
  static const char *const names[] = { N_ ("To do"), N_ ("In progress"), N_ ("Done"),
                                       N_ ("Flagged") };
  return _ (names[status]);
}

AusRecording *
aus_recording_new (void)
{
  return g_new0 (AusRecording, 1);
}

AusRecording *
aus_recording_copy (const AusRecording *recording)
{
  AusRecording *copy = g_memdup2 (recording, sizeof *recording);

  copy->name = g_strdup (recording->name);
  copy->device = g_strdup (recording->device);
  copy->filter_mode = g_strdup (recording->filter_mode);
  copy->notes = g_strdup (recording->notes);
  copy->warnings = g_strdup (recording->warnings);
  return copy;
}

void
aus_recording_free (AusRecording *recording)
{
  g_free (recording->name);
  g_free (recording->device);
  g_free (recording->filter_mode);
  g_free (recording->notes);
  g_free (recording->warnings);
  g_free (recording);
}

char *
aus_recording_dup_title (const AusRecording *recording, guint channel)
{
  g_return_val_if_fail (channel >= 1 && channel <= AUS_MAX_CHANNELS, NULL);

  if (aus_site_is_known (recording->sites[channel - 1]))
    return aus_site_dup_name (recording->sites[channel - 1]);
  if (recording->n_channels > 1)
    return g_strdup_printf (_ ("%s, channel %u"), recording->name, channel);
  return g_strdup (recording->name);
}

char *
aus_recording_dup_device_name (const AusRecording *recording)
{
  static const char *const known[] = { N_ ("bell"), N_ ("diaphragm"), N_ ("extended"), NULL };
  const char *mode = recording->filter_mode;

  if (mode != NULL && g_strv_contains (known, mode))
    mode = _ (mode);
  if (recording->device != NULL && mode != NULL)
    return g_strdup_printf ("%s, %s", recording->device, mode);
  return g_strdup (mode != NULL ? mode : recording->device);
}

guint
aus_statuses_sum (const guint counts[AUS_N_STATUSES])
{
  guint n = 0;

  for (guint i = 0; i < AUS_N_STATUSES; i++)
    n += counts[i];
  return n;
}
