#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-import-clinical.h"
#include "aus-import-steps.h"
#include "aus-library-edits.h"
#include "aus-template.h"
#include "aus-text-list.h"
#include "aus-views.h"
#include "aus-widgets.h"

/* Each takes a drop-down. Further columns keep the roles that were guessed. */
#define MOST_COLUMNS_SHOWN 200
#define N_EXAMPLES 3
#define CHILDREN order, adding, encoding, sheet, sex, columns, list

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  char *path;
  AusClinicalTable *table; /* NULL while the file cannot be decoded */
  AusTableMatch *match;    /* NULL where there is none to show */
  GPtrArray *roles;        /* the drop-downs */
} AusTableDialog;

/* What a job reads and makes. */
typedef struct {
  char *path;
  const char *encoding;
  char *sheet;
  AusClinicalTable *table;
  AusTableMatch *match;
  AusUndoStep step;
} Work;

static void
work_free (Work *work)
{
  g_free (work->path);
  g_free (work->sheet);
  g_clear_pointer (&work->table, aus_clinical_table_free);
  g_clear_pointer (&work->match, aus_table_match_free);
  g_free (work);
}

static Work *
work_new (AusTableDialog *self)
{
  self->table->date_order = aus_drop_down_get_selected (self->order);
  self->table->sex_of_m = (AusSex[]){ AUS_SEX_UNKNOWN, AUS_SEX_FEMALE,
                                      AUS_SEX_MALE }[aus_drop_down_get_selected (self->sex)];
  self->table->add_patients = gtk_switch_get_active (self->adding);
  return AUS_BOX (Work, .table = aus_clinical_table_copy (self->table));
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
  if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_SEX))
    return _ ("M may stand for mujer or for masculino. Choose which.");
  return error->message;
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

static char *
dup_cell (AusTableDialog *self, guint position, guint column, const char **style)
{
  const AusRowMatch *row = &g_array_index (self->match->rows, AusRowMatch, position);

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

/* The rows that need a look come first. */
static gboolean
run_preview (AusLibrary *library, Work *work, const AusProgress *progress, GError **error)
{
  work->match = aus_clinical_preview (library, work->table, progress, error);
  if (work->match != NULL)
    g_array_sort (work->match->rows, compare_rows);
  return work->match != NULL;
}

static void
show_fault (AusTableDialog *self, const GError *error)
{
  aus_text_list_set_n_rows (self->list, 0);
  g_object_set (self, "summary", explain (error), NULL);
  if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_AMBIGUOUS))
    gtk_widget_grab_focus (self->order);
  if (g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_SEX))
    g_object_set (self, "asks-sex", TRUE, NULL);
}

static void
show_preview (AusTableDialog *self, Work *work)
{
  g_autofree char *summary = dup_summary (work->match);

  aus_text_list_set_n_rows (self->list, 0);
  aus_replace (&self->match, g_steal_pointer (&work->match), aus_table_match_free);
  aus_text_list_set_n_rows (self->list, self->match->rows->len);
  g_object_set (self, "summary", summary, "can-accept", count_changes (self->match) > 0, NULL);
  if (gtk_window_get_focus (GTK_WINDOW (self)) == NULL)
    gtk_widget_grab_focus (self->parent.accept);
}

static void
preview (AusTableDialog *self)
{
  aus_dialog_set_can_accept (self, FALSE);
  if (self->table != NULL)
    aus_workspace_run (self->parent.workspace, run_preview, .data = work_new (self), work_free,
                       .owner = self, show_preview, show_fault, .name = "preview");
}

static void
on_role_chosen (AusTableDialog *self, AusDropDown *choice)
{
  guint column = 0;

  g_ptr_array_find (self->roles, choice, &column);
  aus_clinical_table_set_role (self->table, column, aus_drop_down_get_selected (choice));
  for (guint i = 0; i < self->roles->len; i++)
    aus_drop_down_select (self->roles->pdata[i], self->table->roles[i]);
  preview (self);
}

static gboolean
run_import (AusLibrary *library, Work *work, GError **error)
{
  work->step = aus_undo_step_new (AUS_UNDO_IMPORT);
  aus_library_set_step (library, &work->step);
  work->match = aus_clinical_import (library, work->table, NULL, error);
  return work->match != NULL;
}

static void
on_imported (AusWorkspace *workspace, const Work *work)
{
  guint n = count_changes (work->match);
  g_autofree char *text =
      g_strdup_printf (ngettext ("Imported %u row.", "Imported %u rows.", n), n);

  aus_edits_offer_step (workspace, text, &work->step);
}

static void
on_accepted (AusTableDialog *self)
{
  aus_workspace_run (self->parent.workspace, .edit = run_import, work_new (self), work_free,
                     .owner = self->parent.workspace, on_imported,
                     .failure = _ ("The Table Was Not Imported"));
  aus_dialog_close (self);
}

/* A file that is in no encoding that can be told is still shown, so that the user can name one. */
static gboolean
read_table (AusLibrary *library, Work *work, const AusProgress *progress, GError **error)
{
  work->table = aus_clinical_table_read (work->path, work->encoding, work->sheet, error);
  if (work->table == NULL && g_error_matches (*error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_ENCODING))
    g_clear_error (error);
  return *error == NULL;
}

static void
add_role (AusTableDialog *self, guint column)
{
  g_autofree char *heading =
                      aus_format_excerpt (aus_table_get_column_name (self->table->table, column)),
                  *examples = dup_examples (self->table->table, column);
  AusDropDown *choice =
      aus_import_add_role_row (self->columns, heading, examples, aus_column_role_get_name,
                               AUS_N_COLUMN_ROLES, self->table->roles[column]);

  aus_watch (choice, "chosen", on_role_chosen, self);
  g_ptr_array_add (self->roles, choice);
}

static void
show_table (AusTableDialog *self, Work *work)
{
  const AusClinicalTable *table = work->table;
  g_autofree char *name = g_filename_display_basename (self->path);
  g_autofree char *source = table != NULL && table->guessed_encoding != NULL
                                ? g_strdup_printf (_ ("%s is not in UTF-8, and was read as %s"),
                                                   name, table->guessed_encoding)
                                : g_strdup (name);

  aus_replace (&self->table, g_steal_pointer (&work->table), aus_clinical_table_free);
  aus_text_list_set_n_rows (self->list, 0);
  aus_list_box_clear (self->columns);
  g_ptr_array_set_size (self->roles, 0);
  g_object_set (self, "source", source, "summary",
                table == NULL
                    ? _ ("This cannot be read as text. If it is a table, choose its encoding.")
                    : "",
                NULL);
  if (table != NULL) {
    g_autofree char *notes = aus_import_dup_notes (table->notes, table->name);

    g_object_set (self, "notes", notes, "several-sheets", table->sheets->len > 1, NULL);
    if (table->sheets->len > 1)
      aus_drop_down_set_items (self->sheet, (const char *const *) table->sheets->pdata,
                               table->sheet);
  }
  if (table == NULL || table->guessed_encoding != NULL)
    g_object_set (self, "legacy", TRUE, NULL);
  for (guint i = 0;
       table != NULL && i < MIN (aus_table_get_n_columns (table->table), MOST_COLUMNS_SHOWN); i++)
    add_role (self, i);
  preview (self);
}

/* Each item but the first ends in the encoding's name. */
static void
read_again (AusTableDialog *self)
{
  const char *name =
      aus_drop_down_get_selected (self->encoding) > 0
          ? g_intern_string (strrchr (aus_drop_down_get_text (self->encoding), ' ') + 1)
          : NULL;

  aus_dialog_set_can_accept (self, FALSE);
  aus_workspace_run (self->parent.workspace, read_table,
                     .data = AUS_BOX (Work, g_strdup (self->path), name,
                                      self->table != NULL && self->table->sheets->len > 1
                                          ? g_strdup (aus_drop_down_get_text (self->sheet))
                                          : NULL),
                     work_free, .owner = self, show_table, show_fault, .name = "preview");
}

static void
init (AusTableDialog *self)
{
  const char *encodings[][2] = { { _ ("Western European"), "WINDOWS-1252" },
                                 { _ ("Central European"), "WINDOWS-1250" },
                                 { _ ("Turkish"), "WINDOWS-1254" },
                                 { _ ("Cyrillic"), "WINDOWS-1251" },
                                 { _ ("Greek"), "WINDOWS-1253" },
                                 { _ ("Arabic"), "WINDOWS-1256" },
                                 { _ ("Chinese"), "GB18030" },
                                 { _ ("Chinese"), "BIG5" },
                                 { _ ("Japanese"), "CP932" },
                                 { _ ("Korean"), "CP949" },
                                 { "Macintosh", "MACINTOSH" },
                                 { "DOS", "CP850" },
                                 { "Unicode", "UTF-16LE" },
                                 { "Unicode", "UTF-16BE" } };
  g_auto (GStrv) names = g_new0 (char *, G_N_ELEMENTS (encodings) + 2);

  names[0] = g_strdup (_ ("Automatic"));
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    names[i + 1] = g_strjoin (" · ", encodings[i][0], encodings[i][1], NULL);
  aus_drop_down_set_items (self->encoding, (const char *const *) names, 0);
  aus_text_list_set_up (self->list, _ ("Rows of the table"), dup_cell, self,
                        (AusTextColumn[]){ { _ ("Line"), 4 },
                                           { _ ("Patient"), 10 },
                                           { _ ("Outcome"), 15 },
                                           { _ ("Old and new values"), 24, TRUE },
                                           { 0 } });
  self->roles = g_ptr_array_new ();
}

static void
clear (AusTableDialog *self)
{
  g_free (self->path);
  g_clear_pointer (&self->table, aus_clinical_table_free);
  g_clear_pointer (&self->match, aus_table_match_free);
  g_ptr_array_unref (self->roles);
}

AUS_DEFINE_WIDGET (AusTableDialog, aus_table_dialog, AUS_TYPE_DIALOG, "files/table-dialog",
                   .init = init, .clear = clear,
                   .properties = "summary:s source:s legacy:b asks-sex:b several-sheets:b notes:s",
                   AUS_CALLBACKS (preview, on_accepted, read_again))

static void
present (AusWorkspace *workspace, Work *work)
{
  AusTableDialog *self = g_object_new (aus_table_dialog_get_type (), "context", workspace, NULL);

  self->path = g_steal_pointer (&work->path);
  show_table (self, work);
  aus_dialog_present (self, workspace);
}

void
aus_table_dialog_open (AusWorkspace *workspace, const char *path)
{
  aus_workspace_run (workspace, read_table, .data = AUS_BOX (Work, g_strdup (path)), work_free,
                     .owner = workspace, present, .title = _ ("Reading the table"),
                     _ ("Could Not Read the Table"));
}
