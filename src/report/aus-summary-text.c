/* A summary in sentences: its headline, and what changed. */
#include "aus-summary.h"

#include "aus-field.h"
#include "aus-text.h"

typedef enum {
  ANY,
  SETTLED, /* judged, or found unfit for that */
  JUDGED,
  HEARD,
  CONFIRMED
} Test;

static gboolean
passes (const AusSummaryChannel *channel, Test test, AusLabelKind sound)
{
  if (test == SETTLED)
    return channel->judged || (channel->results != NULL && channel->fresh);
  if (test == ANY || test == JUDGED)
    return test == ANY || channel->judged;
  return aus_summary_channel_has (channel, sound, test == CONFIRMED);
}

/* The channels of one place are neighbours. */
static guint
count_places (const AusSummary *summary, Test test, AusLabelKind sound)
{
  const AusSummaryChannel *last = NULL;
  guint n = 0;

  for (guint i = 0; i < summary->channels->len; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];

    if (passes (channel, test, sound) &&
        (last == NULL || !aus_summary_same_place (last, channel))) {
      last = channel;
      n++;
    }
  }
  return n;
}

static char *
dup_sound_sentence (const AusSummary *summary, const AusLabelKindInfo *kind, guint n_judged)
{
  guint n = count_places (summary, HEARD, kind->kind);
  guint n_confirmed = count_places (summary, CONFIRMED, kind->kind);

  if (n == 0)
    return NULL;

  g_autofree char *status =
      n_confirmed == 0 ? g_strdup (_ ("suggested"))
      : n_confirmed == n
          ? g_strdup (_ ("confirmed"))
          : g_strdup_printf (ngettext ("%u confirmed", "%u confirmed", n_confirmed), n_confirmed);
  /* Translators: a sound, two counts, and "suggested", "confirmed" or "2 confirmed". */
  return g_strdup_printf (
      ngettext ("%s at %u of %u site (%s).", "%s at %u of %u sites (%s).", n_judged),
      _ (kind->name), n, n_judged, status);
}

guint
aus_summary_count_waiting (const AusSummary *summary)
{
  return count_places (summary, ANY, AUS_LABEL_OTHER) -
         count_places (summary, SETTLED, AUS_LABEL_OTHER);
}

char *
aus_summary_dup_headline (const AusSummary *summary)
{
  guint n_judged = count_places (summary, JUDGED, AUS_LABEL_OTHER);
  guint n_unjudged = count_places (summary, SETTLED, AUS_LABEL_OTHER) - n_judged;
  guint n_waiting = aus_summary_count_waiting (summary);

  if (summary->channels->len == 0)
    return g_strdup (_ ("Nothing was recorded at this visit."));
  if (n_judged == 0 && n_waiting > 0)
    return g_strdup (_ ("The recordings are still being analysed."));
  if (summary->n_usable == 0)
    return g_strdup (_ ("No recording of this visit is usable."));
  if (n_judged == 0)
    return g_strdup (_ ("No recording of this visit could be judged for added sounds."));

  GString *text = g_string_new (NULL);
  AUS_FOR_EACH_SOUND (kind) {
    g_autofree char *sentence = dup_sound_sentence (summary, kind, n_judged);
    if (sentence != NULL)
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", sentence);
  }
  if (text->len == 0)
    g_string_printf (text,
                     ngettext ("No wheeze or crackles found at %u site.",
                               "No wheeze or crackles found at %u sites.", n_judged),
                     n_judged);
  if (n_unjudged > 0) {
    g_string_append_c (text, ' ');
    g_string_append_printf (text,
                            ngettext ("%u more site could not be judged.",
                                      "%u more sites could not be judged.", n_unjudged),
                            n_unjudged);
  }
  if (n_waiting > 0) {
    g_string_append_c (text, ' ');
    g_string_append_printf (text,
                            ngettext ("%u more site is still being analysed.",
                                      "%u more sites are still being analysed.", n_waiting),
                            n_waiting);
  }
  return g_string_free (text, FALSE);
}

static gboolean
passes_at (const AusSummary *summary, AusSite site, Test test, AusLabelKind sound)
{
  for (guint i = 0; i < summary->channels->len; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];
    if (aus_site_equal (channel->site, site) && passes (channel, test, sound))
      return TRUE;
  }
  return FALSE;
}

/* The known sites that both visits judged. */
static GArray *
dup_shared_sites (const AusSummary *summary, const AusSummary *earlier)
{
  GArray *sites = g_array_new (FALSE, FALSE, sizeof (AusSite));

  for (guint i = 0; i < summary->channels->len; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];

    if (channel->judged && aus_site_is_known (channel->site) &&
        passes_at (earlier, channel->site, JUDGED, AUS_LABEL_OTHER) &&
        (sites->len == 0 ||
         !aus_site_equal (g_array_index (sites, AusSite, sites->len - 1), channel->site)))
      g_array_append_val (sites, channel->site);
  }
  return sites;
}

static char *
dup_sound_change (const AusSummary *summary, const AusSummary *earlier, const GArray *sites,
                  const AusLabelKindInfo *kind)
{
  guint now = 0, before = 0, both = 0;
  gboolean suggested = FALSE;

  for (guint i = 0; i < sites->len; i++) {
    AusSite site = g_array_index (sites, AusSite, i);
    gboolean is = passes_at (summary, site, HEARD, kind->kind);
    gboolean was = passes_at (earlier, site, HEARD, kind->kind);

    now += is;
    before += was;
    both += is && was;
    suggested |= (is && !passes_at (summary, site, CONFIRMED, kind->kind)) ||
                 (was && !passes_at (earlier, site, CONFIRMED, kind->kind));
  }
  if (now == 0 && before == 0)
    return NULL;

  g_autofree char *name = suggested ? g_strdup_printf (_ ("%s (suggested)"), _ (kind->name))
                                    : g_strdup (_ (kind->name));
  if (before == 0)
    return g_strdup_printf (ngettext ("%s: new, at %u site.", "%s: new, at %u sites.", now), name,
                            now);
  if (now == 0)
    return g_strdup_printf (ngettext ("%s: no longer found; before at %u site.",
                                      "%s: no longer found; before at %u sites.", before),
                            name, before);
  if (now == both && before == both)
    return g_strdup_printf (
        ngettext ("%s: still at %u site.", "%s: still at the same %u sites.", now), name, now);
  if (now == before)
    return g_strdup_printf (ngettext ("%s: still at %u site, but another.",
                                      "%s: still at %u sites, but not the same ones.", now),
                            name, now);
  return g_strdup_printf (
      ngettext ("%s: now at %u site; before at %u.", "%s: now at %u sites; before at %u.", now),
      name, now, before);
}

static void
add_sound_changes (const AusSummary *summary, const AusSummary *earlier, GPtrArray *sentences)
{
  g_autoptr (GArray) sites = dup_shared_sites (summary, earlier);

  if (sites->len == 0) {
    g_ptr_array_add (sentences, g_strdup (_ ("No site was judged at both visits, so the sounds "
                                             "cannot be compared.")));
    return;
  }
  AUS_FOR_EACH_SOUND (kind) {
    char *sentence = dup_sound_change (summary, earlier, sites, kind);
    if (sentence != NULL)
      g_ptr_array_add (sentences, sentence);
  }
  if (sentences->len == 0)
    g_ptr_array_add (sentences, g_strdup (_ ("No added sounds at either visit, at the sites that "
                                             "both judged.")));
  else if (sites->len < MAX (count_places (summary, JUDGED, AUS_LABEL_OTHER),
                             count_places (earlier, JUDGED, AUS_LABEL_OTHER)))
    g_ptr_array_add (
        sentences,
        g_strdup_printf (ngettext ("This compares the %u site judged at both visits.",
                                   "This compares the %u sites judged at both visits.", sites->len),
                         sites->len));
}

static void
add_measure_change (const AusSummary *summary, const AusSummary *earlier, AusMeasure measure,
                    GPtrArray *sentences)
{
  const AusField *info = aus_field_of_measure (measure);
  double now = aus_session_get_measure (summary->session, NULL, measure);
  double before = aus_session_get_measure (earlier->session, NULL, measure);
  int digits = measure == AUS_MEASURE_FEV1 ? 3 : 2;

  if (isnan (now) || isnan (before))
    return;

  g_autofree char *now_text = aus_format_number (now, digits);
  g_autofree char *before_text = aus_format_number (before, digits);
  /* Translators: "FEV1: from 1.42 to 1.71 L." */
  g_ptr_array_add (sentences, g_strdup_printf (_ ("%s: from %s to %s %s."), _ (info->name),
                                               before_text, now_text, aus_translate (info->unit)));
}

GStrv
aus_summary_dup_changes (const AusSummary *summary, const AusSummary *earlier)
{
  GPtrArray *sentences = g_ptr_array_new ();

  add_sound_changes (summary, earlier, sentences);
  add_measure_change (summary, earlier, AUS_MEASURE_FEV1, sentences);
  add_measure_change (summary, earlier, AUS_MEASURE_FEV1_FVC, sentences);
  if (!aus_summary_same_devices (summary, earlier))
    g_ptr_array_add (sentences, g_strdup (_ ("The stethoscope or its filter changed, so the "
                                             "indices cannot be compared.")));
  g_ptr_array_add (sentences, NULL);
  return (GStrv) g_ptr_array_free (sentences, FALSE);
}
