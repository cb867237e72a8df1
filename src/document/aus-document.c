#include "aus-document-private.h"

#include "aus-text.h"

#include <cairo-pdf.h>
#include <langinfo.h>

#define SIDE_MARGIN 46.0
#define TOP_MARGIN 56.0
#define BOTTOM_MARGIN 52.0
#define COLUMN_GAP 14.0
#define ROOM_AFTER_HEADING 48.0
#define LETTER_WIDTH_MM 216

typedef struct {
  char *title;
  AusCursor at;
} Bookmark;

static const struct {
  double size, before, after;
  gboolean bold;
} styles[] = {
  [AUS_PROSE_BODY] = { 9, 0, 4 },
  [AUS_PROSE_STRONG] = { 9, 0, 4, TRUE },
  [AUS_PROSE_NOTE] = { 7.5, 0, 4 },
  [AUS_PROSE_FOOTNOTE] = { 7.5, 0, 2 },
  [AUS_PROSE_LARGE] = { 11, 0, 6 },
  [AUS_PROSE_WARNING] = { 9, 0, 4 },
  [AUS_PROSE_TITLE] = { 18, 0, 4, TRUE },
  [AUS_PROSE_HEADING] = { 12.5, 10, 4, TRUE },
  [AUS_PROSE_SUBHEADING] = { 9.5, 6, 2, TRUE },
};

static gboolean
is_letter (AusPaper paper)
{
#ifdef __GLIBC__
  /* glibc returns this item's number in the bytes of the pointer. */
  union {
    const char *text;
    unsigned int mm;
  } width = { nl_langinfo (_NL_PAPER_WIDTH) };

  if (paper == AUS_PAPER_LOCAL)
    return width.mm == LETTER_WIDTH_MM;
#endif
  return paper == AUS_PAPER_LETTER;
}

static void
clear_bookmark (gpointer bookmark)
{
  g_free (((Bookmark *) bookmark)->title);
}

AusDocument *
aus_document_new (const char *title, AusPaper paper)
{
  AusDocument *document = g_new0 (AusDocument, 1);
  cairo_font_options_t *options = cairo_font_options_create ();

  document->title = g_utf8_make_valid (title, -1);
  document->paper_width = is_letter (paper) ? 612 : 595.276;
  document->paper_height = is_letter (paper) ? 792 : 841.89;
  document->body = (AusRect){ SIDE_MARGIN, TOP_MARGIN, document->paper_width - 2 * SIDE_MARGIN,
                              document->paper_height - TOP_MARGIN - BOTTOM_MARGIN };
  document->x = document->body.x;
  document->width = document->body.width;
  document->at.y = document->body.y;
  document->pages = g_ptr_array_new_with_free_func ((GDestroyNotify) cairo_destroy);
  document->bookmarks = g_array_new (FALSE, FALSE, sizeof (Bookmark));
  g_array_set_clear_func (document->bookmarks, clear_bookmark);

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  document->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  pango_cairo_context_set_font_options (document->context, options);
  pango_context_set_round_glyph_positions (document->context, FALSE);
  cairo_font_options_destroy (options);
  aus_document_get_canvas (document);
  return document;
}

void
aus_document_free (AusDocument *document)
{
  g_free (document->title);
  g_free (document->header_left);
  g_free (document->header_right);
  g_free (document->footer);
  g_ptr_array_unref (document->pages);
  g_array_unref (document->bookmarks);
  g_object_unref (document->context);
  g_free (document);
}

void
aus_document_set_running_text (AusDocument *document, const char *left, const char *right,
                               const char *footer)
{
  aus_set_text (&document->header_left, left);
  aus_set_text (&document->header_right, right);
  aus_set_text (&document->footer, footer);
}

double
aus_document_get_room (const AusDocument *document)
{
  return fmax (document->body.y + document->body.height - document->at.y, 0);
}

cairo_t *
aus_document_get_canvas (AusDocument *document)
{
  while (document->pages->len <= document->at.page) {
    cairo_rectangle_t paper = { 0, 0, document->paper_width, document->paper_height };
    g_autoptr (cairo_surface_t) page =
        cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, &paper);

    g_ptr_array_add (document->pages, cairo_create (page));
  }
  return g_ptr_array_index (document->pages, document->at.page);
}

void
aus_document_break_page (AusDocument *document)
{
  if (document->at.y > document->body.y)
    document->at = (AusCursor){ document->at.page + 1, document->body.y };
}

void
aus_document_keep_together (AusDocument *document, double height)
{
  if (height > aus_document_get_room (document) + 0.01)
    aus_document_break_page (document);
}

void
aus_document_add_space (AusDocument *document, double height)
{
  if (document->at.y > document->body.y)
    document->at.y += height;
}

cairo_t *
aus_document_add_box (AusDocument *document, double height, AusRect *rect)
{
  height = fmin (height, document->body.height);
  aus_document_keep_together (document, height);
  *rect = (AusRect){ document->x, document->at.y, document->width, height };
  document->at.y += height;
  return aus_document_get_canvas (document);
}

void
aus_document_add_rule (AusDocument *document)
{
  const AusTheme *theme = aus_theme_get_print ();
  AusRect rect;
  cairo_t *cr = aus_document_add_box (document, 7, &rect);

  aus_draw_line (cr, rect.x, rect.y + 2, rect.x + rect.width, rect.y + 2, theme->frame,
                 theme->line_width);
}

PangoLayout *
aus_document_new_layout (AusDocument *document, AusProse style, double scale, const char *text,
                         double width)
{
  PangoLayout *layout = pango_layout_new (document->context);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);

  pango_font_description_set_family (font, aus_theme_get_print ()->font);
  pango_font_description_set_absolute_size (font, styles[style].size * scale * PANGO_SCALE);
  if (styles[style].bold)
    pango_font_description_set_weight (font, PANGO_WEIGHT_BOLD);
  /* Without ligatures and added hyphens, a search of the PDF finds every word. */
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("liga 0"));
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, width > 0 ? pango_units_from_double (width) : -1);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_text (layout, valid, -1);
  return layout;
}

AusRect
aus_layout_get_box (PangoLayout *layout)
{
  int width, height;

  pango_layout_get_size (layout, &width, &height);
  return (AusRect){ 0, 0, pango_units_to_double (width), pango_units_to_double (height) };
}

void
aus_document_flow (AusDocument *document, PangoLayout *layout, AusProse style, double x)
{
  const AusTheme *theme = aus_theme_get_print ();
  AusColor color = style == AUS_PROSE_NOTE      ? theme->dim
                   : style == AUS_PROSE_WARNING ? theme->warning
                                                : theme->text;
  PangoLayoutIter *lines = pango_layout_get_iter (layout);

  do {
    PangoRectangle line;

    pango_layout_iter_get_line_extents (lines, NULL, &line);
    aus_document_keep_together (document, pango_units_to_double (line.height));

    cairo_t *cr = aus_document_get_canvas (document);
    aus_draw_set_color (cr, color);
    cairo_move_to (cr, x + pango_units_to_double (line.x),
                   document->at.y +
                       pango_units_to_double (pango_layout_iter_get_baseline (lines) - line.y));
    pango_cairo_show_layout_line (cr, pango_layout_iter_get_line_readonly (lines));
    cairo_new_path (cr);
    document->at.y += pango_units_to_double (line.height);
  } while (pango_layout_iter_next_line (lines));
  pango_layout_iter_free (lines);
}

static void
add_layout (AusDocument *document, AusProse style, PangoLayout *layout)
{
  double height = aus_layout_get_box (layout).height;

  aus_document_add_space (document, styles[style].before);
  /* A paragraph's first line is not left alone at the foot of a page. */
  aus_document_keep_together (document, style >= AUS_PROSE_TITLE
                                            ? height + ROOM_AFTER_HEADING
                                            : fmin (height, 2.5 * styles[style].size));
  if (style == AUS_PROSE_HEADING) {
    Bookmark bookmark = { g_strdup (pango_layout_get_text (layout)), document->at };
    g_array_append_val (document->bookmarks, bookmark);
  }
  aus_document_flow (document, layout, style, document->x);
  document->at.y += styles[style].after;
}

void
aus_document_add_text (AusDocument *document, AusProse style, const char *text)
{
  if (text == NULL || *text == '\0')
    return;

  g_autoptr (PangoLayout) layout =
      aus_document_new_layout (document, style, 1, text, document->width);
  add_layout (document, style, layout);
}

void
aus_document_add_led_text (AusDocument *document, AusProse style, const char *lead,
                           const char *text)
{
  g_autofree char *valid_lead = g_utf8_make_valid (lead, -1);
  g_autofree char *whole = g_strjoin (" ", valid_lead, text, NULL);
  g_autoptr (PangoLayout) layout =
      aus_document_new_layout (document, style, 1, whole, document->width);
  g_autoptr (PangoAttrList) attributes =
      pango_attr_list_copy (pango_layout_get_attributes (layout));
  PangoAttribute *bold = pango_attr_weight_new (PANGO_WEIGHT_BOLD);

  bold->end_index = strlen (valid_lead);
  pango_attr_list_insert (attributes, bold);
  pango_layout_set_attributes (layout, attributes);
  add_layout (document, style, layout);
}

/* How many bytes of @layout's text lie on the lines that fit in @height. */
static int
fitting_length (PangoLayout *layout, double height)
{
  PangoLayoutIter *lines = pango_layout_get_iter (layout);
  int length = 0;

  do {
    const PangoLayoutLine *line = pango_layout_iter_get_line_readonly (lines);
    int bottom;

    pango_layout_iter_get_line_yrange (lines, NULL, &bottom);
    if (length > 0 && pango_units_to_double (bottom) > height)
      break;
    length = line->start_index + line->length;
  } while (pango_layout_iter_next_line (lines));
  pango_layout_iter_free (lines);
  return length;
}

gboolean
aus_document_add_cut_text (AusDocument *document, AusProse style, const char *text, double height)
{
  if (text == NULL || *text == '\0')
    return TRUE;

  g_autoptr (PangoLayout) layout =
      aus_document_new_layout (document, style, 1, text, document->width);
  double room = height - styles[style].before - styles[style].after;
  g_autoptr (GString) kept =
      g_string_new_len (pango_layout_get_text (layout), fitting_length (layout, room));
  gboolean whole =
      aus_layout_get_box (layout).height <= room || pango_layout_get_line_count (layout) == 1;

  /* The ellipsis may itself start a line; then a character more has to go. */
  for (gboolean fits = whole; !fits;) {
    g_autofree char *cut = g_strconcat (kept->str, "…", NULL);

    pango_layout_set_text (layout, cut, -1);
    fits = kept->len == 0 || fitting_length (layout, room) == (int) strlen (cut);
    if (!fits)
      g_string_truncate (kept, g_utf8_prev_char (kept->str + kept->len) - kept->str);
  }
  add_layout (document, style, layout);
  return whole;
}

double
aus_document_measure_text (AusDocument *document, AusProse style, const char *text)
{
  if (text == NULL || *text == '\0')
    return 0;

  g_autoptr (PangoLayout) layout =
      aus_document_new_layout (document, style, 1, text, document->width);
  return styles[style].before + aus_layout_get_box (layout).height + styles[style].after;
}

void
aus_document_add_figure (AusDocument *document, AusFigure *figure, double height,
                         const char *caption)
{
  double below = 3 + aus_document_measure_text (document, AUS_PROSE_NOTE, caption);
  AusRect rect;

  height = fmin (height, fmax (document->body.height - below, document->body.height / 2));
  aus_document_keep_together (document, height + below);

  cairo_t *cr = aus_document_add_box (document, height, &rect);
  aus_figure_draw (figure, cr, aus_theme_get_print (), rect);
  aus_document_add_space (document, 3);
  aus_document_add_text (document, AUS_PROSE_NOTE, caption);
}

static AusCursor
later (AusCursor a, AusCursor b)
{
  return a.page > b.page || (a.page == b.page && a.y > b.y) ? a : b;
}

void
aus_document_begin_column (AusDocument *document, double share)
{
  if (document->in_columns) {
    document->columns_end = later (document->columns_end, document->at);
    document->at = document->columns_start;
    document->x += document->width + COLUMN_GAP;
  } else {
    document->columns_start = document->columns_end = document->at;
    document->in_columns = TRUE;
  }
  document->width = share * (document->body.width + COLUMN_GAP) - COLUMN_GAP;
}

void
aus_document_end_columns (AusDocument *document)
{
  g_return_if_fail (document->in_columns);

  document->at = later (document->columns_end, document->at);
  document->x = document->body.x;
  document->width = document->body.width;
  document->in_columns = FALSE;
}

/* One line of a header or footer. The right part is never cut, unless it takes half the width. */
static void
draw_running_line (const AusDocument *document, cairo_t *cr, double y, const char *left,
                   const char *right)
{
  const AusTheme *theme = aus_theme_get_print ();
  AusRect body = document->body;
  AusTextStyle style = { 1, 0, .max_width = body.width / 2, .color = theme->dim };
  g_autofree char *left_line = g_strdelimit (g_strdup (left != NULL ? left : ""), "\r\n", ' ');

  style.max_width = body.width - COLUMN_GAP -
                    aus_draw_text (cr, theme, body.x + body.width, y, right, style).width;
  style.align_x = 0;
  aus_draw_text (cr, theme, body.x, y, left_line, style);
}

guint
aus_document_get_n_pages (const AusDocument *document)
{
  return document->pages->len;
}

AusRect
aus_document_get_paper (const AusDocument *document)
{
  return (AusRect){ 0, 0, document->paper_width, document->paper_height };
}

void
aus_document_draw_page (const AusDocument *document, guint page, cairo_t *cr)
{
  g_return_if_fail (page >= 1 && page <= document->pages->len);

  g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), page, document->pages->len);

  cairo_save (cr);
  draw_running_line (document, cr, TOP_MARGIN - 24, document->header_left, document->header_right);
  cairo_set_source_surface (cr, cairo_get_target (g_ptr_array_index (document->pages, page - 1)), 0,
                            0);
  cairo_paint (cr);
  draw_running_line (document, cr, document->paper_height - BOTTOM_MARGIN + 14, document->footer,
                     number);
  cairo_restore (cr);
}

static cairo_status_t
collect (void *bytes, const unsigned char *data, unsigned int size)
{
  g_byte_array_append (bytes, data, size);
  return CAIRO_STATUS_SUCCESS;
}

static void
add_outline (const AusDocument *document, cairo_surface_t *pdf)
{
  for (guint i = 0; i < document->bookmarks->len; i++) {
    const Bookmark *bookmark = &g_array_index (document->bookmarks, Bookmark, i);
    g_autofree char *link =
        g_strdup_printf ("page=%u pos=[0 %d]", bookmark->at.page + 1, (int) bookmark->at.y);

    cairo_pdf_surface_add_outline (pdf, CAIRO_PDF_OUTLINE_ROOT, bookmark->title, link, 0);
  }
}

GBytes *
aus_document_finish (AusDocument *document, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (cairo_surface_t) pdf = cairo_pdf_surface_create_for_stream (
      collect, bytes, document->paper_width, document->paper_height);
  g_autoptr (cairo_t) cr = cairo_create (pdf);
  cairo_status_t status = CAIRO_STATUS_SUCCESS;

  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_TITLE, document->title);
  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATOR, "Auscult " AUS_VERSION);
  for (guint i = 0; i < document->pages->len && status == CAIRO_STATUS_SUCCESS; i++) {
    cairo_t *page = g_ptr_array_index (document->pages, i);

    aus_document_draw_page (document, i + 1, cr);
    cairo_show_page (cr);
    status = cairo_status (page) != CAIRO_STATUS_SUCCESS ? cairo_status (page) : cairo_status (cr);
  }
  if (status == CAIRO_STATUS_SUCCESS)
    add_outline (document, pdf);
  cairo_surface_finish (pdf);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (pdf);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Cannot draw the PDF: %s"),
                 cairo_status_to_string (status));
    return NULL;
  }
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}
