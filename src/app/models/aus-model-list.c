#include "aus-model-list.h"

#include "aus-chooser.h"
#include "aus-dialog.h"
#include "aus-own-model.h"
#include "aus-stored-models.h"
#include "aus-template.h"
#include "aus-views.h"
#include "aus-widgets.h"

/* The data of every job here. */
typedef struct {
  char *name, *path;
  AusModel *model;
} Errand;

static void
errand_free (Errand *errand)
{
  g_free (errand->name);
  g_free (errand->path);
  aus_model_unref (errand->model);
  g_free (errand);
}

static gboolean
store_model (AusLibrary *library, Errand *errand, GError **error)
{
  if (errand->path == NULL)
    return aus_stored_model_put (library, errand->name, errand->model, FALSE, error);
  errand->name = aus_stored_model_import (library, errand->path, NULL, FALSE, error);
  return errand->name != NULL;
}

static void
tell_stored (AusWorkspace *workspace, const Errand *errand)
{
  aus_workspace_toast (workspace, _ ("“%s” is kept, and will be applied to every recording"),
                       errand->name);
}

void
aus_model_list_store (AusWorkspace *workspace, const char *name, const AusModel *model)
{
  aus_workspace_run (workspace, .edit = store_model,
                     AUS_BOX (Errand, g_strdup (name), .model = aus_model_ref (model)), errand_free,
                     .owner = workspace, tell_stored, .failure = _ ("Could Not Keep the Model"));
}

static AusFileType
get_file_type (void)
{
  return (AusFileType){ _ ("Auscult models"), &AUS_MODEL_EXTENSION[1] };
}

/* One model */

#define CHILDREN facts

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  char *name;
} AusModelRow;

static gboolean
export_model (AusLibrary *library, const char *name, const char *path, const AusProgress *progress,
              GError **error)
{
  return aus_stored_model_export (library, name, path, TRUE, error);
}

static void
on_export (AusModelRow *self)
{
  aus_choose_and_save (
      aus_workspace_of (self),
      (AusChooser){
          GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export the Model"), self->name, { get_file_type () } },
      (AusSaving){ export_model, g_strdup (self->name), g_free,
                   .failure = _ ("Could Not Export the Model") });
}

static gboolean
remove_model (AusLibrary *library, Errand *errand, GError **error)
{
  errand->model = aus_stored_model_load (library, errand->name, error);
  return errand->model != NULL && aus_stored_model_remove (library, errand->name, error);
}

static void
offer_undo (AusWorkspace *workspace, const Errand *errand)
{
  g_autofree char *text = g_strdup_printf (_ ("“%s” is removed"), errand->name);

  aus_workspace_offer_undo (
      workspace, text,
      (AusJob){ .edit = store_model,
                AUS_BOX (Errand, g_strdup (errand->name), .model = aus_model_ref (errand->model)),
                errand_free,
                .take = tell_stored });
}

static void
on_remove (AusModelRow *self)
{
  AusWorkspace *workspace = aus_workspace_of (self);

  aus_workspace_run (workspace, .edit = remove_model, AUS_BOX (Errand, g_strdup (self->name)),
                     errand_free, .owner = workspace, offer_undo,
                     .failure = _ ("Could Not Remove the Model"));
}

static void
clear_row (AusModelRow *self)
{
  g_free (self->name);
}

AUS_DEFINE_WIDGET (AusModelRow, aus_model_row, GTK_TYPE_BOX, "models/row", .clear = clear_row,
                   .properties = "title:s summary:s experimental:b exporting:s removing:s",
                   AUS_CALLBACKS (on_export, on_remove))

AUS_DEFINE_VIEW (AusModelFact, aus_model_fact, GtkBox, GTK_TYPE_BOX, "models/fact",
                 "heading:s text:s")

static GtkWidget *
row_new (const AusStoredModel *stored)
{
  g_autofree char *exporting = g_strdup_printf (_ ("Export “%s”"), stored->name),
                  *removing = g_strdup_printf (_ ("Remove “%s”"), stored->name),
                  *summary = aus_own_model_dup_summary (stored->model);
  g_auto (GStrv) facts = aus_own_model_dup_facts (stored->model);
  AusModelRow *self =
      g_object_new (aus_model_row_get_type (), "title", stored->name, "summary", summary,
                    "experimental", aus_own_model_is_experimental (stored->model), "exporting",
                    exporting, "removing", removing, NULL);

  self->name = g_strdup (stored->name);
  for (gsize i = 0; facts[2 * i] != NULL; i++)
    gtk_box_append (self->facts, g_object_new (aus_model_fact_get_type (), "heading", facts[2 * i],
                                               "text", facts[2 * i + 1], NULL));
  return GTK_WIDGET (self);
}

/* The list */

#undef CHILDREN
#define CHILDREN rows

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
} AusModelList;

static void
import_file (AusWorkspace *workspace, const char *const *paths)
{
  aus_workspace_run (workspace, .edit = store_model, AUS_BOX (Errand, .path = g_strdup (paths[0])),
                     errand_free, .owner = workspace, tell_stored,
                     .failure = _ ("Could Not Import the Model"));
}

static void
on_import (AusModelList *self)
{
  aus_choose_files (self->workspace,
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Import a Model"),
                                  .types = { get_file_type () }, .owner = self->workspace,
                                  import_file });
}

static void
show_models (AusModelList *self, GPtrArray *models)
{
  aus_box_clear (self->rows);
  for (guint i = 0; i < models->len; i++)
    gtk_box_append (self->rows, row_new (models->pdata[i]));
  g_ptr_array_unref (models);
}

static void
reload (AusModelList *self, guint changes)
{
  if (changes & AUS_CHANGE_DOCUMENTS)
    aus_workspace_run (self->workspace, .list = aus_stored_models_load, .drop = g_ptr_array_unref,
                       self, show_models, .name = "load");
}

static void
start (AusModelList *self)
{
  aus_watch (self->workspace, "changed", reload, self);
  reload (self, AUS_CHANGE_DOCUMENTS);
}

AUS_DEFINE_WIDGET (AusModelList, aus_model_list, aus_panel_get_type (), "models/list",
                   .start = start, AUS_CONTEXT (workspace), AUS_CALLBACKS (on_import))
