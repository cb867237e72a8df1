#include "aus-joining.h"

#include "aus-identity.h"
#include "aus-plausible.h"
#include "aus-site-findings.h"

AusJoining *
aus_joining_new (AusItemKind kind, AusId from, AusId into)
{
  AusJoining *joining = g_new (AusJoining, 1);

  *joining =
      (AusJoining){ kind, from, into,
                    .taken = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_difference_free),
                    .dropped =
                        g_ptr_array_new_with_free_func ((GDestroyNotify) aus_difference_free) };
  return joining;
}

void
aus_joining_free (AusJoining *joining)
{
  g_free (joining->from_title);
  g_free (joining->into_title);
  g_ptr_array_unref (joining->taken);
  g_ptr_array_unref (joining->dropped);
  g_free (joining);
}

/* Every sound that either heard at a site. */
static char *
join_site_findings (const char *one, const char *other)
{
  g_autoptr (GArray) all = aus_site_findings_parse (one), more = aus_site_findings_parse (other);

  for (guint i = 0; i < more->len; i++) {
    AusSiteFinding finding = g_array_index (more, AusSiteFinding, i);
    const AusSiteFinding *known = aus_site_findings_lookup (all, finding.site);
    if (known != NULL)
      finding = (AusSiteFinding){ finding.site, finding.sounds | known->sounds,
                                  finding.inspiratory | known->inspiratory,
                                  finding.expiratory | known->expiratory };
    aus_site_findings_put (all, finding);
  }
  return aus_site_findings_dup_text (all);
}

/* Nothing that a person wrote is dropped: it is added below. */
static void
join_values (AusJoining *self, AusOwner owner, gconstpointer from, gpointer into)
{
  g_autoptr (GPtrArray) differences = aus_row_compare (owner, into, from);

  while (differences->len > 0) {
    AusDifference *it = g_ptr_array_steal_index (differences, 0);
    gboolean prose = it->field != NULL && it->field->holds == AUS_HOLDS_PROSE;
    gboolean by_site = it->field == aus_field_get (AUS_FIELD_SITE_FINDINGS);

    if (it->new == NULL || it->field == aus_field_get (AUS_FIELD_IDENTIFIER)) {
      aus_difference_free (it);
    } else if (it->old != NULL && !prose && !by_site) {
      g_ptr_array_add (self->dropped, it);
    } else {
      g_autofree char *text = it->old != NULL && by_site ? join_site_findings (it->old, it->new)
                              : it->old != NULL ? g_strjoin ("\n\n", it->old, it->new, NULL)
                                                : g_strdup (it->new);

      aus_row_set_value (into, it->key, text);
      g_ptr_array_add (self->taken, it);
    }
  }
}

static gboolean
refuse (GError **error, const char *message)
{
  g_set_error_literal (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID, message);
  return FALSE;
}

static gboolean
join_patients (AusLibrary *library, AusJoining *self, gboolean store, GError **error)
{
  g_autoptr (AusPatient) from = aus_library_load_patient (library, self->from, error);
  g_autoptr (AusPatient) into =
      from != NULL ? aus_library_load_patient (library, self->into, error) : NULL;
  g_autoptr (GPtrArray) sessions =
      into != NULL ? aus_library_list_sessions (library, from->id, error) : NULL;

  if (sessions == NULL)
    return FALSE;
  if (from->synthetic != into->synthetic)
    return refuse (error, _ ("A synthetic patient cannot be merged with a real one."));

  g_autoptr (GPtrArray) clashes = aus_identity_list_clashes (into, from);
  self->clashes = clashes->len > 0;
  self->from_title = aus_patient_dup_title (from);
  self->into_title = aus_patient_dup_title (into);
  self->n_sessions = sessions->len;
  join_values (self, AUS_OF_PATIENT, from, into);
  for (guint i = 0; i < sessions->len; i++) {
    AusSession *session = sessions->pdata[i];
    g_autoptr (GPtrArray) recordings = aus_library_list_recordings (library, session->id, error);

    session->patient = into->id;
    if (recordings == NULL || (store && !aus_library_put_session (library, session, error)))
      return FALSE;
    self->n_recordings += recordings->len;
  }
  return !store || aus_library_put_patient (library, into, error);
}

static gboolean
join_visits (AusLibrary *library, AusJoining *self, gboolean store, GError **error)
{
  g_autoptr (AusSession) from = aus_library_load_session (library, self->from, error);
  g_autoptr (AusSession) into =
      from != NULL ? aus_library_load_session (library, self->into, error) : NULL;
  g_autoptr (AusPatient) patient =
      into != NULL ? aus_library_load_patient (library, into->patient, error) : NULL;
  g_autoptr (GPtrArray) recordings =
      patient != NULL ? aus_library_list_recordings (library, from->id, error) : NULL;
  AusFields gained = 0, involved;

  if (recordings == NULL)
    return FALSE;
  if (from->patient != into->patient)
    return refuse (
        error,
        _ ("These visits are of two patients. Merge the patients, or move one visit, first."));
  self->from_title = aus_session_dup_title (from);
  self->into_title = aus_session_dup_title (into);
  self->n_recordings = recordings->len;
  join_values (self, AUS_OF_VISIT, from, into);
  for (guint i = 0; i < self->taken->len; i++) {
    const AusField *field = ((const AusDifference *) self->taken->pdata[i])->field;
    gained |= field != NULL ? AUS_FIELD_BIT (field->id) : 0;
  }

  g_autofree char *fault = aus_plausible_find_fault (patient, into, gained, &involved);
  if (fault != NULL)
    return refuse (error, fault);
  for (guint i = 0; store && i < recordings->len; i++)
    if (!aus_library_move_recording (library, ((AusRecording *) recordings->pdata[i])->id, into->id,
                                     error))
      return FALSE;
  return !store || aus_library_put_session (library, into, error);
}

static gboolean
join (AusLibrary *library, AusJoining *self, gboolean store, GError **error)
{
  g_autoptr (AusTransaction) transaction =
      store ? aus_library_begin (library, error) : aus_library_begin_read (library, error);

  if (transaction == NULL)
    return FALSE;
  if (self->from == self->into)
    return refuse (error, _ ("A merge needs two, and these are one and the same."));
  if (!(self->kind == AUS_ITEM_PATIENT ? join_patients : join_visits) (library, self, store, error))
    return FALSE;
  return !store || (aus_library_trash (library, self->kind, self->from, error) &&
                    aus_library_log (library, AUS_ACTION_MERGE, self->kind, self->into, error) &&
                    aus_transaction_commit (transaction, error));
}

gboolean
aus_joining_preview (AusLibrary *library, AusJoining *joining, GError **error)
{
  return join (library, joining, FALSE, error);
}

gboolean
aus_joining_apply (AusLibrary *library, AusJoining *joining, GError **error)
{
  joining->step = aus_undo_step_new (AUS_UNDO_MERGE);
  aus_library_set_step (library, &joining->step);

  gboolean done = join (library, joining, TRUE, error);
  aus_library_set_step (library, NULL);
  return done;
}

char *
aus_joining_dup_text (const AusJoining *joining)
{
  GString *text = g_string_new (NULL);
  guint n = joining->n_recordings, n_sessions = joining->n_sessions;

  g_string_printf (text, "%s → %s\n", joining->from_title, joining->into_title);
  if (joining->kind == AUS_ITEM_PATIENT) {
    g_string_append_printf (text, ngettext ("%u visit", "%u visits", n_sessions), n_sessions);
    g_string_append (text, " · ");
  }
  g_string_append_printf (text, ngettext ("%u recording", "%u recordings", n), n);
  for (guint i = 0; i < joining->taken->len + joining->dropped->len; i++) {
    gboolean taken = i < joining->taken->len;
    const AusDifference *it =
        taken ? joining->taken->pdata[i] : joining->dropped->pdata[i - joining->taken->len];
    g_autofree char *old = aus_field_dup_shown (it->field, it->old);
    g_autofree char *new = aus_field_dup_shown (it->field, it->new);

    g_string_append_c (text, '\n');
    if (taken)
      /* Translators: the name of a field, and its value. */
      g_string_append_printf (text, _ ("%s: gains “%s”"), aus_difference_get_name (it), new);
    else
      g_string_append_printf (text, _ ("%s: stays “%s”, not “%s”"), aus_difference_get_name (it),
                              old, new);
  }
  return g_string_free (text, FALSE);
}
