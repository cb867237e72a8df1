#include "aus-equalizing.h"

#include "aus-columns.h"
#include "aus-filtered-rows.h"
#include "aus-reference.h"
#include "aus-sample.h"
#include "aus-words.h"

/* People are comparable whose ages differ by at most this share of the older's, or these years. */
#define AGE_SHARE 0.25
#define AGE_YEARS 2.0
#define WHOLE 2

enum {
  FROM,
  TO,
  N_SIDES
};

typedef struct {
  GArray *rows[N_SIDES];    /* of the cohort's recordings */
  double *spectra[N_SIDES]; /* their means; NULL without any */
  double age;
  guint half;
} Person;

typedef struct {
  const AusTable *table;
  GPtrArray *people;
  gboolean paired;
  double gains[WHOLE + 1][AUS_EQUALIZER_BINS]; /* fitted without each half, and on all */
} Fit;

static void
person_free (gpointer data)
{
  Person *person = data;

  for (int side = 0; side < N_SIDES; side++) {
    g_array_unref (person->rows[side]);
    g_free (person->spectra[side]);
  }
  g_free (person);
}

/* Calibration may rest on people outside the cohort, but on none that the user doubted. */
static AusCohort *
dup_usable (const AusTable *table, const AusCohortFilter *own, gboolean pooled)
{
  g_autoptr (AusCohortFilter) filter = aus_cohort_filter_new (),
                              copy = aus_cohort_filter_copy (own);

  g_ptr_array_extend_and_steal (filter->omissions, g_ptr_array_ref (copy->omissions));
  if (pooled)
    g_ptr_array_extend_and_steal (filter->pools, g_ptr_array_ref (copy->pools));
  filter->worst_quality = own->worst_quality;
  filter->provisional = own->provisional;
  filter->visit = AUS_VISIT_ALL;
  filter->unit = AUS_UNIT_RECORDING;
  return aus_cohort_new (table, filter);
}

/* The people with a row whose entry in @sides is not −1. */
static GPtrArray *
gather (const AusCohort *cohort, const int *sides)
{
  GPtrArray *people = g_ptr_array_new_with_free_func (person_free);
  g_autofree Person **of_patient = g_new0 (Person *, cohort->n_patients_before + 1);
  g_autofree double *ages = aus_column_dup_numbers (cohort->recordings, "age");

  for (guint row = 0; row < aus_table_get_n_rows (cohort->recordings); row++) {
    Person **person = &of_patient[cohort->patients[row]];
    if (sides[row] < 0)
      continue;
    if (*person == NULL) {
      *person = g_new (Person, 1);
      **person = (Person){ { g_array_new (FALSE, FALSE, sizeof (guint)),
                             g_array_new (FALSE, FALSE, sizeof (guint)) },
                           .age = ages[row] };
      g_ptr_array_add (people, *person);
    }
    g_array_append_val ((*person)->rows[sides[row]], row);
  }
  return people;
}

static guint
count_people (const GPtrArray *people, int side)
{
  guint n = 0;

  for (guint i = 0; i < people->len; i++)
    n += ((const Person *) people->pdata[i])->rows[side]->len > 0;
  return n;
}

/* Those with both devices at one site in one visit. */
static GPtrArray *
gather_pairs (const AusCohort *cohort, const int *sides)
{
  g_autoptr (AusLevels) places = aus_levels_new (cohort->recordings, "site");
  g_autofree double *sessions = aus_column_dup_numbers (cohort->recordings, "session_id");
  g_autofree gint64 *codes = g_new0 (gint64, places->n_rows + 1);
  g_autofree int *matched = g_new0 (int, places->n_rows + 1);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint row = 0; row < places->n_rows; row++) {
    codes[row] =
        ((gint64) sessions[row] * (places->n + 1) + places->of_row[row] + 1) * N_SIDES + sides[row];
    if (sides[row] >= 0)
      g_hash_table_add (seen, &codes[row]);
  }
  for (guint row = 0; row < places->n_rows; row++)
    matched[row] = sides[row] >= 0 && g_hash_table_contains (seen, &(gint64){ codes[row] ^ 1 })
                       ? sides[row]
                       : -1;
  return gather (cohort, matched);
}

static gboolean
has_peer (const GPtrArray *people, const Person *person)
{
  for (guint i = 0; i < people->len; i++) {
    const Person *other = people->pdata[i];
    gboolean opposite = (person->rows[FROM]->len > 0 && other->rows[TO]->len > 0) ||
                        (person->rows[TO]->len > 0 && other->rows[FROM]->len > 0);
    if (opposite && !(fabs (person->age - other->age) >
                      fmax (AGE_YEARS, AGE_SHARE * fmax (person->age, other->age))))
      return TRUE;
  }
  return FALSE;
}

/* Those of the @group (NULL: the healthy) who have someone of their age on the other device. */
static GPtrArray *
gather_peers (const AusCohort *cohort, const int *sides, const char *group)
{
  guint n = aus_table_get_n_rows (cohort->recordings);
  int diagnosis = aus_table_find_column (cohort->recordings, "diagnosis"),
      site = aus_table_find_column (cohort->recordings, "site");
  g_autofree int *chosen = g_new0 (int, n + 1);

  for (guint row = 0; row < n; row++) {
    const char *text = aus_column_get_text (cohort->recordings, row, diagnosis);
    gboolean belongs =
        group != NULL ? aus_words_same_but_case (text, group) : aus_diagnosis_is_healthy (text);
    chosen[row] =
        belongs && !g_str_equal (aus_column_get_text (cohort->recordings, row, site), "trachea")
            ? sides[row]
            : -1;
  }

  GPtrArray *people = gather (cohort, chosen);

  /* Where a device has nobody, the refusal should still tell how many the other has. */
  for (guint i = people->len;
       MIN (count_people (people, FROM), count_people (people, TO)) > 0 && i-- > 0;)
    if (!has_peer (people, people->pdata[i]))
      g_ptr_array_remove_index (people, i);
  return people;
}

/* The sides of the cohort's rows, or NULL where a device has none. */
static int *
dup_sides (const AusCohort *cohort, AusEqualizer *equalizer, GError **error)
{
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (cohort->recordings);
  int from = aus_levels_find (devices, equalizer->from),
      to = aus_levels_find (devices, equalizer->to);

  if (from < 0 || to < 0) {
    g_autofree char *known = g_strjoinv ("; ", devices->keys);
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                 _ ("No analysed recording was made with “%s”. The library has: %s"),
                 from < 0 ? equalizer->from : equalizer->to, known);
    return NULL;
  }

  int *sides = g_new0 (int, devices->n_rows + 1);

  for (guint row = 0; row < devices->n_rows; row++) {
    sides[row] = devices->of_row[row] == from ? FROM : devices->of_row[row] == to ? TO : -1;
    if (sides[row] == TO && equalizer->to_device == NULL) {
      equalizer->to_device = g_strdup (aus_column_get_text (
          cohort->recordings, row, aus_table_find_column (cohort->recordings, "device")));
      equalizer->to_mode = g_strdup (aus_column_get_text (
          cohort->recordings, row, aus_table_find_column (cohort->recordings, "filter_mode")));
    }
  }
  return sides;
}

static gboolean
choose_people (Fit *fit, const AusCohort *cohort, const char *group, AusEqualizer *equalizer,
               GError **error)
{
  g_autofree int *sides = dup_sides (cohort, equalizer, error);

  if (sides == NULL)
    return FALSE;

  g_autoptr (GPtrArray) pairs = gather_pairs (cohort, sides);
  guint turns[3] = { 0 };

  fit->paired = group == NULL && pairs->len >= AUS_EQUALIZER_MIN_PATIENTS;
  fit->people = fit->paired ? g_ptr_array_ref (pairs) : gather_peers (cohort, sides, group);
  equalizer->group = g_strdup (fit->paired ? "" : group != NULL ? group : "healthy");
  equalizer->n_from = count_people (fit->people, FROM);
  equalizer->n_to = count_people (fit->people, TO);
  if (MIN (equalizer->n_from, equalizer->n_to) < AUS_EQUALIZER_MIN_PATIENTS) {
    g_set_error (
        error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
        _ ("The device cannot be told apart from the group here, so an equaliser would remove "
           "disease too. It needs %d patients recorded with both at one site and visit (found: "
           "%u), or as many of like ages with the diagnosis “%s” on each (found: %u and %u)."),
        AUS_EQUALIZER_MIN_PATIENTS, pairs->len, group != NULL ? group : _ ("healthy"),
        equalizer->n_from, equalizer->n_to);
    return FALSE;
  }
  /* Those with one device, the other, or both are each dealt in turn. */
  for (guint i = 0; i < fit->people->len; i++) {
    Person *person = fit->people->pdata[i];
    guint kind = person->rows[FROM]->len == 0 ? 0 : person->rows[TO]->len == 0 ? 1 : 2;
    person->half = (turns[kind]++ + (kind == 2)) % 2;
  }
  return TRUE;
}

/* The rows of one @side, person by person; with @filtered, each through the fit that left it out.
 */
static GArray *
dup_rows (const Fit *fit, int side, gboolean filtered)
{
  g_autofree gint64 *tags = aus_column_dup_tags (fit->table);
  GArray *rows = aus_filtered_rows_new ();

  for (guint i = 0; i < fit->people->len; i++) {
    const Person *person = fit->people->pdata[i];
    for (guint k = 0; k < person->rows[side]->len; k++) {
      guint row = g_array_index (person->rows[side], guint, k);
      g_array_append_vals (rows,
                           &(AusFilteredRow){ row, tags[row],
                                              filtered ? AUS_ASK_RESULTS : AUS_ASK_SPECTRUM,
                                              filtered ? fit->gains[person->half] : NULL },
                           1);
    }
  }
  return rows;
}

static gboolean
measure_spectra (Fit *fit, AusLibrary *library, int side, AusProgress progress, GError **error)
{
  g_autoptr (GArray) rows = dup_rows (fit, side, FALSE);

  if (!aus_filtered_rows_measure (library, rows, 0, &progress, error))
    return FALSE;
  for (guint i = 0, next = 0; i < fit->people->len; i++) {
    Person *person = fit->people->pdata[i];
    for (guint k = 0, n = 0; k < person->rows[side]->len; k++) {
      const double *spectrum = g_array_index (rows, AusFilteredRow, next++).spectrum_db;
      if (spectrum != NULL && n++ == 0)
        person->spectra[side] = g_new0 (double, AUS_EQUALIZER_BINS);
      for (guint bin = 0; spectrum != NULL && bin < AUS_EQUALIZER_BINS; bin++)
        person->spectra[side][bin] += (spectrum[bin] - person->spectra[side][bin]) / n;
    }
  }
  return TRUE;
}

/* The target less the source, from a value of each for each person, which it spoils. */
static double
find_difference (const Fit *fit, double *from, const double *to, gboolean absolute)
{
  guint n = fit->people->len;

  for (guint i = 0; fit->paired && i < n; i++)
    from[i] = absolute ? fabs (to[i] - from[i]) : to[i] - from[i];

  double median = aus_sample_summarize (from, n).median;
  double difference = fit->paired ? median : aus_sample_summarize (to, n).median - median;

  return absolute ? fabs (difference) : difference;
}

static gboolean
fit_gains (Fit *fit, guint without, GError **error)
{
  g_autofree double *from = g_new (double, fit->people->len),
                    *to = g_new (double, fit->people->len);

  for (guint bin = 0; bin < AUS_EQUALIZER_BINS; bin++) {
    for (guint i = 0; i < fit->people->len; i++) {
      const Person *person = fit->people->pdata[i];
      from[i] = person->half != without && person->spectra[FROM] != NULL
                    ? person->spectra[FROM][bin]
                    : NAN;
      to[i] =
          person->half != without && person->spectra[TO] != NULL ? person->spectra[TO][bin] : NAN;
    }
    fit->gains[without][bin] = find_difference (fit, from, to, FALSE);
    if (isnan (fit->gains[without][bin])) {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                           _ ("Too few of the sounds could be read to fit an equaliser"));
      return FALSE;
    }
  }
  aus_equalizer_settle (fit->gains[without]);
  return TRUE;
}

/* The median of each person's rows on one @side, from a value for each row. */
static double *
dup_medians (const Fit *fit, int side, const double *values)
{
  double *medians = g_new (double, fit->people->len);
  g_autofree double *own = g_new (double, aus_table_get_n_rows (fit->table) + 1);

  for (guint i = 0; i < fit->people->len; i++) {
    const GArray *rows = ((const Person *) fit->people->pdata[i])->rows[side];
    for (guint k = 0; k < rows->len; k++)
      own[k] = values[g_array_index (rows, guint, k)];
    medians[i] = aus_sample_summarize (own, rows->len).median;
  }
  return medians;
}

/* Each half is measured alone: pooled, the errors of the two fits would cancel. */
static double
measure_gap (const Fit *fit, const double *sources, const double *targets)
{
  g_autofree double *from = g_new (double, fit->people->len),
                    *to = g_new (double, fit->people->len);
  double sum = 0;

  for (guint half = 0; half < WHOLE; half++) {
    for (guint i = 0; i < fit->people->len; i++) {
      gboolean inside = ((const Person *) fit->people->pdata[i])->half == half;
      from[i] = inside ? sources[i] : NAN;
      to[i] = inside ? targets[i] : NAN;
    }
    sum += find_difference (fit, from, to, TRUE);
  }
  return sum / WHOLE;
}

static AusEqualizerGap
check (const Fit *fit, const GArray *filtered, const char *key)
{
  g_autofree double *values = aus_column_dup_numbers (fit->table, key);
  g_autofree double *before = dup_medians (fit, FROM, values),
                    *targets = dup_medians (fit, TO, values);

  for (guint i = 0; i < filtered->len; i++) {
    const AusFilteredRow *row = &g_array_index (filtered, AusFilteredRow, i);
    const AusValue *value = row->results != NULL ? aus_results_lookup (row->results, key) : NULL;
    values[row->row] = value != NULL && !isnan (values[row->row]) ? value->value : NAN;
  }

  g_autofree double *after = dup_medians (fit, FROM, values);
  AusEqualizerGap gap = { "", aus_sample_summarize (after, fit->people->len).n,
                          measure_gap (fit, before, targets), measure_gap (fit, after, targets),
                          aus_sample_summarize (targets, fit->people->len).sd };

  g_strlcpy (gap.key, key, sizeof gap.key);
  return gap;
}

/* The groups of the indices to check, or 0 where the settings will not do. */
static AusGroups
check_settings (const AusPart *part, GError **error)
{
  GStrv from = part->lists[AUS_LIST_FROM], to = part->lists[AUS_LIST_TO];
  AusGroups groups = 0;

  if (g_strv_length (from) != 1 || g_strv_length (to) != 1 ||
      aus_words_same_but_case (from[0], to[0]) ||
      g_strv_length (part->lists[AUS_LIST_GROUPS]) > 1) {
    g_set_error_literal (
        error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
        _ ("Choose two different devices or modes, and at most one diagnosis to fit on"));
    return 0;
  }
  for (char **key = part->lists[AUS_LIST_VALUES]; *key != NULL; key++) {
    const AusIndex *index = aus_catalog_lookup (*key);
    if (index == NULL || !(AUS_GROUP_BIT (index->group) & AUS_EQUALIZED_GROUPS)) {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                   _ ("“%s” is not an index that an equaliser changes"),
                   aus_column_get_name (*key));
      return 0;
    }
    groups |= AUS_GROUP_BIT (index->group);
  }
  if (groups == 0)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                         _ ("Choose at least one value to analyse"));
  return groups;
}

static void
fit_clear (Fit *fit)
{
  g_clear_pointer (&fit->people, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fit, fit_clear)

AusEqualizer *
aus_equalizer_fit (AusLibrary *library, const AusStudy *study, const AusTable *table,
                   const AusProgress *progress, GError **error)
{
  const AusPart *part = &study->parts[AUS_PART_EQUALIZE];
  const char *group = part->lists[AUS_LIST_GROUPS][0];
  AusGroups groups = check_settings (part, error);

  if (groups == 0)
    return NULL;

  g_autoptr (AusCohort) cohort = dup_usable (table, study->filter, group != NULL);
  g_autoptr (AusEqualizer) equalizer = aus_equalizer_new ();
  g_auto (Fit) fit = { cohort->recordings };
  AusProgress checking = aus_progress_part (progress, 0.3, 1);

  equalizer->from = g_strdup (part->lists[AUS_LIST_FROM][0]);
  equalizer->to = g_strdup (part->lists[AUS_LIST_TO][0]);
  if (!choose_people (&fit, cohort, group, equalizer, error) ||
      !measure_spectra (&fit, library, FROM, aus_progress_part (progress, 0, 0.15), error) ||
      !measure_spectra (&fit, library, TO, aus_progress_part (progress, 0.15, 0.3), error))
    return NULL;
  for (guint without = 0; without <= WHOLE; without++)
    if (!fit_gains (&fit, without, error))
      return NULL;
  memcpy (equalizer->gains_db, fit.gains[WHOLE], sizeof equalizer->gains_db);

  g_autoptr (GArray) filtered = dup_rows (&fit, FROM, TRUE);

  if (!aus_filtered_rows_measure (library, filtered, groups, &checking, error))
    return NULL;
  for (char **key = part->lists[AUS_LIST_VALUES]; *key != NULL; key++) {
    AusEqualizerGap gap = check (&fit, filtered, *key);
    g_array_append_val (equalizer->gaps, gap);
  }
  return g_steal_pointer (&equalizer);
}

void
aus_study_take_equalizer (AusStudy *study, AusEqualizer *equalizer)
{
  for (guint i = study->equalizers->len; i-- > 0;) {
    const AusEqualizer *old = study->equalizers->pdata[i];
    if (aus_words_same_but_case (old->from, equalizer->from) ||
        !aus_words_same_but_case (old->to, equalizer->to))
      g_ptr_array_remove_index (study->equalizers, i);
  }
  g_ptr_array_add (study->equalizers, equalizer);
  study->parts[AUS_PART_EQUALIZE].included = TRUE;
}
