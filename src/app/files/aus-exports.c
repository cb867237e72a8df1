#include "aus-exports.h"

#include "aus-blind.h"
#include "aus-chooser.h"
#include "aus-export.h"
#include "aus-type.h"

void
aus_exports_offer_scope (AusDropDown *scope, AusWorkspace *workspace)
{
  aus_drop_down_set_items (
      scope,
      (const char *[]){ _ ("All patients"),
                        workspace->patient != NULL ? _ ("The open patient") : NULL, NULL },
      0);
}

AusId
aus_exports_get_scope (AusDropDown *scope, AusWorkspace *workspace)
{
  return aus_drop_down_get_selected (scope) == 0 ? 0 : workspace->place.patient;
}

static const char *
get_format_name (guint position)
{
  return aus_label_format_get_info (position)->name;
}

void
aus_exports_offer_formats (AusDropDown *format)
{
  aus_drop_down_set_names (format, get_format_name, AUS_N_LABEL_FORMATS, 0);
}

char *
aus_exports_dup_stem (AusWorkspace *workspace)
{
  char *name = aus_blind_dup_name (workspace->recording), *dot = strrchr (name, '.');

  if (dot != NULL)
    *dot = '\0';
  return name;
}

static gboolean
write_fhir (AusLibrary *library, const AusId *session, const char *path,
            const AusProgress *progress, GError **error)
{
  return aus_export_fhir (library, *session, path, TRUE, progress, error);
}

void
aus_exports_fhir (AusWorkspace *workspace)
{
  g_autofree char *stem =
      g_strjoin (" ", workspace->patient->identifier, workspace->session->date, NULL);

  aus_choose_and_save (workspace,
                       (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE,
                                     _ ("Export the Visit as FHIR"),
                                     stem,
                                     { { "FHIR R4 Bundle", "json" } } },
                       (AusSaving){ write_fhir, AUS_BOX (AusId, workspace->place.session), g_free,
                                    _ ("Exporting") });
}

typedef struct {
  AusId recording;
  AusSpan span;
} Clip;

static gboolean
write_wav (AusLibrary *library, const Clip *clip, const char *path, const AusProgress *progress,
           GError **error)
{
  return aus_export_wav (library, clip->recording, clip->span.start_s, clip->span.end_s, path, TRUE,
                         progress, error);
}

void
aus_exports_wav (AusWorkspace *workspace)
{
  AusSpan span = workspace->span;
  gboolean whole = span.end_s <= span.start_s;
  g_autofree char *stem = aus_exports_dup_stem (workspace),
                  *part = g_strdup_printf ("%s %.0f-%.0f ms", stem, 1000 * span.start_s,
                                           1000 * span.end_s);

  aus_choose_and_save (
      workspace,
      (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE,
                    whole ? _ ("Export the Recording") : _ ("Export the Selection"),
                    whole ? stem : part,
                    { { "WAV", "wav" } } },
      (AusSaving){
          write_wav,
          AUS_BOX (Clip, workspace->place.recording, whole ? (AusSpan){ 0, INFINITY } : span),
          g_free, _ ("Exporting") });
}

gboolean
aus_exports_write_data_set (AusLibrary *library, const AusDataSetOptions *options, const char *path,
                            const AusProgress *progress, GError **error)
{
  guint count;

  return aus_export_data_set (library, options, path, &count, progress, error);
}
