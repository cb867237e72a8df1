#include "aus-picker.h"

#include "aus-choices.h"
#include "aus-columns.h"
#include "aus-template.h"
#include "aus-widgets.h"

/* A longer list can be searched. */
#define SHORT_LIST 12

#define CHILDREN check

typedef struct {
  GtkListBoxRow parent;
  AUS_CHILDREN;
  char *key, *words;
  const char *section;
} AusPickerRow;

static void
clear_row (AusPickerRow *row)
{
  g_free (row->key);
  g_free (row->words);
}

AUS_DEFINE_WIDGET (AusPickerRow, aus_picker_row, GTK_TYPE_LIST_BOX_ROW, "study/picker-row",
                   .clear = clear_row, .properties = "title:s count:s")

#undef CHILDREN
#define CHILDREN button, label, search, list

struct _AusPicker {
  AdwBin parent;
  AUS_CHILDREN;
  gboolean several;
  GArray *choices;
  GPtrArray *picked;
};

static int
find_picked (AusPicker *self, const char *key)
{
  for (guint i = 0; i < self->picked->len; i++)
    if (g_ascii_strcasecmp (self->picked->pdata[i], key) == 0)
      return (int) i;
  return -1;
}

static void
show_picked (AusPicker *self)
{
  g_autofree char *nothing = NULL;
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->picked->len; i++) {
    const AusChoice *choice = aus_choice_list_find (self->choices, self->picked->pdata[i]);

    g_string_append_printf (text, "%s%s", i > 0 ? "; " : "",
                            choice != NULL ? choice->name
                                           : aus_column_get_name (self->picked->pdata[i]));
  }
  g_object_get (self, "nothing", &nothing, NULL);
  g_object_set (self, "text", text->len > 0 ? text->str : nothing, NULL);
}

void
aus_picker_set (AusPicker *self, GArray *choices, GStrv picked)
{
  g_autoptr (GArray) old = self->choices;

  self->choices = choices != NULL ? g_array_ref (choices) : NULL;
  g_ptr_array_set_size (self->picked, 0);
  for (guint i = 0; picked != NULL && picked[i] != NULL; i++)
    g_ptr_array_add (self->picked, g_strdup (picked[i]));
  show_picked (self);
}

const char *const *
aus_picker_get_picked (AusPicker *self)
{
  static const char *const none[] = { NULL };

  return self->picked->len > 0 ? (const char *const *) self->picked->pdata : none;
}

static AusPickerRow *
get_row (AusPicker *self, int position)
{
  return (AusPickerRow *) gtk_list_box_get_row_at_index (self->list, position);
}

static void
set_picked (AusPicker *self, AusPickerRow *row, gboolean picked)
{
  int position = find_picked (self, row->key);

  if (picked && position < 0)
    g_ptr_array_add (self->picked, g_strdup (row->key));
  else if (!picked && position >= 0)
    g_ptr_array_remove_index (self->picked, position);
  gtk_check_button_set_active (row->check, picked);
}

static void
tell (AusPicker *self)
{
  show_picked (self);
  g_signal_emit_by_name (self, "changed");
  if (!self->several)
    gtk_menu_button_popdown (self->button);
}

static gboolean
is_found (GtkListBoxRow *row, gpointer self)
{
  return g_str_match_string (gtk_editable_get_text (((AusPicker *) self)->search),
                             ((AusPickerRow *) row)->words, TRUE);
}

static void
on_row_activated (AusPicker *self, AusPickerRow *row)
{
  if (!self->several)
    g_ptr_array_set_size (self->picked, 0);
  set_picked (self, row, find_picked (self, row->key) < 0);
  tell (self);
}

static void
pick_none (AusPicker *self)
{
  for (int i = 0; get_row (self, i) != NULL; i++)
    set_picked (self, get_row (self, i), FALSE);
  tell (self);
}

static void
pick_found (AusPicker *self)
{
  for (int i = 0; get_row (self, i) != NULL; i++)
    if (is_found (&get_row (self, i)->parent, self))
      set_picked (self, get_row (self, i), TRUE);
  tell (self);
}

static void
pick_first_found (AusPicker *self)
{
  int i = 0;

  while (get_row (self, i) != NULL && !is_found (&get_row (self, i)->parent, self))
    i++;
  if (get_row (self, i) != NULL)
    on_row_activated (self, get_row (self, i));
}

static void
head_section (GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
  const char *section = ((AusPickerRow *) row)->section;
  gboolean opens = section != NULL &&
                   (before == NULL || g_strcmp0 (section, ((AusPickerRow *) before)->section) != 0);

  gtk_list_box_row_set_header (
      row, opens ? aus_line_label_new (section, "caption-heading dim-label section") : NULL);
}

static void
add_row (AusPicker *self, const AusChoice *choice)
{
  g_autofree char *count = choice->count >= 0 ? g_strdup_printf ("%d", choice->count) : NULL;
  AusPickerRow *row =
      g_object_new (aus_picker_row_get_type (), "title", choice->name, "count", count, NULL);

  row->key = g_strdup (choice->key);
  row->words = g_strjoin (" ", choice->name, choice->key, choice->section, NULL);
  row->section = choice->section;
  if (!self->several && get_row (self, 0) != NULL)
    gtk_check_button_set_group (row->check, get_row (self, 0)->check);
  gtk_check_button_set_active (row->check, find_picked (self, choice->key) >= 0);
  aus_widget_set_name (row, choice->name);
  aus_widget_set_name (row->check, choice->name);
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

static void
fill_list (GtkMenuButton *button, gpointer data)
{
  AusPicker *self = data;
  guint n = self->choices != NULL ? self->choices->len : 0;

  aus_list_box_clear (self->list);
  g_object_set (self->search, "text", "", "visible", n > SHORT_LIST, NULL);
  /* A saved study may name what the library no longer has. */
  for (guint i = 0; i < self->picked->len; i++)
    if (aus_choice_list_find (self->choices, self->picked->pdata[i]) == NULL)
      add_row (self, &(AusChoice){ self->picked->pdata[i], self->picked->pdata[i] });
  for (guint i = 0; i < n; i++)
    add_row (self, &g_array_index (self->choices, AusChoice, i));
}

static void
on_set_up (AusPicker *self)
{
  g_autofree char *name = NULL;

  g_object_get (self, "spoken", &name, "several", &self->several, NULL);
  aus_widget_set_name (self->button, name);
  aus_widget_set_name (self->list, name);
}

static void
init (AusPicker *self)
{
  self->picked = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  aus_menu_button_fill_with (self->button, self->label);
  gtk_menu_button_set_create_popup_func (self->button, fill_list, self, NULL);
  gtk_list_box_set_filter_func (self->list, is_found, self, NULL);
  gtk_list_box_set_header_func (self->list, head_section, NULL, NULL);
}

static void
clear (AusPicker *self)
{
  g_clear_pointer (&self->choices, g_array_unref);
  g_ptr_array_unref (self->picked);
}

AUS_DEFINE_WIDGET (AusPicker, aus_picker, ADW_TYPE_BIN, "study/picker", .init = init,
                   .clear = clear, "changed", "spoken:s nothing:s several:b text:s",
                   AUS_CALLBACKS (on_set_up, on_row_activated, pick_none, pick_found,
                                  pick_first_found))
