/* Evaluating, training and managing the user's own classifiers. Its context is an AusStudyState. */
#pragma once

#include "aus-base.h"

GType aus_models_view_get_type (void);
