#include "aus-upkeep.h"

#include "aus-analysis-library.h"
#include "aus-backups.h"
#include "aus-recover.h"
#include "aus-type.h"

/* The Review page analyses what is being edited; by then it has. */
#define AFTER_EDIT_MS 4000
#define AFTER_IMPORT_MS 700

/* Well after the start, or after the first patient. */
#define BACKUP_AFTER_MS 15000
#define BACKUP_AGAIN_MS (10 * 60 * 1000)

struct _AusUpkeep {
  GObject parent;
  AusWorkspace *workspace;
  gboolean again, stopped, asked;
  gboolean backs_up, backup_failed;
  GHashTable *unreadable; /* recordings that failed, and are not tried again unasked */
};

typedef struct {
  GArray *failed;
  char *first_failure;
} Round;

static void check_soon (AusUpkeep *self, guint delay_ms);

static void
round_free (Round *round)
{
  g_array_unref (round->failed);
  g_free (round->first_failure);
  g_free (round);
}

static void
note_recording (AusId recording, const GError *failure, gpointer data)
{
  Round *round = data;

  if (failure != NULL)
    g_array_append_val (round->failed, recording);
  if (failure != NULL && round->first_failure == NULL)
    round->first_failure = g_strdup (failure->message);
}

/* One processor is left to the window. */
static gboolean
analyze (AusLibrary *library, Round *round, const AusProgress *progress, GError **error)
{
  AusBatch batch = { 0, MAX (g_get_num_processors () - 1, 1), TRUE, note_recording, round };

  return aus_analyze_library (library, &batch, progress, error);
}

static void
on_analyzed (AusUpkeep *self, const Round *round, const GError *error)
{
  gboolean news = FALSE;

  for (guint i = 0; i < round->failed->len; i++)
    news |= g_hash_table_add (self->unreadable,
                              GSIZE_TO_POINTER (g_array_index (round->failed, AusId, i)));
  self->stopped = error != NULL;
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    aus_workspace_offer (self->workspace, _ ("The analysis was stopped."), _ ("_Resume"),
                         "win.analyze");
  else if (news)
    aus_workspace_toast (self->workspace, "%s", round->first_failure);
  if (self->again)
    check_soon (self, AFTER_IMPORT_MS);
}

static GArray *
list_stale (AusLibrary *library, GError **error)
{
  return aus_analysis_list_stale (library, 0, error);
}

/* A single recording is done before its progress could be read. */
static void
on_listed (AusUpkeep *self, GArray *taken)
{
  g_autoptr (GArray) stale = taken;
  guint n = 0;

  for (guint i = 0; i < stale->len; i++)
    n += !g_hash_table_contains (self->unreadable,
                                 GSIZE_TO_POINTER (g_array_index (stale, AusId, i)));
  if (n > 0)
    aus_workspace_run (self->workspace, analyze,
                       .data = AUS_BOX (Round, g_array_new (FALSE, FALSE, sizeof (AusId))),
                       round_free, .owner = self, .done = on_analyzed, .name = "analyze",
                       .title = n > 1 ? _ ("Analysing") : NULL, _ ("The Analysis Could Not Go On"));
  else if (self->asked)
    aus_workspace_toast (self->workspace, _ ("Every recording is analysed."));
  self->asked = FALSE;
}

static void
check_soon (AusUpkeep *self, guint delay_ms)
{
  self->again = aus_jobs_has (self->workspace->jobs, self, "analyze");
  if (!self->again && !self->stopped && !self->workspace->read_only)
    aus_workspace_run (self->workspace, .list = list_stale, .drop = g_array_unref, self, on_listed,
                       .name = "check", .delay_ms = delay_ms);
}

static gboolean
back_up (AusLibrary *library, gpointer unused, const AusProgress *progress, GError **error)
{
  return aus_backups_keep_up (library, FALSE, progress, error);
}

static void back_up_soon (AusUpkeep *self, guint delay_ms);

/* A failure is told once, until one succeeds again. */
static void
on_backed_up (AusUpkeep *self, gpointer unused, const GError *error)
{
  if (error != NULL && !self->backup_failed)
    aus_workspace_alert (self->workspace, _ ("The Automatic Backup Needs You"), error->message);
  self->backup_failed = error != NULL;
  back_up_soon (self, BACKUP_AGAIN_MS);
}

static void
back_up_soon (AusUpkeep *self, guint delay_ms)
{
  if (!self->workspace->read_only)
    aus_workspace_run (self->workspace, back_up, .owner = self, .done = on_backed_up,
                       .name = "backup", .queues = TRUE, .delay_ms = delay_ms);
}

static void
on_changed (AusUpkeep *self, guint changes)
{
  if (!self->backs_up && self->workspace->patient != NULL) {
    self->backs_up = TRUE;
    back_up_soon (self, BACKUP_AFTER_MS);
  }

  if (changes & AUS_CHANGE_LABELS)
    check_soon (self, AFTER_EDIT_MS);
  else if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_SETTINGS | AUS_CHANGE_DOCUMENTS))
    check_soon (self, AFTER_IMPORT_MS);
}

void
aus_upkeep_resume (AusUpkeep *self)
{
  self->stopped = FALSE;
  self->asked = TRUE;
  g_hash_table_remove_all (self->unreadable);
  check_soon (self, 0);
}

static GStrv
recover (AusLibrary *library, GError **error)
{
  return aus_recover_takes (library);
}

static void
on_recovered (AusWorkspace *workspace, GStrv taken)
{
  g_auto (GStrv) lines = taken;
  g_autofree char *text = g_strjoinv ("\n\n", lines);

  if (*text != '\0')
    aus_workspace_alert (workspace, _ ("A Recording Was Interrupted"), text);
}

static void
clear (AusUpkeep *self)
{
  g_hash_table_unref (self->unreadable);
}

AUS_DEFINE_TYPE (AusUpkeep, aus_upkeep, G_TYPE_OBJECT, .clear = clear)

AusUpkeep *
aus_upkeep_new (AusWorkspace *workspace)
{
  AusUpkeep *self = g_object_new (aus_upkeep_get_type (), NULL);

  self->workspace = workspace;
  self->unreadable = g_hash_table_new (NULL, NULL);
  aus_watch (workspace, "changed", on_changed, self);
  aus_workspace_run (workspace, .list = recover, .drop = g_strfreev, workspace, on_recovered);
  return self;
}
