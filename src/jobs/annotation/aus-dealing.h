/* Dealing recordings out to annotators, and how far each has come. */
#pragma once

#include "aus-store.h"

typedef struct {
  GArray *authors;    /* AusIds */
  GArray *recordings; /* AusIds; NULL is all. Those that were dealt before are passed over. */
  guint overlap;      /* readers for each of the shared recordings; the rest get one */
  guint shared_percent;

  guint n_dealt; /* how many recordings it came to */
} AusDeal;

/* All or nothing. The shares differ by at most one recording, the pairs of readers come up about
 * equally often, and who gets what does not follow the library's order. */
gboolean aus_deal_apply (AusLibrary *library, AusDeal *deal, GError **error);

typedef struct {
  AusAuthor *author;
  guint counts[AUS_N_STATUSES]; /* of what they were dealt or have worked on */
} AusMember;

typedef struct {
  GArray *members; /* every person, by name */
  guint n_recordings, n_dealt;
  guint n_read_twice, n_adjudicated; /* finished by two or more; and settled */
} AusTeam;

AusTeam *aus_team_load (AusLibrary *library, GError **error);
void aus_team_free (AusTeam *team);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusTeam, aus_team_free)
