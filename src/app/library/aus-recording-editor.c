#include "aus-chest.h"
#include "aus-drop-down.h"
#include "aus-editor-controls.h"
#include "aus-editors.h"
#include "aus-figure-view.h"
#include "aus-library-recordings.h"
#include "aus-site-parts.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN channels, parts, map

/* The drop-downs and the map both set the site of one channel. */
typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusRecording *row;
  guint channel;  /* from 0 */
  GArray *places; /* the AusSites on the map, by tag */
} AusSiteForm;

static void
list_places (GArray *places, AusSite chosen)
{
  g_array_set_size (places, 0);
  g_array_append_vals (places, &(AusSite){ .trachea = TRUE }, 1);
  for (AusSide side = AUS_SIDE_LEFT; side <= AUS_SIDE_RIGHT; side++)
    for (AusFace face = AUS_FACE_ANTERIOR; face <= AUS_FACE_POSTERIOR; face++)
      for (AusLevel level = AUS_LEVEL_UPPER; level <= AUS_LEVEL_BASE; level++)
        g_array_append_vals (places, &(AusSite){ side, face, level }, 1);
  if (chosen.level == AUS_LEVEL_UNKNOWN && !chosen.trachea)
    g_array_append_val (places, chosen);
}

static void
show_map (AusSiteForm *sites)
{
  const AusRecording *row = sites->row;
  char numbers[AUS_MAX_CHANNELS][4];

  list_places (sites->places, row->sites[sites->channel]);

  g_autofree AusChestMarker *markers = g_new (AusChestMarker, sites->places->len);

  for (guint i = 0; i < sites->places->len; i++) {
    AusChestMarker *marker = &markers[i];

    *marker =
        (AusChestMarker){ g_array_index (sites->places, AusSite, i), AUS_CHEST_EMPTY, .tag = i };
    for (guint c = 0; c < row->n_channels && marker->style != AUS_CHEST_ACTIVE; c++) {
      if (!aus_site_equal (row->sites[c], marker->site))
        continue;
      g_snprintf (numbers[c], sizeof numbers[c], "%u", c + 1);
      marker->style = c == sites->channel ? AUS_CHEST_ACTIVE : AUS_CHEST_PLAIN;
      marker->text = row->n_channels > 1 ? numbers[c] : NULL;
    }
  }

  g_autoptr (AusFigure) figure = aus_chest_figure_new (markers, sites->places->len, NULL);

  aus_figure_view_set_figure (sites->map, figure);
}

static void
show_site (AusSiteForm *self)
{
  AusSite site = self->row->sites[self->channel];
  GtkWidget *choice = gtk_widget_get_first_child (self->parts);

  for (AusSitePart part = 0; part < AUS_N_SITE_PARTS;
       part++, choice = gtk_widget_get_next_sibling (choice)) {
    g_auto (GStrv) names = aus_site_part_dup_names (part);

    aus_drop_down_set_items (AUS_DROP_DOWN (choice), (const char *const *) names,
                             aus_site_get_part (site, part));
    gtk_widget_set_sensitive (choice, part == AUS_SITE_FACE || !site.trachea);
  }
  show_map (self);
}

static void
on_part_chosen (AusSiteForm *self, AusDropDown *choice)
{
  aus_site_set_part (&self->row->sites[self->channel], aus_widget_get_position (choice),
                     aus_drop_down_get_selected (choice));
  show_site (self);
}

static void
on_picked (AusSiteForm *sites, gint64 tag)
{
  if (tag < sites->places->len)
    sites->row->sites[sites->channel] = g_array_index (sites->places, AusSite, tag);
  show_site (sites);
}

static void
add_facts (AusEditor *editor, const AusRecording *recording)
{
  g_autofree char *length = aus_format_clock (recording->duration_s, 2);
  g_autofree char *facts = g_strdup_printf (
      ngettext ("%s · %'u Hz · %u channel", "%s · %'u Hz · %u channels", recording->n_channels),
      length, recording->rate_hz, recording->n_channels);
  g_autofree char *text = g_strjoin ("\n", facts, recording->warnings, NULL);
  GtkWidget *label = aus_text_label_new (text, NULL);

  gtk_label_set_max_width_chars (GTK_LABEL (label), 40);
  aus_editor_add (editor, _ ("Sound"), label, label, TRUE);
  aus_widget_set_name (label, text);
}

static void
on_channel_chosen (AusSiteForm *self)
{
  self->channel = aus_drop_down_get_selected (self->channels);
  show_site (self);
}

static void
clear (AusSiteForm *self)
{
  g_array_unref (self->places);
}

AUS_DEFINE_WIDGET (AusSiteForm, aus_site_form, GTK_TYPE_BOX, "library/site-form", .clear = clear,
                   AUS_CALLBACKS (on_part_chosen, on_picked, on_channel_chosen))

static void
add_sites (AusEditor *editor, guint channel)
{
  AusSiteForm *self = g_object_new (aus_site_form_get_type (), NULL);
  char *names[AUS_MAX_CHANNELS + 1] = { NULL };

  self->row = aus_editor_get_row (editor);
  self->places = g_array_new (FALSE, FALSE, sizeof (AusSite));
  for (guint i = 0; i < self->row->n_channels; i++)
    names[i] = g_strdup_printf (_ ("Channel %u"), i + 1);
  aus_drop_down_set_items (self->channels, (const char *const *) names, channel - 1);
  gtk_widget_set_visible (self->channels, self->row->n_channels > 1);
  for (guint i = 0; i < self->row->n_channels; i++)
    g_free (names[i]);
  aus_editor_add (editor, _ ("Site"), gtk_widget_get_first_child (self->parts), GTK_WIDGET (self),
                  TRUE);
  on_channel_chosen (self);
}

void
aus_editors_edit_recording (AusWorkspace *workspace)
{
  const AusRecording *recording = workspace->recording;
  static const char *const modes[] = { "bell", "diaphragm", "extended", NULL };
  AusEditor *editor =
      aus_editor_new (workspace, _ ("Edit Recording"), AUS_ITEM_RECORDING, recording, 2);
  AusRecording *row = aus_editor_get_row (editor);

  aus_editor_add_text (editor, _ ("Name"), &row->name, _ ("A recording needs a name."));
  aus_editor_add_choice (editor, _ ("Status"), &row->status, aus_status_get_name, AUS_N_STATUSES);
  aus_editor_add_suggested (editor, _ ("Device"), &row->device, aus_library_list_devices, NULL,
                            FALSE);
  aus_editor_add_term (editor, _ ("Filter mode"), &row->filter_mode, modes);
  add_sites (editor, workspace->place.channel);
  aus_editor_add_notes (editor, _ ("Notes"), &row->notes);
  add_facts (editor, recording);
  aus_editor_present (editor);
}
