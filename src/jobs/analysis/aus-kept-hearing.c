#include "aus-kept-hearing.h"

#include "aus-analysis-stamp.h"
#include "aus-library-results.h"

#define LONGEST_UNKEPT_S 120

static char *
dup_method (const AusDetector *taught)
{
  return g_strdup_printf ("%d %s", AUS_METHOD_VERSION,
                          taught != NULL ? aus_detector_get_name (taught) : "");
}

gboolean
aus_kept_hearing_is_for (const AusSignal *signal)
{
  return aus_signal_get_duration (signal) > LONGEST_UNKEPT_S;
}

AusDetection *
aus_kept_hearing_detect (AusLibrary *library, AusId recording, guint channel,
                         const AusSignal *signal, const AusDetector *taught, GBytes **to_keep,
                         const AusProgress *progress, GError **error)
{
  if (!aus_kept_hearing_is_for (signal))
    return aus_detection_new (signal, taught, progress, error);

  g_autofree char *method = dup_method (taught);
  g_autoptr (GBytes) kept = aus_library_find_hearing (library, recording, channel, method, NULL);
  AusHearing *hearing = kept != NULL ? aus_hearing_unpack (kept, signal, taught) : NULL;

  if (hearing != NULL)
    return aus_detection_new_take (hearing);

  AusDetection *detection = aus_detection_new (signal, taught, progress, error);

  if (detection != NULL && to_keep != NULL)
    *to_keep = aus_hearing_pack (detection->hearing);
  return detection;
}

gboolean
aus_kept_hearing_store (AusLibrary *library, AusId recording, guint channel,
                        const AusDetector *taught, GBytes *to_keep, GError **error)
{
  g_autofree char *method = dup_method (taught);

  return aus_library_put_hearing (library, recording, channel, to_keep, method, error);
}
