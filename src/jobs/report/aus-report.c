#include "aus-report.h"

#include "aus-analysis-library.h"
#include "aus-index-survey.h"
#include "aus-letter-words.h"
#include "aus-letterhead.h"
#include "aus-plot.h"
#include "aus-recording-audio.h"
#include "aus-report-clip.h"
#include "aus-report-content.h"
#include "aus-report-visits.h"
#include "aus-study-library.h"
#include "aus-timeline.h"

#define ANALYSIS_SHARE 0.5 /* of the progress */

typedef struct {
  AusLibrary *library;
  AusReportContent content;
  AusReportVisits *chosen;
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
  AusSettings settings = painter->content.settings;

  if (!aus_progress_report (&painter->progress, (double) painter->n_done++ / painter->n_channels,
                            channel->title, error) ||
      !load_sound (painter, channel->recording->id, &quiet, error))
    return FALSE;
  settings.age_years =
      aus_session_get_measure (visit->session, painter->content.patient, AUS_MEASURE_AGE);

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
    aus_timeline_figure_new_for_signal (sound->view, ready, channel->labels, suggestions,
                                        channel->title),
    g_steal_pointer (&bispectrum),
    portrait,
  };
  return TRUE;
}

/* A recording that cannot be played must not cost the colleague the rest. */
static gboolean
make_clip (const AusSummaryChannel *channel, AusClip *clip, gpointer data, GError **error)
{
  Painter *painter = data;
  AusProgress quiet = { painter->progress.cancellable };

  if (load_sound (painter, channel->recording->id, &quiet, NULL))
    *clip = aus_report_clip_make (channel, &painter->audio->channels[channel->channel - 1]);
  return aus_progress_check (&quiet, error);
}

static void
painter_clear (Painter *painter)
{
  g_clear_pointer (&painter->chosen, aus_report_visits_free);
  g_clear_pointer (&painter->audio, aus_audio_unref);
  g_clear_pointer (&painter->content.logo, cairo_surface_destroy);
  g_free ((char *) painter->content.clinic);
  if (painter->content.references != NULL)
    aus_references_unref ((AusReferences *) painter->content.references);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Painter, painter_clear)

/* Reads all that a report is made from, but for the sound of its pictures. */
static gboolean
gather (Painter *painter, AusId patient, const GArray *sessions, const AusReportOptions *options,
        const AusReferences *references, const AusProgress *progress, GError **error)
{
  AusReportContent *content = &painter->content;
  AusLibrary *library = painter->library;
  AusProgress analysing = aus_progress_part (progress, 0, ANALYSIS_SHARE);
  AusProgress quiet = { analysing.cancellable };

  *content = (AusReportContent){ .method_version = AUS_METHOD_VERSION,
                                 .options = options != NULL ? *options : (AusReportOptions){ 0 },
                                 .make_pictures = make_pictures,
                                 .data = painter };
  painter->progress = aus_progress_part (progress, ANALYSIS_SHARE, 1);
  painter->chosen = aus_report_visits_load (library, patient, sessions, content->options.anonymous,
                                            &analysing, error);
  if (painter->chosen == NULL ||
      !aus_analysis_load_settings (library, NULL, &content->settings, error))
    return FALSE;

  content->patient = painter->chosen->patient;
  content->visits = painter->chosen->visits;
  content->earlier = painter->chosen->earlier;
  content->before = painter->chosen->before;
  content->history = painter->chosen->history;
  content->clinic = aus_letterhead_dup_clinic (library);
  content->logo = aus_letterhead_load_logo (library);
  content->references = references != NULL ? aus_references_ref (references)
                                           : aus_references_load (library, &quiet, error);
  for (guint i = 0; i < content->visits->len; i++)
    painter->n_channels += ((const AusSummary *) content->visits->pdata[i])->n_usable;
  return content->references != NULL &&
         (content->options.kind == AUS_REPORT_PATIENT ||
          aus_index_survey (library, content->patient, content->visits->pdata[0], content->earlier,
                            &content->indices, &quiet, error));
}

AusDocument *
aus_report_compose (AusLibrary *library, AusId patient, const GArray *sessions,
                    const AusReportOptions *options, const AusReferences *references,
                    const AusProgress *progress, GError **error)
{
  g_auto (Painter) painter = { library };

  return gather (&painter, patient, sessions, options, references, progress, error)
             ? aus_report_lay_out (&painter.content, error)
             : NULL;
}

GBytes *
aus_report_render (AusLibrary *library, AusId patient, const GArray *sessions,
                   const AusReportOptions *options, const AusProgress *progress, GError **error)
{
  g_auto (Painter) painter = { library };

  if (!gather (&painter, patient, sessions, options, NULL, progress, error))
    return NULL;

  AusReportKind kind = painter.content.options.kind;

  if (kind == AUS_REPORT_WEB_PAGE || kind == AUS_REPORT_TEXT) {
    char *text = kind == AUS_REPORT_TEXT ? aus_letter_dup_text (&painter.content)
                                         : aus_report_dup_page (&painter.content, make_clip, error);

    return text != NULL ? g_bytes_new_take (text, strlen (text)) : NULL;
  }
  g_autoptr (AusDocument) document = aus_report_lay_out (&painter.content, error);

  return document != NULL ? aus_document_finish (document, error) : NULL;
}
