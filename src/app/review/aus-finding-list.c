#include "aus-finding-list.h"

#include "aus-cards.h"
#include "aus-findings.h"
#include "aus-review.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN list

/* A single crackle is too short to be heard alone. */
#define LEAST_PLAYED_S 0.6

typedef struct {
  AdwBin parent;
  AUS_CHILDREN;
  AusReview *review;
  GPtrArray *findings;
  char *words; /* of the rows */
} AusFindingList;

AUS_DEFINE_VIEW (AusFindingRow, aus_finding_row, GtkListBoxRow, GTK_TYPE_LIST_BOX_ROW,
                 "review/finding-row", "icon:s title:s detail:s model:s")

static GtkWidget *
make_row (const char *icon, const char *text, const char *detail, const AusCard *card)
{
  g_autofree char *spoken = g_strjoin (", ", text, detail, NULL);
  GtkWidget *row = g_object_new (aus_finding_row_get_type (), "icon", icon, "title", text, "detail",
                                 detail, "model", card != NULL ? card->key : NULL, NULL);

  aus_widget_set_name (row, spoken);
  return row;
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
  GtkWidget *row = make_row (icon, finding->text, detail,
                             finding->model != NULL ? aus_cards_lookup (finding->model) : NULL);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), playable);
  aus_widget_toggle_style (row, "abnormal", finding->abnormal);
  if (playable)
    gtk_widget_set_tooltip_text (row, _ ("Click to hear it, and again for the next"));
  return row;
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
    return make_row (NULL, text, detail, card);

  /* Its answer shows only to whoever opens it by its name. */
  GtkWidget *answer = make_row (NULL, text, _ ("Not clearly better than guessing"), card);
  return g_object_new (GTK_TYPE_EXPANDER, "label-widget", aus_text_label_new (detail, "dim-label"),
                       "child", answer, NULL);
}

/* Rows are built again only when their words change, which keeps the focus and saves layout. */
static void
update (AusFindingList *self, guint changes)
{
  const AusReview *review = self->review;
  const AusResults *results = review->recording != NULL ? review->analyser->results : NULL;

  if (!(changes & (AUS_REVIEW_RESULTS | AUS_REVIEW_LABELS)))
    return;

  g_autoptr (AusLabels) own =
      aus_labels_within (review->book->labels, review->channel, review->time->duration_s);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  gboolean classes;

  g_object_get (self, "classes", &classes, NULL);
  aus_replace (&self->findings,
               results != NULL ? aus_findings_new (results, own) : g_ptr_array_new (),
               g_ptr_array_unref);
  for (guint i = 0; classes && results != NULL && i < results->classifications->len; i++)
    g_ptr_array_add (texts,
                     aus_findings_dup_answer (self->findings, results->classifications->pdata[i]));
  for (guint i = 0; !classes && i < self->findings->len; i++) {
    const AusFinding *finding = self->findings->pdata[i];

    g_ptr_array_add (texts, g_strjoin (finding->confirmed ? "+" : "-", finding->text, "",
                                       finding->detail, NULL));
  }
  g_autofree char *old = self->words;

  self->words = g_strjoinv ("\n", (GStrv) texts->pdata);
  if (g_strcmp0 (old, self->words) == 0)
    return;
  aus_list_box_clear (self->list);
  for (guint i = 0; i < texts->len; i++)
    gtk_list_box_append (self->list,
                         classes && results != NULL
                             ? make_class_row (results->classifications->pdata[i], texts->pdata[i])
                             : make_finding_row (self->findings->pdata[i]));
}

/* Plays the finding's next span after the selection. */
static void
play_finding (AusFindingList *self, GtkListBoxRow *row)
{
  AusReview *review = self->review;
  guint position = gtk_list_box_row_get_index (row), next = 0;
  gboolean classes;

  g_object_get (self, "classes", &classes, NULL);
  if (classes || !aus_review_is_ready (review))
    return;

  const AusLabels *spans = ((AusFinding *) self->findings->pdata[position])->spans;

  while (next < spans->n && spans->items[next].end_s <= review->time->span.end_s)
    next++;

  const AusLabel *label = &spans->items[next < spans->n ? next : 0];
  double margin_s = fmax (LEAST_PLAYED_S - (label->end_s - label->start_s), 0) / 2;

  aus_review_select (review, label->start_s - margin_s, label->end_s + margin_s);
  aus_transport_reveal (review->time, review->time->span);
  aus_transport_play_span (review->time);
}

static void
start (AusFindingList *self)
{
  aus_watch (self->review, "changed", update, self);
  update (self, ~0u);
}

static void
clear (AusFindingList *self)
{
  g_clear_pointer (&self->findings, g_ptr_array_unref);
  g_free (self->words);
}

AUS_DEFINE_WIDGET (AusFindingList, aus_finding_list, ADW_TYPE_BIN, "review/finding-list",
                   .start = start, .clear = clear, AUS_CONTEXT (review), .properties = "classes:b",
                   AUS_CALLBACKS (play_finding))
