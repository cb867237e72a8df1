/* A thread that keeps an input open, shows it and records takes from it, for a caller that must
 * not wait. Every call returns at once, and orders are carried out in turn. */
#pragma once

#include "aus-inputs.h"
#include "aus-meter.h"
#include "aus-scope.h"
#include "aus-take-writer.h"

typedef enum {
  AUS_RECORDER_OPENED,        /* the input delivers sound */
  AUS_RECORDER_CLOSED,        /* the input could not be opened, or was lost */
  AUS_RECORDER_TAKE_ENDED,    /* once for each start: with an outcome, an error, both or neither */
  AUS_RECORDER_NO_HEADPHONES, /* monitoring could not start */
  AUS_RECORDER_SETTLED,       /* the stethoscope rests on the chest, and no take is under way */
} AusRecorderEventKind;

typedef struct {
  AusRecorderEventKind kind;
  AusTakeOutcome *outcome;
  GError *error;
  guint n_channels; /* of the input that was opened */
} AusRecorderEvent;

/* Called in the context that made the recorder, and never after closing. */
typedef void (*AusRecorderFunc) (const AusRecorderEvent *event, gpointer data);

typedef struct _AusRecorder AusRecorder;

AusRecorder *aus_recorder_new (const char *library_path, AusRecorderFunc func, gpointer data);

/* A take under way is kept. */
void aus_recorder_close (AusRecorder *recorder);

/* NULL lets go of the input. */
void aus_recorder_set_input (AusRecorder *recorder, const AusInput *input);

/* The channel (from 1) that is drawn, and whether it is played too. */
void aus_recorder_set_channel (AusRecorder *recorder, guint channel, gboolean monitoring);

/* The stethoscope has not settled again until it has left the site of the last take. */
void aus_recorder_await_move (AusRecorder *recorder);

void aus_recorder_start (AusRecorder *recorder, const AusTakePlan *plan);
void aus_recorder_stop (AusRecorder *recorder);
void aus_recorder_discard (AusRecorder *recorder);

typedef struct {
  AusMeter meter;
  AusScopePicture picture;
  double seconds; /* of the take under way */
} AusRecorderView;

/* Copies the present state. */
void aus_recorder_get_view (AusRecorder *recorder, AusRecorderView *view);
