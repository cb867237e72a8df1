/* Private to the schema: the fields that format 2 adds to patients and visits. */
#pragma once

/* clang-format off */

/* Format 1 kept such a value as a further field. One that is a plain number in range moves. */
#define AUS_SCHEMA_ADOPTABLE(column, min, max)                                                     \
  " lower (name) = '" column "' AND value = CAST (CAST (value AS INTEGER) AS TEXT)"                \
  " AND CAST (value AS INTEGER) BETWEEN " #min " AND " #max

#define AUS_SCHEMA_ADOPT(column, min, max)                                                         \
  "ALTER TABLE sessions ADD COLUMN " column " REAL;"                                               \
  "UPDATE sessions SET " column " = (SELECT CAST (value AS REAL) FROM session_fields"              \
  " WHERE session = sessions.id AND" AUS_SCHEMA_ADOPTABLE (column, min, max) ");"                  \
  "DELETE FROM session_fields WHERE" AUS_SCHEMA_ADOPTABLE (column, min, max)                       \
  " AND CAST (value AS REAL) = (SELECT " column " FROM sessions WHERE id = session);"

#define AUS_SCHEMA_2_CLINICAL                                                                      \
  "ALTER TABLE sessions ADD COLUMN medication TEXT;"                                               \
  "ALTER TABLE sessions ADD COLUMN site_findings TEXT;"                                            \
  AUS_SCHEMA_ADOPT ("spo2", 30, 100)                                                               \
  AUS_SCHEMA_ADOPT ("mmrc", 0, 4)                                                                  \
  AUS_SCHEMA_ADOPT ("cat", 0, 40)

/* clang-format on */

/* Makes a library of format 1 that cannot be written look as if it had those fields. */
#define AUS_SCHEMA_1_AS_CLINICAL                                                                   \
  "CREATE TEMP VIEW IF NOT EXISTS sessions AS SELECT *, NULL AS medication,"                       \
  " NULL AS site_findings, NULL AS spo2, NULL AS mmrc, NULL AS cat FROM main.sessions"
