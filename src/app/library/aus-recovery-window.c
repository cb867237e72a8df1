#include "aus-backups.h"
#include "aus-dialog.h"
#include "aus-file.h"
#include "aus-library-dialogs.h"
#include "aus-library-files.h"
#include "aus-merging.h"
#include "aus-passwords.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-views.h"

#define CHILDREN backups

typedef struct {
  AdwApplicationWindow parent;
  AUS_CHILDREN;
  char *path;
  AusJobs *jobs;
  GPtrArray *listed;
} AusRecoveryWindow;

typedef struct {
  char *path, *backup, *password; /* without a backup, it is a salvage */
  GString *outcome;
} Recovery;

static void
recovery_free (Recovery *recovery)
{
  g_free (recovery->path);
  g_free (recovery->backup);
  g_free (recovery->password);
  g_string_free (recovery->outcome, TRUE);
  g_free (recovery);
}

static gboolean
replace (Recovery *recovery, const char *backup, const AusProgress *progress, GError **error)
{
  g_autofree char *kept = NULL;

  if (!aus_library_replace (recovery->path, backup, recovery->password, TRUE, &kept, progress,
                            error))
    return FALSE;

  g_autofree char *name = kept != NULL ? g_filename_display_name (kept) : NULL;

  if (name != NULL)
    g_string_append_printf (recovery->outcome, _ ("What was there is kept as %s."), name);
  return TRUE;
}

static gboolean
salvage_in_place (Recovery *recovery, const AusProgress *progress, GError **error)
{
  g_autoptr (AusOutput) scratch = aus_output_begin (recovery->path, TRUE, error);
  AusProgress reading = aus_progress_part (progress, 0, 0.6),
              replacing = aus_progress_part (progress, 0.6, 0.8),
              mending = aus_progress_part (progress, 0.8, 1);
  AusSalvageSummary summary;

  if (scratch == NULL ||
      !aus_library_salvage (recovery->path,
                            &(AusDestination){ aus_output_get_path (scratch), TRUE }, aus_vet_sound,
                            &summary, &reading, error) ||
      !replace (recovery, aus_output_get_path (scratch), &replacing, error))
    return FALSE;

  g_autoptr (AusLibrary) library = aus_library_open (recovery->path, AUS_OPEN_EXISTING, error);

  if (library == NULL || (summary.n_soundless > 0 && !aus_backups_mend (library, &mending, error)))
    return FALSE;
  aus_salvage_recount (library, &summary);

  g_autofree char *text = aus_salvage_describe (&summary);

  g_string_prepend (g_string_prepend (recovery->outcome, "\n\n"), text);
  return TRUE;
}

static gboolean
recover (AusLibrary *unused, Recovery *recovery, const AusProgress *progress, GError **error)
{
  return recovery->backup != NULL ? replace (recovery, recovery->backup, progress, error)
                                  : salvage_in_place (recovery, progress, error);
}

static void
show_progress (AusRecoveryWindow *self, double fraction)
{
  g_object_set (self, "fraction", fraction, NULL);
}

static void
on_ended (AusRecoveryWindow *self, const Recovery *recovery, const GError *error)
{
  g_object_set (self, "busy", FALSE, NULL);
  if (error != NULL) {
    aus_alert (GTK_WINDOW (self), _ ("The Library Was Not Replaced"), error->message);
    return;
  }
  g_signal_emit_by_name (self, "open", self->path, recovery->outcome->str);
  gtk_window_close (GTK_WINDOW (self));
}

static void
begin (AusRecoveryWindow *self, const char *backup, const char *password)
{
  g_object_set (self, "busy", TRUE, "fraction", 0.0, NULL);
  g_signal_emit_by_name (self, "releasing", self->path);
  aus_jobs_run (self->jobs,
                (AusJob){ recover,
                          .data = AUS_BOX (Recovery, g_strdup (self->path), g_strdup (backup),
                                           g_strdup (password), g_string_new (NULL)),
                          recovery_free, .owner = self, .done = on_ended, show_progress,
                          .ordered = TRUE });
}

static void
salvage (AusRecoveryWindow *self)
{
  begin (self, NULL, NULL);
}

static void
on_backup_chosen (AusRecoveryWindow *self, const char *const *paths)
{
  aus_ask_password (GTK_WINDOW (self), paths[0], self, begin);
}

static void
choose_backup (AusRecoveryWindow *self)
{
  aus_choose_files (NULL,
                    aus_copy_chooser (_ ("Restore a Backup"), NULL, FALSE, self, on_backup_chosen));
}

static void
on_restore_clicked (AusRecoveryWindow *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW);

  begin (self,
         ((AusBackup *) self->listed->pdata[gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row))])
             ->path,
         NULL);
}

static void
show_backups (AusRecoveryWindow *self, GPtrArray *backups)
{
  self->listed = backups;
  g_object_set (self, "any", backups->len > 0, NULL);
  for (guint i = 0; i < backups->len; i++) {
    const AusBackup *backup = backups->pdata[i];
    g_autofree char *time = aus_format_moment (backup->time_us),
                    *size = g_format_size (backup->size);
    GtkWidget *button = gtk_button_new_with_label (_ ("Restore"));

    aus_watch (button, "clicked", on_restore_clicked, self);
    gtk_list_box_append (self->backups, g_object_new (aus_option_row_get_type (), "title", time,
                                                      "detail", size, "control", button, NULL));
  }
}

static GPtrArray *
list_backups (AusLibrary *unused, const char *path, const AusProgress *progress, GError **error)
{
  return aus_backups_list (path);
}

static void
clear (AusRecoveryWindow *self)
{
  g_clear_pointer (&self->listed, g_ptr_array_unref);
  g_object_unref (self->jobs);
  g_free (self->path);
}

AUS_DEFINE_WIDGET (AusRecoveryWindow, aus_recovery_window, ADW_TYPE_APPLICATION_WINDOW,
                   "library/recovery-window", .clear = clear, "releasing:s open:ss",
                   "heading:s cause:s damaged:b any:b busy:b fraction:d",
                   AUS_CALLBACKS (salvage, choose_backup))

GtkWindow *
aus_recovery_window_new (GtkApplication *application, const char *path, const char *damage)
{
  g_autofree char *name = g_filename_display_name (path);
  AusRecoveryWindow *self =
      g_object_new (aus_recovery_window_get_type (), "application", application, "heading",
                    damage != NULL ? _ ("The Library Is Damaged") : _ ("Restore a Backup"), "cause",
                    damage != NULL ? damage : name, "damaged", damage != NULL, NULL);

  self->path = g_strdup (path);
  self->jobs = aus_jobs_new (NULL);
  aus_jobs_run (self->jobs, (AusJob){ .read = list_backups,
                                      .data = g_strdup (path),
                                      g_free,
                                      g_ptr_array_unref,
                                      self,
                                      show_backups });
  return GTK_WINDOW (self);
}
