#include "aus-finding-list.h"
#include "aus-card-dialog.h"
#include "aus-cards.h"
#include "aus-classify.h"
#include "aus-findings.h"
#include "aus-review-time.h"
#include "aus-text.h"
#include "aus-widgets.h"

/* A single crackle is too short to be heard alone. */
#define LEAST_PLAYED_S 0.6

static void
show_card (GtkWidget *button, const char *model)
{
  aus_card_dialog_present (GTK_WINDOW (gtk_widget_get_root (button)), model);
}

/* @icon, @detail and @card may be NULL. */
static GtkWidget *
make_row (const char *icon, const char *style, const char *text, const char *detail,
          const AusCard *card)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkBox *column = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                 TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", line, "activatable", FALSE, NULL);
  g_autofree char *spoken = g_strjoin (", ", text, detail, NULL);

  if (icon != NULL)
    gtk_box_append (
        line, aus_widget_style (g_object_new (GTK_TYPE_IMAGE, "icon-name", icon, "accessible-role",
                                              GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL),
                                style));
  gtk_box_append (column, aus_text_label_new (text, NULL));
  if (detail != NULL)
    gtk_box_append (column, aus_text_label_new (detail, "caption dim-label"));
  gtk_box_append (line, GTK_WIDGET (column));
  if (card != NULL) {
    GtkWidget *button =
        aus_icon_button_new ("help-about-symbolic", _ ("How Far to Trust This"), NULL);

    g_signal_connect (button, "clicked", G_CALLBACK (show_card), (gpointer) card->key);
    gtk_box_append (line, aus_widget_style (button, "small dim-label"));
  }
  aus_widget_set_name (row, spoken);
  return row;
}

/* Rows are built again only when their words change, which keeps the focus and saves layout. */
static gboolean
renew_rows (GtkListBox *list, const char *words)
{
  if (g_strcmp0 (words, g_object_get_data (G_OBJECT (list), "aus-words")) == 0)
    return FALSE;
  g_object_set_data_full (G_OBJECT (list), "aus-words", g_strdup (words), g_free);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
  return TRUE;
}

static GtkWidget *
make_finding_row (const AusFinding *finding)
{
  gboolean playable = finding->spans->n > 0;
  const char *origin = !aus_finding_is_sound (finding) ? NULL
                       : finding->confirmed            ? C_ ("finding", "Confirmed")
                                                       : C_ ("finding", "Suggested");
  g_autofree char *detail = origin != NULL ? g_strjoin (" · ", origin, finding->detail, NULL)
                                           : g_strdup (finding->detail);
  const char *icon = playable                                  ? "media-playback-start-symbolic"
                     : finding->abnormal                       ? "dialog-warning-symbolic"
                     : finding->kind == AUS_FINDING_NOT_JUDGED ? "dialog-question-symbolic"
                                                               : "aus-dot-symbolic";
  GtkWidget *row =
      make_row (icon, finding->abnormal ? "warning" : "dim-label", finding->text, detail,
                finding->model != NULL ? aus_cards_lookup (finding->model) : NULL);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), playable);
  if (playable)
    gtk_widget_set_tooltip_text (row, _ ("Click to hear it, and again for the next"));
  return row;
}

static GPtrArray *
list_findings (const AusReview *review)
{
  if (review->results == NULL || review->recording == NULL)
    return g_ptr_array_new ();

  g_autoptr (AusLabels) own =
      aus_labels_within (review->labels, review->channel, review->recording->duration_s);
  return aus_findings_new (review->results, own);
}

static void
update_findings (GtkListBox *list, guint changes, AusReview *review)
{
  if (!(changes & (AUS_REVIEW_RESULTS | AUS_REVIEW_LABELS)))
    return;

  GPtrArray *findings = list_findings (review);
  g_autoptr (GString) words = g_string_new (NULL);

  g_object_set_data_full (G_OBJECT (list), "aus-findings", findings,
                          (GDestroyNotify) g_ptr_array_unref);
  for (guint i = 0; i < findings->len; i++) {
    const AusFinding *finding = findings->pdata[i];
    g_string_append_printf (words, "%s\n%s\n%d", finding->text,
                            finding->detail != NULL ? finding->detail : "", finding->confirmed);
  }
  if (renew_rows (list, words->str))
    for (guint i = 0; i < findings->len; i++)
      gtk_list_box_append (list, make_finding_row (findings->pdata[i]));
}

/* Plays the finding's next span after the selection. */
static void
play_finding (GtkListBox *list, GtkListBoxRow *row, AusReview *review)
{
  const GPtrArray *findings = g_object_get_data (G_OBJECT (list), "aus-findings");
  const AusLabels *spans =
      ((AusFinding *) findings->pdata[gtk_list_box_row_get_index (row)])->spans;
  guint next = 0;

  if (spans->n == 0 || !aus_review_is_ready (review))
    return;
  while (next < spans->n && spans->items[next].end_s <= review->span.end_s)
    next++;

  const AusLabel *label = &spans->items[next % spans->n];
  double margin_s = fmax (LEAST_PLAYED_S - (label->end_s - label->start_s), 0) / 2;

  aus_review_select (review, label->start_s - margin_s, label->end_s + margin_s);
  aus_review_reveal (review, review->span);
  aus_review_play_span (review);
}

static GtkWidget *
make_list (AusReview *review, void (*update) (GtkListBox *, guint, AusReview *))
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

  aus_review_watch (review, list, G_CALLBACK (update));
  update (GTK_LIST_BOX (list), ~0u, review);
  return aus_widget_style (list, "facts");
}

GtkWidget *
aus_finding_list_new (AusReview *review)
{
  GtkWidget *list = make_list (review, update_findings);

  g_signal_connect (list, "row-activated", G_CALLBACK (play_finding), review);
  return list;
}

static GtkWidget *
make_class_row (const AusClassification *result, const char *text)
{
  const AusCard *card = aus_cards_lookup (result->model);
  const char *colon = strchr (result->model, ':');
  g_autofree char *detail =
      card == NULL
          ? g_strdup_printf (_ ("Your model “%s”"), colon != NULL ? colon + 1 : result->model)
          : g_strjoin (" · ", aus_translate (card->name),
                       result->experimental ? _ ("experimental") : NULL, NULL);

  if (!result->experimental)
    return make_row (NULL, NULL, text, detail, card);

  /* Its answer shows only to whoever opens it by its name. */
  GtkWidget *answer = make_row (NULL, NULL, text, _ ("Not clearly better than guessing"), card);
  return g_object_new (GTK_TYPE_EXPANDER, "label-widget", aus_text_label_new (detail, "dim-label"),
                       "child", answer, NULL);
}

static void
update_classes (GtkListBox *list, guint changes, AusReview *review)
{
  guint n = review->results != NULL ? review->results->classifications->len : 0;

  if (!(changes & (AUS_REVIEW_RESULTS | AUS_REVIEW_LABELS)))
    return;

  g_autoptr (GPtrArray) findings = list_findings (review);
  g_auto (GStrv) texts = g_new0 (char *, n + 1);
  for (guint i = 0; i < n; i++)
    texts[i] = aus_findings_dup_answer (findings, review->results->classifications->pdata[i]);

  g_autofree char *words = g_strjoinv ("\n", texts);
  if (renew_rows (list, words))
    for (guint i = 0; i < n; i++)
      gtk_list_box_append (list,
                           make_class_row (review->results->classifications->pdata[i], texts[i]));
}

GtkWidget *
aus_class_list_new (AusReview *review)
{
  return make_list (review, update_classes);
}
