/* The library of a command. */
#pragma once

#include "aus-store.h"

/* Opens the library that the user named, or the default one, and makes it where there is none.
 * Recovers takes that a crash cut short, and says so. NULL means that the failure was reported. */
AusLibrary *aus_cli_open_library (void);

/* The same for a command that has no use for a new, empty library. */
AusLibrary *aus_cli_open_existing_library (void);

#define AUS_CLI_PASSWORD_OPTION(path)                                                              \
  {                                                                                                \
    "password-file", 0, 0, G_OPTION_ARG_FILENAME, path,                                            \
        N_ ("A file whose first line is the password"), "FILE"                                     \
  }

/* A @path of NULL gives NULL. FALSE means that a failure was reported. */
gboolean aus_cli_read_password (const char *path, char **password);

/* 0 means that the failure was reported. */
AusId aus_cli_require_author (AusLibrary *library, const char *name);
