/* Small widgets that templates are made of, with their properties. */
#pragma once

#include "aus-base.h"

/* A "control" with its "title", which is its spoken name too. The title, which may have a mnemonic,
 * stands over it in a form's row and in the cell of a flow box. A row of a boxed list has a
 * "detail". */
GType aus_form_row_get_type (void);
GType aus_field_cell_get_type (void);
GType aus_option_row_get_type (void);

/* A "title" over a small "detail". */
GType aus_two_lines_get_type (void);

/* A "text" beside a warning sign. */
GType aus_caution_get_type (void);

/* A card with a "title", and "tools" beside that; its children follow. */
GType aus_panel_get_type (void);

/* A page that scrolls its "content", a column of panels, and follows the focus. */
GType aus_panel_page_get_type (void);
