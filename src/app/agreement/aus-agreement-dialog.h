/* Authors side by side: choosing them, and the recordings that two or more of them have labelled.
 * It starts at the open recording, where that is one. */
#pragma once

#include "aus-base.h"

GType aus_agreement_dialog_get_type (void);
