/* The whole of the store that other layers use day to day. */
#pragma once

#include "aus-directory.h"
#include "aus-library-audit.h"
#include "aus-library-imported.h"
#include "aus-library-kinds.h"
#include "aus-library-labels.h"
#include "aus-library-patients.h"
#include "aus-library-recordings.h"
#include "aus-library-results.h"
#include "aus-library-search.h"
#include "aus-library-settings.h"
#include "aus-library-takes.h"
#include "aus-library-tasks.h"
#include "aus-library-trash.h"
#include "aus-library-undo.h"
