#include "aus-summary-text.h"

#include "aus-report-words.h"
#include "aus-summary-zones.h"
#include "aus-text.h"
#include "aus-visit-verdict.h"

#define LOUDNESS "level_dbfs"

char *
aus_summary_place_dup_text (const AusSummaryPlace *place)
{
  if (!place->judged)
    return g_strdup (place->waiting ? _ ("Not analysed yet") : _ ("Not judged"));
  if (!place->said && place->heard.sounds == 0)
    return g_strdup (_ ("None found"));

  g_autofree char *name = aus_site_finding_dup_name (&place->heard);

  if (place->confirmed == place->heard.sounds)
    return g_steal_pointer (&name);
  return g_strdup_printf (
      place->confirmed == 0 ? _ ("%s (suggested)") : _ ("%s (partly suggested)"), name);
}

/* Sounds that lie at the same places. */
typedef struct {
  GPtrArray *places;
  GString *sounds;
} Clause;

static void
clear_clause (gpointer clause)
{
  g_ptr_array_unref (((Clause *) clause)->places);
  g_string_free (((Clause *) clause)->sounds, TRUE);
}

/* Where most sites have a phase, that of at least half of them is named. Mixed crackles are just
 * crackles. */
static void
add_clause (GArray *clauses, const AusSummary *summary, guint kinds, gboolean confirmed)
{
  g_autoptr (GPtrArray) places = g_ptr_array_new ();
  AusSiteFinding all = { 0 };
  guint n_inspiratory = 0, n_expiratory = 0, n_phased = 0;
  AusLabelKind named = g_bit_nth_lsf (kinds, -1);

  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *place = summary->places->pdata[i];
    guint here = kinds & (confirmed ? place->confirmed : place->heard.sounds & ~place->confirmed);

    if (here == 0)
      continue;
    g_ptr_array_add (places, (gpointer) place);
    all.sounds |= here;
    n_inspiratory += (place->heard.inspiratory & here) != 0;
    n_expiratory += (place->heard.expiratory & here) != 0;
    n_phased += ((place->heard.inspiratory | place->heard.expiratory) & here) != 0;
  }
  if (places->len == 0)
    return;
  if (2 * n_phased > places->len) {
    all.inspiratory = 2 * n_inspiratory >= n_phased ? kinds : 0;
    all.expiratory = 2 * n_expiratory >= n_phased ? kinds : 0;
  }

  g_autofree char *sound = aus_site_finding_dup_sound (
      &all,
      __builtin_popcount (all.sounds) == 1 ? (AusLabelKind) g_bit_nth_lsf (all.sounds, -1) : named);

  for (guint i = 0; i < clauses->len; i++) {
    Clause *clause = &g_array_index (clauses, Clause, i);

    if (clause->places->len == places->len &&
        memcmp (clause->places->pdata, places->pdata, places->len * sizeof (gpointer)) == 0) {
      aus_report_append (clause->sounds, ", ", sound);
      return;
    }
  }
  g_array_append_vals (clauses, &(Clause){ g_steal_pointer (&places), g_string_new (sound) }, 1);
}

/* A person's fine and coarse crackles mean different things, and are told apart. */
static char *
dup_phrases (const AusSummary *summary, gboolean confirmed)
{
  g_autoptr (GArray) clauses = g_array_new (FALSE, FALSE, sizeof (Clause));
  GString *text = g_string_new (NULL);

  g_array_set_clear_func (clauses, clear_clause);
  AUS_FOR_EACH_SOUND (info) {
    guint family = 0;

    for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++)
      family |= aus_label_kind_get_family (kind) == info->kind ? AUS_KIND_BIT (kind) : 0;
    AUS_FOR_EACH_KIND_IN (kind, confirmed ? family : AUS_KIND_BIT (info->kind)) {
      add_clause (clauses, summary, confirmed ? AUS_KIND_BIT (kind) : family, confirmed);
    }
  }
  for (guint i = 0; i < clauses->len; i++) {
    const Clause *clause = &g_array_index (clauses, Clause, i);

    aus_report_append_take (text, "; ",
                            aus_zones_dup_phrase (summary, clause->places, clause->sounds->str));
  }
  return g_string_free (text, text->len == 0);
}

typedef struct {
  guint normal, clear, unconfirmed, unjudged, waiting;
} Counts;

static Counts
count_places (const AusSummary *summary)
{
  Counts n = { 0 };

  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *place = summary->places->pdata[i];

    n.normal += place->said && place->heard.sounds == 0;
    n.clear += place->judged && !place->said && place->heard.sounds == 0;
    n.unconfirmed += aus_summary_place_is_unconfirmed (place);
    n.unjudged += !place->judged && !place->waiting;
    n.waiting += place->waiting;
  }
  return n;
}

guint
aus_summary_count_unconfirmed (const AusSummary *summary)
{
  return count_places (summary).unconfirmed;
}

char *
aus_summary_dup_confirmed (const AusSummary *summary)
{
  g_autofree char *phrases = dup_phrases (summary, TRUE);
  g_autofree char *sentence = aus_capitalize (phrases);
  guint n = count_places (summary).normal;
  GString *text = g_string_new (NULL);

  if (sentence != NULL)
    g_string_printf (text, C_ ("sentence", "%s."), sentence);
  if (n > 0)
    aus_report_append_take (
        text, " ",
        g_strdup_printf (sentence != NULL
                             ? ngettext ("Normal at %u other site.", "Normal at %u other sites.", n)
                             : ngettext ("Normal breath sounds at %u site.",
                                         "Normal breath sounds at %u sites.", n),
                         n));
  return g_string_free (text, text->len == 0);
}

/* Of the places that the clinician has said nothing of. @detector gets the name of a taught one. */
static AusVisitVerdict
judge (const AusSummary *summary, char **detector)
{
  g_autofree AusVisitSite *sites = g_new (AusVisitSite, summary->places->len + 1);
  guint n = 0;

  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *place = summary->places->pdata[i];
    int best = aus_summary_place_find_best (summary, place);
    if (best < 0 || place->said)
      continue;
    const AusSummaryChannel *channel = summary->channels->pdata[best];
    sites[n++] = (AusVisitSite){ channel->results, channel->labels };
    if (*detector == NULL)
      *detector = aus_findings_dup_detector (channel->results);
  }
  return aus_visit_judge (sites, n);
}

char *
aus_summary_dup_suggested (const AusSummary *summary)
{
  g_autofree char *phrases = dup_phrases (summary, FALSE), *detector = NULL;
  g_autofree char *confirmed = dup_phrases (summary, TRUE);
  AusVisitVerdict verdict = judge (summary, &detector);
  guint n = count_places (summary).clear;

  if (phrases == NULL && n == 0)
    return NULL;

  GString *text = g_string_new (NULL);

  if (verdict.outcome == AUS_VISIT_ISOLATED && confirmed == NULL)
    aus_report_append_take (
        text, " ",
        g_strdup_printf (
            _ ("Probably clear: faint signs at %u of %u sites are no more than chance gives."),
            verdict.n_with_sounds, verdict.n_judged));
  aus_report_append_take (
      text, " ",
      phrases != NULL
          ? g_strdup_printf (_ ("Suggested by the program, not confirmed: %s."), phrases)
          : g_strdup_printf (
                ngettext ("The program found no wheeze or crackles at %u site; not confirmed.",
                          "The program found no wheeze or crackles at %u sites; not confirmed.", n),
                n));
  aus_report_append (text, " ", detector);
  return g_string_free (text, FALSE);
}

/* The loudest take counts, since a poor contact only ever makes one quieter. */
static double
get_level (const AusSummary *summary, const AusSummaryPlace *place)
{
  double level = NAN;

  for (guint i = 0; place != NULL && i < place->n_channels; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[place->first + i];

    if (aus_summary_has_typical_device (summary, channel))
      level = fmax (level, aus_results_get (channel->results, LOUDNESS));
  }
  return level;
}

double
aus_summary_get_quieter_db (const AusSummary *summary, const AusSummaryPlace *place)
{
  double gap =
      get_level (summary, aus_summary_find_site (summary, aus_site_mirror (place->heard.site))) -
      get_level (summary, place);

  return gap >= AUS_SIDES_DIFFER_DB ? gap : 0;
}

static void
append_sides (GString *text, const AusSummary *summary)
{
  for (AusSide side = AUS_SIDE_LEFT; side <= AUS_SIDE_RIGHT; side++) {
    g_autoptr (GPtrArray) places = g_ptr_array_new ();
    double most = 0;

    for (guint i = 0; i < summary->places->len; i++) {
      const AusSummaryPlace *place = summary->places->pdata[i];
      double gap = place->heard.site.side == side ? aus_summary_get_quieter_db (summary, place) : 0;

      if (gap > 0)
        g_ptr_array_add (places, (gpointer) place);
      most = fmax (most, gap);
    }
    if (places->len == 0)
      continue;

    g_autofree char *where = aus_zones_dup_where (summary, places);

    /* Translators: %s is a place, such as “at the left base”. */
    aus_report_append_take (
        text, " ",
        g_strdup_printf (places->len == 1
                             ? _ ("The sound is %.0f dB quieter %s than on the other side.")
                             : _ ("The sound is up to %.0f dB quieter %s than on the other side."),
                         most, where));
  }
}

char *
aus_summary_dup_remarks (const AusSummary *summary)
{
  Counts n = count_places (summary);
  GString *text = g_string_new (NULL);

  append_sides (text, summary);
  if (summary->places->len == 0)
    g_string_append (text, _ ("Nothing was recorded at this visit."));
  else if (n.waiting == summary->places->len)
    g_string_append (text, _ ("The recordings are still being analysed."));
  else if (n.unjudged == summary->places->len)
    aus_report_append (text, " ",
                       summary->n_usable == 0
                           ? _ ("No recording of this visit is usable.")
                           : _ ("No recording of this visit could be judged for added sounds."));
  else {
    if (n.unjudged > 0)
      aus_report_append_take (
          text, " ",
          g_strdup_printf (ngettext ("%u more site could not be judged.",
                                     "%u more sites could not be judged.", n.unjudged),
                           n.unjudged));
    if (n.waiting > 0)
      aus_report_append_take (
          text, " ",
          g_strdup_printf (ngettext ("%u more site is still being analysed.",
                                     "%u more sites are still being analysed.", n.waiting),
                           n.waiting));
  }
  return g_string_free (text, text->len == 0);
}

char *
aus_summary_dup_headline (const AusSummary *summary)
{
  GString *text = g_string_new (NULL);

  aus_report_append_take (text, "\n", aus_summary_dup_confirmed (summary));
  aus_report_append_take (text, "\n", aus_summary_dup_suggested (summary));
  aus_report_append_take (text, "\n", aus_summary_dup_remarks (summary));
  return g_string_free (text, FALSE);
}
