/* The window's pages. The context of each is the workspace. */
#pragma once

#include "aus-base.h"

GType aus_review_page_get_type (void);
GType aus_patient_page_get_type (void);
GType aus_study_page_get_type (void);
