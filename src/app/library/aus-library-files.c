#include "aus-library-files.h"

#include "aus-check-text.h"
#include "aus-merging.h"
#include "aus-type.h"

#define MOST_PROBLEMS 12

AusChooser
aus_library_chooser (const char *title, const char *stem, gpointer owner, gpointer chosen)
{
  return (AusChooser){ stem != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
                       title,
                       stem,
                       { { _ ("Auscult libraries"), &AUS_LIBRARY_EXTENSION[1] } },
                       .owner = owner,
                       chosen };
}

static gboolean
write_backup (AusLibrary *library, gpointer unused, const char *path, const AusProgress *progress,
              GError **error)
{
  return aus_library_backup (library, path, TRUE, progress, error);
}

static void
on_backed_up (AusWorkspace *workspace, gpointer unused, const char *name)
{
  aus_workspace_toast (workspace, _ ("The backup “%s” is written."), name);
}

void
aus_library_files_back_up (AusWorkspace *workspace)
{
  g_autofree char *name = g_filename_display_basename (workspace->path);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");

  if (g_str_has_suffix (name, AUS_LIBRARY_EXTENSION))
    *strrchr (name, '.') = '\0';

  g_autofree char *stem = g_strjoin ("-", name, today, NULL);

  aus_choose_and_save (workspace, aus_library_chooser (_ ("Back Up the Library"), stem, NULL, NULL),
                       (AusSaving){ write_backup, .title = _ ("Backing up"),
                                    _ ("No Backup Was Written"), .tell = on_backed_up });
}

static AusCheck *
run_check (AusLibrary *library, gpointer unused, const AusProgress *progress, GError **error)
{
  return aus_library_check (library, progress, error);
}

static void
on_checked (AusWorkspace *workspace, AusCheck *taken)
{
  g_autoptr (AusCheck) check = taken;
  guint n = check->problems->len;

  if (n > MOST_PROBLEMS) {
    g_ptr_array_set_size (check->problems, MOST_PROBLEMS);
    g_ptr_array_add (check->problems, g_strdup ("…"));
  }

  g_autofree char *text = aus_check_describe (check);
  g_autofree char *advice =
      g_strjoin ("\n\n", text, _ ("Keep this file, and go on with your newest backup."), NULL);

  aus_workspace_alert (workspace,
                       n == 0 ? _ ("The Library Is Whole") : _ ("The Library Is Damaged"),
                       n == 0 ? text : advice);
}

void
aus_library_files_check (AusWorkspace *workspace)
{
  aus_workspace_run (workspace, .read = run_check, .drop = aus_check_free, workspace, on_checked,
                     .title = _ ("Checking the library"), _ ("Could Not Check the Library"));
}

typedef struct {
  char *path;
  AusMergeSummary summary;
  gboolean merged;
} Merging;

static void
merging_free (Merging *merging)
{
  g_free (merging->path);
  g_free (merging);
}

static gboolean
run_merge (AusLibrary *library, Merging *merging, const AusProgress *progress, GError **error)
{
  return merging->merged =
             aus_merging_run (library, merging->path, &merging->summary, progress, error);
}

/* One that was stopped too late has happened all the same. */
static void
on_merged (AusWorkspace *workspace, const Merging *merging)
{
  g_autofree char *text = aus_merging_describe (&merging->summary);

  if (merging->merged)
    aus_workspace_alert (workspace, _ ("The Library Is Merged"), text);
}

static void
start_merge (AusWorkspace *workspace, const char *const *paths)
{
  aus_workspace_run (workspace, run_merge, .data = AUS_BOX (Merging, g_strdup (paths[0])),
                     merging_free, .owner = workspace, .done = on_merged, .title = _ ("Merging"),
                     _ ("Could Not Merge the Library"));
}

void
aus_library_files_merge (AusWorkspace *workspace)
{
  aus_choose_files (workspace,
                    aus_library_chooser (_ ("Merge a Library"), NULL, workspace, start_merge));
}
