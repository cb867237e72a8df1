/* Which visits are set against each other. */
#include "aus-summary.h"

#define DAY_LENGTH (sizeof "2026-03-02" - 1)

static const AusSession *
get_session (const GPtrArray *visits, guint position)
{
  return ((const AusSummary *) visits->pdata[position])->session;
}

static gboolean
are_on_one_day (const AusSession *a, const AusSession *b)
{
  return strncmp (a->date != NULL ? a->date : "", b->date != NULL ? b->date : "", DAY_LENGTH) == 0;
}

static gboolean
is_empty (const AusSummary *visit)
{
  gboolean measured = FALSE;

  for (AusMeasure measure = AUS_MEASURE_FEV1; measure < AUS_N_MEASURES; measure++)
    measured |= !isnan (visit->session->measures[measure]);
  return !measured && visit->places->len == 0;
}

int
aus_summaries_find_earlier (const GPtrArray *visits, guint position)
{
  const AusSession *own = get_session (visits, position);
  int found = -1;

  for (guint i = position; i-- > 0;) {
    const AusSession *other = get_session (visits, i);

    if (is_empty (visits->pdata[i]) ||
        (are_on_one_day (own, other) && own->bronchodilator != other->bronchodilator))
      continue;
    if (found >= 0 && !are_on_one_day (other, get_session (visits, found)))
      break;
    if (other->bronchodilator == own->bronchodilator)
      return i;

    /* Without a test, a patient is as before one. */
    if (found < 0 || (own->bronchodilator != AUS_BRONCHODILATOR_AFTER &&
                      other->bronchodilator != AUS_BRONCHODILATOR_AFTER))
      found = i;
  }
  return found;
}

static gboolean
find_stage (const GPtrArray *visits, guint day_of, AusBronchodilator stage, guint *position)
{
  for (*position = visits->len; (*position)-- > 0;) {
    const AusSession *session = get_session (visits, *position);

    if (session->bronchodilator == stage && are_on_one_day (session, get_session (visits, day_of)))
      return TRUE;
  }
  return FALSE;
}

gboolean
aus_summaries_find_pair (const GPtrArray *visits, guint position, guint *before, guint *after)
{
  return find_stage (visits, position, AUS_BRONCHODILATOR_BEFORE, before) &&
         find_stage (visits, position, AUS_BRONCHODILATOR_AFTER, after);
}
