#include "aus-protocol-picker.h"

#include "aus-drop-down.h"
#include "aus-input-memory.h"
#include "aus-own-protocols.h"
#include "aus-protocol-editor.h"
#include "aus-template.h"

#include <adwaita.h>

#define CHILDREN choice

struct _AusProtocolPicker {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  GArray *protocols;
};

const AusProtocol *
aus_protocol_picker_get (AusProtocolPicker *self)
{
  return self->protocols != NULL ? &g_array_index (self->protocols, AusProtocol,
                                                   aus_drop_down_get_selected (self->choice))
                                 : NULL;
}

static void
on_chosen (AusProtocolPicker *self)
{
  aus_input_memory_set_protocol (aus_protocol_picker_get (self)->key, NULL);
  g_signal_emit_by_name (self, "chosen");
}

static void
take_list (AusProtocolPicker *self, GArray *protocols)
{
  g_autofree char *last = aus_input_memory_dup_protocol ();
  g_autofree const char **names = g_new0 (const char *, protocols->len + 1);
  guint chosen = 0;

  for (guint i = 0; i < protocols->len; i++) {
    names[i] = g_array_index (protocols, AusProtocol, i).name;
    if (g_strcmp0 (g_array_index (protocols, AusProtocol, i).key, last) == 0)
      chosen = i;
  }
  aus_replace (&self->protocols, protocols, g_array_unref);
  aus_drop_down_set_items (self->choice, names, chosen);
  g_signal_emit_by_name (self, "chosen");
}

static void
load (AusProtocolPicker *self)
{
  aus_workspace_run (self->workspace, .list = aus_protocols_load, .drop = g_array_unref, self,
                     take_list, .name = "list");
}

static void
on_stored (AusProtocolPicker *self, const char *key)
{
  aus_input_memory_set_protocol (key, NULL);
  load (self);
}

static void
on_edit (AusProtocolPicker *self)
{
  if (self->protocols != NULL)
    aus_watch (aus_protocol_editor_present (self->workspace, aus_protocol_picker_get (self)),
               "stored", on_stored, self);
}

static void
clear (AusProtocolPicker *self)
{
  g_clear_pointer (&self->protocols, g_array_unref);
}

AUS_DEFINE_WIDGET (AusProtocolPicker, aus_protocol_picker, GTK_TYPE_BOX, "record/protocol-picker",
                   .start = load, .clear = clear, .signals = "chosen", AUS_CONTEXT (workspace),
                   AUS_CALLBACKS (on_chosen, on_edit))
