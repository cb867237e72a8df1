#include "aus-study-state.h"

#include "aus-study-library.h"
#include "aus-text.h"
#include "aus-type.h"

/* While recordings are being analysed, the table is read again after this long, or after ten times
 * what the reading took. */
#define LEAST_REST_US (4 * G_USEC_PER_SEC)
#define MOST_REST_US (60 * G_USEC_PER_SEC)

typedef struct {
  AusStudy *study;
  AusTable *table;
  AusChoices *choices;
  gint64 took_us;
} Reading;

static void
reading_free (Reading *reading)
{
  aus_study_free (reading->study);
  g_clear_pointer (&reading->table, aus_table_unref);
  g_clear_pointer (&reading->choices, aus_choices_free);
  g_free (reading);
}

static gboolean
read_table (AusLibrary *library, Reading *reading, const AusProgress *progress, GError **error)
{
  gint64 start = g_get_monotonic_time ();

  reading->table = aus_study_load_values (library, reading->study, progress, error);
  if (reading->table == NULL)
    return FALSE;
  reading->choices = aus_choices_new (reading->table);
  reading->took_us = g_get_monotonic_time () - start;
  return TRUE;
}

static void catch_up (AusStudyState *self);

static void
on_read (AusStudyState *self, Reading *reading, const GError *error)
{
  aus_set_text (&self->problem, error != NULL ? error->message : NULL);
  if (error == NULL) {
    aus_replace (&self->table, g_steal_pointer (&reading->table), aus_table_unref);
    aus_replace (&self->choices, g_steal_pointer (&reading->choices), aus_choices_free);
  }
  self->due_us =
      g_get_monotonic_time () + CLAMP (10 * reading->took_us, LEAST_REST_US, MOST_REST_US);
  aus_study_state_emit (self, AUS_STUDY_TABLE);
  catch_up (self);
}

static void
catch_up (AusStudyState *self)
{
  if (!self->stale || !self->shown || aus_jobs_has (self->workspace->jobs, self, "table"))
    return;
  self->stale = FALSE;
  aus_workspace_run (
      self->workspace, read_table, .data = AUS_BOX (Reading, aus_study_copy (self->study)),
      reading_free, .owner = self, .done = on_read, .name = "table",
      .title = self->rows != 0 && self->table == NULL ? _ ("Analysing breath by breath")
               : self->study->equalizers->len > 0 && self->table == NULL
                   ? _ ("Computing the indices through the equaliser")
                   : NULL,
      .delay_ms = MAX (self->due_us - g_get_monotonic_time (), 0) / 1000);
}

void
aus_study_state_set_shown (AusStudyState *self, gboolean shown)
{
  self->shown = shown;
  catch_up (self);
}

/* One that cannot be read is still listed, so that opening it tells why. */
static GPtrArray *
read_saved (AusLibrary *library, GError **error)
{
  g_auto (GStrv) names = aus_study_list (library, error);
  GPtrArray *saved =
      names != NULL ? g_ptr_array_new_with_free_func ((GDestroyNotify) aus_study_free) : NULL;

  for (guint i = 0; names != NULL && names[i] != NULL; i++) {
    AusStudy *study = aus_study_load (library, names[i], NULL);

    study = study != NULL ? study : aus_study_new ();
    aus_set_text (&study->name, names[i]);
    g_ptr_array_add (saved, study);
  }
  return saved;
}

static void
take_saved (AusStudyState *self, GPtrArray *saved)
{
  aus_replace (&self->saved, saved, g_ptr_array_unref);
  g_signal_emit_by_name (self, "changed", AUS_STUDY_SAVED);
}

static void
on_library_changed (AusStudyState *self, guint changes)
{
  self->stale |= (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_LABELS | AUS_CHANGE_RESULTS)) != 0;
  catch_up (self);
  if (changes & AUS_CHANGE_DOCUMENTS)
    aus_workspace_run (self->workspace, .list = read_saved, .drop = g_ptr_array_unref, self,
                       take_saved, .name = "saved");
  if (changes & AUS_CHANGE_SETTINGS)
    aus_study_state_emit (self, AUS_STUDY_RANGES);
}

const AusStudy *
aus_study_state_find_saved (const AusStudyState *self, const char *name)
{
  for (guint i = 0; i < self->saved->len; i++)
    if (g_strcmp0 (((const AusStudy *) self->saved->pdata[i])->name, name) == 0)
      return self->saved->pdata[i];
  return NULL;
}

gboolean
aus_study_state_is_edited (const AusStudyState *self)
{
  const AusStudy *stored = aus_study_state_find_saved (self, self->study->name);
  g_autoptr (AusStudy) fresh = aus_study_new ();

  return !aus_study_equal (stored != NULL ? stored : fresh, self->study);
}

void
aus_study_state_emit (AusStudyState *self, guint changes)
{
  const AusCohortFilter *filter = self->study->filter;
  gboolean own_values = self->study->frozen.day != NULL || self->study->equalizers->len > 0;
  guint rows = AUS_UNIT_IS_SPAN (filter->unit) ? 2 * filter->unit + filter->provisional : 0;

  self->edited |= (changes & ~(AUS_STUDY_TABLE | AUS_STUDY_RANGES)) != 0;
  /* No view may set this study's settings on the values of another. */
  if (rows != self->rows ||
      ((changes & (AUS_STUDY_OPENED | AUS_STUDY_EQUALIZERS)) && (own_values || self->own_values))) {
    self->rows = rows;
    aus_jobs_drop (self->workspace->jobs, self, "table");
    g_clear_pointer (&self->table, aus_table_unref);
    g_clear_pointer (&self->problem, g_free);
    self->own_values = own_values;
    self->stale = TRUE;
    self->due_us = 0;
    changes |= AUS_STUDY_TABLE;
    catch_up (self);
  }
  g_signal_emit_by_name (self, "changed", changes);
}

AusStudy *
aus_study_state_open (AusStudyState *self, AusStudy *study)
{
  AusStudy *old = self->study;

  self->study = study;
  aus_study_state_emit (self, AUS_STUDY_OPENED | AUS_STUDY_SAVED);
  return old;
}

static AusStudy *
read_draft (AusLibrary *library, GError **error)
{
  return aus_study_load_draft (library);
}

static void
take_draft (AusStudyState *self, AusStudy *draft)
{
  gboolean edited = self->edited;

  aus_study_free (edited ? draft : aus_study_state_open (self, draft));
  self->edited = edited;
}

static void
on_closing (AusStudyState *self)
{
  if (self->edited && !self->workspace->read_only)
    aus_workspace_run (self->workspace, .edit = aus_study_save_draft, aus_study_copy (self->study),
                       aus_study_free);
}

static void
clear (AusStudyState *self)
{
  g_clear_pointer (&self->table, aus_table_unref);
  g_clear_pointer (&self->choices, aus_choices_free);
  g_ptr_array_unref (self->saved);
  aus_study_free (self->study);
  g_free (self->problem);
}

AUS_DEFINE_TYPE (AusStudyState, aus_study_state, G_TYPE_OBJECT, .clear = clear,
                 .signals = "changed:u save-figure:p")

AusStudyState *
aus_study_state_new (AusWorkspace *workspace)
{
  AusStudyState *self = g_object_new (aus_study_state_get_type (), NULL);

  self->workspace = workspace;
  self->study = aus_study_new ();
  self->saved = g_ptr_array_new ();
  aus_watch (workspace, "changed", on_library_changed, self);
  aus_watch (workspace, "closing", on_closing, self);
  aus_workspace_run (workspace, .list = read_draft, .drop = aus_study_free, self, take_draft);
  on_library_changed (self, AUS_CHANGE_CATALOG | AUS_CHANGE_DOCUMENTS);
  return self;
}
