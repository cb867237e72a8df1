#include "aus-dialog.h"
#include "aus-identity.h"
#include "aus-library-trash.h"
#include "aus-template.h"
#include "aus-text-list.h"
#include "aus-text.h"

#define CHILDREN list

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GPtrArray *entries;
} AusTrashDialog;

typedef struct {
  AusItemKind kind;
  AusId id;
} Item;

enum {
  PATIENT,
  KIND,
  DETAIL,
  RECORDINGS,
  TIME
};

static char *
dup_cell (AusTrashDialog *self, guint row, guint column, const char **style)
{
  const AusTrashEntry *entry = self->entries->pdata[row];

  switch (column) {
  case PATIENT:
    return aus_patient_dup_title (
        &(AusPatient){ .identifier = entry->patient, .name = entry->name });
  case KIND:
    return g_strdup (aus_item_kind_get_name (entry->kind));
  case DETAIL:
    if (aus_site_is_known (entry->site)) {
      g_autofree char *site = aus_site_dup_name (entry->site);

      return g_strdup_printf ("%s (%s)", site, entry->detail);
    }
    return entry->kind == AUS_ITEM_SESSION ? aus_format_date (entry->detail)
                                           : g_strdup (entry->detail);
  case RECORDINGS:
    return g_strdup_printf ("%'u", entry->n_recordings);
  default:
    return aus_format_moment (entry->time_us);
  }
}

static gboolean
are_same (const GPtrArray *a, const GPtrArray *b)
{
  gboolean same = a->len == b->len;

  for (guint i = 0; same && i < a->len; i++)
    same =
        g_str_equal (((AusTrashEntry *) a->pdata[i])->uuid, ((AusTrashEntry *) b->pdata[i])->uuid);
  return same;
}

static void
show_state (AusTrashDialog *self)
{
  g_autoptr (GtkBitset) selected =
      gtk_selection_model_get_selection (aus_text_list_get_selection (self->list));
  gboolean emptying = aus_jobs_has (self->parent.workspace->jobs, self, "empty"),
           any = self->entries->len > 0 && !emptying;

  g_object_set (self, "any", any, "can-restore", any && !gtk_bitset_is_empty (selected), "instead",
                any        ? NULL
                : emptying ? _ ("Erasing…")
                           : _ ("The Trash Is Empty"),
                NULL);
}

static void
take_entries (AusTrashDialog *self, GPtrArray *taken)
{
  g_autoptr (GPtrArray) entries = taken;

  if (!are_same (entries, self->entries)) { /* an import meanwhile must not undo the selection */
    aus_text_list_set_n_rows (self->list, 0);
    aus_replace (&self->entries, g_ptr_array_ref (entries), g_ptr_array_unref);
    aus_text_list_set_n_rows (self->list, entries->len);
    gtk_selection_model_select_item (aus_text_list_get_selection (self->list), 0, TRUE);
  }
  show_state (self);
}

static void
load (AusTrashDialog *self)
{
  aus_workspace_run (self->parent.workspace, .list = aus_library_list_trash,
                     .drop = g_ptr_array_unref, self, take_entries, .name = "list", TRUE,
                     .failure = _ ("Could Not List the Trash"));
}

static gboolean
restore_items (AusLibrary *library, const GArray *items, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  if (transaction == NULL)
    return FALSE;
  for (guint i = 0; i < items->len; i++)
    if (!aus_library_restore (library, g_array_index (items, Item, i).kind,
                              g_array_index (items, Item, i).id, error))
      return FALSE;
  return aus_transaction_commit (transaction, error);
}

static void
on_restored (AusWorkspace *workspace, const GArray *items)
{
  if (items->len > 0)
    aus_workspace_select (workspace, g_array_index (items, Item, 0).kind,
                          g_array_index (items, Item, 0).id);
}

static void
restore (AusTrashDialog *self)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (Item));

  for (guint i = 0; i < self->entries->len; i++) {
    const AusTrashEntry *entry = self->entries->pdata[i];

    if (gtk_selection_model_is_selected (aus_text_list_get_selection (self->list), i))
      g_array_append_vals (items, &(Item){ entry->kind, entry->id }, 1);
  }
  aus_workspace_run (self->parent.workspace, .edit = restore_items, items, g_array_unref,
                     .owner = self->parent.workspace, on_restored,
                     .failure = _ ("Nothing Was Restored"));
}

static gboolean
empty_trash (AusLibrary *library, gpointer unused, GError **error)
{
  return aus_library_empty_trash (library, error);
}

/* As an edit, it is finished even on quitting, and later edits wait for it instead of failing. */
static void
empty (AusTrashDialog *self)
{
  aus_workspace_run (self->parent.workspace, .edit = empty_trash, .owner = self, .done = load,
                     .name = "empty", .failure = _ ("Could Not Empty the Trash"));
  show_state (self);
}

static void
confirm_emptying (AusTrashDialog *self)
{
  aus_watch (
      aus_confirm (GTK_WINDOW (self), _ ("Erase Everything in the Trash?"),
                   _ ("Its names, identifiers, sounds and labels are removed for good from this "
                      "library and its automatic backups.\n\nOther backups, shared libraries, "
                      "reports and exports still hold them: those are yours to delete."),
                   _ ("_Erase")),
      "response::yes", empty, self);
}

static void
start (AusTrashDialog *self)
{
  self->entries = g_ptr_array_new ();
  aus_text_list_set_up (self->list, _ ("Trash"), dup_cell, self,
                        (AusTextColumn[]){ { _ ("Patient"), 12 },
                                           { _ ("Kind"), 9 },
                                           { _ ("Name or date"), 14, TRUE },
                                           { _ ("Recordings"), 4 },
                                           { _ ("Deleted"), 20 },
                                           { 0 } });
  aus_watch (self->parent.workspace, "changed", load, self);
  load (self);
}

static void
clear (AusTrashDialog *self)
{
  g_ptr_array_unref (self->entries);
}

AUS_DEFINE_WIDGET (AusTrashDialog, aus_trash_dialog, AUS_TYPE_DIALOG, "library/trash-dialog",
                   .start = start, .clear = clear, .properties = "any:b can-restore:b instead:s",
                   AUS_CALLBACKS (show_state, restore, confirm_emptying))
