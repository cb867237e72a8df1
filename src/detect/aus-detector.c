#include "aus-detector-private.h"

#include "aus-detector-resources.h"
#include "aus-hearing-private.h"

static AusNet *
load_net (GBytes *bytes, gsize n_outputs, GError **error)
{
  g_autoptr (AusNet) net = aus_net_new (bytes, error);

  if (net != NULL && aus_net_get_n_outputs (net) != n_outputs) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                         "The network was trained for other outputs");
    return NULL;
  }
  return g_steal_pointer (&net);
}

AusDetector *
aus_detector_new (GBytes *sounds, GBytes *phases, GBytes *settings, GError **error)
{
  g_autoptr (AusDetector) detector = g_atomic_rc_box_new0 (AusDetector);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (!(detector->sounds = load_net (sounds, sizeof (AusFrameSounds) / sizeof (float), error)) ||
      !(detector->phases = load_net (phases, AUS_N_PHASES, error)) ||
      !g_key_file_load_from_bytes (file, settings, G_KEY_FILE_NONE, error))
    return NULL;
  detector->digest = g_compute_checksum_for_bytes (G_CHECKSUM_MD5, sounds);
  detector->thresholds.recording = g_key_file_get_double (file, "thresholds", "recording", NULL);
  detector->thresholds.span = g_key_file_get_double (file, "thresholds", "span", NULL);
  return g_steal_pointer (&detector);
}

static gpointer
load_bundled (gpointer unused)
{
  GResource *resource = aus_detector_get_resource ();
  g_autoptr (GBytes) sounds = g_resource_lookup_data (resource, "/models/sounds.net", 0, NULL);
  g_autoptr (GBytes) phases = g_resource_lookup_data (resource, "/models/phases.net", 0, NULL);
  g_autoptr (GBytes) settings = g_resource_lookup_data (resource, "/models/detector.ini", 0, NULL);
  g_autoptr (GError) error = NULL;
  AusDetector *detector = aus_detector_new (sounds, phases, settings, &error);

  if (detector == NULL)
    g_error ("The bundled detector: %s", error->message);
  return detector;
}

const AusDetector *
aus_detector_get_bundled (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_bundled, NULL);
}

AusDetector *
aus_detector_ref (const AusDetector *detector)
{
  return g_atomic_rc_box_acquire ((AusDetector *) detector);
}

static void
clear (gpointer data)
{
  AusDetector *detector = data;

  if (detector->file == NULL) {
    g_clear_pointer (&detector->sounds, aus_net_free);
    g_clear_pointer (&detector->phases, aus_net_free);
  }
  g_clear_pointer (&detector->file, g_key_file_unref);
  g_free (detector->digest);
  g_free (detector->lesson);
  g_free (detector->name);
}

void
aus_detector_unref (AusDetector *detector)
{
  g_atomic_rc_box_release_full (detector, clear);
}
