#include "aus-index-row.h"

#include "aus-norms.h"
#include "aus-range-bar.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN bar

struct _AusIndexRow {
  GtkListBoxRow parent;
  AUS_CHILDREN;
  AusReview *review;
  const AusIndex *index;
};

gboolean
aus_index_find_reference (const AusReview *review, const AusIndex *index, AusReference *reference)
{
  if (review->recording == NULL)
    return FALSE;

  AusReferenceQuery query = aus_reference_query_of (review->workspace->patient,
                                                    review->workspace->session, review->recording);
  return aus_references_lookup (review->analyser->references, index->key, &query, reference);
}

static gboolean
find_norm (const AusReview *review, const AusIndex *index, AusNorm *norm)
{
  return review->recording != NULL &&
         aus_norms_lookup (index->key,
                           &(AusChild){ review->settings.age_years,
                                        review->workspace->session->measures[AUS_MEASURE_HEIGHT],
                                        review->workspace->session->measures[AUS_MEASURE_WEIGHT],
                                        review->recording->sites[review->channel - 1] },
                           norm);
}

/* Sets the bar, and returns −1 or 1 where @value is flagged as low or high. */
static int
place_value (AusIndexRow *self, double value)
{
  AusRangeBar *bar = self->bar;
  AusReference reference;

  if (!aus_index_find_reference (self->review, self->index, &reference)) {
    aus_range_bar_set (bar, NAN, NAN, NAN, FALSE);
    return 0;
  }
  aus_range_bar_set (bar, reference.low, reference.high, value, !reference.may_flag);
  return aus_reference_flag (&reference, value);
}

static char *
dup_remark (const AusIndexRow *self, const AusValue *value, int flag)
{
  g_autoptr (GStrvBuilder) parts = g_strv_builder_new ();
  double of_span = aus_results_get (self->review->analyser->span_results, self->index->key);

  if (value != NULL && value->missing != NULL)
    g_strv_builder_add (parts, aus_translate (value->missing));
  else if (value != NULL && value->provisional)
    g_strv_builder_add (parts, _ ("provisional"));
  if (flag != 0)
    g_strv_builder_add (parts, flag < 0 ? _ ("below the range") : _ ("above the range"));
  if (!isnan (of_span)) {
    g_autofree char *number = aus_index_format (self->index, of_span);
    g_autofree char *text = g_strdup_printf (_ ("selection: %s"), number);
    g_strv_builder_add (parts, text);
  }

  g_auto (GStrv) all = g_strv_builder_end (parts);
  return g_strjoinv (" · ", all);
}

static void
update (AusIndexRow *self, guint changes)
{
  const AusResults *results = self->review->analyser->results;

  if (!(changes & (AUS_REVIEW_RESULTS | AUS_REVIEW_SUBJECT)))
    return;

  const AusValue *value = results != NULL ? aus_results_lookup (results, self->index->key) : NULL;
  int flag = place_value (self, value != NULL ? value->value : NAN);
  g_autofree char *number = aus_index_format (self->index, value != NULL ? value->value : NAN);
  g_autofree char *remark = dup_remark (self, value, flag);
  g_autofree char *spoken = g_strdup_printf ("%s: %s%s%s", aus_index_get_name (self->index), number,
                                             *remark != '\0' ? ", " : "", remark);

  g_object_set (self, "value", number, "remark", remark, NULL);
  aus_widget_toggle_style (self->bar, "warning", flag != 0);
  aus_widget_set_name (self, spoken);
}

AUS_DEFINE_VIEW (AusExplanation, aus_explanation, GtkBox, GTK_TYPE_BOX, "review/explanation",
                 "heading:s text:s")

static void
add_section (GtkBox *box, const char *heading, const char *text)
{
  if (text != NULL)
    gtk_box_append (
        box, g_object_new (aus_explanation_get_type (), "heading", heading, "text", text, NULL));
}

static char *
dup_reference_text (const AusIndexRow *self)
{
  AusReference reference;

  if (!aus_index_find_reference (self->review, self->index, &reference) ||
      reference.kind == AUS_REFERENCE_PUBLISHED)
    return NULL;

  g_autofree char *low = aus_index_format (self->index, reference.low);
  g_autofree char *high = aus_index_format (self->index, reference.high);
  g_autofree char *source = aus_reference_dup_source (&reference);
  return g_strdup_printf (_ ("%s to %s. %s"), low, high, source);
}

static void
remove_popover (GtkWidget *popover)
{
  gtk_widget_unparent (popover);
}

void
aus_index_row_explain (AusIndexRow *self)
{
  const AusIndex *index = self->index;
  const AusValue *value = self->review->analyser->results != NULL
                              ? aus_results_lookup (self->review->analyser->results, index->key)
                              : NULL;
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  g_autofree char *reference = dup_reference_text (self);
  g_autofree char *published = aus_index_dup_published (index);
  AusNorm norm;
  g_autofree char *for_child =
      find_norm (self->review, index, &norm) ? aus_norm_dup_text (&norm, index) : NULL;

  gtk_box_append (box, aus_text_label_new (aus_index_get_name (index), "heading"));
  add_section (box, NULL, aus_translate (index->explanation));
  if (value != NULL && value->missing != NULL)
    add_section (box, _ ("Why it is missing"), aus_translate (value->missing));
  else if (value != NULL && value->provisional)
    add_section (
        box, _ ("Provisional"),
        _ ("It rests on the program’s suggestions. Accept or correct them to confirm it."));
  add_section (box, _ ("Caveat"), aus_translate (index->caveat));
  add_section (box, _ ("Reference range"), reference);
  add_section (box, _ ("For a child of this age"), for_child);
  add_section (box, _ ("Published range"), for_child == NULL ? published : NULL);
  add_section (box, _ ("Source"), index->source != NULL ? index->source->brief : NULL);
  add_section (box, _ ("Key in exports"), index->key);
  aus_widget_set_margins (box, 8, 6);

  GtkWidget *popover =
      g_object_new (GTK_TYPE_POPOVER, "child", box, "position", GTK_POS_LEFT, NULL);
  gtk_widget_set_parent (popover, GTK_WIDGET (self));
  g_signal_connect (popover, "closed", G_CALLBACK (remove_popover), NULL);
  gtk_popover_popup (GTK_POPOVER (popover));
}

static void
dispose (AusIndexRow *self)
{
  GtkWidget *last = gtk_widget_get_last_child (GTK_WIDGET (self));

  if (GTK_IS_POPOVER (last))
    gtk_popover_popdown (GTK_POPOVER (last));
}

GtkWidget *
aus_index_row_new (AusReview *review, const AusIndex *index)
{
  AusIndexRow *self = g_object_new (AUS_TYPE_INDEX_ROW, "title", aus_index_get_name (index), NULL);

  self->review = review;
  self->index = index;
  aus_watch (review, "changed", update, self);
  update (self, ~0u);
  return GTK_WIDGET (self);
}

AUS_DEFINE_WIDGET (AusIndexRow, aus_index_row, GTK_TYPE_LIST_BOX_ROW, "review/index-row",
                   .dispose = dispose, .properties = "title:s value:s remark:s")
