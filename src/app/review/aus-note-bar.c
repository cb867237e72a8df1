/* AusNoteBar: above the timeline, the recording's note and why it is flagged, where there is any.
 */

#include "aus-blind.h"
#include "aus-review.h"
#include "aus-template.h"

#define CHILDREN text

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
} AusNoteBar;

static void
update (AusNoteBar *self, guint changes)
{
  const AusRecording *recording = self->review->recording;
  const char *flags = self->review->desk->facts->flags;

  if (!(changes & (AUS_REVIEW_SUBJECT | AUS_REVIEW_DESK)))
    return;

  const char *note = recording != NULL && !aus_is_blind () ? recording->notes : NULL;
  g_autofree char *whole = g_strjoin ("\n",
                                      flags != NULL  ? flags
                                      : note != NULL ? note
                                                     : "",
                                      flags != NULL ? note : NULL, NULL);
  g_auto (GStrv) lines = g_strsplit (whole, "\n", -1);
  g_autofree char *line = g_strjoinv (" · ", lines);

  g_object_set (self->text, "label", line, "tooltip-text", whole, NULL);
  g_object_set (self, "visible", *whole != '\0', "icon",
                flags != NULL ? "aus-flag-symbolic" : "document-edit-symbolic", NULL);
}

static void
start (AusNoteBar *self)
{
  aus_watch (self->review, "changed", update, self);
  update (self, ~0u);
}

AUS_DEFINE_WIDGET (AusNoteBar, aus_note_bar, GTK_TYPE_BOX, "review/note-bar", .start = start,
                   AUS_CONTEXT (review), .properties = "icon:s")
