/* Walks the table of fields, so that one which is added later is checked too. */
#include "aus-export.h"
#include "aus-field.h"
#include "aus-fixture.h"
#include "aus-report.h"
#include "aus-share.h"

/* A value of @field that nothing else in a file spells; NULL for a choice. */
static char *
dup_marker (const AusField *field)
{
  if (field->holds == AUS_HOLDS_CHOICE)
    return NULL;
  if (field->holds == AUS_HOLDS_NUMBER)
    return g_strdup_printf ("%.0f.%02d7", ceil (field->min) + 1, field->id);
  if (field->holds == AUS_HOLDS_DAY || field->holds == AUS_HOLDS_MOMENT)
    return g_strdup_printf ("%d-04-30", 1960 + field->id);
  return g_strdup_printf ("Marker%cq", 'a' + field->id % 26);
}

static void
fill (AusOwner owner, gpointer row)
{
  AUS_FOR_EACH_FIELD (field, owner) {
    g_autofree char *marker = dup_marker (field);

    if (marker != NULL)
      aus_field_set_text (field, row, marker);
  }
}

/* @dump is a shell command that prints the output, which is $0, as text. Returns how many of the
 * fields that are not for @audience it shows. */
static guint
count_leaks (const char *dump, const char *path, AusAudience audience)
{
  g_autofree char *text = NULL;
  guint n = 0;
  int status;

  SURELY (g_spawn_sync, NULL, (char **) (const char *[]){ "sh", "-c", dump, path, NULL }, NULL,
          G_SPAWN_SEARCH_PATH, NULL, NULL, &text, NULL, &status);
  g_assert_cmpint (status, ==, 0);
  for (AusFieldId id = 0; id < AUS_N_FIELDS; id++) {
    g_autofree char *marker = dup_marker (aus_field_get (id));

    if (marker != NULL && aus_field_get (id)->audience < audience &&
        strstr (text, marker) != NULL) {
      g_test_message ("%s shows %s", path, aus_field_get (id)->key);
      n++;
    }
  }
  return n;
}

static void
test_nothing_leaves_that_is_not_let_through (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("l.auscult");
  g_autoptr (AusPatient) patient = aus_patient_new (NULL);

  fill (AUS_OF_PATIENT, patient);
  SURELY (aus_library_put_patient, library, patient);

  g_autoptr (AusSession) session = aus_session_new (patient->id);

  fill (AUS_OF_VISIT, session);
  SURELY (aus_library_put_session, library, session);
  aus_fixture_add_recording (library, session->id, "a.wav", "trachea");

  /* What is meant to identify does, so the search can find it. */
  for (int anonymous = FALSE; anonymous <= TRUE; anonymous++) {
    g_autofree char *table = aus_test_scratch_path ("t.csv"),
                    *report = aus_test_scratch_path ("r.pdf"),
                    *folder = aus_test_scratch_path (anonymous ? "a" : "b"),
                    *share = aus_test_scratch_path ("s.auscult");
    g_autoptr (GBytes) pdf = SURELY (aus_report_render, library, patient->id, NULL,
                                     &(AusReportOptions){ .anonymous = anonymous }, NULL);
    guint n;

    SURELY (g_file_set_contents, report, g_bytes_get_data (pdf, NULL), g_bytes_get_size (pdf));
    SURELY (aus_export_table, library, &(AusLibraryTableOptions){ .anonymous = anonymous }, TRUE,
            table, TRUE, NULL);
    SURELY (aus_export_data_set, library, &(AusDataSetOptions){ .identified = !anonymous }, folder,
            &n, NULL);
    SURELY (aus_share_write, library, &((AusShare){ &patient->id, 1, TRUE, !anonymous }),
            (&(AusDestination){ share, TRUE }), NULL);
    g_assert_cmpint (count_leaks ("pdftotext \"$0\" -; pdfinfo \"$0\"", report, AUS_FOR_STUDY) == 0,
                     ==, anonymous);
    g_assert_cmpint (count_leaks ("cat \"$0\"", table, AUS_FOR_STUDY) == 0, ==, anonymous);
    g_assert_cmpint (count_leaks ("cd \"$0\"; find; grep -rIh ''", folder, AUS_FOR_STUDY) == 0, ==,
                     anonymous);
    g_assert_cmpint (count_leaks ("sqlite3 \"$0\" .dump", share, AUS_FOR_ANYONE) == 0, ==,
                     anonymous);
    g_assert_cmpuint (count_leaks ("sqlite3 \"$0\" .dump", share, AUS_FOR_STUDY), ==, 0);
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/anonymity/fields", test_nothing_leaves_that_is_not_let_through);
  return g_test_run ();
}
