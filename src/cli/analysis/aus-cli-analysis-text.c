/* One channel's results, for people. */
#include "aus-cli-analysis.h"

#include "aus-cards.h"
#include "aus-classify.h"
#include "aus-findings.h"
#include "aus-reference.h"
#include "aus-text.h"

#define NAME_WIDTH 48
#define KEY_WIDTH 26

static void
print_row (const char *name, const char *key, const char *text)
{
  int padding = MAX (0, NAME_WIDTH - (int) g_utf8_strlen (name, -1));

  aus_cli_print ("  %s%*s %-*s %s\n", name, padding, "", KEY_WIDTH, key, text);
}

static void
print_value (const AusIndex *index, const AusValue *value, double age_years)
{
  g_autofree char *number = aus_index_format (index, value->value);
  g_autoptr (GString) text = g_string_new (number);
  AusReference reference;
  int flag =
      aus_references_lookup (NULL, index->key,
                             &(AusReferenceQuery){ NULL, NULL, age_years, NAN, NAN }, &reference)
          ? aus_reference_flag (&reference, value->value)
          : 0;

  if (value->missing != NULL)
    g_string_append_printf (text, " (%s)", aus_translate (value->missing));
  else if (value->provisional)
    g_string_append_printf (text, " (%s)", _ ("provisional"));
  if (flag != 0)
    g_string_append_printf (text, " (%s)",
                            flag > 0 ? _ ("high for this age") : _ ("low for this age"));
  print_row (aus_index_get_name (index), index->key, text->str);
}

static void
print_values (const AusResults *results, double age_years)
{
  int group = -1;

  for (guint i = 0; i < results->values->len; i++) {
    const AusValue *value = &g_array_index (results->values, AusValue, i);
    const AusIndex *index = aus_catalog_lookup (value->key);

    if ((index->flags & AUS_INDEX_HIDDEN) ||
        ((index->flags & (AUS_INDEX_INSPIRATION | AUS_INDEX_EXPIRATION)) && value->missing != NULL))
      continue;
    if (group != (int) index->group)
      aus_cli_print ("%s\n", aus_translate (aus_group_get_info (index->group)->name));
    group = index->group;
    print_value (index, value, age_years);
  }
}

static void
print_findings (const GPtrArray *findings)
{
  if (findings->len > 0)
    aus_cli_print ("%s\n", _ ("Findings"));
  for (guint i = 0; i < findings->len; i++) {
    const AusFinding *finding = findings->pdata[i];
    gboolean suggested = aus_finding_is_sound (finding) && !finding->confirmed;

    aus_cli_print ("  %s", finding->text);
    if (suggested)
      aus_cli_print (" · %s", _ ("suggested"));
    aus_cli_print ("%s%s\n", finding->detail != NULL ? " · " : "",
                   finding->detail != NULL ? finding->detail : "");
  }
}

static void
print_classifications (const AusResults *results, const GPtrArray *findings)
{
  if (results->classifications->len > 0)
    aus_cli_print ("%s\n", aus_translate (aus_group_get_info (AUS_GROUP_CLASSES)->name));
  for (guint i = 0; i < results->classifications->len; i++) {
    const AusClassification *classification = results->classifications->pdata[i];
    const AusCard *card = aus_cards_lookup (classification->model);
    g_autofree char *verdict = aus_findings_dup_answer (findings, classification);
    g_autofree char *text = classification->experimental
                                ? g_strdup_printf ("%s (%s)", verdict, _ ("experimental"))
                                : g_strdup (verdict);

    print_row (card != NULL ? aus_translate (card->name) : "", classification->model, text);
  }
}

void
aus_cli_analysis_print_text (const AusFileAnalysis *analysis, guint channel, double age_years)
{
  const AusResults *results = analysis->results[channel - 1];
  g_autoptr (AusLabels) labels =
      aus_labels_within (analysis->labels, channel, analysis->duration_s);
  g_autoptr (GPtrArray) findings = aus_findings_new (results, labels);
  g_autofree char *name = g_filename_display_name (analysis->path);
  g_autofree char *duration = aus_format_clock (analysis->duration_s, 2);
  g_autofree char *title = g_strdup_printf (_ ("%s, channel %u, %s"), name, channel, duration);

  aus_cli_print ("%s\n", title);
  if (aus_results_lookup (results, "wheeze_share") != NULL)
    print_findings (findings);
  print_values (results, age_years);
  print_classifications (results, findings);
}
