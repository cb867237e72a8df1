#include "aus-json.h"

JsonObject *
aus_json_add_object (JsonObject *parent, const char *key)
{
  JsonObject *object = json_object_new ();

  json_object_set_object_member (parent, key, object);
  return object;
}

JsonObject *
aus_json_add_item (JsonObject *parent, const char *key)
{
  JsonObject *object = json_object_new ();

  if (!json_object_has_member (parent, key))
    json_object_set_array_member (parent, key, json_array_new ());
  json_array_add_object_element (json_object_get_array_member (parent, key), object);
  return object;
}

void
aus_json_set_strings (JsonObject *parent, const char *key, const char *const *strings)
{
  JsonArray *array = json_array_new ();

  for (guint i = 0; strings[i] != NULL; i++)
    json_array_add_string_element (array, strings[i]);
  json_object_set_array_member (parent, key, array);
}
