/* Asking for files. */
#pragma once

#include "aus-workspace.h"

#include <adwaita.h>

typedef struct {
  const char *name;     /* "PDF documents" */
  const char *suffixes; /* "pdf", or "csv tsv xlsx" */
} AusFileType;

typedef struct {
  GtkFileChooserAction action; /* on saving, the user has agreed to any overwriting */
  const char *title;
  const char
      *name; /* offered for saving; it gets a type's suffix, as does a name typed with no dot */
  AusFileType types[3];
  gboolean multiple;

  /* void (owner, const char *const *paths), unless the user cancels or the owner, a GObject, is
   * gone */
  gpointer owner, chosen;
} AusChooser;

/* Without a @workspace, the owner is the window that asks. */
void aus_choose_files (AusWorkspace *workspace, AusChooser chooser);

/* What is written once the user has said where. */
typedef struct {
  gpointer
      write; /* gboolean (AusLibrary *, data, const char *path, const AusProgress *, GError **) */
  gpointer data, free;
  const char *title, *failure; /* static, and as in a job */
  gpointer dialog;             /* that closes then; may be NULL */
  gpointer tell; /* void (AusWorkspace *, data, const char *name), in place of "Saved “NAME”" */
} AusSaving;

void aus_choose_and_save (AusWorkspace *workspace, AusChooser chooser, AusSaving saving);
