/* Two authors side by side: choosing them, and the recordings that both have labelled. It starts at
 * the open recording, where that has two sets of labels. */
#pragma once

#include "aus-base.h"

GType aus_agreement_dialog_get_type (void);
