#include "engine.h"

#include "aus-analysis.h"
#include "aus-crackles.h"
#include "aus-decode.h"
#include "aus-hearing-private.h"
#include "aus-label-file.h"
#include "aus-phases.h"
#include "aus-sound-evidence.h"
#include "aus-visit-verdict.h"

static gpointer
or_die (gpointer result, GError **error)
{
  if (result == NULL)
    g_error ("%s", (*error)->message);
  return result;
}

/* Takes @labels. */
static gsize
write_rows (AusLabels *labels, Row *rows)
{
  g_autoptr (AusLabels) taken = labels;

  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];

    rows[i] = (Row){ label->start_s, label->end_s, label->confidence };
    g_strlcpy (rows[i].kind, aus_label_kind_get_key (label->kind), sizeof rows->kind);
    g_strlcpy (rows[i].note, label->note != NULL ? label->note : "", sizeof rows->note);
  }
  return labels->n;
}

AusSignal *
engine_read_sound (const char *path)
{
  GError *error = NULL;
  g_autoptr (AusAudio) audio =
      or_die (aus_decode_file (path, AUS_DECODE_ANALYSIS, NULL, &error), &error);

  return aus_signal_ref (audio->channels[0].analysis);
}

gsize
engine_read_labels (const char *path, char verdict[24], Row *rows)
{
  GError *error = NULL;
  g_auto (AusLabelReading) reading = { 0 };
  AusLabels *labels = or_die (aus_label_file_read (path, &reading, &error), &error);

  g_strlcpy (verdict, reading.verdict != NULL ? reading.verdict : "", 24);
  return write_rows (labels, rows);
}

AusDetector *
engine_load (const char *sounds, gsize n_sounds, const char *phases, gsize n_phases,
             const char *settings)
{
  GError *error = NULL;
  g_autoptr (GBytes) a = g_bytes_new (sounds, n_sounds), b = g_bytes_new (phases, n_phases);
  g_autoptr (GBytes) text = g_bytes_new (settings, strlen (settings));

  return or_die (aus_detector_new (a, b, text, &error), &error);
}

AusDetection *
engine_detect (const AusDetector *detector, const float *samples, gsize n)
{
  g_autoptr (AusSignal) signal =
      aus_signal_new_take (g_memdup2 (samples, n * sizeof (float)), n, AUS_ANALYSIS_RATE_HZ);

  return aus_detection_new (signal, detector, NULL, NULL);
}

gsize
engine_suggest (const AusDetection *detection, const Row *given, gsize n_given, gboolean sensitive,
                Row *rows)
{
  g_autoptr (AusLabels) labels = aus_labels_new ();

  for (gsize i = 0; i < n_given; i++) {
    AusLabel label = { given[i].start_s, given[i].end_s };

    aus_label_kind_from_key (given[i].kind, &label.kind);
    aus_labels_add (labels, &label);
  }
  return write_rows (
      aus_suggest_with (detection, labels,
                        AUS_SUGGEST_FINISHED | (sensitive ? AUS_SUGGEST_SENSITIVE : 0)),
      rows);
}

gsize
engine_envelope (const AusDetection *detection, Row *rows)
{
  return write_rows (aus_phases_segment_envelope (detection->hearing->signal), rows);
}

gsize
engine_classify (const AusDetection *detection, double start_s, double end_s, Row *rows)
{
  AusSpanClass class = aus_sounds_classify_span (detection->hearing, start_s, end_s);
  AusLabels *labels = aus_labels_new ();

  aus_labels_add (labels,
                  &(AusLabel){ start_s, end_s, class.kind, .confidence = class.adventitious });
  return write_rows (labels, rows);
}

double
engine_rate (const AusDetection *detection)
{
  const char *reason = NULL;

  g_autoptr (AusLabels) phases = aus_suggest (detection, NULL);

  return aus_phases_estimate_rate (detection->hearing, phases, &reason);
}

double
engine_quality (const AusDetection *detection, gboolean *poor)
{
  AusVerdict verdict = aus_detection_judge (detection, NULL);

  *poor = verdict.quality == AUS_QUALITY_POOR;
  return verdict.score;
}

void
engine_phase_chances (const AusDetection *detection, float *chances)
{
  for (gsize t = 0; t < detection->hearing->n_frames; t++)
    memcpy (chances + t * AUS_N_PHASES, detection->hearing->frames[t].phase,
            sizeof detection->hearing->frames->phase);
}

AusModel *
engine_train (const char *features, const char *classes, const double *x, const double *y,
              const char *patients, const char *classifier, guint keep, gboolean tune)
{
  g_auto (GStrv) columns = g_strsplit (features, ",", -1), names = g_strsplit (classes, ",", -1);
  g_auto (GStrv) owners = g_strsplit (patients, ",", -1);
  g_autoptr (AusExamples) examples =
      aus_examples_new ((const char *const *) columns, (const char *const *) names);
  for (gsize row = 0; owners[row]; row++)
    aus_examples_add (examples, x + row * examples->n_features, (guint) y[row], owners[row]);

  AusClassifier kind = AUS_CLASSIFIER_LOGISTIC;
  if (!aus_classifier_from_key (classifier, &kind))
    g_error ("There is no classifier %s", classifier);
  AusRecipe recipe = aus_recipe_default (kind);
  recipe.tune = tune;
  recipe.keep = keep;
  if (keep == 0)
    recipe.max_correlation = 1;

  g_autoptr (GError) error = NULL;
  AusModel *model = aus_model_train (examples, &recipe, NULL, &error);
  if (!model)
    g_error ("%s", error->message);
  return model;
}

void
engine_save (const AusModel *model, const char *path)
{
  g_autoptr (GError) error = NULL;
  if (!aus_model_save (model, path, TRUE, &error))
    g_error ("%s", error->message);
}

double
engine_evidence (const AusDetection *detection)
{
  double most = -INFINITY;

  for (gsize i = 0; i < aus_hearing_count_stretches (detection->hearing); i++)
    most = fmax (most, aus_evidence_sum (aus_evidence_weigh_stretch (detection->hearing, i, NULL)));
  return most;
}

gboolean
engine_visit (const AusDetection *const *detections, gsize n)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_results_unref);
  g_autofree AusVisitSite *sites = g_new0 (AusVisitSite, n);

  for (gsize i = 0; i < n; i++) {
    AusAnalysisOptions options = { AUS_GROUP_BIT (AUS_GROUP_SOUNDS), AUS_SETTINGS_DEFAULT,
                                   detections[i] };

    g_ptr_array_add (
        all, aus_analyze_channel (detections[i]->hearing->signal, NULL, &options, NULL, NULL));
    sites[i].results = all->pdata[i];
  }
  return aus_visit_judge (sites, n).outcome == AUS_VISIT_ABNORMAL;
}

gsize
engine_crackles (const float *samples, gsize n, double start_s, double end_s, Row *rows)
{
  g_autoptr (AusSignal) signal =
      aus_signal_new_take (g_memdup2 (samples, n * sizeof (float)), n, AUS_ANALYSIS_RATE_HZ);
  g_autoptr (AusLabels) run = aus_labels_new ();
  AusLabels *labels = aus_labels_new ();

  aus_labels_add (run, &(AusLabel){ start_s, end_s, AUS_LABEL_CRACKLE });

  g_autoptr (GArray) crackles = aus_crackles_list (signal, NULL, run, NULL);

  for (guint i = 0; i < crackles->len; i++) {
    const AusCrackle *it = &g_array_index (crackles, AusCrackle, i);

    aus_labels_add (
        labels, &(AusLabel){ it->fit.time_s, it->fit.time_s + it->fit.two_cd_ms / 1000, it->kind });
  }
  return write_rows (labels, rows);
}
