#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-format-error.h"
#include "aus-import-steps.h"
#include "aus-library-labels.h"
#include "aus-template.h"
#include "aus-views.h"

/* The commonest come first; mapping them makes room for the rest. */
#define MOST_UNKNOWN_WORDS 100

typedef struct {
  char *word;
  AusLabelKind kind; /* AUS_LABEL_OTHER where it is unknown */
  AusDropDown *choice;
} Word;

#define CHILDREN list

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  GArray *words;
} AusWordsDialog;
static void
clear_word (gpointer word)
{
  g_free (((Word *) word)->word);
}

static GArray *
words_new (void)
{
  GArray *words = g_array_new (FALSE, FALSE, sizeof (Word));

  g_array_set_clear_func (words, clear_word);
  return words;
}

static void
add_word (GArray *words, const char *text, AusLabelKind kind)
{
  Word word = { g_strdup (text), kind };
  g_array_append_val (words, word);
}

static gboolean
load (AusLibrary *library, gpointer words, const AusProgress *progress, GError **error)
{
  g_auto (GStrv) unknown = aus_library_list_unknown_words (library, error);
  g_autoptr (GHashTable) mapped = unknown != NULL ? aus_library_load_words (library, error) : NULL;

  if (mapped == NULL)
    return FALSE;
  for (guint i = 0; unknown[i] != NULL && i < MOST_UNKNOWN_WORDS; i++)
    if (!g_hash_table_contains (mapped, unknown[i]))
      add_word (words, unknown[i], AUS_LABEL_OTHER);

  g_autoptr (GList) known =
      g_list_sort (g_hash_table_get_keys (mapped), (GCompareFunc) g_utf8_collate);
  for (const GList *link = known; link != NULL; link = link->next)
    add_word (words, link->data, GPOINTER_TO_INT (g_hash_table_lookup (mapped, link->data)));
  return TRUE;
}

static gboolean
store (AusLibrary *library, const GArray *words, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  for (guint i = 0; transaction != NULL && i < words->len; i++)
    if (!aus_library_map_word (library, g_array_index (words, Word, i).word,
                               g_array_index (words, Word, i).kind, error))
      return FALSE;
  return transaction != NULL && aus_transaction_commit (transaction, error);
}

static void
on_accepted (AusWordsDialog *self)
{
  GArray *changed = words_new ();

  for (guint i = 0; i < self->words->len; i++) {
    const Word *word = &g_array_index (self->words, Word, i);
    if (aus_drop_down_get_selected (word->choice) != word->kind)
      add_word (changed, word->word, aus_drop_down_get_selected (word->choice));
  }
  aus_workspace_run (self->parent.workspace, .edit = store, changed, g_array_unref);
  aus_dialog_close (self);
}

static void
clear (AusWordsDialog *self)
{
  g_array_unref (self->words);
}

AUS_DEFINE_WIDGET (AusWordsDialog, aus_words_dialog, AUS_TYPE_DIALOG, "files/words-dialog",
                   .clear = clear, AUS_CALLBACKS (on_accepted))

static void
present (AusWorkspace *workspace, GArray *words)
{
  if (words->len == 0) {
    aus_workspace_toast (workspace, _ ("Every word in the library’s labels is understood."));
    return;
  }

  AusWordsDialog *self = g_object_new (aus_words_dialog_get_type (), "default-height",
                                       MIN (560, 190 + 52 * (int) words->len), NULL);

  self->words = g_array_ref (words);
  for (guint i = 0; i < words->len; i++) {
    Word *word = &g_array_index (words, Word, i);
    g_autofree char *title = aus_format_excerpt (word->word);

    word->choice = aus_drop_down_new (title);
    aus_drop_down_set_names (word->choice, aus_label_kind_get_name, aus_label_kind_count (),
                             word->kind);
    gtk_list_box_append (self->list, g_object_new (aus_option_row_get_type (), "title", title,
                                                   "control", word->choice, NULL));
  }
  aus_dialog_present (self, workspace);
}

void
aus_words_dialog_open (AusWorkspace *workspace)
{
  aus_workspace_run (workspace, load, .data = words_new (), g_array_unref, .owner = workspace,
                     present, .failure = _ ("Could Not Read the Labels"));
}