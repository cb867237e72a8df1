#include "aus-index-survey.h"

#include "aus-analysis-library.h"
#include "aus-cycles.h"
#include "aus-recording-audio.h"

#define GROUPS (AUS_GROUP_BIT (AUS_GROUP_MAP) | AUS_GROUP_BIT (AUS_GROUP_EI))
#define FEW_BREATHS 3
#define MOST_BREATHS 40

/* Where too few breaths are marked or suggested, pieces of this length stand in for them. */
#define PIECE_S 3.0

/* One channel, with a sample of each key index. */
typedef struct {
  const AusSummaryChannel *channel;
  AusSiteSample samples[AUS_N_KEY_INDICES];
} Take;

static void
clear_take (gpointer take)
{
  for (guint k = 0; k < AUS_N_KEY_INDICES; k++)
    g_array_unref (((Take *) take)->samples[k].breaths);
}

static GArray *
takes_new (void)
{
  GArray *takes = g_array_new (FALSE, FALSE, sizeof (Take));

  g_array_set_clear_func (takes, clear_take);
  return takes;
}

static void
add_take (GArray *takes, const AusSummaryChannel *channel)
{
  Take take = { channel };

  for (guint k = 0; k < AUS_N_KEY_INDICES; k++)
    take.samples[k] =
        (AusSiteSample){ aus_results_get (channel->results, aus_key_index_get (k)->key),
                         g_array_new (FALSE, FALSE, sizeof (double)) };
  g_array_append_val (takes, take);
}

/* The last typical take at @place (may be NULL), or NULL. */
static const AusSummaryChannel *
find_typical (const AusSummary *visit, const AusSummaryPlace *place)
{
  for (guint i = place != NULL ? place->n_channels : 0; i-- > 0;) {
    const AusSummaryChannel *channel = visit->channels->pdata[place->first + i];

    if (channel->results != NULL && aus_summary_is_typical (visit, channel))
      return channel;
  }
  return NULL;
}

/* With @earlier, only the sites that both have. */
static void
list_takes (const AusSummary *visit, const AusSummary *earlier, GArray *now, GArray *then)
{
  for (guint i = 0; i < visit->places->len; i++) {
    const AusSummaryPlace *place = visit->places->pdata[i];
    const AusSummaryChannel *own = find_typical (visit, place);
    const AusSummaryChannel *former =
        earlier != NULL ? find_typical (earlier, aus_summary_find_site (earlier, place->heard.site))
                        : NULL;

    if (own != NULL && (earlier == NULL || former != NULL))
      add_take (now, own);
    if (own != NULL && former != NULL)
      add_take (then, former);
  }
}

static GArray *
list_breaths (const AusChannel *channel, double duration_s)
{
  GArray *breaths = aus_spans_new ();
  gboolean provisional;
  g_autoptr (GArray) cycles = aus_cycles_find (channel, &provisional, NULL);

  for (guint i = 0; cycles != NULL && cycles->len >= FEW_BREATHS && i < cycles->len; i++) {
    AusCycle cycle = g_array_index (cycles, AusCycle, i);

    g_array_append_vals (breaths, &(AusStretch){ cycle.inspiration.start, cycle.expiration.end },
                         1);
  }
  for (gsize n = breaths->len == 0 ? duration_s / PIECE_S : 0, i = 0,
             length = PIECE_S * AUS_ANALYSIS_RATE_HZ;
       i < n; i++)
    g_array_append_vals (breaths, &(AusStretch){ i * length, (i + 1) * length }, 1);
  return g_array_set_size (breaths, MIN (breaths->len, MOST_BREATHS));
}

/* A recording that cannot be decoded gives no breaths. */
static gboolean
measure_take (AusLibrary *library, Take *take, const AusSettings *settings,
              const AusProgress *progress, GError **error)
{
  const AusSummaryChannel *own = take->channel;
  g_autoptr (AusAudio) audio =
      aus_recording_decode (library, own->recording->id, AUS_DECODE_ANALYSIS, progress, NULL);

  if (audio == NULL)
    return aus_progress_check (progress, error);

  g_autoptr (AusChannel) channel = aus_channel_new (
      audio->channels[own->channel - 1].analysis, own->labels, own->results->suggestions, settings);
  g_autoptr (GArray) breaths = list_breaths (channel, audio->duration_s);

  for (guint i = 0; i < breaths->len; i++) {
    AusStretch span = g_array_index (breaths, AusStretch, i);
    g_autoptr (AusChannel) breath =
        aus_channel_select (channel, (double) span.start / AUS_ANALYSIS_RATE_HZ,
                            (double) span.end / AUS_ANALYSIS_RATE_HZ);
    g_autoptr (AusResults) results = aus_analyze_selection (breath, GROUPS, progress, error);

    if (results == NULL)
      return FALSE;
    for (guint k = 0; k < AUS_N_KEY_INDICES; k++) {
      double value = aus_results_get (results, aus_key_index_get (k)->key);

      if (value > 0)
        g_array_append_val (take->samples[k].breaths, value);
    }
  }
  return TRUE;
}

static gboolean
measure_takes (AusLibrary *library, const AusPatient *patient, const AusSummary *visit,
               GArray *takes, const AusProgress *progress, GError **error)
{
  AusProgress quiet = { progress != NULL ? progress->cancellable : NULL };
  AusSettings settings;

  if (!aus_analysis_load_settings (library, NULL, &settings, error))
    return FALSE;
  settings.age_years = aus_session_get_measure (visit->session, patient, AUS_MEASURE_AGE);
  for (guint i = 0; i < takes->len; i++)
    if (!measure_take (library, &g_array_index (takes, Take, i), &settings, &quiet, error))
      return FALSE;
  return TRUE;
}

static gboolean
is_provisional (const Take *take, guint key)
{
  return aus_results_lookup (take->channel->results, aus_key_index_get (key)->key)->provisional;
}

/* Over the sites that have a value at both visits. */
static AusIndexChange
judge (guint key, const GArray *now, const GArray *then)
{
  g_autofree AusSiteSample *own = g_new (AusSiteSample, now->len);
  g_autofree AusSiteSample *former = then->len > 0 ? g_new (AusSiteSample, now->len) : NULL;
  gboolean provisional = FALSE;
  guint n = 0;

  for (guint i = 0; i < now->len; i++) {
    const Take *a = &g_array_index (now, Take, i),
               *b = former != NULL ? &g_array_index (then, Take, i) : a;

    if (isnan (a->samples[key].value + b->samples[key].value))
      continue;
    provisional |= is_provisional (a, key) || is_provisional (b, key);
    if (former != NULL)
      former[n] = b->samples[key];
    own[n++] = a->samples[key];
  }
  AusIndexChange change = aus_index_change_judge (key, own, former, n);

  change.provisional = provisional;
  return change;
}

gboolean
aus_index_survey (AusLibrary *library, const AusPatient *patient, const AusSummary *visit,
                  const AusSummary *earlier, AusIndexChanges *changes, const AusProgress *progress,
                  GError **error)
{
  g_autoptr (GArray) now = takes_new ();
  g_autoptr (GArray) then = takes_new ();

  *changes = (AusIndexChanges){ 0 };
  if (earlier != NULL && !aus_summary_same_devices (visit, earlier))
    changes->why_not =
        N_ ("The stethoscope or its filter changed, so the indices cannot be compared.");
  else
    list_takes (visit, earlier, now, then);
  if (now->len == 0)
    list_takes (visit, NULL, now, then);
  if (!measure_takes (library, patient, visit, now, progress, error) ||
      (then->len > 0 && !measure_takes (library, patient, earlier, then, progress, error)))
    return FALSE;
  changes->n_sites = now->len;
  changes->compared = then->len > 0;
  for (guint k = 0; k < AUS_N_KEY_INDICES; k++)
    changes->keys[k] = judge (k, now, then);
  return TRUE;
}
