#include "aus-merging.h"

#include "aus-decode.h"

gboolean
aus_vet_sound (GInputStream *sound, AusRecording *recording, const AusProgress *progress,
               GError **error)
{
  g_autoptr (AusAudio) audio =
      aus_decode_stream (sound, recording->name, AUS_DECODE_FACTS, progress, error);

  if (audio == NULL)
    return FALSE;
  recording->duration_s = audio->duration_s;
  recording->rate_hz = audio->rate_hz;
  recording->n_channels = audio->n_channels;
  return TRUE;
}

gboolean
aus_merging_run (AusLibrary *library, const char *path, const char *password,
                 AusMergeSummary *summary, const AusProgress *progress, GError **error)
{
  return aus_library_merge_file (library, path, password, aus_vet_sound, summary, progress, error);
}

static void
add_line (GString *text, guint n, const char *format)
{
  if (n == 0)
    return;
  if (text->len > 0)
    g_string_append_c (text, '\n');
  g_string_append_printf (text, format, n);
}

char *
aus_merging_describe (const AusMergeSummary *s)
{
  GString *text = g_string_new (NULL);

  add_line (text, s->n_mended,
            ngettext ("Mended %u damaged sound.", "Mended %u damaged sounds.", s->n_mended));
  add_line (text, s->n_patients,
            ngettext ("Added %u patient.", "Added %u patients.", s->n_patients));
  add_line (text, s->n_renamed,
            ngettext ("%u identifier was taken, and has a number after it.",
                      "%u identifiers were taken, and have a number after them.", s->n_renamed));
  add_line (text, s->n_sessions, ngettext ("Added %u visit.", "Added %u visits.", s->n_sessions));
  add_line (text, s->n_recordings,
            ngettext ("Added %u recording.", "Added %u recordings.", s->n_recordings));
  add_line (text, s->n_sets_added,
            ngettext ("Added %u set of labels.", "Added %u sets of labels.", s->n_sets_added));
  add_line (text, s->n_sets_apart,
            ngettext ("%u set differs from its author’s set here, and is kept under a second name.",
                      "%u sets differ from their authors’ sets here, and are kept under second "
                      "names.",
                      s->n_sets_apart));
  add_line (text, s->n_sets_updated,
            ngettext ("Updated %u set of labels from an earlier merge.",
                      "Updated %u sets of labels from an earlier merge.", s->n_sets_updated));
  add_line (text, s->n_statuses,
            ngettext ("Took over the status of %u recording.",
                      "Took over the status of %u recordings.", s->n_statuses));
  add_line (text, s->n_left_out,
            ngettext ("Left out %u recording that was deleted here.",
                      "Left out %u recordings that were deleted here.", s->n_left_out));
  if (text->len == 0)
    g_string_append (text, _ ("That library holds nothing new."));
  return g_string_free (text, FALSE);
}

char *
aus_salvage_describe (const AusSalvageSummary *s)
{
  GString *text = g_string_new (NULL);

  add_line (text, s->n_patients,
            ngettext ("Saved %u patient.", "Saved %u patients.", s->n_patients));
  add_line (text, s->n_recordings,
            ngettext ("Saved %u recording.", "Saved %u recordings.", s->n_recordings));
  add_line (text, s->n_labels, ngettext ("Saved %u label.", "Saved %u labels.", s->n_labels));
  add_line (text, s->n_stand_ins,
            ngettext ("%u patient named “SALVAGED-…” holds what has lost its own.",
                      "%u patients named “SALVAGED-…” hold what has lost its own.",
                      s->n_stand_ins));
  add_line (text, s->n_soundless,
            ngettext ("%u recording has lost its sound. It waits in the trash, with its labels, "
                      "until its file is imported again or a backup is merged.",
                      "%u recordings have lost their sound. They wait in the trash, with their "
                      "labels, until their files are imported again or a backup is merged.",
                      s->n_soundless));
  return g_string_free (text, FALSE);
}
