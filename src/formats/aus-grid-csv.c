/* Separated text, with quoting as in RFC 4180. */
#include "aus-grid.h"

#define SAMPLE_ROWS 200

typedef struct {
  const char *next;
  char separator;
  guint line;
  GString *field;
  gboolean quoted;   /* the field was */
  gboolean unclosed; /* its quotation mark never was */
} Scanner;

static void
scan_quoted (Scanner *scanner)
{
  const char *p = scanner->next + 1;

  for (; *p != '\0' && (*p != '"' || p[1] == '"'); p += *p == '"' ? 2 : 1) {
    scanner->line += *p == '\n';
    g_string_append_c (scanner->field, *p);
  }
  scanner->unclosed = *p == '\0';
  scanner->next = p + !scanner->unclosed;
}

/* Returns whether the row goes on. */
static gboolean
scan_field (Scanner *scanner)
{
  const char stops[] = { scanner->separator, '\n', '\0' };

  g_string_truncate (scanner->field, 0);
  scanner->next += strspn (scanner->next, " ");

  /* Excel's way to keep leading zeros. */
  if (scanner->next[0] == '=' && scanner->next[1] == '"')
    scanner->next++;
  scanner->quoted = *scanner->next == '"';
  if (scanner->quoted)
    scan_quoted (scanner);

  gsize length = strcspn (scanner->next, stops);
  char stop = scanner->next[length];
  g_string_append_len (scanner->field, scanner->next, (gssize) length);
  scanner->next += length + (stop != '\0');
  scanner->line += stop == '\n';
  return stop == scanner->separator;
}

/* What a wrong separator leaves in a field: "5;2", a tab, or half of a quoted cell. */
static gboolean
is_debris (const Scanner *scanner)
{
  const char *text = scanner->field->str;

  for (const char *p = text; !scanner->quoted && *p != '\0'; p++)
    if (*p == '\t' || *p == '"' || (*p == ';' && p > text && g_ascii_isdigit (p[-1])))
      return TRUE;
  return scanner->unclosed;
}

/* The right separator splits most rows, and into equally many fields. A row counts for each of its
 * lines, since a wrong separator takes the lines of a quoted note for rows. */
static int
rate_separator (const char *text, char separator)
{
  g_autoptr (GString) field = g_string_new (NULL);
  Scanner scanner = { text, separator, 1, field };
  guint previous = 0;
  int score = 0;

  for (guint row = 0; row < SAMPLE_ROWS && *scanner.next != '\0'; row++) {
    gboolean debris = FALSE;
    guint count = 0;

    scanner.next += strspn (scanner.next, "\n");

    guint line = scanner.line;
    for (gboolean more = TRUE; more; count++) {
      more = scan_field (&scanner);
      debris |= is_debris (&scanner);
    }

    int n_lines = debris ? 1 : MAX (1, (int) (scanner.line - line));
    if (count > 1)
      score += (2 + (count == previous) - debris) * n_lines;
    previous = count;
  }
  return score;
}

static char
find_separator (const char *text)
{
  char best = '\t';
  int best_score = 0;

  for (const char *separator = "\t;|,"; *separator != '\0'; separator++) {
    int score = rate_separator (text, *separator);
    if (score > best_score) {
      best = *separator;
      best_score = score;
    }
  }
  return best;
}

AusGrid *
aus_grid_parse_csv (const char *text, const char *name, GError **error)
{
  g_autoptr (AusGrid) grid = aus_grid_new ();
  g_autoptr (GString) field = g_string_new (NULL);
  gboolean declared = g_ascii_strncasecmp (text, "sep=", 4) == 0 && text[4] != '\0' &&
                      strchr ("\t;|,:", text[4]) != NULL && text[5] == '\n';
  Scanner scanner = { declared ? text + 6 : text, declared ? text[4] : find_separator (text),
                      declared ? 2 : 1, field };

  grid->separator = scanner.separator;
  while (*scanner.next != '\0') {
    guint line = scanner.line;
    gboolean more = TRUE;

    for (guint column = 0; more; column++) {
      more = scan_field (&scanner);
      if (scanner.unclosed) {
        aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, name, line,
                         _ ("a quotation mark is never closed"));
        return NULL;
      }
      if (column == AUS_GRID_MAX_COLUMNS) {
        aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, name, line,
                         _ ("there are more columns than the limit of %d"), AUS_GRID_MAX_COLUMNS);
        return NULL;
      }

      gboolean guarded = field->str[0] == '\'' && aus_grid_is_formula (field->str);
      aus_grid_add (grid, line, column, field->str + guarded, NAN);
    }
  }
  return g_steal_pointer (&grid);
}
