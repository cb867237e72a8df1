#include "aus-dialog.h"
#include "aus-picker.h"
#include "aus-reference.h"
#include "aus-study-dialogs.h"
#include "aus-template.h"
#include "aus-widgets.h"
#include "aus-words.h"

#define MOST_ROWS 200

/* One value of the column, and the name of its group. */
#define CHILDREN name

typedef struct {
  GtkListBoxRow parent;
  AUS_CHILDREN;
  char *key, *own_name;
} AusGroupRow;

/* The button keeps the focus, so the neighbour is the one that moves. */
static void
move (AusGroupRow *self, int step)
{
  GtkListBox *list = GTK_LIST_BOX (gtk_widget_get_parent (GTK_WIDGET (self)));
  int position = gtk_list_box_row_get_index (&self->parent);
  GtkListBoxRow *other =
      position + step >= 0 ? gtk_list_box_get_row_at_index (list, position + step) : NULL;

  if (other == NULL)
    return;
  g_object_ref (other);
  gtk_list_box_remove (list, GTK_WIDGET (other));
  gtk_list_box_insert (list, GTK_WIDGET (other), position);
  g_object_unref (other);
}

static void
move_up (AusGroupRow *self)
{
  move (self, -1);
}

static void
move_down (AusGroupRow *self)
{
  move (self, 1);
}

static void
clear_row (AusGroupRow *self)
{
  g_free (self->key);
  g_free (self->own_name);
}

AUS_DEFINE_WIDGET (AusGroupRow, aus_group_row, GTK_TYPE_LIST_BOX_ROW, "study/group-row",
                   .clear = clear_row, .properties = "title:s count:s",
                   AUS_CALLBACKS (move_up, move_down))

#undef CHILDREN
#define CHILDREN column, list

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusTable *table;
} AusGroupsDialog;

static const char *
get_column (AusGroupsDialog *self)
{
  return aus_picker_get_picked (self->column)[0];
}

static void
add_row (AusGroupsDialog *self, const AusChoice *value, const AusPool *pool)
{
  g_autofree char *count = g_strdup_printf (
      ngettext ("%u recording", "%u recordings", value->count), (guint) value->count);
  g_autofree char *spoken = g_strdup_printf (_ ("Group of “%s”"), value->name);
  AusGroupRow *row =
      g_object_new (aus_group_row_get_type (), "title", value->name, "count", count, NULL);

  row->key = g_strdup (value->key);
  row->own_name = g_strdup (value->name);
  if (pool != NULL && !g_str_equal (pool->name, value->key))
    gtk_editable_set_text (row->name, pool->name);
  aus_widget_set_name (row, value->name);
  aus_widget_set_name (row->name, spoken);
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

/* In the order of the analyses: the healthy who are in no pool, the pools, and the rest. */
static void
show_values (AusGroupsDialog *self)
{
  const AusCohortFilter *filter = self->state->study->filter;
  const char *column = get_column (self);
  g_autoptr (GArray) values = column != NULL ? aus_choice_list_of_column (self->table, column, NULL)
                                             : aus_choice_list_new ();

  aus_list_box_clear (self->list);
  aus_dialog_set_can_accept (self, values->len > 0 && values->len <= MOST_ROWS);
  for (guint place = 0; place <= filter->pools->len + 1; place++) {
    for (guint i = 0; i < MIN (values->len, MOST_ROWS); i++) {
      const AusChoice *value = &g_array_index (values, AusChoice, i);
      const AusPool *pool = aus_cohort_filter_find_pool (filter, column, value->key);
      guint own = aus_diagnosis_is_healthy (value->key) ? 0 : filter->pools->len + 1;

      if (pool != NULL && g_ptr_array_find (filter->pools, pool, &own))
        own++;
      if (*value->key != '\0' && own == place)
        add_row (self, value, pool);
    }
  }
}

static AusGroupRow *
get_row (AusGroupsDialog *self, int position)
{
  return (AusGroupRow *) gtk_list_box_get_row_at_index (self->list, position);
}

/* A value may be shown otherwise than it is stored, and typing what is shown means it. */
static char *
dup_name (AusGroupsDialog *self, const AusGroupRow *row)
{
  g_autofree char *typed = aus_entry_dup_text (row->name);

  for (int i = 0; get_row (self, i) != NULL; i++)
    if (!aus_words_same_but_case (typed, get_row (self, i)->key) &&
        aus_words_same_but_case (typed, get_row (self, i)->own_name))
      return g_strdup (get_row (self, i)->key);
  return g_strdup (*typed != '\0' ? typed : row->key);
}

static void
on_accepted (AusGroupsDialog *self)
{
  g_autoptr (GPtrArray) values = g_ptr_array_new_null_terminated (1, NULL, TRUE),
                        names = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (int i = 0; get_row (self, i) != NULL; i++) {
    g_ptr_array_add (values, get_row (self, i)->key);
    g_ptr_array_add (names, dup_name (self, get_row (self, i)));
  }
  aus_cohort_filter_regroup (self->state->study->filter, get_column (self),
                             (const char *const *) values->pdata,
                             (const char *const *) names->pdata);
  aus_study_state_emit (self->state, AUS_STUDY_COHORT | AUS_STUDY_RULES);
  aus_dialog_close (self);
}

static void
clear (AusGroupsDialog *self)
{
  aus_table_unref (self->table);
}

AUS_DEFINE_WIDGET (AusGroupsDialog, aus_groups_dialog, AUS_TYPE_DIALOG, "study/groups-dialog",
                   .clear = clear, AUS_CALLBACKS (show_values, on_accepted))

void
aus_groups_dialog_open (AusStudyState *state)
{
  AusGroupsDialog *self = g_object_new (aus_groups_dialog_get_type (), NULL);
  const GArray *groupings = state->choices->lists[AUS_CHOICES_GROUPINGS];
  g_autoptr (GArray) columns = aus_choice_list_new ();

  self->state = state;
  self->table = aus_table_ref (state->table);
  /* Naming two devices alike would hide that they differ. */
  for (const AusChoice *c = (const AusChoice *) groupings->data;
       c < (const AusChoice *) groupings->data + groupings->len; c++)
    if (aus_choice_list_find (state->choices->lists[AUS_CHOICES_FIELDS], c->key) != NULL &&
        !g_strv_contains ((const char *[]){ "device", "filter_mode", NULL }, c->key))
      aus_choice_list_add (columns, c->key, c->name, c->section, c->count);
  aus_picker_set (self->column, columns, (char *[]){ (char *) "diagnosis", NULL });
  aus_dialog_present (self, state->workspace);
  show_values (self);
}
