#include "aus-kinds-dialog.h"

#include "aus-canvas.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-library-kinds.h"
#include "aus-review-keys.h"
#include "aus-template.h"
#include "aus-widgets.h"
#include "aus-words.h"

#define CHILDREN name, lane, color, swatch, key

typedef struct {
  GtkListBoxRow parent;
  AUS_CHILDREN;
  const AusOwnKind *old; /* NULL for a new one */
} AusKindRow;

static void
on_changed (AusKindRow *self)
{
  gtk_widget_queue_draw (self->swatch);
  g_signal_emit_by_name (self, "edited");
}

static void
on_removed (AusKindRow *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  g_signal_emit_by_name (self, "edited");
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer color)
{
  AusTheme theme = aus_canvas_get_theme ();

  aus_draw_rounded_path (cr, (AusRect){ 0, 0, width, height }, 3);
  aus_draw_set_color (cr, aus_theme_get_series (&theme, aus_drop_down_get_selected (color)));
  cairo_fill (cr);
}

AUS_DEFINE_WIDGET (AusKindRow, aus_kind_row, GTK_TYPE_LIST_BOX_ROW, "review/kind-row",
                   .signals = "edited", AUS_CALLBACKS (on_changed, on_removed))

#undef CHILDREN
#define CHILDREN list

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GPtrArray *rows; /* also the removed ones, which are hidden */
  GStrv keys;
} AusKindsDialog;

typedef struct {
  const AusOwnKind *old, *kind;
} Change;

G_STATIC_ASSERT (AUS_N_KIND_COLORS == AUS_N_SERIES_COLORS);

static const char *
get_color_name (guint color)
{
  const char *names[AUS_N_KIND_COLORS] = { _ ("Blue"),   _ ("Orange"),   _ ("Green"),  _ ("Pink"),
                                           _ ("Yellow"), _ ("Sky blue"), _ ("Purple"), _ ("Grey") };

  return names[color];
}

/* The name is for the caller to free. A row that is removed, or new and empty, has none. */
static AusOwnKind
read_row (const AusKindsDialog *self, AusKindRow *row)
{
  guint key = aus_drop_down_get_selected (row->key);
  char *name = aus_entry_dup_text (row->name);

  if (!gtk_widget_get_visible (GTK_WIDGET (row)) || (row->old == NULL && *name == '\0'))
    g_clear_pointer (&name, g_free);
  return (AusOwnKind){ name, aus_drop_down_get_selected (row->lane),
                       (int) aus_drop_down_get_selected (row->color),
                       key > 0 ? self->keys[key - 1] : NULL };
}

static const char *
find_problem (const AusKindsDialog *self)
{
  for (guint i = 0; i < self->rows->len; i++) {
    AusOwnKind kind = read_row (self, self->rows->pdata[i]);
    g_autofree char *name = (char *) kind.name;

    if (name != NULL && aus_own_kind_check_name (name) != NULL)
      return aus_own_kind_check_name (name);
    for (guint k = 0; name != NULL && k < i; k++) {
      AusOwnKind other = read_row (self, self->rows->pdata[k]);
      g_autofree char *other_name = (char *) other.name;

      if (other_name != NULL && aus_words_same_but_case (name, other_name))
        return _ ("Two kinds have the same name.");
      if (other_name != NULL && kind.shortcut != NULL && kind.shortcut == other.shortcut)
        return _ ("Two kinds have the same key.");
    }
  }
  return NULL;
}

static void
check (AusKindsDialog *self)
{
  const char *problem = find_problem (self);

  g_object_set (self, "problem", problem, "can-accept", problem == NULL, NULL);
}

static gboolean
is_key_used (const AusKindsDialog *self, guint key)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (gtk_widget_get_visible (self->rows->pdata[i]) &&
        aus_drop_down_get_selected (((AusKindRow *) self->rows->pdata[i])->key) == key)
      return TRUE;
  return FALSE;
}

/* A new kind is a sound, with the first free key and the colours in turn. */
static AusKindRow *
add_row (AusKindsDialog *self, const AusOwnKind *old)
{
  AusKindRow *row = g_object_new (aus_kind_row_get_type (), NULL);
  g_autoptr (GPtrArray) keys = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  guint chosen = 0;

  g_ptr_array_add (keys, g_strdup (_ ("No key")));
  for (guint i = 0; self->keys[i] != NULL; i++) {
    GdkModifierType modifiers;
    guint key;

    gtk_accelerator_parse (self->keys[i], &key, &modifiers);
    g_ptr_array_add (keys, gtk_accelerator_get_label (key, modifiers));
    if (old != NULL ? g_strcmp0 (old->shortcut, self->keys[i]) == 0
                    : chosen == 0 && !is_key_used (self, i + 1))
      chosen = i + 1;
  }
  row->old = old;
  gtk_editable_set_text (row->name, old != NULL ? old->name : "");
  aus_drop_down_set_names (row->lane, aus_lane_get_name, AUS_N_LANES,
                           old != NULL ? old->lane : AUS_LANE_SOUNDS);
  aus_drop_down_set_names (row->color, get_color_name, AUS_N_KIND_COLORS,
                           old != NULL ? (guint) old->color
                                       : (5 + 3 * self->rows->len) % AUS_N_KIND_COLORS);
  aus_drop_down_set_items (row->key, (const char *const *) keys->pdata, chosen);
  gtk_drawing_area_set_draw_func (row->swatch, draw_swatch, row->color, NULL);
  aus_watch (row, "edited", check, self);
  gtk_list_box_append (self->list, GTK_WIDGET (row));
  g_ptr_array_add (self->rows, row);
  return row;
}

static void
on_add (AusKindsDialog *self)
{
  gtk_widget_grab_focus (add_row (self, NULL)->name);
}

static gboolean
write_changes (AusLibrary *library, const GArray *changes, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  for (guint i = 0; transaction != NULL && i < changes->len; i++)
    if (!aus_library_change_kind (library, g_array_index (changes, Change, i).old,
                                  g_array_index (changes, Change, i).kind, error))
      return FALSE;
  return transaction != NULL && aus_transaction_commit (transaction, error);
}

static void
save (AusKindsDialog *self)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (Change));

  for (guint i = 0; i < self->rows->len; i++) {
    AusKindRow *row = self->rows->pdata[i];
    AusOwnKind kind = read_row (self, row);
    g_autofree char *name = (char *) kind.name;
    Change change = { row->old, name != NULL ? aus_own_kind_intern (kind) : NULL };

    /* Removals go first, since they free names. */
    if (change.old != change.kind)
      g_array_insert_val (changes, change.kind == NULL ? 0 : changes->len, change);
  }
  aus_workspace_run (self->parent.workspace, .edit = write_changes, changes, g_array_unref,
                     .owner = self, aus_dialog_close, .failure = _ ("The Kinds Were Not Stored"));
}

static void
clear (AusKindsDialog *self)
{
  g_ptr_array_unref (self->rows);
  g_strfreev (self->keys);
}

AUS_DEFINE_WIDGET (AusKindsDialog, aus_kinds_dialog, AUS_TYPE_DIALOG, "review/kinds-dialog",
                   .clear = clear, .properties = "problem:s", AUS_CALLBACKS (on_add, save))

void
aus_kinds_dialog_present (AusWorkspace *workspace, const GArray *types)
{
  AusKindsDialog *self = g_object_new (aus_kinds_dialog_get_type (), NULL);

  self->rows = g_ptr_array_new ();
  self->keys = aus_review_list_free_keys ();
  for (guint i = 0; i < types->len; i++)
    if (g_array_index (types, AusLabelType, i).own != NULL)
      add_row (self, g_array_index (types, AusLabelType, i).own);
  aus_dialog_present (self, workspace);
  on_add (self);
}
