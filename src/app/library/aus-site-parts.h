/* A site as three choices, for the forms that set one. */
#pragma once

#include "aus-site.h"

typedef enum {
  AUS_SITE_FACE,
  AUS_SITE_SIDE,
  AUS_SITE_LEVEL,
  AUS_N_SITE_PARTS
} AusSitePart;

/* For people, ended by NULL; the first is unknown, and the last face is the trachea. */
GStrv aus_site_part_dup_names (AusSitePart part);
guint aus_site_get_part (AusSite site, AusSitePart part);
void aus_site_set_part (AusSite *site, AusSitePart part, guint value);
