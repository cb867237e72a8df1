/* Numbers, dates, kinds and names as people and data sets write them. */
#include "aus-date-text.h"
#include "aus-label-words.h"
#include "aus-number-text.h"
#include "aus-path-facts.h"
#include "aus-test.h"

static void
test_numbers (void)
{
  static const struct {
    const char *text;
    char mark;
    double value;
  } cases[] = {
    { "0,72", '.', 0.72 },    { "72 %", 0, 72 },        { "%72", 0, 72 },
    { "−1.5", ',', -1.5 },    { "1 234,5", 0, 1234.5 }, { "1,234.5", ',', 1234.5 },
    { "1,234", '.', 1234 },   { "1,234", ',', 1.234 },  { "1.5E-3", 0, 0.0015 },
    { "1.2.3", 0, NAN },      { "12 34", 0, NAN },      { "<5", 0, NAN },
    { "2026-03-02", 0, NAN }, { "inf", 0, NAN },        { "1e999", 0, NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    double value = aus_number_text_parse (cases[i].text, cases[i].mark);

    if (isnan (cases[i].value) ? !isnan (value) : value != cases[i].value)
      g_test_fail_printf ("%s gave %g", cases[i].text, value);
  }
}

static void
test_dates (void)
{
  static const char *const cases[][2] = {
    { "2026-03-02", "2026-03-02" },
    { "2026/3/2 00:00:00", "2026-03-02" },
    { "20260302", "2026-03-02" },
    { "2.3.2026", "2026-03-02" },
    { "2 Mar 2026", "2026-03-02" },
    { "March 2nd, 2026", "2026-03-02" },
    { "2 de marzo de 2026", "2026-03-02" },
    { "2026年3月2日", "2026-03-02" },
    { "25/03/99", "1999-03-25" },
    { "3/25/2026 9:30 PM", "2026-03-25T21:30" },
    { "03/02/2026", NULL },
    { "2026-02-30", NULL },
    { "soon", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *date = aus_date_text_parse (cases[i][0], AUS_DATE_ORDER_UNKNOWN);
    g_assert_cmpstr (date, ==, cases[i][1]);
  }
}

static void
test_kinds (void)
{
  static const char *const cases[][3] = {
    { " Insp. ", "inspiration", NULL },       { "EXHALE", "expiration", NULL },
    { "Fine Crackle", "fine-crackle", NULL }, { "ÖKSÜRÜK", "artifact", "cough" },
    { "wheeze: faint", "wheeze", "faint" },   { "wheeze?", "other", "wheeze?" },
    { "no wheeze", "other", "no wheeze" },    { "", "other", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    AusLabel label = { 0 };
    g_autofree char *note = aus_label_text_parse (cases[i][0], &label);

    g_assert_cmpstr (aus_label_kind_get_key (label.kind), ==, cases[i][1]);
    g_assert_cmpstr (note, ==, cases[i][2]);
  }
}

/* What the window calls a kind, in each shipped language, is understood in a label file. */
static void
test_translated_kinds (void)
{
  g_autofree char *folder = aus_test_source_path ("po");
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;) {
    g_autofree char *path = g_build_filename (folder, name, NULL);
    g_autofree char *catalog = NULL;

    if (!g_str_has_suffix (name, ".po") || !g_file_get_contents (path, &catalog, NULL, NULL))
      continue;
    for (guint kind = 0; kind < AUS_LABEL_OTHER; kind++) {
      g_autofree char *entry =
          g_strdup_printf ("\nmsgid \"%s\"\nmsgstr \"", aus_label_kind_get_name (kind));
      const char *found = strstr (catalog, entry);
      const char *start = found != NULL ? found + strlen (entry) : "";
      g_autofree char *word = g_strndup (start, strcspn (start, "\""));
      AusLabel label = { 0 };
      g_autofree char *note = aus_label_text_parse (word, &label);

      if (*word != '\0' && label.kind != kind)
        g_test_fail_printf ("%s: add “%s” to the words of its kind", name, word);
    }
  }
}

static void
test_names (void)
{
  /* The path, the patient, the site, the date and the diagnosis. */
  static const char *const cases[][5] = {
    { "/a/DP101_Asthma,E W,P L M,12,F.wav", "P101", "left-posterior-middle", NULL, "asthma" },
    { "/a/BP7_N,N,A R L ,70,M.wav", "P7", "right-anterior-lower", NULL, "healthy" },
    { "/a/EP8_COPD,C,P L,70,M.wav", "P8", "posterior", NULL, "COPD" },
    { "/a/40138127_14.7_0_p3_139.flac", "40138127", "right-posterior" },
    { "/a/104_1b1_Ll_sc_Litt3200.wav", "104", "left-lateral" },
    { "/a/104_1b1_Tc_mc_AKGC417L.wav", "104", "trachea" },
    { "/a/H002_L4.wav", "H002", "left-posterior-base" },
    { "/a/H002_R6.wav", "H002", "right-anterior-lower" },
    { "/P 7/audio/leftLower2.wav", "P 7", "left-lower" },
    { "/P7/Visit 2/back/RUL 2026-03-02.wav", "P7", "right-posterior-upper", "2026-03-02" },
    { "/RU-12/RU-12 take.wav", "RU-12", "" },
    { "/P7/left and right.wav", "P7", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (AusPathFacts) facts = aus_path_facts_new (cases[i][0], 0);

    g_assert_cmpstr (facts->patient, ==, cases[i][1]);
    g_assert_cmpstr (aus_site_get_key (facts->site), ==, cases[i][2]);
    g_assert_cmpstr (facts->date, ==, cases[i][3]);
    g_assert_cmpstr (facts->diagnosis, ==, cases[i][4]);
  }

  g_autoptr (AusPathFacts) child = aus_path_facts_new (cases[3][0], 0);
  g_assert_cmpfloat (child->age, ==, 14.7);
  g_assert_cmpint (child->sex, ==, AUS_SEX_MALE);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/spellings/numbers", test_numbers);
  g_test_add_func ("/spellings/dates", test_dates);
  g_test_add_func ("/spellings/kinds", test_kinds);
  g_test_add_func ("/spellings/translated-kinds", test_translated_kinds);
  g_test_add_func ("/spellings/names", test_names);
  return g_test_run ();
}
