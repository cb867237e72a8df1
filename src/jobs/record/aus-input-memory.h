/* What is remembered of each input. It describes this computer, so it lives in the user's
 * configuration folder and not in a library. Both programs share it. */
#pragma once

#include "aus-inputs.h"

typedef struct {
  char *stethoscope, *filter_mode; /* NULL where they are not known */
  guint channel;                   /* that a single stethoscope is wired to, from 1 */
} AusInputProfile;

AusInputProfile *aus_input_profile_load (const char *input_id);
void aus_input_profile_free (AusInputProfile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusInputProfile, aus_input_profile_free)

/* Also makes it the input used last. */
gboolean aus_input_profile_save (const char *input_id, const AusInputProfile *profile,
                                 GError **error);

/* The id of the input used last, and the key of the protocol; NULL where there was none. */
char *aus_input_memory_dup_input (void);
char *aus_input_memory_dup_protocol (void);
gboolean aus_input_memory_set_protocol (const char *key, GError **error);

/* Whether takes start by themselves. */
gboolean aus_input_memory_get_hands_free (void);
gboolean aus_input_memory_set_hands_free (gboolean on, GError **error);
