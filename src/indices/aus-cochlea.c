#include "aus-cochlea.h"

#include "aus-cpu.h"

#define CHANNELS AUS_COCHLEA_CHANNELS
#define WIDTH (CHANNELS + 16) /* with channel −1, in whole vectors */
#define SECTIONS 4
#define STEPS (2 * AUS_COCHLEA_FRAME)
#define INTEGRATION_S 0.008
/* A resonance, and a low-pass just above it for the steep high side: together Q is about 8 at
 * −3 dB and 3 at −10 dB. */
#define RESONANCE_Q 8.0
#define LOW_PASS_ORDER 6
#define LOW_PASS_CORNER 1.1
/* Far below hearing, it keeps silence from decaying into subnormal numbers, which are slow. */
#define HUM 1e-9f

/* One section of every channel, side by side. */
typedef struct {
  float b0[WIDTH], b1[WIDTH], b2[WIDTH], a1[WIDTH], a2[WIDTH], z0[WIDTH], z1[WIDTH];
} Sections;

struct _AusCochlea {
  Sections sections[SECTIONS];
  float level[CHANNELS];
  float leak;
  AusCpuLevel cpu;
};

double
aus_cochlea_get_centre_hz (int channel)
{
  return 55 * exp2 ((channel - 31.0) / AUS_COCHLEA_CHANNELS_AN_OCTAVE);
}

AusFilter
aus_cochlea_get_filter (int channel)
{
  double centre_hz = aus_cochlea_get_centre_hz (channel), half = 0.5 / RESONANCE_Q;
  double middle = hypot (1, half);
  AusFilter filter = aus_filter_band_pass (1, centre_hz * (middle - half),
                                           centre_hz * (middle + half), AUS_COCHLEA_FILTER_RATE_HZ);
  AusFilter low_pass =
      aus_filter_low_pass (LOW_PASS_ORDER, LOW_PASS_CORNER * centre_hz, AUS_COCHLEA_FILTER_RATE_HZ);

  for (guint k = 0; k < low_pass.n; k++)
    filter.sections[filter.n++] = low_pass.sections[k];
  return filter;
}

AusCochlea *
aus_cochlea_new (void)
{
  AusCochlea *cochlea = g_new0 (AusCochlea, 1);

  cochlea->leak = 1 - exp (-1 / (INTEGRATION_S * AUS_COCHLEA_FILTER_RATE_HZ));
  cochlea->cpu = aus_cpu_get_level ();
  for (int c = 0; c <= CHANNELS; c++) {
    AusFilter filter = aus_cochlea_get_filter (c - 1);

    for (guint k = 0; k < SECTIONS; k++) {
      Sections *s = &cochlea->sections[k];

      s->b0[c] = filter.sections[k].b0;
      s->b1[c] = filter.sections[k].b1;
      s->b2[c] = filter.sections[k].b2;
      s->a1[c] = filter.sections[k].a1;
      s->a2[c] = filter.sections[k].a2;
    }
  }
  return cochlea;
}

/* A few channels at a time go through the whole frame, so that their state stays in registers. */
#define DEFINE_FILTER_FRAME(name, target, bytes)                                                   \
  target static void name (Sections *restrict s, const float *restrict inputs,                     \
                           float outputs[restrict STEPS][WIDTH])                                   \
  {                                                                                                \
    AUS_VECTOR_TYPE (Floats, float, bytes);                                                        \
    for (gsize c = 0; c < WIDTH; c += (bytes) / sizeof (float)) {                                  \
      Floats z0[SECTIONS], z1[SECTIONS];                                                           \
      for (guint k = 0; k < SECTIONS; k++) {                                                       \
        z0[k] = AT (z0);                                                                           \
        z1[k] = AT (z1);                                                                           \
      }                                                                                            \
      for (gsize i = 0; i < STEPS; i++) {                                                          \
        Floats in = inputs[i] - (Floats){ 0 };                                                     \
        _Pragma ("GCC unroll 4") for (guint k = 0; k < SECTIONS; k++)                              \
        {                                                                                          \
          Floats out = AT (b0) * in + z0[k];                                                       \
          z0[k] = AT (b1) * in + z1[k] - AT (a1) * out;                                            \
          z1[k] = AT (b2) * in - AT (a2) * out;                                                    \
          in = out;                                                                                \
        }                                                                                          \
        *(Floats *) &outputs[i][c] = in;                                                           \
      }                                                                                            \
      for (guint k = 0; k < SECTIONS; k++) {                                                       \
        AT (z0) = z0[k];                                                                           \
        AT (z1) = z1[k];                                                                           \
      }                                                                                            \
    }                                                                                              \
  }
#define AT(field) (*(Floats *) &s[k].field[c])
AUS_DEFINE_VECTOR_KERNEL (filter_frame, DEFINE_FILTER_FRAME);

AUS_KERNEL_BODY
integrate_body (const float outputs[restrict STEPS][WIDTH], float leak, float *restrict levels)
{
  for (gsize i = 0; i < STEPS; i++)
    for (gsize c = 0; c < CHANNELS; c++) {
      float difference = outputs[i][c + 1] - outputs[i][c];

      levels[c] += leak * ((difference + fabsf (difference)) / 2 - levels[c]);
    }
}

AUS_DEFINE_KERNEL (integrate,
                   (const float outputs[restrict STEPS][WIDTH], float leak, float *restrict levels),
                   (outputs, leak, levels));

void
aus_cochlea_step (AusCochlea *cochlea, const float *samples, float frame[AUS_COCHLEA_CHANNELS])
{
  float inputs[STEPS] = { 0 };
  _Alignas(64) float outputs[STEPS][WIDTH];

  /* Zeros between the samples double the rate; each channel's low-pass removes the images. */
  for (gsize i = 0; i < AUS_COCHLEA_FRAME; i++)
    inputs[2 * i] = 2 * samples[i];
  inputs[0] += HUM;
  filter_frame[cochlea->cpu](cochlea->sections, inputs, outputs);
  integrate[cochlea->cpu](outputs, cochlea->leak, cochlea->level);
  memcpy (frame, cochlea->level, sizeof cochlea->level);
}
