#include "aus-cli-library.h"
#include "aus-cli-rows.h"
#include "aus-field.h"

typedef struct {
  AusLibrary *library;
  AusSearch search;
  AusTable *table;
  AusItemKind kind;
  const AusPatient *patient;
  const AusSession *session;
} Listing;

/* The fields that @table has no column for yet. */
static void
add_field_columns (AusTable *table, AusOwner owner, AusHolds holds)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    if (field->holds == holds && field->id != AUS_FIELD_IDENTIFIER &&
        aus_table_find_column (table, field->key) < 0)
      aus_table_add_column (table, field->key);
  }
}

static AusTable *
complete_table (AusTable *table, AusOwner owner)
{
  for (int holds = AUS_HOLDS_NUMBER; holds >= AUS_HOLDS_TEXT; holds--)
    add_field_columns (table, owner, holds);
  if (owner == AUS_OF_PATIENT)
    aus_table_add_column (table, "synthetic");
  aus_table_add_column (table, "uuid");
  return table;
}

/* People get the columns that fit a terminal; scripts get all. */
static AusTable *
new_table (AusItemKind kind, gboolean brief)
{
  if (kind == AUS_ITEM_RECORDING)
    return aus_cli_rows_new ("patient", "date", "name", "site", "duration_s", "labels", "status",
                             brief ? NULL : "rate_hz", "channels", "device", "filter_mode", "notes",
                             "warnings", "sha256", "session_uuid", "uuid", NULL);

  AusTable *table =
      kind == AUS_ITEM_PATIENT
          ? aus_cli_rows_new ("id", "name", "sex", "birth_date", "sessions", "recordings", "done",
                              NULL)
          : aus_cli_rows_new ("patient", "date", "bronchodilator", "diagnosis", "recordings", "age",
                              brief ? "fev1_percent" : NULL, NULL);
  return brief ? table
               : complete_table (table, kind == AUS_ITEM_PATIENT ? AUS_OF_PATIENT : AUS_OF_VISIT);
}

static void
set_fields (const Listing *self, AusOwner owner, gconstpointer row)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    g_autofree char *text = aus_field_dup_text (field, row);

    if (field->holds == AUS_HOLDS_NUMBER)
      aus_cli_rows_set_number (
          self->table, field->key,
          aus_session_get_measure (row, self->patient, aus_field_get_measure (field)));
    else
      aus_cli_rows_set_text (self->table, field->key, text);
  }
}

static char *
dup_site_keys (const AusRecording *recording)
{
  GString *keys = g_string_new (NULL);

  for (guint i = 0; i < recording->n_channels; i++)
    g_string_append_printf (keys, "%s%s", i > 0 ? "," : "", aus_site_get_key (recording->sites[i]));
  return g_string_free (keys, FALSE);
}

static gboolean
add_recording (Listing *self, const AusRecording *recording, GError **error)
{
  g_autoptr (GArray) sets = aus_library_list_label_sets (self->library, recording->id, error);
  g_autofree char *sites = dup_site_keys (recording);
  AusTable *table = self->table;
  guint n_labels = 0;

  if (sets == NULL)
    return FALSE;
  for (guint i = 0; i < sets->len; i++)
    if (g_array_index (sets, AusLabelSet, i).counts)
      n_labels = g_array_index (sets, AusLabelSet, i).n_labels;

  aus_table_add_row (table);
  aus_cli_rows_set_text (table, "patient", self->patient->identifier);
  aus_cli_rows_set_text (table, "date", self->session->date);
  aus_cli_rows_set_text (table, "name", recording->name);
  aus_cli_rows_set_text (table, "site", sites);
  aus_cli_rows_set_number (table, "duration_s", recording->duration_s);
  aus_cli_rows_set_number (table, "labels", n_labels);
  aus_cli_rows_set_text (table, "status", aus_status_get_key (recording->status));
  aus_cli_rows_set_number (table, "rate_hz", recording->rate_hz);
  aus_cli_rows_set_number (table, "channels", recording->n_channels);
  aus_cli_rows_set_text (table, "device", recording->device);
  aus_cli_rows_set_text (table, "filter_mode", recording->filter_mode);
  aus_cli_rows_set_text (table, "notes", recording->notes);
  aus_cli_rows_set_text (table, "warnings", recording->warnings);
  aus_cli_rows_set_text (table, "sha256", recording->sha256);
  aus_cli_rows_set_text (table, "session_uuid", self->session->uuid);
  aus_cli_rows_set_text (table, "uuid", recording->uuid);
  return TRUE;
}

static void
add_session (Listing *self, guint n_recordings)
{
  const AusSession *session = self->session;
  AusTable *table = self->table;

  aus_table_add_row (table);
  aus_cli_rows_set_text (table, "patient", self->patient->identifier);
  set_fields (self, AUS_OF_VISIT, session);
  aus_cli_rows_set_number (table, "recordings", n_recordings);
  aus_cli_rows_set_text (table, "uuid", session->uuid);
}

static void
add_patient (Listing *self, const AusPatientEntry *entry, guint n_sessions)
{
  const AusPatient *patient = self->patient;
  AusTable *table = self->table;

  aus_table_add_row (table);
  aus_cli_rows_set_text (table, "id", patient->identifier);
  set_fields (self, AUS_OF_PATIENT, patient);
  aus_cli_rows_set_number (table, "sessions", n_sessions);
  aus_cli_rows_set_number (table, "recordings", entry->n_recordings);
  aus_cli_rows_set_number (table, "done", entry->counts[AUS_STATUS_DONE]);
  aus_cli_rows_set_number (table, "synthetic", patient->synthetic);
  aus_cli_rows_set_text (table, "uuid", patient->uuid);
}

static gboolean
list_session (Listing *self, GError **error)
{
  gboolean whole = self->kind == AUS_ITEM_SESSION;
  g_autoptr (GPtrArray) recordings = aus_library_search_recordings (
      self->library, whole ? NULL : &self->search, self->session->id, error);

  if (recordings == NULL)
    return FALSE;
  if (whole)
    add_session (self, recordings->len);
  for (guint i = 0; !whole && i < recordings->len; i++)
    if (!add_recording (self, recordings->pdata[i], error))
      return FALSE;
  return TRUE;
}

static gboolean
list_patient (Listing *self, const AusPatientEntry *entry, GError **error)
{
  gboolean whole = self->kind == AUS_ITEM_PATIENT;
  g_autoptr (AusPatient) patient = aus_library_load_patient (self->library, entry->id, error);
  g_autoptr (GPtrArray) sessions =
      patient != NULL ? aus_library_search_sessions (self->library, whole ? NULL : &self->search,
                                                     entry->id, error)
                      : NULL;

  if (sessions == NULL)
    return FALSE;
  self->patient = patient;
  if (whole)
    add_patient (self, entry, sessions->len);
  for (guint i = sessions->len; !whole && i > 0; i--) {
    self->session = sessions->pdata[i - 1];
    if (!list_session (self, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
fill (Listing *self, const char *identifier, GError **error)
{
  g_autoptr (AusTransaction) read = aus_library_begin_read (self->library, error);
  g_autoptr (AusPatient) only = NULL;

  if (read == NULL)
    return FALSE;
  if (identifier != NULL) {
    only = aus_library_require_patient (self->library, identifier, error);
    if (only == NULL)
      return FALSE;
  }

  g_autoptr (AusDirectory) directory = aus_library_load_directory (self->library, error);
  if (directory == NULL)
    return FALSE;

  g_autoptr (GPtrArray) entries = aus_directory_search (directory, &self->search);
  for (guint i = 0; i < entries->len; i++) {
    const AusPatientEntry *entry = entries->pdata[i];

    if ((only == NULL || only->id == entry->id) && !list_patient (self, entry, error))
      return FALSE;
  }
  return TRUE;
}

static AusItemKind
parse_kind (const char *text)
{
  static const char *const names[] = { [AUS_ITEM_PATIENT] = "patients",
                                       [AUS_ITEM_SESSION] = "sessions",
                                       [AUS_ITEM_RECORDING] = "recordings" };

  for (AusItemKind kind = AUS_ITEM_PATIENT; kind <= AUS_ITEM_RECORDING; kind++)
    if (g_str_equal (text, names[kind]))
      return kind;
  return AUS_ITEM_LIBRARY;
}

int
aus_cli_list (int argc, char **argv)
{
  g_autofree char *format_name = NULL;
  g_autofree char *identifier = NULL;
  g_autofree char *text = NULL;
  g_autofree char *status_key = NULL;
  const GOptionEntry entries[] = {
    { "patient", 0, 0, G_OPTION_ARG_FILENAME, &identifier, N_ ("Only this patient"), "ID" },
    { "search", 0, 0, G_OPTION_ARG_FILENAME, &text, N_ ("Only what has these words"), "TEXT" },
    { "status", 0, 0, G_OPTION_ARG_STRING, &status_key,
      N_ ("Only recordings with this status: to-do, in-progress, done or flagged"), "STATUS" },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_ ("table, csv or json"), "FORMAT" },
    { NULL },
  };
  AusCliFormat format;
  AusStatus status = AUS_STATUS_TO_DO;

  if (!aus_cli_parse (&argc, &argv, "patients|sessions|recordings", entries, 1, 1) ||
      !aus_cli_parse_format (format_name, &format))
    return AUS_EXIT_USAGE;

  AusItemKind kind = parse_kind (argv[1]);
  if (kind == AUS_ITEM_LIBRARY)
    return aus_cli_usage_error (_ ("cannot list “%s”: use patients, sessions or recordings"),
                                argv[1]);
  if (status_key != NULL && !aus_status_from_key (status_key, &status))
    return aus_cli_usage_error (_ ("unknown status “%s”: use to-do, in-progress, done or flagged"),
                                status_key);

  g_autoptr (AusLibrary) library = aus_cli_open_library ();
  g_autoptr (AusTable) table = new_table (kind, format == AUS_CLI_TABLE);
  g_autoptr (GError) error = NULL;
  Listing listing = { library, { text, status_key != NULL ? 1U << status : 0 }, table, kind };

  if (library == NULL)
    return AUS_EXIT_FAILED;
  if (!fill (&listing, identifier, &error))
    return aus_cli_fail (error);
  aus_cli_print_table (table, format);
  return AUS_EXIT_OK;
}
