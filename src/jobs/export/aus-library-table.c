#include "aus-library-table.h"

#include "aus-analysis-library.h"
#include "aus-anonymity.h"
#include "aus-field.h"
#include "aus-number-text.h"
#include "aus-site-findings.h"
#include "aus-text.h"

#define CLASS_PREFIX "class_"
#define PROBABILITY_PREFIX "p_"
#define FIELD_PREFIX "field_"

typedef enum {
  OF_VISIT, /* between the patient's fields and the visit's */
  IDENTIFYING,
  ALWAYS,
  ROW_NUMBER,
  RESULT
} Presence;

static const struct {
  const char *key;
  Presence presence;
  const char *name, *explanation;
} described[] = {
  { "session", OF_VISIT, N_ ("Visit"), N_ ("1 is the patient’s earliest visit with a recording.") },
  { "recording", IDENTIFYING, N_ ("Recording"), N_ ("The name of the original file.") },
  { "channel", ALWAYS, N_ ("Channel"), N_ ("The channel of the file, from 1.") },
  { "site", ALWAYS, N_ ("Site"),
    N_ ("What is known of the side, face and level, or the trachea.") },
  { "side", ALWAYS, N_ ("Side"), "left, right" },
  { "face", ALWAYS, N_ ("Face of the chest"), "anterior, lateral, posterior" },
  { "level", ALWAYS, N_ ("Level"), "upper, middle, lower, base" },
  { "finding", ALWAYS, N_ ("Finding"),
    N_ ("What the clinician heard at this site; empty where nothing was said.") },
  { "device", ALWAYS, N_ ("Device"), N_ ("The stethoscope. Most indices depend on it strongly.") },
  { "filter_mode", ALWAYS, N_ ("Filter mode"), N_ ("The stethoscope’s filter.") },
  { "duration_s", ALWAYS, N_ ("Duration"), N_ ("The length of the recording in seconds.") },
  { "status", ALWAYS, N_ ("Status"), "to-do, in-progress, done, flagged" },
  { "patient_id", ROW_NUMBER, N_ ("Patient"), N_ ("A number within this library.") },
  { "session_id", ROW_NUMBER, N_ ("Visit"), N_ ("A number within this library.") },
  { "recording_id", ROW_NUMBER, N_ ("Recording"), N_ ("A number within this library.") },
  { "quality", RESULT, N_ ("Quality"), "good, fair, poor" },
  { "excluded", RESULT, N_ ("Excluded"), N_ ("Why the row has no indices.") },
  { "provisional", RESULT, N_ ("Provisional"),
    N_ ("The columns whose values rest on suggested labels that nobody has accepted.") },
};

typedef struct {
  AusTable *table;
  GHashTable *columns; /* key → position */
  GHashTable *fields;  /* a field's name → position */
  guint row;
  AusId patient, session;
  guint session_number;
  gboolean anonymous;
} Builder;

static int
find_described (const char *key)
{
  for (guint i = 0; i < G_N_ELEMENTS (described); i++)
    if (g_str_equal (described[i].key, key))
      return (int) i;
  return -1;
}

static guint
ensure_column (Builder *builder, const char *key)
{
  gpointer position;

  if (!g_hash_table_lookup_extended (builder->columns, key, NULL, &position)) {
    position = GUINT_TO_POINTER (aus_table_add_column (builder->table, key));
    g_hash_table_insert (builder->columns, g_strdup (key), position);
  }
  return GPOINTER_TO_UINT (position);
}

/* A user's field may be called what one of ours is. */
static void
add_field (Builder *builder, const char *name)
{
  g_autoptr (GString) key = g_string_new (name);

  while (g_hash_table_contains (builder->columns, key->str) || find_described (key->str) >= 0 ||
         aus_field_lookup (key->str) != NULL || aus_catalog_lookup (key->str) != NULL ||
         g_str_has_prefix (key->str, CLASS_PREFIX) ||
         g_str_has_prefix (key->str, PROBABILITY_PREFIX))
    g_string_prepend (key, FIELD_PREFIX);
  g_hash_table_insert (builder->fields, g_strdup (name),
                       GUINT_TO_POINTER (ensure_column (builder, key->str)));
}

static void
add_field_columns (Builder *builder, AusOwner owner, gboolean numbers)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    if (field->holds != AUS_HOLDS_PROSE && (field->holds == AUS_HOLDS_NUMBER) == numbers &&
        (!builder->anonymous || field->audience != AUS_FOR_CLINIC ||
         field->id == AUS_FIELD_IDENTIFIER))
      ensure_column (builder, field->key);
  }
}

static void
add_described_columns (Builder *builder, Presence presence)
{
  for (guint i = 0; i < G_N_ELEMENTS (described); i++)
    if (described[i].presence == presence)
      ensure_column (builder, described[i].key);
}

static void
add_columns (Builder *builder, const AusLibraryTableOptions *options, GStrv fields)
{
  add_field_columns (builder, AUS_OF_PATIENT, FALSE);
  add_described_columns (builder, OF_VISIT);
  add_field_columns (builder, AUS_OF_VISIT, FALSE);
  if (!options->anonymous)
    add_described_columns (builder, IDENTIFYING);
  add_described_columns (builder, ALWAYS);
  if (options->ids)
    add_described_columns (builder, ROW_NUMBER);
  add_field_columns (builder, AUS_OF_VISIT, TRUE);
  for (char **name = fields; *name != NULL && !options->anonymous; name++)
    add_field (builder, *name);
  add_described_columns (builder, RESULT);
  for (guint i = 0; i < aus_catalog_get_count (); i++)
    ensure_column (builder, aus_catalog_get (i)->key);
}

/* What has no column is left out. */
static void
set (Builder *builder, const char *key, const char *text, double number)
{
  gpointer position;

  if (g_hash_table_lookup_extended (builder->columns, key, NULL, &position))
    aus_table_set (builder->table, builder->row, GPOINTER_TO_UINT (position), text, number);
}

static void
put_visit (Builder *builder, const AusPatient *patient, const AusSession *session)
{
  gpointer name, text, position;
  GHashTableIter iter;

  if (patient->id != builder->patient)
    builder->session_number = 0;
  builder->session_number += session->id != builder->session;
  builder->patient = patient->id;
  builder->session = session->id;

  set (builder, "patient_id", NULL, (double) patient->id);
  set (builder, "session", NULL, builder->session_number);
  set (builder, "session_id", NULL, (double) session->id);
  for (AusFieldId id = 0; id < AUS_N_FIELDS; id++) {
    const AusField *field = aus_field_get (id);
    gboolean number = field->holds == AUS_HOLDS_NUMBER;
    g_autofree char *value =
        number ? NULL
               : aus_field_dup_text (field, field->owner == AUS_OF_PATIENT ? (gconstpointer) patient
                                                                           : session);

    set (builder, field->key, value,
         number ? aus_session_get_measure (session, patient, aus_field_get_measure (field)) : NAN);
  }
  g_hash_table_iter_init (&iter, session->fields);
  while (g_hash_table_iter_next (&iter, &name, &text))
    if (g_hash_table_lookup_extended (builder->fields, name, NULL, &position))
      aus_table_set (builder->table, builder->row, GPOINTER_TO_UINT (position), text,
                     aus_number_text_parse (text, 0));
}

static void
put_recording (Builder *builder, const AusSession *session, const AusRecording *recording,
               guint channel)
{
  AusSite site = recording->sites[channel - 1];
  g_autoptr (GArray) findings = aus_site_findings_parse (session->site_findings);
  const AusSiteFinding *said = aus_site_findings_lookup (findings, site);
  g_autofree char *finding = said != NULL ? aus_site_finding_dup_key (said) : NULL;

  set (builder, "recording", recording->name, NAN);
  set (builder, "recording_id", NULL, (double) recording->id);
  set (builder, "channel", NULL, channel);
  set (builder, "site", aus_site_get_key (site), NAN);
  set (builder, "side", aus_site_get_key ((AusSite){ .side = site.side }), NAN);
  set (builder, "face", aus_site_get_key ((AusSite){ .face = site.face }), NAN);
  set (builder, "level", aus_site_get_key ((AusSite){ .level = site.level }), NAN);
  set (builder, "finding", finding, NAN);
  set (builder, "device", recording->device, NAN);
  set (builder, "filter_mode", recording->filter_mode, NAN);
  set (builder, "duration_s", NULL, recording->duration_s);
  set (builder, "status", aus_status_get_key (recording->status), NAN);
}

static void
put_classification (Builder *builder, const AusClassification *classification)
{
  g_autofree char *key = g_strconcat (CLASS_PREFIX, classification->model, NULL);

  ensure_column (builder, key);
  set (builder, key, classification->label, NAN);
  for (guint i = 0; classification->classes != NULL && classification->classes[i] != NULL; i++) {
    g_autofree char *column = g_strconcat (PROBABILITY_PREFIX, classification->model, "_",
                                           classification->classes[i], NULL);
    ensure_column (builder, column);
    set (builder, column, NULL, classification->probabilities[i]);
  }
}

static void
put_results (Builder *builder, const AusResults *results)
{
  g_autofree char *provisional = aus_results_dup_provisional (results);

  set (builder, "quality", aus_quality_get_key (results->quality), NAN);
  set (builder, "excluded", results->excluded, NAN);
  for (guint i = 0; i < results->values->len; i++) {
    const AusValue *value = &g_array_index (results->values, AusValue, i);

    set (builder, value->key, NULL, value->value);
  }
  set (builder, "provisional", provisional, NAN);
  for (guint i = 0; i < results->classifications->len; i++)
    put_classification (builder, results->classifications->pdata[i]);
}

static gboolean
put_row (const AusChannelRow *row, gpointer data, GError **error)
{
  Builder *builder = data;

  builder->row = aus_table_add_row (builder->table);
  if (builder->anonymous) {
    g_autoptr (AusPatient) patient = aus_anonymous_patient (row->patient);
    g_autoptr (AusSession) session =
        aus_anonymous_session (row->patient, row->session, AUS_FOR_STUDY);
    g_autoptr (AusRecording) recording = aus_anonymous_recording (row->patient, row->recording);

    put_visit (builder, patient, session);
    put_recording (builder, session, recording, row->channel);
  } else {
    put_visit (builder, row->patient, row->session);
    put_recording (builder, row->session, row->recording, row->channel);
  }
  if (row->results != NULL && row->fresh)
    put_results (builder, row->results);
  else
    set (builder, "excluded", N_ ("not analysed yet"), NAN);
  return TRUE;
}

AusTable *
aus_library_table_new (AusLibrary *library, const AusLibraryTableOptions *options,
                       const AusProgress *progress, GError **error)
{
  static const AusLibraryTableOptions everything = { 0 };
  g_autofree char *method = aus_analysis_dup_method (library, error);
  g_auto (GStrv) names = method != NULL ? aus_library_list_field_names (library, error) : NULL;

  if (names == NULL)
    return NULL;
  if (options == NULL)
    options = &everything;

  g_autoptr (AusTable) table = aus_table_new ();
  g_autoptr (GHashTable) columns = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) fields = g_hash_table_new_similar (columns);
  Builder builder = { table, columns, fields, .anonymous = options->anonymous };

  add_columns (&builder, options, names);
  if (!aus_library_foreach_channel (library, options->patient, method, put_row, &builder, progress,
                                    error))
    return NULL;
  return g_steal_pointer (&table);
}

static void
add_legend_row (AusTable *legend, const char *key, const char *name, const char *unit,
                const char *explanation)
{
  const char *cells[] = { key, name, aus_translate (unit), aus_translate (explanation) };
  guint row = aus_table_add_row (legend);

  for (guint i = 0; i < G_N_ELEMENTS (cells); i++)
    aus_table_set_text (legend, row, i, cells[i]);
}

static void
explain (AusTable *legend, const char *key)
{
  const AusIndex *index = aus_catalog_lookup (key);
  const AusField *field = aus_field_lookup (key);
  int own = find_described (key);

  if (index != NULL) {
    g_autofree char *text =
        g_strjoin (" ", aus_translate (index->explanation), aus_translate (index->caveat), NULL);
    add_legend_row (legend, key, aus_index_get_name (index), index->unit, text);
  } else if (own >= 0) {
    add_legend_row (legend, key, _ (described[own].name), NULL, described[own].explanation);
  } else if (field != NULL) {
    g_autofree char *choices = field->choices != NULL ? aus_terms_dup_keys (field->choices) : NULL;

    add_legend_row (legend, key, _ (field->name), field->unit,
                    field->meaning != NULL ? field->meaning
                    : choices != NULL
                        ? choices
                        : N_ ("At the visit, as entered or as derived from what was."));
  } else if (g_str_has_prefix (key, CLASS_PREFIX)) {
    add_legend_row (legend, key, key + strlen (CLASS_PREFIX), NULL,
                    N_ ("The likeliest class by this model; empty where it abstains. It is not a "
                        "diagnosis."));
  } else if (g_str_has_prefix (key, PROBABILITY_PREFIX)) {
    add_legend_row (legend, key, key + strlen (PROBABILITY_PREFIX), NULL,
                    N_ ("The probability, from 0 to 1, that a model gives to a class."));
  } else {
    add_legend_row (legend, key, key, NULL, N_ ("A further field of the visit."));
  }
}

AusTable *
aus_library_table_dup_legend (const AusTable *table)
{
  static const char *const headings[] = { "column", "name", "unit", "explanation" };
  AusTable *legend = aus_table_new ();

  for (guint i = 0; i < G_N_ELEMENTS (headings); i++)
    aus_table_add_column (legend, headings[i]);
  for (guint i = 0; i < aus_table_get_n_columns (table); i++)
    explain (legend, aus_table_get_column_name (table, i));
  return legend;
}
