/* Seeded properties: what is written comes back the same. */
#include "aus-label-file.h"
#include "aus-table-file.h"
#include "aus-test.h"
#include "aus-text.h"

#define N_LABEL_SETS 150
#define N_TABLES 25

/* Text from the pieces that formats trip over. It has no blanks at its ends, which are trimmed. */
static char *
dup_random_text (GRand *random)
{
  static const char *const pieces[] = {
    "\"", "'",  ",",  ";",   ":",  "\t", "\n", " ", "\\", "\\n",     "<b>",    "&amp;", "!", "=",
    "#",  "+1", "@x", "]]>", "ğİ", "肺", "😀",  "0", "1",  "_x000A_", "wheeze", "cough", "x",
  };
  GString *text = g_string_new (NULL);

  for (int n = g_rand_int_range (random, 1, 5); n > 0; n--)
    g_string_append (text, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
  return g_strstrip (g_string_free (text, FALSE));
}

static AusLabels *
make_labels (GRand *random)
{
  AusLabels *labels = aus_labels_new ();
  double start_s = 0;

  for (int n = g_rand_int_range (random, 0, 12); n > 0; n--) {
    g_autofree char *note = g_rand_boolean (random) ? dup_random_text (random) : NULL;
    double length_s = g_rand_int_range (random, 0, 5) > 0 ? g_rand_double_range (random, 0, 3) : 0;

    start_s += g_rand_double_range (random, 0.002, 2);
    aus_labels_add (labels, &(AusLabel){ start_s, start_s + length_s,
                                         g_rand_int_range (random, 0, aus_label_kind_count ()),
                                         .note = note != NULL && *note != '\0' ? note : NULL,
                                         .channel = g_rand_int_range (random, 0, 5) / 2 });
  }
  return labels;
}

static void
test_labels (gconstpointer format)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint round = 0; round < N_LABEL_SETS; round++) {
    g_autoptr (AusLabels) labels = make_labels (random);
    char *text =
        aus_label_file_format (labels, GPOINTER_TO_UINT (format), (AusLabelMedia){ "a&b.wav", 5 });
    g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
    g_autoptr (GError) error = NULL;
    g_autoptr (AusLabels) again = aus_label_file_parse (bytes, "file", NULL, &error);

    g_assert_no_error (error);
    g_assert_cmpuint (again->n, ==, labels->n);
    for (guint i = 0; i < labels->n; i++) {
      g_assert_cmpfloat_with_epsilon (again->items[i].start_s, labels->items[i].start_s, 0.000501);
      g_assert_cmpfloat_with_epsilon (again->items[i].end_s, labels->items[i].end_s, 0.000501);
      g_assert_cmpint (again->items[i].kind, ==, labels->items[i].kind);
      g_assert_cmpuint (again->items[i].channel, ==, labels->items[i].channel);
      g_assert_cmpstr (again->items[i].note, ==, labels->items[i].note);
    }
  }
}

static AusTable *
make_table (GRand *random)
{
  AusTable *table = aus_table_new ();

  aus_table_add_column (table, "=patient");
  aus_table_add_column (table, "free, \"text\"");
  aus_table_add_column (table, "value");
  for (guint row = 0; row < 20; row++) {
    g_autofree char *identifier = g_strdup_printf ("%03u", row);
    g_autofree char *text = dup_random_text (random);

    aus_table_add_row (table);
    aus_table_set_text (table, row, 0, identifier);
    aus_table_set_text (table, row, 1, text);
    if (g_rand_int_range (random, 0, 5) > 0)
      aus_table_set_number (table, row, 2,
                            g_rand_double_range (random, -1, 1) *
                                pow (10, g_rand_int_range (random, -12, 12)));
  }
  return table;
}

static void
assert_same_table (const AusTable *again, const AusTable *table)
{
  g_assert_cmpuint (aus_table_get_n_rows (again), ==, aus_table_get_n_rows (table));
  for (guint column = 0; column < aus_table_get_n_columns (table); column++)
    g_assert_cmpstr (aus_table_get_column_name (again, column), ==,
                     aus_table_get_column_name (table, column));
  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    double value = aus_table_get_number (table, row, 2);
    double read = aus_table_get_number (again, row, 2);

    for (guint column = 0; column < 2; column++)
      g_assert_cmpstr (aus_table_get_text (again, row, column), ==,
                       aus_table_get_text (table, row, column));
    g_assert_true (isnan (value) ? isnan (read) : fabs (read / value - 1) < 1e-9);
  }
}

static void
test_tables (gconstpointer name)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_autofree char *path = aus_test_scratch_path (name);

  for (guint round = 0; round < N_TABLES; round++) {
    g_autoptr (AusTable) table = make_table (random);
    g_autoptr (GError) error = NULL;

    aus_table_write (table, NULL, path, TRUE, &error);
    g_assert_no_error (error);

    g_autoptr (AusTable) again = aus_table_read (path, NULL, &error);
    g_assert_no_error (error);
    assert_same_table (again, table);
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  for (guint i = 0; i < AUS_N_LABEL_FORMATS; i++) {
    g_autofree char *name =
        g_strconcat ("/round-trips/labels/", aus_label_format_get_info (i)->key, NULL);
    g_test_add_data_func (name, GUINT_TO_POINTER (i), test_labels);
  }
  g_test_add_data_func ("/round-trips/tables/csv", "a.csv", test_tables);
  g_test_add_data_func ("/round-trips/tables/tsv", "a.tsv", test_tables);
  g_test_add_data_func ("/round-trips/tables/xlsx", "a.xlsx", test_tables);
  return g_test_run ();
}
