#include "aus-own-protocols.h"

#include "aus-library-settings.h"

/* A document holds a take's seconds and then the sites' keys, with spaces between them. */
#define KIND "protocol"
#define KEY_PREFIX "own:"

AusProtocol
aus_own_protocol_begin (const char *name, double seconds)
{
  g_autofree char *key = g_strconcat (KEY_PREFIX, name, NULL);

  return (AusProtocol){ g_intern_string (key), g_intern_string (name),
                        _ ("The patient sits and breathes deeply and evenly through the mouth."),
                        CLAMP (seconds, AUS_PROTOCOL_LEAST_S, AUS_PROTOCOL_MOST_S),
                        .n_channels = 1 };
}

gboolean
aus_protocol_is_own (const AusProtocol *protocol)
{
  return g_str_has_prefix (protocol->key, KEY_PREFIX);
}

static AusProtocol
parse (const char *name, GBytes *content)
{
  g_autofree char *text = g_strndup (g_bytes_get_data (content, NULL), g_bytes_get_size (content));
  g_auto (GStrv) words = g_strsplit (text != NULL ? text : "", " ", AUS_PROTOCOL_MAX_SITES + 1);
  AusProtocol protocol =
      aus_own_protocol_begin (name, words[0] != NULL ? g_ascii_strtoull (words[0], NULL, 10) : 0);

  for (guint i = 1; i < g_strv_length (words); i++)
    protocol.n_sites += aus_site_parse (words[i], &protocol.sites[protocol.n_sites]);
  return protocol;
}

GArray *
aus_protocols_load (AusLibrary *library, GError **error)
{
  g_auto (GStrv) names = aus_library_list_documents (library, KIND, error);

  if (names == NULL)
    return NULL;

  GArray *protocols = g_array_new (FALSE, FALSE, sizeof (AusProtocol));

  for (guint i = 0; i < aus_protocols_get_count (); i++) {
    AusProtocol protocol = *aus_protocols_get (i);

    protocol.name = _ (protocol.name);
    protocol.instruction = _ (protocol.instruction);
    g_array_append_val (protocols, protocol);
  }
  for (char **name = names; *name != NULL; name++) {
    g_autoptr (GBytes) content = aus_library_find_document (library, KIND, *name, NULL);
    AusProtocol protocol = content != NULL ? parse (*name, content) : (AusProtocol){ 0 };

    if (protocol.n_sites > 0)
      g_array_append_val (protocols, protocol);
  }
  return protocols;
}

gboolean
aus_own_protocol_save (AusLibrary *library, const AusProtocol *protocol, GError **error)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%ld", lround (protocol->seconds));
  for (guint i = 0; i < protocol->n_sites; i++)
    g_string_append_printf (text, " %s", aus_site_get_key (protocol->sites[i]));

  g_autoptr (GBytes) content = g_string_free_to_bytes (text);

  return aus_library_put_document (library, KIND, protocol->name, content, error);
}

gboolean
aus_own_protocol_remove (AusLibrary *library, const AusProtocol *protocol, GError **error)
{
  return aus_library_remove_document (library, KIND, protocol->name, error);
}
