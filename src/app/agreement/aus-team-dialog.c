#include "aus-team-dialog.h"

#include "aus-dealing.h"
#include "aus-dialog.h"
#include "aus-row-edit.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN list, name, overlap, share

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GArray *rows;       /* or NULL */
  GHashTable *chosen; /* the ids of the people to deal to */

} AusTeamDialog;

AUS_DEFINE_VIEW (AusMemberRow, aus_member_row, GtkListBoxRow, GTK_TYPE_LIST_BOX_ROW,
                 "agreement/member-row", "title:s detail:s fraction:d chosen:b has-rest:b")

static AusId
get_author (gpointer row)
{
  return (AusId) GPOINTER_TO_SIZE (g_object_get_data (row, "author"));
}

static void
show_chosen (AusTeamDialog *self)
{
  guint n = g_hash_table_size (self->chosen);

  g_object_set (self, "can-deal", n > 0 && !self->parent.workspace->read_only, NULL);
}

static void
on_chosen (AusTeamDialog *self, GParamSpec *property, GObject *row)
{
  gboolean chosen;

  g_object_get (row, "chosen", &chosen, NULL);
  if (chosen)
    g_hash_table_add (self->chosen, GSIZE_TO_POINTER (get_author (row)));
  else
    g_hash_table_remove (self->chosen, GSIZE_TO_POINTER (get_author (row)));
  show_chosen (self);
}

static void
add_member (AusTeamDialog *self, const AusMember *member)
{
  const guint *counts = member->counts;
  guint n = aus_statuses_sum (counts);
  gpointer id = GSIZE_TO_POINTER (member->author->id);
  g_autoptr (GString) detail = g_string_new (NULL);

  if (n == 0)
    g_string_append (detail, _ ("No recordings yet"));
  else
    g_string_printf (detail, _ ("%'u of %'u done"), counts[AUS_STATUS_DONE], n);
  if (counts[AUS_STATUS_FLAGGED] > 0) {
    g_string_append (detail, " · ");
    g_string_append_printf (detail,
                            ngettext ("%'u flagged", "%'u flagged", counts[AUS_STATUS_FLAGGED]),
                            counts[AUS_STATUS_FLAGGED]);
  }

  GObject *row = g_object_new (
      aus_member_row_get_type (), "title", member->author->name, "detail", detail->str, "fraction",
      (double) counts[AUS_STATUS_DONE] / MAX (n, 1), "chosen",
      g_hash_table_contains (self->chosen, id), "has-rest", counts[AUS_STATUS_TO_DO] > 0, NULL);

  g_object_set_data (row, "author", id);
  aus_watch (row, "notify::chosen", on_chosen, self);
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

static void
show_team (AusTeamDialog *self, AusTeam *loaded)
{
  g_autoptr (AusTeam) team = loaded;
  g_autofree char *summary = g_strdup_printf (
      _ ("Recordings: %'u. Dealt out: %'u. Finished by two or more: %'u. Adjudicated: %'u."),
      team->n_recordings, team->n_dealt, team->n_read_twice, team->n_adjudicated);

  aus_list_box_clear (self->list);
  for (guint i = 0; i < team->members->len; i++)
    add_member (self, &g_array_index (team->members, AusMember, i));
  g_object_set (self, "summary", summary, "any", team->members->len > 0, NULL);
  show_chosen (self);
}

static void
load (AusTeamDialog *self)
{
  aus_workspace_run (self->parent.workspace, .list = aus_team_load, .drop = aus_team_free, self,
                     show_team, .name = "team", .ordered = TRUE,
                     .failure = _ ("Could Not Read the Library"));
}

static void
on_library_changed (AusTeamDialog *self, guint changes)
{
  if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_AUTHORS))
    load (self);
}

static gboolean
write_newcomer (AusLibrary *library, AusAuthor *author, GError **error)
{
  author->id = aus_library_ensure_author (library, author->name, AUS_AUTHOR_PERSON, error);
  return author->id != 0;
}

static void
on_added (AusTeamDialog *self, const AusAuthor *author)
{
  g_hash_table_add (self->chosen, GSIZE_TO_POINTER (author->id));
  load (self);
}

static void
add_name (AusTeamDialog *self)
{
  g_autofree char *name = aus_entry_dup_text (self->name);

  gtk_editable_set_text (self->name, "");
  if (*name != '\0')
    aus_workspace_run (self->parent.workspace, .edit = write_newcomer,
                       AUS_BOX (AusAuthor, .name = g_steal_pointer (&name)), aus_author_free,
                       .owner = self, on_added, .failure = _ ("Could Not Add the Annotator"));
}

typedef struct {
  AusDeal deal;
  GArray *rows;
} Order;

static void
order_free (Order *order)
{
  g_array_unref (order->deal.authors);
  g_clear_pointer (&order->rows, g_array_unref);
  g_free (order);
}

static gboolean
write_deal (AusLibrary *library, Order *order, GError **error)
{
  g_autoptr (GArray) recordings =
      order->rows != NULL ? aus_row_names_list_recordings (library, order->rows, error) : NULL;

  order->deal.recordings = recordings;
  return (order->rows == NULL || recordings != NULL) &&
         aus_deal_apply (library, &order->deal, error);
}

static void
on_dealt (AusTeamDialog *self, const Order *order)
{
  guint n = order->deal.n_dealt;
  g_autofree char *text =
      n > 0 ? g_strdup_printf (
                  ngettext ("Dealt out %'u recording.", "Dealt out %'u recordings.", n), n)
            : g_strdup (_ ("All of them were dealt out before."));

  g_object_set (self, "outcome", text, NULL);
}

static void
deal (AusTeamDialog *self)
{
  GArray *authors = g_array_new (FALSE, FALSE, sizeof (AusId));
  GHashTableIter iter;
  gpointer id;

  g_hash_table_iter_init (&iter, self->chosen);
  while (g_hash_table_iter_next (&iter, &id, NULL))
    g_array_append_vals (authors, &(AusId){ (AusId) GPOINTER_TO_SIZE (id) }, 1);
  gtk_spin_button_update (self->overlap);
  gtk_spin_button_update (self->share);
  aus_workspace_run (self->parent.workspace, .edit = write_deal,
                     AUS_BOX (Order,
                              { authors, NULL, gtk_spin_button_get_value_as_int (self->overlap),
                                gtk_spin_button_get_value_as_int (self->share) },
                              self->rows != NULL ? g_array_ref (self->rows) : NULL),
                     order_free, .owner = self, on_dealt, .failure = _ ("Nothing Was Dealt Out"));
}

static gboolean
write_taking (AusLibrary *library, const AusId *author, GError **error)
{
  return aus_library_take_back (library, *author, error);
}

/* For the rows' template. */
G_MODULE_EXPORT void aus_team_take_back (GtkWidget *row);

void
aus_team_take_back (GtkWidget *row)
{
  aus_workspace_run (aus_workspace_of (row), .edit = write_taking,
                     AUS_BOX (AusId, get_author (row)), g_free,
                     .failure = _ ("The Edit Was Not Stored"));
}

static void
clear (AusTeamDialog *self)
{
  g_clear_pointer (&self->rows, g_array_unref);
  g_hash_table_unref (self->chosen);
}

AUS_DEFINE_WIDGET (AusTeamDialog, aus_team_dialog, AUS_TYPE_DIALOG, "agreement/team-dialog",
                   .clear = clear, .properties = "summary:s scope:s outcome:s any:b can-deal:b",
                   AUS_CALLBACKS (add_name, deal))

void
aus_team_dialog_present (AusWorkspace *workspace, GArray *rows)
{
  AusTeamDialog *self = g_object_new (
      aus_team_dialog_get_type (), "scope",
      rows != NULL
          ? _ ("The recordings selected in the list go to the ticked annotators, unless they were "
               "dealt out before.")
          : _ ("All recordings that were not dealt out before go to the ticked annotators."),
      NULL);

  self->rows = rows != NULL ? g_array_ref (rows) : NULL;
  self->chosen = g_hash_table_new (NULL, NULL);
  aus_dialog_present (self, workspace);
  aus_watch (workspace, "changed", on_library_changed, self);
  load (self);
  gtk_widget_grab_focus (self->name);
}
