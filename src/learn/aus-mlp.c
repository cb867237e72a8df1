/* A perceptron with one hidden layer of rectifiers, trained by Adam (Kingma and Ba 2015).
 * Stored as the number of hidden units, then each layer as rows of weights and a bias. */
#include "aus-cpu.h"
#include "aus-learner.h"

#define MAX_HIDDEN 512
#define BATCH_ROWS 64
#define STEP_SIZE 0.01
#define MEAN_MEMORY 0.9
#define SQUARE_MEMORY 0.999

typedef struct {
  guint n_in, n_hidden, n_out;
} Shape;

static gsize
count_first (Shape shape)
{
  return (gsize) shape.n_hidden * (shape.n_in + 1);
}

static gsize
count_weights (Shape shape)
{
  return count_first (shape) + (gsize) shape.n_out * (shape.n_hidden + 1);
}

static void
forward (Shape shape, const double *weights, const double *z, double *hidden, double *scores)
{
  aus_affine (weights, z, shape.n_in, hidden, shape.n_hidden);
  for (guint h = 0; h < shape.n_hidden; h++)
    hidden[h] = MAX (hidden[h], 0);
  aus_affine (weights + count_first (shape), hidden, shape.n_hidden, scores, shape.n_out);
}

/* Glorot and Bengio 2010. */
static void
start_layer (double *weights, guint n_in, guint n_out, GRand *random)
{
  double bound = sqrt (6.0 / (n_in + n_out));

  for (guint i = 0; i < n_out * (n_in + 1); i++)
    weights[i] = g_rand_double_range (random, -bound, bound);
}

/* While it learns, the weights lie with the hidden units side by side, so that four of them are
 * worked on at once: a line for each input, one of their biases, one for each class, and then the
 * classes' biases. Every sum is taken in the order of forward(), on any processor. */
typedef double Quad __attribute__ ((vector_size (32), aligned (8), may_alias));
typedef gint64 QuadMask __attribute__ ((vector_size (32), aligned (8)));

#define QUAD(pointer) (*(Quad *) (pointer))

typedef struct {
  const AusProblem *problem;
  Shape shape;
  guint width; /* of a line: the hidden units, rounded up to fours */
  gsize n;
  double *weights, *gradient, *means, *squares;
} Net;

static gsize
find_place (const Net *net, gsize stored)
{
  Shape shape = net->shape;

  if (stored < count_first (shape))
    return stored % (shape.n_in + 1) * net->width + stored / (shape.n_in + 1);

  gsize class = (stored - count_first (shape)) / (shape.n_hidden + 1),
        unit = (stored - count_first (shape)) % (shape.n_hidden + 1);

  return unit < shape.n_hidden ? (shape.n_in + 1 + class) * net->width + unit
                               : (gsize) (shape.n_in + 1 + shape.n_out) * net->width + class;
}

AUS_KERNEL_BODY
activate (const Net *net, const double *z, double *hidden)
{
  gsize d = net->shape.n_in, width = net->width;

  for (guint h = 0; h < width; h += 4) {
    const double *weights = net->weights + h;
    Quad even = { 0 }, odd = { 0 };
    for (gsize j = 0; j + 1 < d; j += 2) {
      even += QUAD (weights + j * width) * z[j];
      odd += QUAD (weights + (j + 1) * width) * z[j + 1];
    }
    even += odd;
    if (d % 2 == 1)
      even += QUAD (weights + (d - 1) * width) * z[d - 1];
    even += QUAD (weights + d * width);
    QUAD (hidden + h) = (Quad) ((QuadMask) even & (even > 0));
  }
}

AUS_KERNEL_BODY
add_row_gradient (const Net *net, guint row)
{
  const AusProblem *problem = net->problem;
  gsize d = net->shape.n_in, k = net->shape.n_out, width = net->width, second = (d + 1) * width,
        biases = second + k * width;
  const double *z = aus_problem_get_row (problem, row), *weights = net->weights;
  double hidden[MAX_HIDDEN], errors[AUS_MAX_CLASSES], *gradient = net->gradient;

  activate (net, z, hidden);
  for (guint c = 0; c < k; c++)
    errors[c] =
        aus_dot (weights + second + c * width, hidden, net->shape.n_hidden) + weights[biases + c];
  aus_softmax (errors, k);
  for (guint c = 0; c < k; c++)
    gradient[biases + c] += errors[c] =
        problem->weight[problem->y[row]] * (errors[c] - (c == problem->y[row]));
  for (guint h = 0; h < width; h += 4) {
    Quad active = QUAD (hidden + h), error = { 0 };
    for (gsize c = 0; c < k; c++) {
      QUAD (gradient + second + c * width + h) += errors[c] * active;
      error += errors[c] * QUAD (weights + second + c * width + h);
    }
    error = (Quad) ((QuadMask) error & (active > 0));
    for (gsize j = 0; j < d; j++)
      QUAD (gradient + j * width + h) += error * z[j];
    QUAD (gradient + d * width + h) += error;
  }
}

AUS_KERNEL_BODY
take_step (const Net *net, guint n_rows, guint step)
{
  double size = STEP_SIZE * sqrt (1 - pow (SQUARE_MEMORY, step)) / (1 - pow (MEAN_MEMORY, step));

  for (gsize i = 0; i < net->n; i += 4) {
    /* The speck keeps the weights of dead units from decaying into slow subnormal numbers. */
    Quad slope = QUAD (net->gradient + i) / (double) n_rows + 1e-30;
    Quad mean = QUAD (net->means + i) += (1 - MEAN_MEMORY) * (slope - QUAD (net->means + i));
    Quad square = QUAD (net->squares + i) +=
        (1 - SQUARE_MEMORY) * (slope * slope - QUAD (net->squares + i));
    QUAD (net->weights + i) -=
        size * mean /
        ((Quad){ sqrt (square[0]), sqrt (square[1]), sqrt (square[2]), sqrt (square[3]) } + 1e-8);
  }
}

/* Learns from every @stride-th of the @n @rows. */
AUS_KERNEL_BODY
learn_batch_body (const Net *net, const guint *rows, guint n, guint stride, guint step)
{
  gsize width = net->width, d = net->shape.n_in, biases = (d + 1 + net->shape.n_out) * width;
  double decay = net->problem->settings.decay;
  guint n_rows = 0;

  /* The gradient starts with the penalty on the weights, which spares the biases. */
  for (gsize i = 0; i < net->n; i += 4)
    QUAD (net->gradient + i) =
        (i >= biases || (i >= d * width && i < (d + 1) * width) ? 0 : decay) *
        QUAD (net->weights + i);
  for (guint i = 0; i < n; i += stride, n_rows++)
    add_row_gradient (net, rows[i]);
  take_step (net, n_rows, step);
}

AUS_DEFINE_KERNEL (learn_batch,
                   (const Net *net, const guint *rows, guint n, guint stride, guint step),
                   (net, rows, n, stride, step));

static gboolean
fit_mlp (const AusProblem *problem, GArray *numbers, GError **error)
{
  const AusTuning *settings = &problem->settings;
  Shape shape = { problem->n_features, CLAMP (settings->hidden, 1, MAX_HIDDEN),
                  problem->n_classes };
  guint width = (shape.n_hidden + 3) / 4 * 4, step = 0;
  gsize n_stored = count_weights (shape),
        n = (gsize) (shape.n_in + 1 + shape.n_out) * width + AUS_MAX_CLASSES;
  double *stored = aus_numbers_extend (numbers, 1 + n_stored);
  g_autofree double *memory = g_new0 (double, 4 * n);
  g_autofree guint *order = g_new (guint, problem->n_rows);
  g_autoptr (GRand) random = g_rand_new_with_seed (problem->seed);
  Net net = { problem, shape, width, n, memory, memory + n, memory + 2 * n, memory + 3 * n };

  AusCpuLevel level = aus_cpu_get_level ();

  *stored++ = shape.n_hidden;
  start_layer (stored, shape.n_in, shape.n_hidden, random);
  start_layer (stored + count_first (shape), shape.n_hidden, shape.n_out, random);
  for (gsize i = 0; i < n_stored; i++)
    net.weights[find_place (&net, i)] = stored[i];
  for (guint i = 0; i < problem->n_rows; i++)
    order[i] = i;

  /* Batches are of even size, since a last one of a few rows would jolt the weights. */
  guint n_batches = (problem->n_rows + BATCH_ROWS - 1) / BATCH_ROWS;
  for (guint epoch = 0; epoch < settings->epochs; epoch++) {
    if (!aus_progress_report (problem->progress, (double) epoch / settings->epochs, NULL, error))
      return FALSE;
    aus_shuffle (order, problem->n_rows, random);
    for (guint batch = 0; batch < n_batches; batch++)
      learn_batch[level](&net, order + batch, problem->n_rows - batch, n_batches, ++step);
  }
  for (gsize i = 0; i < n_stored; i++)
    stored[i] = net.weights[find_place (&net, i)];
  return TRUE;
}

static Shape
read_shape (const AusFit *fit)
{
  return (Shape){ fit->n_features, fit->numbers[0], fit->n_classes };
}

static gboolean
check (const AusFit *fit)
{
  return fit->n_numbers > 0 && aus_number_is_count (fit->numbers[0], 1, MAX_HIDDEN) &&
         fit->n_numbers == 1 + count_weights (read_shape (fit));
}

static void
score (const AusFit *fit, const double *z, double *scores)
{
  double hidden[MAX_HIDDEN];

  forward (read_shape (fit), fit->numbers + 1, z, hidden, scores);
}

const AusLearner aus_learner_mlp = { fit_mlp, check, score };
