#include "aus-protocol-editor.h"

#include "aus-chest.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-own-protocols.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define USUAL_S 10

#define CHILDREN name, seconds, map, site

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusProtocol protocol; /* under the name that it came with */
} AusProtocolEditor;

static int
find_site (const AusProtocol *protocol, AusSite site)
{
  for (guint i = 0; i < protocol->n_sites; i++)
    if (aus_site_equal (protocol->sites[i], site))
      return i;
  return -1;
}

static void
refresh (AusProtocolEditor *self)
{
  g_autofree char *name = aus_entry_dup_text (self->name);
  g_autoptr (GString) order = g_string_new (NULL);
  AusChestMarker markers[AUS_N_USUAL_SITES];
  char numbers[AUS_N_USUAL_SITES][12];

  for (guint i = 0; i < AUS_N_USUAL_SITES; i++) {
    int position = find_site (&self->protocol, aus_site_get_usual (i));

    g_snprintf (numbers[i], sizeof numbers[i], "%d", position + 1);
    markers[i] = (AusChestMarker){ aus_site_get_usual (i),
                                   position >= 0 ? AUS_CHEST_ACTIVE : AUS_CHEST_EMPTY,
                                   position >= 0 ? numbers[i] : NULL, .tag = i };
  }
  for (guint i = 0; i < self->protocol.n_sites; i++) {
    g_autofree char *site = aus_site_dup_name (self->protocol.sites[i]);

    g_string_append_printf (order, "%s%u.\u00a0%s", i > 0 ? " · " : "", i + 1, site);
  }
  aus_figure_view_take (self->map, aus_chest_figure_new (markers, AUS_N_USUAL_SITES, NULL));
  g_object_set (self, "order", order->str, "can-accept",
                *name != '\0' && self->protocol.n_sites > 1, NULL);
}

static void
on_picked (AusProtocolEditor *self, gint64 tag)
{
  AusProtocol *protocol = &self->protocol;
  int position = find_site (protocol, aus_site_get_usual (tag));

  if (position >= 0)
    memmove (protocol->sites + position, protocol->sites + position + 1,
             (--protocol->n_sites - position) * sizeof (AusSite));
  else if (protocol->n_sites < AUS_PROTOCOL_MAX_SITES)
    protocol->sites[protocol->n_sites++] = aus_site_get_usual (tag);
  refresh (self);
}

static void
on_switch (AusProtocolEditor *self)
{
  on_picked (self, aus_drop_down_get_selected (self->site));
}

static void
on_clear (AusProtocolEditor *self)
{
  self->protocol.n_sites = 0;
  refresh (self);
}

static void
on_stored (AusProtocolEditor *self, const AusProtocol *protocol)
{
  g_signal_emit_by_name (self, "stored", protocol->key);
  aus_dialog_close (self);
}

static void
store (AusProtocolEditor *self, gpointer edit, const AusProtocol *protocol)
{
  aus_workspace_run (self->parent.workspace, .edit = edit, g_memdup2 (protocol, sizeof *protocol),
                     g_free, .owner = self, on_stored,
                     .failure = _ ("Could Not Change the Protocol"));
}

static void
on_accepted (AusProtocolEditor *self)
{
  g_autofree char *name = aus_entry_dup_text (self->name);

  gtk_spin_button_update (self->seconds);

  AusProtocol protocol = aus_own_protocol_begin (name, gtk_spin_button_get_value (self->seconds));

  protocol.n_sites = self->protocol.n_sites;
  memcpy (protocol.sites, self->protocol.sites, sizeof protocol.sites);
  store (self, aus_own_protocol_save, &protocol);
}

static void
on_delete (AusProtocolEditor *self)
{
  store (self, aus_own_protocol_remove, &self->protocol);
}

AUS_DEFINE_WIDGET (AusProtocolEditor, aus_protocol_editor, AUS_TYPE_DIALOG,
                   "record/protocol-editor", .signals = "stored:s", "order:s stored:b",
                   AUS_CALLBACKS (refresh, on_picked, on_switch, on_clear, on_accepted, on_delete))

gpointer
aus_protocol_editor_present (AusWorkspace *workspace, const AusProtocol *model)
{
  AusProtocolEditor *self =
      g_object_new (aus_protocol_editor_get_type (), "stored", aus_protocol_is_own (model), NULL);
  g_auto (GStrv) sites = g_new0 (char *, AUS_N_USUAL_SITES + 1);

  for (guint i = 0; i < AUS_N_USUAL_SITES; i++)
    sites[i] = aus_site_dup_name (aus_site_get_usual (i));
  self->protocol = *model;
  aus_drop_down_set_items (self->site, (const char *const *) sites, 0);
  gtk_spin_button_set_range (self->seconds, AUS_PROTOCOL_LEAST_S, AUS_PROTOCOL_MOST_S);
  gtk_spin_button_set_increments (self->seconds, 1, 5);
  gtk_spin_button_set_value (self->seconds, model->seconds > 0 ? model->seconds : USUAL_S);
  gtk_editable_set_text (self->name, aus_protocol_is_own (model) ? model->name : "");
  refresh (self);
  gtk_window_set_focus (GTK_WINDOW (self), self->name);
  aus_dialog_present (self, workspace);
  return self;
}
