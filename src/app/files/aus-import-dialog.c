#include "aus-dialog.h"
#include "aus-import-folders.h"
#include "aus-import-form.h"
#include "aus-import-steps.h"
#include "aus-template.h"
#include "aus-text-list.h"
#include "aus-widgets.h"

enum {
  COLUMN_FILE,
  COLUMN_PATIENT,
  COLUMN_VISIT,
  COLUMN_SITE,
  COLUMN_LABELS
};

#define CHILDREN list, form

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusImportPlan *plan;
} AusImportDialog;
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
  const AusImportItem *item = ((AusImportDialog *) data)->plan->items->pdata[row];
  char *text = item->left_out && column != COLUMN_FILE ? NULL : dup_known (item, column);

  if (item->left_out || text == NULL)
    *style = "dim-label";
  if (item->left_out && column == COLUMN_PATIENT)
    return g_strdup (_ ("Left out"));
  return text != NULL ? text : g_strdup ("–");
}

static const char *
get_hint (AusImportDialog *self, gboolean nameless, gboolean guessed)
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
update (AusImportDialog *self)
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
  g_autofree char *doubt = aus_import_folders_dup_doubt (self->plan);

  g_object_set (self, "summary", text->str, "hint", get_hint (self, nameless, guessed), "doubt",
                doubt, "can-accept",
                doubt == NULL && n_items > 0 && !nameless &&
                    !aus_import_form_has_bad_date (self->form),
                NULL);
  aus_text_list_refresh (self->list);
}

static void
on_accepted (AusImportDialog *self)
{
  aus_import_job_start (self->parent.workspace, self->plan);
  aus_dialog_close (self);
}

/* The buttons are in the order of the answers. */
static void
on_answered (AusImportDialog *self, GtkWidget *button)
{
  aus_import_folders_settle (self->plan, aus_widget_get_position (button));
  aus_import_form_refresh (self->form);
  gtk_widget_grab_focus (self->parent.accept);
}

static void
clear (AusImportDialog *self)
{
  aus_import_plan_unref (self->plan);
}

AUS_DEFINE_WIDGET (AusImportDialog, aus_import_dialog, AUS_TYPE_DIALOG, "files/import-dialog",
                   .clear = clear, .properties = "summary:s hint:s doubt:s",
                   AUS_CALLBACKS (update, on_accepted, on_answered))

void
aus_import_dialog_present (AusWorkspace *workspace, AusImportPlan *plan)
{
  AusImportDialog *self = g_object_new (aus_import_dialog_get_type (), NULL);

  self->plan = aus_import_plan_ref (plan);
  aus_text_list_set_up (self->list, _ ("Files to import"), dup_cell, self,
                        (AusTextColumn[]){ { _ ("File"), 20, TRUE },
                                           { _ ("Patient"), 9 },
                                           { _ ("Visit"), 18, TRUE },
                                           { _ ("Site"), 15, TRUE },
                                           { _ ("Labels"), 7 },
                                           { 0 } });
  aus_text_list_set_n_rows (self->list, plan->items->len);
  aus_import_form_begin (self->form, plan, aus_text_list_get_selection (self->list),
                         workspace->patient != NULL ? workspace->patient->identifier : NULL);
  aus_dialog_present (self, workspace);
}
