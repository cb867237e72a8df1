#include "aus-panel.h"

#include "aus-widgets.h"

#define GAP 12
#define MOST_ROOMY_COLUMNS 4
#define LEAST_FIGURE_WIDTH 330
#define LEAST_PAIR_WIDTH 720

GtkBox *
aus_panel_new (const char *title, GtkBox **header)
{
  GtkBox *panel =
      GTK_BOX (aus_widget_style (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8), "card panel"));
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *heading = aus_text_label_new (title, "heading");

  gtk_widget_set_hexpand (heading, TRUE);
  gtk_widget_set_vexpand (GTK_WIDGET (panel), FALSE);
  gtk_box_append (row, heading);
  gtk_box_append (panel, GTK_WIDGET (row));
  if (header != NULL)
    *header = row;
  return panel;
}

typedef struct {
  GtkWidget *widgets[2]; /* those that are shown */
  guint n;
  int least_width, good_width; /* of the wider */
  GdkRectangle rects[2];
} Halves;

static Halves
list_halves (GtkWidget *pair)
{
  Halves halves = { 0 };

  for (GtkWidget *child = gtk_widget_get_first_child (pair); child != NULL;
       child = gtk_widget_get_next_sibling (child)) {
    int least, natural;

    if (!gtk_widget_should_layout (child))
      continue;
    gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &natural, NULL, NULL);
    halves.least_width = MAX (halves.least_width, least);
    /* A table should rather take the whole width than scroll. */
    halves.good_width = MAX (halves.good_width, GTK_IS_SCROLLED_WINDOW (child) ? natural : least);
    halves.widgets[halves.n++] = child;
  }
  return halves;
}

/* Fills the rectangles for a pair of this @width, and returns its height. */
static int
lay_out_halves (Halves *halves, int width)
{
  gboolean beside = halves->n == 2 && width >= MAX (2 * halves->good_width + GAP, LEAST_PAIR_WIDTH);
  int each = beside ? (width - GAP) / 2 : MAX (width, halves->least_width), height = 0;

  for (guint i = 0; i < halves->n; i++) {
    GdkRectangle *rect = &halves->rects[i];

    *rect = (GdkRectangle){ beside ? i * (each + GAP) : 0, beside ? 0 : height + i * GAP, each };
    gtk_widget_measure (halves->widgets[i], GTK_ORIENTATION_VERTICAL, each, NULL, &rect->height,
                        NULL, NULL);
    height = MAX (height, rect->y + rect->height);
  }
  if (beside)
    halves->rects[0].height = halves->rects[1].height = height;
  return height;
}

static GtkSizeRequestMode
get_pair_mode (GtkWidget *pair)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
measure_pair (GtkWidget *pair, GtkOrientation orientation, int for_size, int *minimum, int *natural,
              int *minimum_baseline, int *natural_baseline)
{
  Halves halves = list_halves (pair);

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                            ? halves.least_width
                            : lay_out_halves (&halves, for_size >= 0 ? for_size : G_MAXINT16);
}

static void
allocate_pair (GtkWidget *pair, int width, int height, int baseline)
{
  Halves halves = list_halves (pair);

  lay_out_halves (&halves, width);
  for (guint i = 0; i < halves.n; i++)
    gtk_widget_size_allocate (halves.widgets[i], &halves.rects[i], -1);
}

GtkWidget *
aus_pair_new (gpointer first, gpointer second)
{
  GtkWidget *pair = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_box_append (GTK_BOX (pair), first);
  gtk_box_append (GTK_BOX (pair), second);
  gtk_widget_set_layout_manager (
      pair, gtk_custom_layout_new (get_pair_mode, measure_pair, allocate_pair));
  gtk_widget_set_vexpand (pair, FALSE);
  return pair;
}

AusFigureView *
aus_panel_figure_new (int height)
{
  GtkWidget *view = aus_figure_view_new (TRUE);

  gtk_widget_set_size_request (view, LEAST_FIGURE_WIDTH, height);
  return AUS_FIGURE_VIEW (view);
}

void
aus_panel_figure_take (AusFigureView *view, AusFigure *figure)
{
  g_autoptr (AusFigure) taken = figure;

  aus_figure_view_set_figure (view, taken);
  gtk_widget_set_visible (GTK_WIDGET (view), taken != NULL);
}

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
on_width_changed (GtkWidget *grid)
{
  GSource *idle = g_idle_source_new ();

  g_source_set_closure (idle, g_cclosure_new_object (G_CALLBACK (fit_scroll_bar), G_OBJECT (grid)));
  g_source_attach (idle, NULL);
  g_source_unref (idle);
}

GtkWidget *
aus_text_grid_new (void)
{
  gpointer grid = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_EXTERNAL,
                                "vscrollbar-policy", GTK_POLICY_NEVER, "overlay-scrolling", FALSE,
                                "propagate-natural-width", TRUE, "valign", GTK_ALIGN_START,
                                "visible", FALSE, NULL);

  g_signal_connect_object (gtk_scrolled_window_get_hadjustment (grid), "changed",
                           G_CALLBACK (on_width_changed), grid, G_CONNECT_SWAPPED);
  return grid;
}

static gboolean
is_starred (const AusTable *table, guint row, guint column)
{
  const char *text = aus_table_get_text (table, row, column);

  return text != NULL && g_str_has_suffix (text, "*");
}

/* In a column with a starred number the others make room for a star, so that the digits line up. */
static void
align_digits (GtkGrid *grid, const AusTable *table, guint column)
{
  gboolean any = FALSE;

  for (guint r = 0; r < aus_table_get_n_rows (table); r++)
    any |= is_starred (table, r, column);
  for (guint r = 0; any && r < aus_table_get_n_rows (table); r++) {
    if (!is_starred (table, r, column))
      gtk_widget_add_css_class (gtk_grid_get_child_at (grid, column, r + 1), "unstarred");
  }
}

/* Row 0 holds the headings. */
static void
attach_cell (GtkGrid *grid, guint row, guint column, const char *text, const char *tooltip,
             double mark)
{
  GtkWidget *cell = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", column == 0 ? 0.0 : 1.0,
                                  "yalign", row == 0 ? 1.0 : 0.5, "justify",
                                  column == 0 ? GTK_JUSTIFY_LEFT : GTK_JUSTIFY_RIGHT, "hexpand",
                                  TRUE, "tooltip-text", tooltip, NULL);

  aus_widget_style (cell, row == 0 ? "head" : row % 2 == 1 ? "numeric odd" : "numeric");
  if (!isnan (mark))
    gtk_widget_add_css_class (cell, mark != 0 ? "flagged" : "stressed");
  gtk_grid_attach (grid, cell, column, row, 1, 1);
}

/* Breaks a long heading into two or three lines. A label that wraps by itself would give the
 * scrolled window a height that depends on a width which it does not know. */
static char *
dup_broken (const char *heading)
{
  char *text = g_strdup (heading);
  glong length = g_utf8_strlen (text, -1), n_lines = length > 22 ? 3 : length > 10 ? 2 : 1;

  for (glong line = 1; line < n_lines; line++) {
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

void
aus_text_grid_set (GtkWidget *grid, const AusTable *table, const AusTable *notes)
{
  GtkGrid *cells = GTK_GRID (aus_widget_style (gtk_grid_new (), "text-grid"));

  for (guint c = 0; table != NULL && c < aus_table_get_n_columns (table); c++) {
    const char *name = aus_table_get_column_name (table, c);
    g_autofree char *heading =
        aus_table_get_n_columns (table) > MOST_ROOMY_COLUMNS ? dup_broken (name) : g_strdup (name);

    attach_cell (cells, 0, c, heading, notes != NULL ? aus_table_get_column_name (notes, c) : NULL,
                 NAN);
    for (guint r = 0; r < aus_table_get_n_rows (table); r++)
      attach_cell (cells, r + 1, c, aus_table_get_text (table, r, c),
                   notes != NULL ? aus_table_get_text (notes, r, c) : NULL,
                   notes != NULL ? aus_table_get_number (notes, r, c) : NAN);
    align_digits (cells, table, c);
  }
  /* Shown first: GTK keeps the old size of a widget whose child changes while it is hidden. */
  gtk_widget_set_visible (grid, table != NULL);
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (grid), GTK_WIDGET (cells));
}

/* The button cuts a long item short; the list shows it whole. */
static void
set_up_item (GtkSignalListItemFactory *factory, GtkListItem *item, gpointer cut)
{
  GtkWidget *label = aus_line_label_new ("", NULL);

  gtk_label_set_max_width_chars (GTK_LABEL (label), cut != NULL ? 34 : 60);
  if (cut == NULL)
    gtk_label_set_width_chars (GTK_LABEL (label), 34);
  gtk_list_item_set_child (item, label);
}

static void
bind_item (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static GtkListItemFactory *
factory_new (gboolean cut)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), GINT_TO_POINTER (cut));
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);
  return factory;
}

GtkDropDown *
aus_choice_new (const char *name)
{
  g_autoptr (GtkListItemFactory) button = factory_new (TRUE), list = factory_new (FALSE);
  GtkDropDown *choice = GTK_DROP_DOWN (
      gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)),
                         gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string")));

  g_object_set (choice, "factory", button, "list-factory", list, "tooltip-text", name, "valign",
                GTK_ALIGN_CENTER, NULL);
  aus_widget_set_name (choice, name);
  return choice;
}

void
aus_choice_set_items (GtkDropDown *choice, const char *const *items, guint selected)
{
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (choice));
  guint n = g_list_model_get_n_items (G_LIST_MODEL (list)), same = 0;

  while (items[same] != NULL &&
         g_strcmp0 (items[same], gtk_string_list_get_string (list, same)) == 0)
    same++;
  if (same < n || items[same] != NULL)
    gtk_string_list_splice (list, 0, n, items);
  gtk_drop_down_set_enable_search (choice, g_strv_length ((GStrv) items) > 20);
  gtk_drop_down_set_selected (choice, selected);
}

const char *
aus_choice_get_text (GtkDropDown *choice)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (choice);
  return item != NULL ? gtk_string_object_get_string (item) : NULL;
}

GtkWidget *
aus_panel_page_new (GtkBox *column)
{
  GtkWidget *clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", 1400, "tightening-threshold",
                                   1200, "child", column, NULL);
  GtkWidget *viewport = g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "vscroll-policy",
                                      GTK_SCROLL_NATURAL, "child", clamp, NULL);

  aus_widget_set_margins (column, GAP, GAP);
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
                       viewport, "hexpand", TRUE, "vexpand", TRUE, NULL);
}
