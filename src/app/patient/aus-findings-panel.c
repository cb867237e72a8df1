/* AusFindingsPanel: what was heard at each site, to listen through and to confirm or correct. */
#include "aus-actions.h"
#include "aus-card-dialog.h"
#include "aus-report-words.h"
#include "aus-statement.h"
#include "aus-summary-text.h"
#include "aus-template.h"
#include "aus-tour.h"
#include "aus-views.h"
#include "aus-widgets.h"

/* The keys of the Review page, and a letter each for the sounds that have none there. */
static const struct {
  AusLabelKind kind;
  char key[2];
  const char *brief; /* where the name is long */
} keys[] = {
  { AUS_LABEL_WHEEZE, "W" },
  { AUS_LABEL_RHONCHI, "R" },
  { AUS_LABEL_FINE_CRACKLE, "F" },
  { AUS_LABEL_COARSE_CRACKLE, "C" },
  { AUS_LABEL_STRIDOR, "S" },
  { AUS_LABEL_RUB, "P" },
  { AUS_LABEL_DIMINISHED, "D", N_ ("Diminished") },
  { AUS_LABEL_BRONCHIAL, "B", N_ ("Bronchial") },
  { AUS_LABEL_INSPIRATION, "I" },
  { AUS_LABEL_EXPIRATION, "E" },
};

#define CHILDREN button

typedef struct {
  GtkFlowBoxChild parent;
  AUS_CHILDREN;
  AusLabelKind kind;
} AusSoundKey;

static void
on_clicked (AusSoundKey *self)
{
  g_signal_emit_by_name (self, "pressed", self->kind);
}

AUS_DEFINE_WIDGET (AusSoundKey, aus_sound_key, GTK_TYPE_FLOW_BOX_CHILD, "patient/sound-key",
                   .signals = "pressed:u", "key:s title:s", AUS_CALLBACKS (on_clicked))

#undef CHILDREN
#define CHILDREN listen, grid, keys

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
  AusTour *tour;
  AusLabelKind last_sound; /* that a phase is then given to */
  gboolean wants_focus;
  GQueue undo; /* of AusStatement, the latest first */
} AusFindingsPanel;

/* The chosen place, or an empty one at the chosen site. */
static AusSummaryPlace
get_place (AusFindingsPanel *self)
{
  const AusSummaryPlace *place = aus_patient_state_get_place (self->state);

  return place != NULL ? *place : (AusSummaryPlace){ { self->state->unrecorded } };
}

static void
show_keys (AusFindingsPanel *self, const AusSummaryPlace *place)
{
  guint bit = AUS_KIND_BIT (self->last_sound),
        named = place->confirmed & bit ? bit : place->confirmed;

  for (GtkWidget *child = gtk_widget_get_first_child (self->keys); child != NULL;
       child = gtk_widget_get_next_sibling (child)) {
    const AusSoundKey *key = (AusSoundKey *) child;
    guint on = key->kind == AUS_LABEL_INSPIRATION  ? place->heard.inspiratory & named
               : key->kind == AUS_LABEL_EXPIRATION ? place->heard.expiratory & named
                                                   : place->confirmed & AUS_KIND_BIT (key->kind);

    gtk_toggle_button_set_active (key->button, on != 0);
  }
}

static void
show_site (AusFindingsPanel *self)
{
  AusSummaryPlace place = get_place (self);
  gboolean placed = aus_site_is_known (place.heard.site);
  g_autofree char *name = placed ? aus_site_dup_name (place.heard.site) : g_strdup (place.title);

  g_object_set (self, "site", name, "placed", placed, "judged", place.judged, "said", place.said,
                NULL);
  show_keys (self, &place);
}

static void
take_focus (AusFindingsPanel *self)
{
  if (self->wants_focus && gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->wants_focus = !gtk_widget_grab_focus (self->grid);
}

static void
refresh (AusFindingsPanel *self)
{
  const AusSummary *visit = self->state->visit;

  if (visit == NULL)
    return;

  g_autofree char *confirmed = aus_summary_dup_confirmed (visit);
  g_autoptr (GString) rest = g_string_new (NULL);
  gboolean writable = !self->state->workspace->read_only;

  aus_report_append_take (rest, "\n", aus_summary_dup_suggested (visit));
  aus_report_append_take (rest, "\n", aus_summary_dup_remarks (visit));
  if (visit->places->len == 0 && writable)
    aus_report_append (rest, " ", _ ("Click a site on the chest to say what you heard there."));
  g_object_set (self, "confirmed", confirmed, "suggested", rest->str, "analysing",
                self->state->analysing, "writable", writable, "unconfirmed",
                writable && aus_summary_count_unconfirmed (visit) > 0, NULL);
  gtk_widget_set_sensitive (self->listen, visit->channels->len > 0);
  show_site (self);
}

/* Saying */

static void
run (AusFindingsPanel *self, gpointer edit, AusStatement *statement, gpointer then)
{
  aus_workspace_run (self->state->workspace, .edit = edit, statement, aus_statement_unref,
                     .owner = self, then, .failure = _ ("Could Not Change the Finding"));
}

static void
remember (AusFindingsPanel *self, AusStatement *statement)
{
  g_queue_push_head (&self->undo, aus_statement_ref (statement));
}

static void
offer_undo (AusFindingsPanel *self, AusStatement *statement)
{
  remember (self, statement);
  aus_workspace_offer (self->state->workspace, _ ("The findings are confirmed."), _ ("_Undo"),
                       "win.undo-ruling");
}

/* Only within the visit on screen, where it can be seen. */
static gboolean
undo (AusFindingsPanel *self)
{
  AusStatement *last = g_queue_peek_head (&self->undo);

  if (last == NULL || self->state->visit == NULL ||
      aus_statement_get_session (last) != self->state->visit->session->id)
    return FALSE;
  run (self, aus_statement_undo, g_queue_pop_head (&self->undo), NULL);
  return TRUE;
}

static void
say (AusFindingsPanel *self, AusSayVerb verb, AusLabelKind phase)
{
  AusSummaryPlace place = get_place (self);

  if (self->state->workspace->read_only)
    return;

  AusStatement *statement = aus_statement_new (self->state->visit, verb, self->last_sound, phase);

  aus_statement_add_place (statement, self->state->visit, &place);
  run (self, aus_statement_apply, statement, remember);
  gtk_widget_grab_focus (self->grid);
}

static void
go_on (AusFindingsPanel *self)
{
  if (!aus_site_is_known (self->state->unrecorded))
    aus_tour_step (self->tour, 1);
}

static void
confirm_site (AusFindingsPanel *self)
{
  say (self, AUS_SAY_CONFIRM, AUS_LABEL_OTHER);
  go_on (self);
}

static void
call_normal (AusFindingsPanel *self)
{
  say (self, AUS_SAY_NORMAL, AUS_LABEL_OTHER);
  go_on (self);
}

static void
withdraw (AusFindingsPanel *self)
{
  say (self, AUS_SAY_NOTHING, AUS_LABEL_OTHER);
}

static void
on_kind (AusFindingsPanel *self, AusLabelKind kind)
{
  gboolean is_phase = aus_label_kind_get_lane (kind) == AUS_LANE_PHASES;

  if (!is_phase)
    self->last_sound = kind;
  say (self, is_phase ? AUS_SAY_PHASE : AUS_SAY_SOUND, kind);

  /* A button shows what is stored, not that it was pressed. */
  show_site (self);
}

static void
confirm_all (AusFindingsPanel *self)
{
  const AusSummary *visit = self->state->visit;

  if (self->state->workspace->read_only)
    return;

  AusStatement *statement =
      aus_statement_new (visit, AUS_SAY_CONFIRM, AUS_LABEL_OTHER, AUS_LABEL_OTHER);

  for (guint i = 0; i < visit->places->len; i++)
    aus_statement_add_place (statement, visit, visit->places->pdata[i]);
  aus_tour_stop (self->tour);
  run (self, aus_statement_apply, statement, offer_undo);
}

/* Listening, and the keys */

static void
on_listen (AusFindingsPanel *self)
{
  aus_tour_toggle (self->tour);
  gtk_widget_grab_focus (self->grid);
}

static void
show_tour (AusFindingsPanel *self)
{
  gtk_button_set_label (self->listen,
                        aus_tour_is_running (self->tour) ? _ ("Stop") : _ ("Listen Through"));
}

static gboolean
on_letter (AusFindingsPanel *self, guint key)
{
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    if (gdk_keyval_to_upper (key) == (guint) keys[i].key[0]) {
      on_kind (self, keys[i].kind);
      return TRUE;
    }
  }
  return FALSE;
}

/* A button that was reached with Tab keeps its own keys. */
static gboolean
on_key (AusFindingsPanel *self, guint key, guint code, GdkModifierType modifiers)
{
  gboolean enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
  gboolean control = (modifiers & gtk_accelerator_get_default_mod_mask ()) == GDK_CONTROL_MASK;

  key = gdk_keyval_to_lower (key);
  if (control && key == GDK_KEY_z)
    return undo (self);
  if (control && enter)
    confirm_all (self);
  else if ((modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) || !gtk_widget_is_focus (self->grid))
    return FALSE;
  else if (enter)
    confirm_site (self);
  else if (key == GDK_KEY_space)
    on_listen (self);
  else if (key == GDK_KEY_n || key == GDK_KEY_Delete)
    call_normal (self);
  else if (key == GDK_KEY_BackSpace)
    withdraw (self);
  else if (key == GDK_KEY_Right || key == GDK_KEY_Down || key == GDK_KEY_Left || key == GDK_KEY_Up)
    aus_tour_step (self->tour, key == GDK_KEY_Right || key == GDK_KEY_Down ? 1 : -1);
  else
    return on_letter (self, key);
  return TRUE;
}

static void
on_selected (AusFindingsPanel *self)
{
  self->last_sound = AUS_LABEL_OTHER;
  show_site (self);
}

/* A tour has begun to play the site already. */
static void
on_picked (AusFindingsPanel *self)
{
  AusPatientState *state = self->state;

  gtk_widget_grab_focus (self->grid);
  if (!aus_tour_is_running (self->tour) && aus_patient_state_get_channel (state) != NULL)
    aus_patient_state_toggle (state, aus_cue_of_excerpt (aus_patient_state_get_channel (state)));
}

static void
on_page (AusFindingsPanel *self, const char *name)
{
  self->wants_focus = g_str_equal (name, "patient");
  take_focus (self);
}

static void
on_unmapped (AusFindingsPanel *self)
{
  aus_tour_stop (self->tour);
}

static void
init (AusFindingsPanel *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    const char *name = aus_label_kind_get_name (keys[i].kind);
    AusSoundKey *key = g_object_new (aus_sound_key_get_type (), "key", keys[i].key, "title",
                                     keys[i].brief != NULL ? _ (keys[i].brief) : name, NULL);

    key->kind = keys[i].kind;
    aus_widget_set_name (key->button, name);
    gtk_widget_set_tooltip_text (key->button, name);
    aus_watch (key, "pressed", on_kind, self);
    gtk_flow_box_append (self->keys, GTK_WIDGET (key));
  }
}

static void
start (AusFindingsPanel *self)
{
  static const AusCommand command = { "undo-ruling", undo };

  self->tour = aus_tour_new (self->state);
  self->last_sound = AUS_LABEL_OTHER;
  self->wants_focus = TRUE;
  show_tour (self);
  aus_commands_add (self->state->workspace, self, &command, 1);
  aus_watch (self->state, "changed", refresh, self);
  aus_watch (self->state, "selected", on_selected, self);
  aus_watch (self->state, "picked", on_picked, self);
  aus_watch (self->state->workspace, "page", on_page, self);
  aus_watch (self->tour, "notify::running", show_tour, self);
  aus_watch (self, "unmap", on_unmapped, self);
}

static void
clear (AusFindingsPanel *self)
{
  g_clear_object (&self->tour);
  g_queue_clear_full (&self->undo, (GDestroyNotify) aus_statement_unref);
}

AUS_DEFINE_WIDGET (AusFindingsPanel, aus_findings_panel, aus_panel_get_type (), "patient/findings",
                   .init = init, start, .clear = clear, AUS_CONTEXT (state),
                   .properties = "confirmed:s suggested:s site:s model:s analysing:b writable:b "
                                 "unconfirmed:b placed:b judged:b said:b",
                   AUS_CALLBACKS (aus_card_dialog_show_model, take_focus, on_key, on_listen,
                                  confirm_all, confirm_site, call_normal, withdraw))
