/* AusSavedStudies: a button with the study's name, and a menu to save, open and remove studies. */
#include "aus-actions.h"
#include "aus-dialog.h"
#include "aus-study-conduct.h"
#include "aus-study-library.h"
#include "aus-study-watch.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN button, label, list

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusStudy *undone;     /* what Undo brings back */
  gboolean undo_stores; /* it had been removed */
} AusSavedStudies;

static void
refresh (AusSavedStudies *self)
{
  const AusStudyState *state = self->state;
  const char *name = state->study->name;
  gboolean stored = aus_study_state_find_saved (state, name) != NULL;
  g_autofree char *text =
      !stored                             ? g_strdup (_ ("Unsaved Study"))
      : state->study->frozen.day != NULL  ? g_strdup_printf (_ ("%s (frozen)"), name)
      : aus_study_state_is_edited (state) ? g_strdup_printf (_ ("%s (edited)"), name)
                                          : g_strdup (name);

  gtk_label_set_text (self->label, text);
  g_menu_remove_all (self->list);
  for (guint i = 0; i < state->saved->len; i++) {
    const AusStudy *study = state->saved->pdata[i];

    aus_menu_append (self->list, study->name, "win.study-open", g_variant_new_string (study->name));
  }
  aus_commands_enable (state->workspace, "study-remove", stored);
  aus_commands_enable (state->workspace, "study-thaw", state->study->frozen.day != NULL);
}

/* Takes @study. */
static void
offer_undo (AusSavedStudies *self, AusStudy *study, gboolean stores, const char *text)
{
  aus_replace (&self->undone, study, aus_study_free);
  self->undo_stores = stores;
  aus_workspace_offer (self->state->workspace, text, _ ("_Undo"), "win.study-undo");
}

static void
open_study (AusSavedStudies *self, AusStudy *study)
{
  gboolean edited = aus_study_state_is_edited (self->state);
  g_autoptr (AusStudy) old = aus_study_state_open (self->state, study);

  if (edited)
    offer_undo (self, g_steal_pointer (&old), FALSE,
                _ ("Settings that were not saved were closed."));
}

static void
on_written (AusWorkspace *workspace, const AusStudy *study)
{
  aus_workspace_toast (workspace, _ ("Saved “%s”"), study->name);
}

static void
store (AusStudyState *state)
{
  aus_workspace_run (state->workspace, .edit = aus_study_save, aus_study_copy (state->study),
                     aus_study_free, .owner = state->workspace, on_written,
                     .failure = _ ("Could Not Save the Study"));
}

static void
on_name_typed (AusSavedStudies *self, GtkWidget *entry)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (gtk_widget_get_root (entry));
  g_autofree char *name = aus_entry_dup_text (entry);
  const AusStudy *namesake = aus_study_state_find_saved (self->state, name);
  gboolean taken = namesake != NULL;

  adw_message_dialog_set_response_enabled (
      dialog, "yes", *name != '\0' && !(taken && namesake->frozen.day != NULL));
  adw_message_dialog_set_response_label (dialog, "yes", taken ? _ ("_Replace") : _ ("_Save"));
  adw_message_dialog_set_response_appearance (
      dialog, "yes", taken ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, taken ? NULL : "yes");
}

static void
on_named (AusSavedStudies *self, const char *response, AdwMessageDialog *dialog)
{
  g_autofree char *name = aus_entry_dup_text (adw_message_dialog_get_extra_child (dialog));

  if (*name == '\0')
    return;
  aus_set_text (&self->state->study->name, name);
  store (self->state);
}

static void
ask_name (AusSavedStudies *self, const char *heading, const char *body, const char *offered,
          gpointer named)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "max-length", 100,
                                   "text", offered, NULL);
  AdwMessageDialog *dialog =
      aus_confirm (self->state->workspace->window, heading, body, _ ("_Save"));

  aus_widget_set_name (entry, _ ("Name of the study"));
  adw_message_dialog_set_extra_child (dialog, entry);
  aus_watch (entry, "changed", on_name_typed, self);
  aus_watch (dialog, "response::yes", named, self);
  on_name_typed (self, entry);
  gtk_widget_grab_focus (entry);
}

static void
save_as (AusSavedStudies *self)
{
  ask_name (
      self, _ ("Save the Study"),
      _ ("Its settings are kept in the library, to be run again on whatever that then holds."), "",
      on_named);
}

static AusStudy *
write_frozen (AusLibrary *library, const AusStudy *study, const AusProgress *progress,
              GError **error)
{
  g_autoptr (AusTable) table = aus_study_load_values (library, study, progress, error);
  g_autoptr (AusStudy) frozen =
      table != NULL ? aus_study_freeze (library, study, table, progress, error) : NULL;

  return frozen != NULL && aus_study_save (library, frozen, error) ? g_steal_pointer (&frozen)
                                                                   : NULL;
}

static void
on_freezing_named (AusSavedStudies *self, const char *response, AdwMessageDialog *dialog)
{
  AusStudy *study = aus_study_copy (self->state->study);

  aus_replace (&study->name, aus_entry_dup_text (adw_message_dialog_get_extra_child (dialog)),
               g_free);
  aus_workspace_run (self->state->workspace, .read = write_frozen, .data = study, aus_study_free,
                     aus_study_free, self, open_study, .title = _ ("Freezing the study"),
                     .failure = _ ("Could Not Freeze the Study"));
}

static void
freeze (AusSavedStudies *self)
{
  const char *name = self->state->study->name;
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *day = g_date_time_format (now, "%F"),
                  *offered =
                      g_strjoin (" ", name != NULL ? name : _ ("Lung sound study"), day, NULL);

  ask_name (self, _ ("Freeze the Study"),
            _ ("A copy keeps the cohort, the values, the settings and the results of the analyses "
               "that are part of the study. It gives the same numbers whatever becomes of the "
               "library, and keeps the values of patients who are erased, without their names."),
            offered, on_freezing_named);
}

static void
thaw (AusSavedStudies *self)
{
  AusStudy *study = aus_study_copy (self->state->study);

  aus_study_thaw (study);
  g_clear_pointer (&study->name, g_free);
  open_study (self, study);
}

static void
save (AusSavedStudies *self)
{
  if (self->state->study->name != NULL)
    store (self->state);
  else
    save_as (self);
}

static void
open_new (AusSavedStudies *self)
{
  open_study (self, aus_study_new ());
}

static void
open_single_breaths (AusSavedStudies *self)
{
  open_study (self, aus_study_new_of_single_breaths ());
}

static AusStudy *
read_study (AusLibrary *library, const char *name, const AusProgress *progress, GError **error)
{
  return aus_study_load (library, name, error);
}

static void
open_named (AusSavedStudies *self, AusItemKind unused, const char *name)
{
  aus_workspace_run (self->state->workspace, .read = read_study, .data = g_strdup (name), g_free,
                     aus_study_free, self, open_study, .failure = _ ("Could Not Open the Study"));
}

static void
remove_open (AusSavedStudies *self)
{
  const AusStudy *stored = aus_study_state_find_saved (self->state, self->state->study->name);

  if (stored == NULL)
    return;

  g_autofree char *text = g_strdup_printf (_ ("The study “%s” was removed."), stored->name);

  aus_workspace_run (self->state->workspace, .edit = aus_study_remove,
                     g_steal_pointer (&self->state->study->name), g_free,
                     .failure = _ ("Could Not Remove the Study"));
  offer_undo (self, aus_study_copy (stored), TRUE, text);
  /* The draft must not keep its values. */
  if (self->state->study->frozen.day != NULL) {
    aus_study_thaw (self->state->study);
    aus_study_state_emit (self->state, AUS_STUDY_OPENED);
  }
}

static void
undo (AusSavedStudies *self)
{
  if (self->undone == NULL)
    return;
  aus_study_free (aus_study_state_open (self->state, g_steal_pointer (&self->undone)));
  if (self->undo_stores)
    store (self->state);
}

static void
start (AusSavedStudies *self)
{
  static const AusCommand commands[] = {
    { "study-new", open_new },
    { "study-single-breaths", open_single_breaths },
    { "study-open", open_named, .has_target = TRUE },
    { "study-save", save, .flags = AUS_WRITES },
    { "study-save-as", save_as, .flags = AUS_WRITES },
    { "study-remove", remove_open, .flags = AUS_WRITES },
    { "study-undo", undo },
    { "study-freeze", freeze, .flags = AUS_WRITES },
    { "study-thaw", thaw },
  };

  aus_commands_add (self->state->workspace, self, commands, G_N_ELEMENTS (commands));
  aus_menu_button_fill_with (self->button, self->label);
  aus_study_watch (self->state, self, ~(guint) (AUS_STUDY_TABLE | AUS_STUDY_RANGES), refresh);
}

static void
clear (AusSavedStudies *self)
{
  g_clear_pointer (&self->undone, aus_study_free);
}

AUS_DEFINE_WIDGET (AusSavedStudies, aus_saved_studies, ADW_TYPE_BIN, "study/saved-studies",
                   .start = start, .clear = clear, AUS_CONTEXT (state))
