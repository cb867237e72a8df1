#include "aus-site-parts.h"

#define TRACHEA (AUS_FACE_POSTERIOR + 1)

GStrv
aus_site_part_dup_names (AusSitePart part)
{
  const char *names[AUS_N_SITE_PARTS][TRACHEA + 2] = {
    { _ ("Face unknown"), _ ("Front"), C_ ("face of the chest", "Side"),
      C_ ("face of the chest", "Back"), _ ("Trachea") },
    { _ ("Side unknown"), _ ("Left"), _ ("Right") },
    { _ ("Level unknown"), _ ("Upper"), _ ("Middle"), _ ("Lower"), _ ("Base") }
  };

  return g_strdupv ((GStrv) names[part]);
}

guint
aus_site_get_part (AusSite site, AusSitePart part)
{
  return part == AUS_SITE_SIDE    ? site.side
         : part == AUS_SITE_LEVEL ? site.level
         : site.trachea           ? TRACHEA
                                  : site.face;
}

void
aus_site_set_part (AusSite *site, AusSitePart part, guint value)
{
  if (part == AUS_SITE_FACE && value == TRACHEA)
    *site = (AusSite){ .trachea = TRUE };
  else
    *site = (AusSite){ part == AUS_SITE_SIDE ? value : site->side,
                       part == AUS_SITE_FACE ? value : site->face,
                       part == AUS_SITE_LEVEL ? value : site->level };
}
