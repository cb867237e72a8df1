/* Gradient-boosted trees on histograms, grown leaf by leaf (Friedman 2001; Ke et al. 2017).
 *
 * Two classes share one output; more have one each. Stored as the outputs' starting values, then
 * trees for each output in turn, each led by its count of numbers. */
#include "aus-tree.h"

#define MAX_BINS 256
#define N_WORDS (MAX_BINS / 64)
#define MAX_LEAVES 255
#define BINNING_ROWS 20000 /* enough to place 255 quantiles */
#define LEAST_CURVATURE 1e-3

typedef struct {
  double slope, curvature; /* of the loss, summed over rows */
  guint n;
} Sum;

/* Sums by feature and bin. In a small leaf most bins are empty, so a bit says which are not, and
 * only those hold a sum. */
typedef struct {
  Sum *sums;
  guint64 *filled; /* N_WORDS for each feature */
} Histogram;

typedef struct {
  guint first; /* of its stretch of the rows */
  Sum sum;
  guint depth;
  guint children;      /* the first of two nodes, or 0 in a leaf */
  Histogram histogram; /* of a leaf; borrowed */

  double gain; /* of the best cut, which is all that follows */
  guint feature, bin;
  Sum below;
} Node;

typedef struct {
  const AusProblem *problem;
  guint max_leaves, leaf_rows;
  double *edges;   /* MAX_BINS for each feature: bin b holds what is at most edge b */
  guint *starts;   /* where each feature's bins start in a histogram, and where the last ends */
  guint8 *bins;    /* row after row */
  guint *features; /* the first n_active are those of this tree */
  guint n_active;
  guint *rows, *spare_rows;
  double *slopes, *curvatures;
  Histogram histograms; /* one for each leaf */
  Node nodes[2 * MAX_LEAVES];
} Booster;

static guint
count_outputs (guint n_classes)
{
  return n_classes == 2 ? 1 : n_classes;
}

/* Puts edges between distinct values, at about equal counts. Returns the number of bins. */
static guint
place_edges (const AusProblem *problem, guint feature, AusKeyedRow *sorted, double *edges)
{
  guint n = MIN (problem->n_rows, BINNING_ROWS), n_distinct = 1, n_edges = 0;

  for (guint i = 0; i < n; i++) {
    guint row = (guint64) i * problem->n_rows / n;

    sorted[i] = (AusKeyedRow){ aus_problem_get_row (problem, row)[feature], row };
  }
  aus_keyed_rows_sort (sorted, n);
  for (guint i = 1; i < n; i++)
    n_distinct += sorted[i].value > sorted[i - 1].value;
  for (guint i = 1, last = 0; i < n && n_edges < MAX_BINS - 1; i++) {
    gboolean due = n_distinct <= MAX_BINS || i * MAX_BINS / n > last * MAX_BINS / n;

    if (due && sorted[i].value > sorted[i - 1].value) {
      edges[n_edges++] = (sorted[i - 1].value + sorted[i].value) / 2;
      last = i;
    }
  }
  for (guint b = n_edges; b < MAX_BINS; b++)
    edges[b] = INFINITY;
  return n_edges + 1;
}

static void
bin_rows (Booster *booster)
{
  const AusProblem *problem = booster->problem;
  g_autofree AusKeyedRow *sorted = g_new (AusKeyedRow, MIN (problem->n_rows, BINNING_ROWS));
  guint d = problem->n_features;

  for (guint j = 0; j < d; j++) {
    booster->features[j] = j;
    booster->starts[j + 1] =
        booster->starts[j] + place_edges (problem, j, sorted, booster->edges + j * MAX_BINS);
  }
  for (gsize i = 0; i < (gsize) problem->n_rows * d; i += d) {
    for (guint j = 0; j < d; j++) {
      const double *edges = booster->edges + j * MAX_BINS;
      guint bin = 0;

      for (guint step = MAX_BINS / 2; step > 0; step /= 2)
        bin += step * (problem->z[i + j] > edges[bin + step - 1]);
      booster->bins[i + j] = bin;
    }
  }
}

static Booster *
booster_new (const AusProblem *problem)
{
  Booster *booster = g_new0 (Booster, 1);
  guint n = problem->n_rows, d = problem->n_features;

  booster->problem = problem;
  booster->max_leaves = CLAMP (problem->settings.leaves, 2, MAX_LEAVES);
  booster->leaf_rows = MAX (MIN (problem->settings.leaf_rows, n / 10), 1);
  booster->n_active = CLAMP ((guint) ceil (problem->settings.feature_share * d), 1, d);
  booster->edges = g_new (double, (gsize) d *MAX_BINS);
  booster->starts = g_new0 (guint, d + 1);
  booster->bins = g_new (guint8, (gsize) n * d);
  booster->features = g_new (guint, d);
  booster->rows = g_new (guint, n);
  booster->spare_rows = g_new (guint, n);
  booster->slopes = g_new (double, n);
  booster->curvatures = g_new (double, n);
  bin_rows (booster);
  booster->histograms.sums = g_new0 (Sum, (gsize) booster->max_leaves * booster->starts[d]);
  booster->histograms.filled = g_new0 (guint64, (gsize) booster->max_leaves * d * N_WORDS);
  return booster;
}

static void
booster_free (Booster *booster)
{
  g_free (booster->edges);
  g_free (booster->starts);
  g_free (booster->bins);
  g_free (booster->features);
  g_free (booster->rows);
  g_free (booster->spare_rows);
  g_free (booster->slopes);
  g_free (booster->curvatures);
  g_free (booster->histograms.sums);
  g_free (booster->histograms.filled);
  g_free (booster);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Booster, booster_free)

static inline void
sum_add (Sum *sum, Sum other)
{
  sum->slope += other.slope;
  sum->curvature += other.curvature;
  sum->n += other.n;
}

static inline Sum
sum_subtract (Sum a, Sum b)
{
  return (Sum){ a.slope - b.slope, a.curvature - b.curvature, a.n - b.n };
}

static inline guint
take_lowest_bit (guint64 *word)
{
  guint bit = __builtin_ctzll (*word);

  *word &= *word - 1;
  return bit;
}

/* Empty bins are zero, so only those that were filled need clearing. */
static void
clear_histogram (const Booster *booster, Histogram histogram)
{
  for (guint j = 0; j < booster->problem->n_features; j++) {
    for (guint w = 0; w < N_WORDS; w++) {
      Sum *sums = histogram.sums + booster->starts[j] + 64 * w;
      for (guint64 word = histogram.filled[j * N_WORDS + w]; word != 0;)
        sums[take_lowest_bit (&word)] = (Sum){ 0 };
      histogram.filled[j * N_WORDS + w] = 0;
    }
  }
}

static void
fill_histogram (const Booster *booster, const Node *node)
{
  const guint *features = booster->features, *starts = booster->starts;
  guint n_active = booster->n_active, d = booster->problem->n_features;

  Sum *restrict sums = node->histogram.sums;
  guint64 *restrict filled = node->histogram.filled;
  clear_histogram (booster, node->histogram);
  for (guint i = node->first; i < node->first + node->sum.n; i++) {
    guint row = booster->rows[i];
    const guint8 *bins = booster->bins + (gsize) row * d;
    Sum one = { booster->slopes[row], booster->curvatures[row], 1 };
    for (guint a = 0; a < n_active; a++) {
      guint j = features[a], bin = bins[j];
      sum_add (&sums[starts[j] + bin], one);
      filled[j * N_WORDS + bin / 64] |= G_GUINT64_CONSTANT (1) << (bin % 64);
    }
  }
}

static void
subtract_histogram (const Booster *booster, Histogram whole, Histogram part)
{
  for (guint j = 0; j < booster->problem->n_features; j++) {
    for (guint w = 0; w < N_WORDS; w++) {
      guint start = booster->starts[j] + 64 * w;
      guint64 emptied = 0;
      for (guint64 word = part.filled[j * N_WORDS + w]; word != 0;) {
        guint bit = take_lowest_bit (&word);
        Sum rest = sum_subtract (whole.sums[start + bit], part.sums[start + bit]);
        whole.sums[start + bit] = rest.n > 0 ? rest : (Sum){ 0 };
        emptied |= (guint64) (rest.n == 0) << bit;
      }
      whole.filled[j * N_WORDS + w] &= ~emptied;
    }
  }
}

/* Twice the loss that one Newton step on these rows saves. */
static inline double
measure_saving (Sum sum, double l2)
{
  return sum.slope * sum.slope / (sum.curvature + l2);
}

static gboolean
can_cut (const Booster *booster, const Node *node)
{
  return node->sum.n >= 2 * booster->leaf_rows && node->depth < AUS_MAX_TREE_DEPTH;
}

static void
try_feature (const Booster *booster, Node *node, guint j)
{
  const Sum all = node->sum, *bins = node->histogram.sums + booster->starts[j];
  double l2 = booster->problem->settings.l2, uncut = measure_saving (all, l2);

  /* A little under what a cut must save: most fall short of it, which shows without dividing. */
  double needed = (node->gain + uncut) * (1 - 1e-12);
  guint least = booster->leaf_rows, most = all.n - least;
  Sum below = { 0 };

  for (guint w = 0; w < N_WORDS; w++) {
    for (guint64 word = node->histogram.filled[j * N_WORDS + w]; word != 0;) {
      guint bin = 64 * w + take_lowest_bit (&word);
      sum_add (&below, bins[bin]);
      if (below.n > most)
        return;

      Sum above = sum_subtract (all, below);
      double left = below.curvature + l2, right = above.curvature + l2;
      if (below.slope * below.slope * right + above.slope * above.slope * left <
              needed * left * right ||
          below.n < least || below.curvature < LEAST_CURVATURE || above.curvature < LEAST_CURVATURE)
        continue;

      double gain = measure_saving (below, l2) + measure_saving (above, l2) - uncut;
      if (gain > node->gain + 1e-9) {
        node->gain = gain;
        node->feature = j;
        node->bin = bin;
        node->below = below;
        needed = (gain + uncut) * (1 - 1e-12);
      }
    }
  }
}

static void
find_cut (const Booster *booster, Node *node)
{
  node->gain = 0;
  for (guint a = 0; can_cut (booster, node) && a < booster->n_active; a++)
    try_feature (booster, node, booster->features[a]);
}

/* Keeps the order of the rows on each side, so that memory is read forwards. */
static void
partition_rows (const Booster *booster, const Node *node)
{
  guint *rows = booster->rows + node->first, n_below = 0, n_above = 0;
  const guint8 *bins = booster->bins + node->feature;

  for (guint i = 0; i < node->sum.n; i++) {
    guint row = rows[i], above = bins[(gsize) row * booster->problem->n_features] > node->bin;

    rows[n_below] = booster->spare_rows[n_above] = row;
    n_below += 1 - above;
    n_above += above;
  }
  memcpy (rows + n_below, booster->spare_rows, n_above * sizeof *rows);
}

/* Only the smaller child is counted: the larger is what that leaves of the parent. */
static void
cut_leaf (Booster *booster, Node *node, guint n_leaves)
{
  Node *children = &booster->nodes[node->children = 2 * n_leaves - 1];

  partition_rows (booster, node);
  children[0] = (Node){ node->first, node->below, node->depth + 1 };
  children[1] =
      (Node){ node->first + node->below.n, sum_subtract (node->sum, node->below), node->depth + 1 };
  if (n_leaves + 1 == booster->max_leaves ||
      !(can_cut (booster, &children[0]) || can_cut (booster, &children[1])))
    return;

  guint smaller = children[1].sum.n < children[0].sum.n;
  gsize d = booster->problem->n_features;

  children[smaller].histogram =
      (Histogram){ booster->histograms.sums + (gsize) n_leaves * booster->starts[d],
                   booster->histograms.filled + n_leaves * d * N_WORDS };
  children[1 - smaller].histogram = node->histogram;
  fill_histogram (booster, &children[smaller]);
  subtract_histogram (booster, node->histogram, children[smaller].histogram);
  find_cut (booster, &children[0]);
  find_cut (booster, &children[1]);
}

static void
grow_tree (Booster *booster)
{
  Node *root = booster->nodes;

  *root = (Node){ .histogram = booster->histograms };
  for (guint i = 0; i < booster->problem->n_rows; i++) {
    booster->rows[i] = i;
    sum_add (&root->sum, (Sum){ booster->slopes[i], booster->curvatures[i], 1 });
  }
  fill_histogram (booster, root);
  find_cut (booster, root);

  for (guint n_leaves = 1; n_leaves < booster->max_leaves; n_leaves++) {
    Node *best = NULL;

    for (Node *node = root; node < root + 2 * n_leaves - 1; node++) {
      if (node->children == 0 && node->gain > (best != NULL ? best->gain : 0))
        best = node;
    }
    if (best == NULL)
      break;
    cut_leaf (booster, best, n_leaves);
  }
}

/* Stores the tree under @node, and adds its values to the rows' @scores, @stride apart. */
static void
harvest (const Booster *booster, const Node *node, GArray *numbers, double *scores, guint stride)
{
  const AusTuning *settings = &booster->problem->settings;
  guint at = numbers->len;
  double *stored = aus_numbers_extend (numbers, AUS_NODE_HEAD);

  if (node->children == 0) {
    /* Single precision is ample, and its zeros make a file compress. */
    double value = (float) (-settings->learning_rate * node->sum.slope /
                            MAX (node->sum.curvature + settings->l2, LEAST_CURVATURE));

    stored[AUS_NODE_FEATURE] = AUS_LEAF;
    stored[AUS_NODE_THRESHOLD] = value;
    for (guint i = node->first; i < node->first + node->sum.n; i++)
      scores[(gsize) booster->rows[i] * stride] += value;
    return;
  }
  stored[AUS_NODE_FEATURE] = node->feature;
  stored[AUS_NODE_THRESHOLD] = booster->edges[node->feature * MAX_BINS + node->bin];
  harvest (booster, &booster->nodes[node->children], numbers, scores, stride);

  guint skip = (numbers->len - at) / AUS_NODE_HEAD;
  g_array_index (numbers, double, at + AUS_NODE_SKIP) = skip;
  harvest (booster, &booster->nodes[node->children + 1], numbers, scores, stride);
}

static void
set_gradients (Booster *booster, const double *probabilities, guint class)
{
  const AusProblem *problem = booster->problem;

  for (guint i = 0; i < problem->n_rows; i++) {
    double p = probabilities[(gsize) i * problem->n_classes + class];
    double weight = problem->weight[problem->y[i]];

    booster->slopes[i] = weight * (p - (problem->y[i] == class));
    booster->curvatures[i] = weight * p * (1 - p);
  }
}

static gboolean
fit_boosted (const AusProblem *problem, GArray *numbers, GError **error)
{
  guint k = problem->n_classes, first = k - count_outputs (k), rounds = problem->settings.rounds;
  gsize size = (gsize) problem->n_rows * k;
  g_autoptr (Booster) booster = booster_new (problem);
  g_autoptr (GRand) random = g_rand_new_with_seed (problem->seed);
  g_autofree double *scores = g_new0 (double, size), *probabilities = g_new (double, size);

  for (guint c = first; c < k; c++) {
    double start = log (problem->prior[c] / problem->prior[0]);

    g_array_append_val (numbers, start);
    for (gsize i = c; i < size; i += k)
      scores[i] = start;
  }
  for (guint round = 0; round < rounds; round++) {
    if (!aus_progress_report (problem->progress, (double) round / rounds, NULL, error))
      return FALSE;
    memcpy (probabilities, scores, size * sizeof *scores);
    for (gsize i = 0; i < size; i += k)
      aus_softmax (probabilities + i, k);
    for (guint c = first; c < k; c++) {
      guint at = numbers->len;

      if (booster->n_active < problem->n_features)
        aus_shuffle (booster->features, problem->n_features, random);
      set_gradients (booster, probabilities, c);
      grow_tree (booster);
      aus_numbers_extend (numbers, 1);
      harvest (booster, booster->nodes, numbers, scores + c, k);
      g_array_index (numbers, double, at) = numbers->len - at - 1;
    }
  }
  return TRUE;
}

static gboolean
check (const AusFit *fit)
{
  gsize at = count_outputs (fit->n_classes);

  while (at < fit->n_numbers) {
    double size = fit->numbers[at++];

    if (!aus_number_is_count (size, 1, fit->n_numbers - at) ||
        !aus_tree_check (fit->numbers + at, size, AUS_NODE_HEAD, fit->n_features))
      return FALSE;
    at += (gsize) size;
  }
  return at == fit->n_numbers;
}

static void
score (const AusFit *fit, const double *z, double *scores)
{
  guint k = fit->n_classes, first = k - count_outputs (k);
  const double *tree = fit->numbers, *end = fit->numbers + fit->n_numbers;

  scores[0] = 0;
  for (guint c = first; c < k; c++)
    scores[c] = *tree++;
  for (guint c = first; tree < end; tree += 1 + (int) *tree, c = c + 1 < k ? c + 1 : first)
    scores[c] += aus_tree_descend (tree + 1, AUS_NODE_HEAD, z)[AUS_NODE_THRESHOLD];
}

const AusLearner aus_learner_boosted_trees = { fit_boosted, check, score };
