#include "aus-suggest.h"

#include "aus-artifacts.h"
#include "aus-phases.h"
#include "aus-quality.h"

AusDetection *
aus_detection_new_take (AusHearing *hearing)
{
  if (hearing == NULL)
    return NULL;

  AusDetection *detection = g_atomic_rc_box_new0 (AusDetection);

  detection->hearing = hearing;
  g_mutex_init (&detection->lock);
  return detection;
}

AusDetection *
aus_detection_new (const AusSignal *signal, const AusDetector *detector,
                   const AusProgress *progress, GError **error)
{
  return aus_detection_new_take (aus_hearing_new (signal, detector, progress, error));
}

AusDetection *
aus_detection_ref (const AusDetection *detection)
{
  return g_atomic_rc_box_acquire ((AusDetection *) detection);
}

static void
clear_detection (gpointer data)
{
  AusDetection *detection = data;

  g_clear_pointer (&detection->hearing, aus_hearing_free);
  g_clear_pointer (&detection->sounds, aus_labels_unref);
  g_clear_pointer (&detection->phases, aus_labels_unref);
  g_clear_pointer (&detection->phases_basis, g_bytes_unref);
  g_mutex_clear (&detection->lock);
}

void
aus_detection_unref (AusDetection *detection)
{
  g_atomic_rc_box_release_full (detection, clear_detection);
}

static const AusLabels *
get_sounds (const AusDetection *detection)
{
  AusDetection *cache = (AusDetection *) detection;

  if (g_once_init_enter (&cache->sounds))
    g_once_init_leave (&cache->sounds, aus_sounds_detect (detection->hearing));
  return detection->sounds;
}

/* The timeline and the indices each ask after an edit, and most edits leave the phases alone. */
static AusLabels *
suggest_phases (const AusDetection *detection, const AusLabels *labels, gboolean finished)
{
  AusDetection *cache = (AusDetection *) detection;
  GByteArray *facts = g_byte_array_append (g_byte_array_new (), &(guint8){ finished }, 1);

  for (guint i = 0; labels != NULL && i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    double fact[] = { label->start_s, label->end_s, label->kind, label->state };

    if (aus_label_kind_get_lane (label->kind) == AUS_LANE_PHASES)
      g_byte_array_append (facts, (const guint8 *) fact, sizeof fact);
  }
  g_autoptr (GBytes) basis = g_byte_array_free_to_bytes (facts);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&cache->lock);

  if (cache->phases == NULL || !g_bytes_equal (basis, cache->phases_basis)) {
    g_clear_pointer (&cache->phases, aus_labels_unref);
    g_clear_pointer (&cache->phases_basis, g_bytes_unref);
    cache->phases =
        (finished ? aus_phases_suggest : aus_phases_suggest_midway) (cache->hearing, labels);
    cache->phases_basis = g_steal_pointer (&basis);
  }
  return aus_labels_copy (cache->phases);
}

/* Whether @label, where it lies over @suggestion, has settled the matter. */
typedef gboolean (*SettlesFunc) (const AusLabel *label, const AusLabel *suggestion);

/* Kinds that are one sound by different names, or at a different pitch. */
static AusLabelKind
get_family (AusLabelKind kind)
{
  switch (kind) {
  case AUS_LABEL_RHONCHI:
  case AUS_LABEL_STRIDOR:
    return AUS_LABEL_WHEEZE;
  case AUS_LABEL_FINE_CRACKLE:
  case AUS_LABEL_COARSE_CRACKLE:
    return AUS_LABEL_CRACKLE;
  case AUS_LABEL_EXPIRATION:
    return AUS_LABEL_INSPIRATION;
  default:
    return kind;
  }
}

static gboolean
person_settles (const AusLabel *label, const AusLabel *suggestion)
{
  if (label->state == AUS_LABEL_SUGGESTED)
    return FALSE;
  if (get_family (label->kind) == get_family (suggestion->kind))
    return TRUE;
  if (label->state != AUS_LABEL_ACCEPTED)
    return FALSE;
  if (label->kind == AUS_LABEL_ARTIFACT)
    return TRUE;
  /* What a person calls a wheeze or a crackle is not an artifact. */
  return suggestion->kind == AUS_LABEL_ARTIFACT && label->kind != AUS_LABEL_OTHER &&
         aus_label_kind_get_lane (label->kind) == AUS_LANE_SOUNDS;
}

/* A voice is tonal and rubbing crackles, but neither comes from the lung. */
static gboolean
artifact_settles (const AusLabel *artifact, const AusLabel *suggestion)
{
  return g_strcmp0 (artifact->note, AUS_ARTIFACT_CLIPPING) != 0;
}

/* Those of @suggestions of which at most half lies under @labels that settle them. */
static AusLabels *
keep_unsettled (const AusLabels *suggestions, const AusLabels *labels, SettlesFunc settles)
{
  AusLabels *kept = aus_labels_new ();
  guint first = 0, n_labels = labels != NULL ? labels->n : 0;

  for (guint i = 0; i < suggestions->n; i++) {
    const AusLabel *suggestion = &suggestions->items[i];
    double covered_s = 0, reached_s = suggestion->start_s;

    while (first < n_labels && labels->items[first].end_s <= suggestion->start_s)
      first++;
    for (guint j = first; j < n_labels && labels->items[j].start_s < suggestion->end_s; j++) {
      const AusLabel *label = &labels->items[j];
      double end_s = MIN (label->end_s, suggestion->end_s);

      if (end_s > reached_s && settles (label, suggestion)) {
        covered_s += end_s - MAX (label->start_s, reached_s);
        reached_s = end_s;
      }
    }
    if (2 * covered_s <= suggestion->end_s - suggestion->start_s)
      aus_labels_add (kept, suggestion);
  }
  return kept;
}

AusVerdict
aus_detection_judge (const AusDetection *detection, const AusLabels *labels)
{
  const char *refusal = aus_hearing_get_refusal (detection->hearing);
  AusVerdict verdict = aus_quality_judge (detection->hearing, labels);

  return refusal != NULL && verdict.quality != AUS_QUALITY_POOR
             ? (AusVerdict){ AUS_QUALITY_POOR, refusal, 0 }
             : verdict;
}

AusLabels *
aus_suggest_with (const AusDetection *detection, const AusLabels *labels, guint flags)
{
  g_autoptr (AusLabels) found =
      suggest_phases (detection, labels, (flags & AUS_SUGGEST_FINISHED) != 0);
  g_autoptr (AusLabels) artifacts =
      keep_unsettled (aus_artifacts_get (detection->hearing), labels, person_settles);
  gboolean with_sounds = !(flags & AUS_SUGGEST_NO_SOUNDS) &&
                         aus_detection_judge (detection, labels).quality != AUS_QUALITY_POOR;
  g_autoptr (AusLabels) sounds =
      with_sounds ? keep_unsettled (get_sounds (detection), artifacts, artifact_settles)
                  : aus_labels_new ();

  for (guint i = 0; i < sounds->n; i++)
    if ((flags & AUS_SUGGEST_SENSITIVE) || sounds->items[i].confidence >= AUS_SOUND_LIKELY_FROM)
      aus_labels_add (found, &sounds->items[i]);

  AusLabels *suggestions = keep_unsettled (found, labels, person_settles);

  aus_labels_add_many (suggestions, artifacts->items, artifacts->n);
  return suggestions;
}

AusLabels *
aus_suggest (const AusDetection *detection, const AusLabels *labels)
{
  return aus_suggest_with (detection, labels, 0);
}

gboolean
aus_detection_is_by (const AusDetection *detection, const AusDetector *detector)
{
  return g_strcmp0 (aus_detector_get_name (aus_hearing_get_detector (detection->hearing)),
                    aus_detector_get_name (detector)) == 0;
}
