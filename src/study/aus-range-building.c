#include "aus-range-building.h"

#include "aus-catalog.h"
#include "aus-cohort.h"
#include "aus-columns.h"

static const double age_bands[][2] = {
  { 0, 3 },
  { 3, 6 },
  { 6, 10 },
  { 10, 18 },
  { 18, 40 },
  { 40, 65 },
  { 65, 130 },
  { 0, 6 },
  { 0, AUS_ADULT_YEARS },
  { AUS_ADULT_YEARS, 130 },
};

typedef struct {
  double value, weight;
  int patient;
} Weighted;

static int
compare_weighted (const void *first, const void *second)
{
  const Weighted *a = first, *b = second;
  return a->value != b->value ? (a->value < b->value ? -1 : 1) : a->patient - b->patient;
}

/* Each value stands at the middle of its weight. With equal weights this is Hazen's percentile. */
static double
weighted_percentile (const Weighted *sorted, guint n, double target)
{
  double position = sorted[0].weight / 2;

  for (guint i = 0; i + 1 < n; i++) {
    double step = (sorted[i].weight + sorted[i + 1].weight) / 2;

    if (target < position + step)
      return sorted[i].value +
             fmax (target - position, 0) / step * (sorted[i + 1].value - sorted[i].value);
    position += step;
  }
  return sorted[n - 1].value;
}

static AusRange
compute_range (const AusCohort *cohort, const gboolean *rows, int column)
{
  guint n_rows = aus_table_get_n_rows (cohort->recordings), n = 0;
  g_autofree Weighted *values = g_new (Weighted, n_rows + 1);
  g_autofree guint *counts = g_new0 (guint, cohort->n_patients_before + 1);
  AusRange range = { 0 };

  for (guint row = 0; row < n_rows; row++) {
    double value = rows[row] ? aus_column_get_number (cohort->recordings, row, column) : NAN;

    if (!isnan (value)) {
      values[n++] = (Weighted){ value, 1, cohort->patients[row] };
      range.n_patients += counts[cohort->patients[row]]++ == 0;
    }
  }
  if (range.n_patients < AUS_REFERENCE_MIN_PATIENTS)
    return range;
  for (guint i = 0; i < n; i++)
    values[i].weight = 1.0 / counts[values[i].patient] / range.n_patients;
  qsort (values, n, sizeof (Weighted), compare_weighted);
  range.low = weighted_percentile (values, n, 0.05);
  range.middle = weighted_percentile (values, n, 0.5);
  range.high = weighted_percentile (values, n, 0.95);
  return range;
}

/* Adds the set of the patients in a band of ages, or of all where @band is NULL. It is named by
 * the ages that it holds, which may be fewer than the band's. */
static void
add_set (GPtrArray *sets, const AusCohort *cohort, const double *band)
{
  const AusTable *table = cohort->recordings;
  g_autofree double *ages = aus_column_dup_numbers (table, "age");
  g_autofree gboolean *rows = g_new (gboolean, aus_table_get_n_rows (table) + 1);
  double youngest = NAN, oldest = NAN;
  guint n = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    rows[row] = band == NULL || (ages[row] >= band[0] && ages[row] < band[1]);
    n += rows[row];
    youngest = rows[row] ? fmin (youngest, ages[row]) : youngest;
    oldest = rows[row] ? fmax (oldest, ages[row]) : oldest;
  }
  if (n < AUS_REFERENCE_MIN_PATIENTS)
    return;

  AusRangeSet *set = aus_range_set_new (
      "", aus_column_get_text (table, 0, aus_table_find_column (table, "device")),
      aus_column_get_text (table, 0, aus_table_find_column (table, "filter_mode")),
      floor (youngest), floor (oldest) + 1);
  gboolean repeated = FALSE;

  for (guint i = 0; i < sets->len; i++) {
    const AusRangeSet *other = g_ptr_array_index (sets, i);
    repeated |= other->from_age == set->from_age && other->to_age == set->to_age;
  }
  for (guint i = 0; !repeated && i < aus_catalog_get_count (); i++) {
    const AusIndex *index = aus_catalog_get (i);
    int column = aus_table_find_column (table, index->key);

    if (column < 0 || index->flags & (AUS_INDEX_HIDDEN | AUS_INDEX_ONE_VISIT | AUS_INDEX_COUNT))
      continue;

    AusRange range = compute_range (cohort, rows, column);
    if (range.n_patients >= AUS_REFERENCE_MIN_PATIENTS)
      g_hash_table_insert (set->ranges, g_strdup (index->key), g_memdup2 (&range, sizeof range));
  }
  if (g_hash_table_size (set->ranges) > 0)
    g_ptr_array_add (sets, set);
  else
    aus_range_set_free (set);
}

/* The healthy patients on one of the @devices; -1 is those with none. */
static AusCohort *
new_healthy_cohort (const AusTable *recordings, const AusLevels *devices, int device)
{
  g_autoptr (AusLevels) diagnoses = aus_levels_new (recordings, "diagnosis");
  g_autoptr (AusCohortFilter) filter = aus_cohort_filter_new ();
  g_autofree gboolean *healthy = g_new0 (gboolean, diagnoses->n + 1);
  g_autofree gboolean *rows = g_new (gboolean, devices->n_rows + 1);
  int site = aus_table_find_column (recordings, "site");
  int twin = aus_table_find_column (recordings, AUS_TWIN_COLUMN);

  filter->worst_quality = AUS_QUALITY_FAIR;
  for (guint i = 0; i < diagnoses->n; i++)
    healthy[i + 1] = aus_diagnosis_is_healthy (diagnoses->keys[i]);
  for (guint row = 0; row < devices->n_rows; row++)
    rows[row] = devices->of_row[row] == device && healthy[diagnoses->of_row[row] + 1] &&
                !g_str_equal (aus_column_get_text (recordings, row, site), "trachea") &&
                isnan (aus_column_get_number (recordings, row, twin));

  g_autoptr (AusTable) table = aus_columns_select (recordings, NULL, rows);
  return aus_cohort_new (table, filter);
}

GPtrArray *
aus_range_sets_new (const AusTable *recordings)
{
  GPtrArray *sets = g_ptr_array_new_with_free_func (aus_range_set_free);
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (recordings);

  for (int device = -1; device < (int) devices->n; device++) {
    g_autoptr (AusCohort) cohort = new_healthy_cohort (recordings, devices, device);
    GPtrArray *of_device = g_ptr_array_new_with_free_func (aus_range_set_free);

    add_set (of_device, cohort, NULL);
    for (guint i = 0; i < G_N_ELEMENTS (age_bands); i++)
      add_set (of_device, cohort, age_bands[i]);
    g_ptr_array_extend_and_steal (sets, of_device);
  }
  return sets;
}

AusResultTable *
aus_range_sets_dup_census (const AusTable *recordings)
{
  AusResultTable *table = aus_result_table_new ();
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (recordings);

  AUS_ADD_COLUMNS (table, { "device", _ ("Device") },
                   { "patients", _ ("Healthy patients"), AUS_CELL_COUNT },
                   { "recordings", _ ("Recordings"), AUS_CELL_COUNT },
                   { "lacking", _ ("Patients still needed"), AUS_CELL_COUNT });
  for (int device = -1; device < (int) devices->n; device++) {
    g_autoptr (AusCohort) cohort = new_healthy_cohort (recordings, devices, device);

    if (device >= 0 || cohort->n_patients > 0)
      AUS_ADD_CELLS (table,
                     { device >= 0 ? devices->keys[device] : NULL,
                       device >= 0 ? devices->names[device] : _ ("Not known") },
                     AUS_NUMBER (cohort->n_patients),
                     AUS_NUMBER (aus_table_get_n_rows (cohort->recordings)),
                     AUS_NUMBER (MAX (AUS_REFERENCE_MIN_PATIENTS - (int) cohort->n_patients, 0)));
  }
  return table;
}
