/* AusMeasureBar: a visit's spirometry and scores, each with its change, to be typed where they are
 * shown. They are checked and stored together when an entry is left. */
#include "aus-patient-state.h"
#include "aus-plausible.h"
#include "aus-row-edit.h"
#include "aus-session-clinical.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

static const AusMeasure shown[] = { AUS_MEASURE_FEV1,    AUS_MEASURE_FVC,  AUS_MEASURE_FEV1_PERCENT,
                                    AUS_MEASURE_SPO2,    AUS_MEASURE_MMRC, AUS_MEASURE_CAT,
                                    AUS_MEASURE_FEV1_FVC };

#define CHILDREN entry

typedef struct {
  GtkFlowBoxChild parent;
  AUS_CHILDREN;
  AusMeasure measure;
  gboolean typed; /* and not stored yet */
} AusMeasureTile;

static void
on_typed (AusMeasureTile *self)
{
  self->typed = TRUE;
}

static void
on_left (AusMeasureTile *self)
{
  if (self->typed)
    g_signal_emit_by_name (self, "left");
}

AUS_DEFINE_WIDGET (AusMeasureTile, aus_measure_tile, GTK_TYPE_FLOW_BOX_CHILD, "patient/tile",
                   .signals = "left", "title:s derived:s change:s",
                   AUS_CALLBACKS (on_typed, on_left))

#undef CHILDREN
#define CHILDREN tiles

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
  AusMeasureTile *all[G_N_ELEMENTS (shown)];
  /* What the entries were filled from. */
  AusPatient *patient;
  AusSession *session;
} AusMeasureBar;

static double
get_ratio (const AusSession *session)
{
  return 100 * session->measures[AUS_MEASURE_FEV1] / session->measures[AUS_MEASURE_FVC];
}

/* Writes what was typed into @row. Returns why it cannot be, or NULL. */
static char *
read_entries (AusMeasureBar *self, AusSession *row, AusFields *blamed)
{
  AusFields typed = 0;

  for (guint i = 0; i < G_N_ELEMENTS (shown); i++) {
    const AusField *field = aus_field_of_measure (shown[i]);
    g_autofree char *text = aus_entry_dup_text (self->all[i]->entry);
    double number = NAN;

    if (!self->all[i]->typed)
      continue;
    *blamed = AUS_FIELD_BIT (field->id);
    if (*text != '\0' && !aus_parse_number (text, &number))
      return g_strdup_printf (_ ("“%s” is not a number."), text);
    row->measures[shown[i]] = aus_field_settle_number (field, number);
    typed |= *blamed;
  }

  /* A ratio that only repeated its two volumes follows them. */
  if (!(typed & AUS_FIELD_BIT (AUS_FIELD_FEV1_FVC)) &&
      fabs (get_ratio (self->session) - row->measures[AUS_MEASURE_FEV1_FVC]) < 1 &&
      fabs (get_ratio (row) - get_ratio (self->session)) > 0)
    row->measures[AUS_MEASURE_FEV1_FVC] = NAN;
  return aus_plausible_find_fault (self->patient, row, typed, blamed);
}

static void
store (AusMeasureBar *self)
{
  if (self->session == NULL)
    return;

  g_autoptr (AusSession) row = aus_session_copy (self->session);
  AusFields blamed = 0;
  g_autofree char *fault = read_entries (self, row, &blamed);

  /* Translators: %s is a sentence on why. */
  g_autofree char *problem = fault != NULL ? g_strdup_printf (_ ("Not stored. %s"), fault) : NULL;
  gboolean typed = FALSE;

  g_object_set (self, "problem", problem, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (shown); i++) {
    aus_widget_toggle_style (self->all[i]->entry, "error",
                             fault != NULL &&
                                 (blamed & AUS_FIELD_BIT (aus_field_of_measure (shown[i])->id)));
    typed |= self->all[i]->typed;
    self->all[i]->typed &= fault != NULL;
  }
  if (fault != NULL || !typed)
    return;
  aus_workspace_run (self->state->workspace, .edit = aus_row_edit_apply,
                     aus_row_edit_new (AUS_ITEM_SESSION, self->session, row), aus_row_edit_free,
                     .failure = _ ("Could Not Store the Value"));
  aus_replace (&self->session, g_steal_pointer (&row), aus_session_free);
}

static void
fill_tile (AusMeasureBar *self, AusMeasureTile *tile, gboolean keeps_text)
{
  const AusSummary *earlier = self->state->earlier;
  double stored = self->session->measures[tile->measure];
  double value = aus_session_get_measure (self->session, NULL, tile->measure);
  double former =
      earlier != NULL ? aus_session_get_measure (earlier->session, NULL, tile->measure) : NAN;
  g_autofree char *text = aus_measure_format (tile->measure, value);
  g_autofree char *change = aus_measure_format_change (tile->measure, former, value);

  g_object_set (tile, "derived", isnan (value) ? NULL : text, "change",
                isnan (value - former)      ? NULL
                : g_ascii_isdigit (*change) ? "="
                                            : change,
                NULL);
  if (!keeps_text) {
    aus_control_set (tile, tile->entry, "text", isnan (stored) ? "" : text, NULL);
    tile->typed = FALSE;
    gtk_widget_remove_css_class (tile->entry, "error");
  }
}

static void
refresh (AusMeasureBar *self)
{
  const AusSummary *visit = self->state->visit;
  gboolean same = visit != NULL && self->session != NULL && visit->session->id == self->session->id;

  /* What was typed belongs to the visit that it was typed for. */
  if (!same) {
    store (self);
    g_object_set (self, "problem", NULL, NULL);
  }
  aus_replace (&self->session, visit != NULL ? aus_session_copy (visit->session) : NULL,
               aus_session_free);
  aus_replace (&self->patient, visit != NULL ? aus_patient_copy (self->state->patient) : NULL,
               aus_patient_free);
  for (guint i = 0; i < G_N_ELEMENTS (shown) && visit != NULL; i++)
    fill_tile (
        self, self->all[i],
        same && (self->all[i]->typed || gtk_widget_get_focus_child (self->all[i]->entry) != NULL));
}

static void
start (AusMeasureBar *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (shown); i++) {
    g_autofree char *title = aus_measure_dup_title (shown[i]);
    AusMeasureTile *tile = g_object_new (aus_measure_tile_get_type (), "title", title, NULL);

    tile->measure = shown[i];
    self->all[i] = tile;
    aus_widget_set_name (tile->entry, title);
    gtk_editable_set_editable (tile->entry, !self->state->workspace->read_only);
    aus_watch (tile, "left", store, self);
    gtk_flow_box_append (self->tiles, GTK_WIDGET (tile));
  }
  aus_watch (self->state, "changed", refresh, self);
  aus_watch (self->state->workspace, "closing", store, self);
}

static void
dispose (AusMeasureBar *self)
{
  g_clear_pointer (&self->session, aus_session_free);
  g_clear_pointer (&self->patient, aus_patient_free);
}

AUS_DEFINE_WIDGET (AusMeasureBar, aus_measure_bar, GTK_TYPE_BOX, "patient/measure-bar",
                   .start = start, dispose, AUS_CONTEXT (state), .properties = "problem:s")
