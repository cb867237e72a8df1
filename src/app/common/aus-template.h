/* Ties a widget to its template in ui/.
 *
 *   #define CHILDREN title, list                    ids in the template
 *   struct _AusThing { GtkBox parent; AUS_CHILDREN (CHILDREN); };
 *   AUS_SET_TEMPLATE (klass, AusThing, "folder/thing", CHILDREN);
 *   AUS_SET_CALLBACKS (klass, on_activated);        handlers that it names; each gets the widget
 * first
 */
#pragma once

#include "aus-base.h"

#include <adwaita.h>

#define AUS_CHILDREN(...)                                                                          \
  union {                                                                                          \
    gpointer first_child;                                                                          \
    struct {                                                                                       \
      gpointer __VA_ARGS__;                                                                        \
    };                                                                                             \
  }

#define AUS_LIST_NAMES(...) #__VA_ARGS__

#define AUS_SET_TEMPLATE(klass, type, name, ...)                                                   \
  aus_template_set (klass, name, AUS_LIST_NAMES (__VA_ARGS__), G_STRUCT_OFFSET (type, first_child))

#define AUS_SET_CALLBACKS(klass, ...)                                                              \
  aus_template_set_callbacks (klass, #__VA_ARGS__, (const gpointer[]){ __VA_ARGS__ })

void aus_template_set (gpointer klass, const char *name, const char *children, gssize offset);
void aus_template_set_callbacks (gpointer klass, const char *names, const gpointer *callbacks);

/* A signal of @klass that has no arguments, or one of @argument's type. */
guint aus_signal_define (gpointer klass, const char *name, GType argument);

/* Calls @handler with @owner first, for as long as that lives. */
#define aus_watch(object, signal, handler, owner)                                                  \
  g_signal_connect_object (object, signal, G_CALLBACK (handler), owner, G_CONNECT_SWAPPED)
