/* From a library's reviewed recordings to a taught detector. */
#include "aus-detector-private.h"
#include "aus-recording-audio.h"
#include "aus-store.h"
#include "aus-taught.h"
#include "aus-workers.h"

/* Of more, an even sample is taken, which bounds the time and the memory. */
#define MOST_CHANNELS 2000
#define HEARING_SHARE 0.6 /* of the time */

typedef struct {
  AusId patient, recording, author;
  guint channel;
  char *device;
  gboolean done, imported;
  AusLabels *labels;
} Channel;

typedef struct {
  AusLibrary *library;
  GPtrArray *channels, *pupils;
  GHashTable *listeners; /* the imported authors who label sounds, and not only phases */
  GHashTable *devices;
} Class;

static void
free_channel (gpointer data)
{
  Channel *channel = data;

  g_free (channel->device);
  g_clear_pointer (&channel->labels, aus_labels_unref);
  g_free (channel);
}

static AusReviewed
get_reviewed (const Class *class, const Channel *channel)
{
  if (channel->done)
    return AUS_REVIEWED_ALL;
  return channel->imported && g_hash_table_contains (class->listeners, &channel->author)
             ? AUS_REVIEWED_BREATHS
             : AUS_REVIEWED_MARKS;
}

static gboolean
add_channel (const AusChannelRow *row, gpointer data, GError **error)
{
  Class *class = data;
  g_autoptr (GArray) sets = aus_library_list_label_sets (class->library, row->recording->id, error);
  g_autoptr (AusLabels) all =
      sets != NULL
          ? aus_library_load_labels (class->library, row->recording->id, AUS_COUNTING_AUTHOR, error)
          : NULL;

  if (all == NULL || (all->n == 0 && row->recording->status != AUS_STATUS_DONE) ||
      row->recording->status == AUS_STATUS_FLAGGED)
    return all != NULL;

  Channel *channel = g_new (Channel, 1);

  *channel = (Channel){ row->patient->id,
                        row->recording->id,
                        0,
                        row->channel,
                        g_strdup (row->recording->device != NULL ? row->recording->device : ""),
                        row->recording->status == AUS_STATUS_DONE,
                        FALSE,
                        aus_labels_for_channel (all, row->channel) };
  g_ptr_array_add (class->channels, channel);
  for (guint i = 0; i < sets->len; i++)
    if (g_array_index (sets, AusLabelSet, i).counts)
      channel->author = g_array_index (sets, AusLabelSet, i).author;

  g_autoptr (AusAuthor) author =
      channel->author != 0 ? aus_library_load_author (class->library, channel->author, NULL) : NULL;

  channel->imported = author != NULL && author->kind == AUS_AUTHOR_IMPORTED;
  if (channel->imported && aus_pupil_is_wanted (channel->labels, AUS_REVIEWED_MARKS))
    g_hash_table_add (class->listeners, g_memdup2 (&channel->author, sizeof (AusId)));
  return TRUE;
}

static GPtrArray *
choose_channels (const Class *class)
{
  g_autoptr (GPtrArray) wanted = g_ptr_array_new ();
  GPtrArray *chosen = g_ptr_array_new ();

  for (guint i = 0; i < class->channels->len; i++)
    if (aus_pupil_is_wanted (((Channel *) class->channels->pdata[i])->labels,
                             get_reviewed (class, class->channels->pdata[i])))
      g_ptr_array_add (wanted, class->channels->pdata[i]);
  for (gsize i = 0, n = MIN (wanted->len, MOST_CHANNELS); i < n; i++)
    g_ptr_array_add (chosen, wanted->pdata[i * wanted->len / n]);
  return chosen;
}

typedef struct {
  AusPupil *pupil;
  GError *error;
} Heard;

static void
free_heard (gpointer data)
{
  Heard *heard = data;

  g_clear_pointer (&heard->pupil, aus_pupil_free);
  g_clear_error (&heard->error);
  g_free (heard);
}

static gpointer
hear (guint item, const AusProgress *progress, gpointer data)
{
  const Class *class = data;
  const Channel *channel = class->channels->pdata[item];
  Heard *heard = g_new0 (Heard, 1);
  g_autoptr (AusLibrary) library =
      aus_library_connect (aus_library_get_path (class->library), &heard->error);
  g_autoptr (AusAudio) audio =
      library != NULL ? aus_recording_decode (library, channel->recording, AUS_DECODE_ANALYSIS,
                                              progress, &heard->error)
                      : NULL;

  if (audio != NULL && channel->channel <= audio->n_channels &&
      !audio->channels[channel->channel - 1].silent)
    heard->pupil =
        aus_pupil_new (audio->channels[channel->channel - 1].analysis, channel->labels,
                       get_reviewed (class, channel), channel->patient, progress, &heard->error);
  return heard;
}

static gboolean
enrol (guint item, gpointer outcome, gpointer data, GError **error)
{
  Class *class = data;
  Heard *heard = outcome;

  if (heard->error != NULL) {
    g_propagate_error (error, g_steal_pointer (&heard->error));
    return FALSE;
  }
  if (heard->pupil != NULL) {
    g_ptr_array_add (class->pupils, g_steal_pointer (&heard->pupil));
    g_hash_table_add (class->devices, ((Channel *) class->channels->pdata[item])->device);
  }
  return TRUE;
}

/* As a card has them. */
static void
write_trial (GKeyFile *file, const char *unit, const AusTeachingTrial *trial, guint n_patients)
{
  for (guint i = 0; i < 4 && !isnan (trial->sensitivity[0].value); i++) {
    AusTeachingShare share = (i % 2 == 0 ? trial->sensitivity : trial->specificity)[i / 2];
    g_autofree char *group = g_strdup_printf ("%s-%s %s", unit, i < 2 ? "before" : "after",
                                              i % 2 == 0 ? "sensitivity" : "specificity");

    g_key_file_set_double (file, group, "value", share.value);
    g_key_file_set_double (file, group, "low", share.low);
    g_key_file_set_double (file, group, "high", share.high);
    g_key_file_set_uint64 (file, group, "n", trial->n_abnormal + trial->n_normal);
    g_key_file_set_uint64 (file, group, "patients", n_patients);
  }
}

static AusDetector *
finish (GKeyFile *file, const Class *class, const AusTeaching *teaching, AusTeachOptions options,
        GError **error)
{
  guint n;
  g_autofree const char **devices =
      (const char **) g_hash_table_get_keys_as_array (class->devices, &n);
  gsize size;

  g_key_file_set_string_list (file, AUS_DETECTOR_GROUP, "devices", devices, n);
  g_key_file_set_boolean (file, AUS_DETECTOR_GROUP, "all_devices", options.all_devices);
  g_key_file_set_boolean (file, AUS_DETECTOR_GROUP, "gains", teaching->gains);
  g_key_file_set_uint64 (file, "card", "recordings", teaching->n_recordings);
  g_key_file_set_uint64 (file, "card", "patients", teaching->n_patients);
  write_trial (file, "spans", &teaching->spans, teaching->n_patients);
  write_trial (file, "recordings", &teaching->recordings, teaching->n_patients);

  char *text = g_key_file_to_data (file, &size, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, size);

  return aus_detector_from_bytes (bytes, error);
}

AusDetector *
aus_taught_teach (AusLibrary *library, AusTeachOptions options, const AusProgress *progress,
                  GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (free_channel);
  g_autoptr (GPtrArray) pupils = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_pupil_free);
  g_autoptr (GHashTable) listeners =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr (GHashTable) devices = g_hash_table_new (g_str_hash, g_str_equal);
  AusProgress listing = aus_progress_part (progress, 0, 0),
              hearing = aus_progress_part (progress, 0, HEARING_SHARE),
              learning = aus_progress_part (progress, HEARING_SHARE, 1);
  Class class = { library, all, pupils, listeners, devices };
  AusTeaching teaching;

  if (!aus_library_foreach_channel (library, 0, NULL, add_channel, &class, &listing, error))
    return NULL;

  g_autoptr (GPtrArray) chosen = class.channels = choose_channels (&class);
  g_autoptr (GKeyFile) file =
      aus_workers_run (&(AusItems){ chosen->len, 0, FALSE, hear, enrol, free_heard, &class },
                       &hearing, error)
          ? aus_teach (pupils, options.balance, &teaching, &learning, error)
          : NULL;

  return file != NULL ? finish (file, &class, &teaching, options, error) : NULL;
}
