#include "aus-type.h"

#define MOST_ARGUMENTS 3
#define FLAGS (G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY)

enum {
  PROP_CONTEXT = 1
};

typedef void (*Hook) (gpointer self);

static G_DEFINE_QUARK (aus - type - info, info)

static const AusTypeInfo *
get_info (GType type)
{
  return g_type_get_qdata (type, info_quark ());
}

static GType
get_type_of (char letter)
{
  const GType types[] = { G_TYPE_BOOLEAN, G_TYPE_INT,    G_TYPE_UINT,   G_TYPE_INT64,
                          G_TYPE_DOUBLE,  G_TYPE_STRING, G_TYPE_OBJECT, G_TYPE_POINTER };

  return types[strcspn ("biuxdsop", (char[]){ letter, 0 })];
}

static void
value_free (gpointer value)
{
  g_value_unset (value);
  g_free (value);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const GValue *kept = g_object_get_qdata (object, g_param_spec_get_name_quark (spec));

  if (id == PROP_CONTEXT)
    g_value_set_object (value,
                        G_STRUCT_MEMBER (gpointer, object, get_info (spec->owner_type)->context));
  else if (kept != NULL)
    g_value_copy (kept, value);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  g_auto (GValue) old = G_VALUE_INIT;

  get_property (object, id, g_value_init (&old, spec->value_type), spec);
  if (g_param_values_cmp (spec, &old, value) == 0)
    return;
  if (id == PROP_CONTEXT) {
    G_STRUCT_MEMBER (gpointer, object, get_info (spec->owner_type)->context) =
        g_value_get_object (value);
  } else {
    GValue *kept = g_value_init (g_new0 (GValue, 1), spec->value_type);

    g_value_copy (value, kept);
    g_object_set_qdata_full (object, g_param_spec_get_name_quark (spec), kept, value_free);
  }
  g_object_notify_by_pspec (object, spec);
}

/* Runs a hook of each described type of @object, and returns the class that they derive from. */
static GObjectClass *
run_hooks (GObject *object, gsize offset)
{
  GType type = G_OBJECT_TYPE (object);

  for (; get_info (type) != NULL; type = g_type_parent (type))
    if (G_STRUCT_MEMBER (Hook, get_info (type), offset) != NULL)
      G_STRUCT_MEMBER (Hook, get_info (type), offset) (object);
  return g_type_class_peek (type);
}

static void
dispose (GObject *object)
{
  run_hooks (object, offsetof (AusTypeInfo, dispose))->dispose (object);
}

static void
finalize (GObject *object)
{
  run_hooks (object, offsetof (AusTypeInfo, clear))->finalize (object);
}

static GParamSpec *
make_spec (const char *name, char letter)
{
  switch (letter) {
  case 'b':
    return g_param_spec_boolean (name, NULL, NULL, FALSE, FLAGS);
  case 'u':
    return g_param_spec_uint (name, NULL, NULL, 0, G_MAXUINT, 0, FLAGS);
  case 'd':
    return g_param_spec_double (name, NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 0, FLAGS);
  case 's':
    return g_param_spec_string (name, NULL, NULL, NULL, FLAGS);
  default:
    return g_param_spec_object (name, NULL, NULL, G_TYPE_OBJECT, FLAGS);
  }
}

static void
init_class (gpointer klass, gpointer data)
{
  const AusTypeInfo *info = data;
  GObjectClass *object_class = klass;
  g_auto (GStrv) signals = g_strsplit (info->signals != NULL ? info->signals : "", " ", -1);
  g_auto (GStrv) properties =
      g_strsplit (info->properties != NULL ? info->properties : "", " ", -1);

  object_class->dispose = dispose;
  object_class->finalize = finalize;
  object_class->get_property = get_property;
  object_class->set_property = set_property;
  if (info->context != 0)
    g_object_class_install_property (klass, PROP_CONTEXT, make_spec ("context", 'o'));
  for (guint i = 0; properties[i] != NULL; i++) {
    g_auto (GStrv) parts = g_strsplit (properties[i], ":", 2);

    g_object_class_install_property (klass, PROP_CONTEXT + 1 + i, make_spec (parts[0], *parts[1]));
  }
  for (guint i = 0; signals[i] != NULL; i++) {
    g_auto (GStrv) parts = g_strsplit (signals[i], ":", 2);
    GType types[MOST_ARGUMENTS];
    guint n = 0;

    for (; parts[1] != NULL && parts[1][n] != '\0'; n++)
      types[n] = get_type_of (parts[1][n]);
    g_signal_newv (parts[0], G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL,
                   G_TYPE_NONE, n, types);
  }
  if (info->class_init != NULL)
    ((Hook) info->class_init) (klass);
  if (info->set_template != NULL)
    info->set_template (klass, info);
}

static void
init_instance (GTypeInstance *self, gpointer final_class)
{
  const AusTypeInfo *info = get_info (G_TYPE_FROM_INSTANCE (self));

  if (info->build != NULL)
    info->build (self);
  if (info->init != NULL)
    ((Hook) info->init) (self);
  if (info->start != NULL)
    g_signal_connect_after (self, "notify::context", G_CALLBACK (info->start), NULL);
}

GType
aus_type_register (const AusTypeInfo *info)
{
  GTypeQuery parent;

  g_type_query (info->parent, &parent);

  GTypeInfo type_info = { parent.class_size, .class_init = init_class, .class_data = info,
                          .instance_size = info->size, .instance_init = init_instance };
  GType type = g_type_register_static (info->parent, info->name, &type_info, 0);

  g_type_set_qdata (type, info_quark (), g_memdup2 (info, sizeof *info));
  g_type_class_ref (type); /* while the caller's callbacks exist */

  return type;
}
