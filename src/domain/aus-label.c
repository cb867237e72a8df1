#include "aus-label.h"

#include "aus-text.h"
#include "aus-words.h"

static const char *const source_keys[] = { NULL,         "drawn",
                                           "suggestion", "adjusted-suggestion",
                                           "copied",     "consensus" };
const char *
aus_label_source_get_key (AusLabelSource source)
{
  return source_keys[source];
}

AusLabelSource
aus_label_source_from_key (const char *key)
{
  for (guint i = 1; i < G_N_ELEMENTS (source_keys); i++)
    if (g_strcmp0 (key, source_keys[i]) == 0)
      return i;
  return AUS_SOURCE_UNKNOWN;
}

AusLabelType
aus_label_get_type (const AusLabel *label)
{
  return (AusLabelType){ label->kind, label->own };
}

AusLane
aus_label_get_lane (const AusLabel *label)
{
  return aus_label_kind_get_lane (label->kind);
}

const char *
aus_label_get_remark (const AusLabel *label)
{
  if (label->own == NULL || label->note == NULL)
    return label->note;

  const char *rest = label->note + strcspn (label->note, ":");

  rest += *rest == ':';
  rest += strspn (rest, " ");
  return *rest != '\0' ? rest : NULL;
}

char *
aus_label_retype (AusLabel *label, AusLabelType type, const char *remark)
{
  const char *rest = remark != NULL && *remark != '\0' ? remark : NULL;
  char *note = type.own != NULL ? g_strjoin (": ", type.own->name, rest, NULL) : g_strdup (rest);

  label->kind = type.kind;
  label->own = type.own;
  label->note = note;
  return note;
}

/* The note, in the user's language where it is one of the program's causes of an artifact. */
static const char *
get_shown_note (const AusLabel *label)
{
  static const struct {
    const char *key, *name;
  } causes[] = { { "cough", N_ ("Cough") },       { "speech", N_ ("Speech") },
                 { "cry", N_ ("Cry or voice") },  { "beep", N_ ("Beep") },
                 { "movement", N_ ("Movement") }, { "clipping", N_ ("Clipping") },
                 { "silence", N_ ("Silence") },   { "gap", N_ ("Gap in the sound") } };

  for (guint i = 0; label->kind == AUS_LABEL_ARTIFACT && i < G_N_ELEMENTS (causes); i++)
    if (g_strcmp0 (label->note, causes[i].key) == 0)
      return _ (causes[i].name);
  return label->note;
}

char *
aus_label_dup_title (const AusLabel *label)
{
  const char *name = aus_label_kind_get_name (label->kind);

  if (label->note == NULL)
    return g_strdup (name);
  if (label->kind == aus_lane_get_open_kind (aus_label_get_lane (label)))
    return g_strdup (get_shown_note (label));
  return g_strdup_printf ("%s: %s", name, label->note);
}

char *
aus_label_dup_description (const AusLabel *label)
{
  g_autofree char *start = aus_format_clock (label->start_s, 2);
  g_autofree char *end = aus_format_clock (label->end_s, 2);
  GString *text = g_string_new (aus_label_type_get_name (aus_label_get_type (label)));

  if (aus_label_get_remark (label) != NULL)
    g_string_append_printf (
        text, " (%s)", label->own != NULL ? aus_label_get_remark (label) : get_shown_note (label));
  g_string_append_printf (text, " · %s–%s", start, end);
  if (label->high_hz > 0)
    g_string_append_printf (text, " · %.0f–%.0f Hz", label->low_hz, label->high_hz);
  if (label->state == AUS_LABEL_SUGGESTED)
    g_string_append_printf (text, " · %s", _ ("suggested"));
  return g_string_free (text, FALSE);
}

double
aus_label_overlap (const AusLabel *a, const AusLabel *b)
{
  return fmax (0, fmin (a->end_s, b->end_s) - fmax (a->start_s, b->start_s));
}

AusLabels *
aus_labels_new (void)
{
  return g_atomic_rc_box_new0 (AusLabels);
}

AusLabels *
aus_labels_copy (const AusLabels *labels)
{
  AusLabels *copy = aus_labels_new ();

  if (labels != NULL)
    aus_labels_add_many (copy, labels->items, labels->n);
  return copy;
}

AusLabels *
aus_labels_ref (const AusLabels *labels)
{
  return g_atomic_rc_box_acquire ((AusLabels *) labels);
}

static void
clear_labels (gpointer data)
{
  AusLabels *labels = data;

  for (guint i = 0; i < labels->n; i++)
    g_free ((char *) labels->items[i].note);
  g_free (labels->items);
}

void
aus_labels_unref (AusLabels *labels)
{
  g_atomic_rc_box_release_full (labels, clear_labels);
}

static int
compare_labels (gconstpointer first, gconstpointer second, gpointer unused)
{
  const AusLabel *a = first;
  const AusLabel *b = second;

  if (a->start_s != b->start_s)
    return a->start_s < b->start_s ? -1 : 1;
  if (a->end_s != b->end_s)
    return a->end_s < b->end_s ? -1 : 1;
  return (int) a->kind - (int) b->kind;
}

static void
append (AusLabels *labels, AusLabel label)
{
  if (labels->n == labels->capacity) {
    labels->capacity = MAX (16, 2 * labels->capacity);
    labels->items = g_renew (AusLabel, labels->items, labels->capacity);
  }
  if (label.note == NULL || *label.note == '\0')
    label.note = label.own != NULL ? label.own->name : NULL;
  label.note = g_strdup (label.note);
  labels->items[labels->n++] = label;
}

void
aus_labels_add (AusLabels *labels, const AusLabel *label)
{
  append (labels, *label);

  guint at = labels->n - 1;
  AusLabel added = labels->items[at];
  for (; at > 0 && compare_labels (&labels->items[at - 1], &added, NULL) > 0; at--)
    labels->items[at] = labels->items[at - 1];
  labels->items[at] = added;
}

void
aus_labels_add_many (AusLabels *labels, const AusLabel *items, guint n)
{
  for (guint i = 0; i < n; i++)
    append (labels, items[i]);
  if (n > 0)
    g_qsort_with_data (labels->items, (int) labels->n, sizeof (AusLabel), compare_labels, NULL);
}

void
aus_labels_remove (AusLabels *labels, guint position)
{
  g_return_if_fail (position < labels->n);

  g_free ((char *) labels->items[position].note);
  labels->n--;
  memmove (labels->items + position, labels->items + position + 1,
           (labels->n - position) * sizeof (AusLabel));
}

int
aus_labels_find (const AusLabels *labels, const char *uuid)
{
  for (guint i = 0; i < labels->n; i++)
    if (g_str_equal (labels->items[i].uuid, uuid))
      return (int) i;
  return -1;
}

AusLabels *
aus_labels_for_channel (const AusLabels *labels, guint channel)
{
  AusLabels *chosen = aus_labels_new ();

  for (guint i = 0; labels != NULL && i < labels->n; i++)
    if (labels->items[i].channel == 0 || labels->items[i].channel == channel)
      append (chosen, labels->items[i]);
  return chosen;
}

AusLabels *
aus_labels_within (const AusLabels *labels, guint channel, double duration_s)
{
  AusLabels *kept = channel != 0     ? aus_labels_for_channel (labels, channel)
                    : labels != NULL ? aus_labels_copy (labels)
                                     : aus_labels_new ();

  while (kept->n > 0 && kept->items[kept->n - 1].start_s >= duration_s)
    aus_labels_remove (kept, kept->n - 1);
  return kept;
}

guint
aus_labels_count (const AusLabels *labels, AusLabelKind kind, AusLabelState state)
{
  guint count = 0;

  for (guint i = 0; labels != NULL && i < labels->n; i++)
    count += labels->items[i].kind == kind && labels->items[i].state == state;
  return count;
}

static const AusOwnKind *
find_own_kind (const AusLabel *label, const GPtrArray *own)
{
  if (label->note == NULL || own->len == 0 ||
      label->kind != aus_lane_get_open_kind (aus_label_get_lane (label)))
    return NULL;

  g_autofree char *head = aus_words_trim (g_strndup (label->note, strcspn (label->note, ":")));

  for (guint i = 0; i < own->len; i++) {
    const AusOwnKind *kind = own->pdata[i];
    if ((label->kind == AUS_LABEL_OTHER || kind->lane == aus_label_get_lane (label)) &&
        aus_words_same_but_case (head, kind->name))
      return kind;
  }
  return NULL;
}

AusLabels *
aus_labels_apply_kinds (const AusLabels *labels, const GPtrArray *own)
{
  g_autofree AusLabel *items = g_memdup2 (labels->items, labels->n * sizeof (AusLabel));
  AusLabels *typed = aus_labels_new ();

  for (guint i = 0; i < labels->n; i++) {
    items[i].own = find_own_kind (&items[i], own);
    if (items[i].own != NULL)
      items[i].kind = aus_lane_get_open_kind (items[i].own->lane);
  }
  aus_labels_add_many (typed, items, labels->n);
  return typed;
}
