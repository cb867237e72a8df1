/* A taught detector is a key file: a lesson for the bundled networks, and its own thresholds. */
#include "aus-detector-private.h"
#include "aus-words.h"

#define FORMAT 1
#define MOST_WEIGHT 1000.0

static gsize
get_lesson_size (void)
{
  return (gsize) AUS_N_FAMILIES * (aus_net_get_n_traits (aus_detector_get_bundled ()->sounds) + 1);
}

void
aus_lesson_apply (const float *lesson, const float *traits, guint n_traits, float *family)
{
  for (guint f = 0; f < AUS_N_FAMILIES; f++, lesson += n_traits + 1) {
    float sums[8] = { lesson[n_traits] };

    for (guint i = 0; i + 8 <= n_traits; i += 8)
      for (guint lane = 0; lane < 8; lane++)
        sums[lane] += lesson[i + lane] * traits[i + lane];
    for (guint lane = 0; lane < 8; lane++)
      family[f] += sums[lane];
  }
}

GKeyFile *
aus_detector_file_new (const float *lesson, AusThresholds thresholds)
{
  gsize n = get_lesson_size ();
  g_autofree double *numbers = g_new (double, n + 2);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *day = g_date_time_format (now, "%F");
  GKeyFile *file = g_key_file_new ();

  numbers[0] = thresholds.recording;
  numbers[1] = thresholds.span;
  for (gsize i = 0; i < n; i++)
    numbers[i + 2] = lesson[i];
  g_key_file_set_integer (file, AUS_DETECTOR_GROUP, "format", FORMAT);
  g_key_file_set_string (file, AUS_DETECTOR_GROUP, "networks", aus_detector_get_bundled ()->digest);
  g_key_file_set_string (file, AUS_DETECTOR_GROUP, "day", day);
  g_key_file_set_double_list (file, AUS_DETECTOR_GROUP, "lesson", numbers, n + 2);
  return file;
}

AusDetector *
aus_detector_from_bytes (GBytes *bytes, GError **error)
{
  const AusDetector *bundled = aus_detector_get_bundled ();
  g_autoptr (GKeyFile) file = g_key_file_new ();
  gboolean whole = g_bytes_get_size (bytes) > 0 &&
                   g_key_file_load_from_bytes (file, bytes, G_KEY_FILE_NONE, NULL);
  gsize n = 0;
  g_autofree char *networks = g_key_file_get_string (file, AUS_DETECTOR_GROUP, "networks", NULL);
  g_autofree char *day = g_key_file_get_string (file, AUS_DETECTOR_GROUP, "day", NULL);
  g_autofree double *numbers =
      g_key_file_get_double_list (file, AUS_DETECTOR_GROUP, "lesson", &n, NULL);

  if (networks != NULL &&
      (!g_str_equal (networks, bundled->digest) ||
       g_key_file_get_integer (file, AUS_DETECTOR_GROUP, "format", NULL) != FORMAT)) {
    g_set_error_literal (
        error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
        _ ("the detector was taught with another version of Auscult; teach it again"));
    return NULL;
  }
  for (gsize i = 0; i < n; i++)
    whole &= fabs (numbers[i]) < MOST_WEIGHT;
  if (!whole || networks == NULL || day == NULL || strlen (day) != strspn (day, "0123456789-") ||
      n != get_lesson_size () + 2) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                         _ ("this is not a taught detector, or it is damaged"));
    return NULL;
  }

  g_autofree char *digest =
      g_compute_checksum_for_data (G_CHECKSUM_MD5, (const guchar *) numbers, n * sizeof *numbers);
  AusDetector *detector = g_atomic_rc_box_new (AusDetector);

  *detector = (AusDetector){ bundled->sounds,
                             bundled->phases,
                             NULL,
                             { numbers[0], numbers[1] },
                             g_new (float, n - 2),
                             g_steal_pointer (&file),
                             g_strdup_printf ("%.10s-%.4s", day, digest) };
  for (gsize i = 2; i < n; i++)
    detector->lesson[i - 2] = (float) numbers[i];
  return detector;
}

GBytes *
aus_detector_to_bytes (const AusDetector *taught)
{
  gsize size;
  char *text = g_key_file_to_data (taught->file, &size, NULL);

  return g_bytes_new_take (text, size);
}

const char *
aus_detector_get_name (const AusDetector *detector)
{
  return detector != NULL ? detector->name : NULL;
}

GKeyFile *
aus_detector_get_file (const AusDetector *taught)
{
  return taught->file;
}

gboolean
aus_detector_serves (const AusDetector *taught, const char *device)
{
  g_auto (GStrv) devices =
      g_key_file_get_string_list (taught->file, AUS_DETECTOR_GROUP, "devices", NULL, NULL);

  for (char **own = devices; own != NULL && *own != NULL; own++)
    if (aus_words_same_but_case (*own, device != NULL ? device : ""))
      return TRUE;
  return g_key_file_get_boolean (taught->file, AUS_DETECTOR_GROUP, "all_devices", NULL);
}
