/* Private to the store: the tables, and the way from each format version to the next. */
#pragma once

#include "aus-sql.h"

#define AUS_APPLICATION_ID 0x41555343 /* "AUSC" */

#define AUS_PAGE_BYTES 4096

/* Step n, from 0, turns version n into n + 1. NULL ends them. A released step never changes.
 * A library that cannot be written is read as it is: see aus_schema_stand_in(). */
extern const char *const aus_schema_steps[];

int aus_schema_get_version (void);

/* Runs those of @steps that the library lacks, all in one transaction. */
void aus_schema_migrate (AusLibrary *library, const char *const *steps);

/* Fails unless every table and index is as @version defines it. */
void aus_schema_verify (AusLibrary *library, int version);

/* Gives a connection that only reads views in place of what its older format lacks. */
void aus_schema_stand_in (AusLibrary *library);
