/* Several annotators in one library, and in copies of it. */

#include "aus-comparison.h"
#include "aus-dealing.h"
#include "aus-fixture.h"
#include "aus-label-file.h"
#include "aus-merging.h"
#include "aus-readers.h"
#include "aus-share.h"

static AusLibrary *
share (AusLibrary *library, gboolean labels)
{
  g_autofree char *path = aus_test_scratch_path (labels ? "with.auscult" : "without.auscult");
  AusShare order = { (AusId[]){ 1, 2 }, 2, labels };

  SURELY (aus_share_write, library, &order, &(AusDestination){ path }, NULL);
  return SURELY (aus_library_open, path, AUS_OPEN_EXISTING);
}

static void
merge (AusLibrary *into, const char *path)
{
  AusMergeSummary summary;

  SURELY (aus_merging_run, into, path, NULL, &summary, NULL);
  aus_fixture_assert_whole (into);
}

static AusId
next_to_do (AusLibrary *library)
{
  return SURELY (aus_library_find_next_recording, library,
                 (&(AusSearch){ NULL, 1 << AUS_STATUS_TO_DO }), 0, FALSE);
}

static void
test_own_statuses (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  AusId first = aus_fixture_add_case (library, "A"), second = aus_fixture_add_case (library, "B");

  aus_fixture_work_as (library, "Reader 1");
  SURELY (aus_library_set_status, library, first, AUS_STATUS_DONE);
  g_assert_cmpint (next_to_do (library), ==, second);

  AusId other = aus_fixture_work_as (library, "Reader 2");

  g_assert_cmpuint (aus_fixture_count (library).statuses[AUS_STATUS_DONE], ==, 0);
  g_assert_cmpint (next_to_do (library), ==, first);
  SURELY (aus_library_deal, library, second, other);
  g_assert_cmpint (next_to_do (library), ==, second);
  g_assert_cmpuint (aus_fixture_count (library).statuses[AUS_STATUS_TO_DO], ==, 1);
  g_assert_cmpuint (aus_fixture_count (library).n_recordings, ==, 2);
  SURELY (aus_library_take_back, library, other);
  g_assert_cmpint (next_to_do (library), ==, first);
  /* A reason may name the patient, and so is erased with them. */
  SURELY (aus_library_put_task, library,
          (&(AusTask){ first, other, AUS_STATUS_FLAGGED, .note = (char *) "Zq-reason" }));
  SURELY (aus_library_trash, library, AUS_ITEM_RECORDING, first);
  SURELY (aus_library_empty_trash, library);
  g_assert_false (aus_fixture_file_holds (aus_library_get_path (library), "Zq-reason", 9));
  aus_fixture_assert_whole (library);
}

static void
test_dealing (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (GArray) authors = g_array_new (FALSE, FALSE, sizeof (AusId));
  AusId session =
      aus_fixture_add_session (library, aus_fixture_add_patient (library, "P", NULL), NULL);
  guint pairs[16] = { 0 }, masks[13] = { 0 };

  for (char name[] = "a"; *name < 'a' + 12; ++*name)
    aus_fixture_add_recording (library, session, name, "trachea");
  for (char name[] = "R1"; name[1] <= '3'; name[1]++)
    g_array_append_vals (authors, &(AusId){ aus_fixture_work_as (library, name) }, 1);

  AusDeal deal = { authors, NULL, 2, 50 };

  SURELY (aus_deal_apply, library, &deal);
  g_assert_cmpuint (deal.n_dealt, ==, 12);
  SURELY (aus_deal_apply, library, &deal);
  g_assert_cmpuint (deal.n_dealt, ==, 0);

  g_autoptr (GArray) tasks = SURELY (aus_library_list_tasks, library, 0);

  for (guint i = 0; i < tasks->len; i++)
    masks[g_array_index (tasks, AusTask, i).recording] |=
        1u << (g_array_index (tasks, AusTask, i).author - g_array_index (authors, AusId, 0));
  for (guint i = 1; i <= 12; i++)
    pairs[masks[i]]++;
  /* Each reader alone, and each pair, has two. */
  for (guint mask = 1; mask < 7; mask++)
    g_assert_cmpuint (pairs[mask], ==, 2);
}

static void
test_queue_travels (void)
{
  g_autoptr (AusLibrary) ours = aus_fixture_open ("a.auscult");
  AusId first = aus_fixture_add_case (ours, "A"), second = aus_fixture_add_case (ours, "B");
  AusId reader = aus_fixture_work_as (ours, "Reader");

  aus_fixture_work_as (ours, "Lead");
  SURELY (aus_library_deal, ours, second, reader);
  SURELY (aus_library_put_task, ours,
          (&(AusTask){ first, 0, AUS_STATUS_FLAGGED, .note = (char *) "Zq-reason" }));

  g_autoptr (AusLibrary) full = share (ours, TRUE);
  g_autoptr (AusLibrary) theirs = share (ours, FALSE);

  g_assert_false (aus_fixture_file_holds (aus_library_get_path (full), "Zq-reason", 9));
  merge (ours, aus_library_get_path (full));
  aus_fixture_work_as (theirs, "Reader");
  g_assert_cmpint (next_to_do (theirs), ==, 2);
  SURELY (aus_library_put_task, theirs, (&(AusTask){ 2, 0, AUS_STATUS_DONE, .blank = TRUE }));
  merge (ours, aus_library_get_path (theirs));

  g_autoptr (GArray) tasks = SURELY (aus_library_list_tasks, ours, 0);
  const AusTask *each = (const AusTask *) tasks->data;

  g_assert_cmpuint (tasks->len, ==, 2);
  g_assert_cmpstr (each[0].note, ==, "Zq-reason");
  g_assert_true (each[1].author == reader && each[1].status == AUS_STATUS_DONE && each[1].dealt &&
                 each[1].has_read);
}

/* Who finishes with nothing marked has said that there is nothing; who leaves others' labels as
 * they are has not read it. */
static void
test_adjudication (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  AusId recording = aus_fixture_add_case (library, "A"), authors[3];

  authors[0] = aus_fixture_work_as (library, "R1");
  aus_fixture_mark (library, recording, 0.1, AUS_LABEL_WHEEZE);
  SURELY (aus_library_set_status, library, recording, AUS_STATUS_DONE);
  authors[1] = aus_fixture_work_as (library, "R2");
  SURELY (aus_library_set_status, library, recording, AUS_STATUS_DONE);
  g_assert_cmpint (SURELY (aus_adjudication_find_next, library, 0), ==, 0);
  REFUSED (NOT_FOUND, aus_adjudication_begin, library, recording);
  authors[2] = aus_fixture_work_as (library, "R3");
  SURELY (aus_library_put_task, library,
          (&(AusTask){ recording, 0, AUS_STATUS_DONE, .blank = TRUE }));
  g_assert_cmpint (SURELY (aus_adjudication_find_next, library, 0), ==, recording);

  g_autoptr (AusComparison) comparison = SURELY (aus_comparison_new, library, authors, 3, 0, NULL);

  g_assert_cmpuint (g_array_index (comparison->recordings, AusCompared, 0).readers, ==, 5);
  g_assert_cmpfloat_with_epsilon (comparison->total.kappa, -1.0 / 3, 1e-9);
  SURELY (aus_adjudication_begin, library, recording);
  g_assert_cmpuint (aus_fixture_count_labels (library, recording, AUS_COUNTING_AUTHOR), ==, 1);
  SURELY (aus_adjudication_finish, library, recording, TRUE);
  g_assert_cmpuint (aus_fixture_count_labels (library, recording, AUS_COUNTING_AUTHOR), ==, 0);
  g_assert_cmpuint (aus_fixture_count_labels (library, recording, authors[0]), ==, 1);
  g_assert_cmpint (SURELY (aus_adjudication_find_next, library, 0), ==, 0);
}

static void
assert_first_label (AusLibrary *library, AusLabelKind kind, const char *own, const char *note)
{
  g_autoptr (AusLabels) labels = SURELY (aus_library_load_labels, library, 1, AUS_COUNTING_AUTHOR);
  const AusLabel *label = labels->items;

  g_assert_cmpint (label->kind, ==, kind);
  g_assert_cmpstr (label->own != NULL ? label->own->name : NULL, ==, own);
  g_assert_cmpstr (label->note, ==, note);
}

static void
assert_formats_keep_kind (AusLibrary *library)
{
  g_autoptr (AusLabels) labels = SURELY (aus_library_load_labels, library, 1, AUS_COUNTING_AUTHOR);
  g_autoptr (GPtrArray) kinds = SURELY (aus_library_list_kinds, library);

  for (AusLabelFormat format = 0; format < AUS_N_LABEL_FORMATS; format++) {
    char *text = aus_label_file_format (labels, format, (AusLabelMedia){ 0 });
    g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
    g_autoptr (AusLabels) read = SURELY (aus_label_file_parse, bytes, "file", NULL);
    g_autoptr (AusLabels) typed = aus_labels_apply_kinds (read, kinds);

    g_assert_cmpint (read->items->kind, ==, labels->items->kind);
    g_assert_true (typed->items->own == labels->items->own);
    g_assert_cmpstr (aus_label_get_remark (typed->items), ==, "Zq-remark");
  }
}

static void
test_own_kinds (void)
{
  g_autoptr (AusLibrary) ours = aus_fixture_open ("a.auscult");
  g_autoptr (AusLabels) imported = aus_fixture_label (0, AUS_LABEL_OTHER, "SQUAWK: Zq-remark");
  const AusOwnKind squawk = { "squawk", AUS_LANE_SOUNDS, 3, "1" },
                   door = { "door, \"slam\"", AUS_LANE_ARTIFACTS, 4, "1" };

  SURELY (aus_library_edit_labels, ours, aus_fixture_add_case (ours, "A"), FALSE, NULL, imported);
  aus_fixture_add_case (ours, "B");
  SURELY (aus_library_change_kind, ours, NULL, &squawk);
  assert_first_label (ours, AUS_LABEL_OTHER, "squawk", "squawk: Zq-remark");
  assert_formats_keep_kind (ours);
  REFUSED (EXISTS, aus_library_change_kind, ours, NULL, &(AusOwnKind){ "Squawk" });
  REFUSED (INVALID, aus_library_change_kind, ours, NULL, &(AusOwnKind){ "Wheezes" });

  g_autoptr (AusLibrary) theirs = share (ours, TRUE);
  g_autoptr (AusLibrary) third = aus_fixture_open ("c.auscult");

  assert_first_label (theirs, AUS_LABEL_OTHER, "squawk", "squawk");
  merge (third, aus_library_get_path (ours));
  assert_first_label (third, AUS_LABEL_OTHER, "squawk", "squawk: Zq-remark");

  g_autoptr (AusSnapshot) before = SURELY (aus_library_load_snapshot, ours, 1);

  SURELY (aus_library_change_kind, ours, &squawk, &door);
  assert_first_label (ours, AUS_LABEL_ARTIFACT, door.name, "door, \"slam\": Zq-remark");
  assert_formats_keep_kind (ours);

  g_autoptr (AusSnapshot) after = SURELY (aus_library_load_snapshot, ours, 1);

  g_assert_cmpint (after->revision, >, before->revision);
  SURELY (aus_library_change_kind, ours, &door, NULL);
  assert_first_label (ours, AUS_LABEL_ARTIFACT, NULL, "door, \"slam\": Zq-remark");
}

/* It is read as it is, with no tables for tasks or kinds. */
static void
test_merging_format_1 (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autofree char *kept = aus_test_source_path ("tests/store/formats/version-1.auscult");

  merge (library, kept);

  g_autoptr (GArray) tasks = SURELY (aus_library_list_tasks, library, 0);

  g_assert_cmpuint (tasks->len, ==, 2);
  g_assert_cmpint (g_array_index (tasks, AusTask, 1).status, ==, AUS_STATUS_FLAGGED);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/team/own-statuses", test_own_statuses);
  g_test_add_func ("/team/dealing", test_dealing);
  g_test_add_func ("/team/queue-travels", test_queue_travels);
  g_test_add_func ("/team/adjudication", test_adjudication);
  g_test_add_func ("/team/own-kinds", test_own_kinds);
  g_test_add_func ("/team/merging-format-1", test_merging_format_1);
  return g_test_run ();
}
