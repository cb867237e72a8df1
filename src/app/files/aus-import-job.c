#include "aus-dialog.h"
#include "aus-import-clinical.h"
#include "aus-import-steps.h"
#include "aus-import.h"
#include "aus-library-edits.h"
#include "aus-template.h"
#include "aus-text-list.h"

#define N_NOTE_KINDS (AUS_IMPORT_DUPLICATE + 1)

typedef struct {
  AusImportPlan *plan;
  AusImportReport report;
  GPtrArray *notes[N_NOTE_KINDS];
  char *folder;         /* which the notes need not repeat */
  AusId open_recording; /* when it began */
  AusUndoStep step;
} Import;

static void
clear_import (gpointer data)
{
  Import *self = data;

  aus_import_plan_unref (self->plan);
  g_free (self->folder);
  for (guint i = 0; i < N_NOTE_KINDS; i++)
    g_ptr_array_unref (self->notes[i]);
}

static void
import_unref (gpointer self)
{
  g_rc_box_release_full (self, clear_import);
}

/* The folder that holds all of the files, with its slash. */
static char *
dup_common_folder (const AusImportPlan *plan)
{
  g_autofree char *folder = g_strdup (((AusImportItem *) plan->items->pdata[0])->path);

  for (guint i = 0; i < plan->items->len; i++) {
    const char *path = ((AusImportItem *) plan->items->pdata[i])->path;
    gsize length = 0;

    for (gsize j = 0; folder[j] != '\0' && folder[j] == path[j]; j++)
      if (folder[j] == G_DIR_SEPARATOR)
        length = j + 1;
    folder[length] = '\0';
  }
  return g_filename_display_name (folder);
}

static void
on_note (AusImportNoteKind kind, const char *message, gpointer data)
{
  Import *self = data;
  gsize known = g_str_has_prefix (message, self->folder) ? strlen (self->folder) : 0;

  g_ptr_array_add (self->notes[kind], g_strdup (message + known));
}

static gboolean
needs_no_questions (const AusImportTable *table)
{
  return !table->named && aus_clinical_table_is_companion (table->path);
}

static void
import_companion (Import *self, AusLibrary *library, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusClinicalTable) table = aus_clinical_table_read (path, NULL, NULL, &error);
  g_autoptr (AusTableMatch) match =
      table ? aus_clinical_import (library, table, NULL, &error) : NULL;

  if (match == NULL) {
    on_note (AUS_IMPORT_FAILURE, error->message, self);
    return;
  }
  for (guint i = 0; i < match->rows->len; i++) {
    const AusRowMatch *row = &g_array_index (match->rows, AusRowMatch, i);
    if (row->faulty)
      g_ptr_array_add (self->notes[AUS_IMPORT_WARNING],
                       aus_format_locate (table->name, row->line, row->remark));
  }
}

static gboolean
run (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Import *self = data;

  aus_library_set_step (library, &self->step);
  if (!aus_import_run (library, self->plan, &self->report, progress, error))
    return FALSE;
  for (guint i = 0; i < self->plan->tables->len; i++) {
    const AusImportTable *table = self->plan->tables->pdata[i];
    if (needs_no_questions (table))
      import_companion (self, library, table->path);
  }
  return TRUE;
}

/* The worst come first. */
static char *
dup_cell (gpointer data, guint row, guint column, const char **style)
{
  const char *names[N_NOTE_KINDS] = { _ ("Skipped"), _ ("Warning"), _ ("Already there") };
  static const char *const styles[N_NOTE_KINDS] = { "error", "warning", "dim-label" };
  const Import *self = data;
  guint kind = 0;

  for (; kind + 1 < N_NOTE_KINDS && row >= self->notes[kind]->len; kind++)
    row -= self->notes[kind]->len;
  if (column == 0)
    *style = styles[kind];
  return g_strdup (column == 0 ? names[kind] : self->notes[kind]->pdata[row]);
}

#define CHILDREN list

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  Import *import;
} AusImportNotes;

static void
clear (AusImportNotes *self)
{
  import_unref (self->import);
}

AUS_DEFINE_WIDGET (AusImportNotes, aus_import_notes, AUS_TYPE_DIALOG, "files/import-notes",
                   .clear = clear, .properties = "summary:s")

static void
show_notes (AusWorkspace *workspace, Import *self, guint n_notes, const char *summary,
            const GError *error)
{
  g_autofree char *text = g_strjoin ("\n", summary, error != NULL ? error->message : NULL, NULL);
  AusImportNotes *notes =
      g_object_new (aus_import_notes_get_type (), "title",
                    error != NULL ? _ ("The Import Stopped") : _ ("The Import Is Finished"),
                    "default-height", n_notes > 3 ? 480 : 320, "summary", text, NULL);

  notes->import = g_rc_box_acquire (self);
  aus_text_list_set_up (
      notes->list, _ ("What was skipped, and why"), dup_cell, self,
      (AusTextColumn[]){ { _ ("Outcome"), 12 }, { _ ("File and cause"), 50, TRUE }, { 0 } });
  aus_text_list_set_n_rows (notes->list, n_notes);
  aus_dialog_present (notes, workspace);
}

static void
on_done (AusWorkspace *workspace, gpointer data, const GError *error)
{
  Import *self = data;
  g_autofree char *summary = aus_import_report_dup_summary (&self->report);
  gboolean stopped = g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  guint n_notes = 0;

  /* Whoever went on to other work meanwhile is left to it. */
  if (self->report.first_recording != 0 && workspace->place.recording == self->open_recording)
    aus_workspace_select (workspace, AUS_ITEM_RECORDING, self->report.first_recording);
  for (guint i = 0; i < N_NOTE_KINDS; i++)
    n_notes += self->notes[i]->len;

  if (n_notes > self->notes[AUS_IMPORT_DUPLICATE]->len || (error != NULL && !stopped))
    show_notes (workspace, self, n_notes, summary, error);
  if (self->report.n_imported + self->report.n_relabelled > 0)
    aus_edits_offer_step (workspace, summary, &self->step);
  else
    aus_workspace_toast (workspace, "%s", summary);
  if (self->report.n_unmapped > 0) {
    guint n = self->report.n_imported;
    g_autofree char *text =
        g_strdup_printf (ngettext ("Imported %u recording. Some label words are unknown.",
                                   "Imported %u recordings. Some label words are unknown.", n),
                         n);
    aus_workspace_offer (workspace, text, _ ("_Map Words…"), "win.map-words");
  }
  if (self->report.in_doubt != NULL && error == NULL)
    aus_labels_import_teach (workspace, self->report.in_doubt, self->plan);
  for (guint i = 0; error == NULL && self->report.in_doubt == NULL && i < self->plan->tables->len;
       i++) {
    const AusImportTable *table = self->plan->tables->pdata[i];
    if (!needs_no_questions (table))
      aus_table_dialog_open (workspace, table->path);
  }
}

void
aus_import_job_start (AusWorkspace *workspace, AusImportPlan *plan)
{
  Import *self = g_rc_box_new (Import);

  *self = (Import){ aus_import_plan_ref (plan),
                    { on_note, self },
                    .folder = dup_common_folder (plan),
                    .open_recording = workspace->place.recording,
                    aus_undo_step_new (AUS_UNDO_IMPORT) };
  for (guint i = 0; i < N_NOTE_KINDS; i++)
    self->notes[i] = g_ptr_array_new_with_free_func (g_free);
  aus_workspace_run (workspace, run, .data = self, import_unref, .owner = workspace,
                     .done = on_done, .title = _ ("Importing recordings"));
}
