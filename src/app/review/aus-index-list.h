/* The catalogue's groups, each folded until it is wanted, and the ranges that were used. */
#pragma once

#include "aus-review.h"

#include <adwaita.h>

GtkWidget *aus_index_list_new (AusReview *review);
