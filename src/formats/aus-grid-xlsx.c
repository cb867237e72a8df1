/* An XLSX workbook is a ZIP archive of XML parts: the list of sheets, their strings and styles,
 * and the sheets. Formulas are never run; their stored results are read. */
#include "aus-grid.h"
#include "aus-table-file.h"
#include "aus-text.h"
#include "aus-words.h"
#include "aus-xlsx-value.h"
#include "aus-xml.h"

#include <archive.h>
#include <archive_entry.h>

typedef struct {
  char *name, *relationship;
  gboolean hidden;
} Sheet;

typedef struct {
  const char *name;
  GHashTable *parts;   /* lower-case path → GString */
  GHashTable *targets; /* relationship → path */
  GPtrArray *sheets;
  GPtrArray *strings;
  GHashTable *formats; /* the number of a custom format → its position in styles */
  GArray *format_styles, *cell_styles;
  gboolean from_1904, in_cell_styles, in_phonetics;
  GString *text; /* of the string or cell being read */

  AusGrid *grid;
  gsize n_text_bytes;
  gint64 line, column, style;
  char *type;
  gboolean is_formula;
  GArray *merged; /* of AusGridRange */
  guint n_hidden, n_unsolved, unsolved_line;
} Workbook;

static gboolean
fail_damaged (const char *name, GError **error)
{
  return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, name, 0,
                          _ ("the workbook is damaged or cut short"));
}

static gboolean
check_unpacked (const char *name, guint64 size, GError **error)
{
  return size <= AUS_TABLE_FILE_MAX_BYTES ||
         aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, name, 0,
                          _ ("the workbook unpacks to more than the limit of %d MB"),
                          AUS_TABLE_FILE_MAX_BYTES / 1000000);
}

/* An archive may lie about its sizes, so what comes out is counted too. */
static gboolean
unpack_entries (Workbook *book, struct archive *archive, GError **error)
{
  struct archive_entry *entry;
  guint64 total = 0;
  int status;

  while ((status = archive_read_next_header (archive, &entry)) == ARCHIVE_OK ||
         status == ARCHIVE_WARN) {
    const char *path = archive_entry_pathname (entry);
    GString *part = g_string_new (NULL);
    char block[16384];
    la_ssize_t size;

    g_hash_table_insert (book->parts, g_ascii_strdown (path != NULL ? path : "", -1), part);
    if (!check_unpacked (book->name, total + MAX (archive_entry_size (entry), 0), error))
      return FALSE;
    while ((size = archive_read_data (archive, block, sizeof block)) > 0) {
      total += size;
      if (!check_unpacked (book->name, total, error))
        return FALSE;
      g_string_append_len (part, block, size);
    }
    if (size < 0)
      return fail_damaged (book->name, error);
  }
  return status == ARCHIVE_EOF || fail_damaged (book->name, error);
}

static gboolean
unpack (Workbook *book, GBytes *bytes, GError **error)
{
  struct archive *archive = archive_read_new ();
  gboolean ok;

  archive_read_support_format_zip_seekable (archive);
  if (archive_read_open_memory (archive, g_bytes_get_data (bytes, NULL),
                                g_bytes_get_size (bytes)) == ARCHIVE_OK)
    ok = unpack_entries (book, archive, error);
  else
    ok = fail_damaged (book->name, error);
  archive_read_free (archive);
  return ok;
}

/* A part that is absent is empty. Each is read once, however many sheets point to it. */
static gboolean
walk (Workbook *book, const char *path, AusXmlFunc func, GError **error)
{
  const GString *part = g_hash_table_lookup (book->parts, path);
  gboolean ok = part == NULL || aus_xml_walk (part->str, part->len, book->name, func, book, error);

  g_hash_table_remove (book->parts, path);
  return ok;
}

static gboolean
on_relationship (AusXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Workbook *book = data;
  g_autofree char *id = aus_xml_dup_attribute (xml, "Id");
  g_autofree char *target = aus_xml_dup_attribute (xml, "Target");

  if (id != NULL && target != NULL) {
    g_autofree char *path = g_canonicalize_filename (target, "/xl");
    g_hash_table_insert (book->targets, g_steal_pointer (&id), g_ascii_strdown (path + 1, -1));
  }
  return TRUE;
}

static gboolean
on_workbook (AusXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Workbook *book = data;
  g_autofree char *system = aus_xml_dup_attribute (xml, "date1904");
  g_autofree char *state = aus_xml_dup_attribute (xml, "state");
  g_autofree char *id = aus_xml_dup_attribute (xml, "id");

  if (system != NULL && g_str_equal (element, "workbookPr"))
    book->from_1904 = g_str_equal (system, "1") || g_str_equal (system, "true");
  if (id != NULL && g_str_equal (element, "sheet")) {
    g_autofree char *name = aus_xml_dup_attribute (xml, "name");
    Sheet *sheet = g_new (Sheet, 1);

    *sheet = (Sheet){ g_strdup (name != NULL ? name : ""), g_steal_pointer (&id),
                      state != NULL && !g_str_equal (state, "visible") };
    g_ptr_array_add (book->sheets, sheet);
  }
  return TRUE;
}

static gboolean
on_style (AusXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Workbook *book = data;
  g_autofree char *code = aus_xml_dup_attribute (xml, "formatCode");
  gint64 id = aus_xml_get_count (xml, "numFmtId");
  gpointer position;

  if (g_str_equal (element, "cellXfs")) {
    book->in_cell_styles = text == NULL;
  } else if (code != NULL) {
    AusXlsxStyle style = aus_xlsx_style_from_code (code);
    g_hash_table_insert (book->formats, GINT_TO_POINTER (id),
                         GUINT_TO_POINTER (book->format_styles->len));
    g_array_append_val (book->format_styles, style);
  } else if (book->in_cell_styles && text == NULL && g_str_equal (element, "xf")) {
    AusXlsxStyle style = aus_xlsx_style_from_id (id);
    if (g_hash_table_lookup_extended (book->formats, GINT_TO_POINTER (id), NULL, &position))
      style = g_array_index (book->format_styles, AusXlsxStyle, GPOINTER_TO_UINT (position));
    g_array_append_val (book->cell_styles, style);
  }
  return TRUE;
}

/* A string comes in runs, beside which may stand its pronunciation. */
static void
gather_text (Workbook *book, const char *element, const char *text)
{
  if (g_str_equal (element, "rPh"))
    book->in_phonetics = text == NULL;
  else if (text != NULL && !book->in_phonetics &&
           (g_str_equal (element, "t") || g_str_equal (element, "v")))
    aus_xlsx_append_text (book->text, text);
}

static gboolean
on_string (AusXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Workbook *book = data;

  gather_text (book, element, text);
  if (text != NULL && g_str_equal (element, "si")) {
    g_ptr_array_add (book->strings, g_strdup (book->text->str));
    g_string_truncate (book->text, 0);
  }
  return TRUE;
}

/* Of a place such as "AB12", from 1; @place is left at the digits. */
static gint64
take_column (char **place)
{
  gint64 column = 0;

  for (; *place != NULL && g_ascii_isalpha (**place) && column < G_MAXINT; ++*place)
    column = 26 * column + g_ascii_toupper (**place) - 'A' + 1;
  return column;
}

static void
add_merged (Workbook *book, AusXml *xml)
{
  g_autofree char *places = aus_xml_dup_attribute (xml, "ref");
  char *rest = places;
  gint64 columns[2];
  guint64 lines[2];

  for (guint i = 0; i < 2; i++) {
    columns[i] = take_column (&rest);
    if (columns[i] < 1 || columns[i] > AUS_GRID_MAX_COLUMNS)
      return;
    lines[i] = g_ascii_strtoull (rest, &rest, 10);
    rest += *rest == ':';
  }
  if (columns[0] <= columns[1])
    g_array_append_vals (book->merged,
                         &(AusGridRange){ lines[0], lines[1], columns[0] - 1, columns[1] - 1 }, 1);
}

static gboolean
begin_cell (Workbook *book, AusXml *xml, GError **error)
{
  g_autofree char *place = aus_xml_dup_attribute (xml, "r");
  gint64 column = take_column (&(char *){ place });

  if (column > 0 && column <= book->column)
    return fail_damaged (book->name, error);
  book->column = column > 0 ? column : book->column + 1;
  book->style = aus_xml_get_count (xml, "s");
  book->is_formula = FALSE;
  g_free (book->type);
  book->type = aus_xml_dup_attribute (xml, "t");
  g_string_truncate (book->text, 0);
  return book->column <= AUS_GRID_MAX_COLUMNS ||
         aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, book->name, book->line,
                          _ ("there are more columns than the limit of %d"), AUS_GRID_MAX_COLUMNS);
}

/* NULL where the cell points to a string that does not exist. */
static char *
dup_cell_text (const Workbook *book, double *shown)
{
  const char *type = book->type != NULL ? book->type : "n";
  const char *stored = book->text->str;
  guint64 position;
  double value;

  if (g_str_equal (type, "s"))
    return g_ascii_string_to_unsigned (stored, 10, 0, G_MAXINT, &position, NULL) &&
                   position < book->strings->len
               ? g_strdup (book->strings->pdata[position])
               : NULL;
  if (g_str_equal (type, "b"))
    return g_strdup (*stored == '1' ? "TRUE" : "FALSE");
  if (!g_str_equal (type, "n") || !aus_parse_number (stored, &value))
    return g_strdup (stored);

  AusXlsxStyle style = { AUS_XLSX_PLAIN };
  if (book->style >= 0 && book->style < book->cell_styles->len)
    style = g_array_index (book->cell_styles, AusXlsxStyle, book->style);
  return aus_xlsx_format_number (value, style, book->from_1904, shown);
}

static gboolean
end_cell (Workbook *book, GError **error)
{
  double shown = NAN;

  if (book->text->len == 0) {
    if (book->is_formula && g_strcmp0 (book->type, "str") != 0 && book->n_unsolved++ == 0)
      book->unsolved_line = book->line;
    return TRUE;
  }

  g_autofree char *text = dup_cell_text (book, &shown);
  if (text == NULL || book->column == 0)
    return fail_damaged (book->name, error);

  /* Many cells can share one long string. */
  book->n_text_bytes += strlen (text);
  g_string_truncate (book->text, 0);
  aus_grid_add (book->grid, book->line, book->column - 1, text, shown);
  return check_unpacked (book->name, book->n_text_bytes, error);
}

static gboolean
on_sheet (AusXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Workbook *book = data;

  if (g_str_equal (element, "c"))
    return text == NULL ? begin_cell (book, xml, error) : end_cell (book, error);
  if (text == NULL && g_str_equal (element, "row")) {
    gint64 line = aus_xml_get_count (xml, "r");
    book->line = line > book->line && line < G_MAXINT ? line : book->line + 1;
    book->column = 0;
  }
  if (text == NULL && (g_str_equal (element, "row") || g_str_equal (element, "col"))) {
    g_autofree char *hidden = aus_xml_dup_attribute (xml, "hidden");

    book->n_hidden += hidden != NULL && (*hidden == '1' || *hidden == 't');
  } else if (text == NULL && g_str_equal (element, "mergeCell")) {
    add_merged (book, xml);
  }
  book->is_formula |= g_str_equal (element, "f");
  gather_text (book, element, text);
  return TRUE;
}

static guint
count_wide_rows (const AusGrid *grid)
{
  guint count = 0;

  for (guint i = 0; i < grid->rows->len; i++)
    count += aus_grid_get_row (grid, i)->n_cells > 1;
  return count;
}

static AusGrid *
read_sheet (Workbook *book, const Sheet *sheet, GError **error)
{
  const char *path = g_hash_table_lookup (book->targets, sheet->relationship);
  g_autoptr (AusGrid) grid = aus_grid_new ();
  g_autoptr (GArray) merged = g_array_new (FALSE, FALSE, sizeof (AusGridRange));

  book->grid = grid;
  book->merged = merged;
  book->line = book->column = book->n_hidden = book->n_unsolved = 0;
  if (path != NULL && !walk (book, path, on_sheet, error))
    return NULL;
  if (!aus_grid_merge (grid, merged)) {
    fail_damaged (book->name, error);
    return NULL;
  }
  if (book->n_unsolved > 0)
    aus_grid_note (grid, book->name, book->unsolved_line,
                   ngettext ("%u formula has no stored result, and is read as empty; open the "
                             "workbook in a spreadsheet program and save it",
                             "%u formulas have no stored result, and are read as empty; open the "
                             "workbook in a spreadsheet program and save it",
                             book->n_unsolved),
                   book->n_unsolved);
  if (book->n_hidden > 0)
    aus_grid_note (grid, book->name, 0,
                   _ ("the sheet has hidden rows or columns, which are read too"));
  return g_steal_pointer (&grid);
}

static void
name_sheets (const Workbook *book, AusGrid *grid, const GPtrArray *filled, const Sheet *chosen)
{
  for (guint i = 0; i < filled->len; i++) {
    const Sheet *sheet = filled->pdata[i];
    g_autofree char *name = aus_format_excerpt (sheet->name);

    if (sheet == chosen)
      grid->sheet = grid->sheets->len;
    else
      aus_grid_note (grid, book->name, 0, _ ("the sheet “%s” is not read"), name);
    if (!sheet->hidden || sheet == chosen)
      g_ptr_array_add (grid->sheets, g_strdup (sheet->name));
  }
}

/* Unless one is @wanted: the first with a table of several columns, which passes over a cover; else
 * the fullest. */
static AusGrid *
read_sheets (Workbook *book, const char *wanted, GError **error)
{
  g_autoptr (AusGrid) best = aus_grid_new ();
  g_autoptr (GPtrArray) filled = g_ptr_array_new ();
  const Sheet *chosen = NULL;

  for (guint i = 0; i < book->sheets->len; i++) {
    Sheet *sheet = book->sheets->pdata[i];
    g_autoptr (AusGrid) grid = read_sheet (book, sheet, error);

    if (grid == NULL)
      return NULL;
    if (grid->cells->len > 0)
      g_ptr_array_add (filled, sheet);
    if (wanted != NULL ? aus_words_same_but_case (wanted, sheet->name)
                       : !sheet->hidden && count_wide_rows (best) < 2 &&
                             (count_wide_rows (grid) > 1 || grid->cells->len > best->cells->len)) {
      aus_grid_free (best);
      best = g_steal_pointer (&grid);
      chosen = sheet;
    }
  }
  if (wanted != NULL && chosen == NULL) {
    aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, book->name, 0, _ ("there is no sheet “%s”"),
                     wanted);
    return NULL;
  }
  name_sheets (book, best, filled, chosen);
  return g_steal_pointer (&best);
}

static void
free_sheet (gpointer data)
{
  Sheet *sheet = data;

  g_free (sheet->name);
  g_free (sheet->relationship);
  g_free (sheet);
}

static void
free_part (gpointer part)
{
  g_string_free (part, TRUE);
}

AusGrid *
aus_grid_parse_xlsx (GBytes *bytes, const char *name, const char *sheet, GError **error)
{
  g_autoptr (GHashTable) parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_part);
  g_autoptr (GHashTable) targets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func (free_sheet);
  g_autoptr (GPtrArray) strings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) formats = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) format_styles = g_array_new (FALSE, FALSE, sizeof (AusXlsxStyle));
  g_autoptr (GArray) cell_styles = g_array_new (FALSE, FALSE, sizeof (AusXlsxStyle));
  g_autoptr (GString) text = g_string_new (NULL);
  Workbook book = { name,    parts,         targets,     sheets,      strings,
                    formats, format_styles, cell_styles, .text = text };
  AusGrid *grid = NULL;

  if (!unpack (&book, bytes, error))
    return NULL;
  if (!g_hash_table_contains (parts, "xl/workbook.xml"))
    aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, name, 0,
                     _ ("this is not an XLSX workbook; save the table as XLSX or CSV"));
  else if (walk (&book, "xl/_rels/workbook.xml.rels", on_relationship, error) &&
           walk (&book, "xl/workbook.xml", on_workbook, error) &&
           walk (&book, "xl/styles.xml", on_style, error) &&
           walk (&book, "xl/sharedstrings.xml", on_string, error))
    grid = read_sheets (&book, sheet, error);
  g_free (book.type);
  return grid;
}
