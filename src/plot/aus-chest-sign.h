/* Private to the chest map: the sign of each sound, which has a shape and a colour of its own. */
#pragma once

#include "aus-draw.h"

/* With the sound's letter inside; filled, or dashed while it is only @suggested. */
void aus_chest_sign_draw (cairo_t *cr, const AusTheme *theme, AusLabelKind sound,
                          gboolean suggested, double x, double y, double radius);
