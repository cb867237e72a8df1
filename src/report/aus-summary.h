/* One visit in brief: what was heard, where, and what changed. The report and the Patient page both
 * show it, so they cannot disagree. Text is translated. A summary never changes once finished. */
#pragma once

#include "aus-chest.h"
#include "aus-findings.h"
#include "aus-recording.h"
#include "aus-session.h"
#include "aus-site-findings.h"

/* One channel of one recording. */
typedef struct {
  AusRecording *recording;
  guint channel; /* from 1 */
  AusSite site;
  char *title;         /* the site; with the filter mode or a number where the visit has it twice */
  AusResults *results; /* with suggestions; NULL where it was never analysed */
  gboolean fresh;
  AusLabels *labels;    /* the channel's own, rejected ones too */
  GPtrArray *findings;  /* of AusFinding */
  const char *unusable; /* why it is left out, with all its numbers; or NULL */
  gboolean judged;      /* a person or the program has looked for added sounds */
} AusSummaryChannel;

/* What stands for one site: the clinician's own finding, or else what its recordings hold. */
typedef struct {
  AusSiteFinding heard;
  guint confirmed;         /* those of its sounds that a person vouches for */
  gboolean said;           /* it is the clinician's own finding */
  gboolean judged;         /* by the clinician, or in a recording */
  gboolean waiting;        /* all that is known is that its analysis is to come */
  guint first, n_channels; /* among the visit's channels; there may be none */
  char *title;
} AusSummaryPlace;

typedef struct {
  AusSession *session;
  GPtrArray *channels; /* of AusSummaryChannel, by site */
  GPtrArray *places;   /* of AusSummaryPlace, by site; a channel without a site is one of its own */
  guint n_usable;
  char *devices; /* "Littmann 3200, bell; Littmann 3200, diaphragm", or NULL */
  const AusRecording
      *typical; /* one with the commonest stethoscope and mode; NULL if none is usable */
} AusSummary;

/* Both copy or reference what they are given. @results and @labels may be NULL; @labels are the
 * whole recording's. */
AusSummary *aus_summary_new (const AusSession *session);
void aus_summary_add (AusSummary *summary, const AusRecording *recording, guint channel,
                      const AusResults *results, gboolean fresh, const AusLabels *labels);
void aus_summary_finish (AusSummary *summary);

void aus_summary_unref (AusSummary *summary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSummary, aus_summary_unref)

/* Whether two channels lie at one place. A channel with no site is a place of its own. */
gboolean aus_summary_same_place (const AusSummaryChannel *a, const AusSummaryChannel *b);

/* The place at @site, or with the channel at @position; NULL where there is none. */
const AusSummaryPlace *aus_summary_find_site (const AusSummary *summary, AusSite site);
const AusSummaryPlace *aus_summary_find_channel (const AusSummary *summary, int position);

/* Whether something that stands for @place is only the program's word. */
gboolean aus_summary_place_is_unconfirmed (const AusSummaryPlace *place);

/* The position of the channel that is best to hear @place by, or -1. */
int aus_summary_place_find_best (const AusSummary *summary, const AusSummaryPlace *place);

/* The span of about three breaths that shows best what @channel holds. */
void aus_summary_channel_find_excerpt (const AusSummaryChannel *channel, double *start_s,
                                       double *end_s);

/* The position of the visit that the one at @position of @visits (oldest first) is compared with,
 * or -1: the last of an earlier day that has anything to compare, at the same stage if there is
 * one. */
int aus_summaries_find_earlier (const GPtrArray *visits, guint position);

/* Finds the visits before and after a bronchodilator on the day of the visit at @position. */
gboolean aus_summaries_find_pair (const GPtrArray *visits, guint position, guint *before,
                                  guint *after);

/* Whether @channel is usable and has the typical stethoscope and mode, on which indices depend. */
gboolean aus_summary_has_typical_device (const AusSummary *summary,
                                         const AusSummaryChannel *channel);

/* Whether it is among those that are summed up: one of poor quality only where there is no better.
 */
gboolean aus_summary_is_typical (const AusSummary *summary, const AusSummaryChannel *channel);

/* The median of the index @key over the typical channels, or NAN. @provisional (may be NULL) tells
 * whether any of them rests on suggestions. */
double aus_summary_get_median (const AusSummary *summary, const char *key, gboolean *provisional);

/* The median of a rate, which belongs to the patient, where the sites agree on it; else NAN. */
double aus_summary_get_rate (const AusSummary *summary, const char *key);

/* Whether both visits have the same typical stethoscope and filter mode, or one has none. */
gboolean aus_summary_same_devices (const AusSummary *a, const AusSummary *b);
