/* tests/cli/test_training.py compares the arithmetic with PyTorch's. */
#include "aus-net.h"
#include "aus-test.h"

/* The mean over the bands of each second hop's first feature, times 3, plus 1. */
static GBytes *
make_file (void)
{
  const guint32 words[] = { 0x54454e41, 2, 1, 2, 1, 1, 1, 2, 1, 4 };
  const guint32 last[] = { 1, 1, 1, 1, 1, 0 };
  const float first_weights[1 + 2 * AUS_N_FEATURES] = { 0, 1 }, last_weights[] = { 1, 3 };
  GByteArray *file = g_byte_array_new ();

  g_byte_array_append (file, (const guint8 *) words, sizeof words);
  g_byte_array_append (file, (const guint8 *) first_weights, sizeof first_weights);
  g_byte_array_append (file, (const guint8 *) last, sizeof last);
  g_byte_array_append (file, (const guint8 *) last_weights, sizeof last_weights);
  return g_byte_array_free_to_bytes (file);
}

static void
test_arithmetic (void)
{
  g_autoptr (GBytes) file = make_file ();
  g_autoptr (AusNet) net = aus_net_new (file, NULL);
  g_autofree AusHop *hops = g_new0 (AusHop, 4);
  float outputs[2], traits[2];

  hops[0].bands[5].level = AUS_N_BANDS;
  hops[2].bands[7].level = 2 * AUS_N_BANDS;
  aus_net_run (net, hops, 2, outputs, traits);
  for (guint t = 0; t < 2; t++) {
    g_assert_cmpfloat (traits[t], ==, t + 1);
    g_assert_cmpfloat (outputs[t], ==, 3 * (t + 1) + 1);
  }
}

static void
test_cut_short (void)
{
  g_autoptr (GBytes) file = make_file ();
  for (gsize size = 0; size < g_bytes_get_size (file); size++) {
    g_autoptr (GBytes) part = g_bytes_new_from_bytes (file, 0, size);
    g_autoptr (GError) error = NULL;
    g_assert_null (aus_net_new (part, &error));
    g_assert_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA);
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/net/arithmetic", test_arithmetic);
  g_test_add_func ("/net/cut-short", test_cut_short);
  return g_test_run ();
}
