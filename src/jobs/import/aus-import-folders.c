#include "aus-import-folders.h"

#include "aus-identity.h"
#include "aus-library-imported.h"
#include "aus-text.h"
#include "aus-words.h"

#define MOST_LIFTS 3
#define MOST_DEPTH 4

/* The items that share a key. */
typedef struct {
  GPtrArray *items;
  GPtrArray *origins; /* theirs, and those of a stored patient, each once */
  guint n_stored;     /* these lead */
} Group;

static void
group_free (gpointer data)
{
  Group *group = data;

  g_ptr_array_unref (group->items);
  g_ptr_array_unref (group->origins);
  g_free (group);
}

static gboolean
has_digit (const char *text)
{
  return strpbrk (text, "0123456789") != NULL;
}

/* A code from a place that is gone has moved; a mere word never proves who it is. */
static gboolean
still_stands (const char *origin, const char *identifier)
{
  g_autofree char *place = g_path_get_dirname (origin);
  return !g_path_is_absolute (origin) || !has_digit (identifier) ||
         g_file_test (place, G_FILE_TEST_IS_DIR);
}

static Group *
add_group (GPtrArray *groups, const GPtrArray *stored, const char *identifier)
{
  Group *group = g_new (Group, 1);

  *group = (Group){ g_ptr_array_new (), g_ptr_array_new_with_free_func (g_free) };
  for (guint i = 0; stored != NULL && i < stored->len; i++)
    if (still_stands (stored->pdata[i], identifier))
      g_ptr_array_add (group->origins, g_strdup (stored->pdata[i]));
  group->n_stored = group->origins->len;
  g_ptr_array_add (groups, group);
  return group;
}

/* The Groups of the guessed items: by patient, or else by where they were read. */
static GPtrArray *
list_groups (const AusImportPlan *plan, gboolean by_patient)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func (group_free);
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < plan->items->len; i++) {
    AusImportItem *item = plan->items->pdata[i];
    const AusPathFacts *facts = item->facts;

    if (facts->origin == NULL || item->settled || item->left_out)
      continue;

    char *key = by_patient ? g_utf8_casefold (facts->patient, -1) : g_strdup (facts->origin);
    Group *group = g_hash_table_lookup (by_key, key);
    if (group == NULL)
      group = add_group (
          groups,
          by_patient && plan->origins != NULL ? g_hash_table_lookup (plan->origins, key) : NULL,
          facts->patient);
    g_hash_table_insert (by_key, key, group);
    g_ptr_array_add (group->items, item);
    if (!g_ptr_array_find_with_equal_func (group->origins, facts->origin, g_str_equal, NULL))
      g_ptr_array_add (group->origins, g_strdup (facts->origin));
  }
  return groups;
}

static gboolean
clashes (const Group *group)
{
  return group->origins->len > MAX (group->n_stored, 1);
}

static const AusPathFacts *
get_facts (const Group *group, guint position)
{
  return ((const AusImportItem *) group->items->pdata[position])->facts;
}

/* Whether there is sound in or under @folder, leaving out its entry @except. */
static gboolean
holds_sound (const char *folder, const char *except, guint depth)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;) {
    g_autofree char *path = g_build_filename (folder, name, NULL);

    if (*name != '.' && g_strcmp0 (path, except) != 0 &&
        (aus_import_is_audio_name (name)
             ? depth > 0
             : depth < MOST_DEPTH && holds_sound (path, NULL, depth + 1)))
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_only_child (const char *folder)
{
  g_autofree char *parent = g_path_get_dirname (folder);
  return !holds_sound (parent, folder, 0);
}

static gboolean
has_coded_parent (const AusImportItem *item)
{
  g_autoptr (AusPathFacts) outer = aus_import_item_read_facts (item, item->facts->n_containers + 1);

  return aus_identity_is_code (outer->patient) &&
         !g_regex_match_simple ("^(19|20)[0-9]{2}$", outer->patient, 0, 0);
}

/* What the user has corrected stays. */
static void
lift (AusImportItem *item)
{
  g_autoptr (AusPathFacts) outer = aus_import_item_read_facts (item, item->facts->n_containers + 1);

  aus_path_facts_take_patient (item->facts, outer);
}

/* Going up joins nobody where each folder is the only one with sound beside its like. */
static gboolean
is_container (const Group *group)
{
  const char *last = NULL;

  if (get_facts (group, 0)->folder == NULL || has_digit (get_facts (group, 0)->patient) ||
      !(clashes (group) || has_coded_parent (group->items->pdata[0])))
    return FALSE;
  for (guint i = 0; i < group->items->len; i++) {
    const char *folder = get_facts (group, i)->folder;

    if (folder == NULL || (g_strcmp0 (folder, last) != 0 && !is_only_child (folder)))
      return FALSE;
    last = folder;
  }
  return TRUE;
}

/* "P1_left" and "P2_right" are two people. "001_left" and "002_right" may be two takes, but not
 * once the same name comes again under another number. */
static gboolean
holds_several (const Group *group)
{
  g_autoptr (GHashTable) prefixes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) rests = g_hash_table_new_similar (prefixes);
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean lettered = TRUE;

  if (get_facts (group, 0)->folder == NULL || aus_identity_is_code (get_facts (group, 0)->patient))
    return FALSE;
  for (guint i = 0; i < group->items->len; i++) {
    const AusImportItem *item = group->items->pdata[i];
    g_autofree char *prefix = aus_path_dup_prefix (item->path);
    const char *rest = item->name + strlen (prefix);

    /* L1 and R1 are sides, and T1 and V1 takes and visits. */
    if (!aus_identity_is_code (prefix) || *rest == '.' || *rest == '\0' ||
        g_regex_match_simple ("^([LRTVlrtv]|REC)?[0-9]{1,2}$", prefix, 0, 0))
      return FALSE;
    lettered &= !g_ascii_isdigit (*prefix);
    g_hash_table_add (names, item->name);
    g_hash_table_add (rests, g_strdup (rest));
    g_hash_table_add (prefixes, g_steal_pointer (&prefix));
  }
  return g_hash_table_size (prefixes) > 1 &&
         (lettered || g_hash_table_size (rests) < g_hash_table_size (names));
}

void
aus_import_folders_judge (AusImportPlan *plan)
{
  g_autoptr (GPtrArray) folders = list_groups (plan, FALSE);
  gboolean lifted = TRUE;

  for (guint round = 0; lifted && round < MOST_LIFTS; round++) {
    g_autoptr (GPtrArray) groups = list_groups (plan, TRUE);

    lifted = FALSE;
    for (guint g = 0; g < groups->len; g++) {
      const Group *group = groups->pdata[g];

      if (holds_several (group) || !is_container (group))
        continue;
      for (guint i = 0; i < group->items->len; i++)
        lift (group->items->pdata[i]);
      lifted = TRUE;
    }
  }
  for (guint g = 0; g < folders->len; g++) {
    const Group *group = folders->pdata[g];
    gboolean several = holds_several (group);

    for (guint i = 0; several && i < group->items->len; i++)
      aus_import_item_guess_patient (group->items->pdata[i], TRUE);
  }
}

gboolean
aus_import_folders_recall (AusImportPlan *plan, AusLibrary *library, GError **error)
{
  g_clear_pointer (&plan->origins, g_hash_table_unref);
  plan->origins = aus_library_load_origins (library, error);
  return plan->origins != NULL;
}

/* The length of the folder that all the group's origins lie in. */
static gsize
measure_common_folder (const Group *group)
{
  const char *first = group->origins->pdata[0];
  gsize common = strlen (first);

  for (guint i = 1; i < group->origins->len; i++) {
    const char *other = group->origins->pdata[i];
    gsize length = 0;

    for (gsize j = 0; j < common && first[j] == other[j]; j++)
      if (first[j] == G_DIR_SEPARATOR)
        length = j + 1;
    common = length;
  }
  return common;
}

char *
aus_import_folders_dup_doubt (const AusImportPlan *plan)
{
  g_autoptr (GPtrArray) groups = list_groups (plan, TRUE);

  for (guint g = 0; g < groups->len; g++) {
    const Group *group = groups->pdata[g];

    if (!clashes (group))
      continue;

    gsize common = measure_common_folder (group);
    common = common > 1 ? common : 0;
    const char *first = (char *) group->origins->pdata[0] + common;
    const char *last = (char *) group->origins->pdata[group->origins->len - 1] + common;
    return g_strdup_printf (
        group->n_stored > 0
            /* Translators: an identifier, and two folders. */
            ? _ ("The library’s patient “%s” came from “%s”, and “%s” may be someone else.")
            : _ ("The patient “%s” would come from both “%s” and “%s”, which may be two people."),
        get_facts (group, 0)->patient, first, last);
  }
  return NULL;
}

static void
keep_apart (const Group *group)
{
  gsize common = measure_common_folder (group);

  for (guint i = 0; i < group->items->len; i++) {
    AusPathFacts *facts = ((AusImportItem *) group->items->pdata[i])->facts;
    const char *own = facts->origin + common;
    guint position = 0;

    g_ptr_array_find_with_equal_func (group->origins, facts->origin, g_str_equal, &position);
    if (position < group->n_stored)
      continue;
    /* Beside a data set, whose origin is no folder, the two last folders say enough. */
    for (const char *p = own; common == 0 && strchr (p, '/') != strrchr (p, '/'); own = ++p)
      p = strchr (p, '/');
    g_free (facts->patient);
    facts->patient = g_strdelimit (g_strdup (own), "/", '-');
  }
}

static char *
dup_grandparent (const char *folder)
{
  g_autofree char *parent = g_path_get_dirname (folder != NULL ? folder : "");
  return g_path_get_dirname (parent);
}

/* The folders beside a clashing one are of its sort, even where their names do not clash. */
static void
lift_level (AusImportPlan *plan)
{
  g_autoptr (GPtrArray) groups = list_groups (plan, TRUE);
  g_autoptr (GHashTable) roots = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint g = 0; g < groups->len; g++)
    for (guint i = 0; clashes (groups->pdata[g]) && i < ((Group *) groups->pdata[g])->items->len;
         i++)
      g_hash_table_add (roots, dup_grandparent (get_facts (groups->pdata[g], i)->folder));
  for (guint g = 0; g < groups->len; g++) {
    const Group *group = groups->pdata[g];

    for (guint i = 0; i < group->items->len; i++) {
      g_autofree char *root = dup_grandparent (get_facts (group, i)->folder);

      if (get_facts (group, i)->folder != NULL && g_hash_table_contains (roots, root))
        lift (group->items->pdata[i]);
    }
  }
}

void
aus_import_folders_settle (AusImportPlan *plan, AusFolderAnswer answer)
{
  if (answer == AUS_FOLDERS_OUTER)
    lift_level (plan);

  g_autoptr (GPtrArray) groups = list_groups (plan, TRUE);
  for (guint g = 0; g < groups->len; g++) {
    const Group *group = groups->pdata[g];

    if (clashes (group) && answer != AUS_FOLDERS_TOGETHER)
      keep_apart (group);
    for (guint i = 0; clashes (group) && i < group->items->len; i++)
      ((AusImportItem *) group->items->pdata[i])->settled = TRUE;
  }
}
