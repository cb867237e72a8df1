#include "aus-taught.h"

#include "aus-detector-private.h"
#include "aus-file.h"
#include "aus-library-settings.h"
#include "aus-text-file.h"

#define DOCUMENT "taught"

AusDetector *
aus_taught_load (AusLibrary *library, GError **error)
{
  g_autoptr (GBytes) bytes =
      aus_library_find_document (library, AUS_DETECTOR_DOCUMENT_KIND, DOCUMENT, error);

  /* One that was taught on other networks is of no use to these. */
  return bytes != NULL ? aus_detector_from_bytes (bytes, NULL) : NULL;
}

gboolean
aus_taught_store (AusLibrary *library, const AusDetector *taught, GError **error)
{
  g_autoptr (GBytes) bytes = taught != NULL ? aus_detector_to_bytes (taught) : NULL;

  return bytes != NULL
             ? aus_library_put_document (library, AUS_DETECTOR_DOCUMENT_KIND, DOCUMENT, bytes,
                                         error)
             : aus_library_remove_document (library, AUS_DETECTOR_DOCUMENT_KIND, DOCUMENT, error);
}

const AusDetector *
aus_taught_choose (const AusDetector *taught, const char *device)
{
  return taught != NULL && aus_detector_serves (taught, device) ? taught : NULL;
}

AusDetector *
aus_taught_read (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = aus_bytes_read (path, AUS_DETECTOR_MAX_BYTES, error);
  g_autofree char *name = g_filename_display_name (path);
  AusDetector *taught = bytes != NULL ? aus_detector_from_bytes (bytes, error) : NULL;

  if (bytes != NULL && taught == NULL)
    g_prefix_error (error, "%s: ", name);
  return taught;
}

gboolean
aus_taught_write (const AusDetector *taught, const char *path, gboolean overwrite, GError **error)
{
  g_autoptr (GBytes) bytes = aus_detector_to_bytes (taught);

  return aus_file_write (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), overwrite,
                         error);
}

gboolean
aus_taught_gains (const AusDetector *taught)
{
  return g_key_file_get_boolean (aus_detector_get_file (taught), AUS_DETECTOR_GROUP, "gains", NULL);
}

static char *
dup_devices (GKeyFile *file)
{
  g_auto (GStrv) devices =
      g_key_file_get_string_list (file, AUS_DETECTOR_GROUP, "devices", NULL, NULL);
  g_autoptr (GString) list = g_string_new (NULL);

  for (char **device = devices; device != NULL && *device != NULL; device++)
    g_string_append_printf (list, "%s%s", device > devices ? ", " : "",
                            **device != '\0' ? *device : _ ("no device named"));
  return g_strdup_printf (g_key_file_get_boolean (file, AUS_DETECTOR_GROUP, "all_devices", NULL)
                              ? _ ("Taught on: %s. It serves every device.")
                              : _ ("Taught on: %s. Other devices keep the bundled detector."),
                          list->str);
}

AusCard *
aus_taught_card_new (const AusDetector *taught)
{
  AusCard *card = g_new (AusCard, 1);

  *card =
      (AusCard){ "taught",
                 /* Translators: %s is its name, such as “2026-03-02-5f3a”. */
                 g_strdup_printf (_ ("Taught Detector %s"), aus_detector_get_name (taught)),
                 N_ ("Finds wheeze, rhonchi and crackles as one clinic’s listeners do."),
                 N_ ("The bundled networks, with a linear correction and thresholds of its own."),
                 N_ ("The accepted and rejected sounds, and the reviewed breaths, of one library."),
                 aus_cards_lookup ("sounds")->credit, dup_devices (aus_detector_get_file (taught)),
                 N_ ("It repeats the habits and the errors of those who labelled. Its figures are "
                     "for patients who were kept apart, but of the same clinic."),
                 "auscult-cli detector teach" };
  aus_card_read_figures (card, aus_detector_get_file (taught));
  return card;
}

void
aus_taught_card_free (AusCard *card)
{
  g_free ((char *) card->name);
  g_free ((char *) card->device);
  g_free ((AusCardFigure *) card->figures);
  g_free (card);
}
