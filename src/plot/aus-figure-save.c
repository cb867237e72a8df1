#include "aus-figure-save.h"

#include "aus-file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pango/pangocairo.h>

#define POINTS_A_PIXEL 0.75
#define POINTS_A_MM (72 / 25.4)
#define PNG_SCALE 2
#define MOST_PIXELS 2e8
#define PAGE_HEIGHT_MM 240.0
#define MARGIN_PT 2.0
/* A PNG's signature and its first chunk. */
#define PNG_HEAD_SIZE 33

/* A figure on white, in the units of its theme. */
typedef struct {
  AusFigure *figure;
  AusTheme theme;
  double width, height;
  gboolean titled;
  char *font;
} Page;

static void
page_free (gpointer data)
{
  Page *page = data;

  aus_figure_unref (page->figure);
  g_free (page->font);
  g_free (page);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Page, page_free)

gboolean
aus_figure_can_save_as (const char *path)
{
  return aus_file_has_extension (path, ".png") || aus_file_has_extension (path, ".svg") ||
         aus_file_has_extension (path, ".pdf");
}

static cairo_status_t
collect (void *bytes, const unsigned char *data, unsigned int size)
{
  g_byte_array_append (bytes, data, size);
  return CAIRO_STATUS_SUCCESS;
}

static void
draw_page (const Page *page, cairo_t *cr)
{
  const char *title = aus_figure_get_title (page->figure);
  AusRect paper = { 0, 0, page->width, page->height };
  AusRect rect =
      page->titled ? aus_rect_inset (paper, 10, 8) : aus_rect_inset (paper, MARGIN_PT, MARGIN_PT);

  aus_draw_fill (cr, paper, page->theme.background);
  if (page->titled && *title != '\0') {
    double used =
        ceil (aus_draw_text (cr, &page->theme, page->width / 2, rect.y, title,
                             (AusTextStyle){ 0.5, 0, 1.2, rect.width, .wrap = TRUE, .bold = TRUE })
                  .height) +
        2;
    rect.y += used;
    rect.height -= used;
  }
  aus_figure_draw (page->figure, cr, &page->theme, rect);
}

/* Cairo writes no resolution, without which an editor takes a PNG for 72 dots an inch. */
static void
insert_resolution (GByteArray *png, double dpi)
{
  guint32 dots = GUINT32_TO_BE ((guint32) lround (dpi / 0.0254)), crc = G_MAXUINT32;
  guint8 chunk[21] = { 0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1 };
  guint rest = png->len - PNG_HEAD_SIZE;

  memcpy (chunk + 8, &dots, 4);
  memcpy (chunk + 12, &dots, 4);
  for (guint i = 4; i < 17; i++) {
    crc ^= chunk[i];
    for (int bit = 0; bit < 8; bit++)
      crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  crc = GUINT32_TO_BE (~crc);
  memcpy (chunk + 17, &crc, 4);
  g_byte_array_set_size (png, png->len + sizeof chunk);
  memmove (png->data + PNG_HEAD_SIZE + sizeof chunk, png->data + PNG_HEAD_SIZE, rest);
  memcpy (png->data + PNG_HEAD_SIZE, chunk, sizeof chunk);
}

/* One unit of the page is so many @points, and in a PNG so many @pixels. */
static gboolean
write_page (const Page *page, double points, double pixels, const char *path, gboolean overwrite,
            GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (cairo_surface_t) surface = NULL;
  gboolean png = aus_file_has_extension (path, ".png");
  double scale = png ? pixels : points, width = scale * page->width, height = scale * page->height;

  if (!aus_figure_can_save_as (path)) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME,
                 _ ("%s must end in .png, .svg or .pdf"), name);
    return FALSE;
  }
  if (png && width * height > MOST_PIXELS) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                 _ ("%s would have too many pixels. Lower its size or its resolution."), name);
    return FALSE;
  }
  if (png)
    surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) lround (width),
                                          (int) lround (height));
  else if (aus_file_has_extension (path, ".svg")) {
    surface = cairo_svg_surface_create_for_stream (collect, bytes, width, height);
    cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
  } else
    surface = cairo_pdf_surface_create_for_stream (collect, bytes, width, height);

  cairo_t *cr = cairo_create (surface);

  if (png) {
    aus_draw_set_color (cr, page->theme.background);
    cairo_paint (cr);
  }
  cairo_scale (cr, scale, scale);
  draw_page (page, cr);

  cairo_status_t status = cairo_status (cr);

  cairo_destroy (cr);
  if (status == CAIRO_STATUS_SUCCESS && png)
    status = cairo_surface_write_to_png_stream (surface, collect, bytes);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Cannot draw %s: %s"), name,
                 cairo_status_to_string (status));
    return FALSE;
  }
  if (png)
    insert_resolution (bytes, 72 * pixels / points);
  return aus_file_write (path, bytes->data, bytes->len, overwrite, error);
}

gboolean
aus_figure_save (AusFigure *figure, const char *path, double width, double height,
                 gboolean overwrite, GError **error)
{
  return write_page (&(Page){ figure, *aus_theme_get_light (), width, height, TRUE },
                     POINTS_A_PIXEL, PNG_SCALE, path, overwrite, error);
}

static Page *
page_new (AusFigure *figure, const AusFigureStyle *style)
{
  Page *page = g_new (Page, 1);
  double width = style->width_mm * POINTS_A_MM, height_em;

  *page =
      (Page){ aus_figure_dup_fitted (figure, width / style->font_pt, style->letters, &height_em),
              *aus_theme_get_print (), width, .font = g_strdup (style->font) };
  page->height =
      POINTS_A_MM *
      (style->height_mm > 0 ? style->height_mm : round (height_em * style->font_pt / POINTS_A_MM));
  page->theme.font_size = style->font_pt;
  if (*page->font != '\0')
    page->theme.font = page->font;
  return page;
}

double
aus_figure_style_get_height_mm (const AusFigureStyle *style, AusFigure *figure)
{
  g_autoptr (Page) page = page_new (figure, style);

  return page->height / POINTS_A_MM;
}

static void
draw_proof (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  const Page *page = data;
  double scale = fmin ((rect.width - 4) / page->width, (rect.height - 4) / page->height);

  if (scale <= 0)
    return;
  cairo_translate (cr, rect.x + (rect.width - scale * page->width) / 2,
                   rect.y + (rect.height - scale * page->height) / 2);
  aus_draw_fill (cr, (AusRect){ -1, -1, scale * page->width + 2, scale * page->height + 2 },
                 theme->frame);
  cairo_scale (cr, scale, scale);
  draw_page (page, cr);
}

AusFigure *
aus_figure_new_proof (AusFigure *figure, const AusFigureStyle *style)
{
  static const AusFigureKind kind = { draw_proof, page_free };

  return aus_figure_new (&kind, page_new (figure, style), aus_figure_get_title (figure));
}

gboolean
aus_figure_save_styled (AusFigure *figure, const AusFigureStyle *style, const char *path,
                        gboolean overwrite, GError **error)
{
  g_autoptr (Page) page = page_new (figure, style);

  return write_page (page, 1, style->dpi / 72.0, path, overwrite, error);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (*(char *const *) a, *(char *const *) b);
}

GStrv
aus_figure_list_fonts (void)
{
  GPtrArray *names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autofree PangoFontFamily **families = NULL;
  int n = 0;

  pango_font_map_list_families (pango_cairo_font_map_get_default (), &families, &n);
  for (int i = 0; i < n; i++)
    g_ptr_array_add (names, g_strdup (pango_font_family_get_name (families[i])));
  g_ptr_array_sort (names, compare_names);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

gboolean
aus_figure_style_set_font (AusFigureStyle *style, const char *family)
{
  g_auto (GStrv) names = aus_figure_list_fonts ();
  gboolean known = *family == '\0';

  for (guint i = 0; names[i] != NULL; i++)
    known |= g_ascii_strcasecmp (names[i], family) == 0;
  if (!known || strlen (family) >= sizeof style->font)
    return FALSE;
  g_strlcpy (style->font, family, sizeof style->font);
  return TRUE;
}

GPtrArray *
aus_figure_style_paginate (const AusFigureStyle *style, AusFigure *figure)
{
  double ems_a_mm = POINTS_A_MM / style->font_pt;

  return aus_figure_split (figure, style->width_mm * ems_a_mm,
                           style->height_mm > 0 ? INFINITY : PAGE_HEIGHT_MM * ems_a_mm);
}
