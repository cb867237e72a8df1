#include "aus-table-view.h"

#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN scroller
#define MOST_ROOMY_COLUMNS 4

struct _AusTableView {
  AdwBin parent;
  AUS_CHILDREN;
};

/* GTK makes no room for an automatic scroll bar, which would hide the last row. */
static gboolean
fit_scroll_bar (gpointer grid)
{
  GtkAdjustment *across = gtk_scrolled_window_get_hadjustment (grid);
  gboolean needed = gtk_adjustment_get_upper (across) > gtk_adjustment_get_page_size (across);

  gtk_scrolled_window_set_policy (grid, needed ? GTK_POLICY_ALWAYS : GTK_POLICY_EXTERNAL,
                                  GTK_POLICY_NEVER);
  return G_SOURCE_REMOVE;
}

/* It comes during the layout, when no size may change. */
static void
on_width_changed (AusTableView *self)
{
  GSource *idle = g_idle_source_new ();

  g_source_set_closure (idle, g_cclosure_new_object (G_CALLBACK (fit_scroll_bar), self->scroller));
  g_source_attach (idle, NULL);
  g_source_unref (idle);
}

/* Breaks a long heading into two or three lines. A label that wraps by itself would give the
 * scrolled window a height that depends on a width which it does not know. */
char *
aus_heading_dup_broken (const char *heading)
{
  char *text = g_strdup (heading), *count = g_strrstr (text, " (n");
  glong length = g_utf8_strlen (text, -1), n_lines = length > 22 ? 3 : length > 10 ? 2 : 1;

  if (count != NULL)
    *count = '\n';
  for (glong line = 1; strchr (heading, '\n') == NULL && count == NULL && line < n_lines; line++) {
    const char *aim = g_utf8_offset_to_pointer (text, length * line / n_lines);
    char *best = NULL;

    for (char *space = strchr (text, ' '); space != NULL; space = strchr (space + 1, ' ')) {
      if (best == NULL || ABS (space - aim) < ABS (best - aim))
        best = space;
    }
    if (best != NULL)
      *best = '\n';
  }
  return text;
}

static GtkWidget *
attach (GtkGrid *grid, guint line, guint column, const char *text, const char *note,
        gboolean figures)
{
  GtkWidget *cell = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", figures ? 1.0 : 0.0,
                                  "yalign", line == 0 ? 1.0 : 0.0, "justify",
                                  figures ? GTK_JUSTIFY_RIGHT : GTK_JUSTIFY_LEFT, "hexpand", TRUE,
                                  "tooltip-text", note, NULL);

  gtk_grid_attach (grid, cell, (int) column, (int) line, 1, 1);
  return aus_widget_style (cell, line == 0 ? "head" : line % 2 == 1 ? "numeric odd" : "numeric");
}

static void
attach_column (GtkGrid *grid, const AusResultTable *shown, guint c, guint first, guint n)
{
  const AusResultColumn *column = aus_result_table_get_column (shown, c);
  g_autofree char *heading = shown->columns->len > MOST_ROOMY_COLUMNS
                                 ? aus_heading_dup_broken (column->title)
                                 : g_strdup (column->title);
  gboolean figures = column->kind == AUS_CELL_FIGURES, starred = FALSE;

  attach (grid, 0, c, heading, column->note, figures);
  for (guint i = 0; i < n; i++)
    starred |= g_str_has_suffix (aus_result_table_get_text (shown, first + i, c), "*");
  for (guint i = 0; i < n; i++) {
    const AusResultCell *cell = aus_result_table_get_cell (shown, first + i, c);
    const char *text = i == 0 ? cell->text : aus_result_table_get_text (shown, first + i, c);
    gboolean tall = c == 0 && shown->columns->len > 1 && strchr (cell[1].text, '\n') != NULL;
    g_autofree char *broken = tall ? aus_heading_dup_broken (text) : NULL;
    GtkWidget *label = attach (grid, i + 1, c, tall ? broken : text, cell->note, figures);

    /* Beside a starred number the others make room for a star, so that the digits line up. */
    aus_widget_toggle_style (label, "unstarred", starred && !g_str_has_suffix (text, "*"));
    aus_widget_toggle_style (label, "stressed", cell->mark == AUS_MARK_STRONG);
    aus_widget_toggle_style (label, "flagged", cell->mark == AUS_MARK_WARNING);
  }
}

void
aus_table_view_show_rows (AusTableView *self, const AusResultTable *shown, guint first, guint n)
{
  GtkWidget *grid = aus_widget_style (gtk_grid_new (), "text-grid");

  for (guint c = 0; shown != NULL && c < shown->columns->len; c++)
    attach_column (GTK_GRID (grid), shown, c, first,
                   MIN (n, aus_result_table_count_rows (shown) - first));
  /* Shown first: GTK keeps the old size of a widget whose child changes while it is hidden. */
  gtk_widget_set_visible (GTK_WIDGET (self), shown != NULL);
  gtk_scrolled_window_set_child (self->scroller, grid);
}

void
aus_table_view_take (AusTableView *self, AusResultTable *table)
{
  g_autoptr (AusResultTable) taken = table,
                             shown = taken != NULL ? aus_result_table_dup_shown (taken) : NULL;

  aus_table_view_show_rows (self, shown, 0, G_MAXUINT);
}

void
aus_table_view_take_texts (AusTableView *self, AusTable *texts)
{
  g_autoptr (AusTable) taken = texts;

  aus_table_view_take (self, taken != NULL ? aus_result_table_of_texts (taken) : NULL);
}

AUS_DEFINE_WIDGET (AusTableView, aus_table_view, ADW_TYPE_BIN, "common/table-view",
                   AUS_CALLBACKS (on_width_changed))
