#include "aus-anonymity.h"
#include "aus-cli-library.h"
#include "aus-cli-output.h"
#include "aus-cli-rows.h"
#include "aus-share.h"

/* Everyone, where @identifiers is empty. */
static GPtrArray *
load_patients (AusLibrary *library, char **identifiers, GError **error)
{
  if (*identifiers == NULL)
    return aus_library_list_patients (library, error);

  g_autoptr (GPtrArray) patients =
      g_ptr_array_new_with_free_func ((GDestroyNotify) aus_patient_free);
  for (; *identifiers != NULL; identifiers++) {
    AusPatient *patient = aus_library_require_patient (library, *identifiers, error);

    if (patient == NULL)
      return NULL;
    g_ptr_array_add (patients, patient);
  }
  return g_steal_pointer (&patients);
}

int
aus_cli_share (int argc, char **argv)
{
  g_autofree char *path = NULL;
  g_autofree char *format_name = NULL;
  g_autofree char *password_path = NULL, *password = NULL;
  gboolean all = FALSE, force = FALSE;
  AusShare share = { .labels = TRUE };
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &path, N_ ("The library to write"), "FILE" },
    { "all", 0, 0, G_OPTION_ARG_NONE, &all, N_ ("Share every patient"), NULL },
    { "no-labels", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &share.labels,
      N_ ("Leave out the labels"), NULL },
    { "clinical", 0, 0, G_OPTION_ARG_NONE, &share.clinical,
      N_ ("Include diagnoses, spirometry and other measures"), NULL },
    AUS_CLI_PASSWORD_OPTION (&password_path),
    AUS_CLI_FORCE_OPTION (&force),
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_ ("table, csv or json"), "FORMAT" },
    { NULL },
  };
  AusCliFormat format;

  if (!aus_cli_parse (&argc, &argv, "PATIENT…|--all -o FILE", entries, 0, -1) ||
      !aus_cli_parse_format (format_name, &format))
    return AUS_EXIT_USAGE;
  if (path == NULL || all == (argc > 1))
    return aus_cli_usage_error (_ ("expected %s"), "PATIENT…|--all -o FILE");

  g_autoptr (AusLibrary) library =
      aus_cli_read_password (password_path, &password) ? aus_cli_open_existing_library () : NULL;
  if (library == NULL)
    return AUS_EXIT_FAILED;

  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) patients = load_patients (library, argv + 1, &error);
  if (patients == NULL)
    return aus_cli_fail (error);

  g_autoptr (AusTable) key = aus_cli_rows_new ("id", "pseudonym", NULL);
  g_autofree AusId *ids = g_new (AusId, patients->len + 1);
  for (guint i = 0; i < patients->len; i++) {
    const AusPatient *patient = patients->pdata[i];
    g_autofree char *pseudonym = aus_anonymous_dup_pseudonym (patient);

    ids[i] = patient->id;
    aus_table_add_row (key);
    aus_cli_rows_set_text (key, "id", patient->identifier);
    aus_cli_rows_set_text (key, "pseudonym", pseudonym);
  }
  share.patients = ids;
  share.n_patients = patients->len;
  if (!aus_share_write (library, &share, &(AusDestination){ path, force, password },
                        aus_cli_get_progress (), &error))
    return aus_cli_fail_output (error);
  aus_cli_print_table (key, format);
  return AUS_EXIT_OK;
}
