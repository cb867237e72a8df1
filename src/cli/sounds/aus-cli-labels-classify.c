#include "aus-cli-detector.h"
#include "aus-cli-input.h"
#include "aus-cli.h"
#include "aus-decode.h"
#include "aus-label-file.h"
#include "aus-sounds.h"
#include "aus-text.h"

typedef struct {
  const char *path, *spans_path, *detector_path;
  int channel; /* from 1; 0 is the first that holds sound */
  gboolean probability, force;
} Request;

static gboolean
check_spans (const AusLabels *spans, const AusAudio *audio, const char *name, GError **error)
{
  double last_s = spans->n > 0 ? spans->items[spans->n - 1].start_s : 0;
  if (last_s <= audio->duration_s)
    return TRUE;
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
               _ ("A span starts at %.2f s, but %s ends at %.2f s"), last_s, name,
               audio->duration_s);
  return FALSE;
}

static void
print_spans (const AusHearing *hearing, const AusLabels *spans, gboolean with_probability)
{
  for (guint i = 0; i < spans->n; i++) {
    const AusLabel *span = &spans->items[i];
    if (i > 0 && span->start_s == span[-1].start_s && span->end_s == span[-1].end_s)
      continue;
    AusSpanClass class = aus_sounds_classify_span (hearing, span->start_s, span->end_s);
    char start[G_ASCII_DTOSTR_BUF_SIZE], end[G_ASCII_DTOSTR_BUF_SIZE];
    aus_cli_print ("%s\t%s\t%s", g_ascii_formatd (start, sizeof start, "%.6f", span->start_s),
                   g_ascii_formatd (end, sizeof end, "%.6f", span->end_s),
                   class.kind == AUS_LABEL_BREATH ? "normal" : aus_label_kind_get_key (class.kind));
    if (with_probability)
      aus_cli_print ("\t%s", aus_ascii_number (start, class.adventitious));
    aus_cli_print ("\n");
  }
}

static gboolean
classify (const Request *request, GError **error)
{
  const AusProgress *progress = aus_cli_get_progress ();
  g_autofree char *name = g_filename_display_name (request->path);
  g_autoptr (AusDetector) taught =
      request->detector_path != NULL ? aus_taught_read (request->detector_path, error) : NULL;
  g_autoptr (AusLabels) labels =
      *error == NULL ? aus_cli_read_labels (request->spans_path, NULL, request->path, error) : NULL;
  guint channel = request->channel;
  g_autoptr (AusAudio) audio =
      labels ? aus_cli_decode_channel (request->path, AUS_DECODE_ANALYSIS, &channel, error) : NULL;

  if (!audio)
    return FALSE;

  g_autoptr (AusLabels) spans = aus_labels_for_channel (labels, channel);
  if (!check_spans (spans, audio, name, error))
    return FALSE;
  g_autoptr (AusHearing) hearing =
      aus_hearing_new (audio->channels[channel - 1].analysis, taught, progress, error);
  if (!hearing)
    return FALSE;

  const char *refusal = aus_translate (aus_hearing_get_refusal (hearing));
  if (refusal && !request->force && spans->n > 0) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                 _ ("%s was not classified: %s. Use --force to classify it anyway."), name,
                 refusal);
    return FALSE;
  }
  if (refusal)
    aus_cli_warn ("%s: %s", name, refusal);
  print_spans (hearing, spans, request->probability);
  return TRUE;
}

int
aus_cli_labels_classify (int argc, char **argv)
{
  g_autofree char *spans_path = NULL, *detector_path = NULL;
  Request request = { 0 };
  const GOptionEntry entries[] = {
    { "spans", 0, 0, G_OPTION_ARG_FILENAME, &spans_path,
      N_ ("A label file; only the times of its labels are used"), N_ ("FILE") },
    { "channel", 0, 0, G_OPTION_ARG_INT, &request.channel,
      N_ ("The channel, from 1 (default: the first that holds sound)"), "N" },
    AUS_CLI_DETECTOR_OPTION (&detector_path),
    { "probability", 0, 0, G_OPTION_ARG_NONE, &request.probability,
      N_ ("Add a column with the probability that the span is not normal"), NULL },
    { "force", 0, 0, G_OPTION_ARG_NONE, &request.force,
      N_ ("Classify even a recording that is unlike breathing"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  if (!aus_cli_parse (&argc, &argv, _ ("AUDIO --spans FILE"), entries, 1, 1))
    return AUS_EXIT_USAGE;
  if (!spans_path)
    return aus_cli_usage_error (_ ("name the file of spans with --spans"));
  if (request.channel < 0)
    return aus_cli_usage_error (_ ("channels are counted from 1"));

  g_autoptr (GError) error = NULL;
  request.path = argv[1];
  request.spans_path = spans_path;
  request.detector_path = detector_path;
  return classify (&request, &error) ? AUS_EXIT_OK : aus_cli_fail (error);
}
