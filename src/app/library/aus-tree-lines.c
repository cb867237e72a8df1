#include "aus-tree-lines.h"

#include "aus-blind.h"
#include "aus-text.h"
#include "aus-tree-row.h"
#include "aus-type.h"

/* A search that leaves this few patients shows what it found in them. */
#define FEW_PATIENTS 4

typedef struct {
  AusDirectory *directory;
  AusTreeFolding view;
  gboolean blind, plain;
  AusLibrary *library;
  GPtrArray *patients;
  GError *error;
} Listing;

gpointer
aus_tree_key (AusItemKind kind, AusId id)
{
  return GSIZE_TO_POINTER ((gsize) id * 4 + kind);
}

gboolean
aus_user_annotates (const AusCounts *counts)
{
  return aus_is_blind () || counts->has_queue ||
         counts->statuses[AUS_STATUS_TO_DO] < counts->n_recordings;
}

static void
clear_facts (gpointer facts)
{
  g_free (((AusRowFacts *) facts)->title);
  g_free (((AusRowFacts *) facts)->detail);
}

static gboolean
is_expanded (Listing *self, AusItemKind kind, AusId id, gboolean usually)
{
  gpointer expanded;

  if (g_hash_table_lookup_extended (self->view.folds, aus_tree_key (kind, id), NULL, &expanded))
    return expanded != NULL;
  return usually ||
         id == (kind == AUS_ITEM_PATIENT ? self->view.revealed_patient
                                         : self->view.revealed_session) ||
         ((self->view.search.text != NULL || self->view.search.statuses != 0) &&
          self->patients->len <= FEW_PATIENTS);
}

static gboolean
shares_site (const GPtrArray *recordings, guint i)
{
  const AusRecording *const *all = (const AusRecording *const *) recordings->pdata;

  return (i > 0 && aus_site_equal (all[i]->sites[0], all[i - 1]->sites[0])) ||
         (i + 1 < recordings->len && aus_site_equal (all[i]->sites[0], all[i + 1]->sites[0]));
}

static void
append_recordings (Listing *self, GArray *lines, AusId session)
{
  g_autoptr (GPtrArray) recordings = aus_library_search_recordings (
      self->library, &self->view.search, session, self->error == NULL ? &self->error : NULL);

  for (guint i = 0; recordings != NULL && i < recordings->len; i++) {
    AusRecording *recording = recordings->pdata[i];

    if (self->blind)
      aus_blind_disguise (recording);

    guint n = recording->n_channels;
    AusRowFacts line = { AUS_ITEM_RECORDING, recording->id, session };

    line.title = n > 1 ? g_strdup (recording->name) : aus_recording_dup_title (recording, 1);
    if (n > 1)
      line.detail = g_strdup_printf (ngettext ("%u channel", "%u channels", n), n);
    else if (aus_site_is_known (recording->sites[0]) && shares_site (recordings, i))
      line.detail = recording->filter_mode != NULL
                        ? g_strdup (aus_translate (recording->filter_mode))
                        : g_strdup (recording->name);
    line.counts[recording->status] = !recording->of_others;
    line.plain = self->plain || recording->of_others;
    g_array_append_val (lines, line);
  }
}

static void
append_sessions (Listing *self, GArray *lines, AusId patient)
{
  g_autoptr (GPtrArray) sessions = aus_library_search_sessions (
      self->library, &self->view.search, patient, self->error == NULL ? &self->error : NULL);

  for (guint i = 0; sessions != NULL && i < sessions->len; i++) {
    const AusSession *session = sessions->pdata[i];
    AusRowFacts line = { AUS_ITEM_SESSION, session->id, patient, aus_session_dup_title (session),
                         self->blind ? NULL : g_strdup (session->diagnosis) };

    line.expanded = is_expanded (self, AUS_ITEM_SESSION, session->id, sessions->len == 1);
    g_array_append_val (lines, line);
    if (line.expanded)
      append_recordings (self, lines, session->id);
  }
}

static GArray *
list_lines (Listing *self)
{
  GArray *lines = g_array_sized_new (FALSE, FALSE, sizeof (AusRowFacts), self->patients->len);

  g_array_set_clear_func (lines, clear_facts);
  for (guint i = 0; i < self->patients->len; i++) {
    const AusPatientEntry *patient = self->patients->pdata[i];
    AusRowFacts line = { AUS_ITEM_PATIENT, patient->id, 0, g_strdup (patient->identifier),
                         g_strdup (patient->name) };

    memcpy (line.counts, patient->counts, sizeof line.counts);
    line.n_recordings = patient->n_recordings;
    line.plain = self->plain;
    line.expanded = is_expanded (self, AUS_ITEM_PATIENT, patient->id, FALSE);
    g_array_append_val (lines, line);
    if (line.expanded)
      append_sessions (self, lines, patient->id);
  }
  return lines;
}

static GArray *
list (AusLibrary *library, Listing *self, const AusProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) patients = self->patients =
      aus_directory_search (self->directory, &self->view.search);

  self->library = library;

  GArray *lines = list_lines (self);

  if (self->error != NULL)
    g_propagate_error (error, self->error);
  return lines;
}

static void
listing_free (Listing *self)
{
  aus_directory_unref (self->directory);
  g_free ((char *) self->view.search.text);
  g_hash_table_unref (self->view.folds);
  g_free (self);
}

static void
copy_fold (gpointer key, gpointer expanded, gpointer folds)
{
  g_hash_table_insert (folds, key, expanded);
}

AusJob
aus_tree_lines_plan (AusJob job, AusDirectory *directory, AusTreeFolding view)
{
  Listing *self = AUS_BOX (Listing, aus_directory_ref (directory), view, aus_is_blind (),
                           !aus_user_annotates (aus_directory_get_counts (directory)));

  self->view.search.text = g_strdup (view.search.text);
  self->view.folds = g_hash_table_new (NULL, NULL);
  g_hash_table_foreach (view.folds, copy_fold, self->view.folds);
  job.read = list;
  job.data = self;
  job.free = listing_free;
  job.drop = g_array_unref;
  return job;
}
