/* Rows of text in columns. Only the rows on screen have widgets, so there may be any number.
 *
 * Property: "selectable". Signal: "selected" (). */
#pragma once

#include <adwaita.h>

typedef struct _AusTextList AusTextList;

/* It is @width characters wide at least. A wide one that @wraps takes the room that is left. */
typedef struct {
  const char *title;
  int width;
  gboolean wraps;
} AusTextColumn;

/* @name is the spoken one, and an empty column ends @columns. @dup_cell gives the text of a cell,
 * or NULL, and may name a style class: char *(owner, guint row, guint column, const char **style).
 */
void aus_text_list_set_up (AusTextList *self, const char *name, gpointer dup_cell, gpointer owner,
                           const AusTextColumn *columns);

void aus_text_list_set_n_rows (AusTextList *self, guint n_rows);

/* Asks again for the text of the rows on screen. */
void aus_text_list_refresh (AusTextList *self);

GtkSelectionModel *aus_text_list_get_selection (AusTextList *self);
