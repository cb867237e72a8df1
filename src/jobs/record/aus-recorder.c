#include "aus-recorder.h"

#include "aus-capture.h"
#include "aus-contact.h"
#include "aus-headphones.h"

struct _AusRecorder {
  char *library_path;
  GAsyncQueue *orders;
  GMainContext *context;
  AusRecorderFunc func;
  gpointer data;
  gboolean closed; /* read and written in the context alone */

  GMutex lock;
  AusRecorderView view;
};

typedef enum {
  ORDER_INPUT,
  ORDER_CHANNEL,
  ORDER_MOVE,
  ORDER_START,
  ORDER_STOP,
  ORDER_DISCARD,
  ORDER_CLOSE,
} OrderKind;

typedef struct {
  OrderKind kind;
  AusInput *input;
  guint channel;
  gboolean monitoring;
  AusTakePlan plan; /* owns its text */
} Order;

/* What only the thread touches. */
typedef struct {
  AusRecorder *recorder;
  AusLibrary *library;
  AusCapture *capture;
  AusScope *scope;
  AusHeadphones *headphones;
  AusTakeWriter *writer;
  AusMeter meter;
  AusContact contact;
  guint channel;
  gboolean monitoring;
} Desk;

typedef struct {
  AusRecorder *recorder;
  AusRecorderEvent event;
} Letter;

static void
order_free (Order *order)
{
  g_clear_pointer (&order->input, aus_input_unref);
  g_free ((char *) order->plan.stethoscope);
  g_free ((char *) order->plan.filter_mode);
  g_free (order);
}

static void
clear_recorder (gpointer data)
{
  AusRecorder *self = data;

  g_free (self->library_path);
  g_async_queue_unref (self->orders);
  g_main_context_unref (self->context);
  g_mutex_clear (&self->lock);
}

static void
letter_free (gpointer data)
{
  Letter *letter = data;

  g_atomic_rc_box_release_full (letter->recorder, clear_recorder);
  g_clear_pointer (&letter->event.outcome, aus_take_outcome_free);
  g_clear_error (&letter->event.error);
  g_free (letter);
}

static gboolean
deliver (gpointer data)
{
  const Letter *letter = data;

  if (!letter->recorder->closed)
    letter->recorder->func (&letter->event, letter->recorder->data);
  return G_SOURCE_REMOVE;
}

/* Takes the members of @event. */
static void
tell (const Desk *desk, AusRecorderEvent event)
{
  g_autoptr (GSource) source = g_idle_source_new ();
  Letter *letter = g_new (Letter, 1);

  *letter = (Letter){ g_atomic_rc_box_acquire (desk->recorder), event };
  g_source_set_priority (source, G_PRIORITY_DEFAULT);
  g_source_set_callback (source, deliver, letter, letter_free);
  g_source_attach (source, desk->recorder->context);
}

static void
publish (const Desk *desk)
{
  AusRecorderView *view = &desk->recorder->view;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&desk->recorder->lock);

  view->meter = desk->meter;
  view->seconds = desk->writer != NULL ? aus_take_writer_get_seconds (desk->writer) : 0;
  if (desk->scope != NULL)
    view->picture = *aus_scope_get_picture (desk->scope);
  else
    view->picture.n = 0;
}

/* @cause, which may be NULL, is what cut the take short. */
static void
end_take (Desk *desk, gboolean keep, const GError *cause)
{
  AusRecorderEvent event = { AUS_RECORDER_TAKE_ENDED };

  if (desk->writer == NULL)
    return;
  if (keep)
    event.outcome = aus_take_writer_finish (desk->writer, &event.error);
  else
    aus_take_writer_discard (desk->writer, &event.error);
  if (event.error == NULL && cause != NULL)
    event.error = g_error_copy (cause);
  g_clear_pointer (&desk->writer, aus_take_writer_free);
  aus_contact_end_take (&desk->contact,
                        event.outcome == NULL || event.outcome->quality != AUS_QUALITY_POOR);
  publish (desk);
  tell (desk, event);
}

static void
close_input (Desk *desk, const GError *cause)
{
  g_clear_pointer (&desk->headphones, aus_headphones_close);
  g_clear_pointer (&desk->capture, aus_capture_close);
  g_clear_pointer (&desk->scope, aus_scope_free);
  desk->meter = (AusMeter){ 0 };
  end_take (desk, TRUE, cause);
  publish (desk);
}

static void
update_headphones (Desk *desk)
{
  GError *error = NULL;

  if (!desk->monitoring)
    g_clear_pointer (&desk->headphones, aus_headphones_close);
  else if (desk->capture != NULL && desk->headphones == NULL)
    desk->headphones = aus_headphones_open (aus_capture_get_format (desk->capture).rate_hz, &error);
  if (error != NULL)
    tell (desk, (AusRecorderEvent){ AUS_RECORDER_NO_HEADPHONES, .error = error });
}

static void
open_input (Desk *desk, const AusInput *input)
{
  GError *error = NULL;

  desk->capture = aus_capture_open (input, &error);
  if (desk->capture == NULL) {
    tell (desk, (AusRecorderEvent){ AUS_RECORDER_CLOSED, .error = error });
    return;
  }

  AusWavFormat format = aus_capture_get_format (desk->capture);
  desk->scope = aus_scope_new (format.rate_hz);
  desk->contact = (AusContact){ 0 };
  update_headphones (desk);
  tell (desk, (AusRecorderEvent){ AUS_RECORDER_OPENED, .n_channels = format.n_channels });
}

static void
pump (Desk *desk)
{
  g_autoptr (GError) error = NULL;
  AusFrames frames;
  gsize n_spoiled;

  if (!aus_capture_read (desk->capture, &frames, &n_spoiled, &error)) {
    close_input (desk, error);
    tell (desk, (AusRecorderEvent){ AUS_RECORDER_CLOSED, .error = g_steal_pointer (&error) });
    return;
  }

  guint channel = MIN (desk->channel, frames.n_channels);
  if (desk->headphones != NULL)
    aus_headphones_push (desk->headphones, &frames, channel);
  aus_meter_push (&desk->meter, &frames);
  aus_scope_push (desk->scope, &frames, channel);
  if (aus_contact_push (&desk->contact, &frames, channel))
    tell (desk, (AusRecorderEvent){ AUS_RECORDER_SETTLED });

  gboolean over =
      desk->writer != NULL && (!aus_take_writer_push (desk->writer, &frames, n_spoiled, &error) ||
                               aus_take_writer_is_full (desk->writer));
  publish (desk);
  if (over)
    end_take (desk, TRUE, error);
}

static void
begin_take (Desk *desk, const AusTakePlan *plan)
{
  GError *error = NULL;

  end_take (desk, TRUE, NULL);
  if (desk->library == NULL)
    desk->library = aus_library_connect (desk->recorder->library_path, &error);
  if (desk->library != NULL && desk->capture != NULL)
    desk->writer =
        aus_take_writer_new (desk->library, plan, aus_capture_get_format (desk->capture), &error);
  if (desk->writer == NULL)
    tell (desk, (AusRecorderEvent){ AUS_RECORDER_TAKE_ENDED, .error = error });
  else
    aus_contact_begin_take (&desk->contact);
}

static void
obey (Desk *desk, const Order *order)
{
  switch (order->kind) {
  case ORDER_INPUT:
  case ORDER_CLOSE:
    close_input (desk, NULL);
    if (order->input != NULL)
      open_input (desk, order->input);
    break;
  case ORDER_CHANNEL:
    desk->channel = order->channel;
    desk->monitoring = order->monitoring;
    update_headphones (desk);
    break;
  case ORDER_MOVE:
    aus_contact_await_move (&desk->contact);
    break;
  case ORDER_START:
    begin_take (desk, &order->plan);
    break;
  default:
    end_take (desk, order->kind == ORDER_STOP, NULL);
  }
}

static gpointer
serve (gpointer data)
{
  Desk desk = { data, .channel = 1 };
  GAsyncQueue *orders = desk.recorder->orders;

  for (gboolean closing = FALSE; !closing;) {
    /* Reading first keeps sound from before an order out of the take that it starts. */
    if (desk.capture != NULL)
      pump (&desk);

    Order *order =
        desk.capture != NULL ? g_async_queue_try_pop (orders) : g_async_queue_pop (orders);
    if (order != NULL) {
      obey (&desk, order);
      closing = order->kind == ORDER_CLOSE;
      order_free (order);
    }
  }
  g_clear_pointer (&desk.library, aus_library_close);
  g_atomic_rc_box_release_full (desk.recorder, clear_recorder);
  return NULL;
}

static void
send_order (AusRecorder *self, Order order)
{
  g_async_queue_push (self->orders, g_memdup2 (&order, sizeof order));
}

AusRecorder *
aus_recorder_new (const char *library_path, AusRecorderFunc func, gpointer data)
{
  AusRecorder *self = g_atomic_rc_box_new0 (AusRecorder);

  self->library_path = g_strdup (library_path);
  self->orders = g_async_queue_new ();
  self->context = g_main_context_ref_thread_default ();
  self->func = func;
  self->data = data;
  g_mutex_init (&self->lock);
  g_thread_unref (g_thread_new ("recorder", serve, g_atomic_rc_box_acquire (self)));
  return self;
}

void
aus_recorder_close (AusRecorder *recorder)
{
  recorder->closed = TRUE;
  send_order (recorder, (Order){ ORDER_CLOSE });
  g_atomic_rc_box_release_full (recorder, clear_recorder);
}

void
aus_recorder_set_input (AusRecorder *recorder, const AusInput *input)
{
  send_order (recorder, (Order){ ORDER_INPUT, input != NULL ? aus_input_ref (input) : NULL });
}

void
aus_recorder_set_channel (AusRecorder *recorder, guint channel, gboolean monitoring)
{
  send_order (recorder,
              (Order){ ORDER_CHANNEL, .channel = MAX (channel, 1), .monitoring = monitoring });
}

void
aus_recorder_start (AusRecorder *recorder, const AusTakePlan *plan)
{
  Order order = { ORDER_START, .plan = *plan };

  order.plan.stethoscope = g_strdup (plan->stethoscope);
  order.plan.filter_mode = g_strdup (plan->filter_mode);
  send_order (recorder, order);
}

void
aus_recorder_await_move (AusRecorder *recorder)
{
  send_order (recorder, (Order){ ORDER_MOVE });
}

void
aus_recorder_stop (AusRecorder *recorder)
{
  send_order (recorder, (Order){ ORDER_STOP });
}

void
aus_recorder_discard (AusRecorder *recorder)
{
  send_order (recorder, (Order){ ORDER_DISCARD });
}

void
aus_recorder_get_view (AusRecorder *recorder, AusRecorderView *view)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&recorder->lock);

  *view = recorder->view;
}
