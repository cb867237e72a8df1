#include "aus-cards.h"

#include "aus-card-texts.h"
#include "aus-classify-resources.h"
#include "aus-text.h"

typedef struct {
  AusCard cards[AUS_N_CARDS];
  guint n;
} Cards;

static double
read_number (GKeyFile *file, const char *group, const char *key)
{
  return g_key_file_has_key (file, group, key, NULL)
             ? g_key_file_get_double (file, group, key, NULL)
             : NAN;
}

/* The name of its @group is a test and a metric. */
static AusCardFigure
read_figure (GKeyFile *file, const char *group)
{
  g_auto (GStrv) words = g_strsplit (group, " ", 2);
  g_autofree char *key = g_strdelimit (g_strdup (group), " -", '_');

  return (AusCardFigure){
    .key = g_intern_string (key),
    .test = words[0] ? aus_card_term_get_text (words[0]) : NULL,
    .name = words[0] && words[1] ? aus_card_term_get_text (words[1]) : NULL,
    .value = read_number (file, group, "value"),
    .low = read_number (file, group, "low"),
    .high = read_number (file, group, "high"),
    .baseline = read_number (file, group, "baseline"),
    .n = g_key_file_get_integer (file, group, "n", NULL),
    .n_patients = g_key_file_get_integer (file, group, "patients", NULL),
  };
}

guint
aus_card_read_figures (AusCard *card, GKeyFile *file)
{
  gsize n;
  g_auto (GStrv) groups = g_key_file_get_groups (file, &n);
  AusCardFigure *figures = g_new0 (AusCardFigure, n);

  card->min_age = read_number (file, "card", "min_age");
  card->max_age = read_number (file, "card", "max_age");
  card->n_recordings = g_key_file_get_integer (file, "card", "recordings", NULL);
  card->n_patients = g_key_file_get_integer (file, "card", "patients", NULL);
  card->experimental = g_key_file_get_boolean (file, "card", "experimental", NULL);
  card->figures = figures;
  for (char **group = groups; *group; group++) {
    figures[card->n_figures] = read_figure (file, *group);
    card->n_figures += figures[card->n_figures].test && figures[card->n_figures].name;
  }
  return n - card->n_figures;
}

static void
read_card (GBytes *bytes, AusCard *card)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (!g_key_file_load_from_bytes (file, bytes, G_KEY_FILE_NONE, NULL) ||
      aus_card_read_figures (card, file) != 1)
    g_error ("The card of %s is damaged, or has a figure without words", card->key);
}

static gpointer
load_cards (gpointer unused)
{
  Cards *all = g_new0 (Cards, 1);
  for (guint i = 0; i < AUS_N_CARDS; i++) {
    g_autofree char *path = g_strdup_printf ("/models/%s.card", aus_card_texts[i].key);
    g_autoptr (GBytes) bytes = g_resource_lookup_data (aus_classify_get_resource (), path, 0, NULL);
    if (bytes) {
      all->cards[all->n] = aus_card_texts[i];
      read_card (bytes, &all->cards[all->n++]);
    }
  }
  return all;
}

static const Cards *
get_cards (void)
{
  static GOnce once = G_ONCE_INIT;
  return g_once (&once, load_cards, NULL);
}

guint
aus_cards_get_count (void)
{
  return get_cards ()->n;
}

const AusCard *
aus_cards_get (guint position)
{
  g_return_val_if_fail (position < aus_cards_get_count (), NULL);
  return &get_cards ()->cards[position];
}

const AusCard *
aus_cards_lookup (const char *key)
{
  for (guint i = 0; i < aus_cards_get_count (); i++)
    if (g_strcmp0 (aus_cards_get (i)->key, key) == 0)
      return aus_cards_get (i);
  return NULL;
}

static char *
add_people (const char *things, guint n_people)
{
  if (n_people == 0)
    return g_strdup (things);
  /* Translators: %s is a count, such as “243 recordings” or “81 cases”. */
  return g_strdup_printf (ngettext ("%s from %u person", "%s from %u people", n_people), things,
                          n_people);
}

GStrv
aus_card_dup_facts (const AusCard *card)
{
  g_autofree char *recordings = g_strdup_printf (
      ngettext ("%u recording", "%u recordings", card->n_recordings), card->n_recordings);
  g_autofree char *size = add_people (recordings, card->n_patients);
  g_autofree char *ages =
      isnan (card->min_age) ? g_strdup (_ ("Not known"))
                            : g_strdup_printf (_ ("%g to %g years"), card->min_age, card->max_age);
  g_autoptr (GStrvBuilder) rows = g_strv_builder_new ();
  if (card->experimental)
    g_strv_builder_add_many (rows, _ ("Experimental"),
                             _ ("It has not been shown to do clearly better on people than always "
                                "naming the commonest class, so it gives no findings."),
                             NULL);
  g_strv_builder_add_many (rows, _ ("Purpose"), aus_translate (card->purpose), NULL);
  g_strv_builder_add_many (rows, _ ("Limits"), aus_translate (card->limits), NULL);
  g_strv_builder_add_many (rows, _ ("Method"), aus_translate (card->method), NULL);
  g_strv_builder_add_many (rows, _ ("Data"), aus_translate (card->data), NULL);
  g_strv_builder_add_many (rows, _ ("Trained on"), size, NULL);
  g_strv_builder_add_many (rows, _ ("Ages"), ages, NULL);
  g_strv_builder_add_many (rows, _ ("Device"), aus_translate (card->device), NULL);
  g_strv_builder_add_many (rows, _ ("Credit"), card->credit, NULL);
  g_strv_builder_add_many (rows, _ ("Rebuilt by"), card->command, NULL);
  return g_strv_builder_end (rows);
}

char *
aus_card_figure_dup_text (const AusCardFigure *figure)
{
  if (isnan (figure->baseline))
    /* Translators: a measured value and its confidence interval. */
    return g_strdup_printf (_ ("%.2f (95 %% CI %.2f–%.2f)"), figure->value, figure->low,
                            figure->high);
  return g_strdup_printf (_ ("%.2f (95 %% CI %.2f–%.2f; baseline %.2f)"), figure->value,
                          figure->low, figure->high, figure->baseline);
}

char *
aus_card_figure_dup_cases (const AusCardFigure *figure)
{
  g_autofree char *cases = g_strdup_printf (ngettext ("%u case", "%u cases", figure->n), figure->n);
  return add_people (cases, figure->n_patients);
}
