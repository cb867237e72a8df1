#include "aus-cli-study-print.h"

#include "aus-cli-table.h"
#include "aus-text.h"

/* Users' text, with nothing that a terminal would take for a command. */
static char *
dup_printable (const char *text)
{
  char *printable = g_strdup (text);

  for (char *c = printable; *c != '\0'; c++)
    *c = g_ascii_iscntrl (*c) ? ' ' : *c;
  return printable;
}

static void
print_line (const char *text)
{
  g_autofree char *printable = dup_printable (text);
  aus_cli_print ("%s\n", printable);
}

static void
print_shown (const AusResultTable *shown)
{
  g_autoptr (AusTable) table = aus_table_new ();
  guint n_rows = aus_result_table_count_rows (shown);

  for (guint row = 0; row < n_rows; row++)
    aus_table_add_row (table);
  for (guint c = 0; c < shown->columns->len; c++) {
    const AusResultColumn *column = aus_result_table_get_column (shown, c);
    long width = column->kind == AUS_CELL_FIGURES ? g_utf8_strlen (column->title, -1) : 0;

    for (guint row = 0; column->kind == AUS_CELL_FIGURES && row < n_rows; row++)
      width = MAX (width, g_utf8_strlen (aus_result_table_get_text (shown, row, c), -1));
    for (guint row = 0; row <= n_rows; row++) {
      g_autofree char *text =
          dup_printable (row == 0 ? column->title : aus_result_table_get_text (shown, row - 1, c));
      g_autofree char *padded =
          g_strdup_printf ("%*s%s", (int) MAX (0, width - g_utf8_strlen (text, -1)), "", text);

      if (row == 0)
        aus_table_add_column (table, padded);
      else
        aus_table_set_text (table, row - 1, c, padded);
    }
  }
  aus_cli_print_table (table, AUS_CLI_TABLE);
}

void
aus_cli_print_result_table (const AusBlock *block, AusCliFormat format)
{
  if (format == AUS_CLI_TABLE) {
    g_autoptr (AusResultTable) shown = aus_result_table_dup_shown (block->table);
    print_shown (shown);
  } else {
    g_autoptr (AusTable) data = aus_result_table_dup_data (block->table);
    aus_cli_print_table (data, format);
  }
}

void
aus_cli_print_outcome (const AusOutcome *outcome, AusCliFormat format)
{
  if (format == AUS_CLI_JSON) {
    aus_cli_print_json (outcome->json);
    return;
  }
  if (format == AUS_CLI_CSV) {
    aus_cli_print_result_table (outcome->main_table, format);
    return;
  }
  print_line (outcome->finding->str);
  for (guint i = 0; i < outcome->blocks->len; i++) {
    const AusBlock *block = g_ptr_array_index (outcome->blocks, i);
    g_autoptr (AusResultTable) shown =
        block->table != NULL && !block->hidden ? aus_result_table_dup_shown (block->table) : NULL;

    if (shown == NULL || shown->cells->len == 0)
      continue;
    aus_cli_print ("\n");
    print_line (block->title);
    print_shown (shown);
    if (block->note != NULL)
      print_line (block->note);
  }
}

void
aus_cli_warn_of_outcome (const AusOutcome *outcome)
{
  for (guint i = 0; i < outcome->warnings->len; i++) {
    g_autofree char *warning = dup_printable (g_ptr_array_index (outcome->warnings, i));
    aus_cli_warn ("%s: %s", aus_part_get_info (outcome->kind)->key, warning);
  }
}
