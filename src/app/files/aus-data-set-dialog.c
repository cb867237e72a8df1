#include "aus-chooser.h"
#include "aus-comparison.h"
#include "aus-dialog.h"
#include "aus-export.h"
#include "aus-exports.h"
#include "aus-template.h"

#define CHILDREN                                                                                   \
  scope, format, done_only, clips, originals, anonymous, source, split, seed, own_names

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GPtrArray *authors; /* after the first two sources */
} AusDataSetDialog;

static const char *const splits[] = { NULL, "80/20", "70/15/15", "80/10/10", "60/20/20" };

static void
on_accepted (AusDataSetDialog *self)
{
  gboolean identified = !gtk_switch_get_active (self->anonymous);
  AusDataSetOptions *options =
      AUS_BOX (AusDataSetOptions, aus_exports_get_scope (self->scope, self->parent.workspace),
               aus_drop_down_get_selected (self->format), gtk_switch_get_active (self->done_only),
               gtk_switch_get_active (self->clips),
               gtk_switch_get_active (self->originals) && identified, identified);

  guint source = aus_drop_down_get_selected (self->source);
  const char *split = splits[aus_drop_down_get_selected (self->split)];

  gtk_spin_button_update (self->seed);
  options->consensus = source == 1;
  options->author = source >= 2 ? ((const AusAuthor *) self->authors->pdata[source - 2])->id : 0;
  options->seed = gtk_spin_button_get_value_as_int (self->seed);
  options->own_names = gtk_switch_get_active (self->own_names);
  if (split != NULL)
    aus_split_from_text (split, options->split);
  aus_choose_and_save (
      self->parent.workspace,
      (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Name the New Folder"), _ ("lung-sounds") },
      (AusSaving){ aus_exports_write_data_set, options, g_free, _ ("Exporting"), .dialog = self });
}

static GPtrArray *
list_authors (AusLibrary *library, GError **error)
{
  g_autoptr (GArray) usual = g_array_new (FALSE, FALSE, sizeof (AusId));

  return aus_comparison_list_authors (library, 0, usual, error);
}

/* Takes @authors, which may be NULL. */
static void
offer_sources (AusDataSetDialog *self, GPtrArray *authors)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (2, NULL, TRUE);

  self->authors = authors;
  g_ptr_array_add (names, _ ("The labels that count"));
  if (authors != NULL && authors->len > 0)
    g_ptr_array_add (names, _ ("What most readers marked"));
  for (guint i = 0; authors != NULL && i < authors->len; i++)
    g_ptr_array_add (names, ((AusAuthor *) authors->pdata[i])->name);
  aus_drop_down_set_items (self->source, (const char *const *) names->pdata, 0);
}

static const char *
get_split_name (guint position)
{
  return position > 0 ? splits[position] : _ ("No split");
}

static void
on_split_chosen (AusDataSetDialog *self)
{
  g_object_set (self, "splits", aus_drop_down_get_selected (self->split) > 0, NULL);
}

static void
clear (AusDataSetDialog *self)
{
  g_clear_pointer (&self->authors, g_ptr_array_unref);
}

static void
start (AusDataSetDialog *self)
{
  aus_exports_offer_scope (self->scope, self->parent.workspace);
  aus_exports_offer_formats (self->format);
  aus_drop_down_set_names (self->split, get_split_name, G_N_ELEMENTS (splits), 0);
  offer_sources (self, NULL);
  aus_workspace_run (self->parent.workspace, .list = list_authors, .drop = g_ptr_array_unref, self,
                     offer_sources);
}

AUS_DEFINE_WIDGET (AusDataSetDialog, aus_data_set_dialog, AUS_TYPE_DIALOG, "files/data-set-dialog",
                   .start = start, .clear = clear, .properties = "splits:b",
                   AUS_CALLBACKS (on_accepted, on_split_chosen))
