/* A page of the manual as widgets. */
#pragma once

#include <adwaita.h>

typedef gboolean (*AusLinkFunc) (gpointer data, const char *target);

/* Pictures are looked for in @folder. A click on a link calls @follow. */
GtkWidget *aus_markdown_new (const char *text, const char *folder, AusLinkFunc follow,
                             gpointer data);
