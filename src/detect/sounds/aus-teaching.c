#include "aus-teaching.h"

#include "aus-pupil.h"
#include "aus-vector.h"

#define N_FOLDS 5
/* Of either class. */
#define LEAST_SPANS 20
#define LEAST_RECORDINGS 10
#define LEAST_PATIENTS 3
#define LEAST_GAIN 0.02
#define N_RESAMPLES 400
#define SOFTNESS 0.35 /* in log-odds: a threshold is not to hang on single cases */

typedef struct {
  guint patient; /* from 0 */
  gboolean abnormal;
  double evidence[2]; /* before and after */
  gboolean said[2];
} Outcome;

static const double weights_of_misses[] = {
  [AUS_BALANCE_EVEN] = 0.5, [AUS_BALANCE_FEWER_MISSES] = 0.65, [AUS_BALANCE_FEWER_ALARMS] = 0.33
};

/* Of the @outcomes outside @fold. */
static double
find_threshold (const GArray *outcomes, guint fold, double weight)
{
  const Outcome *items = (Outcome *) outcomes->data;
  double counts[2] = { 0 }, best = -INFINITY, threshold = 0;

  for (guint i = 0; i < outcomes->len; i++)
    counts[items[i].abnormal] += items[i].patient % N_FOLDS != fold;
  for (int step = -160; step <= 160; step++) {
    double score = 0;

    for (guint i = 0; i < outcomes->len; i++)
      if (items[i].patient % N_FOLDS != fold)
        score += aus_sound_probability ((items[i].evidence[1] - step / 20.0) / SOFTNESS) *
                 (items[i].abnormal ? weight : weight - 1) / counts[items[i].abnormal];
    if (score > best) {
      best = score;
      threshold = step / 20.0;
    }
  }
  return threshold;
}

/* The interval comes from resampling patients. */
static AusTeachingShare
measure (const GArray *outcomes, guint n_patients, gboolean abnormal, guint stage)
{
  g_autofree double *all = g_new0 (double, n_patients), *right = g_new0 (double, n_patients);
  g_autoptr (GRand) random = g_rand_new_with_seed (0);
  double shares[N_RESAMPLES];
  guint n = 0;

  for (const Outcome *it = (Outcome *) outcomes->data;
       it < (Outcome *) outcomes->data + outcomes->len; it++) {
    all[it->patient] += it->abnormal == abnormal;
    right[it->patient] += it->abnormal == abnormal && it->said[stage] == abnormal;
  }
  for (guint i = 0; i < N_RESAMPLES; i++) {
    double sums[2] = { 0 };

    for (guint j = 0; j < n_patients; j++) {
      gint32 drawn = g_rand_int_range (random, 0, (gint32) n_patients);

      sums[0] += right[drawn];
      sums[1] += all[drawn];
    }
    if (sums[1] > 0)
      shares[n++] = sums[0] / sums[1];
  }
  return (AusTeachingShare){ aus_vector_mean (right, n_patients) /
                                 aus_vector_mean (all, n_patients),
                             aus_vector_percentile (shares, n, 2.5),
                             aus_vector_percentile (shares, n, 97.5) };
}

/* Whether each class has @least cases, of enough patients. */
static gboolean
count (const GArray *outcomes, guint n_patients, guint least, AusTeachingTrial *trial)
{
  g_autofree guint8 *seen = g_new0 (guint8, (gsize) 2 * n_patients);
  guint n_people[2] = { 0 };
  AusTeachingShare none = { NAN, NAN, NAN };

  *trial = (AusTeachingTrial){ 0, 0, { none, none }, { none, none } };
  for (const Outcome *it = (Outcome *) outcomes->data;
       it < (Outcome *) outcomes->data + outcomes->len; it++) {
    trial->n_abnormal += it->abnormal;
    trial->n_normal += !it->abnormal;
    n_people[it->abnormal] += !seen[2 * it->patient + it->abnormal];
    seen[2 * it->patient + it->abnormal] = TRUE;
  }
  return MIN (trial->n_abnormal, trial->n_normal) >= least &&
         MIN (n_people[0], n_people[1]) >= LEAST_PATIENTS;
}

/* Each fold is judged at a threshold from the others. Returns that from all. */
static double
run_trial (GArray *outcomes, guint n_patients, double bundled, double weight,
           AusTeachingTrial *trial)
{
  double thresholds[N_FOLDS + 1];

  for (guint fold = 0; fold <= N_FOLDS; fold++)
    thresholds[fold] = find_threshold (outcomes, fold, weight);
  for (Outcome *it = (Outcome *) outcomes->data; it < (Outcome *) outcomes->data + outcomes->len;
       it++) {
    it->said[0] = it->evidence[0] >= bundled;
    it->said[1] = it->evidence[1] >= thresholds[it->patient % N_FOLDS];
  }
  for (guint stage = 0; stage < 2; stage++) {
    trial->sensitivity[stage] = measure (outcomes, n_patients, TRUE, stage);
    trial->specificity[stage] = measure (outcomes, n_patients, FALSE, stage);
  }
  return thresholds[N_FOLDS];
}

/* Fills @outcomes, of spans and of recordings, with each fold's lesson (may be NULL). */
static void
examine (const GPtrArray *pupils, const guint *patients, const float *lessons, gsize size,
         GArray *outcomes[2])
{
  g_array_set_size (outcomes[0], 0);
  g_array_set_size (outcomes[1], 0);
  for (guint p = 0; p < pupils->len; p++) {
    const AusPupil *pupil = pupils->pdata[p];
    g_autofree AusEvidence *before = g_new (AusEvidence, pupil->cases->len),
                           *after = g_new (AusEvidence, pupil->cases->len);

    aus_pupil_weigh (pupil, NULL, before);
    aus_pupil_weigh (pupil, lessons != NULL ? lessons + patients[p] % N_FOLDS * size : NULL, after);
    for (guint i = 0; i < pupil->cases->len; i++) {
      const AusPupilCase *it = &g_array_index (pupil->cases, AusPupilCase, i);

      g_array_append_vals (
          outcomes[it->whole],
          &(Outcome){ patients[p],
                      aus_case_is_abnormal (it),
                      { aus_evidence_sum (before[i]), aus_evidence_sum (after[i]) } },
          1);
    }
  }
}

static guint *
number_patients (const GPtrArray *pupils, guint *n)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (g_int64_hash, g_int64_equal);
  guint *patients = g_new (guint, pupils->len);

  for (guint p = 0; p < pupils->len; p++) {
    gint64 *patient = &((AusPupil *) pupils->pdata[p])->patient;

    if (!g_hash_table_contains (numbers, patient))
      g_hash_table_insert (numbers, patient, GUINT_TO_POINTER (g_hash_table_size (numbers)));
    patients[p] = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, patient));
  }
  *n = g_hash_table_size (numbers);
  return patients;
}

static double
get_gain (const AusTeachingTrial *trial, double weight)
{
  return weight * (trial->sensitivity[1].value - trial->sensitivity[0].value) +
         (1 - weight) * (trial->specificity[1].value - trial->specificity[0].value);
}

GKeyFile *
aus_teach (const GPtrArray *pupils, AusBalance balance, AusTeaching *teaching,
           const AusProgress *progress, GError **error)
{
  const AusDetector *bundled = aus_detector_get_bundled ();
  gsize size = (gsize) AUS_N_FAMILIES * (aus_net_get_n_traits (bundled->sounds) + 1);
  g_autoptr (GArray) spans = g_array_new (FALSE, FALSE, sizeof (Outcome)),
                     wholes = g_array_new (FALSE, FALSE, sizeof (Outcome));
  g_autofree guint *patients = number_patients (pupils, &teaching->n_patients);
  g_autofree float *lessons = g_new (float, (N_FOLDS + 1) * size);
  g_autofree guint8 *chosen = g_new (guint8, pupils->len);
  double weight = weights_of_misses[balance];
  AusThresholds thresholds;

  teaching->n_recordings = pupils->len;
  examine (pupils, patients, NULL, size, (GArray *[]){ spans, wholes });
  if (!count (spans, teaching->n_patients, LEAST_SPANS, &teaching->spans) ||
      teaching->n_patients < N_FOLDS) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                 _ ("There are too few cases. With wheeze or crackles: %u; without: %u; patients: "
                    "%u. Teaching needs %d of each, from %d patients each and %d in all. Accept or "
                    "reject suggestions, and mark recordings as done."),
                 teaching->spans.n_abnormal, teaching->spans.n_normal, teaching->n_patients,
                 LEAST_SPANS, LEAST_PATIENTS, N_FOLDS);
    return NULL;
  }
  for (guint fold = 0; fold <= N_FOLDS; fold++) {
    AusProgress part =
        aus_progress_part (progress, fold / (N_FOLDS + 1.0), (fold + 1) / (N_FOLDS + 1.0));

    for (guint p = 0; p < pupils->len; p++)
      chosen[p] = patients[p] % N_FOLDS != fold;
    if (!aus_lesson_learn (lessons + fold * size, pupils, chosen, &part, error))
      return NULL;
  }
  examine (pupils, patients, lessons, size, (GArray *[]){ spans, wholes });
  thresholds.span =
      run_trial (spans, teaching->n_patients, bundled->thresholds.span, weight, &teaching->spans);
  /* Without whole recordings to go by, their threshold moves as that of spans did. */
  thresholds.recording =
      count (wholes, teaching->n_patients, LEAST_RECORDINGS, &teaching->recordings)
          ? run_trial (wholes, teaching->n_patients, bundled->thresholds.recording, weight,
                       &teaching->recordings)
          : bundled->thresholds.recording +
                (thresholds.span - bundled->thresholds.span) / (1 + AUS_CONTEXT_WEIGHT);

  double of_spans = get_gain (&teaching->spans, weight),
         of_recordings = get_gain (&teaching->recordings, weight);

  teaching->gains =
      (isnan (of_recordings) ? of_spans : (of_spans + of_recordings) / 2) >= LEAST_GAIN &&
      fmin (of_spans, of_recordings) > -LEAST_GAIN;
  return aus_detector_file_new (lessons + N_FOLDS * size, thresholds);
}
