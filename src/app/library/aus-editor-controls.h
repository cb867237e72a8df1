/* Controls for an AusEditor. Each @value lies in the editor's row. */
#pragma once

#include "aus-editor.h"

/* @missing (may be NULL) is the problem while the text is empty. */
void aus_editor_add_text (AusEditor *editor, const char *title, char **value, const char *missing);

/* A text with a menu of those in use, which @list finds, and of the @usual ones (may be NULL). */
typedef GStrv (*AusListTextsFunc) (AusLibrary *library, GError **error);
void aus_editor_add_suggested (AusEditor *editor, const char *title, char **value,
                               AusListTextsFunc list, const char *const *usual, gboolean wide);

/* A text that is stored as one of the untranslated @keys where it is that key's translation. */
void aus_editor_add_term (AusEditor *editor, const char *title, char **value,
                          const char *const *keys);

void aus_editor_add_notes (AusEditor *editor, const char *title, char **value);

/* The control that suits @field, for the editor's patient or visit. Returns the entry of a date
 * or a number, else NULL. */
GtkWidget *aus_editor_add_field (AusEditor *editor, const AusField *field);

/* One of the @n values, from 0, of an enumeration. */
void aus_editor_add_choice (AusEditor *editor, const char *title, guint *value, gpointer get_name,
                            guint n);

/* An entry whose Enter stores the row, and its text without the space around it. */
GtkWidget *aus_editor_entry_new (const char *text);
