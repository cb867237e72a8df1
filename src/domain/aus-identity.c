#include "aus-identity.h"

#include "aus-words.h"

/* Each word of @part is one of @whole, or an initial of one. */
static gboolean
is_part_of (const char *part, const char *whole)
{
  g_auto (GStrv) words = g_strsplit (part, " ", -1);
  g_autofree char *spaced = g_strconcat (" ", whole, NULL);

  for (char **word = words; *word != NULL; word++) {
    g_autofree char *start = g_strconcat (" ", *word, NULL);

    if (strlen (*word) == 1 ? strstr (spaced, start) == NULL : !aus_words_include (whole, *word))
      return FALSE;
  }
  return TRUE;
}

static gboolean
same_name (const char *a, const char *b)
{
  g_autofree char *first = aus_words_fold (a), *second = aus_words_fold (b);
  g_autofree char *first_joined = aus_words_squeeze (a), *second_joined = aus_words_squeeze (b);

  return g_str_equal (first_joined, second_joined) || is_part_of (first, second) ||
         is_part_of (second, first);
}

GPtrArray *
aus_identity_list_clashes (const AusPatient *stored, const AusPatient *told)
{
  GPtrArray *clashes = aus_row_compare (AUS_OF_PATIENT, stored, told);

  for (guint i = clashes->len; i-- > 0;) {
    const AusDifference *it = clashes->pdata[i];

    if (!it->field->tells_who || it->old == NULL || it->new == NULL ||
        (it->field->id == AUS_FIELD_NAME && same_name (it->old, it->new)))
      g_ptr_array_remove_index (clashes, i);
  }
  return clashes;
}

char *
aus_identity_dup_likeness (const char *identifier)
{
  g_autofree char *squeezed = aus_words_squeeze (identifier);
  GString *likeness = g_string_new (NULL);
  gboolean in_number = FALSE;

  for (const char *p = squeezed; *p != '\0'; p++) {
    if (*p == '0' && !in_number && g_ascii_isdigit (p[1]))
      continue;
    in_number = g_ascii_isdigit (*p);
    g_string_append_c (likeness, *p);
  }
  return g_string_free (likeness, FALSE);
}

gboolean
aus_identity_is_alike (const AusPatient *a, const AusPatient *b)
{
  if (a->name != NULL && b->name != NULL && a->birth_date != NULL &&
      g_strcmp0 (a->birth_date, b->birth_date) == 0 && same_name (a->name, b->name))
    return TRUE;
  if (a->identifier == NULL || b->identifier == NULL)
    return FALSE;

  g_autofree char *first = aus_identity_dup_likeness (a->identifier);
  g_autofree char *second = aus_identity_dup_likeness (b->identifier);
  return *first != '\0' && g_str_equal (first, second);
}

gboolean
aus_identity_is_code (const char *text)
{
  static GRegex *code, *date;

  /* Three capitals are an abbreviation, but "Kim" and "lee" are names. */
  if (g_once_init_enter (&code)) {
    date = g_regex_new ("(?<![0-9])((19|20)[0-9]{2}([-_./]?)(0[1-9]|1[0-2])\\3[0-3][0-9]|"
                        "[0-3]?[0-9]([-_./])[0-3]?[0-9]\\5(19|20)[0-9]{2})(?![0-9])",
                        0, 0, NULL);
    g_once_init_leave (&code, g_regex_new ("^([A-Z]{1,3}|[a-z])?[-_ .#]?[0-9]+"
                                           "([-_ ./][0-9]+)*[-_]?[A-Za-z]?$",
                                           0, 0, NULL));
  }
  return g_regex_match (code, text, 0, NULL) && !g_regex_match (date, text, 0, NULL);
}

char *
aus_patient_dup_title (const AusPatient *patient)
{
  return patient->name != NULL ? g_strdup_printf ("%s (%s)", patient->name, patient->identifier)
                               : g_strdup (patient->identifier);
}
