#include "aus-study-watch.h"

#include "aus-type.h"

#include <adwaita.h>

typedef struct {
  GtkWidget *widget;
  guint changes;
  void (*func) (GtkWidget *widget);
  gboolean due;
  AusStudyState *state;
} Watch;

static void
call_if_due (Watch *watch)
{
  if (watch->due && gtk_widget_get_mapped (watch->widget) &&
      (watch->state->table != NULL || !(watch->changes & AUS_STUDY_TABLE))) {
    watch->due = FALSE;
    watch->func (watch->widget);
  }
}

static void
on_changed (Watch *watch, guint changes)
{
  watch->due |= (changes & watch->changes) != 0;
  call_if_due (watch);
}

void
aus_study_watch (AusStudyState *state, gpointer widget, guint changes, gpointer func)
{
  Watch *watch = AUS_BOX (Watch, widget, changes, func, TRUE, state);
  GClosure *closure = g_cclosure_new_swap (G_CALLBACK (on_changed), watch, NULL);

  g_object_watch_closure (widget, closure);
  g_signal_connect_closure (state, "changed", closure, FALSE);
  g_signal_connect_data (widget, "map", G_CALLBACK (call_if_due), watch,
                         (GClosureNotify) (GCallback) g_free, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
