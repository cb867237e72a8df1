#include "aus-input-form.h"

#include "aus-drop-down.h"
#include "aus-input-memory.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define HOT_SHARE 0.92 /* of the meter: 6 dB below clipping */

static const struct {
  const char *key, *name;
} modes[] = {
  { NULL, NC_ ("filter mode", "Not known") },
  { "bell", NC_ ("filter mode", "Bell") },
  { "diaphragm", NC_ ("filter mode", "Diaphragm") },
  { "extended", NC_ ("filter mode", "Extended") },
};

#define CHILDREN chooser, meters, channel, channel_row, stethoscope, mode, monitor

struct _AusInputForm {
  GtkBox parent;
  AUS_CHILDREN;
  AusInputWatch *watch;
  GPtrArray *inputs; /* NULL until the first list arrives */
  char *wanted;      /* the id of the chosen input, connected or not */
  AusInput *input;
  AusInputProfile *profile;
  gboolean edited;

  GtkWidget *levels[AUS_MAX_CHANNELS];
};

static void
remember (AusInputForm *self)
{
  if (self->input != NULL)
    aus_input_profile_save (self->input->id, self->profile, NULL);
  self->edited = FALSE;
}

static const char *
get_mode_name (guint mode)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "filter mode", modes[mode].name);
}

static void
show_profile (AusInputForm *self)
{
  guint mode = 0;

  for (guint i = 0; i < G_N_ELEMENTS (modes); i++)
    if (g_strcmp0 (modes[i].key, self->profile->filter_mode) == 0)
      mode = i;
  g_autofree char *name = g_strdup (self->profile->stethoscope);
  gtk_editable_set_text (self->stethoscope, name != NULL ? name : "");
  self->edited = FALSE;
  aus_drop_down_set_names (self->mode, get_mode_name, G_N_ELEMENTS (modes), mode);
}

static void
use_input (AusInputForm *self, const AusInput *input)
{
  if (self->edited)
    remember (self);
  g_clear_pointer (&self->input, aus_input_unref);
  if (input != NULL) {
    self->input = aus_input_ref (input);
    aus_set_text (&self->wanted, input->id);
    aus_input_profile_free (self->profile);
    self->profile = aus_input_profile_load (input->id);
    show_profile (self);
  }
  g_signal_emit_by_name (self, "input-changed");
}

/* The rows are the inputs, and then one more where the wanted input is not among them. */
static void
on_inputs (GPtrArray *inputs, gpointer data)
{
  AusInputForm *self = data;
  const AusInput *input = self->wanted != NULL ? aus_inputs_lookup (inputs, self->wanted)
                                               : aus_inputs_choose (inputs, NULL, NULL);
  g_autofree const char **names = g_new0 (const char *, inputs->len + 2);
  guint selected = inputs->len;

  g_clear_pointer (&self->inputs, g_ptr_array_unref);
  self->inputs = g_ptr_array_ref (inputs);
  for (guint i = 0; i < inputs->len; i++) {
    names[i] = ((const AusInput *) inputs->pdata[i])->name;
    if (inputs->pdata[i] == input)
      selected = i;
  }
  if (input == NULL)
    names[inputs->len] = _ ("Not connected");
  aus_drop_down_set_items (self->chooser, names, selected);
  if (input == NULL || self->input == NULL)
    use_input (self, input);
}

static void
on_input_chosen (AusInputForm *self)
{
  guint row = aus_drop_down_get_selected (self->chooser);

  if (self->inputs == NULL)
    return;
  use_input (self, row < self->inputs->len ? self->inputs->pdata[row] : NULL);
  remember (self);
}

static void
on_stethoscope_changed (AusInputForm *self)
{
  g_autofree char *name = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->stethoscope)));

  aus_set_text (&self->profile->stethoscope, g_strstrip (name));
  self->edited = TRUE;
}

static void
on_stethoscope_entered (AusInputForm *self)
{
  g_signal_emit_by_name (self, "entered");
}

static void
on_mode_chosen (AusInputForm *self)
{
  aus_set_text (&self->profile->filter_mode, modes[aus_drop_down_get_selected (self->mode)].key);
  self->edited = TRUE;
}

static void
tell_channel (AusInputForm *self)
{
  g_signal_emit_by_name (self, "channel-changed");
}

static void
on_channel_chosen (AusInputForm *self)
{
  self->profile->channel = aus_drop_down_get_selected (self->channel) + 1;
  self->edited = TRUE;
  tell_channel (self);
}

const AusInput *
aus_input_form_get_input (AusInputForm *self, const char **why)
{
  if (self->inputs == NULL)
    *why = _ ("Looking for inputs…");
  else if (self->inputs->len == 0)
    *why = _ ("There is no sound input device. Connect the stethoscope, and check the sound "
              "settings.");
  else
    *why = _ ("The chosen input is not connected. Connect it, or choose another.");
  return self->input;
}

guint
aus_input_form_get_channel (AusInputForm *self)
{
  return self->profile->channel;
}

gboolean
aus_input_form_get_monitoring (AusInputForm *self)
{
  return gtk_check_button_get_active (GTK_CHECK_BUTTON (self->monitor));
}

void
aus_input_form_stop_monitoring (AusInputForm *self)
{
  gtk_check_button_set_active (GTK_CHECK_BUTTON (self->monitor), FALSE);
}

void
aus_input_form_set_n_channels (AusInputForm *self, guint n_channels)
{
  g_auto (GStrv) numbers = g_new0 (char *, n_channels + 1);

  self->profile->channel = MIN (self->profile->channel, n_channels);
  for (guint c = 0; c < AUS_MAX_CHANNELS; c++) {
    if (c < n_channels)
      numbers[c] = g_strdup_printf ("%u", c + 1);
    gtk_widget_set_visible (self->levels[c], c < n_channels);
  }
  aus_drop_down_set_items (self->channel, (const char *const *) numbers,
                           self->profile->channel - 1);
  gtk_widget_set_visible (self->channel_row, n_channels > 1);
  tell_channel (self);
}

void
aus_input_form_show_levels (AusInputForm *self, const AusMeter *meter)
{
  for (guint c = 1; c <= AUS_MAX_CHANNELS; c++)
    gtk_level_bar_set_value (
        GTK_LEVEL_BAR (self->levels[c - 1]),
        CLAMP (1 - round (aus_meter_get_db (meter, c)) / AUS_METER_FLOOR_DB, 0, 1));
}

void
aus_input_form_set_locked (AusInputForm *self, gboolean locked)
{
  GtkWidget *controls[] = { self->chooser, self->channel, self->stethoscope, self->mode };

  for (guint i = 0; i < G_N_ELEMENTS (controls); i++)
    gtk_widget_set_sensitive (controls[i], !locked);
}

void
aus_input_form_fill_plan (AusInputForm *self, AusTakePlan *plan)
{
  plan->stethoscope = self->profile->stethoscope;
  plan->filter_mode = self->profile->filter_mode;
  remember (self);
}

static void
add_levels (AusInputForm *self)
{
  for (guint c = 0; c < AUS_MAX_CHANNELS; c++) {
    GtkLevelBar *bar = g_object_new (GTK_TYPE_LEVEL_BAR, "visible", c == 0, NULL);
    g_autofree char *name = g_strdup_printf (_ ("Level of channel %u"), c + 1);

    gtk_level_bar_remove_offset_value (bar, GTK_LEVEL_BAR_OFFSET_LOW);
    gtk_level_bar_remove_offset_value (bar, GTK_LEVEL_BAR_OFFSET_HIGH);
    gtk_level_bar_add_offset_value (bar, GTK_LEVEL_BAR_OFFSET_FULL, HOT_SHARE);
    gtk_level_bar_add_offset_value (bar, "hot", 1);
    self->levels[c] = aus_widget_style (GTK_WIDGET (bar), "input-level");
    gtk_widget_set_tooltip_text (self->levels[c], name);
    aus_widget_set_name (bar, name);
    gtk_box_append (self->meters, self->levels[c]);
  }
}

static void
stop_watching (AusInputForm *self)
{
  if (self->edited)
    remember (self);
  g_clear_pointer (&self->watch, aus_input_watch_close);
}

static void
init (AusInputForm *self)
{
  self->profile = g_new0 (AusInputProfile, 1);
  self->profile->channel = 1;
  self->wanted = aus_input_memory_dup_input ();
  g_signal_connect (self, "unrealize", G_CALLBACK (stop_watching), NULL);
  add_levels (self);
  show_profile (self);
  self->watch = aus_input_watch_new (on_inputs, self);
}

static void
clear (AusInputForm *self)
{
  g_clear_pointer (&self->watch, aus_input_watch_close);
  g_clear_pointer (&self->inputs, g_ptr_array_unref);
  g_clear_pointer (&self->input, aus_input_unref);
  aus_input_profile_free (self->profile);
  g_free (self->wanted);
}

AUS_DEFINE_WIDGET (AusInputForm, aus_input_form, GTK_TYPE_BOX, "record/input-form",
                   .signals = "input-changed entered channel-changed", .init = init, .clear = clear,
                   AUS_CALLBACKS (on_input_chosen, on_stethoscope_changed, on_stethoscope_entered,
                                  on_mode_chosen, on_channel_chosen, tell_channel))
