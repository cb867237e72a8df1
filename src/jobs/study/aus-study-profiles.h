/* The norms with the cohort's mean spectrum and modulation profiles, which need its sounds. */
#pragma once

#include "aus-run.h"

/* The run's data is the library. */
AusPartFunc aus_run_norms_with_profiles;
