#include "aus-library-tree.h"

#include "aus-blind.h"
#include "aus-text.h"
#include "aus-tree-lines.h"
#include "aus-type.h"

#include <adwaita.h>

struct _AusLibraryTree {
  GObject parent;
  AusWorkspace *workspace;
  AusTreeFolding view;
  AusDirectory *directory; /* NULL until it is first read */
  GArray *lines;           /* of AusRowFacts */
  GPtrArray *rows;         /* for each line, its object once the list has asked for it */
  gboolean reveal_due;

  AusItemKind depth; /* how far down the chosen path the selection lies */
  AusId picked;      /* the row at that depth, from when it is selected here until it is chosen */
  guint position;
  GHashTable *marked; /* the aus_tree_key() of each selected row, while there are several */
};

static void list_model_init (GListModelInterface *iface);
static void selection_model_init (GtkSelectionModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (AusLibraryTree, aus_library_tree, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL,
                                                          selection_model_init))

static guint loaded_signal, revealed_signal;

static const AusRowFacts *
get_facts (AusLibraryTree *self, guint position)
{
  return &g_array_index (self->lines, AusRowFacts, position);
}

/* Laying out the rows */

static gboolean
is_same_row (const AusRowFacts *a, const AusRowFacts *b)
{
  return a->kind == b->kind && a->id == b->id;
}

static void
drop_row (gpointer row)
{
  g_clear_object (&row);
}

/* The rows at the end that stay the same keep their objects, and with them the focus and the place
 * on the screen. Those before are filled anew, and what is left over comes or goes between. */
static void
replace_rows (AusLibraryTree *self, GArray *lines)
{
  g_autoptr (GPtrArray) old = self->rows;
  guint n = lines->len, n_kept = MIN (n, old->len), n_tail = 0;

  while (n_tail < n_kept && is_same_row (get_facts (self, old->len - 1 - n_tail),
                                         &g_array_index (lines, AusRowFacts, n - 1 - n_tail)))
    n_tail++;

  guint n_head = n_kept - n_tail;

  aus_replace (&self->lines, lines, g_array_unref);
  self->rows = g_ptr_array_new_full (n, drop_row);
  g_ptr_array_set_size (self->rows, (int) n);
  for (guint i = 0; i < n_kept; i++) {
    guint position = i < n_head ? i : n - (n_kept - i);
    AusTreeRow *row = old->pdata[i < n_head ? i : old->len - (n_kept - i)];

    if (row != NULL) {
      self->rows->pdata[position] = g_object_ref (row);
      aus_tree_row_set_facts (row, get_facts (self, position));
    }
  }
  if (n != old->len)
    g_list_model_items_changed (G_LIST_MODEL (self), n_head, old->len - n_kept, n - n_kept);
}

/* The selection */

static void
set_position (AusLibraryTree *self, guint position)
{
  guint old = self->position;

  self->position = position;
  if (old != position && old < self->rows->len)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), old, 1);
  if (old != position && position < self->rows->len)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), position, 1);
}

static gpointer
get_key (AusLibraryTree *self, guint position)
{
  return aus_tree_key (get_facts (self, position)->kind, get_facts (self, position)->id);
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  AusLibraryTree *self = AUS_LIBRARY_TREE (model);

  if (g_hash_table_size (self->marked) == 0)
    return position == self->position;
  return position < self->rows->len &&
         g_hash_table_contains (self->marked, get_key (self, position));
}

/* Takes @marked; one row alone is not marked, but chosen. */
static void
set_marked (AusLibraryTree *self, GHashTable *marked)
{
  gboolean had_any = g_hash_table_size (self->marked) > 0;

  aus_replace (&self->marked, marked, g_hash_table_unref);
  if (g_hash_table_size (marked) < 2)
    g_hash_table_remove_all (marked);
  if ((had_any || g_hash_table_size (marked) > 0) && self->rows->len > 0)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), 0, self->rows->len);
}

/* What is folded away or gone is no longer acted on. */
static void
keep_marks_in_sight (AusLibraryTree *self)
{
  GHashTable *kept = g_hash_table_new (NULL, NULL);

  for (guint i = 0; g_hash_table_size (self->marked) > 0 && i < self->rows->len; i++)
    if (g_hash_table_contains (self->marked, get_key (self, i)))
      g_hash_table_add (kept, get_key (self, i));
  set_marked (self, kept);
}

GArray *
aus_library_tree_dup_marked (AusLibraryTree *self)
{
  GArray *rows =
      g_hash_table_size (self->marked) > 0 ? g_array_new (FALSE, FALSE, sizeof (AusRowName)) : NULL;

  for (guint i = 0; rows != NULL && i < self->rows->len; i++)
    if (g_hash_table_contains (self->marked, get_key (self, i)))
      g_array_append_vals (rows,
                           &(AusRowName){ get_facts (self, i)->kind, get_facts (self, i)->id }, 1);
  return rows;
}

gboolean
aus_library_tree_is_marked (AusLibraryTree *self, const AusRowFacts *row)
{
  return g_hash_table_contains (self->marked, aus_tree_key (row->kind, row->id));
}

static gboolean
is_on_path (AusLibraryTree *self, const AusRowFacts *facts)
{
  if (self->workspace->choosing && self->picked != 0)
    return facts->kind == self->depth && facts->id == self->picked;
  return facts->id == aus_workspace_get_chosen (self->workspace, facts->kind);
}

static void
mark_current (AusLibraryTree *self, guint position)
{
  const AusRowFacts *facts = get_facts (self, position);

  aus_tree_row_set_current (self->rows->pdata[position],
                            facts->kind == AUS_ITEM_RECORDING && is_on_path (self, facts));
}

static void
mark_chosen (AusLibraryTree *self)
{
  guint position = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; i < self->rows->len; i++) {
    if (self->rows->pdata[i] != NULL)
      mark_current (self, i);
    if (get_facts (self, i)->kind <= self->depth && is_on_path (self, get_facts (self, i)))
      position = i;
  }
  set_position (self, position);
}

static void
take_lines (AusLibraryTree *self, GArray *lines)
{
  set_position (self, GTK_INVALID_LIST_POSITION);
  replace_rows (self, lines);
  keep_marks_in_sight (self);
  mark_chosen (self);
  if (self->reveal_due && self->position != GTK_INVALID_LIST_POSITION) {
    self->reveal_due = FALSE;
    g_signal_emit (self, revealed_signal, 0);
  }
  g_signal_emit (self, loaded_signal, 0);
}

static void
lay_out (AusLibraryTree *self)
{
  if (self->directory != NULL)
    aus_jobs_run (self->workspace->jobs,
                  aus_tree_lines_plan ((AusJob){ .owner = self, take_lines, .name = "lines" },
                                       self->directory, self->view));
}

static void
reveal (AusLibraryTree *self, AusItemKind kind, AusId id)
{
  if (g_hash_table_lookup (self->view.folds, aus_tree_key (kind, id)) == NULL)
    g_hash_table_remove (self->view.folds, aus_tree_key (kind, id));
  *(kind == AUS_ITEM_PATIENT ? &self->view.revealed_patient : &self->view.revealed_session) = id;
}

static void
on_selected (AusLibraryTree *self)
{
  gboolean ours =
      self->picked == aus_workspace_get_chosen (self->workspace, self->depth) && self->picked != 0;

  self->picked = 0;
  if (ours) {
    mark_chosen (self);
    return;
  }
  set_marked (self, g_hash_table_new (NULL, NULL));
  self->depth = AUS_ITEM_RECORDING;
  self->reveal_due = TRUE;
  reveal (self, AUS_ITEM_PATIENT, self->workspace->place.patient);
  reveal (self, AUS_ITEM_SESSION, self->workspace->place.session);
  lay_out (self);
}

void
aus_library_tree_select (AusLibraryTree *self, AusItemKind kind, AusId id)
{
  set_marked (self, g_hash_table_new (NULL, NULL));
  self->depth = kind;
  self->picked = id;
  self->reveal_due = FALSE;
  aus_workspace_select (self->workspace, kind, id);
  if (!self->workspace->choosing)
    self->picked = 0;
  mark_chosen (self);
}

void
aus_library_tree_expand (AusLibraryTree *self, AusItemKind kind, AusId id, gboolean expanded)
{
  g_hash_table_insert (self->view.folds, aus_tree_key (kind, id), GINT_TO_POINTER (expanded));
  lay_out (self);
}

guint
aus_library_tree_get_position (AusLibraryTree *self)
{
  return self->position;
}

const AusRowFacts *
aus_library_tree_get_selected (AusLibraryTree *self)
{
  return self->position < self->rows->len ? get_facts (self, self->position) : NULL;
}

/* Loading */

static void
take_directory (AusLibraryTree *self, AusDirectory *directory)
{
  aus_replace (&self->directory, directory, aus_directory_unref);
  lay_out (self);
}

/* One reading runs at a time, however fast an import's changes come. */
static void
on_changed (AusLibraryTree *self, guint changes)
{
  if (changes & AUS_CHANGE_CATALOG)
    aus_workspace_run (self->workspace, .list = aus_library_load_directory,
                       .drop = aus_directory_unref, self, take_directory, .name = "directory", TRUE,
                       .failure = _ ("Could Not List the Patients"));
}

void
aus_library_tree_set_search (AusLibraryTree *self, AusSearch search)
{
  gboolean had_text = self->view.search.text != NULL;

  aus_set_text ((char **) &self->view.search.text, search.text);
  self->view.search.statuses = search.statuses;
  self->reveal_due = self->view.search.text == NULL;
  if (self->reveal_due && had_text) {
    reveal (self, AUS_ITEM_PATIENT, self->workspace->place.patient);
    reveal (self, AUS_ITEM_SESSION, self->workspace->place.session);
  }
  lay_out (self);
}

AusSearch
aus_library_tree_get_search (AusLibraryTree *self)
{
  return self->view.search;
}

const AusCounts *
aus_library_tree_get_counts (AusLibraryTree *self)
{
  static const AusCounts none;

  return self->directory != NULL ? aus_directory_get_counts (self->directory) : &none;
}

/* The object */

static GType
get_item_type (GListModel *model)
{
  return AUS_TYPE_TREE_ROW;
}

static guint
get_n_items (GListModel *model)
{
  return AUS_LIBRARY_TREE (model)->rows->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  AusLibraryTree *self = AUS_LIBRARY_TREE (model);

  if (position >= self->rows->len)
    return NULL;
  if (self->rows->pdata[position] == NULL) {
    self->rows->pdata[position] = aus_tree_row_new (get_facts (self, position));
    mark_current (self, position);
  }
  return g_object_ref (self->rows->pdata[position]);
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  AusLibraryTree *self = AUS_LIBRARY_TREE (model);
  g_autoptr (GHashTable) marked = g_hash_table_new (NULL, NULL);
  const AusRowFacts *last = NULL;

  for (guint i = 0; i < self->rows->len; i++) {
    if (gtk_bitset_contains (mask, i) ? gtk_bitset_contains (selected, i)
                                      : is_selected (model, i)) {
      g_hash_table_add (marked, get_key (self, i));
      last = get_facts (self, i);
    }
  }
  if (last != NULL && g_hash_table_size (marked) == 1)
    aus_library_tree_select (self, last->kind, last->id);
  else
    set_marked (self, g_steal_pointer (&marked));
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *iface)
{
  iface->is_selected = is_selected;
  iface->set_selection = set_selection;
}

static void
aus_library_tree_finalize (GObject *object)
{
  AusLibraryTree *self = AUS_LIBRARY_TREE (object);

  g_free ((char *) self->view.search.text);
  g_clear_pointer (&self->directory, aus_directory_unref);
  g_ptr_array_unref (self->rows);
  g_clear_pointer (&self->lines, g_array_unref);
  g_hash_table_unref (self->marked);
  g_hash_table_unref (self->view.folds);
  G_OBJECT_CLASS (aus_library_tree_parent_class)->finalize (object);
}

static void
aus_library_tree_class_init (AusLibraryTreeClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_library_tree_finalize;
  loaded_signal = g_signal_new ("loaded", AUS_TYPE_LIBRARY_TREE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  revealed_signal = g_signal_new ("revealed", AUS_TYPE_LIBRARY_TREE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void
aus_library_tree_init (AusLibraryTree *self)
{
  self->rows = g_ptr_array_new ();
  self->marked = g_hash_table_new (NULL, NULL);
  self->view.folds = g_hash_table_new (NULL, NULL);
  self->depth = AUS_ITEM_RECORDING;
  self->position = GTK_INVALID_LIST_POSITION;
}

AusLibraryTree *
aus_library_tree_new (AusWorkspace *workspace)
{
  AusLibraryTree *self = g_object_new (AUS_TYPE_LIBRARY_TREE, NULL);

  self->workspace = workspace;
  aus_blind_watch (self, G_CALLBACK (lay_out));
  aus_watch (workspace, "changed", on_changed, self);
  aus_watch (workspace, "selected", on_selected, self);
  return self;
}

gboolean
aus_library_tree_is_current (AusLibraryTree *self)
{
  return self->directory != NULL && !aus_jobs_has (self->workspace->jobs, self, "lines");
}
