#include "aus-patient-panel.h"

#include "aus-drop-down.h"
#include "aus-table-view.h"
#include "aus-template.h"
#include "aus-views.h"
#include "aus-widgets.h"

#define CHILDREN choice, second, text, table, figure, caption

void
aus_patient_panel_offer_indices (AusPatientPanel *panel, const char *other, const char *key,
                                 AusIndexFlags except)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  guint first = 0;

  panel->indices = g_ptr_array_new ();
  if (other != NULL) {
    g_ptr_array_add (panel->indices, NULL);
    g_ptr_array_add (names, (char *) other);
  }
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);

    if (index->flags & (except | AUS_INDEX_HIDDEN))
      continue;
    if (g_strcmp0 (index->key, key) == 0)
      first = names->len;
    g_ptr_array_add (panel->indices, (gpointer) index);
    g_ptr_array_add (names, (char *) aus_index_get_name (index));
  }
  aus_drop_down_set_items (panel->choice, (const char *const *) names->pdata, first);
}

const AusIndex *
aus_patient_panel_get_index (AusPatientPanel *panel)
{
  return panel->indices->pdata[aus_drop_down_get_selected (panel->choice)];
}

void
aus_patient_panel_take_table (AusPatientPanel *panel, AusResultTable *table, const char *otherwise)
{
  aus_label_show_text (panel->caption, table != NULL ? table->caption : otherwise);
  aus_table_view_take (panel->table, table);
}

static void
refresh (AusPatientPanel *self)
{
  if (self->state->visit != NULL)
    self->kind->show (self);
}

static void
start (AusPatientPanel *self)
{
  const AusPanelKind *lists[] = { aus_site_panels, aus_visit_panels };
  g_autofree char *name = NULL;

  g_object_get (self, "kind", &name, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (const AusPanelKind *kind = lists[i]; kind->name != NULL; kind++)
      if (g_str_equal (kind->name, name))
        self->kind = kind;
  if (self->kind->set_up != NULL)
    self->kind->set_up (self);
  if (self->kind->signal != NULL)
    aus_watch (self->state, self->kind->signal, refresh, self);
  aus_watch (self->state, "changed", refresh, self);
}

static void
clear (AusPatientPanel *self)
{
  g_clear_pointer (&self->indices, g_ptr_array_unref);
}

AUS_DEFINE_WIDGET (AusPatientPanel, aus_patient_panel, aus_panel_get_type (), "patient/panel",
                   .start = start, .clear = clear, AUS_CONTEXT (state),
                   .properties = "kind:s choice:s second-choice:s has-card:b",
                   AUS_CALLBACKS (refresh))
