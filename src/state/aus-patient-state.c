#include "aus-patient-state.h"

#include "aus-analysis-library.h"
#include "aus-patient-map.h"
#include "aus-study-library.h"
#include "aus-summary-library.h"
#include "aus-text.h"
#include "aus-transport.h"
#include "aus-type.h"

/* A batch changes the results many times a second, and the whole library is long to read. */
#define TABLE_REST_MS 5000

typedef struct _AusPatientStatePrivate {
  gboolean shown, record_stale, table_stale;
  gboolean inputs_changed; /* so analyse once more; only once, as a file may never decode */
  gboolean forced;         /* the next record is shown even if its results are the same */
  char *fingerprint;
  AusTable *table; /* the library's, for the map */
  AusCue cue;
} Private;

typedef struct {
  AusId id;
  AusPatient *patient;
  GPtrArray *visits;
  char *fingerprint;
  gboolean stale;
} Record;

static void catch_up (AusPatientState *self);

static void
record_free (gpointer data)
{
  Record *record = data;

  g_clear_pointer (&record->patient, aus_patient_free);
  g_clear_pointer (&record->visits, g_ptr_array_unref);
  g_free (record->fingerprint);
  g_free (record);
}

/* Sums up the results, so that those of other patients do not make the page be built anew. */
static void
take_fingerprint (Record *record)
{
  GString *text = g_string_new (NULL);

  for (guint v = 0; v < record->visits->len; v++) {
    const GPtrArray *channels = ((const AusSummary *) record->visits->pdata[v])->channels;

    for (guint i = 0; i < channels->len; i++) {
      const AusSummaryChannel *channel = channels->pdata[i];

      g_string_append_printf (text, "%d%s\n", channel->fresh,
                              channel->results != NULL ? channel->results->stamp : "");
      record->stale |= !channel->fresh;
    }
  }
  record->fingerprint = g_string_free (text, FALSE);
}

static gboolean
load_record (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Record *record = data;

  if (record->id != 0 &&
      (record->patient = aus_library_load_patient (library, record->id, error)) == NULL)
    return FALSE;
  record->visits =
      record->id != 0 ? aus_summaries_load (library, record->id, error) : g_ptr_array_new ();
  if (record->visits != NULL)
    take_fingerprint (record);
  return record->visits != NULL;
}

/* Follows the workspace's choice among the visits at hand. */
static void
locate (AusPatientState *self)
{
  AusWorkspace *workspace = self->workspace;

  self->visit = NULL;
  self->selected = -1;
  for (guint v = 0; v < self->visits->len; v++) {
    self->visit = self->visits->pdata[self->position = v];
    if (self->visit->session->id == workspace->place.session)
      break;
  }
  for (guint i = 0; self->visit != NULL && i < self->visit->channels->len; i++) {
    const AusSummaryChannel *channel = self->visit->channels->pdata[i];

    if (channel->recording->id == workspace->place.recording &&
        channel->channel == workspace->place.channel)
      self->selected = i;
  }

  int earlier =
      self->visit != NULL ? aus_summaries_find_earlier (self->visits, self->position) : -1;

  self->earlier = earlier >= 0 ? self->visits->pdata[earlier] : NULL;
}

static AusId
get_session (AusPatientState *self)
{
  return self->visit != NULL ? self->visit->session->id : 0;
}

/* The library around the patient */

typedef struct {
  AusId session;
  AusTable *table;
  AusReferences *references;
  AusFigure *map;
  char *caption;
} Context;

static void
context_free (Context *context)
{
  g_clear_pointer (&context->table, aus_table_unref);
  g_clear_pointer (&context->references, aus_references_unref);
  g_clear_pointer (&context->map, aus_figure_unref);
  g_free (context->caption);
  g_free (context);
}

static gboolean
make_map (AusLibrary *library, Context *context, const AusProgress *progress, GError **error)
{
  context->map = aus_patient_map_new (context->table, context->session, &context->caption);
  return TRUE;
}

static void
take_map (AusPatientState *self, Context *context)
{
  aus_replace (&self->map, g_steal_pointer (&context->map), aus_figure_unref);
  aus_set_text (&self->map_caption, context->caption);
  g_signal_emit_by_name (self, "compared");
}

static void
start_map (AusPatientState *self)
{
  if (self->own->table != NULL && self->visit != NULL)
    aus_workspace_run (self->workspace, make_map,
                       .data =
                           AUS_BOX (Context, get_session (self), aus_table_ref (self->own->table)),
                       context_free, .owner = self, take_map, .name = "map");
}

/* Another visit's map must not stay on screen while this one's is made. */
static void
renew_map (AusPatientState *self)
{
  g_clear_pointer (&self->map, aus_figure_unref);
  g_clear_pointer (&self->map_caption, g_free);
  start_map (self);
}

static gboolean
load_table (AusLibrary *library, Context *context, const AusProgress *progress, GError **error)
{
  return (context->table = aus_study_load_table (library, progress, error)) != NULL &&
         (context->references = aus_references_load (library, progress, error)) != NULL;
}

static void
take_table (AusPatientState *self, Context *context)
{
  aus_replace (&self->references, g_steal_pointer (&context->references), aus_references_unref);
  aus_replace (&self->own->table, g_steal_pointer (&context->table), aus_table_unref);
  start_map (self);
  catch_up (self);
}

static void
on_table_failed (AusPatientState *self, const GError *error)
{
  take_map (self, &(Context){ .caption = error->message });
}

/* The patient */

static void
finish_analysis (AusPatientState *self)
{
  self->analysing = FALSE;
  self->own->forced = self->own->record_stale = TRUE;
  catch_up (self);
}

static void
adopt_record (AusPatientState *self, Record *record)
{
  g_autoptr (GPtrArray) old_visits = self->visits; /* the panels lend from them until the signal */
  g_autoptr (AusPatient) old_patient = self->patient;
  AusId old_session = get_session (self);

  if (old_patient != NULL && old_patient->id != record->id)
    aus_player_pause (self->player);
  self->trashed = FALSE;
  self->patient = g_steal_pointer (&record->patient);
  self->visits = g_steal_pointer (&record->visits);
  aus_set_text (&self->own->fingerprint, record->fingerprint);
  locate (self);
  if (get_session (self) != old_session) {
    self->unrecorded = (AusSite){ 0 };
    renew_map (self);
  }
  /* The patient on screen goes ahead of the rest of the library. */
  if (record->stale && self->own->inputs_changed && !self->workspace->read_only) {
    self->analysing = TRUE;
    aus_workspace_run (self->workspace, aus_analyze_library, .data = AUS_BOX (AusBatch, record->id),
                       g_free, .owner = self, .done = finish_analysis, .name = "analyse");
  }
  g_signal_emit_by_name (self, "changed");
}

static gboolean
has_lost_visit (AusPatientState *self, const Record *record)
{
  for (guint v = 0; record->visits != NULL && v < record->visits->len; v++)
    if (((const AusSummary *) record->visits->pdata[v])->session->id == get_session (self))
      return FALSE;
  return get_session (self) == self->workspace->place.session && self->workspace->held;
}

static void
finish_record (AusPatientState *self, Record *record, const GError *error)
{
  if (record->id != self->workspace->place.patient)
    return;
  if (error != NULL && !g_error_matches (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND))
    aus_workspace_toast (self->workspace, "%s", error->message);
  else if ((self->trashed = has_lost_visit (self, record)))
    g_signal_emit_by_name (self, "changed");
  else if (error == NULL &&
           (self->own->forced || g_strcmp0 (record->fingerprint, self->own->fingerprint) != 0))
    adopt_record (self, record);
  if (!aus_jobs_has (self->workspace->jobs, self, "record") && !self->own->record_stale)
    self->own->forced = self->own->inputs_changed = FALSE;
}

static void
catch_up (AusPatientState *self)
{
  Private *own = self->own;

  if (own->shown && own->record_stale) {
    own->record_stale = FALSE;
    aus_workspace_run (self->workspace, load_record,
                       .data = AUS_BOX (Record, self->workspace->place.patient), record_free,
                       .owner = self, .done = finish_record, .name = "record", .queues = TRUE);
  }
  if (own->shown && own->table_stale && !aus_jobs_has (self->workspace->jobs, self, "table")) {
    own->table_stale = FALSE;
    aus_workspace_run (self->workspace, load_table, .data = g_new0 (Context, 1), context_free,
                       .owner = self, take_table, on_table_failed, .name = "table",
                       .delay_ms = own->table != NULL ? TABLE_REST_MS : 0);
  }
}

static void
on_changed (AusPatientState *self, guint changes)
{
  gboolean inputs_changed = (changes & ~(AUS_CHANGE_RESULTS | AUS_CHANGE_AUTHORS)) != 0;

  self->own->table_stale |=
      (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_RESULTS | AUS_CHANGE_SETTINGS)) != 0;
  self->own->record_stale |= (changes & ~AUS_CHANGE_AUTHORS) != 0;
  self->own->forced |= inputs_changed;
  self->own->inputs_changed |= inputs_changed;
  catch_up (self);
}

static void
on_selected (AusPatientState *self)
{
  const AusSummary *old_visit = self->visit;
  int old_selected = self->selected;

  if (self->patient == NULL || self->patient->id != self->workspace->place.patient) {
    aus_jobs_drop (self->workspace->jobs, self, "analyse");
    self->analysing = FALSE;
    on_changed (self, AUS_CHANGE_LABELS);
    return;
  }
  if (!self->own->shown)
    return;
  locate (self);
  if (self->visit != old_visit || self->selected != old_selected)
    self->unrecorded = (AusSite){ 0 };
  if (self->visit != old_visit) {
    renew_map (self);
    g_signal_emit_by_name (self, "changed");
  } else if (self->selected != old_selected) {
    g_signal_emit_by_name (self, "selected");
  }
}

void
aus_patient_state_set_shown (AusPatientState *self, gboolean shown)
{
  self->own->shown = shown;
  aus_player_pause (self->player);
  if (!shown)
    return;
  /* Not for a moment may one patient's page stand under another's name. */
  if (self->patient != NULL && self->patient->id != self->workspace->place.patient)
    adopt_record (self, &(Record){ .visits = g_ptr_array_new () });
  on_selected (self);
  catch_up (self);
}

/* The chosen site */

const AusSummaryPlace *
aus_patient_state_get_place (const AusPatientState *self)
{
  if (self->visit == NULL)
    return NULL;
  return aus_site_is_known (self->unrecorded)
             ? aus_summary_find_site (self->visit, self->unrecorded)
             : aus_summary_find_channel (self->visit, self->selected);
}

void
aus_patient_state_choose_place (AusPatientState *self, const AusSummaryPlace *place)
{
  int best = aus_summary_place_find_best (self->visit, place);
  const AusSummaryChannel *channel = best >= 0 ? self->visit->channels->pdata[best] : NULL;

  self->unrecorded = channel == NULL ? place->heard.site : (AusSite){ 0 };
  if (channel != NULL && best != self->selected)
    aus_workspace_select_channel (self->workspace, channel->recording->id, channel->channel);
  else
    g_signal_emit_by_name (self, "selected");
}

void
aus_patient_state_choose_site (AusPatientState *self, AusSite site)
{
  const AusSummaryPlace *place = aus_summary_find_site (self->visit, site);

  aus_patient_state_choose_place (self, place != NULL ? place : &(AusSummaryPlace){ { site } });
}

/* Listening */

AusCue
aus_cue_of_excerpt (const AusSummaryChannel *channel)
{
  AusCue cue = { channel->recording->id, channel->channel };

  aus_summary_channel_find_excerpt (channel, &cue.from_s, &cue.to_s);
  return cue;
}

const AusSummaryChannel *
aus_patient_state_get_channel (const AusPatientState *self)
{
  return self->selected >= 0 && !aus_site_is_known (self->unrecorded)
             ? self->visit->channels->pdata[self->selected]
             : NULL;
}

gboolean
aus_patient_state_is_playing (const AusPatientState *self, AusCue cue)
{
  AusCue now = self->own->cue;

  return aus_player_get_playing (self->player) && cue.recording == now.recording &&
         cue.channel == now.channel && cue.from_s == now.from_s;
}

void
aus_patient_state_toggle (AusPatientState *self, AusCue cue)
{
  const AusRecording *recording =
      aus_dossier_find_recording (self->workspace->dossier, cue.recording);
  gboolean stops = aus_patient_state_is_playing (self, cue);

  aus_player_pause (self->player);
  if (stops || recording == NULL)
    return;
  if (cue.recording != self->own->cue.recording || cue.channel != self->own->cue.channel) {
    AusPlayerSound sound = aus_stored_sound (self->workspace->path, recording, cue.channel, NULL);

    aus_player_set_sound (self->player, &sound);
  }
  self->own->cue = cue;
  if (cue.to_s > 0)
    aus_player_play_span (self->player, cue.from_s, cue.to_s);
  else
    aus_player_play (self->player, cue.from_s);
}

static void
on_silence (AusPatientState *self, const GError *error)
{
  self->own->cue.recording = 0;
  aus_workspace_toast (self->workspace, "%s", error->message);
}

static void
clear (AusPatientState *self)
{
  g_object_unref (self->player);
  g_clear_pointer (&self->patient, aus_patient_free);
  g_ptr_array_unref (self->visits);
  g_clear_pointer (&self->references, aus_references_unref);
  g_clear_pointer (&self->map, aus_figure_unref);
  g_free (self->map_caption);
  g_clear_pointer (&self->own->table, aus_table_unref);
  g_free (self->own->fingerprint);
  g_free (self->own);
}

AUS_DEFINE_TYPE (AusPatientState, aus_patient_state, G_TYPE_OBJECT, .clear = clear,
                 .signals = "changed selected picked compared")

AusPatientState *
aus_patient_state_new (AusWorkspace *workspace)
{
  AusPatientState *self = g_object_new (aus_patient_state_get_type (), NULL);

  self->workspace = workspace;
  self->player = aus_player_new ();
  self->visits = g_ptr_array_new ();
  self->selected = -1;
  self->own = AUS_BOX (Private, .table_stale = TRUE);
  aus_watch (self->player, "failed", on_silence, self);
  aus_watch (workspace, "changed", on_changed, self);
  aus_watch (workspace, "selected", on_selected, self);
  return self;
}
