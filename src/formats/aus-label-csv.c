/* Labels in a table, whose header names the columns and their units. */
#include "aus-grid-layout.h"
#include "aus-label-columns.h"
#include "aus-number-text.h"
#include "aus-recording.h"
#include "aus-table-file.h"
#include "aus-text.h"
#include "aus-words.h"

/* Whole numbers that make every label this long are hardly seconds. */
#define SUSPICIOUS_LENGTH_S 50

typedef struct {
  AusLabelReader *reader;
  const AusGrid *grid;
  AusLabelLayout layout;
  guint row, line;
  char mark; /* the decimal mark of the times, or 0 */
} Cursor;

static const char *
get_text (const Cursor *cursor, guint role)
{
  int column = cursor->layout.columns[role];
  return column >= 0 ? aus_grid_get_text (cursor->grid, cursor->row, column) : NULL;
}

static double
get_units_per_s (const Cursor *cursor, guint role)
{
  const double *units = cursor->layout.per_s;
  return units[role] > 0 ? units[role]
                         : MAX (units[AUS_LABEL_ROLE_START], units[AUS_LABEL_ROLE_END]);
}

/* What "1,500" means is told by the other times. Failing that, nobody labels at 1.5 ms. */
static char
find_mark (Cursor cursor, guint first)
{
  char likely = 0;

  for (cursor.row = first; cursor.row < cursor.grid->rows->len; cursor.row++) {
    for (guint role = AUS_LABEL_ROLE_START; role <= AUS_LABEL_ROLE_POINT; role++) {
      const char *text = get_text (&cursor, role);
      const char *sign = text != NULL ? strpbrk (text, ".,") : NULL;
      char proven = sign != NULL ? aus_number_text_get_mark (text) : 0;

      if (proven != 0)
        return proven;
      if (sign != NULL && get_units_per_s (&cursor, role) == 1000 &&
          aus_number_text_parse (text, 0) < 100)
        likely = *sign == '.' ? ',' : '.';
    }
  }
  return likely;
}

static gboolean
get_time (const Cursor *cursor, guint role, double *time_s, GError **error)
{
  const char *text = get_text (cursor, role);
  double per_s = get_units_per_s (cursor, role);

  if (text == NULL)
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, cursor->reader->name, cursor->line,
                            _ ("the label lacks its start or its end"));
  *time_s = strchr (text, '%') == NULL ? aus_number_text_parse (text, cursor->mark) : NAN;
  if (isnan (*time_s) && !aus_label_parse_time (text, time_s)) {
    g_autofree char *excerpt = aus_format_excerpt (text);
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, cursor->reader->name, cursor->line,
                            _ ("“%s” is not a time"), excerpt);
  }
  if (per_s > 0 && strchr (text, ':') == NULL)
    *time_s /= per_s;
  return TRUE;
}

static gboolean
read_cycle (const Cursor *cursor, AusLabel span, GError **error)
{
  gboolean crackles, wheezes;

  if (!aus_label_parse_flag (get_text (cursor, AUS_LABEL_ROLE_CRACKLES), &crackles) ||
      !aus_label_parse_flag (get_text (cursor, AUS_LABEL_ROLE_WHEEZES), &wheezes))
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, cursor->reader->name, cursor->line,
                            _ ("crackles and wheezes must each be 0 or 1"));
  return aus_label_reader_add_cycle (cursor->reader, cursor->line, span, crackles, wheezes, error);
}

static gboolean
add_label (const Cursor *cursor, AusLabel label, const char *text, GError **error)
{
  const char *remark = get_text (cursor, AUS_LABEL_ROLE_NOTE);
  g_autofree char *word = aus_label_text_parse (text != NULL ? text : "", &label);
  g_autofree char *note = word != NULL ? g_strjoin (": ", word, remark, NULL) : g_strdup (remark);
  double channel, low_hz, high_hz;

  label.note = note;
  if (aus_parse_number (get_text (cursor, AUS_LABEL_ROLE_CHANNEL), &channel) && channel >= 1 &&
      channel <= AUS_MAX_CHANNELS)
    label.channel = (guint) channel;
  if (aus_parse_number (get_text (cursor, AUS_LABEL_ROLE_LOW), &low_hz) &&
      aus_parse_number (get_text (cursor, AUS_LABEL_ROLE_HIGH), &high_hz) && low_hz >= 0 &&
      high_hz > low_hz && high_hz < 1e6) {
    label.low_hz = low_hz;
    label.high_hz = high_hz;
  }
  return aus_label_reader_add (cursor->reader, cursor->line, label, error);
}

static gboolean
says_nothing (const char *text)
{
  g_autofree char *word = aus_words_squeeze (text);

  return aus_grid_is_missing (text) || aus_words_include ("none no normal", word);
}

static gboolean
read_row (const Cursor *cursor, GError **error)
{
  const int *at = cursor->layout.columns;
  const GArray *columns = cursor->reader->reading->columns;
  gboolean is_point =
      at[AUS_LABEL_ROLE_START] < 0 || MAX (at[AUS_LABEL_ROLE_END], at[AUS_LABEL_ROLE_DURATION]) < 0;
  gboolean has_end = at[AUS_LABEL_ROLE_END] >= 0 && !is_point;
  guint n_labels = cursor->reader->labels->len;
  AusLabel span = { 0 };

  if (!get_time (cursor, is_point ? AUS_LABEL_ROLE_POINT : AUS_LABEL_ROLE_START, &span.start_s,
                 error) ||
      (!is_point && !get_time (cursor, has_end ? AUS_LABEL_ROLE_END : AUS_LABEL_ROLE_DURATION,
                               &span.end_s, error)))
    return FALSE;
  if (!has_end)
    span.end_s += span.start_s;
  if (at[AUS_LABEL_ROLE_LABEL] < 0 &&
      MIN (at[AUS_LABEL_ROLE_CRACKLES], at[AUS_LABEL_ROLE_WHEEZES]) >= 0)
    return read_cycle (cursor, span, error);
  for (guint i = 0; i < columns->len; i++) {
    const char *text = g_array_index (columns, AusLabelColumn, i).role == AUS_LABEL_ROLE_LABEL
                           ? aus_grid_get_text (cursor->grid, cursor->row, i)
                           : NULL;

    if (text != NULL && !says_nothing (text) && !add_label (cursor, span, text, error))
      return FALSE;
  }
  return cursor->reader->labels->len > n_labels ||
         add_label (cursor, span, get_text (cursor, AUS_LABEL_ROLE_LABEL), error);
}

static gboolean
is_header (const Cursor *cursor)
{
  return cursor->layout.first_row > 0 &&
         aus_grid_rows_equal (cursor->grid, cursor->layout.first_row - 1, cursor->row);
}

/* Without its folders, of any system, and its extension. */
static char *
dup_stem (const char *path)
{
  g_autofree char *plain = g_strdelimit (g_utf8_make_valid (path, -1), "\\", '/');
  char *name = g_path_get_basename (plain);
  char *dot = strrchr (name, '.');

  if (dot != NULL && strlen (dot) <= strlen (".flac") && g_ascii_isalpha (dot[1]))
    *dot = '\0';
  return name;
}

/* Where the table is of several recordings, sets @own to how it names the one that is wanted. */
static gboolean
find_recording (Cursor cursor, const char **own, GError **error)
{
  const char *path = cursor.layout.runs_on ? NULL : cursor.reader->reading->audio_path;
  g_autofree char *wanted = path != NULL ? dup_stem (path) : NULL;
  const char *first = NULL, *found = NULL;
  guint line = 0;

  for (cursor.row = cursor.layout.first_row; cursor.row < cursor.grid->rows->len; cursor.row++) {
    const char *name = get_text (&cursor, AUS_LABEL_ROLE_RECORDING);

    if (name == NULL || is_header (&cursor))
      continue;

    g_autofree char *stem = dup_stem (name);

    first = first != NULL ? first : name;
    if (line == 0 && !g_str_equal (name, first))
      line = aus_grid_get_row (cursor.grid, cursor.row)->line;
    /* Two folders may hold files of one name. */
    if (g_strcmp0 (stem, wanted) == 0 && found != NULL && !g_str_equal (found, name)) {
      found = NULL;
      break;
    }
    if (g_strcmp0 (stem, wanted) == 0)
      found = name;
  }
  if (line == 0)
    return TRUE;
  if ((*own = found) != NULL)
    aus_grid_note (cursor.grid, cursor.reader->name, 0,
                   _ ("the rows of other recordings are not read"));
  return found != NULL ||
         aus_format_fail (error, AUS_FORMAT_ERROR_AMBIGUOUS, cursor.reader->name, line,
                          _ ("the labels are of several recordings; give each its own file"));
}

static gboolean
is_repeated (const Cursor *cursor, GHashTable *seen)
{
  static const AusLabelRole telling[] = { AUS_LABEL_ROLE_START, AUS_LABEL_ROLE_END,
                                          AUS_LABEL_ROLE_LABEL, AUS_LABEL_ROLE_CHANNEL,
                                          AUS_LABEL_ROLE_LOW };
  GString *key = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (telling); i++)
    g_string_append_printf (
        key, "%s\t", get_text (cursor, telling[i]) != NULL ? get_text (cursor, telling[i]) : "");
  return !g_hash_table_add (seen, g_string_free (key, FALSE));
}

static gboolean
look_like_milliseconds (const GArray *labels)
{
  guint n_long = 0;

  for (guint i = 0; i < labels->len; i++) {
    const AusLabel *label = &g_array_index (labels, AusLabel, i);

    if (label->start_s != floor (label->start_s) || label->end_s != floor (label->end_s))
      return FALSE;
    n_long += label->end_s - label->start_s >= SUSPICIOUS_LENGTH_S;
  }
  return 2 * n_long > labels->len;
}

gboolean
aus_label_read_grid (AusLabelReader *reader, const AusGrid *grid, GError **error)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Cursor cursor = { reader, grid };
  const char *own = NULL;

  if (!aus_label_layout_find (&cursor.layout, reader, grid, error) ||
      !find_recording (cursor, &own, error))
    return FALSE;

  guint first = cursor.layout.first_row, header = first > 0 ? first - 1 : 0;
  g_autofree gboolean *asides = aus_grid_find_asides (grid, (AusGridHeader){ header, header });

  cursor.mark = find_mark (cursor, first);
  for (cursor.row = first; cursor.row < grid->rows->len; cursor.row++) {
    cursor.line = aus_grid_get_row (grid, cursor.row)->line;
    if (asides[cursor.row])
      aus_grid_note_aside (grid, reader->name, cursor.row);
    if (asides[cursor.row] || is_header (&cursor) ||
        (own != NULL && g_strcmp0 (own, get_text (&cursor, AUS_LABEL_ROLE_RECORDING)) != 0) ||
        (cursor.layout.has_views && is_repeated (&cursor, seen)))
      continue;
    if (!aus_grid_check_width (grid, header, cursor.row, reader->name, error) ||
        !read_row (&cursor, error))
      return FALSE;
  }
  if (cursor.layout.per_s[AUS_LABEL_ROLE_START] == 0 &&
      cursor.layout.per_s[AUS_LABEL_ROLE_END] == 0 && look_like_milliseconds (reader->labels))
    return aus_format_fail (error, AUS_FORMAT_ERROR_AMBIGUOUS, reader->name,
                            aus_grid_get_row (grid, header)->line,
                            _ ("the times may be seconds or milliseconds; name the unit in the "
                               "header, as in “start (ms)”"));
  return TRUE;
}

void
aus_label_write_csv (GString *out, const AusLabels *labels, AusLabelMedia media)
{
  static const char *const names[] = { "start_s", "end_s",  "label",  "note",
                                       "channel", "low_hz", "high_hz" };
  g_autoptr (AusTable) table = aus_table_new ();

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    aus_table_add_column (table, names[i]);
  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    guint row = aus_table_add_row (table);
    g_autofree char *word = aus_label_text_format (
        &(AusLabel){ .kind = label->kind, .note = label->own != NULL ? label->own->name : NULL });

    aus_table_set_number (table, row, 0, label->start_s);
    aus_table_set_number (table, row, 1, label->end_s);
    aus_table_set_text (table, row, 2, word);
    aus_table_set_text (table, row, 3, aus_label_get_remark (label));
    aus_table_set_number (table, row, 4, label->channel > 0 ? (double) label->channel : NAN);
    aus_table_set_number (table, row, 5, label->high_hz > 0 ? label->low_hz : NAN);
    aus_table_set_number (table, row, 6, label->high_hz > 0 ? label->high_hz : NAN);
  }

  g_autofree char *text = aus_table_to_csv (table);
  g_string_append (out, text);
}
