/* Private to importing: laying what a table's row says over a patient or a visit. */
#pragma once

#include "aus-field.h"
#include "aus-library.h"

typedef struct {
  AusOwner owner;
  gconstpointer told;
  gpointer row;     /* a copy of what is stored */
  const char *uuid; /* of the stored row; "" for a new one */
} AusOverlay;

/* Gives the row what it is told, but for who the patient is and what a person has written or
 * changed since the table last gave it. Adds a phrase on each value to @changes, and a sentence on
 * each that is kept to @kept. */
gboolean aus_overlay_apply (AusLibrary *library, const AusOverlay *overlay, GPtrArray *changes,
                            GPtrArray *kept, GError **error);

/* Once the row is stored: remembers which of its values are the table's. */
gboolean aus_overlay_remember (AusLibrary *library, const AusOverlay *overlay, GError **error);

/* Whether both know a value, and it differs. Identifiers and dates of visits are not compared. */
gboolean aus_rows_contradict (AusOwner owner, gconstpointer a, gconstpointer b);

/* Copies all that @from knows. */
void aus_row_take_known (AusOwner owner, gpointer into, gconstpointer from);

AusFields aus_row_list_known (AusOwner owner, gconstpointer row);
