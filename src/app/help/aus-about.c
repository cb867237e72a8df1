#include "aus-catalog.h"
#include "aus-help.h"

#include <adwaita.h>

/* The sets that the bundled models and ranges were computed from or measured on. */
static const char *const data_sets[] = {
  "SPRSound: Zhang et al., IEEE TBioCAS 16(5), 2022. CC BY 4.0",
  "KAUH: Fraiwan et al., Data in Brief 35:106913, 2021. CC BY 4.0",
  "RespiratoryDatabase@TR: Altan et al., 2017. CC BY 4.0",
  "HF_Lung_V1: Hsu et al., PLOS ONE, 2021. CC BY 4.0",
  "HLS-CMDS: Torabi, Shirani and Reilly, 2025. CC BY 4.0",
  "CirCor DigiScope: Oliveira et al., 2022. ODC-By 1.0",
  NULL,
};

static GPtrArray *
list_papers (void)
{
  GPtrArray *citations = g_ptr_array_new_null_terminated (8, NULL, TRUE);

  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const AusSource *source = aus_catalog_get (i)->source;

    if (source != NULL && !g_ptr_array_find (citations, source->citation, NULL))
      g_ptr_array_add (citations, (char *) source->citation);
  }
  return citations;
}

void
aus_about_present (AusWorkspace *workspace)
{
  g_autoptr (GPtrArray) papers = list_papers ();
  AdwAboutWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "transient-for", workspace->window, "application-name", "Auscult",
      "application-icon", AUS_APP_ID, "version", AUS_VERSION, "license-type", GTK_LICENSE_GPL_3_0,
      "developer-name", _ ("Research software, not a certified medical device"), "comments",
      _ ("A workstation for lung sounds. It works offline, and no patient data leaves this "
         "computer. Its findings are suggestions for a clinician to judge. The translations are "
         "machine translations that await review."),
      NULL);

  adw_about_window_add_credit_section (about, _ ("Methods"), (const char **) papers->pdata);
  adw_about_window_add_credit_section (about, _ ("Recordings and Labels"),
                                       (const char **) data_sets);
  gtk_window_present (GTK_WINDOW (about));
}
