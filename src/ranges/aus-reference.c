#include "aus-reference.h"

#include "aus-catalog.h"
#include "aus-norms.h"
#include "aus-range-set.h"
#include "aus-text.h"
#include "aus-words.h"

/* The mode that filters least stands in for one that is not known. */
#define WIDEST_MODE "extended"

struct _AusReferences {
  GPtrArray *local; /* of AusRangeSet */
};

AusReferences *
aus_references_new_take (GPtrArray *local)
{
  AusReferences *references = g_atomic_rc_box_new (AusReferences);

  references->local = local;
  /* Parsed here, so that no lookup waits for it. */
  aus_range_sets_get_bundled ();
  return references;
}

AusReferences *
aus_references_ref (const AusReferences *references)
{
  return g_atomic_rc_box_acquire ((AusReferences *) references);
}

static void
clear_references (gpointer references)
{
  g_ptr_array_unref (((AusReferences *) references)->local);
}

void
aus_references_unref (AusReferences *references)
{
  g_atomic_rc_box_release_full (references, clear_references);
}

static const char *
or_empty (const char *text)
{
  return text != NULL ? text : "";
}

static const char *
or_null (const char *text)
{
  return *text != '\0' ? text : NULL;
}

static gboolean
has_device (const AusRangeSet *set, const AusReferenceQuery *query)
{
  return aus_words_same_but_case (set->device, or_empty (query->device)) &&
         aus_words_same_but_case (set->filter_mode, or_empty (query->filter_mode));
}

/* Higher is better, and 0 does not fit. The narrowest span that holds the age is best. A span that
 * ends among adults serves other adults, and someone of unknown age is taken for one. */
static double
rate_ages (const AusRangeSet *set, double age)
{
  double span = set->to_age - set->from_age;

  if (age >= set->from_age && age < set->to_age)
    return 2 + 1 / (1 + span);
  if (isnan (span))
    return 1;
  if (!(age < AUS_ADULT_YEARS) && set->to_age > 2 * AUS_ADULT_YEARS)
    return 2 - 1 / (1 + span);
  return 0;
}

typedef enum {
  SAME_DEVICE_AND_AGE,
  SAME_DEVICE,
  SAME_AGE,
} Demand;

static const AusRangeSet *
find_set (const GPtrArray *sets, const char *key, const AusReferenceQuery *query, Demand demand)
{
  const AusRangeSet *best = NULL;
  double best_score = 0;

  for (guint i = 0; i < sets->len; i++) {
    const AusRangeSet *set = g_ptr_array_index (sets, i);
    const AusRange *range = g_hash_table_lookup (set->ranges, key);
    double score = rate_ages (set, query->age_years);

    if (range == NULL || (demand != SAME_AGE && !has_device (set, query)))
      continue;
    if (demand == SAME_DEVICE)
      score = range->n_patients;
    if (demand == SAME_AGE && score > 0) {
      /* A child is better compared with children than with a span that barely reaches them. */
      score += 8 * (query->age_years < AUS_ADULT_YEARS && set->to_age <= AUS_ADULT_YEARS + 1);
      score += aus_words_same_but_case (set->filter_mode, or_empty (query->filter_mode))
                   ? 4
                   : 2 * g_str_equal (set->filter_mode, WIDEST_MODE);
    }
    if (score > best_score) {
      best_score = score;
      best = set;
    }
  }
  return best;
}

static gboolean
take_set (const AusRangeSet *set, const AusIndex *index, const char *caveat,
          AusReference *reference)
{
  if (set == NULL)
    return FALSE;

  const AusRange *range = g_hash_table_lookup (set->ranges, index->key);
  if (caveat == NULL && *set->device == '\0')
    caveat = N_ ("No device is entered for these recordings, so values are not flagged.");
  *reference = (AusReference){
    .kind = *set->origin != '\0' ? AUS_REFERENCE_BUNDLED : AUS_REFERENCE_LOCAL,
    .low = range->low,
    .middle = range->middle,
    .high = range->high,
    .may_flag = caveat == NULL,
    .n_patients = range->n_patients,
    .from_age = set->from_age,
    .to_age = set->to_age,
    .key = index->key,
    .origin = or_null (set->origin),
    .device = or_null (set->device),
    .filter_mode = or_null (set->filter_mode),
    .by_sound = set->by_sound,
    .caveat = caveat,
  };
  return TRUE;
}

/* At rest, by the age from which they hold. Ellington et al. cover 2–59 months. */
static const struct {
  const char *key;
  double from_age, low, high;
} clinical[] = {
  { "respiratory_rate", 13, 12, 20 }, { "respiratory_rate", 6, 18, 30 },
  { "respiratory_rate", 4, 22, 34 },  { "respiratory_rate", 0, 30, 60 },
  { "heart_rate", 10, 60, 100 },      { "heart_rate", 2, 60, 140 },
  { "heart_rate", 0, 85, 205 },
};

static gboolean
take_vital (const AusIndex *index, const AusReferenceQuery *query, AusReference *reference)
{
  AusChild child = { query->age_years, query->height_cm, query->weight_kg };
  AusNorm norm;

  if (aus_norms_lookup (index->key, &child, &norm) && norm.use == AUS_RANGE_FLAG) {
    *reference = isnan (norm.predicted)
                     ? (AusReference){ AUS_REFERENCE_CHILD, norm.low, norm.mean, norm.high, TRUE }
                     : (AusReference){ AUS_REFERENCE_CHILD, norm.predicted_low, norm.predicted,
                                       norm.predicted_high, TRUE };
    return TRUE;
  }
  for (guint i = 0; i < G_N_ELEMENTS (clinical); i++) {
    if (g_str_equal (clinical[i].key, index->key) && !(child.age_years < clinical[i].from_age)) {
      *reference = (AusReference){ AUS_REFERENCE_CLINICAL, clinical[i].low, NAN, clinical[i].high,
                                   !isnan (child.age_years) };
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean
take_published (const AusIndex *index, AusReference *reference)
{
  const AusPublishedRange *range = &index->published;

  if (range->use != AUS_RANGE_DRAW)
    return FALSE;
  *reference = (AusReference){
    .kind = AUS_REFERENCE_PUBLISHED,
    .low = range->low,
    .middle = range->centre,
    .high = range->high,
    .from_age = range->cohort->min_age_years,
    .to_age = range->cohort->max_age_years,
    .key = index->key,
    .origin = index->source != NULL ? index->source->brief : NULL,
    .device = range->cohort->device,
  };
  return TRUE;
}

AusReferenceQuery
aus_reference_query_of (const AusPatient *patient, const AusSession *session,
                        const AusRecording *recording)
{
  return (AusReferenceQuery){ recording->device, recording->filter_mode,
                              aus_session_get_measure (session, patient, AUS_MEASURE_AGE),
                              session->measures[AUS_MEASURE_HEIGHT],
                              session->measures[AUS_MEASURE_WEIGHT] };
}

gboolean
aus_references_lookup (const AusReferences *references, const char *key,
                       const AusReferenceQuery *query, AusReference *reference)
{
  const AusIndex *index = aus_catalog_lookup (key);

  if (index != NULL && take_vital (index, query, reference))
    return TRUE;
  if (index == NULL || references == NULL)
    return FALSE;

  const GPtrArray *local = references->local, *bundled = aus_range_sets_get_bundled ();
  const char *other_age = N_ ("The patient is not known to be of these ages, so values are not "
                              "flagged.");
  const char *other_device = N_ ("The recording is not known to be from this device and mode, so "
                                 "values are not flagged.");

  return take_set (find_set (local, key, query, SAME_DEVICE_AND_AGE), index, NULL, reference) ||
         take_set (find_set (bundled, key, query, SAME_DEVICE_AND_AGE), index, NULL, reference) ||
         take_set (find_set (local, key, query, SAME_DEVICE), index, other_age, reference) ||
         take_set (find_set (bundled, key, query, SAME_DEVICE), index, other_age, reference) ||
         take_set (find_set (bundled, key, query, SAME_AGE), index, other_device, reference) ||
         take_published (index, reference);
}

int
aus_reference_flag (const AusReference *reference, double value)
{
  /* The bundled limits are rounded; a value on the limit is inside. */
  double slack = 1e-6 * fabs (value);

  if (!reference->may_flag)
    return 0;
  return (value > reference->high + slack) - (value < reference->low - slack);
}

static char *
dup_published_source (const AusReference *reference)
{
  const AusIndex *index = aus_catalog_lookup (reference->key);
  const char *statistic = aus_translate (index->published.cohort->statistic);
  const char *population = aus_translate (index->published.cohort->population);

  return g_strdup_printf (
      /* Translators: a paper, a statistic such as "interquartile range", people and a device. */
      _ ("Published by %s: %s of %s; %s. It is context only, so values are not flagged."),
      or_empty (reference->origin), statistic, population,
      or_empty (aus_translate (reference->device)));
}

char *
aus_reference_dup_source (const AusReference *reference)
{
  if (reference->kind == AUS_REFERENCE_PUBLISHED)
    return dup_published_source (reference);
  if (reference->kind == AUS_REFERENCE_CHILD)
    return g_strdup (_ ("Healthy children of 2–59 months (Ellington et al. 2014), for this age, "
                        "height and weight where all are known."));
  if (reference->kind == AUS_REFERENCE_CLINICAL)
    return g_strdup (reference->may_flag
                         ? _ ("Vital signs: the usual clinical range at rest for this age.")
                         : _ ("Vital signs: the usual clinical range for adults at rest. The age "
                              "is not known, so values are not flagged."));

  g_autofree char *people = aus_range_dup_people (reference->n_patients, reference->by_sound);
  g_autofree char *ages = aus_range_dup_ages (reference->from_age, reference->to_age);
  g_autofree char *device =
      aus_range_dup_device (or_empty (reference->device), or_empty (reference->filter_mode));
  g_autofree char *source =
      /* Translators: a data set, "23 healthy patients", their ages and a device. */
      g_strdup_printf (_ ("%s: 5th to 95th percentile of %s (%s); %s."),
                       reference->origin != NULL ? reference->origin : _ ("This library"), people,
                       ages, device);

  return g_strjoin (" ", source, aus_translate (reference->caveat), NULL);
}

gboolean
aus_diagnosis_is_healthy (const char *diagnosis)
{
  /* Fixed, so that a library gives the same ranges in every language of the desktop. */
  static const char words[] =
      "healthy normal control controls healthycontrol healthycontrols sano sana sanos controlsano "
      "saglikli kontrol sagliklikontrol gesund kontrolle sain saudavel 健康 正常";

  /* "healthy?" is a doubt. */
  if (diagnosis == NULL || strchr (diagnosis, '?') != NULL)
    return FALSE;

  g_autofree char *word = aus_words_squeeze (diagnosis);
  return *word != '\0' && aus_words_include (words, word);
}
