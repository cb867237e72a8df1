#include "aus-statement.h"

#include "aus-library-patients.h"
#include "aus-rulings.h"

typedef struct {
  AusSiteFinding offered; /* by the recordings */
  guint confirmed;        /* of its sounds, by labels */
  gboolean judged;
} Subject;

struct _AusStatement {
  AusId session;
  AusSayVerb verb;
  AusLabelKind kind, phase;
  GArray *subjects;
  GPtrArray *rulings;
  char *former; /* the visit's findings before it was applied */
};

static void
clear_statement (gpointer data)
{
  AusStatement *self = data;

  g_array_unref (self->subjects);
  g_ptr_array_unref (self->rulings);
  g_free (self->former);
}

AusStatement *
aus_statement_new (const AusSummary *visit, AusSayVerb verb, AusLabelKind kind, AusLabelKind phase)
{
  AusStatement *self = g_atomic_rc_box_new (AusStatement);

  *self = (AusStatement){ visit->session->id,
                          verb,
                          kind,
                          phase,
                          g_array_new (FALSE, FALSE, sizeof (Subject)),
                          g_ptr_array_new_with_free_func ((GDestroyNotify) aus_ruling_free) };
  return self;
}

AusStatement *
aus_statement_ref (AusStatement *statement)
{
  return g_atomic_rc_box_acquire (statement);
}

void
aus_statement_unref (AusStatement *statement)
{
  g_atomic_rc_box_release_full (statement, clear_statement);
}

AusId
aus_statement_get_session (const AusStatement *statement)
{
  return statement->session;
}

static void
add_rulings (AusStatement *self, const AusSummaryChannel *channel)
{
  g_autoptr (GArray) list = aus_heard_list (channel);

  for (guint i = 0; i < list->len; i++) {
    const AusHeard *heard = &g_array_index (list, AusHeard, i);

    if (self->verb == AUS_SAY_NORMAL && heard->state != AUS_LABEL_REJECTED)
      g_ptr_array_add (self->rulings, aus_ruling_new (channel, heard, AUS_LABEL_REJECTED));
    else if (self->verb == AUS_SAY_CONFIRM && heard->state == AUS_LABEL_SUGGESTED)
      g_ptr_array_add (self->rulings, aus_ruling_new (channel, heard, AUS_LABEL_ACCEPTED));
  }
}

void
aus_statement_add_place (AusStatement *statement, const AusSummary *visit,
                         const AusSummaryPlace *place)
{
  if (aus_site_is_known (place->heard.site))
    g_array_append_vals (statement->subjects,
                         &(Subject){ place->heard, place->confirmed, place->judged }, 1);
  else if (place->n_channels > 0)
    add_rulings (statement, visit->channels->pdata[place->first]);
}

/* A sound that a person gives has no phase until they give that too. Crackles of a stated kind
 * replace plain ones. */
static void
switch_sound (AusSiteFinding *finding, AusLabelKind kind)
{
  guint bit = AUS_KIND_BIT (kind), family = AUS_KIND_BIT (aus_label_kind_get_family (kind));

  finding->inspiratory &= ~bit;
  finding->expiratory &= ~bit;
  finding->sounds = (finding->sounds & ~(family & ~bit)) ^ bit;
}

static void
say (const AusStatement *self, const Subject *subject, GArray *findings)
{
  const AusSiteFinding *stored = aus_site_findings_lookup (findings, subject->offered.site);
  AusSiteFinding finding = stored != NULL ? *stored : subject->offered;
  guint *phases = self->phase == AUS_LABEL_INSPIRATION ? &finding.inspiratory : &finding.expiratory;
  guint *others = self->phase == AUS_LABEL_INSPIRATION ? &finding.expiratory : &finding.inspiratory;
  guint named =
      finding.sounds & AUS_KIND_BIT (self->kind) ? AUS_KIND_BIT (self->kind) : finding.sounds;

  switch (self->verb) {
  case AUS_SAY_NOTHING:
    aus_site_findings_remove (findings, finding.site);
    return;
  case AUS_SAY_CONFIRM:
    if (stored == NULL && !subject->judged)
      return;
    break;
  case AUS_SAY_NORMAL:
    finding.sounds = 0;
    break;
  case AUS_SAY_SOUND:
    finding.sounds &= stored != NULL ? ~0U : subject->confirmed;
    switch_sound (&finding, self->kind);
    /* To take back a sound is not to call the site normal. */
    if (finding.sounds == 0 && stored != NULL) {
      aus_site_findings_remove (findings, finding.site);
      return;
    }
    break;
  default:
    if (named == 0)
      return;
    /* Of both phases, the one that is named stays. */
    if ((*phases & *others & named) == named)
      *others &= ~named;
    else
      *phases = (*phases & named) == named ? *phases & ~named : *phases | named;
  }
  aus_site_findings_put (findings, finding);
}

static void
restore (const AusStatement *self, const Subject *subject, GArray *findings)
{
  g_autoptr (GArray) former = aus_site_findings_parse (self->former);
  const AusSiteFinding *finding = aus_site_findings_lookup (former, subject->offered.site);

  if (finding != NULL)
    aus_site_findings_put (findings, *finding);
  else
    aus_site_findings_remove (findings, subject->offered.site);
}

static gboolean
store (AusLibrary *library, AusStatement *self, gboolean undoing, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  g_autoptr (AusSession) session =
      transaction != NULL ? aus_library_load_session (library, self->session, error) : NULL;

  if (session == NULL)
    return FALSE;

  g_autofree char *former = g_steal_pointer (&session->site_findings);
  g_autoptr (GArray) findings = aus_site_findings_parse (former);

  for (guint i = 0; i < self->subjects->len; i++)
    (undoing ? restore : say) (self, &g_array_index (self->subjects, Subject, i), findings);
  session->site_findings = aus_site_findings_dup_text (findings);
  if (!undoing) {
    g_free (self->former);
    self->former = g_steal_pointer (&former);
  }
  for (guint i = 0; i < self->rulings->len; i++) {
    g_autoptr (AusRuling) reverse =
        undoing ? aus_ruling_new_reverse (self->rulings->pdata[i]) : NULL;

    if (!aus_ruling_apply (library, undoing ? reverse : self->rulings->pdata[i], error))
      return FALSE;
  }
  return aus_library_put_session (library, session, error) &&
         aus_transaction_commit (transaction, error);
}

gboolean
aus_statement_apply (AusLibrary *library, AusStatement *statement, GError **error)
{
  return store (library, statement, FALSE, error);
}

gboolean
aus_statement_undo (AusLibrary *library, AusStatement *statement, GError **error)
{
  return store (library, statement, TRUE, error);
}
