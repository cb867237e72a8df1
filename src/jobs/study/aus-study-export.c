#include "aus-study-export.h"

#include "aus-file.h"
#include "aus-study-document.h"
#include "aus-table-file.h"
#include "aus-text.h"

#include <errno.h>

gboolean
aus_study_can_export_as (const char *path)
{
  return aus_file_has_extension (path, ".pdf") || aus_file_has_extension (path, ".xlsx") ||
         aus_file_has_extension (path, ".csv") || aus_file_has_extension (path, ".tsv");
}

gboolean
aus_study_export_table (const AusBlock *block, const char *path, gboolean overwrite, GError **error)
{
  g_autoptr (AusTable) data = aus_result_table_dup_data (block->table);

  return aus_table_write (data, NULL, path, overwrite, error);
}

static void
add_sentence (AusTable *table, const AusOutcome *outcome, const char *kind, const char *text)
{
  guint row = aus_table_add_row (table);

  aus_table_set_text (table, row, 0, aus_part_get_info (outcome->kind)->key);
  aus_table_set_text (table, row, 1, kind);
  aus_table_set_text (table, row, 2, text);
}

/* The warnings and methods travel with the numbers. */
static AusTable *
new_notes (const GPtrArray *outcomes)
{
  AusTable *table = aus_table_new ();

  aus_table_add_column (table, "analysis");
  aus_table_add_column (table, "kind");
  aus_table_add_column (table, "text");
  for (guint i = 0; i < outcomes->len; i++) {
    const AusOutcome *outcome = g_ptr_array_index (outcomes, i);

    add_sentence (table, outcome, "finding", outcome->finding->str);
    for (guint k = 0; k < outcome->warnings->len; k++)
      add_sentence (table, outcome, "warning", g_ptr_array_index (outcome->warnings, k));
    if (outcome->cohort != NULL)
      add_sentence (table, outcome, "cohort", aus_outcome_find_table (outcome, "cohort")->note);
    add_sentence (table, outcome, "methods", outcome->methods->str);
  }
  return table;
}

static void
clear_sheet (gpointer data)
{
  AusSheet *sheet = data;

  g_free ((char *) sheet->name);
  aus_table_unref ((AusTable *) sheet->table);
}

static gboolean
write_workbook (AusStudyExport export, const char *path, GError **error)
{
  g_autoptr (GArray) sheets = g_array_new (FALSE, FALSE, sizeof (AusSheet));

  g_array_set_clear_func (sheets, clear_sheet);
  for (guint i = 0; i < export.outcomes->len; i++) {
    const AusOutcome *outcome = g_ptr_array_index (export.outcomes, i);

    for (guint k = 0; k < outcome->blocks->len; k++) {
      const AusBlock *block = g_ptr_array_index (outcome->blocks, k);

      if (block->table == NULL || (block->personal && block->table->cells->len == 0))
        continue;

      AusSheet sheet = { export.outcomes->len > 1
                             ? g_strjoin ("-", aus_part_get_info (outcome->kind)->key, block->key,
                                          NULL)
                             : g_strdup (block->key),
                         aus_result_table_dup_data (block->table) };
      g_array_append_val (sheets, sheet);
    }
  }
  g_array_append_vals (sheets, &(AusSheet){ g_strdup ("notes"), new_notes (export.outcomes) }, 1);
  return aus_workbook_write ((AusSheet *) sheets->data, sheets->len, path, export.overwrite, error);
}

gboolean
aus_study_export (AusStudyExport export, const char *path, const AusProgress *progress,
                  GError **error)
{
  if (aus_file_has_extension (path, ".pdf")) {
    g_autoptr (GBytes) pdf =
        aus_study_render (export.study, export.outcomes, AUS_PAPER_LOCAL, progress, error);

    return pdf != NULL && aus_file_write (path, g_bytes_get_data (pdf, NULL),
                                          g_bytes_get_size (pdf), export.overwrite, error);
  }
  if (aus_file_has_extension (path, ".xlsx"))
    return write_workbook (export, path, error);
  if (export.outcomes->len > 1) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME,
                         _ ("A study of several analyses needs a file that ends in .pdf or .xlsx"));
    return FALSE;
  }
  return aus_study_export_table (
      ((const AusOutcome *) g_ptr_array_index (export.outcomes, 0))->main_table, path,
      export.overwrite, error);
}

/* One that is taller than a page goes on in STEM-b, STEM-c, … */
static gboolean
write_figure (AusStudyExport export, AusFigure *figure, const char *folder, const char *stem,
              const char *extension, GString *captions, GError **error)
{
  const AusFigureStyle *style = &export.study->figures;
  g_autoptr (GPtrArray) parts = aus_figure_style_paginate (style, figure);

  for (guint i = 0; i < parts->len; i++) {
    g_autofree char *name = i == 0 ? g_strjoin (".", stem, extension, NULL)
                                   : g_strdup_printf ("%s-%c.%s", stem, 'a' + i, extension);
    g_autofree char *path = g_build_filename (folder, name, NULL),
                    *caption = aus_figure_dup_caption (parts->pdata[i], style->letters);
    g_string_append_printf (captions, "%s\n%s\n\n", name, caption);
    if (!aus_figure_save_styled (parts->pdata[i], style, path, export.overwrite, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
aus_study_export_figures (AusStudyExport export, const char *folder, const char *extension,
                          const AusProgress *progress, GError **error)
{
  g_autoptr (GString) captions = g_string_new (NULL);
  g_autofree char *captions_path = g_build_filename (folder, "captions.txt", NULL);

  if (g_mkdir_with_parents (folder, 0777) != 0) {
    int code = errno;
    g_autofree char *name = g_filename_display_name (folder);

    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Cannot make the folder %s: %s"), name,
                 g_strerror (code));
    return FALSE;
  }
  for (guint i = 0; i < export.outcomes->len; i++) {
    const AusOutcome *outcome = g_ptr_array_index (export.outcomes, i);

    for (guint k = 0; k < outcome->blocks->len; k++) {
      const AusBlock *block = g_ptr_array_index (outcome->blocks, k);
      g_autofree char *stem =
          g_strjoin ("-", aus_part_get_info (outcome->kind)->key, block->key, NULL);

      if (!aus_progress_report (progress, (double) i / export.outcomes->len, NULL, error) ||
          (block->figure != NULL &&
           !write_figure (export, block->figure, folder, stem, extension, captions, error)))
        return FALSE;
    }
  }
  return aus_file_write (captions_path, captions->str, captions->len, export.overwrite, error);
}
