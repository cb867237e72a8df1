#include "aus-take-verdict.h"

#include "aus-phases.h"
#include "aus-suggest.h"
#include "aus-text.h"

#define FAIR_CLIPPED_SHARE 0.001
#define POOR_CLIPPED_SHARE 0.01
#define FAIR_LENGTH_SHARE 0.9
#define SHORTEST_S 4.0 /* one slow breath */

/* @reason gets a sentence unless the channel is good. */
static AusQuality
judge_channel (const AusAudioChannel *channel, guint breaths, char **reason)
{
  if (channel->silent) {
    *reason = g_strdup (_ ("It is silent. Check that the stethoscope is connected and on."));
    return AUS_QUALITY_POOR;
  }
  if (channel->clipped_share >= FAIR_CLIPPED_SHARE) {
    *reason = g_strdup (_ ("It is clipped. Turn the volume down, and hold the chest piece still."));
    return channel->clipped_share >= POOR_CLIPPED_SHARE ? AUS_QUALITY_POOR : AUS_QUALITY_FAIR;
  }

  g_autoptr (AusDetection) detection = aus_detection_new (channel->analysis, NULL, NULL, NULL);
  AusVerdict verdict = aus_detection_judge (detection, NULL);
  if (verdict.quality != AUS_QUALITY_GOOD) {
    g_autofree char *phrase = aus_capitalize (aus_translate (verdict.reason));

    /* Translators: ends a phrase with a full stop. */
    *reason = g_strdup_printf (C_ ("sentence", "%s."), phrase);
    return verdict.quality;
  }
  if (breaths == 0)
    return AUS_QUALITY_GOOD;

  g_autoptr (AusLabels) phases = aus_phases_suggest (detection->hearing, NULL);
  guint found = aus_labels_count (phases, AUS_LABEL_INSPIRATION, AUS_LABEL_SUGGESTED);
  /* The start or the end of a take may cut one in half. */
  if (found + 1 >= breaths)
    return AUS_QUALITY_GOOD;
  *reason = g_strdup_printf (
      ngettext ("Only %u breath was found, of %u.", "Only %u breaths were found, of %u.", found),
      found, breaths);
  return AUS_QUALITY_FAIR;
}

AusQuality
aus_take_judge (const AusAudio *audio, double seconds, guint breaths, GStrvBuilder *reasons)
{
  AusQuality worst = AUS_QUALITY_GOOD;

  if (audio->duration_s < SHORTEST_S) {
    g_strv_builder_add (reasons, _ ("It is too short to hold a whole breath."));
    worst = AUS_QUALITY_POOR;
  } else if (audio->duration_s < FAIR_LENGTH_SHARE * seconds) {
    g_strv_builder_add (reasons, _ ("It ended early."));
    worst = AUS_QUALITY_FAIR;
  }
  if (audio->rate_hz < AUS_ANALYSIS_RATE_HZ) {
    g_strv_builder_add (reasons, _ ("The sample rate is too low for wheezes and fine crackles."));
    worst = MAX (worst, AUS_QUALITY_FAIR);
  }
  for (guint c = 0; c < audio->n_channels; c++) {
    g_autofree char *reason = NULL;
    AusQuality quality = judge_channel (&audio->channels[c], breaths, &reason);

    worst = MAX (worst, quality);
    if (reason != NULL && audio->n_channels > 1) {
      g_autofree char *numbered = g_strdup_printf (_ ("Channel %u: %s"), c + 1, reason);
      g_strv_builder_add (reasons, numbered);
    } else if (reason != NULL) {
      g_strv_builder_add (reasons, reason);
    }
  }
  return worst;
}
