/* What was found, in plain words, each a click from its sound and from its model's
 * card. With the property "classes" it gives every classification instead. */
#pragma once

#include "aus-base.h"

GType aus_finding_list_get_type (void);
