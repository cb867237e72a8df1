/* What the commands of detectors and cards share. */
#pragma once

#include "aus-cli.h"
#include "aus-taught.h"

#define AUS_CLI_DETECTOR_OPTION(path)                                                              \
  {                                                                                                \
    "detector", 0, 0, G_OPTION_ARG_FILENAME, path,                                                 \
        N_ ("A taught detector, in place of the bundled one"), N_ ("FILE")                         \
  }

/* The AusCards, as `cards` prints them. */
void aus_cli_print_cards (const GPtrArray *cards, AusCliFormat format);

AusCliRun aus_cli_crackles, aus_cli_detector_teach, aus_cli_detector_show, aus_cli_detector_use,
    aus_cli_detector_reset;
