/* The window of one library: its header, the sidebar and the three pages. Its context is the
 * workspace.
 *
 * Signal: "open"(const char *path, AusOpenMode mode), which asks for another library; NULL is the
 * demo. */
#pragma once

#include "aus-library.h"

#include <adwaita.h>

GType aus_window_get_type (void);

/* Takes @library. */
GtkWindow *aus_window_new (GtkApplication *application, AusLibrary *library);

/* Files and folders that were dropped or given as arguments. */
void aus_window_import (GtkWindow *window, const char *const *paths);
