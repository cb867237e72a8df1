/* A widget whose shape is a template in ui/:
 *
 *   #define CHILDREN title, list     the ids that the code needs
 *   typedef struct { GtkBox parent; AUS_CHILDREN; } AusThing;
 *   AUS_DEFINE_WIDGET (AusThing, aus_thing, GTK_TYPE_BOX, "folder/thing", AUS_CALLBACKS (on_typed))
 *
 * The rest is as in aus-type.h. Handlers get the widget first. A template finds other types by
 * their names, and a text that it binds to "visible" hides the widget while it is empty. */
#pragma once

#include "aus-type.h"

#include <adwaita.h>

#define AUS_CHILDREN                                                                               \
  union {                                                                                          \
    gpointer first_child;                                                                          \
    struct {                                                                                       \
      gpointer CHILDREN;                                                                           \
    };                                                                                             \
  }

#define AUS_QUOTE(...) #__VA_ARGS__
#define AUS_QUOTE_EXPANDED(...) AUS_QUOTE (__VA_ARGS__)
#define AUS_CALLBACKS(...)                                                                         \
  .callback_names = #__VA_ARGS__, .callbacks = (const gpointer[])                                  \
  {                                                                                                \
    __VA_ARGS__                                                                                    \
  }

#define AUS_DEFINE_WIDGET(Name, name, parent, ui, ...)                                             \
  AUS_DEFINE_TYPE (Name, name, parent, .set_template = aus_template_set, aus_template_build, ui,   \
                   AUS_QUOTE_EXPANDED (CHILDREN), .first_child = offsetof (Self, first_child),     \
                   __VA_ARGS__)

/* The same for a widget that needs no code: its template binds to its @state, the properties. */
#define AUS_DEFINE_VIEW(Name, name, Parent, parent, ui, state)                                     \
  typedef Parent Name;                                                                             \
  AUS_DEFINE_TYPE (Name, name, parent, .set_template = aus_template_set, aus_template_build, ui,   \
                   .properties = (state))

void aus_template_set (gpointer klass, const AusTypeInfo *info);
void aus_template_build (gpointer widget);

/* Sets a property of @control without calling the handlers of @owner: it was not the user. */
void aus_control_set (gpointer owner, gpointer control, const char *property,
                      ...) G_GNUC_NULL_TERMINATED;
