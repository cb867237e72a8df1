#include "aus-companions.h"

#include "aus-blind.h"
#include "aus-counterpart.h"
#include "aus-library-labels.h"
#include "aus-pictures.h"
#include "aus-recording-audio.h"
#include "aus-settings.h"
#include "aus-type.h"

typedef struct {
  GArray *wanted;
  AusId recording;
  AusAudio *audio; /* of that one */
  int window_ms;
  gboolean blind;
} Order;

static void
clear_companion (gpointer data)
{
  AusCompanion *companion = data;

  g_free (companion->title);
  g_clear_pointer (&companion->sonogram, aus_sonogram_unref);
  g_clear_pointer (&companion->labels, aus_labels_unref);
}

static GArray *
list_new (void)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (AusCompanion));

  g_array_set_clear_func (list, clear_companion);
  return list;
}

static void
order_free (Order *order)
{
  g_array_unref (order->wanted);
  aus_audio_unref (order->audio);
  g_free (order);
}

static gboolean
draw (AusLibrary *library, const Order *order, const AusProgress *progress, GError **error)
{
  for (guint i = 0; i < order->wanted->len; i++) {
    AusCompanion *companion = &g_array_index (order->wanted, AusCompanion, i);
    AusPlace place = companion->place;
    g_autoptr (AusLabels) labels =
        aus_library_load_working_labels (library, place.recording, order->blind, error);
    g_autoptr (AusAudio) audio =
        labels == NULL ? NULL
        : place.recording == order->recording
            ? aus_audio_ref (order->audio)
            : aus_recording_decode (library, place.recording, AUS_DECODE_VIEW, progress, error);

    if (audio == NULL)
      return FALSE;
    companion->labels = aus_labels_for_channel (labels, place.channel);
    companion->sonogram = aus_pictures_draw_sonogram (
        audio->channels[MIN (place.channel, audio->n_channels) - 1].view, order->window_ms,
        progress, error);
    if (companion->sonogram == NULL)
      return FALSE;
  }
  return TRUE;
}

static void
show (AusCompanions *self, GArray *list)
{
  gboolean same = list->len == 0 && self->shown->len == 0;

  aus_replace (&self->shown, list, g_array_unref);
  if (!same)
    g_signal_emit_by_name (self, "changed");
}

static void
take (AusCompanions *self, const Order *order)
{
  show (self, g_array_ref (order->wanted));
}

static void
fail (AusCompanions *self, const GError *error)
{
  show (self, list_new ());
  aus_workspace_toast (self->workspace, "%s", error->message);
}

/* Of many channels, those around the open one. */
static void
want_channels (GArray *wanted, const AusWorkspace *workspace)
{
  const AusRecording *recording = workspace->recording;
  int first = MIN ((int) workspace->place.channel - AUS_MOST_COMPANIONS / 2,
                   (int) recording->n_channels - AUS_MOST_COMPANIONS);

  for (guint channel = MAX (first, 1);
       channel <= recording->n_channels && wanted->len < AUS_MOST_COMPANIONS; channel++) {
    g_autofree char *site = aus_blind_dup_title (recording, channel);

    if (channel != workspace->place.channel)
      g_array_append_vals (
          wanted,
          &(AusCompanion){ { .recording = recording->id, channel }, g_steal_pointer (&site) }, 1);
  }
}

static void
want_other (GArray *wanted, const AusWorkspace *workspace, AusPlace other)
{
  g_autoptr (GArray) all = aus_counterpart_list (workspace);
  const AusCounterpart *chosen = NULL;

  for (guint i = 0; i < all->len; i++) {
    const AusCounterpart *each = &g_array_index (all, AusCounterpart, i);

    if (i == 0 ||
        (each->place.recording == other.recording && each->place.channel == other.channel))
      chosen = each;
  }
  if (chosen != NULL)
    g_array_append_vals (wanted, &(AusCompanion){ chosen->place, g_strdup (chosen->title) }, 1);
}

void
aus_companions_update (AusCompanions *self, AusAudio *audio, AusPlace other)
{
  g_autofree char *mode = g_settings_get_string (aus_settings_get (), "alongside");
  GArray *wanted = list_new ();

  aus_jobs_drop (self->workspace->jobs, self, NULL);
  if (audio != NULL && g_str_equal (mode, "channels"))
    want_channels (wanted, self->workspace);
  else if (audio != NULL && g_str_equal (mode, "other"))
    want_other (wanted, self->workspace, other);
  if (wanted->len == 0)
    show (self, wanted);
  else
    aus_workspace_run (self->workspace, draw,
                       .data = AUS_BOX (Order, wanted, self->workspace->place.recording,
                                        aus_audio_ref (audio), aus_pictures_get_window_ms (),
                                        aus_is_blind ()),
                       order_free, .owner = self, take, fail);
}

static void
clear (AusCompanions *self)
{
  g_array_unref (self->shown);
}

AUS_DEFINE_TYPE (AusCompanions, aus_companions, G_TYPE_OBJECT, .clear = clear, .signals = "changed")

AusCompanions *
aus_companions_new (AusWorkspace *workspace)
{
  AusCompanions *self = g_object_new (aus_companions_get_type (), NULL);

  self->workspace = workspace;
  self->shown = list_new ();
  return self;
}
