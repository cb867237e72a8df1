/* Rows are applied to copies of the patients and sessions, which a preview then throws away. */
#include "aus-import-clinical.h"

#include "aus-identity.h"
#include "aus-library-patients.h"
#include "aus-plausible.h"
#include "aus-roster.h"
#include "aus-row-values.h"
#include "aus-text.h"
#include "aus-visit-name.h"

#define DAY_LENGTH 10

typedef struct {
  AusSession *session;
  AusSession *told; /* what the table has said of it so far, or NULL */
} Visit;

typedef struct {
  AusPatient *patient, *told;
  GPtrArray *visits; /* loaded when first needed */
  const AusClinicalRow *first_row;
  gboolean several_visits; /* in the table */
  gboolean matched;        /* by a row that was not left out */
  char *warning;           /* that a new one may be a double */
} Person;

typedef struct {
  AusLibrary *library;
  const AusClinicalTable *table;
  GPtrArray *people;
  AusRoster *roster;
  GHashTable *found;  /* a patient of the roster → Person */
  GHashTable *listed; /* the identifiers in the table */
} Matcher;

static const struct {
  const char *key, *name;
} outcomes[AUS_N_ROW_OUTCOMES] = {
  { "unchanged", N_ ("No change") },     { "updated", N_ ("Update") },
  { "new-visit", N_ ("New visit") },     { "new-patient", N_ ("New patient") },
  { "no-match", N_ ("Matches nobody") }, { "refused", N_ ("Left out") },
};

const char *
aus_row_outcome_get_key (AusRowOutcome outcome)
{
  return outcomes[outcome].key;
}

const char *
aus_row_outcome_get_name (AusRowOutcome outcome)
{
  return _ (outcomes[outcome].name);
}

static void
free_visit (gpointer data)
{
  Visit *visit = data;

  aus_session_free (visit->session);
  g_clear_pointer (&visit->told, aus_session_free);
  g_free (visit);
}

static void
free_person (gpointer data)
{
  Person *person = data;

  aus_patient_free (person->patient);
  aus_patient_free (person->told);
  g_clear_pointer (&person->visits, g_ptr_array_unref);
  g_free (person->warning);
  g_free (person);
}

/* Spreadsheets drop leading zeros, and people change the case. */
static char *
dup_loose_key (const char *identifier)
{
  gboolean numeric = identifier[strspn (identifier, "0123456789")] == '\0';
  return g_utf8_casefold (identifier + (numeric ? strspn (identifier, "0") : 0), -1);
}

static Person *
get_person (Matcher *matcher, const AusPatient *patient)
{
  Person *person = g_hash_table_lookup (matcher->found, patient);

  if (person == NULL) {
    person = g_new (Person, 1);
    *person = (Person){ aus_patient_copy (patient), aus_patient_new (NULL) };
    g_ptr_array_add (matcher->people, person);
    g_hash_table_insert (matcher->found, (gpointer) patient, person);
  }
  return person;
}

/* A loose match is never one with fewer zeros, nor a patient who has a row of their own. */
static Person *
find_person (Matcher *matcher, const char *identifier)
{
  const GPtrArray *similar = aus_roster_list_similar (matcher->roster, identifier);
  g_autofree char *key = dup_loose_key (identifier);
  const AusPatient *loose = NULL;
  guint n_loose = 0;

  for (guint i = 0; similar != NULL && i < similar->len; i++) {
    const AusPatient *patient = similar->pdata[i];
    g_autofree char *other = dup_loose_key (patient->identifier);

    if (g_str_equal (patient->identifier, identifier))
      return get_person (matcher, patient);
    if (patient->id != 0 && g_str_equal (key, other)) {
      loose = patient;
      n_loose++;
    }
  }
  return n_loose == 1 && strlen (loose->identifier) >= strlen (identifier) &&
                 !g_hash_table_contains (matcher->listed, loose->identifier)
             ? get_person (matcher, loose)
             : NULL;
}

static Person *
add_person (Matcher *matcher, const AusPatient *told)
{
  char *warning = aus_roster_dup_double_warning (matcher->roster, told);
  Person *person = get_person (matcher, aus_roster_add (matcher->roster, told));

  aus_patient_free (person->patient);
  person->patient = aus_patient_new (told->identifier);
  person->warning = warning;
  return person;
}

static Visit *
add_visit (Person *person, AusSession *session)
{
  Visit *visit = g_new0 (Visit, 1);

  visit->session = session;
  g_ptr_array_add (person->visits, visit);
  return visit;
}

static gboolean
load_visits (Matcher *matcher, Person *person, GError **error)
{
  if (person->visits != NULL)
    return TRUE;
  person->visits = g_ptr_array_new_with_free_func (free_visit);
  if (person->patient->id == 0)
    return TRUE;

  g_autoptr (GPtrArray) sessions =
      aus_library_list_sessions (matcher->library, person->patient->id, error);
  for (guint i = 0; sessions != NULL && i < sessions->len; i++)
    add_visit (person, aus_session_copy (sessions->pdata[i]));
  return sessions != NULL;
}

typedef gboolean (*VisitTest) (const AusSession *visit, const AusSession *row);

static gboolean
has_date (const AusSession *visit, const AusSession *row)
{
  return g_strcmp0 (visit->date, row->date) == 0;
}

static gboolean
has_stage (const AusSession *visit, const AusSession *row)
{
  return visit->bronchodilator == row->bronchodilator;
}

static gboolean
has_age (const AusSession *visit, const AusSession *row)
{
  return visit->measures[AUS_MEASURE_AGE] == row->measures[AUS_MEASURE_AGE];
}

static gboolean
has_name (const AusSession *visit, const AusSession *row)
{
  g_autofree char *own = aus_visit_dup_name (visit), *told = aus_visit_dup_name (row);

  return g_strcmp0 (own, told) == 0;
}

static gboolean
is_named (const AusSession *session)
{
  g_autofree char *name = aus_visit_dup_name (session);

  return name != NULL;
}

/* Keeps those that pass @test, if any does. */
static void
prefer (GPtrArray *visits, VisitTest test, const AusSession *row)
{
  guint kept = 0;

  for (guint i = 0; i < visits->len; i++)
    if (test (((Visit *) visits->pdata[i])->session, row))
      visits->pdata[kept++] = visits->pdata[i];
  if (kept > 0)
    g_ptr_array_set_size (visits, (int) kept);
}

/* A visit that lacks a date or a stage takes the row's, but only where the table has no other
 * visit of the patient to which its recordings might belong. */
static gboolean
may_be (const Person *person, const AusSession *visit, const AusSession *row)
{
  gboolean lacks_date = row->date != NULL && visit->date == NULL;
  gboolean lacks_stage = row->bronchodilator != AUS_BRONCHODILATOR_NONE && !has_stage (visit, row);

  if ((lacks_date || lacks_stage) && person->several_visits)
    return FALSE;
  if (lacks_stage && visit->bronchodilator != AUS_BRONCHODILATOR_NONE)
    return FALSE;
  if (row->date == NULL || visit->date == NULL)
    return TRUE;

  gboolean both_timed = strlen (row->date) > DAY_LENGTH && strlen (visit->date) > DAY_LENGTH;
  return strncmp (row->date, visit->date,
                  both_timed && person->several_visits ? strlen (row->date) : DAY_LENGTH) == 0;
}

static gboolean
is_dated (const AusSession *visit, const AusSession *row)
{
  return row->date != NULL && visit->date != NULL;
}

/* A date outweighs a name that a folder gave. */
static gboolean
has_other_name (const Person *person, const Visit *visit, const AusSession *row)
{
  if (!is_named (row) || has_name (visit->session, row) ||
      (visit->told == NULL && is_dated (visit->session, row)))
    return FALSE;
  return is_named (visit->session) || person->several_visits;
}

static GPtrArray *
find_visits (const Person *person, const AusSession *row)
{
  GPtrArray *visits = g_ptr_array_new ();

  for (guint i = 0; i < person->visits->len; i++)
    if (may_be (person, ((Visit *) person->visits->pdata[i])->session, row) &&
        !has_other_name (person, person->visits->pdata[i], row))
      g_ptr_array_add (visits, person->visits->pdata[i]);
  prefer (visits, is_dated, row);
  if (row->date != NULL)
    prefer (visits, has_date, row);
  prefer (visits, has_stage, row);
  if (is_named (row))
    prefer (visits, has_name, row);
  prefer (visits, has_age, row);
  return visits;
}

/* Measurements belong to one visit; a diagnosis or a group can stand for all of them. */
static gboolean
needs_one_visit (const AusSession *row)
{
  for (guint i = 0; i < AUS_N_MEASURES; i++)
    if (!isnan (row->measures[i]))
      return TRUE;
  return row->date != NULL || row->impression != NULL;
}

static gboolean
tells_of_visit (const AusSession *row)
{
  return needs_one_visit (row) || row->diagnosis != NULL || g_hash_table_size (row->fields) > 0;
}

static gboolean
contradicts_table (const Person *person, const GPtrArray *visits, const AusClinicalRow *row)
{
  for (guint i = 0; i < visits->len; i++) {
    const Visit *visit = visits->pdata[i];
    if (visit->told != NULL && aus_rows_contradict (AUS_OF_VISIT, visit->told, row->session))
      return TRUE;
  }
  return aus_rows_contradict (AUS_OF_PATIENT, person->told, row->patient);
}

static void
add_remark (AusRowMatch *match, const char *sentence)
{
  g_autofree char *first = match->remark;
  match->remark = first != NULL ? g_strconcat (first, " ", sentence, NULL) : g_strdup (sentence);
}

/* Says how, where the row is about someone else than its identifier names. */
static gboolean
is_someone_else (const Person *person, const AusClinicalRow *row, AusRowMatch *match)
{
  g_autoptr (GPtrArray) clashes = aus_identity_list_clashes (person->patient, row->patient);
  gboolean by_age =
      row->patient->birth_date == NULL && aus_plausible_age_clashes (person->patient, row->session);

  if (clashes->len == 0 && !by_age)
    return FALSE;

  g_autoptr (GString) text = g_string_new (NULL);
  g_string_printf (text, _ ("The row contradicts who the patient “%s” is, and is left out."),
                   person->patient->identifier);
  for (guint i = 0; i < clashes->len; i++) {
    const AusDifference *clash = clashes->pdata[i];
    g_autofree char *old = aus_field_dup_shown (clash->field, clash->old);
    g_autofree char *new = aus_field_dup_shown (clash->field, clash->new);

    /* Translators: the name of a field, the patient's value, and the table's. */
    g_string_append_printf (g_string_append_c (text, ' '), _ ("%s: “%s”, not “%s”."),
                            aus_difference_get_name (clash), old, new);
  }
  if (by_age)
    g_string_append_printf (
        g_string_append_c (text, ' '), _ ("Someone born on %s is not %.3g years old on %.10s."),
        person->patient->birth_date, row->session->measures[AUS_MEASURE_AGE], row->session->date);
  add_remark (match, text->str);
  return TRUE;
}

/* The values of @row that cannot be true together with what is known of @visit (may be NULL). */
static AusFields
find_implausible (const Person *person, const Visit *visit, const AusClinicalRow *row,
                  AusRowMatch *match)
{
  g_autoptr (AusPatient) patient = aus_patient_copy (person->patient);
  g_autoptr (AusSession) session =
      visit != NULL ? aus_session_copy (visit->session) : aus_session_new (0);
  AusFields told = aus_row_list_known (AUS_OF_PATIENT, row->patient) |
                   aus_row_list_known (AUS_OF_VISIT, row->session);
  AusFields involved;

  /* A birth date that the library has already is not the row's fault. */
  if (patient->birth_date != NULL)
    told &= ~AUS_FIELD_BIT (AUS_FIELD_BIRTH_DATE);
  aus_row_take_known (AUS_OF_PATIENT, patient, row->patient);
  aus_row_take_known (AUS_OF_VISIT, session, row->session);

  g_autofree char *fault = aus_plausible_find_fault (patient, session, told, &involved);
  if (fault == NULL)
    return 0;
  add_remark (match, fault);
  match->faulty = TRUE;
  return involved;
}

/* Takes such values out of the row. FALSE where its date is one, so that it has no visit. */
static gboolean
drop_implausible (const Person *person, const GPtrArray *visits, AusClinicalRow *row,
                  AusRowMatch *match)
{
  const Visit *visit = visits->len > 0 ? visits->pdata[0] : NULL;

  for (AusFields involved; (involved = find_implausible (person, visit, row, match)) != 0;) {
    if (involved & AUS_FIELD_BIT (AUS_FIELD_DATE))
      return FALSE;
    for (const AusField *field = aus_field_get (0); involved != 0; involved >>= 1, field++)
      if (involved & 1)
        aus_field_set_text (
            field, field->owner == AUS_OF_PATIENT ? (gpointer) row->patient : row->session, NULL);
  }
  return TRUE;
}

static gboolean
apply_row (Matcher *matcher, Person *person, GPtrArray *visits, const AusClinicalRow *row,
           AusRowMatch *match, GError **error)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_free);
  gboolean new_visit = visits->len == 0 && tells_of_visit (row->session);
  gboolean new_patient = person->patient->id == 0 && !person->matched;

  if (!aus_overlay_apply (
          matcher->library,
          &(AusOverlay){ AUS_OF_PATIENT, row->patient, person->patient, person->patient->uuid },
          changes, kept, error))
    return FALSE;
  aus_row_take_known (AUS_OF_PATIENT, person->told, row->patient);
  person->matched = TRUE;
  if (new_visit)
    g_ptr_array_add (visits, add_visit (person, aus_session_new (0)));
  for (guint i = 0; i < visits->len; i++) {
    Visit *visit = visits->pdata[i];

    if (visit->told == NULL)
      visit->told = aus_session_new (0);
    aus_row_take_known (AUS_OF_VISIT, visit->told, row->session);
    if (!aus_overlay_apply (
            matcher->library,
            &(AusOverlay){ AUS_OF_VISIT, row->session, visit->session, visit->session->uuid },
            changes, kept, error))
      return FALSE;
  }
  for (guint i = 0; i < kept->len; i++)
    add_remark (match, kept->pdata[i]);
  if (new_patient && person->warning != NULL)
    add_remark (match, person->warning);
  match->changes = changes->len > 0 ? g_strjoinv ("\n", (char **) changes->pdata) : NULL;
  match->outcome = new_patient        ? AUS_ROW_NEW_PATIENT
                   : new_visit        ? AUS_ROW_NEW_VISIT
                   : changes->len > 0 ? AUS_ROW_UPDATED
                                      : AUS_ROW_UNCHANGED;
  return TRUE;
}

static gboolean
match_row (Matcher *matcher, Person *person, AusClinicalRow *row, AusRowMatch *match,
           GError **error)
{
  g_autoptr (GPtrArray) visits = find_visits (person, row->session);

  if (is_someone_else (person, row, match))
    return TRUE;
  if (!g_str_equal (person->patient->identifier, row->patient->identifier)) {
    g_autofree char *text =
        g_strdup_printf (_ ("Taken to be the patient “%s”."), person->patient->identifier);
    add_remark (match, text);
  }
  if (visits->len > 1 && needs_one_visit (row->session))
    add_remark (match, _ ("The patient has several visits that this row may be about; give its "
                          "date or bronchodilator stage."));
  else if (contradicts_table (person, visits, row))
    add_remark (match, _ ("An earlier row gives other values for this patient and visit."));
  else if (drop_implausible (person, visits, row, match))
    return apply_row (matcher, person, visits, row, match, error);
  return TRUE;
}

/* Finds each row's person first, to know who has several visits in the table. */
static GPtrArray *
find_people (Matcher *matcher, const GPtrArray *rows)
{
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < rows->len; i++) {
    const AusClinicalRow *row = rows->pdata[i];
    if (row->patient->identifier != NULL)
      g_hash_table_add (matcher->listed, row->patient->identifier);
  }
  for (guint i = 0; i < rows->len; i++) {
    const AusClinicalRow *row = rows->pdata[i];
    Person *person = row->unusable ? NULL : find_person (matcher, row->patient->identifier);

    if (person == NULL && !row->unusable && matcher->table->add_patients)
      person = add_person (matcher, row->patient);
    g_ptr_array_add (found, person);
    if (person != NULL && person->first_row == NULL)
      person->first_row = row;
    if (person != NULL)
      person->several_visits |= !has_date (person->first_row->session, row->session) ||
                                !has_stage (person->first_row->session, row->session) ||
                                !has_name (person->first_row->session, row->session);
  }
  return found;
}

static void
clear_match (gpointer data)
{
  g_free (((AusRowMatch *) data)->patient);
  g_free (((AusRowMatch *) data)->changes);
  g_free (((AusRowMatch *) data)->remark);
}

static AusTableMatch *
match_rows (Matcher *matcher, const GPtrArray *rows, const AusProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) people = find_people (matcher, rows);
  g_autoptr (AusTableMatch) result = g_new0 (AusTableMatch, 1);

  result->rows = g_array_new (FALSE, FALSE, sizeof (AusRowMatch));
  g_array_set_clear_func (result->rows, clear_match);
  for (guint i = 0; i < rows->len; i++) {
    AusClinicalRow *row = rows->pdata[i];
    Person *person = people->pdata[i];

    if (!aus_progress_check (progress, error) || (person && !load_visits (matcher, person, error)))
      return NULL;

    AusRowMatch match = { row->line, g_strdup (row->patient->identifier), AUS_ROW_REFUSED };
    if (person == NULL && !row->unusable)
      match.outcome = AUS_ROW_NO_MATCH;
    else if (row->faults->len > 0)
      add_remark (&match, row->faults->str);
    gboolean going = person == NULL || match_row (matcher, person, row, &match, error);
    /* A row without a patient is a total, a footnote or a line of units. */
    match.faulty |= match.patient != NULL && match.outcome != AUS_ROW_NO_MATCH &&
                    (match.outcome == AUS_ROW_REFUSED || row->faults->len > 0);
    result->counts[match.outcome]++;
    result->n_faulty += match.faulty;
    g_array_append_val (result->rows, match);
    if (!going)
      return NULL;
  }
  return g_steal_pointer (&result);
}

static gboolean
store_person (AusLibrary *library, Person *person, GError **error)
{
  AusPatient *patient = person->patient;

  if (!aus_library_put_patient (library, patient, error) ||
      !aus_overlay_remember (
          library, &(AusOverlay){ AUS_OF_PATIENT, person->told, patient, patient->uuid }, error))
    return FALSE;
  for (guint i = 0; i < person->visits->len; i++) {
    const Visit *visit = person->visits->pdata[i];
    AusSession *session = visit->session;

    session->patient = patient->id;
    if (visit->told != NULL &&
        (!aus_library_put_session (library, session, error) ||
         !aus_overlay_remember (
             library, &(AusOverlay){ AUS_OF_VISIT, visit->told, session, session->uuid }, error)))
      return FALSE;
  }
  return TRUE;
}

static AusTableMatch *
run (AusLibrary *library, const AusClinicalTable *table, gboolean store,
     const AusProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) rows = aus_clinical_table_dup_rows (table, error);
  if (rows == NULL)
    return NULL;

  g_autoptr (AusTransaction) transaction =
      store ? aus_library_begin (library, error) : aus_library_begin_read (library, error);
  g_autoptr (AusRoster) roster = transaction != NULL ? aus_roster_load (library, error) : NULL;
  g_autoptr (GPtrArray) people = g_ptr_array_new_with_free_func (free_person);
  g_autoptr (GHashTable) found = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) listed = g_hash_table_new (g_str_hash, g_str_equal);
  Matcher matcher = { library, table, people, roster, found, listed };
  g_autoptr (AusTableMatch) match =
      roster != NULL ? match_rows (&matcher, rows, progress, error) : NULL;

  if (match == NULL || !store)
    return g_steal_pointer (&match);
  for (guint i = 0; i < people->len; i++)
    if (((Person *) people->pdata[i])->matched && !store_person (library, people->pdata[i], error))
      return NULL;
  return aus_transaction_commit (transaction, error) ? g_steal_pointer (&match) : NULL;
}

AusTableMatch *
aus_clinical_preview (AusLibrary *library, const AusClinicalTable *table,
                      const AusProgress *progress, GError **error)
{
  return run (library, table, FALSE, progress, error);
}

AusTableMatch *
aus_clinical_import (AusLibrary *library, const AusClinicalTable *table,
                     const AusProgress *progress, GError **error)
{
  return run (library, table, TRUE, progress, error);
}

guint
aus_table_match_count_matched (const AusTableMatch *match)
{
  return match->rows->len - match->counts[AUS_ROW_NO_MATCH] - match->counts[AUS_ROW_REFUSED];
}

void
aus_table_match_free (AusTableMatch *match)
{
  g_array_unref (match->rows);
  g_free (match);
}
