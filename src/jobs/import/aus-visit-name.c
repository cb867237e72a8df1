#include "aus-visit-name.h"

#include "aus-words.h"

static const char headings[] =
    "visit visitnumber visitno visitnr visitnum visitid visitname visitcode viscode session "
    "sessionnumber sessionid timepoint followup week redcapeventname eventname "
    "redcaprepeatinstance repeatinstance besuch visite visita vizit ziyaret";

static char *
dup_plain (const char *text)
{
  g_autofree char *word = aus_words_squeeze (text);
  gsize letters = strcspn (word, "0123456789");
  g_autofree char *prefix = g_strndup (word, letters);

  if (word[letters] == '\0' ||
      (letters > 0 && !g_str_equal (prefix, "v") && !aus_words_include (headings, prefix)))
    return g_steal_pointer (&word);
  return g_strconcat ("#", word + letters + strspn (word + letters, "0"), NULL);
}

char *
aus_visit_dup_name (const AusSession *session)
{
  g_autoptr (GString) name = g_string_new (NULL);
  GList *parts = NULL;
  gpointer heading, text;
  GHashTableIter iter;

  g_hash_table_iter_init (&iter, session->fields);
  while (g_hash_table_iter_next (&iter, &heading, &text)) {
    g_autofree char *word = aus_words_squeeze (heading);

    if (aus_words_include (headings, word))
      parts = g_list_insert_sorted (parts, dup_plain (text), (GCompareFunc) strcmp);
  }
  for (const GList *part = parts; part != NULL; part = part->next)
    if (part->prev == NULL || !g_str_equal (part->prev->data, part->data))
      g_string_append_printf (name, "%s ", (char *) part->data);
  g_list_free_full (parts, g_free);
  return name->len > 0 ? g_strdup (name->str) : NULL;
}
