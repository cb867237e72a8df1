#include "aus-inputs.h"

#include "aus-source.h"

#define WATCH_PAUSE_US 300000

G_DEFINE_QUARK (aus - input - error, aus_input_error)

static void
clear_input (gpointer data)
{
  AusInput *input = data;

  g_free (input->id);
  g_free (input->name);
}

AusInput *
aus_input_ref (const AusInput *input)
{
  return g_atomic_rc_box_acquire ((gpointer) input);
}

void
aus_input_unref (AusInput *input)
{
  g_atomic_rc_box_release_full (input, clear_input);
}

AusInput *
aus_input_new (AusInput facts)
{
  facts.name = g_utf8_make_valid (facts.name != NULL ? facts.name : facts.id, -1);
  facts.id = g_utf8_make_valid (facts.id, -1);
  return g_atomic_rc_box_dup (sizeof facts, &facts);
}

static int
compare_inputs (gconstpointer first, gconstpointer second)
{
  const AusInput *a = *(AusInput *const *) first, *b = *(AusInput *const *) second;

  if (a->is_loopback != b->is_loopback)
    return a->is_loopback - b->is_loopback;
  if (a->is_default != b->is_default)
    return b->is_default - a->is_default;
  return g_utf8_collate (a->name, b->name);
}

/* Keeps the connection in @server for the next time. */
static GPtrArray *
list_inputs (AusServer **server)
{
  GPtrArray *inputs = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_input_unref);

  if (*server == NULL)
    *server = aus_server_connect ();
  if (*server == NULL)
    aus_alsa_list_inputs (inputs);
  else if (!aus_server_list_inputs (*server, inputs))
    g_clear_pointer (server, aus_server_close);
  g_ptr_array_sort (inputs, compare_inputs);
  return inputs;
}

GPtrArray *
aus_inputs_list (void)
{
  AusServer *server = NULL;
  GPtrArray *inputs = list_inputs (&server);

  g_clear_pointer (&server, aus_server_close);
  return inputs;
}

const AusInput *
aus_inputs_lookup (const GPtrArray *inputs, const char *id)
{
  for (guint i = 0; i < inputs->len; i++) {
    const AusInput *input = inputs->pdata[i];
    if (g_strcmp0 (input->id, id) == 0)
      return input;
  }
  return NULL;
}

static gboolean
contains (const char *text, const char *part)
{
  g_autofree char *folded_text = g_utf8_casefold (text, -1);
  g_autofree char *folded_part = g_utf8_casefold (part, -1);

  return strstr (folded_text, folded_part) != NULL;
}

const AusInput *
aus_inputs_choose (const GPtrArray *inputs, const char *text, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  const AusInput *like = NULL;
  guint n_like = 0;

  if (inputs->len == 0) {
    g_set_error_literal (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_NOT_FOUND,
                         _ ("There is no sound input device. Connect the stethoscope, and check "
                            "the sound settings."));
    return NULL;
  }
  for (guint i = 0; i < inputs->len; i++) {
    const AusInput *input = inputs->pdata[i];

    if (text == NULL ? input->is_default
                     : g_str_equal (input->id, text) || g_str_equal (input->name, text))
      return input;
    if (text != NULL && (contains (input->id, text) || contains (input->name, text))) {
      like = input;
      n_like++;
    }
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", input->id);
  }
  if (text == NULL)
    return inputs->pdata[0];
  if (n_like == 1)
    return like;
  g_set_error (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_NOT_FOUND,
               n_like == 0 ? _ ("There is no input device “%s”. These are connected: %s")
                           : _ ("“%s” fits more than one input device. These are connected: %s"),
               text, names->str);
  return NULL;
}

/* Watching */

struct _AusInputWatch {
  GMainContext *context;
  AusInputsFunc func;
  gpointer data;
  int closed;
};

typedef struct {
  AusInputWatch *watch;
  GPtrArray *inputs;
} News;

static void
clear_watch (gpointer watch)
{
  g_main_context_unref (((AusInputWatch *) watch)->context);
}

static void
news_free (gpointer data)
{
  News *news = data;

  g_atomic_rc_box_release_full (news->watch, clear_watch);
  g_ptr_array_unref (news->inputs);
  g_free (news);
}

static gboolean
deliver (gpointer data)
{
  const News *news = data;

  if (!g_atomic_int_get (&news->watch->closed))
    news->watch->func (news->inputs, news->watch->data);
  return G_SOURCE_REMOVE;
}

static void
announce (AusInputWatch *watch, GPtrArray *inputs)
{
  g_autoptr (GSource) source = g_idle_source_new ();
  News *news = g_new (News, 1);

  *news = (News){ g_atomic_rc_box_acquire (watch), g_ptr_array_ref (inputs) };
  g_source_set_priority (source, G_PRIORITY_DEFAULT);
  g_source_set_callback (source, deliver, news, news_free);
  g_source_attach (source, watch->context);
}

static gboolean
same_inputs (const GPtrArray *a, const GPtrArray *b)
{
  for (guint i = 0; i < a->len; i++)
    if (aus_inputs_lookup (b, ((const AusInput *) a->pdata[i])->id) == NULL)
      return FALSE;
  return a->len == b->len;
}

static gpointer
run_watch (gpointer data)
{
  AusInputWatch *watch = data;
  g_autoptr (GPtrArray) known = NULL;

  AusServer *server = NULL;

  for (; !g_atomic_int_get (&watch->closed); g_usleep (WATCH_PAUSE_US)) {
    g_autoptr (GPtrArray) before = known;

    known = list_inputs (&server);
    if (before == NULL || !same_inputs (before, known))
      announce (watch, known);
  }
  g_clear_pointer (&server, aus_server_close);
  g_atomic_rc_box_release_full (watch, clear_watch);
  return NULL;
}

AusInputWatch *
aus_input_watch_new (AusInputsFunc func, gpointer data)
{
  AusInputWatch *watch = g_atomic_rc_box_new (AusInputWatch);

  *watch = (AusInputWatch){ g_main_context_ref_thread_default (), func, data };
  g_thread_unref (g_thread_new ("inputs", run_watch, g_atomic_rc_box_acquire (watch)));
  return watch;
}

void
aus_input_watch_close (AusInputWatch *watch)
{
  g_atomic_int_set (&watch->closed, TRUE);
  g_atomic_rc_box_release_full (watch, clear_watch);
}
