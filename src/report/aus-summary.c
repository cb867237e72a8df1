#include "aus-summary.h"

#include "aus-methods.h"
#include "aus-summary-places.h"
#include "aus-text.h"
#include "aus-vector.h"
#include "aus-visit-verdict.h"

static void
channel_free (gpointer data)
{
  AusSummaryChannel *channel = data;

  aus_recording_free (channel->recording);
  g_free (channel->title);
  g_clear_pointer (&channel->results, aus_results_unref);
  aus_labels_unref (channel->labels);
  g_ptr_array_unref (channel->findings);
  g_free (channel);
}

static void
clear_summary (gpointer data)
{
  AusSummary *summary = data;

  aus_session_free (summary->session);
  g_ptr_array_unref (summary->channels);
  g_ptr_array_unref (summary->places);
  g_free (summary->devices);
}

AusSummary *
aus_summary_new (const AusSession *session)
{
  AusSummary *summary = g_atomic_rc_box_new0 (AusSummary);

  summary->session = aus_session_copy (session);
  summary->channels = g_ptr_array_new_with_free_func (channel_free);
  summary->places = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_summary_place_free);
  return summary;
}

void
aus_summary_unref (AusSummary *summary)
{
  g_atomic_rc_box_release_full (summary, clear_summary);
}

/* Why nothing could be learnt from a channel, or NULL. */
static const char *
find_why_unusable (const AusResults *results, const AusLabels *labels, const GPtrArray *findings)
{
  if (results == NULL || results->excluded != NULL || results->values->len == 0)
    return results != NULL ? aus_translate (results->excluded) : NULL;
  for (guint i = 0; i < findings->len; i++) {
    const AusFinding *finding = findings->pdata[i];

    if (aus_finding_is_sound (finding))
      return NULL;
    /* Whoever marked a breath has heard one. */
    if (finding->kind == AUS_FINDING_NOT_JUDGED && !aus_labels_have_phases (labels))
      return aus_translate (aus_results_lookup (results, "wheeze_evidence")->missing);
  }
  for (guint i = 0; i < results->values->len; i++)
    if (g_array_index (results->values, AusValue, i).missing == NULL)
      return NULL;
  return aus_translate (g_array_index (results->values, AusValue, 0).missing);
}

void
aus_summary_add (AusSummary *summary, const AusRecording *recording, guint channel,
                 const AusResults *results, gboolean fresh, const AusLabels *labels)
{
  AusSummaryChannel *added = g_new0 (AusSummaryChannel, 1);

  added->recording = aus_recording_copy (recording);
  added->channel = channel;
  added->site = recording->sites[channel - 1];
  added->results = results != NULL ? aus_results_ref (results) : NULL;
  added->fresh = fresh;
  added->labels = aus_labels_within (labels, channel, recording->duration_s);
  added->findings = aus_findings_new (results, added->labels);
  added->unusable = find_why_unusable (results, added->labels, added->findings);
  for (guint i = 0; i < added->findings->len && added->unusable == NULL; i++) {
    const AusFinding *finding = added->findings->pdata[i];
    added->judged |= finding->kind == AUS_FINDING_CLEAR || aus_finding_is_sound (finding);
  }
  g_ptr_array_add (summary->channels, added);
}

gboolean
aus_summary_same_place (const AusSummaryChannel *a, const AusSummaryChannel *b)
{
  return a == b || (aus_site_is_known (a->site) && aus_site_equal (a->site, b->site));
}

static gboolean
same_device (const AusRecording *a, const AusRecording *b)
{
  return g_strcmp0 (a->device, b->device) == 0 && g_strcmp0 (a->filter_mode, b->filter_mode) == 0;
}

static int
compare_channels (gconstpointer a, gconstpointer b)
{
  return aus_site_compare ((*(AusSummaryChannel *const *) a)->site,
                           (*(AusSummaryChannel *const *) b)->site);
}

static char *
dup_title (const AusSummary *summary, const AusSummaryChannel *channel)
{
  g_autofree char *title = aus_recording_dup_title (channel->recording, channel->channel);
  const char *mode = channel->recording->filter_mode;
  guint n_here = 0, n_alike = 0, number = 0;

  for (guint i = 0; i < summary->channels->len; i++) {
    const AusSummaryChannel *other = summary->channels->pdata[i];

    if (!aus_summary_same_place (channel, other))
      continue;
    n_here++;
    n_alike += g_strcmp0 (mode, other->recording->filter_mode) == 0;
    if (other == channel)
      number = n_here;
  }
  if (n_here == 1)
    return g_steal_pointer (&title);
  if (n_alike == 1 && mode != NULL) {
    g_autofree char *mode_name =
        aus_recording_dup_device_name (&(AusRecording){ .filter_mode = (char *) mode });
    return g_strdup_printf ("%s (%s)", title, mode_name);
  }
  return g_strdup_printf ("%s (%u)", title, number);
}

static void
describe_devices (AusSummary *summary)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  guint most = 0;

  for (guint i = 0; i < summary->channels->len; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];
    g_autofree char *name = aus_recording_dup_device_name (channel->recording);
    guint n = 0;

    if (name != NULL && !g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
      g_ptr_array_add (names, g_steal_pointer (&name));
    for (guint k = 0; k < summary->channels->len && channel->unusable == NULL; k++) {
      const AusSummaryChannel *other = summary->channels->pdata[k];
      n += other->unusable == NULL && same_device (channel->recording, other->recording);
    }
    /* Among equals, the diaphragm is the usual mode for lungs. */
    if (n > most ||
        (n == most && n > 0 && g_strcmp0 (channel->recording->filter_mode, "diaphragm") == 0)) {
      most = n;
      summary->typical = channel->recording;
    }
  }
  if (names->len > 0)
    summary->devices = g_strjoinv ("; ", (char **) names->pdata);
}

void
aus_summary_finish (AusSummary *summary)
{
  g_ptr_array_sort (summary->channels, compare_channels);
  for (guint i = 0; i < summary->channels->len; i++) {
    AusSummaryChannel *channel = summary->channels->pdata[i];

    channel->title = dup_title (summary, channel);
    summary->n_usable += channel->unusable == NULL;
  }
  describe_devices (summary);
  aus_summary_add_places (summary);
}

gboolean
aus_summary_has_typical_device (const AusSummary *summary, const AusSummaryChannel *channel)
{
  return channel->unusable == NULL && same_device (channel->recording, summary->typical);
}

static gboolean
is_poor (const AusSummaryChannel *channel)
{
  return channel->results != NULL && channel->results->quality == AUS_QUALITY_POOR;
}

gboolean
aus_summary_is_typical (const AusSummary *summary, const AusSummaryChannel *channel)
{
  for (guint i = 0; i < summary->channels->len && is_poor (channel); i++)
    if (aus_summary_has_typical_device (summary, summary->channels->pdata[i]) &&
        !is_poor (summary->channels->pdata[i]))
      return FALSE;
  return aus_summary_has_typical_device (summary, channel);
}

double
aus_summary_get_median (const AusSummary *summary, const char *key, gboolean *provisional)
{
  g_autofree double *values = g_new (double, summary->channels->len);
  gboolean any_provisional = FALSE;
  guint n = 0;

  for (guint i = 0; i < summary->channels->len; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];

    if (aus_summary_is_typical (summary, channel) &&
        !isnan (aus_results_get (channel->results, key))) {
      const AusValue *value = aus_results_lookup (channel->results, key);
      values[n++] = value->value;
      any_provisional |= value->provisional;
    }
  }
  if (provisional != NULL)
    *provisional = any_provisional;
  return aus_vector_median (values, n);
}

gboolean
aus_summary_same_devices (const AusSummary *a, const AusSummary *b)
{
  return a->typical == NULL || b->typical == NULL || same_device (a->typical, b->typical);
}

double
aus_summary_get_rate (const AusSummary *summary, const char *key)
{
  g_autofree double *rates = g_new (double, summary->channels->len + 1);
  guint n = 0, n_typical = 0;

  for (guint i = 0; i < summary->channels->len; i++) {
    const AusSummaryChannel *channel = summary->channels->pdata[i];
    if (!aus_summary_is_typical (summary, channel))
      continue;
    n_typical++;
    rates[n] = aus_results_get (channel->results, key);
    n += !isnan (rates[n]);
  }
  return aus_visit_find_rate (rates, n, n_typical);
}
