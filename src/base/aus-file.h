/* Writing a file whole or not at all, and checks of files and their names. */
#pragma once

#include "aus-base.h"

/* A private temporary file beside its destination. Freeing it uncommitted removes it. */
typedef struct _AusOutput AusOutput;

/* Fails with G_IO_ERROR_EXISTS where @path exists and @overwrite is FALSE. */
AusOutput *aus_output_begin (const char *path, gboolean overwrite, GError **error);

/* Where to write. The file exists and is empty. */
const char *aus_output_get_path (const AusOutput *output);
int aus_output_get_fd (const AusOutput *output);

/* Flushes the file to the disk and gives it its name. */
gboolean aus_output_commit (AusOutput *output, GError **error);

void aus_output_free (AusOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusOutput, aus_output_free)

/* Removes the temporary files that killed programs left in @folder. */
void aus_output_sweep (const char *folder);

/* Makes a change of name in the folder of @path outlast a power cut. */
void aus_file_sync_folder (const char *path);

/* All of the above for data in memory. */
gboolean aus_file_write (const char *path, gconstpointer data, gsize size, gboolean overwrite,
                         GError **error);

/* Fails, naming the file, unless it is a regular one that may be read. @size may be NULL. */
gboolean aus_file_check_readable (const char *path, goffset *size, GError **error);

/* Whether @path ends in @extension (".pdf"), in any case. */
gboolean aus_file_has_extension (const char *path, const char *extension);

/* Users' @text as one harmless component of a path. */
char *aus_file_safe_name (const char *text);
