#include "aus-analysis-library.h"

#include "aus-kept-hearing.h"
#include "aus-recording-audio.h"
#include "aus-stored-models.h"
#include "aus-taught.h"
#include "aus-workers.h"

#define NOTCH_SETTING "analysis.notch"
#define SMOOTHER_SETTING "analysis.smoother"
/* Of the time, by the end of each step. */
#define DECODING_SHARE 0.1
#define HEARD_SHARE 0.5

static gboolean
pass_on (GError **failure, GError **error)
{
  if (*failure == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (failure));
  return FALSE;
}

static double
age_of (const AusSnapshot *snapshot)
{
  return aus_session_get_measure (snapshot->session, snapshot->patient, AUS_MEASURE_AGE);
}

gboolean
aus_analysis_load_settings (AusLibrary *library, const AusSnapshot *snapshot, AusSettings *settings,
                            GError **error)
{
  GError *failure = NULL;
  g_autofree char *notch = aus_library_find_setting (library, NOTCH_SETTING, &failure);
  g_autofree char *smoother =
      failure == NULL ? aus_library_find_setting (library, SMOOTHER_SETTING, &failure) : NULL;

  *settings = AUS_SETTINGS_DEFAULT;
  aus_notch_from_key (notch, &settings->notch_hz);
  aus_smoother_from_key (smoother, &settings->smoother);
  if (snapshot != NULL)
    settings->age_years = age_of (snapshot);
  return pass_on (&failure, error);
}

gboolean
aus_analysis_save_settings (AusLibrary *library, const AusSettings *settings, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  return transaction != NULL &&
         aus_library_set_setting (library, NOTCH_SETTING, aus_notch_get_key (settings->notch_hz),
                                  error) &&
         aus_library_set_setting (library, SMOOTHER_SETTING,
                                  aus_smoother_get_key (settings->smoother), error) &&
         aus_transaction_commit (transaction, error);
}

char *
aus_analysis_dup_method (AusLibrary *library, GError **error)
{
  g_autofree char *models = NULL;
  AusSettings settings;

  if (!aus_analysis_load_settings (library, NULL, &settings, error))
    return NULL;
  models = aus_library_dup_documents_stamp (library, AUS_MODEL_DOCUMENT_KIND, error);
  if (models == NULL)
    return NULL;

  g_autofree char *detector =
      aus_library_dup_documents_stamp (library, AUS_DETECTOR_DOCUMENT_KIND, error);

  if (detector == NULL)
    return NULL;
  return g_strchomp (g_strdup_printf ("%d %s %s %s %s", AUS_METHOD_VERSION,
                                      aus_notch_get_key (settings.notch_hz),
                                      aus_smoother_get_key (settings.smoother), models, detector));
}

GArray *
aus_analysis_list_stale (AusLibrary *library, AusId patient, GError **error)
{
  g_autofree char *method = aus_analysis_dup_method (library, error);

  return method != NULL ? aus_library_list_stale (library, patient, method, error) : NULL;
}

/* What is the same for every recording of a library. Once loaded, any thread may read it. */
typedef struct {
  char *name;
  AusSettings settings;
  GPtrArray *models;
  AusDetector *taught; /* or NULL */
} Method;

static void
method_clear (Method *method)
{
  g_free (method->name);
  g_clear_pointer (&method->taught, aus_detector_unref);
  g_clear_pointer (&method->models, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Method, method_clear)

static gboolean
method_load (Method *method, AusLibrary *library, GError **error)
{
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);

  if (reading == NULL || !aus_analysis_load_settings (library, NULL, &method->settings, error))
    return FALSE;
  method->taught = aus_taught_load (library, NULL);
  method->name = aus_analysis_dup_method (library, error);
  if (method->name != NULL)
    method->models = aus_stored_models_load (library, error);
  return method->models != NULL;
}

/* One recording on its way to fresh results. */
typedef struct {
  AusId recording;
  AusSnapshot *snapshot;
  AusAudio *audio; /* once it is needed */
  AusResults *results[AUS_MAX_CHANNELS];
  gboolean stored[AUS_MAX_CHANNELS];
  GBytes *hearings[AUS_MAX_CHANNELS]; /* to be kept */
  const AusDetector *taught;
  GError *failure; /* in a batch */
} Task;

static void
task_free (Task *task)
{
  g_clear_pointer (&task->snapshot, aus_snapshot_free);
  g_clear_pointer (&task->audio, aus_audio_unref);
  for (guint i = 0; i < AUS_MAX_CHANNELS; i++) {
    g_clear_pointer (&task->results[i], aus_results_unref);
    g_clear_pointer (&task->hearings[i], g_bytes_unref);
  }
  g_clear_error (&task->failure);
  g_free (task);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Task, task_free)

static Task *
task_new (AusId recording)
{
  Task *task = g_new0 (Task, 1);

  task->recording = recording;
  return task;
}

static gboolean
task_read (Task *task, AusLibrary *library, const Method *method, GError **error)
{
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);
  GError *failure = NULL;

  if (reading != NULL)
    task->snapshot = aus_library_load_snapshot (library, task->recording, error);
  if (task->snapshot == NULL)
    return FALSE;
  for (guint i = 0; i < task->snapshot->recording->n_channels && failure == NULL; i++) {
    task->results[i] = aus_library_find_results (library, task->recording, i + 1, method->name,
                                                 &task->stored[i], &failure);
    task->stored[i] = task->stored[i] && task->results[i] != NULL;
  }
  return pass_on (&failure, error);
}

static AusResults *
analyze_from_sound (Task *task, AusLibrary *library, guint channel, const AusLabels *labels,
                    AusAnalysisOptions options, const AusProgress *progress, GError **error)
{
  AusProgress decoding = aus_progress_part (progress, 0, DECODING_SHARE);
  AusProgress hearing = aus_progress_part (progress, DECODING_SHARE, HEARD_SHARE);
  AusProgress analyzing = aus_progress_part (progress, HEARD_SHARE, 1);
  g_autoptr (AusDetection) detection = NULL;
  AusResults *results;

  if (task->audio == NULL)
    task->audio =
        aus_recording_decode (library, task->recording, AUS_DECODE_ANALYSIS, &decoding, error);
  if (task->audio == NULL)
    return NULL;
  if (channel > task->audio->n_channels) {
    g_set_error (error, AUS_DECODE_ERROR, AUS_DECODE_ERROR_DAMAGED,
                 _ ("%s has fewer channels than when it was imported"),
                 task->snapshot->recording->name);
    return NULL;
  }

  const AusSignal *signal = task->audio->channels[channel - 1].analysis;

  if (options.detection == NULL || !aus_detection_is_by (options.detection, options.detector))
    options.detection = detection =
        aus_kept_hearing_detect (library, task->recording, channel, signal, options.detector,
                                 &task->hearings[channel - 1], &hearing, error);
  if (options.detection == NULL)
    return NULL;
  results = aus_analyze_channel (signal, labels, &options, &analyzing, error);
  if (results != NULL && results->excluded == NULL && aus_audio_is_left_out (task->audio, channel))
    results->excluded = g_strdup (N_ ("this channel is silent"));
  return results;
}

static void
drop_own_classifications (AusResults *results)
{
  for (guint i = results->classifications->len; i-- > 0;) {
    const AusClassification *classification = results->classifications->pdata[i];

    if (g_str_has_prefix (classification->model, AUS_OWN_MODEL_PREFIX))
      g_ptr_array_remove_index (results->classifications, i);
  }
}

static gboolean
task_compute (Task *task, AusLibrary *library, const Method *method, const AusAnalysisCache *cache,
              const AusProgress *progress, GError **error)
{
  AusAnalysisOptions options = { AUS_ALL_GROUPS, method->settings };
  guint n_channels;

  if (!task_read (task, library, method, error))
    return FALSE;
  n_channels = task->snapshot->recording->n_channels;
  options.settings.age_years = age_of (task->snapshot);
  options.detector = task->taught =
      aus_taught_choose (method->taught, task->snapshot->recording->device);
  if (cache != NULL && cache->audio != NULL)
    task->audio = aus_audio_ref (cache->audio);

  for (guint i = 0; i < n_channels; i++) {
    AusProgress part =
        aus_progress_part (progress, (double) i / n_channels, (i + 1.0) / n_channels);
    g_autoptr (AusLabels) labels = aus_labels_for_channel (task->snapshot->labels, i + 1);
    g_autofree char *stamp = aus_analysis_dup_stamp (labels, &options.settings, options.detector);

    if (task->stored[i])
      continue;
    /* A new site, measure or model leaves the indices as they are. */
    if (task->results[i] != NULL && g_strcmp0 (task->results[i]->stamp, stamp) == 0) {
      drop_own_classifications (task->results[i]);
    } else {
      g_autoptr (AusResults) earlier = g_steal_pointer (&task->results[i]);

      options.detection = cache != NULL ? cache->detections[i] : NULL;
      options.prepared = cache != NULL ? cache->prepared : NULL;
      options.earlier = earlier;
      task->results[i] = analyze_from_sound (task, library, i + 1, labels, options, &part, error);
      if (task->results[i] == NULL)
        return FALSE;
    }
    aus_stored_models_apply (method->models, task->snapshot, i + 1, task->results[i]);
  }
  g_clear_pointer (&task->audio, aus_audio_unref);
  return TRUE;
}

static gboolean
task_store (const Task *task, AusLibrary *library, const Method *method, GError **error)
{
  g_autoptr (AusTransaction) transaction = NULL;

  for (guint i = 0; i < task->snapshot->recording->n_channels; i++) {
    if (task->stored[i])
      continue;
    if (transaction == NULL)
      transaction = aus_library_begin (library, error);
    if (transaction == NULL ||
        !aus_library_put_results (library, task->recording, i + 1, task->results[i], method->name,
                                  task->snapshot->revision, error))
      return FALSE;
    if (task->hearings[i] != NULL &&
        !aus_kept_hearing_store (library, task->recording, i + 1, task->taught, task->hearings[i],
                                 error))
      return FALSE;
  }
  return transaction == NULL || aus_transaction_commit (transaction, error);
}

GPtrArray *
aus_analyze_recording (AusLibrary *library, AusId recording, const AusAnalysisCache *cache,
                       const AusProgress *progress, GError **error)
{
  g_auto (Method) method = { 0 };
  g_autoptr (Task) task = task_new (recording);
  GPtrArray *results;

  if (!method_load (&method, library, error) ||
      !task_compute (task, library, &method, cache, progress, error) ||
      (!aus_library_is_read_only (library) && !task_store (task, library, &method, error)))
    return NULL;
  results = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_results_unref);
  for (guint i = 0; i < task->snapshot->recording->n_channels; i++)
    g_ptr_array_add (results, g_steal_pointer (&task->results[i]));
  return results;
}

/* NULL without an error where the current author's labels are those that count. */
static AusLabels *
find_own_labels (AusLibrary *library, AusId recording, guint channel, const AusLabels *given,
                 AusSettings *settings, GError **error)
{
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);
  g_autoptr (AusSnapshot) snapshot =
      reading != NULL ? aus_library_load_snapshot (library, recording, error) : NULL;
  g_autoptr (AusLabels) working =
      snapshot == NULL ? NULL
      : given != NULL  ? aus_labels_ref (given)
                       : aus_library_load_working_labels (library, recording, FALSE, error);

  if (working == NULL || !aus_analysis_load_settings (library, snapshot, settings, error))
    return NULL;

  g_autoptr (AusLabels) own = aus_labels_for_channel (working, channel);
  g_autoptr (AusLabels) counting = aus_labels_for_channel (snapshot->labels, channel);
  g_autofree char *own_stamp = aus_analysis_dup_stamp (own, settings, NULL);
  g_autofree char *stamp = aus_analysis_dup_stamp (counting, settings, NULL);
  return g_str_equal (own_stamp, stamp) ? NULL : g_steal_pointer (&own);
}

AusResults *
aus_analyze_working_labels (AusLibrary *library, AusId recording, guint channel,
                            const AusAnalysisCache *cache, const AusProgress *progress,
                            GError **error)
{
  AusAnalysisOptions options = { AUS_ALL_GROUPS, .detection = cache->detections[channel - 1] };
  GError *failure = NULL;
  g_autoptr (AusLabels) own =
      find_own_labels (library, recording, channel, cache->labels, &options.settings, &failure);

  if (!pass_on (&failure, error))
    return NULL;
  if (own == NULL) {
    g_autoptr (GPtrArray) all = aus_analyze_recording (library, recording, cache, progress, error);
    return all != NULL ? aus_results_ref (all->pdata[MIN (channel, all->len) - 1]) : NULL;
  }

  g_autoptr (AusDetector) taught = aus_analysis_load_detector (library, recording);
  g_autoptr (Task) task = task_new (recording);
  g_autoptr (AusResults) stored =
      cache->shown == NULL
          ? aus_library_find_results (library, recording, channel, NULL, NULL, NULL)
          : NULL;

  task->audio = aus_audio_ref (cache->audio);
  options.detector = taught;
  options.prepared = cache->prepared;
  options.earlier = stored != NULL ? stored : cache->shown;

  AusResults *results = analyze_from_sound (task, library, channel, own, options, progress, error);

  if (results != NULL)
    aus_results_warn (
        results,
        N_ ("These numbers come from your labels. Reports and exports use another annotator’s."));
  return results;
}

AusResults *
aus_analysis_find_working (AusLibrary *library, AusId recording, guint channel, gboolean *fresh,
                           GError **error)
{
  AusSettings settings;
  GError *failure = NULL;
  g_autoptr (AusLabels) own =
      find_own_labels (library, recording, channel, NULL, &settings, &failure);
  g_autofree char *method =
      pass_on (&failure, error) && own == NULL ? aus_analysis_dup_method (library, error) : NULL;

  return method != NULL
             ? aus_library_find_results (library, recording, channel, method, fresh, error)
             : NULL;
}

typedef struct {
  AusLibrary *library;
  AusBatch batch;
  const Method *method;
  const GArray *recordings;
} Run;

/* Workers only read, so one at a low priority never holds up a writer. */
static gpointer
work_on_recording (guint item, const AusProgress *progress, gpointer data)
{
  const Run *run = data;
  Task *task = task_new (g_array_index (run->recordings, AusId, item));
  g_autoptr (AusLibrary) library =
      aus_library_connect (aus_library_get_path (run->library), &task->failure);

  if (library != NULL)
    task_compute (task, library, run->method, NULL, progress, &task->failure);
  return task;
}

static gboolean
finish_recording (guint item, gpointer outcome, gpointer data, GError **error)
{
  const Run *run = data;
  const Task *task = outcome;

  /* It went to the trash meanwhile. */
  if (task->snapshot == NULL &&
      g_error_matches (task->failure, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND))
    return TRUE;
  if (task->failure == NULL && !task_store (task, run->library, run->method, error))
    return FALSE;
  if (run->batch.func != NULL)
    run->batch.func (task->recording, task->failure, run->batch.data);
  return TRUE;
}

gboolean
aus_analyze_library (AusLibrary *library, const AusBatch *batch, const AusProgress *progress,
                     GError **error)
{
  g_auto (Method) method = { 0 };
  g_autoptr (GArray) recordings = NULL;
  Run run = { library, batch != NULL ? *batch : (AusBatch){ 0 }, &method };

  if (!method_load (&method, library, error))
    return FALSE;
  run.recordings = recordings =
      aus_library_list_stale (library, run.batch.patient, method.name, error);
  return recordings != NULL &&
         aus_workers_run (&(AusItems){ recordings->len, run.batch.jobs, run.batch.yielding,
                                       work_on_recording, finish_recording,
                                       (GDestroyNotify) task_free, &run },
                          progress, error);
}

AusDetector *
aus_analysis_load_detector (AusLibrary *library, AusId recording)
{
  g_autoptr (AusDetector) taught = aus_taught_load (library, NULL);
  g_autoptr (AusRecording) row =
      taught != NULL ? aus_library_load_recording (library, recording, NULL) : NULL;

  return row != NULL && aus_taught_choose (taught, row->device) != NULL ? g_steal_pointer (&taught)
                                                                        : NULL;
}
