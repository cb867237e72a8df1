/* GObject types from a short description, put at the end of their file:
 *
 *   AUS_DEFINE_TYPE (AusThing, aus_thing, G_TYPE_OBJECT, .clear = clear, .signals = "changed:u") */
#pragma once

#include "aus-base.h"

typedef struct _AusTypeInfo AusTypeInfo;

struct _AusTypeInfo {
  const char *name;
  GType parent;
  gsize size;

  /* Each is `void hook (AusThing *self)`, and may be NULL. */
  gpointer init;
  gpointer start;   /* once the property "context" is set, and bound onwards */
  gpointer dispose; /* may run twice */
  gpointer clear;   /* on finalizing */

  /* Words of the form NAME:TYPES, with b, i, u, x (gint64), d, s, o (object) and p (pointer). The
   * properties are state for templates to bind to, and notify only when they change. */
  const char *signals, *properties;

  /* Where the property "context" is kept: an object that outlives this one. See AUS_CONTEXT(). */
  gsize context;
  gpointer class_init; /* void (Class *), for virtual functions and actions */

  /* For aus-template.h. */
  void (*set_template) (gpointer klass, const AusTypeInfo *info);
  void (*build) (gpointer self);
  const char *template, *children, *callback_names;
  gsize first_child;
  const gpointer *callbacks;
};

GType aus_type_register (const AusTypeInfo *info);

#define AUS_DEFINE_TYPE(Name, name, parent, ...)                                                   \
  GType name##_get_type (void);                                                                    \
  GType name##_get_type (void)                                                                     \
  {                                                                                                \
    typedef Name Self;                                                                             \
    static GType type;                                                                             \
    if (type == 0)                                                                                 \
      type = aus_type_register (&(AusTypeInfo){ #Name, parent, sizeof (Self), __VA_ARGS__ });      \
    return type;                                                                                   \
  }

#define AUS_CONTEXT(member) .context = offsetof (Self, member)

/* Calls @handler with @owner first, for as long as that lives. */
#define aus_watch(object, signal, handler, owner)                                                  \
  g_signal_connect_object (object, signal, G_CALLBACK (handler), owner, G_CONNECT_SWAPPED)

/* Puts @value at @slot, and frees what was there. */
#define aus_replace(slot, value, free)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    gpointer replacement = (value);                                                                \
    g_clear_pointer (slot, free);                                                                  \
    *(slot) = replacement;                                                                         \
  }                                                                                                \
  G_STMT_END

/* A copy on the heap of a structure's literal: AUS_BOX (AusPlace, recording, channel). */
#define AUS_BOX(Type, ...) ((Type *) g_memdup2 (&(Type){ __VA_ARGS__ }, sizeof (Type)))
