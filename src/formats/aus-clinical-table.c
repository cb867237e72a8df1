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
}

static char *
strip_units (const char *heading, gboolean *percent, gboolean *litres)
{
  static const char units[] = "cm m mm in inch inches kg g lb lbs m2 y yr yrs years jahre anos yil "
                              "months mo mos weeks wk days f dd yy yyyy d tt jjjj gg aa aaaa";
  g_autofree char *folded = aus_words_fold (heading);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  GString *rest = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++) {
    if (aus_words_include ("% percent pct", *word))
      *percent = TRUE;
    else if (aus_words_include ("l ml liters litres liter litre", *word))
      *litres = TRUE;
    else if (word == words || !aus_words_include (units, *word))
      g_string_append (rest, *word);
  }
  return g_string_free (rest, FALSE);
}

/* @rank is lower for a surer heading. */
static AusColumnRole
guess_role (const char *heading, guint *rank)
{
  gboolean percent = FALSE, litres = FALSE;
  g_autofree char *word = strip_units (heading, &percent, &litres);

  for (AusColumnRole role = AUS_ROLE_KNOWN; role < AUS_N_COLUMN_ROLES; role++) {
    const char *headings = aus_column_role_get_field (role)->headings;

    if (!aus_words_include (headings, word))
      continue;

    g_auto (GStrv) known = g_strsplit (headings, " ", -1);
    while (!g_str_equal (known[*rank], word))
      (*rank)++;
    if (percent && role == AUS_ROLE_OF (FEV1))
      return AUS_ROLE_OF (FEV1_PERCENT);

    /* "Age (m)" may be in months, or that of men. */
    g_autofree char *folded = aus_words_fold (heading);
    if ((role == AUS_ROLE_OF (AGE) && aus_words_include (folded, "m")) ||
        (percent && role == AUS_ROLE_OF (FVC)) || (litres && role == AUS_ROLE_OF (FEV1_PERCENT)))
      return AUS_ROLE_FIELD;
    return role;
  }
  return AUS_ROLE_FIELD;
}

static void
guess_roles (AusClinicalTable *table)
{
  guint n_columns = aus_table_get_n_columns (table->table);
  guint best[AUS_N_COLUMN_ROLES];

  memset (best, 0xff, sizeof best);
  table->roles = g_new0 (AusColumnRole, n_columns);
  for (guint i = 0; i < n_columns; i++) {
    guint rank = 0;
    AusColumnRole role = guess_role (aus_table_get_column_name (table->table, i), &rank);

    table->roles[i] = role == AUS_ROLE_OF (NAME) ? role : AUS_ROLE_FIELD;
    if (rank < best[role]) {
      best[role] = rank;
      aus_clinical_table_set_role (table, i, role);
    }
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
      aus_grid_add (grid, line, column++, *word, FALSE);
}

static AusGrid *
parse_grid (GBytes *bytes, const char *name, GError **error)
{
  const char *header = find_icbhi_header (name);
  g_autofree char *text = header != NULL ? aus_text_decode (bytes, name, NULL, NULL) : NULL;

  if (text == NULL || !g_ascii_isdigit (text[strspn (text, " \t\n")]))
    return aus_grid_parse (bytes, name, error);

  AusGrid *grid = aus_grid_new ();
  char *rest = text;
  grid->separator = ' ';
  add_words (grid, 0, header);
  for (guint line = 1; rest != NULL; line++)
    add_words (grid, line, strsep (&rest, "\n"));
  return grid;
}

AusClinicalTable *
aus_clinical_table_parse (GBytes *bytes, const char *name, GError **error)
{
  g_autoptr (AusGrid) grid = parse_grid (bytes, name, error);
  GArray *lines = NULL;
  AusTable *cells = grid != NULL ? aus_grid_to_table (grid, name, &lines, error) : NULL;

  if (cells == NULL)
    return NULL;

  AusClinicalTable *table = g_new (AusClinicalTable, 1);
  *table = (AusClinicalTable){ g_strdup (name), cells, lines, grid->guessed_encoding };
  guess_roles (table);
  return table;
}

AusClinicalTable *
aus_clinical_table_read (const char *path, const char *encoding, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GBytes) bytes = aus_bytes_read_as (path, AUS_TABLE_FILE_MAX_BYTES, encoding, error);

  return bytes != NULL ? aus_clinical_table_parse (bytes, name, error) : NULL;
}

AusClinicalTable *
aus_clinical_table_copy (const AusClinicalTable *table)
{
  AusClinicalTable *copy = g_memdup2 (table, sizeof *table);

  copy->name = g_strdup (table->name);
  copy->table = aus_table_ref (table->table);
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
  g_free (table->roles);
  g_free (table);
}
