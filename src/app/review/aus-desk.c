#include "aus-desk.h"

#include "aus-type.h"

/* Lets go of what belongs to one recording. */
static void
forget_recording (AusDeskFacts *facts)
{
  g_clear_pointer (&facts->drawn, g_free);
  g_clear_pointer (&facts->flags, g_free);
  g_clear_pointer (&facts->readers, aus_readers_free);
  g_clear_pointer (&facts->sets, g_ptr_array_unref);
  g_clear_pointer (&facts->disputes, g_array_unref);
}

static void
facts_free (AusDeskFacts *facts)
{
  forget_recording (facts);
  g_array_unref (facts->types);
  g_ptr_array_unref (facts->people);
  g_free (facts);
}

static const AusAuthor *
find_author (const GPtrArray *authors, AusId id)
{
  for (guint i = 0; i < authors->len; i++)
    if (((const AusAuthor *) authors->pdata[i])->id == id)
      return authors->pdata[i];
  return NULL;
}

static char *
dup_flags (const AusDeskFacts *facts, const GArray *tasks)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < tasks->len; i++) {
    const AusTask *task = &g_array_index (tasks, AusTask, i);
    const AusAuthor *author = find_author (facts->people, task->author);

    if (task->status != AUS_STATUS_FLAGGED || author == NULL ||
        (facts->blind && author != facts->me))
      continue;
    g_string_append (text, text->len > 0 ? "\n" : "");
    if (task->note != NULL)
      g_string_append_printf (text, _ ("Flagged by %s: %s"), author->name, task->note);
    else
      g_string_append_printf (text, _ ("Flagged by %s"), author->name);
  }
  return g_string_free (text, text->len == 0);
}

static void
read_recording (AusDeskFacts *facts, AusLibrary *library, AusId me, GError **error)
{
  g_autoptr (GArray) sets = aus_library_list_label_sets (library, facts->recording, error);
  g_autoptr (GArray) tasks =
      sets != NULL ? aus_library_list_tasks (library, facts->recording, error) : NULL;
  const AusAuthor *counting = NULL;
  gboolean has_own = FALSE;

  if (tasks == NULL)
    return;
  for (guint i = 0; i < sets->len; i++) {
    const AusLabelSet *set = &g_array_index (sets, AusLabelSet, i);

    has_own |= set->author == me;
    if (set->counts)
      counting = find_author (facts->people, set->author);
  }
  facts->drawn = !has_own && !facts->blind && counting != NULL ? g_strdup (counting->name) : NULL;
  facts->flags = dup_flags (facts, tasks);
  /* It may have gone to the trash, and then it will be closed. */
  facts->readers =
      facts->adjudicating ? aus_readers_load (library, facts->recording, FALSE, NULL) : NULL;
  if (facts->readers != NULL) {
    facts->sets = aus_sets_for_channel (facts->readers->sets, facts->readers->n, facts->channel);
    facts->disputes = aus_disputes_new (AUS_SETS (facts->sets), facts->sets->len);
  }
}

static AusDeskFacts *
read_facts (AusLibrary *library, const AusDeskFacts *wanted, const AusProgress *progress,
            GError **error)
{
  g_autoptr (AusTransaction) moment = aus_library_begin_read (library, error);
  g_autoptr (GPtrArray) kinds = moment != NULL ? aus_library_list_kinds (library, error) : NULL;
  GPtrArray *authors = kinds != NULL ? aus_library_list_authors (library, error) : NULL;

  if (authors == NULL)
    return NULL;

  AusId me = aus_library_find_current_author (library, NULL);
  AusDeskFacts *facts = g_memdup2 (wanted, sizeof *wanted);

  facts->types = aus_label_types_new (kinds);
  facts->people = authors;
  facts->me = find_author (authors, me);
  if (facts->recording != 0)
    read_recording (facts, library, me, error);
  for (guint i = authors->len; i-- > 0;)
    if (((AusAuthor *) authors->pdata[i])->kind != AUS_AUTHOR_PERSON &&
        authors->pdata[i] != facts->me)
      g_ptr_array_remove_index (authors, i);
  return facts;
}

static void
take_facts (AusDesk *self, AusDeskFacts *facts)
{
  aus_replace (&self->facts, facts, facts_free);
  aus_desk_set_dispute (self, self->dispute);
}

static void
load (AusDesk *self)
{
  aus_workspace_run (self->workspace, .read = read_facts,
                     .data = g_memdup2 (&self->wanted, sizeof self->wanted), g_free, facts_free,
                     self, take_facts, .name = "facts",
                     .failure = _ ("Could Not Read the Library"));
}

void
aus_desk_open (AusDesk *self, AusPlace place, gboolean blind, gboolean adjudicating)
{
  self->wanted = (AusDeskFacts){ place.recording, place.channel, blind, adjudicating };
  self->dispute = -1;
  forget_recording (self->facts);
  load (self);
}

const AusDispute *
aus_desk_get_dispute (const AusDesk *self)
{
  return self->dispute >= 0 ? &g_array_index (self->facts->disputes, AusDispute, self->dispute)
                            : NULL;
}

void
aus_desk_set_dispute (AusDesk *self, int position)
{
  self->dispute =
      self->facts->disputes != NULL ? MIN (position, (int) self->facts->disputes->len - 1) : -1;
  g_signal_emit_by_name (self, "changed");
}

static void
on_library_changed (AusDesk *self, guint changes)
{
  if (changes & ~(AUS_CHANGE_RESULTS | AUS_CHANGE_DOCUMENTS))
    load (self);
}

static void
clear (AusDesk *self)
{
  facts_free (self->facts);
}

AUS_DEFINE_TYPE (AusDesk, aus_desk, G_TYPE_OBJECT, .clear = clear, .signals = "changed")

AusDesk *
aus_desk_new (AusWorkspace *workspace)
{
  AusDesk *self = g_object_new (aus_desk_get_type (), NULL);

  self->workspace = workspace;
  self->dispute = -1;
  self->facts = AUS_BOX (AusDeskFacts, .types = aus_label_types_new (NULL), g_ptr_array_new ());
  aus_watch (workspace, "changed", on_library_changed, self);
  return self;
}
