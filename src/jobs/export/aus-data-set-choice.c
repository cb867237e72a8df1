#include "aus-data-set-choice.h"

#include "aus-readers.h"

gboolean
aus_split_from_text (const char *text, guint split[AUS_N_SPLITS])
{
  g_auto (GStrv) parts = g_strsplit_set (text, "/,", -1);
  guint n = g_strv_length (parts);
  guint64 percent[AUS_N_SPLITS] = { 0 };

  if (n < 2 || n > AUS_N_SPLITS)
    return FALSE;
  for (guint i = 0; i < n; i++)
    if (!g_ascii_string_to_unsigned (parts[i], 10, i == 0, 100,
                                     &percent[i + 1 < n ? i : AUS_N_SPLITS - 1], NULL))
      return FALSE;
  for (guint i = 0; i < AUS_N_SPLITS; i++)
    split[i] = percent[i];
  return split[0] + split[1] + split[2] == 100;
}

static void
clear_chosen (gpointer data)
{
  AusChosen *chosen = data;

  aus_recording_free (chosen->recording);
  g_free (chosen->author);
}

static gboolean
name_readers (AusChosen *chosen, AusLibrary *library, const AusDataSetOptions *options,
              GError **error)
{
  AusId id = chosen->recording->id;
  g_autoptr (AusReaders) readers = aus_readers_load (library, id, options->done_only, error);
  const char *names[AUS_MOST_READERS + 1] = { NULL };

  if (readers == NULL)
    return FALSE;
  chosen->status = AUS_STATUS_DONE;
  for (guint i = 0; i < readers->n; i++) {
    names[i] = readers->authors[i]->name;
    if (!aus_library_is_done (library, id, readers->authors[i]->id))
      chosen->status = AUS_STATUS_IN_PROGRESS;
  }
  if (readers->n >= 2)
    chosen->author = g_strjoinv (" + ", (GStrv) names);
  return TRUE;
}

static gboolean
name_author (AusChosen *chosen, AusLibrary *library, AusId wanted, GError **error)
{
  AusId id = chosen->recording->id;
  g_autoptr (GArray) sets = aus_readings_list (library, id, error);
  g_autoptr (GArray) tasks = sets != NULL ? aus_library_list_tasks (library, id, error) : NULL;

  if (tasks == NULL)
    return FALSE;
  /* Where nobody has labelled, it is whoever finished without a label. */
  for (guint i = 0; i < sets->len; i++) {
    const AusLabelSet *set = &g_array_index (sets, AusLabelSet, i);

    if (wanted != 0 ? set->author == wanted : set->counts || i == 0)
      chosen->author_id = set->author;
  }
  const AusTask *task = aus_tasks_find (tasks, chosen->author_id);
  g_autoptr (AusAuthor) author =
      chosen->author_id != 0 ? aus_library_load_author (library, chosen->author_id, error) : NULL;

  chosen->status = task != NULL                           ? task->status
                   : aus_library_is_done (library, id, 0) ? AUS_STATUS_DONE
                                                          : chosen->recording->status;
  if (author != NULL) {
    chosen->author = g_strdup (author->name);
    chosen->imported = author->kind == AUS_AUTHOR_IMPORTED;
  }
  return author != NULL || chosen->author_id == 0;
}

static gboolean
add_session (GArray *all, AusLibrary *library, const AusSession *session,
             const AusDataSetOptions *options, GError **error)
{
  g_autoptr (GPtrArray) recordings = aus_library_list_recordings (library, session->id, error);
  gboolean needs_author = options->consensus || options->author != 0 || options->labels_only;

  for (guint i = 0; recordings != NULL && i < recordings->len; i++) {
    g_array_append_vals (
        all, &(AusChosen){ aus_recording_copy (recordings->pdata[i]), session->patient }, 1);

    AusChosen *chosen = &g_array_index (all, AusChosen, all->len - 1);
    if (!(options->consensus ? name_readers (chosen, library, options, error)
                             : name_author (chosen, library, options->author, error)))
      return FALSE;
    if ((needs_author && chosen->author == NULL) ||
        (options->done_only && !options->consensus && chosen->status != AUS_STATUS_DONE))
      g_array_remove_index (all, all->len - 1);
  }
  return recordings != NULL;
}

typedef struct {
  char *lot, *diagnosis;
  double place;   /* from 0 to 1, among those of that diagnosis */
  guint first, n; /* among the chosen */
} Patient;

static void
clear_patient (gpointer patient)
{
  g_free (((Patient *) patient)->lot);
  g_free (((Patient *) patient)->diagnosis);
}

static int
compare_patients (gconstpointer first, gconstpointer second)
{
  const Patient *a = first, *b = second;
  int order =
      a->place != b->place ? (a->place < b->place ? -1 : 1) : strcmp (a->diagnosis, b->diagnosis);

  return order != 0 ? order : strcmp (a->lot, b->lot);
}

/* Spreads each diagnosis evenly over the order, so that every part gets its share. */
static void
interleave (GArray *patients)
{
  Patient *all = (Patient *) patients->data;

  g_array_sort (patients, compare_patients);
  for (guint first = 0, n; first < patients->len; first += n) {
    double offset = (double) g_ascii_strtoull (all[first].lot + 60, NULL, 16) / 0x10000;

    for (n = 1;
         first + n < patients->len && g_str_equal (all[first + n].diagnosis, all[first].diagnosis);)
      n++;
    for (guint i = 0; i < n; i++)
      all[first + i].place = (i + offset) / n;
  }
  g_array_sort (patients, compare_patients);
}

/* Patients are put in the order of a hash of the seed and their identifier, which is the same in
 * any library and on any computer. While there are enough, no part that is wanted stays empty. */
static gboolean
split_patients (GArray *all, AusLibrary *library, const AusDataSetOptions *options, GError **error)
{
  g_autoptr (GArray) patients = g_array_new (FALSE, FALSE, sizeof (Patient));
  AusChosen *chosen = (AusChosen *) all->data;
  guint sizes[AUS_N_SPLITS];

  g_array_set_clear_func (patients, clear_patient);
  for (guint first = 0, n; first < all->len; first += n) {
    g_autoptr (AusPatient) patient =
        aus_library_load_patient (library, chosen[first].patient, error);

    g_autoptr (AusSession) session =
        patient != NULL
            ? aus_library_load_session (library, chosen[first].recording->session, error)
            : NULL;

    if (session == NULL)
      return FALSE;
    for (n = 1; first + n < all->len && chosen[first + n].patient == patient->id;)
      n++;

    g_autofree char *text = g_strdup_printf ("%u:%s", options->seed, patient->identifier);
    g_array_append_vals (
        patients,
        &(Patient){ g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1),
                    g_utf8_casefold (session->diagnosis != NULL ? session->diagnosis : "", -1), 0,
                    first, n },
        1);
  }
  interleave (patients);
  sizes[0] = patients->len;
  for (guint part = AUS_N_SPLITS - 1; part > 0; part--) {
    sizes[part] = MAX ((patients->len * options->split[part] + 50) / 100, options->split[part] > 0);
    sizes[part] = MIN (sizes[part], sizes[0] - 1);
    sizes[0] -= sizes[part];
  }
  for (guint i = 0; i < patients->len; i++) {
    const Patient *patient = &g_array_index (patients, Patient, i);

    for (guint k = 0; k < patient->n; k++)
      chosen[patient->first + k].split = i < sizes[0]              ? "train"
                                         : i < sizes[0] + sizes[1] ? "validation"
                                                                   : "test";
  }
  return TRUE;
}

GArray *
aus_data_set_choose (AusLibrary *library, const AusDataSetOptions *options, GError **error)
{
  g_autoptr (GPtrArray) sessions = aus_library_list_sessions (library, options->patient, error);
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (AusChosen));

  if (sessions == NULL)
    return NULL;
  g_array_set_clear_func (all, clear_chosen);
  for (guint i = 0; i < sessions->len; i++)
    if (!add_session (all, library, sessions->pdata[i], options, error))
      return NULL;
  if (all->len == 0) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                         _ ("There are no recordings to export."));
    return NULL;
  }
  return options->split[0] == 0 || split_patients (all, library, options, error)
             ? g_steal_pointer (&all)
             : NULL;
}

AusLabels *
aus_chosen_load_labels (const AusChosen *chosen, AusLibrary *library,
                        const AusDataSetOptions *options, GError **error)
{
  if (!options->consensus)
    return aus_library_load_labels (library, chosen->recording->id, chosen->author_id, error);

  g_autoptr (AusReaders) readers =
      aus_readers_load (library, chosen->recording->id, options->done_only, error);

  return readers != NULL ? aus_consensus_new (readers->sets, readers->n) : NULL;
}
