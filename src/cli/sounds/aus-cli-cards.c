#include "aus-cli-detector.h"
#include "aus-text.h"

static void
print_card (const AusCard *card)
{
  g_auto (GStrv) facts = aus_card_dup_facts (card);
  aus_cli_print ("%s (%s)\n", aus_translate (card->name), card->key);
  for (char **fact = facts; *fact; fact += 2) {
    g_autoptr (GString) text = g_string_new (fact[1]);
    g_string_replace (text, "\n", "\n    ", 0);
    aus_cli_print ("  %s\n    %s\n", fact[0], text->str);
  }
  for (guint i = 0; i < card->n_figures; i++) {
    const AusCardFigure *figure = &card->figures[i];
    g_autofree char *cases = aus_card_figure_dup_cases (figure);
    g_autofree char *text = aus_card_figure_dup_text (figure);
    if (i == 0 || figure->test != figure[-1].test)
      aus_cli_print ("  %s (%s)\n", aus_translate (figure->test), cases);
    aus_cli_print ("    %s: %s\n", aus_translate (figure->name), text);
  }
}

static void
print_rows (const AusCard *card)
{
  for (guint i = 0; i < card->n_figures; i++) {
    const AusCardFigure *figure = &card->figures[i];
    char numbers[4][G_ASCII_DTOSTR_BUF_SIZE];
    aus_cli_print ("%s,%s,%s,%s,%s,%s,%u,%u\n", card->key, figure->key,
                   aus_ascii_number (numbers[0], figure->value),
                   aus_ascii_number (numbers[1], figure->low),
                   aus_ascii_number (numbers[2], figure->high),
                   aus_ascii_number (numbers[3], figure->baseline), figure->n, figure->n_patients);
  }
}

static void
set_number (JsonObject *object, const char *key, double value)
{
  if (isnan (value))
    json_object_set_null_member (object, key);
  else
    json_object_set_double_member (object, key, value);
}

static JsonObject *
describe_figure (const AusCardFigure *figure)
{
  JsonObject *object = json_object_new ();
  json_object_set_string_member (object, "test", figure->test);
  set_number (object, "value", figure->value);
  set_number (object, "low", figure->low);
  set_number (object, "high", figure->high);
  set_number (object, "baseline", figure->baseline);
  json_object_set_int_member (object, "n", figure->n);
  json_object_set_int_member (object, "patients", figure->n_patients);
  return object;
}

static JsonObject *
describe_card (const AusCard *card)
{
  const char *const texts[][2] = {
    { "model", card->key },     { "name", card->name },     { "purpose", card->purpose },
    { "method", card->method }, { "data", card->data },     { "credit", card->credit },
    { "device", card->device }, { "limits", card->limits }, { "command", card->command },
  };
  JsonObject *object = json_object_new (), *figures = json_object_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    json_object_set_string_member (object, texts[i][0], texts[i][1]);
  json_object_set_boolean_member (object, "experimental", card->experimental);
  set_number (object, "min_age_years", card->min_age);
  set_number (object, "max_age_years", card->max_age);
  json_object_set_int_member (object, "recordings", card->n_recordings);
  json_object_set_int_member (object, "patients", card->n_patients);
  for (guint i = 0; i < card->n_figures; i++)
    json_object_set_object_member (figures, card->figures[i].key,
                                   describe_figure (&card->figures[i]));
  json_object_set_object_member (object, "figures", figures);
  return object;
}

static void
print_json (const GPtrArray *cards)
{
  JsonArray *array = json_array_new ();
  for (guint i = 0; i < cards->len; i++)
    json_array_add_object_element (array, describe_card (cards->pdata[i]));
  g_autoptr (JsonNode) root = json_node_new (JSON_NODE_ARRAY);
  json_node_take_array (root, array);
  aus_cli_print_json (root);
}

void
aus_cli_print_cards (const GPtrArray *cards, AusCliFormat format)
{
  if (format == AUS_CLI_JSON) {
    print_json (cards);
  } else if (format == AUS_CLI_CSV) {
    aus_cli_print ("model,figure,value,low,high,baseline,n,patients\n");
    for (guint i = 0; i < cards->len; i++)
      print_rows (cards->pdata[i]);
  } else {
    for (guint i = 0; i < cards->len; i++) {
      aus_cli_print ("%s", i > 0 ? "\n" : "");
      print_card (cards->pdata[i]);
    }
  }
}

static int
refuse_name (const char *name)
{
  g_autoptr (GString) known = g_string_new (NULL);
  for (guint i = 0; i < aus_cards_get_count (); i++)
    g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", aus_cards_get (i)->key);
  return aus_cli_usage_error (_ ("there is no bundled model “%s”; there are %s"), name, known->str);
}

int
aus_cli_cards (int argc, char **argv)
{
  g_autofree char *format_name = NULL;
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_ ("Print as table, csv or json"),
      N_ ("FORMAT") },
    G_OPTION_ENTRY_NULL,
  };
  AusCliFormat format;
  if (!aus_cli_parse (&argc, &argv, _ ("[MODEL…]"), entries, 0, -1) ||
      !aus_cli_parse_format (format_name, &format))
    return AUS_EXIT_USAGE;

  g_autoptr (GPtrArray) cards = g_ptr_array_new ();
  for (int i = 1; i < argc; i++) {
    if (!aus_cards_lookup (argv[i]))
      return refuse_name (argv[i]);
    g_ptr_array_add (cards, (gpointer) aus_cards_lookup (argv[i]));
  }
  for (guint i = 0; argc == 1 && i < aus_cards_get_count (); i++)
    g_ptr_array_add (cards, (gpointer) aus_cards_get (i));

  aus_cli_print_cards (cards, format);
  return AUS_EXIT_OK;
}
