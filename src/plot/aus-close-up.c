#include "aus-close-up.h"

#include "aus-chart.h"
#include "aus-filter.h"
#include "aus-resample.h"
#include "aus-sound-choice.h"

#define BEFORE_MS 6.0
#define AFTER_MS 28.0
#define MARGIN_MS 50.0 /* for the filters to settle */
#define RUMBLE_BELOW_HZ 100
#define SMOOTH_RATE_HZ 32000

static void
add_measure (AusChart *chart, const char *name, guint series, double ms, double y)
{
  g_autofree char *text = g_strdup_printf (_ ("%s %.1f ms"), name, ms);

  aus_chart_add (chart, (AusSeries){ text, series, AUS_MARK_LINE_POINTS, (double[]){ 0, ms },
                                     (double[]){ y, y }, 2 });
  aus_chart_annotate (chart, ms, NAN, NULL);
}

AusFigure *
aus_crackle_figure_new (const AusSignal *signal, AusCrackleFit fit)
{
  gsize first = (gsize) fmax ((fit.time_s - (BEFORE_MS + MARGIN_MS) / 1000) * signal->rate_hz, 0);
  g_autoptr (AusSignal) piece = aus_signal_new (
      (gsize) ((BEFORE_MS + AFTER_MS + 2 * MARGIN_MS) / 1000 * signal->rate_hz), signal->rate_hz);

  for (gsize i = 0; i < piece->n; i++)
    piece->samples[i] = signal->samples[MIN (first + i, signal->n - 1)];

  AusFilter filter = aus_filter_high_pass (2, RUMBLE_BELOW_HZ, piece->rate_hz);
  g_autoptr (AusSignal) steady = aus_filter_apply (&filter, piece);
  g_autoptr (AusSignal) smooth = aus_resample (steady, SMOOTH_RATE_HZ);
  g_autofree double *x = g_new (double, smooth->n), *y = g_new (double, smooth->n);
  double least = INFINITY, greatest = -INFINITY;
  gsize n = 0;

  for (gsize i = 0; i < smooth->n; i++) {
    x[n] = 1000 * ((double) first / signal->rate_hz + (double) i / SMOOTH_RATE_HZ - fit.time_s);
    y[n] = smooth->samples[i];
    if (x[n] < -BEFORE_MS || x[n] > AFTER_MS)
      continue;
    least = fmin (least, y[n]);
    greatest = fmax (greatest, y[n++]);
  }

  AusChart *chart = aus_chart_new ((AusAxis){ -BEFORE_MS, AFTER_MS, _ ("Time (ms)") },
                                   (AusAxis){ .hidden = TRUE });

  aus_chart_add (chart, (AusSeries){ NULL, 0, AUS_MARK_LINE, x, y, n });
  aus_chart_annotate (chart, 0, NAN, NULL);
  add_measure (chart, "IDW", 1, fit.idw_ms, greatest + 0.1 * (greatest - least));
  add_measure (chart, "2CD", 2, fit.two_cd_ms, least - 0.1 * (greatest - least));
  return aus_chart_finish (chart, _ ("Crackle"));
}

static AusLabels *
keep_near (const AusLabels *labels, double start_s, double end_s)
{
  AusLabels *near = aus_labels_new ();

  for (guint i = 0; i < labels->n && labels->items[i].start_s <= end_s; i++)
    if (labels->items[i].end_s >= start_s)
      aus_labels_add (near, &labels->items[i]);
  return near;
}

AusSoundMarks *
aus_sound_marks_new (const AusSignal *signal, const AusSignal *wide, const AusLabels *labels,
                     const AusLabels *suggestions, double start_s, double end_s)
{
  g_autoptr (AusLabels) runs = aus_sounds_choose (labels, suggestions, AUS_CRACKLE_KINDS);
  g_autoptr (AusLabels) own = keep_near (labels, start_s, end_s),
                        offered = keep_near (suggestions, start_s, end_s);
  const AusLabels *both[] = { own, offered };
  AusSoundMarks *marks = g_new (AusSoundMarks, 1);

  marks->crackles =
      aus_crackles_list (signal, wide, own, aus_sounds_are_confirmed (runs) ? NULL : offered);
  marks->pitches = g_array_new (FALSE, FALSE, sizeof (AusPitch));
  for (guint set = 0; set < G_N_ELEMENTS (both); set++) {
    for (const AusLabel *label = both[set]->items; label < both[set]->items + both[set]->n;
         label++) {
      if (label->state == AUS_LABEL_REJECTED || !(AUS_KIND_BIT (label->kind) & AUS_TONAL_KINDS))
        continue;
      aus_tone_follow (signal, label->start_s, label->end_s, marks->pitches);
      g_array_append_vals (marks->pitches, &(AusPitch){ label->end_s, { NAN, NAN } }, 1);
    }
  }
  return marks;
}

void
aus_sound_marks_free (AusSoundMarks *marks)
{
  g_array_unref (marks->crackles);
  g_array_unref (marks->pitches);
  g_free (marks);
}

/* White in a dark outline reads over any colour of the map. */
static void
stroke (cairo_t *cr)
{
  cairo_set_source_rgba (cr, 0, 0, 0, 0.6);
  cairo_set_line_width (cr, 3);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_set_line_width (cr, 1.2);
  cairo_stroke (cr);
}

void
aus_sound_marks_draw (const AusSoundMarks *marks, cairo_t *cr, const AusAxes *sonogram)
{
  cairo_save (cr);
  aus_draw_clip (cr, sonogram->area);
  for (guint tone = 0; tone < 2; tone++) {
    for (guint i = 0; i < marks->pitches->len; i++) {
      const AusPitch *pitch = &g_array_index (marks->pitches, AusPitch, i);
      if (isnan (pitch->hz[tone]))
        cairo_new_sub_path (cr);
      else
        cairo_line_to (cr, aus_axes_x (sonogram, pitch->time_s),
                       aus_axes_y (sonogram, pitch->hz[tone]));
    }
  }
  for (guint i = 0; i < marks->crackles->len; i++) {
    cairo_move_to (cr,
                   aus_axes_x (sonogram, g_array_index (marks->crackles, AusCrackle, i).fit.time_s),
                   sonogram->area.y);
    cairo_rel_line_to (cr, 0, 9);
  }
  stroke (cr);
  cairo_restore (cr);
}
