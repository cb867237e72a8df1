#include "aus-analysis.h"
#include "aus-cli-analysis.h"
#include "aus-cli-input.h"
#include "aus-cli.h"
#include "aus-decode.h"
#include "aus-label-file.h"
#include "aus-methods.h"
#include "aus-plot.h"
#include "aus-text.h"
#include "aus-timeline.h"
#include "aus-trace.h"

typedef struct {
  char *output, *labels, *estimator, *signal, *from, *to, *age, *notch, *smoother;
  gboolean no_labels, force;
  int channel, window_ms, top_hz, range_db, width, height;

  double start_s, end_s;
  AusSettings settings;
  AusPlot plots[4]; /* none for a view over time */
  guint n_plots;
} Request;

static void
request_clear (Request *request)
{
  char *texts[] = { request->output, request->labels, request->estimator,
                    request->signal, request->from,   request->to,
                    request->age,    request->notch,  request->smoother };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static const char *const timelines[] = { "waveform", "spectrogram", "scalogram", "timeline", NULL };

/* These kinds show a figure with those that explain it; each AusPlot's own key shows it alone. */
static const struct {
  const char *kind;
  AusPlot plots[4];
  guint n;
} sheets[] = {
  { "bispectrum", { AUS_PLOT_BISPECTRUM, AUS_PLOT_DIAGONAL }, 2 },
  { "portrait",
    { AUS_PLOT_PORTRAIT, AUS_PLOT_PORTRAIT_3D, AUS_PLOT_INFORMATION, AUS_PLOT_CAO },
    4 },
  { "spectrum", { AUS_PLOT_SPECTRUM, AUS_PLOT_PHASE_SPECTRA }, 2 },
  { "modulation", { AUS_PLOT_SCALES, AUS_PLOT_RATES }, 2 },
};

static gboolean
choose_plots (Request *request, const char *kind)
{
  for (guint i = 0; i < G_N_ELEMENTS (sheets); i++) {
    if (g_str_equal (kind, sheets[i].kind)) {
      memcpy (request->plots, sheets[i].plots, sizeof request->plots);
      request->n_plots = sheets[i].n;
      return TRUE;
    }
  }
  request->n_plots = aus_plot_from_key (kind, &request->plots[0]);
  return request->n_plots > 0 || g_strv_contains (timelines, kind);
}

static int
report_unknown_kind (const char *kind)
{
  g_autoptr (GString) known =
      g_string_new ("waveform, spectrogram, scalogram, timeline, modulation");

  for (AusPlot plot = 0; plot < AUS_N_PLOTS; plot++)
    g_string_append_printf (known, ", %s", aus_plot_get_key (plot));
  return aus_cli_usage_error (_ ("“%s” is no kind of figure. The kinds are: %s"), kind, known->str);
}

static int
check_request (Request *request, const char *kind)
{
  if (!choose_plots (request, kind))
    return report_unknown_kind (kind);
  if (request->output == NULL || !aus_figure_can_save_as (request->output))
    return aus_cli_usage_error (_ ("-o must name a file that ends in .png, .svg or .pdf"));
  if (request->labels != NULL && request->no_labels)
    return aus_cli_usage_error (_ ("--labels and --no-labels exclude each other"));
  if (!aus_cli_parse_settings (request->notch, request->smoother, &request->settings) ||
      !aus_cli_parse_measure ("--age", request->age, AUS_MEASURE_AGE, &request->settings.age_years))
    return AUS_EXIT_USAGE;
  if (request->signal != NULL && !aus_trace_is_key (request->signal))
    return aus_cli_usage_error (_ ("--signal must be raw, filtered or despiked"));
  if ((request->from != NULL && !aus_parse_number (request->from, &request->start_s)) ||
      (request->to != NULL && !aus_parse_number (request->to, &request->end_s)) ||
      request->start_s < 0 || request->end_s <= request->start_s)
    return aus_cli_usage_error (_ ("--from and --to must be seconds, in rising order"));

  const struct {
    const char *option;
    int value, least, most;
  } numbers[] = {
    { "--channel", request->channel, 1, AUS_MAX_CHANNELS },
    { "--window", request->window_ms, 8, 256 },
    { "--top", request->top_hz, 250, 4000 },
    { "--range", request->range_db, 20, 120 },
    { "--width", request->width, 200, 4000 },
    { "--height", request->height, 150, 4000 },
  };
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (numbers[i].value < numbers[i].least || numbers[i].value > numbers[i].most)
      return aus_cli_usage_error (_ ("%s must be between %d and %d"), numbers[i].option,
                                  numbers[i].least, numbers[i].most);

  if (request->estimator != NULL && !g_str_equal (request->estimator, "direct")) {
    g_autofree char *key = g_strconcat (kind, "-", request->estimator, NULL);

    if (!g_str_equal (kind, "bispectrum") || !aus_plot_from_key (key, &request->plots[0]))
      return aus_cli_usage_error (
          _ ("--estimator is for the bispectrum, and must be direct, indirect or parametric"));
  }
  return AUS_EXIT_OK;
}

static char *
dup_timeline_title (const Request *request, const char *name)
{
  if (g_strcmp0 (request->signal, "filtered") == 0)
    return g_strdup_printf (_ ("%s, waveform filtered to 100–1600 Hz"), name);
  if (g_strcmp0 (request->signal, "despiked") == 0)
    return g_strdup_printf (_ ("%s, waveform despiked at the triangles"), name);
  return g_strdup (name);
}

static AusFigure *
make_timeline (const Request *request, const char *kind, const AusSignal *view,
               const AusChannel *channel, const char *name, GError **error)
{
  const AusProgress *progress = aus_cli_get_progress ();
  const AusLabels *labels = aus_channel_get_labels (channel);
  g_autoptr (AusWaveform) waveform = NULL;
  g_autoptr (AusSonogram) sonogram = NULL;
  g_autoptr (AusLabels) spikes = NULL;

  if (g_str_equal (kind, "waveform") || g_str_equal (kind, "timeline"))
    waveform =
        aus_trace_new (request->signal != NULL ? request->signal : "raw", view, channel, &spikes);
  if (!g_str_equal (kind, "waveform")) {
    sonogram = g_str_equal (kind, "scalogram")
                   ? aus_sonogram_new_scalogram (view, progress, error)
                   : aus_sonogram_new_spectrogram (view, request->window_ms, progress, error);
    if (sonogram == NULL)
      return NULL;
  }

  g_autofree char *title = waveform != NULL ? dup_timeline_title (request, name) : g_strdup (name);
  return aus_timeline_figure_new (
      (AusTimeline){ waveform, sonogram, labels->n > 0 ? labels : NULL, spikes, request->start_s,
                     request->end_s, .top_hz = request->top_hz, .range_db = request->range_db },
      title);
}

/* The first figure must be possible; one that only goes with it may be left out. */
static AusFigure *
make_sheet (const Request *request, const AusChannel *channel, const char *title, GError **error)
{
  AusFigure *figures[G_N_ELEMENTS (request->plots)];
  guint n = 0;

  for (guint i = 0; i < request->n_plots; i++) {
    figures[n] =
        aus_plot_new (request->plots[i], channel, aus_cli_get_progress (), i == 0 ? error : NULL);
    if (figures[n] != NULL)
      n++;
    else if (i == 0)
      return NULL;
  }
  return aus_figure_new_grid (title, figures, n, 0);
}

static AusLabels *
read_labels (const Request *request, const char *audio_path, GError **error)
{
  g_autofree char *path = request->labels != NULL ? g_strdup (request->labels)
                          : request->no_labels    ? NULL
                                                  : aus_label_file_find (audio_path, NULL);
  g_autoptr (AusLabels) all =
      path != NULL ? aus_cli_read_labels (path, NULL, NULL, error) : aus_labels_new ();

  return all != NULL ? aus_labels_for_channel (all, request->channel) : NULL;
}

/* Where no phase is marked, suggested ones stand in, as they do for the indices. */
static AusLabels *
suggest_if_needed (const Request *request, const AusSignal *signal, const AusLabels *labels)
{
  if (request->n_plots == 0 || request->plots[request->n_plots - 1] != AUS_PLOT_PHASE_SPECTRA ||
      aus_labels_have_both_phases (labels))
    return NULL;

  g_autoptr (AusDetection) detection =
      aus_detection_new (signal, NULL, aus_cli_get_progress (), NULL);
  return detection != NULL ? aus_suggest_with (detection, labels, AUS_SUGGEST_NO_SOUNDS) : NULL;
}

static AusFigure *
make_figure (Request *request, const char *kind, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (AusAudio) audio =
      aus_decode_file (path, AUS_DECODE_ANALYSIS | (request->n_plots == 0 ? AUS_DECODE_VIEW : 0),
                       aus_cli_get_progress (), error);
  g_autoptr (AusLabels) labels = audio != NULL ? read_labels (request, path, error) : NULL;

  if (labels == NULL)
    return NULL;
  if ((guint) request->channel > audio->n_channels) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT, _ ("%s has no channel %d"), name,
                 request->channel);
    return NULL;
  }
  if (request->start_s >= audio->duration_s) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT, _ ("%s ends before --from"), name);
    return NULL;
  }
  for (guint i = 0; i < audio->warnings->len; i++)
    aus_cli_warn ("%s: %s", name, (char *) audio->warnings->pdata[i]);
  request->end_s = fmin (request->end_s, audio->duration_s);

  const AusAudioChannel *sound = &audio->channels[request->channel - 1];
  g_autoptr (AusLabels) suggestions = suggest_if_needed (request, sound->analysis, labels);
  g_autoptr (AusChannel) whole =
      aus_channel_new (sound->analysis, labels, suggestions, &request->settings);

  if (request->n_plots == 0)
    return make_timeline (request, kind, sound->view, whole, name, error);

  g_autoptr (AusChannel) channel =
      request->from != NULL || request->to != NULL
          ? aus_channel_select (whole, request->start_s, request->end_s)
          : aus_channel_ref (whole);
  AusFigure *figure = make_sheet (request, channel, name, error);

  if (figure == NULL)
    g_prefix_error (error, "%s: ", name);
  return figure;
}

int
aus_cli_plot (int argc, char **argv)
{
  g_auto (Request) request = { .channel = 1,
                               .window_ms = AUS_SONOGRAM_WINDOW_MS,
                               .top_hz = 2000,
                               .range_db = 60,
                               .width = 900,
                               .height = -1,
                               .end_s = INFINITY,
                               .settings = AUS_SETTINGS_DEFAULT };
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &request.output, N_ ("A .png, .svg or .pdf file"),
      N_ ("FILE") },
    { "force", 0, 0, G_OPTION_ARG_NONE, &request.force, N_ ("Replace the file if it exists") },
    { "labels", 0, 0, G_OPTION_ARG_FILENAME, &request.labels, N_ ("Use this label file"),
      N_ ("FILE") },
    { "no-labels", 0, 0, G_OPTION_ARG_NONE, &request.no_labels,
      N_ ("Ignore a label file beside the audio") },
    { "channel", 0, 0, G_OPTION_ARG_INT, &request.channel, N_ ("The channel, from 1"), "N" },
    { "from", 0, 0, G_OPTION_ARG_STRING, &request.from, N_ ("Start here"), N_ ("SECONDS") },
    { "to", 0, 0, G_OPTION_ARG_STRING, &request.to, N_ ("End here"), N_ ("SECONDS") },
    { "age", 0, 0, G_OPTION_ARG_STRING, &request.age,
      N_ ("The patient’s age; under 5 years, crying is left out"), N_ ("YEARS") },
    { "notch", 0, 0, G_OPTION_ARG_STRING, &request.notch,
      N_ ("The mains notch before the bispectrum, in Hz"), "150|180|off" },
    { "smoother", 0, 0, G_OPTION_ARG_STRING, &request.smoother,
      N_ ("What replaces spikes before the bispectrum"), "mean|low-pass" },
    { "estimator", 0, 0, G_OPTION_ARG_STRING, &request.estimator, N_ ("The bispectrum’s estimator"),
      "direct|indirect|parametric" },
    { "signal", 0, 0, G_OPTION_ARG_STRING, &request.signal, N_ ("What the waveform shows"),
      "raw|filtered|despiked" },
    { "window", 0, 0, G_OPTION_ARG_INT, &request.window_ms, N_ ("The spectrogram’s window (64)"),
      "MS" },
    { "top", 0, 0, G_OPTION_ARG_INT, &request.top_hz, N_ ("The highest frequency shown (2000)"),
      "HZ" },
    { "range", 0, 0, G_OPTION_ARG_INT, &request.range_db, N_ ("The span of the colours (60)"),
      "DB" },
    { "width", 0, 0, G_OPTION_ARG_INT, &request.width, N_ ("The width, in 1/96 inch (900)"), "N" },
    { "height", 0, 0, G_OPTION_ARG_INT, &request.height, N_ ("The height, in 1/96 inch"), "N" },
    { NULL },
  };
  g_autoptr (GError) error = NULL;

  if (!aus_cli_parse (&argc, &argv, _ ("KIND AUDIO -o FILE"), entries, 2, 2))
    return AUS_EXIT_USAGE;
  if (request.height == -1)
    request.height = g_str_equal (argv[1], "portrait") ? 720 : 440;

  int status = check_request (&request, argv[1]);
  if (status != AUS_EXIT_OK)
    return status;

  g_autoptr (AusFigure) figure = make_figure (&request, argv[1], argv[2], &error);
  if (figure == NULL || !aus_figure_save (figure, request.output, request.width, request.height,
                                          request.force, &error))
    return aus_cli_fail (error);
  return AUS_EXIT_OK;
}
