#include "aus-backups.h"
#include "aus-dialog.h"
#include "aus-library-copies.h"
#include "aus-library-files.h"
#include "aus-passwords.h"
#include "aus-template.h"
#include "aus-text.h"

#define CHILDREN lock, on

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusBackupDialog;

typedef struct {
  gboolean on;
  char *folder;
  GPtrArray *backups;
} State;

static gboolean
write_backup (AusLibrary *library, const char *password, const char *path,
              const AusProgress *progress, GError **error)
{
  return aus_library_backup (library, &(AusDestination){ path, TRUE, password }, progress, error);
}

static void
on_backed_up (AusWorkspace *workspace, gpointer unused, const char *name)
{
  aus_workspace_toast (workspace, _ ("The backup “%s” is written and checked."), name);
}

static void
on_accepted (AusBackupDialog *self)
{
  g_autofree char *name = g_filename_display_basename (self->parent.workspace->path);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");
  char *password = aus_lock_rows_dup_password (self->lock);

  if (g_str_has_suffix (name, AUS_LIBRARY_EXTENSION))
    *strrchr (name, '.') = '\0';

  g_autofree char *stem = g_strjoin ("-", name, today, NULL);

  aus_choose_and_save (
      self->parent.workspace,
      aus_copy_chooser (_ ("Back Up the Library"), stem, password != NULL, NULL, NULL),
      (AusSaving){ write_backup, password, g_free, _ ("Backing up"), _ ("No Backup Was Written"),
                   self, on_backed_up });
}

static void
on_ready (AusBackupDialog *self)
{
  gboolean ready;

  g_object_get (self->lock, "ready", &ready, NULL);
  aus_dialog_set_can_accept (self, ready);
}

static void
state_free (State *state)
{
  g_free (state->folder);
  g_ptr_array_unref (state->backups);
  g_free (state);
}

static State *
read_state (AusLibrary *library, GError **error)
{
  const char *path = aus_library_get_path (library);

  return AUS_BOX (State, aus_backups_are_on (library), aus_backups_dup_folder (path),
                  aus_backups_list (path));
}

static void
show_state (AusBackupDialog *self, State *state)
{
  g_autofree char *folder = g_filename_display_name (state->folder);
  g_autofree char *time =
      state->backups->len > 0
          ? aus_format_moment (((AusBackup *) state->backups->pdata[0])->time_us)
          : NULL;
  g_autofree char *text = time != NULL ? g_strdup_printf (_ ("The newest is of %s."), time)
                                       : g_strdup (_ ("There is none yet."));

  aus_control_set (self, self->on, "active", state->on, NULL);
  g_object_set (self, "state", text, "folder", folder, NULL);
  state_free (state);
}

static void
load (AusBackupDialog *self)
{
  aus_workspace_run (self->parent.workspace, .list = read_state, .drop = state_free, self,
                     show_state, .name = "load", .ordered = TRUE);
}

static gboolean
store_switch (AusLibrary *library, gpointer on, GError **error)
{
  return aus_backups_set_on (library, on != NULL, error);
}

static void
on_switched (AusBackupDialog *self)
{
  aus_workspace_run (self->parent.workspace, .edit = store_switch,
                     GINT_TO_POINTER (gtk_switch_get_active (self->on)));
  load (self);
}

static gboolean
move (AusLibrary *library, const char *folder, const AusProgress *progress, GError **error)
{
  return aus_backups_move (library, folder, progress, error) &&
         aus_backups_keep_up (library, TRUE, progress, error);
}

static void
on_folder_chosen (AusBackupDialog *self, const char *const *paths)
{
  aus_workspace_run (self->parent.workspace, move, .data = g_strdup (paths[0]), g_free,
                     .owner = self, .done = load, .title = _ ("Moving the backups"),
                     _ ("Could Not Move the Backups"));
}

static void
choose_folder (AusBackupDialog *self)
{
  aus_choose_files (self->parent.workspace, (AusChooser){ GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                                          _ ("Choose a Folder for the Backups"),
                                                          .owner = self, on_folder_chosen });
}

static void
on_restore (AusBackupDialog *self)
{
  gpointer window = self->parent.workspace->window;

  aus_dialog_close (self);
  g_signal_emit_by_name (window, "recover", NULL);
}

AUS_DEFINE_WIDGET (AusBackupDialog, aus_backup_dialog, AUS_TYPE_DIALOG, "library/backup-dialog",
                   .start = load, .properties = "state:s folder:s",
                   AUS_CALLBACKS (on_accepted, on_ready, on_switched, choose_folder, on_restore))
