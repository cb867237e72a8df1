/* AusPatientHeading: who, which visit, and what was measured at it. */
#include "aus-drop-down.h"
#include "aus-field.h"
#include "aus-patient-state.h"
#include "aus-site-tables.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN visits, tiles

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
} AusPatientHeading;

AUS_DEFINE_VIEW (AusMeasureTile, aus_measure_tile, GtkBox, GTK_TYPE_BOX, "patient/tile",
                 "title:s value:s")

static GtkWidget *
add_tile (GtkBox *tiles, const char *name, double value, const char *unit)
{
  g_autofree char *number = aus_format_number (value, value < 10 && value != floor (value) ? 3 : 1);
  g_autofree char *text = g_strjoin (" ", number, aus_translate (unit), NULL);
  GtkWidget *tile = g_object_new (aus_measure_tile_get_type (), "title", name, "value", text, NULL);

  gtk_box_append (tiles, tile);
  return tile;
}

static void
add_part (GString *line, const char *part)
{
  if (part != NULL && *part != '\0')
    g_string_append_printf (line, "%s%s", line->len > 0 ? " · " : "", part);
}

static char *
dup_particulars (const AusPatientState *state)
{
  const AusSession *session = state->visit->session;
  double age = aus_session_get_measure (session, state->patient, AUS_MEASURE_AGE);
  g_autofree char *years = isnan (age) ? NULL : aus_format_age (age);
  GString *line = g_string_new (years);

  if (state->patient->sex != AUS_SEX_UNKNOWN)
    add_part (line, aus_sex_get_name (state->patient->sex));
  add_part (line, session->diagnosis);
  add_part (line, state->visit->devices);

  return g_string_free (line, FALSE);
}

static void
add_rate (GtkBox *tiles, const AusSummary *visit, const char *key)
{
  const AusIndex *index = aus_catalog_lookup (key);
  double rate = aus_visit_get_agreed (visit, key);

  if (!isnan (rate))
    gtk_widget_set_tooltip_text (
        add_tile (tiles, aus_index_get_name (index), round (rate), index->unit),
        _ ("Measured from the sound: the median over the sites"));
}

static void
show_measures (GtkBox *tiles, const AusPatientState *state)
{
  static const AusMeasure shown[] = { AUS_MEASURE_FEV1_FVC,     AUS_MEASURE_FEV1,
                                      AUS_MEASURE_FEV1_PERCENT, AUS_MEASURE_FVC,
                                      AUS_MEASURE_BMI,          AUS_MEASURE_PACK_YEARS,
                                      AUS_MEASURE_LAA950 };

  /* GTK keeps the old size of a box whose children change while it is hidden. */
  gtk_widget_show (GTK_WIDGET (tiles));
  aus_box_clear (tiles);
  for (guint m = 0; m < G_N_ELEMENTS (shown); m++) {
    const AusField *info = aus_field_of_measure (shown[m]);
    double value = aus_session_get_measure (state->visit->session, state->patient, shown[m]);

    if (!isnan (value))
      add_tile (tiles, _ (info->name), value, info->unit);
  }
  add_rate (tiles, state->visit, "respiratory_rate");
  add_rate (tiles, state->visit, "heart_rate");
  gtk_widget_set_visible (GTK_WIDGET (tiles),
                          gtk_widget_get_first_child (GTK_WIDGET (tiles)) != NULL);
}

/* The newest visit leads the list. */
static void
refresh (AusPatientHeading *self)
{
  const AusPatientState *state = self->state;
  guint n = state->visits->len;

  if (state->visit == NULL)
    return;

  g_auto (GStrv) titles = g_new0 (char *, n + 1);
  g_autofree char *name = g_strjoin (" · ", state->patient->identifier, state->patient->name, NULL),
                  *particulars = dup_particulars (state);

  for (guint v = 0; v < n; v++)
    titles[n - 1 - v] =
        aus_session_dup_title (((const AusSummary *) state->visits->pdata[v])->session);
  aus_drop_down_set_items (self->visits, (const char *const *) titles, n - 1 - state->position);
  g_object_set (self, "who", name, "particulars", particulars, NULL);
  show_measures (self->tiles, state);
}

static void
on_chosen (AusPatientHeading *self)
{
  const GPtrArray *visits = self->state->visits;
  const AusSummary *visit =
      visits->pdata[visits->len - 1 - aus_drop_down_get_selected (self->visits)];

  aus_workspace_select (self->state->workspace, AUS_ITEM_SESSION, visit->session->id);
}

static void
start (AusPatientHeading *self)
{
  aus_watch (self->state, "changed", refresh, self);
}

AUS_DEFINE_WIDGET (AusPatientHeading, aus_patient_heading, GTK_TYPE_BOX, "patient/heading",
                   .start = start, AUS_CONTEXT (state), .properties = "who:s particulars:s",
                   AUS_CALLBACKS (on_chosen))
