#include "aus-pairing.h"

#define MOST_STATES 40

static gboolean
is_by (const AusRun *run, const char *const *columns)
{
  for (; *columns != NULL; columns++)
    if (g_strv_contains (run->by, *columns))
      return TRUE;
  return FALSE;
}

/* Unless they are named, a rare state is passed over: it would cost most of the patients. */
static void
choose_states (AusRun *run, AusLevels *states, guint most)
{
  g_autofree int *positions = g_new (int, states->n + 1);
  g_autoptr (GString) others = g_string_new (NULL);
  guint n = 0;

  aus_run_choose_groups (run, states);
  for (guint s = 0; s < states->n; s++) {
    if (n < most && (n < 2 || run->groups[0] != NULL || 2 * states->counts[s] >= states->counts[0]))
      positions[n++] = (int) s;
    else
      g_string_append_printf (others, "%s%s", others->len > 0 ? "; " : "", states->names[s]);
  }
  if (others->len > 0)
    aus_run_warn (run, _ ("Not compared: %s. Choose the groups to compare."), others->str);
  aus_levels_keep (states, positions, n);
}

/* Which rows to use: those at a place that the patient has in every state, or else all of theirs.
 */
static gboolean *
dup_matched (AusRun *run, const AusLevels *states)
{
  const AusCohort *cohort = run->cohort;
  const char *column = is_by (run, (const char *[]){ "site", "region", "face", "level", NULL }) ? ""
                       : g_strv_contains (run->by, "side") ? "region"
                                                           : "site";
  g_autoptr (AusLevels) places = aus_levels_new (cohort->recordings, column);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL),
                         counts = g_hash_table_new (NULL, NULL);
  g_autofree gboolean *has_match = g_new0 (gboolean, cohort->n_patients_before + 1);
  g_autofree gsize *codes = g_new0 (gsize, states->n_rows + 1);
  gboolean *kept = g_new0 (gboolean, states->n_rows + 1);

  for (guint row = 0; row < states->n_rows; row++) {
    gpointer code = GSIZE_TO_POINTER (codes[row] = (gsize) cohort->patients[row] * (places->n + 1) +
                                                   places->of_row[row] + 2);
    if (states->of_row[row] >= 0 &&
        g_hash_table_add (seen, GSIZE_TO_POINTER (codes[row] * states->n + states->of_row[row])))
      g_hash_table_insert (
          counts, code,
          GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (counts, code)) + 1));
  }
  for (guint row = 0; row < states->n_rows; row++) {
    kept[row] =
        GPOINTER_TO_UINT (g_hash_table_lookup (counts, GSIZE_TO_POINTER (codes[row]))) == states->n;
    has_match[cohort->patients[row]] |= kept[row];
  }
  for (guint row = 0; row < states->n_rows; row++)
    kept[row] = states->of_row[row] >= 0 && (kept[row] || !has_match[cohort->patients[row]]);
  return kept;
}

static AusTable *
dup_units (AusRun *run, const AusLevels *states)
{
  g_autofree gboolean *kept = dup_matched (run, states);
  g_autoptr (AusTable) recordings = aus_columns_select (run->cohort->recordings, NULL, kept);
  g_autofree int *patients = g_new0 (int, states->n_rows + 1);
  AusCohort matched = *run->cohort;

  for (guint row = 0, n = 0; row < states->n_rows; row++)
    if (kept[row])
      patients[n++] = run->cohort->patients[row];
  matched.recordings = recordings;
  matched.patients = patients;
  return aus_cohort_dup_units (&matched, run->by);
}

/* The units of a patient follow one another. Those who lack a state are put in none. */
static void
line_up (AusPairing *self, int patient)
{
  AusLevels *states = self->states;

  self->rows = g_new0 (guint, states->n_rows + states->n + 1);
  for (guint first = 0, end = 0; first < states->n_rows; first = end) {
    g_autofree char *who = aus_table_dup_string (self->units, first, patient);
    for (; end < states->n_rows; end++) {
      g_autofree char *next = aus_table_dup_string (self->units, end, patient);
      if (g_strcmp0 (who, next) != 0)
        break;
      self->rows[self->n * states->n + states->of_row[end]] = end;
    }
    if (end - first == states->n && states->n >= 2)
      self->n++;
    else
      for (guint row = first; row < end; row++)
        states->of_row[row] = -1;
  }
}

/* The patients whose first two states differ in the first @length bytes of a column. */
static guint
count_unlike (const AusPairing *self, const char *name, gsize length)
{
  int column = aus_table_find_column (self->units, name);
  guint n = 0;

  for (const guint *rows = self->rows; rows < self->rows + (gsize) self->n * self->states->n;
       rows += self->states->n)
    n += g_ascii_strncasecmp (aus_column_get_text (self->units, rows[0], column),
                              aus_column_get_text (self->units, rows[1], column), length) != 0;
  return n;
}

static void
warn (AusRun *run, const AusPairing *self)
{
  guint n = run->cohort->n_patients - self->n;

  if (self->states->n < 2)
    return;
  if (n > 0)
    aus_run_warn (run, _ ("Left out for want of a recording in each group: %s."),
                  aus_run_count_units (run, n));
  n = MAX (count_unlike (self, "device", G_MAXINT), count_unlike (self, "filter_mode", G_MAXINT));
  if (n > 0 && !is_by (run, (const char *[]){ "device", "filter_mode", NULL }))
    aus_run_warn (run, _ ("The two were recorded on different devices or modes in %s."),
                  aus_run_count_units (run, n));
  n = count_unlike (self, "date", strlen ("2026-03-02"));
  if (n > 0 && g_strv_contains (run->by, "bronchodilator"))
    aus_run_warn (run, _ ("The two were recorded on different days in %s."),
                  aus_run_count_units (run, n));
}

gboolean
aus_pairing_init (AusPairing *self, AusRun *run, guint most, GError **error)
{
  g_autoptr (AusLevels) wanted = aus_levels_new_crossed (run->cohort->recordings, run->by);

  if (run->groups[0] == NULL && !aus_run_check_levels (run, wanted, run->by, MOST_STATES, error))
    return FALSE;
  choose_states (run, wanted, most);
  self->units = dup_units (run, wanted);
  self->states = aus_levels_new_crossed (self->units, run->by);

  g_autofree int *positions = g_new (int, wanted->n + 1);
  guint n = 0;

  for (guint s = 0; s < wanted->n; s++) {
    positions[n] = aus_levels_find (self->states, wanted->keys[s]);
    n += positions[n] >= 0;
  }
  aus_levels_keep (self->states, positions, n);
  line_up (self, aus_table_find_column (self->units, run->cohort->filter->patient_column));
  self->points = aus_points_new (self->units, run->cohort->filter->patient_column, self->states);
  warn (run, self);
  aus_run_note_units (run, self->units, self->states);
  run->sample = NULL;
  if (n < 2)
    aus_run_find (run, _ ("The cohort lacks two values of “%s” to compare. Choose another column."),
                  aus_run_list_columns (run, run->by));
  return TRUE;
}

void
aus_pairing_clear (AusPairing *self)
{
  g_clear_pointer (&self->units, aus_table_unref);
  g_clear_pointer (&self->states, aus_levels_free);
  g_clear_pointer (&self->points, aus_points_unref);
  g_clear_pointer (&self->rows, g_free);
}

AusPairs
aus_pairing_dup_pairs (const AusPairing *self, const char *key)
{
  gsize k = self->states->n;
  g_autofree double *all = aus_column_dup_numbers (self->units, key);
  AusPairs pairs = { 0, g_new0 (double, self->n *k + 2), g_new0 (double, self->n + 1),
                     g_new0 (guint, self->n * k + 1) };

  for (gsize i = 0; i < self->n; i++) {
    double *values = pairs.values + pairs.n * k, sum = 0;
    for (gsize s = 0; s < k; s++) {
      pairs.rows[pairs.n * k + s] = self->rows[i * k + s];
      sum += values[s] = all[self->rows[i * k + s]];
    }
    pairs.differences[pairs.n] = values[1] - values[0];
    pairs.n += isfinite (sum) != 0;
  }
  return pairs;
}

void
aus_pairs_clear (AusPairs *pairs)
{
  g_free (pairs->values);
  g_free (pairs->differences);
  g_free (pairs->rows);
}
