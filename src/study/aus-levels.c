#include "aus-levels.h"

#include "aus-columns.h"
#include "aus-reference.h"
#include "aus-site.h"
#include "aus-words.h"

typedef struct {
  int position;
  double place; /* that the user gave it */
  gboolean healthy;
  AusSite site;
  double number;
  char *collated;
} Rank;

static AusLevels *
new_levels (guint n_rows)
{
  AusLevels *levels = g_new0 (AusLevels, 1);

  levels->n_rows = n_rows;
  levels->keys = g_new0 (char *, n_rows + 2);
  levels->names = g_new0 (char *, n_rows + 2);
  levels->counts = g_new0 (guint, n_rows + 1);
  levels->of_row = g_new0 (int, n_rows + 1);
  return levels;
}

void
aus_levels_free (AusLevels *levels)
{
  g_strfreev (levels->keys);
  g_strfreev (levels->names);
  g_free (levels->counts);
  g_free (levels->of_row);
  g_free (levels);
}

static int
compare_ranks (const void *first, const void *second)
{
  const Rank *a = first, *b = second;
  int by_site = aus_site_compare (a->site, b->site);

  if (a->place != b->place)
    return a->place < b->place ? -1 : 1;
  if (a->healthy != b->healthy)
    return b->healthy - a->healthy;
  if (by_site != 0)
    return by_site;
  if (a->number != b->number)
    return a->number < b->number ? -1 : 1;
  return strcmp (a->collated, b->collated);
}

static void
sort_levels (AusLevels *levels, const AusTable *table, const char *column)
{
  g_autofree Rank *ranks = g_new0 (Rank, levels->n + 1);
  g_autofree int *order = g_new (int, levels->n + 1);
  g_autofree char *order_name = g_strconcat (AUS_ORDER_PREFIX, column, NULL);
  int places = aus_table_find_column (table, order_name);

  for (guint i = 0; i < levels->n; i++) {
    g_autofree char *folded = aus_words_fold_case (levels->keys[i]);
    char *end;
    double number = g_ascii_strtod (folded, &end);

    ranks[i] = (Rank){ (int) i,
                       INFINITY,
                       aus_diagnosis_is_healthy (folded),
                       { 0 },
                       end != folded && isfinite (number) ? number : INFINITY,
                       g_utf8_collate_key_for_filename (folded, -1) };
    if (!(g_str_equal (column, "site") || g_str_equal (column, "region") ||
          g_str_equal (column, "level")) ||
        !aus_site_parse (folded, &ranks[i].site))
      ranks[i].site = (AusSite){ 0 };
    if (g_str_equal (folded, "before") || g_str_equal (folded, "pre"))
      ranks[i].number = -INFINITY;
  }
  for (guint row = 0; places >= 0 && row < levels->n_rows; row++)
    if (levels->of_row[row] >= 0)
      ranks[levels->of_row[row]].place =
          fmin (ranks[levels->of_row[row]].place, aus_column_get_number (table, row, places));
  for (guint i = 0; i < levels->n; i++)
    if (ranks[i].healthy && isinf (ranks[i].place))
      ranks[i].place = -1;
  qsort (ranks, levels->n, sizeof (Rank), compare_ranks);
  for (guint i = 0; i < levels->n; i++) {
    order[i] = ranks[i].position;
    g_free (ranks[i].collated);
  }
  aus_levels_keep (levels, order, levels->n);
}

AusLevels *
aus_levels_new (const AusTable *table, const char *column)
{
  AusLevels *levels = new_levels (aus_table_get_n_rows (table));
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  int position = aus_table_find_column (table, column);

  for (guint row = 0; row < levels->n_rows; row++) {
    g_autofree char *text = position >= 0 ? aus_table_dup_string (table, row, position) : NULL;
    g_autofree char *folded = text != NULL ? aus_words_fold_case (text) : NULL;
    int level = text != NULL ? GPOINTER_TO_INT (g_hash_table_lookup (seen, folded)) - 1 : -1;

    if (text != NULL && level < 0) {
      level = (int) levels->n++;
      levels->names[level] = aus_column_dup_value_name (column, text);
      levels->keys[level] = g_steal_pointer (&text);
      g_hash_table_insert (seen, g_steal_pointer (&folded), GINT_TO_POINTER (level + 1));
    }
    levels->of_row[row] = level;
    if (level >= 0)
      levels->counts[level]++;
  }
  sort_levels (levels, table, column);
  return levels;
}

static int
compare_codes (const void *a, const void *b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

static AusLevels *
cross (const AusLevels *a, const AusLevels *b)
{
  AusLevels *both = new_levels (a->n_rows);
  g_autofree gint64 *codes = g_new (gint64, a->n_rows + 1);
  guint n = 0;

  for (guint row = 0; row < a->n_rows; row++)
    if (a->of_row[row] >= 0 && b->of_row[row] >= 0)
      codes[n++] = (gint64) a->of_row[row] * b->n + b->of_row[row];
  qsort (codes, n, sizeof (gint64), compare_codes);
  for (guint i = 0; b->n > 0 && i < n; i++) {
    if (both->n > 0 && codes[i] == codes[both->n - 1])
      continue;
    both->keys[both->n] =
        g_strjoin (", ", a->keys[codes[i] / b->n], b->keys[codes[i] % b->n], NULL);
    both->names[both->n] =
        g_strjoin (" · ", a->names[codes[i] / b->n], b->names[codes[i] % b->n], NULL);
    codes[both->n++] = codes[i];
  }
  for (guint row = 0; row < a->n_rows; row++) {
    gint64 code = (gint64) a->of_row[row] * b->n + b->of_row[row];
    const gint64 *found = a->of_row[row] >= 0 && b->of_row[row] >= 0
                              ? bsearch (&code, codes, both->n, sizeof (gint64), compare_codes)
                              : NULL;

    both->of_row[row] = found != NULL ? (int) (found - codes) : -1;
    if (found != NULL)
      both->counts[found - codes]++;
  }
  return both;
}

AusLevels *
aus_levels_new_crossed (const AusTable *table, const char *const *columns)
{
  if (columns == NULL || columns[0] == NULL) {
    AusLevels *all = new_levels (aus_table_get_n_rows (table));

    all->n = 1;
    all->keys[0] = g_strdup ("all");
    all->names[0] = g_strdup (C_ ("group", "All"));
    all->counts[0] = all->n_rows;
    return all;
  }

  AusLevels *levels = aus_levels_new (table, columns[0]);
  for (guint i = 1; columns[i] != NULL; i++) {
    g_autoptr (AusLevels) so_far = levels;
    g_autoptr (AusLevels) next = aus_levels_new (table, columns[i]);

    levels = cross (so_far, next);
  }
  return levels;
}

int
aus_levels_find (const AusLevels *levels, const char *key)
{
  for (guint i = 0; i < levels->n; i++)
    if (aus_words_same_but_case (levels->keys[i], key))
      return (int) i;
  return -1;
}

void
aus_levels_keep (AusLevels *levels, const int *positions, guint n)
{
  g_auto (GStrv) keys = g_steal_pointer (&levels->keys);
  g_auto (GStrv) names = g_steal_pointer (&levels->names);
  g_autofree guint *counts = g_steal_pointer (&levels->counts);
  g_autofree int *moved_to = g_new0 (int, levels->n + 1);

  levels->n = n;
  levels->keys = g_new0 (char *, n + 1);
  levels->names = g_new0 (char *, n + 1);
  levels->counts = g_new (guint, n + 1);
  for (guint i = 0; i < n; i++) {
    levels->keys[i] = g_strdup (keys[positions[i]]);
    levels->names[i] = g_strdup (names[positions[i]]);
    levels->counts[i] = counts[positions[i]];
    moved_to[positions[i] + 1] = (int) i + 1;
  }
  for (guint row = 0; row < levels->n_rows; row++)
    levels->of_row[row] = moved_to[levels->of_row[row] + 1] - 1;
}

char *
aus_levels_drop_small (AusLevels *levels, guint least)
{
  g_autofree int *kept = g_new (int, levels->n + 1);
  GString *dropped = g_string_new (NULL);
  guint n = 0;

  for (guint i = 0; i < levels->n; i++) {
    if (levels->counts[i] >= least)
      kept[n++] = (int) i;
    else
      g_string_append_printf (dropped, "%s%s (%u)", dropped->len > 0 ? "; " : "", levels->names[i],
                              levels->counts[i]);
  }
  aus_levels_keep (levels, kept, n);
  return g_string_free (dropped, dropped->len == 0);
}
