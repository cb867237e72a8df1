#include "aus-import-plan.h"

#include "aus-clinical-table.h"
#include "aus-import-folders.h"
#include "aus-label-file.h"
#include "aus-library.h"
#include "aus-mounts.h"
#include "aus-text.h"
#include "aus-words.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <stdio.h>

#define TABLE_EXTENSIONS "csv tsv xlsx xls ods"
#define MOST_FILES_NAMED 100

typedef struct {
  AusImportPlan *plan;
  GHashTable *seen;  /* the absolute paths of files, and the inodes of folders */
  GPtrArray *others; /* of AusImportTable: whatever is not audio */
  const AusProgress *progress;
  guint n_passed_over;
} Search;

static gboolean
has_extension (const char *path, const char *extensions)
{
  const char *dot = strrchr (path, '.');
  g_autofree char *extension = g_ascii_strdown (dot != NULL ? dot + 1 : "", -1);

  return aus_words_include (extensions, extension);
}

static gboolean
starts_like_audio (const char *path)
{
  static const struct {
    guint offset;
    const char *magic;
  } marks[] = { { 8, "WAVE" },     { 8, "AIF" },      { 0, "fLaC" },     { 0, "OggS" },
                { 0, "ID3\3" },    { 0, "ID3\4" },    { 0, "\xff\xfb" }, { 0, "\xff\xf3" },
                { 0, "\xff\xe3" }, { 0, "\xff\xf1" }, { 4, "ftypM4A" } };
  char start[16] = "";
  FILE *file = fopen (path, "rbe");

  if (file == NULL)
    return FALSE;

  gsize size = fread (start, 1, sizeof start, file);
  fclose (file);
  for (guint i = 0; size == sizeof start && i < G_N_ELEMENTS (marks); i++)
    if (memcmp (start + marks[i].offset, marks[i].magic, strlen (marks[i].magic)) == 0)
      return TRUE;
  return FALSE;
}

static void
add_failure (AusImportPlan *plan, const char *path, const char *cause)
{
  g_autofree char *name = g_filename_display_name (path);
  g_ptr_array_add (plan->failures, aus_format_locate (name, 0, cause));
}

static void
pass_over (Search *search, const char *path)
{
  g_autofree char *name = g_filename_display_name (path);

  if (search->n_passed_over++ < MOST_FILES_NAMED)
    g_ptr_array_add (search->plan->notices,
                     g_strdup_printf (_ ("%s is not read: it is no recording or table, and holds "
                                         "the labels of no recording of its name"),
                                      name));
}

gboolean
aus_import_is_audio_name (const char *path)
{
  return has_extension (path, AUS_AUDIO_EXTENSIONS);
}

AusPathFacts *
aus_import_item_read_facts (const AusImportItem *item, guint n_containers)
{
  g_autofree char *absolute = g_canonicalize_filename (item->path, NULL);
  return aus_path_facts_new (absolute, n_containers);
}

static void
add_file (Search *search, const char *path, gboolean named)
{
  g_autofree char *label_stem = aus_label_file_dup_stem (path);
  gboolean textual = label_stem != NULL || has_extension (path, TABLE_EXTENSIONS);

  /* Opening a library that is in use would drop its locks. */
  if (aus_library_is_own_file (path)) {
    if (named)
      add_failure (search->plan, path, _ ("this is a library; open or merge it instead"));
  } else if (aus_import_is_audio_name (path) || starts_like_audio (path) || (named && !textual)) {
    AusImportItem *item = g_new (AusImportItem, 1);

    *item = (AusImportItem){ g_strdup (path), aus_path_dup_name (path) };
    item->facts = aus_import_item_read_facts (item, 0);
    g_ptr_array_add (search->plan->items, item);
    if (aus_path_is_lent (path))
      g_ptr_array_add (
          search->plan->notices,
          aus_format_locate (item->name, 0,
                             _ ("the sandbox shows this file alone; import its folder to have the "
                                "patient’s folder and any label file read")));
  } else if (textual) {
    AusImportTable *other = g_new (AusImportTable, 1);

    *other = (AusImportTable){ g_strdup (path), named };
    g_ptr_array_add (search->others, other);
  } else {
    pass_over (search, path);
  }
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strverscmp (*(char *const *) a, *(char *const *) b);
}

/* Pushes the folder's entries so that they pop in order. Hidden ones are the system's, such as the
 * "._x.wav" that macOS leaves, and "~$x.xlsx" is Excel's lock. */
static void
push_entries (Search *search, const char *folder, GPtrArray *stack)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  if (dir == NULL) {
    add_failure (search->plan, folder, g_strerror (errno));
    return;
  }
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    if (*name != '.' && !g_str_has_prefix (name, "~$"))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, compare_names);
  for (guint i = paths->len; i > 0; i--)
    g_ptr_array_add (stack, paths->pdata[i - 1]);
}

static gboolean
add_tree (Search *search, const char *root, GError **error)
{
  g_autoptr (GPtrArray) stack = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (stack, g_strdup (root));
  for (gboolean named = TRUE; stack->len > 0; named = FALSE) {
    g_autofree char *path = g_ptr_array_steal_index (stack, stack->len - 1);
    GStatBuf status;

    if (!aus_progress_check (search->progress, error))
      return FALSE;
    if (g_stat (path, &status) != 0) {
      const char *cause = g_strerror (errno);
      if (named || aus_import_is_audio_name (path))
        add_failure (search->plan, path, cause);
    } else if (S_ISDIR (status.st_mode)) {
      if (g_hash_table_add (search->seen, g_strdup_printf ("%ju:%ju", (uintmax_t) status.st_dev,
                                                           (uintmax_t) status.st_ino)))
        push_entries (search, path, stack);
    } else if (S_ISREG (status.st_mode)) {
      if (g_hash_table_add (search->seen, g_canonicalize_filename (path, NULL)))
        add_file (search, path, named);
    } else if (named) {
      add_failure (search->plan, path, _ ("this is not a regular file"));
    }
  }
  return TRUE;
}

static char *
dup_audio_stem (const char *path)
{
  const char *dot = strrchr (path, '.');
  return dot != NULL && strchr (dot, G_DIR_SEPARATOR) == NULL ? g_strndup (path, dot - path)
                                                              : g_strdup (path);
}

/* A data set's names are unique, so its labels are found even in a folder of their own. Returns
 * the stems, with and without their folders, that belong to a recording. */
static GHashTable *
find_labels (Search *search)
{
  GHashTable *stems = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) by_name = g_hash_table_new_similar (stems);

  for (guint i = 0; i < search->others->len; i++) {
    AusImportTable *other = search->others->pdata[i];
    g_autofree char *stem = aus_label_file_dup_stem (other->path);

    if (stem != NULL)
      g_hash_table_insert (by_name, g_path_get_basename (stem), other->path);
  }
  for (guint i = 0; i < search->plan->items->len; i++) {
    AusImportItem *item = search->plan->items->pdata[i];
    char *stem = dup_audio_stem (item->path);
    g_autofree char *name = g_path_get_basename (stem);

    g_hash_table_add (stems, stem);
    item->labels_path = aus_label_file_find (item->path, search->plan->notices);
    if (item->labels_path == NULL && item->facts->data_set != NULL &&
        g_hash_table_contains (by_name, name)) {
      item->labels_path = g_strdup (g_hash_table_lookup (by_name, name));
      g_hash_table_add (stems, aus_label_file_dup_stem (item->labels_path));
    }
  }
  return stems;
}

static void
sort_out_others (Search *search)
{
  g_autoptr (GHashTable) stems = find_labels (search);

  for (guint i = 0; i < search->others->len; i++) {
    const AusImportTable *other = search->others->pdata[i];
    g_autofree char *stem = aus_label_file_dup_stem (other->path);

    if (stem != NULL && g_hash_table_contains (stems, stem))
      continue;

    /* `import *` names stray notes too, which are no more a fault than in a folder. */
    gboolean is_table = has_extension (other->path, TABLE_EXTENSIONS);
    gboolean companion = aus_clinical_table_is_companion (other->path);
    gboolean alone = search->plan->items->len == 0;
    if (is_table || companion || (other->named && alone)) {
      AusImportTable *table = g_new (AusImportTable, 1);

      *table = (AusImportTable){ g_strdup (other->path), other->named && (alone || !companion) };
      g_ptr_array_add (search->plan->tables, table);
    } else {
      pass_over (search, other->path);
    }
  }
}

static void
free_item (gpointer data)
{
  AusImportItem *item = data;

  g_free (item->path);
  g_free (item->name);
  g_free (item->labels_path);
  aus_path_facts_free (item->facts);
  g_free (item);
}

static void
free_table (gpointer table)
{
  g_free (((AusImportTable *) table)->path);
  g_free (table);
}

AusImportPlan *
aus_import_plan_new (const char *const *paths, const AusProgress *progress, GError **error)
{
  g_autoptr (AusImportPlan) plan = g_atomic_rc_box_new0 (AusImportPlan);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) others = g_ptr_array_new_with_free_func (free_table);
  Search search = { plan, seen, others, progress };

  plan->items = g_ptr_array_new_with_free_func (free_item);
  plan->tables = g_ptr_array_new_with_free_func (free_table);
  plan->failures = g_ptr_array_new_with_free_func (g_free);
  plan->notices = g_ptr_array_new_with_free_func (g_free);
  plan->sites = g_array_new (FALSE, FALSE, sizeof (AusSite));
  for (const char *const *path = paths; *path != NULL; path++)
    if (!add_tree (&search, *path, error))
      return NULL;
  sort_out_others (&search);

  guint n_unnamed = MAX (search.n_passed_over, MOST_FILES_NAMED) - MOST_FILES_NAMED;

  if (n_unnamed > 0)
    g_ptr_array_add (plan->notices,
                     g_strdup_printf (ngettext ("%u more file is not read.",
                                                "%u more files are not read.", n_unnamed),
                                      n_unnamed));
  aus_import_folders_judge (plan);
  return g_steal_pointer (&plan);
}

AusImportPlan *
aus_import_plan_ref (AusImportPlan *plan)
{
  return g_atomic_rc_box_acquire (plan);
}

static void
clear_plan (gpointer data)
{
  AusImportPlan *plan = data;

  g_ptr_array_unref (plan->items);
  g_ptr_array_unref (plan->tables);
  g_ptr_array_unref (plan->failures);
  g_ptr_array_unref (plan->notices);
  g_strfreev (plan->answers);
  g_array_unref (plan->sites);
  g_clear_pointer (&plan->origins, g_hash_table_unref);
}

void
aus_import_plan_unref (AusImportPlan *plan)
{
  g_atomic_rc_box_release_full (plan, clear_plan);
}

void
aus_import_item_guess_patient (AusImportItem *item, gboolean from_name)
{
  g_autofree char *absolute = g_canonicalize_filename (item->path, NULL);
  g_autoptr (AusPathFacts) facts = from_name
                                       ? aus_path_facts_new_by_name (absolute)
                                       : aus_path_facts_new (absolute, item->facts->n_containers);

  facts->n_containers = item->facts->n_containers;
  aus_path_facts_take_patient (item->facts, facts);
  item->settled = FALSE;
}

void
aus_import_item_set_patient (AusImportItem *item, const char *identifier)
{
  aus_set_text (&item->facts->patient, identifier);
  aus_set_text (&item->facts->origin, NULL);
  item->settled = TRUE;
}
