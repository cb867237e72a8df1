/* The library's own reference ranges and the bundled ones: building them, and reading them. */
#include "aus-local-ranges.h"
#include "aus-picker.h"
#include "aus-range-tables.h"
#include "aus-result-cards.h"
#include "aus-study-views.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN form, outcome, build, census, picker, shown

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusLocalRanges *local;
} AusRangesView;
typedef struct {
  AusTable *table;
  AusLocalRanges *local;
  AusResultTable *census;
} Loading;

static void
loading_free (gpointer data)
{
  Loading *loading = data;

  aus_table_unref (loading->table);
  g_clear_pointer (&loading->local, aus_local_ranges_free);
  g_clear_pointer (&loading->census, aus_result_table_free);
  g_free (loading);
}

static gboolean
load (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Loading *loading = data;

  loading->census = aus_range_sets_dup_census (loading->table);
  loading->local = aus_local_ranges_load (library, progress, error);
  aus_range_sets_get_bundled ();
  return loading->local != NULL;
}

/* The library's sets and then the bundled ones; NULL past the last. */
static const AusRangeSet *
get_set (const AusRangesView *self, guint position)
{
  const GPtrArray *local = self->local->sets, *bundled = aus_range_sets_get_bundled ();

  if (position < local->len)
    return local->pdata[position];
  return position - local->len < bundled->len ? bundled->pdata[position - local->len] : NULL;
}

/* Shows the set that is picked, or the first where that is gone. */
static void
show_sets (AusRangesView *self)
{
  g_autoptr (GArray) choices = aus_choice_list_new ();
  const char *wanted = aus_picker_get_picked (self->picker)[0];
  guint picked = 0;

  for (guint i = 0; self->local != NULL && get_set (self, i) != NULL; i++) {
    g_autofree char *name = aus_range_set_dup_name (get_set (self, i));

    aus_choice_list_add (choices, name, name, NULL, -1);
    picked = g_strcmp0 (name, wanted) == 0 ? i : picked;
  }
  aus_box_clear (self->shown);
  if (choices->len == 0)
    return;

  char *name = g_array_index (choices, AusChoice, picked).name;
  g_autoptr (AusResultTable) table = aus_range_set_dup_table (get_set (self, picked));
  aus_picker_set (self->picker, choices, (char *[]){ name, NULL });
  aus_cards_add_table (self->shown, name, NULL, table);
}

static void
on_loaded (AusRangesView *self, Loading *loading)
{
  g_autofree char *status = aus_local_ranges_dup_state (loading->local);
  gboolean writable = !self->state->workspace->read_only;

  aus_replace (&self->local, g_steal_pointer (&loading->local), aus_local_ranges_free);
  g_object_set (self, "status", status, "can-build", writable, "can-forget",
                writable && self->local->built != NULL, NULL);
  aus_box_clear (self->census);
  aus_cards_add_table (
      self->census, _ ("Healthy Patients by Device"),
      _ ("Each counts with their latest healthy visit. Recordings of poor quality or over the "
         "trachea do not count, and the cohort’s filters do not apply."),
      loading->census);
  show_sets (self);
}

static void
on_failed (AusRangesView *self, const GError *error)
{
  g_object_set (self, "status", error->message, NULL);
}

static void
refresh (AusRangesView *self)
{
  aus_workspace_run (self->state->workspace, load,
                     .data = AUS_BOX (Loading, aus_table_ref (self->state->table)), loading_free,
                     .owner = self, on_loaded, on_failed, .name = "load");
}

static gboolean
build (AusLibrary *library, gpointer unused, const AusProgress *progress, GError **error)
{
  return aus_local_ranges_build (library, progress, error);
}

static void
on_built (AusRangesView *self)
{
  aus_workspace_toast (self->state->workspace, _ ("The ranges are built."));
}

static void
start_building (AusRangesView *self)
{
  aus_workspace_run (self->state->workspace, build, .owner = self, on_built,
                     .title = _ ("Building the ranges"), _ ("Could Not Build the Ranges"));
}

static gboolean
forget (AusLibrary *library, gpointer unused, GError **error)
{
  return aus_local_ranges_forget (library, error);
}

static void
start_forgetting (AusRangesView *self)
{
  gtk_widget_grab_focus (self->build);
  aus_workspace_run (self->state->workspace, .edit = forget,
                     .failure = _ ("Could Not Remove the Ranges"));
}

static void
start (AusRangesView *self)
{
  aus_analysis_form_begin (self->form, self->state, AUS_PART_RANGES);
  aus_outcome_view_begin (self->outcome, self->state, AUS_PART_RANGES);
  aus_study_watch (self->state, self, AUS_STUDY_TABLE | AUS_STUDY_RANGES, refresh);
}

static void
clear (AusRangesView *self)
{
  g_clear_pointer (&self->local, aus_local_ranges_free);
}

AUS_DEFINE_WIDGET (AusRangesView, aus_ranges_view, ADW_TYPE_BIN, "study/ranges-view",
                   .start = start, .clear = clear, AUS_CONTEXT (state),
                   .properties = "status:s can-build:b can-forget:b",
                   AUS_CALLBACKS (show_sets, start_building, start_forgetting))