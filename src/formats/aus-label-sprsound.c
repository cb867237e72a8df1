/* SPRSound's JSON: events in milliseconds, each a breath and perhaps a sound, and a verdict. */
#include "aus-label-formats.h"
#include "aus-text.h"
#include "aus-words.h"

#include <json-glib/json-glib.h>

/* An event has three members, and the parser needs some hundred bytes for each value. */
#define MOST_VALUES (8 * AUS_LABEL_FILE_MAX_LABELS)

/* Before parsing, since the parser recurses. @lines gets the line of each object in a list that
 * stands in the outermost object. */
static gboolean
check_size (const char *name, const char *text, GArray *lines, GError **error)
{
  guint line = 1, n_values = 0;
  int depth = 0;
  gboolean quoted = FALSE;

  for (const char *p = text; *p != '\0'; p++) {
    line += *p == '\n';
    if (quoted && *p == '\\' && p[1] != '\0')
      p++;
    else if (*p == '"')
      quoted = !quoted;
    else if (quoted)
      continue;
    else if (*p == '{' || *p == '[')
      depth++;
    else if (*p == '}' || *p == ']')
      depth--;
    else if (*p == ',')
      n_values++;
    else if (*p == '\'' || *p == '/') /* the parser's extensions would hide brackets from this */
      return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, name, line,
                              _ ("the JSON is damaged or cut short"));

    if (!quoted && *p == '{' && depth == 3)
      g_array_append_val (lines, line);
    if (depth > AUS_FORMAT_MAX_NESTING)
      return aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, name, line,
                              _ ("the nesting is deeper than the limit of %d levels"),
                              AUS_FORMAT_MAX_NESTING);
    if (n_values > MOST_VALUES)
      return aus_format_fail (error, AUS_FORMAT_ERROR_LIMIT, name, 0,
                              _ ("there are more labels than the limit of 100,000"));
  }
  return (depth == 0 && !quoted) || aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, name, line,
                                                     _ ("the JSON is damaged or cut short"));
}

static char *
dup_text (JsonObject *object, const char *member)
{
  JsonNode *node = json_object_get_member (object, member);

  if (node == NULL || json_node_get_value_type (node) != G_TYPE_STRING)
    return NULL;
  return g_utf8_make_valid (json_node_get_string (node), -1);
}

static gboolean
get_time (JsonObject *event, const char *member, double *time_s)
{
  JsonNode *node = json_object_get_member (event, member);
  GType type = node != NULL ? json_node_get_value_type (node) : G_TYPE_INVALID;
  double time_ms;

  if (type == G_TYPE_INT64 || type == G_TYPE_DOUBLE)
    time_ms = json_node_get_double (node);
  else if (type != G_TYPE_STRING || !aus_parse_number (json_node_get_string (node), &time_ms))
    return FALSE;
  *time_s = time_ms / 1000;
  return TRUE;
}

static gboolean
read_event (AusLabelReader *reader, guint line, JsonNode *node, GError **error)
{
  JsonObject *event = JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
  AusLabel breath = { .kind = AUS_LABEL_BREATH };

  if (event == NULL || !get_time (event, "start", &breath.start_s) ||
      !get_time (event, "end", &breath.end_s))
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, reader->name, line,
                            _ ("the event has no start and end in milliseconds"));
  if (!aus_label_reader_add (reader, line, breath, error))
    return FALSE;

  g_autofree char *type = dup_text (event, "type");
  g_auto (GStrv) sounds = g_strsplit_set (type != NULL ? type : "", "+&", 8);
  for (char **sound = sounds; *sound != NULL; sound++)
    if (*aus_words_trim (*sound) != '\0' && g_ascii_strcasecmp (*sound, "normal") != 0 &&
        !aus_label_reader_add_text (reader, line, breath.start_s, breath.end_s, *sound, NULL,
                                    error))
      return FALSE;
  return TRUE;
}

gboolean
aus_label_read_sprsound (AusLabelReader *reader, const char *text, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (guint));

  if (!check_size (reader->name, text, lines, error))
    return FALSE;
  if (!json_parser_load_from_data (parser, text, -1, NULL))
    return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, reader->name, 0,
                            _ ("the JSON is damaged or cut short"));

  JsonNode *root = json_parser_get_root (parser);
  JsonObject *object = root && JSON_NODE_HOLDS_OBJECT (root) ? json_node_get_object (root) : NULL;
  JsonNode *list = object != NULL ? json_object_get_member (object, "event_annotation") : NULL;
  if (list == NULL || !JSON_NODE_HOLDS_ARRAY (list))
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, reader->name, 0,
                            _ ("this JSON has no list of events called “event_annotation”"));

  JsonArray *events = json_node_get_array (list);
  guint n_events = json_array_get_length (events);
  for (guint i = 0; i < n_events; i++)
    if (!read_event (reader, lines->len == n_events ? g_array_index (lines, guint, i) : 0,
                     json_array_get_element (events, i), error))
      return FALSE;
  reader->reading->verdict = dup_text (object, "record_annotation");
  if (reader->reading->verdict == NULL)
    reader->reading->verdict = dup_text (object, "recording_annotation");
  return TRUE;
}
