#include "aus-side-panel.h"
#include "aus-finding-list.h"
#include "aus-index-list.h"
#include "aus-label-list.h"
#include "aus-settings.h"
#include "aus-text.h"
#include "aus-widgets.h"

typedef struct {
  GtkLabel *title, *subtitle, *warnings;
  GtkStack *activity;
  GtkProgressBar *progress;
  GtkWidget *numbers;
} Panel;

static void
set_text (GtkLabel *label, const char *text)
{
  if (!g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

static void
show_recording (Panel *self, const AusReview *review)
{
  const AusRecording *recording = review->recording;
  g_autofree char *title = aus_blind_dup_title (recording, review->channel);
  g_autofree char *device = aus_recording_dup_device_name (recording);
  g_autofree char *name = aus_blind_dup_name (recording);
  g_autofree char *subtitle = g_str_equal (title, name) ? g_strdup (device != NULL ? device : "")
                                                        : g_strjoin (" · ", name, device, NULL);
  g_autoptr (GString) warnings = g_string_new (recording->warnings);

  for (guint i = 0; review->results != NULL && i < review->results->warnings->len; i++)
    g_string_append_printf (warnings, "%s%s", warnings->len > 0 ? "\n" : "",
                            aus_translate (review->results->warnings->pdata[i]));
  set_text (self->title, title);
  set_text (self->subtitle, subtitle);
  set_text (self->warnings, warnings->str);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->subtitle), subtitle);
}

static void
show_activity (Panel *self, const AusReview *review)
{
  gboolean pending = review->stale || review->results == NULL;
  gboolean working = review->analysing || review->measure_source != 0 || review->overview == NULL;

  gtk_stack_set_visible_child_name (self->activity, review->failure != NULL ? "idle"
                                                    : review->n_storing > 0 ? "storing"
                                                    : !pending              ? "idle"
                                                    : working               ? "working"
                                                                            : "stopped");
  gtk_progress_bar_set_fraction (self->progress, review->analysed);
  if (review->stale)
    gtk_widget_add_css_class (self->numbers, "stale");
  else
    gtk_widget_remove_css_class (self->numbers, "stale");
}

static void
update (GtkWidget *panel, guint changes, AusReview *review)
{
  Panel *self = g_object_get_data (G_OBJECT (panel), "aus-panel");

  if (review->recording != NULL && (changes & (AUS_REVIEW_SUBJECT | AUS_REVIEW_RESULTS)))
    show_recording (self, review);
  if (changes & (AUS_REVIEW_BUSY | AUS_REVIEW_SUBJECT))
    show_activity (self, review);
}

static GtkWidget *
make_heading (Panel *self)
{
  GtkGrid *grid = GTK_GRID (gtk_grid_new ());

  self->title = GTK_LABEL (aus_line_label_new (NULL, "heading"));
  self->subtitle = GTK_LABEL (aus_line_label_new (NULL, "caption dim-label"));
  g_object_set (self->title, "hexpand", TRUE, "vexpand", TRUE, NULL);
  gtk_grid_attach (grid, GTK_WIDGET (self->title), 0, 0, 1, 1);
  gtk_grid_attach (grid, GTK_WIDGET (self->subtitle), 0, 1, 1, 1);
  gtk_grid_attach (grid,
                   aus_icon_button_new ("document-edit-symbolic", _ ("Edit the Site and Device"),
                                        "win.edit-recording"),
                   1, 0, 1, 2);
  g_object_set (grid, "vexpand", FALSE, "margin-start", 12, "margin-end", 6, "margin-top", 8, NULL);
  return GTK_WIDGET (grid);
}

/* Beside the heading "Findings", in a place of fixed size, so that nothing jumps. */
static GtkWidget *
make_activity (Panel *self)
{
  GtkBox *working = g_object_new (GTK_TYPE_BOX, "halign", GTK_ALIGN_END, NULL);
  GtkWidget *resume = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Analyse"), "action-name",
                                    "review.analyze", "halign", GTK_ALIGN_END, NULL);

  self->activity = g_object_new (GTK_TYPE_STACK, "hexpand", TRUE, NULL);
  self->progress = g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  aus_widget_set_name (self->progress, _ ("Analysing"));
  gtk_box_append (working, GTK_WIDGET (self->progress));
  gtk_box_append (working,
                  aus_widget_style (aus_icon_button_new ("process-stop-symbolic",
                                                         _ ("Stop Analysing"), "review.stop"),
                                    "small"));
  gtk_stack_add_named (self->activity, adw_bin_new (), "idle");
  gtk_stack_add_named (self->activity, GTK_WIDGET (working), "working");
  gtk_stack_add_named (self->activity, aus_widget_style (resume, "small"), "stopped");
  gtk_stack_add_named (
      self->activity,
      aus_widget_style (g_object_new (GTK_TYPE_LABEL, "label", _ ("Storing…"), "xalign", 1.0, NULL),
                        "caption dim-label"),
      "storing");
  return GTK_WIDGET (self->activity);
}

static GtkWidget *
make_results (Panel *self, AusReview *review)
{
  GtkBox *all = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *seen = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  GtkBox *heading = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *blind = aus_text_label_new (
      _ ("You are annotating blind: other people’s labels, suggestions and findings are hidden."),
      "dim-label");

  self->warnings = GTK_LABEL (aus_text_label_new (NULL, "caption warning"));
  aus_widget_set_margins (self->warnings, 6, 2);
  self->numbers = aus_index_list_new (review);
  gtk_box_append (heading, aus_line_label_new (_ ("Findings"), "heading section"));
  gtk_box_append (heading, make_activity (self));
  gtk_box_append (seen, GTK_WIDGET (heading));
  gtk_box_append (seen, aus_finding_list_new (review));
  gtk_box_append (seen, GTK_WIDGET (self->warnings));
  gtk_box_append (seen, aus_line_label_new (_ ("Indices"), "heading section"));
  gtk_box_append (seen, self->numbers);
  gtk_box_append (all, GTK_WIDGET (seen));
  gtk_box_append (all, blind);
  aus_widget_set_margins (all, 6, 0);
  aus_widget_set_margins (blind, 6, 12);
  g_settings_bind (aus_settings_get (), "blind", blind, "visible", G_SETTINGS_BIND_GET);
  g_settings_bind (aus_settings_get (), "blind", seen, "visible",
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_INVERT_BOOLEAN);
  return g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
      g_object_new (GTK_TYPE_VIEWPORT, "child", all, "scroll-to-focus", TRUE, NULL), NULL);
}

GtkWidget *
aus_side_panel_new (AusReview *review)
{
  GtkWidget *panel = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, NULL);
  GtkWidget *switcher = g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", stack, NULL);
  Panel *self = g_new0 (Panel, 1);

  g_object_set_data_full (G_OBJECT (panel), "aus-panel", self, g_free);
  gtk_stack_add_titled (stack, make_results (self, review), "results", _ ("Results"));
  gtk_stack_add_titled (stack, aus_label_list_new (review), "labels", _ ("Labels"));
  aus_widget_set_margins (switcher, 12, 6);
  gtk_box_append (GTK_BOX (panel), make_heading (self));
  gtk_box_append (GTK_BOX (panel), switcher);
  gtk_box_append (GTK_BOX (panel), GTK_WIDGET (stack));
  gtk_widget_set_size_request (panel, 250, -1);
  aus_review_watch (review, panel, G_CALLBACK (update));
  update (panel, ~0u, review);
  return aus_widget_style (panel, "side-panel");
}
