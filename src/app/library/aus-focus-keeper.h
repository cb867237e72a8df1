/* Giving the keys back after a menu or a dialog. */
#pragma once

#include <adwaita.h>

/* GTK leaves the focus inside a menu that was closed from one of its submenus, where no key works,
 * and on the menu's button after a dialog. From now on it goes back to where it was before. */
void aus_window_keep_focus (GtkWindow *window);
