/* One visit in brief: what was heard, where, and what changed. The report and the Patient page both
 * show it, so they cannot disagree. Text is translated. A summary never changes once finished. */
#pragma once

#include "aus-chest.h"
#include "aus-findings.h"
#include "aus-recording.h"
#include "aus-session.h"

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

/* One kind of added sound, either as people confirmed it or as the program suggests it. */
typedef struct {
  AusFindingKind kind;
  AusLabelKind sound; /* for its colour and letter; crackles of every kind are AUS_LABEL_CRACKLE */
  gboolean confirmed;
  const char *name;    /* "Wheeze" */
  char *where;         /* as aus_summary_dup_places() gives it */
  GPtrArray *channels; /* of lent AusSummaryChannel */
} AusSummarySound;

typedef struct {
  AusSession *session;
  GPtrArray *channels; /* of AusSummaryChannel, by site */
  GPtrArray *sounds;   /* of AusSummarySound, the gravest first, and confirmed before suggested */
  guint n_usable, n_judged;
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

/* Whether @channel holds @sound, as AusSummarySound names it; only as a person confirmed it, if
 * @confirmed. */
gboolean aus_summary_channel_has (const AusSummaryChannel *channel, AusLabelKind sound,
                                  gboolean confirmed);

/* The finding of @sound where there is most of it, and that @channel. */
const AusFinding *aus_summary_sound_find_clearest (const AusSummarySound *sound,
                                                   const AusSummaryChannel **channel);

/* The places of @channels (of AusSummaryChannel, by site) in few words:
 * "Back, both sides, upper/middle; Front, left, upper". */
char *aus_summary_dup_places (const GPtrArray *channels);

/* The sites of which all that is known is that their analysis is to come. */
guint aus_summary_count_waiting (const AusSummary *summary);

/* A sentence a sound: "Wheeze at 4 of 6 sites (2 confirmed)."; or why there is none. */
char *aus_summary_dup_headline (const AusSummary *summary);

/* Whether @channel is usable and has the typical stethoscope and mode. Indices depend on those, so
 * only such channels are summed up; one of poor quality only where there is no better. */
gboolean aus_summary_is_typical (const AusSummary *summary, const AusSummaryChannel *channel);

/* The median of the index @key over the typical channels, or NAN. @provisional (may be NULL) tells
 * whether any of them rests on suggestions. */
double aus_summary_get_median (const AusSummary *summary, const char *key, gboolean *provisional);

/* The chest map with a letter for each sound: filled where confirmed, outlined where suggested.
 * A marker's tag is a position in @summary->channels; the site of @selected (or -1) is ringed. */
AusFigure *aus_summary_chest_new (const AusSummary *summary, int selected);

/* "W Wheeze · C Crackles · ✓ None found": the marks which that map uses. */
char *aus_summary_dup_chest_key (const AusSummary *summary);

/* What differs from an earlier visit, a sentence each: sounds that are new, gone or still there at
 * the sites that both visits judged, spirometry, and a warning where the stethoscope changed. */
GStrv aus_summary_dup_changes (const AusSummary *summary, const AusSummary *earlier);

/* Whether both visits have the same typical stethoscope and filter mode, or one has none. */
gboolean aus_summary_same_devices (const AusSummary *a, const AusSummary *b);
