#include "aus-report.h"

#include "aus-analysis-library.h"
#include "aus-letterhead.h"
#include "aus-plot.h"
#include "aus-recording-audio.h"
#include "aus-report-content.h"
#include "aus-report-visits.h"
#include "aus-study-library.h"
#include "aus-timeline.h"

#define ANALYSIS_SHARE 0.5 /* of the progress */

typedef struct {
  AusLibrary *library;
  const AusReportContent *content;
  AusProgress progress;
  guint n_done, n_channels;
  AusId recording; /* whose sound is at hand, since its channels follow one another */
  AusAudio *audio;
} Painter;

static gboolean
load_sound (Painter *painter, AusId recording, const AusProgress *quiet, GError **error)
{
  if (painter->audio == NULL || painter->recording != recording) {
    g_clear_pointer (&painter->audio, aus_audio_unref);
    painter->recording = recording;
    painter->audio = aus_recording_decode (painter->library, recording,
                                           AUS_DECODE_ANALYSIS | AUS_DECODE_VIEW, quiet, error);
  }
  return painter->audio != NULL;
}

static gboolean
make_pictures (const AusSummary *visit, const AusSummaryChannel *channel, AusSitePictures *pictures,
               gpointer data, GError **error)
{
  Painter *painter = data;
  AusProgress quiet = { painter->progress.cancellable };
  AusSettings settings = painter->content->settings;

  if (!aus_progress_report (&painter->progress, (double) painter->n_done++ / painter->n_channels,
                            channel->title, error) ||
      !load_sound (painter, channel->recording->id, &quiet, error))
    return FALSE;
  settings.age_years =
      aus_session_get_measure (visit->session, painter->content->patient, AUS_MEASURE_AGE);

  const AusAudioChannel *sound = &painter->audio->channels[channel->channel - 1];
  const AusLabels *suggestions = channel->results->suggestions;
  g_autoptr (AusChannel) ready =
      aus_channel_new (sound->analysis, channel->labels, suggestions, &settings);
  g_autoptr (AusFigure) bispectrum =
      aus_plot_new_or_reason (AUS_PLOT_BISPECTRUM, ready, &quiet, error);
  AusFigure *portrait =
      bispectrum != NULL ? aus_plot_new_or_reason (AUS_PLOT_PORTRAIT, ready, &quiet, error) : NULL;
  if (portrait == NULL)
    return FALSE;
  *pictures = (AusSitePictures){
    aus_timeline_figure_new_for_signal (sound->view, channel->labels, suggestions, channel->title),
    g_steal_pointer (&bispectrum),
    portrait,
  };
  return TRUE;
}

AusDocument *
aus_report_compose (AusLibrary *library, AusId patient, const GArray *sessions,
                    const AusReportOptions *options, const AusReferences *references,
                    const AusProgress *progress, GError **error)
{
  AusReportContent content = { .method_version = AUS_METHOD_VERSION,
                               .make_pictures = make_pictures };
  AusProgress analysing = aus_progress_part (progress, 0, ANALYSIS_SHARE);
  Painter painter = { library, &content, aus_progress_part (progress, ANALYSIS_SHARE, 1) };

  if (options != NULL)
    content.options = *options;

  g_autoptr (AusReportVisits) chosen = aus_report_visits_load (
      library, patient, sessions, content.options.anonymous, &analysing, error);
  if (chosen == NULL || !aus_analysis_load_settings (library, NULL, &content.settings, error))
    return NULL;

  g_autoptr (AusReferences) ranges =
      references != NULL
          ? aus_references_ref (references)
          : aus_references_load (library, &(AusProgress){ analysing.cancellable }, error);
  if (ranges == NULL)
    return NULL;

  g_autofree char *clinic = aus_letterhead_dup_clinic (library);
  g_autoptr (cairo_surface_t) logo = aus_letterhead_load_logo (library);
  content.patient = chosen->patient;
  content.visits = chosen->visits;
  content.earlier = chosen->earlier;
  content.history = chosen->history;
  content.references = ranges;
  content.clinic = clinic;
  content.logo = logo;
  content.data = &painter;
  for (guint i = 0; i < chosen->visits->len; i++)
    painter.n_channels += ((const AusSummary *) chosen->visits->pdata[i])->n_usable;

  AusDocument *document = aus_report_lay_out (&content, error);
  g_clear_pointer (&painter.audio, aus_audio_unref);
  return document;
}

GBytes *
aus_report_render (AusLibrary *library, AusId patient, const GArray *sessions,
                   const AusReportOptions *options, const AusProgress *progress, GError **error)
{
  g_autoptr (AusDocument) document =
      aus_report_compose (library, patient, sessions, options, NULL, progress, error);

  return document != NULL ? aus_document_finish (document, error) : NULL;
}
