#include "aus-cli-library.h"
#include "aus-cli-rows.h"

#define OPERANDS "list | put PATIENT|UUID… | restore PATIENT|UUID… | empty"

static gboolean
put (AusLibrary *library, const char *name, GError **error)
{
  AusItemKind kind = AUS_ITEM_PATIENT;
  g_autoptr (GError) failure = NULL;
  AusId id = aus_library_find_uuid (library, name, &kind, &failure);

  if (failure != NULL) {
    g_propagate_error (error, g_steal_pointer (&failure));
    return FALSE;
  }
  if (id != 0)
    return aus_library_trash (library, kind, id, error);

  g_autoptr (AusPatient) patient = aus_library_require_patient (library, name, error);
  return patient != NULL && aus_library_trash (library, AUS_ITEM_PATIENT, patient->id, error);
}

static gboolean
restore (AusLibrary *library, const char *name, GError **error)
{
  g_autoptr (GPtrArray) entries = aus_library_list_trash (library, error);

  if (entries == NULL)
    return FALSE;
  for (guint i = 0; i < entries->len; i++) {
    const AusTrashEntry *entry = entries->pdata[i];

    if (g_str_equal (entry->uuid, name) ||
        (entry->kind == AUS_ITEM_PATIENT && g_str_equal (entry->patient, name)))
      return aus_library_restore (library, entry->kind, entry->id, error);
  }
  g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND,
               _ ("“%s” is not in the trash."), name);
  return FALSE;
}

static gboolean
change_all (AusLibrary *library, gboolean (*change) (AusLibrary *, const char *, GError **),
            char **names, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  if (transaction == NULL)
    return FALSE;
  for (; *names != NULL; names++)
    if (!change (library, *names, error))
      return FALSE;
  return aus_transaction_commit (transaction, error);
}

static gboolean
list (AusLibrary *library, AusCliFormat format, GError **error)
{
  g_autoptr (GPtrArray) entries = aus_library_list_trash (library, error);
  g_autoptr (AusTable) table =
      aus_cli_rows_new ("time", "kind", "patient", "detail", "recordings", "uuid", NULL);

  if (entries == NULL)
    return FALSE;
  for (guint i = 0; i < entries->len; i++) {
    const AusTrashEntry *entry = entries->pdata[i];

    aus_table_add_row (table);
    aus_cli_rows_set_time (table, "time", entry->time_us);
    aus_cli_rows_set_text (table, "kind", aus_item_kind_get_key (entry->kind));
    aus_cli_rows_set_text (table, "patient", entry->patient);
    aus_cli_rows_set_text (table, "detail", entry->detail);
    aus_cli_rows_set_number (table, "recordings", entry->n_recordings);
    aus_cli_rows_set_text (table, "uuid", entry->uuid);
  }
  aus_cli_print_table (table, format);
  return TRUE;
}

static gboolean
empty (AusLibrary *library, GError **error)
{
  if (!aus_library_empty_trash (library, error))
    return FALSE;
  aus_cli_print ("%s\n",
                 _ ("The trash is empty, in the automatic backups too. Other backups, shared "
                    "libraries and exports still hold what was in it: delete those yourself."));
  return TRUE;
}

int
aus_cli_trash (int argc, char **argv)
{
  g_autofree char *format_name = NULL;
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_ ("table, csv or json"), "FORMAT" },
    { NULL },
  };
  AusCliFormat format;

  if (!aus_cli_parse (&argc, &argv, OPERANDS, entries, 1, -1) ||
      !aus_cli_parse_format (format_name, &format))
    return AUS_EXIT_USAGE;

  const char *verb = argv[1];
  gboolean with_names = g_str_equal (verb, "put") || g_str_equal (verb, "restore");
  gboolean alone = g_str_equal (verb, "list") || g_str_equal (verb, "empty");
  if (argc > 2 ? !with_names : !alone)
    return aus_cli_usage_error (_ ("expected %s"), OPERANDS);

  g_autoptr (AusLibrary) library = aus_cli_open_existing_library ();
  g_autoptr (GError) error = NULL;
  gboolean done;

  if (library == NULL)
    return AUS_EXIT_FAILED;
  if (with_names)
    done = change_all (library, g_str_equal (verb, "put") ? put : restore, argv + 2, &error);
  else if (g_str_equal (verb, "list"))
    done = list (library, format, &error);
  else
    done = empty (library, &error);
  return done ? AUS_EXIT_OK : aus_cli_fail (error);
}
