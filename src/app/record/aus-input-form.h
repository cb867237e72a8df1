/* Choosing the input, and what is plugged into it. The choices are remembered. It never turns to
 * another input by itself: where the chosen one is unplugged, it waits for it.
 *
 * Signals: "input-changed" (); "channel-changed" (), which covers monitoring too; and "entered" (),
 * for Enter in its text field. */
#pragma once

#include "aus-inputs.h"
#include "aus-meter.h"
#include "aus-take-writer.h"

#include <adwaita.h>

#define AUS_TYPE_INPUT_FORM (aus_input_form_get_type ())
G_DECLARE_FINAL_TYPE (AusInputForm, aus_input_form, AUS, INPUT_FORM, GtkBox)

/* Where it is NULL, @why gets a sentence. */
const AusInput *aus_input_form_get_input (AusInputForm *self, const char **why);

guint aus_input_form_get_channel (AusInputForm *self);
gboolean aus_input_form_get_monitoring (AusInputForm *self);
void aus_input_form_stop_monitoring (AusInputForm *self);

/* Once the input is open. */
void aus_input_form_set_n_channels (AusInputForm *self, guint n_channels);
void aus_input_form_show_levels (AusInputForm *self, const AusMeter *meter);

/* During a take only monitoring may change. */
void aus_input_form_set_locked (AusInputForm *self, gboolean locked);

/* Lends the stethoscope and its filter mode to @plan, and remembers the choices. */
void aus_input_form_fill_plan (AusInputForm *self, AusTakePlan *plan);
