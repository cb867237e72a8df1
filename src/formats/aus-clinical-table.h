/* A table of patients and visits, and what each of its columns means. */
#pragma once

#include "aus-date-text.h"
#include "aus-field.h"
#include "aus-format-error.h"
#include "aus-table.h"

typedef enum {
  AUS_ROLE_SKIP,
  AUS_ROLE_FIELD, /* kept under its own name */
  AUS_ROLE_KNOWN, /* plus an AusFieldId */
} AusColumnRole;
#define AUS_ROLE_OF(constant) ((AusColumnRole) (AUS_ROLE_KNOWN + AUS_FIELD_##constant))
#define AUS_ROLE_PATIENT AUS_ROLE_OF (IDENTIFIER)
#define AUS_N_COLUMN_ROLES (AUS_ROLE_KNOWN + AUS_N_FIELDS)

/* NULL for the first two. */
const AusField *aus_column_role_get_field (AusColumnRole role);

/* "skip", "fev1": for scripts. */
const char *aus_column_role_get_key (AusColumnRole role);
gboolean aus_column_role_from_key (const char *key, AusColumnRole *role);
const char *aus_column_role_get_name (AusColumnRole role);

/* The user may change the last four. */
typedef struct {
  char *name; /* the file's, for messages */
  AusTable *table;
  GArray *lines;                /* a guint for each row */
  const char *guessed_encoding; /* or NULL */
  GPtrArray *sheets;            /* as AusGrid has them */
  guint sheet;
  GPtrArray *notes; /* a message for whatever is not read as it stands */
  int rivals[2];    /* two columns with an equal claim to a role, until the user chooses; or -1 */

  AusColumnRole *roles;    /* one a column; set them with aus_clinical_table_set_role() */
  AusDateOrder date_order; /* unknown: as the table's own dates show */
  AusSex sex_of_m;         /* unknown: as the table's other values show */
  gboolean add_patients;   /* a row that matches nobody makes a patient */
} AusClinicalTable;

/* Guesses the roles from the header. ICBHI's two tables are known by name, and need no header. */
AusClinicalTable *aus_clinical_table_read (const char *path, const char *encoding,
                                           const char *sheet, GError **error);
AusClinicalTable *aus_clinical_table_parse (GBytes *bytes, const char *name, const char *sheet,
                                            GError **error);
AusClinicalTable *aus_clinical_table_copy (const AusClinicalTable *table);
void aus_clinical_table_free (AusClinicalTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusClinicalTable, aus_clinical_table_free)

/* Whether a file of this name is one of the tables that come with a public data set. */
gboolean aus_clinical_table_is_companion (const char *path);

/* The first column with @role, or -1. */
int aus_clinical_table_find_role (const AusClinicalTable *table, AusColumnRole role);

/* Another column that had this role becomes a field; only a name may stand in several. */
void aus_clinical_table_set_role (AusClinicalTable *table, guint column, AusColumnRole role);

/* What one row says. The rest of the patient and the session is unknown. */
typedef struct {
  guint line;
  AusPatient *patient; /* its identifier is NULL where the cell is empty */
  AusSession *session;
  GString *faults;   /* a sentence for each cell that was left out; empty where there is none */
  gboolean unusable; /* what tells its patient or its visit could not be read */
} AusClinicalRow;

/* The AusClinicalRows, in Auscult's units. Fails without a patient column, with
 * AUS_FORMAT_ERROR_AMBIGUOUS where day and month cannot be told apart, and with
 * AUS_FORMAT_ERROR_COLUMNS or AUS_FORMAT_ERROR_SEX. */
GPtrArray *aus_clinical_table_dup_rows (const AusClinicalTable *table, GError **error);
