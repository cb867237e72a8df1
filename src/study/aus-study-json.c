/* A study's settings as JSON. */

#include "aus-json.h"
#include "aus-pack.h"
#include "aus-study.h"
#include "aus-text.h"

#define FORMAT_VERSION 2

static const char *const quality_keys[] = { "", "good", "fair", "poor", NULL };

static void
write_list (JsonObject *object, const char *key, GStrv list)
{
  if (list != NULL)
    aus_json_set_strings (object, key, (const char *const *) list);
}

static void
write_text (JsonObject *object, const char *key, const char *text)
{
  if (text != NULL)
    json_object_set_string_member (object, key, text);
}

static void
write_number (JsonObject *object, const char *key, double number)
{
  if (isfinite (number))
    json_object_set_double_member (object, key, number);
}

static void
write_bytes (JsonObject *object, const char *key, GBytes *bytes)
{
  g_autofree char *text =
      bytes != NULL ? g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
                    : NULL;

  write_text (object, key, text);
}

static void
write_rules (JsonObject *object, const AusCohortFilter *filter)
{
  for (guint i = 0; i < filter->pools->len; i++) {
    const AusPool *pool = filter->pools->pdata[i];
    JsonObject *item = aus_json_add_item (object, "pools");
    write_text (item, "column", pool->column);
    write_text (item, "name", pool->name);
    write_list (item, "members", pool->members);
  }
  for (guint i = 0; i < filter->criteria->len; i++) {
    const AusCriterion *criterion = filter->criteria->pdata[i];
    JsonObject *item = aus_json_add_item (object, "criteria");
    write_text (item, "column", criterion->column);
    write_list (item, "values", criterion->values);
    write_number (item, "min", criterion->min);
    write_number (item, "max", criterion->max);
  }
  for (guint i = 0; i < filter->omissions->len; i++) {
    const AusOmission *omission = filter->omissions->pdata[i];
    JsonObject *item = aus_json_add_item (object, "left-out");
    json_object_set_boolean_member (item, "patient", omission->whole_patient);
    write_text (item, "key", omission->key);
    write_text (item, "reason", omission->reason);
  }
}

static void
write_models (JsonObject *object, const AusModelSettings *models)
{
  write_text (object, "label", models->label);
  write_list (object, "features", models->features);
  write_text (object, "versus", models->versus);
  write_number (object, "cut", models->cut);
  write_text (object, "classifier", models->classifier);
  write_text (object, "split", models->split);
  json_object_set_int_member (object, "seed", models->seed);
  json_object_set_int_member (object, "keep", models->keep);
  write_number (object, "max-correlation", models->max_correlation);
  json_object_set_boolean_member (object, "balance", models->balance);
}

static void
write_figures (JsonObject *object, const AusFigureStyle *style)
{
  write_number (object, "width-mm", style->width_mm);
  write_number (object, "height-mm", style->height_mm);
  write_number (object, "dpi", style->dpi);
  write_text (object, "font", style->font);
  write_number (object, "font-pt", style->font_pt);
  json_object_set_boolean_member (object, "letters", style->letters);
}

static JsonObject *
write_filter (const AusCohortFilter *filter)
{
  JsonObject *object = json_object_new ();

  write_list (object, "diagnoses", filter->diagnoses);
  write_list (object, "sexes", filter->sexes);
  write_list (object, "devices", filter->devices);
  write_list (object, "sites", filter->sites);
  if (!isnan (filter->min_age))
    json_object_set_double_member (object, "min-age", filter->min_age);
  if (!isnan (filter->max_age))
    json_object_set_double_member (object, "max-age", filter->max_age);
  json_object_set_string_member (object, "quality", quality_keys[filter->worst_quality]);
  json_object_set_boolean_member (object, "provisional", filter->provisional);
  json_object_set_string_member (object, "visit", aus_visit_keys[filter->visit]);
  json_object_set_string_member (object, "unit", aus_unit_keys[filter->unit]);
  write_rules (object, filter);
  return object;
}

/* All but what is packed and large. */
static JsonNode *
write_settings (const AusStudy *study)
{
  g_autoptr (JsonObject) root = json_object_new ();

  json_object_set_int_member (root, "version", FORMAT_VERSION);
  json_object_set_object_member (root, "cohort", write_filter (study->filter));
  json_object_set_int_member (root, "min-group", study->min_group);
  json_object_set_int_member (root, "permutations", study->n_permutations);
  json_object_set_int_member (root, "seed", study->seed);
  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++) {
    JsonObject *object = kind == AUS_PART_COHORT
                             ? json_object_get_object_member (root, "cohort")
                             : aus_json_add_object (root, aus_part_get_info (kind)->key);

    json_object_set_boolean_member (object, "included", study->parts[kind].included);
    for (AusPartList list = 0; list < AUS_N_PART_LISTS; list++)
      if (aus_part_get_info (kind)->defaults[list] != NULL)
        write_list (object, aus_part_list_get_key (list), study->parts[kind].lists[list]);
  }

  write_models (json_object_get_object_member (root, "models"), &study->models);
  write_figures (aus_json_add_object (root, "figures"), &study->figures);
  for (guint i = 0; i < study->equalizers->len; i++) {
    g_autoptr (GBytes) packed = aus_equalizer_pack (study->equalizers->pdata[i]);

    write_bytes (aus_json_add_item (root, "equalizers"), "fit", packed);
  }
  if (study->frozen.day != NULL) {
    JsonObject *frozen = aus_json_add_object (root, "frozen");

    write_text (frozen, "day", study->frozen.day);
    write_text (frozen, "program", study->frozen.program);
    write_text (frozen, "method", study->frozen.method);
  }
  return json_node_init_object (json_node_alloc (), root);
}

GBytes *
aus_study_serialize (const AusStudy *study)
{
  g_autoptr (JsonNode) node = write_settings (study);
  JsonObject *root = json_node_get_object (node);

  write_bytes (json_object_get_object_member (root, "models"), "results", study->models.results);
  if (study->frozen.day != NULL) {
    write_bytes (json_object_get_object_member (root, "frozen"), "values", study->frozen.values);
    write_bytes (json_object_get_object_member (root, "frozen"), "results", study->frozen.results);
  }

  char *text = json_to_string (node, TRUE);

  return g_bytes_new_take (text, strlen (text));
}

static gboolean
same_bytes (GBytes *a, GBytes *b)
{
  return a == b || (a != NULL && b != NULL && g_bytes_equal (a, b));
}

gboolean
aus_study_equal (const AusStudy *a, const AusStudy *b)
{
  g_autoptr (JsonNode) first = write_settings (a), second = write_settings (b);

  return json_node_equal (first, second) && same_bytes (a->models.results, b->models.results) &&
         same_bytes (a->frozen.values, b->frozen.values);
}

/* A study may come from a colleague's library: a member of the wrong form spoils it. */
typedef struct {
  JsonObject *object;
  gboolean *valid;
} Reader;

static JsonNode *
read_member (Reader reader, const char *key, GType type)
{
  JsonNode *node = reader.object != NULL ? json_object_get_member (reader.object, key) : NULL;
  GType found = node != NULL ? json_node_get_value_type (node) : type;

  if (found == type || (found == G_TYPE_INT64 && type == G_TYPE_DOUBLE))
    return node;
  *reader.valid = FALSE;
  return NULL;
}

static Reader
read_object (Reader reader, const char *key)
{
  JsonNode *node = read_member (reader, key, JSON_TYPE_OBJECT);
  return (Reader){ node != NULL ? json_node_get_object (node) : NULL, reader.valid };
}

static double
read_number (Reader reader, const char *key, double fallback, double min, double max)
{
  JsonNode *node = read_member (reader, key, G_TYPE_DOUBLE);

  if (node == NULL)
    return fallback;
  if (json_node_get_double (node) >= min && json_node_get_double (node) <= max)
    return json_node_get_double (node);
  *reader.valid = FALSE;
  return fallback;
}

static gboolean
read_flag (Reader reader, const char *key, gboolean fallback)
{
  JsonNode *node = read_member (reader, key, G_TYPE_BOOLEAN);
  return node != NULL ? json_node_get_boolean (node) : fallback;
}

static guint
read_choice (Reader reader, const char *key, const char *const *choices)
{
  JsonNode *node = read_member (reader, key, G_TYPE_STRING);

  for (guint i = 0; node != NULL && choices[i] != NULL; i++)
    if (g_str_equal (choices[i], json_node_get_string (node)))
      return i;
  *reader.valid &= node == NULL;
  return 0;
}

static GStrv
read_list (Reader reader, const char *key)
{
  JsonNode *node = read_member (reader, key, JSON_TYPE_ARRAY);
  g_autoptr (GStrvBuilder) list = g_strv_builder_new ();

  if (node == NULL)
    return NULL;
  for (guint i = 0; i < json_array_get_length (json_node_get_array (node)); i++) {
    JsonNode *item = json_array_get_element (json_node_get_array (node), i);

    if (json_node_get_value_type (item) == G_TYPE_STRING)
      g_strv_builder_add (list, json_node_get_string (item));
    else
      *reader.valid = FALSE;
  }
  return g_strv_builder_end (list);
}

/* NULL where it is absent, which spoils the study where it is @needed. */
static const char *
read_text (Reader reader, const char *key, gboolean needed)
{
  JsonNode *node = read_member (reader, key, G_TYPE_STRING);

  *reader.valid &= node != NULL || !needed;
  return node != NULL ? json_node_get_string (node) : needed ? "" : NULL;
}

static void
replace_text (Reader reader, const char *key, char **text)
{
  if (read_text (reader, key, FALSE) != NULL && *read_text (reader, key, FALSE) != '\0')
    aus_set_text (text, read_text (reader, key, FALSE));
}

static GBytes *
read_bytes (Reader reader, const char *key, gboolean needed)
{
  const char *text = read_text (reader, key, needed);
  gsize size = 0;
  guchar *data = text != NULL ? g_base64_decode (text, &size) : NULL;

  return text != NULL ? g_bytes_new_take (data, size) : NULL;
}

/* The object at @position of the array @key; FALSE past its end. */
static gboolean
read_item (Reader reader, const char *key, guint position, Reader *item)
{
  JsonNode *node = read_member (reader, key, JSON_TYPE_ARRAY);

  if (node == NULL || position >= json_array_get_length (json_node_get_array (node)))
    return FALSE;
  node = json_array_get_element (json_node_get_array (node), position);
  *reader.valid &= JSON_NODE_HOLDS_OBJECT (node);
  *item = (Reader){ *reader.valid ? json_node_get_object (node) : NULL, reader.valid };
  return *reader.valid;
}

static void
read_rules (Reader cohort, AusCohortFilter *filter)
{
  Reader item;

  for (guint i = 0; read_item (cohort, "pools", i, &item); i++) {
    g_auto (GStrv) members = read_list (item, "members");
    *cohort.valid &= members != NULL;
    if (members != NULL)
      aus_cohort_filter_pool (filter, read_text (item, "column", TRUE),
                              read_text (item, "name", TRUE), (const char *const *) members);
  }
  for (guint i = 0; read_item (cohort, "criteria", i, &item); i++) {
    g_auto (GStrv) values = read_list (item, "values");
    aus_cohort_filter_require (filter, read_text (item, "column", TRUE),
                               (const char *const *) values,
                               read_number (item, "min", NAN, -G_MAXDOUBLE, G_MAXDOUBLE),
                               read_number (item, "max", NAN, -G_MAXDOUBLE, G_MAXDOUBLE));
  }
  for (guint i = 0; read_item (cohort, "left-out", i, &item); i++)
    aus_cohort_filter_omit (filter, read_flag (item, "patient", TRUE),
                            read_text (item, "key", TRUE), read_text (item, "reason", TRUE));
}

static void
read_models (Reader reader, AusModelSettings *models)
{
  GStrv features = read_list (reader, "features");

  if (features != NULL) {
    g_strfreev (models->features);
    models->features = features;
  }
  replace_text (reader, "label", &models->label);
  replace_text (reader, "versus", &models->versus);
  replace_text (reader, "classifier", &models->classifier);
  replace_text (reader, "split", &models->split);
  models->cut = read_number (reader, "cut", NAN, -G_MAXDOUBLE, G_MAXDOUBLE);
  models->seed = (guint32) read_number (reader, "seed", models->seed, 0, G_MAXUINT32);
  models->keep = (guint) read_number (reader, "keep", models->keep, 0, G_MAXINT);
  models->max_correlation = read_number (reader, "max-correlation", models->max_correlation, 0, 1);
  models->balance = read_flag (reader, "balance", FALSE);
  models->results = read_bytes (reader, "results", FALSE);
}

static void
read_figures (Reader reader, AusFigureStyle *style)
{
  const char *font = read_text (reader, "font", FALSE);

  style->width_mm =
      read_number (reader, "width-mm", style->width_mm, AUS_FIGURE_LEAST_MM, AUS_FIGURE_MOST_MM);
  style->height_mm = read_number (reader, "height-mm", 0, 0, AUS_FIGURE_MOST_MM);
  style->dpi =
      (guint) read_number (reader, "dpi", style->dpi, AUS_FIGURE_LEAST_DPI, AUS_FIGURE_MOST_DPI);
  style->font_pt =
      read_number (reader, "font-pt", style->font_pt, AUS_FIGURE_LEAST_PT, AUS_FIGURE_MOST_PT);
  style->letters = read_flag (reader, "letters", style->letters);
  if (font != NULL && strlen (font) < sizeof style->font)
    g_strlcpy (style->font, font, sizeof style->font);
}

static void
read_record (Reader root, AusStudy *study)
{
  Reader frozen = read_object (root, "frozen"), item;

  for (guint i = 0; read_item (root, "equalizers", i, &item); i++) {
    g_autoptr (GBytes) packed = read_bytes (item, "fit", TRUE);
    AusEqualizer *equalizer = aus_equalizer_unpack (packed);
    *root.valid &= equalizer != NULL;
    if (equalizer != NULL)
      g_ptr_array_add (study->equalizers, equalizer);
  }
  if (frozen.object != NULL)
    study->frozen =
        (AusFrozen){ g_strdup (read_text (frozen, "day", TRUE)),
                     g_strdup (read_text (frozen, "program", TRUE)),
                     g_strdup (read_text (frozen, "method", TRUE)),
                     read_bytes (frozen, "values", TRUE), read_bytes (frozen, "results", TRUE) };
}

static void
read_study (Reader root, AusStudy *study)
{
  Reader cohort = read_object (root, "cohort");
  AusCohortFilter *filter = study->filter;

  filter->diagnoses = read_list (cohort, "diagnoses");
  filter->sexes = read_list (cohort, "sexes");
  filter->devices = read_list (cohort, "devices");
  filter->sites = read_list (cohort, "sites");
  filter->min_age = read_number (cohort, "min-age", NAN, 0, G_MAXDOUBLE);
  filter->max_age = read_number (cohort, "max-age", NAN, 0, G_MAXDOUBLE);
  filter->worst_quality = read_choice (cohort, "quality", quality_keys);
  filter->provisional = read_flag (cohort, "provisional", FALSE);
  filter->visit = read_choice (cohort, "visit", aus_visit_keys);
  filter->unit = read_choice (cohort, "unit", aus_unit_keys);
  read_rules (cohort, filter);
  read_models (read_object (root, "models"), &study->models);
  read_figures (read_object (root, "figures"), &study->figures);
  read_record (root, study);
  study->min_group = (guint) read_number (root, "min-group", study->min_group, 1, G_MAXINT);
  study->n_permutations = (guint) read_number (root, "permutations", study->n_permutations, 1,
                                               AUS_STUDY_MAX_PERMUTATIONS);
  study->seed = (guint32) read_number (root, "seed", study->seed, 0, G_MAXUINT32);
  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++) {
    Reader part = read_object (root, aus_part_get_info (kind)->key);

    study->parts[kind].included = read_flag (part, "included", FALSE);
    for (AusPartList list = 0; list < AUS_N_PART_LISTS; list++) {
      g_auto (GStrv) items = read_list (part, aus_part_list_get_key (list));

      if (items != NULL && aus_part_get_info (kind)->defaults[list] != NULL)
        aus_part_set_list (&study->parts[kind], list, (const char *const *) items);
    }
  }
}

AusStudy *
aus_study_deserialize (GBytes *bytes, const char *name, GError **error)
{
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autoptr (JsonNode) root =
      text != NULL && aus_json_is_shallow (text) ? json_from_string (text, NULL) : NULL;
  g_autoptr (AusStudy) study = aus_study_new ();
  gboolean valid = root != NULL && JSON_NODE_HOLDS_OBJECT (root);
  Reader reader = { valid ? json_node_get_object (root) : NULL, &valid };

  if (read_number (reader, "version", 0, 0, G_MAXDOUBLE) > FORMAT_VERSION) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                 _ ("The study “%s” was saved by a newer version of Auscult"), name);
    return NULL;
  }
  read_study (reader, study);
  if (!valid) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                 _ ("The settings of the study “%s” are damaged"), name);
    return NULL;
  }
  study->name = g_strdup (name);
  return g_steal_pointer (&study);
}

gboolean
aus_study_admits (const AusStudy *before, const AusStudy *after)
{
  g_autoptr (AusStudy) restyled = aus_study_copy (before);

  restyled->figures = after->figures;
  return before->frozen.day == NULL || aus_study_equal (restyled, after);
}
