#include "aus-cli-library.h"
#include "aus-cli-output.h"
#include "aus-export.h"
#include "aus-file.h"
#include "aus-text.h"

typedef struct {
  const char *output, *recording;
  double start_s, end_s;
  gboolean force, no_analysis;
  AusLibraryTableOptions table;
} Request;

static gboolean
belongs_to (AusLibrary *library, const AusRecording *recording, AusId patient)
{
  g_autoptr (AusSession) session = aus_library_load_session (library, recording->session, NULL);
  return session != NULL && (patient == 0 || session->patient == patient);
}

static AusId
find_recording (AusLibrary *library, const Request *request, GError **error)
{
  g_autoptr (GPtrArray) recordings = aus_library_list_recordings (library, 0, error);
  g_autofree char *wanted = g_utf8_make_valid (request->recording, -1);
  guint count = 0;
  AusId found = 0;

  for (guint i = 0; recordings != NULL && i < recordings->len; i++) {
    const AusRecording *recording = recordings->pdata[i];

    if ((g_str_equal (recording->name, wanted) || g_str_equal (recording->uuid, wanted)) &&
        belongs_to (library, recording, request->table.patient)) {
      found = recording->id;
      count++;
    }
  }
  if (recordings != NULL && count != 1)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                 count == 0
                     ? _ ("There is no recording “%s”.")
                     : _ ("Several recordings are called “%s”; give --patient, or the UUID."),
                 wanted);
  return count == 1 ? found : 0;
}

static gboolean export(AusLibrary *library, const Request *request, GError **error)
{
  if (request->recording == NULL)
    return aus_export_table (library, &request->table, !request->no_analysis, request->output,
                             request->force, aus_cli_get_progress (), error);

  AusId recording = find_recording (library, request, error);
  if (recording == 0)
    return FALSE;
  if (aus_file_has_extension (request->output, ".wav"))
    return aus_export_wav (library, recording, request->start_s, request->end_s, request->output,
                           request->force, aus_cli_get_progress (), error);
  return aus_export_labels (library, recording, FALSE, request->output, request->force, error);
}

static int
check_request (Request *request, const char *from, const char *to)
{
  AusLabelFormat format;

  if (request->output == NULL)
    return aus_cli_usage_error (_ ("expected %s"), "-o FILE");

  gboolean is_wav = aus_file_has_extension (request->output, ".wav");
  gboolean is_table = aus_file_has_extension (request->output, ".csv") ||
                      aus_file_has_extension (request->output, ".tsv") ||
                      aus_file_has_extension (request->output, ".xlsx");
  if (request->recording == NULL && !is_table)
    return aus_cli_usage_error (_ ("the name must end in .csv, .tsv or .xlsx"));
  if (request->recording != NULL && !is_wav &&
      !aus_label_format_from_path (request->output, &format)) {
    g_autofree char *list = aus_label_formats_dup_list (FALSE, ", ");
    return aus_cli_usage_error (_ ("a recording is written to .wav, and its labels to one of: %s"),
                                list);
  }
  if (request->recording != NULL && request->table.anonymous)
    return aus_cli_usage_error (_ ("--anonymous is for tables only"));
  if ((from != NULL && !aus_parse_number (from, &request->start_s)) ||
      (to != NULL && !aus_parse_number (to, &request->end_s)) || request->start_s < 0 ||
      request->end_s <= request->start_s || (!is_wav && (from != NULL || to != NULL)))
    return aus_cli_usage_error (_ ("--from and --to give a span of a WAV file, in seconds"));
  return AUS_EXIT_OK;
}

int
aus_cli_export (int argc, char **argv)
{
  g_autofree char *output = NULL, *identifier = NULL, *recording = NULL, *from = NULL, *to = NULL;
  Request request = { .end_s = INFINITY };
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The file to write"), N_ ("FILE") },
    { "patient", 0, 0, G_OPTION_ARG_FILENAME, &identifier, N_ ("Only this patient"), N_ ("ID") },
    { "anonymous", 0, 0, G_OPTION_ARG_NONE, &request.table.anonymous,
      N_ ("Leave out names, dates, file names and further fields"), NULL },
    { "no-analysis", 0, 0, G_OPTION_ARG_NONE, &request.no_analysis,
      N_ ("Do not compute the indices now"), NULL },
    { "recording", 0, 0, G_OPTION_ARG_FILENAME, &recording,
      N_ ("Write this recording’s sound or labels, in place of the table"), N_ ("NAME") },
    { "from", 0, 0, G_OPTION_ARG_STRING, &from, N_ ("Where the sound starts"), N_ ("SECONDS") },
    { "to", 0, 0, G_OPTION_ARG_STRING, &to, N_ ("Where the sound ends"), N_ ("SECONDS") },
    AUS_CLI_FORCE_OPTION (&request.force),
    { NULL },
  };
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, "-o FILE.csv|xlsx", entries, 0, 0))
    return AUS_EXIT_USAGE;
  request.output = output;
  request.recording = recording;
  if (check_request (&request, from, to) != AUS_EXIT_OK)
    return AUS_EXIT_USAGE;

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  if (library == NULL || !aus_cli_find_patient (library, identifier, &request.table.patient))
    return AUS_EXIT_FAILED;
  return export(library, &request, &error) ? AUS_EXIT_OK : aus_cli_fail_output (error);
}
