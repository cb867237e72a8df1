#include "aus-plot.h"
#include "aus-synth.h"
#include "aus-timeline.h"

#define WIDTH 640
#define HEIGHT 400
#define WHOLE ((AusRect){ 0, 0, WIDTH, HEIGHT })

static cairo_t *
make_canvas (void)
{
  g_autoptr (cairo_surface_t) image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  return cairo_create (image);
}

static guint32
get_pixel (cairo_t *cr, double x, double y)
{
  cairo_surface_flush (cairo_get_target (cr));
  return (
      (guint32 *) cairo_image_surface_get_data (cairo_get_target (cr)))[(int) y * WIDTH + (int) x];
}

/* 500 Hz at a tenth of full scale in the second half, over faint noise. */
static AusSignal *
make_tone (double duration_s)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  AusSignal *signal = aus_signal_new ((gsize) (duration_s * 4000), 4000);

  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = g_rand_double_range (random, -1e-4, 1e-4) +
                         (i >= signal->n / 2 ? 0.1 * sin (2 * G_PI * 500 * i / 4000) : 0);
  return signal;
}

static void
test_pyramid (void)
{
  g_autoptr (AusSignal) signal = make_tone (20.01);
  g_autoptr (AusWaveform) waveform = aus_waveform_new (signal, 2);
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint trial = 0; trial < 200; trial++) {
    int from = g_rand_int_range (random, 0, (int) signal->n);
    int to = g_rand_int_range (random, from,
                               trial % 2 ? (int) signal->n : MIN (from + 40, (int) signal->n));
    double least, greatest, low = 1, high = -1;

    for (int i = from; i <= to; i++) {
      low = fmin (low, signal->samples[i]);
      high = fmax (high, signal->samples[i]);
    }
    g_assert_true (
        aus_waveform_get_range (waveform, from / 4000.0, to / 4000.0, &least, &greatest));
    g_assert_cmpfloat (least, ==, 2 * low);
    g_assert_cmpfloat (greatest, ==, 2 * high);
  }
}

static void
test_click_flattens_nothing (void)
{
  g_autoptr (AusSignal) signal = make_tone (15);

  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = i == 9000 ? 1 : signal->samples[i] / 10;

  g_autoptr (AusWaveform) waveform = aus_waveform_new (signal, 1);
  g_autoptr (AusSonogram) sonogram = aus_sonogram_new_spectrogram (signal, 64, NULL, NULL);
  g_assert_cmpfloat (aus_waveform_get_reach (waveform), <, 0.02);
  g_assert_cmpfloat_with_epsilon (aus_sonogram_get_top_db (sonogram), -40, 5);
}

static void
test_sonogram (gconstpointer scalogram)
{
  g_autoptr (AusSignal) signal = make_tone (120);
  g_autoptr (AusSonogram) sonogram = scalogram != NULL
                                         ? aus_sonogram_new_scalogram (signal, NULL, NULL)
                                         : aus_sonogram_new_spectrogram (signal, 64, NULL, NULL);
  AusTimeline timeline = { .sonogram = sonogram, .start_s = 58, .end_s = 62 };
  AusTimelineLayout layout = aus_timeline_lay_out (&timeline, aus_theme_get_light (), WHOLE);
  const AusAxes *axes = &layout.sonogram;
  g_autoptr (cairo_t) cr = make_canvas ();

  g_assert_false (aus_sonogram_draw (sonogram, cr, axes, 1, FALSE));
  g_assert_true (aus_sonogram_prepare (sonogram, 58, 62, (int) axes->area.width, NULL, NULL));
  g_assert_true (aus_sonogram_draw (sonogram, cr, axes, 1, FALSE));
  g_assert_cmpfloat_with_epsilon (aus_sonogram_get_level (sonogram, 61, 500), -20, 1);
  g_assert_cmpfloat (aus_sonogram_get_level (sonogram, 59, 500), <, -80);

  /* The colour map's red rises with the level. */
  g_assert_cmpuint (get_pixel (cr, aus_axes_x (axes, 60.1), aus_axes_y (axes, 500)) >> 16 & 255, >,
                    240);
  g_assert_cmpuint (get_pixel (cr, aus_axes_x (axes, 59.9), aus_axes_y (axes, 500)) >> 16 & 255, <,
                    20);
  g_assert_cmpuint (get_pixel (cr, aus_axes_x (axes, 61), aus_axes_y (axes, 1300)) >> 16 & 255, <,
                    20);
}

static void
test_lanes (void)
{
  const AusLabel items[] = {
    { 1, 3, AUS_LABEL_INSPIRATION },  { 1, 3, AUS_LABEL_WHEEZE },
    { 2, 4, AUS_LABEL_FINE_CRACKLE }, { 5, 6, AUS_LABEL_WHEEZE, AUS_LABEL_REJECTED },
    { 20, 21, AUS_LABEL_EXPIRATION },
  };
  g_autoptr (AusLabels) labels = aus_labels_new ();
  AusAxes axes = { { 0, 10 }, .area = { 0, 0, 1000, 90 } };

  aus_labels_add_many (labels, items, G_N_ELEMENTS (items));

  g_autoptr (GArray) boxes = aus_lanes_place (labels, &axes);
  g_assert_cmpuint (boxes->len, ==, 3);
  g_assert_cmpint (aus_lanes_pick (boxes, 250, 15, 0)->label->kind, ==, AUS_LABEL_INSPIRATION);
  g_assert_cmpint (aus_lanes_pick (boxes, 250, 37, 0)->label->kind, ==, AUS_LABEL_WHEEZE);
  g_assert_cmpint (aus_lanes_pick (boxes, 250, 53, 0)->label->kind, ==, AUS_LABEL_FINE_CRACKLE);
  g_assert_null (aus_lanes_pick (boxes, 550, 45, 5));
}

static guint
count_read_outs (AusFigure *figure)
{
  g_autoptr (cairo_t) cr = make_canvas ();
  guint n = 0;

  aus_figure_draw (figure, cr, aus_theme_get_dark (), WHOLE);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  for (int y = HEIGHT / 10; y < HEIGHT; y += HEIGHT / 10) {
    g_autofree char *text = aus_figure_read_out (figure, WIDTH / 2.0, y);
    n += text != NULL;
  }
  return n;
}

static void
test_every_plot (void)
{
  AusSynth synth = aus_synth_healthy (3);

  synth.duration_s = 6;

  g_autoptr (AusLabels) truth = NULL;
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, &truth);
  g_autoptr (AusSignal) silence = aus_signal_new (12000, 4000);
  g_autoptr (AusChannel) channel = aus_channel_new (signal, truth, NULL, NULL);
  g_autoptr (AusChannel) silent = aus_channel_new (silence, NULL, NULL, NULL);

  for (AusPlot plot = 0; plot < AUS_N_PLOTS; plot++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (AusFigure) figure = aus_plot_new (plot, channel, NULL, &error);
    g_autoptr (AusFigure) reason = aus_plot_new_or_reason (plot, silent, NULL, &error);

    g_test_message ("%s", aus_plot_get_key (plot));
    g_assert_no_error (error);
    g_assert_cmpuint (count_read_outs (figure), >, 0);
    g_assert_cmpuint (count_read_outs (reason), ==, 0);
  }
}

static void
test_tiny_signals (void)
{
  for (gsize n = 1; n < 200; n *= 7) {
    g_autoptr (AusSignal) signal = aus_signal_new (n, 1000);
    g_autoptr (AusSignal) analysis = aus_signal_new (n, AUS_ANALYSIS_RATE_HZ);
    g_autoptr (AusChannel) channel = aus_channel_new (analysis, NULL, NULL, NULL);
    g_autoptr (AusFigure) figure =
        aus_timeline_figure_new_for_signal (signal, channel, NULL, NULL, "");

    g_assert_cmpuint (count_read_outs (figure), >, 0);
  }
}

/* Faint hiss, and for a tenth of the time a tone. */
static AusSonogramFit
fit_tone (double hz)
{
  g_autoptr (AusSignal) signal = aus_signal_new (80000, 8000);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = g_rand_double_range (random, -1e-3, 1e-3) +
                         (i < 8000) * 0.03 * sin (2 * G_PI * hz * i / 8000);

  g_autoptr (AusSonogram) sonogram = aus_sonogram_new_spectrogram (signal, 64, NULL, NULL);

  return aus_sonogram_get_fit (sonogram);
}

static void
test_fit (void)
{
  g_assert_cmpfloat (fit_tone (400).top_hz, ==, 1000);
  g_assert_cmpfloat (fit_tone (1700).top_hz, ==, 2000);
  g_assert_cmpfloat (fit_tone (2500).top_hz, ==, 3000);
  /* The hiss is at −84 dBFS in each band. */
  g_assert_cmpfloat_with_epsilon (fit_tone (400).top_db - fit_tone (400).range_db, -87, 4);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/waveform/pyramid-equals-samples", test_pyramid);
  g_test_add_func ("/timeline/click-flattens-nothing", test_click_flattens_nothing);
  g_test_add_data_func ("/sonogram/spectrogram", NULL, test_sonogram);
  g_test_add_data_func ("/sonogram/scalogram", "", test_sonogram);
  g_test_add_func ("/lanes/overlaps-share-a-lane", test_lanes);
  g_test_add_func ("/plots/each-reads-out-or-says-why-not", test_every_plot);
  g_test_add_func ("/timeline/tiny-signals", test_tiny_signals);
  g_test_add_func ("/plot/fit", test_fit);
  return g_test_run ();
}
