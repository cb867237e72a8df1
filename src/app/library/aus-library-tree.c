#include "aus-library-tree.h"
#include "aus-blind.h"
#include "aus-text.h"

/* A search that leaves this few patients shows what it found in them. */
#define FEW_PATIENTS 4

struct _AusLibraryTree {
  GObject parent;
  AusWorkspace *workspace;
  char *text;
  guint statuses;
  gboolean loading, outdated;

  AusDirectory *directory; /* NULL until it is first read */
  GPtrArray *patients;     /* its AusPatientEntries that match */
  GPtrArray *rows;

  GHashTable *folds; /* row_key() → whether the user expanded it */
  AusId revealed_patient, revealed_session;
  gboolean reveal_due;

  AusItemKind depth; /* how far down the chosen path the selection lies */
  guint position;
  gboolean choosing;
};

static void list_model_init (GListModelInterface *iface);
static void selection_model_init (GtkSelectionModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (AusLibraryTree, aus_library_tree, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL,
                                                          selection_model_init))

static guint loaded_signal, revealed_signal;

static gpointer
row_key (AusItemKind kind, AusId id)
{
  return GSIZE_TO_POINTER ((gsize) id * 4 + kind);
}

static const AusRowFacts *
get_facts (AusLibraryTree *self, guint position)
{
  return aus_tree_row_get_facts (self->rows->pdata[position]);
}

/* Laying out the rows */

static gboolean
is_expanded (AusLibraryTree *self, AusItemKind kind, AusId id, gboolean usually)
{
  gpointer expanded;

  if (g_hash_table_lookup_extended (self->folds, row_key (kind, id), NULL, &expanded))
    return expanded != NULL;
  return usually ||
         id == (kind == AUS_ITEM_PATIENT ? self->revealed_patient : self->revealed_session) ||
         ((self->text != NULL || self->statuses != 0) && self->patients->len <= FEW_PATIENTS);
}

static gboolean
shares_site (const GPtrArray *recordings, guint i)
{
  const AusRecording *const *all = (const AusRecording *const *) recordings->pdata;

  return (i > 0 && aus_site_equal (all[i]->sites[0], all[i - 1]->sites[0])) ||
         (i + 1 < recordings->len && aus_site_equal (all[i]->sites[0], all[i + 1]->sites[0]));
}

static void
append_recordings (AusLibraryTree *self, GArray *lines, AusId session)
{
  AusSearch search = aus_library_tree_get_search (self);
  g_autoptr (GPtrArray) recordings = aus_library_search_recordings (
      aus_workspace_get_library (self->workspace), &search, session, NULL);

  for (guint i = 0; recordings != NULL && i < recordings->len; i++) {
    const AusRecording *recording = recordings->pdata[i];
    guint n = recording->n_channels;
    AusRowFacts line = { AUS_ITEM_RECORDING, recording->id, session };

    line.title = n > 1 ? aus_blind_dup_name (recording) : aus_blind_dup_title (recording, 1);
    if (n > 1)
      line.detail = g_strdup_printf (ngettext ("%u channel", "%u channels", n), n);
    else if (aus_site_is_known (recording->sites[0]) && shares_site (recordings, i))
      line.detail = recording->filter_mode != NULL
                        ? g_strdup (aus_translate (recording->filter_mode))
                        : aus_blind_dup_name (recording);
    line.counts[recording->status] = 1;
    g_array_append_val (lines, line);
  }
}

static void
append_sessions (AusLibraryTree *self, GArray *lines, AusId patient)
{
  AusSearch search = aus_library_tree_get_search (self);
  g_autoptr (GPtrArray) sessions = aus_library_search_sessions (
      aus_workspace_get_library (self->workspace), &search, patient, NULL);

  for (guint i = 0; sessions != NULL && i < sessions->len; i++) {
    const AusSession *session = sessions->pdata[i];
    AusRowFacts line = { AUS_ITEM_SESSION, session->id, patient, aus_session_dup_title (session),
                         aus_is_blind () ? NULL : g_strdup (session->diagnosis) };

    line.expanded = is_expanded (self, AUS_ITEM_SESSION, session->id, sessions->len == 1);
    g_array_append_val (lines, line);
    if (line.expanded)
      append_recordings (self, lines, session->id);
  }
}

static GArray *
list_lines (AusLibraryTree *self)
{
  GArray *lines = g_array_sized_new (FALSE, FALSE, sizeof (AusRowFacts), self->patients->len);

  for (guint i = 0; i < self->patients->len; i++) {
    const AusPatientEntry *patient = self->patients->pdata[i];
    AusRowFacts line = { AUS_ITEM_PATIENT, patient->id, 0, g_strdup (patient->identifier),
                         g_strdup (patient->name) };

    memcpy (line.counts, patient->counts, sizeof line.counts);
    line.expanded = is_expanded (self, AUS_ITEM_PATIENT, patient->id, FALSE);
    g_array_append_val (lines, line);
    if (line.expanded)
      append_sessions (self, lines, patient->id);
  }
  return lines;
}

static gboolean
is_same_row (const AusRowFacts *a, const AusRowFacts *b)
{
  return a->kind == b->kind && a->id == b->id;
}

/* The rows at the end that stay the same keep their objects, and with them the focus and the place
 * on the screen. Those before are filled anew, and what is left over comes or goes between. */
static void
replace_rows (AusLibraryTree *self, const AusRowFacts *lines, guint n)
{
  g_autoptr (GPtrArray) old = self->rows;
  guint n_kept = MIN (n, old->len), n_tail = 0;

  while (n_tail < n_kept && is_same_row (aus_tree_row_get_facts (old->pdata[old->len - 1 - n_tail]),
                                         &lines[n - 1 - n_tail]))
    n_tail++;

  guint n_head = n_kept - n_tail;
  self->rows = g_ptr_array_new_full (n, g_object_unref);
  for (guint i = 0; i < n; i++) {
    if (i >= n_head && i < n - n_tail) {
      g_ptr_array_add (self->rows, aus_tree_row_new (&lines[i]));
    } else {
      g_ptr_array_add (self->rows, g_object_ref (old->pdata[i < n_head ? i : old->len - (n - i)]));
      aus_tree_row_set_facts (self->rows->pdata[i], &lines[i]);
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

static void
mark_chosen (AusLibraryTree *self)
{
  const AusId chosen[] = {
    [AUS_ITEM_PATIENT] = aus_workspace_get_patient (self->workspace),
    [AUS_ITEM_SESSION] = aus_workspace_get_session (self->workspace),
    [AUS_ITEM_RECORDING] = aus_workspace_get_recording (self->workspace),
  };
  guint position = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; i < self->rows->len; i++) {
    const AusRowFacts *facts = get_facts (self, i);
    gboolean on_path = facts->id == chosen[facts->kind];

    aus_tree_row_set_current (self->rows->pdata[i], on_path && facts->kind == AUS_ITEM_RECORDING);
    if (on_path && facts->kind <= self->depth)
      position = i;
  }
  set_position (self, position);
}

static void
lay_out (AusLibraryTree *self)
{
  g_autoptr (GArray) lines = list_lines (self);

  set_position (self, GTK_INVALID_LIST_POSITION);
  replace_rows (self, (AusRowFacts *) lines->data, lines->len);
  mark_chosen (self);
  if (self->reveal_due && self->position != GTK_INVALID_LIST_POSITION) {
    self->reveal_due = FALSE;
    g_signal_emit (self, revealed_signal, 0);
  }
}

static void
reveal (AusLibraryTree *self, AusItemKind kind, AusId id)
{
  if (g_hash_table_lookup (self->folds, row_key (kind, id)) == NULL)
    g_hash_table_remove (self->folds, row_key (kind, id));
  *(kind == AUS_ITEM_PATIENT ? &self->revealed_patient : &self->revealed_session) = id;
}

static void
on_selected (AusLibraryTree *self)
{
  if (self->choosing)
    return;
  self->depth = AUS_ITEM_RECORDING;
  self->reveal_due = TRUE;
  reveal (self, AUS_ITEM_PATIENT, aus_workspace_get_patient (self->workspace));
  reveal (self, AUS_ITEM_SESSION, aus_workspace_get_session (self->workspace));
  lay_out (self);
}

void
aus_library_tree_select (AusLibraryTree *self, AusItemKind kind, AusId id)
{
  self->depth = kind;
  self->reveal_due = FALSE;
  self->choosing = TRUE;
  aus_workspace_select (self->workspace, kind, id);
  self->choosing = FALSE;
  mark_chosen (self);
}

void
aus_library_tree_expand (AusLibraryTree *self, AusItemKind kind, AusId id, gboolean expanded)
{
  g_hash_table_insert (self->folds, row_key (kind, id), GINT_TO_POINTER (expanded));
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
find_matches (AusLibraryTree *self)
{
  if (self->directory == NULL)
    return;
  g_ptr_array_unref (self->patients);
  self->patients =
      aus_directory_search (self->directory, &(AusSearch){ self->text, self->statuses });
  lay_out (self);
  g_signal_emit (self, loaded_signal, 0);
}

static void on_changed (AusLibraryTree *self, guint changes);

static void
free_slot (gpointer slot)
{
  g_clear_pointer ((AusDirectory **) slot, aus_directory_free);
  g_free (slot);
}

static gboolean
read_directory (AusLibrary *library, gpointer slot, const AusProgress *progress, GError **error)
{
  return (*(AusDirectory **) slot = aus_library_load_directory (library, error)) != NULL;
}

static void
on_loaded (gpointer owner, gpointer slot, const GError *error)
{
  AusLibraryTree *self = owner;

  self->loading = FALSE;
  if (error == NULL) {
    g_clear_pointer (&self->directory, aus_directory_free);
    self->directory = g_steal_pointer ((AusDirectory **) slot);
    find_matches (self);
  }
  if (self->outdated && aus_workspace_get_window (self->workspace) != NULL)
    on_changed (self, AUS_CHANGE_CATALOG);
}

/* One reading runs at a time, however fast an import's changes come. */
static void
on_changed (AusLibraryTree *self, guint changes)
{
  if (!(changes & AUS_CHANGE_CATALOG))
    return;
  self->outdated = self->loading;
  if (self->loading)
    return;
  self->loading = TRUE;
  aus_workspace_run (self->workspace,
                     (AusJob){ read_directory, g_new0 (AusDirectory *, 1), free_slot, self,
                               on_loaded, .failure = _ ("Could Not List the Patients") });
}

static void
on_blinded (AusLibraryTree *self)
{
  on_changed (self, AUS_CHANGE_CATALOG);
}

void
aus_library_tree_set_search (AusLibraryTree *self, AusSearch search)
{
  g_autofree char *old = self->text;

  self->text = search.text != NULL && *search.text != '\0' ? g_strdup (search.text) : NULL;
  self->statuses = search.statuses;
  self->reveal_due = self->text == NULL;
  if (self->text == NULL && old != NULL) {
    reveal (self, AUS_ITEM_PATIENT, aus_workspace_get_patient (self->workspace));
    reveal (self, AUS_ITEM_SESSION, aus_workspace_get_session (self->workspace));
  }
  find_matches (self);
}

AusSearch
aus_library_tree_get_search (AusLibraryTree *self)
{
  return (AusSearch){ self->text, self->statuses };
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
  GPtrArray *rows = AUS_LIBRARY_TREE (model)->rows;

  return position < rows->len ? g_object_ref (rows->pdata[position]) : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  return position == AUS_LIBRARY_TREE (model)->position;
}

static gboolean
select_item (GtkSelectionModel *model, guint position, gboolean unselect_rest)
{
  AusLibraryTree *self = AUS_LIBRARY_TREE (model);

  if (position < self->rows->len)
    aus_library_tree_select (self, get_facts (self, position)->kind,
                             get_facts (self, position)->id);
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *iface)
{
  iface->is_selected = is_selected;
  iface->select_item = select_item;
}

static void
aus_library_tree_finalize (GObject *object)
{
  AusLibraryTree *self = AUS_LIBRARY_TREE (object);

  g_free (self->text);
  g_ptr_array_unref (self->patients);
  g_clear_pointer (&self->directory, aus_directory_free);
  g_ptr_array_unref (self->rows);
  g_hash_table_unref (self->folds);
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
  self->patients = g_ptr_array_new ();
  self->rows = g_ptr_array_new ();
  self->folds = g_hash_table_new (NULL, NULL);
  self->depth = AUS_ITEM_RECORDING;
  self->position = GTK_INVALID_LIST_POSITION;
}

AusLibraryTree *
aus_library_tree_new (AusWorkspace *workspace)
{
  AusLibraryTree *self = g_object_new (AUS_TYPE_LIBRARY_TREE, NULL);

  self->workspace = workspace;
  aus_blind_watch (self, G_CALLBACK (on_blinded));
  g_signal_connect_object (workspace, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "selected", G_CALLBACK (on_selected), self,
                           G_CONNECT_SWAPPED);
  on_changed (self, AUS_CHANGE_CATALOG);
  return self;
}
