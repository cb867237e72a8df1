#include "aus-cohort.h"

#include "aus-columns.h"
#include "aus-site.h"
#include "aus-words.h"

typedef struct {
  AusCohort *cohort;
  const AusTable *table;
  guint n_rows;
  gboolean *kept;
  int *patients;
  guint n_kept, n_patients_kept, n_recordings_kept;
} Selection;

static char *
join_device (const char *device, const char *mode)
{
  return g_strconcat (device, *device != '\0' && *mode != '\0' ? ", " : "", mode, NULL);
}

char *
aus_cohort_dup_device (const AusTable *table, guint row)
{
  return join_device (
      aus_column_get_text (table, row, aus_table_find_column (table, "device")),
      aus_column_get_text (table, row, aus_table_find_column (table, "filter_mode")));
}

AusLevels *
aus_cohort_dup_devices (const AusTable *table)
{
  g_autoptr (AusTable) names = aus_table_new ();
  int device = aus_table_find_column (table, "device");
  int mode = aus_table_find_column (table, "filter_mode");

  aus_table_add_column (names, "device");
  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    g_autofree char *name = join_device (aus_column_get_text (table, row, device),
                                         aus_column_get_text (table, row, mode));
    aus_table_set_text (names, aus_table_add_row (names), 0, name);
  }
  return aus_levels_new (names, "device");
}

/* Identifiers are compared exactly: "007" is not "7". Returns how many there are. */
static guint
number_patients (const AusTable *table, const char *name, int *patients)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  int column = name != NULL ? aus_table_find_column (table, name) : -1;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    char *identifier =
        column >= 0 ? aus_table_dup_string (table, row, column) : g_strdup_printf ("%u", row);
    int known = identifier != NULL ? GPOINTER_TO_INT (g_hash_table_lookup (seen, identifier)) : 0;

    if (identifier != NULL) {
      known = known > 0 ? known : (int) g_hash_table_size (seen) + 1;
      g_hash_table_insert (seen, identifier, GINT_TO_POINTER (known));
    }
    patients[row] = known - 1;
  }
  return g_hash_table_size (seen);
}

/* Records what the rule that has just run left out. @reason is translated. */
static void
end_step (Selection *selection, const char *key, const char *reason)
{
  AusCohort *cohort = selection->cohort;
  g_autofree gboolean *present = g_new0 (gboolean, cohort->n_patients_before + 1);
  guint n_rows = 0, n_patients = 0,
        n_recordings = aus_cohort_count_recordings (selection->table, selection->kept);

  for (guint row = 0; row < selection->n_rows; row++) {
    if (selection->kept[row]) {
      n_rows++;
      n_patients += !present[selection->patients[row]];
      present[selection->patients[row]] = TRUE;
    } else if (cohort->step_of_row[row] < 0) {
      cohort->step_of_row[row] = (int) cohort->steps->len;
    }
  }
  if (n_rows < selection->n_kept)
    g_array_append_vals (cohort->steps,
                         &(AusCohortStep){ g_strdup (key), g_strdup (reason),
                                           selection->n_recordings_kept - n_recordings,
                                           selection->n_patients_kept - n_patients },
                         1);
  selection->n_kept = n_rows;
  selection->n_recordings_kept = n_recordings;
  selection->n_patients_kept = n_patients;
}

static gboolean
is_listed (const char *text, GStrv list)
{
  return aus_list_has ((const char *const *) list, text);
}

static gboolean
is_listed_site (const char *text, GStrv list)
{
  AusSite site, listed;

  for (guint i = 0; aus_site_parse (text, &site) && list[i] != NULL; i++)
    if (aus_site_parse (list[i], &listed) && aus_site_equal (site, listed))
      return TRUE;
  return is_listed (text, list);
}

/* A list may name a value, or the pool that it is in. */
static void
keep_listed (Selection *selection, const char *name, GStrv list,
             gboolean (*matches) (const char *, GStrv), const char *reason)
{
  int column = aus_table_find_column (selection->table, name);

  for (guint row = 0; list != NULL && column >= 0 && row < selection->n_rows; row++) {
    g_autofree char *cell = aus_table_dup_string (selection->table, row, column);
    const char *text = cell != NULL ? cell : "";
    const AusPool *pool = aus_cohort_filter_find_pool (selection->cohort->filter, name, text);
    selection->kept[row] &= matches (text, list) || (pool != NULL && is_listed (pool->name, list));
  }
  end_step (selection, name, reason);
}

static void
keep_devices (Selection *selection, GStrv list)
{
  int device = aus_table_find_column (selection->table, "device");
  int mode = aus_table_find_column (selection->table, "filter_mode");

  for (guint row = 0; list != NULL && MAX (device, mode) >= 0 && row < selection->n_rows; row++) {
    g_autofree char *name = join_device (aus_column_get_text (selection->table, row, device),
                                         aus_column_get_text (selection->table, row, mode));
    selection->kept[row] &= is_listed (name, list);
  }
  end_step (selection, "device", _ ("Another device"));
}

static void
keep_ages (Selection *selection, double min, double max)
{
  int column = aus_table_find_column (selection->table, "age");

  for (guint row = 0; column >= 0 && row < selection->n_rows; row++) {
    double age = aus_column_get_number (selection->table, row, column);

    /* Someone is 60 until the 61st birthday. */
    selection->kept[row] &=
        (isnan (min) || age >= min) && (isnan (max) || age <= max || floor (age) == max);
  }
  end_step (selection, "age", _ ("Age outside the range, or not known"));
}

static void
keep_usable (Selection *selection, AusQuality worst)
{
  int excluded = aus_table_find_column (selection->table, "excluded");
  int quality = aus_table_find_column (selection->table, "quality");

  /* In a user's table, "excluded" may hold anything; a library's has "provisional" beside it. */
  if (aus_table_find_column (selection->table, "provisional") >= 0)
    for (guint row = 0; row < selection->n_rows; row++)
      selection->kept[row] &= *aus_column_get_text (selection->table, row, excluded) == '\0';
  end_step (selection, "excluded",
            AUS_UNIT_IS_SPAN (selection->cohort->filter->unit)
                ? _ ("Not labelled, not analysed yet, or excluded by the analysis")
                : _ ("Not analysed yet, or excluded by the analysis"));
  for (guint row = 0; worst != AUS_QUALITY_UNKNOWN && row < selection->n_rows; row++)
    selection->kept[row] &=
        aus_quality_from_key (aus_column_get_text (selection->table, row, quality)) <= worst;
  end_step (selection, "quality", _ ("Quality too low"));
}

static void
keep_criterion (Selection *selection, const AusCriterion *criterion)
{
  int column = aus_table_find_column (selection->table, criterion->column);
  g_autofree char *reason =
      g_strdup_printf (criterion->values != NULL ? _ ("Another value of “%s”")
                                                 : _ ("“%s” outside the range, or not known"),
                       aus_column_get_name (criterion->column));

  for (guint row = 0; criterion->values == NULL && column >= 0 && row < selection->n_rows; row++) {
    gboolean doubtful = !selection->cohort->filter->provisional &&
                        aus_column_is_provisional (selection->table, row, criterion->column);
    double value = doubtful ? NAN : aus_column_get_number (selection->table, row, column);

    selection->kept[row] &= (isnan (criterion->min) || value >= criterion->min) &&
                            (isnan (criterion->max) || value <= criterion->max);
  }
  keep_listed (selection, criterion->column, criterion->values, is_listed, reason);
}

static int
find_key_column (const AusOmission *omission, const AusCohortFilter *filter, const AusTable *table)
{
  const char *name = omission->whole_patient ? filter->patient_column : "recording";
  int column = aus_table_find_column (table, omission->whole_patient ? AUS_PATIENT_UUID_COLUMN
                                                                     : AUS_RECORDING_UUID_COLUMN);

  return column < 0 && name != NULL ? aus_table_find_column (table, name) : column;
}

int
aus_omission_find_row (const AusOmission *omission, const AusCohortFilter *filter,
                       const AusTable *table)
{
  int column = find_key_column (omission, filter, table);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    if (g_str_equal (aus_column_get_text (table, row, column), omission->key))
      return (int) row;
  return -1;
}

static void
omit_one (Selection *selection, const AusOmission *omission)
{
  int column = find_key_column (omission, selection->cohort->filter, selection->table);

  for (guint row = 0; row < selection->n_rows; row++)
    selection->kept[row] &=
        !g_str_equal (aus_column_get_text (selection->table, row, column), omission->key);
}

/* One step for each reason that the user gave. */
static void
omit (Selection *selection, const GPtrArray *omissions)
{
  g_autofree gboolean *done = g_new0 (gboolean, omissions->len + 1);

  for (guint i = 0; i < omissions->len; i++) {
    const char *reason = ((const AusOmission *) omissions->pdata[i])->reason;
    if (done[i])
      continue;
    for (guint k = i; k < omissions->len; k++) {
      if (aus_words_same_but_case (reason, ((const AusOmission *) omissions->pdata[k])->reason)) {
        omit_one (selection, omissions->pdata[k]);
        done[k] = TRUE;
      }
    }
    end_step (selection, "left-out", reason);
  }
}

static char *
dup_place (const Selection *selection, guint row)
{
  const AusTable *table = selection->table;

  return g_strdup_printf (
      "%s %g %s", aus_column_get_text (table, row, aus_table_find_column (table, "patient")),
      aus_column_get_number (table, row, aus_table_find_column (table, "session")),
      aus_column_get_text (table, row, aus_table_find_column (table, "site")));
}

/* Marks the @places of the rows of one sound, @rows, where several patients still have it. */
static void
doubt_twin (Selection *selection, const GArray *rows, GHashTable *places)
{
  int patient = aus_table_find_column (selection->table, "patient");
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (2, NULL, TRUE);

  for (guint i = 0; i < rows->len; i++) {
    const char *name =
        aus_column_get_text (selection->table, g_array_index (rows, guint, i), patient);
    if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
      g_ptr_array_add (names, (char *) name);
  }
  if (names->len < 2)
    return;
  for (guint i = 0; i < rows->len; i++)
    g_hash_table_add (places, dup_place (selection, g_array_index (rows, guint, i)));
  g_ptr_array_add (selection->cohort->twins, g_strjoinv (" = ", (GStrv) names->pdata));
}

/* The rest of that site in that visit goes too: it is often the same take in another mode. */
static void
omit_twins (Selection *selection)
{
  g_autoptr (AusLevels) sounds = aus_levels_new (selection->table, AUS_TWIN_COLUMN);
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GHashTable) places = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  while (lists->len < sounds->n)
    g_ptr_array_add (lists, g_array_new (FALSE, FALSE, sizeof (guint)));
  for (guint row = 0; row < selection->n_rows; row++)
    if (selection->kept[row] && sounds->of_row[row] >= 0)
      g_array_append_val (lists->pdata[sounds->of_row[row]], row);
  for (guint i = 0; i < lists->len; i++)
    doubt_twin (selection, lists->pdata[i], places);
  for (guint row = 0; g_hash_table_size (places) > 0 && row < selection->n_rows; row++) {
    g_autofree char *place = dup_place (selection, row);

    selection->kept[row] &= !g_hash_table_contains (places, place);
  }
  end_step (selection, "identical", _ ("The same sound under two patients"));
}

/* Numbers the owners of a choice: a patient, within each combination of those of @compared that
 * are among @telling. */
static int *
dup_owners (const Selection *selection, const char *const *compared, const char *const *telling)
{
  g_autoptr (GPtrArray) columns = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  int *owners = g_new0 (int, selection->n_rows + 1);

  for (guint i = 0; compared != NULL && compared[i] != NULL; i++)
    if (is_listed (compared[i], (GStrv) telling))
      g_ptr_array_add (columns, (char *) compared[i]);

  g_autoptr (AusLevels) levels =
      aus_levels_new_crossed (selection->table, (const char *const *) columns->pdata);
  for (guint row = 0; row < selection->n_rows; row++) {
    gpointer code = GSIZE_TO_POINTER ((gsize) (selection->patients[row] + 1) * (levels->n + 1) +
                                      levels->of_row[row] + 1);

    if (!g_hash_table_contains (seen, code))
      g_hash_table_insert (seen, code, GUINT_TO_POINTER (g_hash_table_size (seen)));
    owners[row] = GPOINTER_TO_INT (g_hash_table_lookup (seen, code));
  }
  return owners;
}

/* Of each owner's rows, keeps those with the highest score. */
static void
keep_best (Selection *selection, const int *owners, const double *scores)
{
  g_autofree double *best = g_new (double, selection->n_rows + 1);

  for (guint row = 0; row < selection->n_rows; row++)
    best[row] = -INFINITY;
  for (guint row = 0; row < selection->n_rows; row++)
    if (selection->kept[row])
      best[owners[row]] = fmax (best[owners[row]], scores[row]);
  for (guint row = 0; row < selection->n_rows; row++)
    selection->kept[row] &= scores[row] == best[owners[row]];
}

/* 2026-03-02T09:30 as 202603020930; 0 where there is none, and NAN for any other spelling. */
static double
date_as_number (const char *text)
{
  double number = 0;
  int digits = 0;

  if (*text != '\0' && (strlen (text) < 10 || text[4] != '-' || text[7] != '-'))
    return NAN;
  for (; *text != '\0' && digits < 12; text++) {
    if (g_ascii_isdigit (*text)) {
      number = 10 * number + g_ascii_digit_value (*text);
      digits++;
    }
  }
  return number * pow (10, 12 - digits);
}

static void
keep_one_visit (Selection *selection, AusVisit visit, const char *const *compared)
{
  static const char *const telling[] = { "bronchodilator", "date", "session", NULL };
  const AusTable *table = selection->table;
  int date = aus_table_find_column (table, "date");
  int stage = aus_table_find_column (table, "bronchodilator");
  int session = aus_table_find_column (table, "session");
  g_autofree int *owners = dup_owners (selection, compared, telling);
  g_autofree double *scores = g_new (double, selection->n_rows + 1);
  double direction = visit == AUS_VISIT_FIRST ? -1 : 1;
  gboolean dated = TRUE;

  /* On one day, the session after a bronchodilator is the later one. */
  for (guint row = 0; row < selection->n_rows; row++) {
    scores[row] =
        direction * (date_as_number (aus_column_get_text (table, row, date)) +
                     0.5 * g_str_equal (aus_column_get_text (table, row, stage), "after"));
    dated &= !isnan (scores[row]);
  }
  if (dated)
    keep_best (selection, owners, scores);
  for (guint row = 0; row < selection->n_rows; row++)
    scores[row] = direction * fmax (aus_column_get_number (table, row, session), 0);
  keep_best (selection, owners, scores);
  end_step (selection, "visit", _ ("Another visit of the same patient"));
}

/* Each patient keeps the device and mode that most patients of the cohort have. */
static void
keep_one_device (Selection *selection, const char *const *compared)
{
  static const char *const telling[] = { "device", "filter_mode", "bronchodilator",
                                         "date",   "session",     NULL };
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (selection->table);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autofree guint *n_patients = g_new0 (guint, devices->n + 1);
  g_autofree int *owners = dup_owners (selection, compared, telling);
  g_autofree double *scores = g_new (double, selection->n_rows + 1);

  for (guint row = 0; row < selection->n_rows; row++)
    if (selection->kept[row] && devices->of_row[row] >= 0)
      n_patients[devices->of_row[row]] +=
          g_hash_table_add (seen, GSIZE_TO_POINTER ((gsize) selection->patients[row] * devices->n +
                                                    devices->of_row[row] + 1));
  for (guint row = 0; row < selection->n_rows; row++) {
    int device = devices->of_row[row];

    scores[row] = device < 0 ? -1
                             : n_patients[device] +
                                   0.5 * g_str_has_suffix (devices->keys[device], AUS_USUAL_MODE) -
                                   0.25 * device / devices->n;
  }
  keep_best (selection, owners, scores);
  end_step (selection, "mode", _ ("Another device or mode of the same patient"));
}

static guint
clear_provisional (AusTable *table)
{
  int column = aus_table_find_column (table, "provisional");
  g_autoptr (GHashTable) positions = g_hash_table_new (g_str_hash, g_str_equal);
  guint cleared = 0;

  for (guint c = 0; c < aus_table_get_n_columns (table); c++)
    g_hash_table_insert (positions, (char *) aus_table_get_column_name (table, c),
                         GUINT_TO_POINTER (c + 1));
  for (guint row = 0; column >= 0 && row < aus_table_get_n_rows (table); row++) {
    g_auto (GStrv) keys = aus_column_dup_keys (table, row, column);

    for (guint i = 0; keys[i] != NULL; i++) {
      int position = GPOINTER_TO_INT (g_hash_table_lookup (positions, keys[i])) - 1;

      if (!isnan (aus_column_get_number (table, row, position))) {
        aus_table_set_number (table, row, position, NAN);
        cleared++;
      }
    }
  }
  return cleared;
}

static void
apply_rules (Selection *selection, const AusCohortFilter *filter, const char *const *compared)
{
  const char *stage[] = { filter->visit == AUS_VISIT_BEFORE ? "before" : "after", NULL };

  for (guint row = 0; row < selection->n_rows; row++)
    selection->kept[row] = selection->patients[row] >= 0;
  end_step (selection, "patient", _ ("No patient is named"));
  omit (selection, filter->omissions);
  keep_usable (selection, filter->worst_quality);
  omit_twins (selection);
  keep_listed (selection, "diagnosis", filter->diagnoses, is_listed, _ ("Another diagnosis"));
  keep_ages (selection, filter->min_age, filter->max_age);
  keep_listed (selection, "sex", filter->sexes, is_listed, _ ("Another sex"));
  keep_devices (selection, filter->devices);
  keep_listed (selection, "site", filter->sites, is_listed_site, _ ("Another site"));
  for (guint i = 0; i < filter->criteria->len; i++)
    keep_criterion (selection, filter->criteria->pdata[i]);
  if (filter->visit == AUS_VISIT_BEFORE || filter->visit == AUS_VISIT_AFTER)
    keep_listed (selection, "bronchodilator", (GStrv) stage, is_listed,
                 _ ("Another bronchodilator stage"));
  if (filter->patient_column != NULL && filter->visit != AUS_VISIT_ALL)
    keep_one_visit (selection, filter->visit, compared);
  if (filter->patient_column != NULL && filter->unit != AUS_UNIT_RECORDING)
    keep_one_device (selection, compared);
}

/* Renames the values of the column @name that are in pools, and notes the pools' order beside them.
 */
static void
apply_pools (AusTable *table, const AusCohortFilter *filter, const char *name)
{
  g_autofree char *order_name = g_strconcat (AUS_ORDER_PREFIX, name, NULL);
  int column = aus_table_find_column (table, name);

  if (column < 0 || aus_table_find_column (table, order_name) >= 0)
    return;

  guint order = aus_table_add_column (table, order_name), position;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    g_autofree char *text = aus_table_dup_string (table, row, column);
    const AusPool *pool = aus_cohort_filter_find_pool (filter, name, text != NULL ? text : "");
    if (pool != NULL && g_ptr_array_find (filter->pools, pool, &position)) {
      aus_table_set_text (table, row, column, pool->name);
      aus_table_set_number (table, row, order, position);
    }
  }
}

static void
clear_step (gpointer data)
{
  g_free (((AusCohortStep *) data)->key);
  g_free (((AusCohortStep *) data)->reason);
}

AusCohort *
aus_cohort_new_comparing (const AusTable *table, const AusCohortFilter *filter,
                          const char *const *columns)
{
  AusCohort *cohort = g_new0 (AusCohort, 1);
  guint n_rows = aus_table_get_n_rows (table);
  g_autofree gboolean *kept = g_new (gboolean, n_rows + 1);

  cohort->filter = aus_cohort_filter_copy (filter);
  cohort->steps = g_array_new (FALSE, FALSE, sizeof (AusCohortStep));
  cohort->patients = g_new0 (int, n_rows + 1);
  cohort->step_of_row = g_new (int, n_rows + 1);
  cohort->twins = g_ptr_array_new_with_free_func (g_free);
  g_array_set_clear_func (cohort->steps, clear_step);
  for (guint row = 0; row < n_rows; row++)
    cohort->step_of_row[row] = -1;
  cohort->n_recordings_before = aus_cohort_count_recordings (table, NULL);
  cohort->n_patients_before = number_patients (table, filter->patient_column, cohort->patients);

  Selection selection = { cohort,
                          table,
                          n_rows,
                          kept,
                          cohort->patients,
                          n_rows,
                          cohort->n_patients_before,
                          cohort->n_recordings_before };
  apply_rules (&selection, filter, columns);
  cohort->n_patients = selection.n_patients_kept;
  cohort->recordings = aus_columns_select (table, NULL, kept);
  for (guint row = 0, n = 0; row < n_rows; row++)
    if (kept[row])
      cohort->patients[n++] = cohort->patients[row];
  for (guint i = 0; i < filter->pools->len; i++)
    apply_pools (cohort->recordings, filter, ((const AusPool *) filter->pools->pdata[i])->column);
  if (!filter->provisional)
    cohort->n_provisional = clear_provisional (cohort->recordings);
  return cohort;
}

AusCohort *
aus_cohort_new (const AusTable *table, const AusCohortFilter *filter)
{
  return aus_cohort_new_comparing (table, filter, NULL);
}

void
aus_cohort_free (AusCohort *cohort)
{
  aus_table_unref (cohort->recordings);
  g_array_unref (cohort->steps);
  aus_cohort_filter_free (cohort->filter);
  g_free (cohort->patients);
  g_free (cohort->step_of_row);
  g_ptr_array_unref (cohort->twins);
  g_free (cohort);
}

char *
aus_cohort_dup_apparent_device (const AusTable *table, guint row)
{
  if (!aus_cohort_is_equalized (table, row))
    return aus_cohort_dup_device (table, row);
  return join_device (
      aus_column_get_text (table, row, aus_table_find_column (table, AUS_EQUALIZED_DEVICE_COLUMN)),
      aus_column_get_text (table, row, aus_table_find_column (table, AUS_EQUALIZED_MODE_COLUMN)));
}
