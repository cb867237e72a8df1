#include "aus-dialog.h"
#include "aus-library-audit.h"
#include "aus-template.h"
#include "aus-text-list.h"
#include "aus-text.h"

#define CHILDREN list
#define PAGE_SIZE 500

/* The log is shown a page at a time: it gains a line with every label. */
typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GPtrArray *entries; /* one more than a page, where there are older ones */
  GArray *starts;     /* for each page so far, the id that its entries lie before */
} AusAuditDialog;

enum {
  TIME,
  AUTHOR,
  ACTION,
  KIND,
  SUBJECT,
  UUID
};

static char *
dup_cell (AusAuditDialog *self, guint row, guint column, const char **style)
{
  const AusAuditEntry *entry = self->entries->pdata[row];
  const char *texts[] = {
    [AUTHOR] = entry->author,
    [ACTION] = aus_action_get_name (entry->action),
    [KIND] = aus_item_kind_get_name (entry->kind),
    [SUBJECT] = entry->subject != NULL ? entry->subject : _ ("No longer in the library"),
    [UUID] = entry->uuid,
  };

  if (column == UUID || (column == SUBJECT && entry->subject == NULL))
    *style = "dim-label";
  return column == TIME ? aus_format_moment (entry->time_us) : g_strdup (texts[column]);
}

static GPtrArray *
read_page (AusLibrary *library, const AusId *before, const AusProgress *progress, GError **error)
{
  return aus_library_list_audit (library, *before, PAGE_SIZE + 1, error);
}

static void
show_page (AusAuditDialog *self, GPtrArray *entries)
{
  aus_text_list_set_n_rows (self->list, 0);
  aus_replace (&self->entries, entries, g_ptr_array_unref);
  aus_text_list_set_n_rows (self->list, MIN (entries->len, PAGE_SIZE));
  g_object_set (self, "has-newer", self->starts->len > 1, "has-older", entries->len > PAGE_SIZE,
                NULL);
}

static void
load_page (AusAuditDialog *self)
{
  g_object_set (self, "has-newer", FALSE, "has-older", FALSE, NULL);
  aus_workspace_run (
      self->parent.workspace, .read = read_page,
      .data = AUS_BOX (AusId, g_array_index (self->starts, AusId, self->starts->len - 1)), g_free,
      g_ptr_array_unref, self, show_page, .failure = _ ("Could Not Read the Audit Log"));
}

static void
show_older (AusAuditDialog *self)
{
  g_array_append_val (self->starts, ((AusAuditEntry *) self->entries->pdata[PAGE_SIZE - 1])->id);
  load_page (self);
}

static void
show_newer (AusAuditDialog *self)
{
  g_array_set_size (self->starts, self->starts->len - 1);
  load_page (self);
}

static void
start (AusAuditDialog *self)
{
  self->starts = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (AusId)), 1);
  aus_text_list_set_up (self->list, _ ("Audit Log"), dup_cell, self,
                        (AusTextColumn[]){ { _ ("When"), 17 },
                                           { _ ("Who"), 10 },
                                           { _ ("Action"), 15 },
                                           { _ ("Kind"), 9 },
                                           { C_ ("audit log", "Subject"), 20, TRUE },
                                           { _ ("UUID"), 10 },
                                           { 0 } });
  load_page (self);
}

static void
clear (AusAuditDialog *self)
{
  g_clear_pointer (&self->entries, g_ptr_array_unref);
  g_array_unref (self->starts);
}

AUS_DEFINE_WIDGET (AusAuditDialog, aus_audit_dialog, AUS_TYPE_DIALOG, "library/audit-dialog",
                   .start = start, .clear = clear, .properties = "has-newer:b has-older:b",
                   AUS_CALLBACKS (show_older, show_newer))
