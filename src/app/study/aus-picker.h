/* A button that shows what is picked, and opens a list to pick from.
 *
 * Properties: "spoken", its name; "nothing", what it says while nothing is picked; "several".
 * Signal: "changed" (), when the user has picked. */
#pragma once

#include "aus-base.h"

typedef struct _AusPicker AusPicker;

GType aus_picker_get_type (void);

/* Takes a reference to @choices, of AusChoice. Both may be NULL. A list that is open stays. */
void aus_picker_set (AusPicker *self, GArray *choices, GStrv picked);

/* The keys, in the order in which they were picked. */
const char *const *aus_picker_get_picked (AusPicker *self);
