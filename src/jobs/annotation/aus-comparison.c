#include "aus-comparison.h"

#include "aus-readers.h"

static void
clear_compared (gpointer data)
{
  AusCompared *compared = data;

  g_free (compared->patient);
  g_free (compared->description);
  g_free (compared->name);
}

static int
compare_kappas (gconstpointer a, gconstpointer b)
{
  double x = ((const AusCompared *) a)->total.kappa, y = ((const AusCompared *) b)->total.kappa;

  return isnan (x) || isnan (y) ? !!isnan (x) - !!isnan (y) : (x > y) - (x < y);
}

static const AusLabelSet *
find_set (const AusLabelSet *sets, guint n, AusId author)
{
  for (guint i = 0; i < n; i++)
    if (sets[i].author == author)
      return &sets[i];
  return NULL;
}

/* The author with whom a chain of copies began. */
static AusId
find_origin (const AusLabelSet *sets, guint n, AusId author)
{
  for (guint step = 0; step < n; step++) {
    const AusLabelSet *set = find_set (sets, n, author);

    if (set != NULL && set->based_on != 0)
      author = set->based_on;
  }
  return author;
}

/* @all are the @n_sets of one recording. */
static gboolean
add_recording (AusComparison *comparison, AusLibrary *library, const AusLabelSet *all, guint n_sets,
               const AusId *authors, guint n, GError **error)
{
  AusCompared compared = { all->recording, .independent = TRUE };
  g_autoptr (GPtrArray) loaded = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_labels_unref);
  AusLabels *sets[AUS_MOST_READERS] = { NULL };

  for (guint i = 0; i < n; i++)
    compared.readers |= (guint) (find_set (all, n_sets, authors[i]) != NULL) << i;
  if (__builtin_popcount (compared.readers) < 2)
    return TRUE;
  for (guint i = 0; i < n; i++) {
    if (!(compared.readers >> i & 1))
      continue;
    sets[i] = aus_library_load_labels (library, all->recording, authors[i], error);
    if (sets[i] == NULL)
      return FALSE;
    g_ptr_array_add (loaded, sets[i]);
    for (guint k = 0; k < i; k++)
      if (sets[k] != NULL &&
          find_origin (all, n_sets, authors[i]) == find_origin (all, n_sets, authors[k]))
        compared.independent = FALSE;
  }

  g_autoptr (AusRecording) recording = aus_library_load_recording (library, all->recording, error);
  g_autoptr (AusSession) session =
      recording ? aus_library_load_session (library, recording->session, error) : NULL;
  g_autoptr (AusPatient) patient =
      session ? aus_library_load_patient (library, session->patient, error) : NULL;
  g_autoptr (AusAgreement) alone = aus_agreement_new (n);

  if (patient == NULL)
    return FALSE;
  aus_agreement_add (alone, sets, recording->duration_s, patient->id);
  aus_agreement_add (comparison->agreement, sets, recording->duration_s, patient->id);

  g_autofree char *site = aus_recording_dup_title (recording, 1);
  g_autofree char *visit = aus_session_dup_title (session);

  compared.patient = g_strdup (patient->identifier);
  compared.description = g_strjoin (" · ", site, visit, NULL);
  compared.name = g_strdup (recording->name);
  compared.total = aus_agreement_get_total (alone);
  g_array_append_val (comparison->recordings, compared);
  comparison->n_dependent += !compared.independent;
  return TRUE;
}

GPtrArray *
aus_comparison_list_authors (AusLibrary *library, AusId recording, GArray *usual, GError **error)
{
  g_autoptr (GArray) all = aus_readings_list (library, 0, error);
  GPtrArray *authors = all ? aus_library_list_authors (library, error) : NULL;
  g_autoptr (GHashTable) people = g_hash_table_new (NULL, NULL); /* → whether they share one */
  AusId pair[2] = { 0 };

  if (authors == NULL)
    return NULL;

  const AusLabelSet *sets = (const AusLabelSet *) all->data;

  for (guint i = authors->len; i-- > 0;) {
    const AusAuthor *author = authors->pdata[i];

    if (find_set (sets, all->len, author->id) == NULL)
      g_ptr_array_remove_index (authors, i);
    else if (author->kind == AUS_AUTHOR_PERSON)
      g_hash_table_insert (people, GSIZE_TO_POINTER (author->id), NULL);
  }
  for (guint i = 1; i < all->len; i++) {
    for (guint k = i; k-- > 0 && sets[k].recording == sets[i].recording;) {
      gpointer a = GSIZE_TO_POINTER (sets[k].author), b = GSIZE_TO_POINTER (sets[i].author);

      if (g_hash_table_contains (people, a) && g_hash_table_contains (people, b)) {
        g_hash_table_insert (people, a, a);
        g_hash_table_insert (people, b, b);
      }
      if (pair[0] == 0 || sets[i].recording == recording) {
        pair[0] = sets[k].author;
        pair[1] = sets[i].author;
      }
    }
  }
  for (guint i = 0; i < authors->len && usual->len < AUS_MOST_READERS; i++)
    if (g_hash_table_lookup (people, GSIZE_TO_POINTER (((AusAuthor *) authors->pdata[i])->id)) !=
        NULL)
      g_array_append_val (usual, ((AusAuthor *) authors->pdata[i])->id);
  if (usual->len == 0 && pair[0] != 0)
    g_array_append_vals (usual, pair, 2);
  return authors;
}

AusComparison *
aus_comparison_new (AusLibrary *library, const AusId *authors, guint n_authors, AusId recording,
                    const AusProgress *progress, GError **error)
{
  g_autoptr (AusTransaction) reading = aus_library_begin_read (library, error);
  g_autoptr (GArray) all = reading ? aus_readings_list (library, recording, error) : NULL;
  g_autoptr (AusComparison) comparison = g_new0 (AusComparison, 1);

  comparison->agreement = aus_agreement_new (n_authors);
  comparison->recordings = g_array_new (FALSE, FALSE, sizeof (AusCompared));
  g_array_set_clear_func (comparison->recordings, clear_compared);
  if (all == NULL)
    return NULL;

  for (guint first = 0, n; first < all->len; first += n) {
    const AusLabelSet *sets = &g_array_index (all, AusLabelSet, first);

    n = 1;
    while (first + n < all->len && sets[n].recording == sets->recording)
      n++;

    if (!aus_progress_report (progress, (double) first / all->len, NULL, error) ||
        !add_recording (comparison, library, sets, n, authors, n_authors, error))
      return NULL;
  }
  g_array_sort (comparison->recordings, compare_kappas);
  comparison->total = aus_agreement_get_total (comparison->agreement);
  return g_steal_pointer (&comparison);
}

void
aus_comparison_free (AusComparison *comparison)
{
  aus_agreement_free (comparison->agreement);
  g_array_unref (comparison->recordings);
  g_free (comparison);
}

AusTable *
aus_comparison_dup_table (const AusComparison *comparison)
{
  AusTable *table = aus_table_new ();
  guint patient = aus_table_add_column (table, "patient");
  guint name = aus_table_add_column (table, "recording");

  for (guint i = 0; i < comparison->recordings->len; i++) {
    const AusCompared *compared = &g_array_index (comparison->recordings, AusCompared, i);

    aus_table_set_text (table, aus_table_add_row (table), patient, compared->patient);
    aus_table_set_text (table, i, name, compared->name);
    aus_agreement_row_to_table (&compared->total, table, i);
  }
  return table;
}

char *
aus_comparison_dup_warning (const AusComparison *comparison)
{
  if (comparison->n_dependent == 0)
    return NULL;
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE,
                   "In %u recording the two sets began as the same labels, which inflates their "
                   "agreement. Annotate blind to measure it fairly.",
                   "In %u recordings the two sets began as the same labels, which inflates their "
                   "agreement. Annotate blind to measure it fairly.",
                   comparison->n_dependent),
      comparison->n_dependent);
}
