/* Making one of two patients who are the same person, or of two visits that are the same visit.
 * What both know differently stays as the second has it, and the emptied first goes to the trash.
 */
#pragma once

#include "aus-store.h"

typedef struct {
  AusItemKind kind; /* AUS_ITEM_PATIENT or AUS_ITEM_SESSION */
  AusId from, into;

  /* What comes of it */
  char *from_title, *into_title;
  guint n_sessions, n_recordings; /* that move */
  GPtrArray *taken;               /* of AusDifference: what the second gains */
  GPtrArray *dropped;             /* the same: its value, which stays, and that of the first */
  gboolean clashes;               /* they differ in name, birth date or sex */
  AusUndoStep step;               /* once it is done */
} AusJoining;

AusJoining *aus_joining_new (AusItemKind kind, AusId from, AusId into);
void aus_joining_free (AusJoining *joining);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusJoining, aus_joining_free)

/* Each fills in what comes of it. The first changes nothing; the second is all or nothing. */
gboolean aus_joining_preview (AusLibrary *library, AusJoining *joining, GError **error);
gboolean aus_joining_apply (AusLibrary *library, AusJoining *joining, GError **error);

/* That, for people, in several lines. */
char *aus_joining_dup_text (const AusJoining *joining);
