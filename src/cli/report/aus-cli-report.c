#include "aus-cards.h"
#include "aus-cli-library.h"
#include "aus-cli.h"
#include "aus-file.h"
#include "aus-letterhead.h"
#include "aus-report-files.h"

#define LATEST "latest"

typedef struct {
  char *output, *without, *paper, *clinic, *logo;
  GStrv classifiers;
  GStrv sessions;
  gboolean all, force, full, for_patient;
  AusReportOptions report;
} Options;

static void
options_clear (Options *options)
{
  g_free (options->output);
  g_free (options->without);
  g_strfreev (options->classifiers);
  g_free (options->paper);
  g_free (options->clinic);
  g_free (options->logo);
  g_strfreev (options->sessions);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
wants_latest (const Options *options)
{
  return options->sessions != NULL && g_strv_length (options->sessions) == 1 &&
         g_str_equal (options->sessions[0], LATEST);
}

/* Options that shape the full report ask for it. */
static int
choose_kind (Options *options, gboolean many)
{
  gboolean full = options->full || options->without != NULL || options->classifiers != NULL;
  gboolean pdf = aus_file_has_extension (options->output, ".pdf");
  gboolean html = aus_file_has_extension (options->output, ".html");
  gboolean text = aus_file_has_extension (options->output, ".txt");

  if (many == (pdf || html || text))
    return aus_cli_usage_error (many ? _ ("several reports need a folder, not one file")
                                     : _ ("the report’s name must end in .pdf, .html or .txt"));
  if (full + options->for_patient + html + text > 1)
    return aus_cli_usage_error (
        _ ("choose one of the full report, the patient’s page, .html and .txt"));
  options->report.kind = full                   ? AUS_REPORT_FULL
                         : options->for_patient ? AUS_REPORT_PATIENT
                         : html                 ? AUS_REPORT_WEB_PAGE
                         : text                 ? AUS_REPORT_TEXT
                                                : AUS_REPORT_LETTER;
  return AUS_EXIT_OK;
}

static int
check_options (Options *options, int n_patients, gboolean many)
{
  g_auto (GStrv) sections = g_strsplit (options->without != NULL ? options->without : "", ",", -1);

  for (char **name = options->classifiers; name != NULL && *name != NULL; name++) {
    if (aus_cards_lookup (*name) == NULL)
      return aus_cli_usage_error (_ ("unknown model “%s”: “auscult-cli cards” lists them"), *name);
    options->report.classifiers |= 1U << (aus_cards_lookup (*name) - aus_cards_get (0));
  }
  if (options->all == (n_patients > 0))
    return aus_cli_usage_error (_ ("give patients’ identifiers, or --all"));
  if (options->output == NULL)
    return aus_cli_usage_error (_ ("expected %s"), many ? "-o FOLDER" : "-o FILE.pdf");
  if (choose_kind (options, many) != AUS_EXIT_OK)
    return AUS_EXIT_USAGE;
  if (many && options->sessions != NULL && !wants_latest (options))
    return aus_cli_usage_error (_ ("for several patients, --session takes only “latest”"));
  for (char **section = sections; *section != NULL; section++) {
    if (g_str_equal (*section, "sites"))
      options->report.left_out |= AUS_REPORT_SITES;
    else if (g_str_equal (*section, "indices"))
      options->report.left_out |= AUS_REPORT_INDICES;
    else if (g_str_equal (*section, "methods"))
      options->report.left_out |= AUS_REPORT_METHODS;
    else
      return aus_cli_usage_error (_ ("unknown section “%s”: use sites, indices or methods"),
                                  *section);
  }
  if (options->paper == NULL)
    return AUS_EXIT_OK;
  if (g_ascii_strcasecmp (options->paper, "a4") == 0)
    options->report.paper = AUS_REPORT_PAPER_A4;
  else if (g_ascii_strcasecmp (options->paper, "letter") == 0)
    options->report.paper = AUS_REPORT_PAPER_LETTER;
  else
    return aus_cli_usage_error (_ ("unknown paper “%s”: use a4 or letter"), options->paper);
  return AUS_EXIT_OK;
}

static gboolean
set_logo (AusLibrary *library, const char *path, GError **error)
{
  if (*path == '\0')
    return aus_letterhead_set_logo (library, NULL, error);

  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GInputStream) stream = G_INPUT_STREAM (g_file_read (file, NULL, error));
  g_autoptr (GBytes) png =
      stream != NULL ? g_input_stream_read_bytes (stream, AUS_LOGO_MAX_BYTES, NULL, error) : NULL;
  return png != NULL && aus_letterhead_set_logo (library, png, error);
}

/* Those whose dates begin with one of @dates. */
static GArray *
list_sessions (AusLibrary *library, const AusPatient *patient, GStrv dates, GError **error)
{
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (library, patient->id, error);
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (AusId));

  for (char **date = dates; sessions != NULL && *date != NULL; date++) {
    guint had = chosen->len;

    for (guint i = 0; i < sessions->len; i++) {
      const AusSession *session = sessions->pdata[i];
      if (session->date != NULL && g_str_has_prefix (session->date, *date))
        g_array_append_val (chosen, session->id);
    }
    if (chosen->len == had) {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("Patient %s has no visit on %s."),
                   patient->identifier, *date);
      return NULL;
    }
  }
  return sessions != NULL ? g_steal_pointer (&chosen) : NULL;
}

static gboolean
write_one (AusLibrary *library, const char *identifier, const Options *options, GError **error)
{
  g_autoptr (AusPatient) patient = aus_library_require_patient (library, identifier, error);
  /* Tried first, so that a wrong name does not cost an analysis. */
  g_autoptr (AusOutput) trial =
      patient != NULL ? aus_output_begin (options->output, options->force, error) : NULL;
  g_autoptr (GArray) sessions = NULL;

  if (trial == NULL)
    return FALSE;
  g_clear_pointer (&trial, aus_output_free);
  if (options->sessions != NULL) {
    sessions = wants_latest (options) ? aus_report_list_latest (library, patient->id, error)
                                      : list_sessions (library, patient, options->sessions, error);
    if (sessions == NULL)
      return FALSE;
  }

  g_autoptr (GBytes) file = aus_report_render (library, patient->id, sessions, &options->report,
                                               aus_cli_get_progress (), error);
  return file != NULL &&
         aus_report_save (library, patient->id, file, options->output, options->force, error);
}

/* An identifier that is not known joins @failures. */
static GArray *
list_patients (AusLibrary *library, char **identifiers, GPtrArray *failures, GError **error)
{
  g_autoptr (GPtrArray) everyone =
      *identifiers == NULL ? aus_library_list_patients (library, error) : NULL;

  if (*identifiers == NULL && everyone == NULL)
    return NULL;

  GArray *ids = g_array_new (FALSE, FALSE, sizeof (AusId));
  for (guint i = 0; everyone != NULL && i < everyone->len; i++)
    g_array_append_val (ids, ((const AusPatient *) everyone->pdata[i])->id);
  for (; *identifiers != NULL; identifiers++) {
    g_autoptr (GError) failure = NULL;
    g_autoptr (AusPatient) patient = aus_library_require_patient (library, *identifiers, &failure);

    if (patient != NULL)
      g_array_append_val (ids, patient->id);
    else
      g_ptr_array_add (failures, g_strdup (failure->message));
  }
  return ids;
}

static int
write_many (AusLibrary *library, char **identifiers, const Options *options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) failures = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) patients = list_patients (library, identifiers, failures, &error);
  AusReportBatch batch = { patients,        options->output,
                           options->report, wants_latest (options),
                           options->force,  .failures = failures };

  if (patients != NULL)
    aus_report_write_batch (library, &batch, aus_cli_get_progress (), &error);
  for (guint i = 0; i < failures->len; i++)
    aus_cli_warn ("%s", (const char *) failures->pdata[i]);
  aus_cli_print (ngettext ("Wrote %u report.\n", "Wrote %u reports.\n", batch.n_written),
                 batch.n_written);
  if (error != NULL)
    return aus_cli_fail (error);
  return failures->len > 0 ? AUS_EXIT_FAILED : AUS_EXIT_OK;
}

int
aus_cli_report (int argc, char **argv)
{
  g_auto (Options) options = { 0 };
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output,
      N_ ("The file to write: .pdf, .html with the sounds, or .txt; for several patients, a "
          "folder"),
      "FILE" },
    { "all", 0, 0, G_OPTION_ARG_NONE, &options.all, N_ ("Report on every patient") },
    { "full", 0, 0, G_OPTION_ARG_NONE, &options.full,
      N_ ("Add every site, index and visit, and the methods, to the letter") },
    { "for-patient", 0, 0, G_OPTION_ARG_NONE, &options.for_patient,
      N_ ("Write one page in plain words for the patient") },
    { "session", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.sessions,
      N_ ("Only the visits of this date, or the latest; may be repeated"), "DATE|latest" },
    { "without", 0, 0, G_OPTION_ARG_STRING, &options.without,
      N_ ("Leave these sections out of the full report"), "sites,indices,methods" },
    { "classifier", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.classifiers,
      N_ ("Add the answers of this classifier, even an experimental one"), N_ ("NAME") },
    { "anonymous", 0, 0, G_OPTION_ARG_NONE, &options.report.anonymous,
      N_ ("Leave out the name, dates, file names and free text") },
    { "paper", 0, 0, G_OPTION_ARG_STRING, &options.paper, N_ ("The paper, if not the locale’s"),
      "a4|letter" },
    { "clinic", 0, 0, G_OPTION_ARG_STRING, &options.clinic,
      N_ ("The clinic’s name, which the library remembers"), "NAME" },
    { "logo", 0, 0, G_OPTION_ARG_FILENAME, &options.logo,
      N_ ("The clinic’s logo, which the library remembers"), "FILE.png" },
    { "force", 0, 0, G_OPTION_ARG_NONE, &options.force, N_ ("Replace a file that exists") },
    { NULL },
  };
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, "PATIENT… -o FILE.pdf", entries, 0, -1))
    return AUS_EXIT_USAGE;

  gboolean many = options.all || argc > 2 ||
                  (options.output != NULL && !aus_file_has_extension (options.output, ".pdf") &&
                   g_file_test (options.output, G_FILE_TEST_IS_DIR));
  if (check_options (&options, argc - 1, many) != AUS_EXIT_OK)
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL)
    return AUS_EXIT_FAILED;
  if ((options.logo != NULL && !set_logo (library, options.logo, &error)) ||
      (options.clinic != NULL && !aus_letterhead_set_clinic (library, options.clinic, &error)))
    return aus_cli_fail (error);
  if (many)
    return write_many (library, argv + 1, &options);
  return write_one (library, argv[1], &options, &error) ? AUS_EXIT_OK : aus_cli_fail (error);
}
