#include "aus-rulings.h"

#include "aus-store.h"
#include "aus-text.h"

static void
clear_heard (gpointer heard)
{
  aus_labels_unref (((AusHeard *) heard)->spans);
}

static const AusFinding *
find_finding (const AusSummaryChannel *channel, AusLabelKind sound)
{
  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];

    if (aus_finding_is_sound (finding) && finding->sound == sound)
      return finding;
  }
  return NULL;
}

static AusLabels *
dup_rejected (const AusLabels *labels, AusLabelKind sound)
{
  AusLabels *rejected = aus_labels_new ();

  for (guint i = 0; i < labels->n; i++) {
    if (labels->items[i].state == AUS_LABEL_REJECTED &&
        aus_label_kind_get_family (labels->items[i].kind) == sound)
      aus_labels_add (rejected, &labels->items[i]);
  }
  return rejected;
}

GArray *
aus_heard_list (const AusSummaryChannel *channel)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (AusHeard));

  g_array_set_clear_func (list, clear_heard);
  if (channel->unusable != NULL)
    return list;
  AUS_FOR_EACH_SOUND (kind) {
    const AusFinding *finding = find_finding (channel, kind->kind);
    g_autoptr (AusLabels) rejected = dup_rejected (channel->labels, kind->kind);

    if (finding != NULL)
      g_array_append_vals (
          list,
          &(AusHeard){ finding->confirmed ? AUS_LABEL_ACCEPTED : AUS_LABEL_SUGGESTED,
                       aus_labels_ref (finding->spans) },
          1);
    else if (rejected->n > 0)
      g_array_append_vals (list, &(AusHeard){ AUS_LABEL_REJECTED, aus_labels_ref (rejected) }, 1);
  }
  return list;
}

/* A label of every channel is ruled on for this channel alone; the others keep it as it was. */
static void
keep_for_other_channels (AusRuling *ruling, const AusSummaryChannel *channel, AusLabel label)
{
  for (label.channel = 1; label.channel <= channel->recording->n_channels; label.channel++) {
    aus_uuid_generate (label.uuid);
    if (label.channel != channel->channel)
      aus_labels_add (ruling->put, &label);
  }
}

AusRuling *
aus_ruling_new (const AusSummaryChannel *channel, const AusHeard *heard, AusLabelState state)
{
  AusRuling *ruling = g_new (AusRuling, 1);

  *ruling = (AusRuling){ channel->recording->id, aus_labels_new (), aus_labels_new (), state,
                         heard->state };
  for (guint i = 0; i < heard->spans->n; i++) {
    AusLabel label = heard->spans->items[i];

    if (label.state == AUS_LABEL_SUGGESTED) {
      aus_uuid_generate (label.uuid);
    } else {
      aus_labels_add (ruling->remove, &label);
      if (label.channel == 0)
        keep_for_other_channels (ruling, channel, label);
    }
    label.state = state;
    label.channel = channel->recording->n_channels > 1 ? channel->channel : 0;
    aus_labels_add (ruling->put, &label);
  }
  return ruling;
}

AusRuling *
aus_ruling_new_reverse (const AusRuling *ruling)
{
  return g_memdup2 (&(AusRuling){ ruling->recording, aus_labels_ref (ruling->put),
                                  aus_labels_ref (ruling->remove), ruling->former, ruling->state },
                    sizeof *ruling);
}

void
aus_ruling_free (AusRuling *ruling)
{
  if (ruling == NULL)
    return;
  aus_labels_unref (ruling->remove);
  aus_labels_unref (ruling->put);
  g_free (ruling);
}

static gboolean
check_own_set_counts (AusLibrary *library, AusId recording, GError **error)
{
  AusId author = aus_library_ensure_current_author (library, error);
  g_autoptr (GArray) sets =
      author != 0 ? aus_library_list_label_sets (library, recording, error) : NULL;

  for (guint i = 0; sets != NULL && i < sets->len; i++) {
    const AusLabelSet *set = &g_array_index (sets, AusLabelSet, i);

    if (set->counts && set->author != author) {
      g_set_error_literal (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_INVALID,
                           _ ("Another author’s labels count for this recording. Choose your own "
                              "to count first, or work as that author."));
      return FALSE;
    }
  }
  return sets != NULL;
}

gboolean
aus_ruling_apply (AusLibrary *library, const AusRuling *ruling, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  return transaction != NULL &&
         aus_library_edit_labels (library, ruling->recording, FALSE, ruling->remove, ruling->put,
                                  error) &&
         check_own_set_counts (library, ruling->recording, error) &&
         aus_transaction_commit (transaction, error);
}
