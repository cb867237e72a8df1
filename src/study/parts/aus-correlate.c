/* Spearman's correlations of values with one column, in each group and subgroup. */
#include "aus-correlogram.h"
#include "aus-scatter.h"
#include "aus-subgroups.h"
#include "aus-text.h"

#define MOST_GROUPS 400
#define MOST_SUBGROUPS 20

/* Below this, the t distribution flatters: three values in order get p = 0 and not 1/3. */
#define LEAST_SOUND_N 10

/* What one figure holds. */
#define MOST_ROWS 36
#define MOST_COLUMNS 5
#define MOST_SCATTERS 6

typedef struct {
  const char *column; /* NULL for everyone */
  const char *key, *name;
  const int *of_row;
  int level;
} Subgroup;

/* Its tests are numbered by subgroup, then group, then value. */
typedef struct {
  AusRun *run;
  AusTable *units;
  AusLevels *groups;
  GPtrArray *levels; /* of the subgroup columns */
  GArray *subgroups;
  guint n_values, n_tests, n_tested;
  AusCorrelation *results;
  const char **reasons;
} Family;

static void
clear_family (Family *self)
{
  aus_table_unref (self->units);
  aus_levels_free (self->groups);
  g_ptr_array_unref (self->levels);
  g_array_unref (self->subgroups);
  g_free (self->results);
  g_free (self->reasons);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Family, clear_family)

static const Subgroup *
subgroup_of (const Family *self, guint test)
{
  return &g_array_index (self->subgroups, Subgroup, test / self->n_values / self->groups->n);
}

static guint
group_of (const Family *self, guint test)
{
  return test / self->n_values % self->groups->n;
}

static gboolean
list_subgroups (Family *self, GError **error)
{
  AusRun *run = self->run;

  g_array_append_vals (self->subgroups, &(Subgroup){ NULL, "all", C_ ("group", "All") }, 1);
  for (guint i = 0; run->subgroups[i] != NULL; i++) {
    const char *column = run->subgroups[i];
    AusLevels *levels = aus_levels_new (self->units, column);

    g_ptr_array_add (self->levels, levels);
    if (!aus_run_check_levels (run, levels, (const char *[]){ column, NULL }, MOST_SUBGROUPS,
                               error))
      return FALSE;
    /* A subgroup that is everyone would count each test twice. */
    for (guint k = 0; k < levels->n && levels->counts[k] < levels->n_rows; k++) {
      const char *name =
          g_str_equal (column, "sex")
              ? levels->names[k]
              : aus_run_printf (run, "%s %s", aus_column_get_name (column), levels->names[k]);

      g_array_append_vals (self->subgroups,
                           &(Subgroup){ column, levels->keys[k], name, levels->of_row, (int) k },
                           1);
    }
  }
  return TRUE;
}

static void
test_all (Family *self)
{
  const AusLevels *groups = self->groups;
  g_autofree double *x = aus_column_dup_numbers (self->units, self->run->with[0]);

  self->n_tests = self->subgroups->len * groups->n * self->n_values;
  self->results = g_new0 (AusCorrelation, self->n_tests + 1);
  self->reasons = g_new0 (const char *, self->n_tests + 1);

  g_autofree double *corrected = g_new0 (double, self->n_tests + 1);
  for (guint v = 0; v < self->n_values; v++) {
    g_autofree double *y = aus_column_dup_numbers (self->units, self->run->values[v]);

    for (guint k = v; k < self->n_tests; k += self->n_values) {
      const Subgroup *subgroup = subgroup_of (self, k);
      AusTest test = aus_correlate_within (x, y, groups->n_rows, subgroup->of_row, subgroup->level,
                                           groups->of_row, (int) group_of (self, k));

      if (test.reason == NULL && test.n < self->run->study->min_group)
        test = aus_test_refused (test.n, AUS_REASON_SMALL_GROUP);
      self->results[k] = (AusCorrelation){ test.statistic, test.p, .n = test.n };
      self->reasons[k] = test.reason;
      self->n_tested += test.reason == NULL;
      corrected[k] = test.p;
    }
  }
  aus_adjust_benjamini_hochberg (corrected, self->n_tests);
  for (guint k = 0; k < self->n_tests; k++)
    self->results[k].p_fdr = corrected[k];
}

static void
add_table (const Family *self)
{
  AusRun *run = self->run;
  AusBlock *block = aus_run_add_table (
      run, "correlations",
      aus_run_printf (run, _ ("Correlations with %s"), aus_column_get_name (run->with[0])), NULL);

  AUS_ADD_COLUMNS (block->table, { "subgroup_column" },
                   { "subgroup", self->subgroups->len > 1 ? _ ("Subgroup") : NULL },
                   { "group", run->by[0] != NULL ? _ ("Group") : NULL }, { "value", _ ("Value") },
                   { "n", "n", AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, block->table, "rho", "ρ");
  AUS_ADD_COLUMNS (block->table, { "p", "p", AUS_CELL_P }, { "p_fdr", _ ("p (FDR)"), AUS_CELL_P },
                   { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint k = 0; k < self->n_tests; k++) {
    const Subgroup *subgroup = subgroup_of (self, k);
    const AusCorrelation *result = &self->results[k];
    const char *value = run->values[k % self->n_values];
    guint g = group_of (self, k);

    AUS_ADD_CELLS (block->table, { subgroup->column }, { subgroup->key, subgroup->name },
                   { self->groups->keys[g], self->groups->names[g] },
                   { value, aus_column_get_name (value) }, AUS_NUMBER (result->n));
    aus_run_add_interval (run, block->table, AUS_CELL_STATISTIC,
                          aus_effect_rho (result->rho, result->n));
    AUS_ADD_CELLS (block->table, AUS_NUMBER (result->p), AUS_NUMBER (result->p_fdr),
                   { self->reasons[k] });
  }

  g_autoptr (JsonArray) rows = aus_result_table_to_json (block->table, NULL);
  block->hidden = self->n_tested == 0;
  run->outcome->main_table = block;
  run->outcome->json = json_node_init_array (json_node_alloc (), rows);
}

/* Draws @whole in as many figures as its size needs. */
static void
add_correlograms (AusRun *run, AusCorrelogram whole, guint section_rows, AusCorrelogramStyle style)
{
  guint step = section_rows <= MOST_ROWS ? MOST_ROWS / section_rows * section_rows : MOST_ROWS;
  guint across = (whole.n_columns + MOST_COLUMNS - 1) / MOST_COLUMNS;
  guint n_figures = (whole.n_rows + step - 1) / step * across;
  g_autofree AusCorrelation *cells = g_new (AusCorrelation, MOST_ROWS * MOST_COLUMNS);
  gboolean bars = style == AUS_CORRELOGRAM_BARS;
  const char *key = bars ? "bars" : "significance";
  const char *title = aus_run_printf (
      run, bars ? _ ("Correlations with %s") : _ ("Significance of the correlations with %s"),
      aus_column_get_name (run->with[0]));

  for (guint i = 0; i < n_figures; i++) {
    guint row = i / across * step, column = i % across * MOST_COLUMNS;
    AusCorrelogram part = { whole.sections != NULL ? whole.sections + row : NULL,
                            whole.rows + row,
                            whole.columns + column,
                            MIN (step, whole.n_rows - row),
                            MIN (MOST_COLUMNS, whole.n_columns - column),
                            cells };
    double height_em;

    for (guint r = 0; r < part.n_rows; r++)
      memcpy (&cells[r * part.n_columns], &whole.cells[(row + r) * whole.n_columns + column],
              part.n_columns * sizeof *cells);

    AusFigure *figure = aus_correlogram_figure_new (
        part, style,
        n_figures > 1 ? aus_run_printf (run, "%s (%u/%u)", title, i + 1, n_figures) : title,
        &height_em);
    aus_figure_set_shape (figure, (AusFigureShape){ height_em, TRUE });
    aus_figure_describe (figure, _ ("Spearman’s ρ."));
    aus_run_add_figure (run, i > 0 ? aus_run_printf (run, "%s-%u", key, i + 1) : key, figure,
                        height_em,
                        bars ? _ ("* significant before, and ** also after the Benjamini–Hochberg "
                                  "correction. Pale bars are not significant.")
                             : _ ("Significant correlations are coloured and starred."));
  }
}

/* A row for each subgroup and group that has a test, and a column for each value. */
static void
add_overviews (const Family *self)
{
  AusRun *run = self->run;
  guint n_groups = self->groups->n, width = self->n_values, n_rows = 0;
  g_autofree const char **sections = g_new (const char *, self->n_tests + 1);
  g_autofree const char **rows = g_new (const char *, self->n_tests + 1);
  g_autofree const char **values = g_new (const char *, width + 1);
  g_autofree AusCorrelation *cells = g_new (AusCorrelation, self->n_tests + 1);

  for (guint v = 0; v < width; v++)
    values[v] = aus_column_get_name (run->values[v]);
  for (guint first = 0; first < self->n_tests; first += n_groups * width) {
    gboolean tested = FALSE;

    for (guint k = first; k < first + n_groups * width; k++)
      tested |= self->reasons[k] == NULL;
    for (guint g = 0; tested && g < n_groups; g++, n_rows++) {
      sections[n_rows] = subgroup_of (self, first)->name;
      rows[n_rows] = run->by[0] != NULL ? self->groups->names[g] : sections[n_rows];
      memcpy (&cells[n_rows * width], &self->results[first + g * width], width * sizeof *cells);
    }
  }

  AusCorrelogram whole = { run->by[0] != NULL && self->subgroups->len > 1 ? sections : NULL,
                           rows,
                           values,
                           n_rows,
                           width,
                           cells };
  if (n_rows == 1)
    whole = (AusCorrelogram){ NULL, values, rows, width, 1, cells };
  add_correlograms (run, whole, n_groups, AUS_CORRELOGRAM_BARS);
  add_correlograms (run, whole, n_groups, AUS_CORRELOGRAM_MAP);
}

/* A large enough sample goes before a small p. */
static gboolean
is_clearer (const AusCorrelation *a, const AusCorrelation *b)
{
  if ((a->n >= LEAST_SOUND_N) != (b->n >= LEAST_SOUND_N))
    return a->n > b->n;
  return a->p < b->p;
}

/* The clearest test among every @stride-th from @first up to @end, or -1. */
static int
find_clearest (const Family *self, guint first, guint end, guint stride)
{
  int best = -1;

  for (guint k = first; k < end; k += stride)
    if (self->reasons[k] == NULL &&
        (best < 0 || is_clearer (&self->results[k], &self->results[best])))
      best = (int) k;
  return best;
}

static AusFigure *
new_scatter (const Family *self, guint test)
{
  AusRun *run = self->run;
  const char *value = run->values[test % self->n_values];
  g_autoptr (AusLevels) group = aus_levels_new_crossed (self->units, run->by);
  g_autofree double *x = aus_column_dup_numbers (self->units, run->with[0]);
  g_autofree double *y = aus_column_dup_numbers (self->units, value);

  aus_levels_keep (group, &(int){ (int) group_of (self, test) }, 1);

  g_autoptr (AusPoints) points =
      aus_points_new (self->units, run->cohort->filter->patient_column, group);
  const AusCorrelation *result = &self->results[test];
  AusFigure *figure = aus_scatter_figure_new (
      (AusScatter){ points, x, y, aus_run_title (run, run->with[0]), aus_run_title (run, value) },
      aus_run_printf (run, "%s: ρ\u00a0=\u00a0%s, %s", group->names[0],
                      aus_run_number (run, AUS_CELL_STATISTIC, result->rho),
                      aus_run_p (run, result->p)));

  aus_figure_describe (
      figure, aus_run_printf (run, "%s, Spearman %s, n\u00a0=\u00a0%u", aus_column_get_name (value),
                              aus_run_effect (run, "ρ", aus_effect_rho (result->rho, result->n)),
                              result->n));
  return figure;
}

static void
add_scatters (const Family *self)
{
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();

  for (guint v = 0; v < self->n_values && panels->len < MOST_SCATTERS; v++) {
    int test = find_clearest (self, v, self->groups->n * self->n_values, self->n_values);

    if (test >= 0)
      g_ptr_array_add (panels, new_scatter (self, test));
  }
  aus_run_add_panels (self->run, "scatter", _ ("Scatter plots"), panels, panels->len > 1 ? 2 : 1,
                      panels->len > 1 ? 23 : 34,
                      self->groups->n > 1 ? _ ("For each value, the group with the clearest "
                                               "correlation. Its p is uncorrected here.")
                                          : NULL);
}

/* For each subgroup and value, the group with the strongest correlation: the best site of a band.
 */
static void
add_best_groups (const Family *self)
{
  AusRun *run = self->run;
  guint per_subgroup = self->groups->n * self->n_values;
  AusResultTable *table =
      aus_run_add_table (run, "best", _ ("Where each value correlates most strongly"),
                         _ ("The strongest of several is stronger by chance alone."))
          ->table;

  AUS_ADD_COLUMNS (table, { "subgroup", self->subgroups->len > 1 ? _ ("Subgroup") : NULL },
                   { "value", _ ("Value") }, { "group", _ ("Group") },
                   { "n", "n", AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, table, "rho", "ρ");
  AUS_ADD_COLUMNS (table, { "p_fdr", _ ("p (FDR)"), AUS_CELL_P });
  for (guint first = 0; per_subgroup > 0 && first < self->n_tests; first += per_subgroup) {
    for (guint v = 0; v < self->n_values; v++) {
      const AusCorrelation *best = NULL;
      guint g = 0;
      for (guint k = first + v; k < first + per_subgroup; k += self->n_values) {
        if (self->reasons[k] == NULL &&
            (best == NULL || fabs (self->results[k].rho) > fabs (best->rho))) {
          best = &self->results[k];
          g = group_of (self, k);
        }
      }
      if (best == NULL)
        continue;
      AUS_ADD_CELLS (table, { subgroup_of (self, first)->key, subgroup_of (self, first)->name },
                     { run->values[v], aus_column_get_name (run->values[v]) },
                     { self->groups->keys[g], self->groups->names[g] }, AUS_NUMBER (best->n));
      aus_run_add_interval (run, table, AUS_CELL_STATISTIC, aus_effect_rho (best->rho, best->n));
      AUS_ADD_CELLS (table, AUS_NUMBER (best->p_fdr));
    }
  }
}

static gboolean
counts_cycles (const AusRun *run)
{
  gboolean of_cycles = FALSE;

  for (guint v = 0; run->values[v] != NULL; v++)
    of_cycles |= g_str_has_prefix (run->values[v], "ei_");
  return of_cycles &&
         aus_column_get_content (run->cohort->recordings,
                                 aus_table_find_column (run->cohort->recordings,
                                                        AUS_CYCLES_COLUMN)) == AUS_CONTENT_NUMBERS;
}

static void
add_cycle_row (AusRun *run, AusResultTable *table, AusResultCell name, const AusLevels *levels,
               int level)
{
  g_autofree double *cycles = aus_column_dup_numbers (run->cohort->recordings, AUS_CYCLES_COLUMN);
  g_autofree gboolean *seen = g_new0 (gboolean, run->cohort->n_patients_before + 1);
  double n_patients = 0, n_recordings = 0, n_cycles = 0;

  for (guint row = 0; row < levels->n_rows; row++) {
    if (levels->of_row[row] == level && cycles[row] > 0) {
      n_patients += !seen[run->cohort->patients[row]];
      seen[run->cohort->patients[row]] = TRUE;
      n_recordings++;
      n_cycles += cycles[row];
    }
  }
  AUS_ADD_CELLS (table, name, AUS_NUMBER (n_patients), AUS_NUMBER (n_recordings),
                 AUS_NUMBER (n_cycles));
}

static void
add_cycles (const Family *self)
{
  AusRun *run = self->run;
  AusResultTable *table =
      aus_run_add_table (run, "cycles", _ ("Breathing cycles behind the E/I ratios"), NULL)->table;

  AUS_ADD_COLUMNS (table, { "subgroup", _ ("Subgroup") },
                   { "patients", _ ("Patients"), AUS_CELL_COUNT },
                   { "recordings", _ ("Recordings"), AUS_CELL_COUNT },
                   { "cycles", _ ("Cycles"), AUS_CELL_COUNT });
  for (guint i = 0; i < self->subgroups->len; i++) {
    const Subgroup *subgroup = &g_array_index (self->subgroups, Subgroup, i);
    g_autoptr (AusLevels) levels = aus_levels_new_crossed (
        run->cohort->recordings, (const char *[]){ subgroup->column, NULL });
    add_cycle_row (run, table, (AusResultCell){ subgroup->key, subgroup->name }, levels,
                   aus_levels_find (levels, subgroup->key));
  }
}

/* Each correlation has its own n. */
static void
count_units (const Family *self)
{
  guint least = G_MAXUINT, most = 0;

  for (guint k = 0; k < self->n_tests; k++) {
    least = self->reasons[k] == NULL ? MIN (least, self->results[k].n) : least;
    most = self->reasons[k] == NULL ? MAX (most, self->results[k].n) : most;
  }
  self->run->sample = aus_run_printf (self->run, "n\u00a0=\u00a0%s%s.",
                                      least < most ? aus_run_printf (self->run, "%u–", least) : "",
                                      aus_run_count_units (self->run, most));
}

static void
describe (const Family *self)
{
  AusRun *run = self->run;
  int best = find_clearest (self, 0, self->n_tests, 1);
  guint n_significant = 0, n_remaining = 0, n_small = 0;

  if (best < 0) {
    aus_run_find (run, _ ("No correlation could be computed: %s."),
                  aus_translate (self->n_tests > 0 ? self->reasons[0] : AUS_REASON_FEW_VALUES));
    if (aus_column_get_content (self->units, aus_table_find_column (self->units, run->with[0])) ==
        AUS_CONTENT_EMPTY)
      aus_run_find (run,
                    _ ("Nobody in the cohort has a value of “%s”: import a clinical table, or "
                       "choose another column."),
                    aus_column_get_name (run->with[0]));
    return;
  }
  for (guint k = 0; k < self->n_tests; k++) {
    n_significant += self->results[k].p < AUS_ALPHA;
    n_remaining += self->results[k].p_fdr < AUS_ALPHA;
    n_small += self->results[k].p < AUS_ALPHA && self->results[k].n < LEAST_SOUND_N;
  }
  if (n_small > 0)
    aus_run_warn (run,
                  _ ("Significant correlations that rest on fewer than %d values: %u. Their p is "
                     "likely to be too small; raise the smallest group tested to leave them out."),
                  LEAST_SOUND_N, n_small);
  aus_run_find (run,
                _ ("Significant correlations with %s: %u of %u, and %u after the "
                   "Benjamini–Hochberg correction."),
                aus_column_get_name (run->with[0]), n_significant, self->n_tested, n_remaining);

  const char *where = subgroup_of (self, best)->name;
  if (run->by[0] != NULL)
    where =
        subgroup_of (self, best)->column == NULL
            ? self->groups->names[group_of (self, best)]
            : aus_run_printf (run, "%s · %s", where, self->groups->names[group_of (self, best)]);
  aus_run_find (run, _ ("The clearest is that of %s (%s): ρ = %s, n = %u, corrected %s."),
                aus_column_get_name (run->values[best % self->n_values]), where,
                aus_run_interval (run, AUS_CELL_STATISTIC,
                                  aus_effect_rho (self->results[best].rho, self->results[best].n)),
                self->results[best].n, aus_run_p (run, self->results[best].p_fdr));
}

gboolean
aus_run_correlate (AusRun *run, GError **error)
{
  aus_run_drop_empty_grouping (run);

  AusTable *units = aus_cohort_dup_units (run->cohort, run->by);
  g_auto (Family) self = { run,
                           units,
                           aus_levels_new_crossed (units, run->by),
                           g_ptr_array_new_with_free_func ((GDestroyNotify) aus_levels_free),
                           g_array_new (FALSE, FALSE, sizeof (Subgroup)),
                           aus_names_count (run->values) };
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (run->cohort->recordings);
  guint n_outside = 0;

  if (!aus_run_check_levels (run, self.groups, run->by, MOST_GROUPS, error) ||
      !list_subgroups (&self, error))
    return FALSE;
  if (devices->n > 1)
    aus_run_warn (run, _ ("The cohort was recorded on several devices or modes, which can make or "
                          "hide a correlation."));
  for (guint row = 0; row < self.groups->n_rows; row++)
    n_outside += self.groups->of_row[row] < 0;
  if (n_outside > 0)
    aus_run_warn (run, _ ("Left out for want of a value of “%s”: %s."),
                  aus_run_list_columns (run, run->by), aus_run_count_units (run, n_outside));
  aus_run_note_units (run, units, self.groups);
  test_all (&self);
  count_units (&self);
  describe (&self);
  aus_run_explain (run, _ ("Spearman’s ρ was computed over the units that have both values, with p "
                           "from the t distribution. The Benjamini–Hochberg correction is over all "
                           "the correlations computed."));
  aus_run_explain (
      run, _ ("The interval of ρ comes from Fisher’s z, with the variance of Bonett and Wright."));
  if (self.n_tested > 0) {
    add_overviews (&self);
    add_scatters (&self);
  }
  if (self.n_tested > 0 && self.subgroups->len > 1)
    aus_run_add_welch_tests (run);
  if (self.n_tested > 0 && aus_names_count (run->subgroups) >= 2)
    aus_run_add_fisher_anova (run, units, self.groups);
  if (self.n_tested > 0 && self.groups->n > 1)
    add_best_groups (&self);
  if (self.n_tested > 0 && counts_cycles (run))
    add_cycles (&self);
  add_table (&self);
  return TRUE;
}
