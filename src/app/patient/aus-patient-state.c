#include "aus-patient-state.h"

#include "aus-analysis-library.h"
#include "aus-patient-map.h"
#include "aus-study-library.h"
#include "aus-summary-library.h"

/* A batch changes the results many times a second, and the whole library is long to read. */
#define CONTEXT_REST_S 5

/* Work of which one runs at a time, and is done again if it was asked for meanwhile. */
typedef struct {
  gboolean wanted, running;
} Turn;

struct _AusPatientLoading {
  gboolean shown;
  Turn record, context;
  gboolean may_analyse; /* once after each change of the inputs, as a file may never decode */
  gboolean forced;      /* the next record is shown even if its results are the same */
  GCancellable *analysis;
  char *fingerprint;
  AusTable *table; /* the library's, for the map */
  gboolean table_stale;
  guint rest; /* the timeout before the table is read again */
};

G_DEFINE_FINAL_TYPE (AusPatientState, aus_patient_state, G_TYPE_OBJECT)

static guint changed_signal, selected_signal, context_signal;

static void advance (AusPatientState *self);

typedef struct {
  AusId id;
  gboolean forced, inputs_changed;
  AusPatient *patient;
  GPtrArray *visits;
  char *fingerprint;
  gboolean stale;
} Record;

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

static gboolean
analyse_patient (AusLibrary *library, gpointer batch, const AusProgress *progress, GError **error)
{
  return aus_analyze_library (library, batch, progress, error);
}

static void
finish_analysis (gpointer owner, gpointer data, const GError *error)
{
  AusPatientState *self = owner;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  self->analysing = FALSE;
  self->loading->forced = self->loading->record.wanted = TRUE;
  advance (self);
}

/* The patient on screen goes ahead of the rest of the library. */
static void
start_analysis (AusPatientState *self)
{
  AusBatch batch = { self->patient->id };

  self->analysing = TRUE;
  aus_workspace_run (self->workspace,
                     (AusJob){ analyse_patient, g_memdup2 (&batch, sizeof batch), g_free, self,
                               finish_analysis,
                               .cancellable = aus_cancellable_renew (&self->loading->analysis) });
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
    if (self->visit->session->id == aus_workspace_get_session (workspace))
      break;
  }
  for (guint i = 0; self->visit != NULL && i < self->visit->channels->len; i++) {
    const AusSummaryChannel *channel = self->visit->channels->pdata[i];

    if (channel->recording->id == aus_workspace_get_recording (workspace) &&
        channel->channel == aus_workspace_get_channel (workspace))
      self->selected = i;
  }
}

static AusId
get_session (AusPatientState *self)
{
  return self->visit != NULL ? self->visit->session->id : 0;
}

/* Another visit's map must not stay on screen while this one's is made. */
static void
renew_map (AusPatientState *self)
{
  g_clear_pointer (&self->map, aus_figure_unref);
  g_clear_pointer (&self->map_caption, g_free);
  self->loading->context.wanted = TRUE;
}

static void
adopt_record (AusPatientState *self, Record *record)
{
  g_autoptr (GPtrArray) old_visits = self->visits; /* the panels lend from them until the signal */
  g_autoptr (AusPatient) old_patient = self->patient;
  AusId old_session = get_session (self);

  self->trashed = FALSE;
  self->patient = g_steal_pointer (&record->patient);
  self->visits = g_steal_pointer (&record->visits);
  g_free (self->loading->fingerprint);
  self->loading->fingerprint = g_steal_pointer (&record->fingerprint);
  locate (self);
  if (get_session (self) != old_session)
    renew_map (self);
  if (record->stale && record->inputs_changed &&
      !aus_library_is_read_only (aus_workspace_get_library (self->workspace)))
    start_analysis (self);
  g_signal_emit (self, changed_signal, 0);
}

static gboolean
has_lost_visit (AusPatientState *self, const Record *record)
{
  for (guint v = 0; record->visits != NULL && v < record->visits->len; v++)
    if (((const AusSummary *) record->visits->pdata[v])->session->id == get_session (self))
      return FALSE;
  return get_session (self) == aus_workspace_get_session (self->workspace) &&
         aus_workspace_is_held (self->workspace);
}

static void
finish_record (gpointer owner, gpointer data, const GError *error)
{
  AusPatientState *self = owner;
  Record *record = data;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  self->loading->record.running = FALSE;
  if (record->id != aus_workspace_get_patient (self->workspace))
    self->loading->record.wanted = TRUE;
  else if (error != NULL &&
           !g_error_matches (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND))
    aus_workspace_toast (self->workspace, "%s", error->message);
  else if ((self->trashed = has_lost_visit (self, record)))
    g_signal_emit (self, changed_signal, 0);
  else if (error == NULL &&
           (record->forced || g_strcmp0 (record->fingerprint, self->loading->fingerprint) != 0))
    adopt_record (self, record);
  advance (self);
}

typedef struct {
  AusId session;
  AusTable *table; /* NULL asks for it anew, with the references */
  AusReferences *references;
  AusFigure *map;
  char *caption;
} Context;

static void
context_free (gpointer data)
{
  Context *context = data;

  g_clear_pointer (&context->table, aus_table_unref);
  g_clear_pointer (&context->references, aus_references_unref);
  g_clear_pointer (&context->map, aus_figure_unref);
  g_free (context->caption);
  g_free (context);
}

static gboolean
load_context (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Context *context = data;

  if (context->table == NULL) {
    if ((context->table = aus_study_load_table (library, progress, error)) == NULL)
      return FALSE;
    if ((context->references = aus_references_load (library, progress, error)) == NULL)
      return FALSE;
  }
  context->map = aus_patient_map_new (context->table, context->session, &context->caption);
  return TRUE;
}

static void
end_rest (gpointer data)
{
  AusPatientState *self = data;

  self->loading->rest = 0;
  advance (self);
}

static void
finish_context (gpointer owner, gpointer data, const GError *error)
{
  AusPatientState *self = owner;
  Context *context = data;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  self->loading->context.running = FALSE;
  if (context->references != NULL) {
    g_clear_pointer (&self->references, aus_references_unref);
    g_clear_pointer (&self->loading->table, aus_table_unref);
    self->references = g_steal_pointer (&context->references);
    self->loading->table = g_steal_pointer (&context->table);
    self->loading->rest = g_timeout_add_once (1000 * CONTEXT_REST_S, end_rest, self);
  }
  if (context->session == get_session (self)) {
    g_clear_pointer (&self->map, aus_figure_unref);
    g_free (self->map_caption);
    self->map = g_steal_pointer (&context->map);
    self->map_caption = g_strdup (error != NULL ? error->message : context->caption);
    g_signal_emit (self, context_signal, 0);
  }
  advance (self);
}

/* Starts whatever is wanted and free to run. */
static void
advance (AusPatientState *self)
{
  struct _AusPatientLoading *loading = self->loading;
  gboolean rereads = loading->table_stale && loading->rest == 0;

  if (!loading->shown || aus_workspace_get_window (self->workspace) == NULL)
    return;
  if (loading->record.wanted && !loading->record.running) {
    Record *record = g_new0 (Record, 1);

    record->id = aus_workspace_get_patient (self->workspace);
    record->forced = loading->forced;
    record->inputs_changed = loading->may_analyse;
    loading->forced = loading->may_analyse = FALSE;
    loading->record = (Turn){ .running = TRUE };
    aus_workspace_run (self->workspace,
                       (AusJob){ load_record, record, record_free, self, finish_record });
  }
  if ((loading->context.wanted || rereads) && !loading->context.running && self->visit != NULL) {
    Context *context = g_new0 (Context, 1);

    context->session = get_session (self);
    context->table = rereads || loading->table == NULL ? NULL : aus_table_ref (loading->table);
    loading->table_stale &= context->table != NULL;
    loading->context = (Turn){ .running = TRUE };
    aus_workspace_run (self->workspace,
                       (AusJob){ load_context, context, context_free, self, finish_context });
  }
}

static void
want_record (AusPatientState *self, gboolean inputs_changed)
{
  self->loading->forced |= inputs_changed;
  self->loading->may_analyse |= inputs_changed;
  self->loading->record.wanted = TRUE;
  advance (self);
}

static void
on_changed (AusPatientState *self, guint changes)
{
  if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_RESULTS | AUS_CHANGE_SETTINGS))
    self->loading->table_stale = TRUE;
  if (changes & ~AUS_CHANGE_AUTHORS)
    want_record (self, (changes & ~(AUS_CHANGE_RESULTS | AUS_CHANGE_AUTHORS)) != 0);
}

static void
on_selected (AusPatientState *self)
{
  const AusSummary *old_visit = self->visit;
  int old_selected = self->selected;

  if (self->patient == NULL || self->patient->id != aus_workspace_get_patient (self->workspace)) {
    g_cancellable_cancel (self->loading->analysis);
    self->analysing = FALSE;
    want_record (self, TRUE);
    return;
  }
  if (!self->loading->shown)
    return;
  locate (self);
  if (self->visit != old_visit) {
    renew_map (self);
    g_signal_emit (self, changed_signal, 0);
    advance (self);
  } else if (self->selected != old_selected) {
    g_signal_emit (self, selected_signal, 0);
  }
}

static void
aus_patient_state_dispose (GObject *object)
{
  AusPatientState *self = AUS_PATIENT_STATE (object);

  g_clear_handle_id (&self->loading->rest, g_source_remove);
  G_OBJECT_CLASS (aus_patient_state_parent_class)->dispose (object);
}

static void
aus_patient_state_finalize (GObject *object)
{
  AusPatientState *self = AUS_PATIENT_STATE (object);

  g_clear_pointer (&self->patient, aus_patient_free);
  g_ptr_array_unref (self->visits);
  g_clear_pointer (&self->references, aus_references_unref);
  g_clear_pointer (&self->map, aus_figure_unref);
  g_free (self->map_caption);
  g_clear_object (&self->loading->analysis);
  g_clear_pointer (&self->loading->table, aus_table_unref);
  g_free (self->loading->fingerprint);
  g_free (self->loading);
  G_OBJECT_CLASS (aus_patient_state_parent_class)->finalize (object);
}

static guint
signal_new (const char *name)
{
  return g_signal_new (name, AUS_TYPE_PATIENT_STATE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, 0);
}

static void
aus_patient_state_class_init (AusPatientStateClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = aus_patient_state_dispose;
  G_OBJECT_CLASS (klass)->finalize = aus_patient_state_finalize;
  changed_signal = signal_new ("changed");
  selected_signal = signal_new ("selected");
  context_signal = signal_new ("context");
}

static void
aus_patient_state_init (AusPatientState *self)
{
  self->visits = g_ptr_array_new ();
  self->selected = -1;
  self->loading = g_new0 (struct _AusPatientLoading, 1);
}

AusPatientState *
aus_patient_state_new (AusWorkspace *workspace)
{
  AusPatientState *self = g_object_new (AUS_TYPE_PATIENT_STATE, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "selected", G_CALLBACK (on_selected), self,
                           G_CONNECT_SWAPPED);
  return self;
}

void
aus_patient_state_set_shown (AusPatientState *self, gboolean shown)
{
  self->loading->shown = shown;
  if (!shown)
    return;

  /* Not for a moment may one patient's page stand under another's name. */
  if (self->patient != NULL && self->patient->id != aus_workspace_get_patient (self->workspace))
    adopt_record (self, &(Record){ .visits = g_ptr_array_new () });
  on_selected (self);
  advance (self);
}
