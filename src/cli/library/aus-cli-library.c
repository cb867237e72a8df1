#include "aus-cli-library.h"

#include "aus-cli.h"
#include "aus-recover.h"
#include "aus-text-file.h"

static AusLibrary *
open_library (AusOpenMode mode)
{
  g_autofree char *path = aus_library_resolve_path (aus_cli_get_library_option ());
  g_autoptr (GError) error = NULL;
  AusLibrary *library = aus_library_open (path, mode, &error);

  if (library == NULL) {
    aus_cli_fail (error);
    return NULL;
  }

  g_auto (GStrv) notices = aus_recover_takes (library);
  for (char **notice = notices; *notice != NULL; notice++)
    aus_cli_warn ("%s", *notice);
  return library;
}

AusLibrary *
aus_cli_open_library (void)
{
  return open_library (AUS_OPEN_CREATE);
}

AusLibrary *
aus_cli_open_existing_library (void)
{
  return open_library (AUS_OPEN_EXISTING);
}

gboolean
aus_cli_read_password (const char *path, char **password)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = path != NULL ? g_file_new_for_path (path) : NULL;
  g_autoptr (GBytes) bytes = file != NULL ? g_file_load_bytes (file, NULL, NULL, &error) : NULL;

  *password = bytes != NULL ? aus_text_decode (bytes, "--password-file", NULL, &error) : NULL;
  if (*password != NULL)
    (*password)[strcspn (*password, "\n")] = '\0';
  if (error != NULL)
    aus_cli_fail (error);
  return error == NULL;
}

AusId
aus_cli_require_author (AusLibrary *library, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  AusId id = aus_library_find_author (library, valid, &error);
  g_autoptr (GPtrArray) authors = id || error ? NULL : aus_library_list_authors (library, &error);

  if (authors != NULL) {
    aus_cli_warn (_ ("the library has no author “%s”"), valid);
    for (guint i = 0; i < authors->len; i++)
      aus_cli_warn (_ ("it has “%s”"), ((const AusAuthor *) authors->pdata[i])->name);
  } else if (error != NULL) {
    aus_cli_fail (error);
  }
  return id;
}
