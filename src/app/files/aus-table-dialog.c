#include "aus-table-dialog.h"

#include "aus-files-widgets.h"
#include "aus-import-clinical.h"
#include "aus-library-edits.h"
#include "aus-text-list.h"

/* Each takes a drop-down. Further columns keep the roles that were guessed. */
#define MOST_COLUMNS_SHOWN 200
#define N_EXAMPLES 3

/* What a job reads and makes. */
typedef struct {
  char *path;
  AusClinicalTable *table;
  AusTableMatch *match;
  AusUndoStep step;
} Work;

typedef struct {
  AusWorkspace *workspace;
  AusClinicalTable *table;
  AusTableMatch *match; /* NULL where there is none to show */
  GCancellable *previewing;
  GtkWindow *dialog;
  GtkWidget *button, *summary, *order;
  GPtrArray *roles; /* the drop-downs */
  AusTextList *list;
  gboolean showing;
} Preview;

static void
work_free (gpointer data)
{
  Work *work = data;

  g_free (work->path);
  g_clear_pointer (&work->table, aus_clinical_table_free);
  g_clear_pointer (&work->match, aus_table_match_free);
  g_free (work);
}

static Work *
work_new (const AusClinicalTable *table)
{
  Work *work = g_new0 (Work, 1);

  work->table = aus_clinical_table_copy (table);
  return work;
}

static void
preview_free (gpointer data)
{
  Preview *self = data;

  aus_clinical_table_free (self->table);
  g_clear_pointer (&self->match, aus_table_match_free);
  g_clear_object (&self->previewing);
  g_ptr_array_unref (self->roles);
  g_free (self);
}

static int
rank_row (const AusRowMatch *row)
{
  return row->faulty ? 0 : row->outcome >= AUS_ROW_NO_MATCH ? 1 : row->remark != NULL ? 2 : 3;
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return rank_row (a) - rank_row (b);
}

/* The rows that need a look come first. */
static gboolean
run_preview (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Work *work = data;

  work->match = aus_clinical_preview (library, work->table, progress, error);
  if (work->match != NULL)
    g_array_sort (work->match->rows, compare_rows);
  return work->match != NULL;
}

static char *
dup_cell (gpointer data, guint position, guint column, const char **style)
{
  const AusRowMatch *row = &g_array_index (((Preview *) data)->match->rows, AusRowMatch, position);

  if (column == 0)
    return g_strdup_printf ("%u", row->line);
  if (column == 1)
    return aus_format_excerpt (row->patient);
  if (column == 3)
    return row->remark != NULL ? g_strjoin ("\n", row->remark, row->changes, NULL)
                               : g_strdup (row->changes);
  if (row->outcome >= AUS_ROW_NO_MATCH || row->outcome == AUS_ROW_UNCHANGED || row->faulty)
    *style = row->faulty ? "error" : row->outcome == AUS_ROW_NO_MATCH ? "warning" : "dim-label";
  return g_strdup (aus_row_outcome_get_name (row->outcome));
}

static guint
count_changes (const AusTableMatch *match)
{
  return aus_table_match_count_matched (match) - match->counts[AUS_ROW_UNCHANGED];
}

static char *
dup_summary (const AusTableMatch *match)
{
  GString *text = g_string_new (NULL);
  guint n = count_changes (match);

  if (n == 0)
    g_string_append (text, _ ("Nothing would change."));
  else
    g_string_append_printf (
        text, ngettext ("%u row has something new.", "%u rows have something new.", n), n);
  if ((n = match->counts[AUS_ROW_NO_MATCH]) > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            ngettext ("%u row matches nobody.", "%u rows match nobody.", n), n);
  if ((n = match->n_faulty) > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            ngettext ("%u row has a fault, and what is faulty is left out.",
                                      "%u rows have faults, and what is faulty is left out.", n),
                            n);
  return g_string_free (text, FALSE);
}

static const char *
explain (const GError *error)
{
  if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_AMBIGUOUS))
    return _ ("Day and month cannot be told apart. Choose the order of the dates.");
  if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_UNKNOWN))
    return _ ("Choose the column that holds the patient’s identifier.");
  return error->message;
}

static void
on_previewed (gpointer dialog, gpointer data, const GError *error)
{
  Preview *self = g_object_get_data (dialog, "aus-form");
  Work *work = data;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  aus_text_list_set_n_rows (self->list, 0);
  g_clear_pointer (&self->match, aus_table_match_free);
  if (error != NULL) {
    gtk_label_set_text (GTK_LABEL (self->summary), explain (error));
    if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_AMBIGUOUS))
      gtk_widget_grab_focus (self->order);
    return;
  }

  g_autofree char *summary = dup_summary (work->match);
  self->match = g_steal_pointer (&work->match);
  aus_text_list_set_n_rows (self->list, self->match->rows->len);
  gtk_label_set_text (GTK_LABEL (self->summary), summary);
  gtk_widget_set_sensitive (self->button, count_changes (self->match) > 0);
  if (gtk_window_get_focus (self->dialog) == NULL)
    gtk_widget_grab_focus (self->button);
}

static void
preview (Preview *self)
{
  gtk_widget_set_sensitive (self->button, FALSE);
  aus_workspace_run (self->workspace,
                     (AusJob){ run_preview, work_new (self->table), work_free, self->dialog,
                               on_previewed,
                               .cancellable = aus_cancellable_renew (&self->previewing) });
}

static void
on_role_chosen (Preview *self, GParamSpec *property, GtkDropDown *choice)
{
  guint column;

  if (self->showing || !g_ptr_array_find (self->roles, choice, &column))
    return;
  aus_clinical_table_set_role (self->table, column, gtk_drop_down_get_selected (choice));
  self->showing = TRUE;
  for (guint i = 0; i < self->roles->len; i++)
    gtk_drop_down_set_selected (self->roles->pdata[i], self->table->roles[i]);
  self->showing = FALSE;
  preview (self);
}

static void
on_order_chosen (Preview *self)
{
  self->table->date_order = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->order));
  preview (self);
}

static void
on_adding_switched (Preview *self, GParamSpec *property, GtkSwitch *toggle)
{
  self->table->add_patients = gtk_switch_get_active (toggle);
  preview (self);
}

static gboolean
run_import (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Work *work = data;

  work->step = aus_undo_step_new (AUS_UNDO_IMPORT);
  aus_library_set_step (library, &work->step);
  work->match = aus_clinical_import (library, work->table, progress, error);
  return work->match != NULL;
}

static void
on_imported (gpointer workspace, gpointer data, const GError *error)
{
  guint n = error == NULL ? count_changes (((Work *) data)->match) : 0;

  g_autofree char *text =
      g_strdup_printf (ngettext ("Imported %u row.", "Imported %u rows.", n), n);

  if (error == NULL)
    aus_edits_offer_step (workspace, text, &((Work *) data)->step);
}

static void
on_accepted (Preview *self)
{
  aus_workspace_run (self->workspace,
                     (AusJob){ run_import, work_new (self->table), work_free, self->workspace,
                               on_imported, .failure = _ ("The Table Was Not Imported"),
                               .edit = TRUE });
  gtk_window_destroy (self->dialog);
}

static const char *
get_role_name (guint position)
{
  return aus_column_role_get_name (position);
}

static const char *
get_order_name (guint position)
{
  const char *names[] = { _ ("As the table shows"), _ ("Day first"), _ ("Month first") };
  return names[position];
}

static char *
dup_examples (const AusTable *table, guint column)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint row = 0, n = 0; row < aus_table_get_n_rows (table) && n < N_EXAMPLES; row++)
    if (aus_table_get_text (table, row, column) != NULL)
      g_string_append_printf (text, "%s%s", n++ > 0 ? " · " : "",
                              aus_table_get_text (table, row, column));
  return aus_format_excerpt (text->str);
}

static GtkWidget *
make_mapping (Preview *self)
{
  const AusTable *cells = self->table->table;
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkListBox *options = aus_option_list_new ();
  GtkListBox *columns = aus_option_list_new ();

  self->order = aus_option_list_add (
      options, _ ("Order of dates"), NULL,
      aus_option_choice_new (get_order_name, AUS_DATE_ORDER_MONTH_FIRST + 1, 0));
  g_signal_connect_swapped (self->order, "notify::selected", G_CALLBACK (on_order_chosen), self);
  g_signal_connect_swapped (aus_option_list_add (options,
                                                 _ ("Add patients who are not in the library"),
                                                 NULL, gtk_switch_new ()),
                            "notify::active", G_CALLBACK (on_adding_switched), self);
  for (guint i = 0; i < MIN (aus_table_get_n_columns (cells), MOST_COLUMNS_SHOWN); i++) {
    g_autofree char *heading = aus_format_excerpt (aus_table_get_column_name (cells, i));
    g_autofree char *examples = dup_examples (cells, i);
    GtkWidget *choice =
        aus_option_choice_new (get_role_name, AUS_N_COLUMN_ROLES, self->table->roles[i]);

    gtk_widget_set_size_request (choice, 170, -1);
    g_ptr_array_add (self->roles, aus_option_list_add (columns, heading, examples, choice));
    g_signal_connect_swapped (choice, "notify::selected", G_CALLBACK (on_role_chosen), self);
  }
  gtk_widget_set_margin_top (GTK_WIDGET (columns), 0);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (options));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (columns));
  gtk_widget_set_size_request (box, 400, -1);
  gtk_widget_set_hexpand (box, FALSE);
  return aus_scroller_new (box);
}

static GtkWidget *
make_outcomes (Preview *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *top = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  const char *slash = strrchr (self->table->name, '/');
  const char *name = slash != NULL ? slash + 1 : self->table->name;
  g_autofree char *source = self->table->guessed_encoding != NULL
                                ? g_strdup_printf (_ ("%s is not in UTF-8, and was read as %s"),
                                                   name, self->table->guessed_encoding)
                                : g_strdup (name);

  self->summary = aus_text_label_new (NULL, "heading");
  self->list = aus_text_list_new (_ ("Rows of the table"), FALSE, dup_cell, self);
  aus_text_list_add_column (self->list, _ ("Line"), 4, FALSE);
  aus_text_list_add_column (self->list, _ ("Patient"), 10, FALSE);
  aus_text_list_add_column (self->list, _ ("Outcome"), 15, FALSE);
  aus_text_list_add_column (self->list, _ ("Old and new values"), 24, TRUE);
  aus_widget_set_margins (top, 12, 12);
  gtk_box_append (GTK_BOX (top), self->summary);
  gtk_box_append (GTK_BOX (top), aus_text_label_new (source, "dim-label"));
  gtk_box_append (GTK_BOX (box), top);
  gtk_box_append (GTK_BOX (box), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->list));
  return box;
}

static gboolean
run_reading (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Work *work = data;

  work->table = aus_clinical_table_read (work->path, error);
  return work->table != NULL;
}

static void
on_read (gpointer workspace, gpointer data, const GError *error)
{
  if (error != NULL)
    return;

  Preview *self = g_new0 (Preview, 1);
  GtkWidget *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkBox *box;

  self->workspace = workspace;
  self->table = g_steal_pointer (&((Work *) data)->table);
  self->roles = g_ptr_array_new ();
  self->dialog =
      aus_form_dialog_new (workspace, _ ("Import a Clinical Table"), 980, 580, _ ("_Import"),
                           G_CALLBACK (on_accepted), self, preview_free, &box, &self->button);
  gtk_box_append (GTK_BOX (columns), make_mapping (self));
  gtk_box_append (GTK_BOX (columns), gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (GTK_BOX (columns), make_outcomes (self));
  gtk_box_append (box, columns);
  gtk_window_present (self->dialog);
  preview (self);
}

void
aus_table_dialog_open (AusWorkspace *workspace, const char *path)
{
  Work *work = g_new0 (Work, 1);

  work->path = g_strdup (path);
  aus_workspace_run (workspace, (AusJob){ run_reading, work, work_free, workspace, on_read,
                                          .title = _ ("Reading the table"),
                                          .failure = _ ("Could Not Read the Table") });
}
