#include "aus-recording.h"
#include "aus-source.h"

#include <alsa/asoundlib.h>

#define BUFFER_US (2 * G_USEC_PER_SEC)
#define USUAL_RATE_HZ 48000

/* ALSA would print what is reported as an error here. */
static void
keep_quiet (const char *file, int line, const char *function, int code, const char *format,
            va_list arguments)
{
}

/* The devices themselves, and none of the converters that ALSA stacks on them. */
void
aus_alsa_list_inputs (GPtrArray *inputs)
{
  void **hints = NULL;

  snd_lib_error_set_local (keep_quiet);
  if (snd_device_name_hint (-1, "pcm", &hints) < 0)
    return;
  for (void **hint = hints; *hint != NULL; hint++) {
    g_autofree char *id = snd_device_name_get_hint (*hint, "NAME");
    g_autofree char *name = snd_device_name_get_hint (*hint, "DESC");
    g_autofree char *direction = snd_device_name_get_hint (*hint, "IOID");

    if (id != NULL && g_str_has_prefix (id, "hw") && g_strcmp0 (direction, "Output") != 0)
      g_ptr_array_add (inputs, aus_input_new ((AusInput){
                                   id, name != NULL ? g_strdelimit (name, "\n", '\0') : NULL }));
  }
  snd_device_name_free_hint (hints);
}

typedef struct {
  AusInputSource source;
  snd_pcm_t *pcm;
  guint sample_size;
} Device;

static gboolean
read_device (AusInputSource *source, GByteArray *samples)
{
  Device *self = (Device *) source;
  guint8 block[16384];
  snd_pcm_sframes_t n_frames;

  snd_pcm_wait (self->pcm, AUS_SOURCE_WAIT_MS);
  while ((n_frames = snd_pcm_readi (self->pcm, block,
                                    sizeof block / self->sample_size / source->format.n_channels)) >
         0) {
    for (gsize i = 0; i < (gsize) n_frames * source->format.n_channels; i++) {
      guint32 bits = 0;

      memcpy ((guint8 *) &bits + sizeof bits - self->sample_size, block + i * self->sample_size,
              self->sample_size);

      float sample = (float) (gint32) GUINT32_FROM_LE (bits) / 0x1p31F;
      g_byte_array_append (samples, (const guint8 *) &sample, sizeof sample);
    }
  }
  /* The clock tells of what an overrun has lost. */
  return n_frames == 0 || n_frames == -EAGAIN ||
         (snd_pcm_recover (self->pcm, (int) n_frames, TRUE) == 0 && snd_pcm_start (self->pcm) == 0);
}

static void
close_device (AusInputSource *source)
{
  g_clear_pointer (&((Device *) source)->pcm, snd_pcm_close);
  g_free (source);
}

/* The deepest samples, the most channels and a usual rate. Returns ALSA's code. */
static int
configure (Device *self, snd_pcm_hw_params_t *wanted)
{
  static const snd_pcm_format_t formats[] = { SND_PCM_FORMAT_S32_LE, SND_PCM_FORMAT_S24_3LE,
                                              SND_PCM_FORMAT_S16_LE };
  AusWavFormat *format = &self->source.format;
  guint buffer_us = BUFFER_US, period_us = AUS_SOURCE_PERIOD_US, chosen = 0;
  int code = snd_pcm_hw_params_any (self->pcm, wanted);

  while (chosen + 1 < G_N_ELEMENTS (formats) &&
         snd_pcm_hw_params_test_format (self->pcm, wanted, formats[chosen]) < 0)
    chosen++;
  self->sample_size = 4 - chosen;
  *format = (AusWavFormat){ USUAL_RATE_HZ, AUS_MAX_CHANNELS,
                            self->sample_size == 2 ? AUS_WAV_16_BIT : AUS_WAV_24_BIT };
  code = code < 0 ? code
                  : snd_pcm_hw_params_set_access (self->pcm, wanted, SND_PCM_ACCESS_RW_INTERLEAVED);
  code = code < 0 ? code : snd_pcm_hw_params_set_format (self->pcm, wanted, formats[chosen]);
  code = code < 0 ? code
                  : snd_pcm_hw_params_set_channels_near (self->pcm, wanted, &format->n_channels);
  code =
      code < 0 ? code : snd_pcm_hw_params_set_rate_near (self->pcm, wanted, &format->rate_hz, NULL);
  code = code < 0 ? code
                  : snd_pcm_hw_params_set_period_time_near (self->pcm, wanted, &period_us, NULL);
  code = code < 0 ? code
                  : snd_pcm_hw_params_set_buffer_time_near (self->pcm, wanted, &buffer_us, NULL);
  code = code < 0 ? code : snd_pcm_hw_params (self->pcm, wanted);
  return code < 0 ? code : snd_pcm_start (self->pcm);
}

AusInputSource *
aus_source_open_alsa (const char *id, GError **error)
{
  g_autofree snd_pcm_hw_params_t *wanted = g_malloc0 (snd_pcm_hw_params_sizeof ());
  Device *self = g_new (Device, 1);

  *self = (Device){ { .read = read_device, close_device } };
  snd_lib_error_set_local (keep_quiet);

  int code = snd_pcm_open (&self->pcm, id, SND_PCM_STREAM_CAPTURE, SND_PCM_NONBLOCK);
  if (code == 0 && (code = configure (self, wanted)) == 0)
    return &self->source;
  g_set_error_literal (error, AUS_INPUT_ERROR,
                       code == -EBUSY ? AUS_INPUT_ERROR_BUSY : AUS_INPUT_ERROR_FAILED,
                       snd_strerror (code));
  close_device (&self->source);
  return NULL;
}
