/* AusPreferences: the user's own, and the settings that travel with the library. */
#include "aus-preferences.h"

#include "aus-analysis-library.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN scheme, messages, author, new_author, blind, notch, smoother

static const char *const schemes[] = { "system", "light", "dark" };
static const guint notches_hz[] = { 150, 180, 0 };

typedef struct {
  AdwPreferencesWindow parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
} AusPreferences;

typedef struct {
  AusSettings settings;
  GPtrArray *authors;
  AusId current;
} Stored;

static void
stored_free (Stored *stored)
{
  g_clear_pointer (&stored->authors, g_ptr_array_unref);
  g_free (stored);
}

static gboolean
read_stored (AusLibrary *library, Stored *stored, const AusProgress *progress, GError **error)
{
  stored->current = aus_library_ensure_current_author (library, NULL);
  stored->authors = aus_library_list_authors (library, error);
  return stored->authors != NULL &&
         aus_analysis_load_settings (library, NULL, &stored->settings, error);
}

static void
show_stored (AusPreferences *self, const Stored *stored)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint selected = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; i < stored->authors->len; i++) {
    const AusAuthor *author = stored->authors->pdata[i];

    if (author->id == stored->current)
      selected = g_list_model_get_n_items (G_LIST_MODEL (names));
    if (author->kind == AUS_AUTHOR_PERSON)
      gtk_string_list_append (names, author->name);
  }
  aus_control_set (self, self->author, "model", names, "selected", selected, NULL);
  aus_control_set (self, self->smoother, "selected", stored->settings.smoother, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (notches_hz); i++)
    if (notches_hz[i] == stored->settings.notch_hz)
      aus_control_set (self, self->notch, "selected", i, NULL);
}

/* The rows always end up showing what the library holds, also after a change that failed. */
static void
load (AusPreferences *self)
{
  aus_workspace_run (self->workspace, read_stored, .data = AUS_BOX (Stored, AUS_SETTINGS_DEFAULT),
                     stored_free, .owner = self, show_stored, .name = "load", .ordered = TRUE);
}

static void
store (AusPreferences *self, gpointer edit, gpointer data)
{
  aus_workspace_run (self->workspace, .edit = edit, data, g_free);
  load (self);
}

static void
on_analysis_chosen (AusPreferences *self)
{
  store (self, aus_analysis_save_settings,
         AUS_BOX (AusSettings, notches_hz[adw_combo_row_get_selected (self->notch)],
                  adw_combo_row_get_selected (self->smoother), NAN));
}

static gboolean
write_author (AusLibrary *library, const char *name, GError **error)
{
  AusId author = aus_library_ensure_author (library, name, AUS_AUTHOR_PERSON, error);

  return author != 0 && aus_library_set_current_author (library, author, error);
}

static gboolean
rename_author (AusLibrary *library, const char *name, GError **error)
{
  AusId author = aus_library_ensure_current_author (library, error);

  return author != 0 && aus_library_rename_author (library, author, name, error);
}

static void
on_author_chosen (AusPreferences *self)
{
  GtkStringObject *name = adw_combo_row_get_selected_item (self->author);

  if (name != NULL)
    store (self, write_author, g_strdup (gtk_string_object_get_string (name)));
}

static void
on_name_typed (AusPreferences *self, GtkEditable *row)
{
  g_autofree char *name = aus_entry_dup_text (row);

  if (*name != '\0')
    store (self, row == self->new_author ? write_author : rename_author, g_steal_pointer (&name));
  gtk_editable_set_text (row, "");
}

static void
on_scheme_chosen (AusPreferences *self)
{
  g_settings_set_string (aus_settings_get (), "color-scheme",
                         schemes[adw_combo_row_get_selected (self->scheme)]);
}

static void
start (AusPreferences *self)
{
  g_autofree char *scheme = g_settings_get_string (aus_settings_get (), "color-scheme");

  for (guint i = 0; i < G_N_ELEMENTS (schemes); i++)
    if (g_str_equal (scheme, schemes[i]))
      aus_control_set (self, self->scheme, "selected", i, NULL);
  aus_settings_bind ("keep-messages", self->messages, "active");
  aus_settings_bind ("blind", self->blind, "active");
  load (self);
}

AUS_DEFINE_WIDGET (AusPreferences, aus_preferences, ADW_TYPE_PREFERENCES_WINDOW,
                   "window/preferences", .start = start, AUS_CONTEXT (workspace),
                   AUS_CALLBACKS (on_analysis_chosen, on_author_chosen, on_name_typed,
                                  on_scheme_chosen))

void
aus_preferences_present (AusWorkspace *workspace)
{
  gtk_window_present (g_object_new (aus_preferences_get_type (), "transient-for", workspace->window,
                                    "context", workspace, NULL));
}
