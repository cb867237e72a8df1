/* The file names of public data sets. */
#include "aus-field.h"
#include "aus-path-facts.h"
#include "aus-text.h"
#include "aus-words.h"

#define LITTMANN "Littmann 3200"

static double
parse_age (const char *text)
{
  double age;
  return aus_parse_number (text, &age) && age <= aus_field_of_measure (AUS_MEASURE_AGE)->max ? age
                                                                                             : NAN;
}

/* Face, side and level, but L is both left and lower, and the order is not always kept. */
static AusSite
read_kauh_site (const char *text)
{
  g_autofree char *letters = aus_words_squeeze (text);
  const char *rest = letters + (*letters == 'a' || *letters == 'p');
  AusSite site = { 0 };

  if (rest > letters)
    site.face = *letters == 'a' ? AUS_FACE_ANTERIOR : AUS_FACE_POSTERIOR;
  if (aus_words_include ("r ru rm rl ur mr", rest))
    site.side = AUS_SIDE_RIGHT;
  else if (aus_words_include ("lu lm ll ul ml", rest))
    site.side = AUS_SIDE_LEFT;
  if (strpbrk (rest, "um") != NULL)
    site.level = strchr (rest, 'u') != NULL ? AUS_LEVEL_UPPER : AUS_LEVEL_MIDDLE;
  else if (aus_words_include ("rl ll llr lrl", rest))
    site.level = AUS_LEVEL_LOWER;
  return site;
}

/* Replaces the words of @text that are in @pairs, which ends with NULL. */
static char *
spell_out (const char *text, const char *const *pairs)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  g_auto (GStrv) words = g_strsplit (lower, " ", -1);
  GString *spelled = g_string_new (NULL);

  for (char **word = words; *word != NULL; word++) {
    const char *meaning = *word;

    for (const char *const *pair = pairs; *pair != NULL; pair += 2)
      if (g_str_equal (pair[0], *word))
        meaning = pair[1];
    if (*meaning != '\0')
      g_string_append_printf (spelled, "%s%s", spelled->len > 0 ? " " : "", meaning);
  }
  return g_string_free (spelled, spelled->len == 0);
}

static void
read_kauh (AusPathFacts *facts, GStrv parts)
{
  static const char *const diagnoses[] = { "n",    "healthy",    "copd",    "COPD",
                                           "bron", "bronchitis", "plueral", "pleural",
                                           "and",  "+",          NULL };
  static const char *const sounds[] = { "n", "normal",     "i",    "inspiratory",
                                        "e", "expiratory", "w",    "wheeze",
                                        "c", "crackles",   "crep", "crepitations",
                                        "b", "bronchial",  NULL };

  facts->filter_mode = *parts[1] == 'B' ? "bell" : *parts[1] == 'D' ? "diaphragm" : "extended";
  facts->patient = g_strdup (parts[2]);
  facts->diagnosis = spell_out (parts[3], diagnoses);
  facts->sounds = spell_out (parts[4], sounds);
  facts->site = read_kauh_site (parts[5]);
  facts->age = parse_age (parts[6]);
  facts->sex = g_ascii_toupper (*parts[7]) == 'F' ? AUS_SEX_FEMALE : AUS_SEX_MALE;
  facts->device = g_strdup (LITTMANN);
}

static void
read_sprsound (AusPathFacts *facts, GStrv parts)
{
  int point = *parts[4] - '0';

  facts->patient = g_strdup (parts[1]);
  facts->age = parse_age (parts[2]);
  facts->sex = *parts[3] == '0' ? AUS_SEX_MALE : AUS_SEX_FEMALE;
  if (point <= 4)
    facts->site = (AusSite){ point <= 2 ? AUS_SIDE_LEFT : AUS_SIDE_RIGHT,
                             point % 2 == 1 ? AUS_FACE_POSTERIOR : AUS_FACE_LATERAL };
  facts->device = g_strdup ("Yunting II");
}

static void
read_icbhi (AusPathFacts *facts, GStrv parts)
{
  static const char *const devices[][2] = { { "Litt3200", LITTMANN },
                                            { "LittC2SE", "Littmann Classic II SE" },
                                            { "AKGC417L", "AKG C417L" } };
  const char *place = parts[2];

  facts->patient = g_strdup (parts[1]);
  facts->site = (AusSite){ place[1] == 'l' ? AUS_SIDE_LEFT : AUS_SIDE_RIGHT,
                           AUS_FACE_ANTERIOR + (place[0] == 'L') + 2 * (place[0] == 'P') };
  if (place[0] == 'T')
    facts->site = (AusSite){ .trachea = TRUE };
  facts->device = g_strdup (parts[3]);
  for (guint i = 0; i < G_N_ELEMENTS (devices); i++)
    if (g_str_equal (devices[i][0], parts[3]))
      aus_set_text (&facts->device, devices[i][1]);
}

static void
read_tr (AusPathFacts *facts, GStrv parts)
{
  static const AusLevel levels[] = { AUS_LEVEL_UPPER, AUS_LEVEL_MIDDLE, AUS_LEVEL_LOWER,
                                     AUS_LEVEL_BASE,  AUS_LEVEL_UPPER,  AUS_LEVEL_LOWER };
  int point = *parts[3] - '0';

  facts->patient = g_strdup (parts[1]);
  facts->site = (AusSite){ *parts[2] == 'L' ? AUS_SIDE_LEFT : AUS_SIDE_RIGHT,
                           point <= 4 ? AUS_FACE_POSTERIOR : AUS_FACE_ANTERIOR, levels[point - 1] };
  facts->device = g_strdup (LITTMANN);
}

/* The set names no patients. Its dates are made up, but one day's recordings are likely one
 * person's. */
static void
read_hf_lung (AusPathFacts *facts, GStrv parts)
{
  int point = parts[4] != NULL ? *parts[4] - '1' : -1;

  facts->patient = g_strconcat ("HF-", parts[1], parts[2], parts[3], NULL);
  facts->device = g_strdup (point < 0 ? LITTMANN : "HF-Type-1");
  if (point >= 0)
    facts->site = (AusSite){ point < 4 ? AUS_SIDE_RIGHT : AUS_SIDE_LEFT,
                             point % 4 < 2 ? AUS_FACE_ANTERIOR : AUS_FACE_LATERAL,
                             point % 2 == 0 ? AUS_LEVEL_UPPER : AUS_LEVEL_LOWER };
}

static const struct {
  const char *name, *pattern;
  void (*read) (AusPathFacts *facts, GStrv parts);
} data_sets[] = {
  { "KAUH", "/([BDE])(P[0-9]+)_([^,]*),([^,]*),([^,]*), *([0-9]+) *, *([MFmf]) *$", read_kauh },
  { "SPRSound", "/([0-9]{6,})_([0-9]+(?:\\.[0-9]+)?)_([01])_p([1-8])_[0-9]+$", read_sprsound },
  { "ICBHI", "/([0-9]{3})_[0-9][a-z][0-9]+_(Tc|[APL][lr])_[sm]c_([A-Za-z0-9]+)$", read_icbhi },
  { "RespiratoryDatabase@TR", "/(H[0-9]{3})_([LR])([1-6])$", read_tr },
  { "HF_Lung", "/trunc_([0-9]{4})-([0-9]{2})-([0-9]{2})(?:-[0-9]{2}){3}-L([1-8])_[0-9]+$",
    read_hf_lung },
  /* Any Littmann's files are named so; in a patient's folder they are that patient's. */
  { "HF_Lung",
    "^(?i:train|test|hf.?lung[^/]*)/steth_([0-9]{4})([0-9]{2})([0-9]{2})(?:_[0-9]{2}){3}$",
    read_hf_lung },
};

gboolean
aus_path_facts_read_data_set (AusPathFacts *facts, const char *folder, const char *stem)
{
  g_autofree char *path = g_strconcat (folder, "/", stem, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (data_sets); i++) {
    g_autoptr (GRegex) regex = g_regex_new (data_sets[i].pattern, 0, 0, NULL);
    g_autoptr (GMatchInfo) match = NULL;

    if (g_regex_match (regex, path, 0, &match)) {
      g_auto (GStrv) parts = g_match_info_fetch_all (match);

      facts->data_set = data_sets[i].name;
      data_sets[i].read (facts, parts);
      return TRUE;
    }
  }
  return FALSE;
}
