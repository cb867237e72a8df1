/* Praat's TextGrid. Its long and short forms are the same stream of free-standing numbers, quoted
 * strings and <flags>; everything else is comment. */
#include "aus-label-formats.h"
#include "aus-text.h"
#include "aus-words.h"

#define BLANKS " \t\n"

typedef enum {
  TOKEN_END,
  TOKEN_NUMBER,
  TOKEN_STRING,
  TOKEN_FLAG
} Token;

typedef struct {
  AusLabelReader *reader;
  const char *next;
  guint line;
  GString *text; /* of the last token */
  double number;
} Scanner;

/* A quotation mark in the text is doubled, but scripts forget that: "say "ah" now". */
static Token
scan_string (Scanner *scanner)
{
  gboolean quoting = FALSE;

  for (const char *p = scanner->next + 1; *p != '\0'; p++) {
    if (*p == '"' && quoting && p[1] != '\n' && p[1] != '\0')
      quoting = FALSE;
    else if (*p == '"' && strchr (BLANKS "\"!", p[1]) == NULL)
      quoting = TRUE;
    else if (*p == '"' && *++p != '"') {
      scanner->next = p;
      return TOKEN_STRING;
    }
    scanner->line += *p == '\n';
    g_string_append_c (scanner->text, *p);
  }
  return TOKEN_END;
}

static Token
scan (Scanner *scanner)
{
  while (*scanner->next != '\0') {
    char first = *scanner->next;

    g_string_truncate (scanner->text, 0);
    if (first == '"')
      return scan_string (scanner);
    if (strchr (BLANKS "=", first) != NULL) {
      scanner->line += *scanner->next++ == '\n';
      continue;
    }

    gsize length = strcspn (scanner->next, first == '!' ? "\n" : BLANKS "=!");
    g_string_append_len (scanner->text, scanner->next, (gssize) length);
    scanner->next += length;
    if (first == '<')
      return TOKEN_FLAG;
    if (aus_parse_number (scanner->text->str, &scanner->number))
      return TOKEN_NUMBER;
  }
  return TOKEN_END;
}

static gboolean
fail_damaged (Scanner *scanner, GError **error)
{
  g_autofree char *excerpt = aus_format_excerpt (scanner->text->str);

  return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, scanner->reader->name, scanner->line,
                          _ ("the TextGrid is damaged at “%s”"), excerpt);
}

static gboolean
expect (Scanner *scanner, Token wanted, GError **error)
{
  Token token = scan (scanner);

  if (token == TOKEN_END)
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, scanner->reader->name, scanner->line,
                            _ ("the TextGrid is cut short"));
  return token == wanted || fail_damaged (scanner, error);
}

static gboolean
expect_span (Scanner *scanner, gboolean point, double *start_s, double *end_s, GError **error)
{
  if (!expect (scanner, TOKEN_NUMBER, error))
    return FALSE;
  *start_s = scanner->number;
  if (!point && !expect (scanner, TOKEN_NUMBER, error))
    return FALSE;
  *end_s = scanner->number;
  return TRUE;
}

static gboolean
expect_count (Scanner *scanner, guint *count, GError **error)
{
  if (!expect (scanner, TOKEN_NUMBER, error))
    return FALSE;
  if (scanner->number < 0 || scanner->number > G_MAXINT ||
      scanner->number != floor (scanner->number))
    return fail_damaged (scanner, error);
  *count = (guint) scanner->number;
  return TRUE;
}

static gboolean
read_tier (Scanner *scanner, GError **error)
{
  double start_s, end_s;
  guint count = 0;

  if (!expect (scanner, TOKEN_STRING, error))
    return FALSE;

  gboolean points = g_str_equal (scanner->text->str, "TextTier");
  if (!points && !g_str_equal (scanner->text->str, "IntervalTier"))
    return fail_damaged (scanner, error);
  if (!expect (scanner, TOKEN_STRING, error))
    return FALSE;

  g_autofree char *tier = aus_format_excerpt (scanner->text->str);
  if (!expect_span (scanner, FALSE, &start_s, &end_s, error) ||
      !expect_count (scanner, &count, error))
    return FALSE;
  for (guint i = 0; i < count; i++) {
    if (!expect_span (scanner, points, &start_s, &end_s, error))
      return FALSE;

    guint line = scanner->line;
    if (!expect (scanner, TOKEN_STRING, error))
      return FALSE;

    const char *text = aus_words_trim (scanner->text->str);
    if ((points || *text != '\0') &&
        !aus_label_reader_add_text (scanner->reader, line, start_s, end_s, text, tier, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
aus_label_read_textgrid (AusLabelReader *reader, const char *text, GError **error)
{
  g_autoptr (GString) token = g_string_new (NULL);
  Scanner scanner = { reader, text, 1, token };
  double start_s, end_s;
  guint n_tiers = 0;

  /* The file's type, then the object's class. */
  for (guint i = 0; i < 2; i++)
    if (!expect (&scanner, TOKEN_STRING, error))
      return FALSE;
  if (!g_str_equal (token->str, "TextGrid"))
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, reader->name, 0,
                            _ ("this Praat file is not a TextGrid"));
  if (!expect_span (&scanner, FALSE, &start_s, &end_s, error) ||
      !expect (&scanner, TOKEN_FLAG, error))
    return FALSE;
  if (!g_str_equal (token->str, "<absent>") && !expect_count (&scanner, &n_tiers, error))
    return FALSE;
  for (guint i = 0; i < n_tiers; i++)
    if (!read_tier (&scanner, error))
      return FALSE;

  /* Whatever follows is an interval or a tier that a wrong count left out. */
  return scan (&scanner) == TOKEN_END || fail_damaged (&scanner, error);
}

static void
put_number (GString *out, int indent, const char *name, double value)
{
  g_string_append_printf (out, "%*s%s = ", indent, "", name);
  aus_label_append_number (out, value);
  g_string_append_c (out, '\n');
}

static void
put_string (GString *out, int indent, const char *name, const char *text)
{
  g_string_append_printf (out, "%*s%s = \"", indent, "", name);
  for (const char *p = text; *p != '\0'; p++)
    g_string_append_len (out, *p == '"' ? "\"\"" : p, *p == '"' ? 2 : 1);
  g_string_append (out, "\"\n");
}

static void
put_interval (GString *out, guint number, double start_s, double end_s, const char *text)
{
  g_string_append_printf (out, "        intervals [%u]:\n", number);
  put_number (out, 12, "xmin", start_s);
  put_number (out, 12, "xmax", end_s);
  put_string (out, 12, "text", text);
}

static void
put_tier (GString *out, const AusTier *tier, double duration_s)
{
  g_autoptr (GString) body = g_string_new (NULL);
  double reached_s = 0;
  guint count = 0;

  for (guint i = 0; i < tier->labels->len; i++) {
    const AusLabel *label = tier->labels->pdata[i];
    g_autofree char *text = aus_label_text_format (label);

    if (tier->points) {
      g_string_append_printf (body, "        points [%u]:\n", ++count);
      put_number (body, 12, "number", label->start_s);
      put_string (body, 12, "mark", text);
      continue;
    }
    if (label->start_s > reached_s)
      put_interval (body, ++count, reached_s, label->start_s, "");
    put_interval (body, ++count, label->start_s, label->end_s, text);
    reached_s = label->end_s;
  }
  if (!tier->points && reached_s < duration_s)
    put_interval (body, ++count, reached_s, duration_s, "");

  put_string (out, 8, "class", tier->points ? "TextTier" : "IntervalTier");
  put_string (out, 8, "name", tier->name);
  put_number (out, 8, "xmin", 0);
  put_number (out, 8, "xmax", duration_s);
  g_string_append_printf (out, "        %s: size = %u\n%s", tier->points ? "points" : "intervals",
                          count, body->str);
}

void
aus_label_write_textgrid (GString *out, const AusLabels *labels, AusLabelMedia media)
{
  g_autoptr (GPtrArray) tiers = aus_label_tiers_new (labels);
  double duration_s = round (media.duration_s * 1e6) / 1e6;

  for (guint i = 0; i < labels->n; i++)
    duration_s = MAX (duration_s, labels->items[i].end_s);
  if (duration_s <= 0)
    duration_s = 1; /* Praat wants a time domain */

  g_string_append (out, "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n");
  put_number (out, 0, "xmin", 0);
  put_number (out, 0, "xmax", duration_s);
  g_string_append_printf (out, "tiers? <exists>\nsize = %u\nitem []:\n", tiers->len);
  for (guint i = 0; i < tiers->len; i++) {
    g_string_append_printf (out, "    item [%u]:\n", i + 1);
    put_tier (out, tiers->pdata[i], duration_s);
  }
}
