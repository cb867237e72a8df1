#include "aus-experiment-figures.h"

#include "aus-chart.h"
#include "aus-experiment-text.h"
#include "aus-model-columns.h"
#include "aus-own-model.h"

#define MAX_RANKED 15

typedef struct {
  GStrv classes, upwards; /* the first class is the top row */
  guint n, *counts;
  AusAxes axes;
} Confusion;

static double
get_row_share (const Confusion *confusion, guint truth, guint predicted)
{
  const guint *row = confusion->counts + truth * confusion->n;
  double total = 0;

  for (guint c = 0; c < confusion->n; c++)
    total += row[c];
  return total > 0 ? row[predicted] / total : 0;
}

static void
draw_confusion (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Confusion *confusion = data;
  guint n = confusion->n;

  aus_axes_layout (&confusion->axes, cr, theme, rect);

  AusRect area = confusion->axes.area;
  double width = area.width / n, height = area.height / n;
  for (guint truth = 0; truth < n; truth++) {
    for (guint c = 0; c < n; c++) {
      AusRect cell = { area.x + c * width, area.y + truth * height, width, height };
      AusColor color = aus_color_mix (theme->background, theme->accent,
                                      0.04 + 0.96 * get_row_share (confusion, truth, c));
      g_autofree char *count = g_strdup_printf ("%u", confusion->counts[truth * n + c]);

      aus_draw_fill (cr, aus_rect_inset (cell, 0.5, 0.5), color);
      aus_draw_text (cr, theme, cell.x + width / 2, cell.y + height / 2, count,
                     (AusTextStyle){ 0.5, 0.5, fmin (1.15, height / theme->font_size / 1.3), width,
                                     .bold = c == truth, .color = aus_color_contrast (color) });
    }
  }
  aus_axes_draw (&confusion->axes, cr, theme);
}

static char *
read_out_confusion (gpointer data, double x, double y)
{
  const Confusion *confusion = data;
  AusRect area = confusion->axes.area;
  guint n = confusion->n;

  if (!aus_rect_contains (area, x, y))
    return NULL;

  guint truth = fmin ((y - area.y) / area.height * n, n - 1);
  guint predicted = fmin ((x - area.x) / area.width * n, n - 1);
  g_autofree char *share = aus_format_share (get_row_share (confusion, truth, predicted));
  /* Translators: a share, the true class, and the class that a model named. */
  return g_strdup_printf (_ ("%s of “%s” were called “%s”"), share, confusion->classes[truth],
                          confusion->classes[predicted]);
}

static void
free_confusion (gpointer data)
{
  Confusion *confusion = data;

  g_strfreev (confusion->classes);
  g_free (confusion->upwards);
  g_free (confusion->counts);
  g_free (confusion);
}

AusFigure *
aus_confusion_figure_new (const AusMetrics *metrics, const char *const *classes)
{
  static const AusFigureKind kind = { draw_confusion, free_confusion, read_out_confusion };
  Confusion *confusion = g_new0 (Confusion, 1);
  guint n = confusion->n = metrics->n_classes;

  confusion->classes = g_strdupv ((GStrv) classes);
  confusion->upwards = g_new0 (char *, n + 1);
  for (guint c = 0; c < n; c++)
    confusion->upwards[c] = confusion->classes[n - 1 - c];
  confusion->counts = g_memdup2 (metrics->confusion, sizeof (guint) * n * n);
  confusion->axes = (AusAxes){
    .x = { -0.5, n - 0.5, _ ("Predicted class"), .names = (const char **) confusion->classes },
    .y = { -0.5, n - 0.5, _ ("True class"), .names = (const char **) confusion->upwards },
  };
  return aus_figure_new (&kind, confusion, _ ("Confusion matrix"));
}

AusFigure *
aus_roc_figure_new (const AusMetrics *metrics, const char *const *classes)
{
  AusChart *chart = aus_chart_new ((AusAxis){ -0.01, 1.01, _ ("1 − specificity") },
                                   (AusAxis){ -0.01, 1.01, _ ("Sensitivity") });
  guint n = metrics->n_classes == 2 ? 1 : metrics->n_classes;

  aus_chart_add (chart, (AusSeries){ NULL, AUS_N_SERIES_COLORS - 1, AUS_MARK_DASHES,
                                     (double[]){ 0, 1 }, (double[]){ 0, 1 }, 2 });
  for (guint c = 0; c < n; c++) {
    const GArray *roc = metrics->classes[c].roc;
    g_autofree double *x = g_new (double, roc->len), *y = g_new (double, roc->len);
    g_autofree char *name =
        g_strdup_printf ("%s (%.2f)", classes[c], metrics->classes[c].auroc.value);

    for (guint i = 0; i < roc->len; i++) {
      x[i] = g_array_index (roc, AusRocPoint, i).false_positive;
      y[i] = g_array_index (roc, AusRocPoint, i).true_positive;
    }
    if (roc->len > 0)
      aus_chart_add (chart, (AusSeries){ name, c, AUS_MARK_LINE, x, y, roc->len });
  }
  aus_chart_make_square (chart);
  return aus_chart_finish (chart, _ ("ROC curves, with their areas"));
}

static void
add_stroke (AusChart *chart, guint series, double from, double to, double y)
{
  aus_chart_add (chart, (AusSeries){ NULL, series, AUS_MARK_LINE, (double[]){ from, to },
                                     (double[]){ y, y }, 2 });
}

AusFigure *
aus_ranking_figure_new (const AusTrial *trial)
{
  const GArray *ranking = trial->evaluation->ranking;
  const char *const *features = aus_model_get_features (trial->evaluation->model);
  guint n = MIN (ranking->len, MAX_RANKED), counts[2] = { 0 };
  const char *names[MAX_RANKED + 1] = { NULL };
  double x[2][MAX_RANKED], y[2][MAX_RANKED], top = 1;

  for (guint r = 0; r < n; r++) {
    const AusRankedFeature *ranked = &g_array_index (ranking, AusRankedFeature, r);
    guint dropped = ranked->fate != AUS_FEATURE_KEPT, at = counts[dropped]++;

    names[n - 1 - r] = aus_column_get_name (features[ranked->feature]);
    x[dropped][at] = fmin (ranked->f, 1e9); /* a perfect feature's is infinite */
    y[dropped][at] = n - 1 - r;
    top = fmax (top, x[dropped][at]);
  }

  AusChart *chart = aus_chart_new ((AusAxis){ 0, 1.06 * top, _ ("F statistic") },
                                   (AusAxis){ -0.5, n - 0.5, .names = names });
  for (guint dropped = 0; dropped < 2; dropped++) {
    for (guint i = 0; i < counts[dropped]; i++)
      add_stroke (chart, dropped, 0, x[dropped][i], y[dropped][i]);
    if (counts[dropped] > 0)
      aus_chart_add (chart,
                     (AusSeries){ dropped ? _ ("Dropped") : _ ("Used"), dropped, AUS_MARK_POINTS,
                                  x[dropped], y[dropped], counts[dropped] });
  }
  return aus_chart_finish (chart, _ ("Strongest features"));
}

AusFigure *
aus_comparison_figure_new (const AusExperiment *experiment)
{
  guint n = experiment->n_trials;
  const char *names[AUS_N_CLASSIFIERS + 1] = { NULL };
  double own[AUS_N_CLASSIFIERS], mfcc[AUS_N_CLASSIFIERS], y[AUS_N_CLASSIFIERS];

  for (guint i = 0; i < n; i++) {
    const AusTrial *trial = &experiment->trials[i];

    names[n - 1 - i] = aus_classifier_get_name (trial->evaluation->recipe.classifier);
    own[i] = 100 * aus_evaluation_get_score (trial->evaluation, trial->evaluation->cv).value;
    mfcc[i] = trial->mfcc != NULL
                  ? 100 * aus_evaluation_get_score (trial->mfcc, trial->mfcc->cv).value
                  : NAN;
    y[i] = n - 1 - i;
  }

  AusChart *chart = aus_chart_new ((AusAxis){ 0, 102,
                                              experiment->protocol.recipe.balance
                                                  ? _ ("Mean recall in cross-validation (%)")
                                                  : _ ("Accuracy in cross-validation (%)") },
                                   (AusAxis){ -0.5, n - 0.5, .names = names });
  for (guint i = 0; i < n; i++) {
    AusEstimate accuracy = aus_evaluation_get_score (experiment->trials[i].evaluation,
                                                     experiment->trials[i].evaluation->cv);

    add_stroke (chart, 0, 100 * accuracy.low, 100 * accuracy.high, y[i]);
  }
  aus_chart_add (chart,
                 /* xgettext:no-c-format */
                 (AusSeries){ _ ("Chosen features, with 95 % CI"), 0, AUS_MARK_POINTS, own, y, n });
  if (experiment->trials[0].mfcc != NULL)
    aus_chart_add (chart, (AusSeries){ _ ("MFCC alone"), 1, AUS_MARK_POINTS, mfcc, y, n });

  double baseline = 100 * aus_evaluation_get_chance (experiment->trials[0].evaluation);
  aus_chart_add (chart,
                 (AusSeries){ _ ("Baseline"), AUS_N_SERIES_COLORS - 1, AUS_MARK_DASHES,
                              (double[]){ baseline, baseline }, (double[]){ -0.5, n - 0.5 }, 2 });
  return aus_chart_finish (chart, _ ("Classifiers compared"));
}

static void
draw_rule (const AusModel *model, const AusRule *rule, cairo_t *cr, const AusTheme *theme, double x,
           double y)
{
  g_autofree char *condition = aus_rule_dup_condition (rule, model);
  g_autofree char *verdict = aus_rule_dup_verdict (rule, model);
  double em = theme->font_size;

  x += aus_draw_text (cr, theme, x, y, condition, (AusTextStyle){ 0, 0.5 }).width + 0.6 * em;
  if (verdict == NULL)
    return;
  x += aus_draw_text (cr, theme, x, y, "→", (AusTextStyle){ 0, 0.5, .color = theme->dim }).width;
  aus_draw_marker (cr, x + em, y, 0.34 * em, rule->verdict,
                   aus_theme_get_series (theme, rule->verdict));
  aus_draw_text (cr, theme, x + 1.8 * em, y, verdict, (AusTextStyle){ 0, 0.5, .bold = TRUE });
}

static void
draw_rules (gpointer model, cairo_t *cr, const AusTheme *given, AusRect rect)
{
  g_autoptr (GArray) rules = aus_model_dup_rules (model);
  g_autofree double *stem_top = g_new0 (double, rules->len + 1); /* of each depth */
  double line = fmin (AUS_RULE_LINE_EMS * given->font_size, rect.height / rules->len);
  AusTheme theme = *given;

  theme.font_size = fmin (theme.font_size, line / 1.3);
  stem_top[0] = rect.y;
  for (guint i = 0; i < rules->len; i++) {
    const AusRule *rule = &g_array_index (rules, AusRule, i);
    double em = theme.font_size, x = rect.x + (0.5 + 2 * rule->depth) * em;
    double y = rect.y + (i + 0.5) * line;

    aus_draw_line (cr, x, stem_top[rule->depth], x, y, theme.frame, theme.line_width);
    aus_draw_line (cr, x, y, x + em, y, theme.frame, theme.line_width);
    stem_top[rule->depth] = y;
    stem_top[rule->depth + 1] = y + 0.7 * em;
    draw_rule (model, rule, cr, &theme, x + 1.4 * em, y);
  }
}

AusFigure *
aus_rules_figure_new (const AusModel *model, guint *n_lines)
{
  static const AusFigureKind kind = { draw_rules, (GDestroyNotify) aus_model_unref };
  g_autoptr (GArray) rules = aus_model_dup_rules (model);

  if (rules == NULL)
    return NULL;
  if (n_lines != NULL)
    *n_lines = rules->len;
  return aus_figure_new (&kind, aus_model_ref (model), _ ("The tree as rules"));
}

AusFigure *
aus_experiment_figure_new (const AusExperiment *experiment)
{
  const AusEvaluation *best = experiment->trials[0].evaluation;
  const char *const *classes = aus_model_get_classes (best->model);
  AusFigure *figures[] = {
    aus_confusion_figure_new (best->cv, classes), aus_roc_figure_new (best->cv, classes),
    aus_ranking_figure_new (experiment->trials),  aus_comparison_figure_new (experiment),
    aus_rules_figure_new (best->model, NULL),
  };

  return aus_figure_new_grid (aus_classifier_get_name (best->recipe.classifier), figures,
                              figures[4] != NULL ? 5 : 4, 2);
}
