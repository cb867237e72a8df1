/* The program: its arguments, its keys, and one window for each open library. */
#pragma once

#include "aus-base.h"

/* Returns the exit status. */
int aus_application_run (int argc, char **argv);
