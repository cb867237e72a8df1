/* ELAN's .eaf: annotations in tiers refer to time slots, in milliseconds from the media's origin.
 */
#include "aus-label-formats.h"
#include "aus-words.h"
#include "aus-xml.h"

typedef struct {
  guint slots[2];
  guint line;
  const char *tier, *text;
  const char *parent;  /* the annotation whose time it takes, in place of slots; or NULL */
  guint part, n_parts; /* among those of its tier that share that time */
} Annotation;

typedef struct {
  AusLabelReader *reader;
  GStringChunk *strings;
  GHashTable *slot_numbers; /* id → position in times_ms */
  GArray *times_ms;         /* NAN for a slot without a value */
  GArray *annotations;
  GHashTable *positions; /* an annotation's id → its position */
  const char *tier;
  gboolean started, in_annotation, has_media, has_audio;
  double origin_ms;
} Document;

static gboolean
fail (const Document *document, guint line, const char *cause, GError **error)
{
  return aus_format_fail (error, AUS_FORMAT_ERROR_INVALID, document->reader->name, line, "%s",
                          cause);
}

/* The first sound's origin counts; that of a video only where there is no sound. */
static void
read_media (Document *document, AusXml *xml)
{
  g_autofree char *type = aus_xml_dup_attribute (xml, "MIME_TYPE");
  g_autofree char *origin = aus_xml_dup_attribute (xml, "TIME_ORIGIN");
  gboolean is_audio = type != NULL && g_str_has_prefix (type, "audio/");

  if (!document->has_media || (is_audio && !document->has_audio))
    document->origin_ms = origin != NULL ? (double) g_ascii_strtoll (origin, NULL, 10) : 0;
  document->has_media = TRUE;
  document->has_audio |= is_audio;
}

static gboolean
read_slot (Document *document, AusXml *xml, GError **error)
{
  g_autofree char *id = aus_xml_dup_attribute (xml, "TIME_SLOT_ID");
  g_autofree char *value = aus_xml_dup_attribute (xml, "TIME_VALUE");
  double time_ms = NAN;

  if (id == NULL || (value != NULL && *value != '\0' && !aus_label_parse_time (value, &time_ms)))
    return fail (document, aus_xml_get_line (xml), _ ("the time slot is damaged"), error);
  g_hash_table_insert (document->slot_numbers, g_steal_pointer (&id),
                       GUINT_TO_POINTER (document->times_ms->len));
  g_array_append_val (document->times_ms, time_ms);
  return TRUE;
}

static gboolean
read_annotation (Document *document, AusXml *xml, GError **error)
{
  Annotation annotation = { .line = aus_xml_get_line (xml), .tier = document->tier, .text = "" };
  g_autofree char *own = aus_xml_dup_attribute (xml, "ANNOTATION_ID");
  g_autofree char *parent = aus_xml_dup_attribute (xml, "ANNOTATION_REF");

  if (own != NULL)
    g_hash_table_insert (document->positions, g_steal_pointer (&own),
                         GUINT_TO_POINTER (document->annotations->len));
  if (parent != NULL)
    annotation.parent = g_string_chunk_insert_const (document->strings, parent);
  for (guint i = 0; parent == NULL && i < 2; i++) {
    g_autofree char *id = aus_xml_dup_attribute (xml, i == 0 ? "TIME_SLOT_REF1" : "TIME_SLOT_REF2");
    gpointer number;

    if (id == NULL || !g_hash_table_lookup_extended (document->slot_numbers, id, NULL, &number))
      return fail (document, annotation.line, _ ("the annotation’s time slot does not exist"),
                   error);
    annotation.slots[i] = GPOINTER_TO_UINT (number);
  }
  g_array_append_val (document->annotations, annotation);
  document->in_annotation = TRUE;
  return TRUE;
}

static gboolean
on_start (Document *document, AusXml *xml, const char *element, GError **error)
{
  if (!document->started && !g_str_equal (element, "ANNOTATION_DOCUMENT"))
    return aus_format_fail (error, AUS_FORMAT_ERROR_UNKNOWN, document->reader->name, 0,
                            _ ("this XML is not an ELAN annotation document"));
  document->started = TRUE;
  if (g_str_equal (element, "TIME_SLOT"))
    return read_slot (document, xml, error);
  if (g_str_has_suffix (element, "_ANNOTATION"))
    return read_annotation (document, xml, error);

  if (g_str_equal (element, "MEDIA_DESCRIPTOR")) {
    read_media (document, xml);
  } else if (g_str_equal (element, "TIER")) {
    g_autofree char *id = aus_xml_dup_attribute (xml, "TIER_ID");
    g_autofree char *name = aus_format_excerpt (id);
    document->tier = g_string_chunk_insert (document->strings, name);
  } else if (g_str_equal (element, "HEADER")) {
    g_autofree char *units = aus_xml_dup_attribute (xml, "TIME_UNITS");
    if (units != NULL && !g_str_equal (units, "milliseconds"))
      return fail (document, aus_xml_get_line (xml), _ ("the times are not in milliseconds"),
                   error);
  }
  return TRUE;
}

static gboolean
on_element (AusXml *xml, const char *element, const char *text, gpointer data, GError **error)
{
  Document *document = data;
  GArray *annotations = document->annotations;

  if (text == NULL)
    return on_start (document, xml, element, error);
  if (document->in_annotation && g_str_equal (element, "ANNOTATION_VALUE"))
    g_array_index (annotations, Annotation, annotations->len - 1).text =
        aus_words_trim (g_string_chunk_insert (document->strings, text));
  else if (g_str_has_suffix (element, "_ANNOTATION"))
    document->in_annotation = FALSE;
  return TRUE;
}

/* Annotations that follow each other through slots without a value share their span evenly, as
 * ELAN shows them. */
static void
divide_chains (Document *document)
{
  const Annotation *items = (Annotation *) document->annotations->data;
  double *times = (double *) document->times_ms->data;
  guint first = 0;

  for (guint i = 0; i < document->annotations->len; i++) {
    if (items[i].parent != NULL)
      continue;
    if (i == 0 || items[i - 1].parent != NULL || items[i].slots[0] != items[i - 1].slots[1] ||
        !isnan (times[items[i].slots[0]]))
      first = i;

    double from = times[items[first].slots[0]];
    double to = times[items[i].slots[1]];
    for (guint j = first; !isnan (to) && j < i; j++)
      times[items[j].slots[1]] = from + (to - from) * (j - first + 1) / (i - first + 1);
  }
}

/* Any other slot without a value lies between its neighbours in the time order. */
static void
fill_between (GArray *times_ms)
{
  double *times = (double *) times_ms->data;
  guint known = 0;

  for (guint i = 1; i < times_ms->len; i++) {
    if (isnan (times[i]))
      continue;
    for (guint j = known + 1; j < i; j++)
      times[j] = times[known] + (times[i] - times[known]) * (j - known) / (i - known);
    known = i;
  }
}

static void
count_parts (GArray *annotations)
{
  Annotation *items = (Annotation *) annotations->data;

  for (guint i = 1; i < annotations->len; i++)
    if (items[i].parent == items[i - 1].parent && items[i].tier == items[i - 1].tier)
      items[i].part = items[i - 1].part + 1;
  for (guint i = annotations->len; i-- > 0;)
    items[i].n_parts = i + 1 < annotations->len && items[i + 1].part > 0 ? items[i + 1].n_parts
                                                                         : items[i].part + 1;
}

/* The time at @share of the annotation's length, or NAN. */
static double
find_time_ms (const Document *document, const Annotation *item, double share)
{
  const double *times = (double *) document->times_ms->data;
  gpointer position;

  for (guint depth = 0; item->parent != NULL; depth++) {
    if (depth == AUS_FORMAT_MAX_NESTING ||
        !g_hash_table_lookup_extended (document->positions, item->parent, NULL, &position))
      return NAN;
    share = (item->part + share) / item->n_parts;
    item = &g_array_index (document->annotations, Annotation, GPOINTER_TO_UINT (position));
  }
  return (1 - share) * times[item->slots[0]] + share * times[item->slots[1]] + document->origin_ms;
}

gboolean
aus_label_read_elan (AusLabelReader *reader, const char *text, GError **error)
{
  g_autoptr (GStringChunk) strings = g_string_chunk_new (4096);
  g_autoptr (GHashTable) slots = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) times_ms = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) annotations = g_array_new (FALSE, FALSE, sizeof (Annotation));
  g_autoptr (GHashTable) positions = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Document document = { reader, strings, slots, times_ms, annotations, positions };

  if (!aus_xml_walk (text, strlen (text), reader->name, on_element, &document, error))
    return FALSE;
  divide_chains (&document);
  fill_between (times_ms);
  count_parts (annotations);
  for (guint i = 0; i < annotations->len; i++) {
    const Annotation *item = &g_array_index (annotations, Annotation, i);
    double start_ms = find_time_ms (&document, item, 0), end_ms = find_time_ms (&document, item, 1);

    if (item->parent != NULL && *item->text == '\0')
      continue;
    if (isnan (start_ms) || isnan (end_ms))
      return fail (&document, item->line, _ ("the annotation is not aligned with a time"), error);
    if (!aus_label_reader_add_text (reader, item->line, start_ms / 1000, end_ms / 1000, item->text,
                                    item->tier, error))
      return FALSE;
  }
  return TRUE;
}

/* XML 1.0 cannot hold most control characters, escaped or not. */
static char *
escape (const char *text)
{
  GString *out = g_string_new (NULL);

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    if (c == '<' || c == '>' || c == '&')
      g_string_append (out, c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
    else if ((c < ' ' && c != '\n' && c != '\t') || c == 0xfffe || c == 0xffff)
      g_string_append_c (out, ' ');
    else
      g_string_append_unichar (out, c);
  }
  return g_string_free (out, FALSE);
}

typedef struct {
  gint64 time_ms;
  guint id;
} Slot;

static int
compare_slots (gconstpointer first, gconstpointer second)
{
  const Slot *a = first;
  const Slot *b = second;

  return (a->time_ms > b->time_ms) - (a->time_ms < b->time_ms);
}

/* Label i has the slots 2i + 1 and 2i + 2. */
static void
put_time_order (GString *out, const AusLabels *labels)
{
  g_autoptr (GArray) slots = g_array_new (FALSE, FALSE, sizeof (Slot));

  for (guint i = 0; i < labels->n; i++) {
    Slot pair[] = { { llround (labels->items[i].start_s * 1000), 2 * i + 1 },
                    { llround (labels->items[i].end_s * 1000), 2 * i + 2 } };
    g_array_append_vals (slots, pair, 2);
  }
  g_array_sort (slots, compare_slots);
  g_string_append (out, "  <TIME_ORDER>\n");
  for (guint i = 0; i < slots->len; i++)
    g_string_append_printf (
        out, "    <TIME_SLOT TIME_SLOT_ID=\"ts%u\" TIME_VALUE=\"%" G_GINT64_FORMAT "\"/>\n",
        g_array_index (slots, Slot, i).id, g_array_index (slots, Slot, i).time_ms);
  g_string_append (out, "  </TIME_ORDER>\n");
}

static void
put_tier (GString *out, const AusTier *tier, const AusLabels *labels)
{
  g_string_append_printf (out, "  <TIER LINGUISTIC_TYPE_REF=\"label\" TIER_ID=\"%s\">\n",
                          tier->name);
  for (guint i = 0; i < tier->labels->len; i++) {
    const AusLabel *label = tier->labels->pdata[i];
    guint number = label - labels->items;
    g_autofree char *text = aus_label_text_format (label);
    g_autofree char *value = escape (text);

    g_string_append_printf (out,
                            "    <ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID=\"a%u\" "
                            "TIME_SLOT_REF1=\"ts%u\" TIME_SLOT_REF2=\"ts%u\">\n"
                            "      <ANNOTATION_VALUE>%s</ANNOTATION_VALUE>\n"
                            "    </ALIGNABLE_ANNOTATION></ANNOTATION>\n",
                            number + 1, 2 * number + 1, 2 * number + 2, value);
  }
  g_string_append (out, "  </TIER>\n");
}

void
aus_label_write_elan (GString *out, const AusLabels *labels, AusLabelMedia media)
{
  g_autoptr (GPtrArray) tiers = aus_label_tiers_new (labels);
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *date = g_date_time_format (now, "%FT%TZ");

  g_string_append_printf (
      out,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<ANNOTATION_DOCUMENT AUTHOR=\"\" DATE=\"%s\" FORMAT=\"3.0\" VERSION=\"3.0\"\n"
      "    xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"\n"
      "    xsi:noNamespaceSchemaLocation=\"http://www.mpi.nl/tools/elan/EAFv3.0.xsd\">\n"
      "  <HEADER MEDIA_FILE=\"\" TIME_UNITS=\"milliseconds\">\n",
      date);
  if (media.name != NULL) {
    g_autofree char *url = g_uri_escape_string (media.name, NULL, FALSE);
    g_string_append_printf (out,
                            "    <MEDIA_DESCRIPTOR MEDIA_URL=\"%s\" RELATIVE_MEDIA_URL=\"./%s\" "
                            "MIME_TYPE=\"audio/x-wav\"/>\n",
                            url, url);
  }
  g_string_append_printf (
      out, "    <PROPERTY NAME=\"lastUsedAnnotationId\">%u</PROPERTY>\n  </HEADER>\n", labels->n);
  put_time_order (out, labels);
  for (guint i = 0; i < tiers->len; i++)
    put_tier (out, tiers->pdata[i], labels);
  g_string_append (out, "  <LINGUISTIC_TYPE GRAPHIC_REFERENCES=\"false\" "
                        "LINGUISTIC_TYPE_ID=\"label\" TIME_ALIGNABLE=\"true\"/>\n"
                        "</ANNOTATION_DOCUMENT>\n");
}
