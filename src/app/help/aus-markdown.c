#include "aus-markdown.h"

#include "aus-widgets.h"

#include <md4c.h>

#define MOST_LIST_DEPTH 8
#define INDENT_PX 18
#define PICTURE_WIDTH_PX 720
#define CELL_CHARS 18

typedef struct {
  const char *folder;
  AusLinkFunc follow;
  gpointer data;

  GtkBox *page;
  GString *markup;
  GtkGrid *table;
  int row, column;
  guint numbers[MOST_LIST_DEPTH]; /* of the next item at each depth; 0 in a list of bullets */
  guint depth;
  char *bullet;       /* of an item whose first text is still to come */
  GtkWidget *picture; /* while its description is read */
} Page;

static GtkWidget *
take_label (Page *self, const char *classes)
{
  GtkWidget *label = aus_text_label_new (NULL, classes);

  g_object_set (label, "use-markup", TRUE, "label", g_strchomp (self->markup->str), "selectable",
                TRUE, "yalign", 0.0, NULL);
  g_signal_connect_swapped (label, "activate-link", G_CALLBACK (self->follow), self->data);
  g_string_truncate (self->markup, 0);
  return label;
}

static void
end_paragraph (Page *self, const char *classes)
{
  if (self->markup->len == 0)
    return;

  GtkBox *line =
      g_object_new (GTK_TYPE_BOX, "spacing", 6, "margin-start", self->depth * INDENT_PX, NULL);
  GtkWidget *label = take_label (self, classes);

  if (self->bullet != NULL)
    gtk_box_append (line,
                    g_object_new (GTK_TYPE_LABEL, "label", self->bullet, "yalign", 0.0, NULL));
  g_clear_pointer (&self->bullet, g_free);
  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (line, label);
  gtk_box_append (self->page, GTK_WIDGET (line));
}

static int
enter_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Page *self = data;
  guint *number = &self->numbers[self->depth % MOST_LIST_DEPTH];

  end_paragraph (self, NULL);
  if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
    self->numbers[++self->depth % MOST_LIST_DEPTH] =
        type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *) detail)->start : 0;
  } else if (type == MD_BLOCK_LI) {
    g_free (self->bullet);
    self->bullet = *number > 0 ? g_strdup_printf ("%u.", (*number)++) : g_strdup ("•");
  } else if (type == MD_BLOCK_TABLE) {
    self->table = GTK_GRID (aus_widget_style (gtk_grid_new (), "table"));
    self->row = -1;
    gtk_box_append (self->page, GTK_WIDGET (self->table));
  } else if (type == MD_BLOCK_TR) {
    self->row++;
    self->column = 0;
  }
  return 0;
}

static void
end_cell (Page *self, gboolean heading)
{
  GtkWidget *label = take_label (self, heading ? "heading" : NULL);
  int n_chars = (int) g_utf8_strlen (gtk_label_get_text (GTK_LABEL (label)), -1);

  g_object_set (label, "hexpand", n_chars > CELL_CHARS, "width-chars",
                MIN (n_chars, CELL_CHARS) * 2 / 3, NULL);
  gtk_grid_attach (self->table, label, self->column++, self->row, 1, 1);
}

static int
leave_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  const char *headings[] = { "title-1", "title-3 subheading", "heading subheading" };
  Page *self = data;

  if (type == MD_BLOCK_TH || type == MD_BLOCK_TD)
    end_cell (self, type == MD_BLOCK_TH);
  else if (type == MD_BLOCK_H)
    end_paragraph (self, headings[MIN (((MD_BLOCK_H_DETAIL *) detail)->level, 3) - 1]);
  else
    end_paragraph (self, type == MD_BLOCK_CODE ? "monospace code" : NULL);
  self->depth -= type == MD_BLOCK_UL || type == MD_BLOCK_OL;
  return 0;
}

static const char *
get_tag (MD_SPANTYPE type)
{
  return type == MD_SPAN_EM ? "i" : type == MD_SPAN_STRONG ? "b" : type == MD_SPAN_A ? "a" : "tt";
}

static void
begin_picture (Page *self, const MD_ATTRIBUTE *source)
{
  g_autofree char *name = g_strndup (source->text, source->size);
  g_autofree char *path = g_build_filename (self->folder, name, NULL);

  end_paragraph (self, NULL);
  self->picture = gtk_picture_new_for_filename (path);

  GdkPaintable *image = gtk_picture_get_paintable (GTK_PICTURE (self->picture));
  if (image != NULL)
    gtk_widget_set_size_request (
        self->picture, -1,
        (int) (MIN (gdk_paintable_get_intrinsic_width (image), PICTURE_WIDTH_PX) /
               gdk_paintable_get_intrinsic_aspect_ratio (image)));
  gtk_box_append (self->page, self->picture);
}

static int
enter_span (MD_SPANTYPE type, void *detail, void *data)
{
  Page *self = data;

  if (type == MD_SPAN_IMG) {
    begin_picture (self, &((MD_SPAN_IMG_DETAIL *) detail)->src);
  } else if (type == MD_SPAN_A) {
    const MD_ATTRIBUTE *target = &((MD_SPAN_A_DETAIL *) detail)->href;
    g_autofree char *escaped = g_markup_escape_text (target->text, target->size);

    g_string_append_printf (self->markup, "<a href=\"%s\">", escaped);
  } else {
    g_string_append_printf (self->markup, "<%s>", get_tag (type));
  }
  return 0;
}

static int
leave_span (MD_SPANTYPE type, void *detail, void *data)
{
  Page *self = data;

  if (type == MD_SPAN_IMG) {
    gtk_picture_set_alternative_text (GTK_PICTURE (self->picture), self->markup->str);
    g_string_truncate (self->markup, 0);
  } else {
    g_string_append_printf (self->markup, "</%s>", get_tag (type));
  }
  return 0;
}

static int
add_text (MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
  g_autofree char *escaped = g_markup_escape_text (text, size);

  g_string_append (((Page *) data)->markup, type == MD_TEXT_SOFTBR ? " " : escaped);
  return 0;
}

GtkWidget *
aus_markdown_new (const char *text, const char *folder, AusLinkFunc follow, gpointer data)
{
  static const MD_PARSER parser = {
    0, MD_FLAG_TABLES | MD_FLAG_NOHTML, enter_block, leave_block, enter_span, leave_span, add_text,
  };
  g_autoptr (GString) markup = g_string_new (NULL);
  Page page = { folder, follow, data, GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8)), markup };

  md_parse (text, strlen (text), &parser, &page);
  g_free (page.bullet);
  return aus_widget_style (GTK_WIDGET (page.page), "manual");
}
