/* AusLockRows: whether to lock a file, and with which password. */
#include "aus-library-copies.h"
#include "aus-passwords.h"
#include "aus-template.h"

#define CHILDREN locked, first, second

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
} AusLockRows;

char *
aus_lock_rows_dup_password (gpointer rows)
{
  const AusLockRows *self = rows;

  return gtk_switch_get_active (self->locked) ? g_strdup (gtk_editable_get_text (self->first))
                                              : NULL;
}

static void
judge (AusLockRows *self)
{
  g_autofree char *password = aus_lock_rows_dup_password (self);
  g_autofree char *advice =
      password == NULL ? NULL
      : g_utf8_strlen (password, -1) < AUS_PASSWORD_LEAST
          ? g_strdup_printf (_ ("Use a phrase of several words, with at least %d characters: a "
                                "short password is soon guessed."),
                             AUS_PASSWORD_LEAST)
      : !g_str_equal (password, gtk_editable_get_text (self->second))
          ? g_strdup (_ ("Type the same password again."))
          : NULL;

  g_object_set (self, "advice", advice, "ready", advice == NULL, NULL);
}

AUS_DEFINE_WIDGET (AusLockRows, aus_lock_rows, GTK_TYPE_BOX, "library/lock-rows", .init = judge,
                   .properties = "advice:s ready:b", AUS_CALLBACKS (judge))
