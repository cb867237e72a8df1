/* A library's own detector: teaching it, keeping it, and what it says of itself. */
#pragma once

#include "aus-cards.h"
#include "aus-library.h"
#include "aus-teaching.h"

#define AUS_DETECTOR_DOCUMENT_KIND "detector"

typedef struct {
  AusBalance balance;
  gboolean all_devices; /* and not only those that it is taught on */
} AusTeachOptions;

/* Teaches a detector from the reviewed recordings. The library is not changed. */
AusDetector *aus_taught_teach (AusLibrary *library, AusTeachOptions options,
                               const AusProgress *progress, GError **error);

/* NULL without an error where the library uses the bundled one. */
AusDetector *aus_taught_load (AusLibrary *library, GError **error);

/* NULL puts the bundled one back. Every result becomes stale. */
gboolean aus_taught_store (AusLibrary *library, const AusDetector *taught, GError **error);

/* @taught (may be NULL) where it serves @device, else NULL. */
const AusDetector *aus_taught_choose (const AusDetector *taught, const char *device);

AusDetector *aus_taught_read (const char *path, GError **error);
gboolean aus_taught_write (const AusDetector *taught, const char *path, gboolean overwrite,
                           GError **error);

/* Whether it did clearly better than the bundled one, with patients kept apart. */
gboolean aus_taught_gains (const AusDetector *taught);

/* Its card, with the figures before and after; free it with aus_taught_card_free(). */
AusCard *aus_taught_card_new (const AusDetector *taught);
void aus_taught_card_free (AusCard *card);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCard, aus_taught_card_free)
