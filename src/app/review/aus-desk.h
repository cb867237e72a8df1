/* The people around the open recording: who is working, whose labels are drawn, who has flagged it,
 * and while it is adjudicated, what its readers marked. It follows the library.
 *
 * Signal: "changed" (). */
#pragma once

#include "aus-readers.h"
#include "aus-workspace.h"

typedef struct {
  AusId recording;
  guint channel;
  gboolean blind, adjudicating;

  GArray *types;       /* every AusLabelType of the library */
  GPtrArray *people;   /* AusAuthors */
  const AusAuthor *me; /* NULL until this user has changed something */
  char *drawn;         /* the author whose labels show, where that is somebody else */
  char *flags;         /* a line for each person who has flagged it, or NULL */

  /* While adjudicating; else NULL. The sets are the readers', for the channel. */
  AusReaders *readers;
  GPtrArray *sets;
  GArray *disputes;
} AusDeskFacts;

/* Read the fields freely. */
typedef struct {
  GObject parent;
  AusWorkspace *workspace;
  AusDeskFacts *facts; /* never NULL */
  int dispute;         /* the one in hand, or -1 */
  AusDeskFacts wanted; /* private */
} AusDesk;

AusDesk *aus_desk_new (AusWorkspace *workspace);
void aus_desk_open (AusDesk *self, AusPlace place, gboolean blind, gboolean adjudicating);

/* NULL where none is in hand. */
const AusDispute *aus_desk_get_dispute (const AusDesk *self);
void aus_desk_set_dispute (AusDesk *self, int position);
