#include "aus-patient-map.h"

#include "aus-cohort.h"
#include "aus-columns.h"
#include "aus-space.h"

#define LEAST_OTHERS 10
#define LEAST_GROUP 3
#define N_MAP_INDICES 4

static const char *const map_keys[] = { "mrf", "ltei", "subh", "hdi", NULL };
static const char *const needed[] = {
  "patient", "session", "recording_id", "channel",     "date",     "bronchodilator",
  "device",  "site",    "diagnosis",    "filter_mode", "excluded", "provisional",
  "mrf",     "ltei",    "subh",         "hdi",         NULL,
};

typedef struct {
  AusTable *own;    /* one row, or none */
  AusTable *others; /* one row a patient */
} Units;

static void
clear_units (Units *units)
{
  g_clear_pointer (&units->own, aus_table_unref);
  g_clear_pointer (&units->others, aus_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Units, clear_units)

static AusTable *
dup_units (const AusTable *recordings, const gboolean *rows)
{
  g_autoptr (AusTable) table = aus_columns_select (recordings, needed, rows);
  g_autoptr (AusCohortFilter) filter = aus_cohort_filter_new ();
  g_autoptr (AusCohort) cohort = aus_cohort_new (table, filter);

  return aus_cohort_dup_units (cohort, NULL);
}

/* Of the session's devices and modes, takes the one that the most other patients share. */
static Units
find_units (const AusTable *recordings, AusId session)
{
  g_autoptr (AusLevels) devices = aus_cohort_dup_devices (recordings);
  g_autofree double *sessions = aus_column_dup_numbers (recordings, "session_id");
  g_autofree gboolean *rows = g_new (gboolean, devices->n_rows + 1);
  int patient = aus_table_find_column (recordings, "patient");
  Units best = { NULL, NULL };
  double best_score = -1;

  for (int device = -1; device < (int) devices->n; device++) {
    for (guint row = 0; row < devices->n_rows; row++)
      rows[row] = devices->of_row[row] == device && sessions[row] == (double) session;

    g_autoptr (AusTable) own = dup_units (recordings, rows);
    if (aus_table_get_n_rows (own) == 0)
      continue;

    const char *identifier = aus_column_get_text (own, 0, aus_table_find_column (own, "patient"));
    for (guint row = 0; row < devices->n_rows; row++)
      rows[row] = devices->of_row[row] == device &&
                  !g_str_equal (aus_column_get_text (recordings, row, patient), identifier);

    g_autoptr (AusTable) others = dup_units (recordings, rows);
    double score = aus_table_get_n_rows (others) +
                   0.5 * (device >= 0 && g_str_has_suffix (devices->keys[device], AUS_USUAL_MODE));
    if (score > best_score) {
      best_score = score;
      clear_units (&best);
      best = (Units){ g_steal_pointer (&own), g_steal_pointer (&others) };
    }
  }
  return best;
}

/* The group whose centroid lies nearest to @z in all the dimensions, not only the two drawn. */
static guint
find_nearest_group (const AusSpace *space, guint n_groups, const double *z)
{
  guint nearest = 0;
  double least = INFINITY;

  for (guint g = 0; g < n_groups; g++) {
    double offset[N_MAP_INDICES] = { 0 }, distance = 0;
    guint n = 0;

    for (guint i = 0; i < space->n; i++) {
      n += space->groups[i] == (int) g;
      for (guint c = 0; space->groups[i] == (int) g && c < space->n_columns; c++)
        offset[c] += space->z[i * space->n_columns + c] - z[c];
    }
    for (guint c = 0; n > 0 && c < space->n_columns; c++)
      distance += pow (offset[c] / n, 2);
    if (n > 0 && distance < least) {
      least = distance;
      nearest = g;
    }
  }
  return nearest;
}

static char *
dup_caption (const AusSpace *space, const AusLevels *groups, const Units *units, const double *z)
{
  g_autofree char *device = aus_cohort_dup_device (units->own, 0);
  g_autofree char *among = g_strdup_printf (
      ngettext ("The visit among %u other patient of this library (%s); crosses mark the groups’ "
                "centres.",
                "The visit among %u other patients of this library (%s); crosses mark the "
                "groups’ centres.",
                space->n),
      space->n, *device != '\0' ? device : _ ("device not known"));
  g_autofree char *nearest =
      groups->n < 2 ? NULL
                    : g_strdup_printf (_ ("It lies nearest to the centre of “%s”. Groups overlap "
                                          "widely on this map, so that is not a diagnosis."),
                                       groups->names[find_nearest_group (space, groups->n, z)]);

  return g_strjoin (" ", among, nearest, NULL);
}

AusFigure *
aus_patient_map_new (const AusTable *recordings, AusId session, char **caption)
{
  g_auto (Units) units = find_units (recordings, session);
  const char *no_values = _ ("The visit has no recording with the four indices of the map.");

  if (units.own == NULL) {
    *caption = g_strdup (no_values);
    return NULL;
  }

  g_autoptr (AusLevels) groups = aus_levels_new (units.others, "diagnosis");
  g_free (aus_levels_drop_small (groups, LEAST_GROUP));

  g_autoptr (AusSpace) space = aus_space_new (units.others, map_keys, groups);
  double z[N_MAP_INDICES];

  if (space->pca == NULL || space->n_columns < 2 || space->n < LEAST_OTHERS) {
    *caption = g_strdup_printf (
        _ ("The map needs %d other patients on the same device and mode, each with a diagnosis "
           "that at least %d of them share. This library has %u."),
        LEAST_OTHERS, LEAST_GROUP, space->n);
    return NULL;
  }
  if (!aus_space_locate (space, units.own, 0, z)) {
    *caption = g_strdup (no_values);
    return NULL;
  }

  g_autoptr (AusPoints) points = aus_points_new (units.others, "patient", groups);
  *caption = dup_caption (space, groups, &units, z);
  return aus_space_figure_new (space, points, _ ("This patient"), z, _ ("Acoustic map"));
}
