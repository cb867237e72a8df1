/* What is known of one audio file in a library. Text that is not known is NULL. */
#pragma once

#include "aus-site.h"

#define AUS_MAX_CHANNELS 16

/* Where annotation stands. */
typedef enum {
  AUS_STATUS_TO_DO,
  AUS_STATUS_IN_PROGRESS,
  AUS_STATUS_DONE,
  AUS_STATUS_FLAGGED
} AusStatus;
#define AUS_N_STATUSES (AUS_STATUS_FLAGGED + 1)

/* "to-do", "in-progress", "done" or "flagged". */
const char *aus_status_get_key (AusStatus status);
gboolean aus_status_from_key (const char *key, AusStatus *status);
const char *aus_status_get_name (AusStatus status);

guint aus_statuses_sum (const guint counts[AUS_N_STATUSES]);

typedef struct {
  AusId id;
  AusId session;
  char uuid[AUS_UUID_SIZE];
  char *name;      /* the file's name without its folder, as valid UTF-8 */
  char sha256[65]; /* of the original bytes */
  char *device;
  char *filter_mode; /* "bell", "diaphragm", "extended", or the user's word */
  char *notes;
  char *warnings; /* what decoding found, one a line */
  double duration_s;
  guint rate_hz; /* of the original */
  guint n_channels;
  AusSite sites[AUS_MAX_CHANNELS]; /* channel 1 is sites[0] */
  AusStatus status;                /* as the current author has it */
  AusId counting_author; /* whose labels count for the indices; 0 leaves it to the library */
  gboolean of_others;    /* the current author was dealt recordings, but not this one */
} AusRecording;

AusRecording *aus_recording_new (void);
AusRecording *aus_recording_copy (const AusRecording *recording);
void aus_recording_free (AusRecording *recording);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusRecording, aus_recording_free)

/* For people: the site of @channel (from 1), or the file's name where the site is unknown. */
char *aus_recording_dup_title (const AusRecording *recording, guint channel);

/* For people: "Littmann 3200, bell", or NULL where neither is known. */
char *aus_recording_dup_device_name (const AusRecording *recording);
