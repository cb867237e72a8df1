#include "aus-protocol-guide.h"

#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-template.h"
#include "aus-views.h"

#define N_CHOOSERS 4
#define N_PLACES (1 + AUS_N_USUAL_SITES)

#define CHILDREN heading, instruction, map, column

struct _AusProtocolGuide {
  GtkBox parent;
  AUS_CHILDREN;
  AusProtocol protocol;
  AusWalk walk;
  gboolean locked;

  /* Free recording has no steps: these stand in for them. */
  AusSite places[N_PLACES]; /* what the choosers offer; the first is unknown */
  AusStep taken[N_PLACES];
  int last_place;
  gboolean repeating;

  AusDropDown *choosers[N_CHOOSERS];
  GtkWidget *rows[N_CHOOSERS];
};

static gboolean
is_free (const AusProtocolGuide *self)
{
  return self->walk.n_steps == 0;
}

static gboolean
has_choosers (const AusProtocolGuide *self)
{
  return self->walk.n_steps <= 1;
}

static guint
get_place (const AusProtocolGuide *self, guint chooser)
{
  return aus_drop_down_get_selected (self->choosers[chooser]);
}

static AusSite
get_site (const AusProtocolGuide *self, guint position)
{
  return has_choosers (self) ? self->places[get_place (self, position)]
                             : self->walk.protocol->sites[position];
}

static AusChestMarker
mark (AusSite site, const AusStep *step, gboolean next, const char *text, gint64 tag)
{
  AusChestMarker marker = { site, AUS_CHEST_EMPTY, text, .selected = next, .tag = tag };

  if (next)
    marker.style = AUS_CHEST_ACTIVE;
  else if (step->recording != 0)
    marker.style = step->quality == AUS_QUALITY_POOR ? AUS_CHEST_WARNING : AUS_CHEST_GOOD;
  if (!next && (step->recording != 0 || step->skipped))
    marker.text = step->skipped ? "–" : NULL;
  return marker;
}

static void
draw_map (AusProtocolGuide *self)
{
  char numbers[N_PLACES][12];
  const AusProtocol *protocol = self->walk.protocol;
  guint n = is_free (self) ? N_PLACES : protocol->n_sites;
  AusChestMarker markers[N_PLACES];

  for (guint i = 0; i < n; i++) {
    guint step = i / protocol->n_channels;

    g_snprintf (numbers[i], sizeof numbers[i], "%u", i + 1);

    markers[i] = is_free (self)
                     ? mark (self->places[i], &self->taken[i], i == get_place (self, 0), NULL, i)
                     : mark (get_site (self, i), &self->walk.steps[step],
                             step == self->walk.current, numbers[i], step);
  }

  g_autoptr (AusFigure) figure = aus_chest_figure_new (markers, n, NULL);
  aus_figure_view_set_figure (AUS_FIGURE_VIEW (self->map), figure);
}

static char *
dup_heading (const AusProtocolGuide *self)
{
  const AusWalk *walk = &self->walk;

  if (aus_walk_is_finished (walk) && walk->n_steps == 1)
    return g_strdup (_ ("Finished"));
  if (aus_walk_is_finished (walk))
    return g_strdup_printf (ngettext ("Finished: %u of %u site recorded",
                                      "Finished: %u of %u sites recorded", walk->n_steps),
                            aus_walk_count_taken (walk), walk->n_steps);
  if (has_choosers (self))
    return g_strdup (walk->protocol->name);

  g_autofree char *site = aus_site_dup_name (get_site (self, walk->current));
  /* Translators: "Site 2 of 6: Back, right, upper". */
  return g_strdup_printf (_ ("Site %u of %u: %s"), walk->current + 1, walk->n_steps, site);
}

static void
refresh (AusProtocolGuide *self)
{
  g_autofree char *heading = dup_heading (self);

  gtk_label_set_text (GTK_LABEL (self->heading), heading);
  gtk_label_set_text (GTK_LABEL (self->instruction), aus_walk_is_finished (&self->walk)
                                                         ? _ ("Click a site to record it again.")
                                                         : self->walk.protocol->instruction);
  draw_map (self);
  g_signal_emit_by_name (self, "changed");
}

static void
on_site_chosen (AusProtocolGuide *self)
{
  self->repeating = FALSE;
  refresh (self);
}

static void
on_picked (AusProtocolGuide *self, gint64 tag)
{
  if (self->locked)
    return;
  if (is_free (self))
    aus_drop_down_select (self->choosers[0], tag);
  else
    self->walk.current = tag;
  on_site_chosen (self);
}

/* The newest take at @site. A new one replaces it, so nothing imported or of several sites counts.
 */
static AusStep
find_take (AusSite site, gpointer visit)
{
  const GPtrArray *channels = visit != NULL ? ((const AusSummary *) visit)->channels : NULL;
  AusStep step = { 0 };

  for (guint i = 0; channels != NULL && i < channels->len; i++) {
    const AusSummaryChannel *channel = channels->pdata[i];

    if (aus_site_is_known (site) && aus_site_equal (channel->site, site) &&
        aus_take_is_own (channel->recording) && channel->recording->id > step.recording)
      step = (AusStep){ channel->recording->id, channel->results != NULL ? channel->results->quality
                                                                         : AUS_QUALITY_UNKNOWN };
  }
  return step;
}

void
aus_protocol_guide_begin (AusProtocolGuide *self, const AusProtocol *protocol,
                          const AusSummary *visit)
{
  self->protocol = *protocol;
  self->walk = aus_walk_begin (&self->protocol);
  self->last_place = -1;
  aus_walk_resume (&self->walk, find_take, (gpointer) visit);
  for (guint i = 0; i < N_PLACES; i++)
    self->taken[i] = find_take (self->places[i], (gpointer) visit);
  for (guint c = 0; c < N_CHOOSERS; c++) {
    guint place = N_PLACES - 1;

    while (place > 0 && !aus_site_equal (self->places[place], protocol->sites[c]))
      place--;
    aus_drop_down_select (self->choosers[c], place);
    gtk_widget_set_visible (self->rows[c], has_choosers (self) && c < protocol->n_channels);
  }
  gtk_widget_set_visible (gtk_widget_get_first_child (self->rows[0]), !is_free (self));
  gtk_widget_set_visible (self->column, has_choosers (self));
  on_site_chosen (self);
}

const AusWalk *
aus_protocol_guide_get_walk (AusProtocolGuide *self)
{
  return &self->walk;
}

void
aus_protocol_guide_fill_plan (AusProtocolGuide *self, AusTakePlan *plan)
{
  const AusWalk *walk = &self->walk;

  plan->n_channels = walk->protocol->n_channels;
  plan->seconds = walk->protocol->seconds;
  plan->breaths = walk->protocol->breaths;
  for (guint c = 0; c < plan->n_channels; c++)
    plan->sites[c] = get_site (self, walk->current + c);
  if (!is_free (self))
    plan->replaces = walk->steps[walk->current].recording;
  else if (self->repeating)
    plan->replaces = self->taken[self->last_place].recording;
}

void
aus_protocol_guide_take (AusProtocolGuide *self, const AusTakeOutcome *outcome)
{
  if (is_free (self)) {
    self->last_place = get_place (self, 0);
    self->taken[self->last_place] = (AusStep){ outcome->recording->id, outcome->quality };
  }
  aus_walk_take (&self->walk, outcome->recording->id, outcome->quality);
  self->repeating = outcome->quality == AUS_QUALITY_POOR;
  refresh (self);
}

void
aus_protocol_guide_skip (AusProtocolGuide *self)
{
  aus_walk_skip (&self->walk);
  refresh (self);
}

gboolean
aus_protocol_guide_can_repeat (AusProtocolGuide *self)
{
  return self->walk.last >= 0 || self->last_place >= 0;
}

AusId
aus_protocol_guide_get_take (AusProtocolGuide *self)
{
  const AusWalk *walk = &self->walk;

  if (is_free (self))
    return self->taken[get_place (self, 0)].recording;
  if (!aus_walk_is_finished (walk) && walk->steps[walk->current].recording != 0)
    return walk->steps[walk->current].recording;
  return walk->last >= 0 ? walk->steps[walk->last].recording : 0;
}

void
aus_protocol_guide_repeat (AusProtocolGuide *self)
{
  if (is_free (self))
    aus_drop_down_select (self->choosers[0], self->last_place);
  else
    self->walk.current = self->walk.last;
  self->repeating = TRUE;
  refresh (self);
}

void
aus_protocol_guide_set_locked (AusProtocolGuide *self, gboolean locked)
{
  self->locked = locked;
  gtk_widget_set_sensitive (self->column, !locked);
}

static void
init (AusProtocolGuide *self)
{
  g_auto (GStrv) names = g_new0 (char *, N_PLACES + 1);

  self->walk = aus_walk_begin (aus_protocols_get (0));
  for (guint i = 1; i < N_PLACES; i++)
    self->places[i] = aus_site_get_usual (i - 1);
  for (guint i = 0; i < N_PLACES; i++)
    names[i] = aus_site_dup_name (self->places[i]);
  for (guint c = 0; c < N_CHOOSERS; c++) {
    g_autofree char *title = g_strdup_printf (_ ("Site of channel _%u"), c + 1);

    self->choosers[c] = g_object_new (AUS_TYPE_DROP_DOWN, "cut", TRUE, NULL);
    self->rows[c] =
        g_object_new (aus_form_row_get_type (), "title", title, "control", self->choosers[c], NULL);
    aus_drop_down_set_items (self->choosers[c], (const char *const *) names, 0);
    gtk_box_append (self->column, self->rows[c]);
    aus_watch (self->choosers[c], "chosen", on_site_chosen, self);
  }
}

AUS_DEFINE_WIDGET (AusProtocolGuide, aus_protocol_guide, GTK_TYPE_BOX, "record/protocol-guide",
                   .signals = "changed", .init = init, AUS_CALLBACKS (on_picked))
