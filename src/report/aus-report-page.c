#include "aus-report-page.h"

#include "aus-letter-words.h"
#include "aus-report-words.h"
#include "aus-summary-chest.h"
#include "aus-summary-text.h"

#define MAP ((AusRect){ 0, 0, 520, 280 })
#define KEY ((AusRect){ 0, 0, 520, 44 })
#define PICTURE ((AusRect){ 0, 0, 640, 280 })

/* clang-format off */
static const char style[] =
  "body{font:16px/1.45 Cantarell,system-ui,sans-serif;color:#241f31;background:#fff;"
  "max-width:70em;margin:1.5em auto;padding:0 1em}"
  "h1{font-size:1.5em;margin:0}h2{font-size:1.1em;margin:1.2em 0 .3em}h3{font-size:1em;margin:0}"
  "p{white-space:pre-line;overflow-wrap:anywhere;margin:.3em 0}img{max-width:100%;display:block}"
  "header{display:flex;gap:1em;justify-content:space-between;align-items:center;"
  "border-bottom:1px solid #b6b5b9;padding-bottom:.5em}header img{max-height:3em}"
  ".pair{display:flex;flex-wrap:wrap;gap:0 2em}.pair>*{flex:1 1 22em;min-width:0}"
  ".pair img,audio{width:100%}.map{position:relative}"
  ".map a{position:absolute;width:7%;aspect-ratio:1;border-radius:50%;"
  "transform:translate(-50%,-50%)}"
  ".map a:hover,.map a[aria-current]{box-shadow:0 0 0 3px #1c71d8}"
  "nav a{display:inline-block;margin:.15em;padding:.1em .6em;border-radius:1em;font-size:.9em;"
  "background:#ebebed;color:inherit;text-decoration:none}"
  "nav a[aria-current]{background:#1c71d8;color:#fff}"
  ".table{overflow-x:auto}table{border-collapse:collapse;width:100%}"
  "td,th{padding:.25em .5em;text-align:right;border-bottom:1px solid #d8d7db}"
  "td:first-child{text-align:left}footer{margin-top:2em}footer,.note{font-size:.9em}";

/* Without scripts, the links still lead to the sites, which are then all shown. */
static const char script[] =
  "function show(id,play){"
  "for(const s of document.querySelectorAll('.site')){"
  "const a=s.querySelector('audio');s.hidden=s.id!=id;"
  "if(a){if(play&&!s.hidden&&a.paused)a.play().catch(()=>{});else a.pause();}}"
  "for(const l of document.querySelectorAll('a'))"
  "if(l.hash=='#'+id)l.setAttribute('aria-current','true');"
  "else l.removeAttribute('aria-current');}"
  "for(const l of document.querySelectorAll('a'))"
  "l.onclick=e=>{e.preventDefault();show(l.hash.slice(1),true);};"
  "show('site-0',false);";
/* clang-format on */

/* All text reaches the page through here, and so stays text. */
G_GNUC_PRINTF (2, 3)
static void
put (GString *page, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);

  g_autofree char *markup = g_markup_vprintf_escaped (format, arguments);

  va_end (arguments);
  g_string_append (page, markup);
}

/* Takes @text; NULL adds nothing. */
static void
put_element (GString *page, const char *tag, char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  if (valid != NULL)
    put (page, "<%s dir=\"auto\">%s</%s>\n", tag, valid, tag);
  g_free (text);
}

static void
put_section (GString *page, const char *heading, char *text)
{
  put_element (page, "h2", text != NULL ? g_strdup (heading) : NULL);
  put_element (page, "p", text);
}

static cairo_status_t
collect (void *bytes, const unsigned char *data, unsigned int size)
{
  g_byte_array_append (bytes, data, size);
  return CAIRO_STATUS_SUCCESS;
}

static void
put_image (GString *page, cairo_surface_t *image, const char *description)
{
  g_autoptr (GByteArray) png = g_byte_array_new ();

  cairo_surface_write_to_png_stream (image, collect, png);

  g_autofree char *data = g_base64_encode (png->data, png->len);

  put (page, "<img alt=\"%s\" src=\"data:image/png;base64,%s\">\n", description, data);
}

/* Takes @figure. */
static void
put_figure (GString *page, AusFigure *figure, AusRect rect, double scale)
{
  const AusTheme *theme = aus_theme_get_light ();
  g_autoptr (cairo_surface_t) image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, scale * rect.width, scale * rect.height);
  g_autoptr (cairo_t) cr = cairo_create (image);

  cairo_scale (cr, scale, scale);
  aus_draw_fill (cr, rect, theme->background);
  aus_figure_draw (figure, cr, theme, rect);
  put_image (page, image, aus_figure_get_title (figure));
  aus_figure_unref (figure);
}

/* Takes @table; NULL adds nothing. */
static void
put_table (GString *page, const char *heading, AusResultTable *table)
{
  if (table == NULL)
    return;
  put (page, "<h2>%s</h2>\n<div class=\"table\"><table><tr>", heading);
  for (guint c = 0; c < table->columns->len; c++)
    put (page, "<th>%s</th>", aus_result_table_get_column (table, c)->title);
  for (guint row = 0; row < aus_result_table_count_rows (table); row++) {
    put (page, "</tr>\n<tr>");
    for (guint c = 0; c < table->columns->len; c++) {
      const AusResultCell *cell = aus_result_table_get_cell (table, row, c);

      put (page, cell->mark != AUS_MARK_NONE ? "<td><b>%s</b></td>" : "<td>%s</td>", cell->text);
    }
  }
  put (page, "</tr></table></div>\n<p class=\"note\">%s</p>\n",
       table->caption != NULL ? table->caption : "");
  aus_result_table_free (table);
}

static void
put_map (GString *page, const AusSummary *visit)
{
  g_autoptr (GArray) list = aus_summary_list_markers (visit);
  const AusChestMarker *markers = (const AusChestMarker *) list->data;

  put (page, "<div class=\"map\">");
  put_figure (page, aus_chest_figure_new (markers, list->len, NULL), MAP, 2);
  for (guint i = 0; i < list->len; i++) {
    double x, y;

    if (!aus_chest_can_place (markers[i].site))
      continue;
    aus_chest_locate (markers[i].site, aus_theme_get_light (), MAP, &x, &y);

    /* In whole numbers, which no locale writes with a comma. */
    put (
        page,
        "<a href=\"#site-%u\" title=\"%s\" style=\"left:calc(%ld%%/10);top:calc(%ld%%/10)\"></a>\n",
        i, markers[i].read_out, lround (1000 * x / MAP.width), lround (1000 * y / MAP.height));
  }
  put (page, "</div>\n");
  put_figure (page, aus_chest_key_figure_new (markers, list->len), KEY, 2);
  put (page, "<p>%s</p>\n<nav>",
       _ ("Click a site to hear it, best on headphones. All sites are brought to one loudness."));
  for (guint i = 0; i < visit->places->len; i++)
    put (page, "<a href=\"#site-%u\">%s</a>\n", i,
         ((const AusSummaryPlace *) visit->places->pdata[i])->title);
  put (page, "</nav>\n");
}

static gboolean
put_site (GString *page, const AusReportContent *content, guint position, AusClipFunc make_clip,
          GError **error)
{
  const AusSummary *visit = content->visits->pdata[0];
  const AusSummaryPlace *place = visit->places->pdata[position];
  int best = aus_summary_place_find_best (visit, place);
  AusClip clip = { 0 };

  if (best >= 0 && !make_clip (visit->channels->pdata[best], &clip, content->data, error))
    return FALSE;
  put (page, "<section class=\"site\" id=\"site-%u\">", position);
  put_element (page, "h3", g_strdup (place->title));
  put_element (page, "p", aus_summary_place_dup_text (place));
  if (clip.wav != NULL) {
    g_autoptr (GBytes) wav = clip.wav;
    g_autofree char *data = g_base64_encode (g_bytes_get_data (wav, NULL), g_bytes_get_size (wav));

    put_figure (page, clip.picture, PICTURE, 1);
    put (page, "<audio controls preload=\"none\" src=\"data:audio/wav;base64,%s\"></audio>", data);
  } else {
    put (page, "<p>%s</p>", _ ("This site has no recording to play."));
  }
  put (page, "</section>\n");
  return TRUE;
}

/* The policy lets the page load nothing, and run no script but its own. */
static void
put_head (GString *page, const AusReportContent *content)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  guint8 digest[32];
  gsize size = sizeof digest;

  g_checksum_update (checksum, (const guchar *) script, -1);
  g_checksum_get_digest (checksum, digest, &size);

  g_autofree char *hash = g_base64_encode (digest, size);
  g_autofree char *title =
      g_strdup_printf (_ ("Lung sound report: %s"), content->patient->identifier);

  /* Translators: the code of your language, such as “es”. */
  put (page, "<!DOCTYPE html>\n<html lang=\"%s\">\n<meta charset=\"utf-8\">\n",
       C_ ("language code", "en"));
  put (page,
       "<meta name=\"viewport\" content=\"width=device-width\">\n"
       "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
       "img-src data:; media-src data:; style-src 'unsafe-inline'; script-src 'sha256-%s'\">\n"
       "<title>%s</title>\n",
       hash, title);
  g_string_append_printf (page, "<style>%s</style>\n", style);
  put (page, "<header><h1>%s</h1>", _ ("Lung sound report"));
  put_element (page, "b", g_strdup (content->clinic));
  if (content->logo != NULL)
    put_image (page, content->logo, "");
  put (page, "</header>\n");
}

char *
aus_report_dup_page (const AusReportContent *content, AusClipFunc make_clip, GError **error)
{
  const AusSummary *visit = content->visits->pdata[0];
  g_autofree char *since = aus_letter_dup_change_heading (content);
  g_autoptr (GString) page = g_string_new (NULL);

  put_head (page, content);
  put (page, "<div class=\"pair\"><div>");
  put_element (page, "h2", aus_letter_dup_name (content));
  put_element (page, "p", aus_letter_dup_patient_facts (content));
  put (page, "</div><div>");
  put_element (page, "h2", aus_report_dup_visit_title (content, visit));
  put_element (page, "p", aus_letter_dup_visit_facts (visit));
  put (page, "</div></div>\n");
  put_section (page, _ ("Impression"), g_strdup (visit->session->impression));
  put_section (page, _ ("What was heard"), aus_summary_dup_headline (visit));
  if (visit->places->len > 0) {
    put (page, "<div class=\"pair\"><div>");
    put_map (page, visit);
    put (page, "</div><div>");
    for (guint i = 0; i < visit->places->len; i++)
      if (!put_site (page, content, i, make_clip, error))
        return NULL;
    put (page, "</div></div>\n");
  }
  put_table (page, _ ("Spirometry and vital signs"),
             aus_letter_measures_table_new (content, visit));
  put_element (page, "p", aus_letter_dup_grading (content));
  put_section (page, since, aus_letter_dup_changes (content));
  put_table (page, _ ("Key indices"), aus_letter_indices_table_new (content));
  put (page, "<footer>");
  put_element (page, "p", aus_letter_dup_disclaimer ());
  put_element (page, "p", aus_letter_dup_status (content));
  g_string_append_printf (page, "</footer>\n<script>%s</script>\n</html>\n", script);
  return g_string_free (g_steal_pointer (&page), FALSE);
}
