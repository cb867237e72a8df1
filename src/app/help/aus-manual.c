/* The pages of docs/ in a window, so that help needs neither a browser nor a network. */
#include "aus-dialog.h"
#include "aus-markdown.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

#define CHILDREN scroller, clamp

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GPtrArray *trail; /* the paths of the pages that led here, and of this one */
  guint source;
} AusManual;
static gboolean follow_link (gpointer data, const char *target);

static void
show_page (gpointer data)
{
  AusManual *self = data;
  const char *path = self->trail->pdata[self->trail->len - 1];
  g_autofree char *folder = g_path_get_dirname (path), *text = NULL;
  g_autoptr (GError) error = NULL;
  GtkWidget *page = g_file_get_contents (path, &text, NULL, &error)
                        ? aus_markdown_new (text, folder, follow_link, self)
                        : aus_text_label_new (error->message, NULL);

  self->source = 0;
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  adw_clamp_set_child (self->clamp, page);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  g_object_set (self, "can-go-back", self->trail->len > 1, NULL);
  gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
}

static gboolean
follow_link (gpointer data, const char *target)
{
  AusManual *self = data;
  g_autofree char *name = g_strndup (target, strcspn (target, "#"));
  g_autofree char *folder = g_path_get_dirname (self->trail->pdata[self->trail->len - 1]);

  /* The label that was clicked must outlive its handler. */
  if (g_str_has_suffix (name, ".md") && g_uri_peek_scheme (name) == NULL && self->source == 0) {
    g_ptr_array_add (self->trail, g_canonicalize_filename (name, folder));
    self->source = g_idle_add_once (show_page, self);
  }
  return g_uri_peek_scheme (target) == NULL;
}

static void
go_back (AusManual *self)
{
  g_ptr_array_set_size (self->trail, (int) self->trail->len - 1);
  show_page (self);
}

static void
start (AusManual *self)
{
  g_autofree char *folder = aus_data_dir ("auscult-manual");

  self->trail = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->trail, g_build_filename (folder, "README.md", NULL));
  show_page (self);
}

static void
clear (AusManual *self)
{
  g_clear_handle_id (&self->source, g_source_remove);
  g_ptr_array_unref (self->trail);
}

AUS_DEFINE_WIDGET (AusManual, aus_manual, AUS_TYPE_DIALOG, "help/manual", .start = start,
                   .clear = clear, .properties = "can-go-back:b", AUS_CALLBACKS (go_back))
