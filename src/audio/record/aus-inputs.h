/* The sound inputs of this computer, from PipeWire, PulseAudio or ALSA. */
#pragma once

#include "aus-base.h"

/* Each message is a whole sentence for the user. */
#define AUS_INPUT_ERROR (aus_input_error_quark ())
GQuark aus_input_error_quark (void);

typedef enum {
  AUS_INPUT_ERROR_FAILED,
  AUS_INPUT_ERROR_NOT_FOUND,
  AUS_INPUT_ERROR_BUSY,
  AUS_INPUT_ERROR_LOST,
} AusInputError;

/* Never changes. */
typedef struct {
  char *id;   /* the sound system's name for it, which outlasts unplugging */
  char *name; /* for people */
  gboolean is_default;
  gboolean is_loopback; /* it carries what an output plays */
  gboolean served;      /* by a sound server */
} AusInput;

AusInput *aus_input_ref (const AusInput *input);
void aus_input_unref (AusInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusInput, aus_input_unref)

/* Every AusInput: loopbacks last, and otherwise the default first. Blocks. */
GPtrArray *aus_inputs_list (void);

/* The member of @inputs with this id, or NULL. */
const AusInput *aus_inputs_lookup (const GPtrArray *inputs, const char *id);

/* The member that a user means by @text: its id, its name, or a part of either that only one has.
 * NULL @text is the default input. The error lists what there is. */
const AusInput *aus_inputs_choose (const GPtrArray *inputs, const char *text, GError **error);

/* Tells of the inputs, as aus_inputs_list() gives them, soon after it is made and whenever one
 * comes or goes. @func is called in the context that made the watch, and never after closing. */
typedef struct _AusInputWatch AusInputWatch;
typedef void (*AusInputsFunc) (GPtrArray *inputs, gpointer data);

AusInputWatch *aus_input_watch_new (AusInputsFunc func, gpointer data);
void aus_input_watch_close (AusInputWatch *watch);
