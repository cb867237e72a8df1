#include "aus-figure.h"

struct _AusFigure {
  const AusFigureKind *kind;
  gpointer data;
  char *title, *description;
  AusFigureShape shape;
  GMutex lock; /* over the data, which remembers the last drawing */
  guint n_draws;
};

AusFigure *
aus_figure_new (const AusFigureKind *kind, gpointer data, const char *title)
{
  AusFigure *figure = g_atomic_rc_box_new (AusFigure);

  *figure = (AusFigure){ kind, data, g_strdup (title != NULL ? title : "") };
  figure->shape.height_em = 30;
  g_mutex_init (&figure->lock);
  return figure;
}

AusFigure *
aus_figure_ref (AusFigure *figure)
{
  return g_atomic_rc_box_acquire (figure);
}

static void
clear_figure (gpointer data)
{
  AusFigure *figure = data;

  if (figure->kind->free != NULL)
    figure->kind->free (figure->data);
  g_free (figure->title);
  g_free (figure->description);
  g_mutex_clear (&figure->lock);
}

void
aus_figure_unref (AusFigure *figure)
{
  g_atomic_rc_box_release_full (figure, clear_figure);
}

const char *
aus_figure_get_title (const AusFigure *figure)
{
  return figure->title;
}

void
aus_figure_draw (AusFigure *figure, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&figure->lock);

  cairo_save (cr);
  cairo_new_path (cr);
  aus_draw_clip (cr, rect);
  figure->kind->draw (figure->data, cr, theme, rect);
  cairo_restore (cr);
  g_atomic_int_inc (&figure->n_draws);
}

guint
aus_figure_count_draws (const AusFigure *figure)
{
  return g_atomic_int_get (&figure->n_draws);
}

char *
aus_figure_read_out (AusFigure *figure, double x, double y)
{
  if (figure->kind->read_out == NULL || !g_mutex_trylock (&figure->lock))
    return NULL;

  char *text = figure->kind->read_out (figure->data, x, y);
  g_mutex_unlock (&figure->lock);
  return text;
}

gboolean
aus_figure_pick (AusFigure *figure, double x, double y, gint64 *tag)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&figure->lock);

  return figure->kind->pick != NULL && figure->kind->pick (figure->data, x, y, tag);
}

gboolean
aus_figure_can_turn (const AusFigure *figure)
{
  return figure->kind->turn != NULL;
}

void
aus_figure_turn (AusFigure *figure, double dx, double dy)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&figure->lock);

  if (figure->kind->turn != NULL)
    figure->kind->turn (figure->data, dx, dy);
}

static void
draw_message (gpointer message, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  aus_draw_message (cr, theme, rect, message);
}

AusFigure *
aus_figure_new_message (const char *title, const char *message)
{
  static const AusFigureKind kind = { draw_message, g_free };
  return aus_figure_new (&kind, g_strdup (message), title);
}

void
aus_figure_describe (AusFigure *figure, const char *sentences)
{
  g_autofree char *before = figure->description;
  gboolean adds = sentences != NULL && *sentences != '\0';

  figure->description = before != NULL && adds ? g_strjoin (" ", before, sentences, NULL)
                                               : g_strdup (adds ? sentences : before);
}

const char *
aus_figure_get_description (const AusFigure *figure)
{
  return figure->description;
}

void
aus_figure_set_shape (AusFigure *figure, AusFigureShape shape)
{
  figure->shape = shape;
}

AusFigureShape
aus_figure_get_shape (const AusFigure *figure)
{
  return figure->shape;
}

gpointer
aus_figure_get_data (const AusFigure *figure, const AusFigureKind *kind)
{
  return figure->kind == kind ? figure->data : NULL;
}
