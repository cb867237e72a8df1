#include "aus-clinical-table.h"

#include "aus-field.h"
#include "aus-grid.h"
#include "aus-table-file.h"
#include "aus-text-file.h"
#include "aus-words.h"

const AusField *
aus_column_role_get_field (AusColumnRole role)
{
  return role >= AUS_ROLE_KNOWN ? aus_field_get (role - AUS_ROLE_KNOWN) : NULL;
}

const char *
aus_column_role_get_key (AusColumnRole role)
{
  return role >= AUS_ROLE_KNOWN  ? aus_column_role_get_field (role)->key
         : role == AUS_ROLE_SKIP ? "skip"
                                 : "field";
}

gboolean
aus_column_role_from_key (const char *key, AusColumnRole *role)
{
  for (guint i = 0; i < AUS_N_COLUMN_ROLES; i++) {
    if (g_str_equal (aus_column_role_get_key (i), key)) {
      *role = i;
      return TRUE;
    }
  }
  return FALSE;
}

const char *
aus_column_role_get_name (AusColumnRole role)
{
  if (role == AUS_ROLE_PATIENT)
    return _ ("Patient identifier");
  if (role >= AUS_ROLE_KNOWN)
    return _ (aus_column_role_get_field (role)->name);
  return role == AUS_ROLE_SKIP ? _ ("Leave out") : _ ("Further field");
}

int
aus_clinical_table_find_role (const AusClinicalTable *table, AusColumnRole role)
{
  for (guint i = 0; i < aus_table_get_n_columns (table->table); i++)
    if (table->roles[i] == role)
      return (int) i;
  return -1;
}

void
aus_clinical_table_set_role (AusClinicalTable *table, guint column, AusColumnRole role)
{
  int holder = aus_clinical_table_find_role (table, role);

  if (holder >= 0 && role > AUS_ROLE_FIELD && role != AUS_ROLE_OF (NAME))
    table->roles[holder] = AUS_ROLE_FIELD;
  table->roles[column] = role;
  if ((int) column == table->rivals[0] || (int) column == table->rivals[1])
    table->rivals[0] = table->rivals[1] = -1;
}

static char *
strip_units (const char *heading, gboolean *percent, gboolean *litres, gboolean *predicted)
{
  static const char units[] = "cm m mm in inch inches kg g lb lbs m2 y yr yrs years jahre anos yil "
                              "months mo mos weeks wk days f dd yy yyyy d tt jjjj gg aa aaaa";
  /* A repeated heading has been given its column's number. */
  g_auto (GStrv) parts = g_regex_split_simple (" \\([0-9]+\\)$", heading, 0, 0);
  g_autofree char *folded = aus_words_fold (parts[0] != NULL ? parts[0] : "");
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  GString *rest = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++) {
    if (aus_words_include ("% percent pct", *word))
      *percent = TRUE;
    else if (aus_words_include ("l ml liters litres liter litre", *word))
      *litres = TRUE;
    else if (aus_words_include (
                 "pred predicted soll predicho teorico beklenen expected ref reference", *word))
      *predicted = TRUE;
    else if (!aus_words_include ("measured actual observed best result ist medido", *word) &&
             !(g_str_equal (*word, "of") && *percent) &&
             (word == words || !aus_words_include (units, *word)))
      g_string_append (rest, *word);
  }
  return g_string_free (rest, FALSE);
}

/* "FEV1 pred" is in litres in one table, and in per cent in the next. */
static gboolean
holds_percentages (const AusTable *table, guint column)
{
  guint n_like = 0, n_unlike = 0;

  for (guint row = 0; row < aus_table_get_n_rows (table); row++) {
    double value = aus_table_get_number (table, row, column);

    if (value > 0) {
      gboolean like = strchr (aus_table_get_text (table, row, column), '%') != NULL ||
                      (value > aus_field_get (AUS_FIELD_FEV1)->max &&
                       value <= aus_field_get (AUS_FIELD_FEV1_PERCENT)->max);

      n_like += like;
      n_unlike += !like;
    }
  }
  return n_like > n_unlike;
}

/* @rank is lower for a surer heading. */
static AusColumnRole
guess_role (const AusTable *table, guint column, guint *rank)
{
  const char *heading = aus_table_get_column_name (table, column);
  gboolean percent = FALSE, litres = FALSE, predicted = FALSE;
  g_autofree char *word = strip_units (heading, &percent, &litres, &predicted);

  for (AusColumnRole role = AUS_ROLE_KNOWN; role < AUS_N_COLUMN_ROLES; role++) {
    const char *headings = aus_column_role_get_field (role)->headings;

    if (!aus_words_include (headings, word))
      continue;

    g_auto (GStrv) known = g_strsplit (headings, " ", -1);

    while (!g_str_equal (known[*rank], word))
      (*rank)++;
    if (role == AUS_ROLE_OF (FEV1) &&
        (percent || (predicted && !litres && holds_percentages (table, column)))) {
      *rank += !percent + !predicted;
      return AUS_ROLE_OF (FEV1_PERCENT);
    }

    /* "Age (m)" may be in months, or that of men. */
    g_autofree char *folded = aus_words_fold (heading);

    if (predicted || (role == AUS_ROLE_OF (AGE) && aus_words_include (folded, "m")) ||
        (percent && role == AUS_ROLE_OF (FVC)) || (litres && role == AUS_ROLE_OF (FEV1_PERCENT)))
      return AUS_ROLE_FIELD;
    return role;
  }
  return AUS_ROLE_FIELD;
}

static gboolean
columns_agree (const AusTable *table, guint a, guint b)
{
  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    if (g_strcmp0 (aus_table_get_text (table, row, a), aus_table_get_text (table, row, b)) != 0)
      return FALSE;
  return TRUE;
}

static void
guess_roles (AusClinicalTable *table)
{
  guint n_columns = aus_table_get_n_columns (table->table);
  g_autofree AusColumnRole *claims = g_new (AusColumnRole, n_columns);
  g_autofree guint *ranks = g_new0 (guint, n_columns);
  int best[AUS_N_COLUMN_ROLES];

  memset (best, -1, sizeof best);
  table->roles = g_new (AusColumnRole, n_columns);
  for (guint i = 0; i < n_columns; i++) {
    claims[i] = guess_role (table->table, i, &ranks[i]);
    if (best[claims[i]] < 0 || ranks[i] < ranks[best[claims[i]]])
      best[claims[i]] = (int) i;
  }
  for (guint i = 0; i < n_columns; i++) {
    int holder = best[claims[i]];
    gboolean lost =
        (int) i != holder && claims[i] != AUS_ROLE_OF (NAME) && claims[i] != AUS_ROLE_FIELD;

    table->roles[i] = lost ? AUS_ROLE_FIELD : claims[i];
    if (!lost || columns_agree (table->table, i, holder))
      continue;
    if (ranks[i] == ranks[holder] && table->rivals[0] < 0) {
      table->rivals[0] = holder;
      table->rivals[1] = (int) i;
      continue;
    }

    g_autofree char *taken = aus_format_excerpt (aus_table_get_column_name (table->table, holder));
    g_autofree char *other = aus_format_excerpt (aus_table_get_column_name (table->table, i));
    /* Translators: a field, and the headings of two columns. */
    g_autofree char *text = g_strdup_printf (_ ("the guess for “%s” is the column “%s”, not “%s”"),
                                             aus_column_role_get_name (claims[i]), taken, other);

    g_ptr_array_add (table->notes, aus_format_locate (table->name, 0, text));
  }
}

/* The header that ICBHI's tables are published without, with the separator that they use. */
static const char *
find_icbhi_header (const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  if (g_str_has_suffix (lower, "demographic_info.txt") ||
      g_str_has_suffix (lower, "icbhi_challenge_demographic_information.txt"))
    return "patient,age,sex,bmi,weight,height";
  if (g_str_has_suffix (lower, "patient_diagnosis.csv") ||
      g_str_has_suffix (lower, "patient_diagnosis.txt") ||
      g_str_has_suffix (lower, "icbhi_challenge_diagnosis.txt"))
    return "patient,diagnosis";
  return NULL;
}

gboolean
aus_clinical_table_is_companion (const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  return find_icbhi_header (name) != NULL || g_str_equal (name, "Labels.xlsx");
}

static void
add_words (AusGrid *grid, guint line, const char *text)
{
  g_auto (GStrv) words = g_strsplit_set (text, " \t,", 64);
  guint column = 0;

  for (char **word = words; *word != NULL; word++)
    if (**word != '\0')
      aus_grid_add (grid, line, column++, *word, NAN);
}

static AusGrid *
parse_grid (GBytes *bytes, const char *name, const char *sheet, GError **error)
{
  const char *header = find_icbhi_header (name);
  g_autofree char *text = header != NULL ? aus_text_decode (bytes, name, NULL, NULL) : NULL;

  if (text == NULL || !g_ascii_isdigit (text[strspn (text, " \t\n")]))
    return aus_grid_parse (bytes, name, sheet, error);

  AusGrid *grid = aus_grid_new ();
  char *rest = text;
  grid->separator = ' ';
  add_words (grid, 0, header);
  for (guint line = 1; rest != NULL; line++)
    add_words (grid, line, strsep (&rest, "\n"));
  return grid;
}

AusClinicalTable *
aus_clinical_table_parse (GBytes *bytes, const char *name, const char *sheet, GError **error)
{
  g_autoptr (AusGrid) grid = parse_grid (bytes, name, sheet, error);
  GArray *lines = NULL;
  AusTable *cells = grid != NULL ? aus_grid_to_table (grid, name, &lines, error) : NULL;

  if (cells == NULL)
    return NULL;

  AusClinicalTable *table = g_new (AusClinicalTable, 1);
  *table = (AusClinicalTable){ g_strdup (name),
                               cells,
                               lines,
                               grid->guessed_encoding,
                               g_ptr_array_ref (grid->sheets),
                               grid->sheet,
                               g_ptr_array_ref (grid->notes),
                               { -1, -1 } };
  guess_roles (table);
  return table;
}

AusClinicalTable *
aus_clinical_table_read (const char *path, const char *encoding, const char *sheet, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) bytes = aus_bytes_read_as (path, AUS_TABLE_FILE_MAX_BYTES, encoding, error);

  return bytes != NULL ? aus_clinical_table_parse (bytes, name, sheet, error) : NULL;
}

AusClinicalTable *
aus_clinical_table_copy (const AusClinicalTable *table)
{
  AusClinicalTable *copy = g_memdup2 (table, sizeof *table);

  copy->name = g_strdup (table->name);
  copy->table = aus_table_ref (table->table);
  g_ptr_array_ref (table->sheets);
  g_ptr_array_ref (table->notes);
  copy->lines = g_array_ref (table->lines);
  copy->roles =
      g_memdup2 (table->roles, aus_table_get_n_columns (table->table) * sizeof *table->roles);
  return copy;
}

void
aus_clinical_table_free (AusClinicalTable *table)
{
  g_free (table->name);
  aus_table_unref (table->table);
  g_array_unref (table->lines);
  g_ptr_array_unref (table->sheets);
  g_ptr_array_unref (table->notes);
  g_free (table->roles);
  g_free (table);
}
