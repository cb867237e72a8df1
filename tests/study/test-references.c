/* Which range a value is compared with, and whether it may be flagged. */
#include "aus-range-building.h"
#include "aus-range-set.h"
#include "aus-test.h"

enum {
  PATIENT,
  DIAGNOSIS,
  DEVICE,
  MODE,
  AGE,
  MRF
};

static AusTable *
new_table (void)
{
  static const char *const names[] = {
    "patient", "diagnosis", "device", "filter_mode", "age", "mrf"
  };
  AusTable *table = aus_table_new ();

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    aus_table_add_column (table, names[i]);
  return table;
}

static void
add_recording (AusTable *table, guint patient, const AusReferenceQuery *who, double mrf)
{
  guint row = aus_table_add_row (table);

  aus_table_set_number (table, row, PATIENT, patient);
  aus_table_set_text (table, row, DIAGNOSIS, "Healthy");
  aus_table_set_text (table, row, DEVICE, who->device);
  aus_table_set_text (table, row, MODE, who->filter_mode);
  aus_table_set_number (table, row, AGE, who->age_years);
  aus_table_set_number (table, row, MRF, mrf);
}

/* Twenty patients with the values @first, @first + 1, … */
static void
add_patients (AusTable *table, AusReferenceQuery who, double first)
{
  for (guint i = 0; i < AUS_REFERENCE_MIN_PATIENTS; i++)
    add_recording (table, aus_table_get_n_rows (table), &who, first + i);
}

static AusReference
look_up (const AusReferences *references, const char *key, AusReferenceQuery query)
{
  AusReference reference;

  g_assert_true (aus_references_lookup (references, key, &query, &reference));
  return reference;
}

static void
test_local (void)
{
  g_autoptr (AusTable) table = new_table ();

  add_patients (table, (AusReferenceQuery){ "Littmann 3200", "bell", 30 }, 100);
  add_patients (table, (AusReferenceQuery){ "Littmann 3200", "bell", 7 }, 200);
  add_patients (table, (AusReferenceQuery){ "Adults only", NULL, 50 }, 300);

  g_autoptr (AusReferences) references = aus_references_new_take (aus_range_sets_new (table));
  AusReference adult =
      look_up (references, "mrf", (AusReferenceQuery){ "littmann 3200", "bell", 30 });
  AusReference child =
      look_up (references, "mrf", (AusReferenceQuery){ "Littmann 3200", "bell", 7.5 });
  AusReference other = look_up (references, "mrf", (AusReferenceQuery){ "Adults only", NULL, 4 });
  g_autofree char *source = aus_reference_dup_source (&adult);

  g_assert_cmpint (adult.kind, ==, AUS_REFERENCE_LOCAL);
  g_assert_cmpfloat_with_epsilon (adult.low, 100.5, 1e-9);
  g_assert_cmpfloat_with_epsilon (adult.high, 118.5, 1e-9);
  g_assert_cmpint (aus_reference_flag (&adult, 100), ==, -1);
  g_assert_cmpint (aus_reference_flag (&adult, 118.5), ==, 0);
  g_assert_cmpint (aus_reference_flag (&adult, 119), ==, 1);
  g_assert_cmpint (aus_reference_flag (&adult, NAN), ==, 0);
  g_assert_true (g_pattern_match_simple ("This library*20 healthy*Littmann 3200, bell.", source));
  g_assert_cmpfloat_with_epsilon (child.middle, 209.5, 1e-9);
  g_assert_cmpint (other.kind, ==, AUS_REFERENCE_LOCAL);
  g_assert_cmpint (aus_reference_flag (&other, 0), ==, 0);
}

static void
test_each_patient_has_one_say (void)
{
  const AusReferenceQuery who = { "Steth", NULL, 30 };
  g_autoptr (AusTable) table = new_table ();

  add_patients (table, who, 100);
  for (guint i = 0; i < 100; i++)
    add_recording (table, 0, &who, 100);

  g_autoptr (AusReferences) references = aus_references_new_take (aus_range_sets_new (table));
  g_assert_cmpuint (look_up (references, "mrf", who).n_patients, ==, 20);
  g_assert_cmpfloat_with_epsilon (look_up (references, "mrf", who).middle, 109.5, 1e-9);
}

static void
test_bundled (void)
{
  g_autoptr (AusReferences) references = aus_references_new_take (g_ptr_array_new ());
  AusReference adult =
      look_up (references, "mrf", (AusReferenceQuery){ "Littmann 3200", "bell", 50 });
  AusReference child = look_up (references, "mrf", (AusReferenceQuery){ "Yunting II", NULL, 7 });
  g_autofree char *source = aus_reference_dup_source (&child);

  g_assert_cmpint (adult.kind, ==, AUS_REFERENCE_BUNDLED);
  g_assert_cmpstr (adult.filter_mode, ==, "bell");
  g_assert_true (adult.may_flag && child.may_flag);
  g_assert_true (child.from_age == 6 && child.to_age == 10);
  g_assert_true (
      g_pattern_match_simple ("SPRSound*normal sounds (6–9 years); Yunting II.", source));

  /* Another device, or a child on the adults' device, gets context and no flag. */
  const AusReferenceQuery strangers[] = {
    { NULL, NULL, NAN },  { "Steth", "bell", 50 },        { "Littmann 3200", NULL, 50 },
    { "Steth", NULL, 7 }, { "Littmann 3200", "bell", 7 }, { "Yunting II", NULL, 50 }
  };
  for (guint i = 0; i < G_N_ELEMENTS (strangers); i++)
    g_assert_false (look_up (references, "mrf", strangers[i]).may_flag);
  g_assert_cmpstr (look_up (references, "mrf", strangers[0]).origin, ==, "KAUH");
  g_assert_cmpstr (look_up (references, "mrf", strangers[3]).origin, ==, "SPRSound");
}

static void
test_published (void)
{
  g_autoptr (AusReferences) references = aus_references_new_take (g_ptr_array_new ());
  AusReference rate =
      look_up (references, "respiratory_rate", (AusReferenceQuery){ "Steth", NULL, 2, NAN, NAN });
  AusReference adult = look_up (references, "respiratory_rate",
                                (AusReferenceQuery){ "Littmann 3200", "bell", 40, NAN, NAN });
  AusReference ageless =
      look_up (references, "respiratory_rate", (AusReferenceQuery){ "Steth", NULL, NAN, NAN, NAN });
  AusReference measured =
      look_up (references, "heart_rate", (AusReferenceQuery){ "Steth", NULL, 4, 102, 16 });
  AusReference unmeasured =
      look_up (references, "heart_rate", (AusReferenceQuery){ "Steth", NULL, 4, 102, NAN });

  g_assert_cmpint (rate.kind, ==, AUS_REFERENCE_CHILD);
  g_assert_cmpint (aus_reference_flag (&rate, 70), ==, 1);
  g_assert_true (adult.low == 12 && adult.high == 20);
  g_assert_cmpint (aus_reference_flag (&adult, 31), ==, 1);
  g_assert_cmpint (aus_reference_flag (&ageless, 31), ==, 0);
  g_assert_cmpint (aus_reference_flag (&measured, 140), ==, 1);
  g_assert_cmpint (aus_reference_flag (&unmeasured, 140), ==, 0);
  g_assert_cmpint (aus_reference_flag (&measured, NAN), ==, 0);
  g_assert_cmpint (look_up (references, "sl", (AusReferenceQuery){ "Steth", NULL, 2 }).kind, ==,
                   AUS_REFERENCE_BUNDLED);
}

static void
test_healthy_words (void)
{
  const char *healthy[] = { "Healthy.", " healthy Control", "ＨＥＡＬＴＨＹ", "SAĞLIKLI", "Sana" };
  const char *others[] = { NULL, "", "healthy?", "not healthy", "abnormal", "controlled asthma" };

  for (guint i = 0; i < G_N_ELEMENTS (healthy); i++)
    g_assert_true (aus_diagnosis_is_healthy (healthy[i]));
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_false (aus_diagnosis_is_healthy (others[i]));
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/references/healthy-words", test_healthy_words);
  g_test_add_func ("/references/local", test_local);
  g_test_add_func ("/references/one-say", test_each_patient_has_one_say);
  g_test_add_func ("/references/bundled", test_bundled);
  g_test_add_func ("/references/published", test_published);
  return g_test_run ();
}
