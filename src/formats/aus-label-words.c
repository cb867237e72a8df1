#include "aus-label-words.h"

#include "aus-recording.h"
#include "aus-words.h"

#define CHANNEL_MARK " (channel "

/* The artifacts that are named by their cause, and the words for it. */
static const struct {
  const char *cause, *words;
} causes[] = {
  { "cough", "cough coughs coughing husten tos toux tosse oksuruk 咳嗽" },
  { "speech",
    "speech talk talking speaking voice sprache sprechen habla voz parole fala konusma 说话 语音" },
  { "cry", "cry crying cries weinen llanto pleurs choro aglama 哭声 哭闹" },
  { "noise", "noise noisy rauschen storgerausch ruido bruit gurultu 噪声 噪音" },
  { "movement", "movement motion handling bewegung movimiento mouvement movimento hareket 移动" },
  { "beep", "beep beeps alarm piepen pitido bip" },
  { "clipping", "clipping clipped saturacion kirpilma" },
};

static gboolean
find_meaning (const char *text, AusLabelKind *kind, const char **cause)
{
  g_autofree char *word = aus_words_squeeze (text);

  /* "wheeze?" is a doubt, and "-wheeze" may be a denial. */
  if (strchr (text, '?') != NULL || *text == '-')
    return FALSE;
  *cause = NULL;
  for (*kind = 0; *kind < aus_label_kind_count (); ++*kind)
    if (aus_words_include (aus_label_kind_get_info (*kind)->words, word))
      return TRUE;
  *kind = AUS_LABEL_ARTIFACT;
  for (guint i = 0; i < G_N_ELEMENTS (causes); i++)
    if (aus_words_include (causes[i].words, word))
      *cause = causes[i].cause;
  return *cause != NULL;
}

/* People count breaths as they label them: "I1", "E1", "breath 2". */
static char *
take_numbered (const char *text, AusLabel *label)
{
  gsize length = strcspn (text, "0123456789");
  const char *number = text + length;
  g_autofree char *word = g_strndup (text, length);
  AusLabelKind kind;
  const char *cause;

  if (*number == '\0' || number[strspn (number, "0123456789")] != '\0' ||
      !find_meaning (word, &kind, &cause) || aus_label_kind_get_lane (kind) != AUS_LANE_PHASES)
    return g_strdup (text);
  label->kind = kind;
  return g_strdup (number);
}

/* Cuts the channel off the end of @head. */
static guint
take_channel (char *head)
{
  char *mark = strstr (head, CHANNEL_MARK);
  char *end = NULL;
  guint64 channel = mark != NULL ? g_ascii_strtoull (mark + strlen (CHANNEL_MARK), &end, 10) : 0;

  if (channel < 1 || channel > AUS_MAX_CHANNELS || !g_str_equal (end, ")"))
    return 0;
  *mark = '\0';
  return channel;
}

char *
aus_label_text_parse (const char *text, AusLabel *label)
{
  g_autofree char *whole = aus_words_trim (g_strdup (text));
  g_auto (GStrv) parts = g_strsplit (whole, ":", 2);

  label->kind = AUS_LABEL_OTHER;
  if (parts[0] == NULL)
    return NULL;

  guint channel = take_channel (parts[0]);
  AusLabelKind kind;
  const char *cause;

  if (!find_meaning (parts[0], &kind, &cause))
    return take_numbered (whole, label);

  const char *note = parts[1] != NULL && *aus_words_trim (parts[1]) != '\0' ? parts[1] : NULL;
  label->kind = kind;
  label->channel = channel;
  if (cause != NULL)
    return g_strjoin (": ", cause, note, NULL);
  return g_strdup (note);
}

/* Whether every format writes @text as it is. */
static gboolean
is_plain (const char *text)
{
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    if (*p == '\\' || g_unichar_iscntrl (g_utf8_get_char (p)) ||
        !g_unichar_isdefined (g_utf8_get_char (p)))
      return FALSE;
  return TRUE;
}

char *
aus_label_text_format (const AusLabel *label)
{
  if (label->kind == AUS_LABEL_OTHER && label->note != NULL && label->channel == 0) {
    AusLabel read = { 0 };
    g_autofree char *note = aus_label_text_parse (label->note, &read);

    /* Bare digits would be taken for ICBHI's columns, and a bare mark for its tier's name. */
    if (read.kind == AUS_LABEL_OTHER && g_strcmp0 (note, label->note) == 0 && is_plain (note) &&
        note[strspn (note, "0123456789+-.,eE ")] != '\0')
      return g_steal_pointer (&note);
  }

  GString *text = g_string_new (aus_label_kind_get_key (label->kind));
  if (label->channel > 0)
    g_string_append_printf (text, CHANNEL_MARK "%u)", label->channel);
  if (label->note != NULL)
    g_string_append_printf (text, ": %s", label->note);
  return g_string_free (text, FALSE);
}

/* Signs count here, since a user may map "+" and "?" to different kinds. */
static char *
dup_word_key (const char *word)
{
  g_autofree char *folded = g_utf8_casefold (word, -1);
  g_auto (GStrv) parts = g_strsplit_set (folded, " \t\n", -1);

  return g_strjoinv ("", parts);
}

AusLabels *
aus_labels_map_words (const AusLabels *labels, GHashTable *words)
{
  g_autoptr (GHashTable) kinds = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree AusLabel *items = g_memdup2 (labels->items, labels->n * sizeof (AusLabel));
  AusLabels *mapped = aus_labels_new ();
  gpointer word, kind;
  GHashTableIter iter;

  g_hash_table_iter_init (&iter, words);
  while (g_hash_table_iter_next (&iter, &word, &kind))
    g_hash_table_insert (kinds, dup_word_key (word), kind);
  for (guint i = 0; i < labels->n; i++) {
    if (items[i].kind != AUS_LABEL_OTHER || items[i].note == NULL)
      continue;

    g_autofree char *key = dup_word_key (items[i].note);
    if (g_hash_table_lookup_extended (kinds, key, NULL, &kind))
      items[i].kind = GPOINTER_TO_INT (kind);
  }
  aus_labels_add_many (mapped, items, labels->n);
  return mapped;
}
