#include "aus-index-row.h"
#include "aus-norms.h"
#include "aus-range-bar.h"
#include "aus-text.h"
#include "aus-widgets.h"

struct _AusIndexRow {
  GtkListBoxRow parent;
  AusReview *review;
  const AusIndex *index;
  GtkWidget *value, *bar, *remark;
  char *spoken;
};

G_DEFINE_FINAL_TYPE (AusIndexRow, aus_index_row, GTK_TYPE_LIST_BOX_ROW)

gboolean
aus_index_find_reference (const AusReview *review, const AusIndex *index, AusReference *reference)
{
  if (review->recording == NULL)
    return FALSE;

  AusReferenceQuery query =
      aus_reference_query_of (review->patient, review->session, review->recording);
  return aus_references_lookup (review->references, index->key, &query, reference);
}

static gboolean
find_norm (const AusReview *review, const AusIndex *index, AusNorm *norm)
{
  return review->recording != NULL &&
         aus_norms_lookup (index->key,
                           &(AusChild){ review->settings.age_years,
                                        review->session->measures[AUS_MEASURE_HEIGHT],
                                        review->session->measures[AUS_MEASURE_WEIGHT],
                                        review->recording->sites[review->channel - 1] },
                           norm);
}

/* Sets the bar, and returns −1 or 1 where @value is flagged as low or high. */
static int
place_value (AusIndexRow *self, double value)
{
  AusRangeBar *bar = AUS_RANGE_BAR (self->bar);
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
  double of_span = aus_results_get (self->review->span_results, self->index->key);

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
  const AusResults *results = self->review->results;

  if (!(changes & (AUS_REVIEW_RESULTS | AUS_REVIEW_SUBJECT)))
    return;

  const AusValue *value = results != NULL ? aus_results_lookup (results, self->index->key) : NULL;
  int flag = place_value (self, value != NULL ? value->value : NAN);
  g_autofree char *number = aus_index_format (self->index, value != NULL ? value->value : NAN);
  g_autofree char *remark = dup_remark (self, value, flag);
  char *spoken = g_strdup_printf ("%s: %s%s%s", aus_index_get_name (self->index), number,
                                  *remark != '\0' ? ", " : "", remark);

  /* Setting a label lays the whole panel out again. */
  if (g_strcmp0 (spoken, self->spoken) != 0) {
    gtk_label_set_text (GTK_LABEL (self->value), number);
    gtk_label_set_text (GTK_LABEL (self->remark), remark);
    gtk_widget_set_visible (self->remark, *remark != '\0');
    gtk_widget_set_css_classes (self->bar, (const char *[]){ flag != 0 ? "warning" : NULL, NULL });
    aus_widget_set_name (self, spoken);
  }
  g_free (self->spoken);
  self->spoken = spoken;
}

static void
add_section (GtkBox *box, const char *heading, const char *text)
{
  if (text == NULL)
    return;

  GtkWidget *label = aus_text_label_new (text, NULL);
  gtk_label_set_max_width_chars (GTK_LABEL (label), 48);
  gtk_widget_set_margin_bottom (label, 6);
  if (heading != NULL)
    gtk_box_append (box, aus_text_label_new (heading, "caption-heading dim-label"));
  gtk_box_append (box, label);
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
  const AusValue *value =
      self->review->results != NULL ? aus_results_lookup (self->review->results, index->key) : NULL;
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
aus_index_row_dispose (GObject *object)
{
  GtkWidget *last = gtk_widget_get_last_child (GTK_WIDGET (object));

  if (GTK_IS_POPOVER (last))
    gtk_popover_popdown (GTK_POPOVER (last));
  g_clear_pointer (&AUS_INDEX_ROW (object)->spoken, g_free);
  G_OBJECT_CLASS (aus_index_row_parent_class)->dispose (object);
}

static void
aus_index_row_class_init (AusIndexRowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = aus_index_row_dispose;
}

static void
aus_index_row_init (AusIndexRow *self)
{
}

GtkWidget *
aus_index_row_new (AusReview *review, const AusIndex *index)
{
  AusIndexRow *self = g_object_new (AUS_TYPE_INDEX_ROW, NULL);
  GtkBox *column = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *name = aus_text_label_new (aus_index_get_name (index), NULL);

  self->review = review;
  self->index = index;
  self->value = aus_widget_style (gtk_label_new (NULL), "numeric value");
  self->bar = g_object_new (AUS_TYPE_RANGE_BAR, NULL);
  self->remark = aus_text_label_new (NULL, "caption dim-label");
  gtk_widget_set_hexpand (name, TRUE);
  gtk_box_append (line, name);
  gtk_box_append (line, self->value);
  gtk_box_append (line, self->bar);
  gtk_box_append (column, GTK_WIDGET (line));
  gtk_box_append (column, self->remark);
  gtk_list_box_row_set_child (GTK_LIST_BOX_ROW (self), GTK_WIDGET (column));
  aus_review_watch (review, self, G_CALLBACK (update));
  update (self, ~0u);
  return GTK_WIDGET (self);
}
