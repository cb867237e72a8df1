/* What the name and the folders of an audio file say about it. The file is not opened. */
#pragma once

#include "aus-session.h"
#include "aus-site.h"

/* Text that is not known is NULL. */
typedef struct {
  const char *data_set; /* such as "KAUH"; else the rest is a guess */
  char *patient;        /* never NULL */
  char *origin; /* where that was read: a path without the visits and sites above it, or the data
                   set */
  char *folder; /* the patient's own; NULL where the file's name gave the patient */
  guint n_containers;
  AusSex sex;
  char *date;
  char *visit; /* the name of a folder such as "Visit 2" */
  AusBronchodilator bronchodilator;
  double age; /* or NAN */
  char *diagnosis;
  char *sounds; /* what the data set's clinicians heard */
  AusSite site;
  char *device;
  const char *filter_mode;
} AusPathFacts;

/* @path is absolute, in any encoding. The patient is the nearest folder that is not a date, a visit
 * or a site, once @n_containers such folders are passed over. */
AusPathFacts *aus_path_facts_new (const char *path, guint n_containers);

/* The same with the patient from the start of the file's name. */
AusPathFacts *aus_path_facts_new_by_name (const char *path);

/* Takes the patient from @other, and what else @facts does not know of the visit. */
void aus_path_facts_take_patient (AusPathFacts *facts, const AusPathFacts *other);

void aus_path_facts_free (AusPathFacts *facts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusPathFacts, aus_path_facts_free)

/* The last part of @path as UTF-8. Bytes that are not are read as Windows-1252, so that different
 * names stay different. */
char *aus_path_dup_name (const char *path);

/* The name of @path up to its first underscore or space, or its extension: "P-17". */
char *aus_path_dup_prefix (const char *path);

/* For aus_path_facts_new(): FALSE where @stem is not the name of a data set's file. */
gboolean aus_path_facts_read_data_set (AusPathFacts *facts, const char *folder, const char *stem);
