/* Small dialogs that many parts need. All text is plain. */
#pragma once

#include "aus-base.h"

#include <adwaita.h>

/* @window, or the last modal dialog over it: one that is not above that could not be answered. */
GtkWindow *aus_window_find_topmost (GtkWindow *window);

/* A message with a Close button, over the topmost dialog of @parent (may be NULL). */
GtkWindow *aus_alert (GtkWindow *parent, const char *heading, const char *body);

/* A modal window with a header bar that Esc closes, not yet shown. @header and @box (vertical, for
 * the content) may be NULL. */
GtkWindow *aus_dialog_new (GtkWindow *parent, const char *title, int width, int height,
                           AdwHeaderBar **header, GtkBox **box);

/* @paths holds at least one. It is not called where the user cancels or @owner is gone. */
typedef void (*AusChosenFunc) (gpointer owner, const char *const *paths);

typedef struct {
  const char *name;     /* "PDF documents" */
  const char *suffixes; /* "pdf", or "csv tsv xlsx" */
} AusFileType;

typedef struct {
  GtkFileChooserAction action; /* on saving, the user has agreed to any overwriting */
  const char *title;
  gboolean multiple;
  const char *name;         /* offered for saving; a name typed with no dot gets a type's suffix */
  const AusFileType *types; /* ended by { NULL }; may be NULL */
  gpointer owner;           /* a GObject */
  AusChosenFunc chosen;
} AusChooser;

void aus_choose_files (GtkWindow *parent, AusChooser chooser);
