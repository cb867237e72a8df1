#include "aus-term.h"

guint
aus_term_find (const AusTerm *choices, const char *key)
{
  for (guint i = 0; choices[i].key != NULL; i++)
    if (g_strcmp0 (choices[i].key, key) == 0)
      return i;
  return 0;
}

const char *
aus_term_get_name (const AusTerm *choice)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "choice", choice->name);
}

char *
aus_terms_dup_keys (const AusTerm *choices)
{
  GString *keys = g_string_new (choices[1].key);

  for (guint i = 2; choices[i].key != NULL; i++)
    g_string_append_printf (keys, ", %s", choices[i].key);
  return g_string_free (keys, FALSE);
}
