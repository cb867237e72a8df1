#include "aus-chest.h"
#include "aus-editor-controls.h"
#include "aus-editors.h"
#include "aus-figure-view.h"
#include "aus-files-widgets.h"
#include "aus-text.h"

#define MAP_HEIGHT 210
#define TRACHEA (AUS_FACE_POSTERIOR + 1)

enum {
  FACE,
  SIDE,
  LEVEL,
  N_PARTS
};

/* The drop-downs and the map both set the site of one channel. */
typedef struct {
  AusRecording *row;
  guint channel; /* from 0 */
  GtkDropDown *parts[N_PARTS];
  AusFigureView *map;
  GArray *places; /* the AusSites on the map, by tag */
  gboolean showing;
} Sites;

static void
sites_free (gpointer data)
{
  Sites *sites = data;

  g_array_unref (sites->places);
  g_free (sites);
}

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
show_map (Sites *sites)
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
show_site (Sites *sites)
{
  AusSite site = sites->row->sites[sites->channel];
  const guint values[N_PARTS] = { site.trachea ? TRACHEA : site.face, site.side, site.level };

  sites->showing = TRUE;
  for (guint i = 0; i < N_PARTS; i++) {
    gtk_drop_down_set_selected (sites->parts[i], values[i]);
    gtk_widget_set_sensitive (GTK_WIDGET (sites->parts[i]), i == FACE || !site.trachea);
  }
  sites->showing = FALSE;
  show_map (sites);
}

static void
on_part_chosen (GtkDropDown *part, GParamSpec *property, Sites *sites)
{
  if (sites->showing || !gtk_widget_get_mapped (GTK_WIDGET (part)))
    return;

  guint face = gtk_drop_down_get_selected (sites->parts[FACE]);
  sites->row->sites[sites->channel] =
      face == TRACHEA ? (AusSite){ .trachea = TRUE }
                      : (AusSite){ gtk_drop_down_get_selected (sites->parts[SIDE]), face,
                                   gtk_drop_down_get_selected (sites->parts[LEVEL]) };
  show_site (sites);
}

static void
on_picked (Sites *sites, gint64 tag)
{
  if (tag < sites->places->len)
    sites->row->sites[sites->channel] = g_array_index (sites->places, AusSite, tag);
  show_site (sites);
}

static void
on_channel_chosen (GtkDropDown *choice, GParamSpec *property, Sites *sites)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (choice)))
    return;
  sites->channel = gtk_drop_down_get_selected (choice);
  show_site (sites);
}

static void
add_channels (AusEditor *editor, Sites *sites)
{
  GtkStringList *names = gtk_string_list_new (NULL);

  for (guint i = 0; i < sites->row->n_channels; i++)
    gtk_string_list_take (names, g_strdup_printf (_ ("Channel %u"), i + 1));

  GtkWidget *choice = gtk_drop_down_new (G_LIST_MODEL (names), NULL);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (choice), sites->channel);
  g_signal_connect (choice, "notify::selected", G_CALLBACK (on_channel_chosen), sites);
  aus_editor_add (editor, _ ("Channel"), choice, choice, TRUE);
}

static void
add_sites (AusEditor *editor)
{
  const char *titles[N_PARTS] = { _ ("Site"), _ ("Side"), _ ("Level") };
  const char *names[N_PARTS][TRACHEA + 2] = {
    { _ ("Face unknown"), _ ("Front"), C_ ("face of the chest", "Side"),
      C_ ("face of the chest", "Back"), _ ("Trachea") },
    { _ ("Side unknown"), _ ("Left"), _ ("Right") },
    { _ ("Level unknown"), _ ("Upper"), _ ("Middle"), _ ("Lower"), _ ("Base") },
  };
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL);
  GtkWidget *map = aus_figure_view_new (FALSE);
  Sites *sites = g_new (Sites, 1);

  *sites = (Sites){ aus_editor_get_row (editor),
                    aus_workspace_get_channel (aus_dialog_get_workspace (editor)) - 1,
                    .map = AUS_FIGURE_VIEW (map),
                    .places = g_array_new (FALSE, FALSE, sizeof (AusSite)) };
  g_object_set_data_full (G_OBJECT (editor), "aus-sites", sites, sites_free);
  if (sites->row->n_channels > 1)
    add_channels (editor, sites);
  for (guint i = 0; i < N_PARTS; i++) {
    sites->parts[i] = GTK_DROP_DOWN (gtk_drop_down_new_from_strings (names[i]));
    aus_widget_set_name (sites->parts[i], titles[i]);
    g_signal_connect (sites->parts[i], "notify::selected", G_CALLBACK (on_part_chosen), sites);
    gtk_box_append (GTK_BOX (line), GTK_WIDGET (sites->parts[i]));
  }
  g_object_set (map, "height-request", MAP_HEIGHT, "vexpand", FALSE, NULL);
  g_signal_connect_swapped (map, "picked", G_CALLBACK (on_picked), sites);
  aus_editor_add (editor, titles[FACE], GTK_WIDGET (sites->parts[FACE]), line, TRUE);
  aus_editor_add (editor, NULL, map, map, TRUE);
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

static const char *
get_status_name (guint status)
{
  return aus_status_get_name (status);
}

void
aus_recording_editor_present (AusWorkspace *workspace, const AusRecording *recording)
{
  static const char *const modes[] = { "bell", "diaphragm", "extended", NULL };
  AusEditor *editor =
      aus_editor_new (workspace, _ ("Edit Recording"), AUS_ITEM_RECORDING, recording, 2);
  AusRecording *row = aus_editor_get_row (editor);

  aus_editor_add_text (editor, _ ("Name"), &row->name, _ ("A recording needs a name."));
  aus_editor_add_choice (editor, _ ("Status"), &row->status, get_status_name, AUS_N_STATUSES);
  aus_editor_add_suggested (editor, _ ("Device"), &row->device, aus_library_list_devices, NULL,
                            FALSE);
  aus_editor_add_term (editor, _ ("Filter mode"), &row->filter_mode, modes);
  add_sites (editor);
  aus_editor_add_notes (editor, _ ("Notes"), &row->notes);
  add_facts (editor, recording);
  aus_editor_present (editor);
}
