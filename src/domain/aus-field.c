#include "aus-field.h"

#include "aus-text.h"

/* Sets the key of a further field apart from those of the table. */
#define FURTHER "field:"

#define FIELD_ROW(of, row, constant, member, kind, ...)                                            \
  { .id = AUS_FIELD_##constant,                                                                    \
    .column = #member,                                                                             \
    .owner = (of),                                                                                 \
    .holds = AUS_HOLDS_##kind,                                                                     \
    .offset = offsetof (row, member),                                                              \
    __VA_ARGS__ },
#define PATIENT_ROW(constant, member, type, ...)                                                   \
  FIELD_ROW (AUS_OF_PATIENT, AusPatient, constant, member, __VA_ARGS__)
#define VISIT_ROW(constant, member, type, ...)                                                     \
  FIELD_ROW (AUS_OF_VISIT, AusSession, constant, member, __VA_ARGS__)
#define MEASURE_ROW(constant, member, ...)                                                         \
  { .id = AUS_FIELD_##constant,                                                                    \
    .column = #member,                                                                             \
    .owner = AUS_OF_VISIT,                                                                         \
    .holds = AUS_HOLDS_NUMBER,                                                                     \
    .offset = offsetof (AusSession, measures[AUS_MEASURE_##constant]),                             \
    __VA_ARGS__ },

G_STATIC_ASSERT (AUS_N_FIELDS < 8 * sizeof (AusFields));

static gpointer
complete_fields (gpointer unused)
{
  static AusField fields[] = {
    AUS_PATIENT_FIELDS (PATIENT_ROW) AUS_VISIT_FIELDS (VISIT_ROW) AUS_MEASURES (MEASURE_ROW)
  };

  for (guint i = 0; i < AUS_N_FIELDS; i++)
    if (fields[i].key == NULL)
      fields[i].key = fields[i].column;
  return fields;
}

const AusField *
aus_field_get (AusFieldId id)
{
  static GOnce once = G_ONCE_INIT;
  return (const AusField *) g_once (&once, complete_fields, NULL) + id;
}

const AusField *
aus_field_of_measure (AusMeasure measure)
{
  return aus_field_get (AUS_N_FIELDS - AUS_N_MEASURES + measure);
}

AusMeasure
aus_field_get_measure (const AusField *field)
{
  return field->id - (AUS_N_FIELDS - AUS_N_MEASURES);
}

const AusField *
aus_field_lookup (const char *key)
{
  for (AusFieldId id = 0; id < AUS_N_FIELDS; id++)
    if (g_str_equal (aus_field_get (id)->key, key))
      return aus_field_get (id);
  return NULL;
}

gboolean
aus_field_identifies (const char *key)
{
  const AusField *field = aus_field_lookup (key);
  return field != NULL && field->audience == AUS_FOR_CLINIC;
}

gboolean
aus_field_is_known (const AusField *field, gconstpointer row)
{
  if (field->holds == AUS_HOLDS_NUMBER)
    return !isnan (AUS_FIELD_VALUE (double, field, row));
  if (field->holds == AUS_HOLDS_CHOICE)
    return AUS_FIELD_VALUE (guint, field, row) != 0;

  const char *text = AUS_FIELD_VALUE (char *, field, row);
  return text != NULL && *text != '\0';
}

char *
aus_field_dup_text (const AusField *field, gconstpointer row)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  if (row == NULL || !aus_field_is_known (field, row))
    return NULL;
  if (field->holds == AUS_HOLDS_NUMBER)
    return g_strdup (g_ascii_dtostr (buffer, sizeof buffer, AUS_FIELD_VALUE (double, field, row)));
  if (field->holds == AUS_HOLDS_CHOICE)
    return g_strdup (field->choices[AUS_FIELD_VALUE (guint, field, row)].key);
  return g_strdup (AUS_FIELD_VALUE (char *, field, row));
}

void
aus_field_set_text (const AusField *field, gpointer row, const char *text)
{
  if (field->holds == AUS_HOLDS_NUMBER)
    AUS_FIELD_VALUE (double, field, row) = text != NULL ? g_ascii_strtod (text, NULL) : NAN;
  else if (field->holds == AUS_HOLDS_CHOICE)
    AUS_FIELD_VALUE (guint, field, row) = aus_term_find (field->choices, text);
  else
    aus_set_text (&AUS_FIELD_VALUE (char *, field, row), text);
}

char *
aus_field_dup_shown (const AusField *field, const char *text)
{
  if (text == NULL)
    return g_strdup ("–");
  if (field != NULL && field->holds == AUS_HOLDS_NUMBER)
    return g_strchomp (
        g_strdup_printf ("%.4g %s", g_ascii_strtod (text, NULL), aus_translate (field->unit)));
  if (field != NULL && field->holds == AUS_HOLDS_CHOICE)
    return g_strdup (aus_term_get_name (&field->choices[aus_term_find (field->choices, text)]));
  if (field != NULL && field->holds == AUS_HOLDS_MOMENT)
    return g_strdelimit (g_strdup (text), "T", ' ');
  return g_strdelimit (g_strdup (text), "\n", ' ');
}

double
aus_field_settle_number (const AusField *field, double number)
{
  gboolean hundredths = g_str_equal (field->unit, "%") || g_str_equal (field->unit, "cm");
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  if (!hundredths || !(number < field->min && 100 * number <= field->max))
    return number;
  /* 0.57 is to become 57, not 56.99999999999999. */
  return g_ascii_strtod (aus_ascii_number (buffer, 100 * number), NULL);
}

void
aus_fields_own_texts (AusOwner owner, gpointer row)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    if (field->holds < AUS_HOLDS_CHOICE)
      AUS_FIELD_VALUE (char *, field, row) = g_strdup (AUS_FIELD_VALUE (char *, field, row));
  }
}

void
aus_fields_free_texts (AusOwner owner, gpointer row)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    if (field->holds < AUS_HOLDS_CHOICE)
      g_free (AUS_FIELD_VALUE (char *, field, row));
  }
}

void
aus_difference_free (AusDifference *difference)
{
  g_free (difference->key);
  g_free (difference->old);
  g_free (difference->new);
  g_free (difference);
}

const char *
aus_difference_get_name (const AusDifference *difference)
{
  return difference->field != NULL ? _ (difference->field->name)
                                   : difference->key + strlen (FURTHER);
}

char *
aus_difference_dup_text (const AusDifference *difference)
{
  g_autofree char *old = aus_field_dup_shown (difference->field, difference->old);
  g_autofree char *new = aus_field_dup_shown (difference->field, difference->new);
  const char *name = aus_difference_get_name (difference);

  return difference->old != NULL ? g_strdup_printf ("%s: %s → %s", name, old, new)
                                 : g_strdup_printf ("%s: %s", name, new);
}

char *
aus_row_dup_value (gconstpointer row, const char *key)
{
  if (row == NULL)
    return NULL;
  if (!g_str_has_prefix (key, FURTHER))
    return aus_field_dup_text (aus_field_lookup (key), row);

  const char *text =
      g_hash_table_lookup (((const AusSession *) row)->fields, key + strlen (FURTHER));
  return text != NULL && *text != '\0' ? g_strdup (text) : NULL;
}

void
aus_row_set_value (gpointer row, const char *key, const char *text)
{
  if (!g_str_has_prefix (key, FURTHER))
    aus_field_set_text (aus_field_lookup (key), row, text);
  else if (text == NULL)
    g_hash_table_remove (((AusSession *) row)->fields, key + strlen (FURTHER));
  else
    g_hash_table_insert (((AusSession *) row)->fields, g_strdup (key + strlen (FURTHER)),
                         g_strdup (text));
}

/* Takes @key. */
static void
compare_value (GPtrArray *differences, char *key, const AusField *field, gconstpointer before,
               gconstpointer after)
{
  AusDifference *difference = g_new (AusDifference, 1);

  *difference = (AusDifference){ key, field, aus_row_dup_value (before, key),
                                 aus_row_dup_value (after, key) };
  if (g_strcmp0 (difference->old, difference->new) != 0)
    g_ptr_array_add (differences, difference);
  else
    aus_difference_free (difference);
}

static void
compare_further (GPtrArray *differences, const AusSession *before, const AusSession *after)
{
  g_autoptr (GList) names =
      g_list_sort (g_list_concat (before != NULL ? g_hash_table_get_keys (before->fields) : NULL,
                                  g_hash_table_get_keys (after->fields)),
                   (GCompareFunc) strcmp);

  for (const GList *name = names; name != NULL; name = name->next)
    if (*(char *) name->data != '\0' &&
        (name->prev == NULL || !g_str_equal (name->prev->data, name->data)))
      compare_value (differences, g_strconcat (FURTHER, name->data, NULL), NULL, before, after);
}

GPtrArray *
aus_row_compare (AusOwner owner, gconstpointer before, gconstpointer after)
{
  GPtrArray *differences = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_difference_free);

  AUS_FOR_EACH_FIELD (field, owner)
    compare_value (differences, g_strdup (field->key), field, before, after);
  if (owner == AUS_OF_VISIT)
    compare_further (differences, before, after);
  return differences;
}
