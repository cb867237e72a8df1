/* Teaching the detector from the library's reviewed recordings. */
#include "aus-card-dialog.h"
#include "aus-chooser.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-taught.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN balance, all_devices, bar, figures

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusDetector *shown; /* the library's, or one that was just taught; or NULL */
} AusTeachDialog;

static void
show (AusTeachDialog *self, AusDetector *taught, gboolean in_use, const char *outcome)
{
  g_autoptr (AusCard) card = taught != NULL ? aus_taught_card_new (taught) : NULL;

  aus_replace (&self->shown, taught, aus_detector_unref);
  aus_box_clear (self->figures);
  if (card != NULL)
    aus_card_add_figures (self->figures, card);
  g_object_set (self, "outcome", outcome, "heading", card != NULL ? card->name : NULL, "devices",
                card != NULL ? card->device : NULL, "has-detector", card != NULL, "in-use",
                card != NULL && in_use, "can-accept",
                card != NULL && !in_use && aus_taught_gains (taught), NULL);
}

static void
show_present (AusTeachDialog *self, AusDetector *taught)
{
  show (self, taught, TRUE,
        taught != NULL ? _ ("This library uses a taught detector.")
                       : _ ("This library uses the bundled detector."));
}

static void
show_taught (AusTeachDialog *self, AusDetector *taught)
{
  show (self, taught, FALSE,
        aus_taught_gains (taught)
            ? _ ("It does better than the bundled detector, on patients whom it had not met.")
            : _ ("It does no better than the bundled detector. Review more recordings, and teach "
                 "it again."));
}

static void
show_failure (AusTeachDialog *self, const GError *error)
{
  show (self, NULL, FALSE, error->message);
}

static void
show_progress (AusTeachDialog *self, double fraction)
{
  gtk_progress_bar_set_fraction (self->bar, fraction);
}

static void
rest (AusTeachDialog *self)
{
  g_object_set (self, "teaching", FALSE, NULL);
}

static AusDetector *
teach (AusLibrary *library, const AusTeachOptions *options, const AusProgress *progress,
       GError **error)
{
  return aus_taught_teach (library, *options, progress, error);
}

static void
on_teach (AusTeachDialog *self)
{
  show_progress (self, 0);
  g_object_set (self, "teaching", TRUE, "can-accept", FALSE, NULL);
  aus_workspace_run (self->parent.workspace, .read = teach,
                     .data = AUS_BOX (AusTeachOptions, aus_drop_down_get_selected (self->balance),
                                      gtk_switch_get_active (self->all_devices)),
                     g_free, aus_detector_unref, self, show_taught, show_failure, rest,
                     show_progress, "detector");
}

static void
start (AusTeachDialog *self)
{
  rest (self);
  aus_workspace_run (self->parent.workspace, .list = aus_taught_load, .drop = aus_detector_unref,
                     self, show_present, .name = "detector", .ordered = TRUE);
}

static void
tell (AusWorkspace *workspace)
{
  aus_workspace_toast (workspace,
                       _ ("The detector is changed. The recordings are being analysed again."));
}

static void
use (AusTeachDialog *self, const AusDetector *taught)
{
  aus_workspace_run (self->parent.workspace, .edit = aus_taught_store,
                     taught != NULL ? aus_detector_ref (taught) : NULL,
                     taught != NULL ? aus_detector_unref : NULL, .owner = self->parent.workspace,
                     tell);
  aus_dialog_close (self);
}

static void
on_accepted (AusTeachDialog *self)
{
  use (self, self->shown);
}

static void
on_reset (AusTeachDialog *self)
{
  use (self, NULL);
}

static gboolean
save (AusLibrary *library, const AusDetector *taught, const char *path, const AusProgress *progress,
      GError **error)
{
  return aus_taught_write (taught, path, TRUE, error);
}

static void
on_save (AusTeachDialog *self)
{
  aus_choose_and_save (self->parent.workspace,
                       (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE,
                                     _ ("Save the Detector"),
                                     aus_detector_get_name (self->shown),
                                     { { _ ("Detectors"), &AUS_DETECTOR_EXTENSION[1] } } },
                       (AusSaving){ save, aus_detector_ref (self->shown), aus_detector_unref,
                                    .failure = _ ("Could Not Save the Detector") });
}

static AusDetector *
open_file (AusLibrary *library, const char *path, const AusProgress *progress, GError **error)
{
  return aus_taught_read (path, error);
}

static void
on_file_chosen (AusTeachDialog *self, const char *const *paths)
{
  aus_workspace_run (self->parent.workspace, .read = open_file, .data = g_strdup (paths[0]), g_free,
                     aus_detector_unref, self, show_taught, show_failure, rest, .name = "detector");
}

static void
on_open (AusTeachDialog *self)
{
  aus_choose_files (self->parent.workspace,
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Open a Detector"),
                                  .types = { { _ ("Detectors"), &AUS_DETECTOR_EXTENSION[1] } },
                                  .owner = self, on_file_chosen });
}

static void
clear (AusTeachDialog *self)
{
  g_clear_pointer (&self->shown, aus_detector_unref);
}

AUS_DEFINE_WIDGET (AusTeachDialog, aus_teach_dialog, AUS_TYPE_DIALOG, "cards/teach-dialog",
                   .start = start, .clear = clear,
                   .properties = "outcome:s heading:s devices:s has-detector:b in-use:b teaching:b",
                   AUS_CALLBACKS (on_teach, start, on_accepted, on_reset, on_save, on_open))
