#include "aus-views.h"

#include "aus-template.h"
#include "aus-widgets.h"

G_MODULE_EXPORT void aus_name_control (GtkLabel *title, GParamSpec *unused, gpointer row);

/* For the templates of the three rows. */
void
aus_name_control (GtkLabel *title, GParamSpec *unused, gpointer row)
{
  g_autoptr (GtkWidget) control = NULL;

  g_object_get (row, "control", &control, NULL);
  if (GTK_IS_BUTTON (control)) /* it has words of its own */
    return;
  gtk_label_set_mnemonic_widget (title, control);
  if (control != NULL)
    aus_widget_set_name (control, gtk_label_get_text (title));
}

AUS_DEFINE_VIEW (AusFormRow, aus_form_row, GtkBox, GTK_TYPE_BOX, "common/form-row",
                 "title:s control:o")
AUS_DEFINE_VIEW (AusFieldCell, aus_field_cell, GtkFlowBoxChild, GTK_TYPE_FLOW_BOX_CHILD,
                 "common/field-cell", "title:s control:o")
AUS_DEFINE_VIEW (AusOptionRow, aus_option_row, GtkListBoxRow, GTK_TYPE_LIST_BOX_ROW,
                 "common/option-row", "title:s detail:s control:o")
AUS_DEFINE_VIEW (AusTwoLines, aus_two_lines, GtkBox, GTK_TYPE_BOX, "common/two-lines",
                 "title:s detail:s")
AUS_DEFINE_VIEW (AusCaution, aus_caution, GtkBox, GTK_TYPE_BOX, "common/caution", "text:s")
AUS_DEFINE_VIEW (AusPanel, aus_panel, GtkBox, GTK_TYPE_BOX, "common/panel", "title:s tools:o")
AUS_DEFINE_VIEW (AusPanelPage, aus_panel_page, AdwBin, ADW_TYPE_BIN, "common/panel-page",
                 "content:o")
