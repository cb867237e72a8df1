/* A dialog for the picked label, or for a new one over the selection. */
#pragma once

#include "aus-review.h"

void aus_label_editor_present (AusReview *review);
