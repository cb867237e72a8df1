/* AusSiteGrid: every place of a visit at once, the left beside the right. It takes the focus as a
 * whole, so that filling it anew never throws the keyboard out. */
#include "aus-patient-state.h"
#include "aus-summary-text.h"
#include "aus-template.h"
#include "aus-widgets.h"

typedef struct {
  GtkButton parent;
  AusPatientState *state;
  guint position; /* among the visit's places */
} AusSiteCell;

static void
on_clicked (AusSiteCell *self)
{
  AusPatientState *state = self->state;

  aus_patient_state_choose_place (state, state->visit->places->pdata[self->position]);
  g_signal_emit_by_name (state, "picked");
}

AUS_DEFINE_TYPE (AusSiteCell, aus_site_cell, GTK_TYPE_BUTTON, .set_template = aus_template_set,
                 aus_template_build, "patient/site-cell",
                 .properties = "text:s level:s spoken:s said:b", AUS_CALLBACKS (on_clicked))

typedef struct {
  GtkGrid parent;
  AusPatientState *state;
  char *layout; /* the titles of the places that have cells */
} AusSiteGrid;

static void
fill_cell (AusSiteCell *cell)
{
  const AusPatientState *state = cell->state;
  const AusSummaryPlace *place = state->visit->places->pdata[cell->position];
  gboolean suggested = place->heard.sounds != place->confirmed;
  double quieter_db = aus_summary_get_quieter_db (state->visit, place);
  g_autofree char *finding = aus_summary_place_dup_text (place);
  g_autofree char *name =
      place->heard.sounds != 0 ? aus_site_finding_dup_brief (&place->heard) : g_strdup (finding);
  g_autofree char *quieter =
      quieter_db > 0 ? g_strdup_printf (_ ("%.0f dB quieter"), quieter_db) : NULL;
  g_autofree char *text = g_strconcat (suggested ? "? " : "", name, NULL);
  g_autofree char *level = quieter_db > 0 ? g_strdup_printf ("−%.0f dB", quieter_db) : NULL;
  g_autofree char *spoken = g_strjoin (" · ", place->title, finding, quieter, NULL);

  g_object_set (cell, "text", text, "spoken", spoken, "level", level, "said", place->said, NULL);
  aus_widget_set_name (cell, spoken);
  aus_widget_toggle_style (cell, "suggested", suggested);
  aus_widget_toggle_style (cell, "abnormal", place->confirmed != 0);
}

static GtkWidget *
cell_new (AusPatientState *state, guint position)
{
  AusSiteCell *cell = g_object_new (aus_site_cell_get_type (), NULL);

  cell->state = state;
  cell->position = position;
  return GTK_WIDGET (cell);
}

static void
mark_chosen (AusSiteGrid *self)
{
  const AusSummaryPlace *chosen = aus_patient_state_get_place (self->state);

  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child != NULL;
       child = gtk_widget_get_next_sibling (child)) {
    if (!GTK_IS_BUTTON (child))
      continue;

    gboolean is = self->state->visit->places->pdata[((AusSiteCell *) child)->position] == chosen;

    aus_widget_toggle_style (child, "chosen", is);
    if (is)
      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                      gtk_widget_get_tooltip_text (child), -1);
  }
}

static void
add_label (AusSiteGrid *self, const char *text, int column, int row)
{
  GtkWidget *label = aus_line_label_new (text, "caption-heading");

  gtk_label_set_max_width_chars (GTK_LABEL (label), 16);
  gtk_grid_attach (GTK_GRID (self), label, column, row, 1, 1);
}

/* A place without a side takes a whole row. */
static void
lay_out (AusSiteGrid *self)
{
  const AusSummary *visit = self->state->visit;
  AusSite last = { 0 };
  gboolean sided = FALSE;
  int row = 0;

  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL;)
    gtk_grid_remove (GTK_GRID (self), child);
  for (guint i = 0; visit != NULL && i < visit->places->len; i++) {
    const AusSummaryPlace *place = visit->places->pdata[i];
    AusSite site = place->heard.site, zone = { AUS_SIDE_UNKNOWN, site.face, site.level };
    g_autofree char *name =
        aus_site_is_known (zone) ? aus_site_dup_name (zone) : g_strdup (_ ("Chest"));

    if (site.side == AUS_SIDE_UNKNOWN || !aus_site_equal (aus_site_mirror (site), last))
      add_label (self, site.side != AUS_SIDE_UNKNOWN ? name : place->title, 0, ++row);
    gtk_grid_attach (GTK_GRID (self), cell_new (self->state, i),
                     site.side == AUS_SIDE_RIGHT ? 2 : 1, row,
                     site.side == AUS_SIDE_UNKNOWN ? 2 : 1, 1);
    sided |= site.side != AUS_SIDE_UNKNOWN;
    last = site;
  }
  if (sided) {
    add_label (self, _ ("Left"), 1, 0);
    add_label (self, _ ("Right"), 2, 0);
    gtk_widget_set_hexpand (gtk_grid_get_child_at (GTK_GRID (self), 1, 0), TRUE);
    gtk_widget_set_hexpand (gtk_grid_get_child_at (GTK_GRID (self), 2, 0), TRUE);
  }
}

/* The cells stay while the places do: a click on one that is being replaced would be lost. */
static void
refresh (AusSiteGrid *self)
{
  const AusSummary *visit = self->state->visit;
  g_autofree char *former = self->layout;
  GString *layout = g_string_new (NULL);

  for (guint i = 0; visit != NULL && i < visit->places->len; i++) {
    const AusSummaryPlace *place = visit->places->pdata[i];

    g_string_append_printf (layout, "%d%s\n", place->heard.site.side, place->title);
  }
  self->layout = g_string_free (layout, FALSE);
  if (g_strcmp0 (former, self->layout) != 0)
    lay_out (self);
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_BUTTON (child))
      fill_cell ((AusSiteCell *) child);
  mark_chosen (self);
}

static void
clear (AusSiteGrid *self)
{
  g_free (self->layout);
}

static void
start (AusSiteGrid *self)
{
  aus_watch (self->state, "changed", refresh, self);
  aus_watch (self->state, "selected", mark_chosen, self);
}

AUS_DEFINE_TYPE (AusSiteGrid, aus_site_grid, GTK_TYPE_GRID, .set_template = aus_template_set,
                 aus_template_build, "patient/site-grid", .start = start, .clear = clear,
                 AUS_CONTEXT (state))
