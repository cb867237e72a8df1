/* Guesses from the words that people put in the names of files and folders. */
#include "aus-path-facts.h"

#include "aus-date-text.h"
#include "aus-mounts.h"
#include "aus-text.h"
#include "aus-words.h"

#define MOST_FOLDERS 4

static const struct {
  AusSite site;
  const char *words;
} site_words[] = {
  { { .side = AUS_SIDE_LEFT }, "left lt links izquierdo izquierda izq gauche sol" },
  { { .side = AUS_SIDE_RIGHT }, "right rt rechts derecho derecha droite sag" },
  { { .face = AUS_FACE_ANTERIOR }, "anterior ant front vorne ventral" },
  { { .face = AUS_FACE_LATERAL }, "lateral lat axilla axillary seitlich yan" },
  { { .face = AUS_FACE_POSTERIOR }, "posterior back hinten dorsal arka" },
  { { .level = AUS_LEVEL_UPPER }, "upper apex apical top oben superior ust" },
  { { .level = AUS_LEVEL_MIDDLE }, "middle mid mitte medio orta" },
  { { .level = AUS_LEVEL_LOWER }, "lower low unten inferior" },
  { { .level = AUS_LEVEL_BASE }, "base basal basis bazal" },
  { { .trachea = TRUE }, "trachea tracheal traquea trakea" },
};

char *
aus_path_dup_name (const char *path)
{
  g_autofree char *name = g_path_get_basename (path);

  if (g_utf8_validate (name, -1, NULL))
    return g_steal_pointer (&name);

  char *western = g_convert (name, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  return western != NULL ? western : g_convert (name, -1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

static char *
dup_stem (const char *path)
{
  char *name = aus_path_dup_name (path);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot > name && strchr (dot, '_') == NULL)
    *dot = '\0';
  return name;
}

char *
aus_path_dup_prefix (const char *path)
{
  g_autofree char *stem = dup_stem (path);
  gsize length = strcspn (stem, "_ ");

  return g_strndup (stem, length > 0 ? length : strlen (stem));
}

/* LU, PRL, a lobe (RUL), or a place with its face last (RUA). */
static gboolean
parse_initials (const char *word, AusSite *site)
{
  gsize length = strlen (word);

  if (length == 3 && strchr ("lr", word[0]) && strchr ("umlb", word[1]) &&
      strchr ("lap", word[2])) {
    const char reordered[] = { word[2], word[0], word[1], '\0' };
    return aus_site_parse (word[2] == 'l' ? reordered + 1 : reordered, site);
  }
  return length > 0 && length <= 3 && !aus_words_include ("al all arm alm alb plum", word) &&
         aus_site_parse (word, site) && site->side != AUS_SIDE_UNKNOWN;
}

static gboolean
parse_site_word (const char *word, AusSite *site)
{
  for (guint i = 0; i < G_N_ELEMENTS (site_words); i++) {
    if (aus_words_include (site_words[i].words, word)) {
      *site = site_words[i].site;
      return TRUE;
    }
  }
  return parse_initials (word, site);
}

/* "P7_leftLower2" has the words p, 7, left, lower and 2. */
static GStrv
split_words (const char *name)
{
  g_autoptr (GString) spaced = g_string_new (NULL);

  for (const char *p = name; *p != '\0'; p++) {
    if (p > name && ((g_ascii_islower (p[-1]) && g_ascii_isupper (*p)) ||
                     g_ascii_isdigit (p[-1]) != g_ascii_isdigit (*p)))
      g_string_append_c (spaced, ' ');
    g_string_append_c (spaced, *p);
  }

  g_autofree char *folded = aus_words_fold (spaced->str);
  return g_strsplit (folded, " ", -1);
}

/* The parts of a site that a name gives, each as a set of bits, to notice "left and right". */
typedef struct {
  guint sides, faces, levels, stages;
  gboolean trachea;
  guint n_words, n_other; /* without numbers */
} Mentions;

static gboolean
names_drug (const char *word)
{
  return word != NULL &&
         aus_words_include ("bd bronchodilator salbutamol albuterol ventolin", word);
}

/* "after cough" is no stage, and "post" may be posterior. */
static AusBronchodilator
find_stage (char *const *word)
{
  AusSite site;
  gboolean alone = word[1] == NULL || g_ascii_isdigit (*word[1]) || names_drug (word[1]) ||
                   parse_site_word (word[1], &site);

  if (g_str_equal (*word, "prebd") || (alone && aus_words_include ("pre before", *word)))
    return AUS_BRONCHODILATOR_BEFORE;
  if (g_str_equal (*word, "postbd") || (alone && g_str_equal (*word, "after")) ||
      (g_str_equal (*word, "post") && names_drug (word[1])))
    return AUS_BRONCHODILATOR_AFTER;
  return AUS_BRONCHODILATOR_NONE;
}

static Mentions
find_mentions (const char *name)
{
  g_auto (GStrv) words = split_words (name);
  Mentions found = { 0 };

  for (char **word = words; *word != NULL; word++) {
    AusBronchodilator stage = find_stage (word);
    AusSite site = { 0 };

    if (g_ascii_isdigit (**word))
      continue;
    found.n_words++;
    if (stage != AUS_BRONCHODILATOR_NONE) {
      found.stages |= 1U << stage;
    } else if (parse_site_word (*word, &site)) {
      found.sides |= 1U << site.side;
      found.faces |= 1U << site.face;
      found.levels |= 1U << site.level;
      found.trachea |= site.trachea;
    } else if (!names_drug (*word) && !aus_words_include ("lobe lung", *word)) {
      found.n_other++;
    }
  }
  return found;
}

/* The one member of @bits besides "unknown", else @otherwise. */
static guint
only (guint bits, guint otherwise)
{
  bits &= ~1U;
  return otherwise == 0 && bits != 0 && (bits & (bits - 1)) == 0 ? (guint) g_bit_nth_lsf (bits, -1)
                                                                 : otherwise;
}

static void
take_mentions (AusPathFacts *facts, Mentions found)
{
  facts->bronchodilator = only (found.stages, facts->bronchodilator);
  facts->site =
      (AusSite){ only (found.sides, facts->site.side), only (found.faces, facts->site.face),
                 only (found.levels, facts->site.level), facts->site.trachea };
  if (found.trachea || facts->site.trachea)
    facts->site = (AusSite){ .trachea = TRUE };
}

/* A date with its year first, anywhere in @name. */
static char *
find_date (const char *name)
{
  g_autoptr (GRegex) regex =
      g_regex_new ("(?<![0-9])(19|20)[0-9]{2}([-_.]?)[01][0-9]\\2[0-3][0-9](?![0-9])", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if (!g_regex_match (regex, name, 0, &match))
    return NULL;

  g_autofree char *text = g_match_info_fetch (match, 0);
  return aus_date_text_parse (text, AUS_DATE_ORDER_UNKNOWN);
}

static gboolean
names_visit (const char *folded)
{
  g_autofree char *word = g_strndup (folded, strcspn (folded, "0123456789"));

  return aus_words_include ("visit session day week month baseline followup besuch visita ziyaret",
                            word);
}

/* Returns FALSE for a folder that is none of a date, a visit, a site or a place for audio, and is
 * therefore the patient's. */
static gboolean
read_folder (AusPathFacts *facts, const char *name)
{
  g_autofree char *squeezed = aus_words_squeeze (name);
  g_autofree char *date = aus_date_text_parse (name, AUS_DATE_ORDER_UNKNOWN);
  g_autofree char *either = aus_date_text_parse (name, AUS_DATE_ORDER_DAY_FIRST);
  Mentions found = find_mentions (name);
  gboolean has_digits = strpbrk (name, "0123456789") != NULL;

  if (date != NULL) {
    if (facts->date == NULL)
      facts->date = g_steal_pointer (&date);
  } else if (either != NULL || names_visit (squeezed)) {
    if (facts->visit == NULL)
      aus_set_text (&facts->visit, name);
  } else if (g_str_equal (squeezed, "post")) {
    facts->bronchodilator = only (1U << AUS_BRONCHODILATOR_AFTER, facts->bronchodilator);
  } else if (found.n_words > 0 && found.n_other == 0 && !has_digits && strlen (squeezed) > 2) {
    take_mentions (facts, found);
  } else {
    return aus_words_include ("audio wav wavs sounds", squeezed);
  }
  return TRUE;
}

/* Reads the folders that are dates, visits or sites from @start upwards, and returns the first that
 * is none; the root where all are. */
static char *
read_folders (AusPathFacts *facts, const char *start)
{
  char *folder = g_strdup (start);

  for (guint i = 0; i < MOST_FOLDERS && folder[1] != '\0'; i++) {
    g_autofree char *name = aus_words_trim (aus_path_dup_name (folder));

    if (!read_folder (facts, name))
      break;

    g_autofree char *child = folder;
    folder = g_path_get_dirname (child);
  }
  return folder;
}

static char *
read_folders_above (AusPathFacts *facts, const char *path)
{
  g_autofree char *parent = g_path_get_dirname (path);
  return read_folders (facts, parent);
}

static void
guess (AusPathFacts *facts, const char *path, const char *stem, gboolean by_name)
{
  facts->date = find_date (stem);
  if (by_name) {
    facts->patient = aus_path_dup_prefix (path);
  } else {
    facts->folder = read_folders_above (facts, path);
    for (guint i = 0; i < facts->n_containers; i++) {
      g_autofree char *container = facts->folder;
      facts->folder = read_folders_above (facts, container);
    }
    facts->patient = aus_words_trim (aus_path_dup_name (facts->folder));
    if (*facts->patient == '\0' || facts->folder[1] == '\0')
      aus_set_text (&facts->patient, "unknown");
  }

  /* An identifier such as "RU-12" in the file's name is no site. */
  g_autoptr (GString) rest = g_string_new (stem);
  if (g_str_has_prefix (stem, facts->patient) && !g_ascii_isalpha (stem[strlen (facts->patient)]))
    g_string_erase (rest, 0, (gssize) strlen (facts->patient));
  take_mentions (facts, find_mentions (rest->str));

  g_autofree char *place = read_folders_above (facts, by_name ? path : facts->folder);
  g_autofree char *shown = g_filename_display_name (place);
  facts->origin = g_build_filename (shown, facts->patient, NULL);
}

static AusPathFacts *
read_path (const char *path, guint n_containers, gboolean by_name)
{
  AusPathFacts *facts = g_new0 (AusPathFacts, 1);
  g_autofree char *stem = dup_stem (path), *parent = g_path_get_dirname (path);
  g_autofree char *folder = aus_path_dup_name (parent);

  facts->age = NAN;
  facts->n_containers = n_containers;
  if (aus_path_facts_read_data_set (facts, folder, stem))
    facts->origin = g_strjoin ("/", facts->data_set, facts->patient, NULL);
  else
    guess (facts, path, stem, by_name || aus_path_is_lent (path));
  return facts;
}

AusPathFacts *
aus_path_facts_new (const char *path, guint n_containers)
{
  return read_path (path, n_containers, FALSE);
}

AusPathFacts *
aus_path_facts_new_by_name (const char *path)
{
  return read_path (path, 0, TRUE);
}

void
aus_path_facts_take_patient (AusPathFacts *facts, const AusPathFacts *other)
{
  aus_set_text (&facts->patient, other->patient);
  aus_set_text (&facts->origin, other->origin);
  aus_set_text (&facts->folder, other->folder);
  facts->n_containers = other->n_containers;
  if (facts->date == NULL)
    facts->date = g_strdup (other->date);
  if (facts->visit == NULL)
    facts->visit = g_strdup (other->visit);
  if (facts->bronchodilator == AUS_BRONCHODILATOR_NONE)
    facts->bronchodilator = other->bronchodilator;
}

void
aus_path_facts_free (AusPathFacts *facts)
{
  g_free (facts->patient);
  g_free (facts->origin);
  g_free (facts->folder);
  g_free (facts->date);
  g_free (facts->visit);
  g_free (facts->diagnosis);
  g_free (facts->sounds);
  g_free (facts->device);
  g_free (facts);
}
