#include "aus-agreement-dialog.h"

#include "aus-agreement-grid.h"
#include "aus-agreement-pane.h"
#include "aus-author-drop-down.h"
#include "aus-blind.h"
#include "aus-dialogs.h"
#include "aus-settings.h"
#include "aus-widgets.h"

#define SIDEBAR_WIDTH 270

/* It belongs to the window, which the handlers get. */
typedef struct {
  AusWorkspace *workspace;
  GCancellable *comparing;
  GtkStack *pages, *results;
  GtkDropDown *choosers[2];
  GtkStringList *rows; /* the whole library, then each recording of the comparison */
  GtkSingleSelection *selection;
  GtkWidget *list;
  AusAgreementPane *pane;

  GPtrArray *authors; /* as in the choosers; NULL until those are set */
  AusId pair[2];
  AusComparison *comparison;
  AusId recording; /* to show, where the pair has labelled it; 0 is the whole library */
} Dialog;

static Dialog *
get_dialog (gpointer window)
{
  return g_object_get_data (window, "agreement");
}

static void
free_dialog (gpointer data)
{
  g_autofree Dialog *self = data;

  g_clear_object (&self->comparing);
  g_clear_pointer (&self->authors, g_ptr_array_unref);
  g_clear_pointer (&self->comparison, aus_comparison_free);
}

static const AusCompared *
get_compared (const Dialog *self, guint row)
{
  return row > 0 ? &g_array_index (self->comparison->recordings, AusCompared, row - 1) : NULL;
}

static void
on_row_chosen (GtkWindow *window)
{
  Dialog *self = get_dialog (window);
  guint row = gtk_single_selection_get_selected (self->selection);

  if (row == GTK_INVALID_LIST_POSITION)
    return;
  self->recording = row > 0 ? get_compared (self, row)->recording : 0;
  if (row > 0)
    aus_agreement_pane_show_recording (self->pane, self->recording, self->pair);
  else
    aus_agreement_pane_show_library (self->pane, self->comparison);
}

static void
on_row_setup (GtkWindow *window, GtkListItem *item)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 8, NULL);
  GtkWidget *title = aus_line_label_new (NULL, NULL);

  gtk_widget_set_hexpand (title, TRUE);
  gtk_grid_attach (grid, title, 0, 0, 1, 1);
  gtk_grid_attach (grid, aus_line_label_new (NULL, "dim-label caption"), 0, 1, 1, 1);
  gtk_grid_attach (grid, aus_widget_style (gtk_label_new (NULL), "numeric"), 1, 0, 1, 2);
  aus_widget_set_margins (grid, 0, 5);
  gtk_list_item_set_child (item, GTK_WIDGET (grid));
}

static void
on_row_bind (GtkWindow *window, GtkListItem *item)
{
  Dialog *self = get_dialog (window);
  GtkGrid *grid = GTK_GRID (gtk_list_item_get_child (item));
  const AusCompared *compared = get_compared (self, gtk_list_item_get_position (item));
  guint n = self->comparison->recordings->len;
  g_autofree char *count =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u recording labelled by both",
                                    "%u recordings labelled by both", n),
                       n);
  g_autofree char *share = aus_agreement_format_share (
      compared ? compared->total.kappa
               : aus_agreement_get_total (self->comparison->agreement).kappa);
  g_autofree char *kappa = g_strconcat ("κ ", share, NULL);

  gtk_label_set_text (GTK_LABEL (gtk_grid_get_child_at (grid, 0, 0)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
  gtk_label_set_text (GTK_LABEL (gtk_grid_get_child_at (grid, 0, 1)),
                      compared ? compared->description : count);
  gtk_label_set_text (GTK_LABEL (gtk_grid_get_child_at (grid, 1, 0)), kappa);
}

typedef struct {
  AusId pair[2];
  AusComparison *comparison;
} Compare;

static void
free_compare (gpointer data)
{
  g_autofree Compare *compare = data;

  g_clear_pointer (&compare->comparison, aus_comparison_free);
}

static gboolean
compare_pair (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Compare *compare = data;

  compare->comparison =
      aus_comparison_new (library, compare->pair[0], compare->pair[1], 0, progress, error);
  return compare->comparison != NULL;
}

static void
clear_rows (Dialog *self)
{
  gtk_string_list_splice (self->rows, 0, g_list_model_get_n_items (G_LIST_MODEL (self->rows)),
                          NULL);
  g_clear_pointer (&self->comparison, aus_comparison_free);
}

static void
on_compared (gpointer window, gpointer data, const GError *error)
{
  Dialog *self = get_dialog (window);
  Compare *compare = data;

  if (error != NULL)
    return;
  clear_rows (self);
  if (compare->comparison->recordings->len == 0) {
    gtk_stack_set_visible_child_name (self->results, "apart");
    return;
  }
  self->comparison = g_steal_pointer (&compare->comparison);
  memcpy (self->pair, compare->pair, sizeof self->pair);

  guint n = self->comparison->recordings->len, chosen = 0;
  g_autofree const char **titles = g_new0 (const char *, n + 2);

  titles[0] = _ ("Whole Library");
  for (guint row = 1; row <= n; row++) {
    titles[row] = get_compared (self, row)->patient;
    chosen = get_compared (self, row)->recording == self->recording ? row : chosen;
  }
  gtk_string_list_splice (self->rows, 0, 0, titles);
  gtk_single_selection_set_selected (self->selection, chosen);
  gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", chosen);
  gtk_stack_set_visible_child_name (self->results, "measures");
}

static void
on_pair_chosen (GtkWindow *window)
{
  Dialog *self = get_dialog (window);
  Compare compare = { 0 };

  if (self->authors == NULL)
    return;
  for (guint side = 0; side < 2; side++) {
    const AusAuthor *author =
        self->authors->pdata[gtk_drop_down_get_selected (self->choosers[side])];

    compare.pair[side] = author->id;
  }

  GCancellable *cancellable = aus_cancellable_renew (&self->comparing);
  if (compare.pair[0] == compare.pair[1]) {
    clear_rows (self);
    gtk_stack_set_visible_child_name (self->results, "apart");
    return;
  }
  aus_workspace_run (self->workspace,
                     (AusJob){ compare_pair, g_memdup2 (&compare, sizeof compare), free_compare,
                               window, on_compared, .cancellable = cancellable,
                               .failure = _ ("Could Not Compare the Annotators") });
}

typedef struct {
  AusId recording, pair[2];
  GPtrArray *authors;
} Start;

static void
free_start (gpointer data)
{
  g_autofree Start *start = data;

  g_clear_pointer (&start->authors, g_ptr_array_unref);
}

static gboolean
find_annotators (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Start *start = data;

  start->authors = aus_comparison_list_authors (library, start->recording, start->pair, error);
  return start->authors != NULL;
}

static void
on_started (gpointer window, gpointer data, const GError *error)
{
  Dialog *self = get_dialog (window);
  Start *start = data;

  if (error != NULL || start->pair[0] == 0) {
    gtk_stack_set_visible_child_name (self->pages, "alone");
    return;
  }

  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  for (guint i = 0; i < start->authors->len; i++)
    gtk_string_list_append (names, ((const AusAuthor *) start->authors->pdata[i])->name);
  for (guint side = 0; side < 2; side++) {
    gtk_drop_down_set_model (self->choosers[side], G_LIST_MODEL (names));
    for (guint i = 0; i < start->authors->len; i++)
      if (((const AusAuthor *) start->authors->pdata[i])->id == start->pair[side])
        gtk_drop_down_set_selected (self->choosers[side], i);
  }
  self->authors = g_steal_pointer (&start->authors);
  gtk_stack_set_visible_child_name (self->pages, "pair");
  on_pair_chosen (window);
}

static void
start (GtkWindow *window)
{
  Dialog *self = get_dialog (window);

  gtk_stack_set_visible_child_name (self->pages, "waiting");
  aus_workspace_run (self->workspace,
                     (AusJob){ find_annotators,
                               g_memdup2 (&(Start){ self->recording }, sizeof (Start)), free_start,
                               window, on_started,
                               .failure = _ ("Could Not Compare the Annotators") });
}

static AdwStatusPage *
add_status (GtkStack *stack, const char *name, const char *icon, const char *title,
            const char *description)
{
  AdwStatusPage *page = g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", icon, "title", title,
                                      "description", description, NULL);

  gtk_stack_add_named (stack, GTK_WIDGET (page), name);
  return page;
}

static GtkStack *
new_waiting_stack (void)
{
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, "hexpand", TRUE, NULL);

  gtk_stack_add_named (stack,
                       g_object_new (GTK_TYPE_SPINNER, "spinning", TRUE, "halign", GTK_ALIGN_CENTER,
                                     "valign", GTK_ALIGN_CENTER, NULL),
                       "waiting");
  return stack;
}

static GtkWidget *
build_sidebar (Dialog *self, GtkWindow *window)
{
  const char *names[] = { _ ("First annotator"), _ ("Second annotator") };
  GtkBox *sidebar = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                  "width-request", SIDEBAR_WIDTH, "hexpand", FALSE, NULL);
  GtkBox *choosers = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  for (guint side = 0; side < 2; side++) {
    self->choosers[side] = aus_author_drop_down_new (names[side]);
    g_signal_connect_object (self->choosers[side], "notify::selected", G_CALLBACK (on_pair_chosen),
                             window, G_CONNECT_SWAPPED);
    gtk_box_append (choosers, aus_line_label_new (names[side], "dim-label caption"));
    gtk_box_append (choosers, GTK_WIDGET (self->choosers[side]));
  }
  aus_widget_set_margins (choosers, 12, 12);
  gtk_box_append (sidebar, GTK_WIDGET (choosers));
  gtk_box_append (sidebar, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));

  self->rows = gtk_string_list_new (NULL);
  self->selection = gtk_single_selection_new (G_LIST_MODEL (self->rows));
  gtk_single_selection_set_autoselect (self->selection, FALSE);
  g_signal_connect_object (self->selection, "selection-changed", G_CALLBACK (on_row_chosen), window,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "setup", G_CALLBACK (on_row_setup), window, G_CONNECT_SWAPPED);
  g_signal_connect_object (factory, "bind", G_CALLBACK (on_row_bind), window, G_CONNECT_SWAPPED);

  self->list = gtk_list_view_new (GTK_SELECTION_MODEL (self->selection), factory);
  aus_widget_set_name (self->list, _ ("Recordings, the least agreed first"));
  gtk_box_append (sidebar,
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child",
                                aus_widget_style (self->list, "navigation-sidebar"), "vexpand",
                                TRUE, "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  return GTK_WIDGET (sidebar);
}

static GtkWidget *
build_pair_page (Dialog *self, GtkWindow *window)
{
  GtkBox *page = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));

  self->pane = aus_agreement_pane_new (self->workspace);
  self->results = new_waiting_stack ();
  gtk_stack_add_named (self->results, GTK_WIDGET (self->pane), "measures");
  add_status (self->results, "apart", "system-users-symbolic", _ ("Nothing in Common"),
              _ ("Choose two different annotators who have labelled the same recording."));
  gtk_box_append (page, build_sidebar (self, window));
  gtk_box_append (page, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (page, GTK_WIDGET (self->results));
  return GTK_WIDGET (page);
}

static void
add_blind_page (Dialog *self, GtkWindow *window)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("_Compare Anyway"));

  gtk_widget_set_halign (aus_widget_style (button, "pill"), GTK_ALIGN_CENTER);
  g_signal_connect_object (button, "clicked", G_CALLBACK (start), window, G_CONNECT_SWAPPED);
  adw_status_page_set_child (add_status (self->pages, "blind", "view-conceal-symbolic",
                                         _ ("You Are Annotating Blind"),
                                         _ ("Comparing shows you the labels of others.")),
                             button);
}

void
aus_agreement_dialog_present (AusWorkspace *workspace)
{
  GtkWindow *parent = aus_workspace_get_window (workspace);
  Dialog *self = g_new0 (Dialog, 1);
  GtkBox *box;
  GtkWindow *window = aus_dialog_new (
      parent, _ ("Compare Annotators"), MIN (gtk_widget_get_width (GTK_WIDGET (parent)) - 40, 1160),
      MIN (gtk_widget_get_height (GTK_WIDGET (parent)) - 40, 760), NULL, &box);

  g_object_set_data_full (G_OBJECT (window), "agreement", self, free_dialog);
  self->workspace = workspace;
  self->recording = aus_workspace_get_recording (workspace);
  self->pages = new_waiting_stack ();
  gtk_stack_add_named (self->pages, build_pair_page (self, window), "pair");
  add_status (self->pages, "alone", "system-users-symbolic", _ ("Nothing to Compare Yet"),
              _ ("No recording has labels from two annotators. Label one as another annotator, "
                 "or merge a colleague’s library."));
  add_blind_page (self, window);
  gtk_box_append (box, GTK_WIDGET (self->pages));

  if (aus_is_blind ())
    gtk_stack_set_visible_child_name (self->pages, "blind");
  else
    start (window);
  gtk_window_present (window);
}
