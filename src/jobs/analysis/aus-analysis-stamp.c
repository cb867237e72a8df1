#include "aus-analysis-stamp.h"

#include "aus-catalog.h"
#include "aus-findings.h"

/* The words of a stamp after the version and the settings. A value rests on those up to some word.
 */
enum {
  WORD_ARTIFACTS = 4,
  WORD_PHASES,
  WORD_OTHERS,
  N_WORDS
};

static guint
find_word (const AusLabel *label)
{
  return label->kind == AUS_LABEL_ARTIFACT && label->state == AUS_LABEL_ACCEPTED ? WORD_ARTIFACTS
         : aus_label_kind_get_lane (label->kind) == AUS_LANE_PHASES              ? WORD_PHASES
                                                                                 : WORD_OTHERS;
}

char *
aus_analysis_dup_stamp (const AusLabels *labels, const AusSettings *settings,
                        const AusDetector *taught)
{
  AusSettings used = settings != NULL ? *settings : AUS_SETTINGS_DEFAULT;
  GString *stamp = g_string_new (NULL);

  g_string_printf (stamp, "%d %s %s %s", AUS_METHOD_VERSION, aus_notch_get_key (used.notch_hz),
                   aus_smoother_get_key (used.smoother),
                   aus_settings_drop_crying (&used) ? "under-5" : "any-age");
  for (guint word = WORD_ARTIFACTS; word < N_WORDS; word++) {
    g_autoptr (GChecksum) digest = g_checksum_new (G_CHECKSUM_SHA256);
    for (guint i = 0; labels != NULL && i < labels->n; i++) {
      const AusLabel *label = &labels->items[i];
      if (label->state == AUS_LABEL_SUGGESTED || find_word (label) != word)
        continue;
      g_autofree char *line =
          g_strdup_printf ("%lld %lld %lld %lld %s %d %s", llround (label->start_s * 1e6),
                           llround (label->end_s * 1e6), llround (label->low_hz),
                           llround (label->high_hz), aus_label_kind_get_key (label->kind),
                           label->state, label->note != NULL ? label->note : "");
      g_checksum_update (digest, (const guchar *) line, (gssize) strlen (line) + 1);
    }
    g_string_append_printf (stamp, " %.16s", g_checksum_get_string (digest));
  }
  if (taught != NULL)
    g_string_append_printf (stamp, AUS_STAMP_DETECTOR "%s", aus_detector_get_name (taught));
  return g_string_free (stamp, FALSE);
}

/* Values that go together, as @one of them goes. Suggested phases follow every label. */
static guint
find_basis_in_phases (const AusValue *one)
{
  return one == NULL || one->missing != NULL || one->provisional ? N_WORDS : WORD_PHASES;
}

/* The last word that a value rests on; N_WORDS where it is always computed again. */
static guint
find_basis (const AusIndex *index, const AusResults *earlier, const AusSettings *settings)
{
  switch (index->group) {
  case AUS_GROUP_MAP:
  case AUS_GROUP_COMPLEXITY:
    return WORD_ARTIFACTS;
  case AUS_GROUP_SHAPE:
  case AUS_GROUP_MODULATION:
    return aus_settings_drop_crying (settings) ? N_WORDS : WORD_ARTIFACTS;
  case AUS_GROUP_BISPECTRUM:
    if (!(index->flags & (AUS_INDEX_INSPIRATION | AUS_INDEX_EXPIRATION)))
      return WORD_ARTIFACTS;
    return find_basis_in_phases (aus_results_lookup (
        earlier, index->flags & AUS_INDEX_INSPIRATION ? "skewness_insp" : "skewness_exp"));
  case AUS_GROUP_EI:
    return find_basis_in_phases (aus_results_lookup (earlier, "ei_cycles"));
  default:
    return earlier->quality != AUS_QUALITY_POOR && (g_str_equal (index->key, "heart_rate") ||
                                                    g_str_equal (index->key, "level_dbfs"))
               ? WORD_ARTIFACTS
               : N_WORDS;
  }
}

void
aus_analysis_carry_over (AusResults *results, const AusResults *earlier,
                         const AusSettings *settings)
{
  g_auto (GStrv) now = g_strsplit (results->stamp, " ", -1);
  g_auto (GStrv) then =
      g_strsplit (earlier != NULL && earlier->stamp != NULL ? earlier->stamp : "", " ", -1);
  guint n_same = 0;

  while (n_same < N_WORDS && g_strcmp0 (now[n_same], then[n_same]) == 0)
    n_same++;
  for (guint i = 0; earlier != NULL && i < results->values->len; i++) {
    AusValue *value = &g_array_index (results->values, AusValue, i);
    const AusValue *old = aus_results_lookup (earlier, value->key);
    if (old != NULL && find_basis (aus_catalog_lookup (value->key), earlier, settings) < n_same)
      *value = *old;
  }
}
