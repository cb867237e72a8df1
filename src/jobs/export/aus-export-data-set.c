/* The data set grows in a hidden folder beside its place, and gets its name once it is whole. */
#include "aus-anonymity.h"
#include "aus-data-set-choice.h"
#include "aus-export.h"
#include "aus-file.h"
#include "aus-import-plan.h"
#include "aus-store.h"
#include "aus-table-file.h"
#include "aus-text.h"
#include "aus-wav-file.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define SCRATCH_NAME ".whole.wav"

typedef struct {
  AusLibrary *library;
  AusDataSetOptions options;
  const char *name; /* for messages */
  const char *root;
  AusTable *manifest, *labels;
  GHashTable *folders; /* the patients', in lower case */

  GHashTable *stems; /* the own names that are taken, in lower case */

  const AusChosen *chosen; /* the recording in hand */
  AusPatient *stored;      /* the patient, of whom only the next two may be written */
  AusPatient *patient;
  AusSession *session;
  char *patient_folder;
  guint visit, count;
} DataSet;

static gboolean
fail (const DataSet *set, int code, GError **error)
{
  if (code == EEXIST || code == ENOTEMPTY || code == ENOTDIR)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_EMPTY,
                 _ ("%s exists already; a data set needs a new or empty folder"), set->name);
  else
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), _ ("Cannot write %s: %s"),
                 set->name, g_strerror (code));
  return FALSE;
}

/* The full path of @relative, whose folders then exist. */
static char *
prepare_path (const DataSet *set, const char *relative, GError **error)
{
  g_autofree char *path = g_build_filename (set->root, relative, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  return g_mkdir_with_parents (folder, 0700) == 0 || fail (set, errno, error)
             ? g_steal_pointer (&path)
             : NULL;
}

static gboolean
write_text (const DataSet *set, const char *relative, const char *text, GError **error)
{
  g_autofree char *path = prepare_path (set, relative, error);
  return path != NULL &&
         g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, error);
}

static void
put (AusTable *table, const char *column, const char *text, double number)
{
  aus_table_set (table, aus_table_get_n_rows (table) - 1, aus_table_find_column (table, column),
                 text, number);
}

static AusTable *
make_table (const char *columns)
{
  g_auto (GStrv) names = g_strsplit (columns, " ", -1);
  AusTable *table = aus_table_new ();

  for (char **name = names; *name != NULL; name++)
    aus_table_add_column (table, *name);
  return table;
}

/* Two names may give one harmless name, or names that some file systems cannot tell apart. */
static char *
dup_free_name (GHashTable *taken, const char *wanted)
{
  g_autofree char *safe = aus_file_safe_name (wanted);
  char *name = g_strdup (safe);

  for (guint i = 2; !g_hash_table_add (taken, g_utf8_casefold (name, -1)); i++) {
    g_free (name);
    name = g_strdup_printf ("%s~%u", safe, i);
  }
  return name;
}

static gboolean
enter_session (DataSet *set, AusId id, GError **error)
{
  if (set->session != NULL && set->session->id == id)
    return TRUE;

  g_autoptr (AusSession) session = aus_library_load_session (set->library, id, error);
  if (session == NULL)
    return FALSE;
  set->visit++;
  if (set->stored == NULL || set->stored->id != session->patient) {
    g_clear_pointer (&set->stored, aus_patient_free);
    g_clear_pointer (&set->patient, aus_patient_free);
    set->stored = aus_library_load_patient (set->library, session->patient, error);
    if (set->stored == NULL)
      return FALSE;
    set->patient =
        (set->options.identified ? aus_patient_copy : aus_anonymous_patient) (set->stored);
    set->visit = 1;
    g_free (set->patient_folder);
    set->patient_folder = dup_free_name (set->folders, set->patient->identifier);
  }
  g_clear_pointer (&set->session, aus_session_free);
  set->session = set->options.identified
                     ? g_steal_pointer (&session)
                     : aus_anonymous_session (set->stored, session, AUS_FOR_STUDY);
  return TRUE;
}

static AusLabels *
load_labels (const DataSet *set, const AusRecording *recording, GError **error)
{
  g_autoptr (AusLabels) all =
      aus_chosen_load_labels (set->chosen, set->library, &set->options, error);
  g_autoptr (AusLabels) kept = aus_labels_new ();

  if (all == NULL)
    return NULL;
  for (guint i = 0; i < all->n; i++)
    if (all->items[i].state == AUS_LABEL_ACCEPTED && all->items[i].start_s < recording->duration_s)
      aus_labels_add (kept, &all->items[i]);
  return set->options.identified ? g_steal_pointer (&kept) : aus_anonymous_labels (kept);
}

static void
list_recording (DataSet *set, const AusRecording *stored, const char *audio, const char *labels)
{
  g_autoptr (AusRecording) recording = set->options.identified
                                           ? aus_recording_copy (stored)
                                           : aus_anonymous_recording (set->stored, stored);
  AusTable *table = set->manifest;
  double age = aus_session_get_measure (set->session, set->patient, AUS_MEASURE_AGE);

  for (guint i = 0; i < recording->n_channels; i++) {
    aus_table_add_row (table);
    put (table, "audio", audio, NAN);
    put (table, "labels", labels, NAN);
    put (table, "channel", NULL, i + 1);
    put (table, "patient", set->patient->identifier, NAN);
    put (table, "session", NULL, set->visit);
    put (table, "date", set->session->date, NAN);
    put (table, "bronchodilator", aus_bronchodilator_get_key (set->session->bronchodilator), NAN);
    put (table, "age", NULL, floor (10 * age + 1e-9) / 10);
    put (table, "sex", aus_sex_get_key (set->patient->sex), NAN);
    put (table, "diagnosis", set->session->diagnosis, NAN);
    put (table, "site", aus_site_get_key (recording->sites[i]), NAN);
    put (table, "device", recording->device, NAN);
    put (table, "filter_mode", recording->filter_mode, NAN);
    put (table, "duration_s", NULL, recording->duration_s);
    put (table, "rate_hz", NULL, recording->rate_hz);
    put (table, "status", aus_status_get_key (set->chosen->status), NAN);
    put (table, "synthetic", set->patient->synthetic ? "yes" : "no", NAN);
    put (table, "original_name", set->options.own_names ? stored->name : recording->name, NAN);
    put (table, "author", set->chosen->author, NAN);
    put (table, "split", set->chosen->split, NAN);
  }
}

static gboolean
list_labels (DataSet *set, const AusLabels *labels, const char *audio, const AusWavFile *wav,
             GError **error)
{
  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    const char *kind = aus_label_type_get_key (aus_label_get_type (label));
    const char *source = aus_label_source_get_key (label->source);
    g_autofree char *folder = aus_file_safe_name (kind);

    aus_table_add_row (set->labels);
    put (set->labels, "audio", audio, NAN);
    put (set->labels, "patient", set->patient->identifier, NAN);
    put (set->labels, "channel", NULL, label->channel > 0 ? (double) label->channel : NAN);
    put (set->labels, "start_s", NULL, label->start_s);
    put (set->labels, "end_s", NULL, label->end_s);
    put (set->labels, "label", kind, NAN);
    put (set->labels, "note", aus_label_get_remark (label), NAN);
    put (set->labels, "lane", aus_lane_get_key (aus_label_get_lane (label)), NAN);
    put (set->labels, "low_hz", NULL, label->high_hz > 0 ? label->low_hz : NAN);
    put (set->labels, "high_hz", NULL, label->high_hz > 0 ? label->high_hz : NAN);
    put (set->labels, "author", set->chosen->author, NAN);
    put (set->labels, "source", source == NULL && set->chosen->imported ? "imported" : source, NAN);
    put (set->labels, "split", set->chosen->split, NAN);
    if (!set->options.clips || !aus_wav_file_has_span (wav, label->start_s, label->end_s))
      continue;

    g_autofree char *clip = g_strdup_printf ("clips/%s/%04u_%03u.wav", folder, set->count, i + 1);
    g_autofree char *path = prepare_path (set, clip, error);
    if (path == NULL || !aus_wav_file_cut (wav, label->start_s, label->end_s, path, error))
      return FALSE;
    put (set->labels, "clip", clip, NAN);
  }
  return TRUE;
}

static gboolean
copy_original (const DataSet *set, const AusRecording *recording, const char *path, GError **error)
{
  g_autoptr (GInputStream) in =
      aus_library_open_original (set->library, recording->sha256, NULL, error);
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autoptr (GFileOutputStream) out =
      in ? g_file_create (file, G_FILE_CREATE_PRIVATE, NULL, error) : NULL;

  return out != NULL &&
         g_output_stream_splice (G_OUTPUT_STREAM (out), in, G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
                                 NULL, error) >= 0;
}

static char *
dup_audio_extension (const DataSet *set, const AusRecording *recording)
{
  const char *dot = strrchr (recording->name, '.');

  if (!set->options.originals)
    return g_strdup ("wav");
  return aus_file_safe_name (aus_import_is_audio_name (recording->name) ? dot + 1 : "audio");
}

static char *
dup_stem (DataSet *set, const AusRecording *recording)
{
  const char *site = recording->n_channels == 1 ? aus_site_get_key (recording->sites[0]) : "";
  const char *dot =
      aus_import_is_audio_name (recording->name) ? strrchr (recording->name, '.') : NULL;
  g_autofree char *own =
      dot != NULL ? g_strndup (recording->name, dot - recording->name) : g_strdup (recording->name);
  g_autofree char *name = set->options.own_names ? dup_free_name (set->stems, own)
                                                 : g_strdup_printf ("%04u%s%s", set->count,
                                                                    *site != '\0' ? "_" : "", site);

  if (set->options.labels_only)
    return g_steal_pointer (&name);
  return g_strdup_printf ("recordings/%s/visit-%u/%s", set->patient_folder, set->visit, name);
}

/* An empty file says that the recording was read and nothing was heard. */
static gboolean
add_label_file (DataSet *set, const AusRecording *recording, const AusLabels *labels,
                const char *stem, GError **error)
{
  g_autofree char *name =
      g_strconcat (stem, aus_label_format_get_info (set->options.format)->extension, NULL);
  g_autofree char *text = aus_label_file_format (
      labels, set->options.format,
      (AusLabelMedia){ set->options.own_names ? recording->name : NULL, recording->duration_s });

  return write_text (set, name, text, error);
}

static gboolean
add_recording (DataSet *set, const AusRecording *recording, const AusProgress *progress,
               GError **error)
{
  g_autoptr (AusLabels) labels =
      enter_session (set, recording->session, error) ? load_labels (set, recording, error) : NULL;

  if (labels == NULL)
    return FALSE;

  set->count++;

  g_autofree char *stem = dup_stem (set, recording);
  if (set->options.labels_only)
    return add_label_file (set, recording, labels, stem, error);

  g_autofree char *extension = dup_audio_extension (set, recording);
  g_autofree char *audio = g_strconcat (stem, ".", extension, NULL);
  g_autofree char *label_file =
      g_strconcat (stem, aus_label_format_get_info (set->options.format)->extension, NULL);
  g_autofree char *path = prepare_path (set, audio, error);
  g_autofree char *scratch = g_build_filename (set->root, SCRATCH_NAME, NULL);
  g_autofree char *text =
      aus_label_file_format (labels, set->options.format,
                             (AusLabelMedia){ strrchr (audio, '/') + 1, recording->duration_s });
  AusWavFile wav = { set->options.originals ? scratch : path, set->name };
  gboolean needs_wav = !set->options.originals || (set->options.clips && labels->n > 0);

  list_recording (set, recording, audio, labels->n > 0 ? label_file : NULL);
  return path != NULL && (!set->options.originals || copy_original (set, recording, path, error)) &&
         (!needs_wav ||
          aus_wav_file_write (&wav, set->library, recording->id, 0, INFINITY, progress, error)) &&
         (labels->n == 0 || write_text (set, label_file, text, error)) &&
         list_labels (set, labels, audio, &wav, error);
}

/* What it takes to make the same data set again. */
static gboolean
write_choices (const DataSet *set, GError **error)
{
  const AusDataSetOptions *options = &set->options;
  g_autoptr (AusTable) table =
      make_table ("labels done_only train_percent validation_percent test_percent seed");
  gboolean split = options->split[0] > 0;

  aus_table_add_row (table);
  put (table, "labels",
       options->consensus     ? "consensus"
       : options->author != 0 ? "author"
                              : "counting",
       NAN);
  put (table, "done_only", options->done_only ? "yes" : "no", NAN);
  put (table, "train_percent", NULL, split ? (double) options->split[0] : NAN);
  put (table, "validation_percent", NULL, split ? (double) options->split[1] : NAN);
  put (table, "test_percent", NULL, split ? (double) options->split[2] : NAN);
  put (table, "seed", NULL, split ? (double) options->seed : NAN);

  g_autofree char *text = aus_table_to_csv (table);

  return write_text (set, "choices.csv", text, error);
}

static gboolean
fill (DataSet *set, const AusProgress *progress, GError **error)
{
  g_autoptr (GArray) recordings = aus_data_set_choose (set->library, &set->options, error);
  g_autofree char *scratch = g_build_filename (set->root, SCRATCH_NAME, NULL);

  if (recordings == NULL)
    return FALSE;
  for (guint i = 0; i < recordings->len; i++) {
    AusProgress part =
        aus_progress_part (progress, (double) i / recordings->len, (i + 1.0) / recordings->len);

    set->chosen = &g_array_index (recordings, AusChosen, i);
    if (!aus_progress_report (&part, 0, NULL, error) ||
        !add_recording (set, set->chosen->recording, &part, error))
      return FALSE;
  }
  g_unlink (scratch);
  if (set->options.labels_only)
    return TRUE;

  g_autofree char *manifest = aus_table_to_csv (set->manifest);
  g_autofree char *labels = aus_table_to_csv (set->labels);
  return write_text (set, "manifest.csv", manifest, error) &&
         write_text (set, "labels.csv", labels, error) && write_choices (set, error);
}

/* One wait for the disk serves thousands of files. */
static gboolean
publish (const DataSet *set, const char *folder, GError **error)
{
  int fd = g_open (set->root, O_RDONLY | O_CLOEXEC, 0);
  int code = fd < 0 || syncfs (fd) != 0 || g_rename (set->root, folder) != 0 ? errno : 0;

  if (fd >= 0)
    close (fd);
  return code == 0 || fail (set, code, error);
}

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *place)
{
  g_remove (path);
  return 0;
}

static gboolean
is_free (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  return dir != NULL ? g_dir_read_name (dir) == NULL : !g_file_test (folder, G_FILE_TEST_EXISTS);
}

gboolean
aus_export_data_set (AusLibrary *library, const AusDataSetOptions *options, const char *folder,
                     guint *n_recordings, const AusProgress *progress, GError **error)
{
  g_autofree char *name = g_filename_display_name (folder);
  g_autofree char *place = g_canonicalize_filename (folder, NULL);
  g_autofree char *parent = g_path_get_dirname (place);
  g_autofree char *root = g_build_filename (parent, ".auscult-XXXXXX", NULL);
  g_autoptr (AusTable) manifest = make_table (
      "audio labels channel patient session date bronchodilator age sex diagnosis site "
      "device filter_mode duration_s rate_hz status synthetic original_name author split");
  g_autoptr (AusTable) labels = make_table ("audio patient channel start_s end_s label note clip "
                                            "lane low_hz high_hz author source split");
  g_autoptr (GHashTable) folders = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) stems = g_hash_table_new_similar (folders);
  DataSet set = { library, *options, name, root, manifest, labels, folders, stems };

  if (!is_free (place))
    return fail (&set, EEXIST, error);
  if (g_mkdtemp (root) == NULL)
    return fail (&set, errno, error);

  gboolean ok = fill (&set, progress, error) && publish (&set, place, error);
  if (!ok)
    nftw (root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  g_clear_pointer (&set.stored, aus_patient_free);
  g_clear_pointer (&set.patient, aus_patient_free);
  g_clear_pointer (&set.session, aus_session_free);
  g_free (set.patient_folder);
  *n_recordings = set.count;
  return ok && aus_library_log (library, AUS_ACTION_EXPORT,
                                options->patient != 0 ? AUS_ITEM_PATIENT : AUS_ITEM_LIBRARY,
                                options->patient, error);
}
