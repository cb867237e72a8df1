/* Every key on one page. GtkShortcutsWindow would spread them over four. */
#include "aus-dialog.h"
#include "aus-template.h"
#include "aus-widgets.h"

/* A row with no keys starts a group. */
static const struct {
  const char *keys, *text;
  gboolean breaks; /* it starts a column */
} rows[] = {
  { NULL, N_ ("Listening") },
  { "space", N_ ("Play or pause") },
  { "<Shift>space", N_ ("Play the selection") },
  { "l", N_ ("Loop") },
  { "b", N_ ("Switch between two recordings") },
  { "Page_Up Page_Down", N_ ("Previous, next channel") },
  { NULL, N_ ("Marking (hold while playing, or press on a selection)") },
  { "i", N_ ("Inspiration") },
  { "e", N_ ("Expiration") },
  { "a", N_ ("Artifact") },
  { "w", N_ ("Wheeze") },
  { "r", N_ ("Rhonchi") },
  { "s", N_ ("Stridor") },
  { "c", N_ ("Coarse crackles") },
  { "f", N_ ("Fine crackles") },
  { "<Shift>c", N_ ("Crackles") },
  { "u", N_ ("Pleural rub") },
  { "<Shift>b", N_ ("Bronchial breathing") },
  { "q", N_ ("Diminished breathing") },
  { "y", N_ ("Breath") },
  { "o <Shift>o", N_ ("Other sound, other phase") },
  { NULL, N_ ("Selecting") },
  { "bracketleft bracketright", N_ ("Start, end the selection") },
  { "Tab", N_ ("Next label") },
  { "<Shift>Tab", N_ ("Previous label") },
  { "<Control><Shift>a", N_ ("Pick all labels in the selection") },
  { "<Shift>k", N_ ("Pick all of the same kind") },
  { "Escape", N_ ("Let go, then leave the timeline") },
  { "Left Right", N_ ("Move the cursor or the label") },
  { "<Shift>Left", N_ ("Move its start") },
  { "<Control>Right", N_ ("Move its end") },
  { NULL, N_ ("Recordings") },
  { "n p", N_ ("Next, previous recording") },
  { "<Shift>n", N_ ("Next one to do") },
  { "d", N_ ("Done, and on to the next to do") },
  { "g", N_ ("Flag") },
  { NULL, N_ ("Editing"), TRUE },
  { "Return", N_ ("Accept a suggestion") },
  { "<Control>Return", N_ ("Accept all suggestions") },
  { "<Shift>Return", N_ ("Accept the suggested phases") },
  { "Delete", N_ ("Remove or reject") },
  { "t", N_ ("Edit the note and times") },
  { "k m", N_ ("Split, merge with the next") },
  { "x", N_ ("Swap inspiration and expiration") },
  { "h", N_ ("Show or hide suggestions") },
  { "<Control>z", N_ ("Undo") },
  { "<Control><Shift>z", N_ ("Redo") },
  { NULL, N_ ("Adjudicating") },
  { "j <Shift>j", N_ ("Next, previous disagreement") },
  { "1...9", N_ ("Take that reader’s labels") },

  { NULL, N_ ("View") },
  { "plus minus", N_ ("Zoom in, out") },
  { "0", N_ ("Zoom to fit") },
  { "z", N_ ("Zoom to the selection") },
  { "v", N_ ("Show or hide the lower plots") },
  { "<Shift>v", N_ ("Show the rise over the background") },
  { "<Alt>1...3", N_ ("Review, Patient, Study") },
  { "F9", N_ ("Show or hide the patients") },
  { "<Shift>F9", N_ ("Show or hide the findings") },
  { NULL, N_ ("On the Patient page") },
  { "space", N_ ("Listen through") },
  { "Return n", N_ ("Confirm the site, call it normal") },
  { "<Control>Return", N_ ("Confirm every site") },
  { "<Alt>m", N_ ("Write the impression") },
  { NULL, N_ ("General") },
  { "<Control>o", N_ ("Import") },
  { "<Control>r", N_ ("Record") },
  { "<Control>p", N_ ("Make a report") },
  { "<Control>f", N_ ("Search") },
  { "<Control>n", N_ ("New patient") },
  { "<Control>comma", N_ ("Preferences") },
  { "F1", N_ ("Help") },
  { "<Control>question", N_ ("Keyboard shortcuts") },
  { "<Control>q", N_ ("Quit") },
};

#define CHILDREN left, right

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusShortcuts;

AUS_DEFINE_VIEW (AusShortcutRow, aus_shortcut_row, GtkBox, GTK_TYPE_BOX, "help/shortcut-row",
                 "text:s keys:s")

static void
init (AusShortcuts *self)
{
  GtkBox *column = self->left;

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    column = rows[i].breaks ? self->right : column;
    gtk_box_append (column, rows[i].keys != NULL
                                ? g_object_new (aus_shortcut_row_get_type (), "keys", rows[i].keys,
                                                "text", _ (rows[i].text), NULL)
                                : aus_text_label_new (_ (rows[i].text), "heading subheading"));
  }
}

AUS_DEFINE_WIDGET (AusShortcuts, aus_shortcuts, AUS_TYPE_DIALOG, "help/shortcuts", .init = init)