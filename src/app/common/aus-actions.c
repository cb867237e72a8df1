#include "aus-actions.h"

#include "aus-blind.h"
#include "aus-dialog.h"
#include "aus-type.h"

typedef struct {
  GSimpleAction *action;
  const AusCommand *command;
  AusWorkspace *workspace;
  gpointer owner;
  gboolean withheld;
} Entry;

typedef struct {
  Entry *entry;
  char *target;
} Call;

typedef struct {
  GHashTable *entries;
  GQueue waiting;
} Commands;

static gboolean
is_possible (const Entry *entry)
{
  const AusCommand *command = entry->command;

  return !entry->withheld && !((command->flags & AUS_WRITES) && entry->workspace->read_only) &&
         !((command->flags & AUS_TELLS) && aus_is_blind ()) &&
         (command->needs == AUS_ITEM_LIBRARY ||
          aus_workspace_get_chosen (entry->workspace, command->needs) != 0);
}

static void
update (gpointer name, gpointer entry, gpointer unused)
{
  g_simple_action_set_enabled (((Entry *) entry)->action, is_possible (entry));
}

static void
call_free (gpointer call)
{
  g_free (((Call *) call)->target);
  g_free (call);
}

static void
commands_free (gpointer data)
{
  g_autofree Commands *self = data;

  g_hash_table_unref (self->entries);
  g_queue_clear_full (&self->waiting, call_free);
}

static Commands *
get_commands (AusWorkspace *workspace)
{
  return g_object_get_data (G_OBJECT (workspace), "commands");
}

static void
catch_up (AusWorkspace *workspace)
{
  Commands *self = get_commands (workspace);

  if (workspace->window == NULL)
    return;
  g_hash_table_foreach (self->entries, update, NULL);
  while (!workspace->choosing && !g_queue_is_empty (&self->waiting)) {
    Call *call = g_queue_pop_head (&self->waiting);
    const AusCommand *command = call->entry->command;

    if (is_possible (call->entry) && command->dialog != NULL)
      aus_dialog_present (g_object_new (command->dialog (), NULL), workspace);
    else if (is_possible (call->entry))
      ((void (*) (gpointer, AusItemKind, const char *)) command->run) (
          call->entry->owner, command->needs, call->target);
    call_free (call);
  }
}

static void
on_activated (Entry *entry, GVariant *target)
{
  g_queue_push_tail (
      &get_commands (entry->workspace)->waiting,
      AUS_BOX (Call, entry, target != NULL ? g_variant_dup_string (target, NULL) : NULL));
  catch_up (entry->workspace);
}

static void
show_possible (AusWorkspace *workspace)
{
  if (workspace->window != NULL)
    g_hash_table_foreach (get_commands (workspace)->entries, update, NULL);
}

void
aus_commands_add (AusWorkspace *workspace, gpointer owner, const AusCommand *commands, guint n)
{
  if (get_commands (workspace) == NULL) {
    g_object_set_data_full (
        G_OBJECT (workspace), "commands",
        AUS_BOX (Commands, g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free)),
        commands_free);
    g_signal_connect (workspace, "selected", G_CALLBACK (show_possible), NULL);
    g_signal_connect (workspace, "settled", G_CALLBACK (catch_up), NULL);
    aus_blind_watch (workspace, G_CALLBACK (show_possible));
  }
  for (guint i = 0; i < n; i++) {
    g_autoptr (GSimpleAction) action = g_simple_action_new (
        commands[i].name, commands[i].has_target ? G_VARIANT_TYPE_STRING : NULL);
    Entry *entry = AUS_BOX (Entry, action, &commands[i], workspace, owner);

    g_hash_table_insert (get_commands (workspace)->entries, (char *) commands[i].name, entry);
    g_signal_connect_swapped (action, "activate", G_CALLBACK (on_activated), entry);
    g_action_map_add_action (workspace->window, G_ACTION (action));
    update (NULL, entry, NULL);
  }
}

void
aus_commands_enable (AusWorkspace *workspace, const char *name, gboolean enabled)
{
  ((Entry *) g_hash_table_lookup (get_commands (workspace)->entries, name))->withheld = !enabled;
  show_possible (workspace);
}
