#include "aus-import-form.h"

#include "aus-date-text.h"
#include "aus-drop-down.h"
#include "aus-site-parts.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN patient, date, device, stage, face, side, level, included, with_labels

struct _AusImportForm {
  GtkBox parent;
  AUS_CHILDREN;
  AusImportPlan *plan;
  GPtrArray *items; /* the selected ones */
  char *open_patient;
};

static void
tell (AusImportForm *self)
{
  g_signal_emit_by_name (self, "changed");
}

static char **
get_text (AusImportForm *self, guint i, gpointer entry)
{
  AusPathFacts *facts = ((AusImportItem *) self->items->pdata[i])->facts;

  return entry == self->patient ? &facts->patient
         : entry == self->date  ? &facts->date
                                : &facts->device;
}

static AusSitePart
get_site_part (AusImportForm *self, gpointer choice)
{
  return choice == self->face   ? AUS_SITE_FACE
         : choice == self->side ? AUS_SITE_SIDE
                                : AUS_SITE_LEVEL;
}

static guint
get_choice (AusImportForm *self, guint i, gpointer choice)
{
  const AusPathFacts *facts = ((AusImportItem *) self->items->pdata[i])->facts;

  return choice == self->stage ? facts->bronchodilator
                               : aus_site_get_part (facts->site, get_site_part (self, choice));
}

static gboolean *
get_refusal (AusImportForm *self, guint i, gpointer check)
{
  AusImportItem *item = self->items->pdata[i];

  return check == self->included ? &item->left_out : &item->without_labels;
}

static void
show_text (AusImportForm *self, gpointer entry)
{
  const char *first = *get_text (self, 0, entry);
  gboolean alike = TRUE;

  for (guint i = 1; i < self->items->len; i++)
    alike &= g_strcmp0 (*get_text (self, i, entry), first) == 0;
  aus_control_set (self, entry, "text", alike && first != NULL ? first : "", "placeholder-text",
                   !alike                ? _ ("Various")
                   : entry == self->date ? _ ("YYYY-MM-DD")
                                         : "",
                   NULL);
  gtk_widget_remove_css_class (entry, "error");
}

static GStrv
dup_names (AusImportForm *self, gpointer choice)
{
  const char *stages[AUS_BRONCHODILATOR_AFTER + 2] = { NULL };

  for (guint i = 0; i <= AUS_BRONCHODILATOR_AFTER; i++)
    stages[i] = aus_bronchodilator_get_name (i);
  return choice == self->stage ? g_strdupv ((GStrv) stages)
                               : aus_site_part_dup_names (get_site_part (self, choice));
}

/* An item after the last stands for values that differ. */
static void
show_choice (AusImportForm *self, gpointer choice)
{
  g_auto (GStrv) names = dup_names (self, choice);
  guint various = g_strv_length (names), value = get_choice (self, 0, choice);

  for (guint i = 1; i < self->items->len; i++)
    value = get_choice (self, i, choice) == value ? value : various;
  names = g_renew (char *, names, various + 2);
  names[various] = value == various ? g_strdup (_ ("Various")) : NULL;
  names[various + 1] = NULL;
  aus_drop_down_set_items (choice, (const char *const *) names, value);
}

static void
show_check (AusImportForm *self, gpointer check)
{
  guint n_refused = 0, n_concerned = 0;

  for (guint i = 0; i < self->items->len; i++) {
    if (check == self->included || ((AusImportItem *) self->items->pdata[i])->labels_path != NULL) {
      n_concerned++;
      n_refused += *get_refusal (self, i, check);
    }
  }
  aus_control_set (self, check, "active",
                   n_refused<n_concerned, "inconsistent", n_refused> 0 &&
                       n_refused<n_concerned, "sensitive", n_concerned> 0,
                   NULL);
}

void
aus_import_form_refresh (AusImportForm *self)
{
  guint n = self->items->len;
  g_autofree char *heading =
      g_strdup_printf (ngettext ("%u selected file", "%u selected files", n), n);
  gpointer entries[] = { self->patient, self->date, self->device };
  gpointer choices[] = { self->stage, self->face, self->side, self->level };

  g_object_set (self, "heading", heading, "sensitive", n > 0, NULL);
  for (guint i = 0; n > 0 && i < G_N_ELEMENTS (entries); i++)
    show_text (self, entries[i]);
  for (guint i = 0; n > 0 && i < G_N_ELEMENTS (choices); i++)
    show_choice (self, choices[i]);
  show_check (self, self->included);
  show_check (self, self->with_labels);
  tell (self);
}

static void
on_selected (AusImportForm *self, guint position, guint n, GtkSelectionModel *selection)
{
  g_ptr_array_set_size (self->items, 0);
  for (guint i = 0; i < self->plan->items->len; i++)
    if (gtk_selection_model_is_selected (selection, i))
      g_ptr_array_add (self->items, self->plan->items->pdata[i]);
  aus_import_form_refresh (self);
}

static void
on_typed (AusImportForm *self, gpointer entry)
{
  g_autofree char *text = aus_entry_dup_text (entry);
  g_autofree char *date =
      entry == self->date ? aus_date_text_parse (text, AUS_DATE_ORDER_UNKNOWN) : NULL;

  for (guint i = 0; i < self->items->len; i++)
    if (entry == self->patient)
      aus_import_item_set_patient (self->items->pdata[i], text);
    else
      aus_set_text (get_text (self, i, entry), entry == self->date ? date : text);
  gtk_entry_set_placeholder_text (entry, entry == self->date ? _ ("YYYY-MM-DD") : "");
  aus_widget_toggle_style (entry, "error",
                           entry == self->date ? *text != '\0' && date == NULL
                                               : entry == self->patient && *text == '\0');
  tell (self);
}

static void
on_chosen (AusImportForm *self, gpointer choice)
{
  g_auto (GStrv) names = dup_names (self, choice);
  guint value = aus_drop_down_get_selected (choice);

  for (guint i = 0; names[value] != NULL && i < self->items->len; i++) {
    AusPathFacts *facts = ((AusImportItem *) self->items->pdata[i])->facts;

    if (choice == self->stage)
      facts->bronchodilator = value;
    else
      aus_site_set_part (&facts->site, get_site_part (self, choice), value);
  }
  /* The trachea has no side or level. */
  gpointer parts[] = { self->face, self->side, self->level };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i] != choice)
      show_choice (self, parts[i]);
  tell (self);
}

static void
on_toggled (AusImportForm *self, GtkCheckButton *check)
{
  for (guint i = 0; i < self->items->len; i++)
    *get_refusal (self, i, check) = !gtk_check_button_get_active (check);
  gtk_check_button_set_inconsistent (check, FALSE);
  tell (self);
}

static void
take_patient (GtkWidget *widget, const char *action, GVariant *unused)
{
  AusImportForm *self = (AusImportForm *) widget;

  for (guint i = 0; i < self->items->len; i++)
    if (g_str_equal (action, "import.open"))
      aus_import_item_set_patient (self->items->pdata[i], self->open_patient);
    else
      aus_import_item_guess_patient (self->items->pdata[i], g_str_equal (action, "import.name"));
  aus_import_form_refresh (self);
}

void
aus_import_form_begin (AusImportForm *self, AusImportPlan *plan, GtkSelectionModel *selection,
                       const char *open_patient)
{
  self->plan = aus_import_plan_ref (plan);
  self->items = g_ptr_array_new ();
  self->open_patient = g_strdup (open_patient);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.open", open_patient != NULL);
  aus_watch (selection, "selection-changed", on_selected, self);
  gtk_selection_model_select_all (selection);
}

gboolean
aus_import_form_has_bad_date (AusImportForm *self)
{
  return gtk_widget_has_css_class (self->date, "error");
}

static void
clear (AusImportForm *self)
{
  aus_import_plan_unref (self->plan);
  g_ptr_array_unref (self->items);
  g_free (self->open_patient);
}

static void
class_init (GtkWidgetClass *klass)
{
  gtk_widget_class_install_action (klass, "import.open", NULL, take_patient);
  gtk_widget_class_install_action (klass, "import.folder", NULL, take_patient);
  gtk_widget_class_install_action (klass, "import.name", NULL, take_patient);
}

AUS_DEFINE_WIDGET (AusImportForm, aus_import_form, GTK_TYPE_BOX, "files/import-form",
                   .clear = clear, "changed", "heading:s", .class_init = class_init,
                   AUS_CALLBACKS (on_typed, on_chosen, on_toggled))
