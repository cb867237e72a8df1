/* Private to the schema: the fields that format 2 adds to patients and visits. */
#pragma once

#define AUS_SCHEMA_2_CLINICAL ""
