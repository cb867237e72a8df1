/* Private to recording: the two ways to an input. A sound server, be it PipeWire or PulseAudio, is
 * spoken to in PulseAudio's protocol; ALSA serves only where there is none. */
#pragma once

#include "aus-inputs.h"
#include "aus-wav-write.h"

#define AUS_SOURCE_WAIT_MS 100
#define AUS_SOURCE_PERIOD_US 25000

typedef struct _AusSource AusInputSource;

struct _AusSource {
  AusWavFormat format; /* the device's own */

  /* Appends all that has arrived as interleaved floats, waiting a moment where nothing has. FALSE
   * once the device is gone. */
  gboolean (*read) (AusInputSource *source, GByteArray *samples);
  void (*close) (AusInputSource *source);
};

/* Each error is a phrase, but for AUS_INPUT_ERROR_BUSY. */
AusInputSource *aus_source_open_pulse (const char *id, GError **error);
AusInputSource *aus_source_open_alsa (const char *id, GError **error);

/* A connection to the sound server; NULL where none answers. */
typedef struct _AusServer AusServer;

AusServer *aus_server_connect (void);
void aus_server_close (AusServer *server);

/* Each adds AusInputs. The first is FALSE once the server is gone. */
gboolean aus_server_list_inputs (AusServer *server, GPtrArray *inputs);
void aus_alsa_list_inputs (GPtrArray *inputs);

/* Copies the texts. */
AusInput *aus_input_new (AusInput facts);
