#include "aus-library-files.h"

#include "aus-check-text.h"
#include "aus-dialog.h"
#include "aus-merging.h"
#include "aus-passwords.h"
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

static AusCheck *
run_check (AusLibrary *library, gpointer unused, const AusProgress *progress, GError **error)
{
  return aus_library_check (library, progress, error);
}

static void
on_checked (AusWorkspace *workspace, AusCheck *taken)
{
  g_autoptr (AusCheck) check = taken;
  g_autofree char *text = aus_check_describe (check, MOST_PROBLEMS);

  if (check->problems->len == 0)
    aus_workspace_alert (workspace, _ ("The Library Is Whole"), text);
  else
    g_signal_emit_by_name (workspace->window, "recover", text);
}

void
aus_library_files_check (AusWorkspace *workspace)
{
  aus_workspace_run (workspace, .read = run_check, .drop = aus_check_free, workspace, on_checked,
                     .title = _ ("Checking the library"), _ ("Could Not Check the Library"));
}

typedef struct {
  char *path, *password;
  AusMergeSummary summary;
  gboolean merged;
} Merging;

static void
merging_free (Merging *merging)
{
  g_free (merging->path);
  g_free (merging->password);
  g_free (merging);
}

static gboolean
run_merge (AusLibrary *library, Merging *merging, const AusProgress *progress, GError **error)
{
  return merging->merged = aus_merging_run (library, merging->path, merging->password,
                                            &merging->summary, progress, error);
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
start_merge (AusWorkspace *workspace, const char *path, const char *password)
{
  aus_workspace_run (workspace, run_merge,
                     .data = AUS_BOX (Merging, g_strdup (path), g_strdup (password)), merging_free,
                     .owner = workspace, .done = on_merged, .title = _ ("Merging"),
                     _ ("Could Not Merge the Library"));
}

static void
on_merge_chosen (AusWorkspace *workspace, const char *const *paths)
{
  aus_ask_password (workspace->window, paths[0], workspace, start_merge);
}

void
aus_library_files_merge (AusWorkspace *workspace)
{
  aus_choose_files (
      workspace, aus_copy_chooser (_ ("Merge a Library"), NULL, FALSE, workspace, on_merge_chosen));
}

AusChooser
aus_copy_chooser (const char *title, const char *stem, gboolean locked, gpointer owner,
                  gpointer chosen)
{
  AusChooser chooser = aus_library_chooser (title, stem, owner, chosen);

  if (stem == NULL)
    chooser.types[0].suffixes = &AUS_LIBRARY_EXTENSION " zip"[1];
  else if (locked)
    chooser.types[0] = (AusFileType){ _ ("Locked libraries"), "zip" };
  return chooser;
}
