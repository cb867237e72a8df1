#include "aus-derived.h"

#include "aus-columns.h"
#include "aus-sample.h"
#include "aus-site.h"
#include "aus-text.h"

static const double children_edges[] = { 0, 2, 5, 10, 19 };

static gboolean
has (const AusTable *table, const char *name)
{
  return aus_table_find_column (table, name) >= 0;
}

gboolean
aus_derived_is_available (const AusTable *table, const char *name)
{
  return has (table, name) || (g_str_equal (name, "age_group") && has (table, "age")) ||
         ((g_str_equal (name, "side") || g_str_equal (name, "region")) && has (table, "site")) ||
         (g_str_equal (name, "take") && has (table, "session"));
}

static GArray *
dup_edges (const char *const *texts, double oldest, GError **error)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (double));
  double edge, last = -1;

  for (guint i = 0; texts[i] != NULL; i++) {
    if (!aus_parse_number (texts[i], &edge) || edge < 0 || edge <= last || texts[1] == NULL) {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                           _ ("Age bands need two or more rising numbers, such as 20,40,60"));
      return NULL;
    }
    last = edge;
    g_array_append_val (edges, edge);
  }
  if (texts[0] == NULL && oldest < children_edges[G_N_ELEMENTS (children_edges) - 1])
    g_array_append_vals (edges, children_edges, G_N_ELEMENTS (children_edges));
  else if (texts[0] == NULL)
    for (int decade = 0; decade <= 13; decade++)
      g_array_append_vals (edges, &(double){ 10.0 * decade }, 1);
  return g_steal_pointer (&edges);
}

static gboolean
add_age_groups (AusTable *table, const char *const *texts, GError **error)
{
  guint n_rows = aus_table_get_n_rows (table);
  g_autofree double *ages = aus_column_dup_numbers (table, "age");
  g_autoptr (GArray) edges = dup_edges (texts, aus_sample_summarize (ages, n_rows).max, error);

  if (edges == NULL)
    return FALSE;

  guint column = aus_table_add_column (table, "age_group");
  for (guint band = 0; band + 1 < edges->len; band++) {
    double from = g_array_index (edges, double, band), to = g_array_index (edges, double, band + 1);
    char low[G_ASCII_DTOSTR_BUF_SIZE], high[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *key =
        g_strjoin ("-", aus_ascii_number (low, from), aus_ascii_number (high, to), NULL);

    for (guint row = 0; row < n_rows; row++)
      if (ages[row] >= from &&
          (ages[row] < to || (band + 2 == edges->len && floor (ages[row]) == to)))
        aus_table_set_text (table, row, column, key);
  }
  return TRUE;
}

static void
add_sides (AusTable *table)
{
  int sites = aus_table_find_column (table, "site");
  guint column = aus_table_add_column (table, "side");
  AusSite site;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    if (aus_site_parse (aus_column_get_text (table, row, sites), &site))
      aus_table_set_text (table, row, column, aus_site_get_key ((AusSite){ .side = site.side }));
}

/* A user's own code for a site stays as it is. */
static void
add_regions (AusTable *table)
{
  int sites = aus_table_find_column (table, "site");
  guint column = aus_table_add_column (table, "region");

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    const char *text = aus_column_get_text (table, row, sites);
    AusSite site;
    if (aus_site_parse (text, &site)) {
      site.side = 0;
      text = aus_site_get_key (site);
    }
    aus_table_set_text (table, row, column, text);
  }
}

gboolean
aus_derived_add (AusTable *table, const char *const *age_edges, GError **error)
{
  if (has (table, "site") && !has (table, "side"))
    add_sides (table);
  if (has (table, "site") && !has (table, "region"))
    add_regions (table);
  return !has (table, "age") || has (table, "age_group") ||
         add_age_groups (table, age_edges, error);
}

void
aus_derived_add_takes (AusTable *table, const int *patients)
{
  static const char *const names[] = { "session", "site", "device", "filter_mode", "channel" };
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  if (has (table, "take") || !has (table, "session"))
    return;

  guint column = aus_table_add_column (table, "take");

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    GString *place = g_string_new (NULL);
    g_string_printf (place, "%d", patients[row]);
    for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
      g_autofree char *text =
          has (table, names[i])
              ? aus_table_dup_string (table, row, aus_table_find_column (table, names[i]))
              : NULL;
      g_string_append_printf (place, "\n%s", text != NULL ? text : "");
    }

    guint take = GPOINTER_TO_UINT (g_hash_table_lookup (counts, place->str)) + 1;
    g_hash_table_insert (counts, g_string_free (place, FALSE), GUINT_TO_POINTER (take));
    aus_table_set_number (table, row, column, take);
  }
}
