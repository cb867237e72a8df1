#include "aus-net.h"

#include "aus-cpu.h"

#define MAGIC 0x54454e41 /* "ANET" */
#define FORMAT_VERSION 2
#define MAX_COUNT 256 /* of anything: members, layers, outputs, taps */

/* So many places and outputs are summed together. */
#define PLACES 12
#define LANES 16

enum {
  FLAG_RELU = 1,
  FLAG_RESIDUAL = 2,
  FLAG_POOL = 4,
  FLAG_FLATTEN = 8
};

typedef struct {
  guint bands, width;
} Shape;

typedef struct {
  Shape given, in, out; /* @in is @given after any pooling */
  guint kernel, dilation, time_stride, band_stride, flags;
  guint span;     /* the inputs of one tap in time, which lie side by side */
  guint lanes;    /* out.width, rounded up */
  float *weights; /* a row of biases, then [kernel][span], each row of @lanes */
} Layer;

struct _AusNet {
  guint n_members, n_layers;
  Layer *layers; /* [member][layer] */
};

typedef struct {
  const guint8 *at;
  gsize n_words;
} Reader;

/* Gives 0 past the end. */
static guint32
read_word (Reader *reader)
{
  guint32 word = 0;
  if (reader->n_words > 0) {
    memcpy (&word, reader->at, sizeof word);
    reader->at += sizeof word;
    reader->n_words--;
  }
  return GUINT32_FROM_LE (word);
}

static gboolean
read_count (Reader *reader, guint *count)
{
  *count = read_word (reader);
  return *count >= 1 && *count <= MAX_COUNT;
}

static gboolean
read_layer (Reader *reader, Shape given, Layer *layer)
{
  if (!read_count (reader, &layer->out.width) || !read_count (reader, &layer->kernel) ||
      !read_count (reader, &layer->dilation) || !read_count (reader, &layer->time_stride) ||
      !read_count (reader, &layer->band_stride))
    return FALSE;
  layer->flags = read_word (reader);
  layer->given = layer->in = given;
  if (layer->flags & (FLAG_POOL | FLAG_FLATTEN))
    layer->in = (Shape){ 1, given.width * (layer->flags & FLAG_POOL ? 2 : given.bands) };
  layer->out.bands = layer->in.bands / layer->band_stride;
  layer->span = (layer->in.bands > 1 ? 3 : 1) * layer->in.width;

  gsize n_rows = 1 + (gsize) layer->kernel * layer->span;
  if (layer->kernel % 2 == 0 || layer->in.bands % layer->band_stride != 0 ||
      reader->n_words / layer->out.width < n_rows ||
      ((layer->flags & FLAG_RESIDUAL) &&
       (layer->time_stride > 1 || memcmp (&given, &layer->out, sizeof given) != 0)))
    return FALSE;

  layer->lanes = (layer->out.width + LANES - 1) / LANES * LANES;
  layer->weights = g_aligned_alloc0 (n_rows * layer->lanes, sizeof (float), LANES * sizeof (float));
  for (gsize row = 0; row < n_rows; row++)
    for (guint o = 0; o < layer->out.width; o++) {
      guint32 word = read_word (reader);
      memcpy (&layer->weights[row * layer->lanes + o], &word, sizeof word);
    }
  return TRUE;
}

static gboolean
read_net (Reader *reader, AusNet *net)
{
  if (read_word (reader) != MAGIC || read_word (reader) != FORMAT_VERSION ||
      !read_count (reader, &net->n_members) || !read_count (reader, &net->n_layers))
    return FALSE;

  Layer *layer = net->layers = g_new0 (Layer, (gsize) net->n_members * net->n_layers);
  for (guint m = 0; m < net->n_members; m++) {
    Shape shape = { AUS_N_BANDS, AUS_N_FEATURES };
    guint hops = 1;

    for (guint depth = 0; depth < net->n_layers; depth++, layer++) {
      if (!read_layer (reader, shape, layer) || (hops *= layer->time_stride) > AUS_HOPS_A_FRAME)
        return FALSE;
      shape = layer->out;
    }
    if (hops != AUS_HOPS_A_FRAME || layer[-1].given.bands != 1 || layer[-1].time_stride != 1 ||
        shape.width != aus_net_get_n_outputs (net) ||
        layer[-1].given.width != net->layers[net->n_layers - 1].given.width)
      return FALSE;
  }
  return reader->n_words == 0;
}

AusNet *
aus_net_new (GBytes *bytes, GError **error)
{
  g_autoptr (AusNet) net = g_new0 (AusNet, 1);
  Reader reader = { g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes) / sizeof (guint32) };
  if (!read_net (&reader, net)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                         _ ("The model file is damaged"));
    return NULL;
  }
  return g_steal_pointer (&net);
}

void
aus_net_free (AusNet *net)
{
  for (guint i = 0; net->layers && i < net->n_members * net->n_layers; i++)
    g_aligned_free (net->layers[i].weights);
  g_free (net->layers);
  g_free (net);
}

guint
aus_net_get_n_outputs (const AusNet *net)
{
  return net->layers[net->n_layers - 1].out.width;
}

guint
aus_net_get_n_traits (const AusNet *net)
{
  return net->n_members * net->layers[net->n_layers - 1].given.width;
}

/* Sums LANES outputs, whose weights start at @w, at the places whose first inputs are @x. One tap
 * lies @step after the last. */
typedef void Multiply (const Layer *layer, const float *w, const float *const x[PLACES], gsize step,
                       float sums[PLACES][LANES]);

/* With @rows × @columns vectors of @n floats, which must fit in the processor's registers. */
#define DEFINE_MULTIPLY(name, target, n, rows, columns)                                            \
  target static void name (const Layer *layer, const float *weights, const float *const x[PLACES], \
                           gsize step, float sums[PLACES][LANES])                                  \
  {                                                                                                \
    typedef float Vector __attribute__ ((vector_size (n * sizeof (float)), may_alias));            \
    for (guint place = 0; place < PLACES; place += rows)                                           \
      for (guint lane = 0; lane < LANES; lane += n * columns) {                                    \
        const float *w = weights + lane;                                                           \
        Vector sum[rows * columns];                                                                \
        _Pragma ("GCC unroll 12") for (guint i = 0; i < rows * columns; i++) sum[i] =              \
            ((const Vector *) w)[i % columns];                                                     \
        for (gsize tap = 0; tap < layer->kernel; tap++)                                            \
          for (gsize k = tap * step, end = k + layer->span; k < end; k++) {                        \
            w += layer->lanes;                                                                     \
            _Pragma ("GCC unroll 12") for (guint i = 0; i < rows * columns; i++) sum[i] +=         \
                x[place + i / columns][k] * ((const Vector *) w)[i % columns];                     \
          }                                                                                        \
        _Pragma ("GCC unroll 12") for (guint i = 0; i < rows * columns; i++)                       \
            memcpy (&sums[place + i / columns][lane + i % columns * n], &sum[i], sizeof (Vector)); \
      }                                                                                            \
  }
DEFINE_MULTIPLY (multiply_portable, , 4, 3, 4)
DEFINE_MULTIPLY (multiply_avx2, AUS_TARGET_AVX2, 8, 6, 2)
DEFINE_MULTIPLY (multiply_avx512, AUS_TARGET_AVX512, 16, 12, 1)

static void
pool (Shape shape, const float *restrict in, float *restrict out)
{
  float *means = out, *maxima = out + shape.width;

  memcpy (maxima, in, shape.width * sizeof (float));
  for (guint b = 0; b < shape.bands; b++, in += shape.width)
    for (guint i = 0; i < shape.width; i++) {
      means[i] += in[i] / (float) shape.bands;
      maxima[i] = MAX (maxima[i], in[i]);
    }
}

/* The input with zeros around it, in rows of @length. */
static float *
pad (const Layer *layer, const float *in, gsize n, gsize *length)
{
  gsize edge = layer->in.bands > 1 ? layer->in.width : 0;
  gsize reach = (gsize) layer->kernel / 2 * layer->dilation;
  gsize given = (gsize) layer->given.bands * layer->given.width;

  *length = (gsize) layer->in.bands * layer->in.width + 2 * edge;
  float *padded = g_new0 (float, (n + 2 * reach) * *length);
  for (gsize t = 0; t < n; t++)
    if (layer->flags & FLAG_POOL)
      pool (layer->given, in + t * given, padded + (reach + t) * *length);
    else
      memcpy (padded + (reach + t) * *length + edge, in + t * given, given * sizeof (float));
  return padded;
}

static float *
run_layer (const Layer *layer, const float *in, gsize n, Multiply *multiply)
{
  gsize length, width = layer->out.width, n_places = n / layer->time_stride * layer->out.bands;
  g_autofree float *padded = pad (layer, in, n, &length);
  float *out = g_new (float, n_places *width), sums[PLACES][LANES];
  float least = layer->flags & FLAG_RELU ? 0 : -G_MAXFLOAT;
  const float *x[PLACES], *row = padded;

  for (gsize first = 0, band = 0; first < n_places; first += PLACES) {
    gsize n_here = MIN (PLACES, n_places - first);

    for (gsize p = 0; p < PLACES; p++) {
      x[p] = p < n_here ? row + band * layer->band_stride * layer->in.width : padded;
      if (p < n_here && ++band == layer->out.bands) {
        band = 0;
        row += layer->time_stride * length;
      }
    }
    for (gsize lane = 0; lane < width; lane += LANES) {
      multiply (layer, layer->weights + lane, x, layer->dilation * length, sums);
      for (gsize p = 0; p < n_here; p++)
        for (gsize o = 0; o < MIN (LANES, width - lane); o++)
          out[(first + p) * width + lane + o] = MAX (sums[p][o], least);
    }
  }
  for (gsize i = 0; (layer->flags & FLAG_RESIDUAL) && i < n_places * width; i++)
    out[i] += in[i];
  return out;
}

void
aus_net_run (const AusNet *net, const AusHop *hops, gsize n_frames, float *outputs, float *traits)
{
  static Multiply *const versions[] = { multiply_portable, multiply_avx2, multiply_avx512 };
  Multiply *multiply = versions[aus_cpu_get_level ()];
  gsize n_results = n_frames * aus_net_get_n_outputs (net);
  const Layer *layer = net->layers;

  for (guint m = 0; n_frames > 0 && m < net->n_members; m++) {
    g_autofree float *values = NULL;
    gsize n = n_frames * AUS_HOPS_A_FRAME;

    for (guint depth = 0; depth < net->n_layers; depth++, layer++) {
      g_autofree float *before = values;
      const float *in = depth == 0 ? (const float *) hops : before;

      for (gsize t = 0; traits != NULL && depth == net->n_layers - 1 && t < n_frames; t++)
        memcpy (traits + (t * net->n_members + m) * layer->given.width, in + t * layer->given.width,
                layer->given.width * sizeof (float));
      values = run_layer (layer, in, n, multiply);
      n /= layer->time_stride;
    }
    for (gsize i = 0; values != NULL && i < n_results; i++)
      outputs[i] = (m > 0 ? outputs[i] : 0) + values[i] / (float) net->n_members;
  }
}
