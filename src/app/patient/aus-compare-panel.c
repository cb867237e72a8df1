/* AusComparePanel: two of a patient's recordings, of any visits, side by side. */
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-side-by-side.h"
#include "aus-site-button.h"
#include "aus-table-view.h"
#include "aus-template.h"
#include "aus-views.h"

/* Findings are given in quick succession, and each would draw the pair anew. */
#define REST_MS 300

typedef struct {
  AusId recording;
  guint channel;
} Take;

#define CHILDREN button_a, choice_a, figure_a, button_b, choice_b, figure_b, table

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
  Take chosen[2];
  AusId session; /* that the two were first suggested for */
} AusComparePanel;

/* Every lent AusSummaryChannel, the newest visit's first. @names gets what each is called. */
static GPtrArray *
list_channels (const AusPatientState *state, GPtrArray *names)
{
  GPtrArray *channels = g_ptr_array_new ();

  for (guint v = state->visits->len; v-- > 0;) {
    const AusSummary *visit = state->visits->pdata[v];
    g_autofree char *title = state->visits->len > 1 ? aus_session_dup_title (visit->session) : NULL;

    for (guint i = 0; i < visit->channels->len; i++) {
      const AusSummaryChannel *channel = visit->channels->pdata[i];

      g_ptr_array_add (channels, (gpointer) channel);
      g_ptr_array_add (names, g_strjoin (" · ", channel->title, title, NULL));
    }
  }
  return channels;
}

static Take
get_take (const AusSummaryChannel *channel)
{
  return (Take){ channel->recording->id, channel->channel };
}

static int
find_take (const GPtrArray *channels, Take take)
{
  for (guint i = 0; i < channels->len; i++) {
    Take other = get_take (channels->pdata[i]);

    if (other.recording == take.recording && other.channel == take.channel)
      return i;
  }
  return -1;
}

/* The same site at an earlier visit says most; then the other side; then any other. */
static guint
find_partner (const GPtrArray *channels, guint first)
{
  const AusSummaryChannel *own = channels->pdata[first];
  guint best = first;
  int best_score = -1;

  for (guint i = 0; i < channels->len; i++) {
    const AusSummaryChannel *other = channels->pdata[i];
    gboolean same_visit = other->recording->session == own->recording->session;
    gboolean alike =
        aus_site_is_known (own->site) &&
        aus_site_equal (other->site, same_visit ? aus_site_mirror (own->site) : own->site);
    int score = alike ? (same_visit ? 4 : i > first ? 6 : 2) : 0;

    score += g_strcmp0 (other->recording->filter_mode, own->recording->filter_mode) == 0;
    if (i != first && score > best_score) {
      best_score = score;
      best = i;
    }
  }
  return best;
}

typedef struct {
  GPtrArray *visits; /* which the channels are lent from */
  const AusSummaryChannel *channels[2];
  AusFigure *figures[2];
} Drawing;

static void
drawing_free (gpointer data)
{
  Drawing *drawing = data;

  g_ptr_array_unref (drawing->visits);
  g_clear_pointer (&drawing->figures[0], aus_figure_unref);
  g_clear_pointer (&drawing->figures[1], aus_figure_unref);
  g_free (drawing);
}

static gboolean
draw_pair (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Drawing *drawing = data;

  return aus_side_by_side_draw (library, drawing->channels, drawing->figures, progress, error);
}

static void
show_drawing (AusComparePanel *self, Drawing *drawing, const GError *error)
{
  for (guint i = 0; i < 2; i++)
    aus_figure_view_take (i == 0 ? self->figure_a : self->figure_b,
                          error != NULL
                              ? aus_figure_new_message (drawing->channels[i]->title, error->message)
                              : g_steal_pointer (&drawing->figures[i]));
}

static void
choose_pair (AusComparePanel *self, const GPtrArray *channels, int positions[2])
{
  const AusPatientState *state = self->state;

  positions[0] = find_take (channels, self->chosen[0]);
  positions[1] = find_take (channels, self->chosen[1]);
  if (self->session == state->visit->session->id && positions[0] >= 0 && positions[1] >= 0)
    return;
  self->session = state->visit->session->id;
  positions[0] =
      find_take (channels, get_take (state->visit->channels->pdata[MAX (state->selected, 0)]));
  positions[1] = find_partner (channels, positions[0]);

  /* Then stands before now, as in the maps above. */
  if (positions[1] > positions[0] &&
      ((const AusSummaryChannel *) channels->pdata[positions[1]])->recording->session !=
          self->session)
    memcpy (positions, (int[]){ positions[1], positions[0] }, 2 * sizeof *positions);
  aus_figure_view_set_figure (self->figure_a, NULL);
  aus_figure_view_set_figure (self->figure_b, NULL);
}

static void
refresh (AusComparePanel *self)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE),
                        channels = list_channels (self->state, names);
  gboolean possible = channels->len > 1 && self->state->visit->channels->len > 0;
  const AusSummaryChannel *pair[2];
  const char *titles[2];
  int positions[2];

  gtk_widget_set_visible (GTK_WIDGET (self), possible);
  if (!possible)
    return;
  choose_pair (self, channels, positions);
  for (guint i = 0; i < 2; i++) {
    pair[i] = channels->pdata[positions[i]];
    titles[i] = names->pdata[positions[i]];
    self->chosen[i] = get_take (pair[i]);
    aus_drop_down_set_items (i == 0 ? self->choice_a : self->choice_b,
                             (const char *const *) names->pdata, positions[i]);
    aus_site_button_set (i == 0 ? self->button_a : self->button_b, self->state,
                         (AusCue){ pair[i]->recording->id, pair[i]->channel }, titles[i]);
  }

  AusResultTable *table = aus_side_by_side_table_new (pair, titles);

  g_object_set (self, "caption", table != NULL ? table->caption : NULL, NULL);
  aus_table_view_take (self->table, table);
  aus_workspace_run (
      self->state->workspace, draw_pair,
      .data = AUS_BOX (Drawing, g_ptr_array_ref (self->state->visits), { pair[0], pair[1] }),
      drawing_free, .owner = self, .done = show_drawing, .name = "draw", .delay_ms = REST_MS);
}

static void
on_chosen (AusComparePanel *self, AusDropDown *choice)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free),
                        channels = list_channels (self->state, names);

  self->chosen[choice == self->choice_b] =
      get_take (channels->pdata[aus_drop_down_get_selected (choice)]);
  refresh (self);
}

/* The pair follows the site that is chosen.
 */
static void
on_selected (AusComparePanel *self)
{
  if (aus_patient_state_get_channel (self->state) == NULL)
    return;
  self->session = 0;
  refresh (self);
}

static void
start (AusComparePanel *self)
{
  aus_watch (self->state, "selected", on_selected, self);
  aus_watch (self->state, "changed", refresh, self);
}

AUS_DEFINE_WIDGET (AusComparePanel, aus_compare_panel, aus_panel_get_type (), "patient/compare",
                   .start = start, AUS_CONTEXT (state), .properties = "caption:s",
                   AUS_CALLBACKS (on_chosen))
