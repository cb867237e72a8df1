#include "aus-import-dialog.h"

#include "aus-files-widgets.h"
#include "aus-import-folders.h"
#include "aus-import-form.h"
#include "aus-import-job.h"
#include "aus-text-list.h"

enum {
  COLUMN_FILE,
  COLUMN_PATIENT,
  COLUMN_VISIT,
  COLUMN_SITE,
  COLUMN_LABELS
};

typedef struct {
  AusWorkspace *workspace;
  AusImportPlan *plan;
  GtkWindow *dialog;
  GtkWidget *button, *summary, *hint, *doubt, *question;
  AusTextList *list;
  AusImportForm *form;
} Preview;

static void
preview_free (gpointer self)
{
  aus_import_plan_unref (((Preview *) self)->plan);
  g_free (self);
}

static char *
dup_visit (const AusPathFacts *facts)
{
  AusSession session = { .date = facts->date };
  g_autofree char *day =
      facts->date != NULL ? aus_session_dup_title (&session) : g_strdup (facts->visit);
  const char *stage = aus_bronchodilator_get_name (facts->bronchodilator);

  if (facts->bronchodilator == AUS_BRONCHODILATOR_NONE)
    return g_steal_pointer (&day);
  return day != NULL ? g_strjoin ("\n", day, stage, NULL) : g_strdup (stage);
}

/* With the folders that the guess was made from. */
static char *
dup_place (const AusImportItem *item)
{
  g_autofree char *folder =
      item->facts->folder != NULL ? g_path_get_dirname (item->facts->folder) : NULL;
  g_autofree char *path = g_canonicalize_filename (item->path, NULL);

  return folder != NULL ? g_filename_display_name (path + (strrchr (folder, '/') - folder) + 1)
                        : g_strdup (item->name);
}

static char *
dup_known (const AusImportItem *item, guint column)
{
  switch (column) {
  case COLUMN_FILE:
    return dup_place (item);
  case COLUMN_PATIENT:
    return g_strdup (item->facts->patient);
  case COLUMN_VISIT:
    return dup_visit (item->facts);
  case COLUMN_SITE:
    return aus_site_is_known (item->facts->site) ? aus_site_dup_name (item->facts->site) : NULL;
  default:
    return item->labels_path != NULL && !item->without_labels
               ? g_strdup (strrchr (item->labels_path, '.') + 1)
               : NULL;
  }
}

static char *
dup_cell (gpointer data, guint row, guint column, const char **style)
{
  const AusImportItem *item = ((Preview *) data)->plan->items->pdata[row];
  char *text = item->left_out && column != COLUMN_FILE ? NULL : dup_known (item, column);

  if (item->left_out || text == NULL)
    *style = "dim-label";
  if (item->left_out && column == COLUMN_PATIENT)
    return g_strdup (_ ("Left out"));
  return text != NULL ? text : g_strdup ("–");
}

static const char *
get_hint (Preview *self, gboolean nameless, gboolean guessed)
{
  if (nameless)
    return _ ("Every file needs a patient.");
  if (aus_import_form_has_bad_date (self->form))
    return _ ("Write the date as 2026-03-02, or leave it empty.");
  return guessed ? _ ("These are guesses from the names of the files and folders. Select files to "
                      "correct them.")
                 : _ ("The names are those of a public data set, and need no correction.");
}

static void
update (Preview *self)
{
  g_autoptr (GHashTable) patients = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean nameless = FALSE, guessed = FALSE;
  guint n_items = 0;

  for (guint i = 0; i < self->plan->items->len; i++) {
    const AusImportItem *item = self->plan->items->pdata[i];

    guessed |= item->facts->data_set == NULL;
    if (item->left_out)
      continue;
    n_items++;
    nameless |= item->facts->patient == NULL;
    if (item->facts->patient != NULL)
      g_hash_table_add (patients, item->facts->patient);
  }

  guint n_patients = g_hash_table_size (patients);
  guint n_tables = self->plan->tables->len;
  g_autoptr (GString) text = g_string_new (NULL);
  g_string_append_printf (text, ngettext ("%u recording", "%u recordings", n_items), n_items);
  g_string_append_printf (g_string_append (text, " · "),
                          ngettext ("%u patient", "%u patients", n_patients), n_patients);
  if (n_tables > 0)
    g_string_append_printf (g_string_append (text, " · "),
                            ngettext ("%u clinical table", "%u clinical tables", n_tables),
                            n_tables);
  gtk_label_set_text (GTK_LABEL (self->summary), text->str);
  gtk_label_set_text (GTK_LABEL (self->hint), get_hint (self, nameless, guessed));

  g_autofree char *doubt = aus_import_folders_dup_doubt (self->plan);
  gtk_label_set_text (GTK_LABEL (self->question), doubt != NULL ? doubt : "");
  gtk_widget_set_visible (self->doubt, doubt != NULL);
  gtk_widget_set_sensitive (self->button, doubt == NULL && n_items > 0 && !nameless &&
                                              !aus_import_form_has_bad_date (self->form));
  aus_text_list_refresh (self->list);
}

static void
on_accepted (Preview *self)
{
  aus_import_job_start (self->workspace, self->plan);
  gtk_window_destroy (self->dialog);
}

static void
on_answered (GtkWidget *button, Preview *self)
{
  guint answer = 0;

  for (GtkWidget *other = button; (other = gtk_widget_get_prev_sibling (other)) != NULL;)
    answer++;
  aus_import_folders_settle (self->plan, answer);
  aus_import_form_refresh (self->form);
  update (self);
  gtk_widget_grab_focus (self->button);
}

static GtkWidget *
doubt_new (Preview *self)
{
  const char *answers[] = { [AUS_FOLDERS_TOGETHER] = _ ("They Are One _Patient"),
                            [AUS_FOLDERS_APART] = _ ("They Are _Different People"),
                            [AUS_FOLDERS_OUTER] = _ ("The Folder _Above Names the Patient") };
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                              "margin-top", 6, NULL);
  GtkBox *buttons = g_object_new (GTK_TYPE_BOX, "spacing", 6, NULL);

  self->question = aus_text_label_new (NULL, "heading");
  for (guint i = 0; i < G_N_ELEMENTS (answers); i++) {
    GtkWidget *button = gtk_button_new_with_mnemonic (answers[i]);

    g_signal_connect (button, "clicked", G_CALLBACK (on_answered), self);
    gtk_box_append (buttons, button);
  }
  gtk_box_append (box, self->question);
  gtk_box_append (box, GTK_WIDGET (buttons));
  return aus_widget_style (GTK_WIDGET (box), "caution");
}

static void
add_list (Preview *self, GtkBox *columns)
{
  AusId id = aus_workspace_get_patient (self->workspace);
  g_autoptr (AusPatient) open =
      id != 0 ? aus_library_load_patient (aus_workspace_get_library (self->workspace), id, NULL)
              : NULL;

  self->list = aus_text_list_new (_ ("Files to import"), TRUE, dup_cell, self);
  aus_text_list_add_column (self->list, _ ("File"), 20, TRUE);
  aus_text_list_add_column (self->list, _ ("Patient"), 9, FALSE);
  aus_text_list_add_column (self->list, _ ("Visit"), 18, TRUE);
  aus_text_list_add_column (self->list, _ ("Site"), 15, TRUE);
  aus_text_list_add_column (self->list, _ ("Labels"), 7, FALSE);
  aus_text_list_set_n_rows (self->list, self->plan->items->len);

  GtkSelectionModel *selection = aus_text_list_get_selection (self->list);
  gtk_selection_model_select_all (selection);
  self->form = aus_import_form_new (self->plan, selection, open != NULL ? open->identifier : NULL);
  g_signal_connect_swapped (self->form, "changed", G_CALLBACK (update), self);
  gtk_box_append (columns, GTK_WIDGET (self->list));
  gtk_box_append (columns, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (columns, aus_scroller_new (GTK_WIDGET (self->form)));
}

void
aus_import_dialog_present (AusWorkspace *workspace, AusImportPlan *plan)
{
  Preview *self = g_new0 (Preview, 1);
  GtkWidget *top = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkBox *box;

  self->workspace = workspace;
  self->plan = aus_import_plan_ref (plan);
  self->dialog =
      aus_form_dialog_new (workspace, _ ("Import Recordings"), 980, 560, _ ("_Import"),
                           G_CALLBACK (on_accepted), self, preview_free, &box, &self->button);
  self->summary = aus_line_label_new (NULL, "heading");
  self->hint = aus_text_label_new (NULL, "dim-label");
  aus_widget_set_margins (top, 12, 10);
  gtk_box_append (GTK_BOX (top), self->summary);
  gtk_box_append (GTK_BOX (top), self->hint);
  gtk_box_append (GTK_BOX (top), self->doubt = doubt_new (self));
  add_list (self, GTK_BOX (columns));
  gtk_box_append (box, top);
  gtk_box_append (box, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (box, columns);
  update (self);
  gtk_window_present (self->dialog);
}
