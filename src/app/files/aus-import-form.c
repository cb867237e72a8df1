#include "aus-import-form.h"

#include "aus-date-text.h"
#include "aus-files-widgets.h"
#include "aus-text.h"
#include "aus-words.h"

#define TRACHEA (AUS_FACE_POSTERIOR + 1)

enum {
  PATIENT,
  DATE,
  DEVICE,
  N_TEXTS
};

enum {
  STAGE,
  FACE,
  SIDE,
  LEVEL,
  N_CHOICES
};

enum {
  INCLUDED,
  WITH_LABELS,
  N_CHECKS
};

struct _AusImportForm {
  GtkBox parent;
  AusImportPlan *plan;
  GPtrArray *items; /* the selected ones */
  char *open_patient;
  GtkWidget *heading, *texts[N_TEXTS], *choices[N_CHOICES], *checks[N_CHECKS];
  gboolean showing; /* the controls are being set, not used */
};

G_DEFINE_FINAL_TYPE (AusImportForm, aus_import_form, GTK_TYPE_BOX)

static guint changed_signal;

static char **
get_text (AusImportItem *item, guint field)
{
  return field == PATIENT ? &item->facts->patient
         : field == DATE  ? &item->facts->date
                          : &item->facts->device;
}

static guint
get_choice (const AusImportItem *item, guint field)
{
  AusSite site = item->facts->site;
  const guint values[N_CHOICES] = { item->facts->bronchodilator, site.trachea ? TRACHEA : site.face,
                                    site.side, site.level };

  return values[field];
}

static void
set_choice (AusImportItem *item, guint field, guint value)
{
  AusSite *site = &item->facts->site;

  if (field == STAGE)
    item->facts->bronchodilator = value;
  else if (field == FACE && value == TRACHEA)
    *site = (AusSite){ .trachea = TRUE };
  else
    *site = (AusSite){ field == SIDE ? value : site->side, field == FACE ? value : site->face,
                       field == LEVEL ? value : site->level };
}

static gboolean *
get_refusal (AusImportItem *item, guint field)
{
  return field == INCLUDED ? &item->left_out : &item->without_labels;
}

static void
show_text (AusImportForm *self, guint field)
{
  const char *first = *get_text (self->items->pdata[0], field);
  gboolean alike = TRUE;

  for (guint i = 1; i < self->items->len; i++)
    alike &= g_strcmp0 (*get_text (self->items->pdata[i], field), first) == 0;
  gtk_editable_set_text (GTK_EDITABLE (self->texts[field]), alike && first != NULL ? first : "");
  gtk_entry_set_placeholder_text (GTK_ENTRY (self->texts[field]), !alike          ? _ ("Various")
                                                                  : field == DATE ? _ ("YYYY-MM-DD")
                                                                                  : "");
  gtk_widget_remove_css_class (self->texts[field], "error");
}

/* The last position of each drop-down stands for values that differ. */
static guint
get_various (GtkDropDown *choice)
{
  return GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (choice), "aus-various"));
}

static void
show_choice (AusImportForm *self, guint field)
{
  GtkDropDown *choice = GTK_DROP_DOWN (self->choices[field]);
  GtkStringList *names = GTK_STRING_LIST (gtk_drop_down_get_model (choice));
  guint various = get_various (choice);
  guint value = get_choice (self->items->pdata[0], field);
  gboolean offered = g_list_model_get_n_items (G_LIST_MODEL (names)) > various;

  for (guint i = 1; i < self->items->len; i++)
    if (get_choice (self->items->pdata[i], field) != value)
      value = various;
  if (value == various && !offered)
    gtk_string_list_append (names, _ ("Various"));
  gtk_drop_down_set_selected (choice, value);
  if (value != various && offered)
    gtk_string_list_remove (names, various);
}

static void
show_check (AusImportForm *self, guint field)
{
  guint n_refused = 0, n_concerned = 0;

  for (guint i = 0; i < self->items->len; i++) {
    AusImportItem *item = self->items->pdata[i];

    if (field == INCLUDED || item->labels_path != NULL) {
      n_concerned++;
      n_refused += *get_refusal (item, field);
    }
  }

  GtkCheckButton *check = GTK_CHECK_BUTTON (self->checks[field]);
  gtk_check_button_set_active (check, n_refused < n_concerned);
  gtk_check_button_set_inconsistent (check, n_refused > 0 && n_refused < n_concerned);
  gtk_widget_set_sensitive (self->checks[field], n_concerned > 0);
}

static void
show_items (AusImportForm *self)
{
  guint n = self->items->len;
  g_autofree char *heading =
      g_strdup_printf (ngettext ("%u selected file", "%u selected files", n), n);

  gtk_label_set_text (GTK_LABEL (self->heading), heading);
  gtk_widget_set_sensitive (GTK_WIDGET (self), n > 0);
  self->showing = TRUE;
  for (guint field = 0; n > 0 && field < N_TEXTS; field++)
    show_text (self, field);
  for (guint field = 0; n > 0 && field < N_CHOICES; field++)
    show_choice (self, field);
  for (guint field = 0; field < N_CHECKS; field++)
    show_check (self, field);
  self->showing = FALSE;
  g_signal_emit (self, changed_signal, 0);
}

static void
on_selected (AusImportForm *self, guint position, guint n, GtkSelectionModel *selection)
{
  g_ptr_array_set_size (self->items, 0);
  for (guint i = 0; i < self->plan->items->len; i++)
    if (gtk_selection_model_is_selected (selection, i))
      g_ptr_array_add (self->items, self->plan->items->pdata[i]);
  show_items (self);
}

static guint
find_field (GtkWidget *const *controls, gconstpointer control)
{
  guint field = 0;

  while (controls[field] != control)
    field++;
  return field;
}

static void
on_typed (AusImportForm *self, GtkWidget *entry)
{
  if (self->showing)
    return;

  guint field = find_field (self->texts, entry);
  g_autofree char *text = aus_words_trim (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));
  g_autofree char *date = field == DATE ? aus_date_text_parse (text, AUS_DATE_ORDER_UNKNOWN) : NULL;

  for (guint i = 0; i < self->items->len; i++)
    if (field == PATIENT)
      aus_import_item_set_patient (self->items->pdata[i], text);
    else
      aus_set_text (get_text (self->items->pdata[i], field), field == DATE ? date : text);
  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), field == DATE ? _ ("YYYY-MM-DD") : "");
  if (field == DATE ? *text != '\0' && date == NULL : field == PATIENT && *text == '\0')
    gtk_widget_add_css_class (entry, "error");
  else
    gtk_widget_remove_css_class (entry, "error");
  g_signal_emit (self, changed_signal, 0);
}

static void
on_chosen (AusImportForm *self, GParamSpec *property, GtkDropDown *choice)
{
  guint field = find_field (self->choices, choice);
  guint value = gtk_drop_down_get_selected (choice);

  if (self->showing || value >= get_various (choice))
    return;
  for (guint i = 0; i < self->items->len; i++)
    set_choice (self->items->pdata[i], field, value);

  /* The trachea has no side or level. */
  self->showing = TRUE;
  for (guint other = FACE; other < N_CHOICES; other++)
    if (other != field)
      show_choice (self, other);
  self->showing = FALSE;
  g_signal_emit (self, changed_signal, 0);
}

static void
on_toggled (AusImportForm *self, GtkCheckButton *check)
{
  if (self->showing)
    return;
  for (guint i = 0; i < self->items->len; i++)
    *get_refusal (self->items->pdata[i], find_field (self->checks, check)) =
        !gtk_check_button_get_active (check);
  gtk_check_button_set_inconsistent (check, FALSE);
  g_signal_emit (self, changed_signal, 0);
}

static void
take_patient (GtkWidget *widget, const char *action, GVariant *source)
{
  AusImportForm *self = AUS_IMPORT_FORM (widget);
  const char *from = g_variant_get_string (source, NULL);

  for (guint i = 0; i < self->items->len; i++) {
    if (g_str_equal (from, "open"))
      aus_import_item_set_patient (self->items->pdata[i], self->open_patient);
    else
      aus_import_item_guess_patient (self->items->pdata[i], g_str_equal (from, "name"));
  }
  show_items (self);
}

static const char *
get_stage_name (guint position)
{
  return aus_bronchodilator_get_name (position);
}

static const char *
get_face_name (guint position)
{
  const char *names[] = { _ ("Unknown"), _ ("Front"), C_ ("face of the chest", "Side"),
                          C_ ("face of the chest", "Back"), _ ("Trachea") };
  return names[position];
}

static const char *
get_side_name (guint position)
{
  const char *names[] = { _ ("Unknown"), _ ("Left"), _ ("Right") };
  return names[position];
}

static const char *
get_level_name (guint position)
{
  const char *names[] = { _ ("Unknown"), _ ("Upper"), _ ("Middle"), _ ("Lower"), _ ("Base") };
  return names[position];
}

static void
attach (GtkGrid *grid, int row, const char *title, GtkWidget *control, GtkWidget *holder)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 1.0, NULL);

  aus_widget_set_name (control, title);
  gtk_grid_attach (grid, aus_widget_style (label, "dim-label"), 0, row, 1, 1);
  gtk_grid_attach (grid, holder != NULL ? holder : control, 1, row, 1, 1);
}

static GtkWidget *
make_text (AusImportForm *self, guint field)
{
  self->texts[field] = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "width-chars", 8,
                                     "max-width-chars", 12, "hexpand", TRUE, NULL);
  g_signal_connect_swapped (self->texts[field], "changed", G_CALLBACK (on_typed), self);
  return self->texts[field];
}

static GtkWidget *
make_choice (AusImportForm *self, guint field, const char *(*get_name) (guint position), guint n)
{
  self->choices[field] = aus_option_choice_new (get_name, n, 0);
  g_object_set_data (G_OBJECT (self->choices[field]), "aus-various", GUINT_TO_POINTER (n));
  g_signal_connect_swapped (self->choices[field], "notify::selected", G_CALLBACK (on_chosen), self);
  return self->choices[field];
}

static void
add_check (AusImportForm *self, guint field, const char *label)
{
  self->checks[field] = gtk_check_button_new_with_mnemonic (label);
  g_signal_connect_swapped (self->checks[field], "toggled", G_CALLBACK (on_toggled), self);
  gtk_box_append (GTK_BOX (self), self->checks[field]);
}

static GtkWidget *
make_patient_box (AusImportForm *self)
{
  GtkWidget *box = aus_widget_style (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0), "linked");
  GtkWidget *button = aus_icon_menu_button_new ("pan-down-symbolic", _ ("Find the Patient"));
  g_autoptr (GMenu) menu = g_menu_new ();

  if (self->open_patient != NULL)
    g_menu_append (menu, _ ("The _Open Patient"), "import.patient::open");
  g_menu_append (menu, _ ("From Each File’s _Folder"), "import.patient::folder");
  g_menu_append (menu, _ ("From the Start of Each File’s _Name"), "import.patient::name");
  gtk_menu_button_set_menu_model (GTK_MENU_BUTTON (button), G_MENU_MODEL (menu));
  gtk_menu_button_set_has_frame (GTK_MENU_BUTTON (button), TRUE);
  gtk_widget_remove_css_class (button, "flat");
  gtk_box_append (GTK_BOX (box), make_text (self, PATIENT));
  gtk_box_append (GTK_BOX (box), button);
  return box;
}

static void
add_controls (AusImportForm *self)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 10, NULL);
  GtkWidget *patient = make_patient_box (self);

  self->heading = aus_line_label_new (NULL, "heading");
  attach (grid, 0, _ ("Patient"), self->texts[PATIENT], patient);
  attach (grid, 1, _ ("Date"), make_text (self, DATE), NULL);
  attach (grid, 2, _ ("Visit"),
          make_choice (self, STAGE, get_stage_name, AUS_BRONCHODILATOR_AFTER + 1), NULL);
  attach (grid, 3, _ ("Site"), make_choice (self, FACE, get_face_name, TRACHEA + 1), NULL);
  attach (grid, 4, _ ("Side"), make_choice (self, SIDE, get_side_name, AUS_SIDE_RIGHT + 1), NULL);
  attach (grid, 5, _ ("Level"), make_choice (self, LEVEL, get_level_name, AUS_LEVEL_BASE + 1),
          NULL);
  attach (grid, 6, _ ("Device"), make_text (self, DEVICE), NULL);
  gtk_box_append (GTK_BOX (self), self->heading);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (grid));
  add_check (self, INCLUDED, _ ("Import _these files"));
  add_check (self, WITH_LABELS, _ ("With their _labels"));
}

static void
aus_import_form_finalize (GObject *object)
{
  AusImportForm *self = AUS_IMPORT_FORM (object);

  aus_import_plan_unref (self->plan);
  g_ptr_array_unref (self->items);
  g_free (self->open_patient);
  G_OBJECT_CLASS (aus_import_form_parent_class)->finalize (object);
}

/* Controls that are being taken apart notify too. */
static void
aus_import_form_dispose (GObject *object)
{
  AUS_IMPORT_FORM (object)->showing = TRUE;
  G_OBJECT_CLASS (aus_import_form_parent_class)->dispose (object);
}

static void
aus_import_form_class_init (AusImportFormClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = aus_import_form_dispose;
  G_OBJECT_CLASS (klass)->finalize = aus_import_form_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "import.patient", "s", take_patient);
  changed_signal = g_signal_new ("changed", AUS_TYPE_IMPORT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
aus_import_form_init (AusImportForm *self)
{
  self->items = g_ptr_array_new ();
}

AusImportForm *
aus_import_form_new (AusImportPlan *plan, GtkSelectionModel *selection, const char *open_patient)
{
  AusImportForm *self = g_object_new (AUS_TYPE_IMPORT_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "spacing", 10, "hexpand", FALSE, NULL);

  self->plan = aus_import_plan_ref (plan);
  self->open_patient = g_strdup (open_patient);
  aus_widget_set_margins (self, 12, 12);
  add_controls (self);
  g_signal_connect_object (selection, "selection-changed", G_CALLBACK (on_selected), self,
                           G_CONNECT_SWAPPED);
  on_selected (self, 0, 0, selection);
  return self;
}

gboolean
aus_import_form_has_bad_date (AusImportForm *self)
{
  return gtk_widget_has_css_class (self->texts[DATE], "error");
}

void
aus_import_form_refresh (AusImportForm *self)
{
  show_items (self);
}
