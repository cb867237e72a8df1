/* Reasons and the warnings of an analysis stay in English, for scripts. */
#include "aus-cli-analysis.h"

static void
add_text (JsonBuilder *builder, const char *name, const char *text)
{
  json_builder_set_member_name (builder, name);
  if (text != NULL && text[0] != '\0')
    json_builder_add_string_value (builder, text);
  else
    json_builder_add_null_value (builder);
}

static void
add_values (JsonBuilder *builder, const AusResults *results)
{
  const AusValue *values = (const AusValue *) results->values->data;

  json_builder_begin_object (json_builder_set_member_name (builder, "indices"));
  for (guint i = 0; i < results->values->len; i++) {
    json_builder_set_member_name (builder, values[i].key);
    if (values[i].missing != NULL)
      json_builder_add_null_value (builder);
    else if (aus_catalog_lookup (values[i].key)->flags & AUS_INDEX_COUNT)
      json_builder_add_int_value (builder, llround (values[i].value));
    else
      json_builder_add_double_value (builder, values[i].value);
  }
  json_builder_end_object (builder);

  json_builder_begin_object (json_builder_set_member_name (builder, "missing"));
  for (guint i = 0; i < results->values->len; i++)
    if (values[i].missing != NULL)
      add_text (builder, values[i].key, values[i].missing);
  json_builder_end_object (builder);

  json_builder_begin_array (json_builder_set_member_name (builder, "provisional"));
  for (guint i = 0; i < results->values->len; i++)
    if (values[i].provisional)
      json_builder_add_string_value (builder, values[i].key);
  json_builder_end_array (builder);
}

static void
add_classifications (JsonBuilder *builder, const AusResults *results)
{
  json_builder_begin_object (json_builder_set_member_name (builder, "classifications"));
  for (guint i = 0; i < results->classifications->len; i++) {
    const AusClassification *c = results->classifications->pdata[i];

    json_builder_begin_object (json_builder_set_member_name (builder, c->model));
    add_text (builder, "label", c->label);
    json_builder_begin_object (json_builder_set_member_name (builder, "probabilities"));
    for (guint k = 0; c->classes != NULL && c->classes[k] != NULL; k++)
      json_builder_add_double_value (json_builder_set_member_name (builder, c->classes[k]),
                                     c->probabilities[k]);
    json_builder_end_object (builder);
    add_text (builder, "abstained", c->abstained);
    json_builder_add_boolean_value (json_builder_set_member_name (builder, "experimental"),
                                    c->experimental);
    json_builder_end_object (builder);
  }
  json_builder_end_object (builder);
}

static void
add_channel (JsonBuilder *builder, const AusFileAnalysis *analysis, guint channel)
{
  const AusResults *results = analysis->results[channel - 1];
  const GPtrArray *warnings[] = { analysis->warnings, results->warnings };

  json_builder_add_int_value (json_builder_set_member_name (builder, "channel"), channel);
  json_builder_add_double_value (json_builder_set_member_name (builder, "duration_s"),
                                 analysis->duration_s);
  add_values (builder, results);
  add_classifications (builder, results);
  add_text (builder, "quality", aus_quality_get_key (results->quality));
  add_text (builder, "quality_reason", results->quality_reason);
  add_text (builder, "excluded", results->excluded);
  json_builder_begin_array (json_builder_set_member_name (builder, "warnings"));
  for (guint list = 0; list < G_N_ELEMENTS (warnings); list++)
    for (guint i = 0; i < warnings[list]->len; i++)
      json_builder_add_string_value (builder, warnings[list]->pdata[i]);
  json_builder_end_array (builder);
}

JsonNode *
aus_cli_analysis_to_json (const AusFileAnalysis *analysis, guint channel)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autofree char *name = g_filename_display_name (analysis->path);

  json_builder_begin_object (builder);
  add_text (builder, "file", name);
  if (analysis->failure != NULL)
    add_text (builder, "error", analysis->failure->message);
  else
    add_channel (builder, analysis, channel);
  json_builder_end_object (builder);
  return json_builder_get_root (builder);
}

JsonNode *
aus_cli_row_to_json (const AusFileAnalysis *analysis, guint channel, const AusSpanRow *row)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autofree char *name = g_filename_display_name (analysis->path);

  json_builder_begin_object (builder);
  add_text (builder, "file", name);
  json_builder_add_int_value (json_builder_set_member_name (builder, "channel"), channel);
  json_builder_add_double_value (json_builder_set_member_name (builder, "start_s"),
                                 row->span.start_s);
  json_builder_add_double_value (json_builder_set_member_name (builder, "end_s"), row->span.end_s);
  add_text (builder, "kind", aus_label_kind_get_key (row->span.kind));
  add_text (builder, "sound", aus_span_row_get_sound_key (row));
  add_values (builder, row->results);
  json_builder_end_object (builder);
  return json_builder_get_root (builder);
}
