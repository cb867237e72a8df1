/* Short forms for building JSON. The objects that they return belong to @parent. */
#pragma once

#include <json-glib/json-glib.h>

/* A new object as the member @key. */
JsonObject *aus_json_add_object (JsonObject *parent, const char *key);

/* A new object at the end of the array @key, which is made if it is missing. */
JsonObject *aus_json_add_item (JsonObject *parent, const char *key);

/* The array @key of the @strings, which end with NULL. */
void aus_json_set_strings (JsonObject *parent, const char *key, const char *const *strings);
