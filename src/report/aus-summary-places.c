#include "aus-summary-places.h"

/* Of a sound in one phase, for it to be named after that phase. */
#define MOSTLY 0.75

#define EXCERPT_BREATHS 3
#define SHORTEST_EXCERPT_S 5.0
#define LONGEST_EXCERPT_S 10.0

/* The search is quadratic, and a recording may hold hours. */
#define MOST_STARTS 400

void
aus_summary_place_free (AusSummaryPlace *place)
{
  g_free (place->title);
  g_free (place);
}

/* Crackles are fine or coarse where most of them are; a person may have marked both. */
static guint
list_kinds (const AusFinding *finding)
{
  const AusLabels *spans = finding->spans;
  guint n_fine = aus_labels_count (spans, AUS_LABEL_FINE_CRACKLE, spans->items[0].state);
  guint n_coarse = aus_labels_count (spans, AUS_LABEL_COARSE_CRACKLE, spans->items[0].state);

  if (n_fine > 0 && n_coarse > 0 && finding->confirmed)
    return AUS_KIND_BIT (AUS_LABEL_FINE_CRACKLE) | AUS_KIND_BIT (AUS_LABEL_COARSE_CRACKLE);
  return AUS_KIND_BIT (3 * n_fine >= 2 * spans->n     ? AUS_LABEL_FINE_CRACKLE
                       : 3 * n_coarse >= 2 * spans->n ? AUS_LABEL_COARSE_CRACKLE
                                                      : finding->sound);
}

/* A suggestion adds nothing to a sound that the place has already. */
static void
add_sounds (AusSummaryPlace *place, const AusSummaryChannel *channel, gboolean confirmed)
{
  for (guint i = 0; i < channel->findings->len && channel->unusable == NULL; i++) {
    const AusFinding *finding = channel->findings->pdata[i];

    if (!aus_finding_is_sound (finding) || !finding->confirmed != !confirmed ||
        (!confirmed &&
         (aus_kinds_to_families (place->heard.sounds) & AUS_KIND_BIT (finding->sound))))
      continue;

    guint kinds = list_kinds (finding);
    double inspiratory = finding->inspiratory;

    place->heard.sounds |= kinds;
    place->heard.inspiratory |= inspiratory > 1 - MOSTLY ? kinds : 0;
    place->heard.expiratory |= inspiratory < MOSTLY ? kinds : 0;
    place->confirmed |= confirmed ? kinds : 0;
  }
}

static AusSummaryPlace *
gather (const AusSummary *summary, guint first)
{
  AusSummaryChannel *const *channels =
      (AusSummaryChannel *const *) summary->channels->pdata + first;
  AusSummaryPlace *place = g_new (AusSummaryPlace, 1);

  *place = (AusSummaryPlace){ { channels[0]->site },
                              .waiting = TRUE,
                              .first = first,
                              .title = aus_recording_dup_title (channels[0]->recording,
                                                                channels[0]->channel) };
  while (first + place->n_channels < summary->channels->len &&
         aus_summary_same_place (channels[0], channels[place->n_channels])) {
    const AusSummaryChannel *channel = channels[place->n_channels++];

    place->judged |= channel->judged;
    place->waiting &= !channel->judged && (channel->results == NULL || !channel->fresh);
    add_sounds (place, channel, TRUE);
  }
  for (guint i = 0; i < place->n_channels; i++)
    add_sounds (place, channels[i], FALSE);
  return place;
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  return aus_site_compare ((*(AusSummaryPlace *const *) a)->heard.site,
                           (*(AusSummaryPlace *const *) b)->heard.site);
}

void
aus_summary_add_places (AusSummary *summary)
{
  g_autoptr (GArray) said = aus_site_findings_parse (summary->session->site_findings);

  for (guint first = 0; first < summary->channels->len;) {
    AusSummaryPlace *place = gather (summary, first);

    g_ptr_array_add (summary->places, place);
    first += place->n_channels;
  }
  for (guint i = 0; i < said->len; i++) {
    AusSiteFinding finding = g_array_index (said, AusSiteFinding, i);
    AusSummaryPlace *place = (AusSummaryPlace *) aus_summary_find_site (summary, finding.site);

    if (place == NULL) {
      place = g_new0 (AusSummaryPlace, 1);
      place->title = aus_site_dup_name (finding.site);
      g_ptr_array_add (summary->places, place);
    }
    place->heard = finding;
    place->confirmed = finding.sounds;
    place->said = place->judged = TRUE;
    place->waiting = FALSE;
  }
  g_ptr_array_sort (summary->places, compare_places);
}

const AusSummaryPlace *
aus_summary_find_site (const AusSummary *summary, AusSite site)
{
  for (guint i = 0; i < summary->places->len && aus_site_is_known (site); i++) {
    const AusSummaryPlace *place = summary->places->pdata[i];

    if (aus_site_equal (place->heard.site, site))
      return place;
  }
  return NULL;
}

const AusSummaryPlace *
aus_summary_find_channel (const AusSummary *summary, int position)
{
  for (guint i = 0; i < summary->places->len; i++) {
    const AusSummaryPlace *place = summary->places->pdata[i];

    if (position >= (int) place->first && position < (int) (place->first + place->n_channels))
      return place;
  }
  return NULL;
}

gboolean
aus_summary_place_is_unconfirmed (const AusSummaryPlace *place)
{
  return place->judged && !place->said &&
         (place->heard.sounds == 0 || place->heard.sounds != place->confirmed);
}

int
aus_summary_place_find_best (const AusSummary *summary, const AusSummaryPlace *place)
{
  int best = -1, most = -1;

  for (guint i = place->first; i < place->first + place->n_channels; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];
    int score = 2 * channel->judged + aus_summary_is_typical (summary, channel);

    for (guint k = 0; k < channel->findings->len; k++)
      score += 4 * aus_finding_is_sound (channel->findings->pdata[k]);
    if (score > most) {
      most = score;
      best = i;
    }
  }
  return best;
}

/* What a label is worth to a listener, for each second of it. */
static double
weigh (const AusLabel *label)
{
  static const double weights[AUS_N_LANES] = {
    [AUS_LANE_PHASES] = 0.3, [AUS_LANE_SOUNDS] = 1, [AUS_LANE_ARTIFACTS] = -1
  };

  return label->state == AUS_LABEL_REJECTED ? 0 : weights[aus_label_kind_get_lane (label->kind)];
}

/* From @start_s to the start of the fourth breath, as far as the limits allow. */
static AusLabel
cut_excerpt (const AusLabels *labels, double start_s, double duration_s)
{
  double length_s = LONGEST_EXCERPT_S;
  guint n = 0;

  for (guint i = 0; i < labels->n && n < EXCERPT_BREATHS; i++)
    if (labels->items[i].kind == AUS_LABEL_INSPIRATION && labels->items[i].start_s > start_s &&
        ++n == EXCERPT_BREATHS)
      length_s = CLAMP (labels->items[i].start_s - start_s, SHORTEST_EXCERPT_S, LONGEST_EXCERPT_S);
  start_s = fmax (fmin (start_s, duration_s - length_s), 0);
  return (AusLabel){ start_s, fmin (start_s + length_s, duration_s) };
}

void
aus_summary_channel_find_excerpt (const AusSummaryChannel *channel, double *start_s, double *end_s)
{
  g_autoptr (AusLabels) labels = aus_labels_copy (channel->labels);
  double most = -INFINITY;

  if (channel->results != NULL)
    aus_labels_add_many (labels, channel->results->suggestions->items,
                         channel->results->suggestions->n);

  /* It may start with the recording, at a breath, just before a sound or after an artifact. */
  for (guint i = 0; i <= MIN (labels->n, MOST_STARTS); i++) {
    const AusLabel *at = i > 0 ? &labels->items[i - 1] : &(AusLabel){ 0 };
    AusLane lane = aus_label_kind_get_lane (at->kind);
    double from_s =
        lane == AUS_LANE_ARTIFACTS ? at->end_s : at->start_s - (lane == AUS_LANE_SOUNDS);
    AusLabel span = cut_excerpt (labels, from_s, channel->recording->duration_s);
    double score = 0;

    for (guint k = 0; k < labels->n && labels->items[k].start_s < span.end_s; k++)
      score += weigh (&labels->items[k]) * aus_label_overlap (&span, &labels->items[k]);
    score /= fmax (span.end_s - span.start_s, 1);
    if (at->kind != AUS_LABEL_EXPIRATION && score > most) {
      most = score;
      *start_s = span.start_s;
      *end_s = span.end_s;
    }
  }
}
