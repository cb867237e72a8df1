#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-library-audit.h"
#include "aus-study-dialogs.h"
#include "aus-template.h"

#define CHILDREN width, height, fitting, dpi, font, size, letters, proof

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusStudyState *state;
  AusFigure *figure;
  AusFigureStyle style;
} AusFigureDialog;

typedef struct {
  AusFigure *figure;
  AusFigureStyle style;
} Saving;

static void
saving_free (Saving *saving)
{
  aus_figure_unref (saving->figure);
  g_free (saving);
}

static gboolean
write_figure (AusLibrary *library, const Saving *saving, const char *path,
              const AusProgress *progress, GError **error)
{
  return aus_figure_save_styled (saving->figure, &saving->style, path, TRUE, error) &&
         aus_library_log (library, AUS_ACTION_EXPORT, AUS_ITEM_LIBRARY, 0, error);
}

static void
show_proof (AusFigureDialog *self)
{
  g_autofree char *caption = aus_figure_dup_caption (self->figure, self->style.letters);

  aus_control_set (self, self->height, "value",
                   aus_figure_style_get_height_mm (&self->style, self->figure), NULL);
  aus_figure_view_take (self->proof, aus_figure_new_proof (self->figure, &self->style));
  g_object_set (self, "caption", caption, NULL);
}

static void
read_form (AusFigureDialog *self)
{
  AusFigureStyle *style = &self->style;

  if (self->figure == NULL)
    return;
  style->width_mm = gtk_adjustment_get_value (self->width);
  style->height_mm =
      gtk_check_button_get_active (self->fitting) ? 0 : gtk_adjustment_get_value (self->height);
  style->dpi = (guint) gtk_adjustment_get_value (self->dpi);
  style->font_pt = gtk_adjustment_get_value (self->size);
  style->letters = gtk_check_button_get_active (self->letters);
  aus_figure_style_set_font (style, aus_drop_down_get_selected (self->font) > 0
                                        ? aus_drop_down_get_text (self->font)
                                        : "");
  show_proof (self);
}

static void
choose_one_column (AusFigureDialog *self)
{
  gtk_adjustment_set_value (self->width, 85);
}

static void
choose_two_columns (AusFigureDialog *self)
{
  gtk_adjustment_set_value (self->width, AUS_FIGURE_STYLE_DEFAULT.width_mm);
}

static void
copy_caption (AusFigureDialog *self)
{
  g_autofree char *caption = NULL;

  g_object_get (self, "caption", &caption, NULL);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), caption);
}

/* The height is this figure's own. */
static void
on_accepted (AusFigureDialog *self)
{
  AusFigureStyle *shared = &self->state->study->figures;
  double height_mm = shared->height_mm;

  *shared = self->style;
  shared->height_mm = height_mm;
  aus_study_state_emit (self->state, AUS_STUDY_SAVED);
  aus_choose_and_save (
      self->parent.workspace, aus_figure_view_make_chooser (self->figure),
      (AusSaving){ write_figure, AUS_BOX (Saving, aus_figure_ref (self->figure), self->style),
                   saving_free, .failure = _ ("Could Not Save the Figure"), .dialog = self });
}

static void
offer_fonts (AusFigureDialog *self)
{
  g_auto (GStrv) families = aus_figure_list_fonts ();
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  guint chosen = 0;

  g_ptr_array_add (names, _ ("The program’s"));
  for (char **family = families; *family != NULL; family++) {
    chosen = g_ascii_strcasecmp (*family, self->style.font) == 0 ? names->len : chosen;
    g_ptr_array_add (names, *family);
  }
  aus_drop_down_set_items (self->font, (const char *const *) names->pdata, chosen);
}

static void
clear (AusFigureDialog *self)
{
  aus_figure_unref (self->figure);
}

AUS_DEFINE_WIDGET (AusFigureDialog, aus_figure_dialog, AUS_TYPE_DIALOG, "study/figure-dialog",
                   .clear = clear, .properties = "caption:s",
                   AUS_CALLBACKS (read_form, choose_one_column, choose_two_columns, copy_caption,
                                  on_accepted))

void
aus_figure_dialog_open (AusStudyState *state, AusFigure *figure)
{
  AusFigureDialog *self = g_object_new (aus_figure_dialog_get_type (), NULL);
  const AusFigureStyle *style = &state->study->figures;

  self->state = state;
  self->style = *style;
  gtk_adjustment_configure (self->width, style->width_mm, AUS_FIGURE_LEAST_MM, AUS_FIGURE_MOST_MM,
                            1, 10, 0);
  gtk_adjustment_configure (self->height, style->height_mm, AUS_FIGURE_LEAST_MM, AUS_FIGURE_MOST_MM,
                            1, 10, 0);
  gtk_adjustment_configure (self->dpi, style->dpi, AUS_FIGURE_LEAST_DPI, AUS_FIGURE_MOST_DPI, 100,
                            300, 0);
  gtk_adjustment_configure (self->size, style->font_pt, AUS_FIGURE_LEAST_PT, AUS_FIGURE_MOST_PT,
                            0.5, 1, 0);
  gtk_check_button_set_active (self->fitting, style->height_mm == 0);
  gtk_check_button_set_active (self->letters, style->letters);
  offer_fonts (self);
  self->figure = aus_figure_ref (figure);
  show_proof (self);
  aus_dialog_present (self, state->workspace);
}
