/* GLib locks with raw futexes in code that ThreadSanitizer has not instrumented, so it would take
 * all that they guard for races. The linker sends the calls here, which tell it of their order. */
#include <glib.h>

void __tsan_acquire (void *address);
void __tsan_release (void *address);

#define WRAP(type, name, parameters)                                                               \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters

/* GLib makes its own read-write locks on first use, and publishes them out of sight. And
 * G_DEFINE_QUARK lets several threads store the same number. */
const char *__tsan_default_suppressions (void);
const char *
__tsan_default_suppressions (void)
{
  return "race:g_rw_lock_\nrace:_quark$\n";
}

typedef struct {
  GOnce *once;
  GThreadFunc function;
  gpointer data;
} Once;

static gpointer
run_once (gpointer data)
{
  Once *call = data;
  gpointer result = call->function (call->data);

  __tsan_release ((void *) &call->once->status);
  return result;
}

/* clang-format off */
WRAP (void, g_mutex_lock, (GMutex *mutex))
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, (GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_cond_wait, (GCond *cond, GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_cond_wait (cond, mutex);
  __tsan_acquire (mutex);
}

WRAP (gboolean, g_cond_wait_until, (GCond *cond, GMutex *mutex, gint64 deadline))
{
  gboolean woken;

  __tsan_release (mutex);
  woken = __real_g_cond_wait_until (cond, mutex, deadline);
  __tsan_acquire (mutex);
  return woken;
}

WRAP (gboolean, g_once_init_enter, (volatile void *place))
{
  gboolean first = __real_g_once_init_enter (place);

  __tsan_acquire ((void *) place);
  return first;
}

WRAP (void, g_once_init_leave, (volatile void *place, gsize value))
{
  __tsan_release ((void *) place);
  __real_g_once_init_leave (place, value);
}

WRAP (gpointer, g_once_impl, (GOnce *once, GThreadFunc function, gpointer data))
{
  gpointer result = __real_g_once_impl (once, run_once, &(Once){ once, function, data });

  __tsan_acquire ((void *) &once->status);
  return result;
}

WRAP (const char *, g_intern_string, (const char *text))
{
  static GMutex mutex;
  const char *interned;

  __wrap_g_mutex_lock (&mutex);
  interned = __real_g_intern_string (text);
  __wrap_g_mutex_unlock (&mutex);
  return interned;
}

/* clang-format on */
