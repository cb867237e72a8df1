#include "aus-tree-row.h"

#include "aus-type.h"

struct _AusTreeRow {
  GObject parent;
  AusRowFacts facts;
  gboolean current;
};

static void
clear (AusTreeRow *self)
{
  g_free (self->facts.title);
  g_free (self->facts.detail);
}

static void
copy_facts (AusTreeRow *self, const AusRowFacts *facts)
{
  clear (self);
  self->facts = *facts;
  self->facts.title = g_strdup (facts->title);
  self->facts.detail = g_strdup (facts->detail);
}

AusTreeRow *
aus_tree_row_new (const AusRowFacts *facts)
{
  AusTreeRow *self = g_object_new (AUS_TYPE_TREE_ROW, NULL);

  copy_facts (self, facts);
  return self;
}

static gboolean
look_alike (const AusRowFacts *a, const AusRowFacts *b)
{
  return a->kind == b->kind && a->expanded == b->expanded && a->plain == b->plain &&
         a->n_recordings == b->n_recordings && g_str_equal (a->title, b->title) &&
         g_strcmp0 (a->detail, b->detail) == 0 &&
         memcmp (a->counts, b->counts, sizeof a->counts) == 0;
}

void
aus_tree_row_set_facts (AusTreeRow *self, const AusRowFacts *facts)
{
  gboolean same = look_alike (&self->facts, facts);

  copy_facts (self, facts);
  if (!same)
    g_signal_emit_by_name (self, "changed");
}

const AusRowFacts *
aus_tree_row_get_facts (AusTreeRow *self)
{
  return &self->facts;
}

void
aus_tree_row_set_current (AusTreeRow *self, gboolean current)
{
  if (self->current == current)
    return;
  self->current = current;
  g_signal_emit_by_name (self, "changed");
}

gboolean
aus_tree_row_is_current (AusTreeRow *self)
{
  return self->current;
}

AUS_DEFINE_TYPE (AusTreeRow, aus_tree_row, G_TYPE_OBJECT, .signals = "changed", .clear = clear)
