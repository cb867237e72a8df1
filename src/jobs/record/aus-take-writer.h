/* One take, from its first sample to a recording in the library. Sound reaches the disk four times
 * a second. These block. */
#pragma once

#include "aus-decode.h"
#include "aus-library.h"
#include "aus-results.h"
#include "aus-session.h"
#include "aus-wav-write.h"

typedef struct {
  /* The take joins today's session of this patient and stage, which is made if need be. */
  AusId patient;
  AusBronchodilator bronchodilator;
  const char *stethoscope, *filter_mode; /* may be NULL */
  guint first_channel, n_channels;       /* of the input, from 1 */
  AusSite sites[AUS_MAX_CHANNELS];
  double seconds; /* 0 goes on until it is finished, or as long as a recording may be */
  guint breaths;  /* wanted, or 0 */
  AusId replaces; /* a recording that goes to the trash once this one is safe, or 0 */
} AusTakePlan;

typedef struct {
  AusRecording *recording;
  AusQuality quality;
  GStrv reasons; /* a sentence on each fault; never NULL */
} AusTakeOutcome;

void aus_take_outcome_free (AusTakeOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusTakeOutcome, aus_take_outcome_free)

/* "Good take.", "Usable take." or "Poor take: record it again.", and then the reasons. */
char *aus_take_outcome_dup_text (const AusTakeOutcome *outcome);

/* Whether @session is of today, and at this stage. */
gboolean aus_take_joins_session (const AusSession *session, AusBronchodilator stage);

/* Whether @recording is a take of one site that Auscult recorded. */
gboolean aus_take_is_own (const AusRecording *recording);

typedef struct _AusTakeWriter AusTakeWriter;

/* @format is the input's. @library must outlive the writer. */
AusTakeWriter *aus_take_writer_new (AusLibrary *library, const AusTakePlan *plan,
                                    AusWavFormat format, GError **error);

/* What was neither finished nor discarded is left for aus_recover_takes(). */
void aus_take_writer_free (AusTakeWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusTakeWriter, aus_take_writer_free)

/* Takes what the plan wants of @frames, and marks the first @n_spoiled and any dead silence as
 * gaps. After a failure, finishing may still save the take. */
gboolean aus_take_writer_push (AusTakeWriter *writer, const AusFrames *frames, gsize n_spoiled,
                               GError **error);

double aus_take_writer_get_seconds (const AusTakeWriter *writer);
gboolean aus_take_writer_is_full (const AusTakeWriter *writer);

/* Stores and judges the take. On failure the message says whether the sound is kept. */
AusTakeOutcome *aus_take_writer_finish (AusTakeWriter *writer, GError **error);

gboolean aus_take_writer_discard (AusTakeWriter *writer, GError **error);
