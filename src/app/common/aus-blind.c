#include "aus-blind.h"

#include "aus-settings.h"
#include "aus-type.h"

gboolean
aus_is_blind (void)
{
  return g_settings_get_boolean (aus_settings_get (), "blind");
}

void
aus_blind_watch (gpointer owner, GCallback handler)
{
  g_signal_connect_object (aus_settings_get (), "changed::blind", handler, owner,
                           G_CONNECT_SWAPPED);
}

static char *
dup_disguise (const AusRecording *recording)
{
  return g_strdup_printf (_ ("Recording %u"), (guint) recording->id);
}

char *
aus_blind_dup_name (const AusRecording *recording)
{
  return aus_is_blind () ? dup_disguise (recording) : g_strdup (recording->name);
}

char *
aus_blind_dup_title (const AusRecording *recording, guint channel)
{
  g_autofree char *name = aus_blind_dup_name (recording);
  AusRecording shown = *recording;

  shown.name = name;
  return aus_recording_dup_title (&shown, channel);
}

void
aus_blind_disguise (AusRecording *recording)
{
  aus_replace (&recording->name, dup_disguise (recording), g_free);
}
