#include "aus-check-text.h"

char *
aus_check_describe (const AusCheck *check, guint most)
{
  g_autofree char *size = g_format_size (check->n_bytes);

  if (check->problems->len > 0)
    return aus_check_dup_problems (check, most);
  return g_strdup_printf (
      ngettext ("Pages and references are in order, and %u sound (%s) matches its hash.",
                "Pages and references are in order, and %u sounds (%s) match their hashes.",
                check->n_sounds),
      check->n_sounds, size);
}
