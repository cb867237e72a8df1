/* What both programs do first. */
#pragma once

void aus_process_init (void);
