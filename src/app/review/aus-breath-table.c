/* AusBreathTable: a row for each breath, label or crackle of the open channel. */
#include "aus-analysis-rows.h"
#include "aus-annotate.h"
#include "aus-close-up.h"
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-label-edit.h"
#include "aus-row-table.h"
#include "aus-settings.h"
#include "aus-sound-choice.h"
#include "aus-table-export.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define COLUMNS_KEY "breath-columns"
#define DELAY_MS 120
#define AROUND_CRACKLE_S 0.15

typedef enum {
  UNIT_BREATH,
  UNIT_LABEL,
  UNIT_CRACKLE
} Unit;

typedef struct {
  Unit unit;
  AusGroups groups;
  AusChannel *channel;
  AusSignal *wide;
  AusTable *table;
  GArray *crackles;
} Rows;

#define CHILDREN unit, table, columns, close_up

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
  Rows *rows; /* those shown, or NULL */
  AusPlace place;
  double added_s; /* of the crackle to select once it is listed; else 0 */
} AusBreathTable;

static void
rows_free (Rows *rows)
{
  g_clear_pointer (&rows->channel, aus_channel_unref);
  g_clear_pointer (&rows->wide, aus_signal_unref);
  g_clear_pointer (&rows->table, aus_table_unref);
  g_clear_pointer (&rows->crackles, g_array_unref);
  g_free (rows);
}

static gboolean
compute (AusLibrary *library, Rows *rows, const AusProgress *progress, GError **error)
{
  if (rows->unit == UNIT_CRACKLE) {
    rows->crackles = aus_crackles_list (aus_channel_get_signal (rows->channel, AUS_STAGE_RAW),
                                        rows->wide, aus_channel_get_labels (rows->channel),
                                        aus_channel_get_suggestions (rows->channel));
    rows->table = aus_crackles_to_table (rows->crackles);
    return TRUE;
  }

  g_autoptr (GArray) spans =
      aus_analyze_rows (rows->channel, rows->unit == UNIT_BREATH ? AUS_EACH_BREATH : AUS_EACH_LABEL,
                        rows->groups, progress, error);

  rows->table = spans != NULL ? aus_rows_to_table (spans) : NULL;
  return spans != NULL;
}

static Rows *
plan (AusBreathTable *self, AusGroups groups)
{
  const AusReview *review = self->review;

  return AUS_BOX (Rows, aus_drop_down_get_selected (self->unit), groups,
                  aus_channel_ref (review->prepared),
                  aus_signal_ref (review->pictures->audio->channels[review->channel - 1].view));
}

/* Showing them */

static char *
format_time (const AusTable *table, guint row, guint column)
{
  return aus_format_clock (aus_table_get_number (table, row, column), 2);
}

static char *
format_ms (const AusTable *table, guint row, guint column)
{
  return g_strdup_printf ("%.1f", aus_table_get_number (table, row, column));
}

static char *
format_kind (const AusTable *table, guint row, guint column)
{
  AusLabelKind kind;
  const char *key = aus_table_get_text (table, row, column);

  return g_strdup (
      key != NULL && aus_label_kind_from_key (key, &kind) ? aus_label_kind_get_name (kind) : "–");
}

static char *
format_brief (const AusTable *table, guint row, guint column)
{
  AusLabelKind kind;
  const char *key = aus_table_get_text (table, row, column);

  return g_strdup (key != NULL && aus_label_kind_from_key (key, &kind)
                       ? aus_label_kind_get_abbreviation (kind)
                       : "–");
}

static char *
format_index (const AusTable *table, guint row, guint column)
{
  return aus_index_format (aus_catalog_lookup (aus_table_get_column_name (table, column)),
                           aus_table_get_number (table, row, column));
}

static char *
dup_summary (const Rows *rows)
{
  guint n = aus_table_get_n_rows (rows->table);

  if (rows->unit == UNIT_CRACKLE && n == 0)
    return g_strdup (_ ("No crackles. Label a run of them, or put the cursor on one and add it."));
  if (rows->unit == UNIT_CRACKLE) {
    AusCrackleCounts counts = aus_crackles_count ((AusCrackle *) rows->crackles->data, n);
    g_autoptr (AusLabels) runs =
        aus_sounds_choose (aus_channel_get_labels (rows->channel), NULL, AUS_CRACKLE_KINDS);

    return g_strdup_printf (runs->n > 0 ? _ ("In all: %u. Early in inspiration: %u. Late in "
                                             "inspiration: %u. In expiration: %u. Elsewhere: %u.")
                                        : _ ("Suggested: %u. Early in inspiration: %u. Late in "
                                             "inspiration: %u. In expiration: %u. Elsewhere: %u."),
                            n, counts.n_early, counts.n_late, counts.n_expiratory,
                            n - counts.n_early - counts.n_late - counts.n_expiratory);
  }
  if (n == 0)
    return g_strdup (_ ("No breaths are labelled or suggested."));
  return g_strdup (
      aus_rows_need_suggestions (aus_channel_get_labels (rows->channel),
                                 rows->unit == UNIT_BREATH ? AUS_EACH_BREATH : AUS_EACH_LABEL)
          ? _ ("Provisional: the rows are suggested breaths.")
          : "");
}

static const AusCrackle *
get_crackle (AusBreathTable *self)
{
  int row = aus_row_table_get_chosen (self->table);

  return row >= 0 && self->rows->crackles != NULL
             ? &g_array_index (self->rows->crackles, AusCrackle, row)
             : NULL;
}

static void
show_crackle (AusBreathTable *self)
{
  const AusCrackle *crackle = get_crackle (self);

  aus_figure_view_take (self->close_up,
                        crackle != NULL ? aus_crackle_figure_new (self->rows->wide, crackle->fit)
                                        : NULL);
  g_object_set (self, "has-crackle", crackle != NULL, NULL);
}

static void
show (AusBreathTable *self, Rows *rows)
{
  const AusRowColumn of_crackles[] = { { "time_s", C_ ("column", "Start"), format_time },
                                       { "idw_ms", "IDW\n(ms)", format_ms },
                                       { "two_cd_ms", "2CD\n(ms)", format_ms },
                                       { "phase", _ ("Phase"), format_brief },
                                       { "kind", _ ("Kind"), format_brief } };
  g_auto (GStrv) keys = g_settings_get_strv (aus_settings_get (), COLUMNS_KEY);
  g_autofree AusRowColumn *columns = g_new (AusRowColumn, g_strv_length (keys) + 2);
  g_autofree char *summary = dup_summary (rows);
  guint n = 0;

  columns[n++] = (AusRowColumn){ "start_s", C_ ("column", "Start"), format_time };
  columns[n++] = rows->unit == UNIT_BREATH ? (AusRowColumn){ "sound", _ ("Sound"), format_kind }
                                           : (AusRowColumn){ "kind", _ ("Kind"), format_kind };
  for (char **key = keys; *key != NULL; key++) {
    const AusIndex *index = aus_catalog_lookup (*key);
    if (index != NULL && aus_table_find_column (rows->table, *key) >= 0)
      columns[n++] = (AusRowColumn){ index->key, aus_index_get_name (index), format_index };
  }
  aus_row_table_show (self->table, rows->table, rows->unit == UNIT_CRACKLE ? of_crackles : columns,
                      rows->unit == UNIT_CRACKLE ? G_N_ELEMENTS (of_crackles) : n);
  for (guint i = 0; self->added_s > 0 && rows->crackles != NULL && i < rows->crackles->len; i++)
    if (fabs (g_array_index (rows->crackles, AusCrackle, i).fit.time_s - self->added_s) <=
        2 * AUS_CRACKLE_NEAR_S)
      aus_row_table_choose (self->table, i);
  self->added_s = 0;
  aus_replace (&self->rows, g_memdup2 (rows, sizeof *rows), rows_free);
  *rows = (Rows){ 0 };
  g_object_set (self, "summary", summary, NULL);
  show_crackle (self);
}

static void
update (AusBreathTable *self, guint changes)
{
  const AusReview *review = self->review;

  if (!(changes & AUS_REVIEW_LABELS) || !gtk_widget_get_mapped (self->table))
    return;

  g_auto (GStrv) keys = g_settings_get_strv (aus_settings_get (), COLUMNS_KEY);
  AusGroups groups = 0;

  for (char **key = keys; *key != NULL; key++)
    if (aus_catalog_lookup (*key) != NULL)
      groups |= AUS_GROUP_BIT (aus_catalog_lookup (*key)->group);
  if (review->place.recording != self->place.recording || review->channel != self->place.channel) {
    aus_row_table_show (self->table, NULL, NULL, 0);
    g_object_set (self, "summary", _ ("Analysing…"), NULL);
    show_crackle (self);
  }
  self->place = review->place;
  g_object_set (self, "of-crackles", aus_drop_down_get_selected (self->unit) == UNIT_CRACKLE, NULL);
  aus_jobs_drop (review->workspace->jobs, self, "rows");
  if (review->prepared != NULL)
    aus_workspace_run (review->workspace, .work = compute,
                       .data = plan (self, groups & AUS_SELECTION_GROUPS), rows_free, .owner = self,
                       show, .name = "rows", .delay_ms = DELAY_MS);
}

static void
catch_up (AusBreathTable *self)
{
  update (self, ~0u);
}

/* What the user does */

static void
hear (AusBreathTable *self)
{
  guint row = aus_row_table_get_chosen (self->table);
  double start_s = aus_table_get_number (self->rows->table, row, 0);

  if (self->rows->unit == UNIT_CRACKLE)
    aus_review_select (self->review, start_s - AROUND_CRACKLE_S, start_s + AROUND_CRACKLE_S);
  else
    aus_review_select (self->review, start_s, aus_table_get_number (self->rows->table, row, 1));
  aus_transport_reveal (self->review->time, self->review->time->span);
  aus_transport_play_span (self->review->time);
  show_crackle (self);
}

static void
save (AusBreathTable *self, Rows *rows)
{
  const char *titles[] = { _ ("Breaths"), _ ("Labels"), _ ("Crackles") };

  aus_table_export (self->review->workspace, titles[rows->unit], g_steal_pointer (&rows->table));
}

static void export(AusBreathTable *self)
{
  if (self->review->prepared != NULL)
    aus_workspace_run (self->review->workspace, .work = compute,
                       .data = plan (self, AUS_SELECTION_GROUPS), rows_free, .owner = self, save,
                       .name = "export", .title = _ ("Analysing…"));
}

static void
mark_crackle (AusBreathTable *self, double time_s, AusLabelState state)
{
  g_autoptr (AusLabels) after = aus_labels_copy (self->review->book->labels);
  AusLabel mark = aus_annotate_make (self->review, (AusLabelType){ AUS_LABEL_CRACKLE },
                                     (AusSpan){ time_s, time_s });
  g_autoptr (AusLabels) runs =
      aus_sounds_choose (aus_channel_get_labels (self->review->prepared),
                         aus_channel_get_suggestions (self->review->prepared), AUS_CRACKLE_KINDS);

  /* A person's crackles replace the suggested ones, so those are accepted with the first. */
  for (guint i = 0; state == AUS_LABEL_ACCEPTED && !aus_sounds_are_confirmed (runs) && i < runs->n;
       i++) {
    AusLabel run = aus_annotate_adopt (self->review, &runs->items[i], state);
    aus_labels_put (after, &run);
  }
  for (guint i = after->n; i-- > 0;) {
    const AusLabel *old = &after->items[i];
    if (old->start_s == old->end_s && (AUS_KIND_BIT (old->kind) & AUS_CRACKLE_KINDS) &&
        old->channel == mark.channel && fabs (old->start_s - time_s) <= AUS_CRACKLE_NEAR_S)
      aus_labels_remove (after, i);
  }
  self->added_s = state == AUS_LABEL_ACCEPTED ? time_s : 0;
  mark.state = state;
  aus_labels_put (after, &mark);
  aus_review_commit (self->review, after, NULL);
}

static void
add_crackle (AusBreathTable *self)
{
  if (self->review->prepared != NULL)
    mark_crackle (self, self->review->time->cursor_s, AUS_LABEL_ACCEPTED);
}

static void
remove_crackle (AusBreathTable *self)
{
  if (self->review->prepared != NULL && get_crackle (self) != NULL)
    mark_crackle (self, get_crackle (self)->fit.time_s, AUS_LABEL_REJECTED);
}

static void
toggle_column (GtkWidget *widget, const char *action, GVariant *target)
{
  g_auto (GStrv) keys = g_settings_get_strv (aus_settings_get (), COLUMNS_KEY);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  const char *toggled = g_variant_get_string (target, NULL);

  /* A new column comes first, where it is in sight. */
  if (!g_strv_contains ((const char *const *) keys, toggled))
    g_strv_builder_add (builder, toggled);
  for (char **key = keys; *key != NULL; key++)
    if (!g_str_equal (*key, toggled))
      g_strv_builder_add (builder, *key);

  g_auto (GStrv) after = g_strv_builder_end (builder);

  g_settings_set_strv (aus_settings_get (), COLUMNS_KEY, (const char *const *) after);
}

static void
make_menu (GtkMenuButton *button, gpointer unused)
{
  g_auto (GStrv) keys = g_settings_get_strv (aus_settings_get (), COLUMNS_KEY);
  g_autoptr (GMenu) menu = g_menu_new (), shown = g_menu_new ();

  for (AusGroup group = 0; group < AUS_N_GROUPS; group++) {
    g_autoptr (GMenu) others = g_menu_new ();
    for (guint i = 0;
         (AUS_SELECTION_GROUPS & AUS_GROUP_BIT (group)) && i < aus_catalog_get_count (); i++) {
      const AusIndex *index = aus_catalog_get (i);
      if (index->group == group && !(index->flags & AUS_INDEX_HIDDEN) &&
          !g_str_has_suffix (index->key, "_rate"))
        aus_menu_append (g_strv_contains ((const char *const *) keys, index->key) ? shown : others,
                         aus_index_get_name (index), "rows.toggle",
                         g_variant_new_string (index->key));
    }
    if (g_menu_model_get_n_items (G_MENU_MODEL (others)) > 0)
      g_menu_append_submenu (menu, aus_translate (aus_group_get_info (group)->name),
                             G_MENU_MODEL (others));
  }
  g_menu_append_section (menu, _ ("Remove"), G_MENU_MODEL (shown));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
start (AusBreathTable *self)
{
  gtk_menu_button_set_create_popup_func (self->columns, make_menu, NULL, NULL);
  aus_watch (self->review, "changed", update, self);
  aus_watch (aus_settings_get (), "changed::" COLUMNS_KEY, catch_up, self);
}

static void
clear (AusBreathTable *self)
{
  g_clear_pointer (&self->rows, rows_free);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "rows.toggle", "s", toggle_column);
}

AUS_DEFINE_WIDGET (AusBreathTable, aus_breath_table, GTK_TYPE_BOX, "review/breath-table",
                   .start = start, .clear = clear, .class_init = class_init, AUS_CONTEXT (review),
                   .properties = "summary:s of-crackles:b has-crackle:b",
                   AUS_CALLBACKS (catch_up, hear, export, add_crackle, remove_crackle))
