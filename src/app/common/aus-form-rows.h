/* A control with its title, which is its spoken name too. Properties: "title" and then "control".
 */
#pragma once

#include "aus-template.h"

/* The title, which may have a mnemonic, stands over the control. */
#define AUS_TYPE_FORM_ROW (aus_form_row_get_type ())
G_DECLARE_FINAL_TYPE (AusFormRow, aus_form_row, AUS, FORM_ROW, GtkBox)

/* For a boxed list: the control stands at the end. It has a "detail" too. */
#define AUS_TYPE_OPTION_ROW (aus_option_row_get_type ())
G_DECLARE_FINAL_TYPE (AusOptionRow, aus_option_row, AUS, OPTION_ROW, GtkListBoxRow)
