#include "aus-drafts.h"

#include "aus-dialog.h"
#include "aus-library-patients.h"
#include "aus-text.h"
#include "aus-type.h"

#define PAUSE_MS 700
#define RETRY_MS 2000

struct _AusDrafts {
  GObject parent;
  AusJobs *jobs;     /* its own, which outlive the window */
  GHashTable *texts; /* a session → its text */
  guint source;
  char *trouble;
  gboolean closed;
  GtkWindow *alert; /* weak */
};

typedef struct {
  AusDrafts *drafts;
  AusId session;
  char *text;
} Draft;

static void
draft_free (gpointer data)
{
  g_object_unref (((Draft *) data)->drafts);
  g_free (((Draft *) data)->text);
  g_free (data);
}

static gboolean
on_due (gpointer self)
{
  aus_drafts_flush (self);
  return G_SOURCE_REMOVE;
}

static void
flush_in (AusDrafts *self, guint delay_ms)
{
  g_clear_handle_id (&self->source, g_source_remove);
  self->source = g_timeout_add_full (G_PRIORITY_DEFAULT, delay_ms, on_due, g_object_ref (self),
                                     g_object_unref);
}

static void
give_up (AusDrafts *self)
{
  g_hash_table_remove_all (self->texts);
}

/* It keeps the program running, and trying. */
static void
show_last_chance (AusDrafts *self, const char *text)
{
  g_autofree char *body = g_strjoin ("\n\n", self->trouble, text, NULL);
  GtkWindow *alert = aus_alert (NULL, _ ("The Impression Is Not Stored Yet"), body);

  adw_message_dialog_set_response_label (ADW_MESSAGE_DIALOG (alert), "close", _ ("_Discard It"));
  adw_message_dialog_set_response_appearance (ADW_MESSAGE_DIALOG (alert), "close",
                                              ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (alert), NULL);
  aus_watch (alert, "response", give_up, self);
  g_set_weak_pointer (&self->alert, alert);
}

static gboolean
store (AusLibrary *library, const Draft *draft, GError **error)
{
  return aus_library_set_impression (library, draft->session, draft->text, error);
}

static void
on_stored (gpointer owner, gpointer data, const GError *error)
{
  AusDrafts *self = owner;
  const Draft *draft = data;
  gboolean failed =
      error != NULL && !g_error_matches (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND);
  const char *newest = aus_drafts_lookup (self, draft->session);

  if (failed && newest != NULL) {
    g_free (self->trouble);
    self->trouble = g_strdup_printf (_ ("An impression is not stored yet. It is kept, and stored "
                                        "as soon as that is possible. %s"),
                                     error->message);
    flush_in (self, RETRY_MS);
    if (self->closed && self->alert == NULL)
      show_last_chance (self, newest);
  } else if (g_strcmp0 (newest, draft->text) == 0) {
    g_hash_table_remove (self->texts, GSIZE_TO_POINTER (draft->session));
  }
  if (g_hash_table_size (self->texts) == 0) {
    aus_set_text (&self->trouble, NULL);
    if (self->alert != NULL)
      gtk_window_destroy (self->alert);
  }
  g_object_set (self, "trouble", self->trouble, NULL);
}

void
aus_drafts_flush (AusDrafts *self)
{
  g_autoptr (AusDrafts) held = g_object_ref (self);
  GHashTableIter iter;
  gpointer session, text;

  g_clear_handle_id (&self->source, g_source_remove);
  g_hash_table_iter_init (&iter, self->texts);
  while (g_hash_table_iter_next (&iter, &session, &text)) {
    Draft draft = { g_object_ref (self), (AusId) GPOINTER_TO_SIZE (session), g_strdup (text) };

    aus_jobs_run (self->jobs, (AusJob){ .edit = store,
                                        g_memdup2 (&draft, sizeof draft),
                                        draft_free,
                                        .owner = self,
                                        .done = on_stored });
  }
}

void
aus_drafts_put (AusDrafts *self, AusId session, const char *text)
{
  g_hash_table_insert (self->texts, GSIZE_TO_POINTER (session), g_strdup (text));
  flush_in (self, PAUSE_MS);
}

const char *
aus_drafts_lookup (AusDrafts *self, AusId session)
{
  return g_hash_table_lookup (self->texts, GSIZE_TO_POINTER (session));
}

/* The window is going. What cannot be stored then stays in a message of its own. */
static void
on_closing (AusDrafts *self)
{
  self->closed = TRUE;
  aus_jobs_close (self->jobs);
  aus_drafts_flush (self);
}

static void
clear (AusDrafts *self)
{
  g_clear_weak_pointer (&self->alert);
  g_hash_table_unref (self->texts);
  g_object_unref (self->jobs);
  g_free (self->trouble);
}

static void
init (AusDrafts *self)
{
  self->texts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

AusDrafts *
aus_drafts_of (AusWorkspace *workspace)
{
  AusDrafts *self = g_object_get_data (G_OBJECT (workspace), "drafts");

  if (self == NULL) {
    self = g_object_new (AUS_TYPE_DRAFTS, NULL);
    self->jobs = aus_jobs_new (workspace->path);
    g_object_bind_property (self->jobs, "waiting", workspace->jobs, "waiting", G_BINDING_DEFAULT);
    aus_watch (workspace, "closing", on_closing, self);
    g_object_set_data_full (G_OBJECT (workspace), "drafts", self, g_object_unref);
  }
  return self;
}

AUS_DEFINE_TYPE (AusDrafts, aus_drafts, G_TYPE_OBJECT, .init = init, .clear = clear,
                 .properties = "trouble:s")
