/* Paths: the names of data sets, and the guesses at patients, dates and sites. */
#include "aus-fuzz.h"
#include "aus-path-facts.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *relative = g_strndup (size > 0 ? (const char *) data : "", size);
  g_autofree char *path = g_strconcat ("/", g_strchomp (relative), NULL);
  g_autoptr (AusPathFacts) facts = aus_path_facts_new (path, 0);
  g_autofree char *name = aus_path_dup_name (path);
  g_autofree char *prefix = aus_path_dup_prefix (path);
  const char *texts[] = { name,         prefix,           facts->patient, facts->date,
                          facts->visit, facts->diagnosis, facts->sounds,  facts->device };
  AusSite site;

  g_assert_true (*facts->patient != '\0');
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_true (texts[i] == NULL || g_utf8_validate (texts[i], -1, NULL));
  g_assert_true (aus_site_parse (aus_site_get_key (facts->site), &site) &&
                 aus_site_equal (site, facts->site));
  return 0;
}
